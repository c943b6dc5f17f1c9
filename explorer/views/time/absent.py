"""The nodes that have no edge in the window, drawn faintly in their places."""

import numpy as np

from ....algorithms.phrases import count
from ...model.scene import Key, Layer, Points
from ...pipeline.time import TimePanel

_MOST_POINTS = 8000
_ALPHA, _FAINTEST = 0.45, 0.18


def absent_layers(time: TimePanel | None, diameter: float) -> list[Layer]:
    """Every node has a mark, unseen while it is present, so that each fades in its own place.

    There are none in a large network, where they would hide the window's own nodes.
    """
    if time is None or len(time.positions) > _MOST_POINTS:
        return []
    is_absent = np.isin(np.arange(len(time.positions)), time.absent)
    names = zip(time.tracking.network.names, is_absent.tolist(), strict=True)
    some, (x, y) = len(time.absent) > 0, time.positions.T
    # Many absent nodes would outweigh the few that are present.
    outnumbering = max(len(time.absent) / max(len(x) - len(time.absent), 1), 1)
    alpha = round(max(_ALPHA / outnumbering**0.3, _FAINTEST), 2)
    dots = Points(
        "absent",
        x,
        y,
        diameter,
        colour="grey",
        alpha=alpha * is_absent,
        tips=[f"{name}\nno edge in this window" * absent for name, absent in names],
        keys=(Key("Absent", "grey", alpha=alpha),) * some,
        says=f"Faint dots mark {count(len(time.absent), 'absent node')}." * some,
    )
    return [dots]
