"""Eigenvector centrality, extended to networks that are not connected."""

import numpy as np

from .arrays import Floats, Ints, Sparse
from .errors import InputError
from .method import require_positive
from .network import Network
from .progress import SILENT, Progress

_LARGEST_DENSE = 64
_RESTARTS = 100


def eigenvector_centrality(network: Network, progress: Progress = SILENT) -> Floats:
    """The leading eigenvector of the weight matrix, scaled so that its largest entry is 1.

    On a disconnected network that vector is 0 outside one component. So each component has its
    own, with largest entry its eigenvalue over the greatest of them; an isolated node has 0.
    Cost: O(edges) for each Lanczos iteration.

    Reference: Newman, "Analysis of weighted networks" (2004), eq. 6.
    """
    require_positive(network, "Eigenvector centrality")
    simple = network.undirected
    centrality = np.zeros(simple.n_nodes)
    if simple.n_edges == 0:
        return centrality
    # Each component's greatest weight is its unit, so that no square overflows or vanishes.
    labels, unit = simple.components, np.zeros(simple.n_components)
    np.maximum.at(unit, labels[simple.source], simple.weight)
    matrix = simple.adjacency.copy()
    matrix.data /= unit[labels[matrix.indices]]
    order, size_of = np.argsort(labels, kind="stable"), np.bincount(labels)[labels]
    for size in np.unique(size_of[size_of > 1]).tolist():
        progress.check()
        members = order[size_of[order] == size].reshape(-1, size)
        if size <= _LARGEST_DENSE:
            centrality[members] = _dense(matrix, members)
        else:
            centrality[members] = [_sparse(matrix[each][:, each], progress) for each in members]
    centrality *= unit[labels] / unit.max()
    scaled: Floats = centrality / centrality.max()
    return scaled


def _dense(matrix: Sparse, members: Ints) -> Floats:
    """The vectors of components of one size, each a row of `members`, all at once."""
    n_blocks, size = members.shape
    entries = matrix[members.ravel()][:, members.ravel()].tocoo()
    blocks = np.zeros((n_blocks * size, size))
    blocks[entries.row, entries.col % size] = entries.data
    values, vectors = np.linalg.eigh(blocks.reshape(n_blocks, size, size))
    # Parts joined by a negligible tie may share the top value. The vector nearest to all ones
    # treats them alike, as a Lanczos iteration from all ones does.
    leading = values >= values[:, -1:] * (1 - 1e-10)
    vector = np.einsum("bij,bj->bi", vectors, vectors.sum(axis=1) * leading)
    return _peaking_at(values[:, -1:], vector)


def _sparse(matrix: Sparse, progress: Progress) -> Floats:
    from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

    def multiply(vector: Floats) -> Floats:
        progress.check()
        product: Floats = matrix @ vector
        return product

    operator = LinearOperator(matrix.shape, multiply, dtype=np.float64)
    settings = {"k": 1, "v0": np.ones(matrix.shape[0]), "maxiter": _RESTARTS, "tol": 1e-12}
    # On chains and lattices the top values crowd together, just under the greatest strength.
    ceiling = matrix.sum(axis=1).max() * (1 + 1e-12)
    for given, way in ((operator, {"which": "LA"}), (matrix.tocsc(), {"sigma": ceiling})):
        try:
            value, vector = eigsh(given, rng=0, **settings, **way)
        except ArpackNoConvergence:
            continue
        return _peaking_at(value, vector[:, 0])
    raise InputError(
        f"Eigenvector centrality does not settle on a component of {matrix.shape[0]:,} nodes, "
        "whose leading eigenvalues are almost equal. Use strength instead."
    )


def _peaking_at(value: Floats, vector: Floats) -> Floats:
    scaled: Floats = np.abs(vector) * (value / np.abs(vector).max(axis=-1, keepdims=True))
    return scaled
