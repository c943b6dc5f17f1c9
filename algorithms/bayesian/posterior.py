"""From sampled labellings to membership probabilities, and the result that reports them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, Floats, Ints
from ..caching import cached_property
from ..group_count import isolation_notes
from ..network import Network
from ..partition import Partition
from ..result import Result
from .chains import Schedule
from .convergence import RHAT_LIMIT, split_rhat


@dataclass(frozen=True, eq=False)
class Posterior:
    nodes: Ints
    """The nodes that have ties, which are those modelled."""
    labels: Ints
    """The likeliest group of each of `nodes`, numbered from the largest."""
    membership: Floats
    """The probability of each group (columns) for each of `nodes` (rows)."""
    traces: Floats
    """The fit of each chain (rows) at each sample, burn-in included."""
    schedule: Schedule
    support: Mapping[int, float]
    """The score of each number of groups tried, higher being better; empty if it was fixed."""

    @classmethod
    def of(
        cls,
        nodes: Ints,
        samples: Array,
        traces: Floats,
        schedule: Schedule,
        support: Mapping[int, float],
    ) -> "Posterior":
        """Summarise labellings of shape (chains, samples, nodes), in which no group is empty."""
        kept = samples[:, schedule.burn_in :].reshape(-1, len(nodes))
        reference = kept[np.argmax(traces[:, schedule.burn_in :])].astype(np.int64)
        for _ in range(2):
            membership = _aligned_shares(kept, reference)
            reference = _likeliest(membership)
        order = _from_largest(reference)
        labels = np.argsort(order)[reference]
        return cls(nodes, labels, membership[:, order], traces, schedule, support)

    @cached_property
    def rhat(self) -> float:
        return split_rhat(self.traces[:, self.schedule.burn_in :])

    @property
    def converged(self) -> bool:
        return self.rhat <= RHAT_LIMIT

    @property
    def certainty(self) -> Floats:
        """The probability that each of `nodes` is in the group that it was given."""
        return np.asarray(self.membership[np.arange(len(self.nodes)), self.labels])

    def result(self, network: Network, **details: Any) -> Result:
        labels = np.full(network.n_nodes, -1, dtype=np.int64)
        certainty = np.ones(network.n_nodes)
        labels[self.nodes], certainty[self.nodes] = self.labels, self.certainty
        names = [network.names[node] for node in self.nodes.tolist()]
        details |= {
            "membership": dict(zip(names, self.membership.round(4).tolist(), strict=True)),
            "rhat": self.rhat if math.isfinite(self.rhat) else None,
            "converged": self.converged,
            "support": {str(groups): score for groups, score in self.support.items()},
        }
        return Result(
            Partition(network, labels),
            details=details,
            evidence=self,
            certainty=certainty,
            notes=(*self._warnings(network), *isolation_notes(network)),
        )

    def _warnings(self, network: Network) -> list[str]:
        notes = []
        if not self.converged:
            notes.append(
                "The sampler has not converged: its runs disagree, so the groups and their "
                "probabilities are rough. Raise sweeps, or ask for fewer groups."
            )
        if network.weighted:
            notes.append("This model sees only whether a tie exists, not its weight.")
        return notes


def _aligned_shares(samples: Array, reference: Ints) -> Floats:
    """How often each node is in each group, once every sample's groups match the reference's.

    A model is unchanged by renaming its groups, so the samples' own names mean nothing.
    """
    from scipy.optimize import linear_sum_assignment

    n_groups = int(reference.max()) + 1
    counts = np.zeros((len(reference), n_groups))
    nodes = np.arange(len(reference))
    for sample in samples:
        overlap = np.bincount(reference * n_groups + sample, minlength=n_groups**2)
        renamed = linear_sum_assignment(overlap.reshape(n_groups, -1).T, maximize=True)[1]
        counts[nodes, renamed[sample]] += 1
    return counts / len(samples)


def _likeliest(membership: Floats) -> Ints:
    """The labelling with the most nodes expected to be right, among those with no empty group."""
    from scipy.optimize import linear_sum_assignment

    labels: Ints = membership.argmax(axis=1)
    anchors, groups = linear_sum_assignment(membership.max(axis=1, keepdims=True) - membership)
    labels[anchors] = groups
    return labels


def _from_largest(labels: Ints) -> Ints:
    _, first, sizes = np.unique(labels, return_index=True, return_counts=True)
    return np.lexsort((first, -sizes))
