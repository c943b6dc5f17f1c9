"""The alluvial diagram over time: a column for each window, and a stream for each lasting group."""

from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.phrases import count, listed
from ...model.scene import (
    Axis,
    Boxes,
    Frame,
    Key,
    Layer,
    Lazy,
    Lines,
    Points,
    Scene,
    Segments,
    Shapes,
)
from ...pipeline.streams import MOST_BLOCKS, SMALLER, Streams
from ...pipeline.time import TimePanel
from ..ribbons import block_layer, coded, curves, ribbon_layer
from .axis import window_places
from .stream_diagram import MARGIN, Diagram, column_centres, diagram_floor, stream_diagram
from .stream_highlight import highlight_layers
from .stream_labels import MARKERS, event_marks, name_labels, time_labels

TITLE = "Groups over time"
REUSED_COLOURS = "Groups that are far apart in time may have the same colour."
_HELP = (
    "Each column is one window, and each block one of its groups, as tall as it is large. A stream "
    "follows a group from window to window, and a ribbon between streams carries the nodes that "
    "change group. Click a stream to select its members, or a time to go there. A selected node's "
    "path is drawn, dotted while it is absent."
)
_MOST_RIBBONS = 1500
_LONGEST_PAUSE = 2


def streams_scene(time: TimePanel, streams: Streams, frame: Frame) -> Scene:
    """Cost: O(nodes) for each column.

    Reference: Rosvall and Bergstrom, "Mapping change in large networks" (2010).
    """
    if len(streams.windows) < 2:
        return Scene.saying(TITLE, "All the edges fall in one window. Choose a shorter window.")
    if streams.blocks.max() < 0:
        return Scene.saying(TITLE, "No window has a group.")
    diagram = stream_diagram(time, streams, frame)
    events = event_marks(diagram)
    names = name_labels(diagram, events)
    layers = (
        *_behind(diagram),
        _pauses(diagram),
        _bodies(diagram),
        _ribbons(diagram),
        block_layer(diagram.stacks, diagram.unit),
        names,
        events,
        time_labels(diagram),
    )
    kinds = Counter[str](event.kind for event in time.tracking.events)
    happened = [count(kinds[kind], kind) for kind in MARKERS if kinds[kind]]
    return Scene(
        TITLE,
        Axis(0, frame.width, visible=False),
        Axis(0, frame.height, visible=False),
        layers,
        headline=f"{count(time.tracking.n_groups, 'group')} in "
        f"{count(len(time.tracking.windows), 'window')}",
        help=f"{_HELP} {' '.join(_left_out(diagram, events))}".strip(),
        caption=" ".join(
            (
                "Alluvial diagram of the groups in each window: a block is as tall as its group is "
                "large, and ribbons between streams carry the nodes that change group.",
                f"In all: {listed(happened)}." if happened else "No group begins or ends.",
                *_left_out(diagram, events),
            )
        ),
        legend=_legend(diagram, kinds),
        margins=(0, 0, 0, 0),
        highlight=partial(highlight_layers, diagram, (names, events)),
    )


def window_under(time: TimePanel, frame: Frame, x: float, y: float) -> int | None:
    """The window whose time is written at this point of the diagram."""
    return (
        int(np.abs(column_centres(time, frame) - x).argmin()) if y < diagram_floor(frame) else None
    )


def _behind(diagram: Diagram) -> list[Layer]:
    """The window in view, and a line in each empty period."""
    time, frame = diagram.time, diagram.frame
    centres, empty = column_centres(time, frame), np.flatnonzero(window_places(time)[1])
    half = np.clip(np.diff(centres).min() / 2, 2, MARGIN - 2)
    x, top = centres[[time.current]], np.array([frame.height - 2])
    breaks = (centres[empty] + centres[empty + 1]) / 2
    low, high = np.full(len(empty), diagram_floor(frame) - 3), np.full(len(empty), top[0])
    return [
        Boxes(
            "in view",
            x - half,
            x + half,
            np.array([diagram_floor(frame) - 3]),
            top,
            colour="accent",
            alpha=0.16,
        ),
        Segments("empty periods", breaks, low, breaks, high, 1, "dotted", colour="muted"),
    ]


def _bodies(diagram: Diagram) -> Shapes:
    """From each group's block to its next, whichever of its members come and go."""
    marks, xs, ys = [], [], []
    for (before, after), flow in zip(pairwise(diagram.streams.ids), diagram.flows, strict=True):
        start, end = flow.start, flow.end
        lasting = np.flatnonzero((before == after) & (before >= 0))
        edges = [
            curves(
                start.right,
                end.left,
                *(s.tops[lasting] - drop * s.sizes[lasting] for s in (start, end)),
            )
            for drop in (0, diagram.unit)
        ]
        xs += [np.r_[edges[0][0], edges[0][0][::-1]]] * len(lasting)
        ys += list(np.hstack([edges[0][1], edges[1][1][:, ::-1]]))
        marks += [(start, end, block) for block in lasting.tolist()]

    def members(mark: int) -> Ints:
        start, end, block = marks[mark]
        return np.flatnonzero((start.block == block) | (end.block == block))

    return Shapes(
        "streams",
        xs,
        ys,
        colour=coded([start.colours[block] for start, _, block in marks]),
        alpha=0.55,
        tips=[
            "\n".join(
                [
                    start.names[at],
                    *(f"{s.title}: {count(int(s.sizes[at]), 'node')}" for s in (start, end)),
                ]
            )
            for start, end, at in marks
        ],
        members=Lazy(len(marks), members),
    )


def _pauses(diagram: Diagram) -> Lines:
    """Across the few windows that a group misses before it carries on."""
    ids, xs, ys, colours = diagram.streams.ids, [], [], []
    for block in range(SMALLER):
        for first, second in pairwise(np.flatnonzero(ids[:, block] >= 0).tolist()):
            if 1 < second - first <= _LONGEST_PAUSE + 1 and ids[first, block] == ids[second, block]:
                ends = (np.array([diagram.middle(at, block)]) for at in (first, second))
                x, (y,) = curves(diagram.stacks[first].right, diagram.stacks[second].left, *ends)
                xs.append(x)
                ys.append(y)
                colours.append(diagram.stacks[first].colours[block])
    says = "A dotted line carries a group across windows in which it is not drawn." if xs else ""
    return Lines("pauses", xs, ys, 1.2, "dotted", colour=coded(colours), alpha=0.8, says=says)


def _ribbons(diagram: Diagram) -> Shapes:
    """Of the nodes that change group; if they are very many, the largest."""
    sizes = [
        flow.sizes * (before[flow.sources] != after[flow.targets])
        for (before, after), flow in zip(pairwise(diagram.streams.ids), diagram.flows, strict=True)
    ]
    too_small = np.sort(np.concatenate(sizes))[:-_MOST_RIBBONS].max(initial=0)
    heights = [diagram.unit * each * (each > too_small) for each in sizes]
    layer = ribbon_layer(diagram.flows, heights, 0.42)
    return replace(
        layer,
        says=(
            f"Ribbons of up to {count(int(too_small), 'node')} are left out." if too_small else ""
        ),
    )


def _legend(diagram: Diagram, kinds: Counter[str]) -> tuple[Key, ...]:
    keys = [Key(count(kinds[kind], kind), "ink", MARKERS[kind]) for kind in MARKERS if kinds[kind]]
    if (diagram.streams.blocks == SMALLER).any():
        keys.append(Key("Smaller groups", "grey", "square"))
    if window_places(diagram.time)[1].any():
        keys.append(Key("Empty period", "muted", "line", dashed=True))
    if diagram.streams.omits_smaller:
        keys.append(Key(f"Each window's {MOST_BLOCKS} largest groups", "paper"))
    return tuple(keys)


def _left_out(diagram: Diagram, events: Points) -> list[str]:
    streams, tracking, said = diagram.streams, diagram.time.tracking, []
    if len(streams.windows) < len(tracking.windows):
        said.append(f"One window in {streams.windows[1]} is drawn.")
    if streams.omits_smaller:
        said.append(f"Only each window's {MOST_BLOCKS} largest groups are drawn.")
    if diagram.time.groups.reuses_colours:
        said.append(REUSED_COLOURS)
    if len(events.x) < len(tracking.events):
        said.append("Only the events of the larger groups are marked.")
    return said
