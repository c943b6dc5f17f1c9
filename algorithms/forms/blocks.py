"""Kernels for a relation cut into blocks, one for each ordered pair of clusters.

A `LinkKind` says which blocks a structure joins. A `Prior` holds the hyperparameters of the blocks
that are not joined (row 0) and of those that are (row 1). For a yes-or-no relation it is given as
tables: log Γ(x + i) - log Γ(x) at [row, kind, i], for x = α, β and α + β. For counts, the tables
have a single entry, which is the Dirichlet weight of one pair of entities.
"""

import math
from typing import TypeAlias

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..kernels import kernel
from .field import can_leave

Data: TypeAlias = tuple[Ints, Floats, float, bool]
"""The ties, their amounts, the number of observations, and whether the relation is symmetric."""
Prior: TypeAlias = Floats
LinkKind: TypeAlias = tuple[bool, bool, bool]
"""Whether links have a direction, whether they are transitive, and whether clusters have them to
themselves."""


@kernel
def joined_blocks(links: Ints, size: int, rule: LinkKind) -> Ints:
    directed, transitive, self_links = rule
    joined = np.zeros((size, size), np.int64)
    for link in range(len(links)):
        joined[links[link, 0], links[link, 1]] = 1
        if not directed:
            joined[links[link, 1], links[link, 0]] = 1
    for node in range(size):
        joined[node, node] = self_links
        for lower in range(node + 1, size if transitive else 0):
            joined[node, lower] = 1
    return joined


@kernel
def tally(ties: Ints, amounts: Floats, cluster: Ints, size: int) -> tuple[Floats, Ints]:
    """The total in each block, and the size of each cluster."""
    totals, sizes = np.zeros((size, size)), np.zeros(size, np.int64)
    for tie in range(len(ties)):
        totals[cluster[ties[tie, 0]], cluster[ties[tie, 1]]] += amounts[tie]
    for node in cluster:
        sizes[node] += 1
    return totals, sizes


@kernel
def _block(prior: Prior, joined: int, total: float, pairs: int) -> float:
    if prior.shape[2] > 1:
        yes, no = int(total), pairs - int(total)
        return float(prior[joined, 0, yes] + prior[joined, 1, no] - prior[joined, 2, pairs])
    if total == 0:
        return 0.0
    weight = prior[joined, 0, 0] * pairs
    return math.lgamma(weight + total) - math.lgamma(weight) - total * math.log(pairs)


@kernel
def _line(
    prior: Prior, joined: Ints, totals: Floats, sizes: Ints, node: int, stop: int, symmetric: bool
) -> tuple[float, float]:
    """The score and prior weight of a cluster's own block and those it shares below `stop`."""
    pairs = sizes[node] * (sizes[node] - 1) // (1 + symmetric)
    score = _block(prior, joined[node, node], totals[node, node] / (1 + symmetric), pairs)
    weight = prior[joined[node, node], 0, 0] * pairs
    for other in range(stop):
        pairs = sizes[node] * sizes[other]
        if other != node and pairs:
            score += _block(prior, joined[node, other], totals[node, other], pairs)
            weight += prior[joined[node, other], 0, 0] * pairs
            if not symmetric:
                score += _block(prior, joined[other, node], totals[other, node], pairs)
                weight += prior[joined[other, node], 0, 0] * pairs
    return score, weight


@kernel
def _whole(
    prior: Prior, joined: Ints, totals: Floats, sizes: Ints, symmetric: bool
) -> tuple[float, float]:
    score = weight = 0.0
    for node in range(len(sizes)):
        more, heavier = _line(prior, joined, totals, sizes, node, node, symmetric)
        score, weight = score + more, weight + heavier
    return score, weight


@kernel
def _normaliser(prior: Prior, weight: float, observed: float) -> float:
    return 0.0 if prior.shape[2] > 1 else math.lgamma(weight) - math.lgamma(weight + observed)


@kernel
def screen(
    data: Data, prior: Prior, rule: LinkKind, clusters: Ints, links: Ints, size: int
) -> Floats:
    """Each proposal's log likelihood. Cost: O(ties + clusters²) each."""
    ties, amounts, observed, symmetric = data
    scores = np.empty(len(clusters))
    for proposal in range(len(clusters)):
        joined = joined_blocks(links[proposal % len(links)], size, rule)
        totals, sizes = tally(ties, amounts, clusters[proposal], size)
        score, weight = _whole(prior, joined, totals, sizes, symmetric)
        scores[proposal] = score + _normaliser(prior, weight, observed)
    return scores


@kernel
def reassign(
    data: Data,
    matrix: Floats,
    prior: Prior,
    joined: Ints,
    cluster: Ints,
    assignable: Bools,
    columns: int,
    noise: Floats,
) -> None:
    """Move each entity in turn to the node where it, plus `noise[entity]`, scores best.

    Only one row and column of blocks changes for each node tried: O(clusters²) an entity.
    """
    ties, amounts, observed, symmetric = data
    size = len(joined)
    totals, sizes = tally(ties, amounts, cluster, size)
    for entity in range(len(cluster)):
        if not can_leave(cluster, entity, columns):
            continue
        flows = np.zeros((2, size))
        for other in range(len(cluster)):
            flows[0, cluster[other]] += matrix[entity, other]
            flows[1, cluster[other]] += matrix[other, entity]
        _shift(totals, sizes, flows, cluster[entity], -1)
        rest = 0.0 if prior.shape[2] > 1 else _whole(prior, joined, totals, sizes, symmetric)[1]
        best = -math.inf
        for node in range(size):
            if assignable[node]:
                before, lighter = _line(prior, joined, totals, sizes, node, size, symmetric)
                _shift(totals, sizes, flows, node, 1)
                after, heavier = _line(prior, joined, totals, sizes, node, size, symmetric)
                _shift(totals, sizes, flows, node, -1)
                gain = after - before + _normaliser(prior, rest + heavier - lighter, observed)
                if gain + noise[entity, node] > best:
                    best, cluster[entity] = gain + noise[entity, node], node
        _shift(totals, sizes, flows, cluster[entity], 1)


@kernel
def _shift(totals: Floats, sizes: Ints, flows: Floats, node: int, sign: int) -> None:
    sizes[node] += sign
    for other in range(len(sizes)):
        totals[node, other] += sign * flows[0, other]
        totals[other, node] += sign * flows[1, other]
