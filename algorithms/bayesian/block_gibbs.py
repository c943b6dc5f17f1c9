"""The stochastic block model, plain or degree-corrected, and its Gibbs sampler.

Plain: two nodes in groups r and s are tied with a probability that is uniform beforehand.
Nowicki and Snijders, Journal of the American Statistical Association 96, 1077 (2001).

Degree-corrected: nodes of degrees k and l have a Poisson number of ties with mean ω_rs k l / 2m,
where ω is exponential beforehand with mean one. This is the model of Karrer and Newman, Physical
Review E 83, 016107 (2011), with each node's propensity held at its best estimate, its degree.

The two differ in a node's mass, by which pairs of nodes are counted: one, or its degree.
"""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from ..arrays import Array, Floats, Ints
from ..kernels import kernel, pasted_kernel
from ..network import Network
from ..progress import SILENT, Progress
from .chains import Schedule, run_chains
from .draws import draw_index

SHARE_WEIGHT = 4.0
"""Beforehand the groups' shares of the nodes are Dirichlet, with this parameter."""


def sample_blocks(
    network: Network,
    starts: Sequence[Ints],
    corrected: bool,
    schedule: Schedule,
    generator: np.random.Generator,
    progress: Progress = SILENT,
) -> tuple[Array, Floats]:
    """One chain from each start: its labellings, and the log probability of each with the network.

    The starts have the same number of groups, none empty. A sweep draws the rates between groups
    and then each node's group. Cost: O((edges + nodes) × groups + groups²) a sweep.
    """
    indptr, indices, _ = network.neighbours
    samples = np.empty((len(starts), schedule.samples, network.n_nodes), dtype=np.int16)
    traces = np.empty((len(starts), schedule.samples))
    masses = network.degree if corrected else np.ones(network.n_nodes, dtype=np.int64)
    appeal = np.log(np.arange(network.n_nodes) + SHARE_WEIGHT)
    model = partial(_advance, indptr, indices, corrected, masses, appeal, schedule.stride)
    chains = [
        partial(model, start.copy(), kept, trace)
        for start, kept, trace in zip(starts, samples, traces, strict=True)
    ]
    cost = sweep_seconds(network, int(starts[0].max()) + 1)
    run_chains(chains, schedule, cost, generator, progress)
    return samples, traces


def log_probability(network: Network, labels: Ints, corrected: bool) -> float:
    """log P(network, partition), up to a term in the degrees. No group may be empty."""
    indptr, indices, _ = network.neighbours
    masses = network.degree if corrected else np.ones(network.n_nodes, dtype=np.int64)
    return _log_joint(*_count(indptr, indices, masses, labels), corrected, 1 / len(indices))


def sweep_seconds(network: Network, n_groups: int) -> float:
    by_node = (4e-8 + 1.2e-8 * n_groups) * network.n_nodes
    return by_node + (8e-9 + 6e-10 * n_groups) * network.n_edges + 6e-8 * n_groups**2


@kernel
def _advance(
    indptr: Ints,
    indices: Ints,
    corrected: bool,
    masses: Ints,
    appeal: Floats,
    stride: int,
    labels: Ints,
    samples: Array,
    trace: Floats,
    first: int,
    last: int,
    seed: int,
) -> None:
    """Run sweeps. `appeal` is the prior's log weight for joining a group of each size."""
    np.random.seed(seed)
    sizes, volumes, ties = _count(indptr, indices, masses, labels)
    n_groups = len(sizes)
    per_tie, per_pair = np.empty((n_groups, n_groups)), np.empty((n_groups, n_groups))
    load, scores = np.empty(n_groups), np.empty(n_groups)
    unit = 1 / len(indices)
    for sweep in range(first, last):
        _draw_rates(volumes, ties, corrected, unit, per_tie, per_pair, load)
        for node in range(len(labels)):
            old, mass = labels[node], masses[node]
            if sizes[old] == 1:
                continue
            sizes[old] -= 1
            volumes[old] -= mass
            for group in range(n_groups):
                with_itself = per_pair[group, group] / 2 if corrected else 0.0
                pairs = mass * (load[group] + mass * (with_itself - per_pair[old, group]))
                scores[group] = pairs + appeal[sizes[group]]
            for entry in range(indptr[node], indptr[node + 1]):
                other = labels[indices[entry]]
                for group in range(n_groups):
                    scores[group] += per_tie[other, group]
            new = labels[node] = draw_index(scores)
            sizes[new] += 1
            volumes[new] += mass
            if new != old:
                for group in range(n_groups):
                    load[group] += mass * (per_pair[new, group] - per_pair[old, group])
                for entry in range(indptr[node], indptr[node + 1]):
                    _add_tie(ties, old, labels[indices[entry]], -1)
                    _add_tie(ties, new, labels[indices[entry]], 1)
        if (sweep + 1) % stride == 0:
            trace[sweep // stride] = _log_joint(sizes, volumes, ties, corrected, unit)
            for node in range(len(labels)):
                samples[sweep // stride, node] = labels[node]


@kernel
def _count(indptr: Ints, indices: Ints, masses: Ints, labels: Ints) -> tuple[Ints, Ints, Ints]:
    """Each group's nodes and summed mass, and the ties of each pair r ≤ s of groups."""
    n_groups = 0
    for label in labels:
        n_groups = max(n_groups, label + 1)
    sizes, volumes = np.zeros(n_groups, dtype=np.int64), np.zeros(n_groups, dtype=np.int64)
    ties = np.zeros((n_groups, n_groups), dtype=np.int64)
    for node in range(len(labels)):
        sizes[labels[node]] += 1
        volumes[labels[node]] += masses[node]
        for entry in range(indptr[node], indptr[node + 1]):
            _add_tie(ties, labels[node], labels[indices[entry]], int(indices[entry] < node))
    return sizes, volumes, ties


@pasted_kernel
def _add_tie(ties: Ints, r: int, s: int, change: int) -> None:
    ties[min(r, s), max(r, s)] += change


@kernel
def _pairs(volumes: Ints, r: int, s: int, corrected: bool) -> float:
    """Pairs of nodes between two groups, by mass. The Poisson model counts self-pairs at half."""
    if r != s:
        return float(volumes[r] * volumes[s])
    return float(volumes[r] * (volumes[r] - (not corrected)) / 2)


@kernel
def _draw_rates(
    volumes: Ints,
    ties: Ints,
    corrected: bool,
    unit: float,
    per_tie: Floats,
    per_pair: Floats,
    load: Floats,
) -> None:
    """Draw each block's rate, as what a tie and what a pair of nodes add to the log-likelihood.

    `unit` is 1/2m. `load` becomes the sum over the pairs that a unit of mass forms in each group.
    """
    for r in range(len(volumes)):
        for s in range(r, len(volumes)):
            pairs = _pairs(volumes, r, s, corrected)
            present = np.random.standard_gamma(ties[r, s] + 1.0)
            if corrected:
                rate = present / (1 + unit * pairs)
                tie, pair = math.log(rate), -unit * rate
            else:
                odds = present / np.random.standard_gamma(pairs - ties[r, s] + 1.0)
                tie, pair = math.log(odds), -math.log1p(odds)
            per_tie[r, s] = per_tie[s, r] = tie
            per_pair[r, s] = per_pair[s, r] = pair
        load[r] = 0.0
        for s in range(len(volumes)):
            load[r] += per_pair[r, s] * volumes[s]


@kernel
def _log_joint(sizes: Ints, volumes: Ints, ties: Ints, corrected: bool, unit: float) -> float:
    """log P(network, partition), with rates and shares integrated out.

    The corrected model's factor Π k l / 2m over the ties is the same for all partitions, and is
    left out. A partition stands for every naming of its groups.
    """
    n_groups = len(sizes)
    weight = n_groups * SHARE_WEIGHT
    total = math.lgamma(n_groups + 1) + math.lgamma(weight)
    for r in range(n_groups):
        weight += sizes[r]
        total += math.lgamma(sizes[r] + SHARE_WEIGHT) - math.lgamma(SHARE_WEIGHT)
        for s in range(r, n_groups):
            pairs, present = _pairs(volumes, r, s, corrected), float(ties[r, s])
            total += math.lgamma(present + 1)
            if corrected:
                total -= (present + 1) * math.log1p(unit * pairs)
            else:
                total += math.lgamma(pairs - present + 1) - math.lgamma(pairs + 2)
    return total - math.lgamma(weight)
