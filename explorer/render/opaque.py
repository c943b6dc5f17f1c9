"""Translucent colours as opaque ones."""

from collections.abc import Sequence

import numpy as np

from ...algorithms.arrays import Array, Floats

_WHITE = 255.0


def paler(colours: Sequence[str], alpha: Floats) -> Array:
    """What each colour looks like on white paper at its opacity."""
    channels = np.frombuffer(bytes.fromhex("".join(x[1:] for x in colours)), dtype=np.uint8)
    mixed = _WHITE + (channels.reshape(-1, 3) - _WHITE) * alpha[:, None]
    return np.array([f"#{x.tobytes().hex()}" for x in mixed.round().astype(np.uint8)], dtype=object)
