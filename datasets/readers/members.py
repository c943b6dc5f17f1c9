"""A zip archive as a network: its file of edges or its waves, joined to its node tables."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

from ...algorithms.errors import InputError, look_up
from . import pajek_values
from .archives import Archive, decompressed
from .formats import read_file, titled
from .netzschleuder import NETZSCHLEUDER
from .node_table import NODE_PART, join_nodes
from .options import Reading, ReadOptions, offering
from .parquet import PARQUET
from .reader import File, listed, quoted
from .registry import READERS
from .spreadsheet import EDGE_PART, WORKBOOK
from .tabular.table import DELIMITED
from .vosviewer_map import MAP_NAME
from .waves import read_waves, unread_note

_CLUTTER = re.compile(r"(^|/)(\.|__MACOSX|readme|licen[cs]e|meta\.)", re.IGNORECASE)
_TABLES = (DELIMITED, WORKBOOK, PARQUET, NETZSCHLEUDER)


def read_archive(file: File) -> Reading:
    archive = Archive(file.data, file.name)
    members = sorted(name for name in archive.names if not _CLUTTER.search(name))
    if not members:
        raise InputError(f"{file.name} holds no network file.")
    if len(members) == 1:
        inner = None if file.options.part == members[0] else file.options.part
        return _read_member(archive, members[0], replace(file.options, part=inner))
    part = file.options.part or max(members, key=_rank)
    with offering(ReadOptions(part=part), parts=tuple(members)):
        look_up(dict.fromkeys(members), part, "file in the archive called")
        read, options = [part], replace(file.options, part=None, waves=None)

        def read_one(at: int, options: ReadOptions) -> Reading:
            return _read_member(archive, read[at], options)

        if file.options.waves:
            read = [name for name in members if _is_like(name, part)]
            reading = titled(read_waves(read, read_one, options), file.name)
        else:
            reading = read_one(0, options)
    network, unread = reading.network, []
    for member in (name for name in members if name not in read):
        if _describes_nodes(member, part, members):
            try:
                network = join_nodes(
                    network, archive.read(member), PurePosixPath(member).name, options=file.options
                )
                network = network.with_notes(f"Joined the node table {quoted(member)}.")
            except InputError as error:
                network = network.with_notes(f"Left out {quoted(member)}. {error}")
        else:
            unread.append(member)
    if unread and file.options.waves:
        network = network.with_notes(f"Did not read {listed(unread)}.")
    elif unread and file.options.part is None:
        network = network.with_notes(unread_note(part, unread))
    choices = replace(reading.choices, part=part)
    return replace(reading, network=network, choices=choices, parts=tuple(members))


def _read_member(archive: Archive, member: str, options: ReadOptions) -> Reading:
    return read_file(decompressed(File(archive.read(member), PurePosixPath(member).name, options)))


def _is_like(member: str, edges: str) -> bool:
    """Whether a member is another file of edges, of the same format."""
    same = PurePosixPath(member.lower()).suffix == PurePosixPath(edges.lower()).suffix
    return same and _rank(member) == _rank(edges)


def _rank(member: str) -> tuple[bool, bool, bool]:
    """A file in a network format first, then one called edges, then any table but of nodes."""
    path = PurePosixPath(member.lower())
    formats = [reader for reader in READERS.values() if path.suffix in reader.suffixes]
    return (
        bool(formats) and formats[0] not in _TABLES and path.suffix != ".json",
        bool(re.search(EDGE_PART, path.name)),
        bool(formats) and not re.search(f"{NODE_PART}|{MAP_NAME}", path.name),
    )


def _describes_nodes(member: str, edges: str, members: list[str]) -> bool:
    """Whether a member is a node table and, among several networks, belongs to this one."""
    path, other = PurePosixPath(member.lower()), PurePosixPath(edges.lower())
    if path.suffix in pajek_values.SUFFIXES:
        alone = sum(name.lower().endswith(".net") for name in members) == 1
        return other.suffix == ".net" and (alone or path.stem.startswith(other.stem))
    if re.search(MAP_NAME, path.name):
        return "network" in other.name and str(other).startswith(str(path).rpartition("map")[0])
    if not re.search(NODE_PART, path.name) or re.search(EDGE_PART, path.name):
        return False
    alone = sum(bool(re.search(NODE_PART, PurePosixPath(x.lower()).name)) for x in members) == 1
    kind = f"({NODE_PART}|{EDGE_PART})[a-z]*"
    return alone or re.sub(kind, "", str(path)) == re.sub(kind, "", str(other))
