"""One of the several networks that a Pajek project or a UCINET file may hold."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from ...algorithms.errors import look_up
from .options import Reading, ReadOptions, offering
from .reader import listed, quoted

_Part = TypeVar("_Part")


def read_part(
    parts: Mapping[str, _Part], noun: str, read: Callable[[_Part], Reading], options: ReadOptions
) -> Reading:
    """The part that the user chose, or else the first with a note on the others."""
    first, *others = parts
    part, offered = options.part or first, tuple(parts) if others else ()
    choice = ReadOptions(part=part if others else None)
    with offering(choice, parts=offered):
        reading = read(look_up(parts, part, noun))
    if others and options.part is None:
        reading = reading.with_notes(f"Read {quoted(part)}, not {listed(others)}.")
    return replace(reading, choices=replace(reading.choices, part=choice.part), parts=offered)
