"""Cytoscape's formats: XGMML, CX2 and Cytoscape.js. In all three, y runs downward."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...algorithms.progress import Progress
from .blocks import joined, json_text, spans
from .contents import Column, Contents, Value, Writer
from .drawing import USUAL_DIAMETER, downward
from .xml_text import DECLARATION, element, long_element, quoted

_OWN_COLUMNS = frozenset(("name", "shared name", "shared_name", "selected", "suid"))
_XGMML_TYPES = {"int": "integer", "long": "real", "double": "real", "string": "string"}
"""Cytoscape refuses a file with an "integer" of more than 32 bits."""
_CX_TYPES = {"int": "integer", "long": "long", "double": "double", "string": "string"}


def _write_xgmml(contents: Contents) -> Iterator[str]:
    network = contents.network
    # Cytoscape knows the format by this namespace.
    about = f'xmlns="http://www.cs.rpi.edu/XGMML" label={quoted(network.title or "Network")}'
    about += f' directed="{int(network.directed)}"'
    yield DECLARATION
    yield from joined(long_element(0, "graph", about, _xgmml_rows(contents)))


def _xgmml_rows(contents: Contents) -> Iterator[str]:
    network, drawing, names = contents.network, contents.drawing, list[str]()
    kinds = _kinds(contents.attributes, _XGMML_TYPES)
    for index, (name, values, point) in enumerate(contents.nodes(drawn=True)):
        names.append(quoted(name)[1:-1])
        graphics: dict[str, Value | None] = {**downward(point)} if point else {}
        if diameter := drawing.diameters[index]:
            graphics |= {"type": "ELLIPSE", "w": diameter, "h": diameter}
        inner = _atts(values, kinds) + _graphics(**graphics, fill=drawing.colours[index])
        yield element(1, "node", f'id="{index + 1}" label="{names[index]}"', inner)
    kinds = _kinds(contents.edge_attributes, _XGMML_TYPES) | {"weight": "real"}
    widths, arrow = drawing.edge_widths(network.weight), "DELTA" if network.directed else None
    line, first = lru_cache(_graphics), network.n_nodes + 1
    for index, (source, target, weight, values) in enumerate(contents.edges()):
        inner = _atts(_edge_values(contents, weight, values), kinds)
        inner += line(width=widths[index], fill=drawing.edge_colours[index], targetArrow=arrow)
        about = f'id="{first + index}" label="{names[source]} (-) {names[target]}"'
        yield element(1, "edge", f'{about} source="{source + 1}" target="{target + 1}"', inner)


def _atts(values: Mapping[str, Value], kinds: Mapping[str, str]) -> str:
    lines = ""
    for name, value in values.items():
        lines += f'    <att name={quoted(name)} type="{kinds[name]}" value={quoted(value)}/>\n'
    return lines


def _graphics(**values: Value | None) -> str:
    known = " ".join([f"{name}={quoted(x)}" for name, x in values.items() if x is not None])
    return known and element(2, "graphics", known)


def _write_cx2(contents: Contents) -> Iterator[str]:
    """CX2 has no direction, so a column holds it, and the style has arrowheads."""
    rest = contents.progress.part(0.6, 1)
    contents = replace(contents, progress=contents.progress.part(0, 0.6))
    network, drawing = contents.network, contents.drawing
    # CX2 places every node or none.
    placed = not np.isnan(drawing.points).any()
    nodes = (
        {"id": index, "v": {"name": name, **values}, **(downward(at) if placed and at else {})}
        for index, (name, values, at) in enumerate(contents.nodes(drawn=True))
    )
    arrow = {"directed": True} if network.directed else {}
    edges = (
        {"id": index, "s": source, "t": target, "v": _edge_values(contents, weight, values) | arrow}
        for index, (source, target, weight, values) in enumerate(contents.edges())
    )
    declared = {
        "networkAttributes": {"name": "string", "directed": "boolean"},
        "nodes": {"name": "string"} | _kinds(contents.attributes, _CX_TYPES),
        "edges": ({"weight": "double"} if contents.weighted else {})
        | dict.fromkeys(arrow, "boolean")
        | _kinds(contents.edge_attributes, _CX_TYPES),
    }
    bypasses: dict[str, dict[str, Sequence[Value | None]]] = {
        "nodeBypasses": {"NODE_BACKGROUND_COLOR": drawing.colours}
        | dict.fromkeys(("NODE_WIDTH", "NODE_HEIGHT"), drawing.diameters),
        "edgeBypasses": {
            "EDGE_LINE_COLOR": drawing.edge_colours,
            "EDGE_WIDTH": drawing.edge_widths(network.weight),
        },
    }
    aspects = {
        "attributeDeclarations": [
            {of: {name: {"d": kind} for name, kind in x.items()} for of, x in declared.items()}
        ],
        "networkAttributes": [{"name": network.title or "Network", "directed": network.directed}],
        "nodes": nodes,
        "edges": edges,
        "visualProperties": [_cx2_style(contents)],
        "nodeBypasses": _bypasses(bypasses["nodeBypasses"], rest.part(0, 0.2)),
        "edgeBypasses": _bypasses(bypasses["edgeBypasses"], rest.part(0.2, 1)),
    }
    lengths = {"nodes": network.n_nodes, "edges": network.n_edges}
    for name, columns in bypasses.items():
        lengths[name] = sum(any(row) for row in zip(*columns.values(), strict=True))
    counts = [{"name": name, "elementCount": lengths.get(name, 1)} for name in aspects]
    return _json(
        [
            {"CXVersion": "2.0", "hasFragments": False},
            {"metaData": counts},
            *({name: items} for name, items in aspects.items()),
            {"status": [{"error": "", "success": True}]},
        ]
    )


def _cx2_style(contents: Contents) -> dict[str, Any]:
    default = {
        "network": {"NETWORK_BACKGROUND_COLOR": "#ffffff"},
        "node": {
            "NODE_SHAPE": "ellipse",
            "NODE_BACKGROUND_COLOR": "#b4bac4",
            "NODE_WIDTH": USUAL_DIAMETER,
            "NODE_HEIGHT": USUAL_DIAMETER,
        },
        "edge": {"EDGE_TARGET_ARROW_SHAPE": "triangle" if contents.network.directed else "none"},
    }
    label = {"type": "PASSTHROUGH", "definition": {"attribute": "name", "type": "string"}}
    return {"default": default, "nodeMapping": {"NODE_LABEL": label}, "edgeMapping": {}}


def _bypasses(columns: Mapping[str, Sequence[Any]], progress: Progress) -> Iterator[object]:
    for rows in spans(min(map(len, columns.values())), progress):
        block = zip(*(column[rows] for column in columns.values()), strict=True)
        for index, row in enumerate(block, rows.start):
            if any(row):
                yield {"id": index, "v": {k: x for k, x in zip(columns, row, strict=True) if x}}


def _write_cyjs(contents: Contents) -> Iterator[str]:
    """The format holds no style."""
    network, names = contents.network, contents.network.names
    # networkx takes a node's name from "value".
    nodes = (
        {"data": {"id": name, "name": name, "value": name, **values}}
        | ({"position": downward(point)} if point else {})
        for name, values, point in contents.nodes(drawn=True)
    )
    edges = (
        {"data": {"source": names[s], "target": names[t]} | _edge_values(contents, weight, values)}
        for s, t, weight, values in contents.edges()
    )
    about = {"data": {"name": network.title}, "directed": network.directed, "multigraph": False}
    return _json(about | {"elements": {"nodes": nodes, "edges": edges}})


def _edge_values(contents: Contents, weight: float, values: dict[str, Value]) -> dict[str, Any]:
    return {"weight": weight, **values} if contents.weighted else values


def _kinds(columns: Mapping[str, Column], types: Mapping[str, str]) -> dict[str, str]:
    return {name: types[column.kind] for name, column in columns.items()}


def _json(value: object) -> Iterator[str]:
    yield from json_text(value)
    yield "\n"


XGMML = Writer("xgmml", "XGMML (Cytoscape)", ".xgmml", _write_xgmml, _OWN_COLUMNS, _OWN_COLUMNS)
CX2 = Writer(
    "cx2",
    "CX2 (Cytoscape Web, NDEx)",
    ".cx2",
    _write_cx2,
    _OWN_COLUMNS | {"display name"},
    _OWN_COLUMNS,
)
CYJS = Writer("cyjs", "Cytoscape.js", ".cyjs", _write_cyjs, _OWN_COLUMNS | {"value"}, _OWN_COLUMNS)
