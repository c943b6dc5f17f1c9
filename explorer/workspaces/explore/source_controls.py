"""The sidebar's controls for the network itself: its generator, its weights, its preparation."""

from functools import partial

import numpy as np

from ....algorithms.filters import split_filter
from ....algorithms.hrg.sampling import MAX_NODES as MOST_TO_FIT
from ....algorithms.leiden import LEIDEN_TREE
from ....algorithms.network import Network
from ....algorithms.phrases import brief, count
from ....algorithms.preparation import Preparation
from ....algorithms.registry import METHODS
from ....datasets.generators.generator import Aim
from ....datasets.generators.registry import GENERATORS
from ...model.validation import with_options
from ...pipeline.scanning import quality_in
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.controls import (
    button,
    captioned,
    field,
    hint,
    scrubber,
    section,
    select,
    slider,
    switch,
    text_box,
)
from .bound import Bound
from .edge_controls import (
    backbone_controls,
    edge_filter,
    period_controls,
    recipe_controls,
    value_switches,
)
from .story import story


def network_section(bound: Bound, snapshot: Snapshot) -> Element:
    store, source, survey = bound.store, bound.store.settings.source, snapshot.networks.survey
    parts: list[Child] = []
    if source.data is not None:
        parts.append(hint(about_own_network(snapshot, source.data)))
    elif source.generator:
        generator = GENERATORS[source.generator]
        redraw = partial(store.change, seed=store.settings.detection.seed + 1, pins=())
        parts += [
            hint(generator.summary, generator.citation),
            bound.generator_options(generator.options),
            button("Draw another", redraw, "dice", tip="The same parameters with the next seed"),
        ]
    else:
        parts.append(story(store))
    parts += [recipe_controls(bound, snapshot), edge_filter(bound, snapshot)]
    parts.append(period_controls(bound, snapshot))
    if source.rewire is None:
        parts.append(_aims(snapshot.networks.aims))
    if survey.negative:
        parts.append(_negative(bound, survey.negative))
    if snapshot.networks.unthresholded.weighted or survey.negative:
        meaning = "A heavier edge is a stronger tie. Ignored, every tie counts as one."
        parts.append(
            bound.segments("Weights", "weights", {"use": "Use", "ignore": "Ignore"}, meaning)
        )
    parts += [_threshold(bound, snapshot.networks.weights), backbone_controls(bound, snapshot)]
    return section("Network", parts)


def about_own_network(snapshot: Snapshot, data: Network) -> str:
    recipe = snapshot.networks.loaded.recipe
    if recipe is not None:
        return recipe.sentence
    return f"Your own network, {'directed' if data.directed else 'undirected'}."


def prepare_section(bound: Bound, snapshot: Snapshot) -> Element:
    store, survey, loaded = bound.store, snapshot.networks.survey, snapshot.networks.loaded
    steps = store.settings.preparation
    directions = {"keep": "Keep", "merge": "Merge", "mutual": "Mutual only", "reverse": "Reverse"}
    transforms = {"none": "As they are", "log": "Logarithm", "invert": "Invert distances"}
    sides = {"": "No projection"} | dict(zip(("first", "second"), survey.sides, strict=False))
    return section(
        "Prepare",
        _restore(bound, steps),
        bound.switch(
            "Largest component only", "largest", "Drop all but the largest connected piece"
        ),
        bound.slider(
            "k-core",
            "core",
            (0, 20),
            1,
            "Keep the part in which every node has at least k neighbours",
        ),
        _filter(bound, snapshot),
        bound.select(
            "Transform", "transform", transforms, "The logarithm is ln(1 + w); inverting is 1/w"
        )
        if snapshot.networks.unthresholded.weighted
        else None,
        bound.select("Direction", "direction", directions, "Merging sums the two ways of a tie")
        if loaded.directed
        else None,
        _projection(bound, sides) if survey.sides else None,
        _rewiring(bound, snapshot),
        _resampling(bound) if loaded.n_nodes <= MOST_TO_FIT and not survey.negative else None,
        unfolded=bool(steps.only or steps.drop or survey.sides),
    )


def _aims(aims: tuple[Aim, ...]) -> Element | None:
    rows = [
        html(
            "tr",
            html("td", aim.quantity),
            html("td.number", brief(aim.target)),
            html("td.number", "undefined" if aim.achieved is None else brief(aim.achieved)),
        )
        for aim in aims
    ]
    head = html("tr", html("td"), html("th.number", "Target"), html("th.number", "Achieved"))
    meaning = "What the generator aimed at, and what this network has."
    return (
        html("table.aims", html("thead", head), html("tbody", rows), tip=meaning) if rows else None
    )


def _negative(bound: Bound, negative: int) -> Element:
    steps = bound.store.settings.preparation

    def choose(rule: str) -> None:
        ignoring = rule == "ignore"
        settings = bound.store.settings
        if rule == "signed" and not METHODS[settings.detection.method].signed:
            settings = settings.with_method(LEIDEN_TREE.name)
        bound.store.edit(
            settings.but(negative="keep" if ignoring else rule, weights=rule if ignoring else "use")
        )

    rules = {
        "signed": "Keep the signs",
        "drop": "Drop those ties",
        "absolute": "Take their size",
        "ignore": "Ignore weights",
    }
    unchosen = "ignore" if steps.weights == "ignore" else "drop"
    rule = unchosen if steps.negative == "keep" else steps.negative
    return select(f"{count(negative, 'negative weight')}", rule, rules, choose, inline=False)


def _threshold(bound: Bound, weights: np.ndarray) -> Element | None:
    """The slider stops at the weights that the network has, so that every stop changes it."""
    store, minimum = bound.store, bound.store.settings.preparation.min_weight
    if (len(weights) < 2 and minimum is None) or len(weights) == 0:
        return None

    def drag(stop: float, final: bool) -> None:
        chosen = float(weights[min(max(int(stop), 0), len(weights) - 1)]) if stop else None
        store.edit(store.settings.but(min_weight=chosen), "min_weight", final)

    label, value = "Minimum weight", float(weights[0]) if minimum is None else minimum
    track = scrubber(
        label, int(np.searchsorted(weights, value)), (0, len(weights) - 1, 1), drag, value
    )
    return captioned(label, value, store.setter("min_weight"), track, "Lighter edges are dropped")


def _projection(bound: Bound, sides: dict[str, str]) -> Element:
    """One kind of node is left, so the quality and the layout that need two give way."""

    def choose(side: str) -> None:
        chosen = bound.store.settings.but(project=side)
        if side and quality_in(chosen.detection) == "two-mode":
            chosen = with_options(chosen, "method", {"quality": "modularity"})
        if side and chosen.style.layout == "two-mode":
            chosen = chosen.but(layout="force")
        bound.store.edit(chosen)

    meaning = "Keep one kind of node, tied by what they share"
    return select("Project onto", bound.store.settings.preparation.project, sides, choose, meaning)


def _restore(bound: Bound, steps: Preparation) -> Element | None:
    if not (steps.only or steps.drop):
        return None
    done = [
        f"{len(names):,} {verb}"
        for verb, names in (("singled out", steps.only), ("dropped", steps.drop))
        if names
    ]
    restore = partial(bound.store.change, only=(), drop=(), window=None)
    return html(".row", html("span.grow", ", ".join(done)), button("Restore all", restore))


def _filter(bound: Bound, snapshot: Snapshot) -> list[Child]:
    store, loaded, values = bound.store, snapshot.networks.loaded, snapshot.networks.survey.values
    where = store.settings.preparation.where
    name, wanted = split_filter(loaded.attributes, where) if "=" in where else ("", "")

    def keep(text: str) -> None:
        store.change(where=f"{name}={text}")

    def choose(chosen: str) -> None:
        store.change(where=f"{chosen}={values[chosen].everything}" if chosen else "")

    if not values:
        return []
    names = {"": "Nothing"} | {each: each for each in values}
    parts: list[Child] = [
        select("Filter by", name, names, choose, "Keep only nodes with some values")
    ]
    if name in values and values[name].listed:
        return [*parts, value_switches(values[name].listed, wanted, keep)]
    box = text_box("Values to keep", wanted, keep)
    return [
        *parts,
        field("Keep", box, "A range like 20..30, or values like a|b", True) if name else None,
    ]


def _resampling(bound: Bound) -> list[Child]:
    store = bound.store
    meaning = "Fit a hierarchical random graph, and show a network that is drawn from it"
    redraw = partial(store.change, seed=store.settings.detection.seed + 1)
    return [
        bound.switch("Redraw from its hierarchy", "resample", meaning),
        button("Another draw", redraw, "dice") if store.settings.source.resample else None,
    ]


def _rewiring(bound: Bound, snapshot: Snapshot) -> list[Child]:
    store, target = bound.store, bound.store.settings.source.rewire
    toggle = switch(
        "Rewire, keeping degrees",
        target is not None,
        lambda on: store.change(rewire=0.0 if on else None),
        "Swap the ends of edges until hubs prefer hubs (r above 0) or avoid them (r below 0)",
    )
    if target is None:
        return [toggle]
    aim = slider("Degree correlation", target, (-1, 1), 0.05, bound.dragger("rewire"))
    return [toggle, aim, _aims(snapshot.networks.aims)]
