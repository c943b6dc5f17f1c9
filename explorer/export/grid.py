"""Which plots of a figure share a row or a column, and how large each would like to be."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ..model.scene import Frame, Scene
from .lettering import rows_of

View: TypeAlias = Callable[[Frame], Scene]
Columns: TypeAlias = list[list[list[int]]]
"""Columns of rows of tiles' numbers."""

GAP = 16.0
_LOW_PLOT = 250.0
"""The least height that a plot is given unasked."""
_ROOM_FOR_TWO = 560.0
_STRIP = 0.2
"""A tile that is lower than this share of its width needs a row to itself."""
_LEADING_SHARE = 0.56


@dataclass(frozen=True, eq=False)
class Tile:
    """One lettered part of a figure: a view, or several side by side on one vertical scale."""

    name: str
    views: tuple[View, ...]
    shares: tuple[float, ...] = (1.0,)
    """Each view's share of the width."""
    breadth: float = 380.0
    """The fewest pixels across that it wants, which decides how many tiles share a row."""
    aspect: float = 0.72
    """Its best height over its width."""
    stretch: float = 2.0
    """How many times its best height it may take, beside a taller tile."""
    screen: tuple[float, float] | None = None
    """Its width and height on screen."""
    leads: bool = False
    """Whether it is the main picture, which is the last to lose height."""
    widest: float = np.inf
    """The most that its width may be over its height."""
    crops: bool = False
    """Whether, at its size on screen, it loses the blank paper around its marks."""


def columns_of(tiles: Sequence[Tile], arrangement: str, width: float) -> Columns:
    numbers = list(range(len(tiles)))
    if arrangement == "auto":
        filled = rows_of([tile.breadth for tile in tiles], width)
        rows = [[n for n in numbers if filled[n] == row] for row in dict.fromkeys(filled)]
        has_strip = any(tile.aspect < _STRIP for tile in tiles)
        if len(rows) <= max(2, -(-len(tiles) // 2)) or width < _ROOM_FOR_TWO or has_strip:
            return [rows]
        arrangement = "top" if len(tiles) == 3 else "grid"
    first, others = numbers[:1], numbers[1:]
    across = max(int(np.ceil(np.sqrt(len(tiles)))), 1)
    return {
        "row": [[numbers]],
        "column": [[[number] for number in numbers]],
        "grid": [[numbers[at : at + across] for at in range(0, len(numbers), across)]],
        "top": [[first, others]] if others else [[first]],
        "left": [[first], [[number] for number in others]] if others else [[first]],
    }[arrangement]


def best_sizes(tiles: Sequence[Tile], columns: Columns, width: float) -> dict[int, list[float]]:
    """Each tile's width and height."""
    shares = [1.0] if len(columns) == 1 else [_LEADING_SHARE, 1 - _LEADING_SHARE]
    sizes: dict[int, list[float]] = {}
    for rows, share in zip(columns, shares, strict=True):
        across = share * (width - GAP * (len(columns) - 1))
        for row in rows:
            widths = np.array([tiles[number].breadth for number in row], dtype=np.float64)
            widths *= (across - GAP * (len(row) - 1)) / widths.sum()
            best = widths * [tiles[number].aspect for number in row]
            most = best * [tiles[number].stretch for number in row]
            tall = np.minimum(max(best.max(), _LOW_PLOT / len(columns)), most)
            sizes |= dict(zip(row, np.column_stack([widths, tall]).tolist(), strict=True))
    return sizes


def as_on_screen(widths: Sequence[float]) -> Columns:
    """The first tile, and the others beside it."""
    others = widths[1:]
    rows = rows_of(others, 1.1 * max(others, default=0))
    beside = [[n + 1 for n, at in enumerate(rows) if at == row] for row in dict.fromkeys(rows)]
    return [[[0]], beside] if others else [[[0]]]
