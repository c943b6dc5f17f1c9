"""The modularity of each cut, as a curve beside the dendrogram."""

from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Bools, Floats, Ints
from ...algorithms.phrases import count, decimal
from ...layouts.dendrogram import Dendrogram
from ..model.scene import (
    Frame,
    Lines,
    Points,
    Scene,
    Shapes,
    padded,
    round_ticks,
)
from ..pipeline.snapshot import Snapshot
from .tree_axes import cut_line, leaf_labels, level_axis, tree_margins
from .tree_zoom import TreeZoom

_HELP = (
    "Modularity Q is the share of weight inside groups, less the share that chance would put "
    "there. The band is its jackknife error, and rings mark local peaks."
)


def modularity_scene(
    snapshot: Snapshot, tree: Dendrogram, frame: Frame, alone: bool = False
) -> Scene:
    """The curve; `alone` if no dendrogram stands beside it to carry the axis."""
    hierarchy, level, zoom = tree.hierarchy, snapshot.cut.level, TreeZoom.of(snapshot, tree)
    if np.isnan(hierarchy.modularity).all():
        return Scene.saying("Modularity", "Q is undefined without edges.")
    levels = np.flatnonzero(_reached(snapshot, np.arange(hierarchy.n_levels)))
    zoom = TreeZoom(0, len(hierarchy.order) - 1, 0, True) if alone else zoom
    q, y, known = hierarchy.modularity, tree.centres, np.flatnonzero(~np.isnan(tree.error))
    error = np.interp(np.arange(len(q)), known, tree.error[known]) if len(known) else 0 * q
    peaks = levels[np.isin(levels, _peaks(q))]
    line = levels[_thinned(y[levels], frame) | np.isin(levels, peaks)]
    # On a method's own axis Q holds over a range, so the curve is a staircase.
    path = np.repeat(line, 2) if hierarchy.to_scale else line
    heights = tree.bounds[path + np.arange(len(path)) % 2] if hierarchy.to_scale else y[line]
    band = np.r_[(q - error)[path], (q + error)[path][::-1]], np.r_[heights, heights[::-1]]
    tips = [
        f"{count(int(hierarchy.groups[each]), 'group')}\n"
        f"Q = {decimal(q[each], None if np.isnan(tree.error[each]) else error[each])}"
        for each in line.tolist()
    ]
    layers = (
        Shapes("error", [band[0]], [band[1]], colour="accent", alpha=0.16),
        Lines("curve", [q[path]], [heights], colour="accent"),
        Points(
            "levels", q[line], y[line], 3.5 if len(line) < 60 else 0.0, colour="accent", tips=tips
        ),
        Points("peaks", q[peaks], y[peaks], 9, colour="paper", outline="accent", outline_width=2),
        cut_line(snapshot, tree),
        Points("at cut", q[[level]], y[[level]], 10, colour="alert", outline_width=1.5, front=True),
    )
    x = padded(np.r_[q - error, q + error, 0], "Modularity Q", 0.08, grid=True)
    labels = [] if alone else leaf_labels(snapshot, tree, zoom, frame)
    left, _, bottom, top = tree_margins(frame, labels)
    return Scene(
        "Modularity",
        replace(x, ticks=round_ticks(x, (frame.width - 10 - left * alone) / frame.scale / 34)),
        replace(level_axis(tree, zoom, frame), visible=alone),
        layers,
        headline=f"Q = {decimal(snapshot.partition.modularity, snapshot.partition.error)}",
        help=_HELP,
        margins=(left if alone else 4, round(10 * frame.scale), bottom, top),
    )


def _reached(snapshot: Snapshot, levels: Ints) -> Bools:
    """Which levels a step-through has come to: all of them, outside one."""
    if snapshot.moment is None:
        return np.ones(len(levels), dtype=bool)
    dividing = snapshot.moment.steps.edges is not None
    return levels <= snapshot.cut.level if dividing else levels >= snapshot.cut.level


def _peaks(q: Floats) -> Ints:
    """The highest few levels that beat both their neighbours."""
    around = np.r_[-np.inf, q, -np.inf]
    peaks = np.flatnonzero((q > around[:-2]) & (q >= around[2:]))
    return peaks[np.argsort(-q[peaks], kind="stable")[:6]]


def _thinned(y: Floats, frame: Frame) -> Bools:
    """About one level a pixel."""
    row = np.rint((y - y[0]) / (np.ptp(y) or 1.0) * frame.height)
    return np.asarray(np.r_[True, row[1:-1] != row[:-2], True][: len(y)])
