"""The Lessons workspace: a list of lessons, one step above the live views, or the recorder."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from ....algorithms.errors import InputError, look_up
from ...app.app import App
from ...model.scene import Frame, Scene
from ...model.settings import Settings
from ...render.elements import Child, Element, html
from .catalogue import catalogue, draft_tile, loaded_tile, loading_tile, recording_tile
from .draft import Draft
from .files import MOST_BYTES, MOST_WITH_NETWORKS, read_lesson
from .heading import heading
from .hiding import TextHider, hidden_in_sidebar, hidden_in_views
from .lesson import Lesson
from .progress import LessonProgress
from .recap import recap
from .recorder import Recorder
from .registry import LESSONS
from .script import script
from .states import LESSON, STEP
from .view import LessonView

_REVEALING = ("a", "A", "b", "B", ".")
"""A clicker's third button, meant to blank a slide, sends "b" or a full stop."""
_RECAP = "recap"


class Lessons:
    def __init__(self, app: App) -> None:
        self._app, self._view = app, LessonView(app)
        self._loaded: Lesson | None = None
        self._recorder: Recorder | None = None
        self._recorder_open = False
        """It stays open behind a preview."""
        self.progress: LessonProgress | None = None
        kept = app.resume("lessons")
        if kept.own is not None:
            self._loaded, self.progress, draft, self._recorder_open, memory = kept.own
            if draft is not None:
                self._recorder = self._recorder_of(draft)
            if self.progress is not None or self._recorder_open:
                self._view.recall(memory, (self.progress or draft).step.views)
        try:
            self._follow(kept.parameters)
        except InputError as error:
            app.fail(str(error))

    @property
    def recording(self) -> bool:
        """While it is, the app stays here when another network is opened."""
        return self._recorder_open and self.progress is None

    @property
    def asking(self) -> bool:
        """While it is, the gallery keeps its stories to itself."""
        return self.progress is not None and self.progress.asking

    def sidebar(self) -> Child:
        if not self._has_views:
            return None
        controls = self._view.workspace.sidebar()
        return hidden_in_sidebar(controls) if self.asking else controls

    def main(self) -> Child:
        if self._recorder is not None and self.recording:
            return self._recorder.main()
        if (progress := self.progress) is None:
            return self._catalogue()
        bar = heading(progress, self._turn_to, self._next, self._leave)
        card = partial(html, "section.card.lesson", bar, key="lesson", aria_label="Lesson")
        if progress.in_recap:
            return card(recap(progress))
        views = self._views(progress)
        controls = self._view.controls(progress.step.controls)
        guessed = replace(progress, guess=self._guess(progress))
        return card(script(guessed, controls, self._choose, self._reveal)), views

    def keys(self) -> Mapping[str, Callable[[], object]]:
        of_views = self._view.workspace.keys() if self._has_views else {}
        if (progress := self.progress) is None:
            return of_views
        back = partial(self._turn_to, progress.position - 1)
        turning: dict[str, Callable[[], object]] = {"PageUp": back, "PageDown": self._advance}
        if self._app.presenting:
            turning |= {"ArrowLeft": back, "ArrowRight": self._advance}
        choosing = {
            str(number): partial(self._choose, text)
            for number, text in enumerate(progress.step.choices, start=1)
        }
        return {**of_views, **turning, **choosing, **dict.fromkeys(_REVEALING, self._reveal)}

    def parameters(self) -> dict[str, str]:
        if (progress := self.progress) is None or not progress.name:
            return {}
        step = _RECAP if progress.in_recap else str(progress.position + 1)
        return {LESSON: progress.name, STEP: step}

    def saved_state(self) -> object:
        draft = self._recorder.draft if self._recorder else None
        return self._loaded, self.progress, draft, self._recorder_open, self._view.memory()

    def figures(self) -> Mapping[str, Callable[[Frame], Scene]]:
        return getattr(self._view.workspace, "figures", dict)() if self._has_views else {}

    def caption(self) -> str:
        return getattr(self._view.workspace, "caption", str)() if self._has_views else ""

    @property
    def _has_views(self) -> bool:
        return self.recording or (self.progress is not None and not self.progress.in_recap)

    def _catalogue(self) -> Element:
        draft, loaded = self._recorder.draft if self._recorder else None, self._loaded
        yours = None
        if loaded is not None:
            is_free = draft is None or draft.saved == draft.lesson
            edit = partial(self._record, Draft.of(loaded)) if is_free else None
            yours = loaded_tile(loaded, partial(self._start, "", loaded), edit)
        discard = partial(setattr, self, "_recorder", None)
        return catalogue(
            self._start,
            yours,
            loading_tile(min(MOST_WITH_NETWORKS, self._app.request.most_bytes), self._load),
            recording_tile(lambda: self._record(Draft.starting(self._app.store.shown)))
            if draft is None
            else draft_tile(draft, partial(self._record, draft), discard),
        )

    def _views(self, progress: LessonProgress) -> Child:
        if not progress.asking:
            return self._view.main()
        self._app.plots.scene_filter = (
            TextHider(progress.step.hidden) if progress.step.hidden else None
        )
        try:
            return hidden_in_views(self._view.main(), progress.step)
        finally:
            self._app.plots.scene_filter = None

    def _follow(self, given: Mapping[str, str]) -> None:
        """Go where an address says, unless that is where the user was."""
        if {name: given[name] for name in (LESSON, STEP) if name in given} == self.parameters():
            return
        self._recorder_open = False
        if LESSON in given:
            self._resume(given)
        else:
            self._leave()

    def _resume(self, given: Mapping[str, str]) -> None:
        """Open the step in an address, with any settings that the address has beside it."""
        name, number = given[LESSON][:60], given.get(STEP, "1")[:60]
        lesson = look_up(LESSONS, name, "lesson")
        numbers = {str(position + 1): position for position in range(len(lesson.steps))}
        position = look_up(numbers | {_RECAP: len(numbers)}, number, "step")
        progress = LessonProgress(lesson, position, name, revealed=number == _RECAP)
        named = bool(given.keys() & {"network", "generator"})
        if named and isinstance(progress.state, Settings) and not progress.in_recap:
            progress = replace(
                progress, revealed=progress.step.outcome == self._app.request.settings
            )
            self._go(progress, self._app.request.settings)
        else:
            self._go(progress)

    def _start(self, name: str, lesson: Lesson, position: int = 0) -> None:
        self.progress = LessonProgress(lesson, name=name)
        self._turn_to(position)

    def _load(self, filename: str, data: bytes) -> None:
        def start(lesson: Lesson) -> None:
            self._loaded = lesson
            self._start("", lesson)

        if len(data) <= MOST_BYTES:
            start(read_lesson(data, filename))
        else:
            jobs = self._app.jobs
            jobs.start(
                "reading a lesson", lambda _: read_lesson(data, filename), start, self._app.fail
            )

    def _go(self, progress: LessonProgress, settings: Settings | None = None) -> None:
        if not progress.revealed or settings is not None or self.progress is None:
            self._view.frame(progress.step.views)
        self.progress = progress
        self._view.show(settings or progress.state)
        self._view.prepare(progress.ahead())

    def _turn_to(self, position: int) -> None:
        if self.progress and (other := self.progress.at(position)):
            self._go(other)

    def _advance(self) -> None:
        """The clicker's Next, which skips no answer."""
        if self.asking:
            self._reveal()
        else:
            self._next()

    def _next(self) -> None:
        """The button, which skips a question unless a prediction waits to be checked."""
        if (progress := self.progress) is None:
            return
        if progress.in_recap:
            self._leave()
        elif progress.asking and self._guess(progress):
            self._reveal()
        else:
            self._turn_to(progress.position + 1)

    def _guess(self, progress: LessonProgress) -> tuple[str, ...]:
        snapshot = self._app.store.snapshot
        if progress.asking and progress.step.by_click and snapshot is not None:
            return self._app.selection.names(snapshot.network)
        return progress.guess

    def _choose(self, text: str) -> None:
        if self.progress and self.progress.asking:
            self.progress = replace(self.progress, guess=(text,))

    def _reveal(self) -> None:
        if self.progress and self.progress.asking:
            self.progress = self.progress.checked(self._guess(self.progress))
            if self.progress.step.outcome is not None:
                self._go(self.progress)
            elif self.progress.step.by_click:
                self._app.selection.clear()

    def _leave(self) -> None:
        """From a preview, back to the recorder; otherwise to the list."""
        self.progress = None
        if self._recorder is not None and self._recorder_open:
            self._record(self._recorder.draft)
        else:
            self._view.clear()

    def _recorder_of(self, draft: Draft) -> Recorder:
        return Recorder(self._app, self._view, draft, partial(self._start, ""), self._stop)

    def _record(self, draft: Draft) -> None:
        self._recorder, self._recorder_open = self._recorder_of(draft), True
        self._recorder.go(draft.position - draft.in_recap)

    def _stop(self) -> None:
        self._recorder_open = False
        self._leave()
