"""Guessing whether a table is an edge list, a matrix or lists of neighbours."""

import re
from collections import Counter

import numpy as np

from ....algorithms.errors import look_up
from ..headings import is_id_heading, is_usual_heading, key, named_ends, numbered_ends
from ..numerals import is_number, mostly_numbers, number
from ..options import SHAPES, ReadOptions
from .grid import SAMPLE, Grid, counts_up, filled
from .headers import CORNER, has_column_labels, has_row_labels, is_cell

_END = re.compile(r"node|vertex|end|id|^[nv]1$|user|person|actor|player|author|gene|protein")


def chosen_shape(options: ReadOptions) -> str | None:
    """The shape that the user named, or that another of their choices implies."""
    if options.shape is not None:
        return look_up({shape: shape for shape in SHAPES}, options.shape, "shape")
    if options.column is not None or options.counting is not None:
        return "co-occurrence"
    if (options.between, options.measure, options.neighbours, options.skip) != (None,) * 4:
        return "similarity"
    if len(options.targets) > 1 or (options.targets and options.separator):
        return "nominations"
    return "edges" if options.source is not None or options.target is not None else None


def choose_shape(grid: Grid, options: ReadOptions) -> str:
    """The shape of a table that is a network as it stands."""
    if (shape := chosen_shape(options)) is not None:
        return shape
    if named_ends(grid.rows[0]):
        return "edges"
    if _names_its_rows(grid) or _is_square(grid):
        return "matrix"
    if _is_two_mode(grid):
        return "two-mode"
    if _is_lists(grid):
        return "lists"
    return "edges"


def has_numbered_ends(grid: Grid, width: int | None = None) -> bool:
    """Whether columns such as "gene1" and "gene2" are the ends of edges.

    Replicates and questions are numbered too. They hold decimals, or follow the rows' own names.
    """
    names = grid.rows[0][:width]
    if not (ends := numbered_ends(names)):
        return False
    body = grid.cut(1, SAMPLE)
    cells = [cell for column in ends for cell in body.column(column)]
    values = [number(cell.replace(",", ".")) for cell in cells]
    if 4 * sum(value % 1 > 0 for value in values) > len(values):
        return False
    heads = body.column(0)
    follow_names = min(ends) > 0 and len(set(heads)) == len(heads) and grid.width > 3
    return not (follow_names and mostly_numbers(cells)) or bool(_END.search(key(names[ends[0]])))


def starts_with_decimals(grid: Grid) -> bool:
    ends = [number(cell) for row in grid.rows[1:SAMPLE] for cell in row[:2]]
    return grid.width > 2 and 2 * sum(end % 1 > 0 for end in ends) > len(ends)


def lists_pairs(grid: Grid, options: ReadOptions) -> bool:
    """Whether a two-mode table has a row for each pair, and is no matrix."""
    if options.source is not None or options.targets or named_ends(grid.rows[0]):
        return True
    if _is_two_mode(grid) or grid.width < 3:
        return grid.width < 3
    heads, others = grid.column(0, SAMPLE)[1:], grid.column(1, CORNER)[1:]
    if not _are_cells(others):
        return True
    long = len(grid.rows) > grid.width and (grid.width < 5 or is_id_heading(grid.rows[0][0]))
    return long and (len(set(heads)) < len(heads) or mostly_numbers(heads))


def _cells(grid: Grid, header: bool, labels: bool) -> list[str]:
    return [cell for row in grid.rows[header : header + CORNER] for cell in row[labels:CORNER]]


def _are_cells(cells: list[str]) -> bool:
    """Nearly all, so that a matrix with one bad cell is reported and not misread."""
    bad = sum(not is_cell(cell) for cell in cells)
    return any(cells) and bad <= (len(cells) >= 9) + len(cells) // 50


def _names_its_rows(grid: Grid) -> bool:
    """Whether the rows are headed by names that the header lists, whatever the cells hold."""
    if not 3 < len(grid.rows) <= grid.width:
        return False
    labels = grid.column(0)[1:]
    named = len(set(labels)) == len(labels) and set(labels) <= set(grid.rows[0][1:])
    cells = [cell for cell in _cells(grid, True, True) if cell]
    numeric = 2 * sum(map(is_cell, cells)) > len(cells)
    return named and numeric and not is_number(grid.rows[0][0])


def _is_square(grid: Grid) -> bool:
    header = has_column_labels(grid)
    labels = has_row_labels(grid, header)
    if not _are_cells(_cells(grid, header, labels)):
        return False
    if header and labels:
        rows = {name.casefold() for name in grid.column(0)[1:]}
        columns = {name.casefold() for name in grid.rows[0][1:]}
        shared = len(rows & columns)
        by_number = counts_up(grid.rows[0][1:]) and counts_up(grid.column(0)[1:])
        if by_number:
            return rows == columns
        # R turns the column names 1, 2, 3 into V1, V2, V3 or X1, X2, X3.
        if any(columns == {prefix + name for name in rows} for prefix in "vx"):
            return True
        return 2 * shared > max(len(rows), len(columns)) or _has_plain_diagonal(grid, 1, 1, True)
    size = len(grid.rows) - header
    if size != grid.width - labels or size < 2:
        return False
    if labels and len(set(grid.column(0))) < size:
        return False
    lengths = [len(row) - labels for row in grid.rows[header:]]
    if len(set(lengths)) > 1 and lengths != list(range(1, size + 1)):
        return False
    return (
        size + header > 4
        or _has_plain_diagonal(grid, header, labels)
        or _is_binary(grid, header, labels)
    )


def _has_plain_diagonal(grid: Grid, top: int, left: int, mirrored: bool = False) -> bool:
    """Whether a square has an empty diagonal, or is symmetric about an even one."""
    size = len(grid.rows) - top
    if size != grid.width - left or (mirrored and size < 4):
        return False
    shown = min(size, CORNER)
    rows = [(row[left:] + [""] * shown)[:shown] for row in grid.rows[top : top + shown]]
    values = np.nan_to_num([[number(cell.replace(",", ".")) for cell in row] for row in rows])
    diagonal = set(values.diagonal().tolist())
    symmetric = np.array_equal(values, values.T)
    return (diagonal == {0} and not mirrored) or (symmetric and len(diagonal) == 1)


def _is_binary(grid: Grid, header: bool, labels: bool) -> bool:
    cells = _cells(grid, header, labels)
    return grid.width > 2 and all(not is_number(cell) or number(cell) in (0, 1) for cell in cells)


def _is_two_mode(grid: Grid) -> bool:
    header = has_column_labels(grid)
    labels = has_row_labels(grid, header)
    cells = _cells(grid, header, labels)
    if header and labels and not grid.rows[0][0] and grid.width > 5:
        # The last columns may hold words about the rows.
        cells = [cell for row in grid.rows[1:CORNER] for cell in row[1:5]]
    if grid.width < 3 or len(grid.rows) < 2 or not _are_cells(cells):
        return False
    if labels and len(set(grid.column(0)[header:])) < len(grid.rows) - header:
        return False
    if not header and len(set(map(len, grid.rows))) > 1:
        return False
    if _is_binary(grid, header, labels):
        return True
    numbered = labels and counts_up(grid.column(0)[header:])
    if header and labels and not grid.rows[0][0] and not (numbered and grid.width < 5):
        return True
    if header and labels and not numbered and grid.width > 3:
        return not is_usual_heading(grid.rows[0][1]) and not has_numbered_ends(grid, 3)
    first = [cell for row in grid.rows[header:SAMPLE] for cell in row[labels : labels + 2]]
    return grid.width > 4 and 3 * sum(cell in ("", "0") for cell in first) > len(first)


def _is_lists(grid: Grid) -> bool:
    """Each node heads one row, and the rows vary too much to be edges with a flaw or a gap."""
    heads = grid.column(0)
    if len(set(heads)) < len(heads) or any("" in row[: filled(row)] for row in grid.rows[:SAMPLE]):
        return False
    if all(head.endswith(":") for head in heads):
        return True
    names = {*heads}
    lengths = Counter(map(filled, grid.rows))
    later = [cell for row in grid.rows[:SAMPLE] for cell in row[2:] if cell]
    are_nodes = 2 * sum(cell in names for cell in later) > len(later)
    return len(lengths) > 2 and (are_nodes or len(lengths) > 3)
