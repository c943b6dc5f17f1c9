"""The nodes and edges in an edge list's rows, once its columns are chosen."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.arrays import Bools, Ints
from ....algorithms.columns import Columns
from ....algorithms.phrases import count
from ..assembly import assemble
from ..cells import attribute_column
from ..edges import Edges
from ..limits import check_edges
from ..nodes import Nodes
from ..numerals import is_number
from ..options import Reading, ReadOptions, combined, offering
from ..reader import quoted
from .edge_columns import EdgeColumns, choose_columns, declared_directed, is_arrow
from .grid import Grid, filled
from .ids import tidy_ids


def read_edge_list(grid: Grid, header: bool, options: ReadOptions) -> Reading:
    check_edges(len(grid.rows) - header, grid.name)
    plan = choose_columns(grid, header, options)
    with offering(plan.choices):
        _check_lengths(grid, header, plan)
        nodes, edges, notes = _gather(grid.cut(header), plan, options)
        return finish_edge_list(grid, plan, nodes, edges, options, notes)


def finish_edge_list(
    grid: Grid,
    plan: EdgeColumns,
    nodes: Nodes,
    edges: Edges,
    options: ReadOptions,
    notes: Sequence[str] = (),
) -> Reading:
    reading = assemble(
        nodes,
        edges,
        options,
        notes=(*plan.notes, *notes),
        weighting=plan.weighting,
        usual_decimal=grid.usual_decimal,
    )
    network = reading.network
    if network.n_edges and not nodes.labels and are_apart(edges.source, edges.target, len(nodes)):
        # Each row must still lead from the first column to the second.
        firsts = np.zeros(network.n_nodes, dtype=np.bool_)
        names = list(nodes.index)
        firsts[[network.index[names[node]] for node in np.unique(edges.source).tolist()]] = True
        rows, headings = network.given_rows, plan.kinds or _headings(plan)
        turned = ~firsts[rows.source]
        source = np.where(turned, rows.target, rows.source)
        rows = replace(
            rows, source=source, target=rows.source + rows.target - source, ends=headings
        )
        network = replace(network, rows=rows)
    if (plan.time, plan.until) != (None, None) and network.rows is not None:
        called: dict[int | None, str] = {index: name for name, index in plan.kept.items()}
        time, until = called.get(plan.time, ""), called.get(plan.until, "")
        network = replace(network, rows=replace(network.rows, time=time, until=until))
    return replace(reading, network=network, choices=combined(plan.choices, reading.choices))


def _headings(plan: EdgeColumns) -> tuple[str, str]:
    first, second = plan.names[plan.source], plan.names[plan.target]
    return (f"column {first}", f"column {second}") if first.isdecimal() else (first, second)


def _check_lengths(grid: Grid, header: bool, plan: EdgeColumns) -> None:
    """Refuse a row whose cells may have slipped: too few for both ends, or more than the rest."""
    lengths = Counter(map(len, grid.rows))
    needed = max(plan.source, plan.target) + 1
    usual = len(grid.rows[0]) if header else max(lengths.most_common(1)[0][0], needed)
    if needed <= min(lengths) and max(lengths) <= usual:
        return
    all_longer = header and lengths[usual] == 1 and len(lengths) == 2 and len(grid.rows) > 2
    for index, row in enumerate(grid.rows[header:], header):
        if len(row) < needed:
            raise grid.error(
                index, f"has only {quoted(' '.join(row))}; an edge needs a source and a target."
            )
        extra = row[usual:]
        weighed = usual == 2 and len(row) == 3 and is_number(row[2]) and (all_longer or not header)
        if filled(extra) and not weighed:
            raise grid.error(
                index,
                f"has {len(row)} cells where {usual} are expected. Put quotation marks round a "
                "name or number that contains the separator, or choose another separator.",
            )


def _gather(body: Grid, plan: EdgeColumns, options: ReadOptions) -> tuple[Nodes, Edges, list[str]]:
    nodes = Nodes()
    source, target = (
        np.array([nodes.add(name) if name else -1 for name in body.column(end)], dtype=np.int64)
        for end in (plan.source, plan.target)
    )
    nodes, source, target, notes = tidy_ids(nodes, source, target, body, options)
    if plan.kinds:
        nodes, source, target = _two_kinds(nodes, source, target, plan.kinds, options)
    whole = np.flatnonzero((source >= 0) & (target >= 0))
    if len(whole) < len(source):
        first = int(np.flatnonzero((source < 0) | (target < 0))[0])
        notes.append(
            f"Found {count(len(source) - len(whole), 'row')} without both ends, first at "
            f"{body.unit.lower()} {body.lines[first]}; a name there is a node, but makes no edge."
        )
    for attribute, pair in plan.node_columns.items():
        cells = [*body.column(pair[0]), *body.column(pair[1])]
        _describe_ends(nodes, attribute, [*source.tolist(), *target.tolist()], cells)
    if plan.kinds or looks_two_mode(source, target, len(nodes)):
        notes += mark_two_modes(nodes, source)
    columns = {}
    if plan.weighting.column is not None:
        cells = body.column(plan.names.index(plan.weighting.column))
        columns[plan.weighting.column] = [cells[row] for row in whole.tolist()]
    arrows = _arrows(body, plan.direction)
    if not isinstance(arrows, bool):
        arrows = arrows[whole] if len(whole) else bool(arrows.any())
    kept = Columns(
        {
            name: partial(attribute_column, cells, body.usual_decimal)
            for name, index in plan.kept.items()
            if any(cells := body.column(index)) or index in (plan.time, plan.until)
        }
    )
    kept = kept if len(whole) == len(source) else kept.take(whole)
    edges = Edges(source[whole], target[whole], columns, arrows, lambda e: body.place(whole[e]))
    return nodes, replace(edges, kept=kept), notes


def _two_kinds(
    nodes: Nodes, source: Ints, target: Ints, kinds: tuple[str, str], options: ReadOptions
) -> tuple[Nodes, Ints, Ints]:
    """Where the two columns share an id, every id gains the name of its kind."""
    if options.shape == "two-mode" and are_apart(source, target, len(nodes)):
        return nodes, source, target
    names, named = list(nodes.index), Nodes()
    first, second = (
        np.array([named.add(f"{kind} {names[x]}") if x >= 0 else -1 for x in ends], dtype=np.int64)
        for kind, ends in zip(kinds, (source.tolist(), target.tolist()), strict=True)
    )
    return named, first, second


def _arrows(body: Grid, column: int | None) -> Bools | bool:
    declared = declared_directed(body)
    if column is None:
        return declared
    cells = body.column(column)
    meaning = {word: is_arrow(word, declared) for word in set(cells)}
    return np.array([meaning[word] for word in cells], dtype=np.bool_)


def are_apart(source: Ints, target: Ints, n_nodes: int) -> bool:
    """Whether no node is both a source and a target. An end of -1 is none."""
    sends = np.zeros(n_nodes + 1, dtype=np.bool_)
    sends[source] = True
    sends[-1] = False
    return not (sends[target[:1000]].any() or sends[target].any())


def looks_two_mode(source: Ints, target: Ints, n_nodes: int) -> bool:
    """Whether sources and targets are different nodes, with too many ties for that to be luck."""
    n_edges = np.count_nonzero(np.minimum(source, target) >= 0)
    return bool(n_edges >= max(n_nodes + 1, 10)) and are_apart(source, target, n_nodes)


def mark_two_modes(nodes: Nodes, source: Ints) -> list[str]:
    if "mode" in nodes.attributes:
        return []
    firsts = set(np.unique(source).tolist())
    nodes.attributes["mode"] = {node: 1 if node in firsts else 2 for node in range(len(nodes))}
    return ['No node is both a source and a target; the attribute "mode" tells them apart.']


def _describe_ends(nodes: Nodes, attribute: str, owners: list[int], cells: list[str]) -> None:
    """Make a pair of columns a node attribute, if each node has one value throughout."""
    values: dict[int, object] = {}
    for node, cell in zip(owners, cells, strict=True):
        if node >= 0 and cell and values.setdefault(node, cell) != cell:
            return
    nodes.attributes[attribute] = values
