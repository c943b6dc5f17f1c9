"""The Gaussian field over a structure: how likely features are that vary smoothly along it.

Each entity hangs from its node by a link of its own. With weights 1 / length, the precision of
all entities and nodes is the graph's Laplacian plus 1 / σ² on the entities' diagonal, and Σ is
the entities' block of its inverse. For m features whose covariance is C = R Rᵀ,

    log P(D | S) = -(m / 2) (n log 2π + log |Σ| + tr(Σ⁻¹ C)).

Kernels take `root`, which is R, and `weights`: the entities', then the links', then 1 / σ².
They work on two sparse matrices over the nodes alone: the precision of the nodes given the
entities, and that of the nodes with the entities unknown.
"""

import math

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..kernels import fast_kernel
from .elimination import Factor, factorise, invert, solve, sweep_in


@fast_kernel
def _factors(
    root: Floats, cluster: Ints, links: Ints, size: int, weights: Floats
) -> tuple[Factor, Factor, Floats]:
    """The two precisions, factorised, and each node's weighted sum of its entities' rows."""
    n = len(cluster)
    given, unknown, sums = np.zeros(size), np.zeros(size), np.zeros((size, n))
    for entity in range(n):
        node, weight = cluster[entity], weights[entity]
        given[node] += weight
        unknown[node] += weight * weights[-1] / (weight + weights[-1])
        for column in range(n):
            sums[node, column] += weight * root[entity, column]
    return factorise(links, weights[n:], given), factorise(links, weights[n:], unknown), sums


@fast_kernel
def log_likelihood(root: Floats, cluster: Ints, links: Ints, size: int, weights: Floats) -> float:
    """The log likelihood of one feature. Cost: O(entities × (entities + links))."""
    given, unknown, sums = _factors(root, cluster, links, size, weights)
    total = sweep_in(given, sums)
    for entity in range(len(cluster)):
        precision, variance = weights[entity] + weights[-1], 0.0
        for column in range(len(cluster)):
            variance += root[entity, column] * root[entity, column]
        total += math.log(precision / (2 * math.pi)) - precision * variance
    for node in range(size):
        total += math.log(unknown[4][node] / given[4][node])
    return total / 2


@fast_kernel
def screen(
    root: Floats, clusters: Ints, origins: Ints, links: Ints, old: Floats, inherited: Floats
) -> Floats:
    """`log_likelihood` of each proposal, whose links take their weights from `inherited`."""
    n, n_links = clusters.shape[1], links.shape[1]
    scores, weights = np.empty(len(clusters)), np.empty(n + n_links + 1)
    for entity in range(n):
        weights[entity] = old[entity]
    weights[-1] = old[-1]
    for proposal in range(len(clusters)):
        own, origin = links[proposal % len(links)], origins[proposal]
        for link in range(n_links):
            weights[n + link] = inherited[origin[own[link, 0]], origin[own[link, 1]]]
        scores[proposal] = log_likelihood(root, clusters[proposal], own, len(origin), weights)
    return scores


@fast_kernel
def node_moments(
    root: Floats, cluster: Ints, links: Ints, size: int, weights: Floats
) -> tuple[Floats, Floats, Floats]:
    """The nodes' means and covariance given the entities, and their covariance beforehand."""
    given, unknown, sums = _factors(root, cluster, links, size, weights)
    return solve(given, sums), invert(given), invert(unknown)


@fast_kernel
def reassign(
    root: Floats,
    cluster: Ints,
    moments: tuple[Floats, Floats, Floats],
    weights: Floats,
    assignable: Bools,
    columns: int,
    noise: Floats,
) -> None:
    """Move each entity in turn to the node where it, plus `noise[entity]`, scores best.

    Lifting an entity out and putting it back are rank-one updates of `moments`, so trying it at
    every node costs O(nodes × (nodes + entities)). No row or column is left empty.
    """
    means, given, unknown = moments
    for entity in range(len(cluster)):
        if not can_leave(cluster, entity, columns):
            continue
        weight, row = weights[entity], root[entity]
        leak = weight * weights[-1] / (weight + weights[-1])
        _attach(moments, row, cluster[entity], -weight, -leak)
        best = -math.inf
        for node in range(len(given)):
            if assignable[node]:
                miss = 0.0
                for column in range(len(row)):
                    miss += (row[column] - means[node, column]) ** 2
                spread = 1 / weight + given[node, node]
                gain = math.log((1 / leak + unknown[node, node]) / spread) - miss / spread
                if gain / 2 + noise[entity, node] > best:
                    best, cluster[entity] = gain / 2 + noise[entity, node], node
        _attach(moments, row, cluster[entity], weight, leak)


@fast_kernel
def can_leave(cluster: Ints, entity: int, columns: int) -> bool:
    """Whether both the row and the column of an entity hold another entity."""
    start = cluster[entity] - cluster[entity] % columns
    in_row = in_column = False
    for other in range(len(cluster)):
        if other != entity:
            in_row |= start <= cluster[other] < start + columns
            in_column |= (cluster[other] - cluster[entity]) % columns == 0
            if in_row and in_column:
                return True
    return False


@fast_kernel
def _attach(
    moments: tuple[Floats, Floats, Floats], row: Floats, node: int, weight: float, leak: float
) -> None:
    means, given, unknown = moments
    miss = np.empty(len(row))
    for column in range(len(row)):
        miss[column] = (row[column] - means[node, column]) / (1 / weight + given[node, node])
    for other in range(len(given)):
        share = given[node, other]
        for column in range(len(row)):
            means[other, column] += share * miss[column]
    _add_to_precision(given, node, weight)
    _add_to_precision(unknown, node, leak)


@fast_kernel
def _add_to_precision(covariance: Floats, node: int, weight: float) -> None:
    """The Sherman-Morrison formula."""
    row = covariance[node].copy()
    for first in range(len(row)):
        share = row[first] / (1 / weight + row[node])
        for second in range(len(row)):
            covariance[first, second] -= share * row[second]
