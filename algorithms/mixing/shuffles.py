"""Whether mixing could be chance: r on shuffled copies of a network."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, Floats
from ..attributes import categories, numbers
from ..network import Network
from ..nulls.choice import Origin, null_model
from ..nulls.model import NullModel
from ..progress import SILENT, Progress, in_parallel
from .survey import DEGREE, column_named, mix_by


@dataclass(frozen=True, eq=False)
class Shuffles:
    """r on shuffled copies of a network, beside the real one."""

    observed: float
    null: Floats
    null_model: str = ""
    """A sentence on what the copies are, or on why there are none."""

    @property
    def p_value(self) -> float | None:
        """The two-sided chance of an r as far from the shuffles' mean; None with no shuffle."""
        if not len(self.null):
            return None
        centre = self.null.mean()
        as_far = np.abs(self.null - centre) >= abs(self.observed - centre) - 1e-12
        return (1 + int(as_far.sum())) / (1 + len(self.null))

    def __str__(self) -> str:
        if self.p_value is None:
            return "No test is possible"
        verdict = "unlikely to be chance" if self.p_value <= 0.05 else "could be chance"
        return f"p = {self.p_value:.3f}: {verdict}"


def shuffle_test(
    network: Network,
    by: str,
    scalar: bool = False,
    pair: str = "out-in",
    repeats: int = 999,
    seed: int = 0,
    progress: Progress = SILENT,
    origin: Origin | None = None,
) -> Shuffles | None:
    """Deal the known values out to nodes at random or, for degree, draw from the null model.

    None if r is undefined.
    """
    observed = mix_by(network, by, scalar, pair).r
    if observed is None:
        return None
    if by == DEGREE:
        model = null_model(network, origin)
    else:
        column = _as_floats(column_named(network, by), by, scalar)
        model = _dealing(network, by, column)
    if (draw := model.draw) is None:
        return Shuffles(observed, np.empty(0), model.sentence)

    def shuffled_r(number: int) -> float | None:
        own = int(np.random.default_rng([seed, number]).integers(2**31))
        return mix_by(draw(own, progress.quiet()), by, scalar, pair).r

    drawn = in_parallel(shuffled_r, range(repeats), progress, "Shuffling")
    null = np.array([r for r in drawn if r is not None])
    return Shuffles(observed, null, model.sentence if len(null) else "No shuffle has a defined r.")


def _dealing(network: Network, by: str, column: Floats) -> NullModel:
    known = np.flatnonzero(~np.isnan(column))

    def deal(seed: int, progress: Progress) -> Network:
        dealt = column.copy()
        dealt[known] = np.random.default_rng(seed).permutation(column[known])
        return replace(network, attributes={by: dealt})

    return NullModel("The ties stay, and the known values are dealt out to the nodes anew.", deal)


def _as_floats(column: Array, name: str, scalar: bool) -> Floats:
    if scalar:
        return numbers(column, name)
    codes = categories(column)[1]
    return np.where(codes < 0, np.nan, codes)
