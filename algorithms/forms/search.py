"""The greedy search for the best structure of one form.

From a single cluster, it takes the best split, then moves entities, swaps clusters and regrafts
subtrees while that helps. It grows with tied lengths, which are quick to fit and hard to overfit,
then frees them and goes on, now also merging clusters. Proposals are screened in batches under
the current parameters, and only the most promising are fitted.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from ..arrays import Bools, Floats, Ints
from ..progress import Progress
from .forms import CLUSTER_COST, Form
from .grammar import Move
from .model import Fitted, Model
from .structure import Batch, Structure, near_pairs, repeated

GAIN = 0.02
"""A change must add this much to the log posterior."""
PATIENCE = 3
"""Growth goes on for this many splits past its best, as a ring pays only once it can close."""
TRIES = 4
"""How many proposals of a batch are fitted, where the screening cannot be trusted."""
COOLING = np.r_[np.geomspace(1, 0.05, 20), 0, 0]


@dataclass(frozen=True)
class FormSearch:
    form: Form
    model: Model
    random: Generator
    progress: Progress

    def run(self, n_entities: int, restart: int = 0) -> tuple[Fitted, list[Structure]]:
        """The best structure found, and the smaller ones from which it grew.

        Greedy growth tends to repeat itself, so restarts differ. Every second is bold: it grows to
        a random size whatever the score, and leaves merges to undo that. After the first two, they
        grow on resampled data; grids and cylinders differ enough by their openings.
        """
        rough = self
        if restart > 1 and not self.form.stacked:
            rough = replace(self, model=self.model.resampled(self.random))
        grown = rough._grow(rough.model.fit(Structure.seed(n_entities)), bold=restart % 2 == 1)
        final = replace(self, model=self.model.freed())
        polished = final._polish(final.model.fit(grown[-1].structure, grown[-1]))
        history: list[Structure] = []
        for step in (*grown, *polished):
            smaller = [each for each in history if each.size < step.structure.size]
            history = [*smaller, step.structure]
        return polished[-1], history

    def _grow(self, seed: Fitted, bold: bool) -> list[Fitted]:
        n_entities = len(seed.structure.cluster)
        steps, best = [seed], 0
        if self.form.stacked:
            opening = self._opening(n_entities)
            forced = len(opening)
        else:
            opening, forced = [], int(bold * self.random.uniform(0.4, 1) * min(n_entities, 30))
        while len(steps) <= max(best + PATIENCE, forced):
            splits = self._proposals(steps[-1], self._splits)
            if len(steps) <= len(opening):
                splits = (batch for batch in splits if batch.shape == opening[len(steps) - 1])
            options = [
                self._reassigned(each) for each in self._fitted(steps[-1], splits, -math.inf)
            ]
            if not options:
                break
            steps.append(self._tidied(max(options, key=self._score)))
            obliged = bold and len(steps) - 1 <= forced
            if obliged or self._score(steps[-1]) > self._score(steps[best]):
                best = len(steps) - 1
        return steps[: best + 1]

    def _opening(self, n_entities: int) -> list[tuple[int, int]]:
        """The first shapes of a grid or cylinder. Left alone, it would often coil up as one row."""
        aspect = math.exp(self.random.uniform(-0.3, 1.3))
        cells = self.random.uniform(0.3, 0.9) * n_entities
        shapes = [(1, 2)]
        while math.prod(shapes[-1]) < cells:
            rows, columns = shapes[-1]
            wide = columns >= aspect * (rows + 0.5)
            shapes.append((rows + 1, columns) if wide else (rows, columns + 1))
        return shapes

    def _tidied(self, current: Fitted) -> Fitted:
        """Anneal the entities, then rearrange for as long as the screening finds a gain."""
        current = self._reassigned(current, COOLING)
        while True:
            start = current
            for move in self.form.grammar.rearrangements(self.model.directed):
                current = self._better(current, self._proposals(current, move), trusting=True)
            if current is start:
                return current
            current = self._reassigned(current)

    def _polish(self, current: Fitted) -> list[Fitted]:
        """Apply every kind of move until none helps. Returns the structures on the way."""
        grammar = self.form.grammar
        moves: list[Move] = [self._splits, grammar.merges, self._transfers]
        moves += grammar.rearrangements(self.model.directed)
        steps, failures, turn = [self._reassigned(current)], 0, 0
        while failures < len(moves):
            found = self._better(steps[-1], self._proposals(steps[-1], moves[turn % len(moves)]))
            if found is steps[-1]:
                failures, turn = failures + 1, turn + 1
            else:
                failures = 0
                steps.append(self._reassigned(found))
        return steps

    def _proposals(self, current: Fitted, move: Move) -> Iterator[Batch]:
        return move(current.structure, current.apart, self.random)

    def _better(self, current: Fitted, batches: Iterable[Batch], trusting: bool = False) -> Fitted:
        found = self._fitted(current, batches, self._score(current) + GAIN, trusting)
        return max(found, key=self._score, default=current)

    def _fitted(
        self, current: Fitted, batches: Iterable[Batch], to_beat: float, trusting: bool = False
    ) -> Iterator[Fitted]:
        """Those of each batch's most promising proposals that beat a score once they are fitted."""
        unchanged = Batch.regrouping(current.structure, current.structure.cluster[None])
        for batch in filter(len, batches):
            self.progress.check()
            gains = self.model.screen(current, batch) - self.model.screen(current, unchanged)
            # Proposals that score alike are mirror images of each other, or of no change at all.
            losses, distinct = np.unique(np.round(-gains, 5), return_index=True)
            shortlist = distinct[losses < -GAIN][:1] if trusting else distinct[losses != 0][:TRIES]
            cost = CLUSTER_COST * self.form.n_clusters(batch.structure(0))
            for proposal in shortlist:
                self.progress.check()
                found = self.model.refit(current, batch, proposal, to_beat + cost)
                if found is not None:
                    yield found

    def _reassigned(self, current: Fitted, heats: Floats = COOLING[-2:]) -> Fitted:
        self.progress.check()
        structure = current.structure
        assignable = self.form.grammar.assignable(structure)
        cluster = self.model.reassign(current, assignable, heats, self.random)
        if np.array_equal(cluster, structure.cluster):
            return current
        found = self.model.fit(replace(structure, cluster=cluster), current)
        return found if found.evidence > current.evidence else current

    def _score(self, fitted: Fitted) -> float:
        return fitted.evidence - CLUSTER_COST * self.form.n_clusters(fitted.structure)

    def _splits(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        """Those that leave at most two nodes for each entity, which bounds the cost of a grid."""
        splits = self.form.grammar.splits(structure, self._halves)
        return (batch for batch in splits if math.prod(batch.shape) <= 2 * len(structure.cluster))

    def _transfers(self, structure: Structure, apart: Floats, random: Generator) -> Iterator[Batch]:
        """Single entities' moves to nearby nodes, some of which pay only after fitting."""
        nodes = np.flatnonzero(self.form.grammar.assignable(structure))
        source, target = (nodes[each] for each in near_pairs(apart[np.ix_(nodes, nodes)], 4))
        free = np.ones(len(structure.cluster), dtype=bool)
        for line in np.divmod(structure.cluster, structure.shape[1]):
            free &= np.bincount(line)[line] > 1
        pair, entity = np.nonzero((source[:, None] == structure.cluster) & free)
        clusters = repeated(structure.cluster, len(pair))
        clusters[np.arange(len(pair)), entity] = target[pair]
        yield Batch.regrouping(structure, clusters)

    def _halves(self, groups: Ints) -> tuple[Ints, Bools]:
        """Each entity leaves its group alone, or with all who prefer it to a rival in the group."""
        alone = np.eye(len(groups), dtype=bool)
        mates = (groups[:, None] == groups) & ~alone
        first = np.flatnonzero(mates.any(axis=1))
        alone, mates, each = alone[first], mates[first], np.arange(len(first))
        halves = [alone]
        for unlike in self.model.unlikeness:
            for preference in (unlike[first], self.random.random(mates.shape)):
                rival = np.where(mates, preference, -np.inf).argmax(axis=1)
                halves.append(alone | mates & (unlike[first] < unlike[rival]))
                halves[-1][each, rival] = False
        leaving = np.concatenate(halves + [(alone | mates) & ~half for half in halves])
        packed = np.packbits(leaving, axis=1)
        _, distinct = np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)
        return np.tile(groups[first], 2 * len(halves))[distinct], leaving[distinct]
