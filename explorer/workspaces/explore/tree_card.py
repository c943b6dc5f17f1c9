"""The card of the dendrogram and its modularity curve, or of whatever stands in their place."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from bokeh.models.annotations.geometry import Span

from ....layouts.dendrogram import Dendrogram
from ...app.app import App
from ...model.validation import with_options
from ...pipeline.scanning import has_resolution
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element
from ...render.legend import legend
from ...ui.cards import card
from ...ui.controls import button, choice
from ...ui.plot import Mark
from ...views.panel import TREE, curve_scene, has_curve, panel_choice, panel_choices, panel_scene
from ...views.scan import resolution_at
from ...views.time.panel import time_choices
from ...views.tree_zoom import TreeZoom
from .cutting import cut_at, settings_where, wanted_level
from .description_controls import description_bar
from .following import Following
from .time_card import time_card
from .zooming import zoomed_to


class TreeCard:
    def __init__(self, app: App, following: Following) -> None:
        self._app, self._following = app, following
        self._line = Span(name="cut")
        self._line.on_change("location", self._moved)
        self._tree = app.plots.named("dendrogram", cut=self._line)
        self._curve = app.plots.named("modularity", cut=self._line)
        self._painting = False
        self._painted: object = None
        """Where the line was last left, so that our own move is not taken for the user's."""

    def element(self, snapshot: Snapshot, resize: Element, area: str) -> Element:
        app, chosen = self._app, panel_choice(snapshot)
        if chosen in time_choices(snapshot):
            return time_card(app, snapshot, resize, area)
        self._painting = True
        try:
            plots = [self._tree if chosen == TREE else app.plots.named("evidence")]
            self._tree.painter.holding = self._curve.painter.holding = app.pressed
            tap = partial(self._tap, snapshot)
            scene = app.plots.draw(
                plots[0], panel_scene, (snapshot,), snapshot.network, None, tap=tap
            )
            if has_curve(snapshot):
                curve = app.plots.draw(self._curve, curve_scene, (snapshot,))
                plots.append(self._curve)
                if chosen == TREE:
                    both = f"{scene.help}\n\n{curve.help}"
                    scene = replace(scene, headline="Drag the line to cut", help=both)
        finally:
            self._painting, self._painted = False, self._line.location
        beside = "narrow" if chosen == TREE else "narrow.with-axis"
        tree = snapshot.cut.tree if chosen == TREE else None
        unzoom = partial(app.store.edit, app.store.shown.but(branch=None, window=None))
        is_zoomed = tree is not None and not TreeZoom.of(snapshot, tree).is_whole
        if is_zoomed:
            scene = replace(scene, headline="Zoomed to one branch")
        return card(
            "tree",
            scene,
            [plot.element(beside if plot is self._curve else "") for plot in plots],
            legend(scene.legend, app.theme, tall=len(scene.legend) > 4),
            description_bar(app.store, snapshot),
            title=choice(
                "Tree panel",
                chosen,
                panel_choices(snapshot),
                app.store.setter("evidence"),
                "select.title",
            ),
            tools=(
                button("Show the whole tree", unzoom, "fit", "bare") if is_zoomed else None,
                resize,
            ),
            area=area,
        )

    def keys(self) -> Mapping[str, Callable[[], object]]:
        coarser, finer = partial(self._nudge, -1), partial(self._nudge, 1)
        return {"ArrowUp": coarser, "ArrowDown": finer, "ArrowLeft": coarser, "ArrowRight": finer}

    def _tap(self, snapshot: Snapshot, x: float, y: float, mark: Mark | None, adding: bool) -> None:
        store = self._app.store
        if snapshot.scan is not None:
            chosen = {"resolution": resolution_at(snapshot.scan, x)}
            if has_resolution(store.shown.detection):
                store.edit(with_options(store.shown, "method", chosen).with_cut())
            return
        self._app.plots.pick(snapshot.network, mark, adding)
        leaves = mark.nodes if mark is not None and mark.layer == "branches" else None
        if leaves is not None and len(leaves) > 1 and not adding:
            store.edit(zoomed_to(store.shown, snapshot, leaves))

    def _nudge(self, by: int) -> None:
        store, snapshot = self._app.store, self._app.store.snapshot
        if snapshot is not None and (tree := snapshot.cut.tree) is not None:
            cut_at(store, tree, wanted_level(store, tree, snapshot.cut.level) + by)

    def _moved(self, attr: str, old: float, new: float) -> None:
        app, snapshot = self._app, self._app.store.snapshot
        ours = self._painting or new == self._painted
        if ours or snapshot is None or snapshot.cut.tree is None:
            return
        if app.pressed and self._following.is_on:
            app.store.defer(settings_where(app.store, snapshot.cut.tree, new), "cut")
        else:
            app.act(partial(self._cut, snapshot.cut.tree, new))

    def _cut(self, tree: Dendrogram, position: float) -> None:
        store = self._app.store
        store.edit(settings_where(store, tree, position), "cut", final=not self._app.pressed)
