"""Opening a file: what was guessed and what is in doubt, which the user can correct."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ....algorithms.doubts import Correction
from ....algorithms.errors import InputError
from ....algorithms.network import Network
from ....algorithms.phrases import brief, count, megabytes, shortened
from ....algorithms.progress import Progress
from ....datasets.readers import READERS, ChoiceError, Reading
from ....datasets.readers.node_table import node_headings
from ...app.app import READING, App
from ...model.openings import opening_data
from ...pipeline.reading import Files, Named
from ...render.elements import Child, Element, html, icon
from ...sessions.files import is_session, read_session
from ...ui.controls import button, dialog, file_input, hint, text_box
from ...ui.doubts import doubt_box
from ...ui.progress import meter
from .reading_controls import further_controls, main_controls
from .recent_work import recent_work
from .sketch import sketch
from .table_shapes import shape_question

_SKETCHING = "sketch"

_KINDS = (
    "A spreadsheet, a bibliography, a saved session, or a network from Gephi, Cytoscape, "
    "VOSviewer, Pajek and most other programs."
)


@dataclass(frozen=True)
class _Outcome:
    files: Files | None = None
    reading: Reading | ChoiceError | None = None
    network: Network | None = None
    problem: str = ""
    node_columns: tuple[str, ...] = ()


class Opening:
    def __init__(self, app: App, name: str = "", data: bytes | None = None) -> None:
        self._app = app
        self._files: Files | None = None
        self._outcome, self._pasted = _Outcome(), ""
        self._shapes: tuple[Correction, ...] = ()
        self._sketch: Element | None = None
        self._asked: dict[str, Any] = {}
        if data is not None:
            self._take(name, data)

    def element(self) -> Element:
        app, outcome = self._app, self._outcome
        busy = app.jobs.running(READING) is not None
        uploaded = app.dom_host.uploaded
        status = "Receiving the file…" if uploaded else "Reading…" * busy
        problem = app.error or outcome.problem
        ready = outcome.network is not None and not busy
        return dialog(
            "Open a network",
            self._close,
            self._chosen(self._files) if self._files else self._choosing(),
            html("p.problem", problem, role="alert") if problem else None,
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
                _preview(reading.preview) or html("div"),
                (self._sketch or html(".sketch.framed")) if network else None,
                key="previews",
            ),
            _summary(network) if network else None,
            further_controls(
                reading, files.options, self._asked, self._outcome.node_columns, self._correct
            ),
        ]

    def _take(self, name: str, data: bytes) -> None:
        nodes = None if self._files is None else self._files.nodes
        self._files, self._outcome, self._shapes = Files((name, data), nodes), _Outcome(), ()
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
        self._files, self._outcome = None, _Outcome()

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
            self._outcome, self._asked = _Outcome(problem=message), {}

        if self._files is not None:
            self._app.jobs.cancel(_SKETCHING)
            work = partial(_read, self._files, self._outcome.reading)
            self._app.jobs.start(READING, work, self._show, fail)

    def _show(self, outcome: _Outcome) -> None:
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


def _read(files: Files, last: Reading | ChoiceError | None, progress: Progress) -> _Outcome:
    # After a correction that fails, the controls stay, so that it can be taken back.
    reading, columns = last, tuple[str, ...]()
    try:
        files, reading = _with_shape_chosen(files, files.read_as_job(progress))
        columns = () if files.nodes is None else node_headings(files.nodes[1], files.nodes[0])
        network = files.joined(_with_time_doubts(reading.network))
    except ChoiceError as error:
        return _Outcome(files, error if reading is last else reading, None, str(error), columns)
    except InputError as error:
        return _Outcome(files, reading, None, str(error), columns)
    if network.n_nodes == 0:
        return _Outcome(files, reading, None, f"{files.network[0]} holds no node.")
    return _Outcome(files, reading, network, node_columns=columns)


def _with_time_doubts(network: Network) -> Network:
    """The app shows the times of any network that has them, so it asks about them at once."""
    with suppress(InputError):
        if doubts := network.given_rows.times.doubts:
            return network.with_notes(*doubts)
    return network


def _time_facts(network: Network) -> Iterator[str]:
    rows = network.given_rows
    try:
        if rows.time and rows.times.are_known:
            yield "times from {} to {}".format(*map(rows.times.text, rows.times.extent))
    except InputError as error:
        yield f"no times: {error}"


def _with_shape_chosen(files: Files, reading: Reading) -> tuple[Files, Reading]:
    """The dialog itself asks what a table holds, so a shape that is made needs no doubt too."""
    shape = reading.choices.shape
    if files.options.shape is not None or reading.network.recipe is None or not reading.shapes:
        return files, reading
    guess = reading.shapes[0].options
    doubts = [x for x in reading.network.doubts if guess not in [c.options for c in x.corrections]]
    network = replace(reading.network, doubts=tuple(doubts))
    files = replace(files, options=replace(files.options, **{**guess, "shape": shape}))
    return files, replace(reading, network=network)


def _preview(rows: tuple[tuple[str, ...], ...]) -> Element | None:
    if not rows:
        return None
    head = html("thead", html("tr", [html("th" if cell else "td", cell) for cell in rows[0][:30]]))
    body = html(
        "tbody",
        [html("tr", [html("td", shortened(cell, 40)) for cell in row[:30]]) for row in rows[1:]],
    )
    return html(
        ".scroller.framed",
        html("table", head, body),
        tabindex=0,
        role="group",
        aria_label="Preview",
    )


def _summary(network: Network) -> Element:
    facts = [count(network.n_nodes, "node"), count(network.n_edges, "edge")]
    facts.append("directed" if network.directed else "undirected")
    if network.weighted:
        facts.append(f"weights from {brief(network.weight.min())} to {brief(network.weight.max())}")
    if network.attributes:
        facts.append(
            f"attributes: {', '.join(list(network.attributes)[:5])}"
            + ", …" * (len(network.attributes) > 5)
        )
    if network.edge_attributes:
        facts.append(f"edge columns: {', '.join(list(network.edge_attributes)[:5])}")
    facts += _time_facts(network)
    notes = network.remarks[len(network.doubts) :]
    return html(".stack", html("strong", " · ".join(facts)), hint(" ".join(notes)), key="summary")
