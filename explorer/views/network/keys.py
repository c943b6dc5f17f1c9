"""The network's legend and caption, read off the layers that were drawn."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.phrases import brief, count
from ....layouts.registry import LAYOUTS
from ...model.colours import MARKERS, SPECK, Colouring, ramp
from ...model.scene import Key, Labels, Layer, Scene, Segments
from ...pipeline.appearance import Quantity
from ..keys import bar_key, class_keys, colours_drawn, keys_of, size_keys, width_keys
from .edge_style import NEGATIVE_KEY
from .edges import EDGE_LAYERS, can_be_parallel
from .nodes import NodeStyle, class_shapes, is_unsure, span
from .strongest import STRONGEST_KEY

_Layers = Mapping[str, Layer]
_Part = tuple[str, tuple[Key, ...]]
"""A phrase for the caption and keys for the legend. Either may be empty."""
_TIES = ("edges", "arcs", "bundles")


def with_keys(scene: Scene, node_style: NodeStyle) -> Scene:
    """The scene with a key to every channel in use, before the keys that it has already."""
    layers = {layer.name: layer for layer in scene.layers if _has_marks(layer)}
    nodes = _nodes_drawn(node_style, layers)
    parts = [
        _opening(node_style, layers, nodes),
        *_signs(node_style, layers),
        *_colours(node_style, layers, nodes),
        *_nodes(node_style, layers, nodes),
        *_edges(node_style, layers),
        *_overlays(node_style, layers),
    ]
    keys = (*(key for _, some in parts for key in some), *keys_of(layers.values()), *scene.legend)
    # A legend scrolls to its later keys, and that ties are left out must always be seen.
    keys = (STRONGEST_KEY, *keys) if STRONGEST_KEY in keys else keys
    words = ", ".join(phrase for phrase, _ in parts if phrase)
    caption = " ".join([f"{words}.", *_omissions(node_style, layers, nodes)])
    return replace(scene, legend=tuple(dict.fromkeys(keys)), caption=caption)


def _has_marks(layer: Layer) -> bool:
    columns = (getattr(layer, name, None) for name in ("x", "x0", "xs", "left"))
    return len(next((each for each in columns if each is not None), (0,))) > 0


def _nodes_drawn(node_style: NodeStyle, layers: _Layers) -> Ints:
    """Those in view, each as a dot of its own."""
    nodes = np.empty(0, dtype=np.int64)
    if "node image" in layers:
        nodes = np.arange(len(node_style.positions))
    elif "nodes" in layers:
        nodes = np.asarray(layers["nodes"].members)
    return nodes[node_style.in_view[nodes]]


def _opening(node_style: NodeStyle, layers: _Layers, nodes: Ints) -> _Part:
    style, n_nodes = node_style.snapshot.settings.style, len(node_style.positions)
    is_detail = node_style.frame.window is not None
    facts = [f"{'Detail of the' if is_detail else 'The'} network"]
    facts[0] += f" ({LAYOUTS[style.layout].title.lower()} layout)"
    if "circles" in layers:
        facts.append("each group as one circle")
        facts += [f"with the {len(nodes):,} members of those opened"] * (len(nodes) > 0)
    elif len(nodes) < n_nodes:
        facts.append(f"with {len(nodes):,} of its {count(n_nodes, 'node')} in view")
    if style.pins:
        facts.append(f"{count(len(style.pins), 'node')} placed by hand")
    return ", ".join(facts), ()


def _colours(node_style: NodeStyle, layers: _Layers, nodes: Ints) -> Iterator[_Part]:
    snapshot = node_style.snapshot
    colouring, groups = snapshot.appearance.nodes, snapshot.appearance.groups
    filled = "shaded" if snapshot.settings.style.palette == "greyscale" else "coloured"
    if "circles" in layers and colouring is groups:
        yield f"circles {filled} by group", _keys_in(layers["circles"], groups)
    if "pies" in layers and isinstance(colouring, Colouring):
        yield f"pies {filled} by {colouring.title}", _keys_in(layers["pies"], colouring)
    if "pies" in layers and isinstance(colouring, Quantity):
        yield f"pies {filled} by {colouring.name}", _scale_keys(colouring, colouring.values)
    if len(nodes) == 0:
        return
    if isinstance(colouring, Quantity):
        yield f"nodes {filled} by {colouring.name}", _scale_keys(colouring, colouring.values[nodes])
        return
    shapes = class_shapes(snapshot)
    keys = class_keys(colouring, nodes, shapes)
    if "circles" in layers and (colouring is groups or "pies" in layers) and shapes is None:
        keys = tuple(key for key in keys if key.colour not in _fills(layers))
    channels = filled if shapes is None else f"{filled} and shaped"
    yield f"nodes {channels} by {colouring.title or 'group'}", keys


def _fills(layers: _Layers) -> set[str]:
    return colours_drawn(layers.get("pies", layers["circles"]))


def _keys_in(layer: Layer, colouring: Colouring) -> tuple[Key, ...]:
    drawn = colours_drawn(layer)
    return tuple(key for key in class_keys(colouring) if key.colour in drawn)


def _scale_keys(quantity: Quantity, values: Floats, is_line: bool = False) -> tuple[Key, ...]:
    (low, high), colours = span(quantity), ramp(quantity.stops)
    heading = f"edges’ {quantity.name}" if is_line else quantity.name
    plain = Key(brief(low), colours[0], "line" if is_line else "circle", heading=heading)
    keys = [bar_key(heading, low, high, colours) if high > low else plain]
    known = np.isfinite(values)
    unknown = replace(plain, text="unknown", colour=SPECK)
    return (*keys * bool(known.any()), *[unknown] * (not known.all()))


def _nodes(node_style: NodeStyle, layers: _Layers, nodes: Ints) -> Iterator[_Part]:
    snapshot = node_style.snapshot
    sized, modes = snapshot.appearance.sizes, snapshot.appearance.modes
    if len(nodes) == 0:
        return
    # An opened circle scales its members to its own room.
    has_one_scale = "circles" not in layers
    if sized is not None and np.ptp(node_style.sizes[nodes]) > 1e-6:
        on_screen = "node image" in layers and node_style.frame.density <= 1
        dots = np.asarray(layers["nodes"].members) if on_screen else nodes
        keys = size_keys(sized.name, sized.values[dots], node_style.sizes[dots])
        yield f"sized by {sized.name}", keys * has_one_scale
    if modes is not None and class_shapes(snapshot) is None:
        kinds = np.unique(np.maximum(modes[1][nodes], 0)).tolist()
        keys = tuple(Key(modes[0][kind], "muted", MARKERS[kind]) for kind in kinds)
        yield "shaped by kind", keys
    if is_unsure(snapshot):
        yield "paler where less sure", (Key("less sure", "muted", alpha=0.3),)
    if snapshot.in_giant is not None and not snapshot.in_giant[nodes].all():
        outside = "outside the giant component"
        yield f"faint {outside}", (Key(outside, "muted", alpha=0.16),)


def _edges(node_style: NodeStyle, layers: _Layers) -> Iterator[_Part]:
    snapshot = node_style.snapshot
    coloured, network = snapshot.appearance.edges, snapshot.network
    ties = [layers[name] for name in _TIES if name in layers and snapshot.moment is None]
    if ties and isinstance(coloured, Colouring):
        drawn = set[str]().union(*map(colours_drawn, ties))
        named = (*zip(coloured.names, coloured.colours, strict=True), ("other", SPECK))
        keys = tuple(
            Key(*each, "line", heading=coloured.title) for each in named if each[1] in drawn
        )
        yield f"edges coloured by {coloured.title}", keys
    elif ties and isinstance(coloured, Quantity):
        yield f"edges coloured by {coloured.name}", _scale_keys(coloured, coloured.values, True)
    elif any(colour.startswith("#") for layer in ties for colour in colours_drawn(layer)):
        yield "edges between like nodes in their colour", ()
    if snapshot.moment is None:
        yield from _widths(node_style, layers)
    if network.directed and "arrows" in layers:
        yield "arrows from source to target", ()


def _signs(node_style: NodeStyle, layers: _Layers) -> Iterator[_Part]:
    negative = layers.get("negative edges") or layers.get("negative image")
    if negative is None and "links" in layers and "alert" in colours_drawn(layers["links"]):
        negative = layers["links"]
    if negative is not None:
        is_dashed = getattr(negative, "dash", "solid") == "dashed"
        keys = [replace(NEGATIVE_KEY, dashed=is_dashed)]
        if node_style.snapshot.appearance.edges is None:
            keys.append(Key("positive tie", "edge", "line"))
        yield f"negative ties {'dashed' if is_dashed else 'in red'}", tuple(keys)


def _widths(node_style: NodeStyle, layers: _Layers) -> Iterator[_Part]:
    network, style = node_style.snapshot.network, node_style.snapshot.settings.style
    if "edges" in layers and style.parallel and can_be_parallel(network.undirected):
        yield "a line for each unit of weight", ()
        return
    weights, widths = [], []
    for layer in map(layers.get, EDGE_LAYERS):
        if isinstance(layer, Segments) and layer.weight is not None:
            weights.append(layer.weight)
            widths.append(np.broadcast_to(layer.width, len(layer.weight)))
    if weights and (keys := width_keys("weight", np.concatenate(weights), np.concatenate(widths))):
        both = " (both directions together)" if network.directed and not style.arrows else ""
        yield f"heavier edges wider{both}", keys


def _overlays(node_style: NodeStyle, layers: _Layers) -> Iterator[_Part]:
    snapshot = node_style.snapshot
    groups = snapshot.appearance.groups
    if "hulls" in layers:
        outlined, own = len(getattr(layers["hulls"], "xs", ())), snapshot.appearance.nodes is groups
        which = "each group" if outlined == len(groups.names) else f"{outlined:,} of the groups"
        keys = [
            replace(key, symbol="square", alpha=0.6) for key in _keys_in(layers["hulls"], groups)
        ]
        yield f"an outline round {which}", () if own else tuple(keys)
    if snapshot.moment is not None and "circles" not in layers and "edge image" not in layers:
        yield f"edges as they stand after step {snapshot.settings.detection.step}", ()
    if "missing" in layers or "doubtful" in layers:
        yield f"links predicted by {snapshot.settings.panels.predictor}", ()
    if snapshot.flow is not None and "flow ends" in layers:
        yield f"the minimum cut of a flow of {brief(snapshot.flow.value)} marked", ()


def _omissions(node_style: NodeStyle, layers: _Layers, nodes: Ints) -> Iterator[str]:
    snapshot = node_style.snapshot
    colouring, network = snapshot.appearance.nodes, snapshot.network
    if "circles" in layers and "pies" not in layers:
        colouring = snapshot.appearance.groups
    if isinstance(colouring, Colouring):
        labels = colouring.labels if "circles" in layers else colouring.labels[nodes]
        specks = labels[np.r_[~colouring.coloured, False][labels]]
        if len(specks):
            kind = f"value of {colouring.title}" if colouring.title else "group"
            several = f"values of {colouring.title}" if colouring.title else "groups"
            pooled = count(
                int(np.count_nonzero(np.bincount(specks))), f"other {kind}", f"other {several}"
            )
            look = "One shade" if snapshot.settings.style.palette == "greyscale" else "Grey"
            yield f"{look} stands for {pooled} ({count(len(specks), 'node')})."
    if "node image" in layers and "nodes" in layers and class_shapes(snapshot) is not None:
        shaped = len(np.asarray(layers["nodes"].members))
        yield f"Only the {shaped:,} largest nodes have their shapes."
    if network.directed and "arrows" not in layers and network.n_edges:
        yield f"The edges’ directions are not {'marked' if 'arcs' in layers else 'drawn'}."
    if "edge image" in layers and (network.weighted or snapshot.appearance.edges is not None):
        yield "Edges are all drawn alike, whatever their weights and values."
    names = layers.get("labels")
    if isinstance(names, Labels) and len(names.x) < len(nodes):
        yield f"{len(names.x):,} of {len(nodes):,} nodes are labelled."
