"""Names cut to the room that they have."""

from bisect import bisect_right

from ...algorithms.phrases import shortened
from ...layouts.labels import text_widths

_LONGEST = 200


def fitted(text: str, room: float, size: float) -> str:
    """As much of the text as fits in `room` pixels, and at least a letter, in type of this size."""

    def width(letters: int) -> float:
        return float(text_widths([shortened(text, letters)], size)[0])

    most = min(len(text), _LONGEST)
    if width(most) > room:
        most = 1 + bisect_right(range(2, most), room, key=width)
    return shortened(text, most)
