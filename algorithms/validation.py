"""Is this real? Any method's answer against chance, and against small changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from .arrays import TIE, Floats, Ints
from .criterion import MODULARITY, Criterion
from .errors import InputError
from .leiden.qualities import oriented
from .method import Method, criterion_of, seen_by
from .network import Network
from .nulls.choice import Origin, null_model
from .partition import Partition
from .phrases import count, decimal
from .progress import SILENT, Progress, in_parallel
from .result import Result

Mode: TypeAlias = Literal["seeds", "edges"]

LEVEL = 0.05
"""The p-value at or below which groups are called real."""
LEFT_OUT = 0.1
"""The share of edges that each resampled network lacks."""

_MOST_REPEATS = 100_000


@dataclass(frozen=True, eq=False)
class ChanceTest:
    """A method's score on a network, beside its scores on random networks made the same way."""

    observed: float | None
    """The score by the method's own criterion; None without edges."""
    null: Floats = field(default_factory=lambda: np.empty(0))
    """The random networks' scores; empty if no test is possible."""
    null_model: str = ""
    """A sentence on what the random networks are, or on why no test is possible."""
    criterion: Criterion = MODULARITY
    notes: tuple[str, ...] = ()

    @property
    def z(self) -> float | None:
        """Standard deviations above the random networks' mean; None if they all score alike."""
        if self.observed is None or not len(self.null) or np.ptp(self.null) <= self._tie:
            return None
        return float((self.observed - self.null.mean()) / self.null.std(ddof=1))

    @property
    def matched(self) -> int:
        """How many random networks score at least as high."""
        return int(np.sum(self.null >= (self.observed or 0.0) - self._tie))

    @property
    def _tie(self) -> float:
        return TIE * float(np.abs(self.null).max(initial=1 if self.criterion is MODULARITY else 0))

    @property
    def p_value(self) -> float | None:
        """One-sided, and never zero as the network counts among the draws. None with no test."""
        return (self.matched + 1) / (len(self.null) + 1) if len(self.null) else None

    @property
    def significant(self) -> bool:
        return self.p_value is not None and self.p_value <= LEVEL

    @property
    def outcome(self) -> str:
        """The verdict in a few words."""
        if self.p_value is None:
            return "No test is possible"
        if self.significant:
            return "Stronger than chance"
        return "Could be chance" if self.matched else "Too few random networks to tell"

    @property
    def verdict(self) -> str:
        if self.p_value is None:
            return f"{self.outcome}. {self.null_model}"
        reach = "reach" if self.matched > 1 else "reaches"
        return (
            f"{self.outcome}: {self.matched or 'none'} of {count(len(self.null), 'network')} "
            f"without groups {reach} {self.criterion.name} = {decimal(self.observed)}, and they "
            f"average {decimal(float(self.null.mean()))} (p = {self.p_value:.2g}). "
            f"{self.null_model}"
        ).strip()


def against_chance(
    method: Method,
    network: Network,
    options: Mapping[str, object] | None = None,
    groups: int | None = None,
    seed: int = 0,
    repeats: int = 99,
    progress: Progress = SILENT,
    origin: Origin | None = None,
) -> ChanceTest:
    """Run the method on the network and on `repeats` draws from its null model, on all cores.

    A tree is cut at `groups` every time, or else wherever the method would cut it.

    Reference: Guimerà, Sales-Pardo and Amaral, Phys. Rev. E 70, 025101 (2004).
    """
    seeds, options, quiet = _seeds(seed, repeats), options or {}, progress.quiet()
    criterion = criterion_of(method, network, options)
    if network.undirected.n_edges == 0:
        return ChanceTest(None, null_model="The network has no edges.", criterion=criterion)

    def read(given: Network) -> Network:
        seen = seen_by(method, given, options)
        if options.get("quality") == "two-mode":
            seen = oriented(seen)  # Ties that all lead one way keep telling the two kinds apart.
        return seen if criterion.uses_weights else seen.unweighted

    result, partition = _divide(method, network, options, groups, seed, quiet)
    untested = ChanceTest(criterion.score(result, partition), criterion=criterion)
    if len(np.unique(partition.labels[network.degree > 0])) < 2:
        return replace(untested, null_model="The method found no division here to be tested.")
    seen = read(network)
    model = null_model(seen, origin, guess=criterion.seeks_communities)
    if (draw := model.draw) is None:
        return replace(untested, null_model=model.sentence)
    quicker = {**options, **criterion.shortcut}

    def score(own: int) -> tuple[float, bool, int]:
        drawn = draw(own, quiet)
        if drawn.undirected.n_edges == 0:
            return 0.0, False, 0
        found = _divide(method, drawn, quicker, groups, own, quiet)
        return criterion.score(*found), _is_same(read(drawn), seen), drawn.n_edges

    outcomes = in_parallel(score, seeds, progress, "Testing random networks")
    scores, same, sizes = zip(*outcomes, strict=True)
    if all(same):
        kept = "degrees and strengths" if seen.weighted else "degrees"
        reason = f"No other network with the same {kept} could be drawn"
        if network.weighted and not seen.weighted:
            reason += ", and this method ignores the weights"
        return replace(untested, null_model=f"{reason}.")
    test = replace(untested, null=np.array(scores), null_model=model.sentence)
    notes = [model.caveat] if test.significant and model.caveat else []
    if origin is not None and (origin.steps.core or origin.steps.largest):
        notes += _size_notes(seen.n_edges, round(float(np.median(sizes))))
    return replace(test, notes=tuple(notes))


def _size_notes(n_edges: int, usual: int) -> list[str]:
    if max(n_edges, usual) <= 1.5 * min(n_edges, usual):
        return []
    return [
        f"After the same preparation the random networks have about {count(usual, 'edge')} to this "
        f"one's {n_edges:,}, so their scores are hard to compare. Test without keeping only a core "
        "or the largest component."
    ]


def _is_same(first: Network, second: Network) -> bool:
    return (
        np.array_equal(first.source, second.source)
        and np.array_equal(first.target, second.target)
        and np.allclose(first.weight, second.weight, rtol=1e-6, atol=0)
    )


def stability(
    method: Method,
    network: Network,
    options: Mapping[str, object] | None,
    partition: Partition,
    groups: int | None = None,
    seed: int = 0,
    repeats: int = 20,
    progress: Progress = SILENT,
    mode: Mode = "edges",
) -> Floats:
    """For each node, from 0 to 1, how well its group in `partition` survives reruns.

    Reruns differ in their seeds and, in mode "edges", each lacks a random tenth of the edges.
    A node's score is the Jaccard index of its group and its group in a rerun, averaged over
    reruns. The background counts as a group.

    Reference: after Hennig, Comput. Stat. Data Anal. 52, 258 (2007).
    """
    if mode not in ("seeds", "edges"):
        raise InputError(f'The mode is "{mode}"; choose from: seeds, edges.')
    if mode == "seeds" and not method.random:
        raise InputError(f"{method.title} gives one answer for every seed; resample edges instead.")
    seen = seen_by(method, network, options)

    def overlap(own: int) -> Floats:
        drawn = _thinned(seen, own) if mode == "edges" else seen
        # A piece that resampling cuts off must not use up one of the groups asked for.
        cut = None if groups is None else groups + drawn.n_components - seen.n_components
        again = _divide(method, drawn, options, cut, own, progress.quiet())[1]
        return _jaccard(partition.labels, again.labels)

    mean: Floats = np.mean(in_parallel(overlap, _seeds(seed, repeats), progress, "Rerunning"), 0)
    return mean


def _seeds(seed: int, repeats: int) -> list[int]:
    if not 2 <= repeats <= _MOST_REPEATS:
        raise InputError(f"Repeats is {repeats}; it must be between 2 and {_MOST_REPEATS:,}.")
    return [int(each) for each in np.random.default_rng(seed).integers(2**31, size=repeats)]


def _divide(
    method: Method,
    network: Network,
    options: Mapping[str, object] | None,
    groups: int | None,
    seed: int,
    progress: Progress,
) -> tuple[Result, Partition]:
    result = method.run(network, options, seed, progress)
    return result, result.partition if result.hierarchy is None else result.cut(groups)


def _thinned(network: Network, seed: int) -> Network:
    turn = np.random.default_rng(seed).permutation(network.n_edges)
    return network.keep_edges(turn >= np.ceil(LEFT_OUT * network.n_edges))


def _jaccard(first: Ints, second: Ints) -> Floats:
    """For each node, the members that its two groups share, over those in either."""

    def group_size(labels: Ints) -> Ints:
        _, inverse, sizes = np.unique(labels, return_inverse=True, return_counts=True)
        return sizes[inverse]

    both = group_size((first + 1) * (len(first) + 1) + second + 1)
    return both / (group_size(first) + group_size(second) - both)
