"""Paints scenes on one Bokeh figure, sending only what differs from the last."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from bokeh import models
from bokeh.core.validation import silence
from bokeh.core.validation.warnings import MISSING_RENDERERS
from bokeh.models.annotations.geometry import Span
from bokeh.models.renderers.glyph_renderer import GlyphRenderer

from ...assets import asset
from ..model.colours import THEMES
from ..model.scene import USUAL_MARGINS, Labels, Layer, Points, Rule, Scene
from .bokeh_axes import AxisPainter
from .bokeh_glyphs import GlyphData, glyph_data

# A figure waits empty for its first scene.
silence(MISSING_RENDERERS)

_GESTURES = (
    *("mousemove", "mouseleave", "tap", "doubletap", "press"),
    *("panstart", "pan", "panend", "rangesupdate"),
)
_NARROWEST = 0.02
"""The least width of a map's window, where the whole is about 2, unless it has very many nodes."""


class Painter:
    """The figure is named `name`, and each layer's data source "name/layer".

    Gestures arrive as JSON in `channel.tags`. A map can be panned, zoomed and lassoed.
    """

    def __init__(self, name: str, is_map: bool = False, cut: Span | None = None) -> None:
        self.figure: Any = models.Plot(
            name=name,
            x_range=models.Range1d(),
            y_range=models.Range1d(),
            toolbar_location=None,
            sizing_mode="stretch_both",
            margin=0,
            background_fill_color=None,
            border_fill_color=None,
            outline_line_color=None,
            lod_threshold=None,
            context_menu=None,
            tags=["map"] * is_map,
        )
        if is_map:
            for span in (self.figure.x_range, self.figure.y_range):
                span.update(min_interval=_NARROWEST, max_interval=40)
            zoom = models.WheelZoomTool(speed=1 / 450)
            self.figure.add_tools(zoom)
            self.figure.toolbar.active_scroll = zoom
        self.channel = models.ColumnDataSource()
        gestures = models.CustomJS(
            code=asset("labels.js") + asset("plot.js"), args={"channel": self.channel}, module=False
        )
        for event in _GESTURES:
            self.figure.js_on_event(event, gestures)
        self._cut = cut
        """The draggable rule, which several figures may share."""
        if cut is not None:
            # Added now: a browser may lay a plot out before a later annotation has its view.
            cut.update(editable=True, visible=False, level="overlay")
            self.figure.add_layout(cut)
        self.holding = False
        """While the user holds the cut, it is left where they have it."""
        self.names: Sequence[str] = ()
        """Of a map's nodes, by which the browser knows each of them again in the next scene."""
        self.drags_labels = False
        """Whether anything listens for where a label is dropped."""
        self._axes = [AxisPainter(self.figure, side, self._set) for side in "xy"]
        self._marks: dict[tuple[str, type], _Marks] = {}
        self._last: dict[str, dict[str, object]] = {}
        self._scene: list[_Marks] = []
        self._lit: list[_Marks] = []

    def paint(self, scene: Scene, theme: Mapping[str, str], scale: float = 1.0) -> None:
        for painter, axis in zip(self._axes, (scene.x, scene.y), strict=True):
            painter.paint(axis, theme, scale)
        if "map" in self.figure.tags:
            for span in (self.figure.x_range, self.figure.y_range):
                self._set(span, min_interval=min(_NARROWEST, 1 / max(len(self.names), 1) ** 0.5))
        sides = ("min_border_left", "min_border_right", "min_border_bottom", "min_border_top")
        self._set(self.figure, **dict(zip(sides, scene.margins or USUAL_MARGINS, strict=True)))
        rules = (layer for layer in scene.layers if isinstance(layer, Rule))
        cut = next((rule for rule in rules if rule.draggable), None)
        self._paint_cut(cut, theme, scale)
        layers = [layer for layer in scene.layers if layer is not cut or self._cut is None]
        self._scene = [self._paint(layer, theme, scale, False) for layer in layers]
        self._arrange()

    def highlight(
        self, layers: Sequence[Layer], theme: Mapping[str, str], scale: float = 1.0
    ) -> None:
        """Paint these over the scene, in the place of the last such layers."""
        if layers or self._lit:
            self._lit = [self._paint(layer, theme, scale, True) for layer in layers]
            self._arrange()

    def reserve(self, layers: Sequence[Layer], theme: str, scale: float) -> None:
        """Have hidden renderers ready for layers of these names, which the browser may show."""
        names = {name for name, _ in self._marks}
        for layer in (each for each in layers if each.name not in names):
            renderer = self._paint(layer, THEMES[theme], scale, False).renderer
            self._set(renderer, visible=False)
            self.figure.renderers = [*self.figure.renderers, renderer]

    def accept_window(self, window: Sequence[float]) -> None:
        """Note where the user has moved to, so that painting it does not pull them back."""
        self._axes[0].span, self._axes[1].span = (window[0], window[1]), (window[2], window[3])

    def _paint(self, layer: Layer, theme: Mapping[str, str], scale: float, lit: bool) -> "_Marks":
        drawn = glyph_data(layer, theme, scale)
        nodes = drawn.extras.get("node") if "map" in self.figure.tags else None
        if nodes is not None and nodes.max(initial=0) < len(self.names):
            drawn.extras["id"] = _ids(self.names, nodes)
        key = (layer.name, drawn.kind)
        if key not in self._marks:
            self._marks[key] = _Marks(f"{self.figure.name}/{layer.name}", drawn)
        marks = self._marks[key]
        marks.update(drawn)
        linked = layer.members is not None
        tags = {
            "hit": not lit and not isinstance(layer, Labels) and (linked or layer.tips is not None),
            "linked": linked,
            "lit": lit,
            "drag": isinstance(layer, Points) and layer.draggable,
            "label": self.drags_labels and not lit and bool(getattr(layer, "handles", ())),
        }
        self._set(
            marks.renderer,
            level="overlay" if lit or layer.front else "glyph",
            tags=[tag for tag, holds in tags.items() if holds],
        )
        return marks

    def _arrange(self) -> None:
        """Unused renderers are hidden rather than removed, since a change of list lays out anew."""
        wanted = [marks.renderer for marks in (*self._scene, *self._lit)]
        for marks in self._marks.values():
            self._set(marks.renderer, visible=marks.renderer in wanted)
        if [each for each in self.figure.renderers if each.visible] != wanted:
            hidden = [each for each in self.figure.renderers if not each.visible]
            order = list(self.figure.renderers)
            self.figure.renderers = _keeping_order(wanted, hidden, order)

    def _paint_cut(self, rule: Rule | None, theme: Mapping[str, str], scale: float) -> None:
        if self._cut is None or rule is None:
            return
        colour = theme.get(str(rule.colour), str(rule.colour))
        self._set(
            self._cut,
            dimension="width" if rule.axis == "y" else "height",
            visible=True,
            line_color=colour,
            line_alpha=float(np.mean(rule.alpha)),
            line_width=rule.width * scale,
            hover_line_color=colour,
            hover_line_alpha=1.0,
            hover_line_width=(rule.width + 1.5) * scale,
        )
        if not self.holding:
            self._cut.location = float(rule.at)

    def _set(self, model: Any, **values: object) -> None:
        """Bokeh validates a value at length before it finds that nothing has changed."""
        last = self._last.setdefault(model.id, {})
        model.update(**{name: new for name, new in values.items() if last.get(name, ...) != new})
        last.update(values)


def _ids(names: Sequence[str], nodes: Any) -> Any:
    """A number for each node's name. Two names that share one only travel from the wrong place."""
    return np.array([hash(names[node]) % 2**30 for node in nodes.tolist()], dtype=np.int32)


def _keeping_order(wanted: list[Any], hidden: list[Any], order: list[Any]) -> list[Any]:
    """The wanted renderers in their order, with each hidden one after the one that it followed."""
    merged = list(wanted)
    for renderer in hidden:
        before = order[: order.index(renderer)]
        merged.insert(merged.index(before[-1]) + 1 if before else 0, renderer)
    return merged


class _Marks:
    def __init__(self, name: str, drawn: GlyphData) -> None:
        self._source: Any = models.ColumnDataSource(name=name)
        self._mappers = {
            each: models.LinearColorMapper(palette=palette, low=-0.5, high=len(palette) - 0.5)
            for each, palette in drawn.palettes.items()
        }
        fields: dict[str, Any] = {each: {"field": each} for each in drawn.fields}
        for each, mapper in self._mappers.items():
            fields[each]["transform"] = mapper
        self._glyph = drawn.kind(**fields)
        self._sent: dict[str, Any] = {}
        self._fixed: dict[str, Any] = {}
        self._palettes = drawn.palettes
        self.renderer: Any = GlyphRenderer(
            data_source=self._source,
            glyph=self._glyph,
            selection_glyph=None,
            nonselection_glyph=None,
            muted_glyph=None,
        )

    def update(self, drawn: GlyphData) -> None:
        columns = drawn.fields | drawn.extras
        changed = {
            name: column
            for name, column in columns.items()
            if name not in self._sent or not _same(column, self._sent[name])
        }
        if columns.keys() != self._sent.keys() or len(changed) == len(columns):
            self._source.data = dict(columns)
        elif changed:
            self._source.data.update(changed)
        self._sent = columns
        for name, palette in drawn.palettes.items():
            if palette != self._palettes[name]:
                self._mappers[name].update(palette=palette, high=len(palette) - 0.5)
        self._palettes = drawn.palettes
        if drawn.fixed != self._fixed:
            self._glyph.update(**drawn.fixed)
            self._fixed = drawn.fixed


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray):
        return np.array_equal(first, second)
    if first and isinstance(first[0], np.ndarray):
        return len(first) == len(second) and all(map(np.array_equal, first, second))
    return bool(first == second)
