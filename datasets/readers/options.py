"""What a user may choose about a file, and what comes back from reading it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TypeAlias

from ...algorithms.doubts import Correction
from ...algorithms.errors import InputError, look_up
from ...algorithms.network import Network

SHAPES = ("edges", "matrix", "two-mode", "lists", "nominations", "co-occurrence", "similarity")
NO_WEIGHTS = "none"
PREVIEW_ROWS = 8

Preview: TypeAlias = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. Whatever is None is guessed."""

    format: str | None = None
    """The name of an entry of `READERS`."""
    part: str | None = None
    """A sheet, a member of a zip archive, or a network of a Pajek project or UCINET file."""
    encoding: str | None = None
    delimiter: str | None = None
    """One character, or "tab", "space", "comma" or "semicolon". A space means any run of them."""
    decimal: str | None = None
    header: bool | None = None
    shape: str | None = None
    """One of `SHAPES`."""
    source: str | int | None = None
    """A column's name, or its number from 1; so are `target` and `weight`."""
    target: str | int | tuple[str | int, ...] | None = None
    """Nominations may have several."""
    weight: str | int | None = None
    """A column or an edge attribute, or "none"."""
    directed: bool | None = None
    distances: bool | None = None
    """Whether the numbers are lengths, so that an edge's weight is one over its number."""
    id: str | None = None
    """The node table's id column."""
    merge: str | None = None
    """What repeated edges become: "sum", "mean", "max" or "once"."""
    time: str | int | None = None
    """The column that dates each edge."""
    until: str | int | None = None
    """The column that has each edge's last time, or "none"."""
    waves: bool | None = None
    """Whether each sheet of a workbook, or file of an archive, is the network at one time."""
    day_first: bool | None = None
    missing: tuple[str, ...] | None = None
    """Words that mean no value, besides those that plainly pad."""
    literal: tuple[str, ...] | None = None
    """Words that are names or values, however much they look like padding."""
    spellings: str | None = None
    """Whether to "merge" or "keep" the names of nodes that differ only in case or spacing."""
    categories: str | None = None
    """The same for the values of the nodes' attributes."""
    column: str | int | None = None
    """For co-occurrence, the column of lists."""
    separator: str | None = None
    """What stands between the items in a cell."""
    counting: str | None = None
    max_items: int | None = None
    """Longer lists make no ties."""
    between: str | None = None
    """For similarity: "rows" or "columns"."""
    measure: str | None = None
    neighbours: int | None = None
    """With 0, every pair is tied."""
    skip: tuple[str | int, ...] | None = None
    """Columns of numbers that are no measurements."""

    def __post_init__(self) -> None:
        """Several values may come as any sequence, and one alone; none is no choice."""
        for name in ("target", "missing", "literal", "skip"):
            value = getattr(self, name)
            if isinstance(value, str | int):
                value = value if name == "target" else (value,)
            elif value is not None:
                value = tuple(value) or None
            object.__setattr__(self, name, value)
        for name in ("spellings", "categories"):
            if (choice := getattr(self, name)) is not None:
                look_up(dict.fromkeys(("merge", "keep")), choice, f"choice of {name}")

    @property
    def targets(self) -> tuple[str | int, ...]:
        return (self.target,) if isinstance(self.target, str | int) else self.target or ()

    @property
    def skipped(self) -> tuple[str | int, ...]:
        return tuple(column for column in self.skip or () if column != "")

    @property
    def no_values(self) -> frozenset[str]:
        return frozenset(map(str, self.missing or ())) - {""}

    @property
    def literals(self) -> frozenset[str]:
        return frozenset(map(str, self.literal or ())) - {""}

    @property
    def settled(self) -> frozenset[str]:
        """The words of which the user has said whether they mean no value."""
        return self.no_values | self.literals

    @property
    def unweighted(self) -> bool:
        return isinstance(self.weight, str) and self.weight.lower() == NO_WEIGHTS


@dataclass(frozen=True)
class Reading:
    network: Network
    choices: ReadOptions
    """What was used or guessed; None where a choice does not apply to the format."""
    columns: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()
    preview: Preview = ()
    """A row of column names, then the first rows."""
    shapes: tuple[Correction, ...] = ()
    """The shapes that a table plausibly has, the likeliest first, with options that suit them."""

    def with_notes(self, *notes: str) -> "Reading":
        """This reading with `notes` before the network's own. A `Doubt` joins its doubts."""
        bare = replace(self.network, notes=(), doubts=()).with_notes(*notes)
        return replace(self, network=bare.with_notes(*self.network.doubts, *self.network.notes))


class ChoiceError(InputError):
    """A failed reading, with as much of a `Reading` as was known, so that it can be corrected."""

    def __init__(
        self,
        message: str,
        choices: ReadOptions = ReadOptions(),
        columns: tuple[str, ...] = (),
        parts: tuple[str, ...] = (),
        preview: Preview = (),
        corrections: tuple[Correction, ...] = (),
    ) -> None:
        super().__init__(message)
        self.corrections = corrections
        self.choices, self.columns, self.parts, self.preview = choices, columns, parts, preview


@contextmanager
def offering(
    choices: ReadOptions,
    columns: tuple[str, ...] = (),
    parts: tuple[str, ...] = (),
    preview: Preview = (),
) -> Iterator[None]:
    """Turn bad input into a `ChoiceError` that also carries what is known here."""
    try:
        yield
    except InputError as error:
        inner = error if isinstance(error, ChoiceError) else ChoiceError("")
        raise ChoiceError(
            str(error),
            combined(choices, inner.choices),
            columns or inner.columns,
            parts or inner.parts,
            preview or inner.preview,
            inner.corrections,
        ) from None


def combined(first: ReadOptions, second: ReadOptions) -> ReadOptions:
    """The choices of `first`, and those of `second` where it makes none."""
    return replace(second, **{key: x for key, x in vars(first).items() if x is not None})


def column_number(columns: Sequence[str], choice: str | int) -> int:
    """The index of the column that a user named or numbered."""
    wanted = str(choice).strip()
    if isinstance(choice, str):
        for spelling in (str, str.casefold):
            names = [spelling(name) for name in columns]
            if spelling(wanted) in names:
                return names.index(spelling(wanted))
    numbers = {str(index + 1): index for index in range(len(columns))}
    if wanted in numbers:
        return numbers[wanted]
    return look_up({name: index for index, name in enumerate(columns)}, wanted, "column")
