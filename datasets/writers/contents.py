"""What every writer writes, as plain Python values, and the declaration of a writer."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...algorithms.arrays import Array, Floats
from ...algorithms.attributes import is_numeric, number_text
from ...algorithms.caching import cached_property
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from .drawing import Drawing, Point, Styling

Value = str | int | float
COMMUNITY = "community"
_RESERVED = {"id", "label", "x", "y", "graphics"}
_RESERVED_FOR_EDGES = {"id", "source", "target", "weight", "directed", "key", "graphics"}


@dataclass(frozen=True)
class Contents:
    network: Network
    attributes: dict[str, list[Value | None]]
    points: list[Point | None]
    edge_attributes: dict[str, list[Value | None]]
    styling: Styling | None
    ties: tuple[Array, Array, Floats]
    """The ends and weights that are written, which `edge_attributes` follow."""

    @classmethod
    def of(
        cls,
        writer: "Writer",
        network: Network,
        partition: Partition | None,
        positions: Floats | None,
        styling: Styling | None,
    ) -> "Contents":
        """Groups are numbered from 1, with 0 for the background."""
        attributes = _renamed(network.attributes, _RESERVED | writer.reserved)
        if partition is not None:
            if partition.network.names != network.names:
                raise InputError("The groups belong to another network; find them again.")
            attributes[COMMUNITY] = (partition.labels + 1).tolist()
            # A file that was saved from here may have the names of other groups.
            attributes.pop(f"{COMMUNITY}_name", None)
            if partition.names:
                texts = [*partition.names, "Background"]
                attributes[f"{COMMUNITY}_name"] = [texts[x] for x in partition.labels.tolist()]
        ties, columns = _ties(network, writer.repeats_edges)
        edge_attributes = _renamed(columns, _RESERVED_FOR_EDGES | writer.reserved_for_edges)
        return cls(network, attributes, _points(network, positions), edge_attributes, styling, ties)

    @cached_property
    def drawing(self) -> Drawing:
        return Drawing.of(self.network, self.points, self.styling)

    @property
    def weighted(self) -> bool:
        """Whether weights are written. They always are beside columns that could pass for them."""
        return self.network.weighted or bool(self.edge_attributes)

    @property
    def located(self) -> bool:
        return any(self.points)

    def nodes(self, drawn: bool = False) -> Iterator[tuple[str, dict[str, Value], Point | None]]:
        """Each node's name, known attributes and position, as given or as `drawn`."""
        points = self.drawing.points if drawn else self.points
        for node, name in enumerate(self.network.names):
            values = ((key, column[node]) for key, column in self.attributes.items())
            yield name, {key: x for key, x in values if x is not None}, points[node]

    def flat_nodes(self, drawn: bool = False) -> Iterator[tuple[str, dict[str, Value]]]:
        """Each node's name and known attributes, with its position as x and y."""
        for name, values, point in self.nodes(drawn):
            yield name, values | dict(zip("xy", point or (), strict=False))

    def edges(self) -> Iterator[tuple[int, int, float]]:
        return zip(*(array.tolist() for array in self.ties), strict=True)

    def edge_values(self, edge: int) -> dict[str, Value]:
        """An edge's known attributes."""
        return {
            key: x for key, each in self.edge_attributes.items() if (x := each[edge]) is not None
        }

    def kind(self, attribute: str) -> str:
        return kind_of(self.attributes[attribute])


@dataclass(frozen=True)
class Writer:
    name: str
    title: str
    suffix: str
    write: Callable[[Contents], bytes]
    reserved: frozenset[str] = frozenset()
    """Attributes, in lower case, that a program would take for something else."""
    reserved_for_edges: frozenset[str] = frozenset()
    repeats_edges: bool = False
    """Whether a dated network is written as its log, with a pair's every time."""


def text(value: Value) -> str:
    return number_text(value) if isinstance(value, float) else str(value)


def kind_of(values: list[Value | None]) -> str:
    """A column's type, as GraphML calls it: an "int" has 32 bits."""
    types = set(map(type, values))
    if types & {str, float}:
        return "string" if str in types else "double"
    return "long" if any(isinstance(x, int) and abs(x) >= 2**31 for x in values) else "int"


def _ties(
    network: Network, may_repeat: bool
) -> tuple[tuple[Array, Array, Floats], Mapping[str, Array]]:
    """A merged edge's first time gets another name, so that nobody takes it for the edge's time."""
    merged, rows = (network.source, network.target, network.weight), network.given_rows
    if not rows.time:
        return merged, network.edge_attributes
    edge = rows.edge_of(network.n_nodes, network.source, network.target, network.directed)
    rows, edge = rows.take(np.flatnonzero(edge >= 0)), edge[edge >= 0]
    if len(rows) <= network.n_edges:
        return merged, network.edge_attributes
    sums = np.bincount(edge, rows.weight, network.n_edges)
    if may_repeat and not rows.spells and np.allclose(sums, network.weight, rtol=1e-9, atol=0):
        return (rows.source, rows.target, rows.weight), rows.columns
    names = {rows.time: "earliest", rows.until: "latest"}
    return merged, {names.get(name, name): each for name, each in network.edge_attributes.items()}


def _renamed(columns: Mapping[str, Array], reserved: set[str]) -> dict[str, list[Value | None]]:
    renamed: dict[str, list[Value | None]] = {}
    for name, column in columns.items():
        while name.lower() in reserved or name in renamed or not name:
            name += "_"
        renamed[name] = _values(column)
    return renamed


def _values(column: Array) -> list[Value | None]:
    if not is_numeric(column):
        return list(column.tolist())
    known = column[~np.isnan(column)]
    whole = bool(((known == np.round(known)) & (np.abs(known) < 1e15)).all())
    return [None if x != x else int(x) if whole else x for x in column.tolist()]


def _points(network: Network, positions: Floats | None) -> list[Point | None]:
    given = network.positions if positions is None else np.asarray(positions, dtype=np.float64)
    if given is None:
        return [None] * network.n_nodes
    if given.shape != (network.n_nodes, 2):
        raise InputError(f"Positions need the shape ({network.n_nodes}, 2), not {given.shape}.")
    return [(x, y) if math.isfinite(x + y) else None for x, y in given.tolist()]
