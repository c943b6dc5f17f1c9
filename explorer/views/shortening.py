"""Names cut to the room that they have."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence

from ...algorithms.phrases import shortened
from ...layouts.text_widths import text_widths

_LONGEST, _LONGEST_HEAD = 200, 6


def fitted(text: str, room: float, size: float) -> str:
    """As much of the text as fits in `room` pixels, and at least a letter, in type of this size."""

    def width(letters: int) -> float:
        return float(text_widths([shortened(text, letters)], size)[0])

    most = min(len(text), _LONGEST)
    if width(most) > room:
        most = 1 + bisect_right(range(2, most), room, key=width)
    return shortened(text, most)


def told_apart(names: Sequence[str], cut: Callable[[str], str]) -> list[str]:
    """Each name as `cut` leaves it. Those that would read alike lose the words that they share.

    If there are several sets of these, each keeps its first word.
    """
    texts = list(map(cut, names))
    alike: dict[str, list[int]] = {}
    for place, text in enumerate(texts):
        alike.setdefault(text, []).append(place)
    clashes = [each for each in alike.values() if len({names[place] for place in each}) > 1]
    for places in clashes:
        shared = _shared_start([names[place] for place in places])
        head = shared.partition(" ")[0][:_LONGEST_HEAD] if len(clashes) > 1 else ""
        for place in places:
            if shared and (rest := names[place][len(shared) :].lstrip()):
                texts[place] = cut(f"{head}…{rest}")
    return texts


def _shared_start(names: Sequence[str]) -> str:
    """The whole words that all open with; or the letters, if they differ within the first word."""
    first, last = min(names), max(names)
    length = next((at for at, letter in enumerate(first) if letter != last[at]), len(first))
    return re.sub(r"[^\W_]+$", "", first[:length]) or first[:length]


def shortened_apart(names: Sequence[str], most: int) -> list[str]:
    """`told_apart`, in at most this many characters."""
    return told_apart(names, lambda name: shortened(name, most))
