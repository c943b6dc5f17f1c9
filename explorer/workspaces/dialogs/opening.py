"""Opening a file: what was guessed and what is in doubt, which the user can correct."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ....algorithms.doubts import Correction
from ....algorithms.phrases import megabytes
from ....datasets.readers import READERS, ChoiceError, Reading
from ...app.app import READING, App
from ...model.openings import opening_data
from ...pipeline.reading import Files, Named
from ...render.elements import Child, Element, html, icon
from ...sessions.files import is_session, read_session
from ...ui.controls import alert, button, dialog, file_input, hint, text_box
from ...ui.doubts import doubt_box
from ...ui.progress import meter
from .reading_controls import further_controls, main_controls
from .reading_outcome import Outcome, read_files
from .reading_preview import first_rows, network_summary
from .recent_work import recent_work
from .sketch import sketch
from .table_shapes import shape_question

_SKETCHING = "sketch"

_KINDS = (
    "A spreadsheet, a bibliography, a saved session, or a network from Gephi, Cytoscape, "
    "VOSviewer, Pajek and most other programs."
)


class Opening:
    def __init__(self, app: App, name: str = "", data: bytes | None = None) -> None:
        self._app = app
        self._files: Files | None = None
        self._outcome, self._pasted = Outcome(), ""
        self._shapes: tuple[Correction, ...] = ()
        self._sketch: Element | None = None
        self._asked: dict[str, Any] = {}
        if data is not None:
            self._take(name, data)

    def element(self) -> Element:
        app, outcome = self._app, self._outcome
        busy = app.jobs.running(READING) is not None
        uploaded = app.dom_host.uploaded
        status = "Receiving the file…" if uploaded else "Reading…" if busy else ""
        problem = app.error or outcome.problem
        ready = outcome.network is not None and not busy
        return dialog(
            "Open a network",
            self._close,
            self._chosen(self._files) if self._files else self._choosing(),
            alert(problem),
            self._guesses(self._files, outcome.reading)
            if self._files and outcome.reading
            else None,
            footer=(
                button(
                    "Recipes",
                    partial(app.open_dialog, "manual", "docs/index.md#recipes"),
                    "question",
                    "quiet",
                    tip="How to open a survey, a bibliography, measurements and more",
                ),
                html("span.hint.grow", status, role="status"),
                meter(uploaded or 0) if uploaded or app.jobs.busy(READING) else None,
                button("Cancel", self._close),
                button("Open network", self._open if ready else None, style="primary"),
            ),
            width=900 if self._files else 780,
        )

    def _choosing(self) -> list[Child]:
        most = self._app.request.most_bytes
        formats = ", ".join(dict.fromkeys(reader.title for reader in READERS.values()))
        rows = "source,target,weight\nAda,Ben,2\nBen,Cho,1"
        return [
            html(
                "label.dropzone",
                icon("upload"),
                html("strong", "Choose a file, or drop it here"),
                html("span.hint", f"{_KINDS} Up to {megabytes(most)}.", tip=formats),
                file_input("Network file", most, self._take),
            ),
            hint("…or paste rows, from a spreadsheet for instance:"),
            text_box(
                "Pasted text",
                self._pasted,
                partial(setattr, self, "_pasted"),
                True,
                rows=5,
                placeholder=rows,
            ),
            button("Read the pasted text", self._paste if self._pasted.strip() else None),
            recent_work(self._app),
        ]

    def _chosen(self, files: Files) -> Element:
        most, file = self._app.request.most_bytes, files.network
        nodes = f"Nodes: {files.nodes[0]}" if files.nodes else "Add a node table"
        return html(
            ".row.wrap",
            html("strong.grow.clip", ", ".join(name for name, _ in (file, *files.later))),
            html("label.button", "Another file", file_input("Network file", most, self._take)),
            html(
                "label.button",
                "Add a wave",
                file_input("Further wave", most, self._add_wave),
                tip="A file of the same network at another time",
            ),
            html(
                "label.button",
                nodes,
                file_input("Node table", most, self._join),
                tip="One row a node: its id, then any attributes",
            ),
            button("Remove the node table", partial(self._join, "", None), "close", "bare")
            if files.nodes
            else None,
            button("Edit the text", self._back) if file[1] == self._pasted.encode() else None,
        )

    def _guesses(self, files: Files, reading: Reading | ChoiceError) -> list[Child]:
        network, used = self._outcome.network, reading.choices
        doubts = [(str(doubt), doubt.corrections) for doubt in (network.doubts if network else ())]
        if isinstance(reading, ChoiceError) and reading.corrections:
            doubts = [("There is a way to read it.", reading.corrections)]
        boxes = [
            doubt_box(*doubt, lambda each: self._correct(each.options), key=f"doubt {position}")
            for position, doubt in enumerate(doubts)
        ]
        asks = used.header is not None and used.format not in ("bibtex", "ris")
        shape = used.shape or "edges"
        if network is not None and files.options.shape is None and "mode" in network.attributes:
            shape = "two-mode" if network.given_rows.ends else shape
        return [
            shape_question(shape, self._shapes, self._correct) if asks else None,
            main_controls(reading, files.options, self._asked, self._correct),
            html(".stack", boxes, key="doubts") if boxes else None,
            html(
                ".previews",
                first_rows(reading.preview) or html("div"),
                (self._sketch or html(".sketch.framed")) if network else None,
                key="previews",
            ),
            network_summary(network) if network else None,
            further_controls(
                reading, files.options, self._asked, self._outcome.node_columns, self._correct
            ),
        ]

    def _take(self, name: str, data: bytes) -> None:
        nodes = None if self._files is None else self._files.nodes
        self._files, self._outcome, self._shapes = Files((name, data), nodes), Outcome(), ()
        if is_session(data):
            self._files = None
            self._app.jobs.start(
                READING, partial(read_session, data, name), self._app.open, self._app.fail
            )
        self._read()

    def _paste(self) -> None:
        self._take("Pasted text", self._pasted.encode())

    def _back(self) -> None:
        self._cancel()
        self._files, self._outcome = None, Outcome()

    def _join(self, name: str, data: bytes | None) -> None:
        if self._files is not None:
            nodes: Named | None = None if data is None else (name, data)
            self._files = replace(self._files.corrected({"id": None}), nodes=nodes)
            self._read()

    def _add_wave(self, name: str, data: bytes) -> None:
        if (files := self._files) is not None:
            self._files = replace(
                files.corrected({"time": None}), later=(*files.later, (name, data))
            )
            self._read()

    def _correct(self, changes: Mapping[str, Any]) -> None:
        if self._files is not None and (reading := self._outcome.reading) is not None:
            self._files = self._files.corrected(changes, reading.choices.shape)
            if "shape" not in changes:
                self._asked |= {name: value for name, value in changes.items() if value is not None}
            self._read()

    def _read(self) -> None:
        def fail(message: str) -> None:
            self._outcome, self._asked = Outcome(problem=message), {}

        if self._files is not None:
            self._app.jobs.cancel(_SKETCHING)
            work = partial(read_files, self._files, self._outcome.reading)
            self._app.jobs.start(READING, work, self._show, fail)

    def _show(self, outcome: Outcome) -> None:
        self._outcome, self._files, self._sketch = outcome, outcome.files, None
        self._asked = {}
        if isinstance(outcome.reading, Reading):
            self._shapes = outcome.reading.shapes
        if outcome.network is not None:
            work, draw = partial(sketch, outcome.network), partial(setattr, self, "_sketch")
            self._app.jobs.start(_SKETCHING, work, draw, lambda message: None)

    def _open(self) -> None:
        if self._outcome.network is not None:
            self._app.jobs.cancel(_SKETCHING)
            choose = partial(opening_data, self._outcome.network)
            self._app.jobs.start(READING, choose, self._app.open, self._app.fail)

    def _cancel(self) -> None:
        for lane in (READING, _SKETCHING):
            self._app.jobs.cancel(lane)

    def _close(self) -> None:
        self._cancel()
        self._app.close_dialog()
