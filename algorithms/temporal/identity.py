"""Which group of one window is which of the next, and the events between them.

Reference: Greene, Doyle and Cunningham, "Tracking the evolution of communities in dynamic social
networks" (2010). They let a group match several; here each id goes to one group, and merges and
splits are read from where the members went.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..agreement import match_groups
from ..arrays import Ints

JACCARD = 0.3
MEMORY = 3
"""A group that has not been seen for this many windows is over."""
SMALLEST = 3
"""Smaller groups have ids but no events."""
_MOST = 2 / 3
_LARGE_PART = 0.25
_SMALL_PART = 0.1


class Grouped(NamedTuple):
    """One window: its nodes, in rising order, and each one's group or id; -1 for none."""

    nodes: Ints
    labels: Ints


@dataclass(frozen=True)
class Event:
    """A change in the groups from one window to the next.

    Attributes
    ----------
    kind
        "birth", "death", "merge" or "split".
    window
        The index of the first window in which the change shows.
    before, after
        The ids of the groups that went into it, and of those that came out.
    """

    kind: Literal["birth", "death", "merge", "split"]
    window: int
    before: tuple[int, ...]
    after: tuple[int, ...]


def flows(before: Grouped, after: Grouped) -> Ints:
    """Rows of a label before, a label after, and the number of nodes that have both."""
    _, first, second = np.intersect1d(before.nodes, after.nodes, True, return_indices=True)
    old, new = before.labels[first], after.labels[second]
    width = int(new.max(initial=0)) + 1
    keys, shared = np.unique((old * width + new)[(old >= 0) & (new >= 0)], return_counts=True)
    return np.column_stack([*np.divmod(keys, width), shared])


def lasting_ids(windows: Sequence[Grouped]) -> list[Ints]:
    """For each window, the id of each of its groups. Ids count from 0, by first appearance.

    A group takes the id of the recent group with which it has the highest Jaccard overlap, the
    best pairs first. The overlap must reach 0.3, or be most of one of the two and 0.1.
    """
    ids: list[Ints] = []
    seen_last: dict[int, int] = {}
    sizes = [np.bincount(window.labels[window.labels >= 0]) for window in windows]
    for now, window in enumerate(windows):
        pairs: list[tuple[float, int, int, int]] = []
        for then in range(max(now - MEMORY, 0), now):
            old, new, shared = flows(windows[then], window).T
            jaccard = shared / (sizes[then][old] + sizes[now][new] - shared)
            most = 2 * shared > np.minimum(sizes[then][old], sizes[now][new])
            alike = (jaccard >= JACCARD) | (most & (jaccard >= _SMALL_PART))
            found = (each[alike].tolist() for each in (jaccard, ids[then][old], new))
            pairs += [
                (-overlap, -then, known, group)
                for overlap, known, group in zip(*found, strict=True)
                if seen_last[known] == then
            ]
        given = [-1] * len(sizes[now])
        for _, _, known, group in sorted(pairs):
            if given[group] < 0 and seen_last[known] != now:
                given[group], seen_last[known] = known, now
        for group, known in enumerate(given):
            if known < 0:
                given[group] = len(seen_last)
                seen_last[given[group]] = now
        ids.append(np.array(given, dtype=np.int64))
    return ids


def paired_ids(before: Grouped, after: Grouped) -> list[Ints]:
    """Ids for just two periods, by the one-to-one match that keeps the most nodes in place."""
    _, first, second = np.intersect1d(before.nodes, after.nodes, True, return_indices=True)
    n_before, n_after = (int(each.labels.max(initial=-1)) + 1 for each in (before, after))
    ids = np.full(n_after, -1, dtype=np.int64)
    partners = match_groups(after.labels[second], before.labels[first])
    ids[: len(partners)] = partners
    ids[ids < 0] = n_before + np.arange(np.count_nonzero(ids < 0))
    return [np.arange(n_before), ids]


def events(windows: Sequence[Grouped]) -> tuple[Event, ...]:
    """The events among windows that are labelled by lasting ids.

    Groups merge if two thirds of each go to one group, at once or within three windows. A group
    that goes otherwise dies. Splits and births are the same, backward in time. A group seen in just
    one window is taken for noise, unless it is a quarter of a merge or split, or is a tenth of
    its window and made of nodes that come or go with it.
    """
    last = len(windows) - 1
    found = [
        Event("merge" if wholes else "death", at, parts, wholes)
        for at, parts, wholes in _endings(windows)
    ]
    found += [
        Event("split" if wholes else "birth", last + 1 - at, wholes, parts)
        for at, parts, wholes in _endings(windows[::-1])
    ]
    return tuple(sorted(found, key=lambda event: event.window))


def _endings(windows: Sequence[Grouped]) -> Iterator[tuple[int, tuple[int, ...], tuple[int, ...]]]:
    """The window, the ids that end or join there, and the id that they join, if any."""
    seen: defaultdict[int, set[int]] = defaultdict(set)
    for at, window in enumerate(windows):
        for known in np.unique(window.labels[window.labels >= 0]).tolist():
            seen[known].add(at)
    for at in range(1, len(windows)):
        merges, others = _joinings(windows[at - 1], windows[at], seen, at)
        yield from ((at, parts, (whole,)) for whole, parts in merges.items())
        ended = {part for part in others if max(seen[part]) < at}
        for then in range(at - 2, max(at - MEMORY, 0) - 1, -1):
            slow = _joinings(windows[then], windows[at], seen, at)[0] if ended else {}
            for whole, parts in slow.items():
                if whole in parts and whole not in merges and (joining := ended & set(parts)):
                    ended -= joining
                    when = _when_joined(windows, then, at, joining, whole)
                    yield when, tuple(sorted({whole, *joining})), (whole,)
        yield from ((at, (part,), ()) for part in sorted(ended))


def _when_joined(
    windows: Sequence[Grouped], then: int, now: int, parts: set[int], whole: int
) -> int:
    """The first window in which most of the parts' members have gone over to the whole."""
    for at in range(then + 1, now):
        old, new, shared = flows(windows[then], windows[at]).T
        theirs = np.isin(old, list(parts))
        if 2 * shared[theirs & (new == whole)].sum() > shared[theirs].sum():
            return at
    return now


def _joinings(
    parts: Grouped, wholes: Grouped, seen: dict[int, set[int]], at: int
) -> tuple[dict[int, tuple[int, ...]], list[int]]:
    """Each whole that is made of several parts, and the other parts that are of any account."""
    table = flows(parts, wholes)
    ids, counts = np.unique(parts.labels[parts.labels >= 0], return_counts=True)
    size = dict(
        zip(ids[counts >= SMALLEST].tolist(), counts[counts >= SMALLEST].tolist(), strict=True)
    )
    staying, received = (np.bincount(table[:, side], table[:, 2]).tolist() for side in (0, 1))
    sources: defaultdict[int, list[int]] = defaultdict(list)
    for part, whole, shared in table[table[:, 2] >= SMALLEST - 1].tolist():
        if part in size and (part == whole or at not in seen[part]):
            least = (_SMALL_PART if len(seen[part]) > 1 else _LARGE_PART) * received[whole]
            if shared >= max(_MOST * staying[part], size[part] / 3, least):
                sources[whole].append(part)
    joined = {whole: tuple(each) for whole, each in sorted(sources.items()) if len(each) > 1}
    taken = {part for each in joined.values() for part in each}

    def matters(part: int) -> bool:
        goes_too = part >= len(staying) or 2 * staying[part] < size[part]
        return len(seen[part]) > 1 or (goes_too and size[part] >= _SMALL_PART * len(parts.nodes))

    return joined, [part for part in size if part not in taken and matters(part)]
