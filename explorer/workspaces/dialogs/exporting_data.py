"""The Export dialog's Data tab: the groups, the network and the tree, for other programs."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.hierarchy import Hierarchy
from ....algorithms.partition import Partition
from ....algorithms.progress import Progress
from ....algorithms.tree_export import linkage, newick
from ....datasets.writers import WRITERS, write_blocks
from ....datasets.writers.tables import table_blocks
from ...app.app import App
from ...app.downloads import Maker
from ...model.tables import node_table
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.controls import hint
from ...views.look import screen_look

_NETWORK = (
    "As it is on screen, with each node's group in the attribute “community”. Positions, colours "
    "and sizes reach Gephi best as GEXF, and Cytoscape as XGMML."
)


def data_tab(app: App, snapshot: Snapshot | None) -> Child:
    if snapshot is None or snapshot.unfinished:
        return hint("The groups are still being found.")
    network, tree = snapshot.network, snapshot.result.hierarchy
    style, partition = snapshot.settings.style, snapshot.partition
    if style.named or (
        style.renamed and dict(style.renamed).keys() & snapshot.appearance.groups.keys
    ):
        partition = replace(partition, names=tuple(snapshot.appearance.groups.names))
    files = [
        _file(
            app,
            writer.title,
            file_name(network.title, writer.suffix[1:]),
            partial(_network_file, snapshot, name, partition),
        )
        for name, writer in WRITERS.items()
    ]
    groups = file_name(f"{network.title} groups", "csv")
    return (
        html("h3", "The groups"),
        html(".tiles", _file(app, "Each node's group", groups, partial(_groups_file, snapshot))),
        html("h3", "The network"),
        hint(_NETWORK),
        html(".tiles", files),
        html("h3", "The tree"),
        hint("This method gives one partition and no tree.") if tree is None else _trees(app, tree),
    )


def file_name(words: str, suffix: str) -> str:
    stem = re.sub(r"\W+", "-", words.lower())[:80].strip("-")
    return f"{stem or 'network'}.{suffix}"


def _trees(app: App, tree: Hierarchy) -> Child:
    name = partial(file_name, f"{tree.network.title} tree")
    return (
        hint("In the linkage matrix, leaf i is node i of the GraphML or JSON file, from 0."),
        html(
            ".tiles",
            _file(app, "Newick", name("nwk"), lambda progress: newick(tree, progress).encode()),
            _file(app, "SciPy linkage", name("npy"), partial(_linkage_file, tree)),
        ),
    )


def _file(app: App, title: str, name: str, make: Maker) -> Element:
    return html(
        "button.tile",
        html("strong", title),
        html("span.hint", name),
        key=title,
        type="button",
        on_click=lambda _: app.save(name, make),
    )


def _groups_file(snapshot: Snapshot, progress: Progress) -> Iterator[bytes]:
    table = node_table(snapshot.network, snapshot.partition, snapshot.appearance.groups.names, {})
    return table_blocks({"groups": {x: table[x] for x in ("name", "group")}}, "csv", progress)


def _network_file(
    snapshot: Snapshot, format: str, partition: Partition, progress: Progress
) -> Iterator[bytes]:
    look = screen_look(snapshot)
    if snapshot.time is not None:
        # On screen a group keeps its number from window to window, whatever its size.
        partition = replace(partition, names=tuple(snapshot.appearance.groups.names))
    return write_blocks(snapshot.network, format, partition, snapshot.positions, look, progress)


def _linkage_file(tree: Hierarchy, progress: Progress) -> bytes:
    stream = io.BytesIO()
    np.save(stream, linkage(tree, progress))
    return stream.getvalue()
