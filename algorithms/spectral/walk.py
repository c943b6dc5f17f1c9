"""The random walk D⁻¹W, where W is the weight matrix or, with directions, W Wᵀ."""

from dataclasses import dataclass

import numpy as np
import scipy

from ..arrays import Floats, Ints, Sparse
from ..caching import cached_property
from ..labellings import by_size
from ..network import Network
from ..progress import Progress
from .eigenpairs import top_eigenpairs

_FAINTEST = 1e-100
"""Weights are raised to this share of the largest, so that their squares do not vanish."""


def walk_components(network: Network) -> Ints:
    """Each node's component in the walk, from the largest; -1 where no walk can start."""
    if not network.directed:
        return np.where(network.degree > 0, network.components, -1)
    n_nodes = network.n_nodes
    arcs = (np.ones(network.n_edges), (network.source, network.target + n_nodes))
    pieces = scipy.sparse.csgraph.connected_components(
        scipy.sparse.csr_array(arcs, shape=(2 * n_nodes,) * 2), directed=False
    )[1]
    points = np.bincount(network.source, minlength=n_nodes) > 0
    return by_size(np.where(points, pieces[:n_nodes], -1))


@dataclass(frozen=True, eq=False)
class Walk:
    """W Wᵀ is never formed, as one popular node would make it dense."""

    weights: Sparse
    directed: bool

    @classmethod
    def on(cls, network: Network, nodes: Ints) -> "Walk":
        """The walk among `nodes`, which must be whole components of it."""
        rows = network.adjacency[nodes]
        weights = rows if network.directed else rows[:, nodes]
        weights.data = np.maximum(weights.data / weights.data.max(), _FAINTEST)
        return cls(weights, network.directed)

    @cached_property
    def strength(self) -> Floats:
        return self._times(np.ones(self.weights.shape[0]))

    def eigenpairs(self, pieces: Ints, wanted: int, progress: Progress) -> tuple[Floats, Floats]:
        """The top eigenpairs of the symmetric form D^-½ W D^-½, with the trivial one first.

        Each component, numbered in `pieces`, has an eigenvalue of one. An iterative solver can
        miss repeated eigenvalues, so those vectors are written down and the rest sought apart.
        """
        root = np.sqrt(self.strength)[:, None]
        marks = pieces[:, None] == np.arange(pieces.max() + 1)
        lengths = np.linalg.norm(root * marks, axis=0)
        trivial_first = np.linalg.qr(np.column_stack([lengths, np.eye(len(lengths))]))[0]
        steady: Floats = root * marks / lengths @ trivial_first
        ones = np.ones(steady.shape[1])
        if wanted <= len(ones):
            return ones, steady

        def product(columns: Floats) -> Floats:
            return self._times(columns / root) / root - steady @ (3 * (steady.T @ columns))

        values, vectors = top_eigenpairs(product, len(root), wanted - len(ones), progress)
        return np.concatenate([ones, values]), np.column_stack([steady, vectors])

    def right_vectors(self, vectors: Floats) -> Floats:
        """The eigenvectors of D⁻¹W itself, each with a strength-weighted variance of one."""
        return np.asarray(vectors / np.sqrt(self.strength / self.strength.sum())[:, None])

    def modularity(self, labels: Ints) -> float:
        """Q on the matrix that is walked, which with directions is not the network's own."""
        marks = scipy.sparse.csr_array((np.ones(len(labels)), (np.arange(len(labels)), labels)))
        reached = marks.T @ self.weights
        inside = (reached * (reached if self.directed else marks.T)).sum()
        total = self.strength.sum()
        return float(inside / total - np.square(np.bincount(labels, self.strength) / total).sum())

    def _times(self, columns: Floats) -> Floats:
        return np.asarray(self.weights @ (self.weights.T @ columns if self.directed else columns))
