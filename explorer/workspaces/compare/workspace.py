"""The sides' pictures in a row, over the alluvial diagram and the tables."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from ....algorithms.errors import InputError
from ...app.app import App
from ...app.pinning import pin
from ...app.store import LANE
from ...model.scene import Frame, Scene
from ...model.settings import GROUPS, Source
from ...pipeline.appearance import choice_name
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...render.legend import legend
from ...studies.compare.comparison import Comparison
from ...studies.compare.side import AttributeSide, Side, parse_side
from ...ui.at_hand import at_hand, picked
from ...ui.cards import card, placeholder
from ...ui.controls import alert, button, switch
from ...ui.progress import progress_bar
from ...ui.table import Table
from ...views.comparison import described, flow_scene, side_scene
from .model import LETTERS, CompareModel, SideState
from .sidebar import badge, side_controls
from .status import status_line
from .tables import disputes_card, scores_card

_EMPTY = "The scores and the alluvial diagram appear here once the sides have their groups."
_SPLITS = (
    "Ticked, a node is disputed whenever its colour differs from the reference's. Unticked, a "
    "side may divide or join whole groups, and only nodes that cross between groups are disputed."
)


class Compare:
    def __init__(self, app: App) -> None:
        self._app, self._table = app, Table()
        self.model, self._ringed = CompareModel(app.jobs, app.store.pipeline), True
        kept = app.resume("compare")
        self.apply(kept.parameters)
        if kept.own == self.model.sides:
            self.model.chosen = False
        self._maps = {
            each: app.plots.named(f"side-{each.lower()}", is_map=True) for each in LETTERS
        }
        self._flows = app.plots.named("alluvial")
        self._zoom: tuple[object, tuple[float, float, float, float] | None] = (None, None)
        """The window that all sides share, with the layout to which it belongs."""

    def sidebar(self) -> Child:
        model, snapshot = self.model, self._app.store.snapshot
        if snapshot is None:
            return html(".stack")
        add = partial(model.add, snapshot) if len(model.states) < len(LETTERS) else None
        reset = model.reset if model.chosen else None
        return (
            [side_controls(model, *each, snapshot) for each in model.lettered.items()],
            html(
                ".stack.side-settings",
                html(
                    ".row",
                    button("Add a side", add, "plus", "grow"),
                    button("Reset", reset, tip="Back to Explore's method and a quick rival"),
                ),
                switch("Ring disputed nodes", self._ringed, partial(setattr, self, "_ringed")),
                switch(
                    "Count splits and mergers",
                    model.splits,
                    partial(setattr, model, "splits"),
                    _SPLITS,
                ),
                key="all sides",
            ),
        )

    def main(self) -> Child:
        app, model = self._app, self.model
        if app.store.snapshot is not None:
            model.follow(app.store.snapshot)
        comparison = model.comparison
        sides = [self._side_card(*each) for each in model.lettered.items()]
        below: Child = html("section.card.flows", placeholder(_EMPTY))
        if comparison is not None:
            tables = (
                scores_card(app, model, comparison),
                disputes_card(app, comparison, self._table),
            )
            below = self._flow_card(comparison), html(".tables", tables, key="tables")
        stale = ".stale" if app.jobs.busy(LANE) else ""
        cards = html(
            f".cards.compare{stale}", html(".sides", sides, key="sides"), below, self._at_hand()
        )
        return cards, status_line(app, comparison)

    def keys(self) -> Mapping[str, Callable[[], object]]:
        return {"Escape": self._app.selection.clear}

    def parameters(self) -> dict[str, str]:
        model, states = self.model, self.model.lettered.items()
        named = {_parameter(letter): str(state.side) for letter, state in states}
        named |= [("against", letter.lower()) for letter, state in states if state is model.against]
        switches = {"splits": model.splits, "rings": self._ringed}
        return named | {name: "false" for name, on in switches.items() if not on}

    def saved_state(self) -> object:
        """The sides, if they were only suggested: they then go on following Explore."""
        return None if self.model.chosen else self.model.sides

    def apply(self, parameters: Mapping[str, str]) -> None:
        self.model.choose(self._linked_sides(parameters))
        self.model.against = self.model.lettered.get(parameters.get("against", "").upper())
        self.model.splits = parameters.get("splits") != "false"
        self._ringed = parameters.get("rings") != "false"

    def figures(self) -> Mapping[str, Callable[[Frame], Scene]]:
        comparison = self.model.comparison
        if comparison is None:
            return {}
        snapshot = self._backdrop(comparison)
        pictures: dict[str, Callable[[Frame], Scene]] = {
            column.title: partial(side_scene, snapshot, column, self._ringed)
            for column in comparison.columns.values()
        }
        return pictures | {"Alluvial diagram": partial(flow_scene, comparison)}

    def caption(self) -> str:
        comparison = self.model.comparison
        return "" if comparison is None else described(comparison, self._ringed)

    def _at_hand(self) -> Element | None:
        """Each side's cut."""
        snapshot = self._app.store.snapshot
        if snapshot is None or not self._app.presenting:
            return None
        cuts = {
            letter: picked(side_controls(self.model, letter, state, snapshot), "Groups")
            for letter, state in self.model.lettered.items()
        }
        return at_hand(
            html(".row.cut", badge(name), cut, key=name) for name, cut in cuts.items() if cut
        )

    def _linked_sides(self, given: Mapping[str, str]) -> list[Side]:
        sides = []
        for text in filter(None, (given.get(_parameter(letter)) for letter in LETTERS)):
            try:
                sides.append(parse_side(text))
            except InputError as error:
                self._app.fail(str(error))
        return sides

    def _backdrop(self, comparison: Comparison) -> Snapshot:
        """Explore's latest picture, unless that is of a network that the sides have yet to see."""
        latest = self._app.store.snapshot
        return latest if latest and latest.network is comparison.network else comparison.snapshot

    def _side_card(self, letter: str, state: SideState) -> Element:
        comparison, job = self.model.comparison, self.model.job(state)
        scene, picture, keys = Scene.saying(state.side.title, ""), self._notice(state), None
        zoomed = False
        if picture is None and comparison is not None and letter in comparison.columns:
            scene, picture = self._picture(comparison, letter, dimmed=job is not None)
            select = partial(self._app.selection.select, comparison.network)
            keys = legend(scene.legend, self._app.theme, select, tall=True)
            zoomed = self._window(self._backdrop(comparison)) is not None
        onward = f"Open side {letter} in Explore"
        unzoom = partial(setattr, self, "_zoom", (None, None))
        tools = (
            button("Fit to the frame", unzoom, "fit", "bare") if zoomed else None,
            button(
                "Explore",
                None if isinstance(state.problem, str) else partial(self._explore, state.side),
                "right",
                "quiet.onward",
                aria_label=onward,
                tip=onward,
            ),
        )
        title = html("h2.row", badge(letter), html("span.clip", scene.title, tip=scene.title))
        bar = job and progress_bar(job.fraction, job.message, partial(self.model.stop, state))
        return card(
            f"side {letter}",
            scene,
            picture or placeholder("Working…"),
            bar or keys,
            title=title,
            tools=tools,
            narrow=True,
        )

    def _picture(self, comparison: Comparison, letter: str, dimmed: bool) -> tuple[Scene, Element]:
        snapshot, plot = self._backdrop(comparison), self._maps[letter]
        scene = self._app.plots.draw(
            plot,
            side_scene,
            (snapshot, comparison.columns[letter], self._ringed),
            snapshot.network,
            self._window(snapshot),
            drag=partial(pin, self._app.store, snapshot),
            window=lambda window: setattr(self, "_zoom", (_layout(snapshot), window)),
        )
        return scene, plot.element("stale" if dimmed else "")

    def _window(self, snapshot: Snapshot) -> tuple[float, float, float, float] | None:
        layout, window = self._zoom
        return window if layout == _layout(snapshot) else None

    def _notice(self, state: SideState) -> Element | None:
        """Why a side has no picture."""
        if isinstance(state.problem, str):
            return html(".notice", alert(state.problem), key="problem")
        if state.problem is None and not state.stopped:
            return None
        start = button("Run it", partial(self.model.run_anyway, state), "play", "primary")
        return html(".notice", html("p", str(state.problem or "Cancelled.")), start, key="slow")

    def _flow_card(self, comparison: Comparison) -> Element:
        scene = self._app.plots.draw(self._flows, flow_scene, (comparison,), comparison.network)
        return card("alluvial diagram", scene, self._flows.element(), area="flows")

    def _explore(self, side: Side) -> None:
        store = self._app.store
        settings, seed = store.shown, store.shown.detection.seed
        if isinstance(side, AttributeSide):
            settings = settings.but(colour=choice_name(side.name), mixing=choice_name(side.name))
        else:
            detection, source = side.detection(seed), settings.source
            is_drawn = source.generator or source.rewire or source.resample
            if detection.seed != seed and store.snapshot and is_drawn:
                # Explore's one seed would draw another network too, so this one is handed over.
                source = Source(data=store.snapshot.networks.loaded)
            settings = replace(settings.with_method(side.name), source=source, detection=detection)
            settings = settings.but(
                weights=side.weights or settings.preparation.weights, colour=GROUPS
            )
        self.model.chosen = True
        store.edit(settings)
        self._app.show("explore")


def _parameter(letter: str) -> str:
    return f"side.{letter.lower()}"


def _layout(snapshot: Snapshot) -> object:
    style = snapshot.settings.style
    return snapshot.networks.anchor, style.layout, style.rotate, style.flip
