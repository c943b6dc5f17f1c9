"""The colours and sizes of a network that is saved with its groups and no style."""

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...datasets.writers.drawing import Styling
from .colours import THEMES, Colouring
from .scene import Coded


def plain_look(network: Network, partition: Partition) -> Styling:
    """Nodes coloured by group and sized by degree."""
    sizes = 0.55 + 1.05 * np.sqrt(network.degree / max(network.degree.max(initial=0), 1))
    typical = np.median(sizes) if len(sizes) else 1.0
    return tinted_look(network, Colouring.plain(partition.labels).of_nodes(), sizes / typical)


def tinted_look(
    network: Network, fill: Coded, sizes: Floats, edges: Coded | None = None
) -> Styling:
    """Without `edges`, an edge has the colour that its ends share. A negative one is always red."""
    if edges is None:
        first, second = fill.codes[network.source], fill.codes[network.target]
        edges = Coded(first * (first == second), ("grey", *fill.palette[1:]))
    codes = np.where(network.weight < 0, len(edges.palette), edges.codes)
    return Styling(on_paper(fill), sizes, on_paper(Coded(codes, (*edges.palette, "alert"))))


def on_paper(colours: Coded) -> list[str]:
    """Each mark's colour as "#rrggbb", in the light theme."""
    palette = [THEMES["light"].get(colour, colour) for colour in colours.palette]
    return list(map(palette.__getitem__, colours.codes.tolist()))
