"""What `track` and `compare_periods` return: an analysis over time, by the nodes' names."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.mixing.mixing import Mixing
from ...algorithms.partition import Partition
from ...algorithms.temporal.change import Change
from ...algorithms.temporal.tracking import Tracking
from ..pipeline.analysis import Analysis
from ..pipeline.time import assortativity, id_names

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class TrackedWindow:
    """One window of `Tracked`."""

    start: float | str
    end: float | str
    nodes: int
    edges: int
    modularity: float | None
    giant: float
    r: float | None
    members: list[list[str]] = field(repr=False)
    ids: list[int]
    partition: Partition = field(repr=False)


@dataclass(frozen=True)
class TrackedEvent:
    """One event of `Tracked`."""

    kind: str
    window: int
    start: float | str
    before: list[int]
    after: list[int]


@dataclass(frozen=True, eq=False, repr=False)
class Tracked:
    """The groups of each window of a dated network, and what became of them.

    Attributes
    ----------
    windows
        Those that have an edge, in order. Each has `start` and `end` (numbers, or ISO dates), the
        numbers of `nodes` and `edges`, `modularity`, `giant` (the largest component's share), `r`,
        `partition`, `members`, and `ids`: one for each group, from 1, the same while it lasts.
    events
        Each has a `kind` (birth, death, merge or split), the ids `before` and `after`, and the
        `window` in which it first shows, as an index into `windows`, with its `start`.
    names
        Each id's name.
    window, step
        The lengths that were used.
    notes
        Sentences on what was left out, and on how far to trust the events.
    """

    windows: list[TrackedWindow]
    events: list[TrackedEvent]
    names: dict[int, str]
    window: str
    step: str
    notes: tuple[str, ...]
    _tracking: Tracking

    def table(self) -> "DataFrame":
        """List every node of every window.

        Returns
        -------
        pandas.DataFrame
            The columns node, window (an index into `windows`), start, end and group: an id, or 0
            for a node in no group.

        Examples
        --------
        >>> import coterie
        >>> coterie.track(coterie.generate("drifting"), window=5).table().shape
        (256, 5)
        """
        return self._tracking.table()

    def __str__(self) -> str:
        return str(self._tracking)

    def __repr__(self) -> str:
        return f"<Tracked: {self}>"


@dataclass(frozen=True, eq=False, repr=False)
class PeriodChange:
    """What differs between two periods of a dated network.

    Attributes
    ----------
    moved
        For each node that changed group, its group's id before and after; 0 is no group.
    stayed, left, joined
        The nodes that kept their group, and those with an edge in just the first or second period.
    ari
        The adjusted Rand index of the two partitions, among the nodes of both; or None.
    partitions, mixing
        Those of each period.
    types, difference
        The categories, and the mixing matrix after less that before. None for numbers.
    notes
        Sentences on what was left out.
    """

    moved: dict[str, tuple[int, int]]
    stayed: list[str]
    left: list[str]
    joined: list[str]
    ari: float | None
    partitions: tuple[Partition, Partition]
    mixing: tuple[Mixing, Mixing]
    types: tuple[str, ...]
    difference: Floats | None
    notes: tuple[str, ...]
    _change: Change

    def __str__(self) -> str:
        return self._change.sentence

    def __repr__(self) -> str:
        return f"<PeriodChange: {self}>"


def tracked_by(analysis: Analysis) -> Tracked:
    followed, run, cut = analysis.tracking, analysis.run, analysis.required_windows
    plain = followed.times.plain
    windows = [
        TrackedWindow(
            plain(each.start),
            plain(each.end),
            each.nodes,
            each.edges,
            each.modularity,
            each.giant,
            r if r == r else None,
            each.members,
            (each.ids + 1).tolist(),
            each.partition,
        )
        for each, r in zip(followed.windows, assortativity(run, followed).tolist(), strict=True)
    ]
    events = [
        TrackedEvent(
            each.kind,
            each.window,
            windows[each.window].start,
            [known + 1 for known in each.before],
            [known + 1 for known in each.after],
        )
        for each in followed.events
    ]
    names = dict(enumerate(id_names(run, followed), 1))
    return Tracked(
        windows, events, names, cut.span.text, cut.stride.text, _notes(analysis), followed
    )


def change_by(analysis: Analysis) -> PeriodChange:
    change = analysis.change
    names, paths = change.network.names, change.paths[np.isin(change.paths[:, 0], change.moved)]
    stayed, left, joined = (
        [names[node] for node in nodes.tolist()]
        for nodes in (change.stayed, change.left, change.joined)
    )
    return PeriodChange(
        {names[node]: (old + 1, new + 1) for node, old, new in paths.tolist()},
        stayed,
        left,
        joined,
        change.ari,
        (change.before.partition, change.after.partition),
        change.mixing,
        change.types,
        change.difference,
        _notes(analysis),
        change,
    )


def _notes(analysis: Analysis) -> tuple[str, ...]:
    """What was merged or dropped is counted over all time, not in the current window."""
    whole = analysis.whole.prepared
    return tuple(dict.fromkeys((*whole.doubts, *analysis.run.notes, *whole.remarks)))
