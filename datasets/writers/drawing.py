"""A network's picture in the units of drawing programs, in which a node is about 30 across."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.network import Network

Point: TypeAlias = tuple[float, float]
USUAL_DIAMETER = 30.0
"""Cytoscape's labels, of 12 units, suit nodes of this size."""
_LEAST_SPAN = 10.0
_GREATEST_SPAN = 10_000.0
"""Gephi shrinks whatever reaches beyond ±5,000."""


@dataclass(frozen=True, eq=False)
class Styling:
    """Colours as "#rrggbb", and each node's diameter over that of a typical one."""

    colours: Sequence[str]
    sizes: Floats
    edge_colours: Sequence[str]


@dataclass(frozen=True)
class Drawing:
    """What is unknown is None, or NaN in a point. The y of a point runs upward."""

    points: Floats
    diameters: Sequence[float | None]
    colours: Sequence[str | None]
    edge_colours: Sequence[str | None]
    diameter: float
    """That of a typical node."""

    @classmethod
    def of(cls, network: Network, points: Floats, styling: Styling | None) -> "Drawing":
        """Positions that are too close for a drawing program are enlarged; others stay."""
        n_nodes, known = network.n_nodes, points[~np.isnan(points[:, 0])]
        diameter, room = USUAL_DIAMETER, 5 * max(n_nodes, 4) ** 0.52
        if len(known) and (span := float(np.ptp(known, axis=0).max())):
            if span < _LEAST_SPAN:
                wanted = min(USUAL_DIAMETER * room, _GREATEST_SPAN)
                centre = (known.min(axis=0) + known.max(axis=0)) / 2
                points, span = ((points - centre) / span * wanted).round(3), wanted
            diameter = span / room
        sizes = np.ones(n_nodes) if styling is None else styling.sizes
        is_sized = styling is not None or len(known) > 0
        return cls(
            points,
            _rounded(diameter * sizes) if is_sized else [None] * n_nodes,
            styling.colours if styling else [None] * n_nodes,
            styling.edge_colours if styling else [None] * network.n_edges,
            diameter,
        )

    def edge_widths(self, weight: Floats) -> list[float]:
        return _rounded(self.diameter / 18 * _relative_widths(weight))


def channels(colour: str) -> dict[str, int]:
    return dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))


def downward(point: Point) -> dict[str, float]:
    """A point for the programs whose y runs down the screen."""
    return {"x": point[0], "y": 0.0 - point[1]}


def _relative_widths(weight: Floats) -> Floats:
    size = np.abs(weight)
    with np.errstate(all="ignore"):
        ratio = size / np.median(size) if len(size) else size
    return np.asarray(np.clip(np.nan_to_num(ratio, nan=1.0) ** 0.6, 0.4, 5.0))


def _rounded(values: Floats) -> list[float]:
    distinct = np.unique(values)
    rounded = np.array([float(f"{value:.4g}") for value in distinct], dtype=object)
    return list(rounded[np.searchsorted(distinct, values)])
