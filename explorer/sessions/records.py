"""A network's rows and its recipe as JSON values, and the checks on reading them back."""

from collections.abc import Mapping
from functools import partial
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, model_validator
from scipy.sparse import csr_array

from ...algorithms.arrays import Array
from ...algorithms.columns import Columns
from ...algorithms.edge_rows import EdgeRows
from ...algorithms.recipes.incidence import CoOccurrence, Incidence, Projection
from ...algorithms.recipes.recipe import Nominations, Recipe
from ...algorithms.recipes.similarity import Similarity
from ...datasets.readers.limits import MAX_EDGES
from ..model.settings import Count
from .json_text import Listed

# Without this, a million wrong values would be answered by a million complaints.
FIRST_FAULT = Field(fail_fast=True)
Ends = Annotated[list[Count], Field(fail_fast=True, max_length=MAX_EDGES)]
Texts = Annotated[list[str], FIRST_FAULT]
Weights = Annotated[list[Annotated[float, Field(gt=-1e300, lt=1e300)]], FIRST_FAULT]
Numbers = Annotated[list[float | None], FIRST_FAULT]
Counts = Annotated[list[Count], FIRST_FAULT]
Labels = Annotated[list[str | None], FIRST_FAULT]


class Strict(BaseModel):
    model_config = ConfigDict(strict=True, allow_inf_nan=False)


class SavedRows(Strict):
    source: Ends
    target: Ends
    weight: Weights | None = None
    columns: dict[str, Numbers | Labels] = {}
    merge: Literal["sum", "mean", "max", "once"] = "sum"
    weight_column: str = "weight"
    time: str = ""
    day_first: bool | None = None
    ends: Annotated[list[str], Field(min_length=2, max_length=2)] | None = None
    origin: Ends | None = None
    until: str = ""
    spells: str = ""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        lists = (self.target, self.weight, self.origin, *self.columns.values())
        if any(each is not None and len(each) != len(self.source) for each in lists):
            raise ValueError("the columns of the rows differ in length")
        if any(map(int.__eq__, self.source, self.target)):
            raise ValueError("a row leads from a node to itself")
        if {self.time, self.until, self.spells} - {"", *self.columns}:
            raise ValueError("the time is none of the columns")
        if self.spells and any(isinstance(x, str) for x in self.columns[self.spells]):
            raise ValueError("the spells are not numbered")
        return self

    def built(self) -> EdgeRows:
        return EdgeRows(
            np.array(self.source, dtype=np.int32),
            np.array(self.target, dtype=np.int32),
            np.ones(len(self.source)) if self.weight is None else np.array(self.weight, float),
            _columns(self.columns),
            self.merge,
            self.weight_column,
            self.time,
            self.day_first,
            None if self.ends is None else (self.ends[0], self.ends[1]),
            None if self.origin is None else np.array(self.origin, dtype=np.int32),
            self.until,
            self.spells,
        )


class SavedNominations(Strict):
    kind: Literal["nominations"]
    columns: Texts

    def built(self) -> Recipe:
        return Nominations(tuple(self.columns))


class SavedSimilarity(Strict):
    kind: Literal["similarity"]
    names: Annotated[Texts, Field(min_length=2)]
    values: Annotated[list[Numbers], FIRST_FAULT]
    between: Literal["rows", "columns"]
    measure: Literal["pearson", "spearman", "cosine", "euclidean", "jaccard", "agreement"]
    neighbours: Count

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        widths = set(map(len, self.values))
        if len(self.values) != len(set(self.names)) or len(widths) != 1 or 0 in widths:
            raise ValueError("the table lacks one row of equal length for each name")
        return self

    def built(self) -> Recipe:
        names, values = tuple(dict.fromkeys(self.names)), np.array(self.values, dtype=float)
        return Similarity(names, values, self.between, self.measure, self.neighbours)


class SavedIncidence(Strict):
    kind: Literal["co-occurrence", "projection"]
    names: Texts
    sizes: Counts
    items: Counts
    weight: Weights | None = None
    column: str = ""
    counting: Literal["full", "fractional"] = "full"
    columns: dict[str, Numbers | Labels] = {}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if sum(self.sizes) != len(self.items) or len(self.weight or self.items) != len(self.items):
            raise ValueError("the sizes do not add up to the items")
        if max(self.items, default=-1) >= len(self.names) or len(set(self.names)) < len(self.names):
            raise ValueError("an item is not one of distinct names")
        if any(len(column) != len(self.sizes) for column in self.columns.values()):
            raise ValueError("a column lacks one value for each row of the table")
        return self

    def built(self) -> Recipe:
        names, rows = tuple(self.names), np.repeat(np.arange(len(self.sizes)), self.sizes)
        cells = np.array(self.weight or np.ones(len(rows))), (rows, np.array(self.items, np.int32))
        table = csr_array(cells, shape=(len(self.sizes), len(names)))
        if self.kind == "projection":
            return Projection(names, table, self.column)
        return CoOccurrence(names, table, self.column, self.counting, _columns(self.columns))


SavedRecipe = Annotated[
    SavedNominations | SavedSimilarity | SavedIncidence, Field(discriminator="kind")
]


def rows_record(rows: EdgeRows) -> dict[str, Any]:
    return {
        "source": Listed(rows.source),
        "target": Listed(rows.target),
        "weight": Listed(rows.weight) if (rows.weight != 1).any() else None,
        "columns": {name: json_values(column) for name, column in rows.columns.items()},
        "merge": rows.merge,
        "weight_column": rows.weight_column,
        "time": rows.time,
        "until": rows.until,
        "spells": rows.spells,
        "day_first": rows.day_first,
        "ends": rows.ends,
        "origin": None if rows.origin is None else Listed(rows.origin),
    }


def recipe_record(recipe: Recipe) -> dict[str, Any]:
    record: dict[str, Any] = {"kind": recipe.kind, **recipe.choices}
    if isinstance(recipe, Nominations):
        record |= {"columns": recipe.columns}
    if isinstance(recipe, Similarity):
        values = json_values(recipe.values)
        record |= {"between": recipe.between, "names": recipe.names, "values": values}
    if isinstance(recipe, Incidence):
        table = recipe.table
        record |= {"names": recipe.names, "sizes": Listed(recipe.sizes)}
        record |= {"items": Listed(table.indices)}
        record |= {"weight": Listed(table.data) if (table.data != 1).any() else None}
    if isinstance(recipe, Projection):
        record |= {"column": recipe.shared}
    if isinstance(recipe, CoOccurrence):
        columns = {name: json_values(column) for name, column in recipe.columns.items()}
        record |= {"column": recipe.column, "columns": columns}
    return record


def json_values(column: Array) -> Listed:
    return Listed(column, _values)


def _values(column: Array) -> list[Any]:
    """Whole numbers are written without their .0, and unknown ones as null."""
    if column.dtype.kind != "f":
        return list(column.tolist())
    whole = (column == np.rint(column)) & (abs(column) < 1e15)
    values = np.where(np.isfinite(column), column.astype(object), np.array(None))
    values[whole] = column[whole].astype(np.int64).astype(object)
    return list(values.tolist())


def column_of(values: list[Any]) -> Array:
    """Text stays text, even where it reads like a number."""
    return np.array(values, dtype=object if any(isinstance(v, str) for v in values) else float)


def _columns(saved: Mapping[str, list[Any]]) -> Columns:
    return Columns({name: partial(column_of, values) for name, values in saved.items()})
