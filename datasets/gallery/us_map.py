"""A map of the United States with its outlying parts moved in beside the mainland."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...algorithms.arrays import Floats


class _Region(NamedTuple):
    """A part of the map: its projection in degrees, and its place in Earth radii."""

    parallels: tuple[float, float]
    centre: tuple[float, float]
    scale: float = 1.0
    place: tuple[float, float] = (0.0, 0.0)


_MAINLAND = _Region((29.5, 45.5), (-96, 38))
_CARIBBEAN = _Region((8, 18), (-66, 18), 1.6, (0.34, -0.2))
_INSETS = {
    "AK": _Region((55, 65), (-152, 61), 0.4, (-0.29, -0.175)),
    "HI": _Region((8, 18), (-157, 21), 1.0, (-0.16, -0.205)),
    "PR": _CARIBBEAN,
    "VI": _CARIBBEAN,
}


def map_positions(longitude: Floats, latitude: Floats, states: Sequence[str]) -> Floats:
    """Points on an equal-area map, with insets for Alaska, Hawaii and the Caribbean."""
    regions = [_INSETS.get(state, _MAINLAND) for state in states]
    return np.array([_place(*point) for point in zip(regions, longitude, latitude, strict=True)])


def _place(region: _Region, longitude: float, latitude: float) -> Floats:
    offset = _albers(region, longitude, latitude) - _albers(region, *region.centre)
    return np.asarray(region.place + region.scale * offset, dtype=np.float64)


def _albers(region: _Region, longitude: float, latitude: float) -> Floats:
    """Snyder, "Map projections: a working manual" (1987), eqs. 14-1 to 14-6."""
    first, second = np.sin(np.radians(region.parallels))
    cone = (first + second) / 2
    radius = np.sqrt(1 + first * second - 2 * cone * np.sin(np.radians(latitude))) / cone
    angle = cone * np.radians(longitude - region.centre[0])
    return np.array([radius * np.sin(angle), -radius * np.cos(angle)])
