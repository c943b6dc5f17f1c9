"""First-passage times of a random walk, and the dissimilarity of neighbours that they give."""

import numpy as np

from ..arrays import TIE, Floats, Ints, Sparse
from ..errors import InputError
from ..kernels import fast_kernel
from ..network import Network
from ..partition import Partition
from ..progress import SILENT, Progress
from ..waiting import wait_for

_SMALLEST_SHARE = 1e-100
_WORST_CONDITION = 1e12
_CELLS_AT_ONCE = 50_000_000


def dissimilarities(network: Network, progress: Progress = SILENT) -> Floats:
    """For each edge, Λ(i, j) = √(Σ_k (d_ik - d_jk)²) / (N - 2), with d the first-passage time.

    The sum runs over the other N - 2 nodes of the edge's component; a lone edge has Λ = 0.
    Cost: O(nodes³ + nodes × edges).

    Reference: Zhou, "Distance, dissimilarity index, and network community structure" (2003), eq. 1.
    """
    values = np.zeros(network.n_edges)
    for nodes in Partition(network, network.components).nodes:
        if len(nodes) > 2:
            edges = network.components[network.source] == network.components[nodes[0]]
            green = _green(network.adjacency[nodes][:, nodes], progress.part(0.0, 0.8))
            source, target = np.searchsorted(nodes, [network.source[edges], network.target[edges]])
            values[edges] = _between_rows(green, source, target, progress)
    # Rounding must not tell apart neighbours that see the network alike.
    return np.where(values < TIE, 0.0, values)


def dissimilarity_matrix(network: Network, progress: Progress = SILENT) -> Floats:
    """Λ for every pair, neighbours or not; infinite between components. Cost: O(nodes³)."""
    matrix = np.where(network.components[:, None] == network.components, 0.0, np.inf)
    for nodes in Partition(network, network.components).nodes:
        if (size := len(nodes)) > 2:
            green = _green(network.adjacency[nodes][:, nodes], progress.part(0.0, 0.3))
            for row in range(size - 1):
                progress.report(1 - 0.7 * (1 - row / size) ** 2, "Comparing nodes")
                later = np.arange(row + 1, size)
                values = _between_rows(green, np.full(len(later), row), later, progress)
                matrix[nodes[row], nodes[later]] = matrix[nodes[later], nodes[row]] = values
    matrix[matrix < TIE] = 0.0
    return matrix


def inversion_seconds(n_nodes: int) -> float:
    return 6e-11 * n_nodes**3


def _green(adjacency: Sparse, progress: Progress) -> Floats:
    """The symmetric matrix G for which d_ij = G_jj - G_ij.

    G = V⁻¹ (I - S + v vᵀ)⁻¹ V⁻¹, where S is the adjacency normalised by strength on both sides,
    v the root of each node's share of the strength and V = diag(v). Unlike the plain Laplacian,
    this stays well conditioned when strengths differ widely.
    """
    ties = adjacency.tocoo()
    flows = ties.data / ties.data.sum()
    shares = np.bincount(ties.row, flows)
    if shares.min() < _SMALLEST_SHARE:
        raise _too_uneven()
    roots = np.sqrt(shares)
    matrix = np.outer(roots, roots)
    matrix[ties.row, ties.col] -= flows / (roots[ties.row] * roots[ties.col])
    matrix[np.diag_indices_from(matrix)] += 1
    seconds = inversion_seconds(len(roots))
    try:
        inverse = wait_for(lambda: np.linalg.inv(matrix), seconds, progress, "Timing random walks")
    except np.linalg.LinAlgError:
        raise _too_uneven() from None
    if not 0 < np.trace(inverse) < _WORST_CONDITION:
        raise _too_uneven()
    inverse /= roots
    inverse /= roots[:, None]
    return np.asarray(inverse, dtype=np.float64)


def _too_uneven() -> InputError:
    return InputError(
        "Some ties are so much weaker than the rest that a random walk all but never crosses "
        "them, and its times cannot be computed. Drop them (--min-weight), take logarithms of "
        "the weights, or ignore weights (--weights ignore)."
    )


def _between_rows(green: Floats, source: Ints, target: Ints, progress: Progress) -> Floats:
    squares = np.empty(len(source))
    chunk = _CELLS_AT_ONCE // len(green)
    for start in range(0, len(source), chunk):
        progress.check()
        part = slice(start, start + chunk)
        _sum_squares(green, source[part], target[part], squares[part])
    return np.sqrt(squares) / (len(green) - 2)


@fast_kernel
def _sum_squares(green: Floats, source: Ints, target: Ints, squares: Floats) -> None:
    """Σ (G_ik - G_jk)² over k other than i and j, for i < j; d_ik - d_jk is G_jk - G_ik."""
    for edge in range(len(source)):
        i, j = source[edge], target[edge]
        total = 0.0
        for start, end in ((0, i), (i + 1, j), (j + 1, len(green))):
            first, second = green[i, start:end], green[j, start:end]
            for k in range(len(first)):
                total += (first[k] - second[k]) ** 2
        squares[edge] = total
