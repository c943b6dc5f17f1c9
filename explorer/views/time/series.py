"""Q, r and the giant component against time, one above another."""

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.phrases import decimal
from ...model.scene import Axis, Frame, Labels, Layer, Lines, Points, Scene, Segments
from ...pipeline.time import TimePanel
from ..shortening import fitted
from .axis import time_texts, window_places

_TYPE = 11.0
_HELP = (
    "Beside it are each window's modularity Q, its assortativity r, and the share of its nodes "
    "that lie in the largest connected piece. Click to go to a window."
)


def series_scene(time: TimePanel, by: str, frame: Frame) -> Scene:
    """`by` is what r is measured for."""
    windows, size = time.tracking.windows, _TYPE * frame.scale
    q = np.array([window.modularity for window in windows], dtype=np.float64)
    giant = np.array([window.giant for window in windows])
    series = (
        ("Q", q, [_number(each) for each in q]),
        (f"r by {by}", time.r, [_number(each) for each in time.r]),
        ("Giant component", giant, [f"{each:.0%}" for each in giant]),
    )
    x, height = _centres(time, frame), (frame.height - 2 * size) / len(series)
    layers: list[Layer] = []
    for row, (title, values, texts) in enumerate(series):
        top = frame.height - row * height
        layers += _row(time, row, title, values, texts, x, (top - height + 4, top), frame)
    ends = time_texts(time.tracking.times, [windows[0].start, windows[-1].start])
    low = np.array([0.95 * size])
    layers += [
        Labels("first", np.array([4.0]), low, ends[:1], _TYPE, "left", colour="muted"),
        Labels("last", x[-1:] + 4, low, ends[1:], _TYPE, "right", colour="muted"),
    ]
    return Scene(
        "Over time",
        Axis(0, frame.width, visible=False),
        Axis(0, frame.height, visible=False),
        tuple(layers),
        help=_HELP,
        caption=f"Beside it, each window's modularity Q, its assortativity r by {by}, and the "
        f"share of its nodes in the giant component; the numbers are those of {time.window.label}.",
        margins=(0, 0, 0, 0),
    )


def nearest_window(time: TimePanel, frame: Frame, x: float) -> int:
    return int(np.abs(_centres(time, frame) - x).argmin())


def _centres(time: TimePanel, frame: Frame) -> Floats:
    left = 2.4 * _TYPE * frame.scale
    return left + window_places(time)[0] * (frame.width - left - 9)


def _number(value: float) -> str:
    return decimal(None if np.isnan(value) else value, digits=2)


def _row(
    time: TimePanel,
    row: int,
    title: str,
    values: Floats,
    texts: list[str],
    x: Floats,
    span: tuple[float, float],
    frame: Frame,
) -> list[Layer]:
    """One series under its title. The scale runs to 1, from 0 or from below it."""
    size, known = _TYPE * frame.scale, np.flatnonzero(~np.isnan(values))
    lowest = min(np.floor(2 * values[known].min(initial=0) + 0.05) / 2, 0)
    bottom, top = span[0] + 0.4 * size, span[1] - 2.25 * size
    y = bottom + (values - lowest) / (1 - lowest) * (top - bottom)
    levels = np.unique([lowest, 0, 1])
    rules = bottom + (levels - lowest) / (1 - lowest) * (top - bottom)
    left, right = np.full(len(rules), x[0] - 2), np.full(len(rules), x[-1] + 2)
    is_broken = (np.diff(known) > 1) | window_places(time)[1][known[:-1]]
    pieces = [each for each in np.split(known, np.flatnonzero(is_broken) + 1) if len(each) > 1]
    labels = [time.tracking.windows[each].label for each in known.tolist()]
    now, heading = known[known == time.current], np.array([span[1] - 0.95 * size])
    reading = texts[time.current]
    room = frame.width - 12 - 0.62 * size * len(reading)
    ends = [f"{level:g}".replace("0.", ".") for level in levels[[0, -1]]]
    return [
        Segments(f"scale {row}", left, rules, right, rules, colour="faint"),
        Labels(
            f"ends {row}", left[:2] - 4, rules[[0, -1]], ends, _TYPE - 1, "right", colour="muted"
        ),
        Lines(
            f"line {row}",
            [x[each] for each in pieces],
            [y[each] for each in pieces],
            1.5,
            colour="accent",
        ),
        Points(
            f"values {row}",
            x[known],
            y[known],
            4.0 if len(x) <= 30 else 2.0,
            colour="accent",
            tips=[
                f"{at}\n{title}: {texts[each]}"
                for at, each in zip(labels, known.tolist(), strict=True)
            ],
        ),
        Points(f"in view {row}", x[now], y[now], 8.0, outline_width=1.2, colour="alert"),
        Labels(
            f"title {row}", np.array([4.0]), heading, [fitted(title, room, size)], _TYPE, "left"
        ),
        Labels(
            f"reading {row}",
            np.array([frame.width - 5]),
            heading,
            [reading],
            _TYPE,
            "right",
            bold=True,
        ),
    ]
