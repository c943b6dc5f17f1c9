"""The controls of Forms: the table, how much of it is seen, and the search."""

import math
from collections.abc import Callable
from dataclasses import replace

from ....algorithms.forms import OPTIONS_OF_KIND, Table
from ....algorithms.options import Option
from ....datasets.tables import TABLES
from ...render.elements import Child
from ...ui.controls import button, hint, section, select, slider
from ...ui.options import option_controls
from .model import CHOICES, NETWORK, OWN, SEED, FormsModel

_TABLE = "An example, the network that is open in Explore, or a table of your own."
_NETWORK = "The network as Explore has prepared it, read as a relation: who is tied to whom."
_LAST_SEED = 20
_EVEN_UP_TO = 120
"""With more features than this, their slider is logarithmic."""


def sidebar(
    model: FormsModel,
    network_title: str,
    choose_table: Callable[[str], object],
    change: Callable[[str, object], object],
    open_table: Callable[[], object],
) -> Child:
    table = model.asked.table if model.asked else None
    origins = {name: example.title for name, example in TABLES.items()}
    origins[NETWORK] = f"From Explore: {network_title}" if network_title else "From Explore"
    if model.own is not None:
        origins[OWN] = f"Yours: {model.own.title}"
    own = model.origin == OWN

    def controls(*names: str) -> Child:
        if table is None:
            return None
        wanted = [name for name in names if name in OPTIONS_OF_KIND[table.kind]]
        options = [_features(table) if name == "features" else CHOICES[name] for name in wanted]
        values, columns = model.values, len(table.columns)
        values["features"] = min(int(values["features"]) or columns, columns)
        return option_controls(options, values, lambda name, value, final: change(name, value))

    seed = slider(
        SEED.title,
        int(model.values["seed"]),
        (0, _LAST_SEED),
        1,
        lambda value, final: change("seed", value),
        SEED.help,
    )
    return (
        section(
            "Data",
            select("Table", model.origin, origins, choose_table, _TABLE, inline=False),
            _about(model.origin, table),
            button("Reread or replace it" if own else "Open your own table", open_table, "open"),
            button("Use Explore's network", lambda: choose_table(NETWORK), "logo", tip=_NETWORK)
            if model.origin != NETWORK
            else None,
            controls("features", "effective_features", "standardise"),
        ),
        section("Search", controls("restarts"), seed) if table else None,
    )


def _about(origin: str, table: Table | None) -> Child:
    if origin in TABLES:
        example = TABLES[origin]
        return hint(example.look_for, f"{example.citation}. Licence: {example.licence}.")
    if table is None:
        return None
    return hint(_NETWORK if origin == NETWORK else f"Kind of table: {table.kind}.")


def _features(table: Table) -> Option:
    """A logarithmic slider moves in two significant digits, so its end is rounded up to them."""
    columns = len(table.columns)
    log = columns > _EVEN_UP_TO
    unit = 10 ** (len(str(columns)) - 2) if log else 1
    return replace(
        CHOICES["features"],
        help="Use only this many columns, from the left. Little data favours simple forms.",
        slider=(1, math.ceil(columns / unit) * unit),
        log=log,
    )
