"""A table of numbers about entities: their features, similarities, distances or relations."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ...algorithms.errors import InputError
from .archives import decompressed
from .options import ReadOptions
from .reader import File
from .tabular.delimited import choose_delimiter, split
from .tabular.headers import has_column_labels
from .tabular.matrix import check_labels, matrix_of
from .tabular.trimming import trimmed
from .tabular.workbook import is_workbook, one_sheet

if TYPE_CHECKING:
    from pandas import DataFrame


def read_table(data: bytes, filename: str, options: ReadOptions = ReadOptions()) -> "DataFrame":
    """Entities in rows, named by text, with float cells and NaN where one is empty or unknown.

    Unnamed rows take the columns' names if the table is square, and otherwise numbers from 1.
    `attrs["notes"]` holds sentences on what was guessed.
    """
    from pandas import DataFrame

    file = decompressed(File(data, filename, options))
    if is_workbook(file.data):
        grid = trimmed(one_sheet(file))
    else:
        grid = trimmed(split(file, choose_delimiter(file), file.text))
        grid = replace(grid, notes=(*file.decoded.notes, *grid.notes))
    header = has_column_labels(grid) if options.header is None else options.header
    matrix = matrix_of(grid, header, options.decimal)
    height, width = matrix.values.shape
    if not height or not width:
        raise InputError(f"{grid.name} has no numbers; it needs a row of them for each entity.")
    rows, columns = matrix.rows, matrix.columns
    if height == width:
        rows, columns = rows or columns, columns or rows
    check_labels(replace(matrix, rows=rows, columns=None))
    frame = DataFrame(matrix.values, rows or _numbered(height), columns or _numbered(width))
    frame.attrs["notes"] = (*grid.notes, *matrix.notes)
    return frame


def _numbered(size: int) -> list[str]:
    return [str(index + 1) for index in range(size)]
