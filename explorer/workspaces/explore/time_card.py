"""The card of the groups over time, or of who moved, which takes the tree's place."""

from dataclasses import replace
from functools import partial

from ....algorithms.temporal.change import Change
from ...app.app import App
from ...model.scene import Scene
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element, html
from ...render.legend import legend
from ...ui.cards import card
from ...ui.controls import button, choice
from ...ui.plot import Mark
from ...views.panel import panel_choice, panel_choices
from ...views.time.change import moves_scene
from ...views.time.panel import ALLUVIAL
from ...views.time.series import nearest_window, series_scene
from ...views.time.streams import streams_scene, window_under
from .windows import show_window


def time_card(app: App, snapshot: Snapshot, resize: Element, area: str) -> Element:
    chosen = panel_choice(snapshot)
    scene, plots = (_over_time if chosen == ALLUVIAL else _who_moved)(app, snapshot)
    choices, choose = panel_choices(snapshot), app.store.setter("evidence")
    title = choice("Tree panel", chosen, choices, choose, "select.title")
    below = legend(scene.legend, app.theme) if chosen == ALLUVIAL else _selectors(app, snapshot)
    return card("tree", scene, plots, below, title=title, tools=resize, area=area)


def _over_time(app: App, snapshot: Snapshot) -> tuple[Scene, list[Element]]:
    """The alluvial diagram, and the measures beside it."""
    time, diagram, series = snapshot.time, app.plots.named("streams"), app.plots.named("series")
    assert time is not None
    windows, network = time.tracking.windows, time.tracking.network

    def tap_diagram(x: float, y: float, mark: Mark | None, adding: bool) -> None:
        window = window_under(time, diagram.frame, x, y)
        if window is None:
            app.plots.pick(network, mark, adding)
        else:
            show_window(app.store, windows[window])

    def tap_series(x: float, y: float, mark: Mark | None, adding: bool) -> None:
        show_window(app.store, windows[nearest_window(time, series.frame, x)])

    scene = app.plots.draw(
        diagram, streams_scene, (time, snapshot.streams), network, tap=tap_diagram
    )
    beside = app.plots.draw(series, series_scene, (time, snapshot.mixing.by), tap=tap_series)
    scene = replace(scene, help=f"{scene.help}\n\n{beside.help}".strip())
    return scene, [diagram.element(), series.element("series")]


def _who_moved(app: App, snapshot: Snapshot) -> tuple[Scene, list[Element]]:
    plot, change = app.plots.named("moves"), snapshot.change
    network = change.network if isinstance(change, Change) else None
    return app.plots.draw(plot, moves_scene, (snapshot,), network), [plot.element()]


def _selectors(app: App, snapshot: Snapshot) -> Element | None:
    change = snapshot.change
    if not isinstance(change, Change):
        return None
    sets = {
        "moved": change.moved,
        "stayed": change.stayed,
        "left": change.left,
        "joined": change.joined,
    }
    buttons = [
        button(
            f"{len(nodes):,} {verb}",
            partial(app.selection.select, change.network, nodes) if len(nodes) else None,
            key=verb,
            tip=f"Select the nodes that {verb}",
        )
        for verb, nodes in sets.items()
    ]
    return html(".row.under", buttons, key="selectors")
