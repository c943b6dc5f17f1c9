"""Networks with two kinds of node, such as people and events, and their projections."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import scipy

from .arrays import Bools
from .attributes import categories
from .doubts import Correction, Doubt
from .errors import InputError
from .network import Network
from .recipes.incidence import Projection
from .remaking import remade

_KIND_ATTRIBUTES = ("mode", "bipartite")
_OTHER_ATTRIBUTES = ("type", "kind", "node type", "node_type")
_RINGS = 8
_CYCLES = 10
"""A network whose cycles are all even is taken as two-mode if it has this many independent ones."""


@dataclass(frozen=True, eq=False)
class Kinds:
    names: tuple[str, ...]
    first: Bools
    second: Bools
    """A node without ties may be in neither mask; no node is in both."""
    values: tuple[str, ...] = ()
    """The two values of the attribute that tells the kinds apart, if one does."""
    guessed: bool = False


def sides(network: Network) -> tuple[tuple[str, ...], Bools] | None:
    """The names of the two kinds and a mask of the first, or None if there are not two."""
    found = kinds(network)
    return None if found is None else (found.names, found.first)


def kinds(network: Network) -> Kinds | None:
    """The two kinds of node, or None if there are not two.

    The attribute `mode` or `bipartite` decides, or else the columns of a list of pairs, the
    direction of the ties, an attribute such as `type`, and last a two-colouring.
    """
    if network.n_edges == 0 or _has_odd_cycle_near_hub(network):
        return None
    source, target = network.source, network.target
    for each in _candidates(network):
        across = each.first[source] & each.second[target] | each.second[source] & each.first[target]
        if across.all() and not (each.first & each.second).any():
            return each
    return None


def _candidates(network: Network) -> Iterator[Kinds]:
    rows, nodes = network.rows, np.arange(network.n_nodes)
    headings = None if rows is None else rows.ends
    for each in _by_attribute(network, _KIND_ATTRIBUTES):
        yield replace(each, names=headings) if headings and each.values == ("1", "2") else each
    if rows is not None and headings:
        yield Kinds(headings, np.isin(nodes, rows.source), np.isin(nodes, rows.target))
    if network.directed:
        ends = np.isin(nodes, network.source), np.isin(nodes, network.target)
        yield Kinds(("sources", "targets"), *ends)
    yield from _by_attribute(network, _OTHER_ATTRIBUTES)
    # Two copies of a node fall in different components of the double cover if it has no odd cycle.
    links = network.unweighted.undirected.adjacency
    cover = scipy.sparse.csgraph.connected_components(
        scipy.sparse.block_array([[None, links], [links, None]]), directed=False
    )[1]
    first, tied = cover[: network.n_nodes] < cover[network.n_nodes :], network.unweighted.degree > 0
    masks = first & tied, ~first & tied
    names = tuple(f"nodes like {network.names[int(np.argmax(mask))]}" for mask in masks)
    yield Kinds(names, *masks, guessed=True)


def _by_attribute(network: Network, wanted: tuple[str, ...]) -> Iterator[Kinds]:
    for name, column in network.attributes.items():
        if name.lower() in wanted:
            types, codes = categories(column)
            if len(types) == 2:
                yield Kinds(types, codes == 0, codes == 1, types)


def project(network: Network, onto: str) -> Network:
    """One kind of node, tied by what they share: w_ij = Σ_k w_ik w_jk.

    `onto` is "first", "second" or the name of a kind.
    """
    found = kinds(network)
    if found is None:
        raise InputError("This network cannot be projected: it does not have two kinds of node.")
    names, pairs = found.names, (found.values, ("first", "second"), found.names)
    side = {name: side for pair in pairs for side, name in enumerate(pair)}.get(onto)
    if side is None:
        raise InputError(f'Cannot project onto "{onto}"; choose "{names[0]}" or "{names[1]}".')
    kept, others = (found.second, found.first) if side else (found.first, found.second)
    table = scipy.sparse.csr_array(network.undirected.adjacency[others][:, kept])
    nodes = replace(network, rows=None, weights_ignored=False).keep_nodes(kept)
    named = not found.guessed and not names[1 - side].isdecimal()
    projected = remade(nodes, Projection(nodes.names, table, names[1 - side] if named else ""))
    return projected.with_notes(*_remarks(network, found))


def _remarks(network: Network, found: Kinds) -> Iterator[str]:
    if unknown := int((~found.first & ~found.second).sum()):
        yield f"Left out the nodes of unknown kind, which have no ties: {unknown:,}."
    pieces = len(np.unique(network.components[network.source]))
    if found.guessed and pieces > 1:
        yield Doubt(
            f"Nothing says which nodes are of which kind, and the network is in {pieces:,} pieces, "
            'so the projection may mix the two kinds. Give the nodes an attribute "mode".',
            Correction("Each edge leads from the first kind to the second", {"directed": True}),
        )


def evident_sides(network: Network, guess: bool = True) -> Bools | None:
    """A mask of one kind of node, if an attribute declares two or, with `guess`, the ties show two.

    Any tree can be coloured with two colours, so that alone is no evidence of two modes.
    """
    found = kinds(network)
    if found is None:
        return None
    cycles = network.undirected.n_edges - network.n_nodes + network.n_components
    return found.first if found.values or (guess and cycles >= _CYCLES) else None


def _has_odd_cycle_near_hub(network: Network) -> bool:
    """A quick proof, for most networks, that they do not have two kinds of node.

    An edge closes an odd cycle if its two ends are equally far from some node.
    """
    source, target = network.source, network.target
    ring = np.arange(network.n_nodes) == np.bincount(source).argmax()
    reached = ring.copy()
    for _ in range(_RINGS):
        leaves, arrives = ring.take(source), ring.take(target)
        if (leaves & arrives).any():
            return True
        ring[target[leaves]] = ring[source[arrives]] = True
        ring &= ~reached
        reached |= ring
    return False
