"""Joining the nodes of a graph two at a time, closest first, until each component is whole.

Two sets are as close as the weight between them over the product of their strengths.

Reference: Bonald, Charpentier, Galland and Hollocou, "Hierarchical graph clustering using node
pair sampling" (2018).
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..disjoint_sets import root_of
from ..kernels import bare_kernel
from ..progress import Progress
from .graph import Graph, Indices, alone, indices, renumbered


class Joins(NamedTuple):
    """Each join names one node of either set. A set's own joins come before any that uses it."""

    first: Indices
    second: Indices
    closeness: Floats

    @classmethod
    def chain(cls, parts: list["Joins"]) -> "Joins":
        none = cls(indices(0), indices(0), np.empty(0))
        return cls(*(np.concatenate(column) for column in zip(none, *parts, strict=True)))

    def take(self, chosen: Ints | slice) -> "Joins":
        return Joins(self.first[chosen], self.second[chosen], self.closeness[chosen])

    def renamed(self, names: Indices) -> "Joins":
        return Joins(names.take(self.first), names.take(self.second), self.closeness)

    def closest_first(self, n_nodes: int) -> "Joins":
        """In order of closeness, where a join is no closer than the joins within its two sets."""
        capped = self.closeness.copy()
        _cap(self.first, self.second, capped, alone(n_nodes), np.full(n_nodes, np.inf))
        return self.take(np.argsort(-capped, kind="stable"))

    def groups(self, n_nodes: int) -> tuple[Indices, int]:
        """Each node's set after these joins, and the number of sets."""
        root = alone(n_nodes)
        _unite(self.first, self.second, root, np.empty(len(self.first), dtype=np.int64))
        return renumbered(root, n_nodes)


def join_all(graph: Graph, strength: Floats, progress: Progress) -> Joins:
    """Join in rounds the sets that are each other's closest, which is the same as one at a time.

    Round a hub there is only one such pair in each round. So when they are few, the closer half
    of all sets join their closest too, and there are O(log nodes) rounds.
    """
    names, rounds = alone(graph.n_nodes), []
    while len(linked := np.flatnonzero(graph.end > graph.start)):
        nearest, closeness = indices(graph.n_nodes), np.empty(graph.n_nodes)
        _find_closest(*graph, strength, nearest, closeness)
        chosen = nearest.take(nearest.take(linked)) == linked
        if 4 * np.count_nonzero(chosen) < len(linked):
            values = closeness.take(linked)
            chosen |= values >= np.partition(values, len(values) // 2)[len(values) // 2]
            first = linked[chosen][np.argsort(-values[chosen], kind="stable")].astype(np.uint32)
        else:
            first = linked[chosen].astype(np.uint32)
        # Finished sets have no edges, and are put into one node to be out of the way.
        root = np.full(graph.n_nodes, np.argmin(graph.end > graph.start), dtype=np.uint32)
        root[linked] = linked
        pairs = Joins(first, nearest.take(first), closeness.take(first))
        new = np.empty(len(first), dtype=np.int64)
        rounds.append(pairs.take(new[: _unite(first, pairs.second, root, new)]).renamed(names))
        group, count = renumbered(root, graph.n_nodes)
        names = one_of_each(group, count, names)
        strength = np.bincount(group, strength, count).astype(np.float64)
        graph = graph.merged(group, count, progress)
    return Joins.chain(rounds)


def one_of_each(group: Indices, count: int, names: Indices | None = None) -> Indices:
    """The last member of each group, by its index or else by its entry in `names`."""
    members = indices(count)
    members[group] = alone(len(group)) if names is None else names
    return members


@bare_kernel
def _find_closest(
    start: Indices,
    end: Indices,
    neighbours: Indices,
    weights: Floats,
    strength: Floats,
    nearest: Indices,
    closeness: Floats,
) -> None:
    """Ties go by a hash of the pair, the same from either end, so that many choices are mutual."""
    for node in range(len(start)):
        best, most, luck = node, -np.inf, -1
        for entry in range(start[node], end[node]):
            other = neighbours[entry]
            value = weights[entry] / (strength[node] * strength[other] + 1e-300)
            if value >= most:
                draw = (((node + 1) * (other + 1) + node + other) * 2654435761 >> 13) & 0xFFFF
                if value > most or draw > luck:
                    best, most, luck = other, value, draw
        nearest[node], closeness[node] = best, most


@bare_kernel
def _unite(first: Indices, second: Indices, root: Indices, new: Ints) -> int:
    """Leave each node's set in `root`. List in `new` the pairs that joined two, and count them."""
    count = 0
    for pair in range(len(first)):
        a, b = root_of(root, first[pair]), root_of(root, second[pair])
        if a != b:
            root[a], new[count] = b, pair
            count += 1
    for node in range(len(root)):
        root[node] = root_of(root, np.uint32(node))  # type: ignore[arg-type]
    return count


@bare_kernel
def _cap(first: Indices, second: Indices, closeness: Floats, root: Indices, least: Floats) -> None:
    for pair in range(len(first)):
        a, b = root_of(root, first[pair]), root_of(root, second[pair])
        closeness[pair] = least[b] = min(closeness[pair], least[a], least[b])
        root[a] = b
