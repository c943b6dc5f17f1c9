"""The edges as a file listed them, with their columns, and how repeats become one edge."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
import scipy

from .arrays import Array, Floats, Ints
from .attributes import categories, is_numeric
from .caching import cached_property
from .columns import Columns
from .errors import InputError
from .times import Times

MERGES = ("sum", "mean", "max", "once")
MOST_COLUMNS = 100
_ROUNDING = 1e-14
_MOST_JOINED = 5


@dataclass(frozen=True, eq=False)
class EdgeRows:
    """A row for each edge as it was given, repeats included. None is a self-loop or weighs 0."""

    source: Array
    """Indices into the network's names; so is `target`."""
    target: Array
    weight: Floats
    columns: Columns = field(default_factory=Columns)
    merge: str = "sum"
    """One of `MERGES`."""
    weight_column: str = "weight"
    """What the input called the weights."""
    time: str = ""
    """The column that dates each row, if one does."""
    day_first: bool | None = None
    """Whether 3/4/2024 is in April; None to let the dates tell."""
    ends: tuple[str, str] | None = None
    """What the two columns of a list of pairs are called, if no node stands in both."""
    origin: Array | None = None
    """The row of the recipe's table that each row comes from."""
    until: str = ""
    """The column that has each row's last time, if rows last."""
    spells: str = ""
    """A column in which the rows that are spells of one edge, in order of time, share a number."""

    def __len__(self) -> int:
        return len(self.source)

    @cached_property
    def times(self) -> Times:
        if not self.time:
            known = f" Its columns are: {', '.join(self.columns)}." if self.columns else ""
            raise InputError(f"The edges have no times; choose the column that dates them.{known}")
        return self.columns.times(self.time, self.until, self.day_first)

    def counted(self) -> "EdgeRows":
        """The rows that count when repeats are merged: of one edge's spells, only the last."""
        if not self.spells:
            return self
        backward = np.unique(self.columns[self.spells][::-1], True, equal_nan=False)[1]
        return self.take(len(self) - 1 - backward)

    def take(self, rows: Array) -> "EdgeRows":
        """Some of the rows, given by index."""
        return replace(
            self,
            source=self.source[rows],
            target=self.target[rows],
            weight=self.weight[rows],
            columns=self.columns.take(rows),
            origin=None if self.origin is None else self.origin[rows],
        )

    def renumbered(self, numbers: Array) -> "EdgeRows":
        """The rows with each node's new number, and without those of nodes numbered -1."""
        rows = replace(self, source=numbers[self.source], target=numbers[self.target])
        inside = (rows.source >= 0) & (rows.target >= 0)
        return rows if inside.all() else rows.take(np.flatnonzero(inside))

    def edge_of(self, n_nodes: int, source: Ints, target: Ints, directed: bool) -> Ints:
        """Each row's place among a network's sorted edges, or -1 if it is not there."""
        wanted = pair_keys(n_nodes, self.source, self.target, directed)
        keys = np.append(pair_keys(n_nodes, source, target, directed), n_nodes**2)
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)

    def by_edge(self, n_nodes: int, source: Ints, target: Ints, directed: bool) -> Columns:
        """The columns with one value for each of a network's edges."""
        edges = partial(self.edge_of, n_nodes, source, target, directed)
        merge = partial(_merged, self, edges, len(source))
        return Columns({name: partial(merge, name) for name in self.columns if name != self.spells})


def pair_keys(n_nodes: int, source: Array, target: Array, directed: bool) -> Ints:
    """A number for each pair of nodes, in the order of a network's edges."""
    if not directed:
        source, target = np.minimum(source, target), np.maximum(source, target)
    keys: Ints = source.astype(np.int64) * n_nodes + target
    return keys


def merge_edges(
    n_nodes: int,
    source: Array,
    target: Array,
    weight: Floats,
    directed: bool = False,
    rule: str = "sum",
) -> tuple[Ints, Ints, Floats]:
    """Sort edges and merge parallel ones by one of `MERGES`, leaving out any that cancel.

    Under "once" the weight largest in size stands for all, so that the rows' order is no matter.
    """
    weight = np.asarray(weight, dtype=np.float64)
    if rule != "sum" or weight.min(initial=0) < 0:
        return _merge_sorted(n_nodes, pair_keys(n_nodes, source, target, directed), weight, rule)
    first, second = source.astype(np.int32, copy=False), target.astype(np.int32, copy=False)
    ends = (first, second) if directed else (np.minimum(first, second), np.maximum(first, second))
    matrix = scipy.sparse.csr_array((weight, ends), shape=(n_nodes, n_nodes))
    matrix.eliminate_zeros()
    tails = np.repeat(np.arange(n_nodes, dtype=np.int64), np.diff(matrix.indptr))
    return tails, matrix.indices.astype(np.int64), matrix.data


def _merge_sorted(n_nodes: int, keys: Ints, weight: Floats, rule: str) -> tuple[Ints, Ints, Floats]:
    order = np.argsort(keys)
    keys, weight = keys[order], weight[order]
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    if rule in ("max", "once"):
        high, low = np.maximum.reduceat(weight, starts), np.minimum.reduceat(weight, starts)
        merged = high if rule == "max" else np.where(high >= -low, high, low)
    else:
        with np.errstate(over="ignore", invalid="ignore"):
            merged = np.add.reduceat(weight, starts)
            # 0.1 + 0.2 − 0.3 is no tie, though floating point leaves 6e-17 of it.
            merged[abs(merged) < np.add.reduceat(_ROUNDING * abs(weight), starts)] = 0
        if rule == "mean":
            merged /= np.diff(starts, append=len(keys))
    source, target = np.divmod(keys[starts[merged != 0]], max(n_nodes, 1))
    return source, target, merged[merged != 0]


def _merged(rows: EdgeRows, edge_of: "partial[Ints]", n_edges: int, name: str) -> Array:
    """Where the rows of an edge differ: the mean of numbers, the first time, a list of texts."""
    column, edges = rows.columns[name], edge_of()
    if is_numeric(column):
        known = (edges >= 0) & ~np.isnan(column)
        edges, values = edges[known], column[known]
        least = np.full(n_edges, np.nan)
        np.fmin.at(least, edges, values)
        if name == rows.time:
            return least
        if name == rows.until:
            np.maximum.at(least, edges, values)
            return least
        excess = np.bincount(edges, values - least[edges], n_edges)
        means: Floats = least + excess / np.maximum(np.bincount(edges, minlength=n_edges), 1)
        return means
    texts, codes = categories(column)
    known, width = (edges >= 0) & (codes >= 0), max(len(texts), 1)
    edges, codes = np.divmod(np.unique(edges[known] * width + codes[known]), width)
    merged = np.full(n_edges, None, dtype=object)
    merged[edges] = np.array(texts, dtype=object)[codes]
    bounds = np.searchsorted(edges, np.arange(n_edges + 1))
    for edge in np.flatnonzero(np.diff(bounds) > 1).tolist():
        listed = codes[bounds[edge] : bounds[edge + 1]]
        more = " | …" if len(listed) > _MOST_JOINED else ""
        merged[edge] = " | ".join(texts[code] for code in listed[:_MOST_JOINED]) + more
    return merged
