"""Pajek: a network alone (.net), or a project (.paj) with partitions and vectors."""

import re

import numpy as np

from .contents import COMMUNITY, Contents, Writer, text
from .tables import marked

_ESCAPED = re.compile(r'["\x00-\x1f\\]|&(?=#?\w+;)')
_SPAN = 0.9
_MISSING = 999_999_998


def _write_network(contents: Contents) -> bytes:
    """A .net file has no attributes, so the groups go in a comment, which other programs skip."""
    groups = contents.attributes.get(COMMUNITY)
    if not groups or None in groups or contents.kind(COMMUNITY) != "int":
        return _file(_network(contents))
    return _file([f"% {COMMUNITY}: {' '.join(map(str, groups))}", *_network(contents)])


def _write_project(contents: Contents) -> bytes:
    """Small whole numbers become partitions and others vectors; Pajek holds no texts."""
    lines = [f"*Network {_escaped(contents.network.title)}", *_network(contents)]
    for name, values in contents.attributes.items():
        if (kind := contents.kind(name)) != "string":
            whole = kind == "int" and all(0 <= int(x or 0) < _MISSING - 1 for x in values)
            section = "Partition" if whole else "Vector"
            lines += ["", f"*{section} {_escaped(name)}", f"*Vertices {len(values)}"]
            lines += [text(_MISSING if value is None else value) for value in values]
    return _file(lines)


def _network(contents: Contents) -> list[str]:
    network = contents.network
    nodes = enumerate(zip(network.names, _coordinates(contents), strict=True), 1)
    return [
        f"*Vertices {network.n_nodes}",
        *(f'{number} "{_escaped(name)}"{place}' for number, (name, place) in nodes),
        "*Arcs" if network.directed else "*Edges",
        *(f"{tail + 1} {head + 1} {text(weight)}" for tail, head, weight in contents.edges()),
    ]


def _coordinates(contents: Contents) -> list[str]:
    """Positions in Pajek's unit cube, where y runs downward, with their proportions kept."""
    if not contents.located:
        return [""] * len(contents.points)
    known = np.array([point for point in contents.points if point])
    centre = (known.min(axis=0) + known.max(axis=0)) / 2
    scale = np.array([_SPAN, -_SPAN]) / (np.ptp(known, axis=0).max() or 1)
    return [
        " {:.6f} {:.6f} 0.5".format(*((point - centre) * scale + 0.5)) + style if point else ""
        for point, style in zip(contents.points, _styles(contents), strict=True)
    ]


def _styles(contents: Contents) -> list[str]:
    """networkx takes the third coordinate for the shape, so naming one would break its pairs."""
    if contents.styling is None:
        return [""] * len(contents.points)
    return [
        f" x_fact {size:.3f} y_fact {size:.3f} ic RGB{colour[1:].upper()}"
        for size, colour in zip(
            contents.styling.sizes.tolist(), contents.styling.colours, strict=True
        )
    ]


def _escaped(name: str) -> str:
    return _ESCAPED.sub(lambda match: f"&#{ord(match[0])};", name)


def _file(lines: list[str]) -> bytes:
    if not lines[0].startswith("%") and not all(map(str.isascii, lines)):
        # networkx would miss a heading that stands right after the byte-order mark.
        lines = ["% UTF-8", *lines]
    return marked("".join(f"{line}\r\n" for line in lines))


PAJEK = Writer("pajek", "Pajek network", ".net", _write_network)
PAJEK_PROJECT = Writer("paj", "Pajek project", ".paj", _write_project)
