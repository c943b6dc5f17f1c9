"""The Panel component that shows a tree of elements, with Bokeh plots in its slots."""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from panel.pane.plot import Bokeh
from panel.viewable import Children
from param.parameterized import discard_events

from ...algorithms.errors import InputError
from ...algorithms.phrases import megabytes
from ...assets import FOLDER, asset, scripts_in
from ..render.compat.component import MessagingComponent
from ..render.elements import Element, Handler, difference, encode


@dataclass
class Upload:
    name: str
    size: int
    data: bytearray = field(default_factory=bytearray)

    def within(self, most_bytes: int) -> tuple[str, bytes]:
        if max(self.size, len(self.data)) > most_bytes:
            size, limit = megabytes(max(self.size, len(self.data))), megabytes(most_bytes)
            raise InputError(f"{self.name} is {size}; the limit is {limit}.")
        return self.name, bytes(self.data)


class DomHost(MessagingComponent):
    plots = Children()

    script = "\n".join(
        asset(f"{name}.js")
        for name in (
            *("surface", "tooltip", "hosting", "transfers", "storage", "timeline"),
            *("pointing", "touch", "keyboard", "downloads"),
        )
    ) + scripts_in("motion", "cut")
    style_sheets = tuple(
        asset(path.name)
        for path in sorted(
            FOLDER.glob("*.css"), key=lambda p: (p.stem != "theme", p.stem != "page", p)
        )
    )

    def __init__(self, listen: Callable[[Mapping[str, Any]], None], most_bytes: int, **params: Any):
        """`listen` gets every message from the browser, and passes most of them to `dispatch`."""
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self._listen, self._most_bytes = listen, most_bytes
        self._handlers: dict[str, Mapping[str, Handler]] = {}
        self._shown: Any = None
        self._received = self._answered = 0
        self._upload: Upload | None = None
        self._outbox: list[dict[str, str]] = []
        """Messages that go out with the next display."""
        self.on_storage: Callable[[Mapping[str, Any]], object] = lambda reply: None
        """Gets the browser's answers to `ask_storage`, which are no gestures and draw nothing."""
        self._early_request = ""
        self._on_taken: dict[str, Callable[[], object]] = {}

    @property
    def is_loading(self) -> bool:
        """Whether a browser is connected but has yet to set its plots up."""
        documents = (model.document for model in self.bokeh_models if model.document)
        sessions = (getattr(each.session_context, "session", None) for each in documents)
        return not self._received and any(each and each.connection_count for each in sessions)

    @property
    def uploaded(self) -> float | None:
        """The share of a file that has arrived, while more of it is to come."""
        upload = self._upload
        return None if upload is None else len(upload.data) / max(upload.size, 1)

    def display(self, tree: Element) -> None:
        handlers: dict[str, Mapping[str, Handler]] = {}
        encoded = encode(tree, handlers)
        self._handlers = handlers
        changes = difference(self._shown, encoded)
        if self._received and (changes != 0 or self._answered != self._received):
            self._shown, self._answered = encoded, self._received
            # As text, since Bokeh's own encoder is many times slower than json's.
            self.send({"tree": json.dumps(changes), "answered": self._answered})
        while self._outbox:
            self.send(self._outbox.pop(0))

    def add_plot(self, figure: Any, replacing: Any = None) -> None:
        pane = Bokeh(figure, sizing_mode="stretch_both", margin=0)
        panes = [*(each for each in self.plots if each.object is not replacing), pane]
        models = self.bokeh_models
        if not any(model.document and model.document.session_context for model in models):
            self.plots = panes
            return
        # Panel would add it a tick later, and not at all while the page is still loading.
        with discard_events(self):
            self.plots = panes
        for model in models:
            model.data.plots = [*(x for x in model.data.plots if x is not replacing), figure]

    def download(self, name: str, data: bytes, transfer: str = "") -> None:
        """A file, or the end of one whose pieces were sent under the name `transfer`."""
        self._outbox.append({"transfer": transfer, "name": name, "data": b64encode(data).decode()})

    def send_piece(self, transfer: str, base64: str, on_taken: Callable[[], object]) -> None:
        self._on_taken[transfer] = on_taken
        self.send({"transfer": transfer, "data": base64})

    def give_up_download(self, transfer: str) -> None:
        self.send({"transfer": transfer})

    def remember_theme(self, theme: str) -> None:
        self._outbox.append({"theme": theme})

    def ask_storage(self, request: str) -> None:
        """Sent at once, or as soon as the browser listens."""
        if self._received:
            self.send({"storage": request})
        else:
            self._early_request = request

    def dispatch(self, message: Mapping[str, Any]) -> None:
        """Call the handler that a message is for, if its element is still on the page."""
        handler = self._handlers.get(message["handler"], {}).get(message["type"])
        if handler is None and message["type"] == "upload":
            self._upload = None
        elif handler is not None and message["type"] != "upload":
            handler(message["value"])
        elif handler is not None and (upload := self._gathered(message)):
            handler(upload)

    def _gathered(self, chunk: Mapping[str, Any]) -> Upload | None:
        """The upload, once it is whole or is known to be too large."""
        if chunk["start"] == 0:
            self._upload = Upload(str(chunk["name"]), int(chunk["size"]))
        upload = self._upload
        if upload is None or chunk["start"] != len(upload.data):
            return None
        upload.data += b64decode(chunk["data"])
        if chunk["data"] and len(upload.data) < upload.size <= self._most_bytes:
            return None
        self._upload = None
        return upload

    def receive(self, message: Any) -> None:
        if message["type"] == "storage":
            self.on_storage(message)
            return
        if message["type"] == "taken":
            self._on_taken.pop(message["transfer"], lambda: None)()
            return
        self._received = message["number"]
        if request := self._early_request:
            self._early_request = ""
            self.ask_storage(request)
        if message["type"] == "hello":
            self._shown = None
        self._listen(message)
