"""Nodes at their places on Earth, and the land around them."""

import numpy as np

from ...algorithms.arrays import Bools, Floats
from ...algorithms.attributes import categories, numbers
from ...algorithms.errors import InputError
from ...algorithms.mixing.distance import usual_place
from ...algorithms.network import Network
from ..backdrop import Backdrop
from ..stored import given_layout
from .outlines import outlines
from .projection import Projection

_SMALLEST = np.radians(1.5)
"""On a map less wide than this, the outlines are too rough to say who is on land."""
_GRAIN = 1 / 350
"""Detail finer than this is left out of the outlines. The layout is 2 wide."""
_SURROUND = 3.0
"""Land further than this from the middle of the layout is left out."""


def has_places(network: Network) -> bool:
    return _degrees(network) is not None or _is_on_us_map(network)


def has_map_positions(network: Network) -> bool:
    """Whether the stored positions are places on Earth, and not some program's layout."""
    degrees, stored = _degrees(network), network.positions
    if degrees is not None and stored is not None and not (np.abs(degrees - stored) > 1e-4).any():
        return True
    return _is_on_us_map(network)


def map_layout(network: Network) -> Floats:
    return given_layout(network, _projected(network)[0])


def map_backdrop(network: Network, positions: Floats) -> Backdrop:
    """The land under `positions`, which `map_layout` gave."""
    points, projection = _projected(network)
    known = np.isfinite(points).all(axis=1)
    width = np.ptp(points[known], axis=0).max()
    if width < _SMALLEST:
        return Backdrop()
    scale = np.ptp(positions[known], axis=0).max() / width
    shift = positions[known][0] - scale * points[known][0]
    if projection is None:
        states = [ring * scale + shift for ring in outlines().states]
        drawn = tuple(ring[_thinned(ring)] for ring in states if _shows(ring))
        # The whole country is framed, unless the nodes are in one part of it.
        country = np.vstack(states)
        bounds = np.array([country.min(axis=0), country.max(axis=0)]) if width > 0.6 else None
        return Backdrop(drawn, (), drawn, "Outlines: US Census Bureau.", bounds=bounds)
    low, high = projection.reach
    land: list[Floats] = []
    lakes: list[Floats] = []
    coasts: list[Floats] = []
    for whole, is_hole in zip(outlines().land, outlines().holes, strict=True):
        for turn in (-360, 0, 360):
            degrees = np.add(whole, (turn, 0))
            within = (degrees[:, 0] > low[0]) & (degrees[:, 0] < high[0])
            if not within.any():
                continue
            ring = projection.of(np.clip(degrees, low, high)) * scale + shift
            if _shows(ring):
                kept = _thinned(ring)
                (lakes if is_hole else land).append(ring[kept])
                coasts += _runs(ring[kept], within[kept])
    return Backdrop(tuple(land), tuple(lakes), tuple(coasts), "Coastline: Natural Earth.")


def _projected(network: Network) -> tuple[Floats, Projection | None]:
    """Each node's point, or NaN; and the projection, unless the points came with the network."""
    if network.positions is not None and _is_on_us_map(network):
        return network.positions, None
    degrees = _degrees(network)
    if degrees is None:
        raise InputError(
            "The map layout needs attributes called latitude and longitude, in degrees: "
            "latitudes from -90 to 90, and longitudes from -180 to 360."
        )
    projection = Projection.around(degrees[np.isfinite(degrees).all(axis=1)])
    return projection.of_places(degrees), projection


def _degrees(network: Network) -> Floats | None:
    """Longitude and latitude, if any node has both and none is out of range."""
    names = usual_place(network)
    if len(names) != 2 or not names[0].lower().startswith("lat"):
        return None
    north, east = (numbers(network.attributes[name], name) for name in names)
    if np.isnan(north + east).all() or ((np.abs(north) > 90) | (east < -180) | (east > 360)).any():
        return None
    return np.column_stack([east, north])


def _is_on_us_map(network: Network) -> bool:
    """Whether the stored positions put nodes in their states on the gallery's map."""
    if network.positions is None or "state" not in network.attributes:
        return False
    texts, codes = categories(network.attributes["state"])
    bundled, inside = outlines(), np.zeros(network.n_nodes, dtype=bool)
    for code, ring in zip(bundled.codes, bundled.states, strict=True):
        if code in texts:
            low, high = ring.min(axis=0) - 0.005, ring.max(axis=0) + 0.005
            near = ((network.positions > low) & (network.positions < high)).all(axis=1)
            inside |= near & (codes == texts.index(code))
    return bool(inside.sum() > 0.9 * (codes >= 0).sum())


def _shows(ring: Floats) -> bool:
    low, high = ring.min(axis=0), ring.max(axis=0)
    return bool(
        (low < _SURROUND).all() and (high > -_SURROUND).all() and max(high - low) > 3 * _GRAIN
    )


def _thinned(ring: Floats) -> Bools:
    """The ends, and the points that are not right beside the one before. Far off, fewer."""
    far = np.abs(ring).max(axis=1, keepdims=True) > _SURROUND
    cells = np.floor(ring / np.where(far, 40 * _GRAIN, _GRAIN))
    return np.asarray(np.r_[True, (cells[1:-1] != cells[:-2]).any(axis=1), True])


def _runs(line: Floats, kept: Bools) -> list[Floats]:
    """The unbroken stretches of the kept points."""
    bounds = np.flatnonzero(np.diff(kept, prepend=False, append=False)).reshape(-1, 2)
    return [line[start:end] for start, end in bounds.tolist() if end - start > 1]
