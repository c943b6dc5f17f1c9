"""Which column of a node table holds the ids, and whether they fit the network."""

from collections.abc import Collection, Iterator

import numpy as np

from ...algorithms.arrays import Bools
from ...algorithms.doubts import Correction, Doubt
from ...algorithms.network import Network
from ...algorithms.phrases import count
from ...algorithms.two_mode import kinds
from .cells import are_whole, have_point_zero
from .headings import IDS, find, is_id_heading, is_usual_heading, key
from .nodes import clean
from .numerals import mostly_numbers
from .options import ReadOptions, column_number
from .reader import listed, quoted
from .spellings import plain_spelling, spelling_corrections
from .tabular.grid import SAMPLE, Grid, counts_up

_MOST_COLUMNS = 50
_NUMBERING = ("", "x", "n", "no", "nr", "row", "rownumber", "rowid", "obs", "index", "unnamed0")


def choose_ids(
    network: Network, grid: Grid, options: ReadOptions
) -> tuple[int, list[str], list[Doubt]]:
    """The id column, its cells from the first row on as the network spells them, and doubts.

    It is the column that names the most nodes. One headed id wins if it names half as many, and
    mere row numbers lose to any column that does.
    """
    headings = grid.names(True)
    if options.id is not None:
        column = column_number(headings, options.id)
        return column, _as_names(network, grid.column(column), options), []
    ids = [_as_names(network, grid.column(x), options) for x in range(grid.width)[:_MOST_COLUMNS]]
    hits = [len(network.index.keys() & cells) for cells in ids]
    fitting = [x for x, n in enumerate(hits) if 2 * n >= max(hits)]
    unique = [x for x in fitting if _are_distinct(ids[x][1:])] or fitting
    numbered = key(grid.rows[0][0]) in _NUMBERING and counts_up(grid.column(0)[1:])
    numbered = numbered or (has_row_numbers(grid) and max(hits[1:], default=0) >= hits[0])
    proper = [x for x in unique if x or not numbered] or unique
    named = find([headings[x] for x in proper], IDS)
    column = headings.index(named) if named else max(proper, key=lambda x: hits[x])
    if named or not hits[column] or not mostly_numbers(grid.column(column, SAMPLE)[1:]):
        return column, ids[column], []
    # Numbers match numbered nodes by chance, so their column needs another claim.
    rivals = [x for x in unique if ids[x][1:] != ids[column][1:]]
    titled = is_id_heading(headings[column]) or is_usual_heading(headings[column])
    titled = titled or key(headings[column]).endswith("id")
    first = column == 0 and not numbered and not (rivals and counts_up(grid.column(0)[1:]))
    if first or (titled and not any(x and is_id_heading(headings[x]) for x in rivals)):
        return column, ids[column], []
    others = (x for x in headings[1:] if is_id_heading(x) and key(x) not in IDS[3:])
    if column == 0 and not rivals and not any(others):
        return column, ids[column], []
    taken = (
        "the row numbers" if numbered and not column else f"the column {quoted(headings[column])}"
    )
    doubt = Doubt(
        f"Took {taken} of {grid.name} as the ids, but those numbers may match the nodes by chance.",
        *(Correction(f"The ids are in {quoted(headings[x])}", {"id": headings[x]}) for x in rivals),
        Correction("Those are the ids", {"id": headings[column]}),
    )
    return column, ids[column], [doubt]


def has_row_numbers(grid: Grid) -> bool:
    """R and pandas write them first, under no heading, and out of turn after sorting."""
    return not grid.rows[0][0] and are_whole(grid.column(0)[1:])


def _are_distinct(cells: list[str]) -> bool:
    return 10 * len(set(cells) - {""}) >= 9 * (len(cells) - cells.count(""))


def _as_names(network: Network, cells: list[str], options: ReadOptions) -> list[str]:
    """Cells as they stand, or without .0 or after the name of their kind if more then match."""
    ids = [clean(cell) for cell in cells]
    forms = [ids]
    if have_point_zero(filter(None, ids[1:])):
        forms.append([name.removesuffix(".0") for name in ids])
    elif network.names and have_point_zero(network.names):
        forms.append([name and f"{name}.0" for name in ids])
    for kind in sorted(_kinds_named(network), key=lambda kind: key(kind) not in key(ids[0])):
        if key(kind) in key(ids[0]) or len(forms) == 1:
            forms.append([name and f"{kind} {name}" for name in ids])
    if options.spellings == "merge":
        usual = {plain_spelling(name): name for name in network.names}
        forms.append([x if x in network.index else usual.get(plain_spelling(x), x) for x in ids])
    if len(forms) == 1:
        return ids
    return max(forms, key=lambda names: len(network.index.keys() & names))


def _kinds_named(network: Network) -> tuple[str, ...]:
    """The names of the two kinds, if each node's name starts with that of its kind."""
    ends = () if network.rows is None else network.rows.ends or ()
    return ends if all(name.startswith(ends) for name in network.names[:SAMPLE]) else ()


def kind_described(network: Network, ids: Collection[str]) -> Bools | None:
    """The nodes of one kind, if the network has two and the ids name that kind alone."""
    declared = "mode" in network.attributes or (network.rows is not None and network.rows.ends)
    if not declared or (found := kinds(network)) is None:
        return None
    named = np.array([name in ids for name in network.names])
    return next((x for x in (found.first, found.second) if not (named & ~x).any()), None)


def mismatch_doubts(
    name: str, heading: str, matched: int, extra: list[str], absent: list[str], options: ReadOptions
) -> Iterator[Doubt]:
    plain = {plain_spelling(node): node for node in absent}
    alike = [x for x in extra if plain_spelling(x) in plain]
    if alike and options.spellings is None:
        pair = [alike[0], plain[plain_spelling(alike[0])]]
        yield Doubt(
            f"Some ids in {name} differ from a node's name only in case or spacing, such as "
            f"{listed(pair)}, and so do not match.",
            *spelling_corrections(),
        )
    elif len(absent) > matched and extra and options.id is None:
        yield Doubt(
            f"The ids in {name} match only {matched:,} of {count(matched + len(absent), 'node')}; "
            "it may have another id column, or belong to another network.",
            Correction("The ids are right", {"id": heading}),
        )
