"""Keeping a dragged node where it was dropped."""

import numpy as np

from ..pipeline.placement import turn
from ..pipeline.snapshot import Snapshot
from .store import Store


def pin(store: Store, snapshot: Snapshot, node: int, x: float, y: float) -> None:
    style, name = store.shown.style, snapshot.network.names[node]
    place = (np.array([x, y]) @ turn(style)).round(5).tolist()
    others = (each for each in style.pins if each[0] != name)
    store.edit(store.shown.but(pins=(*others, (name, *place))))
