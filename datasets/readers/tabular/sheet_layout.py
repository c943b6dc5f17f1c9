"""A sheet as people lay it out: stray cells, merged cells and headers of two rows."""

from bisect import bisect_left, bisect_right
from collections import Counter
from typing import TypeAlias

from ....algorithms.phrases import count
from ..headings import named_ends
from ..limits import check_cells
from ..numerals import is_number
from ..reader import listed
from .grid import SAMPLE, filled
from .sheet_xml import Merge, Place
from .trimming import TITLE_ROWS

Rows: TypeAlias = dict[int, list[str]]
"""The rows that have content, by their number from 0, in order."""

_GAP = (100, 10)
"""The empty rows, and the empty columns, that part a stray cell from the table."""
_MOST_STRAYS = 10


def address(place: Place) -> str:
    """A cell as a spreadsheet names it: C7."""
    from xlsxwriter.utility import xl_rowcol_to_cell

    return str(xl_rowcol_to_cell(*place))


def strays(places: list[Place]) -> set[Place]:
    """A few cells far to the right of the table, or far below it and alone in their rows."""
    found: set[Place] = set()
    for axis in (1, 0):
        sizes = Counter(place[axis] for place in places if place not in found)
        lines, beyond, limit = sorted(sizes), 0, None
        for at in range(len(lines) - 1, 0, -1):
            beyond += sizes[lines[at]]
            if beyond > min(_MOST_STRAYS, len(places) // 3) or (axis == 0 and sizes[lines[at]] > 1):
                break
            if lines[at] - lines[at - 1] > _GAP[axis]:
                limit = lines[at]
        found |= set() if limit is None else {place for place in places if place[axis] >= limit}
    return found


def may_have_strays(rows: Rows) -> bool:
    """A quick test: whether the sheet is wide enough, or has rows enough missing, for a gap."""
    width = len(next(iter(rows.values()), []))
    if max(rows, default=0) - len(rows) >= _GAP[0] - 1:
        return True
    return width > _GAP[1] and sum(bool(row[-1]) for row in rows.values()) <= _MOST_STRAYS


def stray_note(found: set[Place], name: str) -> str:
    cells = listed([address(place) for place in sorted(found)])
    return f"Left out {count(len(found), 'cell')} far from the table in {name}: {cells}."


def fill_merged(rows: Rows, merges: list[Merge], name: str) -> list[str]:
    """Give each row that a merged cell runs down into the cell's value. Returns notes."""
    numbers, filled, visited = list(rows), 0, 0
    for (top, left), (bottom, _) in merges:
        value = _cell(rows.get(top, []), left)
        below = numbers[bisect_right(numbers, top) : bisect_right(numbers, bottom)] if value else []
        check_cells(visited := visited + len(below) * (1 + left // 50), name)
        for number in below:
            rows[number] += [""] * (left + 1 - len(rows[number]))
            rows[number][left], filled = value, filled + 1
    return [f"Repeated the values of merged cells in {count(filled, 'row')}."] if filled else []


def join_header(rows: Rows, merges: list[Merge]) -> tuple[list[Merge], list[str]]:
    """Make one row of a header that takes two. Returns the merges below it, and notes."""
    numbers = list(rows)[: TITLE_ROWS + SAMPLE]
    start = next((at for at, x in enumerate(numbers[:TITLE_ROWS]) if filled(rows[x]) > 1), None)
    if start is None or len(numbers) < start + 3 or numbers[start + 1] != numbers[start] + 1:
        return merges, []
    top, body = numbers[start], [rows[number] for number in numbers[start + 2 :]]
    width = max(len(rows[top]), len(rows[top + 1]))
    upper, lower = ([_cell(rows[x], at) for at in range(width)] for x in (top, top + 1))
    own = [merge for merge in merges if merge[0][0] == top and merge[1][0] <= top + 1]
    if _are_explanations(upper, lower, body):
        del rows[top + 1]
        return merges, [f"Skipped row {top + 2}, which explains the headings."]
    if not _is_two_rows(upper, lower, own, body):
        return merges, []
    rows[top + 1] = _joined(_spread(upper, lower, own), lower)
    del rows[top]
    rest = sorted(merges)[bisect_left(sorted(merges), ((top + 2, 0), (0, 0))) :]
    return rest, [f"Read rows {top + 1} and {top + 2} together as the header."]


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _recurs(row: list[str], body: list[list[str]]) -> bool:
    """Whether a word of this row comes again in its column, as no heading does."""
    words = [(at, cell) for at, cell in enumerate(row[:200]) if cell and not is_number(cell)]
    return any(_cell(below, at) == cell for below in body for at, cell in words)


def _is_two_rows(
    upper: list[str], lower: list[str], merges: list[Merge], body: list[list[str]]
) -> bool:
    """Whether the upper row groups the lower one's headings: by merged cells, or by gaps."""
    if any(map(is_number, upper)) or _recurs(lower, body):
        return False
    worded = not any(map(is_number, lower))
    tall = any(first[0] < last[0] for first, last in merges)
    groups = [lower[first[1] : last[1] + 1] for first, last in merges if first[0] == last[0]]
    if any(filled(group) > 1 for group in groups):
        # Under "Friends", say, may stand the first row of names rather than headings.
        repeats = len(set(lower) - {""}) < filled(lower)
        return tall or not lower[0] or (worded and (repeats or _heads(lower, body)))
    gaps = any(below and not above for above, below in zip(upper, lower, strict=True))
    if not gaps or not worded:
        return False
    if ends := named_ends(upper):
        return lower[ends[0]] == lower[ends[1]]
    return bool(named_ends(lower))


def _heads(row: list[str], body: list[list[str]]) -> bool:
    """Whether the words name the two ends, or stand above numbers."""
    columns = ([_cell(below, at) for below in body] for at, cell in enumerate(row[:50]) if cell)
    return bool(named_ends(row)) or any(all(map(is_number, column)) for column in columns)


def _are_explanations(upper: list[str], lower: list[str], body: list[list[str]]) -> bool:
    """Whether a second row of words, such as a survey's questions, stands above numbers."""
    if filled(upper) < filled(lower) or any(map(is_number, [*upper, *lower])):
        return False
    if all(cell[0] + cell[-1] in ("()", "[]") for cell in lower if cell):
        return not _recurs(lower, body)
    columns = (
        [_cell(row, at) for row in body] for at, cell in enumerate(lower[:50]) if " " in cell
    )
    numeric = sum(all(map(is_number, column)) for column in columns)
    return numeric > 1 and not _recurs(lower, body)


def _spread(upper: list[str], lower: list[str], merges: list[Merge]) -> list[str]:
    """The upper row with each heading repeated over its group. Without merges, up to the next."""
    spread = list(upper)
    for (_, left), (_, right) in merges[: len(upper)]:
        for column in range(left + 1, min(right + 1, len(upper))):
            spread[column] = upper[left]
    for column in range(1, 0 if merges else len(upper)):
        if not spread[column] and lower[column]:
            spread[column] = spread[column - 1]
    return spread


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A lower heading stands alone, unless it needs its group's name to be told apart."""
    uses = Counter(lower)
    shared = {above for above, below in zip(upper, lower, strict=True) if below and uses[below] > 1}
    return [
        f"{above} {below}".strip() if above in shared or not below else below
        for above, below in zip(upper, lower, strict=True)
    ]
