"""Numbers for each node, by which nodes can be sized, coloured and sorted.

Those that use weights read an edge of weight w as w parallel edges. Directions are merged, but for
in-degree, out-degree and PageRank.

Reference: Newman, "Analysis of weighted networks" (2004), section II.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .divisive.betweenness import node_betweenness
from .divisive.costs import betweenness_seconds
from .eigenvector import eigenvector_centrality
from .method import require_positive
from .mixing.degree import degrees
from .network import Network
from .pagerank import pagerank
from .phrases import count
from .progress import SILENT, Progress
from .roles import participation, within_group_degree
from .two_mode import sides


@dataclass(frozen=True)
class Measure:
    name: str
    title: str
    help: str
    function: Callable[..., Floats]
    """Called as function(network, progress), or if `of_groups` as function(network, labels)."""
    seconds: Callable[[Network], float]
    """A quick estimate of the running time on a network."""
    signed: bool = False
    """Whether it has a meaning in a signed network."""
    of_groups: bool = False
    caveats: Callable[[Network], Iterator[str]] = lambda network: iter(())
    """Sentences on what it leaves out of such a network, or how it must then be read."""


def occupancy(network: Network, progress: Progress = SILENT) -> Floats:
    """The share of its time that a random walk spends at each node: strength over total strength.

    The walk starts on an edge chosen by weight, so each component gets its share of the weight.
    Without edges there is no walk, and every share is 0.
    """
    require_positive(network, "A random walk")
    total = network.strength.sum()
    return network.strength / total if total else np.zeros(network.n_nodes)


def _eigenvector_caveats(network: Network) -> Iterator[str]:
    if network.directed:
        yield "Eigenvector centrality ignores the directions; PageRank follows them."
    if (pieces := int((np.bincount(network.components) > 1).sum())) > 1:
        yield (
            f"Eigenvector centrality is found in each of the {pieces:,} components apart, so it "
            "ranks nodes only within one. PageRank ranks them across components."
        )
    if "mode" in network.attributes and sides(network):
        yield (
            "With two kinds of node, eigenvector centrality favours the rarer kind; compare nodes "
            "of one kind only."
        )


def _occupancy_caveats(network: Network) -> Iterator[str]:
    if network.directed:
        yield "The walk of occupancy ignores the directions; that of PageRank follows them."


def _betweenness_caveats(network: Network) -> Iterator[str]:
    has = {"directions": network.directed, "weights": network.weighted}
    if ignored := [name for name in has if has[name]]:
        yield f"Betweenness counts shortest paths in steps, and ignores {' and '.join(ignored)}."


def _strength_caveats(network: Network) -> Iterator[str]:
    if network.signed and (network.weight < 0).any():
        yield "Strength is a node's positive weight less its negative weight."


def _role_caveats(network: Network) -> Iterator[str]:
    both = "Participation and within-group degree"
    if network.directed:
        yield f"{both} ignore the directions."
    if negative := int((network.weight < 0).sum()):
        yield f"{both} leave out {count(negative, 'negative tie')}."


def _betweenness(network: Network, progress: Progress = SILENT) -> Floats:
    if network.signed:
        require_positive(network, "Betweenness")
    return node_betweenness(network, progress)


def _seconds_for(per_edge: float) -> Callable[[Network], float]:
    return lambda network: per_edge * (network.n_nodes + network.n_edges)


MEASURES: Mapping[str, Measure] = {
    measure.name: measure
    for measure in (
        Measure(
            "degree",
            "Degree",
            "The number of a node's neighbours.",
            lambda network, _: network.degree.astype(np.float64),
            _seconds_for(2e-7),
            signed=True,
        ),
        Measure(
            "in_degree",
            "In-degree",
            "The number of nodes that point to a node.",
            lambda network, _: degrees(network, "in"),
            _seconds_for(2e-8),
            signed=True,
        ),
        Measure(
            "out_degree",
            "Out-degree",
            "The number of nodes that a node points to.",
            lambda network, _: degrees(network, "out"),
            _seconds_for(2e-8),
            signed=True,
        ),
        Measure(
            "strength",
            "Strength",
            "The total weight of a node's edges.",
            lambda network, _: network.strength,
            _seconds_for(2e-8),
            signed=True,
            caveats=_strength_caveats,
        ),
        Measure(
            "eigenvector",
            "Eigenvector centrality",
            "High for a node with strong ties to other central nodes. The most central has 1.",
            eigenvector_centrality,
            _seconds_for(1e-6),
            caveats=_eigenvector_caveats,
        ),
        Measure(
            "pagerank",
            "PageRank",
            "High for a node that other high-ranking nodes point to. All nodes add up to 1.",
            pagerank,
            _seconds_for(4e-7),
        ),
        Measure(
            "occupancy",
            "Random-walk occupancy",
            "The share of its time that a walker spends at a node, if it chooses edges by weight.",
            occupancy,
            _seconds_for(2e-8),
            caveats=_occupancy_caveats,
        ),
        Measure(
            "betweenness",
            "Betweenness",
            "How many shortest paths between other nodes pass through a node.",
            _betweenness,
            betweenness_seconds,
            caveats=_betweenness_caveats,
        ),
        Measure(
            "participation",
            "Participation",
            "0 if all of a node's ties go to one group, and nearer 1 the more evenly they spread.",
            participation,
            _seconds_for(3e-7),
            signed=True,
            of_groups=True,
            caveats=_role_caveats,
        ),
        Measure(
            "within_group_degree",
            "Within-group degree",
            "A node's weight to its own group, in standard deviations above the members' mean. "
            "Above 2.5 it is a hub of its group.",
            within_group_degree,
            _seconds_for(3e-7),
            signed=True,
            of_groups=True,
            caveats=_role_caveats,
        ),
    )
}
RESERVED = ("degree", "strength", "eigenvector", "occupancy", "betweenness")
"""These go before an attribute of the same name. Any other measure gives way to the attribute,
which is what saved sessions mean by that name."""


def is_measure(network: Network, name: str) -> bool:
    return name in RESERVED or (name in MEASURES and name not in network.attributes)


def fitting_measures(network: Network) -> tuple[str, ...]:
    """Those that mean something on this network, and say more than its degree."""
    return tuple(
        name
        for name, measure in MEASURES.items()
        if is_measure(network, name)
        and (measure.signed or not network.signed)
        and (network.directed or name not in ("in_degree", "out_degree"))
    )
