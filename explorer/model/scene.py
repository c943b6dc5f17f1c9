"""The description of a plot. The screen and every export are painted from it.

A scene holds no UI object. Positions are in data units; sizes, widths and offsets are in CSS
pixels. A colour is "#rrggbb" or a name from `colours.THEMES`, such as "ink" or "muted", so one
scene serves both themes. A column may be one value for all marks. All text is plain text.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from math import ceil, floor, log10
from typing import Any, Literal, TypeAlias

import numpy as np

from ...algorithms.arrays import Array, Bools, Floats, Ints

_SHORT_PALETTE = 256
USUAL_MARGINS = (4, 12, 4, 6)
"""Of a scene that states none."""
DASH_LENGTHS = {"dashed": (7, 4), "dotted": (2, 4)}
"""A stroke and a gap, in pixels."""


@dataclass(frozen=True, eq=False)
class Coded:
    """A colour for each mark, as an index into a palette."""

    codes: Ints
    palette: tuple[str, ...]

    def compact(self) -> "Coded":
        """The same colours. A palette with an entry for each of very many groups loses its repeats.

        A short one stays as it is, so that it need not be sent again when the codes change.
        """
        if len(self.palette) <= _SHORT_PALETTE:
            return self
        used = np.flatnonzero(np.bincount(self.codes))
        colours = list(map(self.palette.__getitem__, used.tolist()))
        place = {colour: code for code, colour in enumerate(dict.fromkeys(colours))}
        places = np.zeros(len(self.palette), dtype=np.int64)
        places[used] = list(map(place.__getitem__, colours))
        return Coded(places[self.codes], tuple(place) or self.palette[:1])


class Lazy(Sequence[Ints]):
    """Each mark's members or edges, worked out only for the mark under the pointer."""

    def __init__(self, length: int, find: Callable[[int], Ints]) -> None:
        self._length, self._find = length, find

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, mark: Any) -> Any:
        return self._find(range(self._length)[mark])


Colour: TypeAlias = str | Coded
Numbers: TypeAlias = float | Array
Texts: TypeAlias = Sequence[str] | Array
Marker: TypeAlias = Literal["circle", "square", "triangle", "diamond", "inverted_triangle", "hex"]
Dash: TypeAlias = Literal["solid", "dashed", "dotted"]


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    """Unique in its scene. A painter updates a layer in place while its name and kind stay."""
    _: KW_ONLY
    colour: Colour = "ink"
    alpha: Numbers = 1.0
    tips: Texts | None = None
    """Each mark's tooltip; it may have several lines."""
    members: Ints | Sequence[Ints] | None = None
    """The node or nodes that each mark stands for: hovering lights them, clicking selects them."""
    edges: Sequence[Ints] | None = None
    """The edges that each mark stands for, lit together with its members."""
    front: bool = False
    """Painted over the other layers, on a canvas that repaints without them."""
    keys: "tuple[Key, ...]" = ()
    """What these marks need in the legend; see `views/keys.py`."""
    says: str = ""
    """A sentence for the caption: what these marks are, and what they leave out."""


@dataclass(frozen=True, eq=False)
class Points(Layer):
    x: Array
    y: Array
    size: Numbers = 7.0
    """The diameter."""
    marker: Marker | Sequence[Marker] = "circle"
    outline: Colour = "paper"
    outline_width: Numbers = 0.0
    angle: Numbers = 0.0
    draggable: bool = False


@dataclass(frozen=True, eq=False)
class Segments(Layer):
    x0: Array
    y0: Array
    x1: Array
    y1: Array
    width: Numbers = 1.0
    dash: Dash = "solid"
    ends: tuple[Ints, Ints] | None = None
    """The draggable points that each segment joins, so that it follows them."""
    controls: Floats | None = field(default=None, kw_only=True)
    """Makes each a cubic Bézier curve. The shape is (marks, 2 control points, x and y)."""
    weight: Floats | None = field(default=None, kw_only=True)
    """What each width stands for, if the widths differ."""

    def paths(self, steps: int = 20) -> Floats:
        """Each mark as a polyline, in an array of shape (marks, points, 2)."""
        ends = np.column_stack([self.x0, self.y0, self.x1, self.y1]).reshape(-1, 2, 2)
        if self.controls is None:
            return ends
        t = np.linspace(0, 1, steps + 1)[:, None]
        shares = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        return np.asarray(shares @ np.hstack([ends[:, :1], self.controls, ends[:, 1:]]))


@dataclass(frozen=True, eq=False)
class Lines(Layer):
    """One or more polylines."""

    xs: Sequence[Array]
    ys: Sequence[Array]
    width: Numbers = 2.0
    dash: Dash = "solid"


@dataclass(frozen=True, eq=False)
class Shapes(Layer):
    """Filled polygons: error bands, hulls, ribbons."""

    xs: Sequence[Array]
    ys: Sequence[Array]


@dataclass(frozen=True, eq=False)
class Boxes(Layer):
    """Rectangles: bars and matrix cells. With alpha 0, only the outline shows."""

    left: Array
    right: Array
    bottom: Array
    top: Array
    outline: Colour = "paper"
    outline_width: Numbers = 0.0


@dataclass(frozen=True, eq=False)
class Raster(Layer):
    """An image of shape (rows, columns, 4) and type uint8. Row 0 lies at the lower y value."""

    pixels: Array
    x: tuple[float, float]
    y: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Labels(Layer):
    x: Array
    y: Array
    text: Texts
    size: float = 11.0
    align: Literal["left", "center", "right"] = "center"
    baseline: Literal["top", "middle", "bottom"] = "middle"
    dx: Numbers = 0.0
    dy: Numbers = 0.0
    """Upward."""
    angle: float = 0.0
    """Anticlockwise, in radians."""
    bold: bool = False
    halo: bool | Bools = False
    """Whether a rim of the paper's colour keeps the text legible over lines."""
    handles: Sequence[str] = field(default=(), kw_only=True)
    """What each is known by in the settings, if the user may drag it."""


@dataclass(frozen=True, eq=False)
class Rule(Layer):
    """A line across the whole plot, at a value on one axis."""

    axis: Literal["x", "y"]
    at: float
    width: float = 1.5
    dash: Dash = "dashed"
    draggable: bool = False


@dataclass(frozen=True)
class Axis:
    start: float
    end: float
    """May be less than `start`, to reverse the axis."""
    label: str = ""
    ticks: Mapping[float, str] | None = None
    """Tick positions with their texts; None for round numbers. An axis is always linear, so a
    logarithmic one takes the logarithm of the data and `log_ticks`."""
    upright: bool = False
    """Whether the tick texts of an x axis are turned to read upward."""
    visible: bool = True
    grid: bool = False


@dataclass(frozen=True)
class Key:
    """One entry of a legend."""

    text: str
    colour: str
    symbol: Marker | Literal["line", "bar"] = "circle"
    members: Ints | None = field(default=None, compare=False)
    dashed: bool = False
    """Of a line."""
    _: KW_ONLY
    heading: str = ""
    """Neighbouring keys with one heading stand together after it, such as "degree"."""
    size: float = 0.0
    """The diameter or line width as it is drawn, in a key to those; otherwise 0."""
    alpha: float = 1.0
    ramp: tuple[str, ...] = ()
    """A bar's colours, from the value in `text` to that in `high`."""
    high: str = ""
    opacities: tuple[float, ...] = ()
    """One for each of the bar's colours, if they are not opaque."""


@dataclass(frozen=True, eq=False)
class Focus:
    """What is hovered or selected, as masks over the nodes and, if named, over the edges."""

    nodes: Bools
    edges: Bools | None = None


@dataclass(frozen=True)
class Frame:
    """The room that a view has, axes included. A view decides by it which labels fit."""

    width: float = 560.0
    height: float = 380.0
    window: tuple[float, float, float, float] | None = None
    """Where the user has zoomed to: left, right, bottom, top."""
    scale: float = 1.0
    """The painter multiplies all type and line widths by this, as for a projector."""
    density: float = 1.0
    """How many pixels of a `Raster` should span one of the frame's; more than 1 in print."""


@dataclass(frozen=True, eq=False)
class Scene:
    title: str
    x: Axis
    y: Axis
    layers: tuple[Layer, ...] = ()
    headline: str = ""
    """The number or verdict to read off, shown beside the title."""
    help: str = ""
    """What the plot and its numbers mean, in plain words."""
    legend: tuple[Key, ...] = ()
    message: str = ""
    """A sentence shown in the middle, where there is nothing to draw."""
    margins: tuple[int, int, int, int] | None = None
    """Room for the axes at the left, right, bottom and top, where a view must know it."""
    highlight: Callable[[Focus], Sequence[Layer]] | None = field(default=None, repr=False)
    """Further layers that light a focus. By default, marks whose members are all lit are ringed."""
    caption: str = field(default="", kw_only=True)
    """What is drawn, in sentences. The layers' own follow it in a figure's caption."""

    @classmethod
    def saying(cls, title: str, message: str) -> "Scene":
        hidden = Axis(0, 1, visible=False)
        return cls(title, hidden, hidden, message=message)


def padded(values: Floats, label: str = "", margin: float = 0.06, grid: bool = False) -> Axis:
    """An axis that holds all the finite values, with a margin."""
    finite = values[abs(values) < float("inf")]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
    room = margin * (high - low) or 0.5 * max(abs(high), 1e-3)
    return Axis(low - room, high + room, label, grid=grid)


def log_ticks(low: float, high: float) -> dict[float, str]:
    """Round ticks between two positive values, placed at their base-10 logarithms."""
    decades = range(floor(log10(low)), ceil(log10(high)) + 1)
    steps = (1, 2, 5) if high <= 300 * low else (1,)
    values = [step * 10.0**decade for decade in decades for step in steps]
    return {log10(value): f"{value:,g}" for value in values if low <= value <= high}


def round_ticks(axis: Axis, most: float, least_step: float = 0.0) -> dict[float, str]:
    """Ticks at round numbers, as close as `most` intervals over the axis allow.

    One tick gives no scale, so then the two outermost of the next finer step stand instead.
    """
    rough = max((axis.end - axis.start) / max(most, 1.5), least_step)
    decade = 10.0 ** floor(log10(rough))
    steps = [step * decade for step in (0.2, 0.5, 1, 2, 5, 10) if step * decade >= least_step]
    first = next(place for place, step in enumerate(steps) if step >= rough)
    for step in steps[first::-1]:
        multiples = range(ceil(axis.start / step), floor(axis.end / step) + 1)
        if len(multiples) > 1:
            break
    stride = 1 if step == steps[first] else max(len(multiples) - 1, 1)
    return {each * step: f"{each * step:,.10g}" for each in multiples[::stride]}
