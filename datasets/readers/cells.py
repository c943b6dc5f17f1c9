"""Cells as values: words that only pad, and whole numbers written with .0."""

import math
import re
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from ...algorithms.arrays import Array
from ...algorithms.attributes import as_column
from .nodes import clean
from .numerals import UNKNOWN, decimal_mark, number

PADDING = frozenset({"NA", "#N/A", "N/A", "NaN", "nan", "NULL", "<NA>", "\\N"})
"""What R, Excel, pandas and databases write where there is no value."""

_WHOLE = re.compile(r"-?\d+")
_POINT_ZERO = re.compile(r"-?\d+\.0")
_CODE = re.compile(r"[A-Z]{2}")


def attribute_values(
    cells: Sequence[str], usual_decimal: str = ".", literal: Collection[str] = ()
) -> list[object]:
    """Cells as values. Padding is unknown, and among numbers a comma may be a decimal mark."""
    distinct = set(cells)
    mark, _ = decimal_mark(sorted(distinct), None, usual_decimal)
    known = {cell for cell in distinct if cell.lower() not in UNKNOWN or cell in literal}
    values: dict[str, object]
    if not known or any(math.isnan(number(cell, mark)) for cell in known):
        padding = padding_among(distinct).difference(literal)
        values = {cell: clean(cell) or None for cell in distinct - padding}
    else:
        # Digits alone stay text here, so that a code such as 007 keeps its zeros.
        values = {cell: cell if cell.isdecimal() else number(cell, mark) for cell in known}
    return [values.get(cell) for cell in cells]


def attribute_column(cells: Sequence[str], usual_decimal: str = ".") -> Array:
    places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    column = as_column(attribute_values(list(places), usual_decimal))
    taken: Array = column[np.fromiter(map(places.__getitem__, cells), np.int64, len(cells))]
    return taken


def padding_among(values: Collection[str]) -> frozenset[str]:
    """The words that mean no value here. Among codes such as DE, NA may be one."""
    others = (value for value in values if value and value not in PADDING)
    are_codes = _CODE.fullmatch(next(others, "")) and all(map(_CODE.fullmatch, others))
    return PADDING - {"NA"} if are_codes else PADDING


def padding_ids(names: Collection[str]) -> set[str]:
    """The one padding word among ids that are otherwise all numbers."""
    words = {word for word in (*PADDING, "null", "None") if word in names}
    others = (name for name in names if name not in words)
    if len(words) == 1 < len(names) and not any(math.isnan(number(x)) for x in others):
        return words
    return set()


def have_point_zero(ids: Iterable[str]) -> bool:
    """Whether every id is written like 2.0, as pandas writes a column with a gap."""
    return all(map(_POINT_ZERO.fullmatch, ids))


def are_whole(ids: Iterable[str]) -> bool:
    return all(map(_WHOLE.fullmatch, ids))
