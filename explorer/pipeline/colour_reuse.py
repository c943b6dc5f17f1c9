"""Colours for more groups over time than the palette has."""

from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Bools
from ...algorithms.temporal.tracking import Tracking
from ..model.colours import Colouring

_LEADING = 8
"""So many of each window's largest groups are given a colour, if one is free."""


def with_reused_colours(groups: Colouring, followed: Tracking, own: tuple[str, ...]) -> Colouring:
    """A grey group borrows a colour that no group has in its windows, or in those next to them.

    Groups go by their best rank in any window. Specks of a window do not count there, and the
    colours in `own`, which the user chose, are not lent.
    """
    ranks: dict[int, int] = {}
    for window in followed.windows:
        sizes = window.partition.sizes[:_LEADING]
        for rank in np.flatnonzero((sizes > 1) & (10 * sizes >= sizes.max(initial=0))).tolist():
            group = int(window.ids[rank])
            if not groups.coloured[group]:
                ranks[group] = min(ranks.get(group, rank), rank)
    if not ranks:
        return groups

    def windows_of(group: int) -> Bools:
        return np.bincount(window_of[ids == group], minlength=len(followed.windows)) > 0

    ids = np.concatenate([window.ids for window in followed.windows])
    window_of = np.repeat(np.arange(len(followed.windows)), [len(x.ids) for x in followed.windows])
    colours, slots = list(groups.colours), np.array(groups.slots)
    lenders = [x for x in np.flatnonzero(groups.coloured).tolist() if colours[x] not in own]
    in_use = {lender: windows_of(lender) for lender in sorted(lenders, key=slots.__getitem__)}
    for group in sorted(ranks, key=ranks.__getitem__):
        present = windows_of(group)
        near = np.convolve(present, [1, 1, 1])[1:-1] > 0
        lender = next((each for each, used in in_use.items() if not used[near].any()), None)
        if lender is not None:
            in_use[lender] |= present
            colours[group], slots[group] = colours[lender], slots[lender]
    return replace(groups, colours=tuple(colours), slots=slots)
