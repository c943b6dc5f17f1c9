"""A sweep of one setting, or a step-through, as a GIF for slides."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PIL import Image

from ...algorithms.errors import InputError
from ...algorithms.progress import SILENT, Progress
from ..model.scene import Frame, Key, Scene
from ..model.settings import Settings
from ..pipeline.pipeline import Pipeline
from .arrangement import arrange
from .export import Export
from .grid import Tile, View
from .paper import Paper
from .sheet import render
from .sweeps import Sweep

_LAST_HELD = 3
"""The last frame stays this many times as long, so that a loop has a clear end."""


@dataclass(frozen=True)
class Slide:
    """A picture of 16 by 9."""

    pixels: int = 1280
    """Its width."""
    seconds: float = 0.7
    """For each frame."""

    def __post_init__(self) -> None:
        for name, value, low, high in (
            ("width in pixels", self.pixels, 640, 1920),
            ("time for a frame", self.seconds, 0.05, 10),
        ):
            if not low <= value <= high:
                raise InputError(f"The {name} is {value}; it must be from {low} to {high:,}.")

    def paper(self, n_views: int) -> Paper:
        """The more views, the smaller their type."""
        width = 160.0 if n_views == 1 else 200.0 if n_views == 2 else 240.0
        dpi, arrangement = self.pixels * 25.4 / width, "left" if n_views > 1 else "auto"
        return Paper(width, width * 9 / 16, dpi, captioned=True, arrangement=arrangement)


def check_suffix(path: str | Path) -> None:
    if Path(path).suffix.lower() != ".gif":
        raise InputError(f"Cannot save an animation as {path}; end its name in .gif.")


def animation(
    settings: Settings,
    sweep: Sweep,
    views: str | Sequence[str],
    slide: Slide,
    pipeline: Pipeline,
    progress: Progress = SILENT,
) -> tuple[bytes, tuple[str, ...]]:
    """The GIF, and the notes that hold for every one of its frames."""
    wanted = [sweep.at(settings, value) for value in sweep.values]
    figures: list[Export] = []
    for each in wanted:
        progress.report(0.3 * len(figures) / len(wanted), "Working out each frame")
        figures.append(Export.of(each, views, Paper(), None, progress.quiet(), pipeline))
    paper, size = slide.paper(len(figures[0].views)), (slide.pixels, slide.pixels * 9 // 16)
    frames: list[Image.Image] = []
    for value, tiles in zip(sweep.values, _steady([each.tiles() for each in figures]), strict=True):
        progress.report(0.3 + 0.7 * len(frames) / len(wanted), "Drawing each frame")
        drawn = render(arrange(tiles, paper, sweep.label(value)), "png", paper)
        frame = Image.new("RGB", size, "white")
        frame.paste(Image.open(io.BytesIO(drawn)).convert("RGB"))
        frames.append(frame.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE))
    pauses = [round(1000 * slide.seconds)] * len(frames)
    pauses[-1] *= _LAST_HELD
    file = io.BytesIO()
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=pauses, loop=0)
    notes = [figure.snapshot.notes for figure in figures]
    return file.getvalue(), tuple(note for note in notes[0] if all(note in each for each in notes))


def _steady(frames: list[list[Tile]]) -> list[list[Tile]]:
    """Every frame in the first one's arrangement, so that no plot changes its size.

    A legend keeps only the parts that are the same throughout.
    """
    steady: list[list[Tile]] = [[] for _ in frames]
    for tiles in zip(*frames, strict=True):
        legends = [tile.views[0](Frame()).legend for tile in tiles]
        changing = {key.heading for key in set().union(*legends) - _shared(legends)}
        for frame, tile in zip(steady, tiles, strict=True):
            views = tuple(partial(_without_keys, view, changing) for view in tile.views)
            frame.append(replace(tile, views=views, aspect=tiles[0].aspect))
    return steady


def _shared(legends: Sequence[tuple[Key, ...]]) -> set[Key]:
    return set(legends[0]).intersection(*legends)


def _without_keys(view: View, headings: set[str], frame: Frame) -> Scene:
    scene = view(frame)
    return replace(scene, legend=tuple(key for key in scene.legend if key.heading not in headings))
