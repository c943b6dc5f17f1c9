"""A page's live plots, drawn in its theme and linked by its selection."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from bokeh.models.annotations.geometry import Span

from ...algorithms.kernels import interpreting
from ...algorithms.network import Network
from ..model.scene import Scene
from ..ui.dom_host import DomHost
from ..ui.plot import Gestures, Mark, Plot
from .jobs import explain
from .selection import Selection
from .store import Store

_PROJECTOR_SCALES, _HEIGHT_AT_SCALE_1 = (1.45, 2.0), 310
_FEW_NODES = 40
_SHORTEST_SIDE, _LONGEST_SIDE = 60, 6000


class _Page(Protocol):
    """What the plots need of the app."""

    theme: str
    presenting: bool
    dom_host: DomHost
    selection: Selection
    store: Store

    def act(self, action: Callable[[], object]) -> None: ...


class Plots:
    def __init__(self, page: _Page) -> None:
        self._page = page
        self._plots: dict[str, Plot] = {}
        self.scene_filter: Callable[..., Scene] | None = None
        """While set, `draw` paints `scene_filter(name, view, *arguments, frame)` instead."""

    def named(self, name: str, is_map: bool = False, cut: Span | None = None) -> Plot:
        """The plot of this name, made on first use."""
        if name not in self._plots:
            self._plots[name] = plot = Plot(name, self._page.act, is_map, cut)
            self._page.dom_host.add_plot(plot.painter.figure)
        return self._plots[name]

    def resize(self, name: str, width: float, height: float) -> None:
        if name in self._plots:  # A plot by HoloViews sizes itself.
            self._plots[name].size = (_side(width), _side(height))

    def scale_of(self, plot: Plot) -> float:
        """By how much type and lines are enlarged. For a room, they grow with the plot."""
        least, most = _PROJECTOR_SCALES
        wanted = round(plot.size[1] / _HEIGHT_AT_SCALE_1, 1)
        return min(max(wanted, least), most) if self._page.presenting else 1.0

    def draw(
        self,
        plot: Plot,
        view: Callable[..., Scene],
        arguments: Sequence[object],
        network: Network | None = None,
        zoomed_to: tuple[float, float, float, float] | None = None,
        **gestures: Any,
    ) -> Scene:
        """Paint `view(*arguments, frame)`. With a network, its marks join the shared selection."""
        page = self._page
        plot.gestures = replace(self._linking(network) if network else Gestures(), **gestures)
        plot.painter.names = network.names if network else ()
        if (shown := page.store.snapshot) is not None:
            arguments = [shown.unzoomed if each is shown else each for each in arguments]
        if self.scene_filter is not None:
            view, arguments = self.scene_filter, (plot.name, view, *arguments)
        try:
            with interpreting(network is not None and network.n_nodes <= _FEW_NODES):
                plot.draw(view, arguments, page.theme, self.scale_of(plot), zoomed_to)
            plot.highlight(page.selection.focus(network) if network else None)
        except Exception as error:
            # One view's failure must not take the page with it, nor leave a stale picture.
            plot.show(Scene.saying(plot.scene.title, explain(error)))
        return plot.scene

    def pick(self, network: Network, mark: Mark | None, adding: bool) -> None:
        """Select what was clicked; a click on nothing clears the selection."""
        if mark is not None and mark.nodes is not None:
            self._page.selection.select(network, mark.nodes, adding, mark.edges)
        elif not adding:
            self._page.selection.clear()

    def _linking(self, network: Network) -> Gestures:
        selection = self._page.selection

        def hover(mark: Mark | None) -> None:
            selection.hover(network, *((mark.nodes, mark.edges) if mark else (None, None)))

        return Gestures(
            hover=hover,
            tap=lambda x, y, mark, adding: self.pick(network, mark, adding),
            lasso=partial(selection.select, network),
        )


def _side(pixels: float) -> float:
    return min(max(float(pixels), _SHORTEST_SIDE), _LONGEST_SIDE)
