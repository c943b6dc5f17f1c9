"""Networks too large for one mark an element, drawn as images.

Datashader does not serve here: it compiles its kernels anew in every process, which takes seconds
(https://github.com/holoviz/datashader/issues/1318), and gives all of a layer's points one size.
"""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Array, Floats, Ints
from ....algorithms.kernels import kernel
from ...model.colours import THEMES, heat_pixels, rgb
from ...model.scene import Raster, Segments
from .bundles import are_between, as_controls, between_style, bundled
from .nodes import NodeStyle
from .viewport import Viewport

_MOST_TRACED = 120_000


def edge_image(node_style: NodeStyle, sign: int = 1) -> Raster:
    """The density of the edges of one sign in view, from an even sample if there are very many."""
    simple, viewport = node_style.snapshot.network.undirected, node_style.viewport
    edges = node_style.edges_in_view
    if simple.signed:
        edges = edges[sign * simple.weight[edges] > 0]
    stride = len(edges) // _MOST_TRACED + 1
    edges, shape = edges[::stride], _shape(node_style)
    density = np.zeros(shape, dtype=np.float32)
    first, second = simple.source[edges], simple.target[edges]
    stretch, treatment = shape[::-1] / viewport.size, between_style(node_style.snapshot)
    apart = are_between(node_style.snapshot, first, second) & (treatment != "straight")
    ends = node_style.positions[np.r_[first[~apart], second[~apart]]]
    _trace(density, viewport.pixels(ends) * stretch, *np.arange(len(ends)).reshape(2, -1))
    shares = 0.7 * np.log1p(density) / np.log1p(max(float(np.percentile(density, 99.5)), 6))
    if apart.any():
        density[:] = 0
        paths = _paths_between(node_style, first[apart], second[apart])
        starts = np.arange(paths.size // 2).reshape(len(paths), -1)[:, :-1].ravel()
        _trace(density, viewport.pixels(paths.reshape(-1, 2)) * stretch, starts, starts + 1)
        darkest = 0.6 if treatment == "bundled" else 0.25
        pale = (
            darkest * np.minimum(density / max(float(np.percentile(density, 99.7)), 8), 1) ** 0.75
        )
        shares = np.maximum(shares, pale)
    name, colour = ("edge image", "edge") if sign > 0 else ("negative image", "alert")
    image = _image(name, heat_pixels(shares, THEMES["light"][colour]), viewport)
    ties = "edge" if not simple.signed else "positive tie" if sign > 0 else "negative tie"
    sample = f" One {ties} in {stride:,} is drawn." if stride > 1 else ""
    paler = "bundled and paler" if treatment == "bundled" else "paler"
    sample += f" Edges between groups are {paler}." if apart.any() else ""
    return replace(image, says=f"Edges are darker where more of them cross.{sample}")


def _paths_between(node_style: NodeStyle, first: Ints, second: Ints) -> Floats:
    (x0, y0), (x1, y1) = node_style.positions[first].T, node_style.positions[second].T
    lines = Segments("", x0, y0, x1, y1)
    if between_style(node_style.snapshot) != "bundled":
        return lines.paths()
    return replace(lines, controls=as_controls(bundled(node_style, first, second))).paths(12)


def node_image(node_style: NodeStyle, nodes: Ints, name: str = "node image") -> Raster:
    """A dot for each node, the largest on top: two pixels square on screen, to size in print."""
    viewport, shape, fill = node_style.viewport, _shape(node_style), node_style.fill.compact()
    # A pixel's four bytes are one word, with its opacity in the highest.
    palette = np.array([rgb(THEMES["light"].get(colour, colour)) for colour in fill.palette])
    words = (palette @ [1, 2**8, 2**16]).astype(np.uint32)
    dots = words[fill.codes] | (255 * node_style.alpha).astype(np.uint32) << 24
    image, largest = np.zeros(shape, dtype="<u4"), np.zeros(shape, dtype=np.float32)
    corner, scale = viewport.at(np.zeros(2)), shape[::-1] / viewport.size / viewport.unit
    places, density = (node_style.positions, corner, scale), float(node_style.frame.density)
    _stamp(image, largest, nodes, dots, node_style.sizes, *places, density)
    return _image(name, image.view(np.uint8).reshape(*shape, 4), viewport, front=True)


def _shape(node_style: NodeStyle) -> tuple[int, int]:
    """Rows and columns: one a pixel on screen, and in print no fewer than the resolution asks."""
    density, size = node_style.frame.density, node_style.viewport.size
    width, height = (np.ceil(size * density) if density > 1 else size).astype(np.int64).tolist()
    return height, width


def _image(name: str, pixels: np.ndarray, viewport: Viewport, front: bool = False) -> Raster:
    x, y = viewport.axes
    return Raster(name, pixels, (x.start, x.end), (y.start, y.end), front=front)


@kernel
def _stamp(
    image: Array,
    largest: Array,
    nodes: Ints,
    dots: Array,
    sizes: Floats,
    positions: Floats,
    corner: Floats,
    scale: Floats,
    density: float,
) -> None:
    """Give each pixel the colour of the largest node that covers it, and of equals the last."""
    height, width = image.shape
    for node in nodes:
        x = (positions[node, 0] - corner[0]) * scale[0]
        y = (positions[node, 1] - corner[1]) * scale[1]
        size, radius = np.float32(sizes[node]), max(sizes[node] * density / 2, 0.75)
        if density <= 1:
            x, y, radius = np.floor(x) + 1, np.floor(y) + 1, 1.0
        for row in range(max(int(y - radius), 0), min(int(y + radius) + 1, height)):
            for column in range(max(int(x - radius), 0), min(int(x + radius) + 1, width)):
                is_inside = (column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2 <= radius**2
                if is_inside and size >= largest[row, column]:
                    image[row, column], largest[row, column] = dots[node], size


@kernel
def _trace(density: Array, pixels: Floats, source: Ints, target: Ints) -> None:
    """Walk each edge from an end in view, a pixel at a time, until it ends or leaves the view."""
    height, width = density.shape
    for edge in range(len(source)):
        start, end = source[edge], target[edge]
        if not (0 <= pixels[start, 0] < width and 0 <= pixels[start, 1] < height):
            start, end = end, start
        x, y = pixels[start, 0], pixels[start, 1]
        dx, dy = pixels[end, 0] - x, pixels[end, 1] - y
        steps = max(abs(dx), abs(dy), 1.0)
        for _ in range(int(steps)):
            if not (0 <= x < width and 0 <= y < height):
                break
            density[int(y), int(x)] += 1
            x, y = x + dx / steps, y + dy / steps
