"""The four cards, the status line and the tables."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ...app.app import App
from ...app.store import LANE
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.cards import placeholder
from ...ui.controls import button
from .doubt_bar import DoubtBar
from .drawer import Drawer
from .following import Following
from .giant_card import giant_card
from .in_words import in_words
from .mixing_card import mixing_card
from .network_card import NetworkCard
from .presenting import explore_at_hand
from .sidebar import sidebar
from .status import status_line
from .timeline import Timeline
from .tree_card import TreeCard

CARDS = ("network", "tree", "mixing", "giant")
_GRIDS = {1: "one", 2: "two", 4: "four"}
_FIRST_START = (
    "Getting ready… The very first start also compiles Coterie's algorithms, which takes up to "
    "a minute."
)


class Explore:
    def __init__(self, app: App) -> None:
        self._app = app
        self._following = Following(app)
        self._network, self.drawer = NetworkCard(app), Drawer(app)
        self._tree = TreeCard(app, self._following)
        self._doubts, self._timeline = DoubtBar(app), Timeline(app)
        self.maximised: str | None = None

    def sidebar(self) -> Child:
        snapshot = self._app.store.snapshot
        return sidebar(self._app, snapshot, self.drawer) if snapshot else html(".stack")

    def main(self, views: Sequence[str] = CARDS) -> Child:
        snapshot = self._app.store.snapshot
        if snapshot is None:
            waiting = placeholder(_FIRST_START)
            return html(".cards.one", html("section.card", waiting)), status_line(self._app, None)
        stale = ".stale" if self._app.jobs.busy(LANE) and not snapshot.unfinished else ""
        views = (self.maximised,) if self.maximised else views
        # A lesson has its own choice of controls.
        is_presented = self._app.presenting and self._app.workspace() is self
        controls = explore_at_hand(self._app.store, snapshot) if is_presented else None
        return (
            self._doubts.elements(snapshot),
            html(f".cards.{_GRIDS[len(views)]}{stale}", self._cards(snapshot, views), controls),
            self._timeline.element(snapshot),
            in_words(snapshot, self._app.selection.mask(snapshot.network)),
            self.drawer.element(snapshot),
            status_line(self._app, snapshot, self.drawer.toggle_button()),
            self._following.element(snapshot, views, self.drawer.showing is not None),
        )

    def keys(self) -> Mapping[str, Callable[[], object]]:
        return {
            **self._tree.keys(),
            **self._timeline.keys(),
            **self._network.player.keys(),
            "Escape": self._escape,
        }

    def _cards(self, snapshot: Snapshot, views: Sequence[str]) -> list[Element]:
        cards: dict[str, Callable[[Snapshot, Element, str], Element]] = {
            "network": self._network.element,
            "tree": self._tree.element,
            "mixing": partial(mixing_card, self._app),
            "giant": partial(giant_card, self._app),
        }
        return [
            cards[name](snapshot, self._size_button(name), name if len(views) == 4 else "")
            for name in views
        ]

    def _size_button(self, name: str) -> Element:
        resize = partial(setattr, self, "maximised", None if self.maximised else name)
        verb = "Restore" if self.maximised else "Maximise"
        return button(verb, resize, verb.lower(), "bare", key="size")

    def _escape(self) -> None:
        snapshot = self._app.store.snapshot
        if snapshot is None or not self._app.selection.mask(snapshot.network).any():
            self.maximised = None
        self._app.selection.clear()
