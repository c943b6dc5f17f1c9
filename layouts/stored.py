"""Layouts from given coordinates, with places found for the nodes that have none."""

import numpy as np
import scipy

from ..algorithms.arrays import Floats
from ..algorithms.labellings import members
from ..algorithms.network import Network
from .packing import packed
from .plane import GOLDEN_ANGLE, Points, given_points, normalised, spread, sunflower


def given_layout(network: Network, positions: Floats) -> Floats:
    """The positions, normalised. A node without one goes near its neighbours, or else aside."""
    points = near_neighbours(network, given_points(positions, network.n_nodes))
    lost = np.isnan(points)
    if lost.any():
        spacing = 1 / np.sqrt(network.n_nodes)
        strays = members(np.where(lost, network.components, -1), network.n_components)
        groups = [nodes for nodes in (np.flatnonzero(~lost), *strays) if len(nodes)]
        shapes = [spacing * sunflower(len(n)) if lost[n[0]] else points[n] for n in groups]
        points[np.concatenate(groups)] = packed(shapes, 1.5 * spacing)
    return normalised(points)


def near_neighbours(network: Network, points: Points) -> Points:
    """Each NaN replaced by a place among the node's neighbours, if its component has any place."""
    missing = np.isnan(points)
    if missing.all() or not missing.any():
        return points
    links = network.undirected.unweighted.adjacency
    placed = np.flatnonzero(~missing)
    nearest = scipy.sparse.csgraph.dijkstra(
        links, indices=placed, min_only=True, return_predecessors=True
    )[2]
    new = np.flatnonzero(missing & (nearest >= 0))
    filled = points.copy()
    filled[new] = points[nearest[new]]
    rows = links[new]
    for _ in range(20):
        filled[new] = rows @ filled / network.degree[new]
    spacing = (spread(points[placed]) or 1.0) / np.sqrt(network.n_nodes)
    filled[new] += spacing * np.exp(1j * GOLDEN_ANGLE * np.arange(len(new)))
    return filled
