"""Three ways to pass on what is on screen: a link, a session file and a script."""

from copy import copy
from functools import partial
from urllib.parse import urlencode

from ...app.app import SAVING, App
from ...app.page import link_parameters
from ...model.links import LONGEST_QUERY
from ...render.elements import Child, Element, html
from ...sessions.files import SUFFIX, file_stem, session_blocks
from ...sessions.scripts import needs_session, python_script
from ...ui.controls import alert, button, dialog, hint


class Sharing:
    def __init__(self, app: App) -> None:
        self._app, self._settings = app, app.store.shown
        self._script, self._query = python_script(self._settings), self._link_query()
        self._filename = file_stem(self._settings) + SUFFIX
        self._copied = ""

    def element(self) -> Element:
        return dialog(
            "Share",
            self._app.close_dialog,
            alert(self._app.error),
            self._link(),
            self._session(),
            self._python(),
            width=680,
        )

    def _link_query(self) -> str:
        app = self._app
        parameters = link_parameters(app, self._settings)
        if "token" in app.kept_in_address:
            parameters["token"] = app.kept_in_address["token"]
        return urlencode(parameters)

    def _why_no_link(self) -> str:
        if self._settings.source.data is not None:
            return "A link cannot carry your own network. Send the session file, which holds it."
        if len(self._query) > LONGEST_QUERY:
            return "There are too many chosen or dragged nodes for a link. Send the session file."
        return ""

    def _link(self) -> Element:
        if reason := self._why_no_link():
            return _way("Link", reason, button("Copy link", None, "copy"))
        page = self._app.request.link_base or "{page}"
        reach = "on a computer where Coterie is running"
        if "token" in self._app.kept_in_address:
            reach = "for anyone who can reach this server, and lets them in"
        return _way(
            "Link",
            f"Opens this view {reach}.",
            self._copier("Copy link", f"{page}?{self._query}", "primary"),
            html("p.listing.clip", f"…/?{self._query}"),
        )

    def _session(self) -> Element:
        saving = self._app.jobs.busy(SAVING + self._filename)
        make = partial(session_blocks, self._settings, pipeline=copy(self._app.store.pipeline))
        save = partial(self._app.save, self._filename, make)
        return _way(
            "Session file",
            "The network, the settings and every node's place, in one file. "
            "Open it like any other file to get this picture back.",
            button(
                "Saving…" if saving else "Save session",
                None if saving else save,
                "download",
                "primary" if self._why_no_link() else "",
                key="save",
            ),
            self._app.saving_bar(),
        )

    def _python(self) -> Element:
        text = "A script that makes the same groups and figure."
        if needs_session(self._settings):
            text += " It reads the network from the session file, so save that beside it."
        return _way(
            "Python",
            text,
            self._copier("Copy as Python", self._script),
            html("pre.listing", self._script, tabindex=0, role="region", aria_label="Script"),
        )

    def _copier(self, label: str, text: str, style: str = "") -> Element:
        shown = "Copied" if self._copied == label else label
        note = partial(setattr, self, "_copied", label)
        return button(shown, note, "copy", style, key=label, copy=text, aria_live="polite")


def _way(title: str, text: str, action: Element, *below: Child) -> Element:
    heading = html(".row", html(".grow", html("h3", title), hint(text)), action)
    return html("section.way.stack", heading, *below, key=title)
