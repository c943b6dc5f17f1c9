"""The giant component: against removals, against the weight threshold, or against κ."""

from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ...algorithms.phrases import brief, count
from ..model.colours import SERIES
from ..model.scene import (
    Axis,
    Coded,
    Focus,
    Frame,
    Key,
    Layer,
    Lines,
    Points,
    Rule,
    Scene,
    Segments,
    Shapes,
    log_ticks,
    padded,
    round_ticks,
)
from ..pipeline.giant import Percolation, Removal, Thresholds
from ..pipeline.snapshot import Snapshot

_SHARE = Axis(0, 1.05, ticks={0: "0", 0.25: "25%", 0.5: "50%", 0.75: "75%", 1: "100%"}, grid=True)
_TITLE = "Giant component"
_MEANING = "The share of all nodes that lie in the largest connected piece"
_ORDERS = {
    "method": "in the method's order",
    "weight": "weakest first",
    "degree": "by degree",
    "random": "at random",
}


def giant_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    panel = snapshot.giant
    if isinstance(panel, Removal):
        return _removal(snapshot, panel, frame)
    if isinstance(panel, Thresholds):
        return _thresholds(snapshot, panel)
    return _percolation(snapshot, panel)


def logarithmic(panel: Thresholds) -> bool:
    """Whether the weight axis holds logarithms."""
    return len(panel.weights) > 0 and 0 < panel.weights[0] < panel.weights[-1] / 40


def removal_unit(snapshot: Snapshot, unit: str) -> str:
    """The two arcs of a directed pair go together."""
    return "pairs" if unit == "edges" and snapshot.network.directed else unit


def _removal(snapshot: Snapshot, panel: Removal, frame: Frame) -> Scene:
    curve, rule = panel.curve, snapshot.settings.panels.remove
    total = len(curve.order)
    growing = snapshot.moment is not None and snapshot.moment.steps.edges is not None
    fraction = (
        curve.fraction[: panel.marker + 1] if growing and rule == "method" else curve.fraction
    )
    at = _corners(fraction)
    layers: list[Layer] = []
    if curve.band is not None:
        ys = np.r_[curve.band[0][at], curve.band[1][at][::-1]]
        layers.append(Shapes("band", [np.r_[at, at[::-1]]], [ys], colour="accent", alpha=0.2))
        layers.append(Lines("curve", [at], [fraction[at]], colour="accent"))
    else:
        layers += _staircase(at.astype(np.float64), fraction[at])
    tips = [f"{each:,} removed\n{fraction[each]:.1%} in the largest piece" for each in at.tolist()]
    layers.append(Points("readings", at, fraction[at], 0.0, tips=tips))
    now = float(curve.fraction[panel.marker])
    unit = removal_unit(snapshot, curve.unit)
    label = f"{unit.title()} removed"
    wide = frame.width > 270 * frame.scale
    x = Axis(
        -0.02 * max(total, 1), 1.04 * max(total, 1), f"{label} {_ORDERS[rule]}" if wide else label
    )
    room = (frame.width / frame.scale - 55) / (16 + 7 * len(f"{total:,}"))
    return Scene(
        _TITLE,
        replace(x, ticks=round_ticks(x, min(room, 8), 1)),
        _SHARE,
        (*layers, *_marker(panel.marker, now)),
        headline=f"{now:.0%} after {count(panel.marker, unit[:-1])}",
        help=f"{_MEANING}, as {unit} are removed {_ORDERS[rule]}. Click to move the marker.",
        highlight=lambda focus: _lit_removals(snapshot, panel, focus),
    )


def _thresholds(snapshot: Snapshot, panel: Thresholds) -> Scene:
    if len(panel.weights) < 2:
        return Scene.saying(_TITLE, "All edges weigh the same, so a threshold changes nothing.")
    at = _corners(panel.fraction)
    at = np.union1d(at, np.maximum(at - 1, 0))
    minimum = snapshot.settings.preparation.min_weight
    chosen = float(
        np.clip(panel.weights[0] if minimum is None else minimum, *panel.weights[[0, -1]])
    )
    now = float(panel.fraction[np.searchsorted(panel.weights, chosen - 1e-9 * abs(chosen))])
    x, marker = panel.weights[at], chosen
    axis = padded(x, "Minimum weight", 0.03)
    if logarithmic(panel):
        x, marker = np.log10(x), float(np.log10(chosen))
        axis = replace(padded(x, axis.label, 0.03), ticks=log_ticks(*panel.weights[[0, -1]]))
    tips = [f"weight ≥ {brief(panel.weights[each])}\n{panel.fraction[each]:.1%}" for each in at]
    layers = _staircase(x[::-1], panel.fraction[at][::-1])
    return Scene(
        _TITLE,
        axis,
        _SHARE,
        (*layers, Points("readings", x, panel.fraction[at], 0.0, tips=tips), *_marker(marker, now)),
        headline=f"{now:.0%} at weight ≥ {brief(chosen)}",
        help=f"{_MEANING}, when lighter edges are dropped. Click to set the threshold.",
    )


def _percolation(snapshot: Snapshot, panel: Percolation) -> Scene:
    curves, components = panel.curves, snapshot.network.components
    palette = tuple(SERIES[-1 - curve % len(SERIES)] for curve in range(len(curves)))
    which = np.concatenate([np.full(len(c.simulated_kappa), n) for n, c in enumerate(curves)])
    kappa = np.concatenate([curve.simulated_kappa for curve in curves])
    share = np.concatenate([curve.simulated_fraction for curve in curves])
    theory = Lines(
        "theory",
        [np.log10(curve.kappa) for curve in curves],
        [curve.fraction for curve in curves],
        colour=Coded(np.arange(len(curves)), palette),
    )
    simulated = Points(
        "simulated",
        np.log10(kappa),
        share,
        7,
        [("circle", "square", "triangle")[each % 3] for each in which],
        colour=Coded(which, palette),
        tips=[
            f"p = {curves[each].p:.3g}, κ = {k:.3g}\nsimulated {s:.1%}"
            for each, k, s in zip(which, kappa, share, strict=True)
        ],
    )
    now = float(np.mean(components == 0))
    span = np.array([min(1, panel.kappa), max(100, panel.kappa)], dtype=np.float64)
    return Scene(
        _TITLE,
        replace(padded(np.log10(span), "κ", 0.03), ticks=log_ticks(*span)),
        _SHARE,
        (theory, simulated, *_marker(float(np.log10(panel.kappa)), now)),
        headline=f"{now:.0%} at κ = {panel.kappa:.3g}",
        help=f"{_MEANING}. Lines are exact theory, points are simulations, and the marker is the "
        "network on screen. Click to set κ.",
        legend=tuple(Key(f"p = {c.p:.3g}", palette[n], "line") for n, c in enumerate(curves)),
    )


def _corners(fraction: Floats) -> Ints:
    """The ends, and where the curve has moved by a visible amount."""
    level = fraction * 400
    np.rint(level, out=level)
    return np.union1d([0, len(fraction) - 1], np.flatnonzero(level[1:] != level[:-1]) + 1)


def _staircase(x: Floats, y: Floats) -> list[Layer]:
    """Each value holds from its own x until the next."""
    xs, ys = np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]
    area = Shapes("band", [np.r_[xs[0], xs, xs[-1]]], [np.r_[0, ys, 0]], colour="accent", alpha=0.1)
    return [area, Lines("curve", [xs], [ys], colour="accent")]


def _marker(x: float, y: float) -> tuple[Layer, Layer]:
    dot = Points("marker", np.array([x]), np.array([y]), 11, outline_width=1.5, colour="alert")
    return Rule("marker line", "x", x, colour="alert", alpha=0.6, front=True), replace(
        dot, front=True
    )


def _lit_removals(snapshot: Snapshot, panel: Removal, focus: Focus) -> list[Layer]:
    """A tick on the axis where each lit node, or each edge of one, is removed."""
    simple, lit = snapshot.network.undirected, focus.nodes
    if panel.curve.band is not None:
        return []
    if panel.curve.unit == "edges":
        lit = lit[simple.source] | lit[simple.target] if focus.edges is None else focus.edges
    x = np.flatnonzero(lit[panel.curve.order]) + 1.0
    x = x[:: len(x) // 400 + 1]
    return [Segments("lit removals", x, 0 * x, x, 0 * x + 0.06, 1.5, alpha=0.7)]
