"""Pajek: a network alone (.net), or a project (.paj) with partitions and vectors."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from .blocks import MARK, all_ascii, joined, spans
from .contents import COMMUNITY, Column, Contents, Writer, text

_ESCAPED = re.compile(r'["\x00-\x1f\\]|&(?=#?\w+;)')
_SPAN = 0.9
_MISSING = 999_999_998


def _write_network(contents: Contents) -> Iterator[str]:
    """A .net file has no attributes, so the groups go in a comment, which other programs skip."""
    groups, is_ascii = contents.attributes.get(COMMUNITY), all_ascii(contents.network.names)
    labels = groups.values(slice(None)) if groups and groups.kind == "int" else []
    comment = (
        f"% {COMMUNITY}: {' '.join(map(str, labels))}" if labels and None not in labels else ""
    )
    return _file(comment, _network(contents), is_ascii)


def _write_project(contents: Contents) -> Iterator[str]:
    """Pajek holds no texts."""
    network = contents.network
    columns = {name: each for name, each in contents.attributes.items() if each.kind != "string"}
    lines = chain(
        [f"*Network {_escaped(network.title)}"],
        _network(contents),
        *(_section(contents, name, column) for name, column in columns.items()),
    )
    return _file("", lines, all_ascii(chain([network.title], columns, network.names)))


def _section(contents: Contents, name: str, column: Column) -> Iterator[str]:
    """Small whole numbers become a partition, and others a vector."""
    n_nodes, numbers = len(column.array), column.array.astype(float)
    whole = column.kind == "int" and not ((numbers < 0) | (numbers >= _MISSING - 1)).any()
    section = "Partition" if whole else "Vector"
    yield from ("", f"*{section} {_escaped(name)}", f"*Vertices {n_nodes}")
    for rows in spans(n_nodes, contents.progress.part(1, 1)):
        yield from (text(_MISSING if x is None else x) for x in column.values(rows))


def _network(contents: Contents) -> Iterator[str]:
    yield f"*Vertices {contents.network.n_nodes}"
    for node, (name, _, point) in enumerate(_fitted(contents).nodes()):
        place = f" {point[0]:.6f} {point[1]:.6f} 0.5{_style(contents, node)}" if point else ""
        yield f'{node + 1} "{_escaped(name)}"{place}'
    yield "*Arcs" if contents.network.directed else "*Edges"
    for tail, head, weight, _ in contents.edges():
        yield f"{tail + 1} {head + 1} {text(weight)}"


def _fitted(contents: Contents) -> Contents:
    """With positions in Pajek's unit cube, where y runs downward, and their proportions kept."""
    if not contents.located:
        return contents
    low, high = np.nanmin(contents.points, axis=0), np.nanmax(contents.points, axis=0)
    scale = np.array([_SPAN, -_SPAN]) / ((high - low).max() or 1)
    return replace(contents, points=(contents.points - (low + high) / 2) * scale + 0.5)


def _style(contents: Contents, node: int) -> str:
    """networkx takes the third coordinate for the shape, so naming one would break its pairs."""
    if contents.styling is None:
        return ""
    size, colour = contents.styling.sizes[node], contents.styling.colours[node]
    return f" x_fact {size:.3f} y_fact {size:.3f} ic RGB{colour[1:].upper()}"


def _escaped(name: str) -> str:
    return _ESCAPED.sub(lambda match: f"&#{ord(match[0])};", name)


def _file(comment: str, lines: Iterable[str], is_ascii: bool) -> Iterator[str]:
    # networkx would miss a heading that stands right after the byte-order mark.
    first = comment if is_ascii else MARK + (comment or "% UTF-8")
    return joined(f"{line}\r\n" for line in chain([first] if first else [], lines))


PAJEK = Writer("pajek", "Pajek network", ".net", _write_network)
PAJEK_PROJECT = Writer("paj", "Pajek project", ".paj", _write_project)
