"""Tables as CSV or Excel, in which no text can act as a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from ...algorithms.arrays import Array
from ...algorithms.attributes import number_text
from ...algorithms.errors import InputError, look_up
from ...algorithms.progress import SILENT, Progress
from .blocks import MARK, all_ascii, spans

if TYPE_CHECKING:
    from pandas import DataFrame

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_OF_A_FORMULA = re.compile(r"[\t\r=+\-@＝＋－＠]")
_SIGNED_NUMBER = re.compile(r"[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_EXCEL_ROWS, _EXCEL_COLUMNS = 1_048_576, 16_384
_FITTED_CELLS = 200_000
"""A larger workbook is not held in memory, without which its columns cannot be fitted."""

Tables: TypeAlias = "Mapping[str, DataFrame | Mapping[str, Array]]"
_Sheets: TypeAlias = Mapping[str, list[tuple[str, Array]]]


def table_blocks(tables: Tables, format: str, progress: Progress = SILENT) -> Iterator[bytes]:
    """The tables as "xlsx", one to a sheet, or as "csv", one below the other under their names.

    An index is written as the first column unless it only counts the rows.
    """
    write = look_up({"csv": _csv, "xlsx": _excel}, format, "table format")
    return write({name: _columns(table) for name, table in tables.items()}, progress)


def table_bytes(tables: Tables, format: str) -> bytes:
    return b"".join(table_blocks(tables, format))


def marked(text: str) -> bytes:
    return (text if text.isascii() else MARK + text).encode()


def neutralised(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would take it for a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def _columns(table: "DataFrame | Mapping[str, Array]") -> list[tuple[str, Array]]:
    if isinstance(table, Mapping):
        return list(table.items())
    if table.index.name is not None or table.index.dtype.kind != "i":
        table = table.reset_index(names=str(table.index.name or ""), allow_duplicates=True)
    return [
        (
            str(name),
            column.to_numpy()
            if column.dtype == float
            else column.astype(object).where(column.notna(), "").to_numpy(),
        )
        for name, column in table.items()
    ]


def _length(columns: list[tuple[str, Array]]) -> int:
    return len(columns[0][1]) if columns else 0


def _cell(value: object) -> str | float:
    if value is None or value != value:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return value if math.isfinite(value) else str(value)


def _csv(sheets: _Sheets, progress: Progress) -> Iterator[bytes]:
    named = [each for columns in sheets.values() for each in columns]
    titles = [*(sheets if len(sheets) > 1 else ()), *(name for name, _ in named)]
    if not (all_ascii(titles) and all(all_ascii(x) for _, x in named if x.dtype.kind in "OU")):
        yield MARK.encode()
    for position, (name, columns) in enumerate(sheets.items()):
        if len(sheets) > 1:
            yield _lines([[], [neutralised(name)]][position == 0 :])
        yield _lines([[neutralised(title) for title, _ in columns]])
        for rows in spans(_length(columns), progress):
            yield _lines(zip(*(_csv_cells(column[rows]) for _, column in columns), strict=True))


def _csv_cells(column: Array) -> list[str]:
    if column.dtype.kind == "f":
        distinct, places = np.unique(column, return_inverse=True)
        texts = [neutralised(number_text(x)) if x == x else "" for x in distinct.tolist()]
        return [texts[place] for place in places.tolist()]
    values: list[str] = column.tolist()
    if set(map(type, values)) == {str} and not _OF_A_FORMULA.search("".join(values)):
        return values
    return [neutralised(x) if isinstance(x, str) else number_text(x) for x in map(_cell, values)]


def _lines(rows: Iterable[Iterable[str]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue().encode()


def _excel(sheets: _Sheets, progress: Progress) -> Iterator[bytes]:
    from xlsxwriter import Workbook

    for name, columns in sheets.items():
        if _length(columns) >= _EXCEL_ROWS or len(columns) >= _EXCEL_COLUMNS:
            raise InputError(f'The table "{name}" is too large for Excel; save it as CSV.')
    sizes = [len(columns) * _length(columns) for columns in sheets.values()]
    stream, fitted = io.BytesIO(), sum(sizes) <= _FITTED_CELLS
    # The last tenth is for packing the workbook.
    shares = (0.9 * np.cumsum([0, *sizes]) / max(sum(sizes), 1)).tolist()
    with Workbook(stream, {"in_memory" if fitted else "constant_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for (name, columns), share in zip(sheets.items(), pairwise(shares), strict=True):
            sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", name)[:31])
            sheet.freeze_panes(1, 0)
            for row, cells in enumerate(_rows(columns, progress.part(*share))):
                for column, cell in enumerate(map(_cell, cells)):
                    # A cell typed as text is never evaluated, so it needs no apostrophe.
                    write = sheet.write_string if isinstance(cell, str) else sheet.write_number
                    if cell != "":
                        write(row, column, cell, None if row else bold)
            if fitted:
                sheet.autofit()
    yield stream.getvalue()


def _rows(columns: list[tuple[str, Array]], progress: Progress) -> Iterator[Iterable[object]]:
    yield [name for name, _ in columns]
    for rows in spans(_length(columns), progress):
        yield from zip(*(column[rows].tolist() for _, column in columns), strict=True)
