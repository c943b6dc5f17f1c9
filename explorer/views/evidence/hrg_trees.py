"""The likeliest tree and the consensus tree of a hierarchical random graph."""

from collections.abc import Sequence
from math import log10

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.hrg.method import Fit
from ....algorithms.phrases import count, decimal
from ....algorithms.result import Result
from ....layouts.dendrogram import Branches, branches
from ...model.colours import Colouring, ramp, shade
from ...model.scene import Axis, Boxes, Frame, Labels, Layer, Points, Scene, Segments, log_ticks
from ..keys import bar_key
from ..shortening import shortened_apart
from .record import evidence_of

_SHADES = ("#c9cdd6", "#86a3f2", "#2450f0")
_NAME_WIDTH = 11.0
_NAME_LENGTH = 12
_MOST_FORKS = 400


class _TreeLayout:
    """Clusters that are nested runs of `order`, each as high as the logarithm of its size."""

    def __init__(self, order: Ints, start: Ints, stop: Ints) -> None:
        self.order, self.start, self.stop = order, start, stop
        gaps = np.zeros(len(order) - 1, dtype=np.int64)
        for cluster in np.argsort(start - stop).tolist():
            gaps[start[cluster] : stop[cluster] - 1] = (
                len(order) + 1 + start[cluster] - stop[cluster]
            )
        self.tree: Branches = branches(order, gaps, len(order))
        runs = zip(self.tree.first.tolist(), self.tree.last.tolist(), strict=True)
        x_of = dict(zip(runs, self.tree.x.tolist(), strict=True))
        self.x = np.array(
            [x_of[run] for run in zip(start.tolist(), (stop - 1).tolist(), strict=True)]
        )
        self.y = np.log10(stop - start)
        self.top = log10(len(order))

    def marked(self) -> Ints:
        """The clusters that get a dot, largest first."""
        return np.argsort(self.start - self.stop, kind="stable")[:_MOST_FORKS]

    def lines(self, result: Result, colouring: Colouring, frame: Frame) -> tuple[Layer, ...]:
        tree, leaves = self.tree, np.arange(len(self.order))
        child = np.flatnonzero(tree.parent >= 0)
        parent, y = tree.parent[child], np.log10(tree.size)
        return (
            Segments(
                "branches",
                np.tile(tree.x[child], 2),
                np.concatenate([y[child], y[parent]]),
                np.concatenate([tree.x[child], tree.x[parent]]),
                np.tile(y[parent], 2),
                1.1 if 4 * len(leaves) < frame.width else 0.6,
                colour="edge",
            ),
            Boxes(
                "leaves",
                leaves - 0.5,
                leaves + 0.5,
                np.full(len(leaves), -0.045 * self.top),
                np.zeros(len(leaves)),
                colour=colouring.of_nodes(self.order),
                members=self.order,
                tips=[result.network.names[node] for node in self.order.tolist()],
            ),
        )

    def dots(self, shown: Ints, shares: Floats, tips: Sequence[str], frame: Frame) -> Points:
        return Points(
            "forks",
            self.x[shown],
            self.y[shown],
            float(np.clip(0.9 * frame.width / len(self.order), 6, 11)),
            outline="edge",
            outline_width=0.6,
            colour=shade(shares, _SHADES),
            members=[self.order[self.start[each] : self.stop[each]] for each in shown],
            tips=tips,
        )

    def axes(self, result: Result, frame: Frame) -> tuple[Axis, Axis]:
        n_nodes = len(self.order)
        named = n_nodes * _NAME_WIDTH * frame.scale < frame.width - 60
        names = [result.network.names[node] for node in self.order.tolist()] if named else []
        ticks = {
            float(leaf): text for leaf, text in enumerate(shortened_apart(names, _NAME_LENGTH))
        }
        margin = 0.5 + 0.012 * n_nodes
        return (
            Axis(-margin, n_nodes - 1 + margin, ticks=ticks, upright=True, visible=named),
            Axis(-0.05 * self.top, 1.06 * self.top, "Nodes below", log_ticks(1, n_nodes)),
        )


def best_tree_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    best = evidence_of(result, Fit).best
    layout = _TreeLayout(best.order, best.start, best.stop)
    shown = layout.marked()
    tips = [
        f"p = {links / pairs:.3g}\n{count(links, 'link')} among {count(pairs, 'pair')} across"
        for links, pairs in zip(best.links[shown].tolist(), best.pairs[shown].tolist(), strict=True)
    ]
    dots = layout.dots(shown, best.probability[shown], tips, frame)
    return Scene(
        "Likeliest tree",
        *layout.axes(result, frame),
        (*layout.lines(result, colouring, frame), dots),
        headline=f"Log-likelihood {decimal(best.log_likelihood, digits=1)}",
        help="The best-fitting tree that the sampler met; many others fit almost as well. A fork's "
        "shade is the probability p of a link between a node on its left and one on its right. "
        "Grey forks above blue ones mark communities. A blue fork above grey ones marks a hub, or "
        "two sets that link to each other and not within.",
        legend=(bar_key("p", "0", "1", ramp(_SHADES)),),
    )


def consensus_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    agreed = evidence_of(result, Fit).consensus
    layout = _TreeLayout(agreed.order, agreed.start, agreed.stop)
    shown = layout.marked()[1:]
    support, sizes = agreed.support[shown], (agreed.stop - agreed.start)[shown]
    tips = [
        f"{count(size, 'node')}\nA cluster in {share:.0%} of the trees"
        for size, share in zip(sizes.tolist(), support.tolist(), strict=True)
    ]
    roomy = _roomy(layout, shown, frame)
    percents = [f"{share:.0%}" for share in agreed.support[roomy]]
    x, y = layout.x[roomy], layout.y[roomy]
    return Scene(
        "Consensus tree",
        *layout.axes(result, frame),
        (
            *layout.lines(result, colouring, frame),
            layout.dots(shown, 2 * support - 1, tips, frame),
            Labels("support", x, y, percents, 10, baseline="bottom", dy=5, halo=True),
        ),
        headline=f"{count(len(agreed.support) - 1, 'cluster')} in most trees",
        help="Only the clusters that appear in over half of the sampled trees, each shaded by its "
        "support: the share of trees that hold it. A node that hangs from the top has no settled "
        "place. Better trees count for more, unless the consensus sharpness is 1.",
        legend=(bar_key("support", "50%", "100%", ramp(_SHADES)),),
    )


def _roomy(layout: _TreeLayout, shown: Ints, frame: Frame) -> Ints:
    """Those of the clusters above which a label would touch no other label or dot."""
    x = layout.x * (frame.width - 60) / len(layout.order) / frame.scale
    y = layout.y * (frame.height - 70) / (1.1 * layout.top) / frame.scale
    kept: list[int] = []
    for each in shown.tolist():
        dots = (abs(x - x[each]) < 19) & (y > y[each]) & (y < y[each] + 21)
        labels = (abs(x[kept] - x[each]) < 30) & (abs(y[kept] - y[each]) < 13)
        if not (dots.any() or labels.any()) and 10 < x[each] < x.max() + 1:
            kept.append(each)
    return np.array(kept, dtype=np.int64)
