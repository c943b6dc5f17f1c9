"""Example tables for structural form discovery. All of them work offline."""

from collections.abc import Mapping
from functools import partial

from .bundled import bundled, cities
from .example import Example
from .hues import hues
from .planted import planted_features, planted_relation

__all__ = ["TABLES", "Example", "planted_features", "planted_relation"]

_REAL = (
    Example(
        "hues",
        "Hues of the rainbow",
        "Wavelengths lie on a line, yet violet looks like red: the colours close into a ring.",
        "similarity",
        "Computed from the CIE 1931 observer, as fitted by Wyman, Sloan and Shirley (2013)",
        "MIT",
        lambda _: hues(),
        opens_with={"restarts": 2},
    ),
    Example(
        "cities",
        "World cities",
        "From distances alone comes a cylinder: longitude runs round it and latitude along it.",
        "distance",
        "Coordinates from the IANA time zone database",
        "public domain",
        lambda _: cities(),
    ),
    Example(
        "sounds",
        "Sounds of English",
        "A chain runs from the tip of the tongue to the vowels. Try it with fewer features.",
        "features",
        "Phonological features from PanPhon (Mortensen and others, 2016)",
        "MIT",
        lambda _: bundled("sounds", "features"),
    ),
    Example(
        "amino-acids",
        "Amino acids",
        "Those that replace each other in evolution are neighbours: oily, aromatic, charged.",
        "similarity",
        "BLOSUM62 (Henikoff and Henikoff, 1992), from Biopython",
        "Biopython License Agreement",
        lambda _: bundled("amino-acids", "similarity"),
    ),
    Example(
        "months",
        "Months of El Niño",
        "Each feature is one year's warmth of the Pacific. The months line up as in the calendar.",
        "features",
        "NOAA sea surface temperatures, 1950 to 2010, from statsmodels",
        "public domain",
        lambda _: bundled("months", "features"),
    ),
)


def _planted(form: str, kind: str, look_for: str) -> Example:
    relation = kind == "relation"
    return Example(
        f"{form}-relation" if relation and form != "order" else form,
        f"Planted {form}{', as a relation' if relation else ''}",
        look_for,
        kind,
        "Generated after Kemp and Tenenbaum, PNAS 105, 10687 (2008)",
        "MIT",
        partial(planted_relation if relation else planted_features, form),
    )


_PLANTED = (
    _planted("partition", "features", "Four clusters, none nearer to one than to another."),
    _planted("chain", "features", "Other forms can mimic a chain, but it is the simplest."),
    _planted("order", "relation", "Ties run from each rank to all the ranks below it."),
    _planted("ring", "features", "Replay the growth to see the ring open out."),
    _planted("hierarchy", "features", "Unlike in a tree, entities also sit where branches part."),
    _planted("tree", "features", "With only a few features in view, a simpler form wins."),
    _planted("grid", "features", "Each split adds a whole row or column."),
    _planted("cylinder", "features", "Three rings of six, one above the other."),
    _planted("ring", "relation", "Each cluster passes to the next, and the last to the first."),
    _planted("hierarchy", "relation", "Ties run from each cluster to those directly under it."),
)

TABLES: Mapping[str, Example] = {example.name: example for example in (*_REAL, *_PLANTED)}
"""The first is small and quick, to open on."""
