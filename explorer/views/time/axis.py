"""Times along an axis."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

import numpy as np

from ....algorithms.arrays import Bools, Floats
from ....algorithms.attributes import number_text
from ....algorithms.temporal.spans import Span
from ....algorithms.times import Times
from ...model.scene import Axis, round_ticks
from ...pipeline.time import TimePanel

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_STEPS = {
    "s": (1, (1, 5, 15, 30)),
    "m": (60, (1, 5, 15, 30)),
    "h": (3600, (1, 3, 6, 12)),
    "D": (86400, (1, 2, 7, 14)),
    "M": (2_629_746, (1, 2, 3, 6)),
    "Y": (31_556_952, (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000)),
}
"""NumPy's units of time, with their seconds and the round numbers of them."""
_OFFSETS = {"D": 3, "Y": 1970}
"""NumPy counts from Thursday 1 January 1970; these lead to Mondays and to round years."""
_EMPTY_ROOM = 0.6


def time_ticks(times: Times, low: float, high: float, most: float) -> dict[float, str]:
    """At most about so many round times between two others, with their texts."""
    if not (scale := times.per_second):
        is_whole = high - low >= 2
        values = list(round_ticks(Axis(low, high), most, float(is_whole)))
    else:
        low, high = low / scale, high / scale
        steps = [(unit, n, n * length) for unit, (length, ns) in _STEPS.items() for n in ns]
        unit, n, _ = next((each for each in steps if each[2] * most >= high - low), steps[-1])
        ends = np.array([low, high]).astype("datetime64[s]").astype(f"datetime64[{unit}]")
        counts = np.arange(ends.astype(np.int64)[0], ends.astype(np.int64)[1] + 1)
        counts = counts[(counts + _OFFSETS.get(unit, 0)) % n == 0]
        seconds = counts.astype(f"datetime64[{unit}]").astype("datetime64[s]").astype(np.int64)
        values = (scale * seconds[seconds >= low]).tolist()
    return dict(zip(values, time_texts(times, values), strict=True))


def time_texts(times: Times, values: Sequence[float]) -> list[str]:
    """Short texts for rising times. A year or a day is named only where it changes."""
    if not times.per_second:
        return [number_text(round(value, 12)) for value in values]
    values = [value / times.per_second for value in values]
    moments = [_EPOCH + timedelta(seconds=value) for value in values]
    has_clock = len({value % 86400 for value in values}) > 1
    clock = "%H:%M:%S" if any(each.second for each in moments) else "%H:%M"
    has_day = has_clock or any(each.day > 1 for each in moments)
    has_month = has_day or any(each.month > 1 for each in moments)
    texts = []
    for last, each in zip([None, *moments], moments, strict=False):
        is_new_day = last is None or last.date() != each.date()
        parts = (
            str(each.day) * (has_day and is_new_day),
            (f"{each:%b}" if has_month and is_new_day else ""),
            str(each.year) * (not has_clock and (last is None or last.year != each.year)),
            each.strftime(clock) * has_clock,
        )
        texts.append(" ".join(filter(None, parts)))
    return texts


def window_places(time: TimePanel) -> tuple[Floats, Bools]:
    """Each window's place from 0 to 1, and whether an empty period follows it.

    An empty period takes a little room, however long it is.
    """
    starts = [window.start for window in time.tracking.windows]
    empty = np.diff(starts) > 1.5 * Span.parse(time.stride, time.tracking.times).length
    places = np.r_[0, np.cumsum(1 + _EMPTY_ROOM * empty)]
    return places / places[-1] if len(empty) else np.array([0.5]), np.r_[empty, False]
