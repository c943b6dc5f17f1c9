"""Assortativities as bars with their errors, and the attributes ranked by theirs."""

from collections.abc import Sequence

import numpy as np

from ....algorithms.attributes import ATTRIBUTE
from ....algorithms.mixing.mixing import Mixing
from ....algorithms.phrases import shortened
from ...model.scene import Axis, Boxes, Frame, Layer, Rule, Scene, Segments, padded
from ...pipeline.mixing import MixingPanel
from ..shortening import shortened_apart
from .heatmap import R_MEANING


def ranking_scene(panel: MixingPanel, frame: Frame) -> Scene:
    """One bar an attribute, at y = its rank."""
    entries = panel.ranking[: max(int(frame.height / 18 / frame.scale) - 2, 3)]
    if not entries:
        return Scene.saying("Mixing", "r is undefined for degree and for every attribute.")
    names = [name.removeprefix(ATTRIBUTE) for name, _ in entries]
    tips = [f"{name}\n{mixing}" for name, (_, mixing) in zip(names, entries, strict=True)]
    x, bars = r_bars([mixing for _, mixing in entries], tips, 0.6)
    shown = len(entries)
    return Scene(
        "Mixing",
        x,
        Axis(max(shown, 3) - 0.4, -0.6, ticks=dict(enumerate(shortened_apart(names, 14)))),
        (*bars, Rule("zero", "x", 0, 1, "solid", colour="muted")),
        f"most by {shortened(names[0], 18)}",
        f"Every attribute, by how strongly the network mixes by it. Click a bar. {R_MEANING}",
        caption="Lines are jackknife errors."
        + (
            f" Only the first {shown} of {len(panel.ranking)} fit."
            if shown < len(panel.ranking)
            else ""
        ),
    )


def r_bars(
    mixings: Sequence[Mixing], tips: list[str], thickness: float
) -> tuple[Axis, tuple[Layer, ...]]:
    """The horizontal axis, and a bar with its error at y = 0, 1 and so on; none for undefined r."""
    r, error = np.array([(each.r or 0.0, each.error or 0.0) for each in mixings]).T
    y, half = np.arange(len(r)), thickness / 2
    return padded(np.r_[r - error, r + error, 0], "Assortativity r", grid=True), (
        Boxes("bars", 0 * r, r, y - half, y + half, colour="accent", alpha=0.75, tips=tips),
        Segments("errors", r - error, y, r + error, y, 1.5),
    )
