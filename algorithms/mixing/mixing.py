"""The result of any kind of mixing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy

from ..arrays import Floats, Ints
from ..caching import cached_property
from ..errors import InputError
from ..method import require_positive
from ..network import Network
from ..phrases import count, decimal
from ..summaries import mixing_html

MOST_TYPES = 3000
"""Beyond this, a dense matrix is refused; r has no such limit."""
_BLOCK = 2**15


@dataclass(frozen=True, eq=False)
class Ends:
    """The edges whose two ends are both of known type."""

    edges: Ints
    first: Ints
    second: Ints
    weight: Floats
    directed: bool

    @classmethod
    def of(cls, network: Network, first: Ints, second: Ints, weighted: bool) -> "Ends":
        """Given each node's type as a source and as a target, -1 where unknown."""
        if weighted:
            require_positive(network)
        rows, columns = first.take(network.source), second.take(network.target)
        if weighted and min(first.min(initial=0), second.min(initial=0)) >= 0:
            return cls(np.arange(len(rows)), rows, columns, network.weight, network.directed)
        edges = np.flatnonzero((rows >= 0) & (columns >= 0))
        weight = network.weight[edges] if weighted else np.ones(len(edges))
        return cls(edges, rows[edges], columns[edges], weight, network.directed)

    def both_ways(self) -> tuple[Ints, Ints, Floats]:
        """Row, column and weight of each entry; an undirected edge is entered from both ends."""
        if self.directed:
            return self.first, self.second, self.weight
        rows, columns = np.r_[self.first, self.second], np.r_[self.second, self.first]
        return rows, columns, np.tile(self.weight, 2)

    def margins(self, n_types: int) -> tuple[Floats, Floats]:
        """The summed weight of the entries in each row, and in each column."""
        rows, columns = (
            np.bincount(side, self.weight, n_types).astype(np.float64)
            for side in (self.first, self.second)
        )
        return (rows, columns) if self.directed else (rows + columns, rows + columns)

    def in_blocks(self) -> Iterator[tuple[Ints, Ints, Floats]]:
        """The types and weights, so few at a time that sums over them stay in the cache."""
        for start in range(0, len(self.edges), _BLOCK):
            block = slice(start, start + _BLOCK)
            yield self.first[block], self.second[block], self.weight[block]

    def notes(self, network: Network, r: float | None) -> tuple[str, ...]:
        notes = []
        if left_out := network.n_edges - len(self.edges):
            notes.append(f"Left out {count(left_out, 'edge')} with an end of unknown type.")
        if len(self.edges) == 0:
            notes.append("r is undefined: there is no edge to measure.")
        elif r is None:
            side = " on one side" if self.directed else ""
            notes.append(f"r is undefined: every edge end{side} has the same value.")
        return tuple(notes)


@dataclass(frozen=True, eq=False, repr=False)
class Mixing:
    """Which types of node are tied to which, and how strongly like is tied to like.

    Attributes
    ----------
    kind
        Whether the types are "categories", "numbers" or values of "degree".
    r
        The assortativity coefficient, from -1 to 1. None where it is undefined, and `notes` says
        why.
    error
        The jackknife error of r over edges, or None.
    types
        The names of the rows and columns of `matrix`.
    ends
        The edges that were measured, with the type at each end.
    values
        Each type's number, or None for categories.
    notes
        Sentences on what was left out or is undefined.
    negative
        In a signed network, the mixing of the negative ties, by their size. Everything else is
        then of the positive ties alone. Otherwise None.

    Examples
    --------
    >>> import coterie
    >>> mixing = coterie.mixing("karate", by="club")
    >>> round(mixing.r, 3), mixing.types
    (0.718, ['Mr. Hi', 'Officer'])
    >>> mixing.counts.tolist()
    [[70.0, 11.0], [11.0, 64.0]]
    """

    kind: Literal["categories", "numbers", "degree"]
    r: float | None
    error: float | None
    types: Sequence[str]
    ends: Ends
    values: Floats | None = None
    notes: tuple[str, ...] = ()
    negative: "Mixing | None" = None

    @property
    def agreeing(self) -> float | None:
        """The share of ties that are positive within a type or negative between two.

        It is None unless the network is signed and the types are categories.
        """
        if self.negative is None or self.kind != "categories":
            return None
        friends, foes = self.ends, self.negative.ends
        agrees = np.r_[friends.first == friends.second, foes.first != foes.second]
        return float(agrees.mean()) if len(agrees) else None

    @cached_property
    def counts(self) -> Floats:
        """Summed weight from row type to column type. An undirected edge counts from both ends.

        Raises
        ------
        InputError
            If there are more than 3,000 types.
        """
        if len(self.types) > MOST_TYPES:
            raise InputError(
                f"There are {len(self.types):,} types; a matrix can have up to {MOST_TYPES:,}."
            )
        rows, columns, weight = self.ends.both_ways()
        shape = (len(self.types), len(self.types))
        return np.asarray(scipy.sparse.coo_array((weight, (rows, columns)), shape=shape).toarray())

    @property
    def matrix(self) -> Floats:
        """The mixing matrix e, whose entries sum to 1."""
        return self.counts / (float(self.counts.sum()) or 1.0)

    @property
    def neighbour_means(self) -> tuple[Floats, Floats] | None:
        """Each value at one end of an edge, and the mean at the other; None for categories."""
        if self.values is None:
            return None
        rows, columns, weight = self.ends.both_ways()
        share = weight / weight.max(initial=1e-300)
        total = np.bincount(rows, share, len(self.values))
        other = np.bincount(rows, share * self.values[columns], len(self.values))
        return self.values[total > 0], np.divide(other[total > 0], total[total > 0], dtype=float)

    def __str__(self) -> str:
        own = "r is undefined" if self.r is None else f"r = {decimal(self.r, self.error)}"
        return own if self.negative is None else f"positive ties: {own}; negative: {self.negative}"

    def _repr_html_(self) -> str:
        return mixing_html(str(self), self.types, lambda: self.matrix, self.notes)

    def __repr__(self) -> str:
        return f"<Mixing of {count(len(self.types), 'type')}: {self}>"


def jackknife_error(value: float, without_each: Floats) -> float | None:
    """σ² = Σ_e (x_e - x)²; None if leaving out some edge makes x undefined."""
    # Not `norm`, whose BLAS threads go on spinning after a long vector.
    error = float(np.sqrt(np.square(without_each - value).sum()))
    return error if np.isfinite(error) else None
