"""A session's document as JSON, a block of values at a time."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...algorithms.arrays import Array
from ...algorithms.progress import Progress
from ...datasets.writers.blocks import spans


@dataclass(frozen=True, eq=False)
class Listed:
    """An array that stands for a list, which would take many times its memory."""

    array: Array
    values: Callable[[Array], list[Any]] = np.ndarray.tolist

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, rows: slice) -> list[Any]:
        return self.values(self.array[rows])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Listed) and self[:] == other[:]


def indented(value: object, progress: Progress, depth: int = 0) -> Iterator[str]:
    """JSON with a line for each key, so that two sessions can be compared line by line."""
    if isinstance(value, dict) and value:
        margin, done, total = "\n" + "  " * depth, 0, count_values(value)
        for index, (key, each) in enumerate(value.items()):
            yield f"{',' if index else '{'}{margin}  {_compact(key)}: "
            share = progress.part(done / total, (done := done + count_values(each)) / total)
            yield from indented(each, share, depth + 1)
        yield margin + "}"
    elif isinstance(value, Listed | list | tuple):
        yield "["
        for rows in spans(len(value), progress):
            yield ("," if rows.start else "") + _compact(value[rows])[1:-1]
        yield "]"
    else:
        yield _compact(value)


def count_values(value: object) -> int:
    if isinstance(value, dict):
        return 1 + sum(map(count_values, value.values()))
    return len(value) if isinstance(value, Listed | list | tuple) else 1


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
