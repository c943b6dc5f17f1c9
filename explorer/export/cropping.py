"""A scene without the blank paper around its marks."""

from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Floats
from ...layouts.text_widths import text_widths
from ..model.scene import Frame, Labels, Layer, Lines, Points, Raster, Scene, Segments, Shapes

_MARGIN = 10.0


def cropped(scene: Scene, frame: Frame, least: tuple[float, float]) -> tuple[Scene, Frame]:
    """At the same scale, and no smaller than `least`. The scene has no margins, and rising axes."""
    size, corner = np.array([frame.width, frame.height]), np.array([scene.x.start, scene.y.start])
    unit = (np.array([scene.x.end, scene.y.end]) - corner) / size
    ink = (np.vstack([_corners(layer, unit) for layer in scene.layers]) - corner) / unit
    if len(ink) == 0:
        return scene, frame
    low, high = np.clip([ink.min(axis=0) - _MARGIN, ink.max(axis=0) + _MARGIN], 0, size)
    kept = np.minimum(np.ceil(np.maximum(high - low, least)), size)
    start = np.clip(np.rint((low + high - kept) / 2), 0, size - kept)
    (left, bottom), (right, top) = (corner + unit * [start, start + kept]).tolist()
    x, y = replace(scene.x, start=left, end=right), replace(scene.y, start=bottom, end=top)
    width, height = kept.tolist()
    return replace(scene, x=x, y=y), replace(frame, width=width, height=height)


def _corners(layer: Layer, unit: Floats) -> Floats:
    """Points whose bounding box holds the layer's marks. `unit` is a pixel's width and height."""
    match layer:
        case Points():
            at, half = np.column_stack([layer.x, layer.y]), np.reshape(layer.size, (-1, 1)) / 2
        case Labels():
            at = np.column_stack([layer.x + layer.dx * unit[0], layer.y + layer.dy * unit[1]])
            widths = text_widths(layer.text, layer.size)
            lines = np.array([text.count("\n") + 1 for text in layer.text])
            at[:, 0] += {"left": 0.5, "center": 0, "right": -0.5}[layer.align] * widths * unit[0]
            half = np.column_stack([widths, layer.size * lines]) / 2
        case Segments():
            return layer.paths(4).reshape(-1, 2)
        case Lines() | Shapes():
            return np.column_stack([np.concatenate([[], *each]) for each in (layer.xs, layer.ys)])
        case Raster():
            return np.column_stack([layer.x, layer.y])
        case _:
            raise TypeError(f"No extent for {type(layer).__name__}.")
    return np.vstack([at - half * unit, at + half * unit])
