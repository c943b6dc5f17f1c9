"""Exact Girvan–Newman that updates the betweenness after each removal instead of recounting it.

Only the pairs whose shortest paths crossed the removed edge are touched: `crossing` finds them,
and `detours` reroutes them. Cost: O(nodes²) memory; a removal takes O(edges) time plus the arcs
around those pairs' new paths, which at worst is the O(nodes × edges) of a recount.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import TIE, Floats, Ints
from ..kernels import bare_kernel, inner_kernel
from ..network import Network
from ..progress import Progress, in_parallel
from .betweenness import Arcs, countable
from .crossing import (
    END_OF_SOURCES,
    END_OF_TARGETS,
    N_NODES,
    N_OUTWARD,
    SOURCES,
    TARGETS,
    Crossing,
    crossing_traffic,
    find_sides,
    is_bridge,
    list_pairs,
    withdraw,
)
from .detours import Detours, reroute
from .division import Removals, per_weight
from .pendants import Pendants, break_off, core_of, count_stems, fold, unlink
from .selection import LANES
from .tables import Tables, table_order, tabulate

_WORK_IN_AN_ADVANCE = 1_000_000
_PAIRS_IN_A_BATCH = 25_000
_MAX_BATCHES = 32
_EDGES_AT_A_GLANCE = 128
_LARGEST = float(np.finfo(np.float64).max)

# An edge's rounding error is a share of the most traffic that it has carried. So an edge near the
# top whose traffic has fallen far below that peak is counted afresh before any tie is judged.
_NEAR_THE_TOP = 1e-4
_TRUSTED_FALL = 1e3

_PAUSED, _MANY_PAIRS, _MANY_TIES = range(3)
_N_STEPS, _N_LEFT, _N_CHOSEN = range(3)


class _Edges(NamedTuple):
    source: Ints
    target: Ints
    weight: Floats
    """Infinite once the edge has been chosen, so that it scores 0."""
    traffic: Floats
    peak: Floats
    score: Floats
    chosen: Ints
    """The edges of the current step that are yet to be taken out."""
    tally: Ints


class _State(NamedTuple):
    arcs: Arcs
    tables: Tables
    pendants: Pendants
    crossing: Crossing
    detours: Detours
    edges: _Edges


class Decremental:
    """A division by betweenness over weight."""

    def __init__(self, network: Network, progress: Progress) -> None:
        self.removals = Removals.none(network)
        self._network = network
        self._state: _State | None = _prepare(network, self.removals, progress.part(0, 0))
        self.first_scores = per_weight(self._state.edges.traffic, network.weight)

    def advance(self, progress: Progress) -> None:
        state = self._state = self._state or _prepare(self._network, self.removals, progress)
        outcome = _advance(state, self.removals)
        if outcome == _MANY_PAIRS:
            _reroute_in_parallel(state, progress)
            _finish_removal(state)
        elif outcome == _MANY_TIES:
            self._state = None
        countable(state.edges.traffic)


def _prepare(network: Network, removals: Removals, progress: Progress) -> _State:
    """Tables and betweenness, from scratch, for the edges that remain."""
    remaining = removals.step < 0
    rest = network if remaining.all() else network.keep_edges(remaining)
    core, components = core_of(rest), rest.components
    order = table_order(rest, core)
    rank = np.argsort(order)
    start, stop, tail, head, edge = Arcs.of(rest)
    renamed = (rank[tail], np.append(rank[head], [0] * LANES), np.flatnonzero(remaining)[edge])
    arcs = Arcs(start[order], stop[order], *(each.astype(np.uint32) for each in renamed))
    sizes = np.bincount(components[core], minlength=1)
    tables, traffic = tabulate(arcs, sizes, network.n_edges, progress)
    pendants = Pendants.folded_from(arcs, np.bincount(components)[components[order]].astype(float))
    edges = _Edges(
        rank[network.source],
        rank[network.target],
        np.where(remaining, network.weight, np.inf),
        traffic,
        peak=traffic.copy(),
        score=np.zeros(network.n_edges),
        chosen=np.zeros(network.n_edges, dtype=np.int64),
        tally=np.array([removals.step.max() + 1, rest.n_edges, 0], dtype=np.int64),
    )
    crossing = Crossing.over(arcs, int(sizes.max()))
    return _State(arcs, tables, pendants, crossing, Detours.over(arcs), edges)


def _reroute_in_parallel(state: _State, progress: Progress) -> None:
    """Share the sources out in batches that depend on the pairs alone, not on the threads."""
    arcs, tables, pendants, crossing, detours, edges = state
    begin, end = crossing.extent[[SOURCES, END_OF_SOURCES]]
    pairs_so_far = crossing.last[crossing.nodes[begin:end]]
    n_batches = min(2 * (int(pairs_so_far[-1]) // (2 * _PAIRS_IN_A_BATCH)), _MAX_BATCHES)
    inner = np.searchsorted(pairs_so_far, np.linspace(0, pairs_so_far[-1], n_batches + 1)[1:-1])

    def reroute_batch(bounds: tuple[int, int]) -> tuple[Floats, Floats]:
        own, added = Detours.over(arcs), np.zeros(len(edges.traffic))
        reroute(arcs, tables, crossing, own, pendants.mass, added, *bounds)
        return own.sent, added

    batches = pairwise([begin, *(begin + inner), end])
    for sent, added in in_parallel(reroute_batch, batches, progress):
        detours.sent[:] += sent
        edges.traffic[:] += added


@bare_kernel
def _advance(state: _State, removals: Removals) -> int:
    """Remove edges for a few hundredths of a second, or until Python has a better way."""
    arcs, tables, pendants, crossing, detours, edges = state
    tally, extent, traffic = edges.tally, crossing.extent, edges.traffic
    work = 0
    while tally[_N_LEFT] and work < _WORK_IN_AN_ADVANCE:
        if not tally[_N_CHOSEN]:
            _choose(state, removals)
            work += len(traffic) // 32
            # With more ties than nodes, one recount is cheaper than taking them out in turn.
            if not 0 < tally[_N_CHOSEN] <= len(arcs.start):
                return _MANY_TIES
        edge = edges.chosen[tally[_N_CHOSEN] - 1]
        n_pairs = _take_out(state, edge)
        if n_pairs >= 2 * _PAIRS_IN_A_BATCH:
            return _MANY_PAIRS
        if n_pairs:
            begin, end = extent[SOURCES], extent[END_OF_SOURCES]
            reroute(arcs, tables, crossing, detours, pendants.mass, traffic, begin, end)
        _finish_removal(state)
        work += 2 * n_pairs + extent[N_OUTWARD] + pendants.n_folded[0] // 32
    return _PAUSED


@inner_kernel
def _choose(state: _State, removals: Removals) -> None:
    """Record the next step: every edge that ties for the top."""
    _, _, weight, traffic, peak, score, chosen, tally = state.edges
    highest = np.int64(0)
    for edge in range(len(traffic)):
        score[edge] = min(traffic[edge] / weight[edge], _LARGEST)
        peak[edge] = max(peak[edge], traffic[edge])
        # Positive floats sort as their bits do, and only a maximum of integers vectorises.
        highest = max(highest, np.float64(score[edge]).view(np.int64))
    bar = np.int64(highest).view(np.float64) * (1 - _NEAR_THE_TOP)
    n_near, top = 0, 0.0
    for first in range(0, len(score), _EDGES_AT_A_GLANCE):
        if _any_reaches(score[first : first + _EDGES_AT_A_GLANCE], bar):
            for edge in range(first, min(first + _EDGES_AT_A_GLANCE, len(score))):
                if score[edge] >= bar:
                    chosen[n_near] = edge
                    n_near += 1
    for place in range(n_near):
        edge = chosen[place]
        if peak[edge] > _TRUSTED_FALL * traffic[edge]:
            _recount(state, edge)
            score[edge] = min(traffic[edge] / weight[edge], _LARGEST)
        top = max(top, score[edge])
    for place in range(n_near):
        edge = chosen[place]
        if score[edge] >= top * (1 - TIE):
            removals.step[edge], removals.score[edge] = tally[_N_STEPS], score[edge]
            weight[edge], chosen[tally[_N_CHOSEN]] = np.inf, edge
            tally[_N_CHOSEN] += 1
    tally[_N_STEPS] += 1
    tally[_N_LEFT] -= tally[_N_CHOSEN]


@inner_kernel
def _any_reaches(scores: Floats, bar: float) -> bool:
    # Counting vectorises, and leaving at the first does not.
    count = 0
    for place in range(len(scores)):
        count += scores[place] >= bar
    return count > 0


@inner_kernel
def _recount(state: _State, edge: int) -> None:
    arcs, tables, pendants, crossing, _, edges = state
    u, v = edges.source[edge], edges.target[edge]
    if pendants.parent[u] == v or pendants.parent[v] == u:
        mass = pendants.mass[u if pendants.parent[u] == v else v]
        edges.traffic[edge] = mass * (pendants.population[u] - mass)
    else:
        find_sides(arcs, tables, crossing, u, v)
        list_pairs(tables, crossing)
        edges.traffic[edge] = crossing_traffic(tables, crossing, pendants.mass)
    edges.peak[edge] = edges.traffic[edge]


@inner_kernel
def _take_out(state: _State, edge: int) -> int:
    """Unlink an edge. Returns how many pairs need a detour: none, if it was a bridge."""
    arcs, tables, pendants, crossing, detours, edges = state
    u, v, extent = edges.source[edge], edges.target[edge], crossing.extent
    if pendants.parent[u] == v or pendants.parent[v] == u:
        node = u if pendants.parent[u] == v else v
        root = break_off(pendants, node)
        extent[N_NODES] = extent[N_OUTWARD] = 0
        if arcs.stop[root] > arcs.start[root]:
            find_sides(arcs, tables, crossing, root, root)
            _part(
                crossing,
                pendants,
                detours.sent,
                extent[TARGETS],
                extent[END_OF_TARGETS],
                pendants.mass[node],
            )
    else:
        unlink(arcs, u, edge)
        unlink(arcs, v, edge)
        find_sides(arcs, tables, crossing, u, v)
        if not is_bridge(arcs, tables, crossing):
            return list_pairs(tables, crossing)
        smaller = 0.0
        for position in range(extent[SOURCES], extent[END_OF_SOURCES]):
            smaller += pendants.mass[crossing.nodes[position]]
        larger = pendants.population[u] - smaller
        _part(crossing, pendants, detours.sent, extent[SOURCES], extent[END_OF_SOURCES], larger)
        _part(crossing, pendants, detours.sent, extent[TARGETS], extent[END_OF_TARGETS], smaller)
    count_stems(pendants, edges.traffic)
    return 0


@inner_kernel
def _part(
    crossing: Crossing, pendants: Pendants, sent: Floats, begin: int, end: int, lost: float
) -> None:
    """Note that the nodes crossing.nodes[begin:end] are now a whole core, cut off from `lost`."""
    population = 0.0
    for position in range(begin, end):
        population += pendants.mass[crossing.nodes[position]]
    for position in range(begin, end):
        node = crossing.nodes[position]
        sent[node], pendants.population[node] = pendants.mass[node] * lost, population


@bare_kernel
def _finish_removal(state: _State) -> None:
    arcs, _, pendants, crossing, detours, edges = state
    edges.tally[_N_CHOSEN] -= 1
    edge = edges.chosen[edges.tally[_N_CHOSEN]]
    withdraw(arcs, crossing, detours.sent, edges.traffic)
    fold(arcs, pendants, edges.source[edge])
    fold(arcs, pendants, edges.target[edge])
