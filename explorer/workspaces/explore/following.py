"""Hands the cut to the browser, whenever it can draw all that is in view."""

from collections.abc import Sequence

from ...app.app import App
from ...app.store import LANE
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element, html
from ...render.following.plan import Plan
from ...views.panel import TREE, panel_choice

_PLOTS = {"tree": ("dendrogram", "modularity")}


class Following:
    def __init__(self, app: App) -> None:
        self._app, self._plan = app, Plan()
        self.is_on = False
        """Whether the browser follows a drag, so that the server can wait for its end."""

    def element(self, snapshot: Snapshot, views: Sequence[str], has_tables: bool) -> Element:
        """To be called once the cards are drawn."""
        app, parts = self._app, []
        is_plain = not has_tables and app.plots.scene_filter is None
        if is_plain and ("tree" not in views or panel_choice(snapshot) == TREE):
            plots = {
                name: app.plots.named(name) for view in views for name in _PLOTS.get(view, (view,))
            }
            drawn = {name: (plot.scene, plot.frame) for name, plot in plots.items()}
            painters = {name: plot.painter for name, plot in plots.items()}
            parts = self._plan.elements(snapshot, drawn, painters, app.theme)
        self.is_on = bool(parts)
        behind = html("span", data_cut="behind") if app.jobs.running(LANE) else None
        return html("div", parts, behind, key="following", hidden=True)
