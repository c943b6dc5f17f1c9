"""Choosing which node labels to show, and where. Everything is in pixels, with y upward."""

import numpy as np

from ..algorithms.arrays import Floats, Ints
from ..algorithms.kernels import kernel

_SLOTS = np.array(
    [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)], dtype=np.float64
)
_CLEARANCE = 2.0
_STEP, _ROUND = 11.0, 16
"""Places with a leader lie on rings this far apart, with so many on each."""
_NEAR = 7.0
"""A label this close to its node needs no leader."""
_LEADER_COST = 30.0
"""The area of nodes that a label would rather cover than stand as far off as it may."""
_CROSSING_COST = 1e4
"""More than any area of nodes that a label may cover."""
_INSISTENT = 12
"""This many of the most important nodes are labelled even at the cost of covering others."""
_TOLERATED = 0.04
"""The share of any other label that may lie over nodes."""


def place_labels(
    x: Floats,
    y: Floats,
    radius: Floats,
    widths: Floats,
    heights: float | Floats,
    priority: Floats,
    frame_width: float,
    frame_height: float,
    most: int = 300,
    *,
    towards: float | Floats = 0.0,
    taken: Floats | None = None,
    insistent: int = _INSISTENT,
    reach: float = 0.0,
    inside: float | Floats = 1.0,
) -> tuple[Ints, Floats, Floats]:
    """The nodes whose labels fit, by falling priority, and each label's centre less its node's.

    A label goes inside its node if it fits in the share `inside` of its radius. Otherwise it takes
    the first clear place of eight around it, from the one nearest to the angle `towards`; or one up
    to `reach` further off, where it needs a leader line. The first `insistent` may cover nodes
    and, as a last resort, cross a leader.

    Labels never overlap each other or the `taken` boxes (x, y, width, height), and never
    leave the frame, which runs from (0, 0). Nodes outside the frame and empty labels are skipped.
    At most 4 · `most` nodes are tried.
    """
    columns = np.broadcast_arrays(x, y, radius, widths, heights, towards, inside)
    nodes = np.column_stack(columns).astype(np.float64)
    visible = ((nodes[:, :2] >= 0) & (nodes[:, :2] <= (frame_width, frame_height))).all(axis=1)
    by_y = np.flatnonzero(visible)[np.argsort(nodes[visible, 1])]
    nodes = nodes[by_y]
    ranked = np.lexsort((by_y, -np.asarray(priority, dtype=np.float64)[by_y]))
    tried = ranked[nodes[ranked, 3] > 0][: 4 * most]
    around = nodes[tried, 2] + nodes[tried, 4] + nodes[:, 2].max(initial=0) + _CLEARANCE + reach
    nearby = np.searchsorted(nodes[:, 1], nodes[tried, 1:2] + around[:, None] * (-1, 1))
    fixed = np.empty((0, 4)) if taken is None else taken
    shown, boxes = np.empty(most, dtype=np.int64), np.full((len(fixed) + most, 8), np.nan)
    boxes[: len(fixed), :4] = fixed
    limits = np.array([frame_width, frame_height, insistent, reach], dtype=np.float64)
    count = _place(nodes, tried, nearby, limits, shown, boxes)
    offsets = boxes[len(fixed) : len(fixed) + count, :2] - nodes[shown[:count], :2]
    return by_y[shown[:count]], offsets[:, 0], offsets[:, 1]


def leaders(offsets: Floats, sizes: Floats, radius: Floats) -> tuple[Ints, Floats, Floats]:
    """Which labels stand off from their nodes, and their lines' two ends, from the nodes' centres.

    A line runs from the node's rim to the nearest point of the label's box.
    """
    end = np.clip(0, offsets - sizes / 2, offsets + sizes / 2)
    length = np.hypot(*end.T)
    led = np.flatnonzero(length > radius + _NEAR)
    return led, end[led] * (radius[led] / length[led])[:, None], end[led]


@kernel
def _place(
    nodes: Floats, tried: Ints, nearby: Ints, limits: Floats, shown: Ints, boxes: Floats
) -> int:
    """Fill `shown`, and the last rows of `boxes`, greedily, and return how many there are.

    A box is its centre, its width and height, and the two ends of its leader or else NaN.
    """
    count, before = 0, len(boxes) - len(shown)
    for rank in range(len(tried)):
        if count == len(shown):
            break
        node, filled = tried[rank], before + count
        home_x, home_y, radius = nodes[node, 0], nodes[node, 1], nodes[node, 2]
        width, height, towards = nodes[node, 3], nodes[node, 4], nodes[node, 5]
        # The corners of a line of text are empty, so its ink is lower than its box.
        ink = max(0.6 * height, height - 6)
        fits_inside = width * width + ink * ink <= (2 * radius * nodes[node, 6]) ** 2
        least, found = np.inf if rank < limits[2] else _TOLERATED * width * height, False
        for slot in range(-int(fits_inside), 8 + _ROUND * int(limits[3] / _STEP)):
            x, y, further = home_x, home_y, _STEP * (1 + (slot - 8) // _ROUND) * (slot >= 8)
            # A leader is worth its length only if it spares that much of the nodes.
            cost = _LEADER_COST * further / (limits[3] + _STEP) * (rank < limits[2])
            if cost >= least:
                break
            if slot >= 0:
                angle = _angle(slot, towards)
                across, up, away = np.cos(angle), np.sin(angle), radius + _CLEARANCE + further
                x += across * away + min(max(3 * across, -1.0), 1.0) * width / 2
                y += up * away + min(max(3 * up, -1.0), 1.0) * height / 2
            if not (width / 2 <= x <= limits[0] - width / 2):
                continue
            if not (height / 2 <= y <= limits[1] - height / 2):
                continue
            end_x = min(max(home_x, x - width / 2), x + width / 2) if further else np.nan
            end_y = min(max(home_y, y - height / 2), y + height / 2)
            box = (x, y, width, height, home_x, home_y, end_x, end_y)
            cost += _clash(boxes, filled, box)
            if cost >= least:
                continue
            if slot >= 0:
                first, end = nearby[rank, 0], nearby[rank, 1]
                cost += _covered(nodes, first, end, x, y, width, height, least)
            if cost < least:
                least, found, shown[count] = cost, True, node
                for part in range(8):
                    boxes[filled, part] = box[part]
        count += found
    return count


@kernel
def _angle(slot: int, towards: float) -> float:
    """The four sides before the corners. Further off, either way round from `towards`."""
    if slot >= 8:
        turn = (slot - 8) % _ROUND
        steps = np.rint(towards * _ROUND / (2 * np.pi)) + (turn + 1) // 2 * (-1) ** turn
        return float(2 * np.pi * steps / _ROUND)
    across, up = _SLOTS[slot, 0], _SLOTS[slot, 1]
    if abs(np.sin(towards)) > 0.9:
        across, up = up, across
    across, up = across * np.copysign(1, np.cos(towards)), up * np.copysign(1, np.sin(towards))
    return float(np.arctan2(up, across))


@kernel
def _clash(boxes: Floats, count: int, box: tuple[float, ...]) -> float:
    """Infinite if a box meets one of the first `count`; else a cost for each crossed leader."""
    x, y, width, height, x0, y0, x1, y1 = box
    crossings = 0
    for other in range(count):
        at_x, at_y, wide, high = boxes[other, 0], boxes[other, 1], boxes[other, 2], boxes[other, 3]
        dx, dy = abs(at_x - x) - (wide + width) / 2, abs(at_y - y) - (high + height) / 2
        if dx < _CLEARANCE and dy < 0:
            return np.inf
        if not np.isnan(x1):
            crossings += _crosses(x0 - at_x, y0 - at_y, x1 - at_x, y1 - at_y, wide, high)
        if not np.isnan(boxes[other, 6]):
            from_x, from_y = boxes[other, 4] - x, boxes[other, 5] - y
            to_x, to_y = boxes[other, 6] - x, boxes[other, 7] - y
            crossings += _crosses(from_x, from_y, to_x, to_y, width, height)
    return crossings * _CROSSING_COST


@kernel
def _crosses(x0: float, y0: float, x1: float, y1: float, width: float, height: float) -> bool:
    """Whether a line meets a box that is centred on the origin: no axis separates them."""
    dx, dy = x1 - x0, y1 - y0
    if abs(x0 + x1) >= width + abs(dx) or abs(y0 + y1) >= height + abs(dy):
        return False
    return 2 * abs(x0 * dy - y0 * dx) < width * abs(dy) + height * abs(dx)


@kernel
def _covered(
    nodes: Floats,
    first: int,
    end: int,
    x: float,
    y: float,
    width: float,
    height: float,
    limit: float,
) -> float:
    """Roughly the area of nodes under a box. Counting stops at `limit`."""
    area = 0.0
    for node in range(first, end):
        radius = nodes[node, 2]
        dx = abs(nodes[node, 0] - x) - width / 2
        if dx >= radius:
            continue
        dy = abs(nodes[node, 1] - y) - height / 2
        depth = radius - np.sqrt(max(dx, 0.0) ** 2 + max(dy, 0.0) ** 2)
        if depth > 0:
            area += 3 * depth * depth
            if area >= limit:
                break
    return area
