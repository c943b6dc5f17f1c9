"""A survey: a row for each person, who names others in several columns or in one cell."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.doubts import Doubt
from ....algorithms.errors import InputError
from ....algorithms.phrases import count
from ....algorithms.recipes.recipe import Nominations
from ..assembly import assemble
from ..cells import PADDING, are_whole, attribute_values, have_point_zero
from ..edges import Edges
from ..headings import key
from ..limits import check_edges
from ..missing import missing_corrections
from ..nodes import Nodes, clean
from ..numerals import is_number, mostly_numbers
from ..options import NO_WEIGHTS, Reading, ReadOptions, column_number, offering
from ..reader import listed, quoted
from ..spellings import plain_spelling, respellings, spelling_corrections, spelt_alike
from .grid import SAMPLE, Grid
from .items import choose_separator, items_of

_NOMINATING = re.compile(
    r"friend|nomin|advi[cs]|choice|alter|contact|collab|colleag|partner|peer|mentor|boss|manager"
    r"|supervis|reportsto|knows|follow|link|connect|neighbo|freund|amig|^ami"
)
_NO_ANSWER = re.compile(
    r"0|-\d+|9{2,}|8{2,}|7{2,}|[-–—?.]+|none|no ?one|no ?body|n/a|unknown|don.?t know", re.I
)
_MOST_COLUMNS = 300
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Naming:
    source: int
    targets: tuple[int, ...]
    plain: bool = False
    """Whether the table could hardly be anything else."""


def find_naming(grid: Grid, header: bool, source: int | None = None) -> Naming | None:
    """The column of people and those in which most names are theirs."""
    names, body = grid.names(header)[:_MOST_COLUMNS], grid.cut(header)
    found = []
    for column in range(min(len(names), 4)) if source is None else [source]:
        heads = [cell for cell in body.column(column, SAMPLE) if 0 < len(cell) < _LONGEST_NAME]
        if source is not None or (len(heads) > 1 and 10 * len(set(heads)) > 9 * len(heads)):
            found.append(_naming(body, names, column))
    best = max(found, key=lambda naming: (naming.plain, len(naming.targets)), default=None)
    return best if best and best.targets else None


def _naming(body: Grid, names: tuple[str, ...], source: int) -> Naming:
    heads = {*map(_plain, body.column(source, 10 * SAMPLE))}
    own = body.column(source, SAMPLE)
    later = set(body.column(source)) if len(body.rows) > 10 * SAMPLE else set()
    numeric, lists = mostly_numbers(own), {}
    for column in set(range(len(names))) - {source}:
        cells = body.column(column, SAMPLE)
        separator = _separator(cells, heads, None)
        heads |= {_plain(x) for cell in cells for x in items_of(cell, separator) if x in later}
        rows = [
            [_plain(x) for x in items_of(cell, separator) if x not in PADDING] for cell in cells
        ]
        named = [(x, head) for row, head in zip(rows, map(_plain, own), strict=True) for x in row]
        hits = sum(name in heads and name != head for name, head in named)
        if hits and (2 * hits >= len(named) or _NOMINATING.search(key(names[column]))):
            lists[column] = rows
    if numeric and any(_NOMINATING.search(key(names[column])) for column in lists):
        lists = {x: rows for x, rows in lists.items() if _NOMINATING.search(key(names[x]))}
    elif numeric:
        lists = _without_scores(lists, names, len(own))
    stems = {_stem(names[column]) for column in lists} - {"", _stem(names[source])}
    targets = tuple(x for x, name in enumerate(names) if x in lists or _stem(name) in stems)
    several = len(lists) > 1 or any(len(row) > 1 for rows in lists.values() for row in rows)
    return Naming(
        source, targets, several and _stem(names[source]) not in map(_stem, names[source + 1 :])
    )


def _without_scores(
    lists: dict[int, list[list[str]]], names: tuple[str, ...], n_rows: int
) -> dict[int, list[list[str]]]:
    """Small numbers match numbered people by chance. Names spread wide, and differ within a row."""
    stem, size = Counter(_stem(names[x]) for x in lists).most_common(1)[0] if lists else ("", 0)
    kept = {
        column: rows
        for column, rows in lists.items()
        if (size > 2 and _stem(names[column]) == stem) or max(map(len, rows)) > 2
    }
    rows = [
        [x for cell in row for x in cell if x != "0"] for row in zip(*kept.values(), strict=True)
    ]
    spread = 3 * len({name for row in rows for name in row}) > n_rows
    return kept if spread and 10 * sum(len(set(x)) < len(x) for x in rows) < n_rows else {}


def _stem(heading: str) -> str:
    return re.sub(r"\d+", "", key(heading))


def _plain(name: str) -> str:
    return plain_spelling(name.removesuffix(".0"))


def _separator(cells: list[str], heads: set[str], chosen: str | None) -> str | None:
    """A mark that is part of the people's own names, as in "Lee, Ann", separates nothing."""
    if chosen:
        return choose_separator(cells, chosen)
    unknown = [cell for cell in cells if cell and _plain(cell) not in heads]
    separator = choose_separator(unknown)
    if separator is None and any(" " in cell for cell in unknown):
        return " " if all(are_whole(cell.split()) for cell in unknown) else None
    inside = separator == "," and 2 * sum("," in head for head in heads) > len(heads)
    return None if inside else separator


def read_nominations(grid: Grid, header: bool, options: ReadOptions) -> Reading:
    names, body = grid.names(header), grid.cut(header)
    source, targets = _columns(grid, header, options)
    chosen = tuple(names[column] for column in targets)
    choices = ReadOptions(source=names[source], target=chosen, separator=options.separator)
    with offering(choices):
        absent = {"", *options.no_values}
        heads = [clean(cell) if cell not in absent else "" for cell in body.column(source)]
        ties = list(_ties(body, heads, targets, options))
        check_edges(len(ties), grid.name)
        heads, ties, notes = _spelt(heads, ties, options)
        nodes = Nodes()
        people = [nodes.add(head) if head else -1 for head in heads]
        n_people = len(nodes)
        ends = np.array([(people[row], nodes.add(name)) for row, _, name in ties], dtype=np.int64)
        others = [x for x in range(len(names)) if x != source and x not in targets]
        columns = _describe(nodes, people, body, {names[x]: x for x in others}, ties, options)
        if len(targets) > 1:
            columns["nomination"] = [names[column] for _, column, _ in ties]
        notes += _remarks(list(nodes.index)[n_people:], ties, heads, options)
        tails, tips = ends.reshape(-1, 2).T
        edges = Edges(tails, tips, columns, True, lambda edge: body.place(ties[edge][0]))
        unweighted = replace(options, weight=options.weight or NO_WEIGHTS)
        reading = assemble(nodes, edges, unweighted, notes=notes)
    network = replace(reading.network, recipe=Nominations(chosen))
    return Reading(network, replace(choices, directed=network.directed))


def _columns(grid: Grid, header: bool, options: ReadOptions) -> tuple[int, tuple[int, ...]]:
    names = grid.names(header)
    source = None if options.source is None else column_number(names, options.source)
    targets = tuple(dict.fromkeys(column_number(names, choice) for choice in options.targets))
    if source is None or not targets:
        found = find_naming(grid, header, source)
        if found is None and not targets:
            raise InputError(
                f"No column of {grid.name} names the people of its rows. Choose the column of "
                "those who answered (the source) and the columns of those they named (the targets)."
            )
        first = next((x for x in range(len(names)) if x not in targets), 0)
        source = (found.source if found else first) if source is None else source
        targets = targets or (found.targets if found else ())
    if source in targets:
        raise InputError(f"Column {quoted(names[source])} cannot be both source and target.")
    return source, targets


def _ties(
    body: Grid, heads: list[str], targets: tuple[int, ...], options: ReadOptions
) -> Iterator[tuple[int, int, str]]:
    """Each nomination's row, column and name."""
    plain, whole = set(map(_plain, heads)), are_whole(filter(None, heads))
    absent = options.no_values | (PADDING - set(heads) - options.literals)
    for column in targets:
        cells = ["" if cell in absent else cell for cell in body.column(column)]
        if whole and have_point_zero(filter(None, cells)):
            cells = [cell.removesuffix(".0") for cell in cells]
        separator = _separator(cells[: 10 * SAMPLE], plain, options.separator)
        for row, cell in enumerate(cells):
            named = dict.fromkeys(map(clean, items_of(cell, separator))) if heads[row] else {}
            yield from ((row, column, name) for name in named if name not in absent)


def _spelt(
    heads: list[str], ties: list[tuple[int, int, str]], options: ReadOptions
) -> tuple[list[str], list[tuple[int, int, str]], list[str]]:
    """People's own spelling of their names outranks that of those who name them."""
    counts = Counter(name for *_, name in ties)
    counts.update(dict.fromkeys(filter(None, heads), len(ties) + 1))
    variants, pair = spelt_alike(list(counts))
    if not variants or options.spellings == "keep":
        return heads, ties, []
    if options.spellings is None:
        sentence = (
            f"Some names differ only in case or spacing, such as {listed(pair)}; "
            "they count as different people."
        )
        return heads, ties, [Doubt(sentence, *spelling_corrections())]
    usual = respellings(counts)
    ties = [(row, column, usual.get(name, name)) for row, column, name in ties]
    return [usual.get(x, x) for x in heads], ties, [f"Merged {count(variants, 'spelling')}."]


def _describe(
    nodes: Nodes,
    people: list[int],
    body: Grid,
    others: dict[str, int],
    ties: list[tuple[int, int, str]],
    options: ReadOptions,
) -> dict[str, list[object]]:
    """Give the people their attributes. A column in which one person varies goes to the ties."""
    of_ties = {}
    for name, column in others.items():
        cells = attribute_values(body.column(column), body.usual_decimal, options.literals)
        known = [(node, x) for node, x in zip(people, cells, strict=True) if x is not None]
        values = {node: x for node, x in known if node >= 0}
        if any(values.get(node, x) != x for node, x in known):
            of_ties[name] = [cells[row] for row, *_ in ties]
        elif values:
            nodes.attributes[clean(name)] = values
    return of_ties


def _remarks(
    outsiders: list[str], ties: list[tuple[int, int, str]], heads: list[str], options: ReadOptions
) -> Iterator[str]:
    if blank := heads.count(""):
        yield f"Left out {count(blank, 'row')} with no name."
    if not outsiders:
        return
    yield f"Added {count(len(outsiders), 'node')} named by others only: {listed(outsiders)}."
    counts = Counter(name for *_, name in ties)
    codes = (x for x in outsiders if _NO_ANSWER.fullmatch(x) and x not in options.literals)
    if fillers := [x for x in codes if counts[x] > is_number(x)]:
        sentence = (
            f"{listed(fillers)} are named but have no row; they may be codes for no answer."
            if len(fillers) > 1
            else f"{quoted(fillers[0])} is named {count(counts[fillers[0]], 'time')} and has no "
            "row; it may be a code for no answer."
        )
        yield Doubt(sentence, *missing_corrections(options, *fillers))
    if 2 * sum(counts[name] for name in outsiders) > len(ties) and options.source is None:
        yield Doubt("Most of those who are named have no row; the ids may not match.")
