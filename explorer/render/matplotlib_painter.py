"""Paints a sheet with matplotlib, mark for mark as Bokeh paints its scenes on screen."""

import io
import re
import warnings
from collections.abc import Mapping
from functools import singledispatchmethod
from threading import Lock
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D, IdentityTransform, ScaledTranslation

from ...algorithms.arrays import Array
from ...algorithms.errors import InputError, look_up
from ...layouts.wrapping import LINE_HEIGHT
from ..model import scene as marks
from ..model.colours import THEMES
from ..model.scene import DASH_LENGTHS, Coded, Colour, Numbers
from .fonts import SANS, Fonts
from .greyscale import in_greys
from .large_image import LARGE, LargeImage
from .sheet import Inset, Sheet

_METADATA: Mapping[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": "Coterie"},
    "pdf": {"CreationDate": None, "Creator": "Coterie"},
    "png": {"Software": "Coterie"},
}
"""Without dates, so that the same figure gives the same bytes."""
_MOST_PIXELS = 80e6
_LOCK = Lock()
"""Matplotlib's settings and fonts are shared by all threads."""

_ROOT3 = 3**0.5
_TRIANGLE = np.array([(-1, -1 / _ROOT3), (1, -1 / _ROOT3), (0, 2 / _ROOT3)])
_CORNERS = {
    "square": np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]),
    "triangle": _TRIANGLE,
    "inverted_triangle": -_TRIANGLE,
    "diamond": np.array([(0, 1), (2 / 3, 0), (0, -1), (-2 / 3, 0)]),
    "hex": np.array([(np.cos(turn), np.sin(turn)) for turn in np.arange(6) * np.pi / 3]),
}
"""Bokeh's markers at a radius of 1."""
_RISE = {"top": -0.8, "middle": -0.35, "bottom": 0.2}
"""From a text's anchor up to its baseline, in ems."""
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def paint_sheet(sheet: Sheet, format: str, dpi: float, greyscale: bool, theme: str) -> bytes:
    """The sheet as "svg", "pdf" or "png". The user's own matplotlib settings play no part."""
    metadata = look_up(_METADATA, format, "figure format")
    inches = (sheet.width * sheet.point / 72, sheet.height * sheet.point / 72)
    if format == "png" and inches[0] * inches[1] * dpi**2 > _MOST_PIXELS:
        raise InputError(
            f"At {dpi:g} DPI this figure has over {_MOST_PIXELS / 1e6:g} million pixels. "
            "Lower the DPI, or use SVG or PDF."
        )
    fonts, stream = fonts_for(sheet), io.BytesIO()
    with _LOCK, style.context(["default", _settings(fonts)]), warnings.catch_warnings():
        # `Fonts.notes` says this once, and in plainer words.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(inches, facecolor=THEMES[theme]["paper"])
        for inset in sheet.insets:
            _Painter(figure, sheet, inset, THEMES[theme], format).paint(greyscale)
        # Harder packing gains little on the speckle of a large network, and takes twice as long.
        is_speckled = sheet.has_images and format == "png"
        packing: dict[str, Any] = {"pil_kwargs": {"compress_level": 3}} if is_speckled else {}
        figure.savefig(stream, format=format, dpi=dpi, metadata=metadata, **packing)
    return stream.getvalue()


def fonts_for(sheet: Sheet) -> Fonts:
    layers = [layer for inset in sheet.insets for layer in inset.layers]
    texts = [text for layer in layers if isinstance(layer, marks.Labels) for text in layer.text]
    with _LOCK:
        return Fonts.covering(map(str, texts))


def _settings(fonts: Fonts) -> dict[str, Any]:
    return {
        "font.family": ["sans-serif", *fonts.fallbacks],
        "font.sans-serif": list(SANS),
        "text.parse_math": False,
        "text.hinting": "no_hinting",
        "lines.scale_dashes": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "coterie",
        "pdf.fonttype": 42 if fonts.truetype else 3,
        "image.composite_image": False,
    }


class _Painter:
    def __init__(
        self, figure: Figure, sheet: Sheet, inset: Inset, theme: Mapping[str, str], format: str
    ) -> None:
        self._figure, self._inset, self._point = figure, inset, sheet.point
        self._theme, self._format = theme, format
        box, width, height = inset.box, sheet.width, sheet.height
        place = (box.left / width, 1 - box.bottom / height, box.width / width, box.height / height)
        self._axes: Axes = figure.add_axes(place)
        self._axes.set_axis_off()

    def paint(self, grey: bool) -> None:
        inset = self._inset
        for depth, layer in enumerate(sorted(inset.layers, key=lambda layer: layer.front)):
            name = re.sub(r"[^A-Za-z0-9]+", "-", f"{inset.name} {layer.name}")
            common = {"zorder": depth, "gid": name, "clip_on": inset.clipped}
            self._layer(in_greys(layer) if grey else layer, common)
        self._axes.set(xlim=(inset.x.start, inset.x.end), ylim=(inset.y.start, inset.y.end))

    def _rgba(self, colour: Colour, alpha: Numbers, n_marks: int) -> Array:
        coded = colour if isinstance(colour, Coded) else Coded(np.zeros(n_marks, int), (colour,))
        palette = to_rgba_array([self._theme.get(each, each) for each in coded.palette])
        rgba = palette[coded.codes]
        rgba[:, 3] = np.clip(alpha, 0, 1)
        return np.asarray(rgba)

    def _filled(self, layer: marks.Points | marks.Boxes, n_marks: int) -> dict[str, Any]:
        return {
            "facecolors": self._rgba(layer.colour, layer.alpha, n_marks),
            "edgecolors": self._rgba(layer.outline, 1.0, n_marks),
            "linewidths": np.multiply(layer.outline_width, self._point),
        }

    def _dash(self, dash: str) -> Any:
        return (
            "solid" if dash == "solid" else (0, tuple(self._point * n for n in DASH_LENGTHS[dash]))
        )

    @singledispatchmethod
    def _layer(self, layer: marks.Layer, common: dict[str, Any]) -> None:
        raise TypeError(f"No vector form for {type(layer).__name__}.")

    @_layer.register
    def _points(self, layer: marks.Points, common: dict[str, Any]) -> None:
        n_marks = len(layer.x)
        if n_marks == 0 or not np.any(layer.size):
            return
        shapes = np.broadcast_to(np.asarray(layer.marker), n_marks).tolist()
        kinds = list(zip(shapes, np.broadcast_to(layer.angle, n_marks).tolist(), strict=True))
        outlines = {kind: _outline(*kind) for kind in set(kinds)}
        dots = PathCollection(
            [outlines[kind] for kind in kinds],
            np.square(np.broadcast_to(layer.size, n_marks) * self._point / 2),
            offsets=np.column_stack([layer.x, layer.y]),
            offset_transform=self._axes.transData,
            transform=IdentityTransform(),
            snap=False,
            **self._filled(layer, n_marks),
            **common,
        )
        self._axes.add_collection(dots, autolim=False)

    @_layer.register
    def _segments(self, layer: marks.Segments, common: dict[str, Any]) -> None:
        self._strokes(layer, list(layer.paths()), common)

    @_layer.register
    def _lines(self, layer: marks.Lines, common: dict[str, Any]) -> None:
        self._strokes(layer, _paths(layer), common)

    def _strokes(
        self, layer: marks.Segments | marks.Lines, lines: list[Array], common: dict[str, Any]
    ) -> None:
        if lines:
            stroke: dict[str, Any] = {
                "colors": self._rgba(layer.colour, layer.alpha, len(lines)),
                "linewidths": np.multiply(layer.width, self._point),
                "linestyle": self._dash(layer.dash),
            }
            self._axes.add_collection(LineCollection(lines, **stroke, **common), autolim=False)

    @_layer.register
    def _shapes(self, layer: marks.Shapes, common: dict[str, Any]) -> None:
        colours = self._rgba(layer.colour, layer.alpha, len(layer.xs))
        shapes = PolyCollection(_paths(layer), facecolors=colours, linewidths=0, **common)
        self._axes.add_collection(shapes, autolim=False)

    @_layer.register
    def _boxes(self, layer: marks.Boxes, common: dict[str, Any]) -> None:
        xs = np.column_stack([layer.left, layer.right, layer.right, layer.left])
        ys = np.column_stack([layer.bottom, layer.bottom, layer.top, layer.top])
        corners = list(np.stack([xs, ys], axis=-1))
        boxes = PolyCollection(corners, **self._filled(layer, len(xs)), **common)
        self._axes.add_collection(boxes, autolim=False)

    @_layer.register
    def _raster(self, layer: marks.Raster, common: dict[str, Any]) -> None:
        x, y = self._inset.x, self._inset.y
        fills = (*layer.x, *layer.y) == (x.start, x.end, y.start, y.end)
        is_upright = layer.x[0] < layer.x[1] and layer.y[0] < layer.y[1]
        if self._format != "pdf" and fills and is_upright and layer.pixels[..., 0].size > LARGE:
            self._axes.add_artist(LargeImage(layer, **common))
            return
        place: dict[str, Any] = {"origin": "lower", "aspect": "auto", "interpolation": "none"}
        self._axes.imshow(layer.pixels, extent=(*layer.x, *layer.y), **place, **common)

    @_layer.register
    def _labels(self, layer: marks.Labels, common: dict[str, Any]) -> None:
        n_marks = len(layer.x)
        colours = self._rgba(layer.colour, layer.alpha, n_marks)
        # Matplotlib anchors a text of several lines by its last.
        breaks = np.array([str(text).count("\n") for text in layer.text])
        below = {"top": 1, "middle": 0.5, "bottom": 0}[layer.baseline] * LINE_HEIGHT * breaks
        rise = (_RISE[layer.baseline] - below) * layer.size
        dx = np.broadcast_to(layer.dx, n_marks) - rise * np.sin(layer.angle)
        dy = np.broadcast_to(layer.dy, n_marks) + rise * np.cos(layer.angle)
        inches = np.column_stack([dx, dy]) * self._point / 72
        # A stroke round the letters would turn them into paths, so the halo is a patch behind.
        halo = {"boxstyle": "round,pad=0.04,rounding_size=0.25", "linewidth": 0}
        halo |= {"facecolor": self._theme["paper"], "alpha": 0.62}
        for mark, text in enumerate(map(str, layer.text)):
            if not text:
                continue
            shift = ScaledTranslation(
                inches[mark, 0], inches[mark, 1], self._figure.dpi_scale_trans
            )
            self._axes.text(
                layer.x[mark],
                layer.y[mark],
                _UNPRINTABLE.sub("\ufffd", text),
                size=layer.size * self._point,
                color=colours[mark],
                ha=layer.align,
                va="baseline",
                rotation=np.degrees(layer.angle),
                rotation_mode="anchor",
                weight="bold" if layer.bold else "normal",
                transform=self._axes.transData + shift,
                bbox=halo if np.broadcast_to(layer.halo, n_marks)[mark] else None,
                gid=f"{common['gid']}-{mark}",
                zorder=common["zorder"],
                clip_on=common["clip_on"],
            )

    @_layer.register
    def _rule(self, layer: marks.Rule, common: dict[str, Any]) -> None:
        draw = self._axes.axvline if layer.axis == "x" else self._axes.axhline
        colour = self._rgba(layer.colour, float(np.mean(layer.alpha)), 1)[0]
        line = {"lw": layer.width * self._point, "ls": self._dash(layer.dash)}
        draw(layer.at, color=colour, solid_capstyle="butt", **line, **common)


def _outline(marker: str, angle: float) -> Outline:
    if marker == "circle":
        return Outline.unit_circle()
    corners = Affine2D().rotate(angle).transform(_CORNERS[marker])
    return Outline(np.vstack([corners, corners[:1]]), closed=True)


def _paths(layer: marks.Lines | marks.Shapes) -> list[Array]:
    return [np.column_stack(pair) for pair in zip(layer.xs, layer.ys, strict=True)]
