"""The histogram of activity, with the window in view or the two periods compared."""

from dataclasses import replace

import numpy as np

from ....algorithms.temporal.activity import Activity
from ....algorithms.temporal.change import Change
from ....algorithms.temporal.tracking import Window
from ...model.scene import Axis, Boxes, Frame, Key, Layer, Scene, round_ticks
from ...pipeline.snapshot import Snapshot
from ...pipeline.time import TimePanel
from .axis import time_ticks

TITLE = "Timeline"
UNDATED = "The edges have no times. Open the file again, and choose the column that dates them."


def activity_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    activity = snapshot.activity
    if activity is None:
        return Scene.saying(TITLE, UNDATED)
    bounds, counts = activity.bounds, activity.counts.astype(np.float64)
    y = Axis(0, 1.05 * counts.max(), "Edges", grid=True)
    marked = marked_periods(snapshot)
    colours = ("accent", "alert")[: len(marked)]
    layers: list[Layer] = [
        Boxes(
            f"period {colour}",
            *np.array([[each.start], [each.end], [0], [y.end]]),
            colour=colour,
            alpha=0.2,
        )
        for each, colour in zip(marked, colours, strict=True)
    ]
    layers.append(Boxes("activity", bounds[:-1], bounds[1:], 0 * counts, counts, colour="edge"))
    ends = extent(activity, snapshot.time)
    ticks = time_ticks(activity.times, *ends, frame.width / 90 / frame.scale)
    shaded = " and ".join(each.label for each in marked)
    return Scene(
        TITLE,
        Axis(*ends, snapshot.networks.loaded.given_rows.time, ticks),
        replace(y, ticks=round_ticks(y, frame.height / 45 / frame.scale, 1)),
        tuple(layers),
        caption="The number of edges at each time, repeats included"
        + (f"; shaded: {shaded}" if marked else "")
        + ".",
        legend=tuple(
            Key(each.label, colour, "square", alpha=0.3)
            for each, colour in zip(marked, colours, strict=True)
        ),
    )


def extent(activity: Activity, time: TimePanel | None) -> tuple[float, float]:
    """The times that hold the histogram, and all of every window."""
    windows = time.tracking.windows if time else ()
    ends = [*activity.bounds[[0, -1]].tolist(), *(x for w in windows for x in (w.start, w.end))]
    return min(ends), max(ends)


def marked_periods(snapshot: Snapshot) -> tuple[Window, ...]:
    if isinstance(snapshot.change, Change):
        return snapshot.change.before, snapshot.change.after
    return (snapshot.time.window,) if snapshot.time else ()
