"""Which of the edges' columns give their first and last times."""

from dataclasses import replace

from ...algorithms.errors import InputError
from ...algorithms.network import Network
from .headings import TIMES, find, spell_columns, time_column
from .options import NO_WEIGHTS, ReadOptions, column_number
from .reader import quoted


def with_times(network: Network, options: ReadOptions, is_settled: bool) -> Network:
    """Settle the column of times. It is parsed here only if the user chose it."""
    rows = network.rows
    if rows is None or not rows.columns:
        for wanted in {options.time, options.until} - {None, NO_WEIGHTS}:
            raise InputError(f"The edges have no column {quoted(wanted)} to date them.")
        return network
    names = list(rows.columns)
    spells = spell_columns(names)
    if options.time is not None and not (rows.time and str(options.time).isdecimal()):
        name = names[column_number(names, options.time)]
    else:
        name = rows.time or time_column([x for x in names if x not in spells.values()]) or ""
        name = name or find(names, TIMES) or next(iter(spells), "")
    if options.until is None:
        until = rows.until if name == rows.time and is_settled else spells.get(name, "")
    elif rows.until and str(options.until).isdecimal():
        until = rows.until
    else:
        until = _end_column(names, options.until, name)
    day_first = rows.day_first if options.day_first is None else options.day_first
    if (name, until, day_first) != (rows.time, rows.until, rows.day_first):
        rows = replace(rows, time=name, until=until, day_first=day_first)
        network = replace(network, rows=rows)
    doubts = () if options.time is options.until is None or not name else rows.times.doubts
    return network.with_notes(*doubts) if doubts else network


def _end_column(names: list[str], choice: str | int, start: str) -> str:
    if str(choice).lower() == NO_WEIGHTS:
        return ""
    if not start:
        raise InputError("An end needs a start; choose the time column too.")
    until = names[column_number(names, choice)]
    if until == start:
        raise InputError(f"Column {quoted(until)} cannot be both the start and the end.")
    return until
