"""Breaking long names into lines."""

import re
from functools import lru_cache

from .text_widths import text_widths

LINE_HEIGHT = 1.15
"""In ems."""
_PIECES = re.compile(r"(?<=[ /_;|])(?=[^ ])|(?<=[^ ][-–])(?=[^ ])")


@lru_cache(maxsize=8192)
def wrapped(text: str, ems: float) -> str:
    """The text in as few lines as fit this width, and of about equal length. Nothing is cut.

    Lines break at spaces, after hyphens and slashes, and inside a word only if it is too long.
    """
    line = " ".join(text.split())
    if _width(line) <= ems:
        return line
    pieces = [part for piece in _PIECES.split(line) for part in _broken(piece, ems)]
    lines = _filled(pieces, ems)
    for share in (0.9, 0.8, 0.7, 0.6, 0.5):
        if len(narrower := _filled(pieces, share * ems)) == len(lines):
            lines = narrower
    return "\n".join(lines)


def longest_word(text: str) -> float:
    """The least width, in ems, at which `wrapped` breaks no word."""
    return max(_width(piece.rstrip()) for piece in _PIECES.split(" ".join(text.split())))


def _width(text: str) -> float:
    return float(text_widths([text], 1)[0])


def _broken(word: str, ems: float) -> list[str]:
    if _width(word.rstrip()) <= ems:
        return [word]
    parts = [""]
    for character in word:
        if parts[-1] and _width(character.strip()) and _width(parts[-1] + character) > ems:
            parts.append("")
        parts[-1] += character
    return parts


def _filled(pieces: list[str], ems: float) -> list[str]:
    lines = [""]
    for piece in pieces:
        if lines[-1] and _width((lines[-1] + piece).rstrip()) > ems:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]
