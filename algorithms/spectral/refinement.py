"""Improvement of a bisection by moving nodes one at a time, after Kernighan and Lin."""

import numpy as np

from ..arrays import TIE, Floats, Ints, Sparse
from ..kernels import kernel
from ..progress import Progress

_MOVES_PER_PASS = 1000


def refined(adjacency: Sparse, strength: Floats, signs: Floats, progress: Progress) -> Floats:
    """The sides, +1 or -1, after passes of moves have stopped raising the modularity.

    A pass moves each node once, the best first even if it loses, and keeps the best state met.
    Weights are shares of the whole network's strength. Cost: O(nodes) a move.

    Reference: Newman, "Modularity and community structure in networks" (2006).
    """
    indptr, indices = adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int64)
    signs = signs.copy()
    while _improve(indptr, indices, adjacency.data, strength, signs, adjacency @ signs):
        progress.check()
    return signs


@kernel
def _improve(
    indptr: Ints, indices: Ints, weights: Floats, strength: Floats, signs: Floats, pull: Floats
) -> bool:
    """One pass. `pull` is each node's weight to the + side less its weight to the - side."""
    n_nodes = len(signs)
    moves = np.empty(min(n_nodes, _MOVES_PER_PASS), dtype=np.int64)
    moved = np.zeros(n_nodes, dtype=np.bool_)
    balance, positive = 0.0, 0
    for node in range(n_nodes):
        balance += strength[node] * signs[node]
        positive += signs[node] > 0
    gained, record, kept = 0.0, 0.0, 0
    for turn in range(len(moves)):
        chosen, top = 0, -np.inf
        for node in range(n_nodes):
            gain = signs[node] * (strength[node] * balance - pull[node]) - strength[node] ** 2
            if gain > top and not moved[node]:
                chosen, top = node, gain
        moves[turn], moved[chosen] = chosen, True
        signs[chosen] = -signs[chosen]
        balance += 2 * signs[chosen] * strength[chosen]
        positive += int(signs[chosen])
        for entry in range(indptr[chosen], indptr[chosen + 1]):
            pull[indices[entry]] += 2 * signs[chosen] * weights[entry]
        gained += top
        if gained > record + TIE * 1e-3 and 0 < positive < n_nodes:
            record, kept = gained, turn + 1
    for turn in range(kept, len(moves)):
        signs[moves[turn]] = -signs[moves[turn]]
    return kept > 0
