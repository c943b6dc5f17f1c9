"""Modularity and its jackknife error."""

import math

import numpy as np

from .arrays import Array, Floats, Ints
from .kernels import kernel
from .network import Network


def modularity(network: Network, labels: Ints) -> tuple[float | None, float | None]:
    """Q, the share of weight inside groups less the share expected by chance, and its error.

    Q = sum over c of W_c / W - (K_c / 2W)^2, where W_c is the weight inside c and K_c its
    strength. The error is the jackknife's: σ² = Σ_e (Q_e - Q)², with Q_e taken without edge e.
    Nodes labelled -1 count as one further group. Q is None with no edge, and σ with only one.
    With negative weights Q = (W⁺Q⁺ - W⁻Q⁻) / (W⁺ + W⁻), from the ties of each sign alone.
    Cost: O(nodes + edges).

    References: Newman, "Analysis of weighted networks" (2004), eq. 9; Gómez, Jensen and Arenas,
    "Analysis of community structure in networks of correlated data" (2009).
    """
    if len(labels) != network.n_nodes:
        raise ValueError(f"Got {len(labels)} labels for {network.n_nodes} nodes.")
    simple = network.undirected
    if simple.n_edges == 0:
        return None, None
    groups = (labels + 1).astype(np.uint32)
    ends = groups.take(simple.source), groups.take(simple.target)
    value, error = _jackknife(*ends, _scaled(simple), int(groups.max()) + 1)
    return value, error if math.isfinite(error) else None


def modularity_by_level(
    network: Network, order: Ints, gaps: Ints, parted: Ints, n_levels: int
) -> Floats:
    """Q at each level of a `Hierarchy`, given the level at which each edge's ends part.

    Cost: O(edges + nodes log nodes). NaN if there is no edge.
    """
    simple = network.undirected
    if simple.n_edges == 0:
        return np.full(n_levels, np.nan)
    weight, turns = _scaled(simple), np.argsort(-gaps, kind="stable")

    def still_whole(levels: Ints, amounts: Floats) -> Floats:
        return np.cumsum(np.bincount(levels, amounts, n_levels + 1)[::-1], dtype=float)[::-1][1:]

    def expected(part: Floats) -> Floats | float:
        if not part.any():
            return 0.0
        ends = simple.source, simple.target
        volume = np.add(*(np.bincount(end, part, len(order)) for end in ends))[order]
        squares = np.square(volume).sum() + still_whole(gaps, _joining_gains(volume, turns))
        return np.asarray(squares / (4 * part.sum()))

    chance = expected(np.maximum(weight, 0)) - expected(np.maximum(-weight, 0))
    return np.asarray((still_whole(parted, weight) - chance) / np.abs(weight).sum())


def agreeing_share(network: Network, labels: Ints) -> float | None:
    """The share of ties that are positive inside a group or negative between two; None if none."""
    simple = network.undirected
    inside = labels[simple.source] == labels[simple.target]
    return float(np.mean(inside == (simple.weight > 0))) if simple.n_edges else None


def _scaled(network: Network) -> Floats:
    # Squares of extreme weights would overflow; a power of two rescales without rounding.
    exponent = math.frexp(max(network.weight.max(), -network.weight.min()))[1]
    return network.weight if abs(exponent) < 64 else np.ldexp(network.weight, -exponent)


@kernel
def _joining_gains(volume: Floats, turns: Ints) -> Floats:
    """How much Σ K_c² grows as each gap between runs of leaves is closed, in this order."""
    # A run's two end leaves each hold the run's volume and the position of the other.
    held, far_end, gains = volume.copy(), np.arange(len(volume)), np.empty(len(turns))
    for gap in turns:
        first, last = far_end[gap], far_end[gap + 1]
        gains[gap] = 2 * held[gap] * held[gap + 1]
        held[first] = held[last] = held[gap] + held[gap + 1]
        far_end[first], far_end[last] = last, first
    return gains


@kernel
def _jackknife(first: Array, second: Array, weight: Floats, n_groups: int) -> tuple[float, float]:
    """`first` and `second` are the groups at each edge's ends."""
    # Row 0 is for the positive ties and row 1 for the negative ones.
    volume = np.zeros((2, n_groups))
    total, squares, chance, ties = np.zeros(2), np.zeros(2), np.zeros(2), np.zeros(2)
    inside = variance = 0.0
    for edge in range(len(weight)):
        a, b, w = first[edge], second[edge], abs(weight[edge])
        sign = int(weight[edge] < 0)
        volume[sign, a] += w if a != b else 2 * w
        volume[sign, b] += w if a != b else 0.0
        total[sign] += w
        ties[sign] += 1
        inside += weight[edge] * (a == b)
    for sign in range(2):
        for group in range(volume.shape[1]):
            squares[sign] += volume[sign, group] ** 2
        chance[sign] = (1 - 2 * sign) * squares[sign] / (4 * total[sign]) if total[sign] else 0.0
    whole = total[0] + total[1]
    value = (inside - chance[0] - chance[1]) / whole
    for edge in range(len(weight)):
        a, b, w = first[edge], second[edge], abs(weight[edge])
        sign = int(weight[edge] < 0)
        left = squares[sign] - 2 * w * (volume[sign, a] + volume[sign, b])
        left += (4 if a == b else 2) * w * w
        own = (1 - 2 * sign) * left / (4 * (total[sign] - w)) if ties[sign] > 1 else 0.0
        without = (inside - weight[edge] * (a == b) - own - chance[1 - sign]) / (whole - w)
        variance += (without - value) ** 2
    return value, math.sqrt(variance)
