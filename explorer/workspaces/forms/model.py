"""The table in view and the options of its search, with the work that keeps the answer current."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from ....algorithms.errors import InputError, look_up
from ....algorithms.forms import (
    FORMS,
    OPTIONS,
    OPTIONS_OF_KIND,
    Discovery,
    Table,
    discover,
    estimate_seconds,
)
from ....algorithms.network import Network
from ....algorithms.options import Option, Value
from ....algorithms.progress import SILENT, Progress
from ....datasets.tables import TABLES
from ...app.jobs import Jobs
from ...model.settings import PATIENCE, Pairs
from ...pipeline.cache import MISSING, SHARED
from ...pipeline.policy import INTERACTIVE
from ...pipeline.workers import WORKERS

LANE = "forms"
FIRST, NETWORK, OWN = next(iter(TABLES)), "network", "own"
"""A table comes from an example, from the network that is open in Explore, or from the user."""
SEED = Option(
    "seed",
    "Seed",
    "Fixes every random choice: those of the search, and the draw of a planted table.",
    default=0,
    low=0,
    high=2**31 - 1,
)
CHOICES = {option.name: option for option in (*OPTIONS, SEED)}


@dataclass(frozen=True)
class Question:
    """All that a discovery depends on."""

    table: Table
    options: Pairs
    seed: int

    def answer(self, progress: Progress) -> Discovery:
        def work() -> Discovery:
            seconds = estimate_seconds(self.table, dict(self.options))
            how = ("The search", seconds, INTERACTIVE.brief, _discover, progress)
            return WORKERS.run(*how, self.table, self.options, self.seed)

        return cast(Discovery, SHARED.get(self, work, progress))


def _discover(progress: Progress, table: Table, options: Pairs, seed: int) -> Discovery:
    return discover(table, dict(options), seed, progress)


class FormsModel:
    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self.origin = FIRST
        self.own: Table | None = None
        self.changed: dict[str, Value] = {}
        """The options that the user has set."""
        self.asked: Question | None = None
        self.found: Discovery | None = None
        """The answer to what was asked, as far as it has come."""
        self.last: Discovery | None = None
        """The latest whole answer about the table of this title, even from another seed."""
        self.problem, self.stopped = "", False
        self.estimate: float | None = None
        """The seconds that a search would take, while it waits for the go-ahead."""
        self._patience = PATIENCE

    @property
    def usual(self) -> dict[str, Value]:
        """Each option's value until the user sets it."""
        suited = TABLES[self.origin].opens_with if self.origin in TABLES else {}
        return {name: option.default for name, option in CHOICES.items()} | dict(suited)

    @property
    def values(self) -> dict[str, Value]:
        return self.usual | self.changed

    def choose_table(self, origin: str) -> None:
        if origin not in (NETWORK, OWN):
            look_up(TABLES, origin, "example table")
        self.origin, self.changed = origin, {}

    def take(self, table: Table) -> None:
        """A table of the user's own. It may share its title with the last, but nothing else."""
        self.own, self.asked = table, None

    def set(self, name: str, value: object) -> None:
        self.changed[name] = look_up(CHOICES, name, "search option").parse(value)

    def follow(self, network: Network | None) -> None:
        """Start the search that the table and options call for. Cheap if there is none."""
        try:
            table, problem = self._table(network), ""
        except InputError as error:
            table, problem = None, str(error)
        if table is None:
            self._jobs.cancel(LANE)
            self.asked = self.found = self.last = self.estimate = None
            self.problem, self.stopped = problem, False
        elif (question := self._question(table)) != self.asked:
            if self.asked is None or self.asked.table.title != table.title:
                self.last, self._patience = None, PATIENCE
            self._ask(question)

    def run_anyway(self) -> None:
        """Run the search, and from now on any of this table that takes about as long."""
        if self.asked is not None:
            self._patience = max(self._patience, 1.5 * (self.estimate or 0))
            self._ask(self.asked)

    def stop(self) -> None:
        self._jobs.cancel(LANE)
        self.stopped = True
        self.found = self.found and replace(self.found, pending=())

    def _table(self, network: Network | None) -> Table | None:
        if self.origin == OWN:
            return self.own
        if self.origin != NETWORK:
            return _kept(_example, self.origin, self.values["seed"])
        return None if network is None else _kept(Table.from_network, network)

    def _question(self, table: Table) -> Question:
        values = self.values
        if int(values["features"]) >= len(table.columns):
            values["features"] = 0
        options = tuple((name, values[name]) for name in OPTIONS_OF_KIND[table.kind])
        return Question(table, options, int(values["seed"]))

    def _ask(self, question: Question) -> None:
        self._jobs.cancel(LANE)
        self.asked, self.found, self.estimate = question, None, None
        self.problem, self.stopped = "", False
        if (known := SHARED.peek(question)) is not MISSING:
            self._settle(known)
        elif (seconds := estimate_seconds(question.table, dict(question.options))) > self._patience:
            self.estimate = seconds
        else:
            self.found = Discovery(question.table, 0, {}, tuple(FORMS))
            advance = partial(setattr, self, "found")
            self._jobs.start(LANE, question.answer, self._settle, self._fail, advance)

    def _settle(self, discovery: Discovery) -> None:
        self.found = self.last = discovery

    def _fail(self, message: str) -> None:
        self.found, self.problem = None, message


def _example(name: str, seed: int) -> Table:
    return TABLES[name].load(seed)


def _kept(make: Callable[..., Table], *arguments: Hashable) -> Table:
    """One object for one table, since answers are filed under its identity."""
    return cast(Table, SHARED.get((make, *arguments), partial(make, *arguments), SILENT))
