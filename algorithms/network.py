"""The network: named nodes and merged, weighted edges, in one canonical order."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .arguments import checks_arguments
from .arrays import Array, Bools, Floats, Ints, Sparse
from .attributes import as_column, plain_values
from .caching import cached_property
from .columns import Column, Columns
from .doubts import Doubt
from .edge_arguments import check_edge_arrays, edge_triples
from .edge_rows import MERGES, EdgeRows
from .edge_rows import merge_edges as merge_edges
from .errors import InputError, look_up
from .labellings import by_size
from .merge_notes import MERGE_NOTE, merge_counts, merge_notes
from .names import natural_order
from .phrases import count
from .recipes.recipe import Recipe
from .summaries import network_html


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """An immutable network. Build one with `from_edges` or `from_pairs`.

    Names are distinct texts in natural order. Edges are sorted by source, then target, and
    have source < target unless directed. None is repeated, a self-loop or of weight zero.
    The heavier an edge, the closer the tie.

    Attributes
    ----------
    names
        The nodes' names. Every array of node values follows their order.
    source, target, weight
        Each edge's ends, as indices into `names`, and its weight.
    directed
        Whether an edge leads from its source to its target only.
    attributes
        Columns of node values: floats with NaN for unknown, or texts with None.
    positions
        Stored coordinates, or None.
    self_loops
        How many ties from a node to itself were set aside.
    title
        What captions call the network.
    weights_ignored, signed
        Whether every tie counts as one; whether negative weights are meant as hostile ties.
    notes
        Sentences on what was merged, guessed or set aside.
    doubts
        Sentences on guesses that could change the answer; empty when the reading is safe.
        Each has `corrections`, whose `options` are keywords for `load`.
    edge_attributes
        Columns of edge values, by name, in the order of the edges.
    rows
        The edges as they were given, before repeats were merged; None if that adds nothing.
    recipe
        How the ties were made from a table, which its `sentence` says; or None.

    Examples
    --------
    >>> network = Network.from_pairs([("Ann", "Bo", 2), ("Bo", "Cy", 1)])
    >>> network.names, network.n_edges
    (('Ann', 'Bo', 'Cy'), 2)
    """

    names: tuple[str, ...]
    source: Ints
    target: Ints
    weight: Floats
    directed: bool = False
    attributes: Mapping[str, Array] = field(default_factory=dict)
    positions: Floats | None = None
    """Stored coordinates, of shape (n, 2) with y upward; NaN for a node that has none."""
    self_loops: int = 0
    title: str = ""
    notes: tuple[str, ...] = ()
    """Sentences on what was merged, guessed or set aside on the way here."""
    weights_ignored: bool = False
    """Whether every tie counts as one, even after its two directions are merged."""
    signed: bool = False
    """Whether negative weights are meant as hostile ties, and are to be analysed as such."""
    doubts: tuple[Doubt, ...] = ()
    rows: EdgeRows | None = None
    """The edges as they were given, where they have columns or repeats."""
    recipe: Recipe | None = None
    """How the ties were made from a table, if they were."""

    @classmethod
    @checks_arguments
    def from_edges(
        cls,
        names: str | Sequence[str],
        source: ArrayLike,
        target: ArrayLike,
        weight: ArrayLike | None = None,
        *,
        directed: bool = False,
        attributes: Mapping[str, Iterable[object]] | None = None,
        positions: Floats | None = None,
        title: str = "",
        notes: Iterable[str] = (),
        edge_attributes: Mapping[str, Column] | None = None,
        merge: str = "sum",
    ) -> "Network":
        """Build from indices into `names`, which `attributes` and `positions` also follow.

        Nodes are put in natural order and parallel edges are merged. Self-loops and edges of
        weight zero are set aside, and `notes` says so.

        Parameters
        ----------
        names
            A distinct text for each node, in any order.
        source, target
            Each edge's ends.
        weight
            Each edge's weight; by default 1.
        directed
            Whether an edge leads from its source to its target only.
        attributes
            Columns of node values, by name. None, NaN and "" are unknown.
        positions
            Coordinates of shape (n, 2), with y upward.
        title, notes
            What the network is called, and sentences to show with it.
        edge_attributes
            Columns of edge values, by name, in the order of `source`.
        merge
            What parallel edges become: the "sum", "mean" or "max" of their weights, or "once"
            for the one that is largest in size.

        Returns
        -------
        Network

        Raises
        ------
        InputError
            If two nodes share a name, or a weight is not finite.

        Examples
        --------
        >>> network = Network.from_edges(["b", "a"], [0, 1], [1, 0], [2, 3])
        >>> network.names, network.weight.tolist()
        (('a', 'b'), [5.0])
        """
        check_edge_arrays(len(names), source, target, weight, positions)
        if len(set(names)) != len(names):
            raise InputError("Two nodes have the same name; names must be distinct.")
        order = natural_order(names)
        rank = np.empty(len(order), dtype=np.int32)
        rank[order] = np.arange(len(order))
        tails, heads = (rank.take(np.asarray(ends, dtype=np.int32)) for ends in (source, target))
        weights = np.ones(len(tails)) if weight is None else np.asarray(weight, dtype=np.float64)
        loop, zero = tails == heads, weights == 0
        rule = look_up({rule: rule for rule in MERGES}, merge, "way to merge edges called")
        rows = EdgeRows(tails, heads, weights, Columns.of(edge_attributes), rule)
        if not (kept := ~(loop | zero)).all():
            rows = rows.take(np.flatnonzero(kept))
        merged = merge_edges(len(names), rows.source, rows.target, rows.weight, directed, rule)
        with np.errstate(over="ignore"):
            if not np.isfinite(2 * np.abs(merged[2]).sum()):
                raise InputError("Weights must be finite numbers with a finite sum; rescale them.")
        loops = int(loop.sum())
        repeats, cancelled = merge_counts(rows, len(names), len(merged[0]), directed)
        counts = loops, int((zero & ~loop).sum()), repeats, cancelled
        return cls(
            tuple(map(names.__getitem__, order.tolist())),
            *merged,
            directed=directed,
            attributes={key: as_column(each)[order] for key, each in (attributes or {}).items()},
            positions=None if positions is None else np.asarray(positions, dtype=float)[order],
            self_loops=loops,
            title=title,
            notes=(*notes, *merge_notes(*counts, rule)),
            rows=rows if repeats or rows.columns else None,
        )

    @classmethod
    @checks_arguments
    def from_pairs(
        cls, edges: Iterable[Any], nodes: Iterable[object] = (), *, directed: bool = False
    ) -> "Network":
        """Build from (source, target) or (source, target, weight) rows, and any further nodes.

        Parameters
        ----------
        edges
            The rows. Their ends become names by `str`.
        nodes
            Nodes to include even if no edge names them.
        directed
            Whether an edge leads from its source to its target only.

        Returns
        -------
        Network

        Examples
        --------
        >>> Network.from_pairs([(1, 2), (2, 3)], nodes=[4]).names
        ('1', '2', '3', '4')
        """
        rows = list(edge_triples(edges))
        names = list({*map(str, nodes), *(end for row in rows for end in row[:2])})
        index = {name: node for node, name in enumerate(names)}
        source, target = [index[row[0]] for row in rows], [index[row[1]] for row in rows]
        return cls.from_edges(names, source, target, [row[2] for row in rows], directed=directed)

    @property
    def n_nodes(self) -> int:
        return len(self.names)

    @property
    def n_edges(self) -> int:
        return len(self.source)

    @cached_property
    def weighted(self) -> bool:
        return bool((self.weight != 1).any())

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: node for node, name in enumerate(self.names)}

    @cached_property
    def edge_attributes(self) -> Mapping[str, Array]:
        """Columns of edge values. Where merged rows differ: their mean, or their texts listed.

        Examples
        --------
        >>> kinds = {"kind": ["work", "kin"]}
        >>> network = Network.from_edges(["a", "b"], [0, 1], [1, 0], edge_attributes=kinds)
        >>> network.edge_attributes["kind"].tolist()
        ['kin | work']
        """
        if self.rows is None:
            return Columns()
        return self.rows.by_edge(self.n_nodes, self.source, self.target, self.directed)

    @property
    def remarks(self) -> tuple[str, ...]:
        """All there is to say of how the network came about: doubts, recipe and notes."""
        made = () if self.recipe is None else (self.recipe.sentence,)
        return (*self.doubts, *made, *self.notes)

    @cached_property
    def fingerprint(self) -> str:
        """A digest of names, edges and direction: equal for networks that analyse alike."""
        digest = hashlib.sha256(repr((self.names, self.directed, self.weights_ignored)).encode())
        digest.update(b"signed" if self.signed else b"")
        for array in (self.source, self.target, self.weight):
            digest.update(np.ascontiguousarray(array).data)
        return digest.hexdigest()

    @property
    def undirected(self) -> "Network":
        """This network with the two directions of each tie merged and their weights summed."""
        return self._merged if self.directed else self

    @cached_property
    def _merged(self) -> "Network":
        source, target, weight = merge_edges(self.n_nodes, self.source, self.target, self.weight)
        weight = np.sign(weight) if self.weights_ignored else weight
        return replace(self, source=source, target=target, weight=weight, directed=False)

    @cached_property
    def unweighted(self) -> "Network":
        """This network with every tie counting as one, whatever its weight or sign.

        Examples
        --------
        >>> Network.from_pairs([("a", "b", 5)]).unweighted.weight.tolist()
        [1.0]
        """
        return replace(self, weight=np.ones(self.n_edges), weights_ignored=True, signed=False)

    @cached_property
    def neighbours(self) -> tuple[Ints, Ints, Ints]:
        """CSR arrays of the undirected network: row starts, neighbours, and each one's edge."""
        simple = self.undirected
        # Edges are sorted, so with the lower neighbours first a stable sort orders every row.
        ends = np.concatenate([simple.target, simple.source])
        others = np.concatenate([simple.source, simple.target])
        order = np.argsort(ends, kind="stable")
        indptr = np.concatenate([[0], np.cumsum(np.bincount(ends, minlength=self.n_nodes))])
        return indptr.astype(np.int64), others[order], order % max(simple.n_edges, 1)

    @cached_property
    def adjacency(self) -> Sparse:
        """The weight matrix, from row to column; symmetric unless directed."""
        shape = (self.n_nodes, self.n_nodes)
        matrix = scipy.sparse.csr_array((self.weight, (self.source, self.target)), shape=shape)
        return matrix if self.directed else scipy.sparse.csr_array(matrix + matrix.T)

    @cached_property
    def degree(self) -> Ints:
        """Each node's number of neighbours, whatever the direction."""
        simple, n_nodes = self.undirected, self.n_nodes
        return np.bincount(simple.source, None, n_nodes) + np.bincount(simple.target, None, n_nodes)

    @cached_property
    def strength(self) -> Floats:
        """Each node's summed weight, whatever the direction."""
        simple = self.undirected
        ends = np.concatenate([simple.source, simple.target])
        return np.bincount(ends, np.tile(simple.weight, 2), self.n_nodes).astype(np.float64)

    @cached_property
    def components(self) -> Ints:
        """Each node's connected component, numbered from the largest, directions aside.

        Examples
        --------
        >>> Network.from_pairs([("a", "b"), ("x", "y"), ("y", "z")]).components.tolist()
        [1, 1, 0, 0, 0]
        """
        rows = np.searchsorted(self.source, np.arange(self.n_nodes + 1))
        one_way = scipy.sparse.csr_array(
            (np.ones(self.n_edges), self.target, rows), shape=(self.n_nodes,) * 2
        )
        return by_size(scipy.sparse.csgraph.connected_components(one_way, directed=False)[1])

    @property
    def n_components(self) -> int:
        return int(self.components.max(initial=-1)) + 1

    def attribute(self, name: str) -> Array:
        """Look up a column of node values.

        Parameters
        ----------
        name
            One of the keys of `attributes`.

        Returns
        -------
        numpy.ndarray
            A value for each node.

        Raises
        ------
        InputError
            If there is no such attribute.

        Examples
        --------
        >>> network = Network.from_edges(["b", "a"], [0], [1], attributes={"age": [30, 20]})
        >>> network.attribute("age").tolist()
        [20.0, 30.0]
        """
        return look_up(self.attributes, name, "node attribute")

    def keep_edges(self, kept: Bools) -> "Network":
        """The same nodes with some of the edges.

        Parameters
        ----------
        kept
            For each edge, whether it stays.

        Returns
        -------
        Network

        Examples
        --------
        >>> network = Network.from_pairs([("a", "b", 5), ("b", "c", 1)])
        >>> network.keep_edges(network.weight > 2).n_edges
        1
        """
        rows = self.rows
        if rows is not None and not kept.all():
            # Rows that cancel each other belong to no edge, and stay.
            rows = rows.take(np.flatnonzero(np.append(kept, True)[self._edge_of_row]))
        source, target, weight = self.source[kept], self.target[kept], self.weight[kept]
        return replace(self, source=source, target=target, weight=weight, rows=rows)

    def keep_nodes(self, kept: Bools) -> "Network":
        """The subnetwork on the nodes marked in `kept`, in the same order.

        Parameters
        ----------
        kept
            For each node, whether it stays.

        Returns
        -------
        Network

        Examples
        --------
        >>> network = Network.from_pairs([("a", "b"), ("b", "c"), ("x", "y")])
        >>> network.keep_nodes(network.components == 0).names
        ('a', 'b', 'c')
        """
        renumbered = np.where(kept, np.cumsum(kept) - 1, -1)
        inside = kept[self.source] & kept[self.target]
        return replace(
            self,
            names=tuple(self.names[node] for node in np.flatnonzero(kept).tolist()),
            source=renumbered[self.source[inside]],
            target=renumbered[self.target[inside]],
            weight=self.weight[inside],
            attributes={name: column[kept] for name, column in self.attributes.items()},
            positions=None if self.positions is None else self.positions[kept],
            rows=None if self.rows is None else self.rows.renumbered(renumbered),
        )

    def with_edges(self, source: Ints, target: Ints, weight: Floats | None = None) -> "Network":
        """The same nodes joined by other edges, which are merged and freed of self-loops."""
        weights = np.ones(len(source)) if weight is None else weight
        kept = source != target
        merged = merge_edges(self.n_nodes, source[kept], target[kept], weights[kept], self.directed)
        return replace(
            self, source=merged[0], target=merged[1], weight=merged[2], rows=None, recipe=None
        )

    def with_rows(self, rows: EdgeRows) -> "Network":
        """The same nodes joined by the edges that these rows merge into."""
        used = rows.counted()
        given = abs(used.weight) if self.weights_ignored and not self.signed else used.weight
        source, target, weight = merge_edges(
            self.n_nodes, used.source, used.target, given, self.directed, rows.merge
        )
        weight = np.sign(weight) if self.weights_ignored else weight
        return replace(self, source=source, target=target, weight=weight, rows=rows)

    def with_fewer_rows(self, rows: EdgeRows) -> "Network":
        """As `with_rows`. What the notes say of merging all the rows, they now say of these."""
        left = self.with_rows(rows)
        return _recounted(left) if any(map(MERGE_NOTE.fullmatch, self.notes)) else left

    def with_merge(self, rule: str) -> "Network":
        """The same rows with their repeats merged by another rule."""
        return _recounted(self.with_rows(replace(self.given_rows, merge=rule)))

    def with_weights(self, weight: Floats) -> "Network":
        """The same edges with other weights, which any of an edge's rows then stands for."""
        if self.rows is None:
            return replace(self, weight=weight)
        tied = np.flatnonzero(self._edge_of_row >= 0)
        rows = replace(self.rows.take(tied), weight=weight[self._edge_of_row[tied]], merge="once")
        return replace(self, weight=weight, rows=rows)

    @property
    def given_rows(self) -> EdgeRows:
        """The rows; if none were kept, one for each edge."""
        return EdgeRows(self.source, self.target, self.weight) if self.rows is None else self.rows

    @cached_property
    def _edge_of_row(self) -> Ints:
        return self.given_rows.edge_of(self.n_nodes, self.source, self.target, self.directed)

    def with_notes(self, *notes: str) -> "Network":
        """This network with further notes. Those that are a `Doubt` join its doubts instead."""
        plain = (note for note in notes if not isinstance(note, Doubt))
        doubts = dict.fromkeys((*self.doubts, *(x for x in notes if isinstance(x, Doubt))))
        return replace(self, notes=(*self.notes, *plain), doubts=tuple(doubts))

    def to_networkx(self) -> Any:
        """A networkx Graph or DiGraph with the attributes of nodes and edges, and `weight`.

        Returns
        -------
        networkx.Graph
            Its nodes are the names. Unknown values are left out.

        Examples
        --------
        >>> list(Network.from_pairs([("a", "b", 5)]).to_networkx().edges(data=True))
        [('a', 'b', {'weight': 5.0})]
        """
        import networkx as nx

        graph = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from(self.names)
        for attribute, column in self.attributes.items():
            values = zip(self.names, plain_values(column), strict=True)
            nx.set_node_attributes(
                graph, {name: x for name, x in values if x is not None}, attribute
            )
        names = np.array(self.names, dtype=object)
        pairs = list(zip(names[self.source], names[self.target], strict=True))
        graph.add_edges_from(pairs)
        for attribute, column in self.edge_attributes.items():
            known = zip(pairs, plain_values(column), strict=True)
            nx.set_edge_attributes(
                graph, {pair: x for pair, x in known if x is not None}, attribute
            )
        nx.set_edge_attributes(graph, dict(zip(pairs, self.weight.tolist(), strict=True)), "weight")
        return graph

    def _repr_html_(self) -> str:
        facts = [count(self.n_nodes, "node"), count(self.n_edges, "edge")]
        facts += ["directed" if self.directed else "undirected"]
        facts += ["weighted"] if self.weighted else []
        return network_html(
            self.title or "Network", facts, self.names, self.attributes, self.remarks
        )

    def __repr__(self) -> str:
        size = f"{count(self.n_nodes, 'node')}, {count(self.n_edges, 'edge')}"
        return f"<Network {self.title!r}: {size}{', directed' if self.directed else ''}>"


def _recounted(network: Network) -> Network:
    """The network with its notes on merged rows written anew, for the rows that it has now."""
    rows = network.given_rows
    others = (note for note in network.notes if not MERGE_NOTE.fullmatch(note))
    counts = merge_counts(rows.counted(), network.n_nodes, network.n_edges, network.directed)
    return replace(network, notes=(*others, *merge_notes(0, 0, *counts, rows.merge)))
