"""All that the server answers: the page, its websocket, the libraries' scripts and its health."""

import asyncio
import logging
import re
import secrets
import time
from contextlib import suppress
from typing import Any

import panel as pn
from bokeh.server.tornado import BokehTornado
from bokeh.settings import settings
from bokeh.util.token import check_token_signature, get_session_id
from panel.io.application import build_applications
from panel.io.resources import DIST_DIR
from panel.io.server import DocHandler
from tornado.httputil import HTTPServerRequest
from tornado.web import Finish, HTTPError, RequestHandler, StaticFileHandler

from ....algorithms.caching import cached_property
from ....assets import asset
from ...render.compat.websocket import FilteringSocket
from .access import Access
from .pages import Pages
from .patches import accepted

_COOKIE = "coterie-browser"
_COOKIE_DAYS = 400
"""The most that browsers allow. Every page renews it."""
_BROWSER = re.compile(r"[\w-]{22}", re.ASCII)
_SECONDS_FOR_SCRIPTS = 0.1
_LARGEST_MESSAGE = 8 * 2**20


class Site(BokehTornado):
    """Bokeh's application, with these routes in the place of its own and Panel's."""

    def __init__(self, access: Access, pages: Pages) -> None:
        self.access, self.pages = access, pages
        super().__init__(
            build_applications({"/": self._build}, title="Coterie", location=False),
            secret_key=secrets.token_bytes(32),
            sign_sessions=True,
            include_headers=[],
            include_cookies=[],
            check_unused_sessions_milliseconds=1000,
            unused_session_lifetime_milliseconds=120_000,
            websocket_max_message_size_bytes=_LARGEST_MESSAGE,
            # Tornado's pings, unlike Bokeh's, close a connection whose other end has vanished.
            keep_alive_milliseconds=0,
            websocket_ping_interval=45,
        )
        self.context = self.applications["/"]
        own = {"application_context": self.context, "bokeh_websocket_path": "/ws"}
        # A proxy may pass the prefix on or take it off.
        root = f"(?:{re.escape(access.prefix)})?"
        routes: list[Any] = [
            (f"{root}/", _Page, own),
            (f"{root}/ws", _Socket, own),
            (f"{root}/health", _Health),
            (rf"{root}/static/(js/[\w.-]+\.js)", _Script, {"path": settings.bokehjs_path()}),
            (rf"{root}/static/extensions/panel/(.+\.(?:js|css))", _Script, {"path": DIST_DIR}),
            (".*", _Elsewhere),
        ]
        self.add_handlers(".*", routes)

    def log_request(self, handler: RequestHandler) -> None:
        """Addresses hold the token, so none is logged."""

    def _build(self) -> Any:
        document: Any = pn.state.curdoc
        return self.pages.build(document, *document.session_context.request.visitor)


class _Guarded(RequestHandler):
    application: Site

    def set_default_headers(self) -> None:
        self.set_header("Referrer-Policy", "same-origin")
        self.set_header("X-Content-Type-Options", "nosniff")

    async def prepare(self) -> None:
        if not self.application.access.answers_to(self.request.host):
            self.refuse(403, "This server does not answer to that name. Use the link it printed.")

    def log_exception(self, kind: object, error: BaseException | None, trace: object) -> None:
        """Only our own faults, and without the address."""
        if not isinstance(error, HTTPError):
            logging.getLogger("coterie").error("Unexpected failure", exc_info=error)

    def has_token(self) -> bool:
        return self.application.access.admits(_parameters(self.request).get("token", ""))

    def refuse(self, status: int, reason: str) -> None:
        self.set_status(status)
        raise Finish(asset("refusal.html").replace("{reason}", reason))


class _Page(_Guarded, DocHandler):  # type: ignore[misc]
    @cached_property
    def _begun(self) -> asyncio.Event:
        return asyncio.Event()

    async def prepare(self) -> None:
        await super().prepare()
        request: Any = self.request
        if not self.has_token():
            self.refuse(403, "This server needs its token. Ask for its current link, in full.")
        if self._is_embedded():
            self.refuse(403, "Coterie cannot be shown inside another site. Open it in a tab.")
        browser = self._browser()
        if not self.application.pages.has_room(browser):
            self.refuse(503, "This server is full. Try again in a minute.")
        request.visitor = (browser, _parameters(request), self._begun)
        # Bokeh and Panel would take a session, and the place of their scripts, from these.
        request.arguments.clear()
        request.headers.pop("Bokeh-Session-Id", None)

    def on_finish(self) -> None:
        """A browser that is new here gets its scripts first, and runs them while we draw."""
        wait = 0 if self.get_cookie(_COOKIE) else _SECONDS_FOR_SCRIPTS
        asyncio.get_running_loop().call_later(wait, self._begun.set)

    def _is_embedded(self) -> bool:
        """Whether another site asked for the page, as a frame or a picture, to make us work."""
        headers = self.request.headers
        is_tab = headers.get("Sec-Fetch-Dest", "document") == "document"
        return not is_tab and headers.get("Sec-Fetch-Site") != "same-origin"

    def _browser(self) -> str:
        """A random name for the browser, to which its uploads and its share of work belong."""
        name = self.get_cookie(_COOKIE) or ""
        if not _BROWSER.fullmatch(name):
            name = secrets.token_urlsafe(16)
        self.set_cookie(_COOKIE, name, expires_days=_COOKIE_DAYS, httponly=True, samesite="Lax")
        return name


class _Socket(_Guarded, FilteringSocket):
    _id = ""

    async def prepare(self) -> None:
        await super().prepare()
        page = self.application.pages.open.get(self._session_id())
        if not self.has_token() or page is None or page.hang_up is not None:
            self.refuse(403, "This websocket belongs to no page. Reload the page.")

    def check_origin(self, origin: str) -> bool:
        return self.application.access.trusts(origin, self.request.host)

    def open(self) -> None:
        id = self._session_id()
        page = self.application.pages.open.get(id)
        if page is None or page.hang_up is not None:
            self.close()
            return
        self._id, page.hang_up = id, self.close
        # A message is several small frames, which would each wait for an acknowledgement.
        self.set_nodelay(True)
        super().open()

    def on_close(self) -> None:
        self.application.pages.close(self._id)
        super().on_close()

    async def send_message(self, message: Any) -> None:
        # Bokeh would warn of every page that is closed in the middle of a redraw.
        if self.ws_connection is not None and not self.ws_connection.is_closing():
            await super().send_message(message)

    def admit(self, message: Any) -> bool:
        page = self.application.pages.open.get(self._id)
        if page is None:
            return False
        if message.msgtype == "PATCH-DOC" and (events := accepted(message.content)):
            page.used, message.content = time.monotonic(), {"events": events}
            return True
        return bool(message.msgtype == "PULL-DOC-REQ")

    def _session_id(self) -> str:
        """The id in the signed ticket that came with the page, if this request has one."""
        ticket = self.request.headers.get("Sec-WebSocket-Protocol", "").rpartition(",")[2].strip()
        with suppress(ValueError, KeyError, TypeError):
            if check_token_signature(ticket, self.application.secret_key, signed=True):
                return get_session_id(ticket)
        return ""


class _Script(_Guarded, StaticFileHandler):
    def get_content_type(self) -> str:
        """Python would ask Windows' registry, where scripts are often plain text and so not run."""
        return "text/css" if self.path.endswith(".css") else "text/javascript"


class _Health(_Guarded):
    def get(self) -> None:
        site = self.application
        jobs = sum(page.app.jobs.count for page in site.pages.open.values())
        load = {"pages": len(list(site.context.sessions)), "jobs": jobs}
        self.set_header("Cache-Control", "no-store")
        self.write({"status": "ok", **(load if self.has_token() else {})})

    head = get


class _Elsewhere(_Guarded):
    async def prepare(self) -> None:
        await super().prepare()
        if self.request.path == self.application.access.prefix:
            self.redirect(f"{self.request.path}/?{self.request.query}")
        else:
            self.refuse(404, "There is nothing at this address.")


def _parameters(request: HTTPServerRequest) -> dict[str, str]:
    given = request.query_arguments.items()
    return {name: values[-1].decode(errors="replace") for name, values in given}
