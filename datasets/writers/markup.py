"""GraphML and GEXF, with the picture as Gephi reads it: y runs upward, and a size is a radius."""

import re
from typing import TYPE_CHECKING

from .contents import Contents, Value, Writer, kind_of, text
from .drawing import channels

if TYPE_CHECKING:
    from lxml.etree import _Element

_GRAPHML = "http://graphml.graphdrawing.org/xmlns"
_GEXF = "http://www.gexf.net/1.2draft"
_VIZ = f"{_GEXF}/viz"
_GEPHI_EDGE_KEYS = frozenset(("r", "g", "b", "color", "edgelabel", "edge weight"))
_GEPHI_KEYS = frozenset(("r", "g", "b", "color", "size", "z", "xpos", "ypos", "zpos", "nodelabel"))
"""In GraphML, Gephi takes attributes of these names for parts of the picture, and drops them."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _write_graphml(contents: Contents) -> bytes:
    from lxml import etree

    network, drawing = contents.network, contents.drawing
    root = etree.Element("graphml", xmlns=_GRAPHML)
    kinds = {"label": "string", **{name: contents.kind(name) for name in contents.attributes}}
    kinds |= {"x": "double", "y": "double"} if contents.located else {}
    keys = {name: name if name == "label" else f"d{index}" for index, name in enumerate(kinds)}
    declared = [(keys[name], "node", name, kind) for name, kind in kinds.items()]
    declared += [("weight", "edge", "weight", "double"), ("title", "graph", "name", "string")]
    edge_keys = {name: f"e{index}" for index, name in enumerate(contents.edge_attributes)}
    declared += [(edge_keys[x], "edge", x, kind_of(v)) for x, v in contents.edge_attributes.items()]
    if any(drawing.diameters):
        # Gephi goes by the id. By the name, other programs do not take it for an attribute's.
        declared.append(("size", "node", "drawn size", "double"))
    if contents.styling is not None:
        declared += [(f"{of}_{x}", of, x, "int") for of in ("node", "edge") for x in "rgb"]
    for row in declared:
        add(root, "key", **dict(zip(("id", "for", "attr.name", "attr.type"), row, strict=True)))
    graph = add(root, "graph", edgedefault=_direction(contents))
    add(graph, "data", key="title").text = legal(network.title)
    for index, (name, values) in enumerate(contents.flat_nodes(drawn=True)):
        node = add(graph, "node", id=name)
        for key, value in {"label": name, **values}.items():
            add(node, "data", key=keys[key]).text = legal(value)
        if diameter := drawing.diameters[index]:
            add(node, "data", key="size").text = text(diameter / 2)
        _add_channels(node, "node", drawing.colours[index])
    for index, (source, target, weight) in enumerate(contents.edges()):
        edge = add(graph, "edge", source=network.names[source], target=network.names[target])
        if contents.weighted:
            add(edge, "data", key="weight").text = text(weight)
        for key, value in contents.edge_values(index).items():
            add(edge, "data", key=edge_keys[key]).text = legal(value)
        _add_channels(edge, "edge", drawing.edge_colours[index])
    return document(root)


def _add_channels(element: "_Element", of: str, colour: str | None) -> None:
    for channel, value in channels(colour).items() if colour else ():
        add(element, "data", key=f"{of}_{channel}").text = str(value)


def _write_gexf(contents: Contents) -> bytes:
    from lxml import etree

    names, drawing = contents.network.names, contents.drawing
    root = etree.Element("gexf", nsmap={"viz": _VIZ}, xmlns=_GEXF, version="1.2")
    add(add(root, "meta"), "creator").text = "Coterie"
    graph = add(root, "graph", defaultedgetype=_direction(contents), mode="static")
    keys = _declare(graph, "node", contents.attributes)
    edge_keys = (
        _declare(graph, "edge", contents.edge_attributes) if contents.edge_attributes else {}
    )
    nodes, edges = add(graph, "nodes"), add(graph, "edges")
    for index, (name, values, point) in enumerate(contents.nodes(drawn=True)):
        node = add(nodes, "node", id=name, label=name)
        _add_values(node, values, keys)
        if colour := drawing.colours[index]:
            add(node, f"{{{_VIZ}}}color", **channels(colour))
        if point:
            add(node, f"{{{_VIZ}}}position", x=point[0], y=point[1], z=0)
        if diameter := drawing.diameters[index]:
            add(node, f"{{{_VIZ}}}size", value=diameter / 2)
    for index, (source, target, weight) in enumerate(contents.edges()):
        ends = {"source": names[source], "target": names[target]}
        edge = add(edges, "edge", id=index, **ends, weight=weight)
        _add_values(edge, contents.edge_values(index), edge_keys)
        if colour := drawing.edge_colours[index]:
            add(edge, f"{{{_VIZ}}}color", **channels(colour))
    return document(root)


def _declare(graph: "_Element", of: str, columns: dict[str, list[Value | None]]) -> dict[str, int]:
    declared = add(graph, "attributes", **{"class": of})
    for key, (name, values) in enumerate(columns.items()):
        kind = kind_of(values)
        add(declared, "attribute", id=key, title=name, type="integer" if kind == "int" else kind)
    return {name: key for key, name in enumerate(columns)}


def _add_values(element: "_Element", values: dict[str, Value], keys: dict[str, int]) -> None:
    if values:
        holder = add(element, "attvalues")
        for attribute, value in values.items():
            add(holder, "attvalue", **{"for": keys[attribute], "value": value})


def _direction(contents: Contents) -> str:
    return "directed" if contents.network.directed else "undirected"


def legal(value: Value) -> str:
    """XML has no way to spell a control character."""
    return _NOT_IN_XML.sub(lambda match: f"\\u{ord(match[0]):04x}", text(value))


def add(parent: "_Element", tag: str, /, **attributes: Value) -> "_Element":
    child = parent.makeelement(tag, {name: legal(value) for name, value in attributes.items()})
    parent.append(child)
    return child


def document(root: "_Element") -> bytes:
    from lxml import etree

    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


GRAPHML = Writer("graphml", "GraphML", ".graphml", _write_graphml, _GEPHI_KEYS, _GEPHI_EDGE_KEYS)
GEXF = Writer("gexf", "GEXF (Gephi)", ".gexf", _write_gexf)
