"""Flags that several commands share, in groups that a command takes as single arguments."""

import inspect
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Context, Option

from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.preparation import Preparation
from ...algorithms.recipes.measures import MEASURES
from ...algorithms.registry import method_named
from ...datasets.gallery import GALLERY
from ...datasets.readers import SHAPES, ReadOptions
from ..api.loading import read
from ..model.settings import PART_OF, Settings, Source
from ..model.validation import with_method

Json = Annotated[bool, Option("--json", help="Print one JSON object and nothing else.")]
Seed = Annotated[int, Option(min=0, max=2**31 - 1, help="Fixes every random choice.")]
Assignments = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="An option; may be repeated.")
]


TYPED: ContextVar[frozenset[str]] = ContextVar("typed", default=frozenset())
"""The names of the flags that were typed, even at their defaults, for the running command."""


def reading_flag(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="Reading a file (guessed unless given)")


def _making(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="Making a network from a table")


def _preparing(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="Preparing the network")


@dataclass(frozen=True)
class NetworkFlags:
    network: Annotated[str, Argument(help="A gallery name or a file.", show_default=False)]
    nodes: Annotated[Path | None, reading_flag("A node table, joined by id.")] = None
    directed: Annotated[
        bool | None, reading_flag("Whether edges have a direction.", "--directed/--undirected")
    ] = None
    format: Annotated[str | None, reading_flag("The file's format.")] = None
    part: Annotated[str | None, reading_flag("A sheet, or a member of an archive.")] = None
    shape: Annotated[str | None, reading_flag(f"One of: {', '.join(SHAPES)}.")] = None
    header: Annotated[bool | None, reading_flag("Whether the first row names the columns.")] = None
    source: Annotated[str | None, reading_flag("The source column: its name or number.")] = None
    target: Annotated[
        list[str] | None, reading_flag("The target column; for nominations, may be repeated.")
    ] = None
    weight: Annotated[str | None, reading_flag("The weight column, or none.")] = None
    distances: Annotated[
        bool | None, reading_flag("Whether the numbers are lengths.", "--distances/--strengths")
    ] = None
    delimiter: Annotated[str | None, reading_flag("A character, tab or space.")] = None
    decimal: Annotated[str | None, reading_flag("The decimal mark.")] = None
    encoding: Annotated[str | None, reading_flag("The text encoding.")] = None
    id: Annotated[str | None, reading_flag("The node table's id column.")] = None
    merge: Annotated[
        Literal["sum", "mean", "max", "once"] | None, reading_flag("What repeated edges become.")
    ] = None
    time: Annotated[str | None, reading_flag("The column that dates each edge.")] = None
    until: Annotated[str | None, reading_flag("The column of each edge's last time, or none.")] = (
        None
    )
    waves: Annotated[
        bool | None, reading_flag("Each sheet, or file in an archive, is one time.", "--waves")
    ] = None
    then: Annotated[
        list[Path] | None, reading_flag("The file of a further wave; may be repeated.")
    ] = None
    day_first: Annotated[
        bool | None, reading_flag("How to read 3/4/2024.", "--day-first/--month-first")
    ] = None
    missing: Annotated[
        list[str] | None, reading_flag("A word that means no value; may be repeated.")
    ] = None
    literal: Annotated[
        list[str] | None, reading_flag("A word like NA that is a name or a value; may be repeated.")
    ] = None
    spellings: Annotated[
        Literal["merge", "keep"] | None, reading_flag("Names that differ only in case or spacing.")
    ] = None
    categories: Annotated[
        Literal["merge", "keep"] | None, reading_flag("Categories that differ in the same way.")
    ] = None

    column: Annotated[str | None, _making("Co-occurrence: the column of lists.")] = None
    separator: Annotated[str | None, _making("What parts the items in a cell.")] = None
    counting: Annotated[
        Literal["full", "fractional"] | None, _making("A row adds 1 to each pair, or 1/(n - 1).")
    ] = None
    max_items: Annotated[int | None, _making("Longer lists make no ties.")] = None
    between: Annotated[
        Literal["rows", "columns"] | None, _making("Similarity: what to compare.")
    ] = None
    measure: Annotated[str | None, _making(f"One of: {', '.join(MEASURES)}.")] = None
    neighbours: Annotated[int | None, _making("Tie each to this many nearest; 0 for all.")] = None
    skip: Annotated[
        list[str] | None, _making("A column that is no measurement; may be repeated.")
    ] = None

    edges_where: Annotated[str, _preparing("Keep edges like type=kin|work or rank=1..3.")] = ""
    during: Annotated[str, _preparing("Keep edges with FROM <= time < TO, given as FROM..TO.")] = ""
    backbone: Annotated[float | None, _preparing("The disparity filter at this level.")] = None
    weights: Annotated[Literal["use", "ignore"], _preparing("Use or ignore weights.")] = "use"
    min_weight: Annotated[float | None, _preparing("Drop lighter edges.")] = None
    transform: Annotated[
        Literal["none", "log", "invert"], _preparing("Take ln(1 + w), or 1/w.")
    ] = "none"
    negative: Annotated[
        Literal["keep", "drop", "absolute", "signed"],
        _preparing("What to do with negative weights."),
    ] = "keep"
    direction: Annotated[
        Literal["keep", "merge", "mutual", "reverse"], _preparing("What to do with directions.")
    ] = "keep"
    largest: Annotated[bool, _preparing("Keep the largest component.", "--largest")] = False
    core: Annotated[int, _preparing("Keep the k-core.")] = 0
    where: Annotated[str, _preparing("Keep nodes like leaning=left|right or age=20..30.")] = ""
    only: Annotated[list[str] | None, _preparing("Keep this node; may be repeated.")] = None
    drop: Annotated[list[str] | None, _preparing("Drop this node; may be repeated.")] = None
    project: Annotated[str, _preparing("Project two modes onto the first or second.")] = ""
    rewire: Annotated[float | None, _preparing("Rewire toward this degree correlation.")] = None
    resample: Annotated[
        bool, _preparing("Draw new edges from a fitted hierarchy.", "--resample")
    ] = False

    def loaded(self) -> Network:
        """A network that has been made already takes the choices of its recipe as preparation."""
        choices = {field.name: getattr(self, field.name) for field in fields(ReadOptions)}
        if self.network in GALLERY:
            choices = {name: value for name, value in choices.items() if name not in PART_OF}
        if self.then:
            return read([self.network, *self.then], self.nodes, choices | {"waves": True})
        return read(self.network, self.nodes, choices)

    def preparation(self) -> Preparation:
        steps = {field.name: getattr(self, field.name) for field in fields(Preparation)}
        given = {name: value for name, value in steps.items() if value is not None}
        only, drop = tuple(self.only or ()), tuple(self.drop or ())
        return replace(Preparation(**given), only=only, drop=drop)

    def settings(self) -> Settings:
        """The source and the preparation, with everything else at its default."""
        loaded = self.loaded()
        in_gallery = self.network in GALLERY and loaded is GALLERY[self.network].load()
        source = Source(self.network) if in_gallery else Source(data=loaded)
        changed = replace(source, rewire=self.rewire, resample=self.resample)
        return Settings(changed, self.preparation())


@dataclass(frozen=True)
class MethodFlags:
    method: Annotated[str, Option(help="One of those in `coterie list`.")] = "girvan-newman"
    groups: Annotated[int | None, Option(min=1, help="The number of groups.")] = None
    threshold: Annotated[float | None, Option(help="Cut the tree at this height.")] = None
    options: Assignments = None
    seed: Seed = 0

    def applied(self, settings: Settings) -> Settings:
        cut = settings.with_cut(self.groups, self.threshold).but(seed=self.seed)
        return with_method(cut, method_named(self.method), assigned(self.options))


def assigned(texts: Sequence[str] | None, flag: str = "--set") -> dict[str, str]:
    """The values of a repeated NAME=VALUE flag, by name."""
    for text in texts or ():
        if "=" not in text:
            raise InputError(f'{flag} takes NAME=VALUE, but got "{text}".')
    return {name.strip(): value for name, _, value in (t.partition("=") for t in texts or ())}


def periods_of(before: str, after: str) -> tuple[str, str] | None:
    if bool(before) != bool(after):
        raise InputError("To compare two periods, give both --before and --after.")
    return (before, after) if before else None


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Spread each argument whose type is a dataclass into that class's fields, for Typer."""
    signature = inspect.signature(command)
    groups: dict[str, Any] = {
        name: parameter.annotation
        for name, parameter in signature.parameters.items()
        if is_dataclass(parameter.annotation)
    }
    spread = [
        each.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, parameter in signature.parameters.items()
        for each in (
            inspect.signature(groups[name]).parameters.values() if name in groups else [parameter]
        )
    ]

    spread.append(inspect.Parameter("context", inspect.Parameter.KEYWORD_ONLY, annotation=Context))

    @wraps(command)
    def gathered(context: Context, **values: Any) -> None:
        sources = {name: context.get_parameter_source(name) for name in values}
        TYPED.set(
            frozenset(name for name, by in sources.items() if by and by.name == "COMMANDLINE")
        )
        built = {
            name: group(**{field.name: values.pop(field.name) for field in fields(group)})
            for name, group in groups.items()
        }
        command(**built, **values)

    gathered.__signature__ = signature.replace(parameters=spread)  # type: ignore[attr-defined]
    gathered.__annotations__ = {parameter.name: parameter.annotation for parameter in spread}
    return gathered
