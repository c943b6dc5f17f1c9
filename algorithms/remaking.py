"""From a recipe to a network: for the first time, or again with another table or other choices."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .attributes import as_column
from .errors import InputError
from .network import Network
from .recipes.recipe import TableRecipe

_APPLIES_TO = {"measure": "similarity", "neighbours": "similarity", "counting": "co-occurrence"}


def build(recipe: TableRecipe, attributes: Mapping[str, Iterable[object]]) -> Network:
    """The recipe's network. Its names must be in natural order, which `attributes` follow."""
    none = np.empty(0, dtype=np.int64)
    columns = {name: as_column(values) for name, values in attributes.items()}
    return remade(Network(recipe.names, none, none, np.empty(0), attributes=columns), recipe)


def remade(network: Network, recipe: TableRecipe) -> Network:
    """The network's nodes with the ties that the recipe gives them."""
    rows = recipe.ties()
    if recipe.names != network.names:
        rows = rows.renumbered(np.array([network.index.get(x, -1) for x in recipe.names], np.int32))
    if network.rows is not None and network.rows.time in rows.columns:
        old = network.rows
        until = old.until if old.until in rows.columns else ""
        rows = replace(rows, time=old.time, day_first=old.day_first, until=until)
    if network.rows is not None and rows.origin is not None:
        rows = replace(rows, merge=network.rows.merge)
    made = replace(network, directed=False, recipe=recipe).with_rows(rows)
    return replace(made, rows=None) if rows.origin is None else made


def rebuilt(network: Network, **choices: Any) -> Network:
    """The network made again with another measure, number of neighbours or counting.

    A choice that is None or "" stays as it is.
    """
    recipe, given = network.recipe, {key: x for key, x in choices.items() if x not in (None, "")}
    current = {} if recipe is None else recipe.choices
    if foreign := given.keys() - current.keys():
        name = min(foreign)
        raise InputError(
            f'The choice of {name} needs a table that was read in the shape "{_APPLIES_TO[name]}".'
        )
    if not isinstance(recipe, TableRecipe) or given.items() <= current.items():
        return network
    return remade(network, replace(recipe, **given))
