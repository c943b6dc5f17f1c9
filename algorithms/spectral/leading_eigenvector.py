"""Repeated bisection by the leading eigenvector of the modularity matrix."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import TIE, Floats, Ints, Sparse
from ..group_count import groups_option, isolation_notes, require_nodes
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..progress import Progress
from ..result import Result
from .eigenpairs import top_eigenpairs
from .grouping import firmness
from .refinement import refined

_NO_GAIN = TIE * 1e-3


@dataclass(frozen=True, eq=False)
class Split:
    nodes: Ints
    vector: Floats
    """The leading eigenvector, with an entry for each of `nodes`."""
    signs: Floats
    """The side that each node took, which refinement may have changed from its entry's sign."""
    margins: Floats
    """How firmly each node belongs to its side."""
    gain: float
    """The change in modularity."""

    @property
    def sides(self) -> tuple[Ints, Ints]:
        return self.nodes[self.signs > 0], self.nodes[self.signs < 0]


@dataclass(frozen=True, eq=False)
class Bisections:
    made: tuple[Split, ...]
    declined: Split | None
    """The best split that was not made."""


def leading_eigenvector(
    network: Network, *, seed: int, progress: Progress, groups: int, refine: bool
) -> Result:
    """Split groups in two by the signs of an eigenvector, always making the best split next.

    With `groups` at 0 it starts from the components and stops when no split raises modularity.
    Cost: a sparse eigenvector for each group met.

    Reference: Newman, "Modularity and community structure in networks" (2006).
    """
    tied = network.degree > 0
    require_nodes(groups, int(tied.sum()))
    labels = np.where(tied, 0 if groups else network.components, -1)
    pieces = Partition(network, labels).nodes
    shares = _as_shares(network)
    strength = shares.sum(axis=1)

    def plan(parts: list[Ints]) -> list[Split]:
        divisible = (nodes for nodes in parts if len(nodes) > 1)
        return [_bisect(shares, strength, nodes, refine, progress) for nodes in divisible]

    waiting = plan(pieces)
    made: list[Split] = []
    while waiting and len(pieces) + len(made) != groups:
        best = max(waiting, key=lambda split: split.gain)
        if not groups and best.gain <= _NO_GAIN:
            break
        progress.report(len(made) / (groups or len(made) + 10), "Splitting groups")
        labels[best.sides[1]] = len(pieces) + len(made)
        made.append(best)
        waiting.remove(best)
        waiting += plan(list(best.sides))
    forced = any(split.gain < -_NO_GAIN for split in made)
    notes = (f"Reaching {groups} groups took splits that lower the modularity.",) if forced else ()
    return Result(
        Partition.of(network, labels),
        details={"gains": [split.gain for split in made]},
        evidence=Bisections(tuple(made), max(waiting, key=lambda split: split.gain, default=None)),
        certainty=_certainty(network.n_nodes, made),
        notes=(*isolation_notes(network), *notes),
    )


def _as_shares(network: Network) -> Sparse:
    """The adjacency matrix, scaled to sum to one."""
    shares = network.adjacency.copy()
    shares.data /= shares.data.sum()
    return shares


def _bisect(
    shares: Sparse, strengths: Floats, nodes: Ints, refine: bool, progress: Progress
) -> Split:
    """Split by B_ij = A_ij - k_i k_j, less its row sums over `nodes` on the diagonal."""
    progress.check()
    adjacency, strength = shares[nodes][:, nodes], strengths[nodes]
    row_sums = (adjacency.sum(axis=1) - strength * strength.sum())[:, None]
    scale = max(float(strength.max()), np.finfo(float).tiny)

    def product(columns: Floats) -> Floats:
        modular = adjacency @ columns - np.outer(strength, strength @ columns) - row_sums * columns
        # Every eigenvalue lies above -2 × scale. Moving that of the constant vector below them
        # leaves a leader with entries of both signs, even where no split gains.
        return np.asarray(modular / scale - 2.5 * columns.mean(axis=0))

    vector = top_eigenpairs(product, len(nodes), 1, progress)[1][:, 0]
    signs = np.where(vector > TIE * np.abs(vector).max(), 1.0, -1.0)
    margins = np.abs(vector)
    if refine:
        signs = refined(adjacency, strength, signs, progress)
        margins = signs * (adjacency @ signs - strength * (strength @ signs)) + strength**2
    plus, minus = signs > 0, signs < 0
    gain = 2 * (strength[plus].sum() * strength[minus].sum() - (adjacency @ minus)[plus].sum())
    return Split(nodes, vector, signs, margins, float(gain))


def _certainty(n_nodes: int, splits: list[Split]) -> Floats:
    """How firmly each node took its side, in the split where it was most in doubt."""
    certainty = np.ones(n_nodes)
    for split in splits:
        firm = firmness(split.margins, (split.signs > 0).astype(np.int64))
        certainty[split.nodes] = np.minimum(certainty[split.nodes], firm)
    return certainty


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    by_node = 4e-4 if options["refine"] else 2e-4
    return 0.01 + by_node * network.n_nodes + 3e-6 * network.n_edges


LEADING_EIGENVECTOR = Method(
    name="leading-eigenvector",
    title="Leading eigenvector",
    summary="Splits the network in two again and again, as long as modularity rises.",
    citation="Newman, PNAS 103, 8577 (2006)",
    function=leading_eigenvector,
    seconds=_seconds,
    max_nodes=200_000,
    options=(
        groups_option("it stops when no split raises the modularity.", most=1000),
        Option(
            "refine",
            "Refine each split",
            "After each split, move single nodes across while that raises the modularity.",
            False,
        ),
    ),
    count_option="groups",
)
