"""Groups for all windows at once, by multislice modularity.

Each window keeps its own null, and each node is tied to itself in the next window that has it, with
a weight C. That is the same as keeping absent nodes in every window, without edges.

Reference: Mucha, Richardson, Macon, Porter and Onnela, Science 328, 876 (2010).
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from ..arrays import Floats, Ints
from ..leiden.graph import Graph, Indices, alone, indices, renumbered
from ..leiden.qualities import quality_of
from ..leiden.search import Search
from ..leiden.sparse import SparseNull, move_nodes, subgroups
from ..progress import SILENT, Progress
from .windows import Slice

_MOST_TRIALS = 8
_EDGES_OVER_ALL_TRIALS = 100_000
_FIRST_COUPLINGS = (0.5, 0.25, 1.0, 0.1)
"""A trial's first pass has this share of the coupling. The whole of it would bind each node's
copies together before any group has formed, and so hide a split."""
_MOST_PASSES = 12
_ENOUGH_GAIN = 1e-3


@dataclass(frozen=True, eq=False)
class Multislice:
    """A node for each node of each window. Weights are rescaled so that no edge's exceeds 1."""

    source: Ints
    target: Ints
    weight: Floats
    null: SparseNull
    window: Ints
    """Of each node."""

    @classmethod
    def of(
        cls, windows: Sequence[Slice], coupling: float, quality: str, resolution: float
    ) -> "Multislice":
        goals = [quality_of(each.network, quality, resolution) for each in windows]
        top = max(goal.exponent for goal in goals)
        scales = [2.0 ** (goal.exponent - top) for goal in goals]
        sizes = [len(each.present) for each in windows]
        offsets = np.cumsum([0, *sizes]).tolist()
        nodes = np.concatenate([each.present for each in windows])
        order = np.argsort(nodes, kind="stable")
        same = nodes[order[:-1]] == nodes[order[1:]]
        placed = list(zip(goals, offsets, scales, strict=False))
        weight = np.concatenate([goal.weight * scale for goal, _, scale in placed])
        # Beyond the sum of all weights, a stronger coupling changes nothing.
        with np.errstate(over="ignore"):
            tie = min(float(np.ldexp(coupling, -top)), 4 * float(np.abs(weight).sum()))
        terms = np.cumsum([0] + [len(goal.null.factor) for goal in goals])
        null = SparseNull.of(
            scipy.sparse.block_diag([goal.null.mass for goal in goals], format="csr"),
            np.concatenate([x.null.partner + at for x, at in zip(goals, terms, strict=False)]),
            np.concatenate([goal.null.factor * scale for goal, _, scale in placed]),
        )
        return cls(
            np.concatenate([*(goal.source + at for goal, at, _ in placed), order[:-1][same]]),
            np.concatenate([*(goal.target + at for goal, at, _ in placed), order[1:][same]]),
            np.concatenate([weight, np.full(int(same.sum()), tie)]),
            null,
            np.repeat(np.arange(len(windows)), sizes),
        )

    def graph(self, share: float = 1.0) -> Graph:
        """With this share of the coupling."""
        is_coupling = self.window[self.source] != self.window[self.target]
        weight = np.where(is_coupling, share * self.weight, self.weight)
        return Graph.of(len(self.window), self.source, self.target, weight)

    def value(self, group: Indices) -> float:
        """The weight inside groups, less what the windows' nulls expect there."""
        inside = self.weight[group.take(self.source) == group.take(self.target)].sum()
        return float(inside - self.null.merged(group, int(group.max()) + 1).own.sum() / 2)


def coupled_groups(
    windows: Sequence[Slice],
    coupling: float,
    quality: str = "modularity",
    resolution: float = 1.0,
    seed: int = 0,
    progress: Progress = SILENT,
) -> list[Ints]:
    """Each window's labels, at a local maximum that Leiden's search finds. Cost: about O(edges)."""
    goal = Multislice.of(windows, coupling, quality, resolution)
    graph = goal.graph()
    random = np.random.default_rng(seed % 2**64)
    search = Search(random, progress, move_nodes, subgroups, runs=sys.maxsize)
    trials, found = n_trials(len(goal.weight)), []
    for trial in range(trials):
        own = replace(search, progress=progress.part(trial / trials, (trial + 1) / trials))
        start = goal.graph(_FIRST_COUPLINGS[trial % len(_FIRST_COUPLINGS)])
        group = own.improved(start, goal.null, alone(graph.n_nodes))
        found.append(_converged(goal, graph, group, own))
    best = max(found, key=goal.value)
    if trials > 1:
        # What all trials agree on becomes a node, so that the best can take parts of the others.
        core, count = graph.cores(found)
        coarse, null = graph.merged(core, count, progress), goal.null.merged(core, count)
        start_of_core = indices(count)
        start_of_core[core] = best
        group = search.improved(coarse, null, renumbered(start_of_core, len(best))[0])
        best = _converged(goal, graph, group.take(core), replace(search, progress=progress.quiet()))
    return np.split(best.astype(np.int64), np.flatnonzero(np.diff(goal.window)) + 1)


def n_trials(n_edges: int) -> int:
    return min(max(_EDGES_OVER_ALL_TRIALS // max(n_edges, 1), 1), _MOST_TRIALS)


def _converged(goal: Multislice, graph: Graph, group: Indices, search: Search) -> Indices:
    """The groups after further passes have stopped gaining."""
    value = -np.inf
    for done in range(_MOST_PASSES):
        search.progress.report(1 - 0.7**done, "Coupling the windows")
        group = search.improved(graph, goal.null, group)
        before, value = value, goal.value(group)
        if value - before <= _ENOUGH_GAIN * abs(value):
            break
    return group
