"""The ties that are drawn where most pairs are tied, as in a network of correlations."""

from dataclasses import replace
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.network import Network
from ...model.scene import Key
from .edges import edge_layers
from .nodes import NodeStyle
from .overlays import Overlay
from .ties import relative_widths

STRONGEST_KEY = Key("Only the strongest ties", "paper")
_DENSE, _LEAST_MEAN_DEGREE = 1 / 3, 24
_KEPT = {1: 6, -1: 2}
"""For each node, by sign. Negative ties are long, so fewer of them fill the picture."""
_FOUND: WeakKeyDictionary[Network, Ints | None] = WeakKeyDictionary()


def strongest_ties(simple: Network) -> Ints | None:
    """The edges among the strongest of either end, with all that equal them; None to draw all."""
    mean_degree = 2 * simple.n_edges / simple.n_nodes
    if not simple.weighted or mean_degree < max(_DENSE * simple.n_nodes, _LEAST_MEAN_DEGREE):
        return None
    if simple not in _FOUND:
        kept = np.concatenate([_of_sign(simple, *each) for each in _KEPT.items()])
        _FOUND[simple] = np.sort(kept) if 2 * len(kept) < simple.n_edges else None
    return _FOUND[simple]


def strongest_layers(node_style: NodeStyle, strongest: Ints) -> Overlay:
    """The edges' layers, which say what they leave out, and a key that does."""
    simple, (positive, negative) = node_style.snapshot.network.undirected, _KEPT.values()
    # Widths are relative to the median of all ties, which these far exceed.
    typical = float(np.median(relative_widths(simple.weight)[strongest]))
    *others, last = edge_layers(node_style, strongest, 1 / typical)
    which = f"{positive} strongest"
    which += f" positive and {negative} strongest negative" if simple.signed else ""
    says = f"Only each node's {which} ties are drawn: {len(strongest):,} of {simple.n_edges:,}."
    layers = [*others, replace(last, says=f"{says} {last.says}".strip())]
    return layers, (STRONGEST_KEY,)


def _of_sign(simple: Network, sign: int, most: int) -> Ints:
    adjacency, size = simple.adjacency, sign * simple.weight
    rows = (sign * adjacency.data[start:end] for start, end in pairwise(adjacency.indptr))
    least = np.array([np.partition(x, -most)[-most] if len(x) > most else 0.0 for x in rows])
    is_strong = size >= np.minimum(least[simple.source], least[simple.target])
    return np.flatnonzero(is_strong & (size > 0))
