"""GML in plain ASCII, as its specification asks. As in yEd and Cytoscape, y runs downward."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from .blocks import joined
from .contents import Column, Contents, Value, Writer
from .drawing import downward

_ESCAPED = re.compile(r'[^ -~]|["\\]|&(?=#?\w+;)')
"""Gephi and Cytoscape show an entity as it is written, so a harmless & stays."""
_NAMED = {'"': "&quot;", "&": "&amp;"}
"""igraph reads these by name only."""


def _write(contents: Contents) -> Iterator[str]:
    return joined(_entries(contents))


def _entries(contents: Contents) -> Iterator[str]:
    network, drawing = contents.network, contents.drawing
    keys, edge_keys = _keys(contents.attributes), _keys(contents.edge_attributes)
    wide, wide_edges = _wide(contents.attributes), _wide(contents.edge_attributes)
    yield f"graph [\n  directed {int(network.directed)}\n  name {_value(network.title)}\n"
    for node, (name, values, point) in enumerate(contents.nodes(drawn=True)):
        entries = [f"id {node}", f"label {_value(name)}"]
        entries += [f"{keys[key]} {_value(value, key in wide)}" for key, value in values.items()]
        graphics: dict[str, Value | None] = {**downward(point)} if point else {}
        if diameter := drawing.diameters[node]:
            graphics |= {"w": diameter, "h": diameter, "type": "ellipse"}
        yield _block("node", entries + _graphics(graphics | {"fill": drawing.colours[node]}))
    filled = cache(lambda colour: _graphics({"fill": colour}))
    for edge, (source, target, weight, values) in enumerate(contents.edges()):
        entries = [f"weight {_value(weight)}"] if contents.weighted else []
        entries += [f"{edge_keys[key]} {_value(x, key in wide_edges)}" for key, x in values.items()]
        entries += filled(drawing.edge_colours[edge])
        yield _block("edge", [f"source {source}", f"target {target}", *entries])
    yield "]\n"


def _graphics(values: Mapping[str, Value | None]) -> list[str]:
    known = " ".join(f"{key} {_value(x)}" for key, x in values.items() if x is not None)
    return [f"graphics [ {known} ]"] if known else []


def _wide(columns: Mapping[str, Column]) -> set[str]:
    """GML's integers have 32 bits, and Cytoscape refuses a file with a greater one."""
    return {name for name, column in columns.items() if column.kind == "long"}


def _block(kind: str, entries: list[str]) -> str:
    return "\n    ".join([f"  {kind} [", *entries]) + "\n  ]\n"


def _keys(names: Iterable[str]) -> dict[str, str]:
    """A key has only ASCII letters, digits and underscores, and starts with a letter."""
    keys: dict[str, str] = {}
    for name in names:
        key = re.sub(r"^(?![A-Za-z])", "a", re.sub(r"[^A-Za-z0-9]", "_", name))
        while key in keys.values():
            key += "_"
        keys[name] = key
    return keys


def _value(value: Value, real: bool = False) -> str:
    if isinstance(value, str):
        return '"' + _ESCAPED.sub(lambda x: _NAMED.get(x[0], f"&#{ord(x[0])};"), value) + '"'
    # A real number needs its point even before an exponent.
    number = repr(float(value) if real else value)
    return number if "." in number else number.replace("e", ".0e")


# Gephi takes these keys for the picture wherever they stand, and an edge's value for its weight.
GML = Writer(
    "gml", "GML", ".gml", _write, frozenset([*"zwhd", "fill"]), frozenset(["value", "fill"])
)
