"""Any scene as HoloViews elements. An element's group is the name of its layer."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from textwrap import fill
from typing import Any

import holoviews as hv
import numpy as np

from ....algorithms.arrays import Array, Floats
from ...model import scene as marks
from ...model.colours import THEMES
from ...model.look import on_paper
from ...model.scene import Coded, Colour, Frame, Key, Layer, Numbers, Scene
from ..opaque import paler
from .options import POINT, Options, Plane, framed, inner_frame, styled

_MARKERS = {
    "circle": "o",
    "square": "s",
    "triangle": "^",
    "diamond": "D",
    "inverted_triangle": "v",
    "hex": "H",
}
_MOST_CURVES = 12
_MOST_KEYS = 24


def scene_elements(scene: Scene, frame: Frame, name: str) -> Any:
    """An element, or an overlay of them. `frame` is the one that the scene was made for."""
    plane = Plane.of(scene, frame, f"{name}_")
    parts = [element for layer in scene.layers for element in layer_elements(layer, plane)]
    return overlaid(parts, scene, frame, plane)


def overlaid(parts: Sequence[Any], scene: Scene, frame: Frame, plane: Plane) -> Any:
    """The elements on the scene's axes, with its title, message and legend."""
    parts = [*parts, *_keys(scene.legend, plane)]
    if scene.message or not parts:
        x, y = (each.values((each.axis.start + each.axis.end) / 2) for each in (plane.x, plane.y))
        parts.append(hv.Text(float(x), float(y), fill(scene.message, 45), kdims=plane.dimensions))
    return framed(parts, title_of(scene), inner_frame(scene, frame), plane.options(), {}, {})


def title_of(scene: Scene) -> str:
    return ": ".join(filter(None, (scene.title, scene.headline)))


def layer_elements(layer: Layer, plane: Plane) -> list[Any]:
    match layer:
        case marks.Points() if layer.marker == "triangle" and np.any(layer.angle):
            return _polygons(_arrowheads(layer, plane), plane)
        case marks.Points():
            return list(_points(layer, plane))
        case marks.Segments():
            xs, ys = layer.paths().transpose(2, 0, 1)
            return _paths(layer, list(xs), list(ys), plane)
        case marks.Lines() if len(layer.xs) <= _MOST_CURVES and all(map(_is_ordered, layer.xs)):
            return list(_curves(layer, plane))
        case marks.Lines():
            return _paths(layer, layer.xs, layer.ys, plane)
        case marks.Shapes():
            return _polygons(layer, plane)
        case marks.Boxes():
            return _rectangles(layer, plane)
        case marks.Labels():
            return _labels(layer, plane)
        case marks.Raster():
            bounds = (min(layer.x), min(layer.y), max(layer.x), max(layer.y))
            image = hv.RGB(layer.pixels[::-1], plane.dimensions, bounds=bounds, group=_group(layer))
            return [image]
        case marks.Rule():
            kind, scale = (hv.VLine, plane.x) if layer.axis == "x" else (hv.HLine, plane.y)
            rule = kind(float(scale.values(layer.at)), kdims=plane.dimensions, group=_group(layer))
            colours, alpha = _paint(layer.colour, layer.alpha, 1)
            return [_stroked(rule, colours[0], alpha, layer.width, layer.dash)]
    raise TypeError(f"No HoloViews element for {type(layer).__name__}.")


def _points(layer: marks.Points, plane: Plane) -> Iterator[Any]:
    """An element for each shape, since matplotlib takes only one."""
    n_marks = len(layer.x)
    colours, alpha = _paint(layer.colour, layer.alpha, n_marks)
    sizes, shapes = (np.broadcast_to(np.array(x), n_marks) for x in (layer.size, layer.marker))
    columns = {"colour": colours, "size": sizes, **_tips(layer)}
    outline, width = _paint(layer.outline, 1.0, n_marks)[0], _mean(layer.outline_width)
    for shape in dict.fromkeys(shapes.tolist()):
        kept = shapes == shape
        data = plane.x.values(layer.x)[kept], plane.y.values(layer.y)[kept]
        data += tuple(column[kept] for column in columns.values())
        points = hv.Points(data, plane.dimensions, list(columns), group=_group(layer))
        edge = outline[kept][0]
        yield styled(
            points,
            {"color": "colour", "alpha": alpha, "show_legend": False},
            {"marker": shape, "size": "size", "line_color": edge, "line_width": width}
            | _hover(layer),
            {"marker": _MARKERS[shape], "s": (hv.dim("size") * POINT) ** 2}
            | {"edgecolors": edge, "linewidth": width * POINT},
        )


def _arrowheads(layer: marks.Points, plane: Plane) -> marks.Shapes:
    """Matplotlib cannot turn each marker by its own angle."""
    corners = np.reshape(layer.angle, (-1, 1)) + np.pi / 2 + np.arange(3) * 2 * np.pi / 3
    radius = 0.58 * np.reshape(layer.size, (-1, 1))
    xs = layer.x[:, None] + radius * np.cos(corners) * plane.x.pixel
    ys = layer.y[:, None] + radius * np.sin(corners) * plane.y.pixel
    return marks.Shapes(layer.name, list(xs), list(ys), colour=layer.colour, alpha=layer.alpha)


def _curves(layer: marks.Lines, plane: Plane) -> Iterator[Any]:
    colours, alpha = _paint(layer.colour, layer.alpha, len(layer.xs))
    widths = np.broadcast_to(layer.width, len(layer.xs)).tolist()
    for x, y, colour, width in zip(layer.xs, layer.ys, colours, widths, strict=True):
        data = plane.x.values(x), plane.y.values(y)
        curve = hv.Curve(data, plane.x.dimension, plane.y.dimension, group=_group(layer))
        yield _stroked(curve, colour, alpha, width, layer.dash)


def _paths(
    layer: marks.Segments | marks.Lines, xs: Sequence[Array], ys: Sequence[Array], plane: Plane
) -> list[Any]:
    """`Contours` is the `Path` that has a value for each line."""
    if not len(xs):
        return []
    colours, alpha = _paint(layer.colour, layer.alpha, len(xs))
    widths = np.broadcast_to(layer.width, len(xs)).round(1).tolist()
    paths = _joined(xs, ys, {"colour": colours.tolist(), "width": widths}, plane)
    path = hv.Contours(paths, plane.dimensions, ["colour", "width"], group=_group(layer))
    return [_stroked(path, "colour", alpha, hv.dim("width"), layer.dash)]


def _joined(
    xs: Sequence[Array], ys: Sequence[Array], styles: dict[str, list[Any]], plane: Plane
) -> list[dict[str, Any]]:
    """Marks of one style as one geometry with gaps, which HoloViews draws far sooner."""
    alike = defaultdict(list)
    for index, style in enumerate(zip(*styles.values(), strict=True)):
        alike[style].append(index)
    return [
        {
            plane.x.dimension.name: plane.x.values(with_gaps([xs[each] for each in chosen])),
            plane.y.dimension.name: plane.y.values(with_gaps([ys[each] for each in chosen])),
            **dict(zip(styles, style, strict=True)),
        }
        for style, chosen in alike.items()
    ]


def _polygons(layer: marks.Shapes, plane: Plane) -> list[Any]:
    """An element for each colour: matplotlib would deal the colours out among a shape's parts."""
    if not len(layer.xs):
        return []
    colours, alpha = _paint(layer.colour, layer.alpha, len(layer.xs))
    shapes = _joined(layer.xs, layer.ys, {"colour": colours.tolist()}, plane)
    return [
        styled(
            hv.Polygons([shape], plane.dimensions, ["colour"], group=_group(layer)),
            {"color": shape["colour"], "alpha": alpha, "show_legend": False},
            {"line_color": None},
            {"facecolor": shape["colour"], "linewidth": 0},
        )
        for shape in shapes
    ]


def _rectangles(layer: marks.Boxes, plane: Plane) -> list[Any]:
    if not len(layer.left):
        return []
    colours, alpha = _paint(layer.colour, layer.alpha, len(layer.left))
    outline, width = _paint(layer.outline, 1.0, len(colours))[0][0], _mean(layer.outline_width)
    x0, x1 = np.sort(plane.x.values([layer.left, layer.right]), axis=0)
    y0, y1 = np.sort(plane.y.values([layer.bottom, layer.top]), axis=0)
    ends = [f"{each.name}_end" for each in plane.dimensions]
    columns = {"colour": colours, **_tips(layer)}
    data = (x0, y0, x1, y1, *columns.values())
    boxes = hv.Rectangles(data, [*plane.dimensions, *ends], list(columns), group=_group(layer))
    bokeh = {
        "fill_color": "colour",
        "fill_alpha": alpha,
        "line_color": outline,
        "line_width": width,
    }
    face = {"facecolor": "colour", "alpha": alpha} if alpha else {"facecolor": "none"}
    matplotlib = face | {"edgecolor": outline, "linewidth": width * POINT}
    return [styled(boxes, {"show_legend": False}, bokeh | _hover(layer), matplotlib)]


def _labels(layer: marks.Labels, plane: Plane) -> list[Any]:
    if not len(layer.x):
        return []
    colours, _ = _paint(layer.colour, 1.0, len(layer.x))
    x = plane.x.values(layer.x + layer.dx * plane.x.pixel)
    y = plane.y.values(layer.y + layer.dy * plane.y.pixel)
    data = x, y, np.array(list(layer.text), dtype=object), colours
    labels = hv.Labels(data, plane.dimensions, ["text", "colour"], group=_group(layer))
    weight, angle = "bold" if layer.bold else "normal", float(np.degrees(layer.angle))
    bokeh = {"text_color": "colour", "text_font_size": f"{layer.size:g}px", "angle": angle}
    bokeh |= {"text_align": layer.align, "text_baseline": layer.baseline, "text_font_style": weight}
    matplotlib = {
        "color": "colour",
        "size": layer.size * POINT,
        "rotation": angle,
        "weight": weight,
    }
    matplotlib |= {"horizontalalignment": layer.align}
    matplotlib |= {"verticalalignment": layer.baseline.replace("middle", "center")}
    return [styled(labels, {"show_legend": False}, bokeh, matplotlib)]


def _keys(legend: Sequence[Key], plane: Plane) -> Iterator[Any]:
    """A legend lists labelled elements, so each colour's key is one that has no marks."""
    keys = [key for key in legend if key.text and not key.size and not key.ramp]
    for key in keys if len(keys) <= _MOST_KEYS else ():
        colour, nowhere = THEMES["light"].get(key.colour, key.colour), [(np.nan, np.nan)]
        names = {"group": "Key", "label": f"{key.heading}: {key.text}" if key.heading else key.text}
        if key.symbol == "line":
            line = hv.Curve(nowhere, plane.x.dimension, plane.y.dimension, **names)
            yield _stroked(line, colour, 1.0, 2.0, "dashed" if key.dashed else "solid", True)
        else:
            bokeh = {"marker": key.symbol, "size": 9}
            matplotlib = {"marker": _MARKERS[key.symbol], "s": 45}
            dot = hv.Points(nowhere, plane.dimensions, **names)
            yield styled(dot, {"color": colour}, bokeh, matplotlib)


def _stroked(
    element: Any, colour: str, alpha: float, width: Any, dash: str, keyed: bool = False
) -> Any:
    return styled(
        element,
        {"color": colour, "alpha": alpha, "show_legend": keyed},
        {"line_width": width, "line_dash": dash},
        {"linewidth": width * POINT, "linestyle": dash},
    )


def _paint(colour: Colour, alpha: Numbers, n_marks: int) -> tuple[Array, float]:
    """Each mark's colour, and one opacity for all. Uneven opacities become paler colours."""
    coded = colour if isinstance(colour, Coded) else Coded(np.zeros(n_marks, np.int64), (colour,))
    colours, shares = on_paper(coded), np.broadcast_to(alpha, n_marks)
    if n_marks == 0 or shares.min() == shares.max():
        return np.array(colours, dtype=object), _mean(shares)
    return paler(colours, shares), 1.0


def _mean(values: Numbers) -> float:
    return float(np.mean(values)) if np.size(values) else 1.0


def _tips(layer: Layer) -> dict[str, Array]:
    if layer.tips is None:
        return {}
    return {"about": np.array([tip.replace("\n", "; ") for tip in layer.tips], dtype=object)}


def _hover(layer: Layer) -> Options:
    return {} if layer.tips is None else {"tools": ["hover"], "hover_tooltips": ["about"]}


def _group(layer: Layer) -> str:
    return layer.name.capitalize()


def _is_ordered(values: Array) -> bool:
    steps = np.diff(values)
    return bool((steps >= 0).all() or (steps <= 0).all())


def with_gaps(lines: Sequence[Array]) -> Floats:
    """The lines as one, parted by NaN. HoloViews is slow to take the range of each by itself."""
    gap = np.full((1, *np.shape(lines[0])[1:]), np.nan)
    return np.concatenate([part for line in lines for part in (line, gap)][:-1])
