"""A legend as layers, in pixels from a sheet's top left corner."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.phrases import shortened
from ..model.colours import THEMES, ramp
from ..model.scene import Boxes, Coded, Key, Labels, Layer, Points, Segments
from ..render.opaque import paler
from ..views.keys import runs
from .lettering import BOLD, LINE, SIZE, text_width, wrapped

_DOT, _STROKE, _BAR = 9.0, 14.0, 72.0
_SPACE, _BETWEEN_KEYS, _BETWEEN_RUNS = 4.0, 9.0, 20.0
_BAR_STEPS = 48


@dataclass(frozen=True)
class _Entry:
    """A key, or the heading of some."""

    key: Key | None
    lines: tuple[str, ...]
    x: float = 0.0
    y: float = 0.0
    """Of the middle of its first line."""

    @property
    def swatch(self) -> float:
        if self.key is None:
            return 0.0
        if self.key.symbol == "bar":
            return text_width(self.key.text) + _BAR + 2 * _SPACE
        return _SPACE + (_STROKE if self.key.symbol == "line" else self.key.size or _DOT)

    @property
    def width(self) -> float:
        return self.swatch + max(map(text_width, self.lines)) * (1 if self.key else BOLD)

    @property
    def height(self) -> float:
        """Of its first line."""
        return max(LINE, self.key.size + 3 if self.key else 0)


def legend(keys: Sequence[Key], left: float, top: float, width: float) -> tuple[list[Layer], float]:
    """The layers and their height. Runs of keys share centred rows; a long one has columns."""
    if not keys:
        return [], 0.0
    placed: list[_Entry] = []
    y = top + 4
    for row, indent in _rows([_entries(*run, width) for run in runs(keys)], width):
        height = max(entry.height for entry in row)
        placed += [replace(each, x=left + indent + each.x, y=y + height / 2) for each in row]
        y += height + (LINE - 3) * max(len(entry.lines) - 1 for entry in row)
    return [*_dots(placed), *_strokes(placed), *_bars(placed), *_texts(placed)], y - top


def _entries(heading: str, keys: Sequence[Key], width: float) -> list[_Entry]:
    def lines(text: str, room: float) -> tuple[str, ...]:
        return tuple(wrapped(shortened(text, 300), room)) or ("",)

    entries = [_Entry(None, lines(heading, width / BOLD))] if heading else []
    room = width - _STROKE - _SPACE
    return entries + [
        _Entry(key, lines(key.high if key.symbol == "bar" else key.text, room)) for key in keys
    ]


def _rows(blocks: list[list[_Entry]], width: float) -> Iterator[tuple[list[_Entry], float]]:
    """Each row's entries at their places across it, and its indent."""
    row: list[_Entry] = []
    for block in blocks:
        alone = _in_a_line(block, 0)
        start = _end(row) + _BETWEEN_RUNS if row else 0.0
        if row and start + _end(alone) > width:
            yield row, (width - _end(row)) / 2
            row, start = [], 0.0
        if _end(alone) <= width:
            row += _in_a_line(block, start)
        else:
            yield from _in_columns(block, width)
    if row:
        yield row, (width - _end(row)) / 2


def _in_a_line(entries: Sequence[_Entry], start: float) -> list[_Entry]:
    steps = [entry.width + _BETWEEN_KEYS for entry in entries]
    starts = start + np.cumsum(steps) - steps
    return [replace(entry, x=x) for entry, x in zip(entries, starts.tolist(), strict=True)]


def _in_columns(block: list[_Entry], width: float) -> Iterator[tuple[list[_Entry], float]]:
    """In the fewest rows that fit, read down each column."""
    heading, keys = (block[:1], block[1:]) if block[0].key is None else ([], block)
    for n_rows in range(1, len(keys) + 1):
        columns = [keys[at : at + n_rows] for at in range(0, len(keys), n_rows)]
        steps = [max(entry.width for entry in column) + _BETWEEN_KEYS for column in columns]
        if sum(steps) - _BETWEEN_KEYS <= width:
            break
    starts, indent = np.cumsum(steps) - steps, max(width + _BETWEEN_KEYS - sum(steps), 0) / 2
    if heading:
        yield heading, min(indent, width - _end(heading))
    for first in range(n_rows):
        pairs = zip(keys[first::n_rows], starts.tolist(), strict=False)
        yield [replace(entry, x=x) for entry, x in pairs], indent


def _end(row: Sequence[_Entry]) -> float:
    return row[-1].x + row[-1].width


def _dots(placed: Sequence[_Entry]) -> Iterator[Layer]:
    for name, are_samples in (("keys", False), ("size keys", True)):
        found = [
            (each, key, key.symbol)
            for each in placed
            if (key := each.key) and bool(key.size) == are_samples
            if key.symbol != "line" and key.symbol != "bar"
        ]
        size = np.array([key.size or _DOT for _, key, _ in found])
        x, y = np.array([(each.x, each.y) for each, _, _ in found]).reshape(-1, 2).T
        colour = Coded(np.arange(len(found)), tuple(key.colour for _, key, _ in found))
        alpha = np.array([key.alpha for _, key, _ in found])
        markers = [marker for _, _, marker in found]
        dots = Points(name, x + size / 2, y, size, markers, colour=colour, alpha=alpha)
        # A filled sample would pass for one more class of nodes.
        yield replace(dots, alpha=0.0, outline="muted", outline_width=0.8) if are_samples else dots


def _strokes(placed: Sequence[_Entry]) -> Iterator[Layer]:
    # A dashed key is two short strokes.
    found = [
        (key, each.x + start, each.x + end, each.y)
        for each in placed
        if (key := each.key) and key.symbol == "line"
        for start, end in (((0, 5), (9, _STROKE)) if key.dashed else ((0, _STROKE),))
    ]
    keys = [each[0] for each in found]
    x0, x1, y = np.array([each[1:] for each in found]).reshape(-1, 3).T
    widths, alpha = np.array([(key.size or 2.5, key.alpha) for key in keys]).reshape(-1, 2).T
    colour = Coded(np.arange(len(keys)), tuple(key.colour for key in keys))
    yield Segments("line keys", x0, y, x1, y, widths, colour=colour, alpha=alpha)


def _bars(placed: Sequence[_Entry]) -> Iterator[Layer]:
    bars = [(each, key) for each in placed if (key := each.key) and key.symbol == "bar"]
    for number, (entry, key) in enumerate(bars):
        start = entry.x + text_width(key.text) + _SPACE
        left, y = start + np.arange(_BAR_STEPS) * _BAR / _BAR_STEPS, np.full(_BAR_STEPS, entry.y)
        # Opaque steps that overlap leave no seams.
        right = np.full(_BAR_STEPS, start + _BAR)
        stops = paler(
            [THEMES["light"].get(x, x) for x in key.ramp], np.array(key.opacities or [1.0])
        )
        colour = Coded(np.arange(_BAR_STEPS), ramp(tuple(stops), _BAR_STEPS))
        yield Boxes(f"colour bar {number + 1}", left, right, y + 4.5, y - 4.5, colour=colour)


def _texts(placed: Sequence[_Entry]) -> Iterator[Layer]:
    found: dict[str, list[tuple[float, float, str]]] = {}
    for entry in placed:
        key = entry.key
        is_scale = key is not None and (key.size > 0 or key.symbol == "bar")
        name = "key headings" if key is None else "scale numbers" if is_scale else "legend"
        lines = found.setdefault(name, [])
        if key is not None and key.symbol == "bar":
            lines.append((entry.x, entry.y, key.text))
        for row, text in enumerate(entry.lines):
            lines.append((entry.x + entry.swatch, entry.y + row * (LINE - 3), text))
    for name, lines in found.items():
        x, y, texts = zip(*lines, strict=True)
        is_bold = name == "key headings"
        yield Labels(name, np.array(x), np.array(y), texts, SIZE, "left", bold=is_bold)
