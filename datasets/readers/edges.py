"""The edges of a file as it lists them, before weights and direction are settled."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from ...algorithms.arrays import Array, Bools, Floats, Ints
from ...algorithms.columns import Columns
from .limits import MAX_EDGES, check_edges

Cells: TypeAlias = Sequence[object] | Array
_ROUNDING = 1e-6
"""Enough for numbers of single precision."""


@dataclass(frozen=True)
class Edges:
    source: Array
    target: Array
    columns: Mapping[str, Cells]
    """Whatever else is said of each edge; a weight may be among it."""
    arrows: Bools | bool
    """Whether the file gives a direction, to all edges or to each."""
    place: Callable[[int], str]
    """Where an edge stands, to open a sentence: "Line 12 of edges.csv"."""
    mutual: bool = False
    """Whether each edge stands for both directions, as in half of a symmetric matrix."""
    kept: Columns | None = None
    """The columns that the network keeps, if they are not just `columns`."""

    @classmethod
    def of_matrix(cls, rows: Ints, columns: Ints, values: Floats, name: str) -> "Edges":
        """The cells of a square matrix. A symmetric one is undirected, each tie counting once."""
        there, back = np.lexsort((values, columns, rows)), np.lexsort((values, rows, columns))
        mirrored = np.array_equal(rows[there], columns[back])
        mirrored = mirrored and np.array_equal(columns[there], rows[back])
        # A program that works out each half on its own may round them differently.
        rounding = _ROUNDING if (values % 1).any() else 0
        symmetric = mirrored and np.allclose(values[there], values[back], rtol=rounding, atol=0)
        kept = rows <= columns if symmetric else slice(None)
        return cls.of_cells(rows[kept], columns[kept], values[kept], name, not symmetric, symmetric)

    @classmethod
    def of_cells(
        cls,
        rows: Ints,
        columns: Ints,
        values: Floats,
        name: str,
        arrows: bool = False,
        mutual: bool = False,
    ) -> "Edges":
        check_edges(len(rows), name)
        return cls(rows, columns, {"weight": values}, arrows, lambda _: f"A cell of {name}", mutual)


@dataclass
class EdgeLog:
    """Collects edges one at a time."""

    name: str
    unit: str = "Line"
    _ends: list[int] = field(default_factory=list)
    _lines: list[int] = field(default_factory=list)
    _arrows: list[bool] = field(default_factory=list)
    _values: dict[str, dict[int, object]] = field(default_factory=lambda: defaultdict(dict))

    def __len__(self) -> int:
        return len(self._lines)

    def add(
        self, source: int, target: int, line: int, arrow: bool, values: Mapping[str, object]
    ) -> None:
        edge = len(self._lines)
        if edge >= MAX_EDGES:
            check_edges(edge + 1, self.name)
        for name, value in values.items():
            self._values[name][edge] = value
        self._ends += (source, target)
        self._lines.append(line)
        self._arrows.append(arrow)

    def update(self, edge: int, values: Mapping[str, object]) -> None:
        for name, value in values.items():
            self._values[name][edge] = value

    def fill(self, name: str, default: object) -> None:
        """Give the format's default to the edges that lack a value which others have."""
        if name in self._values:
            self._values[name] = dict.fromkeys(range(len(self)), default) | self._values[name]

    def finish(self, directed: bool = False) -> Edges:
        """The edges. `directed` is what the file declares, which counts when it has none."""
        ends = np.array(self._ends, dtype=np.int64)
        # A file with a fresh attribute on every edge must not fill a square table.
        used = [name for name, values in self._values.items() if _is_used(name, values)]
        fullest = sorted(used, key=lambda name: -len(self._values[name]))[:100]
        columns = {
            name: list(map(values.get, range(len(self))))
            for name, values in self._values.items()
            if name in fullest
        }
        arrows = np.array(self._arrows, dtype=np.bool_) if self._arrows else directed
        return Edges(ends[0::2], ends[1::2], columns, arrows, self._place)

    def _place(self, edge: int) -> str:
        return f"{self.unit} {self._lines[edge]} of {self.name}"


def _is_used(name: str, values: dict[int, object]) -> bool:
    """Programs write a label, for one, on every edge even if none has any."""
    return name.lower() == "weight" or any(x is not None and x != "" for x in values.values())
