"""The model of features, similarities and distances."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from ..arrays import Bools, Floats, Ints
from ..caching import cached_property
from . import field
from .lengths import MEAN_LENGTH, fit_lengths, weights_of
from .model import Fitted
from .structure import Batch, Structure

HEAT = 0.15
"""The noise, in log likelihood per feature, at which annealing starts."""


@dataclass(frozen=True, eq=False)
class Gaussian:
    """Its parameters are the weights that the kernels of `field` take."""

    root: Floats
    """A square matrix R such that R Rᵀ is the covariance between the entities."""
    features: float
    tied: bool = True
    """Whether all entities share one length, and all links between nodes another."""
    directed: bool = False

    @cached_property
    def unlikeness(self) -> Sequence[Floats]:
        return (squared_distances(self.root @ self.root.T),)

    def resampled(self, random: Generator) -> "Gaussian":
        draws = max(round(self.features), 3 * len(self.root))
        noise = np.tril(random.standard_normal(self.root.shape), -1)
        # Bartlett's decomposition gives the root of a sample covariance without the sample.
        noise += np.diag(np.sqrt(random.chisquare(draws - np.arange(len(noise)))))
        return replace(self, root=self.root @ noise / math.sqrt(draws))

    def freed(self) -> "Gaussian":
        return replace(self, tied=False)

    def fit(self, structure: Structure, like: Fitted | None = None) -> Fitted:
        usual = np.full(len(structure.cluster) + len(structure.links) + 1, 1 / MEAN_LENGTH)
        weights = usual if like is None else like.parameters
        return self._fitted(structure, *self._optimise(structure, weights, -math.inf))

    def screen(self, current: Fitted, batch: Batch) -> Floats:
        proposals = batch.clusters, batch.origins, batch.links
        inherited = self._inherited(current)
        return self.features * field.screen(self.root, *proposals, current.parameters, inherited)

    def refit(self, current: Fitted, batch: Batch, proposal: int, to_beat: float) -> Fitted | None:
        structure, old = batch.structure(proposal), current.parameters
        tails, heads = batch.origins[proposal][structure.links].T
        links = self._inherited(current)[tails, heads]
        weights = np.concatenate([old[: len(self.root)], links, old[-1:]])
        evidence, weights = self._optimise(structure, weights, to_beat)
        return self._fitted(structure, evidence, weights) if evidence > to_beat else None

    def reassign(
        self, current: Fitted, assignable: Bools, heats: Floats, random: Generator
    ) -> Ints:
        structure, weights = current.structure, current.parameters
        cluster, columns = structure.cluster.copy(), structure.shape[1]
        moments = field.node_moments(self.root, cluster, structure.links, structure.size, weights)
        for heat in heats:
            size = len(cluster), structure.size
            noise = random.gumbel(0, HEAT * heat, size) if heat else np.zeros(size)
            field.reassign(self.root, cluster, moments, weights, assignable, columns, noise)
        return cluster

    def _optimise(
        self, structure: Structure, weights: Floats, to_beat: float
    ) -> tuple[float, Floats]:
        ties = np.arange(len(weights))
        if self.tied:
            ties = np.repeat(np.arange(3), [len(self.root), len(structure.links), 1])
        logs = np.full(ties[-1] + 1, math.log(MEAN_LENGTH))
        logs[ties] = -np.log(weights)
        logs[-1] /= 2
        problem = self.root, self.features, structure.cluster, structure.links, structure.size, ties
        return fit_lengths(problem, logs, to_beat), weights_of(logs, ties)

    def _fitted(self, structure: Structure, evidence: float, weights: Floats) -> Fitted:
        graph = structure.cluster, structure.links, structure.size
        means, given, _ = field.node_moments(self.root, *graph, weights)
        return Fitted(structure, evidence, weights, squared_distances(means @ means.T + given))

    def _inherited(self, current: Fitted) -> Floats:
        """The weight that a link between any two nodes would start from.

        A link stays as it is. A new one is as long, against the others, as its ends are far apart.
        The diagonal serves the link between the two halves of a split node.
        """
        weights, apart = current.parameters[len(self.root) : -1], current.apart
        if self.tied or not len(weights):
            return np.full(apart.shape, weights[0] if len(weights) else 1 / MEAN_LENGTH)
        tails, heads = current.structure.links.T
        inherited = (weights * apart[tails, heads]).mean() / np.maximum(apart, 1e-9)
        inherited[tails, heads] = inherited[heads, tails] = weights
        np.fill_diagonal(inherited, 3 / (1 / weights).mean())
        return np.asarray(inherited)


def squared_distances(products: Floats) -> Floats:
    """Between vectors whose inner products are given."""
    squares = np.diag(products)
    return np.asarray(squares[:, None] + squares - 2 * products)
