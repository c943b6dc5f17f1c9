"""Moving, resizing and playing the window in view."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....algorithms.errors import InputError
from ....algorithms.temporal.activity import Activity
from ....algorithms.temporal.spans import Span
from ....algorithms.temporal.tracking import Window
from ...app.app import App
from ...app.store import LANE, Store
from ...model.openings import opening, suited
from ...model.settings import FASTEST_METHOD, Settings, Source
from ...pipeline.time import TimePanel
from ...ui.track import TrackWindow
from .player import shows_explore

_SLOWEST, _FASTEST, _WHOLE = 1.2, 0.3, 40.0
"""Seconds a window, and for all the windows if those limits allow."""
_GESTURE = "at"


def wanted_window(store: Store, time: TimePanel) -> int:
    """The window that the settings ask for, which may not have been drawn yet."""
    starts = [window.start for window in time.tracking.windows]
    with suppress(InputError):
        at = time.tracking.times.parse(store.shown.time.at)
        return max(int(np.searchsorted(starts, at, side="right")) - 1, 0)
    return 0


def show_window(store: Store, window: Window, final: bool = True) -> None:
    store.edit(store.shown.but(at=window.at), _GESTURE, final)


def set_span(store: Store, activity: Activity, span: str, **more: object) -> None:
    """Windows of this length, or none. They begin at a round time, unless the user chose one."""
    settings = store.shown
    if settings.preparation.during in ("", _round_start(activity, settings.time.span)):
        settings = settings.but(during=_round_start(activity, span))
    if not span:
        settings = settings.but(stride="", at="", coupling=0.0)
    elif not settings.time.span:
        settings = settings.but(evidence="", step=None)
        # Single windows are noisy, so they are coupled unless the user has chosen a method.
        if settings.detection.method in (FASTEST_METHOD, _opening_method(settings.source)):
            settings = coupled(settings, activity)
    store.edit(settings.but(span=span, **more))


def coupled(settings: Settings, activity: Activity) -> Settings:
    """With the windows analysed together."""
    if settings.detection.method != FASTEST_METHOD:
        settings = settings.with_method(FASTEST_METHOD)
    return settings.but(coupling=usual_coupling(activity))


def usual_coupling(activity: Activity) -> float:
    return float(f"{activity.unit_weight:.1g}")


def _opening_method(source: Source) -> str:
    is_generated = source.data is None and source.generator
    return (
        opening(generator=source.generator) if is_generated else suited(source)
    ).detection.method


def _round_start(activity: Activity, text: str) -> str:
    """A period from the midnight, Monday or the like before the first time, if one is needed."""
    with suppress(InputError):
        span = Span.parse(text, activity.times)
        start = span.floor(activity.first)
        if start < activity.first and (span.unit or span.length % 3600 == 0):
            return f"{activity.times.text(start)}.."
    return ""


class WindowPlayer:
    def __init__(self, app: App) -> None:
        self._app = app
        self._playing: object | None = None

    @property
    def is_playing(self) -> bool:
        return self._playing is not None

    def stop(self) -> None:
        self._playing = None

    def toggle(self) -> None:
        store, snapshot = self._app.store, self._app.store.snapshot
        if self.is_playing:
            self.stop()
            store.end_gesture()
        elif snapshot is not None and (time := snapshot.time) is not None:
            self._playing = object()
            is_over = wanted_window(store, time) == len(time.tracking.windows) - 1
            self._advance(self._playing, time.tracking.network, 0 if is_over else None)

    def _advance(self, playing: object, network: object, to: int | None = None) -> None:
        app, store, snapshot = self._app, self._app.store, self._app.store.snapshot
        if playing is not self._playing:
            return
        time = snapshot.time if snapshot and not store.problem else None
        is_left = not shows_explore(app) or not store.settings.time.span
        if time is None or is_left or time.tracking.network is not network:
            self.stop()
            return
        windows = time.tracking.windows
        if app.jobs.running(LANE) is None:
            to = min(wanted_window(store, time) + 1, len(windows) - 1) if to is None else to
            show_window(store, windows[to], final=to == len(windows) - 1)
            if to == len(windows) - 1:
                self.stop()
                return
        pause = min(max(_WHOLE / len(windows), _FASTEST), _SLOWEST)
        app.loop.call(partial(app.act, partial(self._advance, playing, network)), pause)


@dataclass(frozen=True)
class WindowGestures:
    store: Store
    activity: Activity
    time: TimePanel | None
    player: WindowPlayer

    def on_track(self) -> TrackWindow:
        period, text = None, ""
        if self.time is not None:
            window = self.time.tracking.windows[wanted_window(self.store, self.time)]
            period, text = self._asked_for() or (window.start, window.end), window.label
        gestures = self._move, self._resize, self.step, self._lengthen, self.player.toggle
        return TrackWindow("Window in view", period, text, *gestures)

    def step(self, by: float) -> None:
        self.player.stop()
        if self.time is not None:
            windows = self.time.tracking.windows
            to = np.clip(wanted_window(self.store, self.time) + by, 0, len(windows) - 1)
            show_window(self.store, windows[int(to)])

    def _asked_for(self) -> tuple[float, float] | None:
        """A window of a new length, while the groups of all such windows are being found."""
        asked, times, snapshot = self.store.shown.time, self.activity.times, self.store.snapshot
        if snapshot is not None and asked.span != snapshot.settings.time.span:
            with suppress(InputError):
                middle, half = times.parse(asked.at), Span.parse(asked.span, times).length / 2
                return middle - half, middle + half
        return None

    def _move(self, middle: float, final: bool) -> None:
        """To the nearest window. If it is left in an empty period, a note says so."""
        self.player.stop()
        at = self._text(middle)
        if self.time is None:
            set_span(self.store, self.activity, self.activity.suggested, stride="", at=at)
            return
        windows = self.time.tracking.windows
        periods = np.array([(window.start, window.end) for window in windows])
        distances = np.abs(periods.mean(axis=1) - middle)
        nearest = windows[int(distances.argmin())]
        stride = Span.parse(self.time.stride, self.activity.times).length
        is_inside = periods[0, 0] < middle < periods[-1, 1]
        if (
            final
            and is_inside
            and distances.min() > 0.55 * max(stride, nearest.end - nearest.start)
        ):
            self.store.edit(self.store.shown.but(at=at), _GESTURE, final)
        else:
            show_window(self.store, nearest, final)

    def _resize(self, start: float, end: float) -> None:
        """To the nearest round length."""
        self.player.stop()
        lengths = self._lengths()
        wanted = max(end - start, min(lengths.values()))
        span = min(lengths, key=lambda each: abs(np.log(lengths[each] / wanted)))
        set_span(self.store, self.activity, span, stride="", at=self._text((start + end) / 2))

    def _lengthen(self, by: float) -> None:
        if self.time is not None:
            lengths = self._lengths()
            spans = sorted(lengths, key=lengths.__getitem__)
            to = np.clip(spans.index(self.time.span) + by, 0, len(spans) - 1)
            set_span(self.store, self.activity, spans[int(to)], stride="")

    def _text(self, time: float) -> str:
        activity = self.activity
        time = min(max(time, activity.first), activity.last)
        is_whole = activity.times.dated or activity.times.are_whole
        return activity.times.text(float(np.floor(time)) if is_whole else float(f"{time:.9g}"))

    def _lengths(self) -> dict[str, float]:
        activity = self.activity
        spans = (*activity.choices, activity.suggested, *([self.time.span] if self.time else ()))
        return {each: Span.parse(each, activity.times).length for each in spans}
