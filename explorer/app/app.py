"""One user's app. Every gesture changes its state, and the page is then drawn from that state."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ...algorithms.registry import METHODS
from ...datasets.readers import MAX_BYTES
from ..model.settings import Settings
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import INTERACTIVE
from ..render.elements import Element
from ..sessions.recent import Work
from ..ui.dom_host import DomHost
from ..ui.progress import progress_bar
from .autosave import Autosave
from .downloads import Download, Maker
from .history import History
from .jobs import Jobs, explain
from .loop import Loop
from .page_state import PageState, WorkspaceState
from .plots import Plots
from .selection import Selection
from .store import LANE, Store
from .workspace_history import WorkspaceHistory
from .workspaces import Dialog, Restorable, Resumable, Workspace

_ROOM_FOR_SIDEBAR = 1100
READING = "reading"
"""The lane of any work that ends by opening a network. Opening another cancels it."""
SAVING = "saving "
"""A file is made in the lane of this word and its name."""


@dataclass(frozen=True)
class PageRequest:
    """How a page was opened."""

    settings: Settings
    parameters: Mapping[str, str]
    """All the URL's parameters, among them `theme` and `workspace`."""
    problems: tuple[str, ...] = ()
    link_base: str = ""
    """Inside another page, such as a notebook: the address that shared links lead to."""
    most_bytes: int = MAX_BYTES
    kept: PageState | None = None
    """The state of the page that this one replaces."""

    @property
    def owns_address(self) -> bool:
        return not self.link_base


@dataclass(frozen=True)
class Registry:
    """All that an app shows, which its host hands to it."""

    page: Callable[["App"], Element]
    workspaces: Mapping[str, Callable[["App"], Workspace]]
    """In the order of their tabs."""
    dialogs: Mapping[str, Callable[..., Dialog]]

    @property
    def first_workspace(self) -> str:
        return next(iter(self.workspaces))


class App:
    def __init__(self, request: PageRequest, loop: Loop, registry: Registry) -> None:
        self.request, self.loop, self.registry = request, loop, registry
        self.theme = "dark" if request.parameters.get("theme") == "dark" else "light"
        kept = request.kept or PageState(History(request.settings))
        self.sidebar_open, self.presenting = True, kept.presenting
        self._sidebar_while_presenting = False
        self.pressed = False
        """Whether the pointer is down in a plot."""
        self.dialog: Dialog | None = None
        self.manual_places: dict[str, str] = {}
        """Where Help was left, in each workspace."""
        self.error = " ".join((*request.problems, *METHODS.plugins.problems))
        self.dom_host = DomHost(
            self._on_message, request.most_bytes, sizing_mode="stretch_both", margin=0
        )
        is_same = kept.history.present.source == request.settings.source
        self.selection = Selection(kept.selected if is_same else None)
        self.jobs = Jobs(loop, self.act)
        self.store = Store(request.settings, self.jobs, Pipeline(INTERACTIVE))
        self.plots = Plots(self)
        self.page_state = PageState(self.store.history, workspaces=kept.workspaces)
        """Brought up to date at every redraw."""
        wanted = request.parameters.get("workspace", "")
        self.workspace_name = wanted if wanted in registry.workspaces else registry.first_workspace
        self._workspaces: dict[str, Workspace] = {}
        self._histories: dict[str, History[dict[str, str]]] = {}
        self.watchers: list[Callable[[], object]] = []
        """Called after every redraw."""
        self.kept_in_address: dict[str, str] = {}
        """Parameters that the address carries besides the settings and the workspace's own."""
        self.autosave: Autosave | None = None
        """Set by a host that has somewhere to keep work."""
        self._openings = 0
        self._redraw_due = False
        self.redraw()

    @property
    def shows_sidebar(self) -> bool:
        return self._sidebar_while_presenting if self.presenting else self.sidebar_open

    def toggle_sidebar(self) -> None:
        if self.presenting:
            self._sidebar_while_presenting = not self._sidebar_while_presenting
        else:
            self.sidebar_open = not self.sidebar_open

    def toggle_presenting(self) -> None:
        self.presenting, self._sidebar_while_presenting = not self.presenting, False

    def workspace(self, name: str | None = None) -> Workspace:
        """The named workspace, or the one in view."""
        name = name or self.workspace_name
        if name not in self._workspaces:
            self._workspaces[name] = self.registry.workspaces[name](self)
        return self._workspaces[name]

    def resume(self, name: str) -> WorkspaceState:
        """What a workspace starts from. The address speaks only for the one that it names."""
        given, kept = self.request.parameters, self.page_state.workspaces.get(name)
        if kept is None:
            return WorkspaceState(given)
        if kept.history is not None:
            self._histories.setdefault(name, History({})).adopt(kept.history)
        return replace(kept, parameters=given) if given.get("workspace") == name else kept

    def show(self, workspace: str) -> None:
        self.workspace_name = workspace

    def open(self, settings: Settings) -> None:
        """Open another network."""
        self.dialog, self.error = None, ""
        self._openings += 1
        self.jobs.cancel(READING)
        self.selection.clear()
        self.store.edit(settings)
        if self.workspace_name != "compare" and not getattr(self.workspace(), "recording", False):
            self.show("explore")

    def carry_on(self, work: Work) -> None:
        """Open a piece of recent work."""

        def show(restored: tuple[Settings, list[str]]) -> None:
            self.open(restored[0])
            self.fail(" ".join(restored[1]))

        if self.autosave is not None:
            self.autosave.offer = None
            restore = partial(self.autosave.recent.restore, work)
            self.jobs.start(READING, restore, show, self.fail)

    def open_dialog(self, name: str, *arguments: object) -> None:
        self.dialog = self.registry.dialogs[name](self, *arguments)

    def close_dialog(self) -> None:
        self.dialog, self.error = None, ""

    def fail(self, message: str) -> None:
        self.error = message

    def save(self, name: str, make: Maker) -> None:
        """Make a file in the background, and hand it to the browser."""
        file = Download(name, self.dom_host, self.loop)
        self.jobs.start(SAVING + name, partial(file.send_ahead, make), file.finish, self.fail)

    def saving_bar(self) -> Element | None:
        """The progress of the first file that is being made, with its Cancel."""
        lane = next((lane for lane in self.jobs.lanes if lane.startswith(SAVING)), SAVING)
        job, cancel = self.jobs.busy(lane), partial(self.jobs.cancel, lane)
        return progress_bar(job.fraction, job.message, cancel) if job else None

    def set_theme(self, theme: str) -> None:
        self.theme = theme
        self.dom_host.remember_theme(theme)

    @property
    def history(self) -> History[Any]:
        """What Undo acts on: the workspace's own choices if it has any, or else the settings."""
        return (self._own_history() or self.store).history

    def undo(self) -> None:
        (self._own_history() or self.store).undo()

    def redo(self) -> None:
        (self._own_history() or self.store).redo()

    def keys(self) -> Mapping[str, Callable[[], object]]:
        if self.dialog is not None:
            return {}
        undoing = {"Mod+z": self.undo, "Mod+Shift+z": self.redo, "Mod+y": self.redo}
        leaving = {"Escape": self.toggle_presenting} if self.presenting else {}
        return {**undoing, **self.workspace().keys(), **leaving}

    def act(self, action: Callable[[], object], final: bool = False) -> None:
        """Do something on the user's behalf, say so if it fails, and redraw.

        Until one is `final`, changes to the same choices of a workspace are one step of undo.
        """
        try:
            if own := self._own_history():
                own.record(action, final)
            else:
                action()
        except Exception as error:
            self.error = explain(error)
        job = self.jobs.running(LANE)
        if job is None or job.age > 0.02:
            self.redraw()
        elif not self._redraw_due:
            # Most changes are computed within a moment, and then one redraw serves for both.
            self._redraw_due = True
            self.loop.call(lambda: self.redraw() if self._redraw_due else None, 0.04)

    def redraw(self) -> None:
        self._redraw_due = False
        if self.dom_host.is_loading:
            return  # A plot that is changed now would repaint before it is laid out.
        with self.loop.batch():
            self.dom_host.display(self.registry.page(self))
        self._update_page_state()
        # A lesson's steps are not the user's work.
        if self.autosave is not None and self.workspace_name != "lessons":
            self.autosave.follow(self.store.shown, self._openings)
        for watcher in self.watchers:
            watcher()

    def close(self) -> None:
        self.jobs.cancel_all()
        if self.autosave is not None:
            self.autosave.close()

    def _update_page_state(self) -> None:
        page_state = self.page_state
        page_state.selected, page_state.presenting = self.selection.selected, self.presenting
        page_state.workspaces = dict(page_state.workspaces) | {
            name: WorkspaceState(each.parameters(), self._histories.get(name), each.saved_state())
            for name, each in self._workspaces.items()
            if isinstance(each, Resumable)
        }

    def _own_history(self) -> WorkspaceHistory | None:
        if not isinstance(workspace := self.workspace(), Restorable):
            return None
        history = self._histories.setdefault(self.workspace_name, History({}))
        return WorkspaceHistory(workspace, history)

    def _on_message(self, message: Mapping[str, Any]) -> None:
        self.act(partial(self._react, message), final=message["type"] != "input")

    def _react(self, message: Mapping[str, Any]) -> None:
        match message["type"]:
            case "hello":
                self.sidebar_open = message["width"] >= _ROOM_FOR_SIDEBAR
                if "theme" not in self.request.parameters:
                    self.theme = "dark" if message["dark"] else "light"
            case "sizes":
                for name, width, height in message["sizes"]:
                    self.plots.resize(name, width, height)
            case "press":
                self.pressed = bool(message["value"])
                if not self.pressed:
                    self.store.end_gesture()
            case "key":
                self.keys().get(message["value"], lambda: None)()
            case _:
                self.error = ""
                self.dom_host.dispatch(message)
