"""Writing a network, with its groups and positions, for other programs."""

import os
from collections.abc import Iterator
from pathlib import Path

from ...algorithms.arrays import Floats
from ...algorithms.errors import look_up
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.progress import SILENT, Progress
from .atomic import write_atomically
from .contents import Contents, Writer
from .cytoscape import CX2, CYJS, XGMML
from .drawing import Styling
from .edge_list import CSV
from .gml import GML
from .markup import GEXF, GRAPHML
from .node_link import JSON
from .pajek import PAJEK, PAJEK_PROJECT

__all__ = ["WRITERS", "Writer", "write_blocks", "write_bytes", "write_path"]

WRITERS = {
    writer.name: writer
    for writer in (CSV, GRAPHML, GEXF, GML, XGMML, CX2, CYJS, PAJEK, PAJEK_PROJECT, JSON)
}


def write_blocks(
    network: Network,
    format: str,
    partition: Partition | None = None,
    positions: Floats | None = None,
    styling: Styling | None = None,
    progress: Progress = SILENT,
) -> Iterator[bytes]:
    """The network's file in pieces, with the groups in the node attribute `community`.

    Groups count from 1 and the background is 0. Without `positions`, stored ones are written.
    """
    writer = look_up(WRITERS, format, "format")
    contents = Contents.of(writer, network, partition, positions, styling, progress)
    return map(str.encode, writer.write(contents))


def write_bytes(
    network: Network,
    format: str,
    partition: Partition | None = None,
    positions: Floats | None = None,
    styling: Styling | None = None,
) -> bytes:
    return b"".join(write_blocks(network, format, partition, positions, styling))


def write_path(
    network: Network,
    path: str | os.PathLike[str],
    partition: Partition | None = None,
    positions: Floats | None = None,
    styling: Styling | None = None,
    progress: Progress = SILENT,
) -> None:
    """Write in the format that the path's suffix names."""
    formats = {writer.suffix: writer.name for writer in WRITERS.values()}
    format = look_up(formats, Path(path).suffix.lower(), "network format with the suffix")
    write_atomically(path, write_blocks(network, format, partition, positions, styling, progress))
