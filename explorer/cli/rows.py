"""A command's table, as rows for JSON and as the file that `--out` names."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...algorithms.arrays import Array
from ...algorithms.errors import InputError
from ...datasets.writers.atomic import write_atomically
from ...datasets.writers.tables import table_bytes
from ..model.tables import data_frame

if TYPE_CHECKING:
    from pandas import DataFrame

Out = Annotated[Path | None, Option(help="Write the rows to this .csv or .xlsx file.")]


def check_table_path(out: Path | None) -> None:
    if out is not None and out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f'The rows are a table, so "{out.name}" should end in .csv or .xlsx.')


def write_table(out: Path, sheet: str, table: "DataFrame") -> None:
    write_atomically(out, table_bytes({sheet: table}, out.suffix.lower()[1:]))


def table_rows(columns: Mapping[str, Array], out: Path | None = None) -> list[dict[str, Any]]:
    """The table as JSON holds it, once it is written where `--out` says."""
    if out is not None:
        write_table(out, "rows", data_frame(columns))
    cells = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in cells]
