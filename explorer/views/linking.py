"""From marks to the nodes and edges that they stand for, and back."""

import numpy as np

from ...algorithms.arrays import Bools, Ints
from ...algorithms.network import Network
from ..model.scene import Focus


def edges_in_focus(simple: Network, focus: Focus) -> Bools:
    """Those that the focus names; or else all of a lone node's, or those among several nodes."""
    if focus.edges is not None:
        return focus.edges
    first, second = focus.nodes.take(simple.source), focus.nodes.take(simple.target)
    return first | second if np.count_nonzero(focus.nodes) == 1 else first & second


def ends_of(simple: Network, edges: Ints) -> Ints:
    """The nodes that these edges touch."""
    touched = np.zeros(simple.n_nodes, dtype=bool)
    touched[simple.source[edges]] = touched[simple.target[edges]] = True
    return np.flatnonzero(touched)
