"""A network under other names, or with more of them, that keeps its rows and its notes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.network import Network

_RENUMBERED = ("names", "source", "target", "weight", "attributes", "positions")


def with_names(
    network: Network,
    names: Sequence[str],
    attributes: Mapping[str, Iterable[object]],
    positions: Floats | None,
) -> Network:
    """`names` are those of its nodes in order, and then those of any isolated nodes to add."""
    named = Network.from_edges(
        names,
        network.source,
        network.target,
        network.weight,
        directed=network.directed,
        attributes=attributes,
        positions=positions,
    )
    numbers = np.array([named.index[name] for name in names[: network.n_nodes]], dtype=np.int32)
    rows = None if network.rows is None else network.rows.renumbered(numbers)
    return replace(network, **{x: getattr(named, x) for x in _RENUMBERED}, rows=rows)
