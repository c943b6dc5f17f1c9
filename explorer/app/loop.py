"""The way back from a worker thread to the one thread that may touch the page."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from typing import Protocol

from bokeh.document import Document
from panel.io.state import set_curdoc

from ..render.compat.batching import one_message


class Loop(Protocol):
    def call(self, action: Callable[[], object], delay: float = 0.0) -> None:
        """Run `action` on the page's thread after `delay` seconds. Safe from any thread."""

    def batch(self) -> AbstractContextManager[object]:
        """Changes made inside reach the browser together."""


class ServerLoop:
    """The loop of a page that a server holds. Make it on the server's thread."""

    def __init__(self, document: Document, begun: asyncio.Event | None = None) -> None:
        """Nothing is run until `begun`, if given, is set."""
        self._begun = begun
        self._document, self._events = document, asyncio.get_running_loop()
        self._tasks: set[asyncio.Task[None]] = set()

    def call(self, action: Callable[[], object], delay: float = 0.0) -> None:
        # Bokeh's next-tick callbacks go through the document's held events, which threads race on.
        with suppress(RuntimeError):  # The server has stopped.
            self._events.call_soon_threadsafe(self._events.call_later, delay, self._start, action)

    def batch(self) -> AbstractContextManager[object]:
        return one_message(self._document)

    def _start(self, action: Callable[[], object]) -> None:
        async def locked(document: Document) -> None:
            with set_curdoc(document):
                action()

        async def run() -> None:
            if self._begun is not None:
                await self._begun.wait()
            context = self._document.session_context
            if context is not None and not context.destroyed:
                await context.with_locked_document(locked)

        task = asyncio.ensure_future(run())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
