"""A table that sorts, searches and pages on the server, so that its length does not matter."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from ...algorithms.arrays import Array, Bools, Ints
from ...algorithms.names import natural_order
from ...algorithms.progress import SILENT, Progress
from ..render.elements import Element, html
from .controls import button

Columns: TypeAlias = Mapping[str, Array]
"""Numbers, with NaN for none, or texts in arrays of objects, with None for none."""

_PAGE = 50
_BLOCK = 20_000
"""Rows that are sorted or searched in a moment."""


@dataclass
class Table:
    """The user's sorting, search and page."""

    sort: str | None = None
    descending: bool = False
    search: str = ""
    page: int = 0
    _sorting: bool = False
    _picked: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int64), repr=False)
    _found: tuple[object, tuple[object, ...], Ints] | None = field(default=None, repr=False)

    def look_for(self, text: str) -> None:
        self.search, self.page = text, 0

    def rows(self, columns: Columns) -> Ints:
        """The rows that match the search, in order."""
        if self._found is None or not self._knows(columns):
            self._found = (columns, self.state, self._rows(columns, SILENT))
        return self._found[2]

    def without_rows(self) -> "Table":
        return replace(self, _found=None)

    @property
    def state(self) -> tuple[object, ...]:
        return self.sort, self.descending, self.search

    def slow_work(self, columns: Columns) -> Callable[[Progress], Callable[[], None]] | None:
        """What to do off the page's thread before `rows`. Call its answer on that thread."""
        is_short = len(next(iter(columns.values()))) <= _BLOCK
        if is_short or self._knows(columns) or not (self.sort or self.search):
            return None
        return partial(Table._rows_for, replace(self), self, columns)

    def _rows_for(self, table: "Table", columns: Columns, progress: Progress) -> Callable[[], None]:
        found = columns, self.state, self._rows(columns, progress)
        return partial(setattr, table, "_found", found)

    def _knows(self, columns: Columns) -> bool:
        found = self._found
        return found is not None and found[0] is columns and found[1] == self.state

    def follow(self, picked: Bools) -> None:
        """Given which listed rows are picked: when that changes, turn to a page that has one."""
        places = np.flatnonzero(picked)
        if len(places) and not (self._sorting or np.array_equal(places, self._picked)):
            self.page = self.page if self.page in places // _PAGE else int(places[0]) // _PAGE
        self._picked, self._sorting = places, False

    def pager(self, n_rows: int) -> Element:
        last = max(n_rows - 1, 0) // _PAGE
        self.page = min(self.page, last)
        first = min(self.page * _PAGE + 1, n_rows)
        turn = partial(setattr, self, "page")
        return html(
            ".row",
            html("span.hint.clip", f"{first:,}–{min(first + _PAGE - 1, n_rows):,} of {n_rows:,}"),
            button(
                "Previous page", partial(turn, self.page - 1) if self.page else None, "left", "bare"
            ),
            button(
                "Next page",
                partial(turn, self.page + 1) if self.page < last else None,
                "right",
                "bare",
            ),
        )

    def element(
        self,
        label: str,
        columns: Columns,
        rows: Ints,
        picked: Bools | None = None,
        pick: Callable[[int, bool], object] | None = None,
        tips: Mapping[str, str] | None = None,
    ) -> Element:
        heads = [
            self._head(name, column, (tips or {}).get(name, "")) for name, column in columns.items()
        ]
        start = min(self.page, max(len(rows) - 1, 0) // _PAGE) * _PAGE
        body = [
            _row(columns, row, picked is not None and bool(picked[row]), pick)
            for row in rows[start : start + _PAGE].tolist()
        ]
        table = html("table", html("thead", html("tr", heads)), html("tbody", body))
        return html(".scroller.grow", table, key=label, tabindex=0, role="group", aria_label=label)

    def _head(self, name: str, column: Array, tip: str) -> Element:
        def sort(_: object) -> None:
            first_way = column.dtype != object
            self.descending = not self.descending if self.sort == name else first_way
            self.sort, self.page, self._sorting = name, 0, True

        order = ("descending" if self.descending else "ascending") if self.sort == name else None
        arrow = {"descending": " ↓", "ascending": " ↑", None: ""}[order]
        control = html(
            "button", name + arrow, key=f"sort {name}", type="button", on_click=sort, tip=tip
        )
        return html(
            "th" if column.dtype == object else "th.number", control, scope="col", aria_sort=order
        )

    def _rows(self, columns: Columns, progress: Progress) -> Ints:
        rows = np.arange(len(next(iter(columns.values()))))
        if wanted := self.search.strip().casefold():
            matches = np.zeros(len(rows), dtype=bool)
            for start in range(0, len(rows), _BLOCK):
                progress.report(start / len(rows), "Searching")
                block = slice(start, start + _BLOCK)
                for texts in (x[block].tolist() for x in columns.values() if x.dtype == object):
                    hits = {text for text in set(texts) if text and wanted in text.casefold()}
                    matches[block] |= np.fromiter(map(hits.__contains__, texts), bool, len(texts))
            rows = rows[matches]
        if self.sort is None or self.sort not in columns:
            return rows
        progress.report(0, "Sorting")
        values = columns[self.sort][rows]
        if values.dtype == object:
            order = np.argsort(_ranks(values, progress), kind="stable")
            return rows[order[::-1] if self.descending else order]
        return rows[np.argsort(-values if self.descending else values, kind="stable")]


def _ranks(texts: Array, progress: Progress) -> Ints:
    """Each text's place among the distinct ones, in natural order."""
    known: dict[str, int] = {}
    codes = np.empty(len(texts), dtype=np.int64)
    for start in range(0, len(texts), _BLOCK):
        progress.report(start / len(texts), "Sorting")
        block = texts[start : start + _BLOCK].tolist()
        codes[start : start + _BLOCK] = [known.setdefault(x or "", len(known)) for x in block]
    return np.argsort(natural_order(list(known)))[codes]


def _row(
    columns: Columns, row: int, picked: bool, pick: Callable[[int, bool], object] | None
) -> Element:
    cells: list[Element] = []
    for column in columns.values():
        text = cell_text(column[row])
        # The first cell is a button, which lets the keyboard reach the row.
        content = html("button", text or "–", type="button") if pick and not cells else text
        cells.append(html("td" if column.dtype == object else "td.number", content))
    selector = "tr" + (".pickable" if pick else "") + (".picked" if picked else "")
    return html(selector, cells, key=f"row {row}", on_click=pick and partial(pick, row))


def cell_text(value: object) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    number = float(value)  # type: ignore[arg-type]
    if np.isnan(number):
        return ""
    if number.is_integer() and abs(number) < 1e15:
        return f"{number:.0f}"
    return f"{number:.4g}" if abs(number) < 1000 else f"{number:.6g}"
