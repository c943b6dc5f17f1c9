"""The force-directed layout of a whole network, from scratch or from an earlier picture."""

from itertools import islice

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.labellings import members
from ...algorithms.network import Network
from ...algorithms.progress import SILENT, Progress
from ..assembly import assemble, in_rows
from ..pieces import Piece, pieces
from ..plane import Points, given_points, normalised
from ..stored import near_neighbours
from .finish import finished
from .morph import morph
from .multilevel import multilevel
from .specks import first_speck, speck_shapes
from .springs import signed_springs, springs


def force_layout(
    network: Network, seed: int = 0, start: Floats | None = None, progress: Progress = SILENT
) -> Floats:
    """Coordinates in [-1, 1]² that draw communities apart and heavy ties short.

    `start` is an earlier picture of the same nodes, with NaN for new ones. Every component that
    appears in it keeps its orientation, and its place unless another lies there; the others
    are packed in rows. Cost: O(nodes log nodes + edges).
    """
    if network.n_nodes == 0:
        return np.empty((0, 2))
    simple, rng = network.undirected, np.random.default_rng(seed)
    before = np.full((simple.n_nodes, 2), np.nan) if start is None else start
    points = near_neighbours(simple, given_points(before, simple.n_nodes))
    is_new = np.isnan(points)
    n_careful, specks = first_speck(simple), speck_shapes(simple, rng, progress)
    forces = (signed_springs if simple.signed else springs)(simple)
    parts = list(islice(pieces(simple, *forces), n_careful))
    old = [part for part in parts if not is_new[part[0][0]]]
    new = [part for part in parts if is_new[part[0][0]]]

    def draw(piece: Piece, share: Progress) -> Points:
        return finished(piece, multilevel(piece, rng, share), rng, share)

    split = 1 - float(is_new.mean())
    groups, shapes = [nodes for nodes, _ in new], assemble(new, draw, progress.part(split, 1))
    labels = np.where(is_new, simple.components - n_careful, -1)
    for nodes in filter(len, members(labels, simple.n_components - n_careful)):
        groups.append(nodes)
        shapes.append(specks[nodes])
    if split:
        groups.insert(0, np.flatnonzero(~is_new))
        moved = morph(simple, old, specks, points, rng, progress.part(0, split))
        shapes.insert(0, moved[~is_new])
    return normalised(in_rows(groups, shapes))
