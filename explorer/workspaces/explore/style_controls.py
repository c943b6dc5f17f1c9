"""The sidebar's controls for how a figure looks."""

from functools import partial

import numpy as np

from ...app.store import Store
from ...model.colours import PALETTES, Colouring
from ...model.settings import GROUPS
from ...pipeline.edge_appearance import edge_choice
from ...pipeline.labelling import NAMES, label_column
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element, html
from ...ui.controls import button, section, text_box
from ...views.network.edges import can_be_parallel
from ...views.network.strongest import strongest_ties
from .bound import Bound
from .view_controls import UNMOVED_LABELS, attribute_choices

_SCALES = (0.3, 3.0)
_BETWEEN = {
    "auto": "As suits the layout",
    "straight": "Straight",
    "faded": "Faded",
    "bundled": "Bundled",
}
_ARROWS = "Opposite arcs curve apart, clockwise. In a crowded view the heads appear as you zoom in."


def style_section(bound: Bound, snapshot: Snapshot) -> Element:
    store, network, style = bound.store, snapshot.network, bound.store.settings.style
    attributes, colouring = attribute_choices(network), snapshot.appearance.nodes
    edge_values = (["weight"] if network.weighted else []) + list(snapshot.result.edge_values)
    edges = {GROUPS: "By group", "plain": "Grey"} | {name: f"By {name}" for name in edge_values}
    edges |= {edge_choice(name): f"By {name}" for name in network.edge_attributes}
    labels = {"fit": "Those that fit", "all": "All", "chosen": "Chosen ones", "none": "None"}
    leaves = (
        {"": "The known groups", "none": "Nothing"} if snapshot.networks.known else {"": "Nothing"}
    )
    column = label_column(network)
    texts = {"": f"The file's {column}", NAMES: "Ids"} if column else {"": "Names"}
    return section(
        "Style",
        bound.select("Palette", "palette", {name: name.capitalize() for name in PALETTES}),
        _classes(store, colouring) if isinstance(colouring, Colouring) else None,
        bound.switch("A shape for each group", "shapes", "Keeps groups apart in greyscale"),
        bound.switch("Outline the groups", "hulls"),
        bound.slider("Node size", "node_scale", _SCALES, 0.1),
        bound.slider("Edge width", "edge_scale", _SCALES, 0.1),
        bound.select("Edges", "edge_colour", edges),
        bound.select("Between groups", "edges_between", _BETWEEN, "The edges that join two groups")
        if snapshot.partition.groups > 1 and not style.coarse
        else None,
        bound.switch("Arrows", "arrows", _ARROWS) if network.directed else None,
        bound.switch("Draw every tie", "all_edges", "Otherwise only each node's strongest are")
        if not style.coarse and strongest_ties(network.undirected) is not None
        else None,
        bound.switch("Weights as parallel edges", "parallel") if can_be_parallel(network) else None,
        bound.select("Labels", "labels", labels, "To choose labels, select nodes and press Label"),
        button("Forget the chosen labels", partial(store.change, labelled=(), labels="fit"))
        if style.labelled
        else None,
        bound.select("Label with", "label_by", texts | attributes) if attributes else None,
        bound.switch("Names on the groups", "group_labels", "Drag a name or a label to move it")
        if snapshot.partition.groups > 1 and not style.coarse
        else None,
        button("Put the dragged labels back", partial(store.change, **UNMOVED_LABELS))
        if style.moved_labels or style.moved_group_labels
        else None,
        bound.slider("Label size", "label_scale", (0.6, 2.5), 0.1),
        bound.select("Leaves by", "leaves", leaves | attributes, "Marks the dendrogram's leaves")
        if attributes
        else None,
        bound.slider("Rotate", "rotate", (-180, 180), 5, "In degrees, anticlockwise"),
        bound.switch("Flip left for right", "flip"),
        button("Release the dragged nodes", partial(store.change, pins=())) if style.pins else None,
        unfolded=False,
    )


def _classes(store: Store, colouring: Colouring) -> list[Element]:
    """A colour and a name for each group, which follow it as the cut moves."""

    def restyle(setting: str, key: str, value: str) -> None:
        chosen = dict(store.settings.get(setting)) | {key: value.strip()}
        store.change(**{setting: tuple(sorted(pair for pair in chosen.items() if pair[1]))})

    coloured = np.flatnonzero(colouring.coloured[: len(colouring.keys)]).tolist()
    listed = [(colouring.keys[at], colouring.names[at], colouring.colours[at]) for at in coloured]
    return [
        html(
            ".row",
            html(
                "input",
                key="colour",
                type="color",
                value=colour,
                aria_label=f"Colour of {name}",
                on_change=partial(restyle, "recoloured", key),
            ),
            text_box(f"Name of {name}", name, partial(restyle, "renamed", key), key="name"),
            key=f"class {position}",
        )
        for position, (key, name, colour) in enumerate(listed)
    ]
