"""An image of millions of pixels in a PNG or SVG file."""

from base64 import b64encode
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from PIL import Image

from ...algorithms.arrays import Floats
from ..model.scene import Raster

LARGE = 1_000_000


class LargeImage(Artist):
    """Fills upright axes, scaled as bytes. `imshow` would make several copies in floats."""

    def __init__(self, layer: Raster, **properties: Any) -> None:
        super().__init__()
        self._layer = layer
        self.update(properties)

    def draw(self, renderer: RendererBase) -> None:
        corners = self.get_transform().transform(np.column_stack([self._layer.x, self._layer.y]))
        if hasattr(renderer, "writer"):
            self._write_svg(renderer, corners)
            return
        (left, bottom), (right, top) = np.rint(corners).astype(np.int64).tolist()
        size = max(right - left, 1), max(top - bottom, 1)
        image = Image.fromarray(self._layer.pixels).resize(size, Image.Resampling.NEAREST)
        renderer.draw_image(renderer.new_gc(), left, bottom, np.array(image))

    def _write_svg(self, renderer: Any, corners: Floats) -> None:
        """Matplotlib would pack the pixels harder, which gains little and takes twice as long."""
        stream = BytesIO()
        Image.fromarray(self._layer.pixels[::-1]).save(stream, "png", compress_level=2)
        (left, bottom), (right, top) = corners.tolist()
        box = {"x": left, "y": renderer.height - top, "width": right - left, "height": top - bottom}
        renderer.writer.element(
            "image",
            attrib={"xlink:href": f"data:image/png;base64,{b64encode(stream.getvalue()).decode()}"},
            id=self.get_gid(),
            preserveAspectRatio="none",
            style="image-rendering:crisp-edges;image-rendering:pixelated",
            **{name: f"{length:.4f}" for name, length in box.items()},
        )
