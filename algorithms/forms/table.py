"""A table of entities in which to look for a form, and the rules for its missing values."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats
from ..errors import InputError, look_up
from ..network import Network
from ..phrases import count
from .frames import parse_frame

if TYPE_CHECKING:
    from pandas import DataFrame

_MIRRORED = "taken from across the diagonal, or else set to the mean"
_MISSING = {
    "features": "inferred from the entities that vary alike",
    "similarity": _MIRRORED,
    "distance": _MIRRORED,
    "relation": "counted as no tie",
}
KINDS = tuple(_MISSING)
MAX_ENTITIES = 150
_LARGEST_COUNT = 1e6
_RESCALED_COUNT = 20


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Entities in rows. Except for features, the columns are the same entities in the same order.

    A relation runs from row to column, and holds counts or else 0 and 1.
    """

    names: tuple[str, ...]
    columns: tuple[str, ...]
    values: Floats
    """NaN where a value is missing."""
    kind: str
    title: str = ""
    notes: tuple[str, ...] = ()
    """Sentences on what was guessed, filled in or set aside."""
    colours: tuple[str, ...] = ()
    """Each entity's own colour as "#rrggbb", where that means something."""

    def __post_init__(self) -> None:
        look_up(_MISSING, self.kind, "kind of table")
        try:
            object.__setattr__(self, "values", np.array(self.values, dtype=np.float64, order="C"))
        except (TypeError, ValueError):
            raise InputError(
                "A table's values must be rows of numbers, all of one length."
            ) from None
        for field in ("names", "columns"):
            object.__setattr__(self, field, tuple(map(str, getattr(self, field))))
        self._check_shape()
        self._check_values()
        object.__setattr__(self, "notes", tuple(dict.fromkeys((*self.notes, *self._own_notes()))))

    @classmethod
    def from_network(cls, network: Network) -> "Table":
        """The network's ties as a relation, with any weights as counts."""
        _check_size(network.n_nodes, "Keep a part of the network, such as one community.")
        matrix = network.adjacency.toarray()
        return cls(network.names, network.names, matrix, "relation", network.title)

    @classmethod
    def from_frame(cls, frame: "DataFrame", kind: str, title: str = "") -> "Table":
        """Entities in rows, named by the index or by the first column."""
        names, columns, values, notes = parse_frame(frame, square=kind != "features")
        return cls(names, columns, values, kind, title, notes)

    def completed(self) -> Floats:
        """A square table without gaps: a relation in whole numbers, the others made symmetric."""
        if self.kind == "relation":
            ties = self._ties
            return (
                ties
                if _are_counts(ties)
                else np.maximum(np.rint(ties / ties.max() * _RESCALED_COUNT), ties > 0)
            )
        values, diagonal = self.values / np.nanmax(np.abs(self.values)), ~self._counted
        for triangle in (np.triu(self._counted), np.tril(self._counted)):
            if not values[triangle].any() and np.nan_to_num(values.T[triangle]).any():
                values[triangle] = np.nan
        values = np.where(np.isnan(values), values.T, values)
        own = 0.0 if self.kind == "distance" else np.nanmax(values)
        if self.kind == "distance" or not np.nan_to_num(values[diagonal]).any():
            values[diagonal] = own
        values = np.where(
            np.isnan(values), np.where(diagonal, own, np.nanmean(values[~diagonal])), values
        )
        return np.asarray((values + values.T) / 2)

    @property
    def _counted(self) -> Bools:
        """The entries that are data: all but the diagonal of a square table."""
        if self.kind == "features":
            return np.ones(self.values.shape, dtype=bool)
        return ~np.eye(len(self.names), dtype=bool)

    @property
    def _ties(self) -> Floats:
        return np.where(self._counted, np.nan_to_num(self.values), 0)

    def _check_shape(self) -> None:
        rows, columns = len(self.names), len(self.columns)
        _check_size(rows, "Keep fewer rows, or transpose the table if its entities are in columns.")
        if self.values.shape != (rows, columns):
            raise InputError(
                f"The values have shape {self.values.shape}, but there are {count(rows, 'name')} "
                f"and {count(columns, 'column')}; give one row for each name."
            )
        if len(set(self.names)) < rows:
            repeat = next(name for name in self.names if self.names.count(name) > 1)
            raise InputError(f'Two rows are named "{repeat}"; give each entity its own name.')
        if self.kind != "features" and rows != columns:
            raise InputError(
                f"A {self.kind} table must be square, but this one has {count(rows, 'row')} and "
                f"{count(columns, 'column')}. Try reading it as features."
            )

    def _check_values(self) -> None:
        self._refuse(np.isinf(self.values), "values must be finite")
        if self.kind in ("distance", "relation"):
            self._refuse(self.values < 0, f"a {self.kind} cannot be negative")
        known = ~np.isnan(self.values) & self._counted
        if not known.any():
            raise InputError("The table holds no numbers to compare its rows by; add some.")
        if self.kind == "relation":
            if not self._ties.any():
                raise InputError("The relation has no ties between different entities; add some.")
            return
        described = known.any(axis=1) if self.kind == "features" else (known | known.T).any(axis=1)
        if not described.all():
            name = self.names[int(described.argmin())]
            raise InputError(f'Every value of "{name}" is missing; fill in or remove that row.')
        if np.nanmin(self.values) == np.nanmax(self.values):
            raise InputError(
                "All the values are the same, so they have no form; use another table."
            )

    def _refuse(self, wrong: Bools, reason: str) -> None:
        if wrong.any():
            row, column = np.argwhere(wrong)[0]
            place = f'Row "{self.names[row]}", column "{self.columns[column]}"'
            raise InputError(f"{place} holds {self.values[row, column]:g}; {reason}.")

    def _own_notes(self) -> list[str]:
        notes = []
        if missing := int((np.isnan(self.values) & self._counted).sum()):
            verb = "is" if missing == 1 else "are"
            notes.append(f"{count(missing, 'missing value')} {verb} {_MISSING[self.kind]}.")
        if self.kind == "relation" and not _are_counts(self._ties):
            notes.append(f"The weights are rescaled to counts from 1 to {_RESCALED_COUNT}.")
        return notes

    def __repr__(self) -> str:
        return f"<Table {self.title!r}: {self.kind}, {len(self.names)} × {len(self.columns)}>"


def _are_counts(ties: Floats) -> bool:
    return bool(ties.max() <= _LARGEST_COUNT and (ties == np.rint(ties)).all())


def _check_size(entities: int, remedy: str) -> None:
    number = count(entities, "entity", "entities")
    if entities < 3:
        raise InputError(f"A form needs at least 3 entities, and this has {number}; add more.")
    if entities > MAX_ENTITIES:
        raise InputError(
            f"Forms are found for up to {MAX_ENTITIES} entities, not {entities:,}. {remedy}"
        )
