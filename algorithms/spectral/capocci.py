"""Communities from the correlation of nodes across the random walk's eigenvectors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import TIE, Floats, Ints
from ..criterion import MODULARITY, Criterion
from ..group_count import groups_option, require_nodes
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..phrases import count
from ..progress import Progress
from ..result import Result
from .grouping import correlated_groups, firmness, group_directions, pivot_groups, unit_rows
from .walk import Walk, walk_components

_MOST_GROUPS = 25
"""The most that are tried when the method chooses."""
_MAIN_SHARE = 0.1
"""A component smaller than this share of the largest is not analysed."""


@dataclass(frozen=True, eq=False)
class Spectrum:
    nodes: Ints
    """The nodes that were analysed; `vectors` and `profiles` have a row for each."""
    values: Floats
    """The eigenvalues of D⁻¹W from the largest, without the trivial one."""
    vectors: Floats
    """The eigenvectors that were used, as columns."""
    profiles: Floats
    """Rows of length one, whose products are the correlations between nodes."""


def spectral(
    network: Network, *, seed: int, progress: Progress, groups: int, eigenvectors: int, centre: bool
) -> Result:
    """Group the nodes that correlate across the first non-trivial eigenvectors of D⁻¹W.

    A directed network uses W Wᵀ for W, which joins nodes that point to the same others. The
    paper stops at the correlations; here they are clustered, for each number of groups in turn
    if `groups` is 0, and the highest modularity wins. Cost: a few sparse eigenvectors.

    Reference: Capocci, Servedio, Caldarelli and Colaiori, Physica A 352, 669 (2005).
    """
    pieces = walk_components(network)
    sizes = np.bincount(pieces[pieces >= 0])
    require_nodes(groups, int(sizes.sum()))
    n_main = _main_pieces(sizes, groups)
    nodes = np.flatnonzero((pieces >= 0) & (pieces < n_main))
    walk = Walk.on(network, nodes)
    progress.report(0, "Finding eigenvectors")
    wanted = max(groups + 5 if groups else _MOST_GROUPS, eigenvectors + 1)
    values, vectors = walk.eigenpairs(pieces[nodes], min(wanted, len(nodes)), progress)

    def entries(n_groups: int) -> Floats:
        used = eigenvectors or (max(n_groups, 3) if centre else max(n_groups - 1, 1))
        chosen = walk.right_vectors(vectors[:, 1 : used + 1])
        return chosen if chosen.size else np.zeros((len(nodes), 1))

    def divide(n_groups: int) -> Ints:
        progress.report(0.6 + 0.4 * n_groups / wanted, "Grouping nodes")
        profiles = unit_rows(_centred(entries(n_groups), centre))
        return correlated_groups(profiles, pivot_groups(vectors[:, :n_groups]))

    # Only a positive eigenvalue speaks of a group that a walk tends to stay in.
    most = min(int((values > TIE).sum()), _MOST_GROUPS)
    counts = [groups] if groups else range(n_main, most + 1)
    found = max(map(divide, counts), key=lambda labels: round(walk.modularity(labels), 9))
    n_found = int(found.max()) + 1
    labels = np.where((pieces < 0) | (groups > 0), -1, pieces + n_found)
    labels[nodes] = found
    used = entries(n_found)
    rows = _centred(used, centre)
    certainty = np.ones(network.n_nodes)
    certainty[nodes] = _certainty(rows, found)
    return Result(
        Partition.of(network, labels),
        details={"eigenvalues": values[1:].tolist(), "eigenvectors": used.shape[1]},
        evidence=Spectrum(nodes, values[1:], used, unit_rows(rows)),
        certainty=certainty,
        notes=_notes(network, int((pieces < 0).sum()), len(sizes) - n_main, groups),
    )


def _main_pieces(sizes: Ints, groups: int) -> int:
    """How many components to analyse: the sizeable ones, and enough to hold the groups."""
    sizeable = min(int((sizes >= _MAIN_SHARE * sizes[0]).sum()), groups or _MOST_GROUPS)
    return max(sizeable, int(np.searchsorted(np.cumsum(sizes), groups)) + 1)


def _centred(entries: Floats, centre: bool) -> Floats:
    return entries - entries.mean(axis=1, keepdims=True) if centre else entries


def _certainty(rows: Floats, labels: Ints) -> Floats:
    """How much further each node lies towards its own group than towards the next."""
    if not labels.any():
        return np.ones(len(labels))
    reach = rows @ group_directions(unit_rows(rows), labels).T
    own = np.arange(len(labels)), labels
    towards_own = reach[own]
    reach[own] = -np.inf
    return firmness(towards_own - reach.max(axis=1), labels)


def _notes(network: Network, unplaced: int, small: int, groups: int) -> tuple[str, ...]:
    notes = []
    if network.directed:
        notes.append("Ties have directions, so nodes are grouped by whom they point to.")
    if unplaced:
        ties = "outgoing ties" if network.directed else "ties"
        notes.append(f"Left {count(unplaced, 'node')} without {ties} in the background.")
    if small:
        fate = "in the background" if groups else "undivided"
        notes.append(f"Left {count(small, 'smaller component')} {fate}.")
    return tuple(notes)


def _shared_targets_q(result: Result, partition: Partition) -> float:
    nodes = np.flatnonzero(walk_components(result.network) >= 0)
    return Walk.on(result.network, nodes).modularity(partition.labels[nodes] + 1)


_DIRECTED = Criterion(
    "Q of shared targets", "Q of shared targets", _shared_targets_q, seeks_communities=False
)


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    vectors = max(options["groups"] + 5 if options["groups"] else 25, options["eigenvectors"])
    return float(0.01 + vectors * (6e-6 * network.n_nodes + 3e-7 * network.n_edges))


SPECTRAL = Method(
    name="spectral",
    title="Spectral correlation",
    summary="Groups nodes that look alike in the slowest patterns of a random walk.",
    citation="Capocci, Servedio, Caldarelli and Colaiori, Physica A 352, 669 (2005)",
    function=spectral,
    seconds=_seconds,
    max_nodes=200_000,
    options=(
        groups_option(f"it tries up to {_MOST_GROUPS} and keeps the highest modularity."),
        Option(
            "eigenvectors",
            "Eigenvectors",
            "How many the nodes are compared across. 0 takes one fewer than there are groups.",
            0,
            0,
            100,
            slider=(0, 20),
        ),
        Option(
            "centre",
            "Centre the correlation",
            "Subtract each node's mean entry, as Pearson's correlation does. This needs three or "
            "more eigenvectors, and depends on their signs, which are arbitrary.",
            False,
            advanced=True,
        ),
    ),
    count_option="groups",
    directed=True,
    criterion=lambda network, options: _DIRECTED if network.directed else MODULARITY,
)
