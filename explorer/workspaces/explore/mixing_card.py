"""The mixing card."""

from functools import partial

from ....algorithms.attributes import ATTRIBUTE, is_numeric
from ....algorithms.mixing.distance import usual_place
from ....algorithms.network import Network
from ...app.app import App
from ...pipeline.appearance import choice_name
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element
from ...render.legend import legend
from ...render.mixing import mixing_scene
from ...ui.cards import card
from ...ui.controls import choice
from ...ui.plot import Mark


def mixing_card(app: App, snapshot: Snapshot, resize: Element, area: str) -> Element:
    plot, view = app.plots.named("mixing"), snapshot.settings.panels.mixing_view
    ranking = {"tap": partial(_choose_attribute, app, snapshot)} if view == "ranking" else {}
    scene = app.plots.draw(plot, mixing_scene, (snapshot,), snapshot.network, None, **ranking)
    views = {"matrix": "Mixing matrix", "chord": "Chord diagram"}
    if snapshot.mixing.mixing.values is not None:
        views |= {"scatter": "Ends of edges", "neighbours": "Neighbours' mean"}
    if view == "distance" or _has_places(snapshot.network):
        views["distance"] = "Ties by distance"
    if view == "change" or snapshot.change is not None:
        views["change"] = "Change in mixing"
    views |= {
        "adjacency": "Adjacency matrix",
        "ranking": "Attributes ranked",
        "shuffle": "Shuffle test",
        "typed": "Type a matrix",
    }

    def show(chosen: str) -> None:
        app.sidebar_open |= chosen == "typed" or (
            chosen == "distance" and not usual_place(snapshot.network)
        )
        app.store.change(mixing_view=chosen)

    title = choice("Mixing panel", view if view in views else "matrix", views, show, "select.title")
    # The numbers in a small card's cells are key enough to their one hue.
    is_numbered = len(scene.legend) == 1 and any(each.name == "numbers" for each in scene.layers)
    key = None if is_numbered else legend(scene.legend, app.theme)
    return card(
        "mixing", scene, plot.element(), key, title=title, tools=resize, narrow=True, area=area
    )


def _has_places(network: Network) -> bool:
    return network.positions is not None or any(map(is_numeric, network.attributes.values()))


def _choose_attribute(
    app: App, snapshot: Snapshot, x: float, y: float, mark: Mark | None, adding: bool
) -> None:
    if 0 <= round(y) < len(snapshot.mixing.ranking):
        name = snapshot.mixing.ranking[round(y)][0]
        name = choice_name(name.removeprefix(ATTRIBUTE)) if name.startswith(ATTRIBUTE) else name
        app.store.edit(app.store.shown.but(mixing=name, mixing_view="matrix", scalar=None))
