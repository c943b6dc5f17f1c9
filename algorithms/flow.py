"""The maximum flow between two nodes, and the minimum cut that limits it."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from .arrays import Bools, Ints, Sparse
from .errors import InputError
from .method import require_positive
from .network import Network

_BITS = 28
_PRECISION = 1e-13


@dataclass(frozen=True, eq=False)
class Flow:
    value: float
    edges: Ints
    """The minimum cut, as indices into the network's edges. Their weights add up to the value."""
    side: Bools
    """For each node, whether it lies on the source's side of the cut."""


def maximum_flow(network: Network, source: int, sink: int) -> Flow:
    """The most that can flow from one node to another, with weights as capacities.

    Flow follows the arrows of a directed network. SciPy's solver takes 32-bit integers, so each
    round sends what it can in whole units, and the next sends the rest in finer ones. Small
    integer weights need one round. Cost: that of Dinic's algorithm, O(nodes² × edges) at worst.

    Reference: Newman, "Analysis of weighted networks" (2004), section II B.
    """
    require_positive(network, "Maximum flow")
    _check_ends(network, source, sink)
    spare = network.adjacency
    side = np.arange(network.n_nodes) == source
    unsent = math.inf
    while unsent > _PRECISION * _across(network.adjacency, side):
        exponent = math.frexp(_across(spare, side))[1] - _BITS
        sent, side = _send_whole_units(spare, exponent, source, sink)
        spare = spare - sent
        unsent = _across(spare, side)
    leaves, enters = side[network.source], side[network.target]
    edges = np.flatnonzero(leaves & ~enters if network.directed else leaves != enters)
    return Flow(math.fsum(network.weight[edges]), edges, side)


def _send_whole_units(spare: Sparse, exponent: int, source: int, sink: int) -> tuple[Sparse, Bools]:
    """The maximum flow in units of 2^exponent, and the nodes that one more unit could reach."""
    with np.errstate(over="ignore", under="ignore"):
        # The flow is under 2^_BITS units, so a capacity capped at twice that is never filled.
        units = np.minimum(np.ldexp(spare.data, -exponent), 2 ** (_BITS + 1))
    pattern = spare.indices.astype(np.int32), spare.indptr.astype(np.int32)
    capacity = scipy.sparse.csr_array((units.astype(np.int32), *pattern), shape=spare.shape)
    flow = scipy.sparse.csgraph.maximum_flow(capacity, source, sink).flow
    side = np.zeros(spare.shape[0], dtype=np.bool_)
    side[
        scipy.sparse.csgraph.breadth_first_order(
            capacity - flow > 0, source, return_predecessors=False
        )
    ] = True
    sent = flow.astype(np.float64)
    sent.data = np.ldexp(sent.data, exponent)
    return sent, side


def _across(capacity: Sparse, side: Bools) -> float:
    return float((capacity @ ~side)[side].sum())


def _check_ends(network: Network, source: int, sink: int) -> None:
    for node in (source, sink):
        if not 0 <= node < network.n_nodes:
            raise InputError(f"There is no node number {node}; choose two nodes of the network.")
    if source == sink:
        name = network.names[source]
        raise InputError(f'The flow starts and ends at "{name}"; choose two different nodes.')
