"""How well two labellings of the same nodes agree. A label of -1 is a group like any other."""

import numpy as np
import scipy

from .arrays import Array, Ints, Sparse
from .assignment import heaviest_match
from .hypergeometric import expected_information

_MOST_FOR_SCIPY = 2000
"""Groups. Up to here SciPy takes milliseconds, and spares a first picture the compiling."""


def contingency(first: Ints, second: Ints) -> Sparse:
    """Counts of nodes by their two labels, which must not be negative."""
    shape = (first.max(initial=0) + 1, second.max(initial=0) + 1)
    return scipy.sparse.coo_array(
        (np.ones(len(first), dtype=np.int64), (first, second)), shape=shape
    ).tocsr()


def match_groups(labels: Ints, reference: Ints) -> Ints:
    """For each group, its partner in the best one-to-one match with the reference's, or -1.

    Nodes that either side labels -1 take no part.
    """
    known = (labels >= 0) & (reference >= 0)
    partners = np.full(labels.max(initial=-1) + 1, -1, dtype=np.int64)
    if known.any():
        table = contingency(labels[known], reference[known])
        if max(table.shape) > _MOST_FOR_SCIPY:
            partners[: table.shape[0]] = heaviest_match(table)
            return partners
        # Every group also has a nearly worthless partner of its own, so a full match exists.
        padded = scipy.sparse.hstack(
            [table, scipy.sparse.eye_array(table.shape[0]) / (len(labels) + 1)], format="csr"
        )
        rows, columns = scipy.sparse.csgraph.min_weight_full_bipartite_matching(
            padded, maximize=True
        )
        partners[rows] = np.where(columns < table.shape[1], columns, -1)
    return partners


def fraction_correct(labels: Ints, truth: Ints) -> float:
    """The share of nodes placed rightly under the best one-to-one match of groups."""
    return float(np.mean(match_groups(labels + 1, truth + 1)[labels + 1] == truth + 1))


def adjusted_rand(first: Ints, second: Ints) -> float:
    """Agreement on pairs of nodes: 1 if equal, 0 by chance (Hubert and Arabie, 1985)."""
    table = contingency(first + 1, second + 1)
    both, rows, columns = _pairs(table.data), _pairs(table.sum(axis=1)), _pairs(table.sum(axis=0))
    if both == rows == columns:
        return 1.0
    expected = rows * columns / _pairs(np.array([len(first)]))
    return (both - expected) / ((rows + columns) / 2 - expected)


def normalised_mutual_information(first: Ints, second: Ints) -> float:
    """Mutual information over the mean of the two entropies (Danon and others, 2005)."""
    table = contingency(first + 1, second + 1)
    apart = _entropy(table.sum(axis=1)) + _entropy(table.sum(axis=0))
    return 1.0 if apart == 0 else max(2 * (apart - _entropy(table.data)) / apart, 0.0)


def adjusted_mutual_information(first: Ints, second: Ints) -> float:
    """As the normalised one, less what groups of these sizes share by chance: then it is 0.

    Reference: Vinh, Epps and Bailey, Journal of Machine Learning Research 11, 2837 (2010).
    """
    table = contingency(first + 1, second + 1)
    rows, columns = table.sum(axis=1), table.sum(axis=0)
    if table.nnz == np.count_nonzero(rows) == np.count_nonzero(columns):
        return 1.0
    apart, expected = _entropy(rows) + _entropy(columns), expected_information(rows, columns)
    return (apart - _entropy(table.data) - expected) / (apart / 2 - expected)


def _pairs(counts: Array) -> float:
    return float((counts * (counts - 1) // 2).sum())


def _entropy(counts: Array) -> float:
    shares = counts[counts > 0] / counts.sum()
    return float(-(shares * np.log(shares)).sum())
