"""When the nodes and edges of a dynamic network exist, and what an edge weighs meanwhile."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from ...algorithms.network import Network
from ...algorithms.times import Times, moment_of
from .markup import Element
from .reader import File, quoted

Spell: TypeAlias = tuple[float, float]
"""Its first time and its last, which may be infinite."""

ALWAYS: Spell = (-math.inf, math.inf)
EDGE = "edge number"
"""The column in which the spells of one edge share a number."""

_MOMENT = re.compile(r"[^<>\[\](),;\s]+(?: \d\d:[^<>\[\](),;\s]+)?")
_INTERVAL = re.compile(r"([^\[\](),;<>]+),([^\[\](),;<>]+)([\])])")
_TIMED = ("start", "end", "startopen", "endopen", "timestamp")


@dataclass
class TimeReader:
    """Reads a GEXF file's times, and remembers the first and whether they are dates."""

    file: File
    dated: bool = False
    first: float = math.inf
    _known: dict[str, float] = field(default_factory=dict)

    def spells(self, element: Element, line: int) -> list[Spell]:
        """In order of time; none if the element says nothing of it."""
        if listed := element.get("timestamps"):
            found = [(time := self._time(text, line), time) for text in _MOMENT.findall(listed)]
        elif listed := element.get("intervals"):
            found = [
                self._spell({"start": start, "end" if mark == "]" else "endopen": end}, line)
                for start, end, mark in _INTERVAL.findall(listed)
            ]
        else:
            holders = element.iterchildren("{*}spells", "{*}slices")
            timed = [spell for holder in holders for spell in holder] or [element]
            said = ({name: each.get(name, "") for name in _TIMED} for each in timed)
            found = [self._spell(values, line) for values in said if any(values.values())]
        return sorted(found)

    def cell(self, time: float) -> float | str | None:
        return Times(np.empty(0), self.dated).plain(time) if math.isfinite(time) else None

    def just_before(self, time: float) -> float:
        return time - 1e-3 if self.dated else math.nextafter(time, -math.inf)

    def _spell(self, values: Mapping[str, str], line: int) -> Spell:
        start, end = (
            values.get(name) or values.get(f"{name}open") or values.get("timestamp", "")
            for name in ("start", "end")
        )
        first = self._time(start, line) if start.strip() else -math.inf
        last = self._time(end, line) if end.strip() else math.inf
        return first, max(first, self.just_before(last)) if values.get("endopen") else last

    def _time(self, text: str, line: int) -> float:
        if text not in self._known:
            time, is_date = moment_of(text.strip())
            if re.fullmatch(r"(?i)[-+]?inf(inity)?", text.strip()):
                time = float(text)
            elif math.isnan(time):
                cause = f"has the time {quoted(text)}; write a number, or a date as 2024-03-31."
                raise self.file.error(line, cause)
            else:
                self.dated, self.first = self.dated or is_date, min(self.first, time)
            self._known[text] = time
        return self._known[text]


def with_spells(network: Network) -> Network:
    """From a row for each spell: the network whose edges weigh what they do in their last one."""
    rows = network.given_rows
    if {"start", "end"} <= rows.columns.keys():
        rows = replace(rows, time="start", until="end")
    if EDGE not in rows.columns:
        return replace(network, rows=rows)
    notes = tuple(note for note in network.notes if "repeated edge" not in note)
    return replace(network, notes=notes).with_rows(replace(rows, spells=EDGE))


def shared(first: list[Spell], second: list[Spell]) -> list[Spell]:
    """The times that are in both lists."""
    if second == [ALWAYS]:
        return first
    found, one, other = [], 0, 0
    while one < len(first) and other < len(second):
        (start, end), (from_, until) = first[one], second[other]
        if max(start, from_) <= min(end, until):
            found.append((max(start, from_), min(end, until)))
        one, other = (one + 1, other) if end <= until else (one, other + 1)
    return found


def weighed(
    spells: list[Spell], weights: list[tuple[Spell, str]], timing: TimeReader
) -> Iterator[tuple[Spell, str | None]]:
    """The spells, cut wherever the weight changes. Each weight holds until the next one starts."""
    starts = [spell[0] for spell, _ in weights]
    for start, end in spells:
        at = max(bisect_right(starts, start) - 1, 0)
        while at + 1 < len(starts) and starts[at + 1] <= end:
            if starts[at + 1] > start:
                yield (start, max(start, timing.just_before(starts[at + 1]))), weights[at][1]
            at, start = at + 1, starts[at + 1]
        yield (start, end), weights[at][1] if weights else None


def joined(spells: list[Spell]) -> list[Spell]:
    """Sorted spells, with those that overlap or touch made one."""
    found: list[Spell] = []
    for start, end in spells:
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(found[-1][1], end)
        else:
            found.append((start, end))
    return found
