"""Mend the tables after an edge has gone, and send its traffic along the paths that remain.

If a share f of a pair's paths crossed the edge, its old flow was f times the flow across the edge
plus (1 - f) times its new flow. So adding f times the new flow here, and withdrawing f times the
flow across the edge, brings every edge's betweenness up to date.

The hot loops grow lists by writing always and counting conditionally, as their branches would be
unpredictable. Each source writes only its own row and column, so sources can run in parallel.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats
from ..kernels import bare_kernel, inner_kernel
from .betweenness import Arcs
from .crossing import Crossing
from .selection import LANES, select_arcs
from .tables import Tables

_UNKNOWN = 2**15 - 1
# Above this a count is rounded, and subtracting from it could leave nothing but the rounding.
_EXACT_COUNTS = 2.0**53


class Detours(NamedTuple):
    """The working arrays of one thread. Between sources, all but `sent` are blank."""

    sent: Floats
    """The traffic that each node used to send across the edge."""
    share: Floats
    queued: Array
    queue: Array
    kept: Array
    """The targets that still have a path of the old length, nearest first."""
    lost: Array
    inward: Array
    """A stack of arcs that lead one step towards the source, with the farthest on top."""
    bucket: Array
    """For each distance, the first lost target with a neighbour there, as a place in `lost`."""
    next_in_bucket: Array

    @classmethod
    def over(cls, arcs: Arcs) -> "Detours":
        room = len(arcs.start) + 2
        sent, share = np.zeros((2, room))
        queue, kept, lost = np.zeros((3, room), dtype=np.uint32)
        bucket, following = np.full((2, room), -1, dtype=np.int32)
        queued, inward = np.zeros(room, np.bool_), np.zeros(len(arcs.head) + LANES, np.uint32)
        return cls(sent, share, queued, queue, kept, lost, inward, bucket, following)


@bare_kernel
def reroute(
    arcs: Arcs,
    tables: Tables,
    crossing: Crossing,
    detours: Detours,
    mass: Floats,
    traffic: Floats,
    begin: int,
    end: int,
) -> None:
    """Reroute the pairs of the sources crossing.nodes[begin:end]."""
    share, queued = detours.share, detours.queued
    for source in crossing.nodes[begin:end]:
        targets = crossing.targets[crossing.first[source] : crossing.last[source]]
        if not len(targets):
            continue
        distance, paths = tables.distance[tables.row[source] :], tables.paths[tables.row[source] :]
        n_kept, n_lost = _discount(distance, paths, crossing, detours, mass, source, targets)
        n_inward = _settle(arcs, distance, paths, detours, n_lost) if n_lost else 0
        _mirror(tables, detours, source, targets, n_lost)
        n_queued = _flow_inward(arcs, distance, paths, detours, traffic, n_kept, n_inward)
        _flow_home(arcs, share, traffic, source)
        for node in targets:
            share[node], queued[node] = 0.0, False
        for node in detours.queue[:n_queued]:
            share[node], queued[node] = 0.0, False


@inner_kernel
def _discount(
    distance: Array,
    paths: Floats,
    crossing: Crossing,
    detours: Detours,
    mass: Floats,
    source: int,
    targets: Array,
) -> tuple[int, int]:
    """Strike out the paths across the edge, and sort the targets into kept and lost."""
    sent, share, queued, _, kept, lost, _, _, _ = detours
    own_paths, own_mass = crossing.paths_to_end[source], mass[source]
    total = 0.0
    for target in targets:
        before, crossed = paths[target], own_paths * crossing.paths_to_end[target]
        amount = crossed / before * own_mass * mass[target]
        total += amount
        sent[target] += amount
        share[target], queued[target] = amount, True
        paths[target] = before - crossed if before < _EXACT_COUNTS else 0.0
    sent[source] += total
    n_kept = n_lost = 0
    for target in targets:
        is_lost = paths[target] == 0
        kept[np.uint64(n_kept)], lost[np.uint64(n_lost)] = target, target
        n_kept += not is_lost
        n_lost += is_lost
    for target in lost[:n_lost]:
        distance[target] = _UNKNOWN
    return n_kept, n_lost


@inner_kernel
def _settle(arcs: Arcs, distance: Array, paths: Floats, detours: Detours, n_lost: int) -> int:
    """Find the lost targets' distances and counts, by a search from their known neighbours.

    Returns the number of arcs left on the stack.
    """
    start, stop, tail, head, _ = arcs
    _, _, _, queue, _, lost, inward, bucket, next_in_bucket = detours
    level, highest = _UNKNOWN, 0
    for place, node in enumerate(lost[:n_lost]):
        nearest = _UNKNOWN
        for arc in range(start[node], stop[node]):
            nearest = min(nearest, distance[head[arc]])
        if nearest < _UNKNOWN:
            next_in_bucket[place], bucket[nearest] = bucket[nearest], place
            level, highest = min(level, nearest), max(highest, nearest)
    done = found = n_inward = 0
    while done < n_lost:
        place, bucket[level] = bucket[level], -1
        level += 1
        while place >= 0:
            queue[np.uint64(found)] = node = lost[place]
            found += distance[node] == _UNKNOWN
            distance[node] = min(distance[node], level)
            place = next_in_bucket[place]
        front, done = queue[done:found], found
        n_inward = select_arcs(arcs, front, distance, level - 1, inward, n_inward)
        if found < n_lost:
            n_onward = select_arcs(arcs, front, distance, _UNKNOWN, inward, n_inward)
            for arc in inward[n_inward:n_onward]:
                queue[np.uint64(found)] = node = head[arc]
                found += distance[node] == _UNKNOWN
                distance[node] = level + 1
    bucket[level : highest + 1] = -1
    for arc in inward[:n_inward]:
        paths[tail[arc]] += paths[head[arc]]
    return n_inward


@inner_kernel
def _mirror(tables: Tables, detours: Detours, source: int, targets: Array, n_lost: int) -> None:
    """Copy the source's new entries into its column, and share each amount among its paths."""
    row, distance, paths = tables
    here, share = row[source], detours.share
    for target in targets:
        paths[row[target] + source] = total = paths[here + target]
        # The last term turns a count that has overflowed into NaN, for the caller to find.
        share[target] = share[target] / total + 0.0 * total
    for target in detours.lost[:n_lost]:
        distance[row[target] + source] = distance[here + target]


@inner_kernel
def _flow_inward(
    arcs: Arcs,
    distance: Array,
    paths: Floats,
    detours: Detours,
    traffic: Floats,
    n_kept: int,
    n_inward: int,
) -> int:
    """Carry the shares level by level until they are two steps from the source.

    Returns the number of nodes queued on the way.
    """
    _, _, _, queue, kept, _, inward, _, _ = detours
    farthest_kept = distance[kept[n_kept - 1]] if n_kept else 0
    farthest_lost = distance[arcs.tail[inward[n_inward - 1]]] if n_inward else 0
    done = found = 0
    for level in range(max(farthest_kept, farthest_lost), 2, -1):
        base = n_inward
        while base and distance[arcs.tail[inward[np.uint64(base - 1)]]] == level:
            base -= 1
        while n_kept and distance[kept[np.uint64(n_kept - 1)]] == level:
            n_kept -= 1
            queue[np.uint64(found)] = kept[np.uint64(n_kept)]
            found += 1
        n_inward = select_arcs(arcs, queue[done:found], distance, level - 1, inward, n_inward)
        done, found = found, _carry(arcs, paths, detours, traffic, inward[base:n_inward], found)
        n_inward = base
    return found


@inner_kernel
def _carry(
    arcs: Arcs, paths: Floats, detours: Detours, traffic: Floats, inward: Array, found: int
) -> int:
    """Move the shares along these arcs, queue the nodes first reached, and count the queue.

    The arcs are overwritten. In one loop, each look at `queued` would wait for the queue.
    """
    _, share, queued, queue, _, _, _, _, _ = detours
    for position, arc in enumerate(inward):
        amount, inner = share[arcs.tail[arc]], arcs.head[arc]
        traffic[arcs.edge[arc]] += paths[inner] * amount
        share[inner] += amount
        inward[np.uint64(position)], queued[inner] = 2 * inner + (not queued[inner]), True
    for marked in inward:
        queue[np.uint64(found)] = marked >> 1
        found += marked & 1
    return found


@inner_kernel
def _flow_home(arcs: Arcs, share: Floats, traffic: Floats, source: int) -> None:
    """Carry the shares the last two steps.

    Looking outward from the source reads fewer arcs, and needs no test: of the nodes within two
    steps, only those at exactly two hold a share.
    """
    start, stop, _, head, edge = arcs
    for arc in range(start[source], stop[source]):
        total = 0.0
        for onward in range(start[head[arc]], stop[head[arc]]):
            traffic[edge[onward]] += share[head[onward]]
            total += share[head[onward]]
        traffic[edge[arc]] += total
