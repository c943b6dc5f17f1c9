"""Trophic levels: how high each node stands in a food web."""

import numpy as np
import scipy

from .arrays import Floats, Sparse
from .attributes import is_numeric, numbers
from .errors import InputError
from .network import Network

_SOLVED_EXACTLY = 2000


def trophic_levels(network: Network) -> Floats:
    """The attribute "trophic level", if it gives every node a number; or else from the arcs.

    Arcs run from the eaten to the eater. A node that eats nothing is at 1, and any other 1 above
    the weighted mean of what it eats: Levine, "Several measures of trophic structure applicable to
    complex food webs" (1980). That is undefined if some node's food never leads back to level 1.
    Then the levels are those that bring each arc's rise nearest to 1, the lowest being 1: MacKay,
    Johnson and Sansom, "How directed is a directed network?" (2020).
    """
    if (given := _given_levels(network)) is not None:
        return given
    if not network.directed:
        raise InputError(
            "The trophic layout needs arcs from the eaten to the eater, or a number for every node "
            'in an attribute called "trophic level".'
        )
    n_nodes, positive = network.n_nodes, network.weight > 0
    if not positive.any():
        return np.ones(n_nodes)
    weight = np.maximum(network.weight[positive] / network.weight.max(), 1e-9)
    ends = network.source[positive].astype(np.int32), network.target[positive].astype(np.int32)
    flows = scipy.sparse.csr_array((weight, ends), shape=(n_nodes, n_nodes))
    eaten, lost = flows.sum(axis=0), flows.sum(axis=1)
    basal = np.flatnonzero(eaten == 0)
    if (
        len(basal)
        and np.isfinite(scipy.sparse.csgraph.dijkstra(flows, indices=basal, min_only=True)).all()
    ):
        diet = scipy.sparse.diags_array(1 / np.where(eaten > 0, eaten, 1)) @ flows.T
        return _solved(scipy.sparse.eye_array(n_nodes) - diet, np.ones(n_nodes))
    # Each component's levels are fixed only up to a constant, so its first node is held at 0.
    component = network.keep_edges(positive).components
    held = np.zeros(n_nodes)
    held[np.unique(component, return_index=True)[1]] = 1
    levels = _solved(scipy.sparse.diags_array(eaten + lost + held) - flows - flows.T, eaten - lost)
    lowest = np.full(n_nodes, np.inf)
    np.minimum.at(lowest, component, levels)
    return np.asarray(levels - lowest[component] + 1)


def has_levels(network: Network) -> bool:
    return network.directed or _given_levels(network) is not None


def _given_levels(network: Network) -> Floats | None:
    for name, column in network.attributes.items():
        if name.lower().replace("_", " ") == "trophic level" and is_numeric(column):
            levels = numbers(column, name)
            return levels if (np.abs(levels) < 1e6).all() else None
    return None


def _solved(matrix: Sparse, right: Floats) -> Floats:
    from scipy.sparse.linalg import lgmres, spsolve

    # Factors of a large matrix fill in, unless it is nearly a tree.
    if len(right) <= _SOLVED_EXACTLY or matrix.nnz <= 3 * len(right):
        return np.asarray(spsolve(matrix.tocsc(), right))
    scaling = scipy.sparse.diags_array(1 / matrix.diagonal())
    levels, unsettled = lgmres(matrix, right, rtol=1e-8, maxiter=200, M=scaling)
    if unsettled:
        raise InputError("The trophic levels of this network do not settle; choose another layout.")
    return np.asarray(levels)
