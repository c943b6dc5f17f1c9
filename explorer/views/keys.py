"""Keys for a legend, read off the marks that they explain."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike

from ...algorithms.arrays import Floats, Ints
from ...algorithms.phrases import brief, count, listed
from ..model.colours import SPECK, Colouring
from ..model.scene import Coded, Key, Layer, Marker, Numbers, Scene

_WIDEST_SAMPLE = 48.0
FEW_GROUPS = 6


def keys_of(layers: Iterable[Layer]) -> tuple[Key, ...]:
    """The layers' own keys without repeats, those of the topmost layer first."""
    return tuple(dict.fromkeys(key for layer in reversed(list(layers)) for key in layer.keys))


def runs(keys: Sequence[Key]) -> Iterator[tuple[str, list[Key]]]:
    """Neighbouring keys of one kind, with their heading. Many numbered groups say "Group" once."""

    def kind(key: Key) -> tuple[str, bool, bool]:
        return key.heading, key.size > 0, key.members is None

    for (heading, _, _), found in groupby(keys, kind):
        run = list(found)
        numbers = [group_number(key.text) for key in run]
        if not heading and sum(map(str.isdecimal, numbers)) > FEW_GROUPS:
            yield "Group", [replace(key, text=text) for key, text in zip(run, numbers, strict=True)]
        else:
            yield heading, run


def group_number(name: str) -> str:
    """The 3 of "Group 3". Any other name stays whole."""
    return re.sub(r"^Group (?=\d+$)", "", name)


def sentences(scene: Scene) -> list[str]:
    """All that a scene says of itself for a caption."""
    said = (scene.caption, *(layer.says for layer in reversed(scene.layers)))
    return list(dict.fromkeys(filter(None, said)))


def colours_drawn(layer: Layer) -> set[str]:
    colour = layer.colour
    if isinstance(colour, Coded):
        return {colour.palette[code] for code in np.flatnonzero(np.bincount(colour.codes))}
    return {colour}


def class_keys(
    colouring: Colouring, drawn_nodes: Ints | None = None, shapes: Sequence[Marker] | None = None
) -> tuple[Key, ...]:
    """A key for each colour that the nodes have, and one for all that is grey."""
    labels = colouring.labels if drawn_nodes is None else colouring.labels[drawn_nodes]
    present = np.bincount(labels + 1, minlength=len(colouring.names) + 1) > 0
    alike: dict[tuple[str, Marker], list[int]] = {}
    for each in np.flatnonzero(present[1:] & colouring.coloured).tolist():
        shape: Marker = "circle" if shapes is None else shapes[each]
        alike.setdefault((colouring.colours[each], shape), []).append(each)
    keys = [
        Key(
            _names(colouring, found),
            *look,
            np.flatnonzero(np.isin(np.arange(len(colouring.names) + 1), found)[colouring.labels]),
            heading=colouring.title,
        )
        for look, found in alike.items()
    ]
    specks = np.flatnonzero(present[1:] & ~colouring.coloured)
    grey = [_specks(colouring, specks)] if len(specks) else []
    if present[0]:
        grey.append("unknown or background" if colouring.title else "background")
    if grey:
        text = ", ".join(grey)
        members = np.flatnonzero(~np.r_[colouring.coloured, False][colouring.labels])
        text = text if len(specks) == 1 else text[0].upper() + text[1:]
        keys.append(Key(text, SPECK, members=members, heading=colouring.title))
    return tuple(keys)


def bar_key(
    heading: str,
    low: float | str,
    high: float | str,
    ramp: Sequence[str],
    opacities: ArrayLike = (),
) -> Key:
    """A colour bar from one value to another."""
    start, end = (each if isinstance(each, str) else brief(each) for each in (low, high))
    alphas = tuple(np.round(np.asarray(opacities), 3).tolist())
    return Key(
        start, ramp[-1], "bar", heading=heading, ramp=tuple(ramp), high=end, opacities=alphas
    )


def size_keys(heading: str, values: Floats, diameters: Numbers) -> tuple[Key, ...]:
    """Up to three of the marks at their own size; none if all are alike."""
    return tuple(
        Key(text, "muted", heading=heading, size=size) for text, size in _samples(values, diameters)
    )


def width_keys(heading: str, values: Floats, widths: Numbers) -> tuple[Key, ...]:
    """As `size_keys`, for lines."""
    keys = size_keys(heading, values, widths)
    return tuple(replace(key, colour="edge", symbol="line", alpha=0.7) for key in keys)


def _names(colouring: Colouring, found: list[int]) -> str:
    if len(found) > 3:
        return count(len(found), "value" if colouring.title else "group")
    return listed([colouring.names[each] for each in found])


def _specks(colouring: Colouring, specks: Ints) -> str:
    if len(specks) == 1:
        return colouring.names[int(specks[0])]
    largest = int(np.bincount(colouring.labels + 1)[specks + 1].max())
    if colouring.title:
        return f"{len(specks):,} other values"
    if largest == 1:
        return f"{len(specks):,} groups of one node"
    return f"{len(specks):,} other groups of up to {largest:,} nodes"


def _samples(values: Floats, drawn: Numbers) -> Iterator[tuple[str, float]]:
    """The least mark, the greatest that a legend has room for, and a round one between."""
    known = np.isfinite(values)
    values, first = np.unique(values[known], return_index=True)
    sizes = np.broadcast_to(drawn, len(known))[known][first]
    if len(sizes) == 0 or np.ptp(sizes) < 1e-6:
        return
    # Where sizes are clipped, a range of values shares the least or the greatest.
    low = int(np.flatnonzero(sizes <= sizes.min() + 1e-9)[-1])
    room = max(_WIDEST_SAMPLE, float(sizes.min()))
    high = int(np.argmax(np.where(sizes <= room, sizes, 0)))
    yield ("≤ " if low > 0 else "") + brief(values[low]), round(float(sizes[low]), 2)
    if high <= low:
        return
    off_middle = np.abs((sizes - sizes[low]) / (sizes[high] - sizes[low]) - 0.5)
    middling = [at for at in np.argsort(off_middle)[:400].tolist() if off_middle[at] < 0.25]
    if middling:
        at = min(middling, key=lambda at: len(brief(float(values[at])).strip("0.,")))
        yield brief(values[at]), round(float(sizes[at]), 2)
    is_clipped = high + 1 < len(sizes) and sizes[high + 1] == sizes[high]
    yield ("≥ " if is_clipped else "") + brief(values[high]), round(float(sizes[high]), 2)
