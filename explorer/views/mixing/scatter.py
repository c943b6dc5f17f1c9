"""Mixing by a number: the two ends of each edge, and the mean at the far end."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.network import Network
from ....algorithms.phrases import brief, count, shortened
from ...model.scene import Axis, Focus, Layer, Lazy, Lines, Points, Rule, Scene, log_ticks, padded
from ...pipeline.mixing import MixingPanel
from ..keys import size_keys
from ..linking import ends_of
from .heatmap import R_MEANING

_MOST_POINTS = 4000


def scatter_scene(panel: MixingPanel, network: Network, values: Floats, ties: Ints) -> Scene:
    """One dot for each pair of values, as large as the weight of the edges that have it."""
    rows, columns, weight = panel.mixing.ends.both_ways()
    ties = np.resize(ties, len(rows))
    pairs, dot_of = np.unique(rows * len(values) + columns, return_inverse=True)
    stride = len(pairs) // _MOST_POINTS + 1
    total, edges = np.bincount(dot_of, weight)[::stride], np.bincount(dot_of)[::stride]
    first, second = (values[each] for each in np.divmod(pairs[::stride], len(values)))
    # An undirected edge between equal values is entered twice at one dot.
    edges = edges // (1 + (first == second) * (not panel.mixing.ends.directed))
    (x, x_axis), (y, y_axis) = _placed(panel, first, "one end"), _placed(panel, second, "other end")
    simple = network.undirected

    def edges_of(dot: int) -> Ints:
        return ties.compress(dot_of == dot * stride)

    def nodes_of(dot: int) -> Ints:
        return ends_of(simple, edges_of(dot))

    dots = Points(
        "ends",
        x,
        y,
        3 + float(np.clip(120 / np.sqrt(len(x)), 2, 14)) * np.sqrt(total / total.max()),
        colour="accent",
        alpha=0.55 if len(x) < 600 else 0.3,
        tips=[
            f"{brief(a)} and {brief(b)}\n{count(n, 'edge')}"
            for a, b, n in zip(first.tolist(), second.tolist(), edges.tolist(), strict=True)
        ],
        members=Lazy(len(x), nodes_of),
        edges=Lazy(len(x), edges_of),
    )

    def highlight(focus: Focus) -> list[Layer]:
        touching = focus.nodes[simple.source] | focus.nodes[simple.target]
        lit = np.unique(dot_of[(touching if focus.edges is None else focus.edges)[ties]])
        lit = lit[lit % stride == 0] // stride
        return [Points("lit ends", x[lit], y[lit], np.asarray(dots.size)[lit], alpha=0.8)]

    sample = f" One pair in {stride} is drawn." if stride > 1 else ""
    meaning = f"Each dot is the pair of values at the two ends of an edge.{sample} {R_MEANING}"
    return Scene(
        "Mixing",
        x_axis,
        y_axis,
        (dots,),
        str(panel.mixing),
        meaning,
        size_keys("weight" if network.weighted else "edge ends", total.astype(float), dots.size),
        highlight=highlight,
        caption=f"Each dot is a pair of values at the two ends of edges.{sample}",
    )


def neighbours_scene(panel: MixingPanel, network: Network, values: Floats) -> Scene:
    own, mean = panel.mixing.neighbour_means or (values, values)
    ends, (_, columns, weight) = panel.mixing.ends, panel.mixing.ends.both_ways()
    neutral = np.average(values[columns], weights=weight / weight.max())
    stride = len(own) // _MOST_POINTS + 1
    own, mean = own[::stride], mean[::stride]
    x, x_axis = _placed(panel, own, "")
    y, y_axis = _placed(panel, np.r_[mean, neutral], "")
    value_of = np.full(network.n_nodes, np.nan)
    value_of[network.source[ends.edges]] = values[ends.first]
    if not ends.directed:
        value_of[network.target[ends.edges]] = values[ends.second]
    dots = Points(
        "means",
        x,
        y[:-1],
        7 if len(x) < 80 else 4,
        colour="accent",
        tips=[f"{brief(a)}: neighbours average {brief(b)}" for a, b in zip(own, mean, strict=True)],
        members=Lazy(len(x), lambda dot: np.flatnonzero(value_of == own[dot])),
    )
    line = Lines("trend", [x], [y[:-1]], 1.2, colour="accent", alpha=0.5 if len(x) < 80 else 0.15)
    return Scene(
        "Mixing",
        x_axis,
        replace(y_axis, label="Neighbours' mean", grid=True),
        (Rule("neutral", "y", float(y[-1]), colour="muted"), line, dots),
        str(panel.mixing),
        "The mean value among the neighbours of nodes with each value. A rising curve is "
        f"assortative; the dashed line is what chance would give. {R_MEANING}",
        caption="Each dot is the mean among the neighbours of nodes with one value; the dashed "
        "line is what chance would give."
        + (f" One value in {stride} is drawn." if stride > 1 else ""),
    )


def _placed(panel: MixingPanel, values: Floats, end: str) -> tuple[Floats, Axis]:
    """Values on an axis, which is logarithmic for degrees that span a wide range."""
    if panel.mixing.ends.directed:
        end = {"one end": "source", "other end": "target"}.get(end, end)
    label = shortened(panel.by, 18) + (f", {end}" if end else "")
    if panel.mixing.kind != "degree" or not 0 < 30 * values.min() < values.max():
        return values, padded(values, label)
    ticks = log_ticks(values.min(), values.max())
    return np.log10(values), replace(padded(np.log10(values), label), ticks=ticks)
