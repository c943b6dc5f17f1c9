"""Groups of nodes whose entries in several eigenvectors point the same way."""

import numpy as np
import scipy

from ..arrays import Floats, Ints

_MAX_ROUNDS = 30


def unit_rows(rows: Floats) -> Floats:
    """Each row scaled to length one, so that the product of two is their correlation."""
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(rows / np.where(lengths > 0, lengths, 1))


def pivot_groups(vectors: Floats) -> Ints:
    """One group for each orthonormal column, none of them empty, found without randomness.

    A pivoted QR decomposition picks the most distinct nodes, the vectors are rotated to point
    at them, and each node joins the vector in which it is largest. Cost: O(nodes × groups²).

    Reference: Damle, Minden and Ying, Information and Inference 8, 181 (2019).
    """
    from scipy.linalg import qr

    n_groups = vectors.shape[1]
    pivots = qr(vectors.T, mode="r", pivoting=True)[1][:n_groups]
    left, _, right = np.linalg.svd(vectors[pivots].T)
    labels: Ints = np.argmax(np.abs(vectors @ (left @ right)), axis=1)
    labels[pivots] = np.arange(n_groups)
    return labels


def group_directions(profiles: Floats, labels: Ints) -> Floats:
    """Each group's mean profile, scaled to length one."""
    members = scipy.sparse.csr_array((np.ones(len(labels)), (labels, np.arange(len(labels)))))
    return unit_rows(members @ profiles)


def correlated_groups(profiles: Floats, labels: Ints) -> Ints:
    """Move nodes to the group with which they correlate most, until they settle.

    This is spherical k-means on rows of length one. It stops rather than empty a group.
    """
    for _ in range(_MAX_ROUNDS):
        moved = np.argmax(profiles @ group_directions(profiles, labels).T, axis=1)
        if (moved == labels).all() or not np.bincount(moved, minlength=labels.max() + 1).all():
            break
        labels = moved
    return labels


def firmness(margins: Floats, labels: Ints) -> Floats:
    """From 0 for a node on its group's boundary, to 1 at half the group's median margin."""
    firm = np.zeros(len(margins))
    for group in range(labels.max() + 1):
        own = np.maximum(margins[labels == group], 0)
        full = max(float(np.median(own)) / 2, np.finfo(float).tiny)
        firm[labels == group] = np.minimum(own, full) / full
    return firm
