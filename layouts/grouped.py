"""The grouped layout: one disc of nodes for each community."""

import numpy as np

from ..algorithms.arrays import Floats, Ints
from ..algorithms.labellings import by_size, members
from ..algorithms.progress import SILENT, Progress
from .circles import separate_circles
from .packing import packed
from .plane import (
    Points,
    as_points,
    as_positions,
    box_centre,
    normalised,
    principal_axis,
    spread,
    sunflower,
)

_DIRECTIONS_UP_TO = 2000


def grouped_layout(start: Points, labels: Ints, progress: Progress = SILENT) -> Floats:
    """Discs that lie in the directions their groups have in `start`, as do the nodes in each.

    Nodes labelled -1 surround the discs. Thousands of groups are set in rows instead.
    """
    group = by_size(labels)
    groups = members(group, int(group.max(initial=-1)) + 1)
    points = np.zeros(len(start), dtype=np.complex128)
    if groups:
        discs = []
        for nodes in groups:
            progress.check()
            discs.append(_disc(start[nodes]))
        if len(groups) > _DIRECTIONS_UP_TO:
            points[np.concatenate(groups)] = packed(discs, 2.0)
        else:
            centres = _centres(np.array([start[nodes].mean() for nodes in groups]), discs, progress)
            for nodes, disc, centre in zip(groups, discs, centres, strict=True):
                points[nodes] = centre + disc
        points -= box_centre(points[group >= 0])
    background = group < 0
    if background.any():
        inner = np.abs(points[~background]).max(initial=-1.5) + 2
        points[background] = rings_around(start[background] - start.mean(), inner)
    return normalised(points)


def _disc(points: Points) -> Points:
    """Evenly spaced spots, dealt out strip by strip so that neighbours stay neighbours."""
    count = len(points)
    if count == 1:
        return np.zeros(1, dtype=np.complex128)
    axis, _ = principal_axis(points)
    spots = _spots(count)
    disc = np.empty_like(points)
    disc[_in_strips(points / axis)] = spots[_in_strips(spots)] * axis
    return disc


def _spots(count: int) -> Points:
    if count > 9:
        return sunflower(count)
    around = count - (count > 6)
    ring = np.exp(2j * np.pi * np.arange(around) / around) / (2 * np.sin(np.pi / around))
    return np.asarray(np.pad(ring, (0, count - around)))


def _in_strips(points: Points) -> Ints:
    strip = np.argsort(np.argsort(points.real, kind="stable")) // round(np.sqrt(len(points)))
    return np.asarray(np.lexsort((points.imag, strip)))


def _centres(centroids: Points, discs: list[Points], progress: Progress) -> Points:
    """Centres drawn together from the centroids, stage by stage, until the discs nearly touch."""
    radii = np.array([1.25 * np.abs(disc).max() + 0.9 for disc in discs])
    centres: Points = centroids * (1.2 * np.sqrt(radii @ radii) / (spread(centroids) or 1.0))
    for _ in range(6):
        closer = 0.88 * (centres - np.average(centres, weights=radii**2))
        centres = as_points(separate_circles(as_positions(closer), radii, progress))
    return centres


def rings_around(points: Points, inner: float) -> Points:
    """Rings outside the radius `inner`, filled in the order of the points' radii and angles."""
    rings = np.empty_like(points)
    waiting, radius = np.argsort(np.abs(points), kind="stable"), inner
    while len(waiting):
        ring, waiting = np.split(waiting, [int(2 * np.pi * radius)])
        ring = ring[np.argsort(np.angle(points[ring]), kind="stable")]
        even = np.exp(2j * np.pi * np.arange(len(ring)) / len(ring))
        rings[ring] = radius * even * np.exp(1j * np.angle(np.vdot(even, points[ring])))
        radius += 1
    return rings
