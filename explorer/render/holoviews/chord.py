"""The mixing as a HoloViews `Chord`, and the scene that the app paints from its layout."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import holoviews as hv
import numpy as np
from holoviews.element.graphs import layout_chords

from ....algorithms.arrays import Floats, Ints
from ....algorithms.phrases import brief, shortened
from ....layouts.text_widths import text_widths
from ...model.colours import LOW_TO_HIGH, ramp
from ...model.look import on_paper
from ...model.scene import Axis, Coded, Focus, Frame, Key, Labels, Layer, Lazy, Lines, Scene, Shapes
from ...pipeline.snapshot import Snapshot
from ...views.keys import group_number
from ...views.linking import edges_in_focus, ends_of
from ...views.mixing.folding import Folded, fold
from ...views.mixing.heatmap import R_MEANING
from .marks import title_of
from .mixing import distinct
from .options import POINT, framed, load_backends

_MOST_TYPES = 16
_STRANDS = 300
_RING = (1.02, 1.1)


@dataclass(frozen=True, eq=False)
class _Links:
    """The pairs of types that edges join. An undirected pair is listed once."""

    folded: Folded
    colours: Coded
    first: Ints
    second: Ints
    weight: Floats
    unit: float
    """The weight that one strand stands for."""

    @classmethod
    def of(cls, snapshot: Snapshot) -> "_Links":
        panel = snapshot.mixing
        folded, n_edges = fold(panel.mixing, _MOST_TYPES), len(panel.mixing.ends.edges)
        counts, n_types = folded.counts, len(folded.names)
        if not panel.mixing.ends.directed:
            counts = np.triu(counts) - np.diag(np.diag(counts)) / 2
        first, second = np.nonzero(counts)
        # In this order each type's own ties lie together, between those to its two sides.
        order = np.lexsort((-second, -first))
        first, second = first[order], second[order]
        weight, total = counts[first, second], float(counts.sum())
        palette = (
            tuple((*panel.colours, "grey")[each] for each in folded.types.tolist())
            if panel.colours
            else ramp(LOW_TO_HIGH, max(n_types, 2))
        )
        is_counted = np.isclose(total, n_edges) and (weight == np.rint(weight)).all()
        unit = float(np.ceil(total / _STRANDS)) if is_counted else total / _STRANDS
        return cls(folded, Coded(np.arange(n_types), palette), first, second, weight, unit)

    @property
    def strands(self) -> Ints:
        return np.asarray(np.rint(self.weight / self.unit), dtype=np.int64)

    def chord(self) -> Any:
        names = np.array(distinct(self.folded.names), dtype=object)
        colours = np.array(on_paper(self.colours), dtype=object)
        types = hv.Dataset((np.arange(len(names)), names, colours), "index", ["name", "colour"])
        data = self.first, self.second, self.strands, self.weight, colours[self.first]
        values = ["strands", "weight", "edge_colour"]
        # Rounding adds at most half a strand a link, so that the layout never rescales them.
        assert self.strands.sum() <= layout_chords.max_chords
        return hv.Chord((data, types), ["source", "target"], values, group="Mixing")


def chord_element(snapshot: Snapshot, scene: Scene, frame: Frame) -> Any:
    load_backends()
    side = min(frame.width, frame.height)
    both = {"node_color": "colour", "edge_color": "edge_colour", "labels": "name"}
    chord = _Links.of(snapshot).chord()
    return framed([chord], title_of(scene), Frame(side, side), both, {}, {"edge_linewidth": POINT})


def chord_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    panel, links = snapshot.mixing, _Links.of(snapshot)
    mixing, strands, names = panel.mixing, links.strands, links.folded.names
    ends = sum(np.bincount(side, strands, len(names)) for side in (links.first, links.second))
    bounds = 2 * np.pi * np.r_[0, np.cumsum(ends)] / np.sum(ends)
    most = int(np.clip(frame.width / 28 / frame.scale, 6, 22))
    texts = [shortened(group_number(name), most) for name in names]
    widths = text_widths(texts, 11 * frame.scale)
    room = min(frame.width / 2 - widths.max() - 8, frame.height / 2 - 18 * frame.scale)
    radius = max(room, 20) / _RING[1]

    chords = _chords(links, mixing.ends.directed, radius)
    ring, highlight = _ring(links, bounds), None
    if panel.ties is not None:
        chords, highlight = _linked(snapshot, links, panel.ties, chords)
    unit = "weight" if snapshot.network.weighted and snapshot.settings.panels.mixing_weights else ""
    amount = (
        f"a weight of about {brief(links.unit)}"
        if unit or panel.ties is None
        else ("one edge" if links.unit == 1 else f"about {brief(links.unit)} edges")
    )
    caption = f"Mixing by {panel.by} as chords. An arc's length is its share of edge ends, and "
    caption += f"each line stands for {amount}"
    caption += ", in the colour of where it starts." if mixing.ends.directed else "."
    if lost := links.weight[strands == 0].sum():
        caption += (
            f" Links too weak for a line, {lost / links.weight.sum():.1%} of all, are left out."
        )
    if mixing.negative is not None:
        caption += " Only positive ties are drawn."
    keys = tuple(map(Key, names, links.colours.palette))
    x, y = (side / 2 / radius for side in (frame.width, frame.height))
    return Scene(
        "Mixing",
        Axis(-x, x, visible=False),
        Axis(-y, y, visible=False),
        (chords, replace(ring, keys=keys), _names(texts, widths, bounds, radius, frame.scale)),
        str(mixing),
        f"{caption} {R_MEANING}",
        margins=(0, 0, 0, 0),
        highlight=highlight,
        caption=caption,
    )


def _chords(links: _Links, directed: bool, radius: float) -> Lines:
    """Each link is one line, with gaps between its strands. Grey ones have no direction."""
    paths, names = links.chord().edgepaths.split(datatype="array"), links.folded.names
    paths += [np.empty((0, 2))] * (len(links.first) - len(paths))
    codes = np.where(directed | (links.first == links.second), links.first + 1, 0)
    tips = [
        f"{names[first]} {'→' if directed else '–'} {names[second]}\n"
        f"{weight / links.weight.sum():.1%} of all ties ({brief(weight)})"
        for first, second, weight in zip(links.first, links.second, links.weight, strict=True)
    ]
    width = float(np.clip(np.pi * radius / links.strands.sum() / 1.5, 0.6, 2.5).round(1))
    colour = Coded(codes, ("edge", *links.colours.palette))
    xs, ys = [path[:, 0] for path in paths], [path[:, 1] for path in paths]
    return Lines("chords", xs, ys, width, colour=colour, alpha=0.7, tips=tips)


def _ring(links: _Links, bounds: Floats) -> Shapes:
    xs, ys, tips = [], [], []
    counts = links.folded.counts
    shares = (counts.sum(axis=0) + counts.sum(axis=1)) / 2 / counts.sum()
    for name, share, start, end in zip(
        links.folded.names, shares, bounds, bounds[1:], strict=False
    ):
        gap = min(0.01, (end - start) / 4)
        angles = np.linspace(start + gap, end - gap, 40)
        angles, radii = np.r_[angles, angles[::-1]], np.repeat(_RING, len(angles))
        xs.append(radii * np.cos(angles))
        ys.append(radii * np.sin(angles))
        tips.append(f"{name}\n{share:.1%} of edge ends")
    return Shapes("types", xs, ys, colour=links.colours, tips=tips)


def _names(texts: list[str], widths: Floats, bounds: Floats, radius: float, scale: float) -> Labels:
    """The names that have room around the ring, those of the longest arcs first."""
    middle, height = (bounds[:-1] + bounds[1:]) / 2, 13 * scale
    across, up = np.cos(middle), np.sin(middle)
    dx, dy = np.clip(2 * across, -1, 1) * (widths / 2 + 4), up * (height / 2 + 3)
    x, y = _RING[1] * radius * across + dx, _RING[1] * radius * up + dy
    shown: list[int] = []
    for each in np.argsort(-np.diff(bounds), kind="stable").tolist():
        apart = np.abs(x[shown] - x[each]) > (widths[shown] + widths[each]) / 2 + 3
        if (
            bounds[each + 1] > bounds[each]
            and (apart | (np.abs(y[shown] - y[each]) > height)).all()
        ):
            shown.append(each)
    places = _RING[1] * across[shown], _RING[1] * up[shown]
    return Labels("names", *places, [texts[each] for each in shown], dx=dx[shown], dy=dy[shown])


def _linked(
    snapshot: Snapshot, links: _Links, ties: Ints, chords: Lines
) -> tuple[Lines, Callable[[Focus], list[Layer]]]:
    """The marks with the nodes and edges that they stand for, and how a focus is lit among them."""
    ends, simple = snapshot.mixing.mixing.ends, snapshot.network.undirected
    n_types = len(links.folded.names)
    first, second = links.folded.row_of[ends.first], links.folded.row_of[ends.second]
    if not ends.directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    cell, cells = first * n_types + second, links.first * n_types + links.second

    def edges(link: int) -> Ints:
        return ties.compress(cell == cells[link])

    def nodes(link: int) -> Ints:
        return ends_of(simple, edges(link))

    def highlight(focus: Focus) -> list[Layer]:
        marked = edges_in_focus(simple, focus)
        lit = np.flatnonzero(np.isin(cells, cell[marked[ties]])).tolist()
        xs, ys = [chords.xs[each] for each in lit], [chords.ys[each] for each in lit]
        return [Lines("lit chords", xs, ys, chords.width, alpha=0.45)]

    members, joined = Lazy(len(cells), nodes), Lazy(len(cells), edges)
    return replace(chords, members=members, edges=joined), highlight
