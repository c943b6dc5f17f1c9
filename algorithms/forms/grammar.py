"""What the search asks of a graph grammar."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeAlias

from numpy.random import Generator

from ..arrays import Bools, Floats, Ints
from .structure import Batch, Structure

Halver: TypeAlias = Callable[[Ints], tuple[Ints, Bools]]
"""Given each entity's group, proposes splits: the group of each, and the entities that leave."""

Move: TypeAlias = Callable[[Structure, Floats, Generator], Iterator[Batch]]
"""Proposes changes to a structure, guided by how far apart its nodes are in the data."""


class Grammar(Protocol):
    def splits(self, structure: Structure, halve: Halver) -> Iterator[Batch]:
        """Applications of the production, which replaces one node by two."""

    def merges(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        """Structures with one cluster, row or column fewer."""

    def rearrangements(self, directed: bool) -> Sequence[Move]:
        """The moves that keep the number of nodes."""

    def assignable(self, structure: Structure) -> Bools:
        """The nodes at which entities may sit."""
