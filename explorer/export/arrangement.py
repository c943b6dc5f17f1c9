"""Where each plot of a figure goes, with its heading and its legend, so that they fit a page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import TypeAlias

import numpy as np

from ...algorithms.errors import InputError
from ..model.scene import Axis, Frame, Key, Layer, Scene
from ..render.greyscale import with_shapes
from ..render.sheet import POINTS_PER_MM, Box, Inset, Sheet
from . import lettering
from .axes import axis_layers, margins
from .cropping import cropped
from .grid import GAP, Columns, Tile, as_on_screen, best_sizes, columns_of
from .legend import legend
from .paper import PAGE_HEIGHT, PRINT_POINT, SCREEN_POINT, WIDTHS, Paper
from .shared_keys import shared_keys

Captioner: TypeAlias = Callable[[Sequence[Sequence[Scene]]], str]
"""Writes the caption from each tile's scenes, as they are drawn."""

_BORDER = 4.0
_LOWEST_UNASKED, _LOWEST_PLOT, _NARROWEST_PLOT = 120.0, 70.0, 90.0
_NARROWEST_CROP = 360.0
"""Room for a heading and a legend."""
_MOST_IMAGE_PIXELS = 40e6
_PIXELS_PER_MM = POINTS_PER_MM / PRINT_POINT


@dataclass(frozen=True, eq=False)
class Arranged:
    sheet: Sheet
    caption: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Cell:
    """A tile with its scenes drawn."""

    tile: Tile
    letter: str
    title: str
    headline: str
    scenes: list[Scene]
    width: float
    height: float
    plot_widths: list[float]
    keys: tuple[Key, ...]

    def heading(self, left: float = 0, top: float = 0) -> tuple[list[Layer], float]:
        return lettering.heading(self.letter, self.title, self.headline, left, top, self.width)

    def legend(self, left: float = 0, top: float = 0) -> tuple[list[Layer], float]:
        return legend(self.keys, left, top, self.width)

    @property
    def depth(self) -> float:
        """Its height with its heading and its legend."""
        return self.heading()[1] + self.height + self.legend()[1]

    def cropped(self, lowest: float) -> "_Cell":
        least = _NARROWEST_CROP, max(lowest, _LOWEST_UNASKED)
        scene, frame = cropped(self.scenes[0], Frame(self.width, self.height), least)
        width, height = frame.width, frame.height
        return replace(self, scenes=[scene], width=width, height=height, plot_widths=[width])


def letters(n_tiles: int) -> list[str]:
    if not 1 <= n_tiles <= len(ascii_lowercase):
        raise InputError(f"A figure holds from 1 to {len(ascii_lowercase)} views, not {n_tiles}.")
    return list(ascii_lowercase[:n_tiles]) if n_tiles > 1 else [""]


def arrange(tiles: Sequence[Tile], paper: Paper, caption: str = "") -> Sheet:
    return arranged(tiles, paper, lambda _: caption).sheet


def arranged(tiles: Sequence[Tile], paper: Paper, captioner: Captioner) -> Arranged:
    """Draw each tile at the size that it will have, so that its view chooses labels that fit."""
    letters(len(tiles))
    screens = [tile.screen for tile in tiles if tile.screen]
    if not paper.sized and len(screens) == len(tiles):
        columns = as_on_screen([width for width, _ in screens])
        page = _Page(tiles, paper, captioner, columns, SCREEN_POINT)
        return page.drawn(dict(enumerate(screens)))[0]
    millimetres = paper.width or WIDTHS["double" if len(tiles) > 1 else "one-and-a-half"]
    width = millimetres * _PIXELS_PER_MM - 2 * _BORDER
    columns = columns_of(tiles, paper.arrangement, width)
    sizes = best_sizes(tiles, columns, width)
    if min(across for across, _ in sizes.values()) < _NARROWEST_PLOT:
        raise InputError(
            f"{millimetres:g} mm is too narrow for so many views side by side; give it more "
            "width, or another arrangement."
        )
    return _fitted(_Page(tiles, paper, captioner, columns, PRINT_POINT), sizes)


@dataclass(frozen=True, eq=False)
class _Page:
    tiles: Sequence[Tile]
    paper: Paper
    captioner: Captioner
    columns: Columns
    point: float

    def drawn(
        self, sizes: Mapping[int, Sequence[float]], height: float | None = None
    ) -> tuple[Arranged, list[float]]:
        """The figure, and how high it would be if each column alone decided."""
        asked = self.paper.dpi * self.point / 72
        largest = max(width * tall for width, tall in sizes.values())
        density = max(min(asked, (_MOST_IMAGE_PIXELS / largest) ** 0.5), 1.0)
        lettered = enumerate(zip(self.tiles, letters(len(sizes)), strict=True))
        cells = [self._cell(*each, density, *sizes[number]) for number, each in lettered]
        caption = self.captioner([cell.scenes for cell in cells])
        own, shared = shared_keys([cell.keys for cell in cells])
        cells = [replace(cell, keys=keys) for cell, keys in zip(cells, own, strict=True)]
        if self.point == SCREEN_POINT:
            cells = self._without_blanks(cells)
        sheet, depths = self._sheet(cells, shared, caption, height)
        is_coarser = density < asked and sheet.has_images
        note = f"At this size, images inside the figure have {density * 72 / self.point:,.0f} ppi."
        return Arranged(sheet, caption, (note,) * is_coarser), depths

    def _cell(self, tile: Tile, letter: str, density: float, width: float, height: float) -> _Cell:
        used = width if self.point == SCREEN_POINT else min(width, tile.widest * height)
        widths = [share * used for share in tile.shares]
        frames = [Frame(each, height, density=density) for each in widths]
        scenes = [view(frame) for view, frame in zip(tile.views, frames, strict=True)]
        scenes = list(map(with_shapes, scenes)) if self.paper.greyscale else scenes
        title, headline = (scenes[0].title, scenes[0].headline) if self.paper.titles else ("", "")
        keys = tuple(dict.fromkeys(key for scene in scenes for key in scene.legend))
        return _Cell(tile, letter, title, headline, scenes, width, height, widths, keys)

    def _without_blanks(self, cells: list[_Cell]) -> list[_Cell]:
        """A plot that has a column to itself stays as tall as the column beside it."""
        beside = [[cells[number].depth for number in row] for row in self.columns[-1]]
        tall = sum(max(row) + GAP for row in beside) - GAP if len(self.columns) > 1 else 0.0
        return [
            cell.cropped(tall - cell.depth + cell.height if number == 0 else 0.0)
            if cell.tile.crops
            else cell
            for number, cell in enumerate(cells)
        ]

    def _sheet(
        self, cells: list[_Cell], shared: tuple[Key, ...], caption: str, height: float | None
    ) -> tuple[Sheet, list[float]]:
        spans = [
            max(sum(cells[number].width + GAP for number in row) for row in rows)
            for rows in self.columns
        ]
        width, start = sum(spans) - GAP, _BORDER
        title, depth = lettering.title(self.paper.title, _BORDER, _BORDER, width)
        insets: list[Inset] = []
        annotations, bottoms = [("figure", title)], []
        for rows, span in zip(self.columns, spans, strict=True):
            lowest = _BORDER + depth - GAP
            for row in ([cells[number] for number in each] for each in rows):
                left, top = start, lowest + GAP
                below = top + max(cell.heading()[1] for cell in row)
                for cell in row:
                    plots, layers = _plots(cell, left, below)
                    keys, deep = cell.legend(left, below + cell.height)
                    insets += plots
                    annotations.append(
                        (cell.tile.name, [*cell.heading(left, top)[0], *layers, *keys])
                    )
                    lowest, left = max(lowest, below + cell.height + deep), left + cell.width + GAP
            bottoms.append(lowest)
            start += span
        bottom = max(bottoms) + 6 * bool(shared)
        keys, depth = legend(shared, _BORDER, bottom, width)
        annotations.append(("shared", keys))
        bottom += depth
        if caption and self.paper.captioned:
            lines, depth = lettering.paragraph("text", caption, _BORDER, bottom + 10, width)
            annotations.append(("caption", lines))
            bottom += 10 + depth
        whole = Box(0, 0, width + 2 * _BORDER, height or bottom + _BORDER)
        x, y = Axis(0, whole.width), Axis(whole.height, 0)
        behind = [
            Inset(name, whole, x, y, each, clipped=False) for name, each in annotations if each
        ]
        depths = [bottom + _BORDER - max(bottoms) + lowest for lowest in bottoms]
        return Sheet(whole.width, whole.height, self.point, (*behind, *insets)), depths


def _fitted(page: _Page, sizes: dict[int, list[float]]) -> Arranged:
    """At the height asked for; or else at the best, unless that is more than a page's.

    Legends and the caption change with the plots' sizes, so this takes a few rounds.
    """
    asked = page.paper.height and page.paper.height * _PIXELS_PER_MM
    # Images at full resolution are slow, so they wait for the last round.
    draft = replace(page, paper=replace(page.paper, dpi=min(page.paper.dpi, 120)))
    made, depths = draft.drawn(sizes, asked)
    wanted = asked or min(max(depths), PAGE_HEIGHT * _PIXELS_PER_MM)
    for _ in range(5):
        if all(-0.01 < wanted - depth < 3 for depth in depths):
            break
        before = {number: list(size) for number, size in sizes.items()}
        for rows, depth in zip(page.columns, depths, strict=True):
            _share(wanted - depth - 0.5, rows, sizes, page.tiles, bool(asked))
        if sizes == before:
            break
        made, depths = draft.drawn(sizes, asked)
    if asked and max(depths) > asked + _BORDER:
        raise InputError(
            f"{page.paper.height:g} mm is too low for this figure; give it more height."
        )
    if made.sheet.has_images:
        made = page.drawn(sizes, asked)[0]
    tall = made.sheet.millimetres[1]
    if asked or tall < PAGE_HEIGHT + 0.5:
        return made
    note = (
        f"This figure needs {tall:.0f} mm, more than a page's {PAGE_HEIGHT:g}. Give it more width "
        "or fewer views, or leave the caption off."
    )
    return replace(made, notes=(*made.notes, note))


def _share(
    spare: float,
    rows: list[list[int]],
    sizes: dict[int, list[float]],
    tiles: Sequence[Tile],
    is_asked: bool,
) -> None:
    """Give the spare height to the rows of a column, or take what is lacking from them."""
    heights = np.array([max(sizes[number][1] for number in row) for row in rows])
    if spare >= 0:
        heights *= 1 + spare / heights.sum()
    else:
        room = np.maximum(heights - (_LOWEST_PLOT if is_asked else _LOWEST_UNASKED), 0)
        leading = np.array([any(tiles[number].leads for number in row) for row in rows])
        eased = room * np.where(leading, 0.6, 1.0)
        taken = -spare * eased / (eased.sum() or 1)
        heights -= taken if (taken <= room).all() else room * min(-spare / (room.sum() or 1), 1)
    for row, height in zip(rows, heights.tolist(), strict=True):
        for number in row:
            is_free = spare >= 0 or is_asked
            sizes[number][1] = height if is_free else min(sizes[number][1], height)


def _plots(cell: _Cell, left: float, top: float) -> tuple[list[Inset], list[Layer]]:
    """A cell's marks, and its axes and messages."""
    room = np.array([margins(scene) for scene in cell.scenes])
    room[:, 2:] = room[:, 2:].max(axis=0)
    insets: list[Inset] = []
    annotations: list[Layer] = []
    left += (cell.width - sum(cell.plot_widths)) / 2
    for position, (scene, width) in enumerate(zip(cell.scenes, cell.plot_widths, strict=True)):
        box, prefix = Box(left, top, width, cell.height).within(room[position]), "side " * position
        marks = [replace(layer, name=prefix + layer.name) for layer in scene.layers]
        insets.append(Inset(cell.tile.name, box, scene.x, scene.y, marks))
        middle = top + cell.height / 2 - lettering.LINE
        message = lettering.paragraph("message", scene.message, left + 9, middle, width - 18, True)
        around = [*axis_layers(scene, box), *message[0]]
        annotations += [replace(layer, name=prefix + layer.name) for layer in around]
        left += width
    return insets, annotations
