"""The evidence of a hierarchical random graph: its trees, its trace and its resampled networks."""

from dataclasses import dataclass

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.hrg.method import Fit
from ....algorithms.hrg.resampling import CLUSTERING_BINS
from ....algorithms.phrases import decimal
from ....algorithms.result import Result
from ...model.colours import Colouring
from ...model.scene import Axis, Boxes, Frame, Key, Points, Scene, Segments, round_ticks
from .hrg_trees import best_tree_scene, consensus_scene
from .plot import EvidencePlot
from .record import evidence_of
from .trace import trace_scene

_PIXELS_PER_BAR = 14


def likelihood_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    fit = evidence_of(result, Fit)
    burn_in, remedy = fit.traces.shape[1] // 2, "Allow a longer run."
    return trace_scene(fit.traces, burn_in, fit.converged, frame, stride=fit.stride, remedy=remedy)


@dataclass(frozen=True)
class _Distribution:
    """Bars for the real network, and dots with whiskers for the resampled ones."""

    name: str
    title: str
    axis: str
    counted: str
    meaning: str
    digits: int

    def draw(self, result: Result, colouring: Colouring, frame: Frame) -> Scene:
        found = evidence_of(result, Fit).resampled[self.name]
        if found.real_mean is None:
            return Scene.saying(self.axis, "No node has two neighbours, so there is no clustering.")
        shares = np.vstack([found.real, found.resampled])
        left, right, texts, shares = self._bins(shares, frame)
        real, mean, middle = shares[0], shares[1:].mean(axis=0), (left + right) / 2
        low, high = np.quantile(shares[1:], [0.05, 0.95], axis=0)
        tips = [
            f"{self.axis} {text}\nReal: {here:.1%}\nResampled: {there:.1%}"
            for text, here, there in zip(texts, real, mean, strict=True)
        ]
        half = 0.44 * (right - left)
        means = (
            decimal(each, digits=self.digits) for each in (found.real_mean, found.resampled_mean)
        )
        return Scene(
            self.axis,
            Axis(left[0], right[-1], self.axis, self._ticks(left[0], right[-1])),
            Axis(0, 1.2 * max(real.max(), high.max()), f"Share of {self.counted}", grid=True),
            (
                Boxes(
                    "real", middle - half, middle + half, 0 * real, real, colour="grey", tips=tips
                ),
                Segments("range", middle, low, middle, high, 1.5, colour="accent"),
                Points("resampled", middle, mean, colour="accent", outline_width=1.0, tips=tips),
            ),
            headline="Real {} · resampled {}".format(*means),
            help=f"{self.meaning} Bars show the real network. Dots are the mean of "
            f"{len(found.resampled)} networks drawn from the fitted trees, and whiskers span nine "
            "in ten of them. Where the two agree, the hierarchy alone explains this property.",
            legend=(Key("real", "grey", "square"), Key("resampled", "accent")),
        )

    def _ticks(self, low: float, high: float) -> dict[float, str] | None:
        return None if self.name == "clustering" else round_ticks(Axis(low, high), 8, 1)

    def _bins(self, shares: Floats, frame: Frame) -> tuple[Floats, Floats, list[str], Floats]:
        """The edges, names and shares of bins wide enough to see."""
        if self.name == "clustering":
            edges = np.linspace(0, 1, CLUSTERING_BINS + 1)
            texts = [f"{edge:.1f} to {edge + 1 / CLUSTERING_BINS:.1f}" for edge in edges[:-1]]
            return edges[:-1], edges[1:], texts, shares
        used = np.flatnonzero((shares[0] > 0) | (shares[1:].mean(axis=0) > 1e-3))
        width = int((used[-1] - used[0]) * _PIXELS_PER_BAR / max(frame.width - 60, 100)) + 1
        starts = np.arange(used[0], used[-1] + 1, width)
        texts = [f"{start} to {start + width - 1}" if width > 1 else str(start) for start in starts]
        binned = np.add.reduceat(shares[:, : starts[-1] + width], starts, axis=1)
        return starts - 0.5, starts + width - 0.5, texts, binned


_DISTRIBUTIONS = (
    _Distribution(
        "degree",
        "Resampled degrees",
        "Degree",
        "nodes",
        "A node's degree is its number of neighbours; the headline gives the mean.",
        2,
    ),
    _Distribution(
        "clustering",
        "Resampled clustering",
        "Clustering",
        "nodes",
        "A node's clustering is the share of pairs of its neighbours that are linked; the "
        "headline gives that share over the whole network.",
        3,
    ),
    _Distribution(
        "distance",
        "Resampled distances",
        "Distance",
        "pairs",
        "Distance is the fewest steps between two nodes that a path joins; the headline gives "
        "the mean.",
        2,
    ),
)

PLOTS = (
    EvidencePlot("best-tree", "Likeliest tree", best_tree_scene),
    EvidencePlot("consensus", "Consensus tree", consensus_scene),
    EvidencePlot("trace", "Sampler trace", likelihood_scene),
    *(EvidencePlot(each.name, each.title, each.draw) for each in _DISTRIBUTIONS),
)
