"""Laying out a connected piece from scratch: coarsen it, draw the coarsest, and refine."""

from itertools import pairwise

import numpy as np
import scipy

from ...algorithms.arrays import Ints
from ...algorithms.network import merge_edges
from ...algorithms.progress import Progress
from ..pieces import Piece
from ..plane import Points, scatter, spread
from ..scaling import pivot_distances, pivot_scaling
from .law import energy, law_for
from .relaxation import relax

_COARSEST = 130
_LARGE = 25_000


def multilevel(piece: Piece, rng: np.random.Generator, progress: Progress) -> Points:
    """Cost: O(nodes log nodes + edges) a step, and at most 300 steps a level."""
    levels, parents = [piece], []
    while levels[-1].size > _COARSEST:
        progress.check()
        parent = _clusters(levels[-1], rng)
        if parent.max() < 5:
            break
        levels.append(_merged(levels[-1], parent))
        parents.append(parent)
    work = np.cumsum([level.size + len(level.value) for level in reversed(levels)])
    done = work / work[-1]
    points = _first_drawing(levels.pop(), rng, progress.part(0, done[0]))
    for before, after in pairwise(done):
        level, parent = levels.pop(), parents.pop()
        start = points[parent] + _jitter(level, points, parent) * scatter(level.size, rng)
        points = relax(
            level, start, steps_for(level), progress.part(before, after), is_large(piece)
        )
    return points


def is_large(piece: Piece) -> bool:
    return piece.size >= _LARGE


def steps_for(piece: Piece) -> int:
    """Tiny pieces settle at once, and huge ones have little left to do after their coarse level."""
    affordable = 400_000 / (piece.size + len(piece.value) / 10)
    return int(min(30 + 10 * piece.size, 300, max(affordable, 64 if is_large(piece) else 100)))


def _clusters(piece: Piece, rng: np.random.Generator) -> Ints:
    """Each node joins the neighbour that holds it hardest for their masses, so sizes halve."""
    hold = piece.value / (piece.mass[piece.source] * piece.mass[piece.target])
    hold *= rng.uniform(1, 1.2, len(hold))
    best = np.zeros(piece.size)
    np.maximum.at(best, piece.source, hold)
    np.maximum.at(best, piece.target, hold)
    chosen = (hold == best[piece.source]) | (hold == best[piece.target])
    ends = piece.source[chosen], piece.target[chosen]
    forest = scipy.sparse.csr_array((hold[chosen], ends), shape=(piece.size, piece.size))
    return np.asarray(
        scipy.sparse.csgraph.connected_components(forest, directed=False)[1], dtype=np.int64
    )


def _merged(piece: Piece, parent: Ints) -> Piece:
    mass = np.bincount(parent, piece.mass).astype(np.float64)
    source, target = parent[piece.source], parent[piece.target]
    across = source != target
    return Piece(*merge_edges(len(mass), source[across], target[across], piece.value[across]), mass)


def _jitter(piece: Piece, coarse: Points, parent: Ints) -> float:
    """A small share of the usual distance between neighbouring clusters."""
    lengths = np.abs(coarse[parent[piece.source]] - coarse[parent[piece.target]])
    return 0.05 * float(np.median(lengths[lengths > 0]))


def _first_drawing(piece: Piece, rng: np.random.Generator, progress: Progress) -> Points:
    """The lowest in energy of several descents from ever noisier classical scalings."""
    steps = steps_for(piece)
    lengths = piece.matrix(np.ones(len(piece.value)))
    shape = pivot_scaling(pivot_distances(lengths, 30, rng, progress.quiet())[1])
    noises = (0.02, 0.2, 0.5, 1, 1, 1)[: 1 + piece.size // 6 if piece.size <= _COARSEST else 1]
    starts = [shape + noise * spread(shape) * scatter(piece.size, rng) for noise in noises]
    if len(starts) == 1:
        return relax(piece, starts[0], steps, progress)
    drawings = [relax(piece, start, steps, progress.quiet()) for start in starts]
    law = law_for(piece, drawings[0])
    return min(drawings, key=lambda points: round(energy(piece, points, law), 6))
