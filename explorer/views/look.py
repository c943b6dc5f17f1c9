"""The colours and sizes of the network on screen, for other programs."""

import numpy as np

from ...datasets.writers.drawing import Styling
from ..model.colours import Colouring, shade
from ..model.look import tinted_look
from ..model.scene import Coded, Frame
from ..model.settings import GROUPS
from ..pipeline.mixing import tie_of_arc
from ..pipeline.snapshot import Snapshot
from .network.nodes import NodeStyle, shares


def screen_look(snapshot: Snapshot) -> Styling:
    network, style = snapshot.network, snapshot.settings.style
    nodes, by = NodeStyle.of(snapshot, Frame()), snapshot.appearance.edges
    edges = None
    if by is not None:
        ties = by.of_nodes() if isinstance(by, Colouring) else shade(shares(by))
        edges = Coded(ties.codes[tie_of_arc(network)], ties.palette)
    elif style.edge_colour != GROUPS or not isinstance(snapshot.appearance.nodes, Colouring):
        edges = Coded(np.zeros(network.n_edges, dtype=np.int64), ("grey",))
    sizes = style.node_scale * nodes.sizes / np.median(nodes.sizes)
    return tinted_look(network, nodes.fill, sizes, edges)
