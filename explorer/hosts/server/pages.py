"""The pages that are open, from their first request until they are freed."""

import os
import time
from asyncio import Event
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ....assets import asset
from ....datasets.readers import MAX_BYTES
from ...app.app import App, PageRequest
from ...app.autosave import Autosave
from ...app.loop import ServerLoop
from ...model.settings import Settings
from ...pipeline.workers import WORKERS
from ...sessions.recent import RecentWork
from ...sessions.storage import Storage
from ..registry import REGISTRY
from ..warm_up import end_start
from .browser_storage import BrowserStorage
from .classroom import Classroom, return_memory
from .page_store import PageStore
from .resuming import AddressSync, resolve_address

_EMPTY_SECONDS = (2.0, 6.0)
"""Seconds without a page after which memory is given back; timers hold some pages for a while."""
_STILL_SECONDS = 0.7
_BETWEEN_SAVES_IN_A_CLASS = 2.0
_GOING_AWAY = 1001
_PAUSED = 4000
"""The websocket's closing code that makes shell.html wait for the user before it reloads."""


@dataclass(eq=False)
class Page:
    browser: str
    app: App
    key: str
    context: Any
    """Bokeh's, which holds the session."""
    used: float = field(default_factory=time.monotonic)
    hang_up: Callable[[int], object] | None = None
    """Closes its websocket with a code, once it has one."""
    storage: BrowserStorage | None = None


class Pages:
    def __init__(
        self,
        start: Settings | None,
        token: str,
        classroom: Classroom | None,
        storage: Storage | None = None,
    ) -> None:
        """One person's work is saved in `storage`, and a class's in each student's browser."""
        self._recent = RecentWork(storage) if storage and not classroom else None
        self._warms_up = os.environ.get("COTERIE_WARM_UP") != "0"
        self._started = time.monotonic()
        self._start, self._token, self._classroom = start, token, classroom
        self._scheduler = classroom.take_over_process() if classroom else None
        self._store = PageStore()
        self._returns_due: list[float] = []
        self.open: dict[str, Page] = {}
        """By the id of Bokeh's session."""

    def has_room(self, browser: str) -> bool:
        """Whether a browser may open a page. One that has too many gives up its stalest."""
        if self._classroom is None:
            return True
        own = [(page.used, id) for id, page in self.open.items() if page.browser == browser]
        if len(own) >= self._classroom.pages_each:
            self.close(min(own)[1])
        return len(self.open) < self._classroom.most_pages

    def build(self, document: Any, browser: str, given: Mapping[str, str], begun: Event) -> Any:
        """The component of a page with these parameters in its address. It works once `begun`."""
        kept = self._store.find(browser, given.get("tab", ""))
        history = kept.history if kept else None
        resolved = resolve_address(self._start, given, history)
        parameters = {name: text for name, text in given.items() if name not in ("token", "tab")}
        most_bytes = self._classroom.upload_bytes if self._classroom else MAX_BYTES
        request = PageRequest(
            resolved.settings, parameters, resolved.problems, most_bytes=most_bytes, kept=kept
        )
        app = App(request, ServerLoop(document, begun), REGISTRY)
        if self._scheduler is not None:
            app.jobs.pace = partial(self._scheduler.pace, browser)
        if self._token:
            app.kept_in_address["token"] = self._token
        key, id = self._store.hold(browser, app.page_state), document.session_context.id
        self.open[id] = Page(browser, app, key, document.session_context)
        document.on_session_destroyed(lambda context: self.close(id))
        self._start_saving(self.open[id])
        AddressSync(app, key, resolved, history)
        if app.autosave is not None and not parameters.keys() - {"theme"}:
            # What one person saved since the server started is still open, or was closed by choice.
            age = -1.0 if self._classroom else time.monotonic() - self._started
            app.autosave.offer_latest(older_than=age)
        document.template = asset("shell.html")
        # The shell reconnects by reloading, which also works after a restart.
        document.config.update(reconnect_session=False, notify_connection_status=False)
        return app.dom_host

    def close(self, id: str, code: int = _PAUSED) -> None:
        if page := self.open.pop(id, None):
            if page.storage is not None:
                page.storage.close()
            page.app.close()
            page.context.session.request_expiration()
            self._store.release(page.key, "tab" in page.app.kept_in_address)
            if page.hang_up is not None:
                page.hang_up(code)

    def close_all(self) -> None:
        for id, page in list(self.open.items()):
            self.close(id, _GOING_AWAY)
            if page.app.autosave is not None:
                page.app.autosave.close(wait=True)

    def tidy(self) -> None:
        """Free the pages of a class that are neither used nor working, and get a worker ready."""
        now = time.monotonic()
        for id, page in list(self.open.items()):
            if page.app.jobs.count:
                page.used = now
            elif self._classroom and now - page.used > self._classroom.idle_seconds:
                self.close(id)
        self._store.tidy()
        if self.open:
            self._returns_due = [now + seconds for seconds in _EMPTY_SECONDS]
            if any(map(_is_at_rest, self.open.values())):
                end_start()
                if self._warms_up:
                    WORKERS.keep_one_ready()
        elif self._classroom and self._returns_due and now > self._returns_due[0]:
            del self._returns_due[0]
            return_memory()

    def _start_saving(self, page: Page) -> None:
        app, given = page.app, self._start.source.data if self._start else None
        if self._recent is not None:
            app.autosave = Autosave(self._recent, app.loop, app.act, given=given)
        elif self._classroom is not None:
            page.storage = BrowserStorage(
                lambda request: app.loop.call(partial(app.dom_host.ask_storage, request)),
                self._classroom.upload_bytes,
            )
            app.dom_host.on_storage = page.storage.receive
            recent = RecentWork(page.storage)
            app.autosave = Autosave(recent, app.loop, app.act, _BETWEEN_SAVES_IN_A_CLASS, given)


def _is_at_rest(page: Page) -> bool:
    """Whether its first picture has been made, with which a starting worker would compete."""
    is_still = time.monotonic() - page.used > _STILL_SECONDS
    return page.hang_up is not None and is_still and not page.app.jobs.count
