"""The step-through's controls."""

from collections.abc import Callable, Mapping
from functools import partial

from ...app.app import App
from ...app.store import LANE
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element
from ...ui.controls import button
from ...ui.playback import playback_bar

_SLOWEST, _FASTEST, _WHOLE = 0.7, 0.12, 45.0
"""Seconds a step, and for all the steps if those limits allow."""


class Player:
    def __init__(self, app: App) -> None:
        self._app = app
        self._playing: object | None = None

    def element(self, snapshot: Snapshot) -> Element | None:
        moment, store = snapshot.moment, self._app.store
        if moment is None or store.shown.detection.step is None:
            self._playing = None
            return None
        last, step = moment.steps.n_steps, min(store.shown.detection.step, moment.steps.n_steps)
        end = button("End the step-through", partial(store.change, step=None), "close", "bare")
        moves = (self._go, self._nudge, self._toggle)
        return playback_bar(step, last, bool(self._playing), *moves, moment.sentence, end)

    def keys(self) -> Mapping[str, Callable[[], object]]:
        if self._last() is None:
            return {}
        back, forward = partial(self._nudge, -1), partial(self._nudge, 1)
        return {"ArrowLeft": back, "ArrowRight": forward, " ": self._toggle}

    def _last(self) -> int | None:
        snapshot = self._app.store.snapshot
        return snapshot.moment.steps.n_steps if snapshot and snapshot.moment else None

    def _go(self, step: int, final: bool = True) -> None:
        self._playing = None
        store = self._app.store
        store.edit(store.shown.but(step=step), "step", final)

    def _nudge(self, by: int) -> None:
        last = self._last() or 0
        self._go(min(max(min(self._app.store.shown.detection.step or 0, last) + by, 0), last))

    def _toggle(self) -> None:
        if self._playing:
            self._playing = None
            self._app.store.end_gesture()
            return
        if self._app.store.shown.detection.step == self._last():
            self._go(0)
        self._playing = object()
        self._advance(self._playing, self._app.store.shown.detection.step)

    def _advance(self, playing: object, reached: int | None) -> None:
        """Play stops if anything else has moved it from the step that it `reached`."""
        app, last, step = self._app, self._last(), self._app.store.shown.detection.step
        if playing is not self._playing:
            return
        is_interrupted = step != reached or not shows_explore(app) or app.store.problem
        if last is None or step is None or step >= last or is_interrupted:
            self._playing = None
            return
        if app.jobs.running(LANE) is None:
            step += 1
            app.store.edit(app.store.settings.but(step=step), "step", final=False)
        pause = min(max(_WHOLE / last, _FASTEST), _SLOWEST)
        app.loop.call(partial(app.act, partial(self._advance, playing, step)), pause)


def shows_explore(app: App) -> bool:
    """Whether the workspace in view is one that has Explore's cards."""
    return app.workspace_name in ("explore", "lessons")
