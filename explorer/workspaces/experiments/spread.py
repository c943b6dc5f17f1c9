"""The box plots that can stand in the place of a sweep's curves."""

import time
from collections.abc import Sequence
from typing import Any

from ...app.app import App
from ...model.colours import THEMES
from ...model.scene import Key
from ...render.elements import Element, html
from ...studies.experiments.findings import Findings
from ...ui.controls import button

_NAME = "spread"
_PAUSE = 2.0
"""Seconds between drawings while runs keep finishing, since each drawing is a new figure."""
BOX_HELP = (
    "A box holds the middle half of the runs, with a line at the median. "
    "Whiskers reach the furthest run within 1.5 boxes, and dots are the runs beyond."
)


class Spread:
    def __init__(self, app: App) -> None:
        self._app, self._is_chosen = app, False
        self._figure: Any = None
        self._drawn: tuple[object, ...] = ()
        self._runs, self._time = 0, 0.0

    def switch(self, findings: Findings) -> Element:
        def toggle() -> None:
            self._is_chosen = not self._is_chosen

        action, pressed = toggle if findings.dots else None, self.shows(findings)
        return button(
            "Box plots", action, style="quiet", pressed=pressed, tip="Show how the runs spread"
        )

    def element(
        self, findings: Findings, legend: Sequence[Key], is_running: bool
    ) -> Element | None:
        """The plot, if it is chosen and there are runs to draw."""
        if not self.shows(findings):
            return None
        scale = self._app.plots.scale_of(self._app.plots.named("experiment"))
        wanted = findings.sweep, self._app.theme, scale
        is_due = not is_running or time.monotonic() > self._time + _PAUSE
        if wanted != self._drawn or (is_due and len(findings.dots) != self._runs):
            self._draw(findings, legend, scale)
            self._drawn, self._runs, self._time = wanted, len(findings.dots), time.monotonic()
        about = f"Box plots of {findings.sweep.quantity}"
        return html(
            ".plot", html(".slot", data_plot=_NAME, role="img", aria_label=about), key=_NAME
        )

    def shows(self, findings: Findings) -> bool:
        return self._is_chosen and bool(findings.dots)

    def _draw(self, findings: Findings, legend: Sequence[Key], scale: float) -> None:
        from ...render.holoviews.sweep import box_plots, page_figure

        app, theme = self._app, THEMES[self._app.theme]
        figure = page_figure(box_plots(findings, legend, theme["muted"]), _NAME, theme, scale)
        app.dom_host.add_plot(figure, replacing=self._figure)
        self._figure = figure
