"""A scene's legend as elements, for the app and for the offline page."""

from collections.abc import Callable, Sequence
from functools import partial

from ...algorithms.arrays import Ints
from ..model.colours import THEMES
from ..model.scene import Key
from ..views.keys import runs
from .elements import Element, html

_TALLEST_SAMPLE = 20.0
_TWO_LINES = 150
"""About how many characters a tall legend holds, with four for each swatch."""


def legend(
    keys: Sequence[Key],
    theme: str,
    select: Callable[[Ints, bool], object] | None = None,
    tall: bool = False,
) -> Element | None:
    """A legend has one of a few heights, so that the plot above it stays still as the keys change.

    It scrolls to the keys that have no room.
    """
    if not keys and not tall:
        return None
    entries: list[Element | None] = []
    length = 0
    for heading, run in runs(keys):
        length += len(heading) + sum(len(key.text) + 4 for key in run)
        title = html("span.key.heading-key", heading) if heading else None
        if run[0].size or run[0].symbol == "bar":
            entries.append(_scale(heading, title, run, theme))
            continue
        entries += [title] if title else []
        for key in run:
            parts = (_swatch(key, theme), html("span.clip", key.text))
            if select is None or key.members is None:
                entries.append(html("span.key", parts))
            else:
                name, pick = f"key {len(entries)}", partial(select, key.members)
                entries.append(html("button.key", parts, key=name, type="button", on_click=pick))
    is_full = length > (_TWO_LINES if tall else _TWO_LINES / 2)
    return html(
        ".legend" + (".tall" if tall else "") + (".full" if is_full else ""), entries, key="legend"
    )


def _scale(heading: str, title: Element | None, run: Sequence[Key], theme: str) -> Element | None:
    """Samples are at their true size or not there at all."""
    fitting = [key for key in run if key.size <= _TALLEST_SAMPLE]
    if run[0].size and len(fitting) < 2:
        # That a node with more edges is larger can be seen without being said.
        return None if heading == "degree" else html("span.key.scale-keys", f"Size: {heading}")
    samples = [
        html("span.key", key.text, _swatch(key, theme), key.high)
        if key.symbol == "bar"
        else html("span.key", _swatch(key, theme), key.text)
        for key in fitting
    ]
    return html("span.scale-keys", title, samples)


def _swatch(key: Key, theme: str) -> Element:
    def named(colour: str) -> str:
        return THEMES[theme].get(colour, colour)

    styles = [f"background: {named(key.colour)}"]
    if key.ramp:
        alphas = key.opacities or (1.0,) * len(key.ramp)
        stops = [
            f"{named(each)}{round(255 * alpha):02x}"
            for each, alpha in zip(key.ramp, alphas, strict=True)
        ]
        styles = [f"background: linear-gradient(90deg, {', '.join(stops)})"]
    if key.size:
        styles += [f"height: {key.size:g}px", *[f"width: {key.size:g}px"] * (key.symbol != "line")]
    if key.alpha < 1:
        styles.append(f"opacity: {key.alpha:g}")
    kind = "colour-bar" if key.symbol == "bar" else key.symbol
    return html(f"span.swatch.{kind}" + (".dashed" if key.dashed else ""), style="; ".join(styles))
