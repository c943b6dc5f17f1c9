"""What a method's answer is judged by when it is set against chance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import scipy

from .partition import Partition
from .result import Result


@dataclass(frozen=True)
class Criterion:
    """The quantity that a method strives for. Higher is better."""

    title: str
    """Its name on an axis."""
    name: str
    """Its name before "= 0.4" in a sentence."""
    score: Callable[[Result, Partition], float]
    """Given the result and the cut of it, on a network that has an edge."""
    uses_weights: bool = True
    seeks_communities: bool = True
    """Whether only ties inside groups raise it, and not any pattern of ties between them."""
    shortcut: Mapping[str, int] = field(default_factory=dict)
    """Options with which the method reaches the same score sooner."""


def gain_over_flat(log_likelihood: float, n_nodes: int, n_edges: int) -> float:
    """A model's log-likelihood, less that of one probability for every pair of nodes."""
    pairs = n_nodes * (n_nodes - 1) / 2
    entropy = scipy.special.entr(n_edges / pairs) + scipy.special.entr(1 - n_edges / pairs)
    return float(log_likelihood + pairs * entropy)


MODULARITY = Criterion("Modularity Q", "Q", lambda result, partition: partition.modularity or 0.0)
