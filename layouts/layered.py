"""Layouts in layers: trophic levels one above another, or two kinds of node side by side."""

import numpy as np
import scipy

from ..algorithms.arrays import Floats, Ints
from ..algorithms.attributes import categories
from ..algorithms.errors import InputError
from ..algorithms.labellings import members
from ..algorithms.network import Network
from ..algorithms.progress import Progress
from ..algorithms.trophic import trophic_levels
from .backdrop import Backdrop
from .plane import normalised

_SWEEPS = 24
_HEIGHT = 0.72
"""Of a food web, whose width is 1."""


def trophic_layout(network: Network, seed: int, progress: Progress) -> Floats:
    """Height is the trophic level. A crowded level is staggered about its line."""
    levels = trophic_levels(network)
    if network.n_nodes == 0:
        return np.empty((0, 2))
    span = float(np.ptp(levels).round(6)) or 1.0
    height = (levels - levels.min()) / span
    layer = np.unique(np.rint(height * 12), return_inverse=True)[1]
    along, aside = _along_layers(network, layer, 44, seed, progress)
    depth = min(0.024, 0.2 * _HEIGHT / max(span, 2) / (np.abs(aside).max() or 1.0))
    return normalised(along + 1j * (_HEIGHT * height + depth * aside))


def trophic_backdrop(network: Network, positions: Floats) -> Backdrop:
    """A line at each whole level, or at every few."""
    levels = trophic_levels(network)
    if network.n_nodes == 0 or np.ptp(levels) < 1e-6:
        return Backdrop()
    rise, base = np.polyfit(levels, positions[:, 1], 1)
    first, last = int(np.ceil(levels.min() - 1e-6)), int(levels.max() + 1e-6)
    marked = range(first, last + 1, (last - first) // 8 + 1)
    left, right = positions[:, 0].min() - 0.2, positions[:, 0].max() + 0.03
    lines = tuple(np.column_stack([(left, right), [base + rise * each] * 2]) for each in marked)
    names = tuple(f"Level {each}" for each in marked)
    return Backdrop(levels=lines, level_names=names, bounds=np.vstack(lines) if lines else None)


def has_modes(network: Network) -> bool:
    return "mode" in network.attributes and len(categories(network.attributes["mode"])[0]) == 2


def two_mode_layout(network: Network, seed: int, progress: Progress) -> Floats:
    """A column for each kind of node. Any of unknown kind stand between them."""
    if not has_modes(network):
        raise InputError(
            'The two-mode layout needs an attribute called "mode" with two values, as a network '
            "has that was read as two-mode."
        )
    side = np.array([0, 2, 1])[categories(network.attributes["mode"])[1]]
    along, aside = _along_layers(network, side, 60, seed, progress)
    depth = min(0.018, 0.1 / (np.abs(aside).max() or 1.0))
    return normalised(0.27 * side + depth * aside - 1j * along)


def _along_layers(
    network: Network, layer: Ints, most_in_line: int, seed: int, progress: Progress
) -> tuple[Floats, Floats]:
    """Each node's place along its layer, from -0.5 to 0.5, and how many lines aside it stands.

    Layer by layer, nodes are sorted by their neighbours' mean place, which removes crossings:
    Sugiyama, Tagawa and Toda (1981). The best of a few starts is kept.
    """
    simple, rng = network.undirected.unweighted, np.random.default_rng(seed)
    layers = [nodes for nodes in members(layer, int(layer.max()) + 1) if len(nodes)]
    means = [
        scipy.sparse.diags_array(1 / np.maximum(simple.degree[n], 1)) @ simple.adjacency[n]
        for n in layers
    ]

    def sorted_from(along: Floats) -> Floats:
        # Averaging first finds the network's long axis, which sorting alone would leave folded.
        for _ in range(3 * _SWEEPS):
            for nodes, mean in zip(layers, means, strict=True):
                along[nodes] = 0.1 * along[nodes] + 0.9 * (mean @ along)
            along = (along - along.mean()) / (np.ptp(along) or 1.0)
        for _ in range(_SWEEPS):
            progress.check()
            for nodes, mean in zip(layers, means, strict=True):
                wanted = np.where(simple.degree[nodes] > 0, mean @ along, 1) + 1e-3 * along[nodes]
                width = min(1.0, (len(nodes) - 1) / 7)
                middle = np.clip(wanted.mean(), (width - 1) / 2, (1 - width) / 2)
                even = middle + np.linspace(-width / 2, width / 2, len(nodes))
                along[nodes[np.argsort(wanted, kind="stable")]] = even
        return along

    starts = 6 if simple.n_edges + simple.n_nodes < 30_000 else 1
    along = min(
        (sorted_from(rng.uniform(-0.5, 0.5, len(layer))) for _ in range(starts)),
        key=lambda places: np.abs(places[simple.source] - places[simple.target]).sum().round(9),
    )
    aside = np.zeros(len(layer))
    for nodes in layers:
        lines = -(-len(nodes) // max(most_in_line, int(2.5 * np.sqrt(len(nodes)))))
        turn = np.arange(len(nodes)) % lines
        aside[nodes[np.argsort(along[nodes], kind="stable")]] = turn - turn.mean()
    return along, aside
