"""The labels of nodes and of groups, with their leader lines."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.arrays import Array, Floats, Ints
from ....algorithms.labellings import members
from ....layouts.labels import leaders, place_labels
from ....layouts.plane import as_points
from ....layouts.text_widths import text_widths
from ....layouts.wrapping import LINE_HEIGHT, wrapped
from ...model.colours import is_dark, rgb
from ...model.scene import Coded, Labels, Layer, Segments
from .nodes import LABEL_INKS, NodeStyle

_LINE = 13.0
"""The width at which a label wraps, in ems."""
_MOST_LABELS = 2000
_MOST_INSISTENT = 400
_MOST_CANDIDATES = 600
_NEAR = (110.0, 45.0)
"""Within about so many pixels across and up, a labelled node lowers the claim of another."""
_CROWDED, _APART = 30.0, 55.0
"""In a row whose nodes are closer than the first, labelled ones are the second apart."""
_USUAL_LETTERS = 12
"""Of longer labels, fewer are shown."""
_MOST_GROUPS = 40


@dataclass(frozen=True, eq=False)
class _Placed:
    """Labels beside round things. All lengths are in pixels."""

    at: Floats
    radius: Floats
    text: Array
    sizes: Floats
    offsets: Floats

    @property
    def boxes(self) -> Floats:
        return np.hstack([self.at + self.offsets, self.sizes])


def node_labels(
    node_style: NodeStyle, name: str, nodes: Ints, every: bool = False, taken: Floats | None = None
) -> list[Layer]:
    """The labels of those nodes that have room, the largest first; or of every one.

    They keep clear of the `taken` boxes. A dragged one stays where it was put.
    """
    snapshot, viewport, scale = node_style.snapshot, node_style.viewport, node_style.frame.scale
    style, network, texts = snapshot.settings.style, snapshot.network, snapshot.appearance.texts
    size = style.label_scale * (12 if len(node_style.sizes) <= 130 else 10.5)
    nodes = nodes[viewport.holds(node_style.positions[nodes])]
    moved = {network.index[x]: (dx, dy) for x, dx, dy in style.moved_labels if x in network.index}
    radius, at = node_style.sizes[nodes] / 2, viewport.pixels(node_style.positions[nodes])
    priority = radius + 1e-6 * snapshot.network.degree[nodes]
    if style.layout == "trophic":
        # The few at the top of a food web are those that a reader looks for.
        priority = priority + at[:, 1] / 10
    # A crowd of labels would hide a large network, so few show until the user zooms in.
    area = (12000 if len(nodes) <= 500 else 26000) * (1 + style.group_labels)
    room = int(viewport.size.prod() / area) + 5
    most = min(len(nodes), _MOST_LABELS) if every or len(nodes) <= 80 else room
    is_moved, has_text = np.isin(nodes, list(moved)), texts.labels[nodes] != ""
    ranked = np.lexsort((-priority, ~is_moved, ~has_text))[: int(has_text.sum())]
    if most < len(ranked) and not every:
        free = ranked[~is_moved[ranked]][:_MOST_CANDIDATES]
        if style.layout == "trophic":
            free = free[_apart_in_rows(at[free] / scale)]
        letters = sum(map(len, texts.labels[nodes[free[:most]]])) / most
        most = int(most * np.clip(_USUAL_LETTERS / max(letters, 1), 0.5, 1))
        spread = _spread_out(at[free] / scale, priority[free], most)
        ranked = np.r_[ranked[is_moved[ranked]], free[spread]]
        priority[ranked] = priority.max() + np.arange(len(ranked), 0, -1)
    wanted = ranked[: most if every else 4 * most + len(moved)]
    text, sizes = np.full(len(nodes), "", dtype=object), np.zeros((len(nodes), 2))
    text[wanted], sizes[wanted] = _measured(texts.labels[nodes[wanted]], size * scale)

    offsets = np.full((len(nodes), 2), np.nan)
    offsets[wanted] = _dragged(node_style, moved, nodes[wanted], at[wanted], sizes[wanted])
    fixed = np.hstack([at + offsets, sizes])[is_moved & has_text]
    is_insistent = every and len(wanted) <= _MOST_INSISTENT
    shown, dx, dy = place_labels(
        at[:, 0],
        at[:, 1],
        radius,
        sizes[:, 0] * ~is_moved,
        sizes[:, 1],
        priority,
        viewport.size[0],
        viewport.size[1],
        most,
        towards=_open_sides(node_style, nodes, wanted),
        taken=fixed if taken is None else np.vstack([taken, fixed]),
        insistent=len(wanted) if is_insistent else 12,
        reach=(200 if is_insistent else 34) * scale,
    )
    offsets[shown] = np.column_stack([dx, dy])
    if every:
        rest = wanted[np.isnan(offsets[wanted, 0])]
        offsets[rest] = np.column_stack([0 * rest, radius[rest] + 0.55 * sizes[rest, 1]])
    kept = wanted[~np.isnan(offsets[wanted, 0])]
    chosen = nodes[kept]
    placed = _Placed(at[kept], radius[kept], text[kept], sizes[kept], offsets[kept])
    fills = (node_style.fill.palette[code] for code in node_style.fill.codes[chosen].tolist())
    on_dark = np.array(list(map(is_dark, fills)), dtype=bool)
    is_inside = ~placed.offsets.any(axis=1) & ~is_moved[kept]
    solid = is_inside & (node_style.alpha[chosen] > 0.6) & (node_style.fill.codes[chosen] > 0)
    labels = replace(
        _layer(node_style, name, placed, size, node_style.positions[chosen]),
        halo=~is_inside,
        colour=Coded(solid * (1 + on_dark), LABEL_INKS),
        members=chosen,
        handles=[snapshot.network.names[node] for node in chosen.tolist()],
    )
    return [_leaders(node_style, name.replace("labels", "leaders"), placed), labels]


def group_labels(node_style: NodeStyle, taken: Floats) -> tuple[list[Layer], Floats]:
    """The names of the largest groups, each on its group or beside it; and the boxes they take."""
    snapshot, viewport, scale = node_style.snapshot, node_style.viewport, node_style.frame.scale
    groups, style = snapshot.appearance.groups, snapshot.settings.style
    pixels, seen = viewport.pixels(node_style.positions), node_style.in_view
    found = members(np.where(seen, groups.labels, -1), len(groups.names))
    counts = np.array(list(map(len, found)), dtype=np.int64)
    largest = np.argsort(-counts, kind="stable")[:_MOST_GROUPS]
    named = largest[counts[largest] >= max(2, seen.sum() / 200)]
    # A few groups have space around them. Among many, only a name on its group is unmistakable.
    has_space = style.layout in ("separated", "grouped") and len(named) <= 8
    points = [pixels[found[group]] for group in named.tolist()]
    at = np.array(list(map(_middle, points))).reshape(-1, 2)
    is_low = at[:, 1] < viewport.size[1] / 2
    if has_space:
        at = np.array(list(map(_outer_end, points, is_low))).reshape(-1, 2)
    radius = np.full(len(named), np.median(node_style.sizes) / 2 + 3 * scale)
    size = style.label_scale * (14 if len(named) <= 12 else 12)
    text, sizes = _measured([groups.names[group] for group in named.tolist()], 1.08 * size * scale)
    keys = [(groups.keys or groups.names)[group] for group in named.tolist()]
    dragged = {key: (dx, dy) for key, dx, dy in style.moved_group_labels}
    moved = {place: dragged[key] for place, key in enumerate(keys) if key in dragged}
    offsets = _dragged(node_style, moved, np.arange(len(named)), at, sizes)
    is_moved = ~np.isnan(offsets[:, 0])
    shown, dx, dy = place_labels(
        at[:, 0],
        at[:, 1],
        radius,
        sizes[:, 0] * ~is_moved,
        sizes[:, 1],
        counts[named].astype(np.float64),
        viewport.size[0],
        viewport.size[1],
        towards=np.where(is_low, -np.pi / 2, np.pi / 2),
        taken=np.vstack([taken, np.hstack([at + offsets, sizes])[is_moved]]),
        insistent=len(named),
        reach=60 * scale,
        inside=0.0 if has_space else np.inf,
    )
    offsets[shown] = np.column_stack([dx, dy])
    kept = np.flatnonzero(~np.isnan(offsets[:, 0]))
    placed = _Placed(at[kept], radius[kept], text[kept], sizes[kept], offsets[kept])
    labels = _layer(node_style, "group labels", placed, size, viewport.at(placed.at))
    if has_space and groups is snapshot.appearance.nodes:
        inks = ("ink", *(_legible(groups.colours[group]) for group in named[kept].tolist()))
        labels = replace(labels, colour=Coded(np.arange(1, len(inks)), inks))
    labels = replace(labels, bold=True, halo=True, handles=[keys[each] for each in kept.tolist()])
    return [_leaders(node_style, "group leaders", placed), labels], placed.boxes


def circle_labels(
    node_style: NodeStyle, texts: Sequence[str], centres: Floats, radius: Floats, inks: Ints
) -> list[Layer]:
    """For the coarse view. An ink is 1 for a light circle, 2 for a dark, and 0 to stay outside."""
    viewport, scale = node_style.viewport, node_style.frame.scale
    size = node_style.snapshot.settings.style.label_scale * (12 if len(texts) <= 20 else 10.5)
    lines = ("\n".join(wrapped(line, _LINE) for line in each.split("\n")) for each in texts)
    text, at = np.array(list(lines), dtype=object), viewport.pixels(centres)
    sizes = _sizes(text, size * scale)
    shown, dx, dy = place_labels(
        at[:, 0],
        at[:, 1],
        radius,
        sizes[:, 0],
        sizes[:, 1],
        radius,
        viewport.size[0],
        viewport.size[1],
        _MOST_GROUPS,
        towards=np.arctan2(*(at - viewport.size / 2).T[::-1]),
        reach=34 * scale,
        inside=(inks > 0).astype(np.float64),
    )
    placed = _Placed(at[shown], radius[shown], text[shown], sizes[shown], np.column_stack([dx, dy]))
    is_inside = np.asarray(~placed.offsets.any(axis=1))
    labels = _layer(node_style, "circle names", placed, size, centres[shown])
    labels = replace(labels, halo=~is_inside, colour=Coded(inks[shown] * is_inside, LABEL_INKS))
    return [_leaders(node_style, "circle leaders", placed), labels]


def boxes_of(node_style: NodeStyle, layers: Sequence[Layer]) -> Floats:
    """The centre and the size, in pixels, of each text in these layers."""
    boxes = [np.empty((0, 4))]
    for layer in layers:
        if isinstance(layer, Labels):
            sizes = _sizes(layer.text, layer.size * node_style.frame.scale)
            x, y = node_style.viewport.pixels(np.column_stack([layer.x, layer.y])).T
            x = x + {"left": 0.5, "center": 0, "right": -0.5}[layer.align] * sizes[:, 0]
            boxes.append(np.column_stack([x + layer.dx, y + layer.dy, sizes]))
    return np.vstack(boxes)


def _apart_in_rows(at: Floats) -> Ints:
    """Without the nodes of a crowded row whose labels would be confused with an earlier one's."""
    points = as_points(at)
    gaps = points[:, None] - points
    is_crowded = (np.abs(gaps) < _CROWDED).sum(axis=1) > 1
    clashes = (np.abs(gaps.real) < _APART) & (np.abs(gaps.imag) < _CROWDED) & is_crowded
    is_kept = np.ones(len(at), dtype=bool)
    for node in np.flatnonzero(is_crowded).tolist():
        if is_kept[node]:
            is_kept[node + 1 :] &= ~clashes[node, node + 1 :]
    return np.flatnonzero(is_kept)


def _spread_out(at: Floats, priority: Floats, most: int) -> Ints:
    """The nodes in the order of their claims to a label. Those of like size share the picture.

    Near a chosen node a claim falls, by up to a half, so a hub keeps its label among leaves.
    """
    points, claims = as_points(at / _NEAR), priority.astype(np.float64)
    chosen = []
    for _ in range(min(most, len(points))):
        chosen.append(best := int(claims.argmax()))
        claims = np.minimum(claims, priority * (1 - 0.5 / (1 + np.abs(points - points[best]) ** 2)))
        claims[best] = -np.inf
    rest = np.argsort(-claims, kind="stable")[: len(points) - len(chosen)]
    return np.array([*chosen, *rest.tolist()], dtype=np.int64)


def _measured(texts: Sequence[str] | Array, size: float) -> tuple[Array, Floats]:
    """The texts wrapped, the longer ones into wider lines, and their widths and heights."""
    lines = [wrapped(text, max(_LINE, 2 * len(text) ** 0.5)) for text in texts]
    return np.array(lines, dtype=object), _sizes(lines, size)


def _sizes(texts: Sequence[str] | Array, size: float) -> Floats:
    # With some air around it, and no narrower than it is tall, a label stays inside its disc.
    widths = np.maximum(text_widths(texts, size) + 1.5, 0.95 * size)
    breaks = np.array([text.count("\n") for text in texts])
    return np.column_stack([widths, size * (1.1 + LINE_HEIGHT * breaks)])


def _dragged(
    node_style: NodeStyle,
    moved: Mapping[int, tuple[float, float]],
    owners: Ints,
    at: Floats,
    sizes: Floats,
) -> Floats:
    """The offsets of the dragged labels, kept within the frame; NaN for the others."""
    offsets = np.full((len(owners), 2), np.nan)
    for place in np.flatnonzero(np.isin(owners, list(moved))).tolist():
        offsets[place] = np.multiply(moved[owners[place]], node_style.frame.scale)
    return np.asarray(np.clip(offsets, sizes / 2 - at, node_style.viewport.size - sizes / 2 - at))


def _open_sides(node_style: NodeStyle, nodes: Ints, wanted: Ints) -> Floats:
    """For the `wanted` places in `nodes`, the angle away from the node's edges."""
    simple = node_style.snapshot.network.undirected
    is_wanted, away = np.zeros(simple.n_nodes, np.bool_), np.zeros((simple.n_nodes, 2))
    is_wanted[nodes[wanted]] = True
    for own, other in ((simple.source, simple.target), (simple.target, simple.source)):
        edges = np.flatnonzero(is_wanted[own])
        along = node_style.positions[other[edges]] - node_style.positions[own[edges]]
        np.add.at(away, own[edges], -along / np.maximum(np.hypot(*along.T), 1e-12)[:, None])
    x, y = away[nodes[wanted]].T
    angles = np.zeros(len(nodes))
    angles[wanted] = np.arctan2(y + 0.0, x + 1e-6)
    if node_style.snapshot.settings.style.layout == "trophic":
        # Beside its node, a label would stand at the next one of the row.
        return np.copysign(np.pi / 2, angles)
    return angles


def _middle(points: Floats) -> Floats:
    """The middle of a group, among its members even if they lie in two places."""
    middle = np.median(points, axis=0)
    distances = np.hypot(*(points - middle).T)
    is_hollow = len(points) > 8 and distances.min() > 0.6 * np.median(distances)
    return np.asarray(points[distances.argmin()] if is_hollow else middle)


def _outer_end(points: Floats, is_low: bool) -> Floats:
    """The bottom or the top of a group, toward its middle."""
    end = points[points[:, 1].argmin() if is_low else points[:, 1].argmax()]
    return np.array([(end[0] + points[:, 0].mean()) / 2, end[1]])


def _legible(colour: str) -> str:
    """The hue, dark enough for text on white paper and light enough for dark."""
    luminance = (rgb(colour) / 255) ** 2.2 @ (0.21, 0.72, 0.07) if colour.startswith("#") else 0
    if luminance < 0.1:
        return "ink"
    dimmed = rgb(colour) * min(0.22 / luminance, 1) ** (1 / 2.2)
    return "#" + dimmed.astype(np.uint8).tobytes().hex()


def _layer(node_style: NodeStyle, name: str, placed: _Placed, size: float, at: Floats) -> Labels:
    dx, dy = placed.offsets.T
    return Labels(name, at[:, 0], at[:, 1], placed.text, size, dx=dx, dy=dy, front=True)


def _leaders(node_style: NodeStyle, name: str, placed: _Placed) -> Segments:
    led, start, end = leaders(placed.offsets, placed.sizes, placed.radius)
    (x0, y0), (x1, y1) = (node_style.viewport.at(placed.at[led] + each).T for each in (start, end))
    return Segments(name, x0, y0, x1, y1, 0.7, colour="ink", alpha=0.8, front=True)
