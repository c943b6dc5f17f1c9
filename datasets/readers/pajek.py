"""Pajek networks (.net) and projects (.paj), with their partitions and vectors."""

import math
import re
from dataclasses import dataclass, field, replace
from itertools import dropwhile

import numpy as np

from ...algorithms.errors import InputError
from ...algorithms.names import natural_order
from ...algorithms.phrases import count
from .assembly import assemble
from .edges import EdgeLog, Edges
from .limits import check_cells
from .nodes import Nodes, unescaped
from .numerals import number
from .options import Reading
from .pajek_values import VERTEX
from .parts import read_part
from .reader import File, Reader, listed, quoted
from .spells import EDGE, with_spells
from .tabular.delimited import words

_TIES = ("arcs", "edges", "links", "arcslist", "edgeslist", "matrix")
_VALUES = ("partition", "vector")
_OBJECTS = ("network", *_VALUES, "permutation", "cluster", "hierarchy")
_HEADING = re.compile(r"\*\s*([A-Za-z]*)\s*(.*)")
_START = re.compile(rf"^\*\s*(vertices|{'|'.join(_OBJECTS)})\b", re.IGNORECASE | re.MULTILINE)
_DRAWING = re.compile(r"[a-z]{1,2}\d?|fos|font|lphi|\[.*")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_KEPT = {"ic": "colour", "c": "colour", "l": "label"}
_STYLE = re.compile(r"[abhk][12cpw]?|[pqrsw]|l[acpr]|l?phi|[xy]_fact|(s_)?size|sh|fos|font|url")
_RELATION = re.compile(r':\s*(\d+)\s*"?([^"]*)')
_TIMES = re.compile(r"\[[\d\s,*-]+\]$")
_SPELL = re.compile(r"(\d+)(?: ?- ?(\d+|\*))?")
_COMMUNITY = re.compile(r"% (community): ([\d ]+)\n")
_MISSING = 999_999_997


@dataclass
class _Section:
    kind: str
    argument: str
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


@dataclass
class _Object:
    """A network, partition or the like: a heading and the sections below it."""

    kind: str
    name: str
    sections: list[_Section] = field(default_factory=list)


def _read(file: File) -> Reading:
    objects = _objects(file)
    networks: dict[str, _Object] = {}
    for each in objects:
        if each.kind == "network" and not _lacks_network(each):
            fresh = each.name and each.name not in networks
            networks[each.name if fresh else f"network {len(networks) + 1}"] = each
    if not networks:
        raise InputError(
            f"{file.name} holds no network. If it is a partition or a vector, "
            "open the network first and add this as its node table."
        )
    return read_part(networks, "network", lambda x: _read_network(file, x, objects), file.options)


def _lacks_network(network: _Object) -> bool:
    """A .clu or .vec file is a lone *Vertices section with one value a line."""
    if len(network.sections) != 1:
        return not network.sections
    cells = [text for _, text in network.sections[0].rows]
    counted = cells == [str(vertex + 1) for vertex in range(len(cells))]
    return not counted and all(len(cell.split()) == 1 for cell in cells)


def _objects(file: File) -> list[_Object]:
    objects = [_Object("network", "")]
    for line, text in file.lines(("%", "#", "/*")):
        if heading := text[0] == "*" and _HEADING.fullmatch(text):
            kind = heading[1].lower()
            if kind in _OBJECTS:
                objects.append(_Object(kind, unescaped(heading[2].strip('"'))))
            else:
                objects[-1].sections.append(_Section(kind, heading[2], line))
        elif objects[-1].sections:
            objects[-1].sections[-1].rows.append((line, text))
    return objects


def _read_network(file: File, network: _Object, objects: list[_Object]) -> Reading:
    known = [section for section in network.sections if section.kind in ("vertices", *_TIES)]
    vertices, *ties = known or network.sections
    for section in (vertices, *ties):
        if (section.kind == "vertices") != (section is vertices):
            raise file.error(section.line, "is out of place: a network starts with one *Vertices.")
    nodes, first_mode = _vertices(file, vertices)
    log = EdgeLog(file.name)
    headings = [_RELATION.match(section.argument) for section in ties]
    names = {match[1]: match[2].strip() for match in headings if match and match[2].strip()}
    for section, match in zip(ties, headings, strict=True):
        relation = {"relation": names.get(match[1], match[1])} if match else {}
        if section.kind == "matrix":
            _add_matrix(file, section, len(nodes), first_mode, log, relation)
        else:
            _add_ties(file, section, nodes, log, relation, names)
    log.fill("weight", "1")
    _add_values(file, nodes, objects)
    labels = [nodes.labels.get(node, name) for name, node in nodes.index.items()]
    if nodes.labels and (np.diff(natural_order(labels)) < 0).any():
        nodes.attributes[VERTEX] = {node: node + 1 for node in range(len(nodes))}
    relations = list(dict.fromkeys(x.argument for x in ties if x.argument.startswith(":")))
    notes = [f"Merged {count(len(relations), 'relation')}."] if len(relations) > 1 else []
    if unknown := [f"*{x.kind}" for x in network.sections if x.kind not in ("vertices", *_TIES)]:
        notes.append(f"Left out sections of unknown meaning: {listed(unknown)}.")
    edges = log.finish([section.kind for section in ties] == ["arcs"])
    reading = assemble(nodes, edges, file.options, title=network.name, notes=notes)
    is_timed = EDGE in edges.columns
    return replace(reading, network=with_spells(reading.network)) if is_timed else reading


def _vertices(file: File, section: _Section) -> tuple[Nodes, int]:
    """The nodes, and how many are of the first mode (0 in a one-mode network)."""
    sizes = section.argument.partition("%")[0].split()[:2] or [str(len(section.rows))]
    size, *first_mode = (file.size(word, section.line) for word in sizes)
    rows = [(line, words(text)) for line, text in section.rows]
    first = 0 if rows and rows[0][1][0] == "0" else 1
    nodes = Nodes({str(node + first): node for node in range(size)})
    for line, (name, *rest) in rows:
        node = _vertex(file, nodes, name, line)
        if not (rest and '"' in section.rows[0][1]):
            rest = _with_spaced_label(rest)
        if rest:
            nodes.describe(node, {"label": unescaped(rest[0])})
        if len(rest) > 2 and not math.isnan((x := number(rest[1])) + (y := number(rest[2]))):
            nodes.locate(node, x, y, downward=True)
        if len(rest) > 2:
            nodes.describe(node, _parameters(list(dropwhile(_is_placement, rest[1:]))))
    if first_mode and 0 < first_mode[0] < size:
        nodes.mark_modes(first_mode[0])
        return nodes, first_mode[0]
    return nodes, 0


def _is_placement(word: str) -> bool:
    return word in _SHAPES or word[:1] in "0123456789.-+"


def _parameters(cells: list[str]) -> dict[str, str]:
    """The pairs of name and value that end a line: Pajek's own, and networkx's attributes."""
    cells = [cell for cell in cells if cell not in _SHAPES] if len(cells) % 2 else cells
    pairs = zip(cells[0::2], cells[1::2], strict=False)
    return {
        _KEPT.get(name, name): unescaped(value)
        for name, value in pairs
        if name[:1].isalpha() and (name in _KEPT or not _STYLE.fullmatch(name))
    }


def _with_spaced_label(rest: list[str]) -> list[str]:
    """Capitalised words with nothing after them are one label that lacks its quotes."""
    return [" ".join(rest)] if len(rest) > 1 and all(x[:1].isupper() for x in rest) else rest


def _vertex(file: File, nodes: Nodes, word: str, line: int) -> int:
    node = nodes.index.get(word)
    if node is None and (node := nodes.index.get(word.lstrip("0"))) is None:
        raise file.error(
            line, f"refers to vertex {quoted(word)}, but *Vertices declares {len(nodes):,}."
        )
    return node


def _add_ties(
    file: File,
    section: _Section,
    nodes: Nodes,
    log: EdgeLog,
    relation: dict[str, str],
    names: dict[str, str],
) -> None:
    arrow = section.kind.startswith("arcs")
    for line, text in section.rows:
        cells, values = words(text) if '"' in text else text.split(), relation
        if cells[0].endswith(":") and len(cells) > 1:
            numbered = cells.pop(0)[:-1]
            values = {"relation": names.get(numbered, numbered)}
        source = _vertex(file, nodes, cells[0], line)
        if section.kind.endswith("list"):
            for cell in cells[1:]:
                log.add(source, _vertex(file, nodes, cell, line), line, arrow, values)
        elif len(cells) < 2:
            raise file.error(line, f"has only {quoted(text)}; an edge needs two vertices.")
        else:
            weighed = len(cells) > 2 and not _DRAWING.fullmatch(cells[2])
            if len(cells) > 2 + weighed:
                values = values | _parameters(cells[2 + weighed :])
            if weighed:
                values = {"weight": cells[2], **values}
            target = _vertex(file, nodes, cells[1], line)
            for spell in _times(text, line) if text.endswith("]") else [{}]:
                log.add(source, target, line, arrow, values | spell)


def _times(text: str, line: int) -> list[dict[str, str]]:
    """The spells of a list such as [1-3,7], in which * is no end."""
    match = _TIMES.match(text, max(text.rfind("["), 0))
    spells = _SPELL.findall(match[0]) if match else []
    number = {EDGE: str(line)} if len(spells) > 1 else {}
    found = [{"start": start, "end": (end or start).strip("*"), **number} for start, end in spells]
    return found or [{}]


def _numbers(file: File, section: _Section) -> list[float]:
    return [file.number(word, line) for line, text in section.rows for word in text.split()]


def _add_matrix(
    file: File,
    section: _Section,
    size: int,
    first_mode: int,
    log: EdgeLog,
    relation: dict[str, str],
) -> None:
    height, width = first_mode or size, size - first_mode
    check_cells(height * width, file.name)
    cells = _numbers(file, section)
    if len(cells) != height * width:
        raise file.error(
            section.line, f"starts a matrix of {height} by {width} but {len(cells):,} cells follow."
        )
    matrix = np.reshape(cells, (height, width))
    rows, columns = np.nonzero(matrix)
    build = Edges.of_cells if first_mode else Edges.of_matrix
    edges = build(rows, columns + first_mode, matrix[rows, columns], file.name)
    ties = zip(edges.source.tolist(), edges.target.tolist(), edges.columns["weight"], strict=True)
    for source, target, weight in ties:
        log.add(source, target, section.line, bool(edges.arrows), {"weight": weight, **relation})


def _add_values(file: File, nodes: Nodes, objects: list[_Object]) -> None:
    """Partitions and vectors of the network's size become attributes."""
    columns = [
        (each.name or each.kind, _numbers(file, each.sections[0]))
        for each in objects
        if each.kind in _VALUES and each.sections
    ]
    if comment := _COMMUNITY.match(file.text):
        columns.append((comment[1], [number(word) for word in comment[2].split()]))
    for name, values in columns:
        if len(values) == len(nodes):
            known = (math.nan if _MISSING <= x <= _MISSING + 2 else x for x in values)
            nodes.attributes[re.sub(r"\.(clu|vec)$", "", name)] = dict(enumerate(known))


def _recognises(file: File) -> bool:
    return bool(_START.match(file.head) or (file.suffix == ".net" and _START.search(file.head)))


PAJEK = Reader("pajek", "Pajek", (".net", ".paj"), _recognises, _read)
