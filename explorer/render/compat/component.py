"""A Panel component that exchanges messages with its script, in the order in which they happen."""

from collections.abc import Sequence
from hashlib import sha256
from typing import Any, ClassVar

from bokeh.document import Document
from panel.custom import JSComponent
from panel.io.state import set_curdoc


class MessagingComponent(JSComponent):
    """A subclass gives `script`, `style_sheets` and `receive`. Its script places its children."""

    script: ClassVar[str]
    style_sheets: ClassVar[Sequence[str]] = ()

    _render_policy = "manual"

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls._esm, cls._stylesheets = cls.script, list(cls.style_sheets)

    @property
    def bokeh_models(self) -> list[Any]:
        """One for each place where the component is shown."""
        return [model for model, _ in self._models.values()]

    def send(self, message: Any) -> None:
        self._send_msg(message)

    def receive(self, message: Any) -> None:
        raise NotImplementedError

    @classmethod
    def _render_esm(cls, *_arguments: object, **_options: object) -> str:
        # Panel would search all its lines for a shared indent, for each page.
        return cls.script

    def _get_properties(self, doc: Document | None) -> dict[str, Any]:
        # Unless the script is named as a bundle, the browser first compiles it as TypeScript.
        name = sha256(self.script.encode()).hexdigest()
        return super()._get_properties(doc) | {"bundle": name}

    def _server_event(self, doc: Document, event: Any) -> None:
        # Panel would wait a tick and let go of the document's lock, which reorders gestures.
        with set_curdoc(doc):
            self._handle_msg(event.data)

    def _handle_msg(self, data: Any) -> None:
        self.receive(data)
