"""The chosen form's structure, beside the scores of all forms and the data."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.errors import InputError, look_up
from ....algorithms.forms import FORMS, Discovery, Table
from ....algorithms.network import Network
from ....algorithms.options import Option
from ....algorithms.phrases import shortened
from ....datasets.tables import TABLES
from ...app.app import App
from ...model.scene import Frame, Scene
from ...render.elements import Child, Element, html
from ...ui.at_hand import at_hand, picked
from ...ui.cards import card
from ...ui.controls import choice
from ...views.forms import data_scene, form_at, scores_scene, structure_scene
from ...views.forms.figure import described, pictures
from .model import CHOICES, FIRST, LANE, OWN, FormsModel
from .opening import TableOpening
from .replay import Replay
from .sidebar import sidebar
from .status import banner, status_line

_SEARCH = "search."
_BEST = "best"
_AT_HAND = ("Table", CHOICES["features"].title, CHOICES["effective_features"].title)
_REPLAY = Option("replay", "Step", "A split of the growth.", default=0, low=0)
_OWN_IS_GONE = "A link cannot carry a table of your own. Open its file again."
_EMPTY = "The structure appears here once a form has been searched."
_SEARCHING = (
    "Growing a structure of each form… The very first search also compiles the algorithms, which "
    "takes up to a minute."
)


class Forms:
    def __init__(self, app: App) -> None:
        self._app = app
        self.model, self.replay = FormsModel(app.jobs), Replay(app)
        self.form: str | None = None
        """The form in view; None follows the best."""
        self._opening = TableOpening(app, self._take)
        self._plots = {
            name: app.plots.named(f"form-{name}") for name in ("structure", "scores", "data")
        }
        self._entities: tuple[Table, Network] | None = None
        kept = app.resume("forms")
        self.model.own = kept.own
        try:
            self.apply(kept.parameters)
        except InputError as error:
            app.fail(str(error))

    def sidebar(self) -> Child:
        network = self._follow()
        open_table = partial(setattr, self._app, "dialog", self._opening)
        title = network.title if network else ""
        return sidebar(self.model, title, self.choose_table, self._change, open_table)

    def main(self) -> Child:
        self._follow()
        model, shown = self.model, self._shown()
        cards = self._structure_card(shown), self._scores_card(), self._data_card(shown)
        controls = at_hand(picked(self.sidebar(), *_AT_HAND)) if self._is_presented else None
        return (
            banner(model),
            html(".cards.forms", cards, controls, key="forms"),
            status_line(model, self._app.jobs.busy(LANE)),
        )

    def keys(self) -> Mapping[str, Callable[[], object]]:
        return {
            "ArrowUp": partial(self._move, -1),
            "ArrowDown": partial(self._move, 1),
            "Escape": self._app.selection.clear,
            **self.replay.keys(),
        }

    def parameters(self) -> dict[str, str]:
        model, usual = self.model, self.model.usual
        named: dict[str, object] = {"table": model.origin, "form": self.form}
        for name, value in model.changed.items():
            if value != usual[name]:
                named["features" if name == self._amount else _SEARCH + name] = value
        named["replay"] = self.replay.step
        return {name: str(value).lower() for name, value in named.items() if value is not None}

    def saved_state(self) -> object:
        return self.model.own

    def apply(self, parameters: Mapping[str, str]) -> None:
        """Show what `parameters()` described. Whatever is left out goes back to its default."""
        given = {name: shortened(text, 60) for name, text in parameters.items() if text}
        self.choose_table(given.get("table", FIRST))
        for name, text in given.items():
            if name == "features" or name.startswith(_SEARCH):
                option = self._amount if name == "features" else name.removeprefix(_SEARCH)
                self.model.set(option, text)
        if "form" in given:
            self.form = look_up(FORMS, given["form"], "form").name
        if "replay" in given:
            self.replay.rest(int(_REPLAY.parse(given["replay"])))

    def figures(self) -> Mapping[str, Callable[[Frame], Scene]]:
        shown = self._shown()
        return pictures(shown, self._form_of(shown), self.replay.step) if shown else {}

    def caption(self) -> str:
        shown, example = self._shown(), TABLES.get(self.model.origin)
        return described(shown, example.citation if example else "") if shown else ""

    def choose_table(self, origin: str) -> None:
        """Show an example, or with "network" the network that is open in Explore."""
        if origin == OWN and self.model.own is None:
            raise InputError(_OWN_IS_GONE)
        self.model.choose_table(origin)
        self._choose(None)

    @property
    def _is_presented(self) -> bool:
        return self._app.presenting and self._app.workspace() is self

    @property
    def _amount(self) -> str:
        """The option that says how much data there is, which the address calls `features`."""
        source = self.model.own if self.model.origin == OWN else TABLES.get(self.model.origin)
        return "features" if source and source.kind == "features" else "effective_features"

    def _take(self, table: Table) -> None:
        self.model.take(table)
        self.choose_table(OWN)

    def _change(self, name: str, value: object) -> None:
        self.model.set(name, value)
        self.replay.rest()

    def _choose(self, form: str | None) -> None:
        self.form = form
        self.replay.rest()

    def _move(self, by: int) -> None:
        if shown := self._shown():
            forms = list(FORMS)
            self._choose(forms[(forms.index(self._form_of(shown)) + by) % len(forms)])

    def _follow(self) -> Network | None:
        snapshot = self._app.store.snapshot
        network = snapshot.network if snapshot else None
        self.model.follow(network)
        return network

    def _shown(self) -> Discovery | None:
        """The last whole answer stays until a new one has the form in view, so nothing flickers."""
        found, last = self.model.found, self.model.last
        if found is None or not found.fits:
            return last
        return last if last and found.pending and self.form not in found.fits else found

    def _form_of(self, discovery: Discovery) -> str:
        return self.form or discovery.form

    def _structure_card(self, shown: Discovery | None) -> Element:
        if shown is None:
            waiting = _SEARCHING if self._app.jobs.busy(LANE) else _EMPTY
            scene, plot = self._blank("structure", waiting)
            player = self.replay.element(None, ())
        else:
            form = self._form_of(shown)
            scene, plot = self._linked("structure", structure_scene, shown, form, self.replay.step)
            player = self.replay.element(shown.fits.get(form), shown.table.names)
        best = "Best so far" if shown and len(shown.fits) < len(FORMS) else "Best form"
        forms = {_BEST: f"{best}: {shown.form}" if shown else best}
        forms |= {name: form.title for name, form in FORMS.items()}
        title = choice(
            "Form",
            self.form or _BEST,
            forms,
            lambda form: self._choose(None if form == _BEST else form),
            "select.title",
        )
        return card("structure", scene, plot, player, title=title, area="structure")

    def _scores_card(self) -> Element:
        found, shown = self.model.found, self._shown()
        scored = found if found and (found.fits or found.pending) else shown
        if scored is None:
            return card("scores", *self._blank("scores"), area="scores")
        plot, chosen = self._plots["scores"], self._form_of(shown) if shown else self.form
        scene = self._app.plots.draw(plot, scores_scene, (scored, chosen), tap=self._tap_bar)
        if self.model.stopped and scored is found:
            scene = replace(scene, headline=f"{scene.headline}, of those searched")
        return card(
            "scores", scene, plot.element("" if scored is found else "stale"), area="scores"
        )

    def _data_card(self, shown: Discovery | None) -> Element:
        if shown is None:
            return card("data", *self._blank("data"), area="data")
        drawn = self._linked("data", data_scene, shown, self._form_of(shown))
        return card("data", *drawn, area="data")

    def _tap_bar(self, x: float, y: float, *_: object) -> None:
        if form := form_at(y):
            self._choose(form)

    def _blank(self, name: str, message: str = "") -> tuple[Scene, Element]:
        plot = self._plots[name]
        return self._app.plots.draw(plot, _saying, (name.capitalize(), message)), plot.element()

    def _linked(
        self, name: str, view: Callable[..., Scene], shown: Discovery, *arguments: object
    ) -> tuple[Scene, Element]:
        if self._entities is None or self._entities[0] is not shown.table:
            self._entities = shown.table, _as_network(shown.table)
        plot = self._plots[name]
        scene = self._app.plots.draw(plot, view, (shown, *arguments), self._entities[1])
        return scene, plot.element("" if shown is self.model.found else "stale")


def _saying(title: str, message: str, frame: Frame) -> Scene:
    return Scene.saying(title, message)


def _as_network(table: Table) -> Network:
    """The entities as the shared selection wants them. It reads only the names, in row order."""
    none = np.empty(0, dtype=np.int64)
    return Network(table.names, none, none, np.empty(0))
