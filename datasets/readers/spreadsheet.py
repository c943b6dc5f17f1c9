"""A workbook as a network: the sheet of edges, joined to the sheet of nodes if there is one."""

import re
from dataclasses import replace

from ...algorithms.errors import InputError, look_up
from . import nodexl
from .cytoscape import with_ends
from .headings import IDS, find, named_ends
from .node_table import NODE_PART, join_grid
from .options import ChoiceError, Reading, ReadOptions, combined, offering
from .reader import File, Reader, listed, quoted
from .tabular.grid import Grid
from .tabular.table import read_grid
from .tabular.workbook import Sheet, area, formula_message, is_workbook, sheets
from .waves import read_waves, unread_note

EDGE_PART = r"edge|link|\bties?\b|relation|connection|matri|adjacen|^out\."
"""What a sheet or file of edges tends to be called."""
_HEADER_ROWS = 21


def _read(file: File) -> Reading:
    found, options = sheets(file), file.options
    grids = {name: sheet.grid for name, sheet in found.items()}
    shown = [name for name in grids if not found[name].hidden] or list(grids)
    if nodexl.is_nodexl(grids) and options.part in (None, "Edges") and "Edges" in shown:
        options = combined(options, ReadOptions(directed=nodexl.is_directed(grids), header=True))
        grids |= (plain := nodexl.network_sheets(grids))
        shown = list(plain)
    part = options.part or max(shown, key=lambda name: _rank(name, grids[name]))
    read = [part]
    with offering(ReadOptions(part=part), parts=tuple(grids)):
        look_up(found, part, "sheet")
        if options.waves:
            read = _waves(part, {name: grids[name] for name in shown})

        def read_one(at: int, options: ReadOptions) -> Reading:
            return _read_sheet(found[read[at]], with_ends(grids[read[at]]), options)

        reading = read_waves(read, read_one, options) if options.waves else read_one(0, options)
    network, others = reading.network, [name for name in shown if name not in read]
    if nodes := next((name for name in others if _lists_nodes(name, grids[name])), None):
        try:
            network = join_grid(network, grids[nodes], options=file.options)
            network = network.with_notes(f"Joined the node table in sheet {quoted(nodes)}.")
        except InputError as error:
            network = network.with_notes(f"Left out the sheet {quoted(nodes)}. {error}")
        others.remove(nodes)
    if others and options.waves:
        network = network.with_notes(f"Did not read the sheets {listed(others)}.")
    elif others and file.options.part is None:
        network = network.with_notes(unread_note(part, others, "the sheet "))
    if hidden := [name for name in grids if found[name].hidden and name not in (part, "Misc")]:
        network = network.with_notes(f"Did not read the hidden sheets: {listed(hidden)}.")
    choices = replace(reading.choices, part=part)
    return replace(reading, network=network, choices=choices, parts=tuple(grids))


def _read_sheet(sheet: Sheet, grid: Grid, options: ReadOptions) -> Reading:
    """A formula with no value is refused where the network needs it, and a doubt elsewhere."""
    if not sheet.uncalculated:
        return read_grid(grid, options)
    try:
        reading = read_grid(grid, options)
    except ChoiceError as error:
        message = formula_message(sheet.uncalculated, grid.name)
        raise ChoiceError(message, error.choices, error.columns, (), error.preview) from None
    used = reading.choices
    names, columns = {used.source, used.target, used.weight}, set[int]()
    for row in sheet.grid.rows[:_HEADER_ROWS]:
        columns |= {at for at, cell in enumerate(row) if cell in names}
    headed = used.shape == "edges" and used.header
    needed = [place for place in sheet.uncalculated if place[1] in columns or not headed]
    if needed and not (options.unweighted and used.shape == "edges" and not used.header):
        message = formula_message(needed, grid.name)
        raise ChoiceError(message, used, reading.columns, (), reading.preview)
    return reading


def _waves(part: str, grids: dict[str, Grid]) -> list[str]:
    """The sheets that hold edges as the likeliest one does: with source and target, if it has."""
    headed = part in grids and _has_ends(grids[part])
    return [
        name
        for name, grid in grids.items()
        if area(grid) and not _lists_nodes(name, grid) and (_has_ends(grid) or not headed)
    ]


def _rank(name: str, grid: Grid) -> tuple[bool, bool, bool, int]:
    named = bool(re.search(EDGE_PART, name, re.IGNORECASE))
    return _has_ends(grid), named, not _lists_nodes(name, grid) and area(grid) > 0, area(grid)


def _has_ends(grid: Grid) -> bool:
    return any(named_ends(row) for row in grid.rows[:10])


def _lists_nodes(name: str, grid: Grid) -> bool:
    keyed = find(grid.rows[0][:1], IDS) and set(grid.rows[0][1:]) != set(grid.column(0)[1:])
    return bool(re.search(NODE_PART, name, re.IGNORECASE) or keyed) and not _has_ends(grid)


WORKBOOK = Reader(
    "excel",
    "Workbook (Excel, OpenDocument, NodeXL)",
    (".xlsx", ".xlsm", ".xls", ".ods"),
    lambda file: is_workbook(file.data),
    _read,
    binary=True,
)
