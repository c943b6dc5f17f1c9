"""The LFR benchmark, whose degrees and community sizes both follow power laws."""

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ...algorithms.errors import InputError
from ...algorithms.options import Option
from ...algorithms.phrases import count
from ...algorithms.progress import Progress
from .assembly import (
    MAX_NODES,
    apportion,
    crossing,
    degree_aim,
    degree_option,
    group_column,
    nodes_option,
    numbered,
    quantiles,
    require_room,
    stream,
)
from .generator import Aim, Generated, Generator
from .stubs import dropped_note, join_stubs

_TRIES = np.arange(32)


def lfr(
    *,
    seed: int,
    progress: Progress,
    mu: float,
    nodes: int,
    degree: float,
    max_degree: int,
    min_size: int,
    max_size: int,
    degree_exponent: float,
    size_exponent: float,
) -> Generated:
    """Give each node a degree and a community, and send a share `mu` of its edges outside.

    Every step is bounded: nothing is retried until it fits. Communities are filled without
    regard to `mu`, so they stay the same as it changes. A node whose community is too small for
    its inner edges sends the excess outside, and a note says so. Cost: O(edges log edges).
    """
    if not degree <= max_degree < nodes:
        raise InputError(
            f"The largest degree is {max_degree:,}; it must be at least the mean degree "
            f"({degree:g}) and less than the number of nodes ({nodes:,})."
        )
    require_room(nodes, nodes * degree / 2)
    degrees = _degrees(quantiles(nodes, stream(seed, 0)), degree, max_degree, degree_exponent)
    sizes = _sizes(nodes, min_size, max_size, size_exponent, stream(seed, 1))
    labels = _place(degrees, sizes, stream(seed, 2), progress)
    wanted = np.minimum((1 - mu) * degrees + stream(seed, 3).random(nodes), degrees).astype(int)
    inner = np.minimum(wanted, sizes[labels] - 1)
    edges = _wire(degrees, _evened(inner, labels) if mu else inner, labels, seed, progress)
    network = numbered(nodes, [edges], {"group": group_column(labels)})
    notes = list(dropped_note(degrees.sum(), edges))
    if unfitted := int(np.sum(inner < wanted)):
        notes.append(
            f"Communities were too small for the inner edges of {count(unfitted, 'node')}, so the "
            "excess leads outside. Raise the sizes or lower the largest degree."
        )
    leaving = crossing(network, labels) / network.n_edges if network.n_edges else None
    aims = Aim("Share of edges leaving (μ)", mu, leaving), degree_aim(network, degree)
    return Generated(network.with_notes(*notes), aims)


def _power_law(shares: Floats, low: float, high: float, exponent: float) -> Floats:
    """Quantiles of a density proportional to x^-exponent between `low` and `high`."""
    power = 1 - exponent
    if abs(power) < 1e-6:
        return low * (high / low) ** shares
    values: Floats = low * (1 + shares * ((high / low) ** power - 1)) ** (1 / power)
    return values


def _degrees(shares: Floats, mean: float, largest: int, exponent: float) -> Ints:
    """Degrees up to `largest`, from the smallest degree that gives this mean."""
    from scipy.optimize import brentq

    def excess(smallest: float) -> float:
        return float(_power_law(shares, smallest, largest, exponent).mean()) - mean

    if excess(1) > 0:
        raise InputError(
            f"With this exponent and largest degree, the mean degree is at least "
            f"{excess(1) + mean:.3g}. Raise it or the exponent, or lower the largest degree."
        )
    exact = _power_law(shares, brentq(excess, 1, largest), largest, exponent)
    return np.minimum(apportion(exact, 2 * round(exact.sum() / 2)), largest)


def _sizes(nodes: int, low: int, high: int, exponent: float, rng: np.random.Generator) -> Ints:
    """At least two community sizes within the limits, which sum to `nodes`, largest first."""
    fewest, most = max(-(-nodes // high), 2), nodes // low
    if fewest > most:
        raise InputError(
            f"{nodes:,} nodes cannot be split into two or more communities of {low:,} to "
            f"{high:,} nodes. Widen the range of sizes or change the number of nodes."
        )
    drawn = np.rint(_power_law(rng.random(most), low, min(high, nodes), exponent)).astype(np.int64)
    sizes = drawn[: np.clip(np.argmin(np.abs(np.cumsum(drawn) - nodes)) + 1, fewest, most)]
    spare = nodes - int(sizes.sum())
    if spare:
        room = high - sizes if spare > 0 else sizes - low
        sizes += np.sign(spare) * apportion(room.astype(np.float64), abs(spare))
    return -np.sort(-sizes)


def _place(degrees: Ints, sizes: Ints, rng: np.random.Generator, progress: Progress) -> Ints:
    """Place nodes at random. Then, from the highest degree down, let each node whose community
    could not hold all its edges swap with a node of lower degree in one that could, or nearly."""
    community = np.repeat(np.arange(len(sizes)), sizes)
    place = rng.permutation(len(degrees))
    occupant = np.argsort(place)
    start, stride = rng.random((2, len(degrees)))
    fitting = np.searchsorted(-sizes[community], -degrees)
    hubs = np.argsort(-degrees, kind="stable")[: np.sum(degrees >= sizes[-1])]
    for turn, node in enumerate(hubs.tolist()):
        reach = max(fitting[node], turn + 1)
        if place[node] >= reach:
            progress.check()
            others = occupant[((start[node] + stride[node] * _TRIES) % 1 * reach).astype(np.int64)]
            for other in others[degrees[others] < degrees[node]][:1]:
                place[node], place[other] = place[other], place[node]
                occupant[place[node]], occupant[place[other]] = node, other
    return community[place]


def _wire(degrees: Ints, inner: Ints, labels: Ints, seed: int, progress: Progress) -> Ints:
    """Join each node's first `inner` stubs within its community and the others outside it."""
    node = np.repeat(np.arange(len(degrees)), degrees)
    turn = np.arange(len(node)) - (np.cumsum(degrees) - degrees)[node]
    # Keys depend only on the node and the turn, so they survive a change in other degrees.
    terms = stream(seed, 4).random((3, len(degrees)))[:, node]
    keys = (terms[0] + terms[1] * turn + terms[2] * turn**2) % 1
    inside = turn < inner[node]
    pool, side = np.where(inside, labels[node] + 1, 0), np.where(inside, node, labels[node])
    return join_stubs(node, pool, side, keys, progress)


def _evened(inner: Ints, labels: Ints) -> Ints:
    """Turn one inner stub outward in each community that has an odd number of them."""
    order = np.lexsort((-inner, labels))
    largest = order[np.flatnonzero(np.diff(labels[order], prepend=-1))]
    evened = inner.copy()
    evened[largest] -= np.bincount(labels, inner).astype(np.int64) % 2
    return evened


def _whole(name: str, title: str, about: str, default: int, slider: tuple[int, int]) -> Option:
    return Option(name, title, about, default, 2, MAX_NODES, slider=slider, morphs=True)


def _exponent(name: str, title: str, of: str, default: float) -> Option:
    about = f"How quickly large {of} become rare."
    return Option(name, title, about, default, 0, 10, step=0.1, slider=(1.2, 3.5), morphs=True)


LFR = Generator(
    name="lfr",
    title="LFR benchmark",
    summary="Communities of many sizes and nodes of many degrees, as in real networks.",
    citation="Lancichinetti, Fortunato and Radicchi, Phys. Rev. E 78, 046110 (2008)",
    function=lfr,
    options=(
        Option(
            "mu",
            "Share of edges leaving (μ)",
            "The share of each node's edges that leads to other communities.",
            0.15,
            low=0,
            high=1,
            step=0.01,
            morphs=True,
        ),
        nodes_option(250, slider=(100, 2000), low=4),
        degree_option(8.0, slider=(5, 20), step=0.5, low=1),
        _whole("max_degree", "Largest degree", "No node has more edges.", 30, (20, 80)),
        _whole("min_size", "Smallest community", "No community has fewer nodes.", 15, (5, 40)),
        _whole("max_size", "Largest community", "No community has more nodes.", 60, (50, 200)),
        _exponent("degree_exponent", "Exponent of degrees", "degrees", 2.5),
        _exponent("size_exponent", "Exponent of sizes", "communities", 1.5),
    ),
    opens_with={"method": "leiden-tree", "size": "degree"},
)
