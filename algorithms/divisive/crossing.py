"""The pairs of nodes whose shortest paths cross one edge, and the traffic that they bring to it.

For an edge (u, v) these are the pairs (s, t), with s nearer u and t nearer v, for which
d(s, t) = d(s, u) + 1 + d(v, t). Of their σ(s, t) paths, σ(s, u) σ(v, t) cross the edge.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from ..kernels import inner_kernel
from .betweenness import Arcs
from .selection import LANES, select_arcs
from .tables import Tables

SOURCES, END_OF_SOURCES, TARGETS, END_OF_TARGETS, N_NODES, N_OUTWARD = range(6)
"""The entries of `Crossing.extent`."""


class Crossing(NamedTuple):
    """The two sides of an edge. The nodes of the smaller are sources, the others targets."""

    nodes: Array
    """One side and then the other, each in order of distance from its end of the edge."""
    parent: Array
    """For each position in `nodes`, a neighbour that is one step nearer the edge."""
    paths_to_end: Floats
    outward: Array
    """The arcs within a side that lead one step away from the edge, nearest first."""
    seen: Array
    targets: Array
    """Source s is paired with targets[first[s]:last[s]], nearest first."""
    first: Array
    last: Array
    extent: Ints

    @classmethod
    def over(cls, arcs: Arcs, largest_core: int) -> "Crossing":
        n_nodes = len(arcs.start)
        nodes, parent, first, last = np.zeros((4, n_nodes + 1), dtype=np.uint32)
        outward = np.zeros(len(arcs.head) + LANES, dtype=np.uint32)
        targets = np.empty(largest_core**2 // 4 + 1, dtype=np.uint32)
        seen, extent = np.zeros(n_nodes, dtype=np.bool_), np.zeros(6, dtype=np.int64)
        return cls(nodes, parent, np.zeros(n_nodes), outward, seen, targets, first, last, extent)


@inner_kernel
def find_sides(arcs: Arcs, tables: Tables, crossing: Crossing, u: int, v: int) -> None:
    """List the nodes nearer u and those nearer v.

    If u is v there is one side, the whole core of its component.
    """
    nodes, parent, paths_to_end, outward, seen, _, _, _, extent = crossing
    done = found = n_outward = middle = 0
    whole = u == v
    for _side in range(1 if whole else 2):
        near, far = tables.distance[tables.row[u] :], tables.distance[tables.row[v] :]
        nodes[found], middle, depth = u, found, 0
        found += 1
        while done < found:
            depth += 1
            begin, end = (
                n_outward,
                select_arcs(arcs, nodes[done:found], near, depth, outward, n_outward),
            )
            for arc in outward[begin:end]:
                outward[np.uint64(n_outward)] = arc
                n_outward += whole | (depth < far[arcs.head[arc]])
            done = found
            for arc in outward[begin:n_outward]:
                nodes[np.uint64(found)] = node = arcs.head[arc]
                parent[np.uint64(found)] = arcs.tail[arc]
                found += not seen[node]
                seen[node] = True
        for node in nodes[middle:found]:
            paths_to_end[node], seen[node] = tables.paths[tables.row[u] + node], False
        u, v = v, u
    smaller, larger = (0, middle), (middle, found)
    if 2 * middle > found:
        smaller, larger = larger, smaller
    extent[SOURCES], extent[END_OF_SOURCES] = smaller
    extent[TARGETS], extent[END_OF_TARGETS] = larger
    extent[N_NODES], extent[N_OUTWARD] = found, n_outward


@inner_kernel
def is_bridge(arcs: Arcs, tables: Tables, crossing: Crossing) -> bool:
    """Whether, with the edge gone, no arc leaves the side of the sources."""
    nodes, extent, distance = crossing.nodes, crossing.extent, tables.distance
    near, far = tables.row[nodes[extent[SOURCES]]], tables.row[nodes[extent[TARGETS]]]
    for node in nodes[extent[SOURCES] : extent[END_OF_SOURCES]]:
        for other in arcs.head[arcs.start[node] : arcs.stop[node]]:
            if distance[near + other] >= distance[far + other]:
                return False
    return True


@inner_kernel
def list_pairs(tables: Tables, crossing: Crossing) -> int:
    """Give each source its targets, which are among its parent's. Returns the number of pairs."""
    row, distance, _ = tables
    nodes, parent, _, _, _, targets, first, last, extent = crossing
    u, v = nodes[extent[SOURCES]], nodes[extent[TARGETS]]
    n_pairs = extent[END_OF_TARGETS] - extent[TARGETS]
    for position in range(n_pairs):
        targets[position] = nodes[extent[TARGETS] + position]
    first[u], last[u] = 0, n_pairs
    for position in range(extent[SOURCES] + 1, extent[END_OF_SOURCES]):
        source, above = nodes[position], parent[position]
        from_source, from_v, lead = row[source], row[v], distance[row[u] + source] + 1
        first[source] = n_pairs
        for target in targets[first[above] : last[above]]:
            targets[np.uint64(n_pairs)] = target
            n_pairs += distance[from_source + target] == lead + distance[from_v + target]
        last[source] = n_pairs
    return int(n_pairs)


@inner_kernel
def crossing_traffic(tables: Tables, crossing: Crossing, mass: Floats) -> float:
    """The edge's betweenness, summed afresh over the listed pairs."""
    nodes, _, paths_to_end, _, _, targets, first, last, extent = crossing
    total = 0.0
    for position in range(extent[SOURCES], extent[END_OF_SOURCES]):
        source = nodes[position]
        for pair in range(first[source], last[source]):
            target = targets[pair]
            crossed = paths_to_end[source] * paths_to_end[target]
            share = crossed / tables.paths[tables.row[source] + target]
            total += share * mass[source] * mass[target]
    return total


@inner_kernel
def withdraw(arcs: Arcs, crossing: Crossing, sent: Floats, traffic: Floats) -> None:
    """Take away the traffic that each node `sent` across the edge, and clear `sent`.

    Whatever its destination, that traffic came to the edge by the same paths, so one sweep over
    each side serves all the pairs.
    """
    nodes, _, paths_to_end, outward, _, _, _, _, extent = crossing
    for position in range(extent[N_NODES]):
        sent[nodes[position]] /= paths_to_end[nodes[position]]
    for position in range(extent[N_OUTWARD] - 1, -1, -1):
        arc = outward[position]
        share, inner = sent[arcs.head[arc]], arcs.tail[arc]
        traffic[arcs.edge[arc]] -= paths_to_end[inner] * share
        sent[inner] += share
    for position in range(extent[N_NODES]):
        sent[nodes[position]] = 0.0
