"""The mixing matrix of a signed network: positive ties above negative ones in every cell."""

from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.mixing.mixing import Ends, Mixing
from ....algorithms.network import Network
from ....algorithms.phrases import brief
from ....layouts.text_widths import text_widths
from ...model.colours import HEAT
from ...model.scene import Boxes, Coded, Frame, Labels, Layer, Scene
from ...pipeline.mixing import MixingPanel
from ..keys import bar_key
from .cells import cell_layers, cell_text, number_ink
from .folding import Folded
from .heatmap import R_MEANING, heatmap_scene

_VALUES = {
    "fractions": "as shares of all edge ends",
    "counts": "as counts of edge ends, or their weight",
    "expected": "over what chance would give for that sign",
}


def signed_scene(
    panel: MixingPanel, negative: Mixing, network: Network, cells: str, frame: Frame
) -> Scene:
    signs = (panel.mixing.ends, negative.ends)
    columns = zip(
        *((each.edges, each.first, each.second, each.weight) for each in signs), strict=True
    )
    edges, first, second, weight = map(np.concatenate, columns)
    if len(edges) == 0 or panel.ties is None or panel.negative_ties is None:
        return Scene.saying("Mixing", "There is no edge to measure.")
    both = replace(panel.mixing, ends=Ends(edges, first, second, weight, negative.ends.directed))
    joined = replace(panel, mixing=both, ties=np.r_[panel.ties, panel.negative_ties])
    scene = heatmap_scene(joined, network, cells, frame, partial(_halved_cells, signs))
    agreeing = panel.mixing.agreeing
    return replace(
        scene,
        headline=str(panel.mixing) if agreeing is None else f"{agreeing:.0%} of ties agree",
        help=f"Each cell has the positive ties above and negative ties below, {_VALUES[cells]}. "
        "A tie agrees if it is positive within a type or negative between two. For the "
        f"{panel.mixing}. {R_MEANING}",
    )


def _halved_cells(
    signs: tuple[Ends, Ends], folded: Folded, cells: str, directed: bool, room: tuple[float, float]
) -> list[Layer]:
    k, total = len(folded.names), folded.counts.sum()
    counts = np.array([_counts(ends, folded) for ends in signs])
    chance = counts.sum(axis=2)[:, :, None] * counts.sum(axis=1)[:, None, :]
    ratio = counts * counts.sum(axis=(1, 2))[:, None, None] / np.where(chance > 0, chance, np.nan)
    values = {"fractions": counts / total, "counts": counts, "expected": ratio}[cells].ravel()
    sign, row, column = np.indices(counts.shape).reshape(3, -1)
    shade = np.nan_to_num(values)
    alpha = 0.03 + 0.85 * (shade / (shade.max() or 1.0)) ** 0.6
    top = row - 0.5 + sign / 2
    fill = Coded(sign, (HEAT, "alert"))
    halves = Boxes(
        "signs", column - 0.47, column + 0.47, top + 0.03 * (1 - sign), top + 0.5 - 0.03 * sign
    )
    tips = [
        f"{folded.names[i]} {'→' if directed else '–'} {folded.names[j]}\n"
        f"positive: {counts[0, i, j] / total:.2%} of edge ends ({brief(counts[0, i, j])})\n"
        f"negative: {counts[1, i, j] / total:.2%} ({brief(counts[1, i, j])})"
        for i, j in np.ndindex(k, k)
    ]
    whole, *others = cell_layers(folded, cells, directed, room)
    steps = 0.03 + 0.85 * np.linspace(0, 1, 17) ** 0.6
    high = brief(shade.max()) + ("×" if cells == "expected" else "")
    hues = ("alert",) * len(steps) + (HEAT,) * len(steps)
    key = bar_key("ties", f"−{high}", f"+{high}", hues, np.r_[steps[::-1], steps])
    layers = [
        replace(whole, alpha=0.0, tips=tips, keys=()),
        *(layer for layer in others if layer.name != "numbers"),
        replace(halves, colour=fill, alpha=alpha, keys=(key,)),
    ]
    texts = [cell_text(value, cells) for value in values.tolist()]
    texts = [text and "+−"[each] + text for text, each in zip(texts, sign.tolist(), strict=True)]
    size = float(np.clip(min(room) / 3.2, 9.5, 13).round())
    if room[1] / 2 > size + 1 and text_widths(set(texts), size).max() < room[0] - 1.5:
        ink = number_ink(alpha)
        layers.append(Labels("numbers", column, top + 0.25, texts, size, colour=ink))
    return layers


def _counts(ends: Ends, folded: Folded) -> np.ndarray:
    k, (rows, columns, weight) = len(folded.names), ends.both_ways()
    cell = folded.row_of[rows] * k + folded.row_of[columns]
    return np.bincount(cell, weight, k * k).reshape(k, k).astype(np.float64)
