"""A Markov chain over binary trees, which visits each in proportion to its likelihood.

Tree nodes 0 to n − 1 are the leaves; the forks follow, and the root is last. A move turns
((kept, moved), uncle) into ((kept, uncle), moved), which changes only two forks. Every edge is
listed at the fork that parts its ends, and every tree node has a bit set of its leaves, so a move
costs O(edges / nodes) to judge and O(nodes / 64) more to make, however deep the tree.
"""

import math

import numpy as np
import scipy

from ..arrays import Floats, Ints
from ..kernels import kernel
from ..network import Network
from .tree import Tree

# Columns of the table of tree nodes; columns 0 and 1 hold the children.
_PARENT, _SIZE, _LINKS, _FIRST_EDGE = 2, 3, 4, 5
# Columns 0 and 1 of the table of edges hold the ends.
_NEXT_EDGE = 2
_NONE = -1

_X_LOG_X = np.arange(2.0**15) * np.log(np.maximum(np.arange(2.0**15), 1))


class Chain:
    """Starts from a rough tree of its own over an undirected network of at least two nodes."""

    def __init__(self, network: Network, rng: np.random.Generator) -> None:
        self._rng = rng
        self._nodes, self._leaves = _tables(_rough_joins(network, rng))
        self._edges = np.column_stack([network.source, network.target, network.source])
        _list_edges(self._nodes, self._leaves, self._edges)

    def advance(self, moves: int, coldness: float = 1.0) -> float:
        """Try this many moves, aiming at likelihood ** coldness; return the log-likelihood."""
        state = self._nodes, self._leaves, self._edges
        return _advance(*state, _X_LOG_X, moves, coldness, self._rng)

    def tree(self) -> Tree:
        order, start, stop, links = _flatten(self._nodes)
        return Tree(order, start[:-1], stop[:-1], links[:-1])


def _rough_joins(network: Network, rng: np.random.Generator) -> Ints:
    """Each fork's children in an average-linkage tree of shared neighbours, blurred by noise.

    From a uniformly random tree, a chain on a thousand nodes needs minutes to climb this far.
    """
    closed = (network.adjacency != 0) + scipy.sparse.eye_array(network.n_nodes, format="csr")
    shared = (closed @ closed).toarray()
    scale = np.sqrt(shared.diagonal())
    cosine = scipy.spatial.distance.squareform(shared / scale / scale[:, None], checks=False)
    distance = 1 - cosine * rng.random(len(cosine))
    return np.asarray(scipy.cluster.hierarchy.linkage(distance, "average")[:, :2], dtype=np.int64)


def _tables(joins: Ints) -> tuple[Ints, Ints]:
    """The table of tree nodes, as yet without edges, and their bit sets."""
    n_leaves = len(joins) + 1
    nodes = np.full((2 * n_leaves - 1, 6), _NONE, dtype=np.int64)
    nodes[:, _SIZE], nodes[:, _LINKS], nodes[n_leaves:, :2] = 1, 0, joins
    nodes[joins, _PARENT] = np.arange(n_leaves, len(nodes))[:, None]
    leaves = np.zeros((len(nodes), n_leaves // 64 + 1), dtype=np.int64)
    leaf = np.arange(n_leaves)
    leaves[leaf, leaf // 64] = 1 << leaf % 64
    for fork, (left, right) in enumerate(joins.tolist(), n_leaves):
        nodes[fork, _SIZE] = nodes[left, _SIZE] + nodes[right, _SIZE]
        leaves[fork] = leaves[left] | leaves[right]
    return nodes, leaves


@kernel
def _holds(leaves: Ints, node: int, leaf: int) -> int:
    return int(leaves[node, leaf >> 6] >> (leaf & 63) & 1)


@kernel
def _push(nodes: Ints, edges: Ints, fork: int, edge: int) -> None:
    edges[edge, _NEXT_EDGE] = nodes[fork, _FIRST_EDGE]
    nodes[fork, _FIRST_EDGE] = edge


@kernel
def _list_edges(nodes: Ints, leaves: Ints, edges: Ints) -> None:
    for edge in range(len(edges)):
        fork = edges[edge, 0]
        while not _holds(leaves, fork, edges[edge, 1]):
            fork = nodes[fork, _PARENT]
        _push(nodes, edges, fork, edge)
        nodes[fork, _LINKS] += 1


@kernel
def _fork_fit(links: int, pairs: int, x_log_x: Floats) -> float:
    """One fork's term of the log-likelihood."""
    if pairs < len(x_log_x):
        return float(x_log_x[links] + x_log_x[pairs - links] - x_log_x[pairs])
    if links == 0 or links == pairs:
        return 0.0
    return links * math.log(links / pairs) + (pairs - links) * math.log1p(-links / pairs)


@kernel
def _advance(
    nodes: Ints,
    leaves: Ints,
    edges: Ints,
    x_log_x: Floats,
    moves: int,
    coldness: float,
    rng: np.random.Generator,
) -> float:
    n_leaves = (len(nodes) + 1) // 2
    fit = np.zeros(len(nodes))
    for fork in range(n_leaves, len(nodes)):
        pairs = nodes[nodes[fork, 0], _SIZE] * nodes[nodes[fork, 1], _SIZE]
        fit[fork] = _fork_fit(nodes[fork, _LINKS], pairs, x_log_x)

    for _ in range(moves if n_leaves > 2 else 0):
        choice = int(rng.random() * 2 * (n_leaves - 2))
        fork, side = n_leaves + (choice >> 1), choice & 1
        parent = nodes[fork, _PARENT]
        uncle_side = int(nodes[parent, 0] == fork)
        moved, kept, uncle = nodes[fork, side], nodes[fork, 1 - side], nodes[parent, uncle_side]

        below, edge = 0, nodes[parent, _FIRST_EDGE]
        while edge != _NONE:
            below += _holds(leaves, kept, edges[edge, 0]) | _holds(leaves, kept, edges[edge, 1])
            edge = edges[edge, _NEXT_EDGE]
        above = nodes[fork, _LINKS] + nodes[parent, _LINKS] - below
        size = nodes[kept, _SIZE] + nodes[uncle, _SIZE]
        fit_below = _fork_fit(below, nodes[kept, _SIZE] * nodes[uncle, _SIZE], x_log_x)
        fit_above = _fork_fit(above, size * nodes[moved, _SIZE], x_log_x)
        gain = fit_below + fit_above - fit[fork] - fit[parent]
        if gain < 0 and rng.random() >= math.exp(coldness * gain):
            continue

        # The fork's edges all rise to the parent; the parent's sink if they touch `kept`.
        edge = nodes[parent, _FIRST_EDGE]
        nodes[parent, _FIRST_EDGE], nodes[fork, _FIRST_EDGE] = nodes[fork, _FIRST_EDGE], _NONE
        while edge != _NONE:
            following = edges[edge, _NEXT_EDGE]
            sinks = _holds(leaves, kept, edges[edge, 0]) | _holds(leaves, kept, edges[edge, 1])
            _push(nodes, edges, fork if sinks else parent, edge)
            edge = following
        for word in range(leaves.shape[1]):
            leaves[fork, word] = leaves[kept, word] | leaves[uncle, word]
        nodes[fork, side], nodes[parent, uncle_side] = uncle, moved
        nodes[uncle, _PARENT], nodes[moved, _PARENT] = fork, parent
        nodes[fork, _SIZE], nodes[fork, _LINKS], nodes[parent, _LINKS] = size, below, above
        fit[fork], fit[parent] = fit_below, fit_above
    return float(fit.sum())


@kernel
def _flatten(nodes: Ints) -> Ints:
    """Rows of order, start, stop and links, as in `Tree`; the last three have a spare entry."""
    n_leaves = (len(nodes) + 1) // 2
    flat = np.zeros((4, n_leaves), dtype=np.int64)
    waiting = np.zeros((n_leaves, 2), dtype=np.int64)
    waiting[0, 0], top = len(nodes) - 1, 0
    while top >= 0:
        node, start = waiting[top, 0], waiting[top, 1]
        if node < n_leaves:
            flat[0, start] = node
            top -= 1
        else:
            middle = start + nodes[nodes[node, 0], _SIZE]
            flat[1, middle - 1], flat[2, middle - 1] = start, start + nodes[node, _SIZE]
            flat[3, middle - 1] = nodes[node, _LINKS]
            waiting[top, 0] = nodes[node, 0]
            top += 1
            waiting[top, 0], waiting[top, 1] = nodes[node, 1], middle
    return flat
