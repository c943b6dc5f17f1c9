"""The heads of arcs."""

from dataclasses import replace
from math import remainder, tau

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....layouts.plane import Points as Plane
from ....layouts.plane import as_points
from ...model.scene import Coded, Layer, Numbers, Points
from .edge_style import NEGATIVE_KEY
from .nodes import NodeStyle
from .ties import Ties

_MOST_ARROWS = 1500


def arrowheads(
    node_style: NodeStyle, ties: Ties, controls: Plane, width: float, alpha: Numbers
) -> list[Layer]:
    """Each on its own curve, just short of its node."""
    arcs = np.flatnonzero(node_style.viewport.holds(node_style.positions[ties.second]))
    if len(arcs) > _MOST_ARROWS:
        return []
    least = float(np.clip(0.45 * np.median(node_style.sizes), 4, 9))
    size = np.maximum(least, 2.2 * width * ties.relative_width[arcs])
    back = (node_style.sizes[ties.second[arcs]] / 2 + 0.6 * size) * node_style.viewport.unit
    start, end = as_points(node_style.positions)[[ties.first[arcs], ties.second[arcs]]]
    near, far = controls[arcs].T

    def at(t: Floats) -> Plane:
        s = 1 - t
        return np.asarray(s**3 * start + 3 * s * t * (s * near + t * far) + t**3 * end)

    t = np.full(len(arcs), 0.9)
    for _ in range(4):
        t = np.clip(1 - (1 - t) * back / np.maximum(np.abs(end - at(t)), 1e-12), 0.3, 0.9999)
    tip, angle = at(t), np.angle(at(t) - at(t - 0.01)) - np.pi / 2
    arrival = np.angle(tip - end)
    kept = _uncrowded(ties.second[arcs], arrival, size * node_style.viewport.unit / back, size)
    says = "Arcs that arrive side by side share an arrowhead." if len(kept) < len(arcs) else ""
    arcs, tip, angle, size = arcs[kept], tip[kept], angle[kept], size[kept]
    hostile = ties.weight[arcs] < 0
    signs = Coded(hostile.astype(np.int64), ("edge", NEGATIVE_KEY.colour))
    opacity = np.minimum(1.4 * np.broadcast_to(alpha, len(ties.first))[arcs], 1.0)
    heads = Points("arrows", tip.real, tip.imag, size, "triangle", angle=angle, alpha=opacity)
    return [replace(heads, colour=signs if hostile.any() else "edge", says=says)]


def _uncrowded(targets: Ints, arrival: Floats, spread: Floats, size: Floats) -> Ints:
    """The heads that cover no larger one. Seen from its node, each spans the angle `spread`."""
    taken: dict[int, list[tuple[float, float]]] = {}
    kept = []
    heads = list(zip(targets.tolist(), arrival.tolist(), (spread / 2).tolist(), strict=True))
    for head in np.argsort(-size, kind="stable").tolist():
        target, at, half = heads[head]
        others = taken.setdefault(target, [])
        if all(abs(remainder(at - other, tau)) >= half + reach for other, reach in others):
            others.append((at, half))
            kept.append(head)
    return np.array(sorted(kept), dtype=np.int64)
