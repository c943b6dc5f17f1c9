"""Each kind of layer as a Bokeh glyph, whose every visual property reads a column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from bokeh import models
from bokeh.core.property.vectorization import value
from bokeh.models.glyph import Glyph

from ..model import scene
from ..model.scene import Coded, Colour, Layer

FONT = "Helvetica Neue, Helvetica, Arial, Liberation Sans, sans-serif"
_DASHES = {"solid": "solid"} | {
    dash: f"{on} {off}" for dash, (on, off) in scene.DASH_LENGTHS.items()
}
_PATCHES: Any = models.Patches  # Its stub is hidden by an alias of the same name.


@dataclass
class GlyphData:
    kind: type[Glyph]
    length: int
    theme: Mapping[str, str]
    fields: dict[str, Any] = field(default_factory=dict)
    """Columns named after the glyph's properties."""
    palettes: dict[str, list[str]] = field(default_factory=dict)
    """For the fields that hold colour codes."""
    fixed: dict[str, Any] = field(default_factory=dict)
    extras: dict[str, Any] = field(default_factory=dict)
    """Columns that only the gestures read."""

    def numbers(self, dtype: type = np.float32, **columns: Any) -> None:
        for name, values in columns.items():
            self.fields[name] = np.broadcast_to(values, self.length).astype(dtype)

    def places(self, **columns: Any) -> None:
        self.numbers(np.float64, **columns)

    def colours(self, **columns: Colour) -> None:
        for name, given in columns.items():
            colour = given.compact() if isinstance(given, Coded) else given
            codes, palette = (
                (colour.codes, colour.palette) if isinstance(colour, Coded) else (0, (colour,))
            )
            self.numbers(np.int32, **{name: codes})
            # Padded, so that a mapper's range seldom changes with its palette.
            padding = ["#000000"] * (-len(palette) % 16 if len(palette) != 1 else 0)
            self.palettes[name] = [self.theme.get(each, each) for each in palette] + padding

    def paths(self, layer: scene.Lines | scene.Shapes) -> None:
        self.fields["xs"] = [np.asarray(each, dtype=np.float64) for each in layer.xs]
        self.fields["ys"] = [np.asarray(each, dtype=np.float64) for each in layer.ys]

    def stroke(self, layer: scene.Segments | scene.Lines | scene.Rule, scale: float) -> None:
        self.colours(line_color=layer.colour)
        self.numbers(line_alpha=layer.alpha, line_width=np.multiply(layer.width, scale))
        self.fixed["line_dash"] = _DASHES[layer.dash]

    def fill(self, layer: scene.Points | scene.Boxes, scale: float) -> None:
        self.colours(fill_color=layer.colour, line_color=layer.outline)
        self.numbers(fill_alpha=layer.alpha, line_width=np.multiply(layer.outline_width, scale))


def glyph_data(layer: Layer, theme: Mapping[str, str], scale: float) -> GlyphData:
    match layer:
        case scene.Points():
            drawn = GlyphData(models.Scatter, len(layer.x), theme)
            drawn.places(x=layer.x, y=layer.y)
            drawn.numbers(size=layer.size, angle=layer.angle)
            drawn.fill(layer, scale)
            one = isinstance(layer.marker, str)
            drawn.fields["marker"] = [layer.marker] * drawn.length if one else list(layer.marker)
        case scene.Segments() if layer.controls is not None and layer.tips is not None:
            # Bokeh cannot tell when the pointer is on a Bézier curve.
            drawn = GlyphData(models.MultiLine, len(layer.x0), theme)
            drawn.fields["xs"], drawn.fields["ys"] = map(
                list, layer.paths(10).T.swapaxes(1, 2).copy()
            )
            drawn.stroke(layer, scale)
        case scene.Segments():
            curved = layer.controls is not None
            line: Any = models.Bezier if curved else models.Segment
            drawn = GlyphData(line, len(layer.x0), theme)
            drawn.places(x0=layer.x0, y0=layer.y0, x1=layer.x1, y1=layer.y1)
            if layer.controls is not None:
                (cx0, cy0), (cx1, cy1) = layer.controls.transpose(1, 2, 0)
                drawn.places(cx0=cx0, cy0=cy0, cx1=cx1, cy1=cy1)
            drawn.stroke(layer, scale)
            if layer.ends is not None:
                drawn.extras["first"], drawn.extras["second"] = np.array(layer.ends, dtype=np.int32)
        case scene.Lines():
            drawn = GlyphData(models.MultiLine, len(layer.xs), theme, fixed={"line_join": "round"})
            drawn.paths(layer)
            drawn.stroke(layer, scale)
        case scene.Shapes():
            drawn = GlyphData(_PATCHES, len(layer.xs), theme, fixed={"line_color": None})
            drawn.paths(layer)
            drawn.colours(fill_color=layer.colour)
            drawn.numbers(fill_alpha=layer.alpha)
        case scene.Boxes():
            drawn = GlyphData(models.Quad, len(layer.left), theme)
            drawn.places(left=layer.left, right=layer.right, bottom=layer.bottom, top=layer.top)
            drawn.fill(layer, scale)
        case scene.Raster():
            drawn = GlyphData(models.ImageRGBA, 1, theme)
            drawn.places(x=layer.x[0], y=layer.y[0], dw=np.ptp(layer.x), dh=np.ptp(layer.y))
            drawn.fields["image"] = [np.ascontiguousarray(layer.pixels).view(np.uint32)[..., 0]]
        case scene.Rule():
            kind = models.VSpan if layer.axis == "x" else models.HSpan
            drawn = GlyphData(kind, 1, theme)
            drawn.places(**{layer.axis: layer.at})
            drawn.stroke(layer, scale)
        case scene.Labels():
            drawn = _text(layer, theme, scale)
        case _:
            raise TypeError(f"No glyph for {type(layer).__name__}.")
    if layer.tips is not None:
        drawn.extras["tip"] = list(layer.tips)
    if isinstance(layer.members, np.ndarray) and "x" in drawn.fields:
        drawn.extras["node"] = layer.members.astype(np.int32)
    return drawn


def _text(layer: scene.Labels, theme: Mapping[str, str], scale: float) -> GlyphData:
    drawn = GlyphData(models.Text, len(layer.x), theme)
    drawn.places(x=layer.x, y=layer.y)
    drawn.numbers(x_offset=layer.dx, y_offset=np.negative(layer.dy), text_alpha=layer.alpha)
    drawn.numbers(background_fill_alpha=np.multiply(layer.halo, 0.62))
    drawn.colours(text_color=layer.colour)
    drawn.fields["text"] = list(layer.text)
    drawn.fixed = {
        "angle": layer.angle,
        "text_font": value(FONT),
        "text_font_size": f"{layer.size * scale:g}px",
        "text_font_style": "bold" if layer.bold else "normal",
        "text_line_height": 1.0,
        "text_align": layer.align,
        "text_baseline": layer.baseline,
        "background_fill_color": theme["paper"],
        "border_radius": 3,
    }
    return drawn
