"""What a careful person would notice about a table that was read as a list of edges."""

import re
from collections.abc import Iterator

import numpy as np

from ....algorithms.doubts import Correction, Doubt
from ....algorithms.network import Network
from ....algorithms.times import UNIX_SECONDS, is_date
from ..cells import PADDING
from ..headings import IDS, find, key, named_ends, time_column
from ..missing import hub_doubt
from ..numerals import is_number, number
from ..options import Reading, ReadOptions
from ..reader import listed, quoted
from .grid import SAMPLE, Grid
from .shapes import has_numbered_ends
from .suggestions import suggestions

_SAME_KIND = re.compile(
    r"friend|follow|parent|child|boss|manager|winner|loser|home|away|start|end|head|tail|left|right"
    r"|first|second|other|whom|cit|ref|call|send|rec|from|source|target|rate[er]$|ee$|nei|partner"
)


def header_doubts(grid: Grid, header: bool, options: ReadOptions) -> Iterator[Doubt]:
    if options.header is None and not header and _might_be_header(grid):
        yield Doubt(
            f"Read the first row ({listed(grid.rows[0], 3)}) as an edge, but it may name the "
            "columns.",
            Correction("It names the columns", {"header": True}),
            Correction("It is an edge", {"header": False}),
        )


def edge_list_doubts(reading: Reading, grid: Grid, options: ReadOptions) -> Iterator[Doubt]:
    """Doubts on the header and on the columns taken as the ends, unless the user chose them."""
    header = bool(reading.choices.header)
    yield from header_doubts(grid, header, options)
    if options.source is not None and options.target is not None:
        return
    names, body, used = grid.names(header), grid.cut(header, header + SAMPLE), reading.choices
    ends = {str(x): body.column(names.index(str(x))) for x in (used.source, used.target)}
    yield from _padding_doubts(reading.network, options, *ends.values())
    named = header and bool(named_ends(names) or has_numbered_ends(grid))
    kept = dict(zip(("source", "target"), ends, strict=True))
    keep = Correction("These are the ends of the edges", kept)
    if fault := next(_faults(ends, named, reading.network, names), None):
        others = [suggestion.correction for suggestion in suggestions(grid)]
        yield Doubt(fault, *others[:3], *_splitting(ends), keep)
    elif header and not named and options.shape is None and _may_be_two_kinds(ends):
        first, second = map(quoted, ends)
        yield Doubt(
            f"The columns {first} and {second} share ids, and each id was read as one node; "
            "they may be two kinds of node that are numbered apart.",
            Correction("They are two kinds of node", {"shape": "two-mode"}),
            Correction("They are the same nodes", {"shape": "edges"}),
        )


def _padding_doubts(
    network: Network, options: ReadOptions, first: list[str], second: list[str]
) -> Iterator[Doubt]:
    """Two ties make no hub, but a word that stands in one column only is suspect."""
    for word in sorted((PADDING - options.settled) & (set(first) ^ set(second))):
        if word in network.index and network.degree[network.index[word]] == 2:
            yield hub_doubt(word, 2, options)


def _might_be_header(grid: Grid) -> bool:
    first = grid.rows[0]
    used = any(cell in row for row in grid.rows[1 : 20 * SAMPLE] for cell in first[:2])
    if used or any(map(is_number, first)) or len(grid.rows) < 3:
        return False
    # Among names such as n1 and n2, a first row of the same pattern is no header.
    return not all(re.search(r"\d\d|^\w\d?$", cell) for cell in first[:2])


def _faults(
    ends: dict[str, list[str]], named: bool, network: Network, names: tuple[str, ...]
) -> Iterator[str]:
    for (name, cells), other in zip(ends.items(), reversed(ends.values()), strict=True):
        if kind := _odd_kind(name, cells, other, named):
            example = quoted(next(filter(None, cells)))
            yield (
                f"The column {quoted(name)} was read as names of nodes, but it looks like "
                f"{kind}, such as {example}."
            )
    first = next(iter(ends.values()))
    if network.n_edges > 2 and 2 * network.n_edges <= network.n_nodes:
        degrees = np.bincount(np.concatenate([network.source, network.target]))
        if degrees.max() == 1:
            yield (
                f"The columns {listed(list(ends))} make nothing but isolated pairs; the table may "
                "describe nodes and not edges."
            )
    if not named and len(first) > 3:
        yield from _unrelated(ends, names)


def _unrelated(ends: dict[str, list[str]], names: tuple[str, ...]) -> Iterator[str]:
    """Faults of two columns that nothing in their headings marks as the ends."""
    (source, first), (target, second) = ((name, set(x) - {""}) for name, x in ends.items())
    n_rows, shared, wide = len(ends[source]), len(first & second), len(names) > 3
    if (
        shared
        and wide
        and (names.index(source), names.index(target)) not in ((0, 1), (1, 2))
        and 4 * shared < min(len(first), len(second)) + 4
    ):
        yield f"Took {listed([source, target])} as the ends of edges, but they share few names."
    few, many = sorted((len(first), len(second)))
    once = many == n_rows and (wide or n_rows >= 20 or find([source], IDS))
    if not shared and (once or (wide and few <= 3 and 20 <= n_rows < SAMPLE)):
        yield (
            f"The column {quoted(source if len(first) == few else target)} was read as names of "
            "nodes, but it looks like a category; the table may describe nodes and not edges."
        )


def _odd_kind(name: str, cells: list[str], other: list[str], named: bool) -> str | None:
    filled = [cell for cell in cells if cell]
    distinct = set(filled)

    def most(hits: int) -> bool:
        return 2 * hits > len(distinct) > 0

    if most(sum(number(cell.replace(",", ".")) % 1 > 0 for cell in distinct)) and not (
        named and distinct & set(other)
    ):
        return "measurements"
    stamps = _are_stamps(filled) and not any(len(cell) > 7 for cell in other)
    if (
        most(sum(map(is_date, distinct)))
        or stamps
        or (filled and not named and time_column([name]))
    ):
        return "times"
    if 5 * sum(";" in cell or "|" in cell for cell in distinct) > len(distinct) > 1 and not (
        any(";" in cell or "|" in cell for cell in other)
    ):
        return "lists of several names"
    if not named and most(sum(x.count(" ") > 7 for x in distinct)) and not distinct & set(other):
        return "sentences"
    return None


def _are_stamps(cells: list[str]) -> bool:
    values = [number(cell) for cell in cells]
    return (
        bool(values) and all(UNIX_SECONDS[0] < x < 2e9 for x in values) and sorted(values) == values
    )


def _splitting(ends: dict[str, list[str]]) -> list[Correction]:
    (source, _), (target, cells) = ends.items()
    if not any(";" in cell or "|" in cell for cell in cells):
        return []
    options = {"shape": "nominations", "source": source, "target": (target,)}
    return [Correction(f"Split the lists under {quoted(target)}", options)]


def _may_be_two_kinds(ends: dict[str, list[str]]) -> bool:
    """Whether numbers stand under two unrelated headings, such as student and course."""
    first, second = (re.sub(r"id$|\d", "", key(name)) for name in ends)
    left, right = (set(cells) for cells in ends.values())
    related = first in second or second in first or first[:4] == second[:4]
    related = related or first[-4:] == second[-4:]
    if min(len(first), len(second)) < 3 or related or any(map(_SAME_KIND.search, (first, second))):
        return False
    return bool(left & right) and all(cell.isdecimal() for cell in left | right)
