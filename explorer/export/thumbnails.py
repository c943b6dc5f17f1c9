"""Redraw the gallery's thumbnails: python -m coterie.explorer.export.thumbnails."""

import io

from PIL import Image

from ...datasets.gallery import GALLERY
from ...datasets.writers.atomic import write_atomically
from ..model.colours import THEMES
from ..model.openings import opening
from ..model.scene import Frame, Labels
from ..pipeline.pipeline import Pipeline
from ..render.matplotlib_painter import paint_sheet
from ..render.sheet import Box, Inset, Sheet
from ..views.network.view import network_scene

SIZE = (400, 300)
"""Width and height in pixels."""

_DRAWN = Frame(560, 420)
"""The size of a card, so that nodes and edges keep the proportions that they have in the app."""


def draw_thumbnail(name: str, theme: str) -> bytes:
    """A PNG of the entry's opening, without its labels or the turn that fits it to a tall card."""
    settings = opening(name).but(rotate=0.0, labels="none", group_labels=False)
    scene = network_scene(Pipeline().run(settings), _DRAWN)
    layers = [layer for layer in scene.layers if not isinstance(layer, Labels)]
    inset = Inset("network", Box(0, 0, _DRAWN.width, _DRAWN.height), scene.x, scene.y, layers)
    painted = paint_sheet(Sheet(_DRAWN.width, _DRAWN.height, 1, (inset,)), "png", 144, False, theme)
    picture = Image.open(io.BytesIO(painted)).convert("RGB").resize(SIZE, Image.Resampling.BOX)
    stream = io.BytesIO()
    picture.quantize(128, Image.Quantize.MAXCOVERAGE, kmeans=2).save(stream, "png", optimize=True)
    return stream.getvalue()


if __name__ == "__main__":
    for entry in GALLERY.values():
        for each in THEMES:
            write_atomically(entry.thumbnail_path(each), draw_thumbnail(entry.name, each))
