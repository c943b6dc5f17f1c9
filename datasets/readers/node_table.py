"""Node tables, joined to a network by id."""

from contextlib import suppress
from itertools import compress

import numpy as np

from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.phrases import count
from .archives import decompressed
from .cells import attribute_values
from .encoding import notes_of_table
from .headings import is_usual_heading
from .node_ids import choose_ids, has_row_numbers, kind_described, mismatch_doubts
from .nodes import clean, take_positions
from .options import ReadOptions
from .pajek_values import holds_values, join_in_order
from .reader import File, listed, quoted
from .renaming import with_names
from .review import review_attributes
from .tabular.delimited import choose_delimiter, split
from .tabular.grid import Grid, filled
from .tabular.trimming import trimmed
from .tabular.workbook import is_workbook, one_sheet
from .vosviewer_map import is_map, named_by_label

NODE_PART = "node|vert|attrib"
"""What a sheet or file of nodes tends to be called."""


def join_nodes(
    network: Network,
    data: bytes,
    filename: str,
    options: ReadOptions = ReadOptions(),
) -> Network:
    """The network with a node table's columns as attributes, and its extra ids as nodes.

    Of the `options`, `id`, `missing`, `literal`, `spellings` and `categories` apply.
    """
    file = decompressed(File(data, filename, ReadOptions(literal=options.literal)))
    if is_workbook(file.data):
        return join_grid(network, one_sheet(file, NODE_PART), options)
    if holds_values(file):
        return join_in_order(network, file)
    grid = split(file, choose_delimiter(file), file.text)
    joined = join_grid(network, grid, options).with_notes(*notes_of_table(file.decoded))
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
    options: ReadOptions = ReadOptions(),
) -> Network:
    if not grid.rows:
        raise InputError(f"{grid.name} is empty; a node table needs a row for each node.")
    # In a table of one column the first rows are no title, nor is a lone heading beside row names.
    grid = trimmed(grid) if grid.width > 1 + (not grid.rows[0][0]) else grid
    column, ids, doubts = choose_ids(network, grid, options)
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
    return with_names(network, names, {**kept, **columns}, positions)
