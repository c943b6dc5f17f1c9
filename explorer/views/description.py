"""What the groups are: a bar for each, coloured by its commonest value."""

import math

import numpy as np

from ...algorithms.arrays import Bools, Floats
from ...algorithms.description import Commonest, Description
from ...algorithms.phrases import count, shortened
from ...layouts.text_widths import text_widths
from ..model.colours import Colouring, is_dark
from ..model.scene import Axis, Boxes, Coded, Frame, Key, Labels, Layer, Scene, Segments
from ..pipeline.snapshot import Snapshot
from .network.nodes import LABEL_INKS
from .shortening import fitted

TITLE = "What are these groups?"
_TYPE, _ROW = 11.0, 19.0
_MOST_KEYS = 6


def description_scene(snapshot: Snapshot, found: Description, frame: Frame) -> Scene:
    if snapshot.partition.groups == 0:
        return Scene.saying(TITLE, "There is no group to describe.")
    if found.commonest is None or snapshot.described_values is None:
        return _central_members(snapshot, found, frame)
    return _bars(snapshot, found, found.commonest, snapshot.described_values, frame)


def _bars(
    snapshot: Snapshot, found: Description, commonest: Commonest, colouring: Colouring, frame: Frame
) -> Scene:
    """As wide as the group is large, and as tall as the share of it that has the value."""
    partition, values = snapshot.partition, commonest.values
    across, tall = max(frame.width - 70 * frame.scale, 60), max(frame.height - 50 * frame.scale, 40)
    shown = max(int((partition.sizes / partition.sizes.sum() * across >= 2).sum()), 1)
    sizes, code, share = partition.sizes[:shown], commonest.code[:shown], commonest.share[:shown]
    right = np.cumsum(sizes).astype(np.float64)
    pixel = right[-1] / across
    gap = np.minimum(pixel, 0.15 * sizes)
    left, right = right - sizes + gap, right - gap
    texts = [values.texts[each] if each >= 0 else "" for each in code.tolist()]
    sure = np.array(
        [
            any((each.attribute, each.value) == (values.attribute, text) for each in own)
            for text, own in zip(texts, found.of_group, strict=False)
        ]
    )
    expected = np.r_[values.holders / values.holders.sum(), np.nan][code]
    tips, members = [_tip(snapshot, found, g) for g in range(shown)], partition.nodes[:shown]
    fill, has_value = colouring.of_classes(code), code >= 0
    line = expected[has_value]
    bar_texts = _BarTexts((left + right) / 2, (right - left) / pixel, frame.scale)
    leading, groups = sorted(set(code[has_value].tolist())), snapshot.appearance.groups
    has_keys = len(leading) <= _MOST_KEYS
    # The strip ties each bar to its group in the other views.
    strip = 9 * frame.scale / tall
    layers = (
        Boxes(
            "groups",
            left,
            right,
            np.full(shown, -strip),
            np.full(shown, -0.3 * strip),
            colour=groups.of_classes(np.arange(shown)),
            tips=tips,
            members=members,
        ),
        Boxes("whole", left, right, share, 1 + 0 * share, colour="faint", alpha=0.45, tips=tips),
        Boxes(
            "commonest",
            left,
            right,
            0 * share,
            share,
            colour=fill,
            alpha=np.where(sure, 1.0, 0.35),
            tips=tips,
            members=members,
        ),
        Segments("expected", left[has_value], line, right[has_value], line, 1.5),
        *bar_texts.in_bars(texts, np.nan_to_num(expected), share, tall, fill, sure, not has_keys),
    )
    keys = [Key("by chance", "ink", "line")]
    if not sure[has_value].all():
        keys.append(Key("faint: could be chance", "faint", "square"))
    if has_keys:
        keys[:0] = [Key(colouring.names[c], colouring.colours[c], "square") for c in leading]
    which = "Groups" if shown == partition.groups else f"The {count(shown, 'largest group')}"
    standing_out = sum(
        any(each.attribute == values.attribute for each in own) for own in found.of_group
    )
    attribute, is_tall = shortened(values.attribute, 20), tall > 130 * frame.scale
    percents = {tick: f"{tick:.0%}" for tick in (0, 0.25, 0.5, 0.75, 1)[:: 1 if is_tall else 2]}
    return Scene(
        TITLE,
        Axis(0, float(sizes.sum()), f"{which}, by size", bar_texts.ticks(snapshot)),
        Axis(-strip, 1.02, "Share of members" if is_tall else "Share", percents),
        layers,
        f"{standing_out:,} of {partition.groups:,} stand out by {attribute}",
        f"Each bar is a group, as wide as it is large. Its colour is its commonest {attribute}, "
        "and its height the share of members who have that. The line is the share among all nodes. "
        f"A faint bar could be chance, after allowing for {count(found.tests, 'test')}. Hover to "
        "see a group's central members and all that it has more of than chance.",
        tuple(keys),
    )


class _BarTexts:
    """The texts that fit in bars of these widths in pixels, and under them."""

    def __init__(self, centres: Floats, widths: Floats, scale: float) -> None:
        self._centres, self._widths, self._size = centres, widths, _TYPE * scale

    def ticks(self, snapshot: Snapshot) -> dict[float, str]:
        """The names that have room. Unnamed groups go by their numbers, unless all names fit."""
        names = snapshot.appearance.groups.names[: len(self._centres)]
        if (text_widths(names, self._size) + 2 >= self._widths).any():
            names = tuple(str(n) if x == f"Group {n}" else x for n, x in enumerate(names, 1))
        fits = np.flatnonzero(text_widths(names, self._size) + 2 < self._widths).tolist()
        return {float(self._centres[group]): names[group] for group in fits}

    def in_bars(
        self,
        texts: list[str],
        line: Floats,
        top: Floats,
        tall: float,
        fill: Coded,
        sure: Bools,
        may_cut: bool,
    ) -> list[Layer]:
        """Each value in the longest stretch of its column: under the line, over it, or above."""
        stops = np.sort(
            [0 * top, np.minimum(line, top), top, np.maximum(line, top), 1 + 0 * top], 0
        )
        lengths, columns = np.diff(stops, axis=0) * tall, np.arange(len(top))
        level = text_widths(texts, self._size) + 4 < self._widths
        needed = np.where(level, 1.4 * self._size, text_widths(texts, self._size) + 6)
        # A stretch inside the bar goes first, if it is long enough.
        stretch = np.argmax(lengths + tall * ((lengths >= needed) & (stops[1:] <= top)), axis=0)
        y, room = (stops[:-1] + stops[1:])[stretch, columns] / 2, lengths[stretch, columns]
        on_dark = np.array([is_dark(colour) for colour in fill.palette])[fill.codes]
        ink = (sure & (y < top) & (fill.codes > 0)) * (1 + on_dark)
        turned = (
            ~level
            & (self._widths > 1.05 * self._size)
            & (room >= (4 * self._size if may_cut else needed))
        )
        cut = np.array(
            [
                text if fits else fitted(text, length - 6, self._size)
                for text, fits, length in zip(texts, level, room.tolist(), strict=True)
            ],
            dtype=object,
        )
        return [
            Labels(
                name,
                self._centres[which],
                y[which],
                cut[which],
                _TYPE,
                angle=angle,
                colour=Coded(ink[which], LABEL_INKS),
            )
            for name, which, angle in (("level", level, 0.0), ("turned", turned, math.pi / 2))
        ]


def _central_members(snapshot: Snapshot, found: Description, frame: Frame) -> Scene:
    """With no attribute to show, a row for each group: its size, and its central members."""
    partition, groups = snapshot.partition, snapshot.appearance.groups
    shown = min(partition.groups, max(int(frame.height / _ROW / frame.scale) - 2, 2))
    sizes, y = partition.sizes[:shown], np.arange(shown)
    size, names = _TYPE * frame.scale, [shortened(name, 16) for name in groups.names[:shown]]
    across = max(frame.width - text_widths(names, size).max() - 15, 60)
    end = 3.0 * float(sizes[0])
    texts = [
        fitted(_leaders(snapshot, found, group), across * (1 - sizes[group] / end) - 8, size)
        for group in range(shown)
    ]
    which = "" if shown == partition.groups else f" of the {shown} largest"
    return Scene(
        TITLE,
        Axis(0, end, "Members", {0.0: "0", float(sizes[0]): f"{sizes[0]:,}"}),
        Axis(max(shown, 4) - 0.4, -0.6, ticks=dict(enumerate(names))),
        (
            Boxes(
                "sizes",
                0.0 * sizes,
                1.0 * sizes,
                y - 0.35,
                y + 0.35,
                colour=groups.of_classes(y),
                tips=[_tip(snapshot, found, group) for group in range(shown)],
                members=partition.nodes[:shown],
            ),
            Labels("central", 1.0 * sizes, 1.0 * y, texts, _TYPE, align="left", dx=6),
        ),
        f"Central members{which}",
        "Each bar is a group's size. Beside it are the members with most weight to the others. "
        "Add a table of the nodes' attributes to see what else the groups have in common.",
    )


def _tip(snapshot: Snapshot, found: Description, group: int) -> str:
    size, own = int(snapshot.partition.sizes[group]), found.of_group[group]
    lines = [
        f"{snapshot.appearance.groups.names[group]}, {count(size, 'node')}",
        f"Central: {_leaders(snapshot, found, group)}",
        *map(str, own[:5]),
    ]
    if own[5:]:
        lines.append(f"and {len(own) - 5:,} more, under Tables")
    if not own and (commonest := found.commonest) is not None:
        code = commonest.code[group]
        if code >= 0:
            value = shortened(commonest.values.texts[code], 40)
            lines.append(f"Commonest: {value}, {commonest.share[group]:.0%}")
        lines.append("Nothing stands out from chance" if code >= 0 else "No member has a value")
    return "\n".join(lines)


def _leaders(snapshot: Snapshot, found: Description, group: int) -> str:
    labels, names = snapshot.appearance.texts.labels, snapshot.network.names
    return ", ".join(labels[node] or names[node] for node in found.central[group].tolist())
