"""The network, its overlays, and how a focus is lit in it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.ranks import largest
from ...model.scene import Boxes, Focus, Frame, Key, Labels, Layer, Scene
from ...pipeline.snapshot import Snapshot
from ..linking import edges_in_focus
from ..time.absent import absent_layers
from . import overlays
from .backdrop import backdrop_layers
from .coarse import coarse
from .edge_style import line_width
from .edges import along_bundles, between, edge_layers, negative_edges
from .keys import with_keys
from .labels import boxes_of, group_labels, node_labels
from .nodes import NodeStyle
from .raster import edge_image, node_image
from .strongest import strongest_layers, strongest_ties

_MOST_POINTS = 8000
_MOST_SEGMENTS = 25_000
_DOTS_ON_IMAGE = 500
_HELP = (
    "Each dot is a node and each line a tie; tied nodes are drawn close together. Drag a node to "
    "pin it or a label to move it, drag the background to pan, scroll to zoom, and hold Shift to "
    "lasso."
)


def network_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    node_style, style = NodeStyle.of(snapshot, frame), snapshot.settings.style
    legend: tuple[Key, ...] = ()
    if style.coarse:
        folded = coarse(node_style)
        node_style, nodes, layers = folded.node_style, folded.members, folded.layers
    else:
        nodes, layers = np.arange(snapshot.network.n_nodes), backdrop_layers(snapshot.backdrop)
        layers += absent_layers(snapshot.time, 0.8 * float(node_style.sizes.min()))
        for more, keys in _behind_nodes(node_style):
            layers, legend = layers + more, legend + keys
    layers = layers + _node_layers(node_style, nodes, boxes_of(node_style, layers))
    has_bundles = any(layer.name == "bundles" for layer in layers)
    scene = Scene(
        snapshot.network.title or "Network",
        *node_style.viewport.axes,
        tuple(layers),
        help=_HELP,
        legend=legend,
        margins=(0, 0, 0, 0),
        highlight=None if style.coarse else partial(_highlight, node_style, has_bundles),
    )
    return with_keys(scene, node_style)


def _behind_nodes(node_style: NodeStyle) -> list[overlays.Overlay]:
    snapshot = node_style.snapshot
    simple, pair = snapshot.network.undirected, snapshot.settings.panels.flow
    found: list[overlays.Overlay] = []
    if snapshot.settings.style.hulls:
        found.append(([overlays.hull_layer(node_style)], ()))
    shown = (
        node_style.edges_in_view if simple.n_edges > _MOST_SEGMENTS else np.arange(simple.n_edges)
    )
    draws_all = snapshot.settings.style.all_edges or snapshot.moment is not None
    strongest = None if draws_all else strongest_ties(simple)
    if strongest is not None and len(strongest) <= _MOST_SEGMENTS:
        found.append(strongest_layers(node_style, strongest))
    elif len(shown) > _MOST_SEGMENTS:
        signs = (-1, 1) if simple.signed else (1,)
        found.append(([edge_image(node_style, sign) for sign in signs], ()))
    elif snapshot.moment is not None:
        found.append(overlays.step_layers(node_style, snapshot.moment))
    else:
        found.append((edge_layers(node_style, shown), ()))
    if snapshot.links is not None:
        found.append(overlays.link_layers(node_style, snapshot.links))
    if snapshot.flow is not None and pair is not None:
        found.append(overlays.flow_layers(node_style, snapshot.flow, pair))
    return found


def _node_layers(node_style: NodeStyle, nodes: Ints, taken: Floats) -> list[Layer]:
    snapshot, style = node_style.snapshot, node_style.snapshot.settings.style
    layers: list[Layer] = []
    if len(nodes) > _MOST_POINTS:
        nodes = nodes[node_style.in_view[nodes]]
    if len(nodes) > _MOST_POINTS:
        layers.append(node_image(node_style, nodes))
        nodes = nodes[largest(node_style.sizes[nodes], _DOTS_ON_IMAGE)]
    tips = snapshot.appearance.texts.tips(nodes)
    dots = node_style.points("nodes", nodes)
    if np.min(dots.alpha, initial=1) < 1 and len(nodes) <= 2000:
        # Edges would show through a pale node.
        layers.append(replace(dots, name="backing", colour="paper", alpha=1.0))
    layers.append(replace(dots, tips=tips, draggable=not style.coarse))
    if style.labels == "chosen":
        index = snapshot.network.index
        chosen = np.array([index[name] for name in style.labelled if name in index], dtype=np.int64)
        nodes = chosen[np.isin(chosen, nodes)] if style.coarse else chosen
    names: list[Layer] = []
    if style.group_labels and not style.coarse:
        names, boxes = group_labels(node_style, taken)
        taken = np.vstack([taken, boxes])
    if style.labels != "none":
        layers += node_labels(node_style, "labels", nodes, style.labels != "fit", taken)
    return layers + names


def _highlight(node_style: NodeStyle, has_bundles: bool, focus: Focus) -> list[Layer]:
    """A veil over everything, and above it the lit nodes, their edges and a lone node's ties."""
    snapshot = node_style.snapshot
    simple, groups = snapshot.network.undirected, snapshot.appearance.groups
    lit = np.flatnonzero(focus.nodes)
    alone = len(lit) == 1 and focus.edges is None
    edges = np.flatnonzero(edges_in_focus(simple, focus))[:_MOST_POINTS]
    first, second = simple.source[edges], simple.target[edges]
    shown = np.r_[np.setdiff1d(np.r_[first, second], lit), lit] if alone else lit
    x, y = node_style.viewport.axes
    veil = np.array(
        [[2 * x.start - x.end, 2 * x.end - x.start, 2 * y.start - y.end, 2 * y.end - y.start]]
    )
    width, friendly = 1.25 * line_width(node_style, len(edges)), simple.weight[edges] > 0
    first, second = first[friendly], second[friendly]
    alpha = min(0.6, 14 / (len(edges) + 1) ** 0.5)
    lines = between("lit edges", node_style, first, second, width, "ink", alpha)
    layers: list[Layer] = [
        Boxes("veil", *veil.T, colour="paper", alpha=0.74),
        along_bundles(node_style, lines) if has_bundles else lines,
    ]
    if simple.signed:
        layers.append(negative_edges("lit negative", node_style, edges[~friendly], width, 0.8))
    if len(shown) > _MOST_POINTS:
        seen = shown[node_style.in_view[shown]]
        return [*layers, node_image(node_style, seen, "lit image")]
    ring = min(float(np.median(node_style.sizes)) / 9, 2.0) if len(lit) > 1 else 2.0
    dots = node_style.points("lit nodes", shown)
    layers.append(replace(dots, outline="ink", outline_width=ring * focus.nodes[shown], alpha=1.0))
    if snapshot.settings.style.labels != "none" or alone:
        layers += node_labels(node_style, "lit labels", shown)
    if alone and groups.labels[lit[0]] >= 0:
        layers.append(_group_caption(node_style, groups.names[groups.labels[lit[0]]], int(lit[0])))
    return layers


def _group_caption(node_style: NodeStyle, group: str, node: int) -> Layer:
    text = f"{node_style.snapshot.appearance.texts.labels[node]} is in {group}"
    x, y = node_style.viewport.at(np.array([[10.0, 8.0]])).T
    return Labels("lit group", x, y, [text], 12, "left", "bottom", halo=True, colour="muted")
