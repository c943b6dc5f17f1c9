"""Classical scaling of graph distances, which gives other layouts their first shape."""

import numpy as np

from ..algorithms.arrays import Floats, Ints, Sparse
from ..algorithms.kernels import kernel
from ..algorithms.progress import Progress
from .pieces import Piece
from .plane import Points, as_points

_FARTHEST = 100


def pivot_distances(
    lengths: Sparse, count: int, rng: np.random.Generator, progress: Progress
) -> tuple[Ints, Floats]:
    """At most `count` random nodes of a connected graph, and their distances to all nodes."""
    n_nodes = lengths.shape[0]
    pivots = rng.permutation(n_nodes)[:count]
    distances = np.full((len(pivots), n_nodes), np.inf)
    indptr, neighbours = lengths.indptr.astype(np.int64), lengths.indices.astype(np.int64)
    queue, waiting = np.zeros((2, n_nodes), dtype=np.int64)
    for row, pivot in enumerate(pivots.tolist()):
        if row % (1 + 1_000_000 // len(neighbours)) == 0:
            progress.report(row / len(pivots), "Measuring distances")
        _search(indptr, neighbours, lengths.data, pivot, queue, waiting, distances[row])
    return pivots, distances


@kernel
def _search(
    indptr: Ints,
    neighbours: Ints,
    lengths: Floats,
    origin: int,
    queue: Ints,
    waiting: Ints,
    distance: Floats,
) -> None:
    """Breadth-first search that revisits a node when it finds a shorter way there.

    Lengths in a layout differ little, so this is several times faster than Dijkstra's heap.
    """
    distance[origin], queue[0] = 0.0, origin
    head, tail = 0, 1
    while head < tail:
        node = queue[head % len(queue)]
        head, waiting[node] = head + 1, 0
        for slot in range(indptr[node], indptr[node + 1]):
            other, way = neighbours[slot], distance[node] + lengths[slot]
            if way < distance[other]:
                distance[other] = way
                if not waiting[other]:
                    queue[tail % len(queue)] = other
                    tail, waiting[other] = tail + 1, 1


def pivot_hops(piece: Piece, count: int, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """As `pivot_distances` where every edge has length one, for at most 63 pivots at once.

    Distances are counted up to `_FARTHEST`, since each step costs a pass over the edges.
    """
    pivots = rng.permutation(piece.size)[:count]
    hops = np.full((len(pivots), piece.size), float(_FARTHEST))
    hops[np.arange(len(pivots)), pivots] = 0
    seen, last, fresh = np.zeros((3, piece.size), dtype=np.int64)
    seen[pivots] = last[pivots] = 1 << np.arange(len(pivots))
    _search_together(piece.source, piece.target, seen, last, fresh, hops)
    return pivots, hops


@kernel
def _search_together(
    source: Ints, target: Ints, seen: Ints, last: Ints, fresh: Ints, hops: Floats
) -> None:
    """Breadth-first searches that each own one bit of a node's word."""
    depth, going = 0, True
    while going and depth < _FARTHEST:
        depth, going = depth + 1, False
        for edge in range(len(source)):
            one, other = np.uint64(source[edge]), np.uint64(target[edge])
            fresh[one] |= last[other]
            fresh[other] |= last[one]
        for node in range(len(seen)):
            last[node] = bits = fresh[node] & ~seen[node]
            if bits:
                seen[node] |= bits
                going = True
                for row in range(len(hops)):
                    if bits >> row & 1:
                        hops[row, node] = depth


def pivot_scaling(distances: Floats) -> Points:
    """The two leading axes of the doubly centred squared distances, at an arbitrary scale.

    Reference: Brandes and Pich, "Eigensolver methods for progressive multidimensional scaling
    of large data" (2007).
    """
    centred = np.square(distances)
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(centred @ centred.T)
    axes = centred.T @ vectors[:, -2:] / np.maximum(values[-2:], 1e-9 * values[-1]) ** 0.25
    return as_points(axes * np.where(axes[0] < 0, -1, 1))
