"""The settings, and the last good snapshot that follows from them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...algorithms.errors import InputError
from ...algorithms.progress import Progress
from ..model.openings import opening
from ..model.settings import FASTEST_METHOD, Settings
from ..pipeline.pipeline import Pipeline
from ..pipeline.run import TooSlow
from ..pipeline.snapshot import Snapshot
from .history import History
from .jobs import Jobs

LANE = "snapshot"
_DRAG_PATIENCE = 0.7
"""Seconds for which a drag lets a running job finish, so that pictures keep coming."""


@dataclass(frozen=True)
class _Outcome:
    snapshot: Snapshot | None
    problem: InputError | TooSlow | None = None


class Store:
    def __init__(self, settings: Settings, jobs: Jobs, pipeline: Pipeline) -> None:
        self.history, self.pipeline, self._jobs = History(settings), pipeline, jobs
        self.snapshot: Snapshot | None = None
        self.problem: InputError | TooSlow | None = None
        """Why the snapshot does not show the settings."""
        self._finished: Snapshot | None = None
        self._redirected = False
        self._held: tuple[Settings, str] | None = None
        self._compute()

    @property
    def settings(self) -> Settings:
        return self.history.present if self._held is None else self._held[0]

    @property
    def shown(self) -> Settings:
        """What a gesture in a view starts from: the settings, unless they have failed."""
        return self.snapshot.settings if self.problem and self.snapshot else self.settings

    def edit(self, settings: Settings, gesture: str | None = None, final: bool = True) -> None:
        """Change the settings. Edits with one `gesture` are one undo step until one is final."""
        job = self._jobs.running(LANE)
        self._held = None
        if gesture is not None and not final and job is not None and job.age < _DRAG_PATIENCE:
            self._held = (settings, gesture)
            return
        changed = settings != self.history.present
        self.history.record(settings, gesture)
        if final:
            self.history.end_gesture()
        if changed:
            self._compute()

    def defer(self, settings: Settings, gesture: str) -> None:
        """Note an edit, and compute it only when the gesture ends."""
        self._held = (settings, gesture)

    def change(self, **fields: Any) -> None:
        self.edit(self.settings.but(**fields))

    def setter(self, name: str) -> Callable[[Any], None]:
        return lambda value: self.change(**{name: value})

    def end_gesture(self) -> None:
        self.edit(self.settings, self._held and self._held[1])

    def undo(self) -> None:
        self._travel(self.history.undo)

    def redo(self) -> None:
        self._travel(self.history.redo)

    def cancel(self) -> None:
        """Give up on the settings, and go back to those of the last finished picture."""
        self._jobs.cancel(LANE)
        last = self._finished.settings if self._finished else opening()
        self._held, self.snapshot = None, self._finished
        self.history.record(last)
        self._compute()

    def run_anyway(self) -> None:
        if isinstance(self.problem, TooSlow):
            self.pipeline.approve(self.problem.key)
            self._compute()

    def _travel(self, move: Callable[[], None]) -> None:
        self._held = None
        move()
        self._compute()

    def _compute(self) -> None:
        is_at_rest = self.problem is None and not self._jobs.running(LANE)
        self.problem = None
        if is_at_rest and self._finished and (zoomed := self._finished.zoomed(self.settings)):
            self.snapshot = self._finished = zoomed
            return
        # Zooming in on a tree that is still growing must not start it again.
        self._redirected = bool(self._jobs.running(LANE)) and self.pipeline.redirect(self.settings)
        if self._redirected:
            return
        work = partial(_attempt, self.pipeline, self.settings, self._finished)
        self._jobs.start(LANE, work, self._finish, self._fail, partial(setattr, self, "snapshot"))

    def _finish(self, outcome: _Outcome) -> None:
        if self._redirected and outcome.snapshot and outcome.snapshot.settings != self.settings:
            self._compute()  # The method ended just as it was being redirected.
            return
        self.snapshot = self._finished = outcome.snapshot or self._finished
        self.problem = outcome.problem
        if self._held is not None:
            self.edit(*self._held, final=False)

    def _fail(self, message: str) -> None:
        self._finish(_Outcome(None, InputError(message)))


def _attempt(
    pipeline: Pipeline, settings: Settings, last: Snapshot | None, progress: Progress
) -> _Outcome:
    try:
        return _Outcome(pipeline.run(settings, progress))
    except (InputError, TooSlow) as caught:
        problem = caught.with_traceback(None)
    # A network that has not been seen yet is shown by the fastest method rather than not at all.
    plainer = []
    if last is None or last.settings.source != settings.source:
        plain = Settings(settings.source).with_method(FASTEST_METHOD)
        plainer = [settings.with_method(FASTEST_METHOD), plain]
    if last is None:
        plainer.append(opening())
    for fallback in plainer:
        try:
            return _Outcome(pipeline.run(fallback, progress), problem)
        except (InputError, TooSlow):
            continue
    return _Outcome(None, problem)
