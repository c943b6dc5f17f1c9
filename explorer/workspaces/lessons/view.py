"""The live views under a lesson's text: those of Explore, or of Forms."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, cast

from ....algorithms.errors import InputError
from ....algorithms.progress import Progress
from ...app.app import App
from ...app.workspaces import Workspace
from ...model.settings import Settings, Source
from ...pipeline.pipeline import Pipeline
from ...pipeline.policy import INTERACTIVE
from ...pipeline.run import TooSlow
from ...render.elements import Child, Element, html
from ...ui.controls import hint
from ..explore.workspace import CARDS, Explore
from .lesson import FormsState, State, View

if TYPE_CHECKING:
    from ..forms.workspace import Forms

LANE = "lesson"
RENAMED: Mapping[str, str] = {"assortativity, less or more": "preference for own type"}
"""The present labels of controls that a released lesson may name otherwise, all in lower case."""
_Memory = tuple[State | None, Settings | None, FormsState | None, Source | None]


class LessonView:
    def __init__(self, app: App) -> None:
        self._app = app
        self._state: State | None = None
        self._own: Settings | None = None
        """The user's settings from before the lesson took them over."""
        self._own_forms: FormsState | None = None
        self._taught: Source | None = None
        self._views: tuple[View, ...] = ()

    @property
    def workspace(self) -> Workspace:
        return self._explore if isinstance(self._state, Settings) else self._forms

    @property
    def _explore(self) -> Explore:
        return cast(Explore, self._app.workspace("explore"))

    @property
    def _forms(self) -> "Forms":
        return cast("Forms", self._app.workspace("forms"))

    def memory(self) -> _Memory:
        """All that another page's view needs to carry on, and to give the user's work back."""
        return self._state, self._own, self._own_forms, self._taught

    def recall(self, memory: _Memory, views: tuple[View, ...]) -> None:
        self._state, self._own, self._own_forms, self._taught = memory
        self.frame(views)

    def show(self, state: State) -> None:
        self._state = state
        self._app.selection.clear()
        if isinstance(state, Settings):
            if not self._in_lesson():
                self._own = self._app.store.settings
            self._taught = state.source
            # Steps in a row are one gesture, so that one undo leads back to the user's own work.
            self._app.store.edit(state, LANE, final=False)
        else:
            self._own_forms = self._own_forms or self._forms.parameters()
            self._forms.apply(state)

    def frame(self, views: tuple[View, ...]) -> None:
        self._views = views if len(views) > 1 else ()
        self._explore.maximised = views[0] if len(views) == 1 else None

    def prepare(self, states: Sequence[State]) -> None:
        """Compute these states into the shared cache while the user reads."""
        work = partial(_compute, [state for state in states if isinstance(state, Settings)])
        self._app.jobs.start(LANE, work, lambda _: None, self._app.fail)

    def clear(self) -> None:
        """Give the user's own work back."""
        self._app.jobs.cancel(LANE)
        if self._own is not None and self._in_lesson():
            self._app.store.end_gesture()
            self._app.store.edit(self._own)
        if self._own_forms is not None:
            self._forms.apply(self._own_forms)
        self.frame(())
        self._state = self._own = self._own_forms = self._taught = None

    def main(self) -> Child:
        if self.workspace is self._explore:
            return self._explore.main(self._views or CARDS)
        return self.workspace.main()

    def controls(self, labels: Sequence[str]) -> list[Child]:
        """The sidebar's controls that bear these labels, each once."""
        if not labels:
            return []
        offered = {label.casefold(): each for label, each in _labelled(self.workspace.sidebar())}
        wanted = {RENAMED.get(label.casefold(), label.casefold()): label for label in labels}
        store = self._app.store
        settled = store.snapshot is not None and store.snapshot.settings == self._state
        return [
            offered.get(name) or (hint(f"There is no control “{label}” here.") if settled else None)
            for name, label in wanted.items()
        ]

    def labels(self) -> list[str]:
        """Of the controls that a step can repeat."""
        return list(dict(_labelled(self.workspace.sidebar())))

    def shown(self) -> State:
        """The state on screen, with whatever the user has changed."""
        if self.workspace is self._explore:
            return self._app.store.shown
        return self._forms.parameters()

    def _in_lesson(self) -> bool:
        """False once the user has turned to another network, which is then their own work."""
        source, taught = self._app.store.settings.source, self._taught
        return taught is not None and _origin(source) == _origin(taught)


def _origin(source: Source) -> Source:
    return replace(source, generator_options=(), rewire=None, resample=False)


def _compute(wanted: Sequence[Settings], progress: Progress) -> None:
    for settings in wanted:
        # Whatever is wrong is said when the user gets there.
        with suppress(InputError, TooSlow):
            Pipeline(INTERACTIVE).run(settings, progress.quiet())


def _labelled(child: Child) -> Iterator[tuple[str, Element]]:
    """Each control under a child, with its label."""
    for element in html("", child).children:
        if isinstance(element, str):
            continue
        kinds = {element.tag, *element.attributes.get("class", "").split()}
        if kinds & {"field", "switch", "button", "select", "segments"}:
            yield from ((label, element) for label in [_label(element)] if label)
        else:
            yield from _labelled(element.children)


def _label(element: Element) -> str:
    """An element's key, which is its label, or else the first key within it."""
    inner = (_label(child) for child in element.children if isinstance(child, Element))
    return str(element.attributes.get("key") or next(filter(None, inner), ""))
