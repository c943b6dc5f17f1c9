"""How nodes are drawn."""

from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.arrays import Array, Bools, Floats, Ints
from ....algorithms.caching import cached_property
from ...model.colours import MARKERS, Colouring, shade
from ...model.scene import Coded, Frame, Marker, Points
from ...pipeline.appearance import Quantity
from ...pipeline.snapshot import Snapshot
from .viewport import Viewport

LABEL_INKS = ("ink", "#10141c", "#ffffff")
"""Of a label beside its node, on a light one, and on a dark one."""


@dataclass(frozen=True, eq=False)
class NodeStyle:
    """Every node's place, diameter, colour, opacity and shape."""

    snapshot: Snapshot
    frame: Frame
    viewport: Viewport
    positions: Floats
    sizes: Floats
    fill: Coded
    alpha: Floats

    @classmethod
    def of(cls, snapshot: Snapshot, frame: Frame) -> "NodeStyle":
        style, n_nodes = snapshot.settings.style, snapshot.network.n_nodes
        # All the windows of a dated network share one frame, and one scale for their nodes.
        whole = snapshot.time or snapshot
        most = max(x.nodes for x in snapshot.time.tracking.windows) if snapshot.time else n_nodes
        side = np.sqrt(max(frame.width * frame.height, 1600))
        largest = 12 if style.layout == "map" else 26
        typical = (
            np.clip(0.25 * side / most**0.52, 2.2, largest) * style.node_scale * frame.scale**0.6
        )
        held, backdrop = whole.laid_out, snapshot.backdrop
        if backdrop is not None and backdrop.bounds is not None:
            held = np.vstack([held, backdrop.bounds])
        viewport = Viewport.around(held, frame, 22 + typical)
        if frame.window is None and not viewport.holds(whole.positions).all():
            viewport = Viewport.around(whole.positions, frame, 22 + typical)
        if style.layout in ("trophic", "two-mode") and n_nodes > 1:
            # Layers leave most of the frame empty, so their nodes stand closer than in others.
            room = 0.8 * _spacing(whole.laid_out) / (viewport.unit * viewport.zoom)
            typical = min(typical, max(room, 2.2) * style.node_scale)
        typical = min(typical * viewport.zoom**0.6, max(typical, 14 * style.node_scale))
        sizes = typical * _relative_sizes(snapshot.appearance.sizes, n_nodes)
        fill, alpha = _fill(snapshot.appearance.nodes), _opacity(snapshot)
        return cls(snapshot, frame, viewport, snapshot.positions, sizes, fill, alpha)

    @cached_property
    def in_view(self) -> Bools:
        return self.viewport.holds(self.positions)

    @cached_property
    def edges_in_view(self) -> Array:
        """Those of the undirected network with an end in view."""
        simple, seen = self.snapshot.network.undirected, self.in_view
        if seen.all():
            return np.arange(simple.n_edges, dtype=np.int32)
        return np.flatnonzero(seen.take(simple.source) | seen.take(simple.target))

    def points(self, name: str, nodes: Ints) -> Points:
        sizes, (x, y) = self.sizes[nodes], self.positions[nodes].T
        return Points(
            name,
            x,
            y,
            sizes,
            self._markers(nodes),
            outline_width=float(np.clip(np.median(self.sizes) / 12, 0.0, 1.5).round(1)),
            colour=Coded(self.fill.codes[nodes], self.fill.palette),
            alpha=self.alpha[nodes],
            members=nodes,
            front=True,
        )

    def moved(self, positions: Floats, sizes: Floats) -> "NodeStyle":
        return replace(self, positions=positions, sizes=sizes)

    def _markers(self, nodes: Ints) -> Marker | list[Marker]:
        shapes = class_shapes(self.snapshot)
        colouring, modes = self.snapshot.appearance.nodes, self.snapshot.appearance.modes
        if shapes is None and modes is not None:
            return [MARKERS[max(kind, 0)] for kind in modes[1][nodes].tolist()]
        if shapes is None or isinstance(colouring, Quantity):
            return "circle"
        return [shapes[label] for label in colouring.labels[nodes].tolist()]


def is_unsure(snapshot: Snapshot) -> bool:
    appearance = snapshot.appearance
    return snapshot.result.certainty is not None and appearance.nodes is appearance.groups


def shares(quantity: Quantity) -> Floats:
    """Each value's place between the least and the greatest, from 0 to 1."""
    low, high = span(quantity)
    return (quantity.values - low) / ((high - low) or 1.0)


def span(quantity: Quantity) -> tuple[float, float]:
    known = quantity.values[np.isfinite(quantity.values)]
    if quantity.name == "stability" or len(known) == 0:
        return 0.0, 1.0
    return float(known.min()), float(known.max())


def _spacing(positions: Floats) -> float:
    """The usual distance from a node to the nearest other."""
    from scipy.spatial import KDTree

    sample = positions[:: len(positions) // 500 + 1]
    return float(np.median(KDTree(positions).query(sample, [2])[0]))


def _relative_sizes(quantity: Quantity | None, n_nodes: int) -> Floats:
    if quantity is None:
        return np.ones(n_nodes)
    low, high = span(quantity)
    above_zero = np.nan_to_num(quantity.values - min(low, 0)) / ((high - min(low, 0)) or 1.0)
    sizes = 0.55 + (1.05 + 0.8 * max(np.log10(n_nodes) - 1.5, 0) ** 1.6) * np.sqrt(above_zero)
    return np.asarray(sizes / max(np.median(sizes), 0.8))


def _fill(colouring: Colouring | Quantity) -> Coded:
    return shade(shares(colouring)) if isinstance(colouring, Quantity) else colouring.of_nodes()


def _opacity(snapshot: Snapshot) -> Floats:
    alpha, certainty = np.ones(snapshot.network.n_nodes), snapshot.result.certainty
    if certainty is not None and is_unsure(snapshot):
        alpha = 0.25 + 0.75 * np.clip(np.nan_to_num(certainty, nan=1.0), 0, 1) ** 2
    return alpha if snapshot.in_giant is None else np.where(snapshot.in_giant, alpha, 0.16)


def class_shapes(snapshot: Snapshot) -> list[Marker] | None:
    """Each class's shape, and last the background's."""
    style, colouring = snapshot.settings.style, snapshot.appearance.nodes
    wanted = style.shapes or style.palette == "greyscale"
    if not wanted or isinstance(colouring, Quantity) or colouring.slots is None:
        return None
    slots = colouring.slots * colouring.coloured
    return [*(MARKERS[slot % len(MARKERS)] for slot in slots.tolist()), "circle"]
