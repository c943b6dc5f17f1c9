"""What is drawn with the network on request: hulls, a method's steps, a cut, predicted links."""

from dataclasses import replace

import numpy as np

from ....algorithms.flow import Flow
from ....algorithms.phrases import brief
from ....layouts.hulls import hulls
from ...model.colours import ramp, shade
from ...model.scene import Key, Layer, Lazy, Shapes
from ...pipeline.checks import Links
from ...pipeline.stepping import Moment
from ..keys import bar_key
from .edge_style import line_width
from .edges import between
from .nodes import NodeStyle

Overlay = tuple[list[Layer], tuple[Key, ...]]
_MOST_HULLS = 60
_SCORE_RAMP = ("#98a2b3", "#e6b53c", "#e07b00")


def hull_layer(node_style: NodeStyle) -> Shapes:
    groups, sizes = node_style.snapshot.appearance.groups, node_style.snapshot.partition.sizes
    outlined = np.where(groups.labels < min(_MOST_HULLS, (sizes > 1).sum()), groups.labels, -1)
    padding = (float(np.percentile(node_style.sizes, 90)) / 2 + 5) * node_style.viewport.unit
    found = hulls(node_style.positions, outlined, padding)
    return Shapes(
        "hulls",
        [outline[:, 0] for _, outline in found],
        [outline[:, 1] for _, outline in found],
        colour=groups.of_classes(np.array([group for group, _ in found], dtype=np.int64)),
        alpha=0.14 if node_style.snapshot.appearance.nodes is groups else 0.24,
    )


def step_layers(node_style: NodeStyle, moment: Moment) -> Overlay:
    """Takes the edges' place: what is left by its score, what is done, and what comes next."""
    simple, steps = node_style.snapshot.network.undirected, moment.steps
    width = line_width(node_style, simple.n_edges)
    done = steps.source[moment.done], steps.target[moment.done]
    coming = steps.source[moment.coming], steps.target[moment.coming]
    marked = between("next", node_style, *coming, 4.5 * width, "alert")
    if moment.scores is None:
        faint = between("edges", node_style, simple.source, simple.target, width, alpha=0.18)
        added = between("done", node_style, *done, 1.8 * width, "ink", 0.7)
        return [faint, added, marked], (Key("added", "ink", "line"), Key("next", "alert", "line"))
    left = np.flatnonzero(~np.isnan(moment.scores))
    scores = moment.scores[left]
    share = scores / (scores.max(initial=0) or 1.0)
    ends = simple.source[left], simple.target[left]
    colour = shade(share, _SCORE_RAMP)
    remaining = between("edges", node_style, *ends, width * (0.6 + 2.6 * share), colour, 0.8)
    faded = between("done", node_style, *done, 0.8 * width, alpha=0.3, dashed=True)
    scale = bar_key(steps.measure, 0, scores.max(initial=0), ramp(_SCORE_RAMP))
    gone = Key("removed", "edge", "line", dashed=True, alpha=0.5)
    return [faded, remaining, marked], (scale, gone, Key("next to go", "alert", "line"))


def flow_layers(node_style: NodeStyle, flow: Flow, pair: tuple[str, str]) -> Overlay:
    network = node_style.snapshot.network
    ends = network.source[flow.edges], network.target[flow.edges]
    cut = between(
        "minimum cut", node_style, *ends, 2.4 * line_width(node_style, network.n_edges), "alert"
    )
    picked = node_style.points("flow ends", np.array([network.index[name] for name in pair]))
    rings = replace(picked, size=picked.size + 7, alpha=0.0, outline="alert", outline_width=2.5)
    return [cut, replace(rings, members=None)], (Key("minimum cut", "alert", "line"),)


def link_layers(node_style: NodeStyle, links: Links) -> Overlay:
    names, layers = node_style.snapshot.network.names, []
    kinds = (("missing", links.missing, "accent"), ("doubtful", links.doubtful, "alert"))
    for name, (first, second, scores), colour in kinds:
        pairs = np.column_stack([first, second])
        tips = [
            f"{names[a]} – {names[b]}\n{name}, score {brief(score)}"
            for (a, b), score in zip(pairs.tolist(), scores.tolist(), strict=True)
        ]
        lines = between(name, node_style, first, second, 2.2, colour, dashed=True)
        layers.append(replace(lines, tips=tips, members=Lazy(len(pairs), pairs.__getitem__)))
    keys = Key("likely missing", "accent", "line"), Key("least likely present", "alert", "line")
    return list(layers), tuple(replace(key, dashed=True) for key in keys)
