"""The timeline's track: a histogram, and windows on it that `assets/timeline.js` lets one drag."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ..render.elements import Element, html

_MOST_APART = 60
"""Bars that are drawn with a gap between them."""
_FURTHEST_TICK = 0.94
"""A text that starts beyond this share of the track might not fit."""


@dataclass(frozen=True)
class TrackWindow:
    """A window on the track, and what its gestures do. Times are on the track's scale."""

    label: str
    period: tuple[float, float] | None
    """None until the user draws it."""
    text: str
    move: Callable[[float, bool], object]
    """Gets the time of its middle, and whether the gesture has ended."""
    resize: Callable[[float, float], object]
    step: Callable[[float], object]
    """Gets -1 or 1, or an infinity for the first or the last place; so does `lengthen`."""
    lengthen: Callable[[float], object]
    play: Callable[[], object] = lambda: None


def track(
    extent: tuple[float, float],
    bounds: Floats,
    counts: Ints,
    ticks: Mapping[float, str],
    windows: Sequence[TrackWindow],
    kept: tuple[float, float],
) -> list[Element]:
    """What lies outside the period `kept` is paler."""
    low, high = extent

    def share(time: float) -> float:
        return round(min(max((time - low) / (high - low), 0), 1), 5)

    def placed(start: float, end: float) -> str:
        return f"--from: {share(start)}; --to: {share(end)}"

    frames = [
        html(
            "",
            _frame(window, bool(at), share(window.period[0]) if window.period else 0),
            html(
                "input",
                key="report",
                type="hidden",
                on_input=partial(_react, window, low, high, False),
                on_change=partial(_react, window, low, high, True),
            ),
            key=window.label,
            style=placed(*window.period) if window.period else None,
        )
        for at, window in enumerate(windows)
    ]
    outside = [html(".outside", style=placed(*each)) for each in ((low, kept[0]), (kept[1], high))]
    scale = [
        html("span", text, style=f"--at: {share(time)}")
        for time, text in ticks.items()
        if share(time) < _FURTHEST_TICK
    ]
    return [
        html(
            ".track",
            _histogram((bounds - low) / (high - low), counts),
            outside,
            frames,
            key="track",
        ),
        html(".scale", scale, aria_hidden="true"),
    ]


def _histogram(bounds: Floats, counts: Ints) -> Element:
    """A bar that holds anything is tall enough to be seen."""
    heights = np.maximum(100 * counts / max(counts.max(), 1), 4) * (counts > 0)
    lefts, rights = 1000 * bounds[:-1], 1000 * bounds[1:] - 2 * (len(counts) <= _MOST_APART)
    bars = zip(lefts, rights, heights, strict=True)
    path = "".join(f"M{left:.1f} 100v-{up:.0f}H{right:.1f}V100z" for left, right, up in bars if up)
    outline = html("path", d=path)
    return html(
        "svg", outline, viewBox="0 0 1000 100", preserveAspectRatio="none", aria_hidden="true"
    )


def _frame(window: TrackWindow, is_second: bool, share: float) -> Element:
    if window.period is None:
        return html(".window.unset")
    return html(
        ".window.second" if is_second else ".window",
        html(".grip.start"),
        html(".grip.end"),
        role="slider",
        tabindex="0",
        aria_label=window.label,
        aria_valuenow=str(round(100 * share)),
        aria_valuetext=window.text,
    )


def _react(window: TrackWindow, low: float, high: float, final: bool, report: str) -> None:
    kind, *words = report.split()
    numbers = [float(word) for word in words]
    times = [low + min(max(each, 0), 1) * (high - low) for each in numbers]
    match kind:
        case "move":
            window.move(sum(times) / 2, final)
        case "resize":
            window.resize(*times)
        case "step":
            window.step(*numbers)
        case "lengthen":
            window.lengthen(*numbers)
        case "play":
            window.play()
