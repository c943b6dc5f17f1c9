"""The network as a HoloViews `Graph`, with the rest of its scene around it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import holoviews as hv
import numpy as np

from ....algorithms.arrays import Array, Floats
from ...model.colours import ramp
from ...model.scene import Frame, Scene, Segments
from ...pipeline.appearance import Quantity
from ...pipeline.mixing import BACKGROUND
from ...pipeline.snapshot import Snapshot
from ...views.look import screen_look
from ...views.network.edge_style import edge_opacity, line_width
from ...views.network.edges import EDGE_LAYERS
from ...views.network.nodes import NodeStyle
from ...views.network.strongest import STRONGEST_KEY
from ...views.network.ties import relative_widths
from ..opaque import paler
from .marks import layer_elements, overlaid, with_gaps
from .options import POINT, Plane, styled

_MOST_CURVED = 1000
"""HoloViews takes milliseconds over each edge that has a path of its own."""
_NODES = {"nodes", "backing", "node image"}
_EDGES = {*EDGE_LAYERS, "edge image", "negative image"}


def network_elements(snapshot: Snapshot, scene: Scene, frame: Frame) -> Any:
    """Circles for groups and the edges of a step-through are not the network, and stay marks."""
    plane, parts, graph = Plane.of(scene, frame), [], None
    is_whole = not snapshot.settings.style.coarse and snapshot.moment is None
    for layer in scene.layers:
        if not is_whole or layer.name not in _NODES | _EDGES:
            parts += layer_elements(layer, plane)
        elif layer.name in _NODES and graph is None:
            parts.append(graph := _graph(snapshot, scene, frame))
    # A Graph has every edge.
    keys = tuple(key for key in scene.legend if key != STRONGEST_KEY)
    return overlaid(parts, replace(scene, legend=keys), frame, plane)


def _graph(snapshot: Snapshot, scene: Scene, frame: Frame) -> Any:
    network, drawn = snapshot.network, NodeStyle.of(snapshot, frame)
    look, groups = screen_look(snapshot), snapshot.appearance.groups
    names, (x, y) = np.array(network.names, dtype=object), snapshot.positions.T
    facts: dict[str, Array] = {
        "group": np.array([*groups.names, BACKGROUND], dtype=object)[groups.labels],
        "degree": network.degree,
    }
    style = {"colour": paler(look.colours, drawn.alpha), "size": drawn.sizes}
    facts |= _beside(network.attributes, {"x", "y", "index", "name", *facts, *style})
    both: dict[str, Any] = {"node_color": "colour", "edge_color": "edge_colour"}
    if isinstance(by := snapshot.appearance.nodes, Quantity):
        name = _free(by.name, {"x", "y", "index", "name", *style})
        while name in facts and not np.array_equal(facts[name], by.values, equal_nan=True):
            name += "_"
        facts[name] = by.values
        both |= {"node_color": name, "cmap": list(ramp()), "clabel": by.name}
    columns = {"x": x, "y": y, "name": names, **facts, **style}
    nodes = hv.Nodes(columns, ["x", "y", "name"], [*facts, *style])

    paths, alpha = _as_drawn(snapshot, scene, edge_opacity(drawn, network.n_edges))
    strongest = float(alpha.max(initial=0.05))
    relative = relative_widths(network.weight) if network.n_edges else network.weight
    values = {
        "weight": network.weight,
        "edge_colour": paler(look.edge_colours, alpha / strongest),
        "edge_width": line_width(drawn, network.n_edges) * relative,
    }
    values |= _beside(
        network.edge_attributes, {"source", "target", "start", "end", *columns, *values}
    )
    edges = {"source": names[network.source], "target": names[network.target], **values}
    data = (edges, nodes) if paths is None else (edges, nodes, hv.EdgePaths([with_gaps(paths)]))
    graph = hv.Graph(data, ["source", "target"], list(values), group="Network")
    both |= {"edge_alpha": strongest, "show_legend": False}
    markers = drawn.points("nodes", np.arange(network.n_nodes)).marker
    bokeh: dict[str, Any] = {
        "node_size": "size",
        "edge_line_width": "edge_width",
        "node_line_color": "white",
    }
    bokeh |= {"hover_tooltips": [("name", "@index_hover"), *list(facts)[:7]]}
    # Under matplotlib, the colour bar of a Graph does not show the nodes' values.
    bokeh["colorbar"] = isinstance(by, Quantity)
    matplotlib = {"node_size": hv.dim("size") * POINT, "node_edgecolors": "white"}
    matplotlib |= {"edge_linewidth": hv.dim("edge_width") * POINT, "node_linewidth": 0.6}
    if not isinstance(markers, str):
        bokeh["node_marker"] = hv.dim("name").categorize(dict(zip(names, markers, strict=True)))
    return styled(graph, both, bokeh, matplotlib)


def _as_drawn(snapshot: Snapshot, scene: Scene, usual: float) -> tuple[list[Floats] | None, Floats]:
    """Each edge's path, if the scene bends any, and its opacity."""
    network, positions = snapshot.network, snapshot.positions
    marks: dict[tuple[int, int], tuple[Floats, float]] = {}
    is_bent = False
    for layer in scene.layers:
        if isinstance(layer, Segments) and layer.name in _EDGES and layer.ends is not None:
            is_bent |= layer.controls is not None
            ends, alphas = (
                np.transpose(layer.ends).tolist(),
                np.broadcast_to(layer.alpha, len(layer.x0)),
            )
            for (first, second), path, alpha in zip(ends, layer.paths(), alphas, strict=True):
                marks[first, second] = path, alpha
                marks.setdefault((second, first), (path[::-1], alpha))
    if not marks:
        return None, np.full(network.n_edges, usual)
    pairs = zip(network.source.tolist(), network.target.tolist(), strict=True)
    found = [marks.get(pair) or (positions[list(pair)], usual) for pair in pairs]
    is_bent &= network.n_edges <= _MOST_CURVED
    return [path for path, _ in found] if is_bent else None, np.array([x for _, x in found])


def _beside(columns: Mapping[str, Array], taken: set[str]) -> dict[str, Array]:
    """The user's columns, with a trailing _ on each name that is taken."""
    renamed: dict[str, Array] = {}
    for name, column in columns.items():
        renamed[_free(name, taken | renamed.keys())] = column
    return renamed


def _free(name: str, taken: set[str]) -> str:
    while name in taken or not name:
        name += "_"
    return name
