"""The model of a relation: ties are likelier between clusters that the structure joins.

Yes-or-no ties have a chance for each block, drawn from one beta prior if the block is joined and
from another if not. Counts are multinomial over the blocks and even within each, under a Dirichlet
prior that gives a pair of entities more weight in a joined block. Chances are integrated out
exactly, and hyperparameters are averaged over a grid. An entity's tie to itself is ignored, and a
symmetric relation counts each pair once.

Reference: Kemp and Tenenbaum, PNAS 105, 10687 (2008), supporting information.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.random import Generator

from ..arrays import Array, Bools, Floats, Ints
from ..caching import cached_property
from . import blocks
from .gaussian import squared_distances
from .model import Fitted
from .structure import Batch, Structure

STRENGTHS = 2.0 ** np.arange(-4, 6)
"""The grid of α + β; for counts, of the sum of the two weights."""
SHARES = np.arange(0.05, 1, 0.1)
"""The grid of α / (α + β); for counts, its lower half is that of the unjoined weight's share."""
HEAT = 2.0
"""The noise, in log likelihood, at which annealing starts."""


@dataclass(frozen=True, eq=False)
class Relation:
    """Its parameters are α and β, or the one weight, for unjoined and then for joined blocks."""

    matrix: Floats
    """Whole numbers, from row to column, with zeros on the diagonal."""
    directed: bool
    self_links: bool
    transitive: bool = False

    @cached_property
    def binary(self) -> bool:
        return bool(self.matrix.max() <= 1)

    @cached_property
    def symmetric(self) -> bool:
        return np.array_equal(self.matrix, self.matrix.T)

    @cached_property
    def unlikeness(self) -> Sequence[Floats]:
        """By whom they have ties with, and by where a short random walk from them leads."""
        ties = np.sqrt(self.matrix)
        step = ties + ties.T + np.eye(len(ties))
        step /= step.sum(axis=1, keepdims=True)
        walks = np.linalg.matrix_power(step, 4)
        return squared_distances(ties @ ties.T + ties.T @ ties), squared_distances(walks @ walks.T)

    def resampled(self, random: Generator) -> "Relation":
        return self

    def freed(self) -> "Relation":
        return self

    def fit(self, structure: Structure, like: Fitted | None = None) -> Fitted:
        totals, sizes = blocks.tally(*self._data[:2], structure.cluster, structure.size)
        pairs: Array = np.outer(sizes, sizes) - np.diag(sizes)
        density = (totals + totals.T) / np.maximum(pairs, 1)
        if self.symmetric:
            once = np.triu(1 - np.eye(structure.size) / 2)
            totals, pairs = totals * once, pairs * once
        joined = blocks.joined_blocks(structure.links, structure.size, self._rule)
        kinds = [(joined == kind) & (pairs > 0) for kind in (0, 1)]
        integrate = _binary_evidence if self.binary else _count_evidence
        evidence, parameters = integrate([_distinct(totals[at], pairs[at]) for at in kinds])
        return Fitted(structure, evidence, parameters, _apart(density))

    def screen(self, current: Fitted, batch: Batch) -> Floats:
        proposals = batch.clusters, batch.links, batch.origins.shape[1]
        return blocks.screen(self._data, self._prior(current), self._rule, *proposals)

    def refit(self, current: Fitted, batch: Batch, proposal: int, to_beat: float) -> Fitted | None:
        found = self.fit(batch.structure(proposal))
        return found if found.evidence > to_beat else None

    def reassign(
        self, current: Fitted, assignable: Bools, heats: Floats, random: Generator
    ) -> Ints:
        structure, prior = current.structure, self._prior(current)
        cluster, columns = structure.cluster.copy(), structure.shape[1]
        joined = blocks.joined_blocks(structure.links, structure.size, self._rule)
        # These sweeps cost more than those of a Gaussian field, and half as many do as well.
        for heat in heats[::2]:
            noise = random.gumbel(0, HEAT * heat, (len(cluster), structure.size))
            blocks.reassign(
                self._data, self.matrix, prior, joined, cluster, assignable, columns, noise
            )
        return cluster

    @property
    def _rule(self) -> blocks.LinkKind:
        return self.directed, self.transitive, self.self_links

    @cached_property
    def _data(self) -> blocks.Data:
        ties, amounts = np.argwhere(self.matrix).copy(), self.matrix[self.matrix != 0]
        return ties, amounts, float(amounts.sum()) / (1 + self.symmetric), self.symmetric

    def _prior(self, current: Fitted) -> blocks.Prior:
        if not self.binary:
            return current.parameters.reshape(2, 1, 1)
        return _rising_logs(tuple(current.parameters), self.matrix.size)


@lru_cache(maxsize=32)
def _rising_logs(parameters: tuple[float, ...], length: int) -> blocks.Prior:
    shapes = np.reshape(parameters, (2, 2))
    starts = np.column_stack([shapes, shapes.sum(axis=1)])
    tables = np.zeros((2, 3, length + 1))
    np.cumsum(np.log(starts[:, :, None] + np.arange(length)), axis=2, out=tables[:, :, 1:])
    return tables


def _apart(density: Floats) -> Floats:
    """Nodes are near if they have many ties with each other, or failing that, similar ties."""
    unlike = squared_distances(density @ density.T)
    return np.asarray(unlike / (unlike.max() or 1) - 2 * np.sqrt(density / (density.max() or 1)))


def _distinct(totals: Floats, pairs: Floats) -> tuple[Floats, Floats, Ints]:
    """The different kinds of block, with the number of each."""
    kinds, repeats = np.unique(totals + 1j * pairs, return_counts=True)
    return kinds.real, kinds.imag, repeats


def _binary_evidence(kinds: Sequence[tuple[Floats, Floats, Ints]]) -> tuple[float, Floats]:
    from scipy.special import betaln

    share, strength = (each.ravel() for each in np.meshgrid(SHARES, STRENGTHS))
    alpha, beta = (share * strength)[:, None], ((1 - share) * strength)[:, None]
    unjoined, joined = (
        (betaln(alpha + yes, beta + pairs - yes) - betaln(alpha, beta)) @ repeats
        for yes, pairs, repeats in kinds
    )
    low, high = np.nonzero(share[:, None] <= share)
    evidence, posterior = _averaged(unjoined[low] + joined[high])
    typical = [
        (posterior @ share[at], np.exp(posterior @ np.log(strength)[at])) for at in (low, high)
    ]
    return evidence, np.ravel([(mean * total, (1 - mean) * total) for mean, total in typical])


def _count_evidence(kinds: Sequence[tuple[Floats, Floats, Ints]]) -> tuple[float, Floats]:
    from scipy.special import gammaln

    share, strength = (each.ravel() for each in np.meshgrid(SHARES[:5], STRENGTHS))
    weights = np.array([share * strength, (1 - share) * strength])
    scores, mass, observed = np.zeros(len(share)), np.zeros(len(share)), 0.0
    for weight, (totals, pairs, repeats) in zip(weights, kinds, strict=True):
        alpha = np.outer(weight, pairs)
        scores += (gammaln(alpha + totals) - gammaln(alpha) - totals * np.log(pairs)) @ repeats
        mass, observed = mass + alpha @ repeats, observed + float(totals @ repeats)
    evidence, posterior = _averaged(scores + gammaln(mass) - gammaln(mass + observed))
    return evidence, np.exp(np.log(weights) @ posterior)


def _averaged(scores: Floats) -> tuple[float, Floats]:
    """The log of the mean likelihood, and the posterior, under a uniform prior."""
    odds = np.exp(scores - scores.max())
    return float(scores.max()) + math.log(odds.mean()), odds / odds.sum()
