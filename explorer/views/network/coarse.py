"""The coarse view: one circle or pie a group, some of them opened to show their members."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....algorithms.arrays import Bools, Floats, Ints
from ....algorithms.labellings import members as members_of
from ....algorithms.phrases import count
from ....layouts.circles import separate_circles
from ....layouts.plane import as_points
from ...model.colours import Colouring, is_dark
from ...model.scene import Coded, Layer, Lazy, Points, Segments, Shapes
from ..keys import size_keys, width_keys
from .bundles import as_controls, bows, detours, straight
from .labels import circle_labels
from .nodes import NodeStyle
from .viewport import bounds

_MOST_CIRCLES = 150
_LARGEST_KEY = 28
"""Larger circles need no key, since they have room for their numbers."""
_MOST_LINKS = 12_000
"""To and among the members of open groups. Between circles, all are drawn."""
_MOST_ROUTED = 300
"""The heaviest links swing round the circles that lie in their way."""


@dataclass(frozen=True, eq=False)
class Coarse:
    node_style: NodeStyle
    """With the members of open groups moved into their circles."""
    members: Ints
    layers: list[Layer]


def coarse(node_style: NodeStyle) -> Coarse:
    snapshot, viewport = node_style.snapshot, node_style.viewport
    labels = snapshot.partition.labels
    # The smallest groups share one grey circle with the background.
    last = min(snapshot.partition.groups, _MOST_CIRCLES)
    circle = np.where((labels < 0) | (labels >= last), last, labels)
    sizes = np.bincount(circle)
    is_open = np.zeros(len(sizes), dtype=bool)
    for name in snapshot.settings.style.opened:
        # A search of the names is quicker than making an index of very many.
        with suppress(ValueError):
            is_open[circle[snapshot.network.names.index(name)]] = True
    middles = np.column_stack(
        [np.bincount(circle, each) / sizes for each in node_style.positions.T]
    )
    centres, radii = _circles(node_style, middles, sizes, is_open)

    members = np.flatnonzero(is_open[circle])
    offsets = node_style.positions - middles[circle]
    # The bulk of a group fills its circle, and strays are drawn in to the rim.
    distance = np.hypot(*offsets.T)
    typical = np.maximum(np.bincount(circle, distance) / sizes, 1e-9)[circle]
    stretch = 0.92 * np.tanh(0.7 * distance / typical) / np.maximum(distance, 1e-12)
    inside = centres[circle] + offsets * (stretch * (radii * is_open)[circle])[:, None]
    room = np.clip(0.55 * radii / viewport.unit / np.sqrt(sizes), 2.2, 20)[circle]
    moved = node_style.moved(inside, room * (node_style.sizes / np.median(node_style.sizes)) ** 0.6)

    classes = np.where(np.arange(len(sizes)) < last, np.arange(len(sizes)), -1)
    names = [*snapshot.appearance.groups.names[:last], "Others"][: len(sizes)]
    has_pies = snapshot.appearance.nodes is not snapshot.appearance.groups
    diameters, pooled = 2 * radii / viewport.unit, snapshot.partition.groups - last
    sampled = ~is_open & (diameters <= _LARGEST_KEY)
    discs = Points(
        "circles",
        centres[:, 0],
        centres[:, 1],
        diameters,
        outline_width=1.5,
        colour="grey" if has_pies else snapshot.appearance.groups.of_classes(classes),
        alpha=np.where(is_open, 0.14, 1.0),
        tips=_tips(node_style, circle, names, is_open),
        members=Lazy(len(sizes), lambda each: np.flatnonzero(circle == each)),
        keys=size_keys("nodes", sizes[sampled].astype(np.float64), diameters[sampled]),
        says="A circle's area grows with its number of nodes, which stands under its name."
        + (
            f" The {pooled:,} smallest groups share the circle called Others." if pooled > 1 else ""
        ),
    )
    units = np.where(is_open[circle], len(sizes) + np.arange(len(circle)), circle)
    layers: list[Layer] = [_links(node_style, units, np.vstack([centres, inside]), radii), discs]
    if has_pies:
        layers.append(_pies(node_style, np.where(is_open[circle], -1, circle), centres, radii))
    return Coarse(moved, members, layers + _names(node_style, discs, names, sizes, is_open))


def _tips(node_style: NodeStyle, circle: Ints, names: list[str], is_open: Bools) -> list[str]:
    appearance, tips = node_style.snapshot.appearance, []
    colouring = appearance.nodes
    for each, nodes in enumerate(members_of(circle, len(names))):
        lines = [names[each], count(len(nodes), "node")]
        if isinstance(colouring, Colouring) and colouring is not appearance.groups:
            counts = np.bincount(colouring.labels[nodes] + 1)
            values = ("unknown", *colouring.names)
            commonest = np.argsort(-counts, kind="stable")[: min(5, np.count_nonzero(counts))]
            lines += [f"{values[at]}: {counts[at] / len(nodes):.0%}" for at in commonest.tolist()]
        tips.append("\n".join([*lines, f"Click to {'close' if is_open[each] else 'open'} it"]))
    return tips


def _pies(node_style: NodeStyle, circle: Ints, centres: Floats, radii: Floats) -> Shapes:
    """A slice for each colour among a circle's members, clockwise from the top. -1 is in none."""
    used = node_style.fill.compact()
    palette = tuple(dict.fromkeys((*used.palette[1:], used.palette[0])))
    colour = np.array([palette.index(each) for each in used.palette])[used.codes]
    slices, codes = [], []
    for each, nodes in enumerate(members_of(circle, len(radii))):
        found, counts = np.unique(colour[nodes], return_counts=True)
        turns = 2 * np.pi * np.r_[0, np.cumsum(counts)] / max(len(nodes), 1)
        for start, end in pairwise(turns.tolist()):
            angles = np.linspace(start, end, 2 + int(16 * (end - start)))
            rim = radii[each] * np.column_stack([np.sin(angles), np.cos(angles)])
            slices.append(centres[each] + np.vstack([(0, 0), rim]))
        codes += found.tolist()
    xs, ys = [each[:, 0] for each in slices], [each[:, 1] for each in slices]
    fills = Coded(np.array(codes, dtype=np.int64), palette)
    return Shapes("pies", xs, ys, colour=fills, says="A slice is a share of the group's nodes.")


def _circles(
    node_style: NodeStyle, middles: Floats, sizes: Ints, is_open: Bools
) -> tuple[Floats, Floats]:
    """Circles near their members' middles, apart from each other and within the layout's box."""
    low, high = bounds(node_style.snapshot.laid_out)
    fitted = node_style.viewport.size * node_style.viewport.unit * node_style.viewport.zoom
    area = sizes * np.where(is_open, max(6, sizes.sum() / max(sizes[is_open].sum(), 1) * 2), 1.0)
    radii = np.sqrt((0.4 if is_open.any() else 0.16) * fitted.prod() * area / area.sum() / np.pi)
    radii = np.maximum(radii, 0.005 * fitted.min())
    gap = max(0.012, 0.1 / np.sqrt(len(radii))) * fitted.min()
    centres = separate_circles(middles, radii + gap)
    near, far = (centres - radii[:, None]).min(axis=0), (centres + radii[:, None]).max(axis=0)
    scale = min(float((0.88 * fitted / (far - near)).min()), 1.25)
    return (centres - (near + far) / 2) * scale + (low + high) / 2, radii * scale


def _links(node_style: NodeStyle, units: Ints, places: Floats, radii: Floats) -> Segments:
    """One for every two circles with a tie between them, and another for their negative ties."""
    snapshot, n_circles = node_style.snapshot, len(radii)
    network = snapshot.network
    one, other = units.take(network.source), units.take(network.target)
    apart = np.flatnonzero(one != other)
    one, other = one[apart], other[apart]
    pairs = np.minimum(one, other) * len(places) + np.maximum(one, other)
    kinds, kind = np.unique(2 * pairs + (network.weight[apart] < 0), return_inverse=True)
    weight = np.bincount(kind, np.abs(network.weight[apart]), len(kinds)).astype(np.float64)
    first, second = np.divmod(kinds // 2, len(places))
    rank = np.where(second < n_circles, 0, np.where(first >= n_circles, 1, 2))
    kept = np.lexsort((-weight, rank))[: int((rank == 0).sum()) + _MOST_LINKS][::-1]
    first, second, weight, rank = first[kept], second[kept], weight[kept], rank[kept]
    hostile, whole = kinds[kept] % 2, rank == 0
    share = (weight * whole / weight[whole].max(initial=1e-300)) ** 0.75
    widest = float(np.clip(60 / np.sqrt(whole.sum() + 1), 5, 12))
    widths = (0.5 + widest * share) * snapshot.settings.style.edge_scale
    # Among many groups nearly all pairs touch, so the light links are pale too.
    fine = min(0.5, 6 / np.sqrt(len(kept) + 1))
    palest = min(0.4, 2.5 / np.sqrt(whole.sum() + 1))
    alpha = np.choose(rank, [palest + (0.6 - palest) * share, fine, 0.3 * fine])

    points = as_points(places)
    start, end = points[first], points[second]
    aside = np.zeros(len(kept), dtype=np.complex128)
    routed = np.flatnonzero(whole)[-_MOST_ROUTED:]
    middles = (start + end)[routed] / 2
    aside[routed] = detours(points[:n_circles], radii, first[routed], second[routed], middles)
    is_mixed = np.isin(kinds[kept] ^ 1, kinds)
    room = 1.5 * widths * node_style.viewport.unit
    aside += is_mixed * (1 - 2 * hostile) * bows(start, end, room)
    controls = as_controls(straight(start, end) + aside[:, None])
    measure = "weight" if network.weighted else "ties"
    total = "the total weight of" if network.weighted else "the number of"
    says = f"A link's width shows {total} ties between two groups"
    says += ", in both directions together." if network.directed else "."
    if len(kept) < len(kinds):
        says += f" The lightest {len(kinds) - len(kept):,} links of opened groups are left out."
    return Segments(
        "links",
        start.real,
        start.imag,
        end.real,
        end.imag,
        widths,
        controls=controls if aside.any() else None,
        weight=weight,
        colour=Coded(hostile, ("edge", "alert")) if hostile.any() else "edge",
        alpha=alpha,
        keys=width_keys(f"{measure} between groups", weight[whole], widths[whole]),
        says=says * bool(whole.any() or len(kept) < len(kinds)),
    )


def _names(
    node_style: NodeStyle, discs: Points, names: list[str], sizes: Ints, is_open: Bools
) -> list[Layer]:
    """Each name and number of nodes: in its circle if it fits and that is plain, or else beside."""
    texts = [f"{name}\n{size:,}" for name, size in zip(names, sizes.tolist(), strict=True)]
    centres, radius = np.column_stack([discs.x, discs.y]), np.asarray(discs.size) / 2
    on_dark = np.zeros(len(names), dtype=np.int64)
    if isinstance(discs.colour, Coded):
        on_dark = np.array(list(map(is_dark, discs.colour.palette)))[discs.colour.codes]
    is_plain = ~is_open & isinstance(discs.colour, Coded)
    return circle_labels(node_style, texts, centres, radius, is_plain * (1 + on_dark))
