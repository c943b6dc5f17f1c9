"""What a session file holds, and its network as JSON values."""

from dataclasses import replace
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from ...algorithms.doubts import Doubt
from ...algorithms.names import natural_order
from ...algorithms.network import Network
from ..model.settings import Coordinate, Count
from .json_text import Listed
from .records import (
    FIRST_FAULT,
    Counts,
    Ends,
    Labels,
    Numbers,
    SavedIncidence,
    SavedRecipe,
    SavedRows,
    Strict,
    Texts,
    column_of,
    json_values,
    recipe_record,
    rows_record,
)

_Coordinates = Annotated[list[Coordinate], FIRST_FAULT]


class SavedNetwork(Strict):
    title: str = ""
    directed: bool = False
    names: Texts
    source: Ends
    target: Ends
    weight: Annotated[list[float], FIRST_FAULT] | None = None
    attributes: dict[str, Numbers | Labels] = Field(default={})
    x: Numbers | None = None
    y: Numbers | None = None
    known: str | None = None
    self_loops: Count = 0
    weights_ignored: bool = False
    signed: bool = False
    notes: Texts = Field(default=[])
    doubts: Texts = Field(default=[])
    rows: SavedRows | None = None
    recipe: SavedRecipe | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        n_nodes, n_edges = len(self.names), len(self.source)
        if any(each is not None and len(each) != n_edges for each in (self.target, self.weight)):
            raise ValueError("source, target and weight differ in length")
        ends = [] if self.rows is None else self.rows.source + self.rows.target
        if max(self.source + self.target + ends, default=-1) >= n_nodes:
            raise ValueError("an edge ends at a node that is not among the names")
        coordinates = [] if self.x is self.y is None else [self.x or [], self.y or []]
        if any(len(column) != n_nodes for column in (*self.attributes.values(), *coordinates)):
            raise ValueError("an attribute or a coordinate lacks one value for each node")
        n_rows = len(self.recipe.sizes) if isinstance(self.recipe, SavedIncidence) else np.inf
        if self.rows is not None and max(self.rows.origin or [-1]) >= n_rows:
            raise ValueError("a row comes from beyond the end of the recipe's table")
        return self

    def built(self) -> Network:
        network = Network.from_edges(
            self.names,
            self.source,
            self.target,
            self.weight,
            directed=self.directed,
            positions=None if self.x is None else np.array([self.x, self.y], dtype=float).T,
            title=self.title,
        )
        order = natural_order(self.names)
        return replace(
            network,
            attributes={name: column_of(each)[order] for name, each in self.attributes.items()},
            self_loops=network.self_loops + self.self_loops,
            weights_ignored=self.weights_ignored and not network.weighted,
            notes=(*self.notes, *network.notes),
            signed=self.signed,
            doubts=tuple(map(Doubt, self.doubts)),
            rows=None if self.rows is None else self.rows.built().renumbered(np.argsort(order)),
            recipe=None if self.recipe is None else self.recipe.built(),
        )


class SavedLayout(Strict):
    names: Texts
    x: _Coordinates
    y: _Coordinates

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not len(self.names) == len(self.x) == len(self.y):
            raise ValueError("names, x and y differ in length")
        return self


class SavedGroups(Strict):
    names: Texts
    group: Counts
    """Numbered from 1, with 0 for the background."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.names) != len(self.group):
            raise ValueError("names and group differ in length")
        return self


class Session(Strict):
    settings: dict[str, Any]
    network: SavedNetwork
    layout: SavedLayout | None = None
    groups: SavedGroups | None = None


def described(network: Network) -> dict[str, Any]:
    """All that analysis and drawing read from a network, under the names of `SavedNetwork`."""
    places = network.positions
    return {
        "directed": network.directed,
        "names": network.names,
        "source": Listed(network.source),
        "target": Listed(network.target),
        "weight": Listed(network.weight) if network.weighted else None,
        "attributes": {name: json_values(column) for name, column in network.attributes.items()},
        "x": None if places is None else json_values(places[:, 0]),
        "y": None if places is None else json_values(places[:, 1]),
        "self_loops": network.self_loops,
        "weights_ignored": network.weights_ignored,
        "signed": network.signed,
    }


def origin_of(network: Network) -> dict[str, Any]:
    """What a network was merged or made from, and what is in doubt about that."""
    return {
        "doubts": network.doubts,
        "rows": None if network.rows is None else rows_record(network.rows),
        "recipe": None if network.recipe is None else recipe_record(network.recipe),
    }
