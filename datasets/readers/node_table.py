"""Node tables, joined to a network by id; and Pajek's partitions and vectors, joined by order."""

import math
from contextlib import suppress
from dataclasses import replace
from itertools import compress
from pathlib import PurePosixPath

import numpy as np

from ...algorithms.attributes import as_column
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.phrases import count
from .archives import decompressed
from .cells import attribute_values
from .encoding import notes_of_table
from .headings import is_usual_heading
from .node_ids import choose_ids, has_row_numbers, kind_described, mismatch_doubts
from .nodes import clean, take_positions
from .numerals import number
from .options import ReadOptions
from .reader import File, listed, quoted
from .review import review_attributes
from .tabular.delimited import choose_delimiter, split
from .tabular.grid import Grid, filled, trimmed
from .tabular.workbook import is_workbook, one_sheet
from .vosviewer_map import is_map, named_by_label

NODE_PART = "node|vert|attrib"
"""What a sheet or file of nodes tends to be called."""
VERTEX = "vertex"
"""The attribute that keeps Pajek's numbering where it differs from the order of the names."""
_RENUMBERED = ("names", "source", "target", "weight", "attributes", "positions")


def join_nodes(
    network: Network,
    data: bytes,
    filename: str,
    id_column: str | None = None,
    options: ReadOptions = ReadOptions(),
) -> Network:
    """The network with a node table's columns as attributes, and its extra ids as nodes.

    Of the `options`, `id`, `missing`, `literal`, `spellings` and `categories` apply.
    """
    file = decompressed(File(data, filename, ReadOptions(literal=options.literal)))
    if is_workbook(file.data):
        return join_grid(network, one_sheet(file, NODE_PART), id_column, options)
    if file.suffix in (".clu", ".vec") or file.head.lower().startswith(("*vertices", "*partition")):
        return _join_in_order(network, file)
    grid = split(file, choose_delimiter(file), file.text)
    joined = join_grid(network, grid, id_column, options).with_notes(*notes_of_table(file.decoded))
    return named_by_label(joined) if is_map(file) else joined


def node_headings(data: bytes, filename: str) -> tuple[str, ...]:
    """What the columns of a node table in delimited text are called."""
    file = decompressed(File(data, filename))
    with suppress(InputError):
        grid = split(file, choose_delimiter(file), file.text[: 2**16].rpartition("\n")[0])
        return trimmed(grid).names(True)
    return ()


def join_grid(
    network: Network,
    grid: Grid,
    id_column: str | None = None,
    options: ReadOptions = ReadOptions(),
) -> Network:
    if not grid.rows:
        raise InputError(f"{grid.name} is empty; a node table needs a row for each node.")
    # In a table of one column the first rows are no title, nor is a lone heading beside row names.
    grid = trimmed(grid) if grid.width > 1 + (not grid.rows[0][0]) else grid
    column, ids, doubts = choose_ids(network, grid, id_column or options.id, options)
    header = ids[0] not in network.index or is_usual_heading(ids[0])
    headings = grid.names(header) if header else [f"column {x}" for x in grid.names(False)]
    body = grid.cut(header)
    rows = _rows_by_id(body, ids[header:], len(grid.rows[0]) if header else grid.width)
    extra = [name for name in rows if name not in network.index]
    kind = kind_described(network, rows)
    expected = network.names if kind is None else compress(network.names, kind)
    absent = [name for name in expected if name not in rows]
    if network.names and len(extra) == len(rows):
        raise InputError(
            f"No id in {grid.name} names a node. Its ids are {listed(list(rows), 3) or 'missing'}, "
            f"and the nodes are {listed(absent, 3)}. Choose the id column, or correct the ids."
        )
    names = [*network.names, *extra]
    columns = {}
    for index, heading in enumerate(headings):
        cells = attribute_values(body.column(index), grid.usual_decimal, options.literals)
        numbering = header and index == 0 and has_row_numbers(grid)
        if index != column and not numbering and any(cell is not None for cell in cells):
            columns[clean(heading)] = [cells[rows[x]] if x in rows else None for x in names]
    if kind is not None and "mode" in network.attributes:
        modes = network.attributes["mode"]
        columns.setdefault("mode", [*modes.tolist(), *modes[kind][:1].tolist() * len(extra)])
    notes = [*grid.notes, *doubts, *_mismatches(grid.name, extra, absent)]
    notes += mismatch_doubts(
        grid.name, grid.names(True)[column], len(rows) - len(extra), extra, absent, options
    )
    if not header and columns.keys() - {"mode"}:
        notes.append(
            f"{grid.name} has no header, so a column is called {quoted(next(iter(columns)))}. "
            'To name the columns, add a first row such as "id", "team".'
        )
    if blank := body.column(column).count(""):
        notes.append(f"Left out {count(blank, 'row')} of {grid.name} with no id.")
    return review_attributes(_extended(network, names, columns).with_notes(*notes), options)


def _rows_by_id(body: Grid, ids: list[str], width: int) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, name in enumerate(ids):
        if filled(body.rows[row][width:]):
            raise body.error(
                row, "has more cells than the header; quote a value that contains the separator."
            )
        if name and body.rows[rows.setdefault(name, row)] != body.rows[row]:
            raise body.error(
                row, f"repeats the id {quoted(name)} with other values; keep one row a node."
            )
    return rows


def _mismatches(name: str, extra: list[str], absent: list[str]) -> list[str]:
    notes = []
    if extra:
        ids = count(len(extra), "id")
        notes.append(f"Added {ids} found only in {name} as isolated nodes: {listed(extra)}.")
    if absent:
        nodes = count(len(absent), "node")
        notes.append(f"Found no row in {name} for {nodes}: {listed(absent)}.")
    return notes


def _extended(network: Network, names: list[str], columns: dict[str, list[object]]) -> Network:
    added = len(names) - network.n_nodes
    positions = take_positions(columns)
    if positions is None and network.positions is not None:
        positions = np.vstack([network.positions, np.full((added, 2), np.nan)])
    kept = {name: [*old.tolist(), *[None] * added] for name, old in network.attributes.items()}
    extended = Network.from_edges(
        names,
        network.source,
        network.target,
        network.weight,
        directed=network.directed,
        attributes={**kept, **columns},
        positions=positions,
    )
    numbers = np.array([extended.index[name] for name in network.names], dtype=np.int32)
    return replace(
        network,
        **{x: getattr(extended, x) for x in _RENUMBERED},
        rows=None if network.rows is None else network.rows.renumbered(numbers),
    )


def _join_in_order(network: Network, file: File) -> Network:
    lines = list(file.lines(("%", "*")))
    for line, text in lines:
        if math.isnan(number(text)):
            raise file.error(line, f"has {quoted(text)}; each line needs one number.")
    if len(lines) != network.n_nodes:
        raise InputError(
            f"{file.name} has {count(len(lines), 'value')} for {count(network.n_nodes, 'node')}; "
            "it belongs to another network."
        )
    values = as_column([number(text) for _, text in lines])
    vertices = network.attributes.get(VERTEX)
    if vertices is not None and set(vertices.tolist()) == set(range(1, len(lines) + 1)):
        values, order = values[vertices.astype(np.int64) - 1], "by their Pajek numbers"
    else:
        order = f"in the order {listed(list(network.names), 3)}"
    attributes = {**network.attributes, PurePosixPath(file.name).stem: values}
    note = f"Gave the values of {file.name} to the nodes {order}."
    return replace(network, attributes=attributes).with_notes(note)
