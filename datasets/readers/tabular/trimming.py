"""Finding the table among a grid's titles, margins, totals and row numbers."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ....algorithms.errors import InputError
from ....algorithms.phrases import count
from ..headings import key, named_ends, numbered_ends
from ..limits import check_cells
from ..numerals import is_number, numbers
from ..reader import quoted
from .grid import SAMPLE, Grid, counts_up, filled

TITLE_ROWS = 20
_TOTALS = {"total", "totals", "grandtotal", "sum", "all"}


def trimmed(grid: Grid, *, ragged: bool = False) -> Grid:
    """The table alone: no title, totals or empty outer columns, and a heading for row names.

    Only the cells that are there count towards the limit of a table that may stay `ragged`.
    """
    if not grid.rows:
        raise InputError(f"{grid.name} is empty; it needs a row for each edge, or a matrix.")
    check_cells(sum(map(len, grid.rows)) if ragged else len(grid.rows) * grid.width, grid.name)
    if start := _table_start(grid):
        what = count(start, grid.unit.lower())
        titles = list(filter(None, grid.rows[0]))
        first = quoted(titles[0])
        grid = grid.cut(start, None, f"Skipped {what} above the table, starting with {first}.")
        if titles[0].lower().startswith(("directed", "undirected")):
            grid = replace(grid, comments=(*grid.comments, titles[0]))
    return _with_labels_first(
        _with_corner(_without_row_totals(_without_totals(_without_margins(grid))))
    )


def _table_start(grid: Grid) -> int:
    rows = grid.rows[:SAMPLE]
    usual = Counter(map(filled, rows)).most_common(1)[0][0]
    for start, row in enumerate(rows[:TITLE_ROWS]):
        apart = start == 0 or grid.lines[start] > grid.lines[start - 1] + 1
        narrower = all(filled(above) < filled(row) for above in rows[:start])
        if {"source", "target"} <= {key(cell) for cell in row[:50]}:
            return start
        headed = named_ends(row) or (narrower and numbered_ends(row))
        if headed and (apart or narrower) and _are_titles(rows, start):
            return start
    if _has_group_headings(rows) or _starts_with_sizes(grid):
        return 1
    start = 0
    for below, row in enumerate(rows[: min(TITLE_ROWS, len(rows) - 2)], 1):
        if filled(row) == usual > 1 or (filled(row) > 2 and len(row) >= usual):
            break
        apart = grid.lines[below] > grid.lines[below - 1] + 1
        if (apart or filled(row) == 1) and _are_titles(rows, below):
            start = below
    return start if usual > 1 else 0


def _starts_with_sizes(grid: Grid) -> bool:
    """Whether the first row only counts the numbered nodes, or those and the edges."""
    first = grid.rows[0]
    if len(grid.rows) < 4 or len(first) > 3 or not all(map(_is_count, first)):
        return False
    nodes, edges = int(first[0]), int(first[-1])
    narrower = len(first) < len(grid.rows[1])
    if len(first) > 1 and (
        edges != len(grid.rows) - 1 or (len(first) == 3 and first[1] != first[0])
    ):
        return False
    ends = {cell for row in grid.rows[1:] for cell in row[:2]}
    if len(first) == 1 and nodes == len(grid.rows) - 1 and len(set(map(len, grid.rows))) == 2:
        return narrower
    fits = all(map(_is_count, ends)) and nodes - max(map(int, ends)) in (0, 1)
    return fits and (len(first) != len(grid.rows[1]) or edges > nodes)


def _is_count(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 10


def _has_group_headings(rows: list[list[str]]) -> bool:
    """Whether a sparse row of words stands above a matrix's own header."""
    if len(rows) < 4 or len(rows[1]) < 4 or named_ends(rows[0]):
        return False
    groups, header = rows[0][1:], rows[1][1:]
    body = [cell for row in rows[2:10] for cell in row[1:50] if cell]
    sparse = len(set(groups) - {""}) < len(header) == len(set(header) - {""})
    return sparse and not any(map(is_number, groups + header)) and all(map(is_number, body))


def _are_titles(rows: list[list[str]], start: int) -> bool:
    """Whether the first cell of each row above `start` is a text that the table never uses."""
    below = {cell for row in rows[start:] for cell in row[:SAMPLE]}
    firsts = (next(filter(None, row)) for row in rows[:start])
    return not any(cell in below or is_number(cell) for cell in firsts)


def _without_margins(grid: Grid) -> Grid:
    left, right = 0, grid.width
    while not any(len(row) > left and row[left] for row in grid.rows):
        left += 1
    while not any(len(row) >= right and row[right - 1] for row in grid.rows):
        right -= 1
    if (left, right) == (0, grid.width):
        return grid
    return replace(grid, rows=[row[left:right] for row in grid.rows])


def _without_totals(grid: Grid) -> Grid:
    """Drop a last row called Total that has only numbers, and its column in a cross-table."""
    label, *rest = filter(None, grid.rows[-1])
    if len(grid.rows) < 3 or key(label) not in _TOTALS or not all(map(is_number, rest)):
        return grid
    if any(label in row[:2] for row in grid.rows[1:-1]):
        return grid
    if key(label) == "all" and not _is_sum(grid):
        return grid
    grid = grid.cut(0, -1, f"Left out the last row, {quoted(label)}.")
    if grid.width > 3 and grid.rows[0][-1] == label:
        return replace(grid, rows=[row[: len(grid.rows[0]) - 1] for row in grid.rows])
    return grid


def _without_row_totals(grid: Grid) -> Grid:
    """Drop a last column called Total that holds the sum of each row."""
    if (
        grid.width < 4
        or len(grid.rows) < 3
        or key(grid.column(grid.width - 1, 1)[0]) not in _TOTALS
    ):
        return grid
    rows = (np.nan_to_num(numbers(row[1:])) for row in grid.rows[1:SAMPLE])
    if named_ends(grid.rows[0]) or not all(
        len(x) and np.isclose(x[:-1].sum(), x[-1]) for x in rows
    ):
        return grid
    note = f"Left out the last column, {quoted(grid.rows[0][-1])}."
    return replace(grid.cut(0, None, note), rows=[row[: grid.width - 1] for row in grid.rows])


def _is_sum(grid: Grid) -> bool:
    """Whether the last cell is the sum of those above it, as in the margins that pandas adds."""
    *above, last = np.nan_to_num(numbers(grid.column(grid.width - 1)[1:]))
    return len(above) > 1 and bool(np.isclose(sum(above), last, rtol=1e-4))


def without_row_numbers(grid: Grid) -> Grid:
    """R and pandas number the rows of a matrix whose names stand in a column of their own."""
    if grid.width < 4 or named_ends(grid.rows[0]):
        return grid
    serials, labels = grid.column(0, SAMPLE)[1:], grid.column(1, SAMPLE)[1:]
    cells = [cell for row in grid.rows[1:10] for cell in row[2:50] if cell]
    if not counts_up(serials) or len(set(labels)) < len(labels) or not all(map(is_number, cells)):
        return grid
    named = labels == grid.rows[0][2 : 1 + SAMPLE]
    untitled = grid.rows[0][0] in ("", "X", "Unnamed: 0")
    if not named and (not untitled or grid.width < 5 or any(map(is_number, labels))):
        return grid
    return replace(grid, rows=[row[1:] for row in grid.rows])


def _with_labels_first(grid: Grid) -> Grid:
    """Bring to the front the row names of a matrix that has them in its last column."""
    header, *body = grid.rows[:SAMPLE]
    if grid.width < 3 or not body or named_ends(header):
        return grid
    corner, *labels = grid.column(grid.width - 1, SAMPLE)
    if not (all(labels) and (corner == "" or set(labels) <= set(header)) and all(header[:-1])):
        return grid
    cells = (cell for row in body for cell in row[:-1][:50] if cell)
    if any(map(is_number, [*labels, *header])) or not all(map(is_number, cells)):
        return grid
    check_cells(len(grid.rows) * grid.width, grid.name)
    rows = ((row + [""] * grid.width)[: grid.width] for row in grid.rows)
    return replace(grid, rows=[[row[-1], *row[:-1]] for row in rows])


def _with_corner(grid: Grid) -> Grid:
    """R, and people who type a matrix, give the column of row names no heading."""
    header, *body = grid.rows[:SAMPLE]
    if not body or any(len(row) != len(header) + 1 for row in body):
        return grid
    labels = [row[0] for row in body]
    counted = labels == [str(row + 1) for row in range(len(body))] and len(header) > 1
    wide = len(header) > 3 and not named_ends(header) and len(set(labels)) == len(labels)
    worded = not any(map(is_number, header))
    if labels == header[: len(labels)] or (worded and (counted or wide)):
        return replace(grid, rows=[["", *header], *grid.rows[1:]])
    return grid
