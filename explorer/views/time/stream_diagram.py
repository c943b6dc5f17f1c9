"""Where the blocks and ribbons of the alluvial diagram over time stand."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....algorithms.arrays import Floats
from ...model.scene import Frame
from ...pipeline.streams import SMALLER, Streams
from ...pipeline.time import TimePanel
from ..ribbons import Ribbons, Stack, sums_before
from .axis import window_places

MARGIN, TYPE = 12.0, 11.0


@dataclass(frozen=True, eq=False)
class Diagram:
    """Lengths are in pixels."""

    time: TimePanel
    streams: Streams
    frame: Frame
    stacks: list[Stack]
    flows: list[Ribbons]
    unit: float
    """The height of one node."""

    def middle(self, column: int, block: int) -> float:
        stack = self.stacks[column]
        return float(stack.tops[block] - self.unit * stack.sizes[block] / 2)


def stream_diagram(time: TimePanel, streams: Streams, frame: Frame) -> Diagram:
    centres = column_centres(time, frame)[streams.windows]
    half = float(np.clip(np.diff(centres).min() / 10, 0.5, 4))
    sizes = np.array([np.bincount(each + 1, minlength=SMALLER + 2)[1:] for each in streams.blocks])
    room, gaps = max(frame.height - diagram_floor(frame) - 8, 10.0), (sizes > 0).sum(axis=1) - 1
    gap = min(8.0, 0.2 * room / max(gaps.max(), 1))
    unit = float(((room - gap * gaps) / np.maximum(sizes.sum(axis=1), 1)).min())
    names, colours = (*time.groups.names, "Smaller groups"), (*time.groups.colours, "grey")
    stacks = []
    for column, window in enumerate(streams.windows.tolist()):
        order, own = np.argsort(streams.ranks[column]), sizes[column]
        above = unit * sums_before(own, order) + gap * sums_before(np.sign(own), order)
        top = diagram_floor(frame) + 2 + (room + unit * own.sum() + gap * gaps[column]) / 2
        ids, x = streams.ids[column].tolist(), float(centres[column])
        texts = [names[each] for each in ids], [colours[each] for each in ids]
        title, block = time.tracking.windows[window].label, streams.blocks[column]
        stacks.append(Stack(title, block, *texts, own, x - half, x + half, top - above))
    flows = [Ribbons.between(start, end, unit) for start, end in pairwise(stacks)]
    return Diagram(time, streams, frame, stacks, flows, unit)


def diagram_floor(frame: Frame) -> float:
    return 2.2 * TYPE * frame.scale


def column_centres(time: TimePanel, frame: Frame) -> Floats:
    return MARGIN + window_places(time)[0] * (frame.width - 2 * MARGIN)
