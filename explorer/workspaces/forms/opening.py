"""Opening a table of one's own: a preview of what was guessed, which the user can correct."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import isnan
from typing import Any

from ....algorithms.errors import InputError
from ....algorithms.forms import MAX_ENTITIES, Table, guess_kind
from ....algorithms.phrases import brief, count
from ....algorithms.progress import Progress
from ....datasets.readers import ReadOptions, read_table
from ...app.app import App
from ...render.elements import Child, Element, html, icon
from ...ui.controls import alert, button, dialog, file_input, hint, select, switch, text_box

_LANE = "reading a table"
_KINDS = {
    "features": "Features: each column is something measured",
    "similarity": "Similarities: larger is more alike",
    "distance": "Distances: larger is further apart",
    "relation": "A relation: ties from the row to the column",
}
_HEADERS = {None: "Guess", True: "Names of the columns", False: "Data"}
_SAMPLE = "animal,legs,flies,swims\nduck,2,1,1\nhen,2,1,0\notter,4,0,1"
_ROWS, _COLUMNS = 6, 12


@dataclass(frozen=True)
class _Request:
    name: str
    data: bytes
    kind: str | None = None
    header: bool | None = None
    transposed: bool = False


@dataclass(frozen=True)
class _Outcome:
    kind: str = "features"
    table: Table | None = None
    problem: str = ""


class TableOpening:
    """It outlives its closing, so that the same file can be read in another way."""

    def __init__(self, app: App, take: Callable[[Table], object]) -> None:
        self._app, self._take = app, take
        self._request: _Request | None = None
        self._outcome, self._pasted = _Outcome(), ""

    def element(self) -> Element:
        app, table = self._app, self._outcome.table
        reading = app.jobs.running(_LANE) is not None
        problem = app.error or self._outcome.problem
        use = partial(self._use, table) if table and not reading else None
        return dialog(
            "Open a table",
            app.close_dialog,
            self._guesses(self._request) if self._request else self._sources(),
            alert(problem),
            _preview(table) if table else None,
            footer=(
                html("span.hint.grow", "Reading…" if reading else "", role="status"),
                button("Cancel", app.close_dialog),
                button("Find its form", use, style="primary"),
            ),
        )

    def _sources(self) -> Child:
        shape = f"CSV, text or Excel, with a row of numbers for each of 3 to {MAX_ENTITIES} things."
        picker = file_input("Table file", self._app.request.most_bytes, self._receive)
        invitation = html("strong", "Choose a table, or drop it here"), html("span.hint", shape)
        keep = partial(setattr, self, "_pasted")
        return (
            html("label.dropzone", icon("upload"), invitation, picker),
            hint("…or paste it, from a spreadsheet for instance:"),
            text_box("Pasted table", self._pasted, keep, True, rows=5, placeholder=_SAMPLE),
            button("Read the pasted table", self._paste if self._pasted.strip() else None),
        )

    def _guesses(self, request: _Request) -> Child:
        def correct(name: str, value: Any) -> None:
            self._read(replace(request, **{name: value}))

        kind = request.kind or self._outcome.kind
        headers = {text: header for header, text in _HEADERS.items()}
        return (
            html(
                ".row",
                html("strong.grow.clip", request.name),
                button("Another table", self._start_again),
            ),
            html(
                ".fields.table-guesses",
                select("Kind of table", kind, _KINDS, partial(correct, "kind"), inline=False),
                select(
                    "The first row holds",
                    _HEADERS[request.header],
                    {text: text for text in headers},
                    lambda text: correct("header", headers[text]),
                    inline=False,
                ),
            ),
            switch("Swap rows and columns", request.transposed, partial(correct, "transposed")),
        )

    def _paste(self) -> None:
        self._receive("Pasted table", self._pasted.encode())

    def _receive(self, name: str, data: bytes) -> None:
        self._read(_Request(name, data))

    def _read(self, request: _Request) -> None:
        def fail(message: str) -> None:
            self._outcome = _Outcome(problem=message)

        self._request, settle = request, partial(setattr, self, "_outcome")
        self._app.jobs.start(_LANE, partial(_outcome, request), settle, fail)

    def _start_again(self) -> None:
        self._app.jobs.cancel(_LANE)
        self._request, self._outcome = None, _Outcome()

    def _use(self, table: Table) -> None:
        self._take(table)
        self._app.close_dialog()


def _outcome(request: _Request, progress: Progress) -> _Outcome:
    frame = read_table(request.data, request.name, ReadOptions(header=request.header))
    frame = frame.T if request.transposed else frame
    progress.check()
    kind = request.kind or guess_kind(frame)
    try:
        return _Outcome(kind, Table.from_frame(frame, kind, request.name))
    except InputError as error:
        return _Outcome(kind, problem=str(error))


def _preview(table: Table) -> Child:
    head = html("tr", html("td"), [html("th", name) for name in table.columns[:_COLUMNS]])
    rows = [
        html("tr", html("td", name), [html("td", "?" if isnan(x) else brief(x)) for x in values])
        for name, values in zip(table.names, table.values[:_ROWS, :_COLUMNS], strict=False)
    ]
    size = count(len(table.names), "entity", "entities"), count(len(table.columns), "column")
    grid = html("table", html("thead", head), html("tbody", rows))
    return (
        html(".scroller.framed", grid, tabindex=0, role="group", aria_label="Preview"),
        html(".stack", html("strong", " · ".join(size)), map(hint, table.notes)),
    )
