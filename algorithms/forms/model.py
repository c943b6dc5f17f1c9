"""What the search asks of a likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from numpy.random import Generator

from ..arrays import Bools, Floats, Ints
from .structure import Batch, Structure


@dataclass(frozen=True, eq=False)
class Fitted:
    """A structure with the parameters that suit it."""

    structure: Structure
    evidence: float
    """log P(D | S), with the parameters integrated out."""
    parameters: Floats
    apart: Floats
    """How unlike each two nodes are in the data."""


class Model(Protocol):
    @property
    def directed(self) -> bool: ...

    @property
    def unlikeness(self) -> Sequence[Floats]:
        """One or more measures of how unlike each two entities are, which suggest splits."""

    def resampled(self, random: Generator) -> "Model":
        """The model of data that might as well have been seen, to vary the growth."""

    def freed(self) -> "Model":
        """The model by which structures are judged in the end."""

    def fit(self, structure: Structure, like: Fitted | None = None) -> Fitted:
        """Fit from scratch, or from the parameters of the same graph."""

    def screen(self, current: Fitted, batch: Batch) -> Floats:
        """Each proposal's log likelihood under the current parameters."""

    def refit(self, current: Fitted, batch: Batch, proposal: int, to_beat: float) -> Fitted | None:
        """A proposal with parameters of its own, unless its evidence is below `to_beat`."""

    def reassign(
        self, current: Fitted, assignable: Bools, heats: Floats, random: Generator
    ) -> Ints:
        """The clusters after one sweep of single entities' moves at each heat, from 1 to 0."""
