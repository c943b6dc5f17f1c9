"""Every network layout, by name."""

from collections.abc import Mapping

import numpy as np

from ..algorithms.arrays import Floats, Ints
from ..algorithms.errors import InputError
from ..algorithms.network import Network
from ..algorithms.progress import Progress
from ..algorithms.trophic import has_levels
from .circular import circular_layout
from .force import force_layout
from .grouped import grouped_layout
from .layered import has_modes, trophic_backdrop, trophic_layout, two_mode_layout
from .layout import Hints, Layout
from .maps import has_places, map_backdrop, map_layout
from .plane import Points, given_points
from .separated import separated_layout
from .stored import given_layout
from .stress import stress_layout


def _force(network: Network, hints: Hints, progress: Progress) -> Floats:
    return force_layout(network, hints.seed, hints.start, progress)


def _stress(network: Network, hints: Hints, progress: Progress) -> Floats:
    return stress_layout(network, hints.seed, hints.start, progress)


def _grouped(network: Network, hints: Hints, progress: Progress) -> Floats:
    return grouped_layout(*_start_and_groups("grouped", network, hints, progress), progress)


def _separated(network: Network, hints: Hints, progress: Progress) -> Floats:
    start, labels = _start_and_groups("separated", network, hints, progress.quiet())
    return separated_layout(network, start, labels, hints.seed, progress)


def _trophic(network: Network, hints: Hints, progress: Progress) -> Floats:
    return trophic_layout(network, hints.seed, progress)


def _two_mode(network: Network, hints: Hints, progress: Progress) -> Floats:
    return two_mode_layout(network, hints.seed, progress)


def _map(network: Network, hints: Hints, progress: Progress) -> Floats:
    return map_layout(network)


def _start_and_groups(
    name: str, network: Network, hints: Hints, progress: Progress
) -> tuple[Points, Ints]:
    labels = _labels(network, hints)
    if labels is None:
        raise InputError(f"The {name} layout needs groups; run a community method first.")
    start = hints.start
    if start is None or not np.isfinite(start).all():
        start = _force(network, hints, progress)
    return given_points(start, network.n_nodes), labels


def _circular(network: Network, hints: Hints, progress: Progress) -> Floats:
    if hints.order is None:
        raise InputError(
            "The circular layout follows a tree; run a method that builds one, such as "
            "girvan-newman."
        )
    if not np.array_equal(np.sort(hints.order), np.arange(network.n_nodes)):
        raise InputError(f"The order must list each of the {network.n_nodes} nodes once.")
    return circular_layout(np.asarray(hints.order, dtype=np.int64), _labels(network, hints))


def _stored(network: Network, hints: Hints, progress: Progress) -> Floats:
    if network.positions is None or (network.n_nodes and np.isnan(network.positions).all()):
        raise InputError("This network has no stored positions; choose another layout.")
    return given_layout(network, network.positions)


def _latent(network: Network, hints: Hints, progress: Progress) -> Floats:
    if hints.positions is None:
        raise InputError("The latent layout needs fitted positions; run latent-position first.")
    return given_layout(network, hints.positions)


def _labels(network: Network, hints: Hints) -> Ints | None:
    if hints.labels is None:
        return None
    if len(hints.labels) != network.n_nodes:
        raise InputError(
            f"Got {len(hints.labels)} group labels for {network.n_nodes} nodes; give one per node."
        )
    return np.asarray(hints.labels, dtype=np.int64)


LAYOUTS: Mapping[str, Layout] = {
    layout.name: layout
    for layout in (
        Layout(
            "force",
            "Force-directed",
            "Ties pull and nodes push, so communities draw apart.",
            "nothing",
            _force,
        ),
        Layout(
            "stress",
            "Stress",
            "Distance on the page follows the number of steps between nodes.",
            "nothing",
            _stress,
        ),
        Layout(
            "separated",
            "Groups apart",
            "Each group is drawn by its own ties, in a disc of its own.",
            "partition",
            _separated,
        ),
        Layout("grouped", "Grouped", "Each group fills a disc of its own.", "partition", _grouped),
        Layout(
            "circular",
            "Circular",
            "Nodes stand on a circle in the order of the tree's leaves.",
            "tree",
            _circular,
        ),
        Layout(
            "trophic",
            "Trophic levels",
            "Arcs run upward, as from the eaten to the eater in a food web.",
            "levels",
            _trophic,
            has_levels,
            trophic_backdrop,
        ),
        Layout(
            "two-mode",
            "Two columns",
            "Each kind of node has a column, ordered so that few edges cross.",
            "modes",
            _two_mode,
            has_modes,
        ),
        Layout(
            "map",
            "Map",
            "Nodes stand at their longitude and latitude, over the coastline.",
            "places",
            _map,
            has_places,
            map_backdrop,
        ),
        Layout(
            "stored",
            "Stored",
            "The positions that came with the network.",
            "stored",
            _stored,
            lambda network: network.positions is not None,
        ),
        Layout(
            "latent",
            "Latent",
            "The positions that the latent-position model fitted.",
            "latent",
            _latent,
        ),
    )
}
