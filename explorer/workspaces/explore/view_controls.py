"""The sidebar's controls for what the views show."""

from ....algorithms.attributes import is_numeric
from ....algorithms.measures import MEASURES, fitting_measures
from ....algorithms.mixing.degree import DEGREE_PAIRS
from ....algorithms.mixing.distance import usual_place
from ....algorithms.mixing.survey import DEGREE, column_named
from ....algorithms.network import Network
from ....algorithms.registry import METHODS
from ....layouts.registry import LAYOUTS
from ...model.settings import GROUPS
from ...pipeline.appearance import choice_name
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element
from ...ui.controls import hint, section, select, switch, switches
from ...ui.matrix_editor import matrix_editor
from .bound import Bound

UNMOVED_LABELS = {"moved_labels": (), "moved_group_labels": ()}
_PRESETS = {
    "table-1": "Couples in a San Francisco health study by race, "
    "with men in rows and women in columns.",
    "equation-3": "Four made-up types that mostly keep apart.",
}


def attribute_choices(network: Network, numeric: bool = False) -> dict[str, str]:
    columns = network.attributes.items()
    return {
        choice_name(name): name for name, column in columns if not numeric or is_numeric(column)
    }


def show_section(bound: Bound, snapshot: Snapshot) -> Element:
    store, network = bound.store, snapshot.network
    attributes = attribute_choices(network)
    measures = {name: MEASURES[name].title for name in fitting_measures(network)}
    colours = (
        {GROUPS: "Groups found"} | attributes | measures | {"stability": "Stability over edges"}
    )
    if METHODS[snapshot.settings.detection.method].random:
        colours["seed-stability"] = "Stability over seeds"
    fitted = snapshot.result.positions is not None
    layouts = {
        name: each.title
        for name, each in LAYOUTS.items()
        if each.suits(network) and (fitted or each.needs != "latent")
    }

    def mix_by(name: str) -> None:
        view = store.settings.panels.mixing_view
        kept = view not in ("typed", "ranking", "adjacency", "distance")
        store.change(mixing=name, scalar=None, mixing_view=view if kept else "matrix")

    return section(
        "Show",
        bound.select(
            "Colour by",
            "colour",
            colours,
            "Stability is how well a node keeps its company when the method is run again",
        ),
        bound.select(
            "Size by", "size", {"same": "Nothing"} | measures | attribute_choices(network, True)
        ),
        select(
            "Mix by",
            store.settings.panels.mixing,
            {GROUPS: "Groups found", DEGREE: "Degree"} | attributes,
            mix_by,
            "The types of the mixing matrix",
        ),
        select(
            "Layout",
            store.settings.style.layout,
            layouts,
            lambda name: store.change(layout=name, pins=(), window=None, **UNMOVED_LABELS),
            LAYOUTS[snapshot.settings.style.layout].summary,
        ),
        switch(
            "One circle a group",
            store.settings.style.coarse,
            lambda on: store.change(coarse=on, window=None),
            "A circle's number counts its members. Colour by an attribute to see pies. Click a "
            "circle to open its group.",
        ),
    )


def mixing_section(bound: Bound, snapshot: Snapshot) -> Element:
    store, network, mixing = bound.store, snapshot.network, snapshot.mixing.mixing
    panels, by = store.settings.panels, snapshot.settings.panels.mixing
    if panels.mixing_view == "distance":
        return section("Mixing", _place_controls(bound, network))
    typed = panels.mixing_view == "typed"
    cells = {"fractions": "Fractions", "counts": "Counts", "expected": "Observed / expected"}
    parts: list[Child] = [bound.select("Cells", "cells", cells)]
    if typed:
        meaning = (
            "Rows and columns are types. A symmetric matrix stays symmetric; paste one that is not."
        )
        parts += [
            matrix_editor("Your matrix", panels.matrix, store.setter("matrix"), meaning),
            hint(" ".join(filter(None, (_PRESETS.get(panels.matrix), *mixing.notes)))),
        ]
        return section("Mixing", parts)
    if by == DEGREE and network.directed:
        pairs = {pair: pair.replace("-", "-degree, ") + "-degree" for pair in DEGREE_PAIRS}
        parts.append(
            bound.select("Degrees", "pair", pairs, "That of the source, then that of the target")
        )
    if (
        by not in (GROUPS, DEGREE)
        and snapshot.mixing.ties is not None
        and is_numeric(column_named(network, by))
    ):
        meaning = "Near values then count as alike; otherwise each value is a category"
        parts.append(
            switch("Treat as numbers", mixing.kind == "numbers", store.setter("scalar"), meaning)
        )
    if network.weighted:
        parts.append(bound.switch("Count edges by weight", "mixing_weights"))
    return section("Mixing", parts, unfolded=False)


def _place_controls(bound: Bound, network: Network) -> list[Child]:
    chosen = bound.store.settings.panels.place or usual_place(network)
    numeric = [name for name, column in network.attributes.items() if is_numeric(column)]
    return [
        hint("Measure distance by:" if numeric else "Distance is between the stored positions."),
        switches({name: name for name in numeric}, chosen, bound.store.setter("place")),
        bound.switch("Count edges by weight", "mixing_weights") if network.weighted else None,
    ]


def giant_section(bound: Bound) -> Element:
    store, panels = bound.store, bound.store.settings.panels
    rules = {
        "method": "In the method's order",
        "weight": "Weakest first",
        "degree": "Highest degree first",
        "random": "At random",
    }

    def remove(rule: str) -> None:
        unit = "nodes" if rule == "degree" else panels.unit
        store.change(remove=rule, giant="removal", removed=0, unit=unit)

    units = {"edges": "Edges", "nodes": "Nodes"}
    return section(
        "Giant component",
        select(
            "Remove", panels.remove, rules, remove, "The order in which the network is taken apart"
        ),
        None if panels.remove == "method" else bound.segments("What", "unit", units),
        bound.switch("Highlight the giant component", "show_giant"),
        unfolded=False,
    )
