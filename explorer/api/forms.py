"""Structural form discovery: is this table a tree, a ring, a chain or a grid?"""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import issparse

from ...algorithms.errors import InputError, look_up
from ...algorithms.forms import KINDS, Discovery, Table, discover, guess_kind
from ...algorithms.network import Network
from ...datasets.foreign import converted
from ...datasets.gallery import GALLERY
from ...datasets.readers import ReadOptions, file_bytes, read_bytes, read_table
from ...datasets.tables import TABLES
from .arguments import checked_seed
from .loading import load, names_no_file

if TYPE_CHECKING:
    from pandas import DataFrame


def discover_form(
    table: object,
    kind: str | None = None,
    *,
    seed: int = 0,
    forms: Iterable[str] | None = None,
    **options: object,
) -> Discovery:
    """Find whether a table is best seen as a tree, a ring, a chain, a grid or another form.

    Parameters
    ----------
    table
        A DataFrame, an array, a path or an example's name, with the entities in rows; or a network.
    kind
        "features", "similarity", "distance" or "relation". If it is left out, an example has its
        own kind, a network is a relation, and anything else holds features.
    seed
        Fixes every random choice.
    forms
        The forms to try; all by default.
    **options
        restarts, features, standardise and effective_features.

    Returns
    -------
    Discovery
        With `form` (the best), `scores` (by form) and `clusters` (of the best structure).

    Examples
    --------
    >>> import coterie
    >>> hours = [[min(abs(a - b), 8 - abs(a - b)) for a in range(8)] for b in range(8)]
    >>> coterie.discover_form(hours, "distance", forms=["chain", "ring"]).form
    'ring'
    """
    seed = checked_seed(seed)
    return discover(
        as_table(converted(table, labelled=True), kind, seed), options, seed, forms=forms
    )


def as_table(
    table: object, kind: str | None, seed: int = 0, reading: ReadOptions = ReadOptions()
) -> Table:
    if kind is not None:
        look_up(dict.fromkeys(KINDS), kind, "kind of table")
    if isinstance(table, str) and (table in TABLES or table in GALLERY or names_no_file(table)):
        look_up({**GALLERY, **TABLES}, table, "file, example table or gallery network")
        if table not in TABLES:
            return _relation(load(table), kind)
        example = TABLES[table].load(seed)
        return example if kind in (None, example.kind) else replace(example, kind=kind, notes=())
    if isinstance(table, str | os.PathLike):
        return _from_file(file_bytes(table), Path(table).name, kind, reading)
    if isinstance(table, Network) or hasattr(table, "is_directed"):
        return _relation(load(table), kind)
    return _from_frame(_frame(table), kind)


def _relation(network: Network, kind: str | None) -> Table:
    if kind not in (None, "relation"):
        raise InputError(f'A network is a relation; give that as its kind, not "{kind}".')
    return Table.from_network(network)


def _from_file(data: bytes, name: str, kind: str | None, reading: ReadOptions) -> Table:
    """A relation may also be any file of a network, such as a list of edges."""
    try:
        return _from_frame(read_table(data, name, reading), kind, name)
    except InputError as as_a_table:
        if kind != "relation":
            raise
        try:
            read = read_bytes(data, name, reading)
        except InputError:
            raise as_a_table from None
        if read.choices.shape in ("matrix", "two-mode"):
            raise
    notes = (f"{name} is no square table, so it is read as a network.", *read.network.remarks)
    return replace(Table.from_network(read.network), notes=notes)


def _from_frame(frame: "DataFrame", kind: str | None, title: str = "") -> Table:
    table = Table.from_frame(frame, kind or "features", title)
    if kind is None and (likely := guess_kind(frame)) != "features":
        doubt = f'The table is read as features, but its kind looks like "{likely}".'
        return replace(table, notes=(doubt, *table.notes))
    return table


def _frame(table: object) -> "DataFrame":
    """Rows without names are numbered from 0, as in the array."""
    from pandas import DataFrame

    if isinstance(table, DataFrame):
        return table
    try:
        values = np.array(table.toarray() if issparse(table) else table, dtype=np.float64)  # type: ignore[attr-defined]
    except (TypeError, ValueError):
        values = np.empty(0)
    if values.ndim != 2:
        raise InputError(
            f"This {type(table).__name__} is not a table. Give a DataFrame, rows of numbers of one "
            "length, a path, an example's name or a network."
        )
    return DataFrame(values)
