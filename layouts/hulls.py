"""Outlines around groups of nodes."""

import numpy as np

from ..algorithms.arrays import Floats, Ints
from ..algorithms.labellings import members
from .plane import Points, as_points, as_positions

_ARC_STEP = np.radians(10)


def hulls(positions: Floats, labels: Ints, padding: float) -> list[tuple[int, Floats]]:
    """For each group, the line that keeps `padding` away from its members' convex hull.

    An outline runs anticlockwise and ends on its first point. The background, -1, gets none.
    """
    points = as_points(positions)
    groups = members(np.asarray(labels), int(np.max(labels, initial=-1)) + 1)
    return [
        (group, as_positions(_outline(_corners(points[nodes]), padding)))
        for group, nodes in enumerate(groups)
        if len(nodes)
    ]


def _corners(points: Points) -> Points:
    """The convex hull, anticlockwise; just the two ends if the points lie on a line."""
    from scipy.spatial import ConvexHull, QhullError

    distinct = np.unique(points)
    if len(distinct) < 3:
        return distinct
    try:
        return np.asarray(distinct[ConvexHull(as_positions(distinct)).vertices])
    except QhullError:
        end = distinct[np.argmax(np.abs(distinct - distinct[0]))]
        return np.array([end, distinct[np.argmax(np.abs(distinct - end))]])


def _outline(corners: Points, padding: float) -> Points:
    """An arc around each corner, from the normal of the side before to that of the side after."""
    before = np.angle(corners - np.roll(corners, 1)) - np.pi / 2
    # The offset keeps a turn that rounds to just below zero from becoming a full circle.
    turns = (np.roll(before, -1) - before + 1e-6) % (2 * np.pi) - 1e-6
    if len(corners) == 1:
        turns += 2 * np.pi
    counts = 2 + (np.abs(turns) // _ARC_STEP).astype(np.int64)
    corner = np.repeat(np.arange(len(corners)), counts)
    along = (np.arange(len(corner)) - (np.cumsum(counts) - counts)[corner]) / (counts[corner] - 1)
    outline = corners[corner] + padding * np.exp(1j * (before[corner] + along * turns[corner]))
    return np.append(outline, outline[0])
