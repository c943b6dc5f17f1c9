"""The alluvial diagram: a column of groups for each division, and ribbons of shared nodes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ...algorithms.arrays import Bools, Ints
from ...layouts.text_widths import text_widths
from ..model.colours import Colouring
from ..model.scene import Axis, Boxes, Focus, Frame, Labels, Layer, Scene
from .ribbons import Ribbons, Stack, bands, block_layer, ribbon_layer, sums_before
from .shortening import fitted

_TITLE = "Alluvial diagram"
_HELP = (
    "Each column is one side, and each block one of its groups, as tall as it is large. A ribbon "
    "carries the nodes that two groups share, so a ribbon that forks is a group that the next "
    "side splits. Click a block or a ribbon to select its nodes."
)
_MOST_BLOCKS = 48
_BAR, _MARGIN, _TYPE = 13.0, 8.0, 11.0


def alluvial_scene(
    titles: Sequence[str], colourings: Sequence[Colouring], frame: Frame, among: Bools | None = None
) -> Scene:
    """With `among`, the colourings are of only those nodes of the network.

    Cost: O(nodes log nodes) for each column.

    Reference: Rosvall and Bergstrom, "Mapping change in large networks" (2010).
    """
    if len(colourings) < 2:
        return Scene.saying(_TITLE, "The diagram appears once two sides have their groups.")
    stacks, unit = _stacks(titles, colourings, frame)
    if among is not None:
        place = np.cumsum(among) - 1
        stacks = [replace(s, block=np.where(among, s.block[place], -1)) for s in stacks]
    flows = [Ribbons.between(start, end, unit) for start, end in pairwise(stacks)]
    ribbons = ribbon_layer(flows, [unit * flow.sizes for flow in flows], 0.4)
    labels = [_names(stacks, at, unit, frame) for at in range(len(stacks))]
    return Scene(
        _TITLE,
        Axis(0, frame.width, visible=False),
        Axis(0, frame.height, visible=False),
        (ribbons, block_layer(stacks, unit), *labels, _headings(stacks, frame)),
        help=_HELP,
        margins=(0, 0, 0, 0),
        highlight=partial(_highlight, flows, unit, labels),
    )


def _pooled(colouring: Colouring, most: int) -> tuple[Ints, list[str], list[str]]:
    """Each node's block, and the blocks' names and colours. The smallest groups share one."""
    labels, n_groups = colouring.labels, len(colouring.names)
    by_size = np.argsort(-np.bincount(labels[labels >= 0], minlength=n_groups), kind="stable")
    kept = by_size if n_groups <= most else by_size[: most - 1]
    names = [colouring.names[group] for group in kept.tolist()]
    colours = [colouring.colours[group] for group in kept.tolist()]
    blocks = np.full(n_groups + 1, len(kept))
    blocks[kept] = np.arange(len(kept))
    if len(kept) < n_groups:
        names, colours = [*names, f"{n_groups - len(kept):,} smaller groups"], [*colours, "edge"]
    if (labels < 0).any():
        blocks[-1] = len(names)
        names.append("Unknown or background" if colouring.title else "Background")
        colours.append("grey")
    return blocks[labels], names, colours


def _untangled(blocks: list[Ints]) -> list[Ints]:
    """Each block's rank from the top, by the median rank of its nodes in a neighbouring column."""
    ranks = [np.arange(each.max() + 1) for each in blocks]
    forward = list(pairwise(range(len(blocks))))
    for fixed, moved in (*forward, *(pair[::-1] for pair in forward[::-1]), *forward):
        beside = ranks[fixed][blocks[fixed]]
        pulls = [beside[blocks[moved] == each] for each in range(len(ranks[moved]))]
        keys = [(np.median(pull), pull.mean()) for pull in pulls]
        ranks[moved] = np.argsort(np.lexsort((ranks[moved], *np.transpose(keys)[::-1])))
    return ranks


def _stacks(
    titles: Sequence[str], colourings: Sequence[Colouring], frame: Frame
) -> tuple[list[Stack], float]:
    """The columns, and the height of one node."""
    top = frame.height - 2.2 * _TYPE * frame.scale
    room = max(top - _MARGIN, 10.0)
    pooled = [_pooled(each, int(np.clip(room / 6, 4, _MOST_BLOCKS))) for each in colourings]
    gaps = max(len(names) for _, names, _ in pooled) - 1
    gap = min(9.0, 0.22 * room / max(gaps, 1))
    unit = (room - gap * gaps) / len(colourings[0].labels)
    lefts = np.linspace(_MARGIN, frame.width - _MARGIN - _BAR, len(pooled)).tolist()
    ranks, stacks = _untangled([block for block, _, _ in pooled]), []
    for title, (block, names, colours), rank, left in zip(
        titles, pooled, ranks, lefts, strict=True
    ):
        sizes = np.bincount(block)
        above = unit * sums_before(sizes, np.argsort(rank)) + gap * (
            rank + (gaps + 1 - len(names)) / 2
        )
        stacks.append(Stack(title, block, names, colours, sizes, left, left + _BAR, top - above))
    return stacks, unit


def _names(stacks: list[Stack], position: int, unit: float, frame: Frame) -> Labels:
    """Beside each block that is tall enough: to its right, but in the last column to its left."""
    stack, size, last = stacks[position], _TYPE * frame.scale, position == len(stacks) - 1
    span = stacks[1].left - stacks[0].left - _BAR
    room = span / (2 if position >= len(stacks) - 2 else 1) - 5
    tall = np.flatnonzero(unit * stack.sizes >= 0.9 * size)
    return Labels(
        f"names {position + 1}",
        np.full(len(tall), stack.left - 4 if last else stack.left + _BAR + 4),
        (stack.tops - unit * stack.sizes / 2)[tall],
        [fitted(stack.names[each], room, size) for each in tall.tolist()],
        _TYPE,
        "right" if last else "left",
    )


def _headings(stacks: list[Stack], frame: Frame) -> Labels:
    """Over each column, the outer ones moved inward."""
    size, span = 1.08 * _TYPE * frame.scale, stacks[1].left - stacks[0].left
    room = span * (0.5 if len(stacks) == 2 else 2 / 3) - 4
    texts = [fitted(stack.title, room, size) for stack in stacks]
    half = text_widths(texts, size) / 2
    centres = np.array([stack.left + _BAR / 2 for stack in stacks])
    x = np.clip(centres, half + _MARGIN / 2, frame.width - half - _MARGIN / 2)
    y = np.full(len(stacks), frame.height - size)
    return Labels("headings", x, y, texts, _TYPE, bold=True)


def _highlight(
    flows: list[Ribbons], unit: float, labels: list[Labels], focus: Focus
) -> list[Layer]:
    """Veil the ribbons, and fill each as far as its nodes are lit."""
    heights = [flow.lit_heights(focus.nodes, unit) for flow in flows]
    left = np.array([flow.start.right for flow in flows])
    right = np.array([flow.end.left for flow in flows])
    top = max(max(flow.start.tops.max(), flow.end.tops.max()) for flow in flows) + 1
    return [
        Boxes("veil", left, right, 0 * left, np.full(len(left), top), colour="paper", alpha=0.66),
        bands("lit ribbons", flows, heights, 0.8),
        *(replace(each, name=f"lit {each.name}") for each in labels),
    ]
