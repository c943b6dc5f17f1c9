"""Dots that each stand for a node."""

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.result import Result
from ...model.colours import Colouring
from ...model.scene import Frame, Points
from ..sampling import evenly

_MOST_DOTS = 3000


def node_dots(
    result: Result, colouring: Colouring, frame: Frame, nodes: Ints, x: Floats, y: Floats, tip: str
) -> Points:
    """Nodes in their groups' colours, paler where uncertain, and thinned out if very many.

    `tip` is formatted with a node's `x`, `y` and `certainty`, and follows its name.
    """
    shown = evenly(np.arange(len(nodes)), _MOST_DOTS)
    nodes, x, y = nodes[shown], x[shown], y[shown]
    certainty = np.ones(len(nodes)) if result.certainty is None else result.certainty[nodes]
    size = float(np.clip(0.14 * frame.width / np.sqrt(len(nodes)), 3, 10))
    return Points(
        "nodes",
        x,
        y,
        size,
        outline_width=0.5 if len(nodes) < 80 else 0.0,
        colour=colouring.of_nodes(nodes),
        alpha=0.3 + 0.7 * certainty,
        tips=[
            f"{result.network.names[node]}\n{tip.format(x=across, y=up, certainty=sure)}"
            for node, across, up, sure in zip(nodes, x, y, certainty, strict=True)
        ],
        members=nodes,
    )
