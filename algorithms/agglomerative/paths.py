"""Similarities from the lengths and the numbers of paths."""

import numpy as np
import scipy

from ..arrays import Floats
from ..network import Network
from ..progress import Progress
from ..waiting import wait_for

_EDGES_AT_ONCE = 1_000_000


def geodesic_distances(network: Network, progress: Progress) -> Floats:
    """The fewest steps between each pair, whatever the weights. Cost: O(nodes × edges)."""
    distances = np.empty((network.n_nodes, network.n_nodes))
    chunks = min(network.n_nodes * network.n_edges // _EDGES_AT_ONCE + 1, network.n_nodes)
    for nodes in np.array_split(np.arange(network.n_nodes), chunks):
        progress.report(nodes[0] / network.n_nodes, "Measuring distances")
        distances[nodes] = scipy.sparse.csgraph.shortest_path(
            network.adjacency, "D", unweighted=True, indices=nodes
        )
    return distances


def path_counts(network: Network, damping: float, progress: Progress) -> Floats:
    """(I - αA)⁻¹: every walk between a pair, with one of length ℓ counted as α^ℓ.

    α = damping / λ_max, so the sum converges for a damping under 1. Cost: O(nodes³).

    Reference: Katz, "A new status index derived from sociometric analysis" (1953).
    """
    from scipy.sparse.linalg import eigsh

    weights = network.adjacency.copy()
    weights.data /= weights.data.max()

    def invert() -> Floats:
        start, basis = np.ones(network.n_nodes), min(network.n_nodes, 60)
        largest = eigsh(weights, 1, which="LA", v0=start, ncv=basis, tol=1e-7, rng=0)[0][0]
        matrix = (-damping / largest * weights).toarray()
        np.fill_diagonal(matrix, 1.0)
        return np.asarray(np.linalg.inv(matrix), dtype=np.float64)

    return wait_for(invert, 6e-11 * network.n_nodes**3, progress, "Counting paths")
