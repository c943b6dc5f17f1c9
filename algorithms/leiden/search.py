"""Leiden's search: move nodes, refine the groups, merge the subgroups into nodes, and repeat.

It departs from the paper in two ways, each measured to save time at no loss of quality. A node
joins its best subgroup, not a random one, and is not first tested for being well connected, so the
seed acts through the order of visits alone. And most passes are made on merged nodes.

Reference: Traag, Waltman and van Eck, "From Louvain to Leiden" (2019).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ..progress import Progress
from .graph import Graph, Indices, alone, indices, renumbered
from .moves import move_nodes, subgroups
from .null import Null
from .sparse import SparseNull

Mover: TypeAlias = Callable[[Graph, Any, Indices, Indices, Progress], None]
Refiner: TypeAlias = Callable[[Graph, Any, Indices, Indices, Progress], Indices]
"""Both take the graph, a null of the kind that they know, the groups and the order of visits."""

_SHUFFLED_RUNS = 4096
_FINER = 32.0
"""The first groups are found at this many times the resolution, so that few are wrongly joined."""
_COARSE_PASSES = 3
_ROUGH_SWEEPS = 2
_MESSAGE = "Moving nodes"


@dataclass(frozen=True)
class Search:
    """One run's random numbers, its progress, and its rules for moving and refining."""

    random: np.random.Generator
    progress: Progress
    move: Mover = move_nodes
    refine: Refiner = subgroups
    runs: int = _SHUFFLED_RUNS
    """The order of visits shuffles at most this many runs of nodes."""

    def groups(self, graph: Graph, null: Null, passes: int) -> Indices:
        """Connected groups, numbered from 0, after this many passes over the whole graph."""
        group = alone(graph.n_nodes)
        self.progress.report(0, _MESSAGE)
        self.move(graph, null.raised(_FINER), group, self._order(graph), self.progress)
        self.progress.report(0.5 / (passes + 1), _MESSAGE)
        node, count = graph.pieces(group)
        coarse = graph.merged(node, count, self.progress), null.merged(node, count)
        group = self._repeated(*coarse, alone(count)).take(node)
        del coarse
        for done in range(passes):
            self.progress.report((done + 1) / (passes + 1), _MESSAGE)
            group = self.improved(graph, null, group, graph.n_entries // 3)
        return group

    def improved(
        self, graph: Graph, null: Null | SparseNull, group: Indices, small: int = 0
    ) -> Indices:
        """One pass from `group`, which is overwritten. Under `small` entries it makes several."""
        merges: list[Indices] = []
        while graph.n_entries >= small:
            order = self._order(graph)
            self.move(graph, null, group, order, self.progress)
            possible = graph.n_nodes - np.count_nonzero(np.bincount(group))
            if not possible:
                group = alone(graph.n_nodes)
                break
            refined = self.refine(graph, null, group, order, self.progress)
            node, count = renumbered(refined, graph.n_nodes)
            if 20 * (graph.n_nodes - count) < possible:
                # Refining has stalled, so the connected pieces of the groups become the nodes.
                node, count = graph.pieces(group)
                group = node
                if count == graph.n_nodes:
                    break
            merges.append(node)
            coarse = indices(count)
            coarse[node] = group
            group = renumbered(coarse, graph.n_nodes)[0]
            graph, null = graph.merged(node, count, self.progress), null.merged(node, count)
        else:
            group = self._repeated(graph, null, group)
        for node in reversed(merges):
            group = group.take(node)
        return group

    def rough_groups(self, graph: Graph, null: Null) -> tuple[Indices, int]:
        """Connected groups and their number, from one pass that refines nothing."""
        labels = alone(graph.n_nodes)
        while True:
            group = alone(graph.n_nodes)
            move_nodes(graph, null, group, self._order(graph), self.progress, _ROUGH_SWEEPS)
            node, count = graph.pieces(group)
            if count == graph.n_nodes:
                return labels, count
            labels = node.take(labels)
            graph, null = graph.merged(node, count, self.progress), null.merged(node, count)

    def _repeated(self, graph: Graph, null: Null | SparseNull, group: Indices) -> Indices:
        for _ in range(_COARSE_PASSES):
            group = self.improved(graph, null, group)
        return group

    def _order(self, graph: Graph) -> Indices:
        """A random order. In a large graph short runs of nodes stay together, to read quickly."""
        run = 1 + graph.n_nodes // self.runs
        firsts = self.random.permutation(-(-graph.n_nodes // run)).astype(np.uint32)
        if run == 1:
            return firsts
        order = (firsts[:, None] * np.uint32(run) + alone(run)).ravel()
        return np.asarray(order[order < graph.n_nodes], dtype=np.uint32)
