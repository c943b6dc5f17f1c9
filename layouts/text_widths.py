"""How wide a text will be, estimated without its font."""

import unicodedata
from collections.abc import Iterable
from functools import cache

import numpy as np

from ..algorithms.arrays import Floats

_EMS = {
    0.25: "ijl'|",
    0.29: " .,:;!I",
    0.35: 'frt()[]{}-`"',
    0.43: "/\\*",
    0.52: "cksvxyz",
    0.57: "abdeghnopqu0123456789JL_?$",
    0.63: "FTZ#+<=>",
    0.68: "ABEKPSVXY&~",
    0.73: "CDRU",
    0.78: "GHNOQw",
    0.89: "Mm%",
    1.02: "W@…—",
}
"""Characters by their width in ems, in whichever of Roboto and Helvetica is the wider."""
_MARGIN = 1.04


def text_widths(texts: Iterable[str], size: float) -> Floats:
    """A slightly generous estimate of each text's widest line in a sans-serif font of this size."""
    widest = [max(sum(map(_ems, line)) for line in text.split("\n")) for text in texts]
    return np.array(widest, dtype=np.float64) * (size * _MARGIN)


@cache
def _ems(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.25 if unicodedata.category(character) == "So" else 1.0
    plain = unicodedata.normalize("NFD", character)[0]
    unknown = 0.85 if character.isupper() else 0.68
    return next((ems for ems, characters in _EMS.items() if plain in characters), unknown)
