"""Hierarchical random graphs as a community method."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import isfinite
from typing import Any

import numpy as np

from ..arrays import Floats
from ..criterion import Criterion, gain_over_flat
from ..hierarchy import Hierarchy
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..progress import Progress
from ..result import Result
from .consensus import Consensus, consensus
from .resampling import Comparison, compare_resampled, resampling_seconds
from .sampling import MAX_NODES, OPTIONS, cool, sample_trees, sampling_seconds
from .tree import Tree


@dataclass(frozen=True, eq=False)
class Fit:
    best: Tree
    consensus: Consensus
    traces: Floats
    """A row of log-likelihoods for each chain, `stride` sweeps apart. Half is burn-in."""
    stride: float
    converged: bool
    resampled: Mapping[str, Comparison]


def fit_hrg(
    network: Network, *, seed: int, progress: Progress, effort: float, chains: int, sharpness: float
) -> Result:
    """Sample trees, and cut the likeliest where its link probabilities are low.

    The consensus is not what is cut, since it leaves many nodes in no cluster.

    Reference: Clauset, Moore and Newman, Nature 453, 98 (2008).
    """
    sample = sample_trees(network, effort, chains, seed, progress.part(0, 0.7))
    favoured, best = cool(sample, sharpness, progress.part(0.7, 0.9))
    resampled = compare_resampled(network, sample.trees, seed, progress.part(0.9, 1))
    agreed = consensus(sample.trees if sharpness == 1 else favoured)
    fit = Fit(best, agreed, sample.traces, sample.stride, sample.converged, resampled)
    hierarchy = _cuts(network, best)
    unweighted = "This model sees only whether two nodes are linked, not the weight."
    return Result(
        hierarchy.partition(hierarchy.best),
        hierarchy,
        details=_details(network, fit, sample.rhat),
        evidence=fit,
        notes=(*sample.notes, unweighted) if network.weighted else sample.notes,
    )


def _cuts(network: Network, tree: Tree) -> Hierarchy:
    """A threshold undoes each fork whose probability, and that of all above it, is no greater."""
    undone_at = np.zeros(len(tree.links))
    for start, stop, probability in zip(tree.start, tree.stop, tree.probability, strict=True):
        below = undone_at[start : stop - 1]
        np.maximum(below, probability, out=below)
    heights = np.union1d([0.0], undone_at)
    parted = np.searchsorted(heights, undone_at)
    leaves = tree.order[:-1], tree.order[1:]
    return Hierarchy.from_merges(network, *leaves, parted, heights, "Link probability")


def _details(network: Network, fit: Fit, rhat: float) -> dict[str, Any]:
    agreed = fit.consensus
    names = [network.names[node] for node in agreed.order.tolist()]
    return {
        "log_likelihood": fit.best.log_likelihood,
        "converged": fit.converged,
        "rhat": rhat if isfinite(rhat) else None,
        "sweeps": round(fit.traces.shape[1] * fit.stride),
        "consensus": [
            {"members": names[start:stop], "support": float(support)}
            for start, stop, support in zip(agreed.start, agreed.stop, agreed.support, strict=True)
        ][1:],
        "resampling": {
            name: {"real": each.real_mean, "resampled": each.resampled_mean, "error": each.error}
            for name, each in fit.resampled.items()
        },
    }


def _gain(result: Result, partition: Partition) -> float:
    """How much better than a flat model the best tree fits."""
    network = result.network
    return gain_over_flat(result.details["log_likelihood"], network.n_nodes, network.n_edges)


_GAIN = Criterion(
    "Gain in log-likelihood",
    "gain in log-likelihood",
    _gain,
    uses_weights=False,
    seeks_communities=False,
)

HRG = Method(
    name="hrg",
    title="Hierarchical random graph",
    summary="Fits trees in which each fork sets the chance of a link. Its groups are nodes that "
    "link alike, which need not be communities.",
    citation="Clauset, Moore and Newman, Nature 453, 98 (2008)",
    function=fit_hrg,
    seconds=lambda network, options: (
        1.3 * sampling_seconds(network, options) + resampling_seconds(network)
    ),
    max_nodes=MAX_NODES,
    options=(
        *OPTIONS,
        Option(
            "sharpness",
            "Consensus sharpness",
            "The consensus counts trees by their likelihood to this power. At 1 its support is a "
            "plain probability, but few clusters pass one half; higher values favour better trees.",
            2.0,
            low=1,
            high=4,
            step=0.5,
        ),
    ),
    tree=True,
    random=True,
    criterion=lambda network, options: _GAIN,
)
