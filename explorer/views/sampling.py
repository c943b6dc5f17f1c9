"""An even sample of more items than can be drawn."""

import numpy as np

from ...algorithms.arrays import Array


def evenly(items: Array, most: int) -> Array:
    """At most this many of the items, evenly spaced from the first to the last."""
    return items[np.linspace(0, len(items) - 1, min(len(items), most)).round().astype(np.int64)]
