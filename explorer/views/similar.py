"""The nodes most like a chosen one, as a ranked list."""

import numpy as np

from ...algorithms.phrases import count, decimal, shortened
from ...algorithms.spectral.similar import Similar
from ..model.colours import Colouring
from ..model.scene import Axis, Frame, Labels, Points, Scene, Segments
from ..pipeline.snapshot import Snapshot
from .shortening import shortened_apart

TITLE = "Similar nodes"


def similar_scene(snapshot: Snapshot, found: Similar | str, frame: Frame) -> Scene:
    if isinstance(found, str):
        return Scene.saying(TITLE, found)
    shown = min(snapshot.settings.panels.top, max(int(frame.height / 16 / frame.scale) - 3, 3))
    nodes, r = found.others[:shown], found.correlations[:shown]
    labels, colouring = snapshot.appearance.texts.labels, snapshot.appearance.nodes
    y, start = np.arange(len(nodes), dtype=np.float64), -1.0 if r.min() < 0 else 0.0
    ticks = {tick: f"{tick:g}" for tick in (-1, -0.5, 0, 0.5, 1) if tick >= start}
    chosen = shortened(labels[found.node] or snapshot.network.names[found.node], 24)
    return Scene(
        TITLE,
        Axis(1.05 * start - 0.01, 1 + 0.17 * (1 - start), "Correlation", ticks, grid=True),
        Axis(
            max(len(y), 4) - 0.4,
            -0.6,
            ticks=dict(enumerate(shortened_apart(list(labels[nodes]), 20))),
        ),
        (
            Segments("stems", 0 * r, y, r, y, 1.5, colour="grey"),
            Points(
                "similar",
                r,
                y,
                10.0,
                colour=colouring.of_nodes(nodes) if isinstance(colouring, Colouring) else "accent",
                tips=snapshot.appearance.texts.tips(nodes),
                members=nodes,
            ),
            Labels("values", np.maximum(r, 0), y, [decimal(x) for x in r], align="left", dx=9),
        ),
        f"Most like {chosen}",
        f"The nodes whose entries in {count(found.eigenvectors, 'eigenvector')} of the random walk "
        f"correlate most with those of {chosen}. Near 1, two nodes lie in the same part of the "
        "network, even if they are not tied.",
    )
