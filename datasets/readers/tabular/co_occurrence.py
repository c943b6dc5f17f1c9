"""A table whose cells list items, as a network of the items that are listed together."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np
import scipy

from ....algorithms.arrays import Floats, Ints, Sparse
from ....algorithms.attributes import is_numeric
from ....algorithms.columns import Columns
from ....algorithms.doubts import Correction, Doubt
from ....algorithms.errors import InputError
from ....algorithms.names import natural_order
from ....algorithms.phrases import count
from ....algorithms.recipes.incidence import CoOccurrence
from ....algorithms.remaking import build
from ..cells import attribute_column, padding_among
from ..headings import find, list_rank, time_column
from ..nodes import clean
from ..options import ChoiceError, Reading, ReadOptions, column_number, offering
from ..reader import listed, quoted
from ..spellings import respellings, spelling_corrections, spelt_alike
from .grid import SAMPLE, Grid
from .items import NO_ITEMS, choose_separator, holds_lists, split_column

MAX_ITEMS = 1000
"""The most items in one cell, which then makes half a million ties."""
_LONG = 100
_MOST_KEPT = 8
_YEARS = ("year", "publicationyear", "py")


def list_columns(grid: Grid, header: bool) -> list[int]:
    """The columns that hold lists: authors first, then keywords, then the rest."""
    names, body = grid.names(header)[:300], grid.cut(header, header + SAMPLE)
    found = [x for x, name in enumerate(names) if holds_lists(name, body.column(x))]
    return sorted(found, key=lambda x: rank if (rank := list_rank(names[x])) is not None else 99)


def read_co_occurrence(grid: Grid, header: bool, options: ReadOptions) -> Reading:
    names, body = grid.names(header), grid.cut(header)
    if options.column is None:
        column = next(iter(list_columns(grid, header)), None)
    else:
        column = column_number(names, options.column)
    if column is None:
        used = _numbered_columns(names) if header else list(range(len(names)))
        title, choices = ", ".join(names[x] for x in used[:3]) + ", …", ReadOptions()
        lists = [[row[x] for x in used if x < len(row)] for row in body.rows]
        written, sizes = list(chain.from_iterable(lists)), list(map(len, lists))
    else:
        cells = body.column(column)
        separator = choose_separator(cells[: 10 * SAMPLE], options.separator)
        used, title = [column], names[column]
        choices = ReadOptions(column=title, separator=separator)
        written, sizes = split_column(cells, separator)
    choices = replace(choices, counting=options.counting or "full")
    with offering(choices):
        items, table, notes = _incidence(written, sizes, options)
        table = _within_limit(table, body, options, notes)
        columns = _row_columns(body, names, used, options)
        recipe = CoOccurrence(items, table, title, str(choices.counting), columns)
        network = build(recipe, _item_attributes(recipe))
    if not network.n_edges:
        others = (names[x] for x in list_columns(grid, header)[:3] if x != column)
        notes.append(
            Doubt(
                f"No cell lists two items under {quoted(title)}; the separator may be another.",
                *(Correction(f"Tie the items under {quoted(x)}", {"column": x}) for x in others),
            )
        )
    return Reading(network.with_notes(*notes, *_long_list_doubts(recipe, options)), choices)


def _numbered_columns(names: tuple[str, ...]) -> list[int]:
    """The longest run of headings like "Author 1", "Author 2"; or else all columns."""
    stems = [re.sub(r"\d+$", "", name) for name in names]
    stem, size = Counter(stems).most_common(1)[0]
    return [x for x, each in enumerate(stems) if each == stem or size == 1]


def _incidence(
    written: list[str], sizes: list[int], options: ReadOptions
) -> tuple[tuple[str, ...], Sparse, list[str]]:
    """The items in natural order, a table of which row lists which, and notes."""
    texts, codes = _numbered(list(map(str.strip, written)))
    absent = {"", *options.no_values, *(NO_ITEMS | padding_among(texts)) - options.literals}
    spelt, notes = [text if text.isascii() else clean(text) for text in texts], list[str]()
    if options.spellings == "merge":
        merged = respellings(Counter(map(spelt.__getitem__, codes.tolist())))
        spelt = [merged.get(text, text) for text in spelt]
        notes += [f"Merged {count(len(merged), 'spelling')}."] if merged else []
    if spelt != texts:
        texts, same = _numbered(spelt)
        codes = same[codes]
    order = natural_order(texts)
    order = order[~np.fromiter(map(absent.__contains__, texts), np.bool_, len(texts))[order]]
    items, rank = list(map(texts.__getitem__, order.tolist())), np.full(len(texts), -1)
    rank[order] = np.arange(len(order))
    codes, rows = rank[codes], np.repeat(np.arange(len(sizes)), sizes)
    cells = rows[codes >= 0].astype(np.int32), codes[codes >= 0].astype(np.int32)
    table = scipy.sparse.csr_array((np.ones(len(cells[0])), cells), shape=(len(sizes), len(items)))
    table.data[:] = 1
    variants, pair = spelt_alike(items) if options.spellings is None else (0, [])
    if variants:
        sentence = (
            f"Some items differ only in case or spacing, such as {listed(pair)} "
            f"({variants:,} in all); they count as different nodes."
        )
        notes.append(
            Doubt(sentence, *spelling_corrections()) if 100 * variants > len(items) else sentence
        )
    return tuple(items), table, notes


def _numbered(texts: list[str]) -> tuple[list[str], Ints]:
    """The distinct texts in order of appearance, and each text's place among them."""
    seen: dict[str, int] = {}
    firsts = np.fromiter(map(seen.setdefault, texts, range(len(texts))), np.int64, len(texts))
    return list(seen), (np.cumsum(firsts == np.arange(len(texts))) - 1)[firsts]


def _within_limit(table: Sparse, body: Grid, options: ReadOptions, notes: list[str]) -> Sparse:
    sizes = np.diff(table.indptr)
    if options.max_items is not None and (long := sizes > options.max_items).any():
        rows = count(int(long.sum()), "row")
        notes.append(f"Made no ties from {rows} with over {options.max_items:,} items.")
        table = scipy.sparse.csr_array(table * ~long[:, None])
        table.eliminate_zeros()
        sizes = np.diff(table.indptr)
    if sizes.max(initial=0) > MAX_ITEMS:
        raise ChoiceError(
            f"{body.place(int(sizes.argmax()))} lists {sizes.max():,} items, and the limit is "
            f"{MAX_ITEMS:,} to a cell. Leave out the longest lists.",
            corrections=(_leave_out(),),
        )
    return table


def _leave_out() -> Correction:
    return Correction(f"Leave out lists of over {_LONG} items", {"max_items": _LONG})


def _long_list_doubts(recipe: CoOccurrence, options: ReadOptions) -> Iterator[Doubt]:
    long = recipe.sizes[recipe.sizes > _LONG]
    chosen = options.counting is not None or options.max_items is not None
    if not chosen and long @ (long - 1) > recipe.n_pairs and 10 * len(long) < len(recipe.sizes):
        yield Doubt(
            f"Most ties come from {count(len(long), 'row')} with over {_LONG} items.",
            Correction("Count long lists for less", {"counting": "fractional"}),
            _leave_out(),
        )


def _row_columns(
    body: Grid, names: tuple[str, ...], used: list[int], options: ReadOptions
) -> Columns:
    """The columns that the ties inherit: times, and short values that recur."""
    timed = (
        time_column(names) if options.time is None else names[column_number(names, options.time)]
    )
    kept = {names.index(name) for name in (timed, find(names, _YEARS)) if name is not None}
    for index in range(min(len(names), 300)):
        cells = [cell for cell in body.column(index, SAMPLE) if cell]
        recurring = len(set(cells)) < max(len(cells) // 2, 10) and len(set(cells)) > 1
        if recurring and max(map(len, cells)) < 150 and len(kept) < _MOST_KEPT:
            kept.add(index)
    if options.time is not None and names.index(str(timed)) in used:
        raise InputError(f"Column {quoted(timed)} cannot hold both the items and the times.")
    return Columns(
        {
            names[index]: partial(attribute_column, body.column(index), body.usual_decimal)
            for index in sorted(kept - set(used))
        }
    )


def _item_attributes(recipe: CoOccurrence) -> dict[str, Floats]:
    attributes = {"count": recipe.table.sum(axis=0)}
    year = find(recipe.columns, _YEARS)
    if year is not None and is_numeric(years := recipe.columns[year]):
        with np.errstate(invalid="ignore"):
            means = (np.nan_to_num(years) @ recipe.table) / (np.isfinite(years) @ recipe.table)
        attributes["mean year"] = means.round(2)
    return attributes
