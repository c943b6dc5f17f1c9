"""The giant component's card, where a click sets whatever its axis shows."""

from functools import partial

import numpy as np

from ...app.app import App
from ...model.validation import with_options
from ...pipeline.giant import Percolation, Removal, Thresholds
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element
from ...render.legend import legend
from ...ui.cards import card
from ...ui.controls import choice
from ...ui.plot import Mark
from ...views.giant import giant_scene, logarithmic
from .cutting import cut_at


def giant_card(app: App, snapshot: Snapshot, resize: Element, area: str) -> Element:
    plot = app.plots.named("giant")
    scene = app.plots.draw(
        plot, giant_scene, (snapshot,), snapshot.network, tap=partial(_tap, app, snapshot)
    )
    modes = {"removal": "Giant component", "threshold": "Giant, by threshold"}
    if snapshot.settings.source.generator == "correlated":
        modes["kappa"] = "Giant, against κ"
    mode = snapshot.settings.panels.giant
    title = choice(
        "Giant panel",
        mode if mode in modes else "removal",
        modes,
        app.store.setter("giant"),
        "select.title",
    )
    below = legend(scene.legend, app.theme)
    return card(
        "giant", scene, plot.element(), below, title=title, tools=resize, narrow=True, area=area
    )


def _tap(app: App, snapshot: Snapshot, x: float, y: float, mark: Mark | None, adding: bool) -> None:
    store, panel, tree = app.store, snapshot.giant, snapshot.cut.tree
    match panel:
        case Percolation():
            kappa = float(f"{10 ** np.clip(x, 0, 2):.2g}")
            store.edit(with_options(store.shown, "generator", {"kappa": kappa}))
        case Thresholds() if len(panel.weights):
            axis = np.log10(panel.weights) if logarithmic(panel) else panel.weights
            nearest = int(np.abs(axis - x).argmin())
            store.edit(
                store.shown.but(min_weight=float(panel.weights[nearest]) if nearest else None)
            )
        case Removal(at_level=None):
            store.edit(store.shown.but(removed=max(round(x), 0), show_giant=True))
        case Removal() if tree is not None and panel.at_level is not None:
            cut_at(store, tree, int(np.searchsorted(panel.at_level, x, side="right")) - 1)
