"""A label for each node: renumbering the labels, and listing who bears each."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Ints


def by_size(labels: ArrayLike) -> Ints:
    """Renumber labels from the largest group; ties go by first node. Negative labels become -1."""
    given = np.asarray(labels)
    known = given >= 0
    inverse = given[known]
    if given.dtype.kind != "i" or inverse.max(initial=0) > len(given):
        inverse = np.unique(inverse, return_inverse=True)[1]
    sizes = np.bincount(inverse)
    first = np.full(len(sizes), len(given))
    np.minimum.at(first, inverse, np.arange(len(inverse)))
    renumbered = np.full(len(given), -1, dtype=np.int64)
    renumbered[known] = np.argsort(np.lexsort((first, -sizes)))[inverse]
    return renumbered


def members(labels: Ints, n_groups: int) -> list[Ints]:
    """The indices that bear each label from 0 up; negative labels are left out."""
    # NumPy sorts integers of 16 bits by counting.
    is_short = labels.min(initial=0) >= -(2**15) and labels.max(initial=0) < 2**15
    order = np.argsort(labels.astype(np.int16) if is_short else labels, kind="stable")
    bounds = np.searchsorted(labels[order], np.arange(n_groups + 1)).tolist()
    return [order[bounds[group] : bounds[group + 1]] for group in range(n_groups)]
