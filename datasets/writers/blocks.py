"""Files made a block of rows at a time, so that a large one is never held whole."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from ...algorithms.progress import Progress

BLOCK = 5000
MARK = "\ufeff"
"""Unless a file is all ASCII, Excel and Pajek need this first to know that it is UTF-8."""
_Item = TypeVar("_Item")


def spans(n_rows: int, progress: Progress) -> Iterator[slice]:
    """The rows of each block, with a report before it."""
    for start in range(0, n_rows, BLOCK):
        progress.report(start / n_rows, "Writing")
        yield slice(start, min(start + BLOCK, n_rows))


def batches(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    rest = iter(items)
    while batch := list(islice(rest, BLOCK)):
        yield batch


def joined(rows: Iterable[str]) -> Iterator[str]:
    return map("".join, batches(rows))


def all_ascii(values: Iterable[object]) -> bool:
    return all(value.isascii() for value in values if isinstance(value, str))


def json_text(value: object) -> Iterator[str]:
    """As `json.dumps` writes it, with an iterator standing for a long list."""
    if isinstance(value, Iterator):
        yield "["
        for index, batch in enumerate(batches(value)):
            items = json.dumps(batch, ensure_ascii=False, allow_nan=False)[1:-1]
            yield f", {items}" if index else items
        yield "]"
    elif isinstance(value, dict | list):
        opening, closing = ("{", "}") if isinstance(value, dict) else ("[", "]")
        yield opening
        for index, item in enumerate(value):
            yield ", " if index else ""
            yield from json_text(item)
            if isinstance(value, dict):
                yield ": "
                yield from json_text(value[item])
        yield closing
    else:
        yield json.dumps(value, ensure_ascii=False, allow_nan=False)
