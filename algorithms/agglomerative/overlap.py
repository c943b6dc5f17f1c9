"""Similarities that count the neighbours which two nodes share. They ignore weights."""

import numpy as np

from ..arrays import Floats, Ints, Sparse
from ..network import Network


def topological_overlap(network: Network) -> Floats:
    """Shared neighbours over the larger of the two degrees, as an n × n matrix with diagonal 1.

    Cost: O(nodes² + Σ degree²).
    """
    shared, _ = _shared_neighbours(network)
    return _share(shared, np.maximum.outer(network.degree, network.degree))


def ravasz_overlap(network: Network) -> Floats:
    """Shared neighbours, plus one for a direct tie, over the smaller of the two degrees.

    Reference: Ravasz and others, "Hierarchical organization of modularity in metabolic
    networks" (2002).
    """
    shared, ties = _shared_neighbours(network)
    return _share(shared + ties, np.minimum.outer(network.degree, network.degree))


def _shared_neighbours(network: Network) -> tuple[Floats, Sparse]:
    ties = network.unweighted.undirected.adjacency
    return (ties @ ties).toarray(), ties


def _share(counts: Floats, degrees: Ints) -> Floats:
    np.divide(counts, degrees, out=counts, where=degrees > 0)
    np.fill_diagonal(counts, 1.0)
    return counts
