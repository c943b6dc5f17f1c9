"""What every writer writes, as plain Python values, and the declaration of a writer."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...algorithms.arrays import Array, Floats
from ...algorithms.attributes import is_numeric, number_text
from ...algorithms.caching import cached_property
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.progress import Progress
from .blocks import spans
from .drawing import Drawing, Point, Styling

Value = str | int | float
COMMUNITY = "community"
_RESERVED = {"id", "label", "x", "y", "graphics"}
_RESERVED_FOR_EDGES = {"id", "source", "target", "weight", "directed", "key", "graphics"}


@dataclass(frozen=True)
class Column:
    array: Array
    kind: str
    """Its type, as GraphML calls it: an "int" has 32 bits."""

    @classmethod
    def of(cls, array: Array) -> "Column":
        if not is_numeric(array):
            return cls(array, "string" if any(x is not None for x in array) else "int")
        known = np.abs(array[~np.isnan(array)])
        if not ((known == np.round(known)) & (known < 1e15)).all():
            return cls(array, "double")
        return cls(array, "long" if (known >= 2**31).any() else "int")

    def values(self, rows: slice) -> list[Value | None]:
        values: list[Value | None] = self.array[rows].tolist()
        if not is_numeric(self.array):
            return values
        whole = self.kind != "double"
        return [None if x is None or x != x else int(x) if whole else x for x in values]


@dataclass(frozen=True)
class Contents:
    network: Network
    attributes: dict[str, Column]
    points: Floats
    """NaN for a node that has no position."""
    edge_attributes: dict[str, Column]
    styling: Styling | None
    ties: tuple[Array, Array, Floats]
    """The ends and weights that are written, which `edge_attributes` follow."""
    progress: Progress

    @classmethod
    def of(
        cls,
        writer: "Writer",
        network: Network,
        partition: Partition | None,
        positions: Floats | None,
        styling: Styling | None,
        progress: Progress,
    ) -> "Contents":
        """Groups are numbered from 1, with 0 for the background."""
        attributes = _renamed(network.attributes, _RESERVED | writer.reserved)
        if partition is not None:
            if partition.network.names != network.names:
                raise InputError("The groups belong to another network; find them again.")
            attributes[COMMUNITY] = Column.of(partition.labels + 1.0)
            # A file that was saved from here may have the names of other groups.
            attributes.pop(f"{COMMUNITY}_name", None)
            if partition.names:
                texts = np.array([*partition.names, "Background"], dtype=object)
                attributes[f"{COMMUNITY}_name"] = Column.of(texts[partition.labels])
        ties, columns = _ties(network, writer.repeats_edges)
        edge_attributes = _renamed(columns, _RESERVED_FOR_EDGES | writer.reserved_for_edges)
        points = _points(network, positions)
        return cls(network, attributes, points, edge_attributes, styling, ties, progress)

    @cached_property
    def drawing(self) -> Drawing:
        return Drawing.of(self.network, self.points, self.styling)

    @cached_property
    def weighted(self) -> bool:
        """Whether weights are written. They always are beside columns that could pass for them."""
        return self.network.weighted or bool(self.edge_attributes)

    @property
    def located(self) -> bool:
        return not np.isnan(self.points).all()

    def nodes(self, drawn: bool = False) -> Iterator[tuple[str, dict[str, Value], Point | None]]:
        """Each node's name, known attributes and position, as given or as `drawn`."""
        points = self.drawing.points if drawn else self.points
        for rows in spans(len(points), self.progress.part(0, self._share_of_nodes)):
            places = [(x, y) if x == x else None for x, y in points[rows].tolist()]
            yield from zip(
                self.network.names[rows], _known(self.attributes, rows), places, strict=True
            )

    def flat_nodes(self, drawn: bool = False) -> Iterator[tuple[str, dict[str, Value]]]:
        """Each node's name and known attributes, with its position as x and y."""
        for name, values, point in self.nodes(drawn):
            yield name, values | {"x": point[0], "y": point[1]} if point else values

    def edges(self) -> Iterator[tuple[int, int, float, dict[str, Value]]]:
        """Each edge's ends, weight and known attributes."""
        for rows in spans(len(self.ties[0]), self.progress.part(self._share_of_nodes, 1)):
            ties = (array[rows].tolist() for array in self.ties)
            yield from zip(*ties, _known(self.edge_attributes, rows), strict=True)

    @property
    def _share_of_nodes(self) -> float:
        """Of the time: a node takes about three times as long as an edge."""
        return 3 * len(self.points) / max(3 * len(self.points) + len(self.ties[0]), 1)


@dataclass(frozen=True)
class Writer:
    name: str
    title: str
    suffix: str
    write: Callable[[Contents], Iterator[str]]
    reserved: frozenset[str] = frozenset()
    """Attributes, in lower case, that a program would take for something else."""
    reserved_for_edges: frozenset[str] = frozenset()
    repeats_edges: bool = False
    """Whether a dated network is written as its log, with a pair's every time."""


def text(value: Value) -> str:
    return number_text(value) if isinstance(value, float) else str(value)


def _known(columns: Mapping[str, Column], rows: slice) -> list[dict[str, Value]]:
    known: list[dict[str, Value]] = [{} for _ in range(rows.start, rows.stop)]
    for name, column in columns.items():
        for row, value in zip(known, column.values(rows), strict=True):
            if value is not None:
                row[name] = value
    return known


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


def _renamed(columns: Mapping[str, Array], reserved: set[str]) -> dict[str, Column]:
    renamed: dict[str, Column] = {}
    for name, column in columns.items():
        while name.lower() in reserved or name in renamed or not name:
            name += "_"
        renamed[name] = Column.of(column)
    return renamed


def _points(network: Network, positions: Floats | None) -> Floats:
    given = network.positions if positions is None else np.asarray(positions, dtype=np.float64)
    if given is None:
        return np.full((network.n_nodes, 2), np.nan)
    if given.shape != (network.n_nodes, 2):
        raise InputError(f"Positions need the shape ({network.n_nodes}, 2), not {given.shape}.")
    return np.where(np.isfinite(given).all(axis=1, keepdims=True), given, np.nan)
