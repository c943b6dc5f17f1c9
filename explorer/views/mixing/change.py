"""How the mixing changed between two periods."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.phrases import decimal, shortened
from ....algorithms.temporal.change import Change
from ....layouts.text_widths import text_widths
from ...model.colours import DIVERGING, HEAT
from ...model.scene import Axis, Coded, Frame, Labels, Layer, Scene
from ...pipeline.snapshot import Snapshot
from ..keys import bar_key, group_number
from ..shortening import shortened_apart
from ..time.change import NO_PERIODS
from .cells import cell_boxes, number_ink
from .heatmap import R_MEANING
from .ranking import r_bars

_TITLE = "Change in mixing"
_HUES = (DIVERGING[0], HEAT)
_STEPS = np.linspace(-1, 1, 21)
_HELP = (
    "Each cell is the share of edge ends that join its row's type to its column's in the second "
    "period, less that in the first, in percentage points."
)


def mixing_change_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    change = snapshot.change
    if not isinstance(change, Change):
        return Scene.saying(_TITLE, change or NO_PERIODS)
    by = change.by
    first, second = (decimal(each.r) for each in change.mixing)
    scene = _two_values(change, frame) if change.difference is None else _differences(change, frame)
    return replace(
        scene,
        headline=f"r = {first} → {second}",
        help=f"{scene.help} {R_MEANING}".strip(),
        caption=f"Mixing by {by}: {change.mixing[0]} in {change.before.label}, and "
        f"{change.mixing[1]} in {change.after.label}. {scene.help}".strip(),
    )


def _two_values(change: Change, frame: Frame) -> Scene:
    """Numbers have no matrix, so r is drawn for each period."""
    labels = [change.before.label, change.after.label]
    tips = [f"{label}\n{each}" for label, each in zip(labels, change.mixing, strict=True)]
    most = int(frame.width / frame.scale / 17)
    x, layers = r_bars(change.mixing, tips, 0.5)
    y = Axis(1.7, -0.7, ticks={at: shortened(label, most) for at, label in enumerate(labels)})
    return Scene(_TITLE, x, y, layers)


def _differences(change: Change, frame: Frame) -> Scene:
    """If the types are too many for the frame, those that change most."""
    assert change.difference is not None
    scale, size = frame.scale, np.abs(change.difference)
    most = int(
        np.clip(min(frame.width - 75 * scale, frame.height - 45 * scale) / 12.5 / scale, 4, 40)
    )
    kept = np.sort(np.argsort(-size.sum(axis=0) - size.sum(axis=1), kind="stable")[:most])
    points, k = 100 * change.difference[np.ix_(kept, kept)].ravel(), len(kept)
    types = [change.types[each] for each in kept.tolist()]
    longest = int(np.clip(frame.width / 26 / scale, 7, 24))
    names = shortened_apart(list(map(group_number, types)), longest)
    widest = float(text_widths(names, 11 * scale).max())
    left = round(widest + 12)
    width = (frame.width - left - 4) / k
    upright = widest > width - 3
    bottom = left if upright else round(22 * scale)
    row, column = np.divmod(np.arange(k * k), k)
    alpha = _opacity(points / (np.abs(points).max() or 1))
    layers: list[Layer] = [
        replace(
            cell_boxes("differences", column, row),
            outline_width=1.0,
            colour=Coded((points >= 0).astype(np.int64), _HUES),
            alpha=alpha,
            tips=[
                f"{types[i]} – {types[j]}\n{each:+z.2f} percentage points"
                for i, j, each in zip(row.tolist(), column.tolist(), points.tolist(), strict=True)
            ],
        )
    ]
    texts = [f"{each:+.0f}".replace("-", "−") * (abs(each) > 0.5) for each in points.tolist()]
    has_room = (frame.height - bottom) / k > 12 * scale
    if has_room and text_widths(texts, 10 * scale).max() < width - 1:
        ink = number_ink(alpha)
        layers.append(Labels("points", column, row, texts, 10, colour=ink))
    some = f" These are the {k} of {len(change.types):,} types that change most."
    reach = f"{np.abs(points).max():.2g}"
    hues = [_HUES[int(step >= 0)] for step in _STEPS]
    return Scene(
        _TITLE,
        Axis(-0.5, k - 0.5, ticks=dict(enumerate(names)), upright=upright),
        Axis(k - 0.5, -0.5, ticks=dict(enumerate(names))),
        tuple(layers),
        help=_HELP + some * (k < len(change.types)),
        legend=(bar_key("points", f"−{reach}", f"+{reach}", hues, _opacity(_STEPS)),),
        margins=(left, 4, bottom, 4),
    )


def _opacity(shares: Floats) -> Floats:
    return 0.04 + 0.9 * np.abs(shares)
