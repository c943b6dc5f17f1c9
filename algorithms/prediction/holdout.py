"""Hide some of the edges, and see how well each predictor finds them again."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..arrays import Bools, Floats
from ..errors import InputError, look_up
from ..network import Network
from ..phrases import count
from ..progress import SILENT, Progress, in_parallel, thread_count
from .links import absent_pairs, bare, score_links
from .registry import PREDICTORS

FRACTIONS = (0.1, 0.3, 0.5, 0.7, 0.9)
REPEATS = 5
_PAIRS_AT_ONCE = 40_000_000
"""Bounds the memory of the score matrices that are being filled at the same time."""


@dataclass(frozen=True, eq=False)
class Holdout:
    predictors: tuple[str, ...]
    fractions: Floats
    """The shares of edges known, rising."""
    auc: Floats
    """By predictor, fraction and repeat. All predictors are given the same draws."""

    @property
    def mean(self) -> Floats:
        return np.asarray(self.auc.mean(axis=2))

    @property
    def error(self) -> Floats | None:
        """The standard error of each mean; None after a single repeat."""
        repeats = self.auc.shape[2]
        return np.asarray(self.auc.std(axis=2, ddof=1) / repeats**0.5) if repeats > 1 else None


def known_edges(n_edges: int, fraction: float, seed: int) -> Bools:
    """The edges that a predictor is given in one draw."""
    n_known = min(max(round(fraction * n_edges), 1), n_edges - 1)
    return np.random.default_rng(seed).permutation(n_edges) < n_known


def auc(
    network: Network,
    predictor: str,
    known_fraction: float,
    seed: int = 0,
    progress: Progress = SILENT,
) -> float:
    """The chance that a hidden edge outscores a pair with no edge, counting ties as half.

    One draw, which depends on the seed and not on the predictor. At least one edge is hidden and
    at least one known. Reference: Clauset, Moore and Newman, Nature 453, 98 (2008).
    """
    plain = bare(network)
    _check(plain, [known_fraction])
    known = known_edges(plain.n_edges, known_fraction, seed)
    scores = score_links(plain.keep_edges(known), predictor, {}, seed, progress).matrix
    hidden = scores[plain.source[~known], plain.target[~known]]
    absent = np.sort(scores[absent_pairs(plain)])
    beaten = np.searchsorted(absent, hidden, "left") + np.searchsorted(absent, hidden, "right")
    return float(beaten.mean() / (2 * len(absent)))


def holdout(
    network: Network,
    predictors: Sequence[str] = tuple(PREDICTORS),
    fractions: Sequence[float] = FRACTIONS,
    repeats: int = REPEATS,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Holdout:
    """The AUC of each predictor at each share of edges known, over repeated draws."""
    plain, shares = bare(network), sorted(set(fractions))
    _check_plan(plain, predictors, shares, repeats)
    seeds = np.random.default_rng(seed).integers(2**31, size=repeats).tolist()
    trials = list(product(shares, seeds, predictors))

    def run(trial: tuple[float, int, str]) -> float:
        share, draw, predictor = trial
        return auc(plain, predictor, share, draw, progress.quiet())

    at_once = max(_PAIRS_AT_ONCE // plain.n_nodes**2, 1)
    batch = len(trials) if at_once >= thread_count() else at_once
    found: list[float] = []
    for first in range(0, len(trials), batch):
        part = progress.part(first / len(trials), min((first + batch) / len(trials), 1))
        found += in_parallel(run, trials[first : first + batch], part, "Hiding and predicting")
    table = np.reshape(found, (len(shares), repeats, len(predictors))).transpose(2, 0, 1)
    return Holdout(tuple(predictors), np.array(shares), table)


def holdout_seconds(
    network: Network,
    predictors: Sequence[str] = tuple(PREDICTORS),
    fractions: Sequence[float] = FRACTIONS,
    repeats: int = REPEATS,
) -> float:
    """Roughly how long `holdout` will take. Raises if it would refuse."""
    plain = bare(network)
    _check_plan(plain, predictors, fractions, repeats)
    once = sum(PREDICTORS[name].seconds(plain) for name in predictors)
    return 0.8 * once * len(set(fractions)) * repeats


def _check_plan(
    network: Network, predictors: Sequence[str], fractions: Sequence[float], repeats: int
) -> None:
    if min(len(predictors), len(fractions), repeats) < 1:
        raise InputError("A hold-out test needs at least one predictor, fraction and repeat.")
    _check(network, fractions)
    for name in predictors:
        look_up(PREDICTORS, name, "link predictor").checked(network, {})


def _check(network: Network, fractions: Sequence[float]) -> None:
    for fraction in fractions:
        if not 0 < fraction < 1:
            raise InputError(
                f"The fraction of edges known is {fraction:g}; it must be above 0 and below 1."
            )
    if network.n_edges < 2:
        raise InputError(
            "A hold-out test needs one edge to hide and another to learn from, and this network "
            f"has {count(network.n_edges, 'edge')}."
        )
    if 2 * network.n_edges == network.n_nodes * (network.n_nodes - 1):
        raise InputError(
            "Every pair of nodes is linked, so there is no unlinked pair to compare a hidden edge "
            "with. Drop the weakest ties first (--min-weight)."
        )
