"""The sidebar's controls for how ties are made from a table, and for which of them stay."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ....algorithms.backbone import readable_level
from ....algorithms.filters import EVERYTHING, split_filter
from ....algorithms.recipes.incidence import CoOccurrence
from ....algorithms.recipes.measures import MEASURES
from ....algorithms.recipes.similarity import Similarity
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.controls import (
    field,
    inline_segments,
    select,
    slider,
    switch,
    switches,
    text_box,
)
from .bound import Bound

_COUNTINGS = {"full": "Full", "fractional": "Fractional"}
_COUNTING_TIP = "Full: a row adds 1 to each of its pairs. Fractional: long lists count for less."
_NEIGHBOURS_TIP = "Each node is tied to this many that are most like it; with 0, to all"
_MOST_NEIGHBOURS = 30


def recipe_controls(bound: Bound, snapshot: Snapshot) -> list[Child]:
    store, recipe = bound.store, snapshot.networks.loaded.recipe
    steps = store.settings.preparation
    if isinstance(recipe, CoOccurrence):
        chosen = steps.counting or recipe.counting
        change = store.setter("counting")
        return [inline_segments("Counting", chosen, _COUNTINGS, change, _COUNTING_TIP)]
    if not isinstance(recipe, Similarity):
        return []
    titles = {name: measure.title for name, measure in MEASURES.items()}
    neighbours = recipe.neighbours if steps.neighbours is None else steps.neighbours
    span = (1, max(min(_MOST_NEIGHBOURS, len(recipe.names) - 1), 2))
    drag = bound.dragger("neighbours")

    def measure(name: str) -> None:
        store.change(measure=name, min_weight=None)

    return [
        select("Alike by", steps.measure or recipe.measure, titles, measure, recipe.sentence),
        slider("Neighbours", neighbours, span, 1, drag, _NEIGHBOURS_TIP, zero="all"),
    ]


def backbone_controls(bound: Bound, snapshot: Snapshot) -> list[Child]:
    """On offer where weights vary and ties are many, unless only nearest neighbours are tied."""
    store, level = bound.store, bound.store.settings.preparation.backbone
    network = snapshot.networks.unthresholded
    nearest = isinstance(network.recipe, Similarity) and network.recipe.neighbours > 0
    crowded = len(snapshot.networks.weights) > 2 and network.n_edges > 3 * network.n_nodes
    if level is None and (nearest or not crowded):
        return []
    toggle = switch(
        "Backbone only",
        level is not None,
        lambda on: store.change(backbone=readable_level(network) if on else None),
        "Keep the ties that are unusually heavy for one of their two ends",
    )
    if level is None:
        return [toggle]
    meaning = "The significance level α of the disparity filter: the lower, the fewer ties stay"
    drag = bound.dragger("backbone")
    return [toggle, slider("Backbone level", level, (0.001, 1), 0.001, drag, meaning, log=True)]


def edge_filter(bound: Bound, snapshot: Snapshot) -> list[Child]:
    store, rows = bound.store, snapshot.networks.loaded.given_rows
    where = store.settings.preparation.edges_where
    name, wanted = split_filter(rows.columns, where) if "=" in where else ("", "")
    names = {each: each for each in rows.columns if each != rows.time}
    if not (names or where):
        return []

    def choose(chosen: str) -> None:
        store.change(edges_where=f"{chosen}={EVERYTHING}" if chosen else "")

    def keep(text: str) -> None:
        store.change(edges_where=f"{name}={text or EVERYTHING}")

    tip = "Keep only the edges with some values in one of their columns"
    menu = select("Filter edges", name, {"": "Keep all"} | names, choose, tip)
    values = snapshot.networks.edge_values.get(name)
    if values is None or not values.listed:
        shown = "" if wanted == EVERYTHING else wanted
        box = text_box("Edge values to keep", shown, keep, placeholder=values and values.everything)
        return [menu, field("Keep", box, "A range like 20..30, or a|b", True) if name else None]
    return [menu, html(".ticks", value_switches(values.listed, wanted, keep), key="edge values")]


def value_switches(
    values: Sequence[str], wanted: str, keep: Callable[[str], object]
) -> list[Element]:
    """The switches of a filter that reads like "a|b"."""
    kept = [value for value in values if f"|{value}|" in f"|{wanted}|"]
    return switches({value: value for value in values}, kept, lambda on: keep("|".join(on)))


def period_controls(bound: Bound, snapshot: Snapshot) -> Child:
    store, times = bound.store, snapshot.networks.times
    if times is None or np.isnan(times.values).all():
        return None
    ends = list(store.settings.preparation.during.partition("..")[::2])

    def change(end: int, text: str) -> None:
        ends[end] = text.strip()
        store.change(during="..".join(ends) if any(ends) else "")

    limits = np.nanmin(times.values), np.nanmax(times.values)
    boxes = [
        text_box(label, ends[end], partial(change, end), placeholder=times.text(limits[end])[:10])
        for end, label in enumerate(("From", "Until"))
    ]
    tip = "Keep the edges from the first time up to, but not including, the second"
    caption = html(
        "span.caption", f"Period, by {snapshot.networks.loaded.given_rows.time}", tip=tip
    )
    return html(".field", caption, html(".row", boxes[0], "to", boxes[1]), key="period")
