"""The selected nodes on the alluvial diagram over time."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ...model.scene import Boxes, Focus, Layer, Lines, Points
from ...pipeline.streams import SMALLER
from ..ribbons import bands, block_layer, curves
from .stream_diagram import Diagram, diagram_floor

_MOST_PATHS = 3


def highlight_layers(diagram: Diagram, kept: tuple[Layer, ...], focus: Focus) -> list[Layer]:
    """A veil, and over it the paths of a few nodes, or the ribbons as far as many fill them."""
    frame, lit = diagram.frame, np.flatnonzero(focus.nodes)
    sides = np.array([[0], [frame.width], [diagram_floor(frame) - 3], [frame.height]])
    above = [replace(each, name=f"lit {each.name}", tips=None, members=None) for each in kept]
    if len(lit) <= _MOST_PATHS:
        return [Boxes("veil", *sides, colour="paper", alpha=0.45), *_paths(diagram, lit), *above]
    heights = [flow.lit_heights(focus.nodes, diagram.unit) for flow in diagram.flows]
    parts = []
    for stack in diagram.stacks:
        sizes = np.bincount(stack.block[lit] + 1, minlength=SMALLER + 2)[1:]
        tops = stack.tops - diagram.unit * (stack.sizes - sizes) / 2
        parts.append(replace(stack, sizes=sizes, tops=tops))
    blocks = block_layer(parts, diagram.unit)
    return [
        Boxes("veil", *sides, colour="paper", alpha=0.72),
        bands("lit ribbons", diagram.flows, heights, 0.75),
        replace(blocks, name="lit blocks", tips=None, members=None),
        *above,
    ]


def _paths(diagram: Diagram, nodes: Ints) -> list[Layer]:
    lines: dict[bool, list[tuple[Floats, Floats]]] = {True: [], False: []}
    dots = []
    for turn, node in enumerate(nodes.tolist()):
        blocks, offset = diagram.streams.blocks[:, node], 4 * (turn - (len(nodes) - 1) / 2)
        stops = [
            (at, (stack.left + stack.right) / 2, diagram.middle(at, blocks[at]) + offset)
            for at, stack in enumerate(diagram.stacks)
            if blocks[at] >= 0
        ]
        dots += [stop[1:] for stop in stops]
        for (first, left, start), (second, right, end) in pairwise(stops):
            x, (y,) = curves(left, right, np.array([start]), np.array([end]))
            lines[second == first + 1].append((x, y))
    size = 6.0 if len(diagram.stacks) <= 40 else 2.0
    x, y = np.reshape(dots, (-1, 2)).T
    return [
        Lines("path", [x for x, _ in lines[True]], [y for _, y in lines[True]]),
        Lines(
            "absences", [x for x, _ in lines[False]], [y for _, y in lines[False]], dash="dotted"
        ),
        Points("stops", x, y, size, outline="ink", outline_width=1.5, colour="paper"),
    ]
