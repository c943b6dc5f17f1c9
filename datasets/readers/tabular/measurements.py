"""A table of measurements, as a network of the rows or the columns that are alike."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.doubts import Correction, Doubt
from ....algorithms.errors import InputError, look_up
from ....algorithms.names import natural_order
from ....algorithms.phrases import count
from ....algorithms.recipes.similarity import BETWEEN, Similarity
from ....algorithms.remaking import build
from ..cells import attribute_values
from ..headings import is_id_heading, key
from ..missing import missing_corrections
from ..nodes import clean, first_repeat
from ..numerals import UNKNOWN, decimal_mark, is_number, mostly_numbers, numbers
from ..options import Reading, ReadOptions, column_number, offering
from ..reader import listed, quoted
from .grid import SAMPLE, Grid, counts_up

USUAL_NEIGHBOURS = 10
_MOST_FOR_ALL_PAIRS = 2000
_MOST_ATTRIBUTES = 30
_WIDEST = 60
_FEWEST_FOR_PROFILES = 8
_MOSTLY = 0.7
_ANSWERS = {"yes": 1.0, "true": 1.0, "x": 1.0, "✓": 1.0, "no": 0.0, "false": 0.0}
_CLASS = re.compile(r"class|target|label|group|cluster|category|species|cultivar|type|outcome")


def suited_neighbours(n_nodes: int) -> int:
    return max(2, min(USUAL_NEIGHBOURS, round(math.sqrt(n_nodes))))


def label_column(grid: Grid, header: bool) -> int | None:
    """The column that names the rows: the first of distinct texts, or else ids in the first."""
    names, body = grid.names(header), grid.cut(header)
    for column in range(grid.width) if grid.width <= _WIDEST else (0, 1, 2, grid.width - 1):
        if not mostly_numbers(body.column(column, 20)):
            cells = body.column(column)
            if all(cells) and len(set(cells)) == len(cells):
                return column
    cells, blank = body.column(0), header and not grid.rows[0][0]
    titled = blank or is_id_heading(names[0]) or (header and len(cells) > 4 and counts_up(cells))
    return 0 if titled and all(cells) and len(set(cells)) == len(cells) else None


def numeric_columns(body: Grid, most: int | None = None) -> list[int]:
    sample = body.cut(0, SAMPLE)
    return [x for x in range(sample.width)[:most] if _is_measured(sample.column(x))]


def _is_measured(cells: list[str]) -> bool:
    words = {cell.lower() for cell in set(cells)} - UNKNOWN
    return bool(words) and (words <= _ANSWERS.keys() or mostly_numbers(words))


def _without_units(grid: Grid) -> tuple[Grid, list[str]]:
    """A row of units may stand between the header and the numbers."""
    if len(grid.rows) < 5:
        return grid, []
    row = grid.rows[1]
    cells = [row[x] for x in numeric_columns(grid.cut(2), _WIDEST) if x < len(row)]
    words = {cell.lower() for cell in cells} - UNKNOWN - _ANSWERS.keys()
    if not words or len(cells) < 2 or any(map(is_number, cells)):
        return grid, []
    rest = replace(
        grid, rows=[grid.rows[0], *grid.rows[2:]], lines=[grid.lines[0], *grid.lines[2:]]
    )
    return rest, [f"Left out {grid.unit.lower()} {grid.lines[1]}, which seems to give units."]


def read_similarity(grid: Grid, header: bool, options: ReadOptions) -> Reading:
    grid, skipping = _without_units(grid) if header else (grid, [])
    names, body = grid.names(header), grid.cut(header)
    between = look_up({x: x for x in BETWEEN}, options.between or "rows", "side of a table called")
    label = label_column(grid, header)
    if options.source is not None or options.id in names:
        label = column_number(names, options.source or str(options.id))
    skipped = {label, *(column_number(names, choice) for choice in options.skipped)}
    if header and not grid.rows[0][0]:
        skipped.add(0)
    free = {x: body.column(x) for x in range(len(names)) if x not in skipped}
    used = [x for x, cells in free.items() if _is_measured(cells)]
    coded = len(used) < 2 and options.measure in (None, "agreement")
    usual = "agreement" if coded else "euclidean" if between == "rows" else "pearson"
    source = None if label is None else names[label]
    choices = ReadOptions(source=source, between=between, measure=options.measure or usual)
    with offering(choices):
        used = list(free) if coded else used
        if len(used) < 2 or len(body.rows) < 2:
            raise InputError(
                f"{grid.name} has {count(len(body.rows), 'row')} and "
                f"{count(len(used), 'column')} of numbers; comparing needs two of each."
            )
        cells = [free[x] for x in used]
        headings = [clean(names[x]) for x in used]
        values, notes = _codes(cells, options) if coded else _values(body, cells, headings, options)
        notes += _remarks(values, [] if coded else headings, options)
        if between == "rows":
            if options.measure is None and not coded:
                notes += _level_doubts(values)
            nodes = _row_names(body, label)
            shown = [x for x in range(len(names)) if x != label and (grid.rows[0][x:] or [""])[0]]
            shown = shown if len(used) <= _MOST_ATTRIBUTES else sorted(set(shown) - set(used))
            shown.sort(key=set(used).__contains__)
            columns = {
                names[x]: attribute_values(body.column(x), body.usual_decimal, options.literals)
                for x in shown
            }
        else:
            nodes, values, columns = headings, values.T, {}
            if worded := [names[x] for x in sorted(free.keys() - set(used))]:
                notes.append(f"Left out the columns without numbers: {listed(worded)}.")
        if (twice := first_repeat(nodes)) is not None:
            raise InputError(f"{grid.name} has two {between} called {quoted(twice)}; rename one.")
        neighbours = options.neighbours
        if neighbours is None:
            neighbours = USUAL_NEIGHBOURS if len(nodes) > _MOST_FOR_ALL_PAIRS else 0
        order = natural_order(nodes).tolist()
        ordered = tuple(nodes[x] for x in order)
        recipe = Similarity(ordered, values[order], between, str(choices.measure), neighbours)
        known = {name: x for name, x in columns.items() if any(cell is not None for cell in x)}
        network = build(recipe, {clean(name): [x[i] for i in order] for name, x in known.items()})
    return Reading(network.with_notes(*skipping, *notes), replace(choices, neighbours=neighbours))


def _row_names(body: Grid, label: int | None) -> list[str]:
    if label is None:
        return [str(row + 1) for row in range(len(body.rows))]
    names = [clean(cell) for cell in body.column(label)]
    if "" in names:
        raise body.error(names.index(""), "has no name; each row needs its own.")
    return names


def _values(
    body: Grid, columns: list[list[str]], headings: list[str], options: ReadOptions
) -> tuple[Floats, list[str]]:
    sample = (cell for cells in columns[:50] for cell in cells[:SAMPLE])
    mark, notes = decimal_mark(sample, options.decimal, body.usual_decimal)
    values = np.column_stack([numbers(cells, mark) for cells in columns])
    for word in options.no_values:
        values[word == np.array(columns, dtype=object).T] = np.nan
        values[values == numbers([word], mark)[0]] = np.nan
    for column, cells in enumerate(columns):
        gaps = np.flatnonzero(np.isnan(values[:, column])).tolist()
        for row in (row for row in gaps if cells[row] and cells[row] not in options.no_values):
            word = cells[row].lower()
            if word in _ANSWERS:
                values[row, column] = _ANSWERS[word]
            elif word not in UNKNOWN and not (options.no_values and is_number(word)):
                raise body.error(
                    row,
                    f"has {quoted(cells[row])} under {quoted(headings[column])}, where the rest "
                    "are numbers. Correct it, read it as missing, or skip the column.",
                )
        if {"x", "✓"} & {cell.lower() for cell in set(cells)}:
            values[:, column] = np.nan_to_num(values[:, column])
    return values, list(notes)


def _codes(columns: list[list[str]], options: ReadOptions) -> tuple[Floats, list[str]]:
    """Answers in words, such as votes, can only be equal or not."""
    words = sorted({cell for cells in columns for cell in cells} - options.no_values)
    codes = {word: code for code, word in enumerate(words) if word.lower() not in UNKNOWN}
    values = np.array([[codes.get(cell, np.nan) for cell in cells] for cells in columns]).T
    return values, ["The table holds words, so only the share of equal values has a meaning."]


def _remarks(values: Floats, headings: list[str], options: ReadOptions) -> Iterator[str]:
    if gaps := int(np.isnan(values).sum()):
        yield f"{count(gaps, 'value')} missing: each pair is compared on those that both have."
    named = enumerate(headings if options.skip is None else ())
    if codes := [name for column, name in named if _is_code(name, values[:, column])]:
        # Choosing any column to skip ends this doubt, so it names them all.
        yield Doubt(
            f"The column {listed(codes)} counts as a measurement, but it looks like a code."
            if len(codes) == 1
            else f"The columns {listed(codes)} count as measurements, but they look like codes.",
            Correction("Skip it" if len(codes) == 1 else "Skip them", {"skip": tuple(codes)}),
        )
    for code in (x for x in (-999, -99, -9999) if str(x) not in options.settled):
        if (values == code).sum() > 1 and not ((values < code / 10) & (values != code)).any():
            yield Doubt(
                f"The value {code} counts as a measurement, but it looks like a code for none.",
                *missing_corrections(options, str(code), noun="measurement"),
            )


def _is_code(heading: str, values: Floats) -> bool:
    is_named = _CLASS.fullmatch(key(heading)) or is_id_heading(heading)
    return bool(is_named) and not (np.nan_to_num(values) % 1).any()


def _level_doubts(values: Floats) -> Iterator[Doubt]:
    """Genes, for one, differ far more in their level than in how they rise and fall."""
    if min(values.shape) < _FEWEST_FOR_PROFILES:
        return
    known = np.ma.masked_invalid(values[:: 1 + len(values) // _MOST_FOR_ALL_PAIRS])
    with np.errstate(all="ignore"):
        scores = (known - known.mean(axis=0)) / known.std(axis=0)
        share = float(np.ma.filled(scores.mean(axis=1).var(), 0.0))
    if share > _MOSTLY:
        yield Doubt(
            "The rows differ mostly in their overall level, so distance groups high rows with high "
            "and low with low. Correlation groups those that rise and fall together.",
            Correction("Use correlation", {"measure": "pearson"}),
            Correction("Keep distance", {"measure": "euclidean"}),
        )
