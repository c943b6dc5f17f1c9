"""Pajek's partitions (.clu) and vectors (.vec), which are joined to a network by order."""

import math
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from ...algorithms.attributes import as_column
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.phrases import count
from .numerals import number
from .reader import File, listed, quoted

SUFFIXES = (".clu", ".vec")
VERTEX = "vertex"
"""The attribute that keeps Pajek's numbering where it differs from the order of the names."""


def holds_values(file: File) -> bool:
    return file.suffix in SUFFIXES or file.head.lower().startswith(("*vertices", "*partition"))


def join_in_order(network: Network, file: File) -> Network:
    lines = list(file.lines(("%", "*")))
    for line, text in lines:
        if math.isnan(number(text)):
            raise file.error(line, f"has {quoted(text)}; each line needs one number.")
    if len(lines) != network.n_nodes:
        raise InputError(
            f"{file.name} has {count(len(lines), 'value')} for {count(network.n_nodes, 'node')}; "
            "it belongs to another network."
        )
    values = as_column([number(text) for _, text in lines])
    vertices = network.attributes.get(VERTEX)
    if vertices is not None and set(vertices.tolist()) == set(range(1, len(lines) + 1)):
        values, order = values[vertices.astype(np.int64) - 1], "by their Pajek numbers"
    else:
        order = f"in the order {listed(list(network.names), 3)}"
    attributes = {**network.attributes, PurePosixPath(file.name).stem: values}
    note = f"Gave the values of {file.name} to the nodes {order}."
    return replace(network, attributes=attributes).with_notes(note)
