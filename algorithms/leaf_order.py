"""The order of a tree's leaves, from the pairs of them that it joins."""

import numpy as np

from .arrays import Ints
from .disjoint_sets import root_of
from .kernels import kernel


def leaf_order(n_leaves: int, first: Ints, second: Ints, parted: Ints) -> tuple[Ints, Ints]:
    """The leaves with every group in one run, and the level at which each parts from the next.

    Leaves first[i] and second[i] are together below level parted[i]. Within a group, larger parts
    come first, and of equal ones that whose first leaf has the lower number.
    Cost: O(pairs log pairs).
    """
    if n_leaves == 0:
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    ends = np.concatenate([first, second])
    if len(ends) and not 0 <= ends.min() <= ends.max() < n_leaves:
        raise ValueError(f"The nodes of a pair must be numbered from 0 to {n_leaves - 1}.")
    finest_first, leaves = np.argsort(-parted), np.arange(n_leaves)
    # Whatever is still apart at the top is joined above it.
    tree = np.zeros((5, 2 * n_leaves - 1), dtype=np.int64)
    _join(
        np.append(first[finest_first], 0 * leaves),
        np.append(second[finest_first], leaves),
        np.append(parted[finest_first], np.full(n_leaves, -1)),
        tree,
    )
    group, level, size, lead, is_part = tree
    parts = np.flatnonzero(is_part)
    parts = parts[np.lexsort((lead[parts], -size[parts], group[parts]))]
    before = np.cumsum(size[parts]) - size[parts]
    start = np.zeros(len(group), dtype=np.int64)
    start[parts] = before - before[np.searchsorted(group[parts], group[parts])]
    later = np.flatnonzero(start)
    _add_from_above(group, start)
    order, gaps = np.empty(n_leaves, np.int64), np.empty(n_leaves - 1, np.int64)
    order[start[:n_leaves]] = leaves
    gaps[start[later] - 1] = np.maximum(level[group[later]], 0)
    return order, gaps


@kernel
def _join(first: Ints, second: Ints, parted: Ints, tree: Ints) -> None:
    """Fill in a binary tree, leaves first, in which a chain of joins at one level is one group.

    Its rows are each node's group, level, size and first leaf, and whether it is a whole part.
    """
    group, level, size, lead, is_part = tree[0], tree[1], tree[2], tree[3], tree[4]
    n_leaves = new = (len(group) + 1) // 2
    root, largest = np.empty(len(group), np.int64), np.zeros(len(group), np.int64)
    for node in range(len(group)):
        root[node], lead[node], size[node] = node, node, node < n_leaves
    for pair in range(len(parted)):
        a, b = root_of(root, first[pair]), root_of(root, second[pair])
        if a == b:
            continue
        for node in (a, b):
            is_part[node] = node < n_leaves or level[node] != parted[pair]
            part = size[node] if is_part[node] else largest[node]
            if part > largest[new] or (part == largest[new] and lead[node] < lead[new]):
                largest[new], lead[new] = part, lead[node]
            root[node] = group[node] = new
        level[new], size[new] = parted[pair], size[a] + size[b]
        new += 1
    for node in range(len(group) - 2, -1, -1):
        if not is_part[group[node]] and group[node] < len(group) - 1:
            group[node] = group[group[node]]


@kernel
def _add_from_above(group: Ints, start: Ints) -> None:
    for node in range(len(group) - 2, -1, -1):
        start[node] += start[group[node]]
