"""A binary tree that has a given partition as one of its levels, and only connected groups."""

import numpy as np

from ..arrays import Floats, Ints
from ..disjoint_sets import root_of
from ..hierarchy import Hierarchy
from ..kernels import bare_kernel
from ..network import Network
from ..progress import Progress
from .bisection import bisect_all
from .graph import Graph, Indices, alone, renumbered
from .joining import Joins, join_all, one_of_each
from .null import Null
from .search import Search

_MOST_BISECTIONS = 64
_SMALL = 12
"""A group of up to this many nodes is not searched for subgroups."""


def tree_around(
    network: Network, graph: Graph, null: Null, group: Indices, search: Search
) -> Hierarchy:
    """`graph` and `null` are those of the network's modularity. Cost: about O(edges)."""
    simple = network.undirected
    size = np.abs(simple.weight) / np.abs(simple.weight).max(initial=1e-300)
    strength = np.zeros(network.n_nodes)
    for ends in (simple.source, simple.target):
        strength += np.bincount(ends, size, network.n_nodes)
    below = _within_groups(graph, strength, group, search)
    above = _between_groups(graph, null, strength, group, search.progress)
    return _hierarchy(network, Joins.chain([below, above]))


def _within_groups(graph: Graph, strength: Floats, group: Indices, search: Search) -> Joins:
    """Each group is divided as a network of its own, and so on down; its parts then join."""
    n_nodes, total, nodes = graph.n_nodes, graph.n_entries, alone(graph.n_nodes)
    depths: list[tuple[Graph, Floats, Indices]] = []
    while (graph := graph.inside(group)).n_entries:
        search.progress.report(1 - (graph.n_entries / total) ** 0.5, "Dividing groups")
        if 4 * np.count_nonzero(graph.end > graph.start) < 3 * graph.n_nodes:
            graph, kept = graph.linked()
            nodes, group, strength = nodes.take(kept), group.take(kept), strength.take(kept)
        group, count = _subgroups(graph, group, search)
        parts = graph if count == graph.n_nodes else graph.merged(group, count, search.progress)
        depths.insert(0, (parts, _totals(group, strength), one_of_each(group, count, nodes)))
    if not depths:
        return Joins.chain([])
    # The parts of all depths are joined in the same rounds, and the deepest are then listed first.
    graphs, strengths, names = zip(*depths, strict=True)
    joins = join_all(Graph.side_by_side(list(graphs)), np.concatenate(strengths), search.progress)
    depth = np.searchsorted(np.cumsum([len(each) for each in names]), joins.first, side="right")
    joins = joins.take(np.argsort(depth.astype(np.int16), kind="stable"))
    return joins.renamed(np.concatenate(names)).closest_first(n_nodes)


def _subgroups(inner: Graph, group: Indices, search: Search) -> tuple[Indices, int]:
    """A group that is small, or that modularity leaves whole, falls into single nodes."""
    nodes, sizes = alone(inner.n_nodes), np.bincount(group)
    large = (sizes > _SMALL).take(group)
    if not large.any():
        return nodes, inner.n_nodes
    inner = inner._replace(end=np.where(large, inner.end, inner.start))
    strength = inner.strength()
    null = Null.product(strength / np.sqrt(_totals(group, strength) + 1e-300).take(group))
    finer, count = search.rough_groups(inner, null)
    whole = np.bincount(finer).take(finer) == sizes.take(group)
    return renumbered(np.where(whole, nodes + np.uint32(count), finer), count + inner.n_nodes)


def _between_groups(
    graph: Graph, null: Null, strength: Floats, group: Indices, progress: Progress
) -> Joins:
    """The top of the tree is found by bisection, since joining would leave specks until last."""
    count = int(group.max()) + 1
    names = one_of_each(group, count)
    graph, null = graph.merged(group, count, progress), null.merged(group, count)
    strength, early = _totals(group, strength), Joins.chain([])
    if np.count_nonzero(graph.end > graph.start) > _MOST_BISECTIONS:
        early = join_all(graph, strength, progress).closest_first(count)
        early = early.take(slice(-_MOST_BISECTIONS))
    unit, n_units = early.groups(count)
    units = graph.merged(unit, n_units, progress)
    # Units without edges are whole components already, and share one node that is never divided.
    linked = units.end > units.start
    node, n_nodes = renumbered(np.where(linked, alone(n_units), np.uint32(n_units)), n_units + 1)
    group = node.take(unit)
    top = bisect_all(
        units.merged(node, n_nodes, progress),
        null.merged(group, n_nodes),
        _totals(group, strength),
        progress,
    )
    return Joins.chain([early, top.renamed(one_of_each(group, n_nodes))]).renamed(names)


def _totals(group: Indices, values: Floats) -> Floats:
    return np.bincount(group, values).astype(np.float64)


def _hierarchy(network: Network, joins: Joins) -> Hierarchy:
    n_nodes = network.n_nodes
    root, size = alone(n_nodes), np.ones(n_nodes, dtype=np.int64)
    last, following, gap, order = np.tile(np.arange(n_nodes), (4, 1))
    _link_leaves(joins.first, joins.second, root, size, last, following, gap)
    roots = np.flatnonzero(root == alone(n_nodes))
    roots = roots[np.argsort(-size[roots], kind="stable")]
    following[last[roots]], gap[last[roots]] = np.roll(roots, -1), 0
    _follow(following, int(roots[0]), order)
    heights = np.arange(len(roots), n_nodes + 1, dtype=np.float64)
    return Hierarchy(network, order, gap.take(order[:-1]), heights, "Groups")


@bare_kernel
def _link_leaves(
    first: Indices,
    second: Indices,
    root: Indices,
    size: Ints,
    last: Ints,
    following: Ints,
    gap: Ints,
) -> None:
    """Each set is a list of leaves that begins at its root. The larger of two sets goes first."""
    for join in range(len(first)):
        a, b = root_of(root, first[join]), root_of(root, second[join])
        if size[a] < size[b] or (size[a] == size[b] and b < a):
            a, b = b, a
        following[last[a]], gap[last[a]] = b, len(first) - join
        root[b], last[a] = a, last[b]
        size[a] += size[b]


@bare_kernel
def _follow(following: Ints, leaf: int, order: Ints) -> None:
    for position in range(len(order)):
        order[position], leaf = leaf, following[leaf]
