"""PageRank."""

import numpy as np
import scipy

from .arrays import Floats
from .method import require_positive
from .network import Network
from .progress import SILENT, Progress

DAMPING = 0.85
_TOLERANCE = 1e-13
_MOST_ROUNDS = 200
"""Each round shrinks the error by the damping, so these reach the tolerance on any network."""


def pagerank(network: Network, progress: Progress = SILENT) -> Floats:
    """The share of its time that a walker spends at each node, if it sometimes jumps.

    With chance 0.85 it follows an outgoing edge, chosen by weight. Otherwise, or if there is none,
    it jumps to any node. Cost: O(nodes + edges) a round.

    Reference: Brin and Page, "The anatomy of a large-scale hypertextual Web search engine" (1998).
    """
    require_positive(network, "PageRank")
    n_nodes, ties = network.n_nodes, network.adjacency.tocoo()
    if n_nodes == 0:
        return np.zeros(0)
    shares = ties.data / np.bincount(ties.row, ties.data, n_nodes)[ties.row]
    step = scipy.sparse.csr_array((DAMPING * shares, (ties.col, ties.row)), shape=ties.shape)
    rank: Floats = np.full(n_nodes, 1 / n_nodes)
    for _ in range(_MOST_ROUNDS):
        progress.check()
        before, rank = rank, step @ rank
        rank += (1 - rank.sum()) / n_nodes
        if np.abs(rank - before).sum() < _TOLERANCE:
            break
    return rank
