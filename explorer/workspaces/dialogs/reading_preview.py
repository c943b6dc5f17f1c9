"""What the Open dialog shows of a file: its first rows, and the network in one line."""

from collections.abc import Collection, Iterator

from ....algorithms.errors import InputError
from ....algorithms.network import Network
from ....algorithms.phrases import brief, count, shortened
from ...render.elements import Element, html
from ...ui.controls import hint

_MOST_NAMED = 5


def first_rows(rows: tuple[tuple[str, ...], ...]) -> Element | None:
    if not rows:
        return None
    head = html("thead", html("tr", [html("th" if cell else "td", cell) for cell in rows[0][:30]]))
    body = html(
        "tbody",
        [html("tr", [html("td", shortened(cell, 40)) for cell in row[:30]]) for row in rows[1:]],
    )
    return html(
        ".scroller.framed",
        html("table", head, body),
        tabindex=0,
        role="group",
        aria_label="Preview",
    )


def network_summary(network: Network) -> Element:
    facts = [count(network.n_nodes, "node"), count(network.n_edges, "edge")]
    facts.append("directed" if network.directed else "undirected")
    if network.weighted:
        facts.append(f"weights from {brief(network.weight.min())} to {brief(network.weight.max())}")
    if network.attributes:
        facts.append(f"attributes: {_first_few(network.attributes)}")
    if network.edge_attributes:
        facts.append(f"edge columns: {_first_few(network.edge_attributes)}")
    facts += _time_facts(network)
    notes = network.remarks[len(network.doubts) :]
    return html(".stack", html("strong", " · ".join(facts)), hint(" ".join(notes)), key="summary")


def _time_facts(network: Network) -> Iterator[str]:
    rows = network.given_rows
    try:
        if rows.time and rows.times.are_known:
            yield "times from {} to {}".format(*map(rows.times.text, rows.times.extent))
    except InputError as error:
        yield f"no times: {error}"


def _first_few(names: Collection[str]) -> str:
    shown = list(names)[:_MOST_NAMED]
    return ", ".join([*shown, "…"] if len(names) > _MOST_NAMED else shown)
