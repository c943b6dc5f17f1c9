"""Estimates of running time, in seconds of one core, fitted to random and real networks."""

import numpy as np

from ..arrays import Floats
from ..network import Network
from .pendants import core_of

# The top of the tree is its dearest part.
_SHARE_BEFORE_A_STOP = 0.5


def betweenness_seconds(network: Network) -> float:
    nodes, edges = _sizes(network)
    return 1e-8 * float(nodes @ edges)


def decremental_seconds(network: Network, stop_at: int) -> float:
    _, edges = _sizes(network)
    core = np.bincount(network.components, core_of(network))
    removals = 2.3e-8 * float(core**1.3 @ edges) + 1.5e-9 * network.n_edges**2
    return betweenness_seconds(network) + 2e-5 * network.n_nodes + removals * _share(stop_at)


def rescoring_seconds(network: Network, stop_at: int, samples: int = 0) -> float:
    nodes, _ = _sizes(network)
    if samples:
        return _recounting(network, 1e-8 * np.minimum(nodes, samples), 6e-4, stop_at)
    return _recounting(network, 7e-9 * nodes, 1e-4, stop_at)


def inverse_weight_seconds(network: Network, stop_at: int) -> float:
    return _recounting(network, 2.5e-8 * _sizes(network)[0], 1e-4, stop_at)


def current_flow_seconds(network: Network, stop_at: int) -> float:
    nodes, _ = _sizes(network)
    inverses = 2e-10 * float(np.sum(nodes**3))
    return inverses + _recounting(network, 3e-9 * nodes, 1e-4, stop_at)


def one_pass_seconds(network: Network) -> float:
    return betweenness_seconds(network) + network.n_nodes * (2e-5 + 6e-9 * network.n_edges)


def _recounting(network: Network, per_edge: Floats, per_step: float, stop_at: int) -> float:
    """The time when scoring a whole component takes `per_edge` seconds for each of its edges.

    A clustered network soon falls into small pieces, whereas a random one crumbles at its rim and
    is scored nearly whole at most steps.
    """
    nodes, edges = _sizes(network)
    passes = 5 + 1.3 * (edges - nodes + 1) * max((1 - _clustering(network)) ** 2, 0.05)
    steps = min(passes.sum(), network.n_edges) if stop_at else 0.7 * network.n_edges
    overhead = steps * (per_step + 2e-8 * (network.n_nodes + network.n_edges))
    return float((passes * per_edge) @ edges * _share(stop_at) + overhead)


def _clustering(network: Network) -> float:
    """How often two neighbours of a node are joined, from one random pair at each node."""
    indptr, neighbours, _ = network.neighbours
    centres = np.flatnonzero(network.degree > 1)
    degree, random = network.degree[centres], np.random.default_rng(0)
    first = random.integers(degree)
    second = (first + random.integers(1, degree)) % degree
    low, high = np.sort(neighbours[indptr[centres] + np.array([first, second])], axis=0)
    pairs = network.source * network.n_nodes + network.target
    return int(np.isin(low * network.n_nodes + high, pairs).sum()) / max(len(centres), 1)


def _sizes(network: Network) -> tuple[Floats, Floats]:
    """The numbers of nodes and of edges in each component."""
    nodes = np.bincount(network.components).astype(np.float64)
    edges = np.bincount(network.components[network.source], minlength=len(nodes))
    return nodes, edges.astype(np.float64)


def _share(stop_at: int) -> float:
    return _SHARE_BEFORE_A_STOP if stop_at else 1.0
