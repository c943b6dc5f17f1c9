"""The edges' layers: straight, curved, or as parallel strands."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Array, Bools, Floats, Ints
from ....algorithms.network import Network
from ....layouts.plane import Points as Plane
from ....layouts.plane import as_points
from ...model.scene import Coded, Colour, Layer, Numbers, Segments
from .arrowheads import arrowheads
from .bundles import are_between, as_controls, between_style, bows, bundled, straight
from .edge_style import (
    MOST_TINTED,
    NEGATIVE_KEY,
    edge_colours,
    edge_opacity,
    line_width,
    opacity_between,
    opacity_for_ink,
)
from .nodes import NodeStyle
from .ties import Ties

_MOST_STRANDS = 12
EDGE_LAYERS = ("edges", "arcs", "bundles", "negative edges")


def between(
    name: str,
    node_style: NodeStyle,
    first: Ints,
    second: Ints,
    width: Numbers = 1.0,
    colour: Colour = "edge",
    alpha: Numbers = 1.0,
    *,
    dashed: bool = False,
    front: bool = False,
) -> Segments:
    """Segments from node to node, which follow a drag."""
    (x0, y0), (x1, y1) = node_style.positions[first].T, node_style.positions[second].T
    return Segments(
        name,
        x0,
        y0,
        x1,
        y1,
        width,
        "dashed" if dashed else "solid",
        (first, second),
        colour=colour,
        alpha=alpha,
        front=front,
    )


def edge_layers(node_style: NodeStyle, shown: Ints, width_scale: float = 1.0) -> list[Layer]:
    """The edges of the undirected network that `shown` lists, with arrowheads if they fit."""
    snapshot, style = node_style.snapshot, node_style.snapshot.settings.style
    network, simple = snapshot.network, snapshot.network.undirected
    in_strands = style.parallel and can_be_parallel(simple)
    has_arrows = network.directed and style.arrows and simple.n_edges > 0
    ties = Ties.of(network, shown, has_arrows and not in_strands)
    width, friendly = width_scale * line_width(node_style, len(shown)), ties.weight > 0
    alpha = edge_opacity(node_style, int(friendly.sum()))
    colour = edge_colours(node_style, ties)
    if in_strands:
        layers: list[Layer] = [_strands(node_style, shown, 0.7 * width, colour, alpha)]
        arcs = Ties.of(network, shown, has_arrows)
        lines = straight(*as_points(node_style.positions)[[arcs.first, arcs.second]])
        return layers + (arrowheads(node_style, arcs, lines, width, alpha) if has_arrows else [])

    treatment = between_style(snapshot)
    is_between = are_between(snapshot, ties.first, ties.second) & (treatment != "straight")
    is_bundled = is_between & (treatment == "bundled")
    controls = _controls(node_style, ties, is_bundled, width)
    faint = opacity_between(alpha, int(is_between.sum()), treatment)
    faint = min(faint, opacity_for_ink(node_style, ties, is_between, width, 0.45))
    alpha = min(alpha, opacity_for_ink(node_style, ties, friendly & ~is_between, width, 0.9))
    alphas = np.where(is_between, faint, alpha)
    tips, weighted = snapshot.appearance.edge_tips, (network if has_arrows else simple).weighted
    if tips is not None:
        tips = _arc_tips(network, ties, tips) if has_arrows else tips[ties.edge]

    def layer(name: str, marks: Bools, says: str = "") -> Segments:
        widths = width * ties.relative_width[marks] if weighted else width
        tint = Coded(colour.codes[marks], colour.palette) if isinstance(colour, Coded) else colour
        opacity = alphas[marks] if is_between.any() else alpha
        lines = between(
            name, node_style, ties.first[marks], ties.second[marks], widths, tint, opacity
        )
        curved = (is_bundled | ties.is_opposed)[marks].any()
        return replace(
            lines,
            controls=as_controls(controls[marks]) if curved else None,
            weight=np.abs(ties.weight[marks]) if weighted else None,
            tips=None if tips is None else tips[marks],
            says=says,
        )

    layers = []
    if not friendly.all():
        # Long and bright, they would otherwise hide the positive ties.
        faded = round(0.55 * edge_opacity(node_style, 2 * int((~friendly).sum())) ** 0.7, 2)
        faded = min(faded, opacity_for_ink(node_style, ties, ~friendly, width, 0.3))
        dashes = layer("negative edges", ~friendly)
        layers.append(replace(dashes, dash="dashed", colour=NEGATIVE_KEY.colour, alpha=faded))
    if (marks := friendly & is_bundled).any():
        layers.append(layer("bundles", marks, "Edges between groups are bundled and paler."))
    if (marks := friendly & ~is_bundled & ties.is_opposed).any():
        layers.append(layer("arcs", marks, "Opposite arcs curve apart, each running clockwise."))
    says = "Edges between groups are paler." if treatment == "faded" and is_between.any() else ""
    layers.append(layer("edges", friendly & ~is_bundled & ~ties.is_opposed, says))
    if has_arrows:
        layers += arrowheads(node_style, ties, controls, width, alphas)
    return layers


def along_bundles(node_style: NodeStyle, lines: Segments) -> Segments:
    """Straight edges bent into their bundles, where they lie between groups."""
    assert lines.ends is not None
    first, second = lines.ends
    is_bundled = are_between(node_style.snapshot, first, second)
    if not is_bundled.any():
        return lines
    controls = straight(*as_points(node_style.positions)[[first, second]])
    controls[is_bundled] = bundled(node_style, first[is_bundled], second[is_bundled])
    return replace(lines, controls=as_controls(controls))


def _controls(node_style: NodeStyle, ties: Ties, is_bundled: Bools, width: float) -> Plane:
    start, end = as_points(node_style.positions)[[ties.first, ties.second]]
    controls = straight(start, end)
    room = (3 + width * ties.relative_width) * node_style.frame.scale * node_style.viewport.unit
    aside = bows(start, end, room) * ties.is_opposed
    if is_bundled.any():
        controls[is_bundled] = bundled(node_style, ties.first[is_bundled], ties.second[is_bundled])
        aside[is_bundled] *= (room / np.maximum(np.abs(aside), room))[is_bundled]
    return controls + aside[:, None]


def _arc_tips(network: Network, ties: Ties, tips: Array) -> Array:
    """Each arc's own ends and weight, before the columns of its undirected edge."""
    skipped, simple = 1 + network.undirected.weighted, network.undirected
    is_kept = simple.source[ties.edge] + simple.target[ties.edge] == ties.first + ties.second
    arcs = zip(ties.first, ties.second, ties.weight, tips[ties.edge], is_kept, strict=True)
    texts = [
        "\n".join(
            [f"{network.names[first]} → {network.names[second]}"]
            + [f"weight {weight:.8g}"] * network.weighted
            + (tip.split("\n")[skipped:] if has_columns else [])
        )
        for first, second, weight, tip, has_columns in arcs
    ]
    return np.array(texts, dtype=object)


def negative_edges(
    name: str, node_style: NodeStyle, edges: Ints, width: Numbers, alpha: float
) -> Segments:
    """Dashed as well as coloured, so that they stand apart in greyscale too."""
    simple = node_style.snapshot.network.undirected
    ends = simple.source[edges], simple.target[edges]
    return between(name, node_style, *ends, width, NEGATIVE_KEY.colour, alpha, dashed=True)


def can_be_parallel(network: Network) -> bool:
    if network.signed or network.undirected.n_edges > 3 * MOST_TINTED:
        return False
    weight = network.undirected.weight
    small = weight.max(initial=0) <= 5 * _MOST_STRANDS and weight.sum() <= 3 * MOST_TINTED
    return network.undirected.weighted and bool(small and (weight == np.rint(weight)).all())


def _strands(
    node_style: NodeStyle, shown: Ints, width: float, colour: Colour, alpha: float
) -> Segments:
    simple = node_style.snapshot.network.undirected
    counts = simple.weight[shown].astype(np.int64)
    edge = np.repeat(np.arange(len(shown)), counts)
    turn = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge] - (counts[edge] - 1) / 2
    first, second = simple.source[shown][edge], simple.target[shown][edge]
    spacing = np.minimum(
        3.0, np.minimum(node_style.sizes[first], node_style.sizes[second]) / counts[edge]
    )
    across = _directions(node_style, first, second) @ np.array([[0, 1], [-1, 0]])
    shift = across * (turn * spacing * node_style.viewport.unit)[:, None]
    (x0, y0), (x1, y1) = (
        (node_style.positions[first] + shift).T,
        (node_style.positions[second] + shift).T,
    )
    colour = Coded(colour.codes[edge], colour.palette) if isinstance(colour, Coded) else colour
    ends = (first, second)
    return Segments("edges", x0, y0, x1, y1, width, ends=ends, colour=colour, alpha=alpha)


def _directions(node_style: NodeStyle, first: Ints, second: Ints) -> Floats:
    along = node_style.positions[second] - node_style.positions[first]
    return np.asarray(along / np.maximum(np.hypot(*along.T), 1e-12)[:, None])
