"""The last look at a network in any format: the choices left to apply, and what seems odd."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...algorithms.arrays import Array
from ...algorithms.attributes import as_column, is_numeric, plain_values
from ...algorithms.doubts import Correction, Doubt
from ...algorithms.edge_rows import MERGES
from ...algorithms.errors import look_up
from ...algorithms.network import Network
from ...algorithms.phrases import count
from ...algorithms.remaking import rebuilt
from .cells import PADDING
from .dating import with_times
from .headings import find
from .missing import hub_doubts, missing_corrections
from .options import ReadOptions
from .reader import listed, quoted
from .spellings import respellings, spelling_corrections, spelt_alike

_MOST_CATEGORIES = 500


def reviewed(network: Network, options: ReadOptions) -> Network:
    """A network that was just read, with its doubts."""
    network = review_attributes(adjusted(network, options, is_settled=False), options)
    return network.with_notes(*hub_doubts(network, options), *_sign_doubts(network, options))


def adjusted(network: Network, options: ReadOptions, is_settled: bool = True) -> Network:
    """The network under those choices that need no file. Unless settled, it was just read."""
    choices = {key: getattr(options, key) for key in ("measure", "neighbours", "counting")}
    network = rebuilt(network, **choices)
    if options.merge is not None:
        rule = look_up({x: x for x in MERGES}, options.merge, "way to merge edges called")
        if network.rows is not None and network.rows.merge != rule:
            notes = tuple(x for x in network.notes if "repeated edge" not in x)
            network = replace(network, notes=notes).with_merge(rule)
    if absent := [name for name in options.no_values if name in network.index]:
        network = network.keep_nodes(np.array([name not in absent for name in network.names]))
        network = network.with_notes(f"Read {listed(absent)} as no node.")
    return with_times(network, options, is_settled)


def review_attributes(network: Network, options: ReadOptions) -> Network:
    """Apply `missing` and `categories` to the node attributes, or doubt what they would change."""
    attributes, notes = dict(network.attributes), list[str]()
    for name, column in network.attributes.items():
        if options.no_values or not is_numeric(column):
            attributes[name] = _reviewed_column(name, column, options, notes)
    return replace(network, attributes=attributes).with_notes(*notes)


def _reviewed_column(name: str, column: Array, options: ReadOptions, notes: list[str]) -> Array:
    cells = [None if x is None else str(x) for x in plain_values(column)]
    counts = Counter(filter(None, cells))
    changes: dict[str, str | None] = dict.fromkeys(options.no_values & counts.keys())
    for word in sorted((PADDING - options.settled) & counts.keys()):
        sentence = (
            f"Kept {quoted(word)} as a value of {quoted(name)}; it may mean that there is none."
        )
        notes.append(Doubt(sentence, *missing_corrections(options, word, noun="value")))
    if len(counts) <= min(_MOST_CATEGORIES, counts.total() - 1) and options.categories != "keep":
        variants, pair = spelt_alike(list(counts))
        if variants and options.categories == "merge":
            changes = {**respellings(counts), **changes}
            notes.append(f"Merged {count(variants, 'spelling')} in {quoted(name)}.")
        elif variants:
            sentence = (
                f"The attribute {quoted(name)} has values that differ only in case or spacing, "
                f"such as {listed(pair)}; they count as different categories."
            )
            notes.append(Doubt(sentence, *spelling_corrections("categories")))
    return as_column([cell and changes.get(cell, cell) for cell in cells]) if changes else column


def _sign_doubts(network: Network, options: ReadOptions) -> Iterator[Doubt]:
    rows = network.rows
    if rows is None or options.weight is not None or rows.weight.min(initial=0) < 0:
        return
    name = find(rows.columns, ("sign", "valence", "polarity"))
    if name and is_numeric(rows.columns[name]) and (hostile := int((rows.columns[name] < 0).sum())):
        used = rows.weight_column if (rows.weight != 1).any() else "none"
        yield Doubt(
            f"The column {quoted(name)} is negative in {count(hostile, 'row')}, yet those count "
            "as ties like any other.",
            Correction(f"Take {quoted(name)} as the weight", {"weight": name}),
            Correction("Ignore the signs", {"weight": used}),
        )
