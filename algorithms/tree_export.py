"""A hierarchy in the forms that other software reads: Newick text and a SciPy linkage.

Both measure height from the leaves. A tree drawn to scale on a falling axis, such as θ, keeps
its own heights. In any other, the finest split has height 1, the one before it 2, and so on.
Components join at the top, and nodes that never part join at height 0.
"""

import re
from collections.abc import Iterator

import numpy as np

from .arrays import Floats, Ints
from .errors import InputError
from .hierarchy import Hierarchy
from .progress import SILENT, Progress

_PLAIN = re.compile(r"[A-Za-z0-9.-]+")
_BLOCK = 10_000


def newick(hierarchy: Hierarchy, progress: Progress = SILENT) -> str:
    """The tree with its branch lengths. A split into more than two parts stays one fork."""
    if not len(hierarchy.order):
        return ";"
    names = hierarchy.network.names
    heights = _heights(hierarchy).tolist()
    # The forks that are still open, from the root down: each one's level and finished branches.
    forks: list[tuple[int, list[str]]] = [(-1, [])]
    leaves = _reported(hierarchy.order, progress)
    for node, gap in zip(leaves, [*hierarchy.gaps.tolist(), -1], strict=True):
        text, height = _quoted(names[node]), 0.0
        while forks[-1][0] > gap:
            level, branches = forks.pop()
            branches.append(f"{text}:{heights[level] - height:.12g}")
            text, height = f"({','.join(branches)})", heights[level]
        if forks[-1][0] < gap:
            forks.append((gap, []))
        if gap >= 0:
            forks[-1][1].append(f"{text}:{heights[gap] - height:.12g}")
    return f"{text};"


def linkage(hierarchy: Hierarchy, progress: Progress = SILENT) -> Floats:
    """Rows of (cluster, cluster, height, size), with leaf i standing for `network.names[i]`.

    A split into more than two parts becomes several rows of the same height.
    """
    n_nodes = len(hierarchy.order)
    if n_nodes < 2:
        raise InputError("A linkage needs at least two nodes; export the tree as Newick instead.")
    heights = _heights(hierarchy)
    rows = np.empty((n_nodes - 1, 4))
    # A cluster is a run of leaves. Each end of a run knows the cluster and the other end.
    cluster, other_end = hierarchy.order.tolist(), list(range(n_nodes))
    for row, gap in enumerate(_reported(np.argsort(-hierarchy.gaps, kind="stable"), progress)):
        first, last = other_end[gap], other_end[gap + 1]
        rows[row] = cluster[gap], cluster[gap + 1], heights[hierarchy.gaps[gap]], last - first + 1
        cluster[first] = cluster[last] = n_nodes + row
        other_end[first], other_end[last] = last, first
    return rows


def _reported(values: Ints, progress: Progress) -> Iterator[int]:
    for start in range(0, len(values), _BLOCK):
        progress.report(start / len(values), "Writing")
        yield from values[start : start + _BLOCK].tolist()


def _heights(hierarchy: Hierarchy) -> Floats:
    """The height of a fork at each level, and last that of nodes which never part."""
    own = np.append(hierarchy.heights, 0.0)
    if hierarchy.to_scale and (np.diff(own) < 0).all():
        return own
    return np.arange(hierarchy.n_levels, -1, -1, dtype=np.float64)


def _quoted(name: str) -> str:
    """Newick reads a bare underscore as a space, and allows no line break even in quotes."""
    if _PLAIN.fullmatch(name):
        return name
    return "'" + " ".join(name.splitlines()).replace("'", "''") + "'"
