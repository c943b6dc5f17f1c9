"""The branching grammars: a hierarchy has entities at every node, a tree only at its leaves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from ..arrays import Bools, Floats, Ints
from ..kernels import kernel
from .grammar import Halver, Move
from .structure import Batch, Structure, breadth_first, exchanges, near_pairs, repeated

REACH = 10
"""A subtree is tried beside this many of the nodes most like its top."""


@dataclass(frozen=True)
class Branching:
    """The hierarchy. Links lead away from node 0, which matters only to a directed relation."""

    def assignable(self, structure: Structure) -> Bools:
        return np.ones(structure.size, dtype=bool)

    def splits(self, structure: Structure, halve: Halver) -> Iterator[Batch]:
        """The new node hangs from its parent, or from a neighbour, or comes between the two."""
        new, links = structure.size, structure.links
        parent, leaving = halve(structure.cluster)
        clusters = np.where(leaving, new, structure.cluster)
        split, link, end = np.nonzero(links == parent[:, None, None])
        neighbour = links[link, 1 - end]
        between = repeated(links, len(split))
        between[np.arange(len(split)), link, end] = new
        which = np.r_[np.arange(len(parent)), split, split]
        kept = np.concatenate([repeated(links, len(parent) + len(split)), between])
        grown = _with_leaf(kept, np.r_[parent, neighbour, parent[split]], new)
        origins = np.column_stack([repeated(np.arange(new), len(which)), parent[which]])
        yield _rooted(clusters[which], origins, grown)

    def merges(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        gone, host = near_pairs(apart, REACH // 2)
        if len(gone):
            link = _first_links(structure.links, structure.size)[host, gone]
            heir = structure.links[link].sum(axis=1) - gone
            links = _renamed(_without(repeated(structure.links, len(gone)), link), gone, heir)
            clusters = _renamed(repeated(structure.cluster, len(gone)), gone, host)
            yield _rooted(*_renumbered(clusters, links, gone[:, None], structure.size))

    def rearrangements(self, directed: bool) -> Sequence[Move]:
        return (self._regraft, _swap, self._reroot) if directed else (self._regraft, _swap)

    def _regraft(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        top, host = near_pairs(apart, REACH)
        links = repeated(structure.links, len(top))
        cut = _first_links(structure.links, structure.size)[host, top]
        links[np.arange(len(top)), cut] = np.column_stack([host, top])
        origins = repeated(np.arange(structure.size), len(top))
        yield _rooted(repeated(structure.cluster, len(top)), origins, links)

    def _reroot(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        roots = np.arange(1, structure.size)
        renamed = exchanges(structure.size, roots, np.zeros_like(roots))
        yield _rooted(renamed[:, structure.cluster], renamed, renamed[:, structure.links])


@dataclass(frozen=True)
class Forking:
    """The unrooted tree: three links meet at every fork."""

    def assignable(self, structure: Structure) -> Bools:
        return structure.degree <= 1

    def splits(self, structure: Structure, halve: Halver) -> Iterator[Batch]:
        """A new fork, with a new leaf, parts the link of the parent leaf or one next to that."""
        new, old = structure.size, structure.links
        if new == 1:
            yield from Branching().splits(structure, halve)
            return
        parent, leaving = halve(structure.cluster)
        stalk = np.nonzero(old == parent[:, None, None])[1]
        fork = old[stalk].sum(axis=1) - parent
        split, link, end = np.nonzero(old == fork[:, None, None])
        links = repeated(old, len(split))
        links[np.arange(len(split)), link, end] = new
        links = _with_leaf(_with_leaf(links, fork[split], new), np.full_like(split, new), new + 1)
        like = np.where(link == stalk[split], parent[split], fork[split])
        origins = np.column_stack([repeated(np.arange(new), len(split)), like, parent[split]])
        yield _rooted(np.where(leaving, new + 1, structure.cluster)[split], origins, links)

    def merges(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        if structure.size <= 2:
            yield from Branching().merges(structure, apart, random)
            return
        leaves = np.flatnonzero(self.assignable(structure))
        gone, host = (leaves[each] for each in near_pairs(apart[np.ix_(leaves, leaves)], 3))
        links, fork, stalk, spare = _pruned(structure, gone, host)
        links = _without(_without(links, np.maximum(stalk, spare)), np.minimum(stalk, spare))
        clusters = _renamed(repeated(structure.cluster, len(gone)), gone, host)
        yield _rooted(*_renumbered(clusters, links, np.column_stack([gone, fork]), structure.size))

    def rearrangements(self, directed: bool) -> Sequence[Move]:
        return (self._regraft, _swap)

    def _regraft(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        """Move a subtree, with the fork that it hangs from, onto the link just before a host."""
        top, host = near_pairs(apart, REACH)
        towards = _first_links(structure.links, structure.size)
        target = towards[top, host]
        near_end = structure.links[target].sum(axis=1) - host
        fork = structure.links[towards[host, top]].sum(axis=1) - top
        moves = (fork != host) & (fork != near_end)
        top, host, target, near_end = top[moves], host[moves], target[moves], near_end[moves]
        links, fork, stalk, spare = _pruned(structure, top, host)
        each = np.arange(len(top))
        for link, end in ((stalk, top), (target, host), (spare, near_end)):
            links[each, link] = np.column_stack([fork, end])
        origins = repeated(np.arange(structure.size), len(top))
        origins[each, fork] = host
        yield _rooted(repeated(structure.cluster, len(top)), origins, links)


def _swap(structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
    nodes = np.flatnonzero(structure.occupied)
    first, second = (nodes[each] for each in near_pairs(apart[np.ix_(nodes, nodes)], REACH // 2))
    swaps = exchanges(structure.size, first, second)
    yield Batch(swaps[:, structure.cluster], swaps, structure.links[None], structure.shape)


def _pruned(structure: Structure, top: Ints, host: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """Close the tree over the fork next to `top` on the way to `host`.

    Returns the links, the fork, and the two links that are left over: the subtree's stalk, and
    the one that led on from the fork.
    """
    towards = _first_links(structure.links, structure.size)
    stalk = towards[host, top]
    fork = structure.links[stalk].sum(axis=1) - top
    spare = towards[host, fork]
    heir = structure.links[spare].sum(axis=1) - fork
    return _renamed(repeated(structure.links, len(top)), fork, heir), fork, stalk, spare


def _with_leaf(links: Ints, parent: Ints, leaf: int) -> Ints:
    added = np.column_stack([parent, np.full_like(parent, leaf)])
    return np.concatenate([links, added[:, None]], axis=1)


def _without(links: Ints, link: Ints) -> Ints:
    proposals, n_links, _ = links.shape
    kept: Ints = links[np.arange(n_links) != link[:, None]]
    return kept.reshape(proposals, n_links - 1, 2)


def _renamed(nodes: Ints, old: Ints, new: Ints) -> Ints:
    """In each proposal, its own `old` node replaced by its `new` one."""
    return np.where(old == nodes.T, new, nodes.T).T


def _renumbered(clusters: Ints, links: Ints, gone: Ints, size: int) -> tuple[Ints, Ints, Ints]:
    """Clusters, origins and links once the numbering has closed over the nodes that are gone."""
    kept = (np.arange(size) != gone[:, :, None]).all(axis=1)
    number, each = np.cumsum(kept, axis=1) - 1, np.arange(len(gone))[:, None]
    origins = np.nonzero(kept)[1].reshape(len(gone), -1)
    return number[each, clusters], origins, number[each[:, None], links]


def _rooted(clusters: Ints, origins: Ints, links: Ints) -> Batch:
    batch = Batch(clusters, origins, links, (1, origins.shape[1]))
    _point_outwards(batch.links, 0)
    return batch


@kernel
def _point_outwards(trees: Ints, root: int) -> None:
    for tree in range(len(trees)):
        links = trees[tree]  # Iterating would lose the layout, and compile the search again.
        _, via = breadth_first(links, len(links) + 1, root)
        for node, link in enumerate(via):
            if link >= 0 and links[link, 0] == node:
                links[link, 0] = links[link, 1]
                links[link, 1] = node


@kernel
def _first_links(links: Ints, size: int) -> Ints:
    """At [goal, start], the first link on the way from start to goal."""
    first = np.empty((size, size), np.int64)
    for goal in range(size):
        _, via = breadth_first(links, size, goal)
        for start in range(size):
            first[goal, start] = via[start]
    return first
