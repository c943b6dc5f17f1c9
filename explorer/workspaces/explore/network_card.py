"""The network's card: dragging, zooming, searching, and what can be done with a selection."""

from functools import partial

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.network import Network
from ....algorithms.phrases import brief, count, shortened
from ...app.app import App
from ...app.pinning import pin
from ...pipeline.similar import SIMILAR
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element, html
from ...render.legend import legend
from ...ui.cards import card
from ...ui.controls import button, text_box
from ...ui.plot import Mark
from ...views.network.view import network_scene
from .player import Player


class NetworkCard:
    def __init__(self, app: App) -> None:
        self._app, self.player = app, Player(app)
        self._plot = app.plots.named("network", is_map=True)
        self._plot.painter.drags_labels = True
        self._search, self._lasso = "", False
        self._searched: Network | None = None

    def element(self, snapshot: Snapshot, resize: Element, area: str) -> Element:
        app, network, window = self._app, snapshot.network, self._app.store.shown.style.window
        scene = app.plots.draw(
            self._plot,
            network_scene,
            (snapshot,),
            network,
            window,
            tap=partial(self._tap, snapshot),
            drag=partial(pin, app.store, snapshot),
            label=self._move_label,
            window=self._zoom,
        )
        self._plot.use_lasso(self._lasso)
        if snapshot.networks.loaded is not self._searched:
            self._search, self._searched = "", snapshot.networks.loaded
        find = partial(self._find, snapshot)
        unzoom = partial(self._adjust, window=None)
        tools = (
            button("Fit to the frame", unzoom, "fit", "bare") if window else None,
            text_box(
                "Find a node", self._search, find, live=True, type="search", placeholder="Find…"
            ),
            button(
                "Lasso",
                partial(setattr, self, "_lasso", not self._lasso),
                "lasso",
                "bare",
                self._lasso,
                tip="Select with a lasso (or hold Shift and drag)",
            ),
            resize,
        )
        return card(
            "network",
            scene,
            self._plot.element(),
            self._selection_bar(snapshot),
            legend(scene.legend, app.theme, partial(app.selection.select, network), tall=True),
            self.player.element(snapshot),
            tools=tools,
            area=area,
        )

    def _adjust(self, **fields: object) -> None:
        self._app.store.edit(self._app.store.shown.but(**fields))

    def _zoom(self, window: tuple[float, float, float, float]) -> None:
        store = self._app.store
        rounded = tuple(float(f"{np.clip(side, -1e6, 1e6):.7g}") for side in window)
        store.edit(store.shown.but(window=rounded), "zoom", final=False)

    def _move_label(self, layer: str, handle: str, dx: float, dy: float) -> None:
        setting = "moved_group_labels" if layer == "group labels" else "moved_labels"
        others = (each for each in self._app.store.shown.get(setting) if each[0] != handle)
        offset = np.clip([dx, dy], -1e4, 1e4).round(1).tolist()
        self._adjust(**{setting: (*others, (handle, *offset))})

    def _tap(self, snapshot: Snapshot, x: float, y: float, mark: Mark | None, adding: bool) -> None:
        if mark is None or mark.nodes is None or mark.layer != "circles" or adding:
            self._app.plots.pick(snapshot.network, mark, adding)
            return
        names = [snapshot.network.names[node] for node in mark.nodes.tolist()]
        opened = self._app.store.shown.style.opened
        others = tuple(sorted(set(opened) - set(names)))
        self._adjust(opened=others if len(others) < len(opened) else (*others, names[0]))

    def _find(self, snapshot: Snapshot, text: str) -> None:
        self._search = text
        self._app.selection.select(snapshot.network, self._matches(snapshot))

    def _matches(self, snapshot: Snapshot) -> Ints:
        """The node of just that name; or else all whose name or label holds the text."""
        wanted, network = self._search.strip(), snapshot.network
        if wanted in network.index:
            return np.array([network.index[wanted]])
        return snapshot.appearance.texts.matching(wanted) if wanted else np.empty(0, dtype=np.int64)

    def _selection_bar(self, snapshot: Snapshot) -> Element | None:
        app, settings = self._app, snapshot.settings
        n_selected = int(np.count_nonzero(app.selection.mask(snapshot.network)))
        if not n_selected:
            return self._flow_bar(snapshot)

        def apply(**fields: object) -> None:
            app.selection.clear()
            self._search = ""
            self._adjust(**fields)

        # The selection may be of a million nodes, so its names wait for a click.
        names = partial(app.selection.names, snapshot.network)

        def isolate() -> None:
            apply(only=names(), groups=None, threshold=None, step=None, window=None)

        def drop() -> None:
            apply(drop=(*settings.preparation.drop, *names()), step=None)

        def label() -> None:
            labelled = dict.fromkeys((*settings.style.labelled, *names()))
            apply(labels="chosen", labelled=tuple(labelled))

        partial_set = n_selected < snapshot.network.n_nodes
        return html(
            ".floating.selection",
            html("strong", f"{n_selected:,} selected", role="status"),
            button(
                "Isolate", isolate if partial_set else None, style="quiet", tip="Keep only these"
            ),
            button("Drop", drop if partial_set else None, style="quiet", tip="Remove these nodes"),
            button(
                "Label",
                label,
                style="quiet",
                tip="Label these nodes, and any that you chose before, and no others",
            ),
            button(
                "Similar",
                partial(self._adjust, evidence=SIMILAR, similar_to=names()[0]),
                style="quiet",
                tip="List the nodes that are most like this one",
            )
            if n_selected == 1
            else None,
            button(
                "Maximum flow",
                partial(apply, flow=names()) if n_selected == 2 else None,
                style="quiet",
                tip="Select two nodes to see how much can flow between them",
            ),
            button("Clear the selection", apply, "close", "bare"),
            key="selection",
        )

    def _flow_bar(self, snapshot: Snapshot) -> Element | None:
        flow, pair = snapshot.flow, snapshot.settings.panels.flow
        if flow is None or pair is None:
            return None
        start, end = (shortened(name, 18) for name in pair)
        return html(
            ".floating.selection",
            html(
                "span",
                f"Maximum flow {start} → {end}: {brief(flow.value)}, "
                f"cut by {count(len(flow.edges), 'edge')}",
                tip="Each edge carries at most its weight. The marked edges are the cheapest way "
                "to part the two nodes, and their weights add up to the flow.",
            ),
            button("Reverse", partial(self._adjust, flow=pair[::-1]), style="quiet")
            if snapshot.network.directed
            else None,
            button("Hide the flow", partial(self._adjust, flow=None), "close", "bare"),
            key="flow",
        )
