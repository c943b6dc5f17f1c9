"""Guessing whether a table's first row and first column are labels."""

import re
from collections import Counter

import numpy as np

from ....algorithms.times import is_date
from ..headings import is_usual_heading, key, named_ends, numbered_ends
from ..numerals import UNKNOWN, is_number, mostly_numbers
from ..options import ReadOptions
from .grid import SAMPLE, Grid, counts_up

TICKS = frozenset({"x", "✓", "✔", "yes", "true"})
CROSSES = frozenset({"no", "false"})
CORNER = 40
"""The rows and the columns of a matrix that guesses look at."""


def choose_header(grid: Grid, shape: str, options: ReadOptions) -> bool:
    if options.header is not None:
        return options.header
    if shape == "edges":
        chosen = {str(choice).casefold() for choice in (options.source, *options.targets)}
        named = {cell.casefold() for cell in grid.rows[0] if not cell.isdecimal()}
        return bool((chosen - {"none"}) & named) or _has_headings(grid)
    if shape == "lists":
        return is_usual_heading(grid.rows[0][0])
    if shape in ("nominations", "co-occurrence"):
        chosen = {str(x).casefold() for x in (options.column, options.source, *options.targets)}
        words = [cell for cell in grid.rows[0][:300] if cell]
        if chosen & {cell.casefold() for cell in words if not cell.isdecimal()}:
            return True
        below = {cell for row in grid.rows[1:SAMPLE] for cell in row[:300]}
        return not any(is_number(x) or x in below or ";" in x or "|" in x for x in words)
    return has_column_labels(grid) or (shape == "similarity" and _numbers_its_columns(grid))


def _numbers_its_columns(grid: Grid) -> bool:
    """Whether the first row alone has rising whole numbers, such as years or those of votes."""

    def rises(row: list[str]) -> bool:
        cells = row[1:CORNER]
        are_whole = len(cells) >= 5 and all(cell.isdecimal() and len(cell) < 19 for cell in cells)
        return are_whole and bool((np.diff(list(map(int, cells))) > 0).all())

    return rises(grid.rows[0]) and not any(map(rises, grid.rows[1:4]))


def is_cell(text: str) -> bool:
    """Whether a text can be a cell of a matrix."""
    return is_number(text) or text.lower() in UNKNOWN or text.lower() in TICKS | CROSSES


def has_column_labels(grid: Grid) -> bool:
    corner, *rest = grid.rows[0]
    square = len(grid.rows) == len(rest) + 1 > 1
    if square and rest == grid.column(0)[1:] and not is_number(corner):
        return True
    if not all(map(is_cell, rest[:CORNER])):
        return True
    distinct = len(set(rest)) == len(rest) > 1 and all(rest)
    if corner == "" or is_usual_heading(corner):
        return distinct and (len(grid.rows) != grid.width or has_row_labels(grid, True))
    return distinct and len(grid.rows) == grid.width + 1 and counts_up(grid.rows[0])


def has_row_labels(grid: Grid, header: bool) -> bool:
    labels = grid.column(0)[header:]
    if not all(map(is_cell, labels[:SAMPLE])):
        return not mostly_numbers(labels[:SAMPLE]) or header
    corner = grid.rows[0][0]
    titled = corner == "" or is_usual_heading(corner) or set(labels) == set(grid.rows[0][1:])
    return header and titled and len(set(labels)) == len(labels)


def _has_headings(grid: Grid) -> bool:
    first, body = grid.rows[0], grid.cut(1, 20 * SAMPLE)
    if named_ends(first):
        return True
    used = {cell for row in body.rows for cell in row[:3]}
    if any(cell in used and not is_number(cell) for cell in first[:2] if cell):
        return False
    if first[0] == "" and len(first) > 2 and counts_up(body.column(0)):
        return True
    for column, cell in enumerate(first[:CORNER]):
        below = [text for text in body.column(column, SAMPLE) if text.lower() not in UNKNOWN]
        if not is_cell(cell) and below and 10 * sum(map(is_number, below)) >= 8 * len(below):
            return not any(map(is_number, first[:2]))
        if below and cell and not re.search(r"\d", cell) and _is_heading_of(cell, below):
            return not any(map(is_number, first[:2]))
    if ends := numbered_ends(first):
        stem = key(first[ends[0]])[:-1]
        if body.rows and not any(key(cell).startswith(stem) for cell in used):
            return len(stem) > 2 or stem == "v"
    return any(map(is_usual_heading, first[:CORNER])) and not any(map(is_number, first))


def _is_heading_of(word: str, cells: list[str]) -> bool:
    """Whether a word stands above dates, or above a few values that all recur and are not it."""
    counts = Counter(cells)
    recurring = len(cells) >= 50 and min(counts.values()) > 2 and len(counts) <= len(cells) // 10
    return word not in counts and (recurring or all(map(is_date, cells[:20])))
