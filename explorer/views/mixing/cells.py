"""The mixing matrix's cells and totals. assets/cut/matrix.js mirrors the rules."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.phrases import brief
from ....layouts.text_widths import text_widths
from ...model.colours import DIVERGING, HEAT
from ...model.scene import (
    Boxes,
    Coded,
    Labels,
    Layer,
    Segments,
)
from ..keys import bar_key
from .folding import Folded

_UNITS = {"fractions": "share", "counts": "edge ends", "expected": "times chance"}
_STEPS = np.linspace(0, 1, 17)


def cell_boxes(name: str, column: np.ndarray, row: np.ndarray) -> Boxes:
    return Boxes(name, column - 0.5, column + 0.5, row - 0.5, row + 0.5)


def cell_layers(
    folded: Folded, cells: str, directed: bool, room: tuple[float, float]
) -> list[Layer]:
    counts, k = folded.counts, len(folded.names)
    e = counts / counts.sum()
    a, b = e.sum(axis=1), e.sum(axis=0)
    expected = np.outer(a, b)
    ratio = (e / np.where(expected > 0, expected, np.nan)).ravel()
    row, column = np.divmod(np.arange(k * k), k)
    fill = Coded(np.zeros(k * k, dtype=np.int64), (HEAT,))
    # A pooled "other" would outshine all the types that are shown.
    named = e[:-1, :-1] if folded.types[-1] < 0 <= folded.types[0] else e
    top = named.max() or e.max()
    alpha = _opacity(np.minimum(e / top, 1).ravel())
    values, totals = e.ravel(), np.r_[a, b]
    high = ("≥ " if e.max() > top else "") + brief(top * (counts.sum() if cells == "counts" else 1))
    key = bar_key(_UNITS[cells], "0", high, (HEAT,) * len(_STEPS), _opacity(_STEPS))
    if cells == "counts":
        values, totals = counts.ravel(), totals * counts.sum()
    elif cells == "expected":
        fill, values = Coded((ratio > 1).astype(np.int64), (DIVERGING[0], HEAT)), ratio
        alpha = _departure(ratio)
        ratios = 10 ** (2 * _STEPS - 1)
        hues = tuple(HEAT if each > 1 else DIVERGING[0] for each in ratios)
        key = bar_key(_UNITS[cells], "0.1×", "10×", hues, _departure(ratios))
    link = "→" if directed else "–"
    tips = [
        f"{folded.names[i]} {link} {folded.names[j]}\n{e[i, j]:.2%} of edge ends "
        f"({brief(counts[i, j])})\n{expected[i, j]:.2%} expected by chance"
        for i, j in zip(row.tolist(), column.tolist(), strict=True)
    ]
    matrix = replace(
        cell_boxes("cells", column, row), colour=fill, alpha=alpha, tips=tips, keys=(key,)
    )
    layers: list[Layer] = [replace(matrix, outline_width=1.0)]
    texts = [cell_text(value, cells) for value in values.tolist()]
    size = float(np.clip(min(room) / 2.4, 9.5, 14).round())
    if _fit(texts, size, room):
        ink = number_ink(alpha)
        is_faint = cells == "fractions" and bool(((values > 0) & (values < 0.005)).any())
        says = "Shares under 0.005 are not printed." if is_faint else ""
        layers.append(Labels("numbers", column, row, texts, size, colour=ink, says=says))
    sums = [cell_text(each, cells.replace("expected", "fractions")) for each in totals.tolist()]
    return layers + _totals(folded, np.r_[a, b], sums, min(size, 11), room)


def _opacity(shares: Floats) -> Floats:
    return 0.04 + 0.9 * shares**0.6


def _departure(ratio: Floats) -> Floats:
    apart = np.nan_to_num(np.abs(ratio - 1) / (ratio + 1))
    return np.asarray(0.04 + 0.9 * apart * np.where(ratio > 1, 1, 0.5))


def _fit(texts: list[str], size: float, room: tuple[float, float]) -> bool:
    return bool(room[1] > size + 2 and text_widths(set(texts), size).max() < room[0] - 1.5)


def total_room(room: tuple[float, float]) -> tuple[float, float]:
    """The width and height of the totals, in cells: one, unless cells are large."""
    return 40 / max(room[0], 40), 20 / max(room[1], 20)


def _totals(
    folded: Folded, shares: Floats, texts: list[str], size: float, room: tuple[float, float]
) -> list[Layer]:
    """Beyond a rule, as plain numbers or else as bars, so that nobody takes them for cells."""
    k, steps = len(folded.names), np.arange(len(folded.names))
    wide, tall = total_room(room)
    x = np.r_[np.full(k, k - 0.5 + 0.7 * wide), steps]
    y = np.r_[steps, np.full(k, -0.5 - 0.7 * tall)]
    side, top, is_row = k - 0.5 + 0.15 * wide, -0.5 - 0.15 * tall, np.arange(2 * k) < k
    dx, dy = np.where(is_row, wide, 1) / 2, np.where(is_row, 1, tall) / 2
    tips = [
        f"All ends {'from' if at < k else 'to'} {folded.names[at % k]}\n{share:.2%}"
        for at, share in enumerate(shares.tolist())
    ]
    x0, y0, x1, y1 = np.array([[side, -0.5, side, k - 0.5], [-0.5, top, k - 0.5, top]]).T
    layers: list[Layer] = [
        Boxes("totals", x - dx, x + dx, y - dy, y + dy, alpha=0.0, tips=tips),
        Segments("total rules", x0, y0, x1, y1, 0.8, colour="grey"),
    ]
    if _fit(texts, size, (min(room[0], 46), room[1])):
        return [*layers, Labels("total numbers", x, y, texts, size, colour="muted")]
    length = 0.95 * shares / shares.max()
    left, right = np.where(is_row, side, x - 0.2), np.where(is_row, side + wide * length, x + 0.2)
    low, high = np.where(is_row, y - 0.2, top - tall * length), np.where(is_row, y + 0.2, top)
    bars = Boxes("total bars", left, right, low, high, colour="muted")
    return [*layers, replace(bars, says="Bars show the totals of rows and columns.")]


def cell_text(value: float, cells: str) -> str:
    if cells == "expected" and value < 0.05:
        return "0×" if value == 0 else "<.1×"
    if not value >= (0.005 if cells == "fractions" else 1e-300):
        return ""
    if cells == "fractions":
        return f"{value:.2f}".removeprefix("0")
    return (
        brief(value) if cells == "counts" else f"{value:.1f}×" if value < 9.95 else f"{value:.0f}×"
    )


def number_ink(alpha: Floats) -> Coded:
    """White on the cells that are dark."""
    return Coded((alpha > 0.62).astype(np.int64), ("ink", "#ffffff"))
