"""Compare's two tables: the sides' scores, and the nodes on which they disagree."""

from functools import partial

import numpy as np

from ....algorithms.phrases import count
from ....datasets.writers.tables import table_bytes
from ...app.app import App
from ...model.tables import data_frame
from ...render.elements import Element, html
from ...studies.compare.comparison import Column, Comparison
from ...studies.compare.scores import HEADINGS, score_table
from ...ui.cards import placeholder
from ...ui.controls import button, choice
from ...ui.table import Table
from .model import CompareModel
from .sidebar import badge

_ONE_PAGE = 50
_AGAINST = (
    "The reference: the side against which the others are scored, and whose colours they take."
)


def scores_card(app: App, model: CompareModel, comparison: Comparison) -> Element:
    columns = comparison.columns
    reference = next(letter for letter, column in columns.items() if column.is_reference)
    titles = {letter: f"{letter}: {column.title}" for letter, column in columns.items()}

    def refer(letter: str) -> None:
        model.against, model.chosen = model.lettered.get(letter), True

    def as_csv(_: object) -> bytes:
        return table_bytes(
            {"scores": score_table([each.score for each in columns.values()])}, "csv"
        )

    heading = html(
        ".heading",
        html("h2", "Scores"),
        html("span.against", "against", tip=_AGAINST),
        choice("Reference", reference, titles, refer, "select.title"),
        html(".grow"),
        button("Save the scores", partial(app.save, "scores.csv", as_csv), "download", "bare"),
    )
    heads = [
        html("th.number", html("span", name, tip=tip, tabindex=0), scope="col")
        for name, tip in HEADINGS.items()
    ]
    table = html(
        "table",
        html("thead", html("tr", html("th", "Side", scope="col"), heads)),
        html("tbody", [_score_row(app, comparison, column) for column in columns.values()]),
    )
    body = html(".scroller", table)
    return html("section.card.scores", heading, body, key="scores", aria_label="Scores")


def disputes_card(app: App, comparison: Comparison, table: Table) -> Element:
    network, nodes, listing = comparison.network, comparison.disputed, comparison.listing
    rows, select = table.rows(listing), partial(app.selection.select, network)

    def as_csv(_: object) -> bytes:
        return table_bytes({"disputed": data_frame(listing)}, "csv")

    save = partial(app.save, "disputed.csv", as_csv) if len(nodes) else None
    heading = html(
        ".heading",
        html("h2.clip", count(len(nodes), "disputed node")),
        html(".grow"),
        table.pager(len(rows)) if len(rows) > _ONE_PAGE else None,
        button("Select all", partial(select, nodes) if len(nodes) else None, style="quiet"),
        button("Save the disputed nodes", save, "download", "bare"),
    )
    body = table.element(
        "Disputed nodes and their groups",
        listing,
        rows,
        app.selection.mask(network)[nodes],
        lambda row, adding: select(nodes[[row]], adding),
        {letter: column.title for letter, column in comparison.columns.items()},
    )
    if not len(nodes):
        body = placeholder(_no_dispute(comparison))
    return html("section.card.disputes", heading, body, key="disputes", aria_label="Disputed nodes")


def _score_row(app: App, comparison: Comparison, column: Column) -> Element:
    name = html(
        "button.row",
        badge(column.letter),
        html("span.clip", column.title),
        type="button",
        tip=f"{column.title}\nClick to select its ringed nodes.",
    )
    return html(
        "tr.pickable",
        html("td", name),
        [html("td.number", text) for text in column.score.cells()],
        key=column.letter,
        on_click=partial(app.selection.select, comparison.network, np.flatnonzero(column.marked)),
    )


def _no_dispute(comparison: Comparison) -> str:
    indices = {column.score.adjusted_rand for column in comparison.columns.values()}
    if len(comparison.columns) < 2 or None in indices:
        return "There is nothing to dispute until two sides have placed the same nodes."
    if indices == {1.0}:
        return "The sides agree on every node."
    return "The sides differ only by splitting or merging groups."
