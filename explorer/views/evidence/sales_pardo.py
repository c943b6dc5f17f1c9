"""The ordered affinity matrix with its nested boxes, and the tests that decided the levels."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import asinh, ceil
from typing import Any

import numpy as np

from ....algorithms.arrays import Array, Floats, Ints
from ....algorithms.nested.method import Nesting, Verdict
from ....algorithms.phrases import count, decimal
from ....algorithms.result import Result
from ...model.colours import HEAT, Colouring, heat_pixels
from ...model.scene import (
    Axis,
    Boxes,
    Coded,
    Focus,
    Frame,
    Key,
    Layer,
    Points,
    Raster,
    Scene,
    Segments,
)
from ..keys import bar_key
from ..shortening import shortened_apart
from .plot import EvidencePlot
from .record import evidence_of

_MOST_PIXELS = 700
_NAME_HEIGHT = 10.5
_NAME_LENGTH = 14
_MEASURES = {
    "co-classification": "how often two nodes share a group at a local maximum of modularity",
    "overlap": "the share of neighbours that two nodes have in common",
}


def affinity_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    nesting = evidence_of(result, Nesting)
    order, n_nodes = nesting.order, len(nesting.order)
    pixels = heat_pixels(_shades(nesting.affinity))
    cut = _runs(colouring.labels[order])
    classes = colouring.labels[order[cut[:-1]]]
    colours = colouring.of_classes(classes)
    margin = 0.03 * n_nodes
    layers = (
        Raster("affinity", pixels, (0, n_nodes), (0, n_nodes)),
        *(_level_boxes(nesting, level) for level in range(1, len(nesting.levels))),
        _squares("cut", cut, alpha=0.0, outline=colours, outline_width=2.2),
        Boxes(
            "groups",
            cut[:-1],
            cut[1:],
            np.full(len(classes), -1.4 * margin),
            np.full(len(classes), -0.4 * margin),
            colour=colours,
            members=np.split(order, cut[1:-1]),
            tips=[
                f"{colouring.names[group]}\n{count(size, 'node')}"
                for group, size in zip(classes.tolist(), np.diff(cut).tolist(), strict=True)
            ],
        ),
    )
    return Scene(
        "Affinity matrix",
        Axis(-0.2 * margin, n_nodes + 0.2 * margin, visible=False),
        _name_axis(result, order, Axis(n_nodes + 0.2 * margin, -1.6 * margin), frame),
        layers,
        headline=_headline(nesting),
        help=f"Each node has a row and a column. A cell's strength of colour is "
        f"{_MEASURES[nesting.measure]}. Nodes are ordered to bring strong cells near the diagonal. "
        "Thin boxes are the groups of every level; coloured ones are those of the current cut.",
        legend=(bar_key("affinity", "weak", "strong", (HEAT,) * 5, (0.0, 0.32, 0.54, 0.73, 0.9)),),
        highlight=partial(_lit_rows, order),
    )


def z_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    nesting = evidence_of(result, Nesting)
    verdicts = nesting.verdicts
    level = np.array([verdict.level for verdict in verdicts])
    tested, first, counts = np.unique(level, return_index=True, return_counts=True)
    across = (np.arange(len(level)) - first[level] + 0.5) / counts[level] - 0.5
    z = np.arcsinh([verdict.z for verdict in verdicts])
    needed = np.arcsinh([verdicts[each].needed for each in first])
    divided = np.array([verdict.parts > 1 for verdict in verdicts])
    groups = [
        nesting.levels[each.level] == nesting.levels[each.level][each.first] for each in verdicts
    ]
    layers = (
        Segments("needed", tested - 0.42, needed, tested + 0.42, needed, 1.5, colour="alert"),
        Points(
            "tests",
            level + 0.7 * across,
            z,
            np.where(counts[level] * len(tested) * 10 > frame.width, 6.0, 9.0),
            colour=Coded(divided.astype(np.int64), ("grey", "accent")),
            members=[np.flatnonzero(group) for group in groups],
            tips=[_verdict_text(verdict) for verdict in verdicts],
        ),
    )
    low, high = min(z.min(), 0.0) - 0.4, max(z.max(), needed.max()) + 0.5
    marks = (-100, -10, -3, -1, 0, 1, 3, 10, 30, 100, 300, 1000, 10000)
    ticks = {asinh(mark): f"{mark:,}" for mark in marks if low <= asinh(mark) <= high}
    names = {float(each): str(each or "whole") for each in tested.tolist()}
    return Scene(
        "Tests of structure",
        Axis(-0.6, len(tested) - 0.4, "Level of the group tested", names),
        Axis(low, high, "z-score", ticks, grid=True),
        layers,
        headline=f"{divided.sum():,} of {count(len(verdicts), 'group')} divided",
        help="Each dot is a group, compared with random networks that have the same degrees. z is "
        "how many standard deviations more modular it is than they are. A group is divided only "
        "if it lies above the line.",
        legend=(
            Key("divided", "accent"),
            Key("kept whole", "grey"),
            Key("z needed", "alert", "line"),
        ),
    )


def _shades(affinity: Array) -> Floats:
    """Opacities from the weakest tenth of cells to the strongest, averaged down to screen size."""
    starts = np.arange(0, len(affinity), ceil(len(affinity) / _MOST_PIXELS))
    sizes = np.diff(starts, append=len(affinity))
    sums = np.add.reduceat(np.add.reduceat(affinity, starts, axis=1), starts)
    cells = sums / np.outer(sizes, sizes)
    low, high = np.quantile(cells[~np.eye(len(cells), dtype=np.bool_)], [0.1, 0.999])
    low, high = (low, high) if high > low else (0.0, 1.0)
    return np.asarray(0.9 * np.clip((cells - low) / (high - low), 0, 1) ** 0.75)


def _runs(labels: Ints) -> Ints:
    return np.concatenate([[0], np.flatnonzero(np.diff(labels)) + 1, [len(labels)]])


def _squares(name: str, bounds: Ints, **style: Any) -> Boxes:
    return Boxes(name, bounds[:-1], bounds[1:], bounds[:-1], bounds[1:], **style)


def _level_boxes(nesting: Nesting, level: int) -> Boxes:
    labels = nesting.levels[level]
    bounds = _runs(labels[nesting.order])
    verdicts = {labels[each.first]: each for each in nesting.verdicts if each.level <= level}
    tips = []
    for start, stop in pairwise(bounds.tolist()):
        verdict = verdicts.get(labels[nesting.order[start]])
        inside = nesting.affinity[start:stop, start:stop]
        mean = (inside.sum() - inside.trace()) / max(inside.size - len(inside), 1)
        tip = f"Level {level} · {count(stop - start, 'node')}"
        tip += f"\nMean affinity {mean:.2f}" if len(inside) > 1 else ""
        if verdict is not None and verdict.size == len(inside):
            tip += f"\n{_outcome(verdict)}"
        tips.append(tip)
    members = np.split(nesting.order, bounds[1:-1])
    style = {"alpha": 0.0, "outline": "ink", "outline_width": 0.7}
    return _squares(f"level {level}", bounds, members=members, tips=tips, **style)


def _outcome(verdict: Verdict) -> str:
    outcome = f"divided into {verdict.parts}" if verdict.parts > 1 else "kept whole"
    return f"z = {decimal(verdict.z, digits=1)} ({verdict.needed:.1f} needed): {outcome}"


def _verdict_text(verdict: Verdict) -> str:
    return f"{count(verdict.size, 'node')}\n{_outcome(verdict)}"


def _headline(nesting: Nesting) -> str:
    groups = [f"{labels.max() + 1:,}" for labels in nesting.levels[1:]]
    if not groups:
        return f"No structure · z = {decimal(nesting.verdicts[0].z, digits=1)}"
    shown = groups if len(groups) <= 4 else [*groups[:2], "…", groups[-1]]
    return f"{count(len(groups), 'level')} · {' → '.join(shown)} groups"


def _name_axis(result: Result, order: Ints, axis: Axis, frame: Frame) -> Axis:
    """The rows' names, where they fit."""
    if len(order) * _NAME_HEIGHT * frame.scale > 0.95 * frame.height - 20:
        return replace(axis, visible=False)
    short = shortened_apart([result.network.names[node] for node in order.tolist()], _NAME_LENGTH)
    return replace(axis, ticks={row + 0.5: name for row, name in enumerate(short)})


def _lit_rows(order: Ints, focus: Focus) -> tuple[Layer, ...]:
    """A band across each run of lit rows, and one down its columns."""
    edges = np.flatnonzero(np.diff(focus.nodes[order], prepend=False, append=False))
    start, stop = edges[::2], edges[1::2]
    zero, full = np.zeros_like(start), np.full_like(start, len(order))
    thin = np.where(150 * (stop - start) < len(order), 0.7, 0.16)
    return (
        Boxes("lit rows", zero, full, start, stop, colour="alert", alpha=thin, front=True),
        Boxes("lit columns", start, stop, zero, full, colour="alert", alpha=thin, front=True),
    )


PLOTS = (
    EvidencePlot("affinity", "Affinity matrix", affinity_scene),
    EvidencePlot("z-tests", "Tests of structure", z_scene),
)
