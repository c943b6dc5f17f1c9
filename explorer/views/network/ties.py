"""The edges or arcs that get a line, with their widths relative to each other."""

from dataclasses import dataclass

import numpy as np

from ....algorithms.arrays import Bools, Floats, Ints
from ....algorithms.network import Network
from ...pipeline.mixing import tie_of_arc


@dataclass(frozen=True, eq=False)
class Ties:
    """What gets a line: each arc if directions are shown, or else each undirected edge."""

    first: Ints
    second: Ints
    weight: Floats
    relative_width: Floats
    edge: Ints
    """Its index in the undirected network."""
    is_opposed: Bools
    """Whether an arc runs the other way too."""

    @classmethod
    def of(cls, network: Network, shown: Ints, as_arcs: bool) -> "Ties":
        drawn = network if as_arcs else network.undirected
        kept, edge, is_opposed = shown, shown, np.zeros(len(shown), dtype=bool)
        if as_arcs:
            source, target, n_nodes = drawn.source, drawn.target, drawn.n_nodes
            edge = tie_of_arc(drawn)
            is_whole = len(shown) == network.undirected.n_edges
            kept = np.flatnonzero(np.isin(edge, shown) | is_whole)
            back = target[kept] * n_nodes + source[kept]
            edge, is_opposed = edge[kept], np.isin(back, source * n_nodes + target)
        widths = relative_widths(drawn.weight)[kept] if drawn.weighted else np.ones(len(kept))
        ends = drawn.source[kept], drawn.target[kept]
        return cls(*ends, drawn.weight[kept], widths, edge, is_opposed)


def relative_widths(weight: Floats) -> Floats:
    size = np.abs(weight)
    with np.errstate(over="ignore"):
        return np.asarray(np.clip((size / np.median(size)) ** 0.6, 0.4, 5.0))
