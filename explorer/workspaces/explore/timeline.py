"""The timeline under the views, which only a dated network has."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

from ....algorithms.errors import InputError
from ....algorithms.filters import span as period_of
from ....algorithms.phrases import count
from ....algorithms.temporal.activity import Activity
from ....algorithms.temporal.spans import Span
from ...app.app import App
from ...app.store import Store
from ...pipeline.snapshot import Snapshot
from ...pipeline.time import TimePanel
from ...render.elements import Child, Element, html
from ...ui.controls import button, field, section, segments, select, slider, text_box
from ...ui.track import track
from ...views.time.activity import extent
from ...views.time.axis import time_ticks
from .bound import Bound
from .periods import Periods
from .windows import WindowGestures, WindowPlayer, coupled, set_span, usual_coupling, wanted_window

_WINDOW_TIP = (
    "How much time each picture holds. On the histogram of edges below, drag the window to move "
    "it, or one of its ends to resize it. With the focus on it, the arrow keys move it, with Shift "
    "they resize it, and Space plays."
)
_ANALYSED_TIP = (
    "Alone: each window's groups are found by the chosen method, and then matched. Together: "
    "Leiden finds the groups of all windows at once, with each node tied to itself in the next."
)
_COUPLING_TIP = (
    "The weight of each node's tie to itself in the next window. More gives steadier groups, "
    "which are slower to show a real change."
)


class Timeline:
    def __init__(self, app: App) -> None:
        self._app, self._player = app, WindowPlayer(app)

    def element(self, snapshot: Snapshot) -> Element | None:
        activity, store = snapshot.activity, self._app.store
        if activity is None:
            return None
        window = WindowGestures(store, activity, snapshot.time, self._player)
        periods = Periods(self._app, snapshot, activity)
        is_comparing = store.settings.time.periods is not None
        compare = button(
            "Compare periods",
            periods.toggle,
            style="quiet.periods",
            pressed=is_comparing,
            tip="See who moved between two periods, and how the mixing changed",
        )
        bar = html(
            ".bar",
            periods.controls() if is_comparing else self._playback(window, snapshot.time),
            _span_menu(store, activity),
            _coupling(store, activity) if snapshot.time else None,
            compare,
        )
        low, high = kept = extent(activity, snapshot.time)
        with suppress(InputError):
            during = snapshot.settings.preparation.during
            kept = period_of(activity.times, during) if during else kept
        windows = periods.on_track() if is_comparing else [window.on_track()]
        ticks = time_ticks(activity.times, low, high, 9)
        return html(
            "section.card.timeline",
            bar,
            track((low, high), activity.bounds, activity.counts, ticks, windows, kept),
            _remark(snapshot, activity),
            key="timeline",
            aria_label="Timeline",
        )

    def keys(self) -> Mapping[str, Callable[[], object]]:
        store, snapshot = self._app.store, self._app.store.snapshot
        if snapshot is None or snapshot.time is None or snapshot.activity is None:
            return {}
        step = WindowGestures(store, snapshot.activity, snapshot.time, self._player).step
        back, forward = partial(step, -1), partial(step, 1)
        return {"ArrowLeft": back, "ArrowRight": forward, " ": self._player.toggle}

    def _playback(self, window: WindowGestures, time: TimePanel | None) -> Element:
        if time is None:
            begin = partial(
                set_span, window.store, window.activity, window.activity.suggested, stride=""
            )
            follow = button("Follow over time", begin, "play", "quiet")
            return html(
                ".row.when",
                follow,
                html("span.hint.clip", "or drag out a window below"),
                key="when",
            )
        windows, at = time.tracking.windows, wanted_window(window.store, time)
        label = windows[at].label
        is_plain = not (time.tracking.times.per_second or time.tracking.times.are_years)
        verb = "Pause" if self._player.is_playing else "Play"
        back, forward = partial(window.step, -1), partial(window.step, 1)
        return html(
            ".row.when",
            button("Previous window", back if at > 0 else None, "left", "bare"),
            button(
                verb, self._player.toggle if windows[1:] else None, verb.lower(), "bare", key="play"
            ),
            button("Next window", forward if at < len(windows) - 1 else None, "right", "bare"),
            html("strong.clip", f"Time {label}" if is_plain else label, role="status"),
            html("span.hint", f"{at + 1:,} / {len(windows):,}"),
            key="when",
        )


def time_section(bound: Bound, snapshot: Snapshot) -> list[Element]:
    """In the sidebar, for the lengths that the timeline does not offer."""
    if (activity := snapshot.activity) is None:
        return []
    store, asked = bound.store, bound.store.settings.time
    how = "Write 12h, 3d, 2w, 1mo or 1y." if activity.times.per_second else "Write a number."
    span = text_box(
        "Length of a window",
        asked.span,
        lambda text: set_span(store, activity, text.strip()),
        placeholder="All time",
    )
    stride = text_box(
        "Step between windows",
        asked.stride,
        lambda text: store.change(stride=text.strip()),
        placeholder="The window's length",
    )
    return [
        section(
            "Time",
            field("Length", span, f"How much time each window holds. {how}", inline=True),
            field(
                "Step",
                stride,
                f"From the start of one window to that of the next. {how}",
                inline=True,
            ),
            unfolded=False,
        )
    ]


def _span_menu(store: Store, activity: Activity) -> Element:
    asked = store.settings.time.span
    asked = activity.suggested if asked == "auto" else asked
    spans = {}
    for text in filter(None, (*activity.choices, activity.suggested, asked)):
        with suppress(InputError):
            spans[text] = Span.parse(text, activity.times)
    options = {"": "All time"} | {
        text: f"{span.words} (suggested)" if text == activity.suggested else span.words
        for text, span in sorted(spans.items(), key=lambda item: item[1].length)
    }
    return select("Window", asked, options, partial(set_span, store, activity), _WINDOW_TIP)


def _coupling(store: Store, activity: Activity) -> Element:
    coupling, unit = store.settings.time.coupling, usual_coupling(activity)

    def choose(way: str) -> None:
        if way == "alone":
            store.edit(store.shown.but(coupling=0.0))
        elif not coupling:
            store.edit(coupled(store.shown, activity))

    ways = {"alone": "Alone", "together": "Together"}
    drag = Bound(store).dragger("coupling")
    return html(
        ".row.coupling",
        html(
            "",
            segments("Windows are analysed", "together" if coupling else "alone", ways, choose),
            tip=_ANALYSED_TIP,
        ),
        slider(
            "Coupling",
            coupling,
            (unit / 10, max(4 * unit, coupling)),
            unit / 10,
            drag,
            _COUPLING_TIP,
        )
        if coupling
        else None,
        key="coupling",
    )


def _remark(snapshot: Snapshot, activity: Activity) -> Child:
    """Why the picture is not the one asked for, or else what no window holds."""
    if isinstance(snapshot.change, str):
        return html("p.said.wrong", snapshot.change, role="alert")
    if snapshot.settings.time.span and snapshot.overlooked:
        return html("p.said.wrong", " ".join(snapshot.overlooked), role="alert")
    if activity.undated:
        edges = count(activity.undated, "edge has", "edges have")
        return html("p.said", f"{edges} no time, and cannot be in any window.")
    return None
