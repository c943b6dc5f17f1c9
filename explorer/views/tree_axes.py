"""What the dendrogram and the modularity curve share: margins, the vertical axis and the cut."""

import numpy as np

from ...layouts.dendrogram import Dendrogram
from ..model.scene import (
    Axis,
    Frame,
    Rule,
    log_ticks,
)
from ..pipeline.snapshot import Snapshot
from .ticks import needed_depth
from .tree_zoom import TreeZoom

_LEFT, _TOP, BOTTOM = 50, 6, 46


def leaf_labels(snapshot: Snapshot, tree: Dendrogram, zoom: TreeZoom, frame: Frame) -> list[str]:
    """None if the leaves are too many for any likely width."""
    if zoom.n_leaves * 10.5 * frame.scale > 3.5 * frame.height:
        return []
    return list(snapshot.appearance.texts.labels[tree.hierarchy.order[zoom.first : zoom.last + 1]])


def tree_margins(frame: Frame, labels: list[str]) -> tuple[int, int, int, int]:
    """The curve must have the same bottom margin, so that cannot depend on the frame's width."""
    height = frame.height / frame.scale
    spacing = 1.2 * height / (len(labels) + 1)
    needed = needed_depth(labels, spacing, 0.42 * height - 8) + 8 if spacing >= 10 else 0
    bottom = max(BOTTOM if frame.height < 480 else 100, needed)
    return round(_LEFT * frame.scale), 4, round(bottom * frame.scale), _TOP


def level_axis(tree: Dendrogram, zoom: TreeZoom, frame: Frame) -> Axis:
    top, floor = zoom.top(tree), float(tree.bounds[-1])
    foot = floor + (floor - top) * 10 / max(frame.height - BOTTOM, 60)
    if tree.hierarchy.to_scale:
        return Axis(foot, top, tree.hierarchy.axis)
    groups = np.maximum(tree.hierarchy.groups[zoom.level :], 1)
    ticks = log_ticks(groups[0], groups[-1]) if groups[-1] > 3 * groups[0] else {}
    ends = {float(np.log10(each)): f"{each:,}" for each in groups[[0, -1]].tolist()}
    return Axis(foot, top, "Groups", ticks if len(ticks) > 1 else ends)


def cut_line(snapshot: Snapshot, tree: Dendrogram) -> Rule:
    at, threshold = tree.centres[snapshot.cut.level], snapshot.settings.detection.threshold
    if tree.hierarchy.to_scale and threshold is not None and snapshot.moment is None:
        at = np.clip(threshold, tree.bounds.min(), tree.bounds.max())
    return Rule("cut", "y", float(at), 2.5, "solid", True, colour="alert", alpha=0.85, front=True)
