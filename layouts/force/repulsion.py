"""The repulsion among all nodes, by a fast multipole method.

A mass m at w pushes a unit mass at z with the force m / conj(z - w), of size m / distance. Its
conjugate is analytic, so the far field of a cell is a short power series.

Reference: Dehnen, "A hierarchical O(N) force calculation algorithm" (2002).
"""

from typing import NamedTuple

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ...algorithms.kernels import fast_inner_kernel
from ..plane import Points

EXACT_UP_TO = 150
_LEAF_SIZE = 12
_OPENING = 0.75
"""Two cells are far apart when their radii sum to less than this share of their distance."""
_SOFTENING = 1e-12
_MAX_DEPTH = 100


class Tree(NamedTuple):
    """Buffers for a binary tree of cells, each a run of the nodes in `order`."""

    order: Ints
    cells: Ints
    """For each cell: its first node, its end, its first child (0 for none) and its depth."""
    pending: Ints
    nodes: Floats
    """Rows of x, y, mass and the two components of the field, in `order`."""
    sizes: Floats
    """For each cell: its mass and its radius."""
    series: Points
    """For each cell: its centre of mass and three Taylor coefficients of the far field."""


def new_tree(n_nodes: int) -> Tree:
    return Tree(
        np.arange(n_nodes),
        np.empty((2 * n_nodes, 4), dtype=np.int64),
        np.empty((8 * _MAX_DEPTH, 2), dtype=np.int64),
        np.empty((5, n_nodes)),
        np.empty((2 * n_nodes, 2)),
        np.empty((2 * n_nodes, 4), dtype=np.complex128),
    )


@fast_inner_kernel
def repulsion(points: Points, mass: Floats, tree: Tree, force: Points) -> None:
    """Write the force on each node. Cost: O(n log n) to build the tree, O(n) to use it."""
    order, cells, pending, nodes, sizes, series = tree
    leaf_size = EXACT_UP_TO if len(points) <= EXACT_UP_TO else _LEAF_SIZE
    n_cells = _build(points, mass, leaf_size, order, cells, nodes, sizes, series)
    _interact(cells, pending, nodes, sizes, series)
    _hand_down(n_cells, order, cells, nodes, series, force)


@fast_inner_kernel
def _build(
    points: Points,
    mass: Floats,
    leaf_size: int,
    order: Ints,
    cells: Ints,
    nodes: Floats,
    sizes: Floats,
    series: Points,
) -> int:
    """Split cells at their centre of mass, across their longer axis. Returns their number."""
    for slot in range(len(order)):
        node = order[slot]
        nodes[0, slot], nodes[1, slot] = points[node].real, points[node].imag
        nodes[2, slot] = mass[node]
        nodes[3, slot] = nodes[4, slot] = 0.0
    cells[0, 0], cells[0, 1], cells[0, 3] = 0, len(order), 0
    cell, n_cells = 0, 1
    while cell < n_cells:
        first, end = cells[cell, 0], cells[cell, 1]
        total = x = y = farthest = wideness = 0.0
        for slot in range(first, end):
            total += nodes[2, slot]
            x += nodes[2, slot] * nodes[0, slot]
            y += nodes[2, slot] * nodes[1, slot]
        x, y = x / total, y / total
        for slot in range(first, end):
            dx, dy = nodes[0, slot] - x, nodes[1, slot] - y
            wideness += dx * dx - dy * dy
            if dx * dx + dy * dy > farthest:
                farthest = dx * dx + dy * dy
        sizes[cell, 0], sizes[cell, 1] = total, np.sqrt(farthest)
        series[cell, 0] = complex(x, y)
        series[cell, 1] = series[cell, 2] = series[cell, 3] = 0j
        cells[cell, 2] = 0
        if end - first > leaf_size and cells[cell, 3] < _MAX_DEPTH:
            axis, cut = (0, x) if wideness > 0 else (1, y)
            middle = _partition(order, nodes, first, end, axis, cut)
            cells[cell, 2] = n_cells
            cells[n_cells, 0], cells[n_cells, 1] = first, middle
            cells[n_cells + 1, 0], cells[n_cells + 1, 1] = middle, end
            cells[n_cells, 3] = cells[n_cells + 1, 3] = cells[cell, 3] + 1
            n_cells += 2
        cell += 1
    return n_cells


@fast_inner_kernel
def _partition(order: Ints, nodes: Floats, first: int, end: int, axis: int, cut: float) -> int:
    """Put the nodes below `cut` first, and return where the others begin; coincident ones halve."""
    low, high = first, end - 1
    while low <= high:
        if nodes[axis, low] < cut:
            low += 1
        elif nodes[axis, high] >= cut:
            high -= 1
        else:
            order[low], order[high] = order[high], order[low]
            for row in range(3):
                nodes[row, low], nodes[row, high] = nodes[row, high], nodes[row, low]
            low += 1
            high -= 1
    return low if first < low < end else (first + end) // 2


@fast_inner_kernel
def _interact(cells: Ints, pending: Ints, nodes: Floats, sizes: Floats, series: Points) -> None:
    """Visit pairs of cells: far ones add to each other's series, near leaves act node by node."""
    pending[0, 0] = pending[0, 1] = 0
    top = 1
    while top:
        top -= 1
        one, other = pending[top, 0], pending[top, 1]
        gap = series[one, 0] - series[other, 0]
        squared = gap.real * gap.real + gap.imag * gap.imag
        reach = sizes[one, 1] + sizes[other, 1] + 1e-6
        if reach * reach < _OPENING * _OPENING * squared:
            inverse = complex(gap.real / squared, -gap.imag / squared)
            term, sign = inverse, 1.0
            for power in range(1, 4):
                series[one, power] += term * (sign * sizes[other, 0])
                series[other, power] -= term * sizes[one, 0]
                term, sign = term * inverse, -sign
        elif cells[one, 2] == 0 and cells[other, 2] == 0:
            _act_directly(nodes, cells[one, 0], cells[one, 1], cells[other, 0], cells[other, 1])
        elif one == other:
            for pair in range(3):
                pending[top, 0] = cells[one, 2] + pair // 2
                pending[top, 1] = cells[one, 2] + (pair + 1) // 2
                top += 1
        else:
            if cells[one, 2] == 0 or (cells[other, 2] and sizes[other, 1] > sizes[one, 1]):
                one, other = other, one
            for child in range(2):
                pending[top, 0], pending[top, 1] = cells[one, 2] + child, other
                top += 1


@fast_inner_kernel
def _act_directly(nodes: Floats, first: int, end: int, other_first: int, other_end: int) -> None:
    for one in range(first, end):
        x, y, mass = nodes[0, one], nodes[1, one], nodes[2, one]
        field_x = field_y = 0.0
        # Unsigned indices spare the test for negative ones, which would stop vectorisation.
        begin = one + 1 if first == other_first else other_first
        for other in range(np.uint64(begin), np.uint64(other_end)):
            dx, dy = x - nodes[0, other], y - nodes[1, other]
            inverse = 1 / (dx * dx + dy * dy + _SOFTENING)
            field_x += dx * inverse * nodes[2, other]
            field_y += dy * inverse * nodes[2, other]
            nodes[3, other] -= dx * inverse * mass
            nodes[4, other] -= dy * inverse * mass
        nodes[3, one] += field_x
        nodes[4, one] += field_y


@fast_inner_kernel
def _hand_down(
    n_cells: int, order: Ints, cells: Ints, nodes: Floats, series: Points, force: Points
) -> None:
    """Shift each cell's series to its children, and evaluate it at the nodes of a leaf."""
    for cell in range(n_cells):
        centre, constant = series[cell, 0], series[cell, 1]
        linear, quadratic = series[cell, 2], series[cell, 3]
        if cells[cell, 2]:
            for child in range(cells[cell, 2], cells[cell, 2] + 2):
                shift = series[child, 0] - centre
                series[child, 1] += constant + shift * (linear + shift * quadratic)
                series[child, 2] += linear + (shift + shift) * quadratic
                series[child, 3] += quadratic
            continue
        for slot in range(cells[cell, 0], cells[cell, 1]):
            shift = complex(nodes[0, slot], nodes[1, slot]) - centre
            far = constant + shift * (linear + shift * quadratic)
            field = complex(nodes[3, slot] + far.real, nodes[4, slot] - far.imag)
            force[order[slot]] = field * nodes[2, slot]
