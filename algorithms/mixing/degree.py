"""Mixing by degree."""

import numpy as np

from ..arrays import Floats
from ..errors import InputError
from ..network import Network
from .mixing import Mixing
from .scalar import mix_numbers

DEGREE_PAIRS = ("out-in", "out-out", "in-in", "in-out")
"""In a directed network: which degree of the source is set against which of the target."""


def mix_degrees(network: Network, weighted: bool = False, pair: str = "out-in") -> Mixing:
    """The correlation of degrees across edges. Degree counts neighbours, whatever the weights."""
    if pair not in DEGREE_PAIRS:
        raise InputError(f'The degree pair is "{pair}"; choose from: {", ".join(DEGREE_PAIRS)}.')
    first, second = (degrees(network, direction) for direction in pair.split("-"))
    return mix_numbers(network, first, second, weighted, "degree")


def degrees(network: Network, direction: str) -> Floats:
    """Each node's degree "in" or "out". An edge with no direction leads both ways."""
    if not network.directed:
        return network.degree.astype(np.float64)
    ends = network.source if direction == "out" else network.target
    return np.bincount(ends, minlength=network.n_nodes).astype(np.float64)
