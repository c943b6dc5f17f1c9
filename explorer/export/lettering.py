"""Titles, headings and running text, as layers in pixels from a sheet's top left corner."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...layouts.text_widths import text_widths
from ..model.scene import Labels, Layer
from ..views.shortening import fitted

LINE = 16.0
HEADING = 22.0
SIZE = 11.0
_TITLE = 15.0
BOLD = 1.08
"""How much wider bold type is."""


def text_width(text: str, size: float = SIZE) -> float:
    return float(text_widths([text], size)[0])


def label(name: str, text: str, x: float, y: float, size: float, **style: Any) -> Labels:
    return Labels(name, np.array([x]), np.array([y]), [text], size, **style)


def heading(
    letter: str, title: str, headline: str, left: float, top: float, width: float
) -> tuple[list[Layer], float]:
    """The layers and their height. A headline with no room beside the title goes under it."""
    layers: list[Layer] = []
    x, y = left, top + 9
    if letter:
        layers.append(label("letter", letter, x, y, 14, align="left", bold=True))
        x += 18
    room = left + width - x
    if title:
        title = fitted(title, room / BOLD, 12)
        layers.append(label("title", title, x, y, 12, align="left", bold=True))
    beside = BOLD * text_width(title, 12) + 8
    if headline and beside + text_width(headline) <= room:
        layers.append(label("headline", headline, x + beside, y, SIZE, align="left"))
    elif headline:
        lines, height = paragraph("headline", headline, x, top + HEADING - 4, room)
        return layers + lines, HEADING + height
    return layers, HEADING * bool(layers)


def title(text: str, left: float, top: float, width: float) -> tuple[list[Layer], float]:
    """The whole figure's, and its height."""
    lines = wrapped(text, width / BOLD, _TITLE)
    y = top + 1.25 * _TITLE * (np.arange(len(lines)) + 0.5)
    layer = Labels("title", np.full(len(lines), left), y, lines, _TITLE, "left", bold=True)
    return ([layer], 1.25 * _TITLE * len(lines) + 8) if lines else ([], 0.0)


def paragraph(
    name: str, text: str, left: float, top: float, width: float, centred: bool = False
) -> tuple[list[Layer], float]:
    """Text broken into lines, and their height."""
    lines = wrapped(text, width)
    x = np.full(len(lines), left + centred * width / 2)
    y = top + (LINE - 1) * (np.arange(len(lines)) + 0.5)
    layer = Labels(name, x, y, lines, SIZE, "center" if centred else "left")
    return [layer], (LINE - 1) * len(lines)


def wrapped(text: str, width: float, size: float = SIZE) -> list[str]:
    width *= SIZE / size
    words = [piece for word in text.split() for piece in _pieces(word, width)]
    spans = text_widths([f"{word} " for word in words], SIZE).tolist()
    rows = rows_of(spans, width + text_width(" "))
    return [
        " ".join(word for word, row in zip(words, rows, strict=True) if row == line)
        for line in dict.fromkeys(rows)
    ]


def rows_of(spans: Sequence[float], width: float) -> list[int]:
    """The row of each item, when rows are filled in turn."""
    rows, row, used = [], 0, 0.0
    for span in spans:
        if used and used + span > width:
            row, used = row + 1, 0.0
        rows.append(row)
        used += span
    return rows


def _pieces(word: str, width: float) -> list[str]:
    most = max(int(len(word) * width / max(text_width(word), 1.0)), 1)
    return [word[start : start + most] for start in range(0, len(word), most)]
