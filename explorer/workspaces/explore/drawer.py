"""The drawer of tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....algorithms.arrays import Bools, Floats, Ints
from ....algorithms.measures import MEASURES, is_measure
from ....algorithms.network import Network
from ....algorithms.phrases import count
from ....algorithms.progress import Progress
from ....algorithms.spectral.similar import Similar
from ....algorithms.temporal.change import Change
from ....datasets.writers.tables import table_blocks
from ...app.app import App
from ...model import tables
from ...pipeline.description import description
from ...pipeline.measuring import measured
from ...pipeline.mixing import tie_of_arc
from ...pipeline.pipeline import Pipeline
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element, html
from ...ui.controls import button, hint, segments, switch, text_box
from ...ui.progress import progress_bar
from ...ui.table import Columns, Table
from ...views.time.change import moves_table

_LANE = "tables"
_LISTING = "listing rows"


@dataclass(frozen=True, eq=False)
class _Sheet:
    columns: Columns
    ends: tuple[Ints, ...] | None
    """Each row's one or two nodes; None if the rows are of groups."""
    groups: Ints | None = None
    """Each row's group."""
    notes: tuple[str, ...] = ()
    network: Network | None = None
    """That of the nodes, if it is not the one in view."""


class Drawer:
    def __init__(self, app: App) -> None:
        self._app = app
        self.showing: str | None = None
        self._tables: dict[str, Table] = {}
        self._only_selected = False
        self._wanted: Snapshot | None = None
        self._made: tuple[Snapshot, dict[str, _Sheet]] | None = None
        self._listing: object = None

    def show(self, name: str | None) -> None:
        self.showing = name
        if name is None:
            # Long tables take much memory.
            self._made = self._wanted = self._listing = None
            self._tables = {title: each.without_rows() for title, each in self._tables.items()}
            self._app.jobs.cancel(_LANE)
            self._app.jobs.cancel(_LISTING)

    def toggle_button(self) -> Element:
        toggle = partial(self.show, None if self.showing else "Nodes")
        return button("Tables", toggle, "table", "quiet", pressed=bool(self.showing))

    def element(self, snapshot: Snapshot) -> Element | None:
        if self.showing is None:
            return None
        if snapshot.unzoomed is not self._wanted:
            self._wanted = snapshot.unzoomed
            work = partial(_sheets, self._app.store.pipeline, snapshot)
            self._app.jobs.start(_LANE, work, partial(setattr, self, "_made"), self._fail)
        job, close = self._app.jobs.busy(_LANE), partial(self.show, None)
        waiting = progress_bar(job.fraction, job.message, close) if job else hint("Working…")
        body = self._body(*self._made) if self._made else html(".heading", waiting)
        return html("section.card.drawer", body, key="tables", aria_label="Tables")

    def _fail(self, message: str) -> None:
        self.show(None)
        self._app.fail(message)

    def _body(self, snapshot: Snapshot, sheets: dict[str, _Sheet]) -> tuple[Element | None, ...]:
        name = self.showing if self.showing in sheets else "Nodes"
        sheet, table = sheets[name], self._tables.setdefault(name, Table())
        picked, waiting = self._picked(snapshot, sheet), self._list(table, sheet.columns)
        rows = np.arange(0) if waiting else table.rows(sheet.columns)
        rows = rows[picked[rows]] if self._only_selected else rows

        table.follow(picked[rows])

        def listed(progress: Progress) -> Iterator[bytes]:
            columns = {title: column[rows] for title, column in sheet.columns.items()}
            return table_blocks({name: columns}, "csv", progress)

        whole = partial(table_blocks, {n: each.columns for n, each in sheets.items()}, "xlsx")
        as_csv = partial(self._app.save, f"{name.lower().replace(' ', '-')}.csv", listed)
        as_excel = partial(self._app.save, "tables.xlsx", whole)
        heading = html(
            ".heading",
            segments("Table", name, {each: each for each in sheets}, self.show),
            text_box(
                "Search the table",
                table.search,
                table.look_for,
                True,
                type="search",
                placeholder="Search…",
            ),
            switch(
                "Selected",
                self._only_selected,
                partial(setattr, self, "_only_selected"),
                "List only what is selected",
            ),
            html(".grow"),
            waiting or table.pager(len(rows)),
            button("CSV", None if waiting else as_csv, "download", tip="Save the rows listed here"),
            button("Excel", as_excel, "download", tip="Save all the tables, whole"),
        )
        pick = partial(self._pick, snapshot, sheet)
        listing = table.element(f"{name} table", sheet.columns, rows, picked, pick, tables.MEANINGS)
        said = " ".join(sheet.notes)
        return heading, listing, html("p.hint.clip.footnote", said, tip=said) if said else None

    def _list(self, table: Table, columns: Columns) -> Element | None:
        """Sort and search a long table in the background. Meanwhile, gives the progress."""
        jobs, work = self._app.jobs, table.slow_work(columns)
        if work is None:
            jobs.cancel(_LISTING)
            return None
        if (wanted := (id(columns), table.state)) != self._listing or not jobs.running(_LISTING):
            self._listing = wanted
            jobs.start(_LISTING, work, lambda keep: keep(), self._fail)

        def cancel() -> None:
            table.sort, table.search = None, ""

        job = jobs.busy(_LISTING)
        return progress_bar(job.fraction, job.message, cancel) if job else hint("Working…")

    def _picked(self, snapshot: Snapshot, sheet: _Sheet) -> Bools:
        selected, partition = (
            self._app.selection.mask(sheet.network or snapshot.network),
            snapshot.partition,
        )
        if sheet.ends is None:
            return np.isin(np.asarray(sheet.groups), partition.labels[selected])
        lit = [selected[end] for end in sheet.ends]
        return np.asarray(np.any(lit, axis=0) if selected.sum() == 1 else np.all(lit, axis=0))

    def _pick(self, snapshot: Snapshot, sheet: _Sheet, row: int, adding: bool) -> None:
        if sheet.groups is None:
            nodes = np.array([end[row] for end in sheet.ends or ()])
        else:
            nodes = snapshot.partition.nodes[sheet.groups[row]]
        self._app.selection.select(sheet.network or snapshot.network, nodes, adding)


def _sheets(
    pipeline: Pipeline, snapshot: Snapshot, progress: Progress
) -> tuple[Snapshot, dict[str, _Sheet]]:
    network, partition, style = snapshot.network, snapshot.partition, snapshot.settings.style
    run, groups = pipeline.start(snapshot.settings, progress), snapshot.appearance.groups.names
    measures: dict[str, Floats] = {
        name: measured(run, network, partition, name)
        for name in MEASURES
        if name in (*tables.quick_measures(network), style.size, style.colour)
        and is_measure(network, name)
    }
    caveats, run.notes = tuple(dict.fromkeys(run.notes)), []
    if snapshot.result.certainty is not None:
        measures["certainty"] = snapshot.result.certainty
    ties = tie_of_arc(network)
    values = {name: each[ties] for name, each in snapshot.result.edge_values.items()}
    sheets = {
        "Nodes": _Sheet(
            tables.node_table(network, partition, groups, measures),
            (np.arange(network.n_nodes),),
            notes=caveats,
        ),
        "Edges": _Sheet(
            tables.edge_table(network, partition, groups, values), (network.source, network.target)
        ),
        "Groups": _Sheet(tables.group_table(partition, groups), None, np.arange(len(groups))),
    }
    if network.attributes:
        found = description(run, network, partition)
        columns = tables.finding_table(found, groups)
        rows, columns["group"] = columns["group"] - 1, columns.pop("name")
        said = f"The values that a group has more of than chance, of {count(found.tests, 'test')}."
        sheets["Description"] = _Sheet(columns, None, rows, (said, *run.notes))
    if isinstance(snapshot.similar, Similar):
        listed = tables.similar_table(network, snapshot.similar)
        sheets["Similar"] = _Sheet(listed, (snapshot.similar.others,), notes=snapshot.similar.notes)
    if isinstance(change := snapshot.change, Change) and snapshot.change_groups is not None:
        moves = moves_table(change, snapshot.change_groups)
        sheets["Moves"] = _Sheet(moves, (change.moved,), None, (change.sentence,), change.network)
    if snapshot.links is not None:
        for name, links in (
            ("Missing", snapshot.links.missing),
            ("Doubtful", snapshot.links.doubtful),
        ):
            sheets[name] = _Sheet(tables.link_table(network, *links), links[:2])
    return snapshot, sheets
