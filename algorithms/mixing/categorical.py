"""Mixing by unordered types."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..network import Network
from ..prefixed import Prefixed
from .mixing import Ends, Mixing, jackknife_error
from .signed import mix_each_sign


def mix_categories(
    network: Network, types: Sequence[str], codes: Ints, weighted: bool = True
) -> Mixing:
    """r = (Σ e_ii - Σ a_i b_i) / (1 - Σ a_i b_i), where a and b are the margins of e.

    `codes` gives each node's index in `types`, or -1 if unknown. Cost: O(edges + types).

    Reference: Newman and Girvan, "Mixing patterns and community structure in networks", eq. 2.
    """
    if network.signed:
        return mix_each_sign(network, lambda part: mix_categories(part, types, codes, weighted))
    ends = Ends.of(network, codes, codes, weighted)
    r, error = _assortativity(ends, len(types))
    named = types if isinstance(types, Prefixed) else list(types)
    return Mixing("categories", r, error, named, ends, notes=ends.notes(network, r))


def _assortativity(ends: Ends, n_types: int) -> tuple[float | None, float | None]:
    if len(ends.edges) == 0:
        return None, None
    ways = 1 if ends.directed else 2
    total = ways * ends.weight.sum()
    a, b = (margin / total for margin in ends.margins(n_types))
    inside = sum(weight[i == j].sum() for i, j, weight in ends.in_blocks())
    diagonal, expected = ways * inside / total, a @ b
    if 1 - expected < 1e-14 or np.count_nonzero(a + b) == 1:
        return None, None
    r = float((diagonal - expected) / (1 - expected))

    def without_each(i: Ints, j: Ints, weight: Floats) -> Floats:
        same, w = i == j, weight / total
        if ends.directed:
            lost, expected_left = w, expected - w * (b[i] + a[j]) + same * w**2
        else:
            lost, expected_left = 2 * w, expected - 2 * w * (a[i] + a[j]) + 2 * (1 + same) * w**2
        room = (1 - lost) ** 2 - expected_left
        excess = (diagonal - same * lost) * (1 - lost) - expected_left
        return np.asarray(excess / np.where(room > 1e-13, room, np.nan))

    errors = [jackknife_error(r, without_each(*block)) for block in ends.in_blocks()]
    return r, None if None in errors else math.hypot(*filter(None, errors))
