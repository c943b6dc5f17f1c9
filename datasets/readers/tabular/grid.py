"""Rows of text cells, each with its line in the file."""

from dataclasses import dataclass, field, replace

from ....algorithms.caching import cached_property
from ....algorithms.errors import InputError
from ..options import PREVIEW_ROWS, Preview

SAMPLE = 300
"""The number of rows that guesses look at."""
_PREVIEW_COLUMNS = 30


@dataclass(frozen=True)
class Grid:
    """Trimmed cells. No row is blank, and rows may differ in length."""

    name: str
    rows: list[list[str]]
    lines: list[int]
    unit: str = "Line"
    usual_decimal: str = "."
    comments: tuple[str, ...] = ()
    """The comment lines above the table."""
    notes: tuple[str, ...] = ()
    text: str = field(default="", repr=False)
    """The delimited text, if there was one."""

    def singles_out(self, cell: str) -> bool:
        """Whether this cell is quoted in a file that does not quote all, which makes it a text."""
        return not self.text.startswith('"') and f'"{cell}"' in self.text

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def place(self, row: int) -> str:
        return f"{self.unit} {self.lines[row]} of {self.name}"

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.place(row)} {cause}")

    def column(self, index: int, limit: int | None = None) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows[:limit]]

    def cut(self, start: int, stop: int | None = None, *notes: str) -> "Grid":
        rows, lines = self.rows[start:stop], self.lines[start:stop]
        return replace(self, rows=rows, lines=lines, notes=(*self.notes, *notes))

    def names(self, header: bool) -> tuple[str, ...]:
        """A distinct name for each column: its heading, or else its number."""
        names: dict[str, None] = {}
        for index in range(self.width):
            name = self.rows[0][index] if header and index < len(self.rows[0]) else ""
            name = name or f"{'column ' if header else ''}{index + 1}"
            while name in names:
                name += f" ({index + 1})"
            names[name] = None
        return tuple(names)

    def preview(self, header: bool) -> Preview:
        names = self.names(header)[:_PREVIEW_COLUMNS]
        rows = self.rows[header : header + PREVIEW_ROWS]
        return (names, *((*row, *[""] * len(names))[: len(names)] for row in rows))


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …"""
    return any(cells == [str(first + step) for step in range(len(cells))] for first in (0, 1))


def filled(row: list[str]) -> int:
    return len(row) - row.count("")
