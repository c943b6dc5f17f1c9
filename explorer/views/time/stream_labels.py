"""The events, names and times that are marked on the alluvial diagram over time."""

from collections import Counter

import numpy as np

from ....algorithms.phrases import listed
from ....algorithms.temporal.identity import Event
from ....layouts.text_widths import text_widths
from ...model.scene import Labels, Lazy, Marker, Points
from ...pipeline.time import TimePanel
from ..shortening import fitted
from .axis import time_texts
from .stream_diagram import TYPE, Diagram, column_centres

MARKERS: dict[str, Marker] = {
    "birth": "triangle",
    "death": "inverted_triangle",
    "merge": "circle",
    "split": "diamond",
}
_MOST_NAMES = 24
_ROOM_FOR_EVENT = 3000
"""Square pixels of the diagram for each event that is marked."""


def event_marks(diagram: Diagram) -> Points:
    """A birth or a merge is marked before its group's block, and a death or a split after it."""
    streams, frame = diagram.streams, diagram.frame
    found = []
    for event in diagram.time.tracking.events:
        is_after = event.kind in ("death", "split")
        column = int(np.searchsorted(streams.windows, event.window)) - is_after
        group = (event.before if is_after else event.after)[0]
        if 0 <= column < len(streams.windows) and group in streams.ids[column]:
            block, stack = int(np.argmax(streams.ids[column] == group)), diagram.stacks[column]
            x = stack.right + 4 if is_after else stack.left - 4
            found.append((event, stack, block, x, diagram.middle(column, block)))
    found.sort(key=lambda each: -each[1].sizes[each[2]])
    found = found[: int(frame.width * frame.height / frame.scale**2 / _ROOM_FOR_EVENT)]
    return Points(
        "events",
        np.array([each[3] for each in found]),
        np.array([each[4] for each in found]),
        (10.0 if len(found) <= 20 else 7.0) * frame.scale,
        [MARKERS[each[0].kind] for each in found],
        outline_width=1.0,
        tips=[_sentence(diagram.time, each[0]) for each in found],
        members=Lazy(len(found), lambda at: np.flatnonzero(found[at][1].block == found[at][2])),
    )


def _sentence(time: TimePanel, event: Event) -> str:
    before, after = (
        listed([time.groups.names[each] for each in ids]) for ids in (event.before, event.after)
    )
    said = {
        "birth": f"{after} is born",
        "death": f"{before} has ended",
        "merge": f"{before} merge into {after}",
        "split": f"{before} splits into {after}",
    }
    return f"{time.tracking.windows[event.window].label}\n{said[event.kind]}"


def name_labels(diagram: Diagram, events: Points) -> Labels:
    """Each group's name, after the first of its blocks that is tall enough and has room."""
    size, placed = TYPE * diagram.frame.scale, dict[int, tuple[float, float, float, str]]()
    totals = Counter[int]()
    places: dict[int, list[tuple[float, float]]] = {}
    for column, (ids, stack) in enumerate(zip(diagram.streams.ids, diagram.stacks, strict=True)):
        for block in np.flatnonzero((ids >= 0) & (diagram.unit * stack.sizes >= size)).tolist():
            totals[ids[block]] += stack.sizes[block]
            places.setdefault(ids[block], []).append(
                (stack.right + 10, diagram.middle(column, block))
            )
    for group, _ in totals.most_common(_MOST_NAMES if len(diagram.stacks) <= 30 else 8):
        text = fitted(diagram.time.groups.names[group], diagram.frame.width / 4, size)
        width = float(text_widths([text], size)[0])
        for x, y in places[group]:
            is_free = all(
                abs(y - at) > 1.15 * size or x > right + 4 or x + width < left - 4
                for left, right, at, _ in placed.values()
            )
            is_marked = (np.abs(events.y - y) < 0.9 * size) & (
                np.abs(events.x - x - width / 2) < width / 2 + 4
            )
            if is_free and not is_marked.any() and x + width < diagram.frame.width:
                placed[group] = (x, x + width, y, text)
                break
    xs, ys = (np.array([each[part] for each in placed.values()]) for part in (0, 2))
    return Labels(
        "names", xs, ys, [each[3] for each in placed.values()], TYPE - 0.5, "left", halo=True
    )


def time_labels(diagram: Diagram) -> Labels:
    """Under the columns, the starts of as many windows as there is room for."""
    tracking, frame = diagram.time.tracking, diagram.frame
    size, centres = TYPE * frame.scale, column_centres(diagram.time, frame)
    for stride in range(1, len(centres) + 1):
        texts = time_texts(tracking.times, [each.start for each in tracking.windows[::stride]])
        half = text_widths(texts, size) / 2
        x = np.clip(centres[::stride], half + 3, frame.width - half - 3)
        if (np.diff(x) > half[1:] + half[:-1] + 0.7 * size).all():
            break
    return Labels("times", x, np.full(len(x), 0.95 * size), texts, TYPE, colour="muted")
