"""Steps 2 and 5 of Zhou's method: lowering the threshold until each community divides."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from ..arrays import Floats, Ints, Sparse
from ..network import Network
from ..partition import Partition
from ..progress import Progress
from .friends import adjust, adopt_friendless, friends_sets

FEWEST_NODES = 4
"""A smaller community cannot divide, since each part needs two friends."""


@dataclass(frozen=True, eq=False)
class Community:
    """A connected set of nodes, with the thresholds at which it appears and divides.

    A threshold is the rank of a dissimilarity: neighbours that rank below it are friends.
    """

    nodes: Ints
    parent: int | None
    upper: int
    lower: int | None


def communities(network: Network, ranks: Ints, progress: Progress) -> list[Community]:
    """Every community, each after its parent, from the rank of each edge's dissimilarity."""
    indptr, neighbours, edges = network.neighbours
    # Entries are edge numbers from 1, which follow the edges into every submatrix.
    whole = scipy.sparse.csr_array((edges + 1, neighbours, indptr))
    top = int(ranks.max()) + 1
    waiting: list[tuple[Ints, int | None, int]] = [
        (nodes, None, top) for nodes in Partition(network, network.components).nodes[::-1]
    ]
    found: list[Community] = []
    settled = 0
    while waiting:
        nodes, parent, upper = waiting.pop()
        progress.report(settled / network.n_nodes, "Lowering the threshold")
        division = None
        if len(nodes) >= FEWEST_NODES:
            division = _divide(whole[nodes][:, nodes], network.weight, ranks, upper, progress)
        lower, parts = division or (None, [])
        if lower is None:
            settled += len(nodes)
        else:
            waiting += [(nodes[part], len(found), lower) for part in parts]
        found.append(Community(nodes, parent, upper, lower))
    return found


def _divide(
    edges: Sparse, weight: Floats, ranks: Ints, upper: int, progress: Progress
) -> tuple[int, list[Ints]] | None:
    """The highest threshold up to `upper` at which a community divides, and its parts."""
    graph = (*_rows(edges), weight[edges.data - 1])
    for threshold, labels in _friends_by_threshold(edges, ranks, upper):
        progress.check()
        adopt_friendless(*graph, labels)
        adjust(*graph, labels)
        if (labels != labels[0]).any():
            return threshold, _connected_parts(edges, labels)
    return None


def _friends_by_threshold(edges: Sparse, ranks: Ints, upper: int) -> Iterator[tuple[int, Ints]]:
    """Each arrangement of two or more friends sets, as the threshold falls.

    The sets change only at the edges of a minimum spanning tree, so at most once a node.
    """
    lengths = scipy.sparse.csr_array((ranks[edges.data - 1] + 1.0, edges.indices, edges.indptr))
    half = scipy.sparse.csgraph.minimum_spanning_tree(lengths)
    tree = scipy.sparse.csr_array(half + half.T)
    rows, tree_ranks = _rows(tree), tree.data.astype(np.int64) - 1
    joins = np.sort(half.data) - 1
    first_friend = np.sort(np.minimum.reduceat(tree_ranks, tree.indptr[:-1]))
    thresholds = np.union1d(joins[joins < upper], [upper]).astype(np.int64)
    sets = np.searchsorted(first_friend, thresholds) - np.searchsorted(joins, thresholds)
    for threshold in thresholds[sets > 1][::-1].tolist():
        yield threshold, friends_sets(*rows, tree_ranks, threshold)


def _connected_parts(edges: Sparse, labels: Ints) -> list[Ints]:
    """The sets, with any that the adjustment has torn apart counted as its pieces."""
    inside = edges.copy()
    inside.data *= np.repeat(labels, np.diff(edges.indptr)) == labels[edges.indices]
    inside.eliminate_zeros()
    n_parts, parts = scipy.sparse.csgraph.connected_components(inside, directed=False)
    return [np.flatnonzero(parts == part) for part in range(n_parts)]


def _rows(matrix: Sparse) -> tuple[Ints, Ints]:
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
