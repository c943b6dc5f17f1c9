"""A CSV edge list that carries the whole network.

Node attributes are pairs of columns, such as source_group and target_group, and an isolated
node is a row with no target.
"""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from .blocks import MARK, all_ascii, joined
from .contents import Contents, Value, Writer, text

_NEEDS_QUOTES = re.compile(r'[,;|"\s]|^[#%/]|^(NA|N/A|[Nn]a[Nn]|NULL|null|None|<NA>|\\N)$')
_WHOLE_WITH_POINT = re.compile(r"-?\d+\.0")


def _write(contents: Contents) -> Iterator[str]:
    return joined(_lines(contents))


def _lines(contents: Contents) -> Iterator[str]:
    network = contents.network
    columns = [*contents.attributes, *("xy" if contents.located else "")]
    names, described = [], []
    for name, values in contents.flat_nodes():
        names.append(f'"{name}"' if _WHOLE_WITH_POINT.fullmatch(name) else _cell(name))
        described.append(_cells(values, columns))
    # Gephi takes the direction from "type", unless the edges have a type of their own.
    typed = "type" in map(str.lower, contents.edge_attributes)
    kind = (("Undirected", "Directed"), ("false", "true"))[typed][network.directed]
    header = ["source", "target", *["weight"] * contents.weighted, "directed" if typed else "type"]
    header += contents.edge_attributes
    header += [f"{end}_{name}" for end in ("source", "target") for name in columns]
    texts = [x.array for x in contents.edge_attributes.values() if x.kind == "string"]
    mark = "" if all_ascii(chain(header, names, described, *texts)) else MARK
    yield mark + ",".join(map(_cell, header)) + "\n"
    own = list(contents.edge_attributes)
    for source, target, weight, values in contents.edges():
        tie = f"{text(weight)},{kind}{_cells(values, own)}" if contents.weighted else kind
        yield f"{names[source]},{names[target]},{tie}{described[source]}{described[target]}\n"
    for node in np.flatnonzero(network.degree == 0).tolist():
        tie = "," * (2 + contents.weighted) + kind + "," * len(own)
        yield f"{names[node]}{tie}{described[node]}{',' * len(columns)}\n"


def _cells(values: dict[str, Value], columns: list[str]) -> str:
    found = (values.get(column, "") for column in columns)
    return "".join([f",{_cell(x) if isinstance(x, str) else text(x)}" for x in found])


def _cell(value: str) -> str:
    """Quotes also keep #tag from looking like a comment, and NA from no value."""
    return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value


CSV = Writer("csv", "CSV edge list", ".csv", _write, repeats_edges=True)
