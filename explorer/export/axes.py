"""A scene's axes as layers, with the type and spacing that they have on screen."""

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from ...algorithms.arrays import Floats
from ...layouts.text_widths import text_widths
from ..model.scene import USUAL_MARGINS, Axis, Labels, Layer, Scene, Segments
from ..render.sheet import Box
from .lettering import label

_TICK, _STANDOFF, _TITLE = 3.0, 6.0, 18.0


def margins(scene: Scene) -> Floats:
    """Left, right, bottom and top: what the scene asks for, or more if its axes need it."""
    needed = (_depth(scene.y, True), 0, _depth(scene.x, scene.x.upright), 0)
    return np.maximum(scene.margins or USUAL_MARGINS, needed, dtype=np.float64)


def axis_layers(scene: Scene, box: Box) -> list[Layer]:
    return [*_x_axis(scene.x, box), *_y_axis(scene.y, box)]


def _x_axis(axis: Axis, box: Box) -> list[Layer]:
    shares, texts = _ticks(axis)
    x, y = box.left + shares * box.width, np.full(len(shares), box.bottom)
    grid: list[Layer] = [Segments("x grid", x, y, x, y - box.height, colour="faint")]
    if not axis.visible:
        return grid * axis.grid
    turned: dict[str, Any] = {"align": "right", "angle": np.pi / 2}
    style = turned if axis.upright else {"baseline": "top"}
    below = box.bottom + _depth(axis, axis.upright) - 7
    return [
        *grid * axis.grid,
        _line("x axis", box.left, box.bottom, box.right, box.bottom),
        Segments("x ticks", x, y, x, y + _TICK, 0.8, colour="muted"),
        Labels("x numbers", x, y + _STANDOFF, texts, **style),
        label("x title", axis.label, box.left + box.width / 2, below, 12),
    ]


def _y_axis(axis: Axis, box: Box) -> list[Layer]:
    shares, texts = _ticks(axis)
    x, y = np.full(len(shares), box.left), box.bottom - shares * box.height
    grid: list[Layer] = [Segments("y grid", x, y, x + box.width, y, colour="faint")]
    if not axis.visible:
        return grid * axis.grid
    beside = box.left - _depth(axis, True) + 7
    return [
        *grid * axis.grid,
        _line("y axis", box.left, box.top, box.left, box.bottom),
        Segments("y ticks", x, y, x - _TICK, y, 0.8, colour="muted"),
        Labels("y numbers", x - _STANDOFF, y, texts, align="right"),
        label("y title", axis.label, beside, box.top + box.height / 2, 12, angle=np.pi / 2),
    ]


def _line(name: str, x0: float, y0: float, x1: float, y1: float) -> Segments:
    x, y = np.array([x0, x1]), np.array([y0, y1])
    return Segments(name, x[:1], y[:1], x[1:], y[1:], 0.8, colour="grey")


def _depth(axis: Axis, across: bool) -> float:
    """The room that an axis takes, if its texts run `across` it or else along it."""
    if not axis.visible:
        return 0.0
    texts = _ticks(axis)[1]
    lines = max((text.count("\n") + 1 for text in texts), default=0)
    deep = text_widths(texts, 11).max(initial=0) if across else 12 * lines
    return _STANDOFF + float(deep) + _TITLE * bool(axis.label)


def _ticks(axis: Axis) -> tuple[Floats, list[str]]:
    """Each tick's share of the way along the axis, and its text."""
    ticks = axis.ticks
    if ticks is None:
        low, high = sorted((axis.start, axis.end))
        values = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)
        ticks = {value: f"{value * (abs(value) > 1e-9 * (high - low)):z,.8g}" for value in values}
    shares = (np.array(list(ticks), dtype=np.float64) - axis.start) / (axis.end - axis.start or 1)
    seen = np.abs(shares - 0.5) <= 0.5 + 1e-9
    return shares[seen], [text for text, kept in zip(ticks.values(), seen, strict=True) if kept]
