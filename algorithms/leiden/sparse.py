"""Leiden's moves under a null of many terms, of which each node has few.

A multislice network has a term for each window. A table of groups by terms would not fit in memory,
so the groups' masses are kept in a hash table.
"""

from typing import NamedTuple

import numpy as np
import scipy

from ..arrays import Bools, Floats, Ints, Sparse
from ..kernels import bare_kernel, inner_kernel
from ..progress import Progress
from .graph import ENTRIES_PER_CALL, Graph, Indices, alone
from .moves import sum_by_group

_ROUNDING = 1e-10


class SparseNull(NamedTuple):
    """As `Null`, with the masses as a sparse matrix of nodes by terms."""

    mass: Sparse
    partner: Ints
    factor: Floats
    own: Floats
    """What it expects between each node and itself."""

    @classmethod
    def of(cls, mass: Sparse, partner: Ints, factor: Floats) -> "SparseNull":
        mass = scipy.sparse.csr_array(mass)
        swapped = mass if (partner == np.arange(len(partner))).all() else mass[:, partner]
        return cls(mass, partner, factor, mass.multiply(swapped) @ factor)

    def merged(self, group: Indices, count: int) -> "SparseNull":
        rows = np.repeat(group.astype(np.int32), np.diff(self.mass.indptr))
        mass = scipy.sparse.csr_array(
            (self.mass.data, (rows, self.mass.indices)), (count, len(self.factor))
        )
        return SparseNull.of(mass, self.partner, self.factor)


def move_nodes(
    graph: Graph, null: SparseNull, group: Indices, order: Indices, progress: Progress
) -> None:
    """Move nodes to their best groups, in place, until no neighbour of a moved node gains."""
    _run(graph, null, group, group, order, False, progress)


def subgroups(
    graph: Graph, null: SparseNull, group: Indices, order: Indices, progress: Progress
) -> Indices:
    """In turn, each node that is still alone joins the subgroup of its group that gains most."""
    subgroup = alone(graph.n_nodes)
    _run(graph, null, subgroup, group, order, True, progress)
    return subgroup


def _run(
    graph: Graph,
    null: SparseNull,
    group: Indices,
    within: Indices,
    order: Indices,
    refining: bool,
    progress: Progress,
) -> None:
    n_nodes, mass = graph.n_nodes, null.mass
    sizes = np.bincount(group, minlength=n_nodes).astype(np.uint32)
    unused = np.argsort(sizes > 0, kind="stable").astype(np.uint32)
    # A row holds a key and its total, so that one read from memory fetches both.
    table = np.empty((1 << (2 * mass.nnz + 4 * len(null.factor)).bit_length(), 2))
    state = np.array([0, n_nodes, n_nodes - np.count_nonzero(sizes), len(table)])
    masses = mass.indptr.astype(np.int64), mass.indices.astype(np.int64), mass.data
    queue = order.copy(), np.ones(n_nodes, dtype=np.bool_)
    arrays = (*graph, *masses, *null[1:], table, group, within, *graph.scratch(), sizes, unused)
    is_positive = bool((null.factor >= 0).all())
    while state[1]:
        progress.check()
        _move(*arrays, *queue, state, refining, is_positive, ENTRIES_PER_CALL)


@inner_kernel
def _row(table: Floats, key: int) -> int:
    """The row that has this key, or the empty one where it would go."""
    row = (key * 0x2545F4914F6CDD1D >> 24) & (len(table) - 1)
    while (table[row, 0] != key) & (table[row, 0] >= 0):
        row = (row + 1) & (len(table) - 1)
    return row


@inner_kernel
def _add(
    table: Floats, base: np.int64, first: int, last: int, term: Ints, mass: Floats, sign: float
) -> int:
    """Add a node's masses to the group whose keys start at `base`, and count the new rows."""
    new = 0
    for entry in range(first, last):
        row = _row(table, base + term[entry])
        new += table[row, 0] < 0
        table[row, 0] = base + term[entry]
        table[row, 1] += sign * mass[entry]
    return new


@inner_kernel
def _expected(
    table: Floats,
    base: np.int64,
    first: int,
    last: int,
    term: Ints,
    mass: Floats,
    partner: Ints,
    factor: Floats,
) -> float:
    expected = 0.0
    for entry in range(first, last):
        total = table[_row(table, base + partner[term[entry]]), 1]
        expected += factor[term[entry]] * mass[entry] * total
    return expected


@bare_kernel
def _move(
    start: Indices,
    end: Indices,
    neighbours: Indices,
    weights: Floats,
    bounds: Ints,
    term: Ints,
    mass: Floats,
    partner: Ints,
    factor: Floats,
    itself: Floats,
    table: Floats,
    group: Indices,
    within: Indices,
    sums: Floats,
    near: Indices,
    sizes: Indices,
    unused: Indices,
    queue: Indices,
    queued: Bools,
    state: Ints,
    refining: bool,
    is_positive: bool,
    allowed: int,
) -> None:
    """`state` holds the queue's head and length, the count of `unused`, and that of the keys.

    The table never drops a key, so it is filled afresh when it gets crowded.
    """
    head, waiting, n_unused, filled = state[0], state[1], state[2], state[3]
    width, work = len(factor), 0
    while waiting and work < allowed:
        if 4 * filled > 3 * len(table):
            filled = 0
            for row in range(len(table)):
                table[row, 0], table[row, 1] = -1.0, 0.0
            for each in range(len(group)):
                base = np.int64(group[each]) * width
                filled += _add(table, base, bounds[each], bounds[each + 1], term, mass, 1.0)
        node = queue[head]
        head = head + 1 if head + 1 < len(queue) else 0
        waiting -= 1
        queued[node], own = False, np.int64(group[node])
        if refining and sizes[own] > 1:
            continue
        first, last = bounds[node], bounds[node + 1]
        count = sum_by_group(start[node], end[node], neighbours, weights, group, sums, near)
        work += 1 + end[node] - start[node] + count * (last - first)
        best, most = own, 0.0
        if sizes[own] > 1:
            expected = _expected(table, own * width, first, last, term, mass, partner, factor)
            most = (
                sums[own] - expected + itself[node] + _ROUNDING * (abs(sums[own]) + abs(expected))
            )
            if most < 0:
                best, most = np.int64(-1), 0.0
        for position in range(count):
            label = np.int64(near[position])
            gain = sums[label] - _ROUNDING * abs(sums[label])
            # A subgroup's label is one of its nodes.
            if label == own or (refining and within[label] != within[node]):
                continue
            if gain > most or not is_positive:
                gain -= _expected(table, label * width, first, last, term, mass, partner, factor)
                if gain > most:
                    best, most = label, gain
        for position in range(count):
            sums[near[position]] = 0
        if best == own:
            continue
        if best < 0:
            n_unused -= 1
            best = np.int64(unused[n_unused])
        group[node] = best
        sizes[best] += 1
        sizes[own] -= 1
        _add(table, own * width, first, last, term, mass, -1.0)
        filled += _add(table, best * width, first, last, term, mass, 1.0)
        if sizes[own] == 0:
            unused[n_unused] = own
            n_unused += 1
        for entry in range(start[node], start[node] if refining else end[node]):
            other = neighbours[entry]
            if (not queued[other]) & ((group[other] != best) | (weights[entry] < 0)):
                tail = head + waiting
                queue[tail if tail < len(queue) else tail - len(queue)] = other
                queued[other] = True
                waiting += 1
    state[0], state[1], state[2], state[3] = head, waiting, n_unused, filled
