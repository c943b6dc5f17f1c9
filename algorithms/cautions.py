"""What a reader should be told about any method's groups before trusting them."""

import numpy as np

from .arrays import Bools
from .leiden.method import quick_groups
from .network import Network
from .partition import Partition
from .phrases import count
from .progress import SILENT, Progress

_TINY = 2
"""The most nodes in a group that is too small to be a community."""
_FEWEST_NODES = 10
"""In a smaller network, pairs and single nodes are no surprise."""
_NEARLY_ALL = 0.9
_CLEAR = 0.3
"""The modularity at which a group, taken alone, has clear parts."""


def shape_notes(partition: Partition) -> tuple[str, ...]:
    """Say so if the groups are one, nearly one, mostly tiny, or just the network's pieces."""
    network, sizes = partition.network, partition.sizes
    if network.n_edges == 0 or partition.groups == 0:
        return ()
    pieces, (whole, spanning) = np.bincount(network.components), _against_pieces(partition)
    n_tied = int(pieces[pieces > 1].sum())
    if partition.groups == 1 and sizes[0] >= n_tied:
        return ("All the tied nodes are in one group: the method found no division.",)
    if whole.all():
        return ("Each group is a whole piece of the network: the method divided none of them.",)
    notes = []
    if whole.any():
        share = f"{whole.sum():,} of the {partition.groups:,} groups"
        what = "are whole pieces" if whole.sum() > 1 else "is a whole piece"
        notes.append(f"The network is in {len(pieces):,} pieces, and {share} {what}.")
    if spanning.any():
        joins = count(int(spanning.sum()), "group joins", "groups join")
        notes.append(f"{joins} nodes from separate pieces of the network.")
    divided = sizes[~whole]
    n_tiny = int((divided <= _TINY).sum())
    if divided.sum() < _FEWEST_NODES:
        return tuple(notes)
    if len(divided) > 1 and divided.max() >= _NEARLY_ALL * divided.sum():
        notes.append(f"One group holds {divided.max():,} of the {network.n_nodes:,} nodes.")
    elif 2 * n_tiny > len(divided):
        which = "other groups" if whole.any() else "groups"
        notes.append(f"{n_tiny:,} of the {len(divided):,} {which} have only one or two nodes.")
    return tuple(notes)


def _against_pieces(partition: Partition) -> tuple[Bools, Bools]:
    """For each group, whether it is just one component, and whether it lies in several."""
    network, labels = partition.network, partition.labels
    component, placed = network.components, np.flatnonzero(labels >= 0)
    some = np.empty(partition.groups, dtype=np.int64)
    some[labels[placed]] = component[placed]
    outside = np.bincount(labels[placed], component[placed] != some[labels[placed]])
    return (outside == 0) & (partition.sizes == np.bincount(component)[some]), outside > 0


def resolution_notes(
    partition: Partition, resolution: float = 1.0, progress: Progress = SILENT
) -> tuple[str, ...]:
    """Say so if modularity may have joined groups only because the network around them is large.

    It can do that to a group with under √(2m/γ) of the network's m ties, counted by weight. Such a
    group is reported if, taken alone, it falls clearly into parts that each hold a cycle.

    Reference: Fortunato and Barthélemy, PNAS 104, 36 (2007).
    """
    network, labels = partition.network.undirected, partition.labels
    if network.n_edges == 0 or (network.weight < 0).any() or partition.groups < 2:
        return ()
    group = labels[network.source]
    inside = (group >= 0) & (group == labels[network.target])
    ties = network.weight / network.weight.max()
    ties /= ties.mean()
    held = np.bincount(group[inside], ties[inside], partition.groups)
    limit = np.sqrt(2 * network.n_edges / resolution)
    is_small = (held > 0) & (held < limit) & (partition.sizes >= 6)
    kept = inside & is_small[group]
    if not kept.any():
        return ()
    # With every group's weight scaled to one, this resolution gives each its own modularity.
    source, target, group = network.source[kept], network.target[kept], group[kept]
    apart = Network(network.names, source, target, ties[kept] / held[group])
    part = quick_groups(apart, float(is_small.sum()), progress)
    together, sizes = part[source] == part[target], np.bincount(part)
    parent = np.zeros(len(sizes), dtype=np.int64)
    parent[part] = np.maximum(labels, 0)
    chance = np.bincount(parent, np.square(np.bincount(part, apart.strength) / 2), len(held))
    quality = np.bincount(group, apart.weight * together, len(held)) - chance
    has_cycle = np.bincount(part[source], together, len(sizes)) >= sizes
    found = int(((quality >= _CLEAR) & (np.bincount(parent, has_cycle, len(held)) > 1)).sum())
    if not found:
        return ()
    return (
        f"{count(found, 'small group')} would divide clearly if taken alone, so modularity may be "
        "at its resolution limit. Try Leiden with a higher resolution.",
    )
