"""Adapting an earlier picture to a changed network."""

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.network import Network
from ...algorithms.progress import Progress
from ..assembly import Parts, make_room, natural_width, node_radii, with_progress
from ..pieces import Piece
from ..plane import Points, aligned, extent, scatter, spread
from ..spreading import spread_out
from .finish import finished
from .multilevel import multilevel, steps_for
from .relaxation import relax

_MOST_STEPS = 140
_ROUGH_FROM = 500


def morph(
    network: Network,
    parts: Parts,
    specks: Points,
    start: Points,
    rng: np.random.Generator,
    progress: Progress,
) -> Points:
    """Each piece relaxed from its old points, then put back at its old turn, near its old place.

    The result is in units of a node's diameter. It is NaN where `start` is.
    """
    known = ~np.isnan(start)
    count, box = int(known.sum()), extent(start[known])
    points = start * (natural_width(count + 1) / (max(box.real, box.imag) or 1.0))
    points += 1e-3 * scatter(len(start), rng)
    component = network.components
    sums = np.bincount(component, points.real) + 1j * np.bincount(component, points.imag)
    points = np.where(np.isnan(specks), points, specks + (sums / np.bincount(component))[component])
    # Pairs are many in a sparse network, and need nothing but their size.
    pairs = np.array([nodes for nodes, piece in parts if piece.size == 2], np.int64).reshape(-1, 2)
    centres = points[pairs].mean(axis=1, keepdims=True)
    halves = points[pairs] - centres
    points[pairs] = centres + halves * _sized(np.abs(halves), 2) / np.abs(halves)
    for nodes, piece, share in with_progress(parts, progress):
        if piece.size > 2:
            shape = _adapted(piece, points[nodes], rng, share)
            make_room(shape, node_radii(piece, shape, count), progress)
            points[nodes] = shape
    return spread_out(network, points)


def _adapted(piece: Piece, old: Points, rng: np.random.Generator, progress: Progress) -> Points:
    new = finished(piece, _untangled(piece, old, rng, progress), rng, progress)
    return aligned(new * (_sized(spread(old), piece.size) / spread(new)), old)


def _sized(old: Floats | float, n_nodes: int) -> Floats:
    """A piece keeps its old spread, unless that is far from what its nodes need."""
    natural = natural_width(n_nodes) / 2.7
    return np.asarray(np.clip(old, natural / 2, natural * 1.5))


def _untangled(piece: Piece, old: Points, rng: np.random.Generator, progress: Progress) -> Points:
    """Relaxed from the old points, unless they suit the edges so ill that tangles would remain."""
    relaxed = relax(
        piece, old, min(steps_for(piece), _MOST_STEPS), progress, piece.size >= _ROUGH_FROM
    )
    if piece.size < 20 or _slack(piece, relaxed) > _slack(piece, old) / 3:
        return relaxed
    return multilevel(piece, rng, progress.quiet())


def _slack(piece: Piece, points: Points) -> float:
    """The mean length of an edge, in which a few long ones count, as a share of the spread."""
    return float(np.abs(points[piece.source] - points[piece.target]).mean()) / spread(points)
