"""The mixing matrix, fitted to its frame and linked to the edges."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.mixing.mixing import Ends, Mixing
from ....algorithms.network import Network
from ....algorithms.phrases import count, shortened
from ....layouts.text_widths import text_widths
from ...model.scene import (
    Axis,
    Boxes,
    Coded,
    Focus,
    Frame,
    Layer,
    Lazy,
    Scene,
)
from ...model.settings import GROUPS
from ...pipeline.mixing import MixingPanel
from ..keys import group_number, keys_of
from ..linking import edges_in_focus, ends_of
from ..shortening import shortened_apart
from .cells import cell_boxes, cell_layers, total_room
from .folding import Folded, fold

_Drawer = Callable[[Folded, str, bool, tuple[float, float]], list[Layer]]
_HELP = {
    "fractions": "Each cell is the share of all edge ends that join its row's type to its "
    "column's. The totals stand outside the matrix.",
    "counts": "Each cell counts the edges (or their weight) from its row's type to its column's. "
    "An undirected edge counts from both ends.",
    "expected": "Each cell is the observed weight over that expected by chance: blue is more "
    "than chance, orange is less.",
}
_TOTAL = "Total"
R_MEANING = (
    "r is 1 if like joins only like, 0 if types do not matter, and negative if opposites "
    "attract; ± is its jackknife error."
)


@dataclass(frozen=True, eq=False)
class _Cells:
    """Links the heatmap's cells to the network's edges."""

    network: Network
    ties: Ints
    ends: Ends
    folded: Folded

    def edges(self, cell: int) -> Ints:
        row, column = (self.folded.row_of == each for each in divmod(cell, len(self.folded.names)))
        first, second = self.ends.first, self.ends.second
        inside = row.take(first) & column.take(second)
        if not self.ends.directed:
            inside |= column.take(first) & row.take(second)
        return self.ties.compress(inside)

    def nodes(self, cell: int) -> Ints:
        return ends_of(self.network, self.edges(cell))

    def lit(self, focus: Focus) -> Ints:
        chosen = edges_in_focus(self.network, focus).take(self.ties)
        row_of, is_lit = self.folded.row_of, np.zeros(self.folded.counts.shape, dtype=bool)
        is_lit[row_of[self.ends.first[chosen]], row_of[self.ends.second[chosen]]] = True
        return np.flatnonzero(is_lit if self.ends.directed else is_lit | is_lit.T)


def heatmap_scene(
    panel: MixingPanel, network: Network, cells: str, frame: Frame, draw: _Drawer | None = None
) -> Scene:
    """`draw` stands in for `cell_layers`; its first layer has a mark for each cell."""
    mixing, scale = panel.mixing, frame.scale
    folded = _fitted(panel, frame)
    k, names = len(folded.names), _axis_names(panel, folded, _letters(frame))
    longest = float(text_widths(names, 11 * scale).max())
    directed, by = mixing.ends.directed, shortened(panel.by, 24)
    by = "group" if panel.by == GROUPS else by
    titles = [f"From ({by})", f"To ({by})"] if directed else [by * (mixing.values is not None), ""]
    total = float(text_widths([_TOTAL], 11 * scale)[0])
    left = round(max(longest, total) + 12 + 20 * scale * bool(titles[0]))
    width = (frame.width - left - 4) / (k + 1.5)
    upright = longest > width - 3
    letters = min(int(frame.height / 20 / scale), _letters(frame))
    below = _axis_names(panel, folded, letters) if upright else names
    deepest = max(float(text_widths(below, 11 * scale).max()), total)
    bottom = round((deepest + 12 if upright else 22 * scale) + 20 * scale * directed)
    height = (frame.height - bottom - 4) / (k + 1.5)

    layers = (draw or cell_layers)(
        folded, cells, mixing.ends.directed, (width / scale, height / scale)
    )
    chip = (7 / width, 7 / height) if panel.colours else (0.0, 0.0)
    if panel.colours:
        layers.append(_chips(folded, panel.colours, chip))
    highlight = None
    if panel.ties is not None:
        linked = _Cells(network.undirected, panel.ties, mixing.ends, folded)
        members, edges = Lazy(k * k, linked.nodes), Lazy(k * k, linked.edges)
        layers[0] = replace(layers[0], members=members, edges=edges)

        def highlight(focus: Focus) -> list[Layer]:
            row, column = np.divmod(linked.lit(focus), k)
            boxes = cell_boxes("lit cells", column, row)
            return [replace(boxes, alpha=0.0, outline="ink", outline_width=1.5)]

    wide, tall = total_room((width / scale, height / scale))
    has_room = upright or total < (1 + 1.4 * wide) * width - longest - 6
    across: dict[float, str] = dict(enumerate(below))
    down: dict[float, str] = dict(enumerate(names))
    across[k - 0.5 + 0.7 * wide], down[-0.5 - 0.7 * tall] = _TOTAL if has_room else "Σ", _TOTAL
    x = Axis(-0.5 - chip[0], k - 0.5 + 1.2 * wide, titles[1], across, upright)
    y = Axis(k - 0.5 + chip[1], -0.5 - 1.2 * tall, titles[0], down)
    if mixing.values is not None:
        y = Axis(y.end, k - 0.5, titles[0], down)
    return Scene(
        "Mixing",
        x,
        y,
        tuple(layers),
        str(mixing),
        f"{_HELP[cells]} {R_MEANING}",
        keys_of(layers),
        margins=(left, 4, bottom, 4),
        highlight=highlight,
        caption=" ".join(_sentences(mixing, folded)),
    )


def _fitted(panel: MixingPanel, frame: Frame) -> Folded:
    """As many types as have a line each, in the room that their names leave."""
    mixing, scale = panel.mixing, frame.scale
    most = min(frame.width - 75 * scale, frame.height - 50 * scale) / (12.5 * scale)
    folded = fold(mixing, int(np.clip(most, 6, 40)))
    longest = float(text_widths(_axis_names(panel, folded, _letters(frame)), 11 * scale).max())
    room = min(frame.width - longest, frame.height - min(longest, 0.3 * frame.height))
    lines = (room - 16 - 20 * scale * mixing.ends.directed) / (11 * scale) - 1.5
    return folded if lines >= len(folded.names) else fold(mixing, max(int(lines), 6))


def _axis_names(panel: MixingPanel, folded: Folded, most: int) -> list[str]:
    """An axis has room for a group's number and for a bin's lower end; the tooltip has the rest."""
    is_binned = panel.mixing.values is not None
    names = [x.partition("–")[0] if is_binned else group_number(x) for x in folded.names]
    if panel.by == GROUPS:
        # As assets/cut/matrix.js cuts them.
        return [shortened(name, most) for name in names]
    return shortened_apart(names, most)


def _letters(frame: Frame) -> int:
    return int(np.clip(frame.width / 20 / frame.scale, 7, 32))


def _sentences(mixing: Mixing, folded: Folded) -> Iterator[str]:
    if mixing.ends.directed:
        yield "Edges run from the row to the column."
    if folded.pooled:
        yield f"“Other” pools the {folded.pooled:,} types with the fewest edge ends."
    elif folded.types[0] < 0:
        yield "Values are put into ranges, each named by its least."
    if mixing.values is None and folded.absent:
        yield f"Left out: {count(folded.absent, 'type')} with no edge."


def _chips(folded: Folded, colours: tuple[str, ...], thickness: tuple[float, float]) -> Boxes:
    """Each type's colour, along the left and the bottom."""
    k, (across, down) = len(folded.names), thickness
    start = np.arange(k) - 0.46
    side, floor = np.full(k, -0.5 - across), np.full(k, k - 0.5 + down)
    return Boxes(
        "chips",
        np.r_[side, start],
        np.r_[side + 0.7 * across, start + 0.92],
        np.r_[start, floor - 0.7 * down],
        np.r_[start + 0.92, floor],
        colour=Coded(np.tile(np.arange(k), 2), tuple((*colours, "grey")[t] for t in folded.types)),
    )
