"""Doubts on words that may stand for no value."""

from collections.abc import Iterator

import numpy as np

from ...algorithms.doubts import Correction, Doubt
from ...algorithms.network import Network
from ...algorithms.phrases import count
from .cells import PADDING
from .options import ReadOptions
from .reader import quoted

_SUSPECTS = (
    *sorted(PADDING),
    *(
        case(x)
        for x in ("null", "none", "unknown", "missing", "nobody")
        for case in (str, str.title)
    ),
    *("n/a", "na", "NONE", "UNKNOWN", "undefined", "-", "-99", "-999"),
)


def missing_corrections(
    options: ReadOptions, *words: str, noun: str = "name"
) -> tuple[Correction, Correction]:
    """Each keeps the words that were chosen before."""
    these, are = (
        (quoted(words[0]), f"It is a {noun}") if len(words) == 1 else ("them", f"They are {noun}s")
    )
    return (
        Correction(f"Read {these} as no value", {"missing": (*(options.missing or ()), *words)}),
        Correction(are, {"literal": (*(options.literal or ()), *words)}),
    )


def hub_doubts(network: Network, options: ReadOptions) -> Iterator[Doubt]:
    for word in sorted((set(_SUSPECTS) - options.settled).intersection(network.names)):
        ends = np.concatenate([network.source, network.target])
        degrees = np.bincount(ends, minlength=network.n_nodes)
        degree = int(degrees[network.names.index(word)])
        if degree > 2 or (degree == 2 and (degrees >= 2).sum() == 1):
            yield hub_doubt(word, degree, options)


def hub_doubt(word: str, degree: int, options: ReadOptions) -> Doubt:
    return Doubt(
        f"A node called {quoted(word)} has {count(degree, 'tie')}; it may only stand for a missing "
        "value, and would then join nodes that have nothing in common.",
        *missing_corrections(options, word),
    )
