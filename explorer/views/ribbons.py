"""The parts of an alluvial diagram: columns of blocks, and ribbons of the nodes that they share.

Lengths are in pixels.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.arrays import Array, Bools, Floats, Ints
from ...algorithms.phrases import count
from ...layouts.streams import shared_nodes
from ..model.scene import Boxes, Coded, Lazy, Shapes


@dataclass(frozen=True, eq=False)
class Stack:
    """One column."""

    title: str
    block: Ints
    """Each node's block, or -1 if it is in none."""
    names: Sequence[str]
    colours: Sequence[str]
    sizes: Ints
    left: float
    right: float
    tops: Floats


@dataclass(frozen=True, eq=False)
class Ribbons:
    """Those between two neighbouring columns."""

    start: Stack
    end: Stack
    sources: Ints
    targets: Ints
    sizes: Ints
    start_tops: Floats
    end_tops: Floats

    @classmethod
    def between(cls, start: Stack, end: Stack, unit: float) -> "Ribbons":
        """`unit` is the height of one node. Ribbons that do not fill a block lie in its middle."""
        shared = shared_nodes(start.block, end.block, (len(start.names), len(end.names)))
        sources, targets = np.nonzero(shared)
        sizes = shared[sources, targets]

        def tops(stack: Stack, own: Ints, far_tops: Floats, filled: Ints) -> Floats:
            # Within a block, ribbons lie in the order of their far ends, so that they do not cross.
            earlier = sums_before(sizes, np.lexsort((-far_tops, own)))
            skipped = np.cumsum(filled) - filled - (stack.sizes - filled) / 2
            return np.asarray(stack.tops[own] - unit * (earlier - skipped[own]))

        start_tops = tops(start, sources, end.tops[targets], shared.sum(axis=1))
        end_tops = tops(end, targets, start.tops[sources], shared.sum(axis=0))
        return cls(start, end, sources, targets, sizes, start_tops, end_tops)

    def colour(self, ribbon: int) -> str:
        """That of the smaller of its two blocks, so that the parts of a split can be told apart."""
        source, target = int(self.sources[ribbon]), int(self.targets[ribbon])
        splits = self.end.sizes[target] < self.start.sizes[source]
        return self.end.colours[target] if splits else self.start.colours[source]

    def nodes(self, ribbon: int) -> Ints:
        starts = self.start.block == self.sources[ribbon]
        return np.flatnonzero(starts & (self.end.block == self.targets[ribbon]))

    def lit_heights(self, lit: Bools, unit: float) -> Floats:
        """How much of each ribbon these nodes fill; one node is enough to be seen."""
        shape = len(self.start.names), len(self.end.names)
        shared = shared_nodes(self.start.block[lit], self.end.block[lit], shape)
        sizes = shared[self.sources, self.targets]
        return np.asarray(np.maximum(unit * sizes, 1.5) * (sizes > 0))


def sums_before(sizes: Ints, order: Ints) -> Ints:
    """For each item, the sum of the sizes that come before it in this order."""
    sums = np.empty_like(sizes)
    sums[order] = np.cumsum(sizes[order]) - sizes[order]
    return sums


def curves(left: float, right: float, starts: Array, ends: Array) -> tuple[Floats, Floats]:
    """The x values, and a row of y values for each curve, which is level at both of its ends."""
    along = np.linspace(0, 1, int(np.clip((right - left) / 3, 4, 25)))
    eased = along**2 * (3 - 2 * along)
    return left + along * (right - left), starts[:, None] + eased * (ends - starts)[:, None]


def bands(name: str, flows: Sequence[Ribbons], heights: Sequence[Array], alpha: float) -> Shapes:
    """A band along the top of each ribbon that is given a height."""
    xs: list[Array] = []
    ys: list[Array] = []
    colours: list[str] = []
    for flow, height in zip(flows, heights, strict=True):
        drawn = np.flatnonzero(height)
        ends = flow.start_tops[drawn], flow.end_tops[drawn]
        x, upper = curves(flow.start.right, flow.end.left, *ends)
        xs += [np.concatenate([x, x[::-1]])] * len(drawn)
        ys += list(np.hstack([upper, upper[:, ::-1] - height[drawn, None]]))
        colours += map(flow.colour, drawn.tolist())
    return Shapes(name, xs, ys, colour=coded(colours), alpha=alpha)


def ribbon_layer(flows: Sequence[Ribbons], heights: Sequence[Array], alpha: float) -> Shapes:
    """The ribbons that are given a height, with their tooltips and their nodes."""
    pairs = zip(flows, heights, strict=True)
    marks = [(flow, each) for flow, height in pairs for each in np.flatnonzero(height).tolist()]
    tips = [
        f"{count(int(flow.sizes[each]), 'node')}\n"
        f"{flow.start.title}: {flow.start.names[flow.sources[each]]}\n"
        f"{flow.end.title}: {flow.end.names[flow.targets[each]]}"
        for flow, each in marks
    ]
    members = Lazy(len(marks), lambda at: marks[at][0].nodes(marks[at][1]))
    return replace(bands("ribbons", flows, heights, alpha), tips=tips, members=members)


def block_layer(stacks: Sequence[Stack], unit: float) -> Boxes:
    marks = [(stack, each) for stack in stacks for each in np.flatnonzero(stack.sizes).tolist()]
    top = np.array([stack.tops[each] for stack, each in marks])
    sizes = np.array([stack.sizes[each] for stack, each in marks])
    return Boxes(
        "blocks",
        np.array([stack.left for stack, _ in marks]),
        np.array([stack.right for stack, _ in marks]),
        top - np.maximum(unit * sizes, 1.0),
        top,
        colour=coded([stack.colours[each] for stack, each in marks]),
        tips=[
            f"{s.title}: {s.names[each]}\n{count(int(s.sizes[each]), 'node')}" for s, each in marks
        ],
        members=Lazy(len(marks), lambda at: np.flatnonzero(marks[at][0].block == marks[at][1])),
    )


def coded(colours: Sequence[str]) -> Coded:
    place = {colour: code for code, colour in enumerate(dict.fromkeys(colours))}
    return Coded(
        np.array([place[each] for each in colours], dtype=np.int64), (*place,) or ("grey",)
    )
