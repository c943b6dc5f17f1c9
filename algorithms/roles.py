"""A node's place among the groups: whether it links them, and whether it is a hub of its own.

Directions are merged, and in a signed network only the positive ties count.

Reference: Guimerà and Amaral, "Functional cartography of complex metabolic networks" (2005).
"""

import numpy as np
import scipy

from .arrays import TIE, Floats, Ints
from .method import require_positive
from .network import Network


def participation(network: Network, labels: Ints) -> Floats:
    """P_i = 1 - Σ_c (s_ic / s_i)², where s_ic is the weight from node i to group c.

    The background counts as one more group, and a node without ties has 0. Cost: O(edges).
    """
    node, _, weight = _weight_into_groups(network, labels)
    share = weight / np.bincount(node, weight, network.n_nodes)[node]
    return np.bincount(node, share * (1 - share), network.n_nodes).astype(np.float64)


def within_group_degree(network: Network, labels: Ints) -> Floats:
    """A node's weight to its own group, in standard deviations above the members' mean.

    It is 0 where all members are alike, and NaN in the background. Cost: O(edges).
    """
    node, group, weight = _weight_into_groups(network, labels)
    own = np.bincount(node, weight * (group == labels[node] + 1), network.n_nodes)
    # Each group's greatest value is its unit, so that no square overflows or vanishes.
    unit = np.zeros(labels.max(initial=0) + 2)
    np.maximum.at(unit, labels + 1, own)
    scaled = own / np.where(unit > 0, unit, 1)[labels + 1]

    def mean(values: Floats) -> Floats:
        return np.bincount(labels + 1, values)[labels + 1] / np.bincount(labels + 1)[labels + 1]

    above = scaled - mean(scaled)
    spread = np.sqrt(mean(above**2))
    scores = np.divide(above, spread, out=np.zeros(len(labels)), where=spread > TIE)
    return np.where(labels < 0, np.nan, scores)


def _weight_into_groups(network: Network, labels: Ints) -> tuple[Ints, Ints, Floats]:
    """Each node, group and the weight between them. Groups count from 1, after the background."""
    if not network.signed:
        require_positive(network)
    simple = network.undirected
    ties = simple.keep_edges(simple.weight > 0).adjacency.tocoo()
    shape = (network.n_nodes, labels.max(initial=0) + 2)
    summed = (
        scipy.sparse.coo_array((ties.data, (ties.row, labels[ties.col] + 1)), shape).tocsr().tocoo()
    )
    return summed.row, summed.col, summed.data
