"""Grammars whose nodes lie in rows and columns: partition, chain, order, ring, grid, cylinder.

A line is a whole row or a whole column. In a form of one row, each column is one cluster.
A cell may be empty; a line may not.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.random import Generator

from ..arrays import Array, Bools, Floats, Ints
from .grammar import Halver, Move
from .structure import Batch, Structure, exchanges, near_pairs, repeated

REACH = 6
"""A line or cell is tried beside this many of those most like it."""


@dataclass(frozen=True)
class Lattice:
    row: Literal["unlinked", "open", "closed"]
    """How the nodes of a row are linked."""
    stacked: bool = False
    """Whether rows multiply too, which makes the product of a chain and the row."""

    def links(self, shape: tuple[int, int]) -> Ints:
        return _links(self.row, shape)

    def assignable(self, structure: Structure) -> Bools:
        return np.ones(structure.size, dtype=bool)

    def splits(self, structure: Structure, halve: Halver) -> Iterator[Batch]:
        for axis in self._axes:
            line = _lines(structure, axis)
            parent, leaving = halve(line)
            places = np.arange(structure.shape[axis] + 1)
            picks = places - (places > parent[:, None])
            yield self._rebuilt(structure, axis, picks, line + (line > parent[:, None]) + leaving)

    def merges(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        for axis in self._long_axes(structure):
            gone, host = (each[:, None] for each in _near_lines(structure, apart, axis))
            line, places = _lines(structure, axis), np.arange(structure.shape[axis] - 1)
            line = np.where(line == gone, host, line)
            yield self._rebuilt(structure, axis, places + (places >= gone), line - (line > gone))

    def rearrangements(self, directed: bool) -> Sequence[Move]:
        if self.row == "unlinked":
            return ()
        return (self._reorder_lines, _shuffle_cells) if self.stacked else (self._reorder_lines,)

    @property
    def _axes(self) -> tuple[int, ...]:
        return (0, 1) if self.stacked else (1,)

    def _long_axes(self, structure: Structure) -> list[int]:
        return [axis for axis in self._axes if structure.shape[axis] > 1]

    def _reorder_lines(
        self, structure: Structure, apart: Floats, random: Generator
    ) -> Iterator[Batch]:
        for axis in self._long_axes(structure):
            pairs = _near_lines(structure, apart, axis)
            picks = _reorderings(structure.shape[axis], *pairs, random)
            lines = np.argsort(picks, axis=1)[:, _lines(structure, axis)]
            yield self._rebuilt(structure, axis, picks, lines)

    def _rebuilt(self, structure: Structure, axis: int, picks: Ints, lines: Ints) -> Batch:
        """Lattices whose lines copy the old lines in `picks`, with the entities on `lines`."""
        rows, columns = structure.shape
        cells, other = np.arange(structure.size).reshape(rows, columns), _lines(structure, 1 - axis)
        if axis == 0:
            rows = picks.shape[1]
            origins, clusters = cells[picks], lines * columns + other
        else:
            columns = picks.shape[1]
            origins, clusters = cells[:, picks].swapaxes(0, 1), other * columns + lines
        origins = origins.reshape(len(picks), rows * columns)
        return Batch(clusters, origins, self.links((rows, columns))[None], (rows, columns))


@lru_cache(maxsize=1024)
def _links(row: str, shape: tuple[int, int]) -> Ints:
    cells = np.arange(shape[0] * shape[1]).reshape(shape)
    ends = [(cells[:-1], cells[1:])]
    if row != "unlinked":
        ends.append((cells[:, :-1], cells[:, 1:]))
    if row == "closed" and shape[1] > 2:
        ends.append((cells[:, -1], cells[:, 0]))
    return np.concatenate([np.column_stack([tail.ravel(), head.ravel()]) for tail, head in ends])


def _lines(structure: Structure, axis: int) -> Ints:
    """Each entity's row (axis 0) or column (axis 1)."""
    return np.divmod(structure.cluster, structure.shape[1])[axis]


def _near_lines(structure: Structure, apart: Floats, axis: int) -> tuple[Ints, Ints]:
    cells = apart.reshape(*structure.shape, *structure.shape)
    return near_pairs(np.einsum("acbc->ab" if axis == 0 else "rarb->ab", cells), REACH)


def _reorderings(size: int, first: Ints, second: Ints, random: Generator) -> Ints:
    """Permutations that swap each pair or bring it together, and those that recut the ends."""
    places, start, last = np.arange(size), np.full(size, 0), np.full(size, size - 1)
    low, high = np.divmod(
        np.unique(np.minimum(first, second) * size + np.maximum(first, second)), size
    )
    return np.concatenate(
        [
            exchanges(size, low, high),
            _reversals(
                places, np.r_[low + 1, low, start, places], np.r_[high, high - 1, places, last]
            ),
            _rotations(places, low, high, np.ones_like(low)),
            _rotations(places, low, high, high - low),
            _rotations(places, low, high, random.integers(1, high - low + 1)),
            _rotations(places, start, last, places),
        ]
    )


def _reversals(places: Ints, low: Ints, high: Ints) -> Ints:
    low, high = low[:, None], high[:, None]
    return np.where((low <= places) & (places <= high), low + high - places, places)


def _rotations(places: Ints, low: Ints, high: Ints, by: Ints) -> Ints:
    low, high = low[:, None], high[:, None]
    turned = low + (places - low + by[:, None]) % (high - low + 1)
    return np.where((low <= places) & (places <= high), turned, places)


def _shuffle_cells(structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
    """Swap the entities of two cells, or slide those of a stretch of one line along it."""
    if min(structure.shape) == 1:
        return
    first, second = near_pairs(apart, REACH)
    targets = [exchanges(structure.size, first[first < second], second[first < second])]
    cells = np.arange(structure.size).reshape(structure.shape)
    for lines in (cells, cells.T):
        places = np.arange(lines.shape[1])
        low, high = np.triu_indices(len(places), 1)
        steps = np.ones_like(low), high - low
        slides = np.concatenate([_rotations(places, low, high, by) for by in steps])
        slides = random.permutation(slides)[: REACH * len(places)]
        for line in lines:
            targets.append(repeated(cells.ravel(), len(slides)))
            targets[-1][:, line] = line[slides]
    batch = Batch.regrouping(structure, np.concatenate(targets)[:, structure.cluster])
    yield batch.where(_fills_every_line(batch))


def _fills_every_line(batch: Batch) -> Bools:
    filled = np.zeros(batch.origins.shape, dtype=bool)
    np.put_along_axis(filled, batch.clusters, True, axis=1)
    cells: Array = filled.reshape(len(batch), *batch.shape)
    return np.asarray(np.all(cells.any(axis=1), axis=1) & np.all(cells.any(axis=2), axis=1))
