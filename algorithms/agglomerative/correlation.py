"""Similarities that compare whole rows of the weight matrix (structural equivalence)."""

import numpy as np
import scipy

from ..arrays import TIE, Floats, Ints
from ..network import Network
from ..partition import Partition
from ..progress import Progress
from ..waiting import wait_for

_MOST_ROUNDS = 100
_DIGITS = 13


def row_correlation(network: Network, progress: Progress) -> Floats:
    """Pearson's correlation between each two rows; 0 for an isolated node. Cost: O(nodes³)."""
    rows = network.adjacency.toarray()
    np.divide(rows, network.strength[:, None], out=rows, where=rows > 0)
    # Without rounding, correlations of zero would differ by noise, and would not tie.
    return np.round(_correlate(rows, progress), _DIGITS)


def concor(network: Network, progress: Progress) -> Floats:
    """For each pair, how many of CONCOR's successive splits leave it together.

    Correlating the correlations again and again drives them to ±1, which splits a block in two;
    each part is then split in turn, starting from the components. Cost: O(nodes³) a round.

    Reference: Breiger, Boorman and Arabie, "An algorithm for clustering relational data" (1975).
    """
    correlation = row_correlation(network, progress)
    together = np.zeros_like(correlation)
    blocks = [nodes for nodes in Partition(network, network.components).nodes if len(nodes) > 1]
    while blocks:
        block = blocks.pop()
        progress.report(1 - (len(block) + sum(map(len, blocks))) / len(together), "Splitting")
        cells = np.ix_(block, block)
        parts = _split(correlation[cells], progress)
        together[cells] += parts[:, None] == parts
        if parts.any():
            sizes = np.bincount(parts)
            blocks += [block[parts == part] for part in np.flatnonzero(sizes > 1)]
    return together


def _split(matrix: Floats, progress: Progress) -> Ints:
    """The sets that correlate perfectly once the iteration rests.

    In a block as symmetric as a ring or a clique it rests short of ±1, with more than two sets.
    """
    if matrix.min() > 1 - TIE:
        return np.zeros(len(matrix), dtype=np.int64)
    for _ in range(_MOST_ROUNDS):
        previous, matrix = matrix, _correlate(matrix, progress)
        if np.abs(matrix - previous).max() < TIE:
            break
    return np.asarray(
        scipy.sparse.csgraph.connected_components(matrix > 1 - TIE, directed=False)[1],
        dtype=np.int64,
    )


def _correlate(rows: Floats, progress: Progress) -> Floats:
    def correlate() -> Floats:
        centred = rows - rows.mean(axis=1, keepdims=True)
        lengths = np.linalg.norm(centred, axis=1, keepdims=True)
        np.divide(centred, lengths, out=centred, where=lengths > 0)
        return np.asarray(centred @ centred.T, dtype=np.float64)

    return wait_for(correlate, 2e-11 * len(rows) ** 3, progress.quiet(), "")
