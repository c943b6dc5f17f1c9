"""The order of the groups in each column of an alluvial diagram, chosen for few crossings."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..algorithms.arrays import Array, Floats, Ints

_ROUNDS = 4


def shared_nodes(first: Array, second: Array, shape: tuple[int, int]) -> Ints:
    """How many nodes each group of one column shares with each of the next; -1 is no group."""
    both = (first >= 0) & (second >= 0)
    pairs = first[both].astype(np.int64) * shape[1] + second[both]
    return np.bincount(pairs, minlength=shape[0] * shape[1]).reshape(shape)


def stream_ranks(flows: Floats) -> Ints:
    """Each stream's rank from the top, in each column.

    `flows[t, a, b]` nodes go from stream a in column t to stream b in the next. Two ribbons that
    cross cost the product of their sizes. One order is first chosen for all columns, so that
    lasting streams run side by side, and each column is then improved against its neighbours.
    Both steps sift: each stream in turn goes to its best place. Cost: O(columns × streams³).

    Reference: Matuszewski, Schönfeld and Molitor, "Using sifting for k-layer straightline
    crossing minimization" (1999).
    """
    n_steps, n_streams = flows.shape[:2]
    staying = np.diagonal(flows, axis1=1, axis2=2)
    passing = np.tensordot(flows + flows.transpose(0, 2, 1), staying, (0, 0))
    order = _sifted(np.arange(n_streams), partial(_change_in_passing, passing))
    ranks = np.tile(np.argsort(order), (n_steps + 1, 1))
    for column in (*range(n_steps + 1), *range(n_steps - 1, -1, -1)):
        sides = []
        if column > 0:
            sides.append(flows[column - 1].T[:, np.argsort(ranks[column - 1])])
        if column < n_steps:
            sides.append(flows[column][:, np.argsort(ranks[column + 1])])
        if sides:
            ranks[column] = _improved(ranks[column], sides)
    return ranks


def _pair_costs(flow: Floats) -> Floats:
    """At [a, b], the crossings if a lies above b. The far ends are in their order from the top."""
    return np.asarray(flow @ (np.cumsum(flow, axis=1) - flow).T)


def _improved(ranks: Ints, sides: list[Floats]) -> Ints:
    """Streams with no ribbon here keep their places."""
    costs = np.sum([_pair_costs(side) for side in sides], axis=0)
    order = np.argsort(ranks)
    linked = np.sum(sides, axis=(0, 2))[order] > 0
    order[linked] = _sifted(order[linked], lambda one, rest: costs[rest, one] - costs[one, rest])
    return np.argsort(order)


def _change_in_passing(passing: Floats, one: int, rest: Ints) -> Floats:
    """`passing[a, b, c]` is the cost of stream c lying between a and b."""
    places = np.arange(len(rest))
    above = np.sign(places - places[:, None])
    change = passing[one][np.ix_(rest, rest)] - passing[:, :, one][np.ix_(rest, rest)]
    return np.asarray((above * change).sum(axis=0))


def _sifted(order: Ints, change: Callable[[int, Ints], Floats]) -> Ints:
    """`change(one, rest)` is the rise in cost as one item moves down past each of the others."""
    for _ in range(_ROUNDS):
        before = order
        for one in before.tolist():
            rest = order[order != one]
            costs = np.concatenate([[0], np.cumsum(change(one, rest))])
            if costs.min() < costs[np.argmax(order == one)]:
                order = np.insert(rest, costs.argmin(), one)
        if order is before:
            break
    return order
