"""Communities as the blocks of a stochastic block model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..criterion import Criterion
from ..group_count import groups_option, require_nodes
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..progress import Progress, thread_count
from ..result import Result
from ..spectral.eigenpairs import top_eigenpairs
from ..spectral.grouping import correlated_groups, pivot_groups, unit_rows
from .block_gibbs import log_probability, sample_blocks, sweep_seconds
from .chains import CHAINS, SWEEPS, Schedule, sweep_count
from .posterior import Posterior

_MOST_GROUPS = 40
_PATIENCE = 3
"""How many further numbers of groups must fail to beat the best."""
_TRIAL = Schedule(150)
_SCATTERED = 0.1
"""The share of nodes that each chain moves at random before it starts."""


def block_model(
    network: Network,
    *,
    seed: int,
    progress: Progress,
    groups: int,
    degree_corrected: bool,
    sweeps: int,
) -> Result:
    """Each node's likeliest block, with the probability of every block, by Gibbs sampling.

    Short trials from different starts find a good partition, and the chains set out from
    scrambled copies of it. With `groups` at 0, the number is that whose best trial has the
    highest probability with the rates integrated out (the integrated complete likelihood).
    """
    nodes = np.flatnonzero(network.degree > 0)
    require_nodes(groups, len(nodes))
    tied = network.keep_nodes(network.degree > 0).unweighted
    generator = np.random.default_rng(seed)
    counts = range(groups or 1, (groups or min(_MOST_GROUPS, len(nodes))) + 1)
    support, best = _trials(tied, counts, degree_corrected, generator, progress.part(0, 0.4))
    n_groups = int(best.max()) + 1
    schedule = Schedule.of(sweep_count(sweeps, sweep_seconds(tied, n_groups)))
    starts = [_scattered(best, generator) for _ in range(CHAINS)]
    samples, traces = sample_blocks(
        tied, starts, degree_corrected, schedule, generator, progress.part(0.4, 1)
    )
    posterior = Posterior.of(nodes, samples, traces, schedule, {} if groups else support)
    result = posterior.result(network)
    if support.get(1, -np.inf) <= support[n_groups]:
        return result
    doubt = "The evidence for groups is thin: a single group explains the ties about as well."
    return replace(result, notes=(*result.notes, doubt))


def _trials(
    network: Network,
    counts: range,
    corrected: bool,
    generator: np.random.Generator,
    progress: Progress,
) -> tuple[dict[int, float], Ints]:
    """The best log probability met for each number of groups tried, and the best partition."""
    vectors = _embedding(network, counts[-1], progress)
    support: dict[int, float] = {}
    partitions: dict[int, Ints] = {}
    leader = counts[0]
    for n_groups in counts:
        if n_groups > leader + _PATIENCE:
            break
        progress.report(1 - 0.85 ** len(support), f"Trying {n_groups} groups")
        starts = _starts(network, vectors[:, :n_groups], generator)
        samples, traces = sample_blocks(
            network, starts, corrected, _TRIAL, generator, progress.quiet()
        )
        top = np.unravel_index(np.argmax(traces), traces.shape)
        support[n_groups], partitions[n_groups] = float(traces[top]), samples[top].astype(np.int64)
        leader = _leader(support, network.n_nodes)
    return support, partitions[leader]


def _leader(support: Mapping[int, float], n_nodes: int) -> int:
    """The best number of groups, where a single group must win by a margin.

    A division is scored by its one best partition, which leaves out the many that differ from it
    in a few doubtful nodes. The undivided network has no such variants.
    """
    margin = min(n_nodes / 8, 5)
    return max(support, key=lambda n_groups: support[n_groups] - margin * (n_groups == 1))


def _embedding(network: Network, n_vectors: int, progress: Progress) -> Floats:
    """Eigenvectors of the normalised adjacency, with degrees padded to mute dangling trees."""
    root = np.sqrt(network.degree + network.degree.mean())[:, None]

    def product(columns: Floats) -> Floats:
        return np.asarray(network.adjacency @ (columns / root) / root)

    return top_eigenpairs(product, network.n_nodes, n_vectors, progress)[1]


def _starts(network: Network, vectors: Floats, generator: np.random.Generator) -> list[Ints]:
    """Communities, layers by degree, and two random labellings, which can find anything else."""
    n_nodes, n_groups = vectors.shape
    communities = correlated_groups(unit_rows(vectors), pivot_groups(vectors))
    layers = np.argsort(np.argsort(network.degree, kind="stable")) * n_groups // n_nodes
    return [communities, layers, generator.permutation(layers), generator.permutation(layers)]


def _scattered(labels: Ints, generator: np.random.Generator) -> Ints:
    """A copy with a share of the nodes in random groups. Each group keeps its first node."""
    moved = generator.random(len(labels)) < _SCATTERED
    moved[np.unique(labels, return_index=True)[1]] = False
    return np.where(moved, generator.integers(labels.max() + 1, size=len(labels)), labels)


def _criterion(network: Network, options: Mapping[str, Any]) -> Criterion:
    """How much more probable the blocks are than a single one, as a logarithm."""

    def score(result: Result, partition: Partition) -> float:
        placed = partition.labels >= 0
        tied, labels = partition.network.keep_nodes(placed), partition.labels[placed]
        found, single = (
            log_probability(tied, each, options["degree_corrected"])
            for each in (labels, np.zeros_like(labels))
        )
        return found - single

    title = "Log odds against one group"
    return Criterion(title, "log odds", score, uses_weights=False, seeks_communities=False)


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    expected = options["groups"] or min(2 + int(network.n_edges**0.5 / 4), _MOST_GROUPS)
    trials = 1 if options["groups"] else (expected + _PATIENCE) * 0.7
    sweep = sweep_seconds(network, expected)
    sweeps = sweep_count(options["sweeps"], sweep) + trials * _TRIAL.samples
    return float(0.05 + CHAINS * sweeps * sweep / min(thread_count(), CHAINS))


BLOCK_MODEL = Method(
    name="block-model",
    title="Block model",
    summary="Finds groups whose members connect alike, and how sure each node's place is.",
    citation="Nowicki and Snijders, JASA 96, 1077 (2001); Karrer and Newman, PRE 83, 016107 (2011)",
    function=block_model,
    seconds=_seconds,
    max_nodes=50_000,
    options=(
        groups_option(f"it takes the number, up to {_MOST_GROUPS}, with the likeliest partition."),
        Option(
            "degree_corrected",
            "Correct for degree",
            "Let nodes of one group differ in how many ties they have. Without this, the model "
            "tends to put the best-connected nodes in a group of their own.",
            True,
        ),
        SWEEPS,
    ),
    count_option="groups",
    random=True,
    criterion=_criterion,
)
