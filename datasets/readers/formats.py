"""Which reader a file needs, and reading it with that one."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

from ...algorithms.errors import InputError, look_up
from .metis import METIS
from .options import Reading, ReadOptions, combined, offering
from .reader import File, Reader
from .registry import READERS
from .tabular.table import DELIMITED
from .vosviewer_map import refuse_lone_map


def titled(reading: Reading, filename: str) -> Reading:
    title = reading.network.title or PurePosixPath(filename).stem
    return replace(reading, network=replace(reading.network, title=title))


def read_file(file: File) -> Reading:
    reader = _choose_reader(file)
    encoding = None if reader.binary else file.decoded.encoding
    choices = ReadOptions(format=reader.name, encoding=encoding)
    with offering(choices):
        reading = reader.read(file).with_notes(*() if reader.binary else file.decoded.notes)
    return titled(replace(reading, choices=combined(choices, reading.choices)), file.name)


def _choose_reader(file: File) -> Reader:
    """By the user's choice, then by content, then by suffix; any other text is a table."""
    if file.options.format is not None:
        return look_up(READERS, file.options.format, "format")
    for reader in READERS.values():
        if reader.recognises(file):
            return reader
    refuse_lone_map(file)
    if not file.text.strip():
        raise InputError(f"{file.name} is empty; it needs a row for each edge, or a matrix.")
    if re.match(r"<(!doctype|html|\?xml|svg)", file.head, re.IGNORECASE):
        raise InputError(
            f"{file.name} is a web page, or XML that is not GraphML, GEXF or XGMML. "
            "Download the raw file, or export the network in one of those formats."
        )
    # Programs often call a text file .xls so that Excel opens it.
    by_suffix = (x for x in READERS.values() if file.suffix in x.suffixes and not x.binary)
    # Any list of edges may be called .graph.
    return next((x for x in by_suffix if x is not METIS), DELIMITED)
