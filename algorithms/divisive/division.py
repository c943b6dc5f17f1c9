"""What every divisive method shares: the loop of removals, and the tree that they make."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from ..arrays import TIE, Floats, Ints
from ..hierarchy import Hierarchy
from ..network import Network
from ..options import Option
from ..phrases import count
from ..progress import SILENT, Progress
from ..result import Result
from ..steps import Steps

Scoring: TypeAlias = Callable[[Network, Progress], Floats]
"""Scores every edge of a network. An edge's score depends on its own component alone."""

STOP_AT = Option(
    "stop_at",
    "Stop at groups",
    "Stop once the network has fallen into this many groups, which leaves out the bottom of the "
    "tree. With 0, every edge is removed.",
    0,
    low=0,
    slider=(0, 100),
    advanced=True,
)

_SECONDS_BETWEEN_PARTIALS = 0.5


class Removals(NamedTuple):
    """For each edge, the step at which it went (-1 if it is still there) and its score then."""

    step: Ints
    score: Floats

    @classmethod
    def none(cls, network: Network) -> "Removals":
        return cls(np.full(network.n_edges, -1, dtype=np.int64), np.zeros(network.n_edges))

    def take_highest(self, scores: Floats) -> Ints:
        """Record as the next step, and return, every remaining edge that ties for the top."""
        remaining = self.step < 0
        edges = np.flatnonzero(remaining & (scores >= scores[remaining].max() * (1 - TIE)))
        self.step[edges], self.score[edges] = self.step.max() + 1, scores[edges]
        return edges


class Division(Protocol):
    """A network that is being taken apart."""

    removals: Removals
    first_scores: Floats

    def advance(self, progress: Progress) -> None:
        """Do some more of the work: a fraction of a second, or else with checks for a cancel."""


def divide(
    network: Network,
    division: Division,
    measure: str,
    scores_after: Callable[[Ints, int], Floats],
    stop_at: int,
    progress: Progress,
    label: Callable[[Result], Result] = lambda result: result,
) -> Result:
    """Advance until no edge is left or there are `stop_at` groups, offering the tree so far.

    `scores_after(step, k)` gives every score after k steps, from the step at which each edge went.
    `label` adds the method's own notes to every result, finished or not.
    """
    step = division.removals.step

    def result(gone: int) -> Result:
        steps = _steps(network, division.removals, gone, measure, scores_after)
        tree = _tree(network, steps)
        values = {measure: division.first_scores}
        details = {"edges_removed": gone, "steps": steps.n_steps, "complete": gone == len(step)}
        return label(Result(tree.partition(tree.best), tree, steps, details, edge_values=values))

    def unfinished() -> Result:
        return _with_note(result(gone), "Still working")

    gone, due = 0, time.monotonic() + _SECONDS_BETWEEN_PARTIALS
    while gone < len(step):
        if stop_at and network.keep_edges(step < 0).n_components >= stop_at:
            break
        if time.monotonic() >= due:
            began = time.monotonic()
            progress.partial(unfinished)
            # However large the tree, drawing it up takes at most a fifth of the time.
            ended = time.monotonic()
            due = ended + max(_SECONDS_BETWEEN_PARTIALS, 4 * (ended - began))
        # The first removals, from the largest components, cost the most.
        fraction = 1 - (1 - gone / len(step)) ** 3
        progress.report(fraction, f"Removed {gone:,} of {count(len(step), 'edge')}")
        division.advance(progress.quiet())
        progress.check()
        gone = int(np.count_nonzero(step >= 0))

    whole = result(gone)
    tree = whole.hierarchy
    if tree is None or not 0 < stop_at <= tree.groups[-1]:
        return whole
    # One advance may take many steps, so the record is cut back to the first with enough groups.
    needed = int(tree.heights[tree.level_with(stop_at)[0]])
    return whole if needed == len(step) else _with_note(result(needed), "Stopped early")


def rescored(network: Network, scoring: Scoring, step: Ints, steps: int) -> Floats:
    """Every edge's score, computed afresh after this many steps; NaN for an edge that has gone."""
    remaining = (step < 0) | (step >= steps)
    scores = np.full(network.n_edges, np.nan)
    if remaining.any():
        scores[remaining] = scoring(network.keep_edges(remaining), SILENT)
    return scores


def per_weight(traffic: Floats, weight: Floats | float) -> Floats:
    """The traffic on each of the parallel unit edges that a weighted edge stands for."""
    with np.errstate(over="ignore"):
        return np.minimum(traffic / weight, np.finfo(np.float64).max)


def _steps(
    network: Network,
    removals: Removals,
    gone: int,
    measure: str,
    scores_after: Callable[[Ints, int], Floats],
) -> Steps:
    step = removals.step.copy()
    edges = np.argsort(step, kind="stable")[np.count_nonzero(step < 0) :][:gone]
    ends = network.source[edges], network.target[edges]
    after = partial(scores_after, step)
    return Steps(*ends, step[edges], removals.score[edges], measure, edges, after)


def _tree(network: Network, steps: Steps) -> Hierarchy:
    heights = np.searchsorted(steps.step, np.arange(steps.n_steps + 1))
    parted = np.full(network.n_edges, len(heights))
    parted[steps.edges] = steps.step + 1
    ends = network.source, network.target
    return Hierarchy.from_merges(network, *ends, parted, heights, "Edges removed")


def _with_note(result: Result, state: str) -> Result:
    gone, edges = result.details["edges_removed"], count(result.network.n_edges, "edge")
    note = (
        f"{state}: {gone:,} of {edges} removed. This is the top of the tree; "
        "a finer cut may have a higher Q."
    )
    return replace(result, notes=(*result.notes, note))
