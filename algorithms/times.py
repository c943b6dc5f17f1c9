"""Times: plain numbers, or dates as people and programs write them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from .arrays import Array, Bools, Floats
from .attributes import is_numeric, number_text
from .caching import cached_property
from .dates import EPOCH, IN_DIGITS, YEAR_FIRST, YEAR_LAST, seconds_of
from .doubts import Correction, Doubt
from .errors import InputError
from .phrases import count

UNIX_SECONDS = (3e8, 4.2e9)
"""From 1979 to 2103."""
EXCEL_1970 = 25569
"""Excel's number for 1 January 1970."""

_YEARS = (-62135596800.0, 253402214400.0)
"""From 1 to 9999, in seconds."""
_SERIALS = (10_959, 73_051)
"""Excel's numbers for the days from 1930 to 2099."""
_SERIAL = re.compile(r"\d{5}(\.\d+)?")
_DATE_WORD = re.compile(r"(?i)(?<![a-z])(date|datum|fecha)|(?-i:Date)|date$")
_NO_TIME = re.compile(
    r"(?i)[-–?.]*|n\.? ?[ad]\.?|n/a|nat|none|null|unknown|undated|in press|tb[ad]"
)
_NOT_ENDED = re.compile(r"(?i)present|ongoing|current|now|today|open|\*|\+?inf(inity)?")


@dataclass(frozen=True, eq=False)
class Times:
    values: Floats
    """The numbers as they were given, or for dates seconds since 1970 in UTC; NaN if unknown."""
    dated: bool
    doubts: tuple[Doubt, ...] = ()
    ends: Floats | None = None
    """For rows that last: the last time of each, which is infinite if it has not ended."""
    remarks: tuple[str, ...] = ()
    """On how they were read."""

    @cached_property
    def are_known(self) -> bool:
        return not np.isnan(self.values).all()

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The first time and the last. Some must be known."""
        ends = () if self.ends is None else self.ends[np.isfinite(self.ends)]
        return float(np.nanmin(self.values)), float(np.nanmax(np.r_[self.values, ends]))

    @cached_property
    def are_whole(self) -> bool:
        return not (self.values % 1 > 0).any()

    @property
    def are_years(self) -> bool:
        return not self.dated and self.are_known and 1000 <= self.extent[0] <= self.extent[1] < 2200

    @property
    def may_be_serials(self) -> bool:
        """Whether these are plain numbers that Excel would show as dates."""
        is_plain = self.are_known and not self.dated
        return is_plain and _SERIALS[0] <= self.extent[0] <= self.extent[1] < _SERIALS[1]

    @cached_property
    def per_second(self) -> float:
        """1 for dates and Unix times, 1000 for Unix milliseconds, and 0 for other numbers."""
        if self.dated or not self.are_known:
            return 1.0
        (low, high), (first, last) = UNIX_SECONDS, self.extent
        return next((unit for unit in (1.0, 1e3) if low < first / unit <= last / unit < high), 0.0)

    @property
    def notes(self) -> tuple[str, ...]:
        """What to say wherever rows are chosen by these times."""
        undated = int(np.isnan(self.values).sum())
        left_out = [f"Left out {count(undated, 'edge')} with no time."] if undated else []
        return (*self.remarks, *left_out)

    def take(self, rows: Array) -> "Times":
        ends = None if self.ends is None else self.ends[rows]
        return replace(self, values=self.values[rows], ends=ends)

    def as_dates(self, name: str) -> "Times":
        """Years, numbers such as 20240331 and Excel's serial numbers as the dates they mean."""
        if self.dated:
            return self
        if self.may_be_serials:
            remark = f'Read the numbers in "{name}" as Excel\'s dates.'
            return Times(np.rint((self.values - EXCEL_1970) * 86400), True, remarks=(remark,))
        if not (self.are_years or are_compact_dates(self.values)):
            raise InputError(f'The column "{name}" has plain numbers where dates are expected.')
        distinct, codes = np.unique(self.values, return_inverse=True)
        return Times(np.array([seconds_of(number_text(x)) for x in distinct.tolist()])[codes], True)

    def within(self, start: float, stop: float) -> Bools:
        """Which rows hold at some time with start ≤ time < stop."""
        return (self.values < stop) & ((self.values if self.ends is None else self.ends) >= start)

    def plain(self, value: float) -> float | str:
        """A time for JSON or a table: a number, or an ISO date."""
        return self.text(value) if self.dated else int(value) if value % 1 == 0 else value

    def parse(self, text: str) -> float:
        """A number or an ISO date that a user typed, on the scale of `values`."""
        text = text.strip()
        number = _number(text)
        if not math.isnan(number) and not (self.dated and re.fullmatch(r"\d{4}|\d{8}", text)):
            return number
        seconds = math.nan if IN_DIGITS.match(text) else seconds_of(text)
        if math.isnan(seconds):
            raise InputError(f'"{text}" is no time; write a number, or a date as 2024-03-31.')
        if self.per_second:
            return seconds * self.per_second
        if self.may_be_serials:
            return seconds / 86400 + EXCEL_1970
        first, last = map(self.text, self.extent)
        raise InputError(
            f'"{text}" is a date, but the times are plain numbers from {first} to {last}.'
        )

    def text(self, value: float) -> str:
        """A time as a number or an ISO date, which `parse` reads back."""
        if not self.dated:
            return number_text(value)
        moment = (EPOCH + timedelta(seconds=min(max(value, _YEARS[0]), _YEARS[1]))).replace(
            tzinfo=None
        )
        return moment.isoformat().removesuffix("T00:00:00")


def parse_times(column: Array, name: str, day_first: bool | None = None) -> Times:
    """Read a column of times.

    A date without a zone is in UTC. 20240331 is a date, and so is Excel's 45382 among other dates
    or under a heading that says "date".
    """
    if is_numeric(column):
        return _from_numbers(column, name)
    cells = column.tolist()
    texts = sorted(text for text in set(cells) - {None} if not _is_blank(text))
    if not any(math.isnan(_number(text)) for text in texts):
        parsed = {text: _number(text) for text in texts}
        return _from_numbers(np.array([parsed.get(cell, math.nan) for cell in cells]), name)
    order = day_order(texts) if day_first is None else day_first
    parsed = {text: _seconds(text, bool(order)) for text in texts}
    if unread := [text for text in texts if math.isnan(parsed[text])]:
        raise InputError(
            f'The column "{name}" has the time "{unread[0][:60]}", which is no date or does not '
            "fit the others. Write dates as 2024-03-31, with any zone as +02:00, or choose another "
            "column."
        )
    values = np.array([parsed.get(cell, math.nan) for cell in cells])
    return Times(values, True, () if order is not None else _day_doubts(texts, name))


def parse_spells(
    starts: Array, ends: Array, names: tuple[str, str], day_first: bool | None = None
) -> Times:
    """Rows that last from a start to an end. Without one they last from the first time, or on."""
    if not is_numeric(ends):
        is_open = {text for text in set(ends.tolist()) - {None} if _NOT_ENDED.fullmatch(text)}
        ends = np.array([None if x in is_open else x for x in ends.tolist()], dtype=object)
    if day_first is None:
        texts = {x for each in (starts, ends) if not is_numeric(each) for x in each.tolist()}
        day_first = day_order(sorted(texts - {None}))
    first, last = parse_times(starts, names[0], day_first), parse_times(ends, names[1], day_first)
    if not last.are_known:
        return replace(first, ends=np.where(np.isnan(first.values), np.nan, np.inf))
    if first.are_known and first.dated != last.dated:
        first, last = first.as_dates(names[0]), last.as_dates(names[1])
    earliest = np.nanmin(np.r_[first.values, last.values])
    values = np.where(np.isnan(first.values) & ~np.isnan(last.values), earliest, first.values)
    remarks = (*first.remarks, *last.remarks)
    if backward := int((last.values < values).sum()):
        remarks += (f"In {count(backward, 'row')} the end is before the start, and is ignored.",)
    until = np.maximum(np.where(np.isnan(last.values), np.inf, last.values), values)
    return Times(values, last.dated, first.doubts or last.doubts, until, remarks)


def moment_of(text: str) -> tuple[float, bool]:
    """A number or else a date, and whether it is a date. NaN if it is neither."""
    number = _number(text)
    return (seconds_of(text), True) if math.isnan(number) else (number, False)


def day_order(texts: Iterable[str]) -> bool | None:
    """Whether dates such as 3/4/2024 start with the day; None if none of them tells."""
    dotted = None
    for text in texts:
        if match := YEAR_LAST.match(text):
            if max(int(match[1]), int(match[2])) > 12:
                return int(match[1]) > 12
            dotted = dotted or (True if text[match.end(1)] == "." else None)
    return dotted


def are_compact_dates(values: Floats) -> bool:
    """Whether all known numbers read as year, month and day: 20240331."""
    known = values[~np.isnan(values)]
    if not len(known) or known.min() < 18000101 or known.max() > 21001231 or (known % 1).any():
        return False
    month, day = known // 100 % 100, known % 100
    return bool(((month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)).all())


def is_date(text: str) -> bool:
    """Whether a text spells a day in digits, with or without a time."""
    match = YEAR_FIRST.match(text)
    return bool(YEAR_LAST.fullmatch(text) or (match and match[3] and 1000 < int(match[1]) < 2200))


def _day_doubts(texts: list[str], name: str) -> tuple[Doubt, ...]:
    for text in texts:
        if (match := YEAR_LAST.match(text)) and int(match[1]) != int(match[2]):
            sentence = (
                f'Read "{text}" in the column "{name}" with the month first, but no date there '
                "tells the month from the day."
            )
            day = Correction("The day comes first", {"day_first": True})
            return (Doubt(sentence, day, Correction("The month does", {"day_first": False})),)
    return ()


def _from_numbers(column: Floats, name: str) -> Times:
    times = Times(column, False)
    if are_compact_dates(column) or (times.may_be_serials and _DATE_WORD.search(name)):
        return times.as_dates(name)
    return times


def _is_blank(text: str) -> bool:
    return not text[:1].isdigit() and bool(_NO_TIME.fullmatch(text))


def _seconds(text: str, day_first: bool) -> float:
    if _SERIAL.fullmatch(text) and _SERIALS[0] <= float(text) < _SERIALS[1]:
        return float(round((float(text) - EXCEL_1970) * 86400))
    return seconds_of(text, day_first)


def _number(text: str) -> float:
    with suppress(ValueError):
        return value if math.isfinite(value := float(text)) else math.nan
    return math.nan
