"""One pass through the pipeline, in which each stage is cached on its arguments."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, TypeVarTuple, cast

from ...algorithms.doubts import Doubt
from ...algorithms.errors import InputError
from ...algorithms.growth import check_growth
from ...algorithms.method import Method
from ...algorithms.network import Network
from ...algorithms.phrases import duration
from ...algorithms.progress import Progress
from ..model.settings import Settings
from .cache import MISSING, Cache
from .policy import Policy
from .workers import WORKERS

_Value = TypeVar("_Value")
_Arguments = TypeVarTuple("_Arguments")
_SECONDS_PER_ELEMENT = 5e-6
"""For each node and edge, of a stage that has no estimate."""


class TooSlow(Exception):
    """A stage would take long enough that the user should be asked first."""

    def __init__(self, label: str, seconds: float, key: Hashable) -> None:
        super().__init__(f"{label} would take about {duration(seconds)}.")
        self.label, self.key = label, key


@dataclass
class Run:
    settings: Settings
    progress: Progress
    policy: Policy
    cache: Cache | None = None
    """Shared with other runs. Without one, results last as long as this run."""
    held: dict[Hashable, Any] = field(default_factory=dict)
    """The last run's results, which stay at hand whatever the shared cache forgets."""
    approved: tuple[Hashable, ...] = ()
    methods: Mapping[str, Method] = field(default_factory=dict)
    """Methods that the caller brought, which go before registered ones of the same name."""
    announce: Callable[[str, float], object] = lambda label, seconds: None
    """Told of each long stage as it starts, with its estimated seconds."""
    on_doubts: Callable[[tuple[Doubt, ...]], object] = lambda doubts: None
    """Told of the network's doubts before any work is done on it."""
    used: dict[Hashable, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    overlooked: list[str] = field(default_factory=list)
    """Those of the notes that would have been errors, but for the policy."""

    def misfit(self, problem: str, consequence: str) -> None:
        """Stop at a setting that does not fit the network, or say what is done about it."""
        if not self.policy.carries_on:
            raise InputError(problem)
        self.overlooked.append(f"{problem} {consequence}")
        self.notes.append(self.overlooked[-1])

    def attempt(self, question: Callable[[], _Value]) -> _Value | str:
        """The answer or, if the policy carries on, a sentence on why the network allows none."""
        try:
            return question()
        except InputError as error:
            if not self.policy.carries_on:
                raise
            self.overlooked.append(str(error))
            return str(error)

    def stage(self, function: Callable[[*_Arguments], _Value], *arguments: *_Arguments) -> _Value:
        """Call a pure function, unless its answer is known. Networks compare by identity.

        On a server that others share, a large network's is left to a worker, to spare their pages.
        """

        def compute() -> _Value:
            guess = _SECONDS_PER_ELEMENT * sum(_size(arguments))
            how = ("This step", guess, math.inf, _call, self.progress.quiet())
            return cast(
                _Value, _within_limits(how[0], WORKERS.run(*how, function, arguments), arguments)
            )

        return cast(_Value, self._get((function, *arguments), compute))

    def long_stage(
        self,
        label: str,
        seconds: Callable[[], float] | None,
        function: Callable[[Progress, *_Arguments], _Value],
        *arguments: *_Arguments,
        guess: float | None = None,
        asks: bool = True,
    ) -> _Value:
        """A stage that reports progress, and unless told not to `asks` first if it is long.

        A heavy one runs in a worker process, provided that `function` is defined at the top of a
        module. Without `seconds` that is decided by `guess`, or by the size of its networks.
        """
        key = (function, *arguments)

        def report(fraction: float, message: str) -> None:
            self.progress.report(fraction, message or label)

        def compute() -> _Value:
            estimate = 0.0 if seconds is None else seconds()
            if asks and estimate > self.policy.patience and key not in self.approved:
                raise TooSlow(label, estimate, key)
            self.announce(label, estimate)
            report(0, label)
            if seconds is None:
                estimate = _SECONDS_PER_ELEMENT * sum(_size(arguments)) if guess is None else guess
            progress = replace(self.progress, on_report=report, start=0, end=1)
            value = WORKERS.run(label, estimate, self.policy.brief, function, progress, *arguments)
            return _within_limits(label, value, arguments)

        return cast(_Value, self._get(key, compute))

    def knows(self, function: Callable[..., object], *arguments: object) -> bool:
        """Whether a stage's answer is at hand."""
        if (key := (function, *arguments)) in self.used or key in self.held:
            return True
        return self.cache is not None and self.cache.peek(key) is not MISSING

    def keep(self, function: Callable[..., object], *arguments: object) -> None:
        """Hold on to a stage's answer, if the last run had it, though this run does not need it."""
        if (key := (function, *arguments)) in self.held:
            self.used[key] = self.held[key]

    def _get(self, key: Hashable, compute: Callable[[], Any]) -> Any:
        self.progress.check()
        value = self.used.get(key, self.held.get(key, MISSING))
        if value is MISSING:
            value = compute() if self.cache is None else self.cache.get(key, compute, self.progress)
        self.used[key] = value
        return value


def _call(progress: Progress, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    return function(*arguments)


def _size(values: Iterable[object]) -> tuple[int, int]:
    """The most nodes and edges among these networks, or among those that the values belong to."""
    held = (getattr(value, "network", value) for value in values)
    networks = [each for each in held if isinstance(each, Network)]
    nodes = max((each.n_nodes for each in networks), default=0)
    return nodes, max((each.n_edges for each in networks), default=0)


def _within_limits(label: str, value: _Value, arguments: Iterable[object]) -> _Value:
    """No stage may make a network grow past the limits, whether or not it checks them itself."""
    nodes, edges = _size([value])
    if nodes:
        had_nodes, had_edges = _size(arguments)
        grown = (nodes if nodes > had_nodes else 0), (edges if edges > had_edges else 0)
        check_growth(label, *grown, "Ask for a smaller or sparser network.")
    return value
