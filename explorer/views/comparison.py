"""The scenes of a comparison: each side's network, and the flows between the sides."""

from dataclasses import replace

import numpy as np

from ...algorithms.phrases import count, decimal
from ...algorithms.registry import METHODS
from ..model.scene import Coded, Frame, Layer, Points, Scene
from ..pipeline.detection import Cut
from ..pipeline.snapshot import Snapshot
from ..studies.compare.comparison import Column, Comparison
from ..studies.compare.side import MethodSide
from .alluvial import alluvial_scene
from .network.view import network_scene

_HELP = (
    "Every side has Explore's layout, and groups that correspond share a colour. A ring marks a "
    "node that {} places otherwise. Drag a node to pin it, scroll to zoom, and hold Shift "
    "to lasso."
)
_ROOM_FOR_LABELS = 1300
"""With fewer square pixels a node, labels would hide the colours, and wait for a zoom."""


def side_scene(snapshot: Snapshot, column: Column, ringed: bool, frame: Frame) -> Scene:
    """Explore's picture of the network, in one side's groups."""
    scene = network_scene(_recoloured(snapshot, column, frame), frame)
    groups = count(column.score.answer.partition.groups, "group")
    headline = f"{groups} · Q = {decimal(column.score.modularity)}"
    if ringed and column.marked.any():
        scene = replace(scene, layers=tuple(_ringed(each, column) for each in scene.layers))
        headline += f" · {column.marked.sum():,} ringed"
    whom = "some other side" if column.is_reference else "the reference"
    return replace(scene, title=column.title, headline=headline, help=_HELP.format(whom))


def flow_scene(comparison: Comparison, frame: Frame) -> Scene:
    columns = comparison.columns.values()
    return alluvial_scene([each.title for each in columns], [c.colouring for c in columns], frame)


def described(comparison: Comparison, ringed: bool) -> str:
    """The opening of an exported figure's caption."""
    network, columns = comparison.network, comparison.columns.values()
    reference = next(column.title for column in columns if column.is_reference)
    sides = [column.score.answer.side for column in columns]
    methods = dict.fromkeys(METHODS[side.name] for side in sides if isinstance(side, MethodSide))
    rings = ", and rings mark the nodes that are placed differently" if ringed else ""
    return " ".join(
        [
            f"{network.title or 'Network'}: {count(network.n_nodes, 'node')} and "
            f"{count(network.n_edges, 'edge')}.",
            *(f"{method.title}: {method.citation.rstrip('.')}." for method in methods),
            f"Colours are matched to those of “{reference}”{rings}.",
        ]
    )


def _recoloured(snapshot: Snapshot, column: Column, frame: Frame) -> Snapshot:
    labels, room = snapshot.settings.style.labels, frame.width * frame.height / frame.scale**2
    if labels == "fit" and not frame.window and room < _ROOM_FOR_LABELS * snapshot.network.n_nodes:
        labels = "none"
    answer, colouring = column.score.answer, column.colouring
    return replace(
        snapshot,
        settings=snapshot.settings.but(coarse=False, labels=labels),
        result=answer.result,
        cut=Cut(answer.partition),
        appearance=replace(snapshot.appearance, groups=colouring, nodes=colouring, edges=None),
        in_giant=None,
        moment=None,
        flow=None,
        links=None,
    )


def _ringed(layer: Layer, column: Column) -> Layer:
    """The rings are the dots' own outlines, so they follow a drag and hide no neighbour."""
    if not isinstance(layer, Points) or layer.name != "nodes":
        return layer
    marked = column.marked[np.asarray(layer.members)]
    ring = np.clip(np.asarray(layer.size) / 6, 0.7, 2.6)
    return replace(
        layer,
        outline=Coded(marked.astype(np.int64), ("paper", "ink")),
        outline_width=np.where(marked, ring, layer.outline_width),
    )
