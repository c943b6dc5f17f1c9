"""The separated layout: each group drawn by its own ties, in a disc of its own."""

import numpy as np
import scipy

from ..algorithms.arrays import Floats, Ints, Sparse
from ..algorithms.labellings import by_size, members
from ..algorithms.network import Network
from ..algorithms.progress import Progress
from .circles import push_apart, separate_circles
from .force import force_layout
from .grouped import grouped_layout, rings_around
from .packing import packed
from .plane import Points, as_points, as_positions, box_centre, normalised, spread, sunflower

_MOST_DISCS = 2000
_ROUNDS = 24
_WIDE = 1.25
"""Discs are drawn together so that the whole is about this much wider than high."""


def separated_layout(
    network: Network, start: Points, labels: Ints, seed: int, progress: Progress
) -> Floats:
    """Discs with areas by size, which begin where their groups lie in `start`.

    Groups with many ties between them draw together, and each turns its nodes toward their
    outside neighbours. Nodes labelled -1 surround the discs.
    """
    group = by_size(labels)
    groups = members(group, int(group.max(initial=-1)) + 1)
    if not 0 < len(groups) <= _MOST_DISCS:
        return grouped_layout(start, labels, progress)
    simple = network.undirected
    first, second = group[simple.source], group[simple.target]
    friendly = (first >= 0) & (second >= 0) & (simple.weight > 0)
    inner = simple.keep_edges(friendly & (first == second))
    drawn = as_points(force_layout(inner, seed, None, progress.part(0, 0.9)))
    sizes = 0.42 + 0.5 * np.sqrt(simple.degree / max(simple.degree.max(), 8))
    discs = []
    for nodes in groups:
        progress.check()
        discs.append(_as_disc(_gathered(drawn[nodes], inner.components[nodes]), sizes[nodes]))

    across = friendly & (first != second)
    near = np.r_[simple.source[across], simple.target[across]]
    far = np.roll(near, len(near) // 2)
    ties = scipy.sparse.csr_array(
        (np.ones(len(near)), (group[near], group[far])), shape=(len(groups),) * 2
    )
    radii = np.array([np.abs(disc).max() + 0.6 for disc in discs])
    centres = _centres(np.array([start[nodes].mean() for nodes in groups]), radii, ties, progress)
    pull = np.zeros(len(start), dtype=np.complex128)
    np.add.at(pull, near, np.exp(1j * np.angle(centres[group[far]] - centres[group[near]])))
    points = np.zeros(len(start), dtype=np.complex128)
    for nodes, disc, centre in zip(groups, discs, centres, strict=True):
        points[nodes] = centre + _facing(disc, pull[nodes])
    points -= box_centre(points[group >= 0])
    if (background := group < 0).any():
        radius = np.abs(points).max() + 3
        points[background] = rings_around(start[background] - start.mean(), radius)
    return normalised(points)


def _gathered(points: Points, component: Ints) -> Points:
    """The pieces of one group, which the force layout has set apart, side by side."""
    piece = by_size(component)
    if piece.max() == 0:
        return points
    parts = members(piece, int(piece.max()) + 1)
    gap = 3 * spread(points[parts[0]]) / np.sqrt(len(parts[0])) or 1.0
    gathered = np.empty_like(points)
    gathered[np.concatenate(parts)] = packed([points[part] for part in parts], gap)
    return gathered


def _as_disc(points: Points, sizes: Floats) -> Points:
    """The drawing made rounder and more even, with no node on another. `sizes` are their radii."""
    if len(points) == 1:
        return np.zeros(1, dtype=np.complex128)
    offsets = points - points.mean()
    distance = np.abs(offsets)
    even = np.sqrt((np.argsort(np.argsort(distance, kind="stable")) + 0.5) / len(points))
    radius = 0.75 * even + 0.25 * distance / distance.max()
    disc = 1.75 * np.sqrt(sizes @ sizes) * radius * np.exp(1j * np.angle(offsets))
    push_apart(disc, 1.1 * sizes, 40 if len(disc) < 1000 else 8)
    return np.asarray(disc - box_centre(disc))


def _centres(centroids: Points, radii: Floats, ties: Sparse, progress: Progress) -> Points:
    """Drawn toward tied discs and toward the middle, ever less, and parted after each step."""
    whole = np.sqrt(radii @ radii)
    tied = ties.sum(axis=1)
    # The gap is for the edges between groups, so a disc without any needs little.
    gap = 0.08 * radii + np.minimum(0.11 * whole / np.sqrt(len(radii)), 0.6 * radii)
    reach = radii + np.where(tied > 0, gap, 0.4)
    centres = centroids - np.average(centroids, weights=radii**2)
    centres = centres * (1.5 * whole / (spread(centres) or 1.0)) + 1e-3 * sunflower(len(radii))
    centres[tied == 0] *= 2
    for step in np.linspace(0.3, 0.03, _ROUNDS):
        towards = np.where(tied > 0, ties @ centres / np.maximum(tied, 1) - centres, 0)
        centres = centres + step * towards
        centres -= np.average(centres, weights=radii**2)
        centres -= 0.4 * step * (centres.real / _WIDE + 1j * centres.imag * _WIDE)
        centres = as_points(separate_circles(as_positions(centres), reach, progress))
    return np.asarray(centres)


def _facing(disc: Points, pull: Points) -> Points:
    """Turned, and perhaps mirrored, so that its nodes lie toward where they are pulled."""
    direct, mirrored = complex(np.vdot(disc, pull)), complex(disc @ pull)
    if abs(mirrored) > abs(direct) * (1 + 1e-9):
        disc, direct = disc.conj(), mirrored
    return np.asarray(disc * (direct / abs(direct) if abs(direct) > 1e-9 else 1))
