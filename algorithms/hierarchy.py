"""Nested partitions, from the coarsest to the finest."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from .arrays import TIE, Floats, Ints
from .caching import cached_property
from .errors import InputError
from .leaf_order import leaf_order
from .modularity import modularity, modularity_by_level
from .network import Network
from .partition import Partition
from .phrases import count


@dataclass(frozen=True, eq=False, repr=False)
class Hierarchy:
    """Nested partitions of a network's nodes. Build one with `from_levels` or `from_merges`.

    Level 0 is the coarsest, and each level adds a split. The tree is stored flat, so that no
    depth needs recursion.

    Attributes
    ----------
    network
        The network whose nodes are the leaves.
    order
        The leaves, listed so that every group of every level is one run, larger parts first.
    gaps
        Entry i is the level at which leaves i and i + 1 of that order part: 0 if they were never
        together, `n_levels` if they never part.
    heights
        The value on the method's axis at which each level begins; rising or falling.
    axis
        What the heights measure, such as "Edges removed" or "θ".
    to_scale
        Whether the tree is drawn against its heights rather than its number of groups.

    Examples
    --------
    >>> import coterie
    >>> tree = coterie.detect("karate").hierarchy
    >>> tree.groups[:5].tolist()
    [1, 2, 3, 4, 5]
    >>> tree.modularity[1:5].round(3).tolist()
    [0.36, 0.349, 0.363, 0.401]
    >>> tree.best
    4
    """

    network: Network
    order: Ints
    gaps: Ints
    heights: Floats
    axis: str
    to_scale: bool = False

    @classmethod
    def from_merges(
        cls,
        network: Network,
        first: ArrayLike,
        second: ArrayLike,
        parted: ArrayLike,
        heights: ArrayLike,
        axis: str,
        to_scale: bool = False,
    ) -> "Hierarchy":
        """Build a tree from pairs of nodes and the levels at which they part.

        Parameters
        ----------
        network
            The network whose nodes are the leaves.
        first, second
            Pairs of nodes, as indices into the network's names. Pairs may be redundant.
        parted
            Nodes first[i] and second[i] share a group at every level below parted[i]. A pair
            with parted[i] = len(heights) never parts.
        heights, axis, to_scale
            As in the class's attributes.

        Returns
        -------
        Hierarchy
            Levels that split nothing are dropped.

        Examples
        --------
        >>> import coterie
        >>> path = coterie.Network.from_pairs([("a", "b"), ("b", "c")])
        >>> tree = coterie.Hierarchy.from_merges(path, [0, 1], [1, 2], [2, 1], [0, 1, 2], "Step")
        >>> tree.partition(1).members
        [['a', 'b'], ['c']]
        """
        all_heights = np.asarray(heights, dtype=np.float64)
        pairs = np.array([first, second, parted]).astype(np.int64)
        order, gaps = leaf_order(network.n_nodes, *pairs)
        used = np.union1d([0], gaps[gaps < len(all_heights)])
        return cls(network, order, np.searchsorted(used, gaps), all_heights[used], axis, to_scale)

    @classmethod
    def from_levels(
        cls,
        network: Network,
        levels: Sequence[Ints],
        heights: ArrayLike,
        axis: str,
        to_scale: bool = False,
    ) -> "Hierarchy":
        """Build a tree from the groups at each level.

        Parameters
        ----------
        network
            The network whose nodes are the leaves.
        levels
            For each level, coarsest first, an array with a label for each node. Each level must
            only divide the groups of the one before.
        heights, axis, to_scale
            As in the class's attributes.

        Returns
        -------
        Hierarchy
            Levels that split nothing are dropped.

        Examples
        --------
        >>> import coterie
        >>> import numpy as np
        >>> path = coterie.Network.from_pairs([("a", "b"), ("b", "c")])
        >>> levels = [np.array([0, 0, 0]), np.array([0, 0, 1])]
        >>> coterie.Hierarchy.from_levels(path, levels, [0, 1], "Step").groups.tolist()
        [1, 2]
        """
        order = np.lexsort(levels[::-1])
        shared = sum((labels[order[:-1]] == labels[order[1:]]).astype(int) for labels in levels)
        return cls.from_merges(network, order[:-1], order[1:], shared, heights, axis, to_scale)

    @property
    def n_levels(self) -> int:
        """The number of levels."""
        return len(self.heights)

    @cached_property
    def groups(self) -> Ints:
        """The number of groups at each level."""
        splits = np.bincount(self.gaps, minlength=self.n_levels)[: self.n_levels]
        return min(self.network.n_nodes, 1) + np.cumsum(splits)

    @cached_property
    def parted(self) -> Ints:
        """The level at which each undirected edge's ends part: the least gap between them."""
        simple, position = self.network.undirected, np.empty_like(self.order)
        position[self.order] = np.arange(len(position))
        ends = position.take(simple.source), position.take(simple.target)
        low, high = np.minimum(*ends), np.maximum(*ends)
        # Row r holds the least of each 2^r gaps in a row. Two such runs cover any range.
        least = np.tile(self.gaps.astype(np.int32), (max(len(self.gaps), 1).bit_length(), 1))
        for row in range(1, len(least)):
            span = 2 ** (row - 1)
            np.minimum(least[row - 1, :-span], least[row - 1, span:], out=least[row, :-span])
        rows = np.frexp(high - low)[1].astype(np.int64) - 1
        at = rows * len(self.gaps)
        runs = least.take(at + low), least.take(at + high - (1 << rows))
        return np.asarray(np.minimum(*runs), dtype=np.int64)

    @cached_property
    def modularity(self) -> Floats:
        """Q at each level, NaN if the network has no edge."""
        return modularity_by_level(self.network, self.order, self.gaps, self.parted, self.n_levels)

    @cached_property
    def error(self) -> Floats:
        """The jackknife error of Q at each level, NaN where undefined. Each takes O(edges)."""
        return self.error_at(np.arange(self.n_levels))

    def error_at(self, levels: Ints) -> Floats:
        """Find the jackknife error of Q at some levels, which is quicker than `error`.

        Parameters
        ----------
        levels
            An array of levels.

        Returns
        -------
        numpy.ndarray
            The error at each, NaN where it is undefined.
        """
        errors = [modularity(self.network, self.labels(level))[1] for level in levels.tolist()]
        return np.array(errors, dtype=np.float64)

    @cached_property
    def best(self) -> int:
        """The level of highest modularity; the coarsest, if several tie."""
        return int(np.argmax(self.modularity >= self.modularity.max() - TIE))

    def labels(self, level: int) -> Ints:
        """Find each node's group at a level.

        Parameters
        ----------
        level
            From 0, the coarsest, to `n_levels` - 1.

        Returns
        -------
        numpy.ndarray
            A label for each node. Groups are numbered along the leaf order.
        """
        labels = np.zeros(len(self.order), dtype=np.int64)
        labels[self.order[1:]] = np.cumsum(self.gaps <= level)
        return labels

    def partition(self, level: int, notes: tuple[str, ...] = ()) -> Partition:
        """Cut the tree at a level.

        Parameters
        ----------
        level
            From 0, the coarsest, to `n_levels` - 1.
        notes
            Sentences to show with the partition.

        Returns
        -------
        Partition
            The groups at that level, numbered from the largest.

        Examples
        --------
        >>> import coterie
        >>> tree = coterie.detect("karate").hierarchy
        >>> print(tree.partition(tree.best))
        5 groups · Q = 0.401 ± 0.053
        """
        return Partition.of(self.network, self.labels(level), notes)

    def level_with(self, groups: int) -> tuple[int, tuple[str, ...]]:
        """Find the level that has a number of groups.

        Parameters
        ----------
        groups
            How many groups, from 1 up.

        Returns
        -------
        level : int
            The level with that many, or else the next finer one, or else the finest.
        notes : tuple of str
            A sentence that says why, if the level has another number of groups.

        Raises
        ------
        InputError
            If `groups` is not a whole number from 1 up.

        Examples
        --------
        >>> import coterie
        >>> coterie.detect("karate").hierarchy.level_with(2)
        (1, ())
        """
        if not (isinstance(groups, Integral) and groups >= 1):
            raise InputError(f"Cannot cut into {groups!r} groups; give a whole number from 1 up.")
        level = min(int(np.searchsorted(self.groups, groups)), self.n_levels - 1)
        found = int(self.groups[level])
        if found == groups:
            return level, ()
        if found < groups:
            reason = f"The finest cut has {count(found, 'group')}"
        elif level == 0:
            reason = f"The network is already in {found} pieces"
        else:
            reason = f"Ties take the tree from {self.groups[level - 1]} straight to {found} groups"
        return level, (f"{reason}, so this cut has {found} rather than {groups}.",)

    def level_at(self, threshold: float) -> int:
        """Find the level at a value on the tree's axis.

        Parameters
        ----------
        threshold
            A value in the units of `heights`.

        Returns
        -------
        int
            The finest level that has begun at that value, or 0 if none has.

        Examples
        --------
        >>> import coterie
        >>> tree = coterie.detect("karate").hierarchy
        >>> tree.axis, tree.level_at(11)
        ('Edges removed', 1)
        """
        sign = 1.0 if self.heights[-1] >= self.heights[0] else -1.0
        reach = sign * threshold + TIE * abs(threshold)
        return max(int(np.searchsorted(sign * self.heights, reach, side="right")) - 1, 0)

    def __repr__(self) -> str:
        return f"<Hierarchy: {count(self.n_levels, 'level')} over {len(self.order):,} nodes>"
