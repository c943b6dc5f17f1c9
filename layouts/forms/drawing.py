"""A fit laid out in a frame, and the earlier steps of its growth in the same picture."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...algorithms.forms import Fit, Structure
from ..plane import Points
from ..text_widths import text_widths
from ..wrapping import LINE_HEIGHT
from .entity_labels import Entities, place_entities
from .order import adjacency
from .radial import radial_layout
from .skeletons import SKELETONS, Skeleton

_TYPE_SIZES = (12.0, 11.0, 10.0, 9.0, 8.0)


@dataclass(frozen=True, eq=False)
class FormLayout:
    skeleton: Skeleton
    entities: Entities
    type_size: float


def draw_fit(fit: Fit, names: Sequence[str], width: float, height: float) -> FormLayout:
    """In the largest type at which most names fit. Names never overlap or leave the frame."""
    frame, drawings = complex(width, height), []
    for size in _TYPE_SIZES:
        widths, line = text_widths(names, size), LINE_HEIGHT * size
        if fit.simplest in SKELETONS:
            margin = complex(min(0.75 * widths.max() + 18, width / 5), min(2.6 * line, height / 5))
            room = frame - 2 * margin
            skeleton = SKELETONS[fit.simplest](fit, room).placed(margin, room)
            entities = place_entities(skeleton, fit.structure.members, widths, line, frame)
        else:
            skeleton, entities = radial_layout(fit, widths, line, frame)
        drawings.append(FormLayout(skeleton, entities, size))
        if entities.named.all():
            break
    return max(drawings, key=lambda drawing: int(drawing.entities.named.sum()))


def earlier_nodes(step: Structure, final: Structure, nodes: Points) -> Points:
    """A cluster lies amid the final nodes of its entities, and an empty node amid its links."""
    belongs = step.cluster == np.arange(step.size)[:, None]
    links = adjacency(step).toarray() * ~step.occupied[:, None]
    balance = np.diag(belongs.sum(axis=1) + links.sum(axis=1)) - links
    return np.asarray(np.linalg.solve(balance, belongs @ nodes[final.cluster]), dtype=np.complex128)
