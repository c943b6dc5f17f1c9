"""The width, opacity and colour of edges."""

import numpy as np

from ....algorithms.arrays import Bools
from ...model.colours import Colouring, shade
from ...model.scene import Coded, Colour, Key
from ...model.settings import GROUPS
from .bundles import between_style
from .nodes import NodeStyle, shares
from .ties import Ties

MOST_TINTED = 4000
"""Beyond this many edges they keep one colour, so that a new cut repaints only the nodes."""
_FAINTEST = 0.04
NEGATIVE_KEY = Key("negative tie", "alert", "line", dashed=True)


def opacity_between(alpha: float, n_between: int, treatment: str) -> float:
    """A few edges between groups stay easy to follow; a great many only tint the paper."""
    most = 0.85 if treatment == "bundled" else 0.35
    return round(float(min(max(4 / np.sqrt(n_between + 1), _FAINTEST), most * alpha)), 3)


def opacity_for_ink(
    node_style: NodeStyle, ties: Ties, marks: Bools, width: float, ink: float
) -> float:
    """The opacity at which these lines add up to `ink` where most of them run.

    Their depth is measured on a grid, from a few points along each.
    """
    viewport, cell, steps = node_style.viewport, 24, 8
    start, end = viewport.pixels(node_style.positions[[ties.first[marks], ties.second[marks]]])
    area = np.hypot(*(end - start).T) * width * ties.relative_width[marks] / steps
    along = ((np.arange(steps) + 0.5) / steps)[:, None, None]
    points = (start + along * (end - start)).reshape(-1, 2)
    seen = ((points >= 0) & (points < viewport.size)).all(axis=1)
    cells = (points[seen] // cell).astype(np.int64) @ np.array(
        [1, int(viewport.size[0] / cell) + 1]
    )
    # Zoomed in, a point stands for a stretch that is far longer than its cell.
    depth = np.bincount(cells, np.tile(area, steps)[seen]) / cell**2 / max(viewport.zoom, 1)
    typical = depth @ depth / depth.sum() if depth.any() else 0.0
    return round(float(max(ink / max(typical, ink), _FAINTEST)), 2)


def line_width(node_style: NodeStyle, n_edges: int) -> float:
    plain = np.clip(3.2 * max(n_edges, 1) ** -0.19 * node_style.viewport.zoom**0.3, 0.5, 1.6)
    # On a projector, thickening a great many edges would only drown the nodes.
    plain /= node_style.frame.scale if n_edges > 1000 else 1
    return round(float(plain) * node_style.snapshot.settings.style.edge_scale, 2)


def edge_opacity(node_style: NodeStyle, n_edges: int) -> float:
    mean_degree = 2 * n_edges / node_style.snapshot.network.n_nodes
    alpha = 1.25 * max(mean_degree, 1) ** -0.42 * node_style.viewport.zoom**0.2
    boost = 1.0 if node_style.snapshot.appearance.edges is None else 1.5
    return round(float(np.clip(alpha * boost, 0.15, 0.7 * boost if boost == 1 else 0.95)), 2)


def edge_colours(node_style: NodeStyle, ties: Ties) -> Colour:
    snapshot, shown = node_style.snapshot, ties.edge
    appearance, first, second = snapshot.appearance, ties.first, ties.second
    if isinstance(appearance.edges, Colouring):
        return appearance.edges.of_nodes(shown)
    if appearance.edges is not None:
        shaded = shade(shares(appearance.edges), appearance.edges.stops)
        return Coded(shaded.codes[shown], shaded.palette)
    tinted = snapshot.settings.style.edge_colour == GROUPS and isinstance(
        appearance.nodes, Colouring
    )
    is_crowded = len(shown) > MOST_TINTED and between_style(snapshot) == "straight"
    if is_crowded or not (tinted or snapshot.in_giant is not None):
        return "edge"
    codes = (
        node_style.fill.codes[first]
        * (node_style.fill.codes[first] == node_style.fill.codes[second])
        * tinted
    )
    if snapshot.in_giant is not None:
        codes[~(snapshot.in_giant[first] & snapshot.in_giant[second])] = len(
            node_style.fill.palette
        )
    return Coded(codes, ("edge", *node_style.fill.palette[1:], "faint"))
