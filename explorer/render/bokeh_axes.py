"""Paints a scene's axis on one side of a Bokeh figure."""

from collections.abc import Callable, Mapping
from typing import Any
from zlib import crc32

import numpy as np
from bokeh import models

from ..model.scene import Axis
from .bokeh_glyphs import FONT


class AxisPainter:
    def __init__(self, plot: Any, side: str, setter: Callable[..., None]) -> None:
        self._set = setter
        self._range = getattr(plot, f"{side}_range")
        self._axis: Any = models.LinearAxis()
        self._grid = models.Grid(dimension=0 if side == "x" else 1, axis=self._axis)
        plot.add_layout(self._axis, "below" if side == "x" else "left")
        plot.add_layout(self._grid)
        self._round, self._fixed = self._axis.ticker, models.FixedTicker()
        self._round.desired_num_ticks = 5
        # Not `major_label_overrides`, which the browser reads as TeX and never forgets.
        look_up = "return ticker.tags[ticker.ticks.indexOf(tick)] ?? ''"
        self._texts = models.CustomJSTickFormatter(code=look_up, args={"ticker": self._fixed})
        self._numbers = self._axis.formatter
        self._axis.update(
            minor_tick_line_color=None,
            major_tick_in=0,
            major_tick_out=3,
            major_label_standoff=3,
            axis_label_standoff=4,
            axis_label_text_font_style="normal",
            axis_label_text_font=FONT,
            major_label_text_font=FONT,
            major_label_text_line_height=1.0,
        )
        self._style: object = None
        self.span = (0.0, 0.0)

    def paint(self, axis: Axis, theme: Mapping[str, str], scale: float) -> None:
        span = float(axis.start), float(axis.end)
        if np.abs(np.subtract(span, self.span)).max() > 2e-3 * abs(span[1] - span[0]):
            self._range.update(start=span[0], end=span[1])
            self.span = span
        style = (axis.label, axis.ticks, axis.upright, axis.visible, axis.grid, theme, scale)
        if style == self._style:
            return
        self._style, ticks = style, axis.ticks or {}
        self._set(self._fixed, ticks=list(map(float, ticks)), tags=list(map(str, ticks.values())))
        colour = theme["ink" if scale > 1 else "muted"]
        self._set(
            self._axis,
            visible=axis.visible,
            axis_label=_plain(axis.label) or None,
            ticker=self._round if axis.ticks is None else self._fixed,
            formatter=self._numbers if axis.ticks is None else self._texts,
            major_label_orientation=np.pi / 2 if axis.upright else "horizontal",
            major_label_text_font_size=f"{11 * scale:g}px",
            axis_label_text_font_size=f"{12 * scale:g}px",
            major_label_text_color=colour,
            axis_label_text_color=colour,
            axis_line_color=theme["faint"],
            major_tick_line_color=theme["grey"],
        )
        # A ticker's change repaints nothing, whereas any change of the grid does.
        stamp = [crc32(repr(ticks).encode())]
        self._set(self._grid, visible=axis.grid, grid_line_color=theme["faint"], tags=stamp)


def _plain(text: str) -> str | models.PlainText:
    """Bokeh would read $$x$$ or \\(x\\) in a bare string as TeX."""
    return models.PlainText(text=text) if "$" in text or "\\" in text else str(text)
