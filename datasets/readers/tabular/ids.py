"""The ids in an edge list's two columns: which only pad, and which are one node's."""

from collections import Counter

import numpy as np

from ....algorithms.arrays import Array
from ....algorithms.phrases import count
from ..cells import are_whole, have_point_zero, padding_ids
from ..nodes import Nodes
from ..options import ReadOptions
from ..reader import listed
from ..spellings import respellings
from .grid import Grid


def tidy_ids(
    nodes: Nodes, source: Array, target: Array, grid: Grid, options: ReadOptions
) -> tuple[Nodes, Array, Array, list[str]]:
    """The nodes, each row's ends with -1 where it has none, and notes."""
    names, notes = list(nodes.index), []
    unsettled = nodes.index.keys() - options.settled if options.settled else nodes.index
    absent = options.no_values | {x for x in padding_ids(unsettled) if not grid.singles_out(x)}
    changes = dict.fromkeys(sorted(absent & nodes.index.keys()), "")
    if changes:
        notes.append(f"Read {listed(list(changes))} as no node.")
    for mine, theirs in ((source, target), (target, source)):
        if any(end >= 0 and names[end].endswith(".0") for end in mine[:50].tolist()):
            written, others = (
                [names[end] for end in np.unique(ends[ends >= 0]) if names[end] not in changes]
                for ends in (mine, theirs)
            )
            split = others and are_whole(others) and have_point_zero(written)
            if split and not grid.singles_out(written[0]):
                changes |= {name: name.removesuffix(".0") for name in written}
                notes.append(f'Read ids such as "{written[0]}" as "{changes[written[0]]}".')
    if options.spellings == "merge":
        counts = np.bincount(np.concatenate([source, target]) + 1, minlength=len(names) + 1)[1:]
        merged = respellings(Counter(dict(zip(names, counts.tolist(), strict=True))))
        changes = merged | changes
        notes += [f"Merged {count(len(merged), 'spelling')} of names."] if merged else []
    if not changes:
        return nodes, source, target, notes
    tidy = Nodes()
    renamed = (changes.get(name, name) for name in names)
    numbers = np.array([*(tidy.add(name) if name else -1 for name in renamed), -1])
    return tidy, numbers[source], numbers[target], notes
