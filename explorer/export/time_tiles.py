"""The views of time as parts of a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...algorithms.errors import InputError
from ...algorithms.phrases import count
from ...algorithms.temporal.change import Change
from ...algorithms.temporal.spans import Span
from ..model.scene import Frame, Marker, Scene
from ..pipeline.snapshot import Snapshot
from ..views.keys import class_keys, colours_drawn
from ..views.mixing.change import mixing_change_scene
from ..views.time.activity import activity_scene
from ..views.time.panel import ALLUVIAL, MOVES, time_scene
from ..views.time.series import series_scene
from .grid import Tile

TIMELINE, CHANGE = "timeline", "change"
TIME_VIEWS = (ALLUVIAL, TIMELINE, MOVES, CHANGE)
TIME_PLOTS = {ALLUVIAL: ("streams", "series"), MOVES: (MOVES,)}
"""The plots on screen of those views that stand in the tree's place."""
_NO_NODES = np.empty(0, dtype=np.int64)
"""A key with members joins the network's keys in a shared legend; here they select nothing."""
_SERIES_SHARE = 0.26
_MUCHA = "Mucha, Richardson, Macon, Porter and Onnela, Science 328, 876 (2010)"


def check_time_views(snapshot: Snapshot, views: Sequence[str]) -> None:
    for view in views:
        if view in TIME_VIEWS and snapshot.activity is None:
            raise InputError(
                f"The view {view} needs edges with times; choose the column that dates them."
            )
        if view == ALLUVIAL and snapshot.time is None:
            raise InputError(" ".join(("The view alluvial needs windows.", *snapshot.overlooked)))
        if view in (MOVES, CHANGE) and snapshot.change is None:
            raise InputError(
                f"The view {view} needs two periods: --before and --after, or periods in Python."
            )


def time_tile(snapshot: Snapshot, view: str, screen: Mapping[str, tuple[float, float]]) -> Tile:
    if view == TIMELINE:
        size = (screen["network"][0], 110.0) if "network" in screen else None
        return Tile(
            view,
            (partial(activity_scene, snapshot),),
            breadth=900,
            aspect=0.14,
            stretch=1,
            screen=size,
        )
    if view == ALLUVIAL:
        return _alluvial(snapshot, screen)
    if view == MOVES:
        return Tile(view, (partial(_with_groups, snapshot, MOVES),), screen=screen.get(MOVES))
    return Tile(
        view,
        (partial(mixing_change_scene, snapshot),),
        breadth=300,
        aspect=0.95,
        screen=screen.get("mixing"),
    )


def windows_sentence(snapshot: Snapshot) -> str:
    """For a caption: how time was cut, and which window its other numbers are of."""
    if (time := snapshot.time) is None:
        return ""
    span, stride = (Span.parse(x, time.tracking.times).words for x in (time.span, time.stride))
    coupling = snapshot.settings.time.coupling
    analysed = "analysed alone and matched by their members"
    if coupling:
        analysed = (
            f"analysed together by multislice modularity with coupling {coupling:g} [{_MUCHA}]"
        )
    return (
        f"These are of {time.window.label}, one of {count(len(time.tracking.windows), 'window')} "
        f"of length {span}{f', a step of {stride} apart' * (stride != span)}, {analysed}."
    )


def _alluvial(snapshot: Snapshot, screen: Mapping[str, tuple[float, float]]) -> Tile:
    assert snapshot.time is not None
    share, size = _SERIES_SHARE, None
    if "streams" in screen and "series" in screen:
        size = screen["streams"][0] + screen["series"][0], screen["streams"][1]
        share = screen["series"][0] / size[0]
    views = (
        partial(_with_groups, snapshot, ALLUVIAL),
        partial(series_scene, snapshot.time, snapshot.mixing.by),
    )
    return Tile(ALLUVIAL, views, (1 - share, share), 640, 0.48, screen=size)


def _with_groups(snapshot: Snapshot, view: str, frame: Frame) -> Scene:
    """With a key to the groups' colours, which on screen hovering gives."""
    scene, groups = time_scene(snapshot, view, frame), snapshot.change_groups
    if view == ALLUVIAL and snapshot.time is not None and snapshot.streams is not None:
        groups, streams = snapshot.time.groups, snapshot.streams
        columns = [ids[at[at >= 0]] for ids, at in zip(streams.ids, streams.blocks, strict=True)]
    elif isinstance(snapshot.change, Change):
        columns = list(snapshot.change.paths[:, 1:].T)
    if groups is None or not scene.layers:
        return scene
    drawn = colours_drawn(next(layer for layer in scene.layers if layer.name == "blocks"))
    # The key of the grey groups says how large they are, so each counts at its largest.
    sizes = np.max([np.bincount(x[x >= 0], minlength=len(groups.names)) for x in columns], axis=0)
    if groups.reuses_colours:
        # No key could name all the groups of a colour; the diagram names the largest.
        return scene
    keys = class_keys(replace(groups, labels=np.repeat(np.arange(len(sizes)), sizes)))
    # In grey, a dot would be taken for the mark of a merge.
    symbol: Marker = "square" if snapshot.settings.style.palette == "greyscale" else "circle"
    own = [replace(key, symbol=symbol, members=_NO_NODES) for key in keys if key.colour in drawn]
    return replace(scene, legend=(*own, *scene.legend))
