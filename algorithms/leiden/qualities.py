"""What Leiden can maximise: the weight inside groups, less what a null expects there."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from ..edge_rows import merge_edges
from ..errors import InputError
from ..network import Network
from ..two_mode import sides
from .graph import Graph, Indices
from .null import Null

QUALITIES = ("modularity", "directed", "two-mode", "cpm")


@dataclass(frozen=True, eq=False)
class Quality:
    """unit × (weight inside groups - weight that the null expects inside them + offset)."""

    source: Ints
    target: Ints
    weight: Floats
    """Of undirected edges, rescaled so that none exceeds 1."""
    null: Null
    unit: float
    offset: float = 0.0
    exponent: int = 0
    """The network's own weights are 2 to this power times `weight`."""

    def graph(self) -> Graph:
        return Graph.of(len(self.null.mass), self.source, self.target, self.weight)

    def value(self, group: Indices) -> float:
        inside = (self.weight * (group.take(self.source) == group.take(self.target))).sum()
        groups = self.null.merged(group, int(group.max()) + 1)
        return float(self.unit * (inside - (groups.rates() * groups.mass).sum() / 2 + self.offset))


def quality_of(network: Network, name: str = "modularity", resolution: float = 1.0) -> Quality:
    """One of `QUALITIES` on a network that has an edge.

    Positive and negative ties each have their own null, of which the resolution weighs the first.

    References: Leicht and Newman (2008) for directions, Barber (2007) for two modes, Gómez, Jensen
    and Arenas (2009) for signs, and Traag, Van Dooren and Nesterov (2011) for the CPM.
    """
    network = oriented(network) if name == "two-mode" else network
    network = network if name in ("directed", "two-mode") else network.undirected
    # Products of extreme weights would overflow; a power of two rescales without rounding.
    exponent = math.frexp(np.abs(network.weight).max())[1]
    weight = np.ldexp(network.weight, -exponent)
    edges = network.source, network.target, weight
    if network.directed:
        edges = merge_edges(network.n_nodes, *edges)
    if name == "cpm":
        # Above the heaviest weight, every density leaves each node alone.
        density = math.ldexp(min(resolution, 2 * np.abs(network.weight).max()), -exponent)
        null = Null.product(np.ones(network.n_nodes), density)
        offset = density * network.n_nodes / 2
        return Quality(*edges, null, math.ldexp(1, exponent), offset, exponent)
    layers = [(np.maximum(weight, 0), resolution), (np.maximum(-weight, 0), -1.0)]
    nulls = [_by_strength(network, part, factor) for part, factor in layers if part.any()]
    return Quality(*edges, Null.sum_of(nulls), 1 / float(np.abs(weight).sum()), 0.0, exponent)


def oriented(network: Network) -> Network:
    """A two-mode network with every tie leading from the first kind of node to the second."""
    found = sides(network)
    if found is None:
        raise InputError(
            "The two-mode quality needs two kinds of node with ties only between the kinds, and "
            "this network has ties within a kind. Choose the quality modularity."
        )
    simple = network.undirected
    forward = found[1][simple.source]
    source = np.where(forward, simple.source, simple.target)
    target = np.where(forward, simple.target, simple.source)
    return replace(simple, directed=True).with_edges(source, target, simple.weight)


def _by_strength(network: Network, weight: Floats, factor: float) -> Null:
    """Ties placed at random so that each node keeps its strength, or its strengths out and in."""
    sent, received = (
        np.bincount(ends, weight, network.n_nodes).astype(np.float64)
        for ends in (network.source, network.target)
    )
    rate = factor / float(weight.sum())
    if not network.directed:
        return Null.product(sent + received, rate / 2)
    return Null(np.column_stack([sent, received]), np.array([1, 0]), np.full(2, rate))
