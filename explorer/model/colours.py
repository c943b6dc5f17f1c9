"""The colours that mean the same in every view."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ...algorithms.arrays import Array, Bools, Floats, Ints
from ...algorithms.caching import cached_property
from .scene import Coded, Key, Marker

THEMES = {
    "light": {
        "paper": "#ffffff",
        "ink": "#1d2433",
        "muted": "#667085",
        "edge": "#7d8799",
        "faint": "#e4e7ec",
        "grey": "#b4bac4",
        "accent": "#3b5bdb",
        "alert": "#d6336c",
    },
    "dark": {
        "paper": "#1a1f2b",
        "ink": "#e8ebf2",
        "muted": "#9aa4b8",
        "edge": "#8791a5",
        "faint": "#2f3747",
        "grey": "#5d6577",
        "accent": "#8ca4ff",
        "alert": "#ff6b9d",
    },
}

# Each opens with colours from Okabe and Ito's or Tol's colour-blind safe schemes.
# fmt: off
PALETTES = {
    "clear": (
        "#2b7fc3", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00",
        "#7b61c9", "#d9c92e", "#8c5a3c", "#7fd1b9", "#a8325e", "#7a8f2a",
    ),
    "vibrant": (
        "#0077bb", "#ee7733", "#009988", "#ee3377", "#33bbee", "#cc3311",
        "#aa4499", "#ccbb44", "#228833", "#997700", "#6644aa", "#ee99aa",
    ),
    "muted": (
        "#cc6677", "#5a4fb0", "#ddcc77", "#117733", "#88ccee", "#882255",
        "#44aa99", "#999933", "#aa4499", "#6699cc", "#a6611a", "#e0a3c8",
    ),
    "pastel": (
        "#77aadd", "#ee8866", "#44bb99", "#ffaabb", "#99ddff", "#eedd88",
        "#bbcc33", "#b39ddb", "#aaaa00", "#c9a27e", "#80cbc4", "#d98cb3",
    ),
    "greyscale": ("#2b2b2b", "#8a8a8a", "#d4d4d4", "#585858", "#b0b0b0"),
}
# After viridis, without the ends that vanish on dark or on white paper.
VIRIDIS = ("#6549a8", "#4268b0", "#2a879c", "#1fa187", "#4ac16d", "#a0d039", "#eccb1c")
EMBER = ("#f0b98d", "#e58368", "#c8506f", "#913a82")
DIVERGING = ("#c2571a", "#e9a76b", "#d9dbe0", "#7fb1dc", "#1f63b0")
# fmt: on
LOW_TO_HIGH = ("#3bc9db", "#5c7cfa", "#9c36b5")
"""For a few ranges of a number that stand beside groups, whose hues they must not echo."""
SERIES = ("#4458a8", "#b5651d", "#2f7d6d", "#9c4f96", "#8f8a3a", "#c2566b")
"""For the curves of a plot that stands beside groups."""
SPECK = "grey"
"""What the classes that are too small or too many for a colour share with the background."""
MOST_COLOURS = 24
"""No more classes than this can be told apart, or named in a legend."""
HEAT = "#4c6ef5"
"""Matrices are this one hue at varying opacity, which reads on light and dark paper alike."""

_LAPS = (("#ffffff", 0.0), ("#ffffff", 0.45), ("#000000", 0.3), ("#ffffff", 0.7), ("#000000", 0.5))

MARKERS: tuple[Marker, ...] = (
    "circle",
    "square",
    "triangle",
    "diamond",
    "inverted_triangle",
    "hex",
)


@dataclass(frozen=True, eq=False)
class Colouring:
    """Each node's class, with each class's name and colour. Class -1 is the grey background."""

    labels: Ints
    names: Sequence[str]
    colours: tuple[str, ...]
    keys: Sequence[str] = ()
    """What a class is known by when the user renames or recolours it."""
    slots: Ints | None = None
    """Each class's place in the palette, which also picks its shape."""
    title: str = ""

    @classmethod
    def plain(
        cls, labels: Ints, palette: str = "clear", names: tuple[str, ...] = ()
    ) -> "Colouring":
        """Groups 1, 2, 3 and so on unless they have names, in the palette's own order."""
        groups = range(int(labels.max(initial=-1)) + 1)
        names = names or tuple(f"Group {group + 1}" for group in groups)
        return cls(labels, names, tuple(slot_colour(group, palette) for group in groups))

    @cached_property
    def coloured(self) -> Bools:
        """Whether each class has a colour of its own, unlike a speck."""
        return np.array([colour != SPECK for colour in self.colours], dtype=bool)[: len(self.names)]

    @cached_property
    def reuses_colours(self) -> bool:
        """Whether two classes have one place in the palette, as groups far apart in time may."""
        slots = [] if self.slots is None else self.slots[self.coloured].tolist()
        return len(set(slots)) < len(slots)

    def of_classes(self, classes: Ints) -> Coded:
        """Specks have the background's code, 0."""
        codes = (classes + 1) * np.r_[self.coloured, False][classes]
        return Coded(codes, (SPECK, *self.colours))

    def of_nodes(self, nodes: Ints | slice = slice(None)) -> Coded:
        return self.of_classes(self.labels[nodes])

    def legend(self, most: int = 12) -> tuple[Key, ...]:
        return tuple(map(Key, self.names[:most], self.colours))


@cache
def slot_colour(slot: int, palette: str = "clear") -> str:
    """The palette's colours, then lighter and darker versions of them, then round again.

    Greys only repeat, since no more of them can be told apart; shapes do the rest.
    """
    colours = PALETTES[palette]
    if palette == "greyscale":
        # With six shapes in turn, the hexagon gets another grey than the circle, which it is like.
        lap, shape = divmod(slot, len(MARKERS))
        return colours[(lap + (0, 1, 2, 3, 4, 2)[shape]) % len(colours)]
    lap, position = divmod(slot % (len(_LAPS) * len(colours)), len(colours))
    if lap in (1, 2):
        lighter = _mixed(colours[position], *_LAPS[1])
        nearest = min(np.linalg.norm(lighter - rgb(each)) for each in (*colours, "#ffffff"))
        # The darker goes first where the lighter would pass for another colour, or for the paper.
        lap = 3 - lap if nearest < 35 or lighter.mean() > 205 else lap
    return _hex(_mixed(colours[position], *_LAPS[lap]))


def _mixed(colour: str, towards: str, share: float) -> Floats:
    return (1 - share) * rgb(colour) + share * rgb(towards)


@cache
def ramp(stops: tuple[str, ...] = VIRIDIS, steps: int = 33) -> tuple[str, ...]:
    """Evenly spaced colours through the stops."""
    at, known = np.linspace(0, 1, steps), np.linspace(0, 1, len(stops))
    channels = np.array([rgb(stop) for stop in stops]).T
    return tuple(map(_hex, np.column_stack([np.interp(at, known, each) for each in channels])))


def shade(shares: Floats, stops: tuple[str, ...] = VIRIDIS) -> Coded:
    """Colours along a ramp for values from 0 to 1; grey for NaN."""
    colours = ramp(stops)
    codes = np.rint(np.clip(shares, 0, 1) * (len(colours) - 1)) + 1
    return Coded(np.nan_to_num(codes).astype(np.int64), ("grey", *colours))


def heat_pixels(shares: Array, colour: str = HEAT) -> Array:
    """Pixels for a `Raster`: one hue, as opaque as each value from 0 to 1."""
    pixels = np.empty((*shares.shape, 4), dtype=np.uint8)
    pixels.view("<u4")[:] = int.from_bytes(bytes.fromhex(colour[1:]), "little")
    pixels[..., 3] = np.rint(255 * np.minimum(np.fmax(shares, 0), 1))
    return pixels


@cache
def is_dark(colour: str) -> bool:
    """Whether white text reads better on this colour than black."""
    return colour.startswith("#") and bool((rgb(colour) / 255) ** 2.2 @ (0.21, 0.72, 0.07) < 0.27)


def rgb(colour: str) -> Floats:
    return np.array(list(bytes.fromhex(colour[1:])), dtype=np.float64)


def _hex(channels: Floats) -> str:
    return "#" + np.rint(channels).astype(np.uint8).tobytes().hex()
