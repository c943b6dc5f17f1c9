"""GEXF, Gephi's format, in versions 1.0 to 1.3."""

import re
from dataclasses import replace

from ...algorithms.errors import InputError
from .assembly import assemble
from .edges import Cells, EdgeLog, Edges
from .markup import Element, elements, has_root, inherited, required
from .nodes import Nodes
from .options import Reading
from .reader import File, Reader
from .spells import ALWAYS, EDGE, Spell, TimeReader, joined, shared, weighed, with_spells

_TIME_NOTE = "This network is dynamic. A value that changes keeps its last one in the period shown."
_OWN = ("weight", "label", "kind")
_SPEAKS_OF_TIME = re.compile(r"\s(?:start|end|timestamp|interval)\w{0,4}\s?=")


def _read(file: File) -> Reading:
    nodes, log = Nodes(), EdgeLog(file.name)
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    graph: dict[str, str] | None = None
    usual: str | None = None
    timing = TimeReader(file) if _SPEAKS_OF_TIME.search(file.text) else None
    present: dict[int, list[Spell]] = {}
    spells: list[Spell] = []
    numbers: list[int] = []
    for tag, line, element in elements(file, "attribute", "node", "edge", "graph"):
        if tag == "graph":
            usual = None
            graph = {name: element.get(name, "") for name in ("name", "mode", "defaultedgetype")}
        elif tag == "attribute":
            kind = "edge" if inherited(element, "attributes", "class") == "edge" else "node"
            key = element.get("id", "")
            titles[kind, key] = element.get("title") or key
            changing = inherited(element, "attributes", "mode") == "dynamic"
            if kind == "edge" and changing and "weight" in (key, titles[kind, key].lower()):
                titles[kind, key] = "weight"  # It takes the place of the edge's fixed weight.
            if (default := element.findtext("{*}default")) and len(defaults[kind]) < 100:
                defaults[kind][titles[kind, key]] = default.strip()
        elif tag == "node":
            node = nodes.declare(required(file, line, element, "id"))
            parent = element.get("pid") or inherited(element, "node", "id")
            own = {"label": element.get("label"), "parent": parent}
            nodes.describe(node, own | defaults[tag] | _values(element, tag, titles))
            if timing and (own_spells := timing.spells(element, line)):
                present[node] = joined(own_spells)
            if (position := element.find("{*}position")) is not None:
                nodes.locate(node, position.get("x"), position.get("y"))
        else:
            source, target = (required(file, line, element, end) for end in ("source", "target"))
            usual = inherited(element, "graph", "defaultedgetype") if usual is None else usual
            kind = element.get("type") or usual
            values = {**defaults[tag], **{x: text for x, text in element.items() if x in _OWN}}
            if len(element):
                values |= _values(element, tag, titles)
            ends, arrow = (nodes.add(source), nodes.add(target)), kind.lower() == "directed"
            if timing is None:
                log.add(*ends, line, arrow, values)
                continue
            weights = _weights(element, line, titles, timing) if len(element) else []
            own_spells = joined(timing.spells(element, line) or [x for x, _ in weights]) or [ALWAYS]
            both = shared(*(present.get(end, [ALWAYS]) for end in ends))
            number = numbers[-1] + 1 if numbers else 1
            for spell, weight in weighed(shared(own_spells, both) or own_spells, weights, timing):
                log.add(
                    *ends, line, arrow, values if weight is None else values | {"weight": weight}
                )
                spells.append(spell)
                numbers.append(number)
    if graph is None:
        raise InputError(f"{file.name} has no <graph>, so it is not GEXF.")
    # Gephi leaves out a weight of 1, which is GEXF's default.
    log.fill("weight", "1")
    edges = log.finish(graph["defaultedgetype"] == "directed")
    notes = [_TIME_NOTE] if graph["mode"] == "dynamic" else []
    dated = edges if timing is None else _dated(edges, spells, numbers, timing)
    reading = assemble(nodes, dated, file.options, title=graph["name"], notes=notes)
    if dated is edges:
        return reading
    return replace(reading, network=with_spells(reading.network))


def _weights(
    edge: Element, line: int, titles: dict[tuple[str, str], str], timing: TimeReader
) -> list[tuple[Spell, str]]:
    """Each value of a weight that changes, with when it holds, in order of time."""
    found = [
        (spell, value.get("value") or "")
        for holder in edge.iterchildren("{*}attvalues")
        for value in holder
        if titles.get(("edge", value.get("for") or value.get("id") or "")) == "weight"
        for spell in timing.spells(value, line)
    ]
    return sorted(found, key=lambda each: each[0])


def _dated(edges: Edges, spells: list[Spell], numbers: list[int], timing: TimeReader) -> Edges:
    """With the rows' times as columns. An edge without any is there from the first time on."""
    if all(spell == ALWAYS for spell in spells):
        return edges
    times: dict[str, Cells] = {"time": [timing.cell(start) for start, _ in spells]}
    if any(start != end for start, end in spells):
        times = {"start": [timing.cell(max(start, timing.first)) for start, _ in spells]}
        times["end"] = [timing.cell(end) for _, end in spells]
    if len(set(numbers)) < len(numbers):
        times[EDGE] = numbers
    return replace(edges, columns={**edges.columns, **times})


def _values(element: Element, kind: str, titles: dict[tuple[str, str], str]) -> dict[str, str]:
    values = {}
    for holder in element.iterchildren("{*}attvalues"):
        for value in holder:
            key = value.get("for") or value.get("id") or ""
            values[titles.get((kind, key), key)] = value.get("value") or ""
    return values


GEXF = Reader("gexf", "GEXF (Gephi)", (".gexf",), lambda file: has_root(file, "gexf"), _read)
