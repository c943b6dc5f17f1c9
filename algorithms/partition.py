"""A division of a network's nodes into groups."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arguments import checks_arguments, numbers_of
from .arrays import Ints
from .caching import cached_property
from .labellings import by_size, members
from .modularity import agreeing_share, modularity
from .network import Network
from .phrases import count, decimal
from .summaries import groups_html


@dataclass(frozen=True, eq=False, repr=False)
class Partition:
    """A division of a network's nodes into groups. Build one with `of`.

    Attributes
    ----------
    network
        The network that is divided.
    labels
        Each node's group, in the order of the network's names. Groups are numbered from 0, the
        largest first. The background, of nodes that belong to no group, has -1.
    notes
        Sentences on how the partition differs from the one asked for.
    names
        A name for each group, if they have been named.
    directed_network
        The network with its directions, if the method merged them.

    Examples
    --------
    >>> import coterie
    >>> partition = coterie.detect("karate", groups=2).partition
    >>> partition.groups, partition.sizes.tolist(), round(partition.modularity, 3)
    (2, [19, 15], 0.36)
    """

    network: Network
    labels: Ints
    notes: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    directed_network: Network | None = None

    @classmethod
    @checks_arguments
    def of(cls, network: Network, labels: ArrayLike, notes: tuple[str, ...] = ()) -> "Partition":
        """Build a partition from a label for each node.

        Parameters
        ----------
        network
            The network to divide.
        labels
            An integer for each node, in the order of the network's names. Nodes with the same
            label share a group, and a negative label puts a node in the background.
        notes
            Sentences to show with the partition.

        Returns
        -------
        Partition
            Its groups are renumbered from the largest.

        Examples
        --------
        >>> import coterie
        >>> path = coterie.Network.from_pairs([("a", "b"), ("b", "c"), ("c", "d")])
        >>> partition = coterie.Partition.of(path, [3, 7, 7, -1])
        >>> partition.members, partition.background
        ([['b', 'c'], ['a']], ['d'])
        """
        given = numbers_of("labels", labels, (network.n_nodes,), "an integer for each node")
        return cls(network, by_size(given), notes)

    @cached_property
    def sizes(self) -> Ints:
        """The number of nodes in each group, from the largest."""
        return np.bincount(self.labels[self.labels >= 0])

    @property
    def groups(self) -> int:
        """The number of groups, the background aside."""
        return len(self.sizes)

    @cached_property
    def nodes(self) -> list[Ints]:
        """Each group's nodes, as indices."""
        return members(self.labels, self.groups)

    @property
    def members(self) -> list[list[str]]:
        """Each group's node names, from the largest group."""
        return [[self.network.names[node] for node in group.tolist()] for group in self.nodes]

    @property
    def background(self) -> list[str]:
        """The names of the nodes that belong to no group."""
        return [self.network.names[node] for node in np.flatnonzero(self.labels < 0).tolist()]

    @property
    def modularity(self) -> float | None:
        """Q on the whole network, with the background as one more group; None with no edge.

        In a signed network it is the signed Q.
        """
        return self._quality[0]

    @property
    def error(self) -> float | None:
        """The jackknife error of the modularity, or None with fewer than two edges."""
        return self._quality[1]

    @cached_property
    def agreeing(self) -> float | None:
        """The share of ties that are positive inside a group or negative between two.

        It is None unless the network is signed.
        """
        return agreeing_share(self.network, self.labels) if self.network.signed else None

    @cached_property
    def _quality(self) -> tuple[float | None, float | None]:
        return modularity(self.network, self.labels)

    def __str__(self) -> str:
        if self.modularity is None:
            return f"{count(self.groups, 'group')} · Q is undefined without edges"
        text = f"Q = {decimal(self.modularity, self.error)}"
        if self.agreeing is not None:
            text = f"signed {text} · {self.agreeing:.0%} of ties agree"
        return f"{count(self.groups, 'group')} · {text}"

    def _repr_html_(self) -> str:
        return groups_html(
            "Partition", str(self), self.network.names, self.labels, self.notes, self.names
        )

    def __repr__(self) -> str:
        return f"<Partition: {self}>"
