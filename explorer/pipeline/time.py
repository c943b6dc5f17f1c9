"""What the views need of a network over time: lasting colours, curves and compared periods."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ...algorithms.attributes import ATTRIBUTE
from ...algorithms.errors import InputError
from ...algorithms.mixing.mixing import Mixing
from ...algorithms.mixing.survey import DEGREE, column_named, looks_scalar, mix_by
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.preparation import Preparation, finish
from ...algorithms.temporal.change import Change
from ...algorithms.temporal.identity import Grouped, flows
from ...algorithms.temporal.tracking import Tracking, Window
from ...algorithms.temporal.windows import Slices, period_of
from ..model.colours import Colouring
from ..model.settings import GROUPS
from .colour_reuse import with_reused_colours
from .colouring import chosen_groups, lasting_colouring
from .description import described_names
from .mixing import mix_groups
from .run import Run
from .slots import Slots, matched
from .source import Prepared
from .windows import Windows, results, tracking, window_at

_MOST_NAMED = 60


@dataclass(frozen=True, eq=False)
class TimePanel:
    tracking: Tracking
    current: int
    span: str
    stride: str
    laid_out: Floats
    positions: Floats
    """Of all the nodes of `tracking.network`."""
    absent: Ints
    groups: Colouring
    """With a class for each id, and the current id of every node of `tracking.network`."""
    r: Floats
    """For each window, by what the mixing panel shows; NaN where it is undefined."""

    @property
    def window(self) -> Window:
        return self.tracking.windows[self.current]


@dataclass(frozen=True)
class _Question:
    by: str
    scalar: bool
    pair: str
    weighted: bool

    @classmethod
    def of(cls, run: Run, whole: Network) -> "_Question":
        """The whole decides whether an attribute is read as numbers, so all windows agree."""
        panels = run.settings.panels
        by, scalar = panels.mixing, panels.mixing in (DEGREE, GROUPS) or panels.scalar
        scalar = looks_scalar(column_named(whole, by)) if scalar is None else scalar
        return cls(by, scalar, panels.pair, panels.mixing_weights)

    def mixing(self, window: Window, names: tuple[str, ...] = ()) -> Mixing:
        """`names` are those of the ids."""
        network = window.network
        network = network if self.weighted else finish(network, Preparation(weights="ignore"))
        if self.by != GROUPS:
            return mix_by(network, self.by, self.scalar, self.pair)
        own = tuple(names[x] if names else f"Group {x + 1}" for x in window.ids.tolist())
        return mix_groups(network, Colouring(window.partition.labels, own, ()))


def time_panel(
    run: Run, cut: Windows, followed: Tracking, anchor: Slots, positions: tuple[Floats, Floats]
) -> TimePanel:
    """`anchor` and `positions` are of the nodes of the whole."""
    is_absent = np.ones(followed.network.n_nodes, dtype=np.bool_)
    is_absent[followed.windows[cut.current].present] = False
    return TimePanel(
        followed,
        cut.current,
        cut.span.text,
        cut.stride.text,
        *positions,
        np.flatnonzero(is_absent),
        replace(id_colouring(run, followed, anchor), labels=followed.ids_in(cut.current)),
        assortativity(run, followed),
    )


def assortativity(run: Run, followed: Tracking) -> Floats:
    return run.stage(_r, followed, _Question.of(run, followed.network))


def _r(followed: Tracking, question: _Question) -> Floats:
    return np.array([question.mixing(window).r for window in followed.windows], dtype=np.float64)


def id_colouring(run: Run, followed: Tracking, anchor: Slots) -> Colouring:
    """A class for each id, in the colour that its members have when all time is summed."""
    slots = run.stage(_slots, followed, anchor).of_node
    sizes = run.stage(_greatest_sizes, followed)
    groups = lasting_colouring(run, followed.network, anchor, id_names(run, followed), slots, sizes)
    own = tuple(colour for _, colour in run.settings.style.recoloured)
    return run.stage(with_reused_colours, groups, followed, own)


def _greatest_sizes(followed: Tracking) -> Ints:
    sizes = np.zeros(followed.n_groups, dtype=np.int64)
    for window in followed.windows:
        np.maximum.at(sizes, window.ids, window.partition.sizes)
    return sizes


def _slots(followed: Tracking, anchor: Slots) -> Slots:
    nodes, ids = map(np.concatenate, zip(*(x.grouped for x in followed.windows), strict=True))
    return Slots(matched(ids, Slots(anchor.of_node[nodes])))


def id_names(run: Run, followed: Tracking) -> tuple[str, ...]:
    """Each of the larger groups is described in the window where it is largest."""
    names = [f"Group {known + 1}" for known in range(followed.n_groups)]
    if not run.settings.style.named:
        return tuple(names)
    taken: Counter[str] = Counter()
    for known, at, group in run.stage(_peaks, followed):
        window = followed.windows[at]
        name = described_names(run, window.network, window.partition)[group]
        taken[name] += 1
        names[known] = name if taken[name] == 1 else f"{name} ({taken[name]})"
    return tuple(names)


def _peaks(followed: Tracking) -> list[tuple[int, int, int]]:
    """The id, window and group of the ids with the most members over time."""
    total: Counter[int] = Counter()
    peak: dict[int, tuple[int, int, int]] = {}
    for at, window in enumerate(followed.windows):
        sizes = window.partition.sizes.tolist()
        for group, known in enumerate(window.ids.tolist()):
            total[known] += sizes[group]
            peak[known] = min(peak.get(known, (0, 0, 0)), (-sizes[group], at, group))
    return [(known, *peak[known][1:]) for known, _ in total.most_common(_MOST_NAMED)]


def window_colouring(run: Run, panel: TimePanel, partition: Partition) -> Colouring:
    """The current groups in their lasting colours, even during a step-through."""
    window, every = panel.window, panel.groups
    ids = run.stage(_ids, window, partition, len(every.names))
    return chosen_groups(run, every, ids, partition)


def _ids(window: Window, partition: Partition, n_ids: int) -> Ints:
    """Each id goes to the group that has most of its members. The rest get new ones."""
    table = flows(window.grouped, Grouped(window.present, partition.labels))
    ids, taken = np.full(partition.groups, -1, dtype=np.int64), set()
    for known, group, _ in table[np.argsort(-table[:, 2], kind="stable")].tolist():
        if ids[group] < 0 and known not in taken:
            ids[group] = known
            taken.add(known)
    ids[ids < 0] = n_ids + np.arange(np.count_nonzero(ids < 0))
    return ids


def compared(run: Run, whole: Prepared, cut: Windows | None) -> tuple[Change, Tracking]:
    """The change between the two periods, and the tracking that its ids belong to.

    Two windows keep the groups and ids that they have. Other periods are analysed as two windows.
    """
    periods, time = run.settings.time.periods or ("", ""), run.settings.time
    if cut is not None and not any(".." in text for text in periods):
        slices, chosen = cut.slices, [window_at(run, cut.slices, text) for text in periods]
    else:
        if cut is not None:
            periods = (_period(run, cut.slices, periods[0]), _period(run, cut.slices, periods[1]))
        slices = run.stage(_two, whole.loaded, whole.unthresholded, whole.steps, periods)
        chosen = [0, 1]
    followed = tracking(replace(run, notes=[]), slices, results(run, slices, time.coupling))
    question, names = _Question.of(run, slices.network), id_names(run, followed)
    run.notes += slices.notes
    return run.stage(_change, followed, chosen[0], chosen[1], question, names), followed


def _period(run: Run, slices: Slices, text: str) -> str:
    if ".." in text:
        return text
    window = slices.windows[window_at(run, slices, text)]
    return "..".join(map(slices.times.text, (window.start, window.end)))


def _two(loaded: Network, whole: Network, steps: Preparation, periods: tuple[str, str]) -> Slices:
    times = loaded.given_rows.times
    if not all(text.strip() for text in periods):
        raise InputError("Give two periods to compare, each like 2024-01-01..2024-02-01.")
    parts = tuple(period_of(loaded, whole, steps, text) for text in periods)
    return Slices(whole, times, parts, (*times.doubts, *times.notes), is_pair=True)


def _change(
    followed: Tracking, first: int, second: int, question: _Question, names: tuple[str, ...]
) -> Change:
    before, after = followed.windows[first], followed.windows[second]
    mixing = question.mixing(before, names), question.mixing(after, names)
    return Change(followed.network, before, after, question.by.removeprefix(ATTRIBUTE), mixing)
