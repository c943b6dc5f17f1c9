"""The dendrogram, with its cut and the marks on its leaves."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ...algorithms.arrays import Bools, Ints
from ...algorithms.phrases import count, shortened
from ...layouts.dendrogram import Dendrogram
from ..model.colours import Colouring
from ..model.scene import (
    Axis,
    Boxes,
    Coded,
    Focus,
    Frame,
    Key,
    Layer,
    Lazy,
    Scene,
    Segments,
)
from ..pipeline.snapshot import Snapshot
from .ticks import CLOSEST, depth, tick_texts
from .tree_axes import BOTTOM, cut_line, leaf_labels, level_axis, tree_margins
from .tree_zoom import TreeZoom

_TITLE_HEIGHT = 16
_NARROWEST = 2.5
"""A branch with fewer pixels than this is drawn as one line."""
_MOST_MARKS = 2000
_HELP = (
    "The whole network is at the top and splits into ever smaller groups going down. Drag the "
    "line, or press the up and down arrow keys, to cut the tree into fewer or more groups. "
    "Click a branch to zoom to it."
)


def dendrogram_scene(snapshot: Snapshot, tree: Dendrogram, frame: Frame) -> Scene:
    zoom, leaves = TreeZoom.of(snapshot, tree), snapshot.appearance.leaves
    n_leaves = zoom.n_leaves
    labels = leaf_labels(snapshot, tree, zoom, frame)
    margins = tree_margins(frame, labels)
    spacing = max(frame.width - margins[0] - margins[1], 40) / n_leaves
    floor, foot = tree.bounds[-1], level_axis(tree, zoom, frame).start
    layers = [
        *branch_layers(snapshot, tree, zoom, spacing, frame.height),
        cut_line(snapshot, tree),
    ]
    if leaves is not None:
        layers.append(_strip(snapshot, tree, zoom, floor + 0.25 * (foot - floor), foot))
    # A label longer than the margin would push the tree out of line with the curve.
    room = margins[2] / frame.scale - 8
    apart = spacing * n_leaves / (n_leaves + 0.4) / frame.scale
    # The margin was made for names without regard to the width; where not all fit, some fill it.
    stride = math.ceil(CLOSEST / apart) if room > BOTTOM else 1
    texts, upright = tick_texts(labels[::stride], stride * apart, room)
    ticks: dict[float, str] = {zoom.first + stride * at: text for at, text in enumerate(texts)}
    label = f"Leaves marked by {shortened(leaves.title, 30)}" if leaves else count(n_leaves, "node")
    if not zoom.is_whole:
        label = f"A branch of {n_leaves:,} of the {snapshot.network.n_nodes:,} nodes"
    return Scene(
        "Dendrogram",
        Axis(
            zoom.first - 0.7,
            zoom.last + 0.7,
            label if depth(texts, upright) + _TITLE_HEIGHT <= room else "",
            ticks,
            upright,
        ),
        level_axis(tree, zoom, frame),
        tuple(layers),
        help=_HELP,
        legend=_leaf_keys(leaves) if leaves and len(leaves.names) <= 4 else (),
        margins=margins,
        highlight=partial(_lit_leaves, tree, zoom, foot),
    )


def _leaf_keys(leaves: Colouring) -> tuple[Key, ...]:
    return tuple(replace(key, symbol="square") for key in leaves.legend())


def branch_layers(
    snapshot: Snapshot, tree: Dendrogram, zoom: TreeZoom, spacing: float, height: float
) -> list[Layer]:
    nodes, order, level = tree.branches, tree.hierarchy.order, snapshot.cut.level
    wide = nodes.size * spacing >= _NARROWEST
    in_view = (nodes.first >= zoom.first) & (nodes.last <= zoom.last)
    drawn = np.flatnonzero(in_view & ((nodes.parent < 0) | wide[nodes.parent]))
    if spacing < 0.6 * _NARROWEST:
        drawn = _distinct(tree, drawn, wide, spacing)
    born = nodes.born[drawn]
    # A group that never splits fans out to its leaves just above the floor.
    depths = np.r_[tree.bounds[:-1], 0.35 * tree.bounds[-2] + 0.65 * tree.bounds[-1]]
    nodes, wide, drawn = nodes.only(drawn), wide[drawn], np.arange(len(drawn))
    top, split = depths[born], np.where(nodes.size > 1, depths[nodes.level], tree.bounds[-1])
    end = np.where(wide, split, tree.bounds[-1])
    if snapshot.moment is not None and snapshot.moment.steps.edges is not None:
        drawn = drawn[born <= level]
        end = np.where(nodes.level > level, tree.bounds[level + 1], end)
    elif snapshot.moment is not None:
        drawn = drawn[nodes.level[drawn] > level]
        top = np.where(born <= level, tree.bounds[level], top)
    children = drawn[np.isin(nodes.parent[drawn], drawn)]
    # A fork reaches its own stem, even if the branches on one side are too narrow to be drawn.
    left, right = nodes.x.astype(np.float64), nodes.x.astype(np.float64)
    np.minimum.at(left, nodes.parent[children], nodes.x[children])
    np.maximum.at(right, nodes.parent[children], nodes.x[children])
    forks = np.unique(nodes.parent[children])
    marks = np.r_[drawn, forks]
    x0, x1 = np.r_[nodes.x[drawn], left[forks]], np.r_[nodes.x[drawn], right[forks]]
    y0, y1 = np.r_[top[drawn], split[forks]], np.r_[end[drawn], split[forks]]
    if spacing < 1:
        # Where leaves part one at a time, thousands of strokes would share a few pixels.
        rise = height / (tree.bounds[-1] - zoom.top(tree))
        pixels = np.rint(np.column_stack([x0 * spacing, x1 * spacing, y0 * rise, y1 * rise]))
        kept = np.sort(np.unique(pixels, axis=0, return_index=True)[1])
        marks, x0, x1, y0, y1 = marks[kept], x0[kept], x1[kept], y0[kept], y1[kept]
    fill = snapshot.appearance.groups.of_nodes(order[nodes.first[marks]])
    in_group = nodes.level[marks] > level
    sizes, labels = nodes.size, snapshot.appearance.texts.labels
    return [
        Segments(
            "branches",
            x0,
            y0,
            x1,
            y1,
            float(np.clip(spacing / 4, 1.0, 2.2).round(1)),
            colour=Coded(fill.codes * in_group, ("muted", *fill.palette[1:])),
            tips=[
                labels[order[first]] if size == 1 else f"{size:,} nodes"
                for first, size in zip(
                    nodes.first[marks].tolist(), sizes[marks].tolist(), strict=True
                )
            ],
            members=Lazy(
                len(marks), lambda at: order[nodes.first[marks[at]] : nodes.last[marks[at]] + 1]
            ),
        )
    ]


def _distinct(tree: Dendrogram, drawn: Ints, wide: Bools, spacing: float) -> Ints:
    """Without the narrow branches that would only darken the picture.

    Of those within a few pixels of each other, the one that starts highest stands for all.
    """
    nodes, thin = tree.branches, drawn[~wide[drawn]]
    thin = thin[np.argsort(nodes.born[thin], kind="stable")]
    columns = (nodes.x[thin] * spacing // _NARROWEST).astype(np.int64)
    return np.sort(np.r_[drawn[wide[drawn]], thin[np.unique(columns, return_index=True)[1]]])


def _runs(values: np.ndarray) -> tuple[Ints, Ints]:
    """Where each run of equal values starts, and where the next one does."""
    starts = np.flatnonzero(np.r_[True, values[1:] != values[:-1]])
    return starts, np.r_[starts[1:], len(values)]


def _strip(
    snapshot: Snapshot, tree: Dendrogram, zoom: TreeZoom, top: float, bottom: float
) -> Boxes:
    leaves, order = snapshot.appearance.leaves, tree.hierarchy.order
    assert leaves is not None
    # Of more leaves than a screen has pixels, evenly spaced ones stand for the rest.
    stride = 1 + zoom.n_leaves // _MOST_MARKS
    runs = _runs(leaves.labels[order[zoom.first : zoom.last + 1 : stride]])
    starts, ends = (zoom.first + stride * each for each in runs)
    classes = leaves.labels[order[starts]]
    names = [leaves.names[each] if each >= 0 else "unknown" for each in classes.tolist()]
    return Boxes(
        "leaves",
        starts - 0.5,
        ends - 0.5,
        np.full(len(starts), bottom),
        np.full(len(starts), top),
        colour=leaves.of_classes(classes),
        tips=[f"{leaves.title}: {name}" for name in names],
        members=Lazy(len(starts), lambda run: np.flatnonzero(leaves.labels == classes[run])),
    )


def _lit_leaves(tree: Dendrogram, zoom: TreeZoom, foot: float, focus: Focus) -> list[Layer]:
    lit = focus.nodes[tree.hierarchy.order[zoom.first : zoom.last + 1]]
    if lit.all() and not zoom.is_whole:
        return []
    starts, ends = (zoom.first + each[lit[_runs(lit)[0]]][:_MOST_MARKS] for each in _runs(lit))
    slack = max(len(lit) / 800 - 0.5, 0.0)
    bottom, top = np.full(len(starts), foot), np.full(len(starts), tree.bounds[0])
    left, right = starts - 0.5 - slack, ends - 0.5 + slack
    return [Boxes("lit leaves", left, right, bottom, top, colour="ink", alpha=0.13)]
