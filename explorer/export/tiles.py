"""The explorer's four views as parts of a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np

from ..model.colours import SPECK, Colouring
from ..model.scene import Frame, Key, Scene
from ..pipeline.snapshot import Snapshot
from ..render.mixing import mixing_scene
from ..views.giant import giant_scene
from ..views.keys import class_keys, colours_drawn
from ..views.network.nodes import class_shapes
from ..views.network.view import network_scene
from ..views.panel import TREE, curve_scene, has_curve, panel_choice, panel_scene
from .grid import Tile
from .time_tiles import TIME_VIEWS, time_tile

Sizes: TypeAlias = Mapping[str, tuple[float, float]]
"""The width and height of plots on screen, by their names."""

_CURVE_SHARE = 0.25


def explorer_tiles(snapshot: Snapshot, views: Sequence[str], screen: Sizes) -> list[Tile]:
    tiles = (
        _network(snapshot, screen),
        _tree(snapshot, screen),
        _mixing(snapshot),
        Tile("giant", (partial(giant_scene, snapshot),), breadth=230, aspect=0.8, widest=2.4),
    )
    named = {tile.name: tile for tile in tiles}
    named |= {view: time_tile(snapshot, view, screen) for view in views if view in TIME_VIEWS}
    return [replace(named[view], screen=named[view].screen or screen.get(view)) for view in views]


def _network(snapshot: Snapshot, screen: Sizes) -> Tile:
    window = snapshot.settings.style.window
    if window is None:
        across, down = (np.ptp(each) + 1e-9 for each in snapshot.positions.T)
        aspect = np.clip(0.15 + 0.85 * down / across, 0.45, 0.88)
    else:
        left, right, bottom, top = window
        shape = screen.get("network", (abs(right - left) + 1e-9, abs(top - bottom) + 1e-9))
        aspect = np.clip(shape[1] / shape[0], 0.25, 2.0)
    view = partial(_network_view, snapshot)
    stretch = 2 if window is None else 1
    tile = Tile("network", (view,), breadth=480, aspect=float(aspect), stretch=stretch, leads=True)
    return replace(tile, crops=window is None)


def _network_view(snapshot: Snapshot, frame: Frame) -> Scene:
    """With what the status line and the sidebar say on screen."""
    scene = network_scene(snapshot, replace(frame, window=snapshot.settings.style.window))
    nodes = snapshot.appearance.nodes
    by = nodes.title if isinstance(nodes, Colouring) else nodes.name
    return replace(scene, headline=f"by {by}" if by else str(snapshot.partition))


def _mixing(snapshot: Snapshot) -> Tile:
    def view(frame: Frame) -> Scene:
        return _with_classes(mixing_scene(snapshot, frame), snapshot)

    chosen, mixing = snapshot.settings.panels.mixing_view, snapshot.mixing.mixing
    aspect, widest = 0.95, 1.3 if chosen in ("matrix", "typed", "adjacency") else 2.0
    if chosen in ("matrix", "typed"):
        # A few cells need little room.
        aspect = min(0.5 + 0.07 * len(mixing.types) + 0.15 * mixing.ends.directed, aspect)
        widest = 1.3 / aspect**0.5
    return Tile("mixing", (view,), breadth=300, aspect=aspect, stretch=1.2, widest=widest)


def _tree(snapshot: Snapshot, screen: Sizes) -> Tile:
    if (chosen := panel_choice(snapshot)) in TIME_VIEWS:
        return replace(time_tile(snapshot, chosen, screen), name="dendrogram")
    view = partial(_tree_view, snapshot)
    size = screen.get("dendrogram" if panel_choice(snapshot) == TREE else "evidence")
    if not has_curve(snapshot):
        return Tile("dendrogram", (view,), breadth=440, aspect=0.6, screen=size)
    share = _CURVE_SHARE
    if size and "modularity" in screen:
        size = (size[0] + screen["modularity"][0], size[1])
        share = screen["modularity"][0] / size[0]
    views = (view, partial(curve_scene, snapshot))
    return Tile("dendrogram", views, (1 - share, share), 560, 0.52, screen=size)


def _tree_view(snapshot: Snapshot, frame: Frame) -> Scene:
    return _with_classes(panel_scene(snapshot, frame), snapshot)


def _with_classes(scene: Scene, snapshot: Snapshot) -> Scene:
    """With a key to each group and value whose colour it has, which on screen hovering gives."""
    # A matrix names its colours on its axes.
    drawn = set[str]().union(*(colours_drawn(x) for x in scene.layers if x.name != "chips"))
    looks, keys = snapshot.appearance, list[Key]()
    for colouring in (looks.groups, looks.nodes, looks.leaves, snapshot.described_values):
        if not isinstance(colouring, Colouring):
            continue
        shapes = class_shapes(snapshot) if colouring is looks.nodes else None
        found = [key for key in class_keys(colouring, None, shapes) if key.colour in drawn]
        is_keyed = any(key.heading == colouring.title for key in keys)
        if not is_keyed and any(key.colour != SPECK for key in found):
            keys += found if colouring is looks.groups or shapes else map(_as_square, found)
    named = {(key.text, key.colour) for key in keys}
    others = [key for key in scene.legend if (key.text, key.colour) not in named]
    return replace(scene, legend=(*keys, *others))


def _as_square(key: Key) -> Key:
    return replace(key, symbol="square")
