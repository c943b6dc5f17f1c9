"""Names along an axis, wrapped into the room that they have. Lengths are in pixels."""

from collections.abc import Sequence

from ...layouts.text_widths import text_widths
from ...layouts.wrapping import LINE_HEIGHT, longest_word, wrapped
from .shortening import fitted, told_apart

_SIZE = 11.0
_LINE = LINE_HEIGHT * _SIZE
CLOSEST = 10.0


def tick_texts(names: Sequence[str], spacing: float, room: float) -> tuple[list[str], bool]:
    """The texts under an axis, and whether they are upright; none if ticks are too close.

    They are level if no word is wider than the `spacing` and they are no deeper than `room`.
    """
    if spacing < CLOSEST or not names:
        return [], False
    ems = (spacing - 4) / _SIZE
    if max(map(longest_word, names)) <= ems:
        level = [wrapped(name, ems) for name in names]
        if depth(level, False) <= room:
            return level, False
    return across(names, spacing, room), True


def across(names: Sequence[str], spacing: float, room: float) -> list[str]:
    """Texts at right angles to their axis. One is cut only if its lines would meet the next."""
    most = max(int(spacing / _LINE), 1)

    def cut(name: str) -> str:
        lines = wrapped(name, room / _SIZE).split("\n")
        if len(lines) > most:
            lines[most - 1 :] = [fitted(name[_start(name, lines[: most - 1]) :], room, _SIZE)]
        return "\n".join(lines)

    return told_apart(names, cut)


def needed_depth(names: Sequence[str], spacing: float, most: float) -> float:
    """The room that the names take under an axis, if they may take up to `most`."""
    texts, upright = tick_texts(names, max(spacing, CLOSEST), most)
    return depth(texts, upright) + 1


def depth(texts: Sequence[str], upright: bool) -> float:
    if upright:
        return float(text_widths(texts, _SIZE).max(initial=0))
    return _LINE * max((text.count("\n") + 1 for text in texts), default=0)


def _start(name: str, lines: Sequence[str]) -> int:
    """Where the name goes on after these of its lines."""
    done = 0
    for line in lines:
        done = name.find(line, done) + len(line)
    return done
