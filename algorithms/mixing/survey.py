"""Mixing by name: by one attribute, or by all of them, ranked."""

import numpy as np

from ..arrays import Array
from ..attributes import ATTRIBUTE, categories, is_numeric, numbers
from ..network import Network
from ..progress import SILENT, Progress
from .categorical import mix_categories
from .degree import mix_degrees
from .mixing import Mixing
from .scalar import mix_numbers

DEGREE = "degree"


def mix_by(network: Network, by: str, scalar: bool = False, pair: str = "out-in") -> Mixing:
    """Mixing by an attribute, as categories or numbers, or by "degree". Weights are used."""
    if by == DEGREE:
        return mix_degrees(network, True, pair)
    column = column_named(network, by)
    if scalar:
        values = numbers(column, by)
        return mix_numbers(network, values, values)
    return mix_categories(network, *categories(column))


def column_named(network: Network, by: str) -> Array:
    return network.attribute(by if by in network.attributes else by.removeprefix(ATTRIBUTE))


def looks_scalar(column: Array) -> bool:
    """Whether numbers are better read as amounts than as the codes of a few categories."""
    if not is_numeric(column):
        return False
    values = np.unique(column[~np.isnan(column)])
    return len(values) > 12 or bool((values != np.rint(values)).any())


def ranked(network: Network, progress: Progress = SILENT) -> list[tuple[str, Mixing]]:
    """Degree and each attribute with a defined r, from the strongest mixing either way."""
    found = [(DEGREE, mix_by(network, DEGREE))]
    for name, column in network.attributes.items():
        progress.check()
        mixing = mix_by(network, ATTRIBUTE + name, looks_scalar(column))
        if mixing.kind != "categories" or len(mixing.types) < network.n_nodes:
            found.append((ATTRIBUTE + name, mixing))
    defined = [(name, mixing) for name, mixing in found if mixing.r is not None]
    return sorted(defined, key=lambda entry: -abs(entry[1].r or 0.0))
