"""Everything that Compare's views draw."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....algorithms.arrays import Array, Bools, Ints
from ....algorithms.network import Network
from ....algorithms.partition import Partition
from ...model.colours import Colouring
from ...model.settings import GROUPS
from ...pipeline.appearance import appearance
from ...pipeline.colouring import palette_colouring
from ...pipeline.run import Run
from ...pipeline.slots import anchor_slots
from ...pipeline.snapshot import Snapshot
from .answer import Answer, attribute_answer, method_answer, weighed
from .matching import matched_colourings
from .scores import Score, disputed, score
from .side import AttributeSide, Side


@dataclass(frozen=True, eq=False)
class Found:
    """A side's answer, in the colours that Explore would give it."""

    answer: Answer
    colouring: Colouring
    stages: Mapping[Hashable, Any]
    """Kept at hand, so that a new cut reruns nothing, whatever the shared cache forgets."""


@dataclass(frozen=True, eq=False)
class Column:
    letter: str
    score: Score
    colouring: Colouring
    marked: Bools
    """The nodes that differ from the reference; on the reference, those that differ anywhere."""
    is_reference: bool

    @property
    def title(self) -> str:
        return self.score.answer.side.title


@dataclass(frozen=True, eq=False)
class Comparison:
    snapshot: Snapshot
    """Explore's, when the comparison was made."""
    columns: Mapping[str, Column]
    """By letter, for the sides that have an answer."""
    disputed: Ints
    listing: Mapping[str, Array]
    """The disputed nodes' names, and their group on each side."""

    @property
    def network(self) -> Network:
        return self.snapshot.network


def find(side: Side, snapshot: Snapshot, run: Run) -> Found:
    """One side's answer on the snapshot's network, through the stages that Explore uses."""
    network, anchor = snapshot.network, anchor_slots(run, snapshot.networks)
    if isinstance(side, AttributeSide):
        answer = attribute_answer(side, network)
        own = palette_colouring(run, network, side.name, anchor)
        return Found(answer, _in_order_of(answer.partition, own), run.used)
    answer = method_answer(side, network, weighed(run, network, side.weights), run)
    plain = replace(run, settings=run.settings.but(colour=GROUPS, size="same", leaves="none"))
    shown = appearance(plain, snapshot.networks, anchor, answer.result, answer.partition)
    return Found(answer, shown.groups, run.used)


def assemble(
    snapshot: Snapshot, found: Mapping[str, Found], reference: str, splits: bool
) -> Comparison:
    scores = [score(each.answer, found[reference].answer, splits) for each in found.values()]
    own, palette = [each.colouring for each in found.values()], snapshot.settings.style.palette
    colourings = matched_colourings(own, list(found).index(reference), palette)
    anywhere = disputed(scores)
    columns = {
        letter: Column(
            letter,
            each,
            colouring,
            anywhere if letter == reference else each.differs,
            letter == reference,
        )
        for letter, each, colouring in zip(found, scores, colourings, strict=True)
    }
    nodes = np.flatnonzero(anywhere)
    listing = {"Node": np.array(snapshot.network.names, dtype=object)[nodes]}
    listing |= {letter: _group_names(column)[nodes] for letter, column in columns.items()}
    return Comparison(snapshot, columns, nodes, listing)


def _in_order_of(partition: Partition, colouring: Colouring) -> Colouring:
    """An attribute's classes, renumbered from the largest as a partition's groups are."""
    assert colouring.slots is not None
    order = [int(colouring.labels[nodes[0]]) for nodes in partition.nodes]
    names, colours, keys = (
        tuple(texts[each] for each in order)
        for texts in (colouring.names, colouring.colours, colouring.keys)
    )
    slots = colouring.slots[order]
    return Colouring(partition.labels, names, colours, keys, slots, colouring.title)


def _group_names(column: Column) -> Array:
    names = np.array([*column.colouring.names, "Background"], dtype=object)
    return np.where(column.score.answer.known, names[column.colouring.labels], "Unknown")
