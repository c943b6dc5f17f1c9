"""One HTML file whose cut and hover work with no server.

The page draws every cut with the app's own scripts. Where they cannot, the app's painter paints the
views at each of a number of cuts, and the page replays them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from html import escape

import numpy as np
from bokeh.document import Document
from bokeh.embed import components
from bokeh.events import DocumentReady
from bokeh.models.annotations.geometry import Span
from bokeh.models.callbacks import CustomJS
from bokeh.resources import Resources

from ...algorithms.arrays import Ints
from ...algorithms.progress import Progress
from ...assets import asset, scripts_in
from ..model.colours import THEMES
from ..model.scene import Frame, Points, Rule, Scene
from ..pipeline.pipeline import Pipeline
from ..pipeline.snapshot import Snapshot
from ..render.bokeh_painter import Painter
from ..render.elements import Element, html
from ..render.following.limits import can_follow
from ..render.following.plan import Plan
from ..render.legend import legend
from ..views.panel import has_curve
from .caption import caption
from .grid import Tile
from .recording import record
from .tiles import explorer_tiles

_FEWEST_CUTS, _MOST_CUTS = 8, 48
_BUDGET = 200_000
"""Nodes times cuts, which keeps the file to a few megabytes."""
_TOGETHER = {"network": (600, 630), "mixing": (322, 280), "giant": (280, 280)}
_TOGETHER |= {"dendrogram": (460, 305), "evidence": (460, 305), "modularity": (160, 305)}
_TOGETHER |= {"moves": (620, 305), "streams": (460, 305), "series": (160, 305)}
_ALONE = dict.fromkeys(_TOGETHER, (900, 600)) | dict.fromkeys(("modularity", "series"), (240, 600))
_WITH_LINE = ("dendrogram", "modularity")
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; "
    "style-src 'unsafe-inline'; img-src data: blob:"
)


@dataclass(frozen=True, eq=False)
class _Stop:
    """The page at one cut."""

    scenes: dict[str, Scene]
    parts: dict[str, str]
    """The markup of each part of the page that changes with the cut."""
    cut: float | None


def offline_page(
    pipeline: Pipeline,
    snapshot: Snapshot,
    views: Sequence[str],
    progress: Progress,
    title: str = "",
) -> str:
    own = _stop(snapshot, views)
    line = Span(name="cut")
    painters = {
        name: Painter(name, name == "network", line if name in _WITH_LINE else None)
        for name in own.scenes
    }
    if is_followed := can_follow(snapshot, own.scenes):
        own = _said_once(own)
    levels = np.array([snapshot.cut.level]) if is_followed else kept_levels(snapshot)
    stops: list[_Stop] = []
    for level in levels.tolist():
        progress.report(len(stops) / len(levels), "Drawing each cut")
        cut = _cut_at(pipeline, snapshot, level, progress.quiet())
        stops.append(own if cut is snapshot else _stop(cut, views))
    start = int(np.searchsorted(levels, snapshot.cut.level))
    document, plan = Document(), ""
    if is_followed:
        plan = _followed(document, painters, snapshot, views, own)
        slider = _slider(snapshot, None, snapshot.cut.level)
    else:
        _replayed(document, painters, line, stops, start)
        slider = _slider(snapshot, len(stops), start)
    script, plots = components({name: painter.figure for name, painter in painters.items()})
    cards = _cards(snapshot, views, stops[start], plots)
    title = escape(title or snapshot.network.title or "Network")
    styles = "".join(map(asset, ("theme.css", "page.css", "legend.css", "offline/page.css")))
    library = "\n".join(Resources(mode="inline", components=["bokeh"], log_level="warn").js_raw)
    return asset("offline/page.html").format(
        policy=_POLICY,
        title=title,
        styles=styles,
        slider=_markup(slider) if slider else "",
        plan=plan,
        cards=cards,
        status=stops[start].parts["status"],
        caption=stops[start].parts["caption"],
        scripts=f"<script>{library}</script>{script}",
    )


def kept_levels(snapshot: Snapshot) -> Ints:
    """Every level of a small tree. Of a deep one: the coarsest, the chosen and the best, and others
    at even steps in the logarithm of the level."""
    tree = snapshot.result.hierarchy
    if tree is None or not has_curve(snapshot):
        return np.array([snapshot.cut.level])
    most = int(np.clip(_BUDGET // snapshot.network.n_nodes, _FEWEST_CUTS, _MOST_CUTS))
    if tree.n_levels <= most:
        return np.arange(tree.n_levels)
    finer = np.rint(np.geomspace(most // 2, tree.n_levels - 1, most // 2 - 2)).astype(np.int64)
    return np.union1d(np.r_[np.arange(most // 2), finer], [snapshot.cut.level, tree.best])


def _cut_at(pipeline: Pipeline, snapshot: Snapshot, level: int, progress: Progress) -> Snapshot:
    tree = snapshot.result.hierarchy
    if tree is None or level == snapshot.cut.level:
        return snapshot
    return pipeline.run(snapshot.settings.with_cut(groups=int(tree.groups[level])), progress)


def _tiles(snapshot: Snapshot, views: Sequence[str]) -> list[Tile]:
    return explorer_tiles(snapshot, views, _ALONE if len(views) == 1 else _TOGETHER)


def _frames(tile: Tile) -> dict[str, Frame]:
    """A tile's plots, by the names that they have in the app."""
    assert tile.screen is not None
    width, height = tile.screen
    shares = zip((tile.name, "modularity"), tile.shares, strict=False)
    return {name: Frame(round(share * width), height) for name, share in shares}


def _stop(snapshot: Snapshot, views: Sequence[str]) -> _Stop:
    scenes: dict[str, Scene] = {}
    parts = {"status": escape(str(snapshot.partition))}
    drawn = []
    for tile in _tiles(snapshot, views):
        for (name, frame), view in zip(_frames(tile).items(), tile.views, strict=True):
            scenes[name] = _fixed(view(frame))
            parts[f"{name} message"] = escape(scenes[name].message)
        drawn.append([scenes[name] for name in _frames(tile)])
        keys = legend(scenes[tile.name].legend, "light", tall=tile.name == "network")
        parts[f"{tile.name} legend"] = _markup(keys) if keys else ""
        parts[f"{tile.name} headline"] = escape(scenes[tile.name].headline)
    parts["caption"] = escape(caption(snapshot, views, with_letters=False, scenes=drawn))
    layers = [layer for scene in scenes.values() for layer in scene.layers]
    cuts = [float(layer.at) for layer in layers if isinstance(layer, Rule) and layer.draggable]
    return _Stop(scenes, parts, cuts[0] if cuts else None)


def _said_once(stop: _Stop) -> _Stop:
    """With the groups named only where the browser names them anew at each cut."""
    parts = dict(stop.parts)
    if parts.get("network headline") == parts["status"]:
        parts["network headline"] = ""
    for name in stop.scenes.keys() & {"dendrogram", "mixing"}:
        others = [key for key in stop.scenes[name].legend if key.heading or key.members is None]
        keys = legend(others, "light")
        parts[f"{name} legend"] = _markup(keys) if keys else ""
    return replace(stop, parts=parts)


def _fixed(scene: Scene) -> Scene:
    """With nodes that stay put, since each cut is recorded with its own positions."""
    layers = [
        replace(each, draggable=False) if isinstance(each, Points) else each
        for each in scene.layers
    ]
    return replace(scene, layers=tuple(layers))


def _followed(
    document: Document,
    painters: Mapping[str, Painter],
    snapshot: Snapshot,
    views: Sequence[str],
    stop: _Stop,
) -> str:
    """Paint the one cut, and give the markup from which the page draws all others."""
    frames = {
        name: each for tile in _tiles(snapshot, views) for name, each in _frames(tile).items()
    }
    for name, painter in painters.items():
        painter.paint(stop.scenes[name], THEMES["light"])
    code = asset("motion/overrides.js") + scripts_in("cut") + asset("offline/follow.js")
    document.js_on_event(DocumentReady, CustomJS(code=code, module=True))
    if "network" in frames:
        frames["network"] = replace(frames["network"], window=snapshot.settings.style.window)
    drawn = {name: (scene, frames[name]) for name, scene in stop.scenes.items()}
    plan = Plan().elements(snapshot, drawn, painters, "light")
    # Added last, since a document looks through all its models whenever one gains another.
    for painter in painters.values():
        document.add_root(painter.figure)
    return "".join(map(_markup, plan))


def _replayed(
    document: Document,
    painters: Mapping[str, Painter],
    line: Span,
    stops: Sequence[_Stop],
    start: int,
) -> None:
    def paint(stop: _Stop) -> None:
        for name, painter in painters.items():
            painter.paint(stop.scenes[name], THEMES["light"])

    # Painting is quicker outside the document, but the recording listens to it.
    paint(stops[0])
    for painter in painters.values():
        document.add_root(painter.figure)
    recording = record(document, [partial(paint, stop) for stop in stops], line)
    paint(stops[start])
    page = {"cuts": [stop.cut for stop in stops], "line": line}
    page["parts"] = [list(stop.parts.items()) for stop in stops]
    replay = CustomJS(code=asset("offline/replay.js"), args=recording | page)
    document.js_on_event(DocumentReady, replay)


def _cards(snapshot: Snapshot, views: Sequence[str], stop: _Stop, plots: Mapping[str, str]) -> str:
    def part(tag: str, style: str, name: str) -> str:
        return f'<{tag} class="{style}" data-part="{name}">{stop.parts[name]}</{tag}>'

    cards = []
    for tile in _tiles(snapshot, views):
        slots = [
            f'<div class="plot" style="width: {frame.width}px; height: {frame.height}px">'
            f'<div class="slot" data-plot="{name}" role="img" aria-label="{name}">'
            f"{plots[name]}</div>"
            f"{part('p', 'message', f'{name} message')}</div>"
            for name, frame in _frames(tile).items()
        ]
        cards.append(
            f'<section class="card"><div class="heading">'
            f'<h2 class="clip">{escape(stop.scenes[tile.name].title)}</h2>'
            f"{part('p', 'headline clip', f'{tile.name} headline')}</div>"
            f'<div class="plots">{"".join(slots)}</div>'
            f"{part('div', 'keys', f'{tile.name} legend')}</section>"
        )
    return f'{cards[0]}<div class="beside">{"".join(cards[1:])}</div>'


def _slider(snapshot: Snapshot, n_stops: int | None, start: int) -> Element | None:
    """Over the recorded cuts, or else over every level."""
    tree = snapshot.result.hierarchy
    if tree is None:
        return None
    n_stops = n_stops or tree.n_levels
    if n_stops == 1:
        return None
    span = {"min": 0, "max": n_stops - 1, "value": start}
    track = html("input", type="range", aria_label="Cut", data_cut="track", **span)
    some = f"{n_stops} of the tree's {tree.n_levels:,} cuts" if n_stops < tree.n_levels else ""
    return html("label.row.cut", html("strong", "Cut"), track, html("span.hint", some))


def _markup(node: Element | str) -> str:
    if isinstance(node, str):
        return escape(node)
    attributes = "".join(f' {key}="{escape(str(text))}"' for key, text in node.attributes.items())
    inside = "" if node.tag == "input" else f"{''.join(map(_markup, node.children))}</{node.tag}>"
    return f"<{node.tag}{attributes}>{inside}"
