"""Find the top level of one network: test it, order its affinities and fit boxes."""

from dataclasses import dataclass
from functools import partial
from math import comb

import numpy as np
import scipy

from ..agglomerative.overlap import topological_overlap
from ..arrays import Floats, Ints
from ..network import Network
from ..nulls.ties import shuffled_ties
from ..progress import Progress
from ..rewiring import rewired
from .boxes import fit_boxes
from .landscape import ROUND, Maxima, co_classification, local_maxima, merge_while_better
from .ordering import annealed_order
from .significance import cohesion, corrected, null_modularities, reshuffled, z_score

FEWEST_NODES = 4
"""A smaller network cannot hold two groups that each have an edge."""


@dataclass(frozen=True)
class AffinityOptions:
    """The options of the method, as they apply to one group."""

    affinity: str
    climbs: int
    rewirings: int
    z: float
    upward: bool

    @property
    def rounds(self) -> int:
        return -(-self.climbs // ROUND)


@dataclass(frozen=True, eq=False)
class Division:
    labels: Ints
    """All 0 where there is no structure."""
    z: float
    ordered: tuple[Floats, Ints] | None
    """The affinities and their annealed order, if they were needed or asked for."""


def divide(
    network: Network,
    search: AffinityOptions,
    rng: np.random.Generator,
    progress: Progress,
    shown: bool,
) -> Division:
    """The coarsest significant groups. If `shown`, affinities are found even without any."""
    maxima = local_maxima(network, search.rounds, rng, progress)
    rewire = partial(shuffled_ties if network.weighted else rewired, network)
    null = null_modularities(rewire, search.rewirings, rng, progress.part(0.1, 0.6))
    z = z_score(maxima.modularity, null)
    labels = np.zeros(network.n_nodes, dtype=np.int64)
    if z < search.z and not shown:
        return Division(labels, z, None)
    affinity = _affinity(network, maxima, search, progress)
    order = annealed_order(affinity, rng, progress.part(0.6, 0.95))
    if z >= search.z:
        labels = _boxes(network, affinity, order, progress)
        if search.upward:
            labels = _look_upward(network, labels, search, rng, progress.quiet())
    return Division(labels, z, (affinity, order) if shown else None)


def _affinity(
    network: Network, maxima: Maxima, search: AffinityOptions, progress: Progress
) -> Floats:
    if search.affinity == "overlap":
        return topological_overlap(network)
    affinity = co_classification(maxima, progress)
    # A node with no edge stays in whatever group it starts in, which says nothing about it.
    alone = np.flatnonzero(network.degree == 0)
    affinity[alone] = affinity[:, alone] = 0.0
    affinity[alone, alone] = 1.0
    return affinity


def _boxes(network: Network, affinity: Floats, order: Ints, progress: Progress) -> Ints:
    """Each node's box, numbered from 0. A node with no edge has one to itself.

    No maximum of modularity leaves a linked node alone, so one that falls between boxes joins
    the box for which it has the most affinity.
    """
    linked = order[network.degree[order] > 0]
    sizes = np.diff(fit_boxes(affinity[np.ix_(linked, linked)], progress))
    labels = np.zeros(network.n_nodes, dtype=np.int64)
    if (sizes > 1).sum() < 2:
        return labels
    boxes = np.repeat(np.arange(len(sizes)), sizes)
    labels[:] = len(sizes) + np.arange(network.n_nodes)
    labels[linked] = boxes
    stray = linked[sizes[boxes] == 1]
    averages = scipy.sparse.csr_array(
        ((sizes[boxes] > 1) / sizes[boxes], (linked, boxes)), (len(order), len(sizes))
    )
    pull = affinity[stray] @ averages
    labels[stray] = np.where(pull.any(axis=1), pull.argmax(axis=1), labels[stray])
    return np.unique(labels, return_inverse=True)[1]


def _look_upward(
    network: Network,
    labels: Ints,
    search: AffinityOptions,
    rng: np.random.Generator,
    progress: Progress,
) -> Ints:
    """The coarsest significant level at or above these boxes.

    Least squares picks the level of greatest contrast, which need not be the top. It may also
    break up a group or two of that level; their pieces are rejoined first, or they would pass
    for a level of their own.
    """
    any_pair = corrected(search.z, comb(int(labels.max()) + 1, 2))
    labels = _cohesive(network, labels, merge_while_better(network, labels), any_pair)
    while (proposed := _gathered(network, labels, search, rng, progress)).any():
        coarser = _cohesive(network, labels, proposed, search.z)
        if coarser.max() == labels.max():
            break
        labels = coarser
    return labels


def _cohesive(network: Network, boxes: Ints, proposed: Ints, needed: float) -> Ints:
    """The proposed groups whose boxes significantly prefer each other, and the other boxes.

    Modularity alone also joins boxes that are merely small, or left over.
    """
    kept = cohesion(network, boxes, proposed)[proposed] >= needed
    return np.unique(np.where(kept, -1 - proposed, boxes), return_inverse=True)[1]


def _gathered(
    network: Network,
    labels: Ints,
    search: AffinityOptions,
    rng: np.random.Generator,
    progress: Progress,
) -> Ints:
    """The groups of the network of boxes; all 0 unless it beats reshufflings of its edges."""
    between = network.keep_edges(labels[network.source] != labels[network.target])
    edges = labels[between.source], labels[between.target], between.weight
    boxes = Network.from_pairs([], range(labels.max() + 1)).with_edges(*edges)
    if np.count_nonzero(boxes.degree) < FEWEST_NODES:
        return np.zeros_like(labels)
    maxima = local_maxima(boxes, search.rounds, rng, progress)
    null = null_modularities(
        partial(reshuffled, boxes, *edges), 2 * search.rewirings, rng, progress
    )
    # With few boxes the null is far from normal: mostly 0, with a long tail.
    if z_score(maxima.modularity, null) < search.z or maxima.modularity.mean() <= null.max():
        return np.zeros_like(labels)
    affinity = co_classification(maxima, progress)
    return _boxes(boxes, affinity, annealed_order(affinity, rng, progress), progress)[labels]
