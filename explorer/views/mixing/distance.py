"""Mixing by place: the lengths of the ties, beside chance."""

from itertools import pairwise

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.mixing.distance import Distances
from ....algorithms.network import Network
from ...model.scene import Axis, Boxes, Key, Lazy, Lines, Scene
from ..linking import ends_of


def distance_scene(found: Distances, network: Network, ties: Ints) -> Scene:
    """`ties` has each measured edge's index in the undirected network."""
    bounds, observed, expected = found.bounds, found.observed, found.expected
    unit, simple = found.places.unit, network.undirected
    spans = [f"{a:,g} to {b:,g}" for a, b in pairwise(bounds[:-1])]
    tips = [
        f"{f'{span} {unit}'.strip()}\n{share:.1%} of the ties\n{chance:.1%} expected by chance"
        for span, share, chance in zip(
            [*spans, f"From {bounds[-2]:,g}"], observed, expected, strict=True
        )
    ]

    def edges_of(bar: int) -> Ints:
        return ties.compress(found.bins == bar)

    def nodes_of(bar: int) -> Ints:
        return ends_of(simple, edges_of(bar))

    bars = Boxes(
        "lengths",
        bounds[:-1],
        bounds[1:],
        0 * observed,
        observed,
        outline_width=1.0,
        colour="accent",
        alpha=0.7,
        tips=tips,
        members=Lazy(len(tips), nodes_of),
        edges=Lazy(len(tips), edges_of),
    )
    chance = Lines("chance", [np.repeat(bounds, 2)[1:-1]], [np.repeat(expected, 2)], 1.5)
    counted = "Share of weight" if found.weighted else "Share of ties"
    return Scene(
        "Mixing",
        Axis(0, 1.04 * float(bounds[-1]), f"Distance ({unit})" if unit else "Distance"),
        Axis(0, 1.08 * max(observed.max(), expected.max()), counted, grid=True),
        (bars, chance),
        str(found),
        f"The bars are the ties, by the distance between their ends in {found.places.title}. The "
        "line is what chance would give, if the same ends were paired at random. Bars above the "
        "line at the left mean that near nodes prefer each other. The last bar holds all beyond.",
        (Key("ties", "accent", "square"), Key("by chance", "ink", "line")),
    )
