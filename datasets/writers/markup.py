"""GraphML and GEXF, with the picture as Gephi reads it: y runs upward, and a size is a radius."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import chain

from .blocks import joined
from .contents import Column, Contents, Value, Writer
from .drawing import channels
from .xml_text import DECLARATION, element, escaped, long_element, quoted

_GRAPHML = "http://graphml.graphdrawing.org/xmlns"
_GEXF = "http://www.gexf.net/1.2draft"
_VIZ = f"{_GEXF}/viz"
_GEPHI_EDGE_KEYS = frozenset(("r", "g", "b", "color", "edgelabel", "edge weight"))
_GEPHI_KEYS = frozenset(("r", "g", "b", "color", "size", "z", "xpos", "ypos", "zpos", "nodelabel"))
"""In GraphML, Gephi takes attributes of these names for parts of the picture, and drops them."""


def _write_graphml(contents: Contents) -> Iterator[str]:
    drawing = contents.drawing
    kinds = {"label": "string", **{name: x.kind for name, x in contents.attributes.items()}}
    kinds |= {"x": "double", "y": "double"} if contents.located else {}
    keys = {name: name if name == "label" else f"d{index}" for index, name in enumerate(kinds)}
    declared = [(keys[name], "node", name, kind) for name, kind in kinds.items()]
    declared += [("weight", "edge", "weight", "double"), ("title", "graph", "name", "string")]
    edge_keys = {name: f"e{index}" for index, name in enumerate(contents.edge_attributes)}
    declared += [(edge_keys[x], "edge", x, v.kind) for x, v in contents.edge_attributes.items()]
    if any(drawing.diameters):
        # Gephi goes by the id. By the name, other programs do not take it for an attribute's.
        declared.append(("size", "node", "drawn size", "double"))
    if contents.styling is not None:
        declared += [(f"{of}_{x}", of, x, "int") for of in ("node", "edge") for x in "rgb"]
    yield f'{DECLARATION}<graphml xmlns="{_GRAPHML}">\n'
    for key, of, name, kind in declared:
        yield f'  <key id="{key}" for="{of}" attr.name={quoted(name)} attr.type="{kind}"/>\n'
    yield f'  <graph edgedefault="{_direction(contents)}">\n'
    yield f'    <data key="title">{escaped(contents.network.title)}</data>\n'
    yield from joined(_graphml_rows(contents, keys, edge_keys))
    yield "  </graph>\n</graphml>\n"


def _graphml_rows(
    contents: Contents, keys: Mapping[str, str], edge_keys: Mapping[str, str]
) -> Iterator[str]:
    drawing, names = contents.drawing, list[str]()

    @cache
    def painted(of: str, colour: str | None) -> str:
        parts = channels(colour) if colour else {}
        return "".join(_data(f"{of}_{channel}", value) for channel, value in parts.items())

    for index, (name, values) in enumerate(contents.flat_nodes(drawn=True)):
        names.append(quoted(name))
        data = "".join([_data(keys[key], x) for key, x in {"label": name, **values}.items()])
        if diameter := drawing.diameters[index]:
            data += _data("size", diameter / 2)
        yield element(
            2, "node", f"id={names[index]}", data + painted("node", drawing.colours[index])
        )
    for index, (source, target, weight, values) in enumerate(contents.edges()):
        data = _data("weight", weight) if contents.weighted else ""
        for key, value in values.items():
            data += _data(edge_keys[key], value)
        data += painted("edge", drawing.edge_colours[index])
        yield element(2, "edge", f"source={names[source]} target={names[target]}", data)


def _data(key: str, value: Value) -> str:
    return f'      <data key="{key}">{escaped(value)}</data>\n'


def _write_gexf(contents: Contents) -> Iterator[str]:
    names, drawing = list(map(quoted, contents.network.names)), contents.drawing
    keys, edge_keys = (
        {name: key for key, name in enumerate(columns)}
        for columns in (contents.attributes, contents.edge_attributes)
    )

    @cache
    def painted(colour: str | None) -> str:
        form = '        <viz:color r="{r}" g="{g}" b="{b}"/>\n'
        return form.format_map(channels(colour)) if colour else ""

    def nodes() -> Iterator[str]:
        for index, (_, values, point) in enumerate(contents.nodes(drawn=True)):
            inner = _attvalues(values, keys) + painted(drawing.colours[index])
            if point:
                place = f'x={quoted(point[0])} y={quoted(point[1])} z="0"'
                inner += element(4, "viz:position", place)
            if diameter := drawing.diameters[index]:
                inner += element(4, "viz:size", f"value={quoted(diameter / 2)}")
            yield element(3, "node", f"id={names[index]} label={names[index]}", inner)

    def edges() -> Iterator[str]:
        for index, (source, target, weight, values) in enumerate(contents.edges()):
            inner = _attvalues(values, edge_keys) + painted(drawing.edge_colours[index])
            ends = f"source={names[source]} target={names[target]}"
            yield element(3, "edge", f'id="{index}" {ends} weight={quoted(weight)}', inner)

    yield f'{DECLARATION}<gexf xmlns:viz="{_VIZ}" xmlns="{_GEXF}" version="1.2">\n'
    yield element(1, "meta", "", "    <creator>Coterie</creator>\n")
    yield f'  <graph defaultedgetype="{_direction(contents)}" mode="static">\n'
    yield _declaration("node", contents.attributes)
    if contents.edge_attributes:
        yield _declaration("edge", contents.edge_attributes)
    yield from joined(
        chain(long_element(2, "nodes", "", nodes()), long_element(2, "edges", "", edges()))
    )
    yield "  </graph>\n</gexf>\n"


def _declaration(of: str, columns: Mapping[str, Column]) -> str:
    lines = ""
    for key, (name, column) in enumerate(columns.items()):
        kind = "integer" if column.kind == "int" else column.kind
        lines += element(3, "attribute", f'id="{key}" title={quoted(name)} type="{kind}"')
    return element(2, "attributes", f'class="{of}"', lines)


def _attvalues(values: Mapping[str, Value], keys: Mapping[str, int]) -> str:
    if not values:
        return ""
    lines = [
        element(5, "attvalue", f'for="{keys[k]}" value={quoted(x)}') for k, x in values.items()
    ]
    return element(4, "attvalues", "", "".join(lines))


def _direction(contents: Contents) -> str:
    return "directed" if contents.network.directed else "undirected"


GRAPHML = Writer("graphml", "GraphML", ".graphml", _write_graphml, _GEPHI_KEYS, _GEPHI_EDGE_KEYS)
GEXF = Writer("gexf", "GEXF (Gephi)", ".gexf", _write_gexf)
