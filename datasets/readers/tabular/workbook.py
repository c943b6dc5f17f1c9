"""Excel and OpenDocument workbooks, read by calamine once their size is known to be safe."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain
from typing import Any

from ....algorithms.doubts import Doubt
from ....algorithms.errors import InputError, look_up
from ....algorithms.phrases import count
from ..archives import Archive, is_zip
from ..assembly import cell_text
from ..limits import check_cells
from ..reader import File
from . import old_excel
from . import sheet_layout as layout
from .grid import Grid
from .sheet_layout import Rows
from .sheet_xml import PACKED, UNCALCULATED, Merge, Place, Prepared, prepared

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_PADDED = 50


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    hidden: bool
    uncalculated: list[Place]
    """Formulas with no stored value. The grid has an empty cell for each, and a doubt."""


def is_workbook(data: bytes) -> bool:
    if not is_zip(data):
        return data.startswith(_OLD_EXCEL)
    return bool({"xl/workbook.xml", "content.xml"} & set(Archive(data, "The file").names))


def sheets(file: File) -> dict[str, Sheet]:
    """Every sheet that has a cell."""
    book = prepared(file) if is_zip(file.data) else Prepared(file.data)
    found = {
        name: _sheet(f'sheet "{name}" of {file.name}', hidden, cells, merges, book)
        for name, hidden, cells, merges in _contents(book, file.name)
    }
    if not any(sheet.grid.rows for sheet in found.values()):
        for sheet in found.values():
            if sheet.uncalculated:
                raise InputError(formula_message(sheet.uncalculated, sheet.grid.name))
        raise InputError(f"{file.name} is empty; it needs a row for each edge, or a matrix.")
    return {name: sheet for name, sheet in found.items() if sheet.grid.rows}


def one_sheet(file: File, likely: str = "") -> Grid:
    """The sheet that the user chose, or a shown one whose name matches `likely`, or the fullest."""
    found = sheets(file)
    if file.options.part is not None:
        return look_up(found, file.options.part, "sheet").grid

    def rank(name: str) -> tuple[bool, bool, int]:
        return not found[name].hidden, bool(re.search(likely, name, re.I)), area(found[name].grid)

    return found[max(found, key=rank)].grid


def area(grid: Grid) -> int:
    return len(grid.rows) * (grid.width - 1)


def formula_message(places: list[Place], name: str) -> str:
    return (
        f"In {name}, no value is stored for {count(len(places), 'formula')}, first in cell "
        f"{layout.address(places[0])}. Open the workbook in Excel or LibreOffice and save it again."
    )


def _contents(book: Prepared, name: str) -> Iterator[tuple[str, bool, list[Any], list[Merge]]]:
    """Each sheet's name, whether it is hidden, its cells and its merged ranges."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if book.data.startswith(_OLD_EXCEL) and old_excel.needs_care(book.data):
            yield from old_excel.contents(book.data, name)
            return
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(book.data))
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                merges = book.merges.get(about.name) or sheet.merged_cell_ranges or []
                cells = sheet.to_python(skip_empty_area=False)
                yield about.name, about.visible != SheetVisibleEnum.Visible, cells, merges
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    # A panic of calamine's Rust code is not an Exception.
    except BaseException as error:
        raise InputError(
            f"{name} cannot be opened as a workbook ({error}). "
            "Save it again as .xlsx or CSV, without a password."
        ) from None


def _sheet(
    name: str, hidden: bool, cells: Sequence[Sequence[object]], merges: list[Merge], book: Prepared
) -> Sheet:
    first = cells[0][0] if cells and cells[0] else None
    if isinstance(first, str) and first.startswith(PACKED):
        values = chain.from_iterable(cells)
        next(values)
        places = book.places[int(first.removeprefix(PACKED))]
        rows, notes = _placed(zip(places, map(_text, values), strict=False), name)
    else:
        used = ((at, row) for at, row in enumerate(cells) if row.count("") < len(row))
        rows = {at: texts for at, row in used if any(texts := [_text(cell) for cell in row])}
        regular = len(set(map(len, rows.values()))) == 1 and not layout.may_have_strays(rows)
        rows, notes = (rows, []) if regular else _placed(_filled(rows), name)
    if uncalculated := _take_uncalculated(rows):
        notes.append(Doubt(formula_message(uncalculated, name)))
    merges, header_notes = layout.join_header(rows, merges)
    notes += [*header_notes, *layout.fill_merged(rows, merges, name)]
    grid = Grid(name, list(rows.values()), [at + 1 for at in rows], "Row", notes=tuple(notes))
    return Sheet(grid, hidden, uncalculated)


def _filled(rows: Rows) -> Iterator[tuple[Place, str]]:
    return (((y, x), text) for y, row in rows.items() for x, text in enumerate(row) if text)


def _placed(cells: Iterable[tuple[Place, str]], name: str) -> tuple[Rows, list[str]]:
    """Rows from single cells, without stray ones. Those of a wide sheet may differ in length."""
    texts = {place: text for place, text in cells if text}
    strays = layout.strays(list(texts))
    kept = sorted(texts.keys() - strays)
    widths = {row: column + 1 for row, column in kept}
    least = min(max(widths.values(), default=0), _PADDED)
    check_cells(sum(widths.values()), name)
    rows = {row: [""] * max(width, least) for row, width in widths.items()}
    for place in kept:
        rows[place[0]][place[1]] = texts[place]
    return rows, [layout.stray_note(strays, name)] if strays else []


def _take_uncalculated(rows: Rows) -> list[Place]:
    places = []
    for number in [number for number, row in rows.items() if UNCALCULATED in row]:
        places += [(number, at) for at, text in enumerate(rows[number]) if text == UNCALCULATED]
        rows[number] = ["" if text == UNCALCULATED else text for text in rows[number]]
        if not any(rows[number]):
            del rows[number]
    return places


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip() if cell.isascii() else cell_text(cell)
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, datetime) else cell_text(cell)
