"""A network cut into its connected components, each with its own numbering."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from ..algorithms.arrays import Floats, Ints, Sparse
from ..algorithms.caching import cached_property
from ..algorithms.labellings import members
from ..algorithms.network import Network


@dataclass(frozen=True, eq=False)
class Piece:
    """A connected graph, with a value on each edge and a mass on each node."""

    source: Ints
    target: Ints
    value: Floats
    mass: Floats
    push: Floats | None = None
    """In a signed network, how hard each edge pushes its ends apart."""

    @property
    def size(self) -> int:
        return len(self.mass)

    @cached_property
    def signature(self) -> bytes:
        """Equal for pieces that can share one drawing."""
        return self.source.tobytes() + self.target.tobytes() + self.value.tobytes()

    def matrix(self, values: Floats) -> Sparse:
        """The symmetric matrix with these values on the edges."""
        ends = np.concatenate([self.source, self.target]).astype(np.int32)
        others = np.roll(ends, len(values))
        return scipy.sparse.csr_array(
            (np.tile(values, 2), (ends, others)), shape=(self.size, self.size)
        )


def pieces(
    network: Network, value: Floats, mass: Floats, push: Floats | None = None
) -> Iterator[tuple[Ints, Piece]]:
    """The nodes and the piece of each component of an undirected network, from the largest."""
    component = network.components
    local = np.empty(network.n_nodes, dtype=np.int64)
    edge_groups = members(component[network.source], network.n_components)
    for nodes, edges in zip(members(component, network.n_components), edge_groups, strict=True):
        local[nodes] = np.arange(len(nodes))
        source, target = local[network.source[edges]], local[network.target[edges]]
        hostile = push[edges] if push is not None and push[edges].any() else None
        yield nodes, Piece(source, target, value[edges], mass[nodes], hostile)


def closeness(weight: Floats) -> Floats:
    """Weights brought into a range that a picture can show: about 1, and in the same order.

    Logarithms are centred, shrunk to a standard deviation of at most 0.7 and softly limited to
    ±2. A negative weight counts as weaker than any positive one.
    """
    positive = weight > 0
    if not positive.any():
        return np.ones(len(weight))
    logs = np.log(np.where(positive, weight, weight[positive].min())) - ~positive
    logs -= logs.mean()
    logs *= 0.7 / max(float(logs.std()), 0.5)
    return np.asarray(np.exp(2 * np.tanh(logs / 2)))
