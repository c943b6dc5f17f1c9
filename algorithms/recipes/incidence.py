"""Ties between items that share a row: co-occurrence, and projections of two-mode networks."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

import numpy as np
import scipy

from .. import growth
from ..arrays import Array, Ints, Sparse
from ..columns import Columns
from ..edge_rows import EdgeRows
from ..errors import InputError, look_up
from .recipe import TableRecipe

COUNTINGS = ("full", "fractional")
_MOST_PROJECTED = 15_000_000
_PAIRS_AT_ONCE = 500_000
_ADVICE = "Drop the best-connected nodes of the other kind first."
_SWAPS = 30
"""Attempts for each cell of the table when it is shuffled."""


@dataclass(frozen=True, eq=False, repr=False)
class Incidence(TableRecipe):
    table: Sparse
    """A row for each paper, event or the like, and a column for each of `names`."""

    @property
    def sizes(self) -> Ints:
        return np.asarray(np.diff(self.table.indptr), dtype=np.int64)

    @property
    def n_pairs(self) -> int:
        """The pairs within rows, with repeats."""
        return int(self.sizes @ (self.sizes - 1)) // 2

    def shuffled(self, random: np.random.Generator) -> Self:
        """Every row keeps its number of items, and every item its number of rows and its weights.

        Cells are paired at random and exchange rows, unless that would fill a cell twice.
        """
        cells, width = self.table.tocoo(), len(self.names)
        rows, items = cells.row.astype(np.int64), cells.col
        half = len(rows) // 2
        for _ in range(_SWAPS):
            # With half of the pairs idle, a table of two cells does not merely alternate.
            pairs = random.permutation(len(rows))[: 2 * half].reshape(2, half)
            pairs = pairs[:, random.random(half) < 0.5]
            proposed = rows[pairs[::-1]] * width + items[pairs]
            keys = np.concatenate([proposed.ravel(), rows * width + items])
            _, inverse, counts = np.unique(keys, return_inverse=True, return_counts=True)
            free = (counts[inverse[: proposed.size]] == 1).reshape(proposed.shape).all(axis=0)
            rows[pairs[:, free]] = rows[pairs[::-1, free]]
        return replace(
            self, table=scipy.sparse.csr_array((cells.data, (rows, items)), shape=cells.shape)
        )


@dataclass(frozen=True, eq=False, repr=False)
class CoOccurrence(Incidence):
    """A row of n items adds 1 to each of its pairs, or 1/(n − 1) under fractional counting.

    Reference: Perianes-Rodriguez, Waltman and van Eck, Journal of Informetrics 10, 1178 (2016).
    """

    kind: ClassVar[str] = "co-occurrence"
    column: str
    counting: str = "full"
    columns: Columns = field(default_factory=Columns)
    """What else is known of each row, such as its year; its ties inherit that."""

    @property
    def sentence(self) -> str:
        each = "1" if self.counting == "full" else "1/(n − 1), where n is its number of items"
        return f'Items listed together under "{self.column}" are tied; each row adds {each}.'

    @property
    def choices(self) -> dict[str, Any]:
        return {"counting": self.counting}

    def ties(self) -> EdgeRows:
        look_up(dict.fromkeys(COUNTINGS), self.counting, "counting")
        if self.n_pairs > growth.MAX_EDGES:
            raise InputError(
                f'The lists under "{self.column}" hold {self.n_pairs:,} pairs, and the limit is '
                f"{growth.MAX_EDGES:,}. Leave out the longest lists, or open fewer rows."
            )
        sizes, items = self.sizes, self.table.indices
        cells = np.arange(len(items), dtype=np.int32)
        later = np.repeat(self.table.indptr[1:], sizes) - cells - 1
        second = np.repeat((cells + 1 - np.cumsum(later) + later).astype(np.int32), later)
        second += np.arange(len(second), dtype=np.int32)
        origin = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes * (sizes - 1) // 2)
        weight = np.ones(len(origin)) if self.counting == "full" else 1 / (sizes[origin] - 1)
        columns = self.columns.take(origin)
        return EdgeRows(np.repeat(items, later), items[second], weight, columns, origin=origin)

    def with_rows(self, rows: Array) -> Self:
        """The same table with all other rows emptied."""
        kept = np.zeros(len(self.sizes))
        kept[rows] = 1
        table = scipy.sparse.csr_array(self.table * kept[:, None])
        table.eliminate_zeros()
        return replace(self, table=table)


@dataclass(frozen=True, eq=False, repr=False)
class Projection(Incidence):
    """w_ij = Σ_k w_ik w_jk, over the nodes k of the other kind."""

    kind: ClassVar[str] = "projection"
    shared: str = ""
    """What the other kind is called, if it has a name."""

    @property
    def sentence(self) -> str:
        other = f'the kind "{self.shared}"' if self.shared else "the other kind"
        return f"Nodes of one kind are tied by the nodes of {other} that they share."

    def ties(self) -> EdgeRows:
        if self.n_pairs > _MOST_PROJECTED:
            raise InputError(
                f"This projection would join up to {self.n_pairs:,} pairs, and the limit is "
                f"{_MOST_PROJECTED:,}. {_ADVICE}"
            )
        shared = self._shared()
        if not np.isfinite(shared.data).all():
            raise InputError("The weights are too large to multiply in a projection; rescale them.")
        return EdgeRows(shared.row, shared.col, shared.data)

    def _shared(self) -> "scipy.sparse.coo_array":
        """The upper triangle of the product, a few rows at a time so as to stop at the limit."""
        items = scipy.sparse.csr_array(self.table.T)
        pairs_before = np.r_[0, np.cumsum(self.sizes[items.indices])][items.indptr[:-1]]
        starts = np.unique(pairs_before // _PAIRS_AT_ONCE, return_index=True)[1].tolist() or [0]
        blocks, n_edges = [], 0
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            blocks.append(scipy.sparse.triu(items[start:end] @ self.table, k=start + 1))
            n_edges += blocks[-1].nnz
            growth.check_growth("This projection", 0, n_edges, _ADVICE)
        return scipy.sparse.vstack(blocks, format="coo")
