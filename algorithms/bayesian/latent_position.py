"""Communities as clusters in a hidden plane, where near nodes are likely to be tied."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import scipy

from ..arrays import Floats, Ints
from ..criterion import Criterion, gain_over_flat
from ..group_count import groups_option, require_nodes
from ..method import Method
from ..network import Network
from ..partition import Partition
from ..progress import Progress, thread_count
from ..result import Result
from ..spectral.eigenpairs import top_eigenpairs
from .chains import CHAINS, SWEEPS, Schedule, sweep_count
from .latent_sampler import LatentState, sample_positions, sweep_seconds
from .mixture import fit_mixture
from .posterior import Posterior

_MOST_GROUPS = 15
_PILOT_SHARE = 4
"""The pilot runs are this many times shorter than the main ones."""
_FIRM = 2 / 3
"""The probability above which a node firmly belongs to a group."""
_STEP_LENGTH = 2.0
"""The latent distance that one step of a shortest path is first taken to span."""


def latent_position(
    network: Network, *, seed: int, progress: Progress, groups: int, sweeps: int
) -> Result:
    """Each node's mean position and likeliest group, with the probability of every group.

    Pilot runs with a single group find positions, and the chains set out from jittered copies of
    the best. With `groups` at 0, the number is that of the Gaussian mixture with the best BIC on
    the pilot's mean positions, less any groups to which no two nodes firmly belong.
    Cost: O(sweeps × nodes²).
    """
    nodes = np.flatnonzero(network.degree > 0)
    require_nodes(groups, len(nodes))
    tied = network.keep_nodes(network.degree > 0).unweighted
    generator = np.random.default_rng(seed)
    sweeps = sweep_count(sweeps, sweep_seconds(tied))
    points, intercept = _pilot(tied, sweeps, generator, progress.part(0, 0.2))
    support, labels = _mixtures(points, groups, progress)
    schedule, stage = Schedule.of(sweeps), progress.part(0.2, 1)
    while True:
        starts = [LatentState(_jitter(points, generator), labels, intercept) for _ in range(CHAINS)]
        run = sample_positions(tied, starts, schedule, generator, stage)
        posterior = Posterior.of(nodes, run.labels, run.log_likelihoods, schedule, support)
        held = int(((posterior.membership > _FIRM).sum(axis=0) > 1).sum())
        if groups or held > labels.max():
            break
        labels, stage = fit_mixture(points, max(held, 1))[1], progress.quiet()
    kept = np.s_[:, schedule.burn_in :]
    result = posterior.result(network, intercept=float(run.intercepts[kept].mean()))
    mean = _mean_positions(run.positions[kept].reshape(-1, 2, len(nodes)))
    return replace(result, positions=_with_isolated(mean, nodes, network.n_nodes))


def _pilot(
    network: Network, sweeps: int, generator: np.random.Generator, progress: Progress
) -> tuple[Floats, float]:
    """The mean positions and intercept of the best of several runs with one group."""
    sketch, together = _scaling(network, progress), np.zeros(network.n_nodes, dtype=np.int64)
    # A plane may fold two groups on each other, so each run views the sketch from its own angle.
    views = [np.eye(sketch.shape[1], 2)]
    views += [np.linalg.qr(generator.normal(size=views[0].shape))[0] for _ in range(CHAINS - 1)]
    starts = [LatentState(_jitter(sketch @ view, generator), together, 1.0) for view in views]
    schedule = Schedule.of(max(sweeps // _PILOT_SHARE, 1))
    run = sample_positions(network, starts, schedule, generator, progress)
    best = np.argmax(run.log_likelihoods[:, schedule.burn_in :].mean(axis=1))
    kept = np.s_[best, schedule.burn_in :]
    return _mean_positions(run.positions[kept]), float(run.intercepts[kept].mean())


def _scaling(network: Network, progress: Progress) -> Floats:
    """Up to three coordinates that keep path lengths well: classical multidimensional scaling."""
    rows = []
    for sources in np.array_split(np.arange(network.n_nodes), 1 + network.n_nodes // 100):
        progress.check()
        rows.append(
            scipy.sparse.csgraph.shortest_path(
                network.adjacency, "D", unweighted=True, indices=sources
            )
        )
    steps = np.concatenate(rows)
    squares = np.minimum(steps, steps[np.isfinite(steps)].max() + 2) ** 2

    def product(columns: Floats) -> Floats:
        spread = squares @ (columns - columns.mean(axis=0))
        return np.asarray((spread.mean(axis=0) - spread) / 2)

    values, vectors = top_eigenpairs(product, network.n_nodes, 3, progress)
    return _STEP_LENGTH * vectors * np.sqrt(np.maximum(values, 0))


def _jitter(points: Floats, generator: np.random.Generator) -> Floats:
    return (points + generator.normal(0, 0.5, points.shape)).T


def _mixtures(points: Floats, groups: int, progress: Progress) -> tuple[dict[int, float], Ints]:
    """The score of each number of groups if it is to be chosen, and the labels to start from."""
    if groups:
        return {}, fit_mixture(points, groups)[1]
    fits = {}
    for n_groups in range(1, min(_MOST_GROUPS, 1 + len(points) // 5) + 1):
        progress.check()
        fits[n_groups] = fit_mixture(points, n_groups)
    best = max(fits.values(), key=lambda fit: fit[0])
    return {n_groups: fit[0] for n_groups, fit in fits.items()}, best[1]


def _mean_positions(samples: Floats) -> Floats:
    """The mean, as (nodes, 2), of samples shifted, turned and mirrored to match each other.

    Only distances enter the model, so each sample has an arbitrary pose (Procrustes analysis
    removes it). The mean's longer axis is laid along x.
    """
    centred = samples - samples.mean(axis=2, keepdims=True)
    mean = centred[-1]
    for _ in range(3):
        left, _, right = np.linalg.svd(mean @ centred.transpose(0, 2, 1))
        mean = (left @ right @ centred).mean(axis=0)
    return np.asarray(mean.T @ np.linalg.svd(mean @ mean.T)[0])


def _with_isolated(points: Floats, nodes: Ints, n_nodes: int) -> Floats:
    """Positions for every node. Those without ties are known only to be far, so ring the rest."""
    isolated = np.setdiff1d(np.arange(n_nodes), nodes)
    angles = np.linspace(0, 2 * np.pi, len(isolated), endpoint=False)
    radius = 1 + 1.1 * np.linalg.norm(points, axis=1).max()
    positions = np.empty((n_nodes, 2))
    positions[nodes] = points
    positions[isolated] = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return positions


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    sweep = sweep_seconds(network)
    sweeps = sweep_count(options["sweeps"], sweep) * (1 + 1 / _PILOT_SHARE)
    return 0.05 + 1e-3 * network.n_nodes + CHAINS * sweeps * sweep / min(thread_count(), CHAINS)


def _gain(result: Result, partition: Partition) -> float:
    """How much better than a flat model the sampled maps fit, on average."""
    posterior = result.evidence
    assert isinstance(posterior, Posterior)
    fit = float(posterior.traces[:, posterior.schedule.burn_in :].mean())
    return gain_over_flat(fit, len(posterior.nodes), result.network.n_edges)


_GAIN = Criterion("Gain in log-likelihood", "gain in log-likelihood", _gain, uses_weights=False)

LATENT_POSITION = Method(
    name="latent-position",
    title="Latent positions",
    summary="Places nodes on a hidden map where near ones tend to be tied, and finds its clusters.",
    citation="Handcock, Raftery and Tantrum, J. R. Stat. Soc. A 170, 301 (2007)",
    function=latent_position,
    seconds=_seconds,
    max_nodes=3000,
    options=(
        groups_option(f"it takes the number, up to {_MOST_GROUPS}, that best fits the map by BIC."),
        SWEEPS,
    ),
    count_option="groups",
    random=True,
    criterion=lambda network, options: _GAIN,
)
