"""Compare's sidebar: what each side is, and how differences are marked."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ....algorithms.attributes import ATTRIBUTE
from ....algorithms.registry import METHODS
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...studies.compare.side import COMMON, AttributeSide, MethodSide
from ...ui.controls import (
    button,
    captioned,
    choice,
    field,
    hint,
    inline_segments,
    scrubber,
    text_box,
)
from ...ui.options import option_controls
from .model import FEWEST, CompareModel, SideState

_HELP = {option.name: option.help for option in COMMON}
_Change = Callable[..., None]


def badge(letter: str) -> Element:
    return html("span.badge", letter)


def side_controls(
    model: CompareModel, letter: str, state: SideState, snapshot: Snapshot
) -> Element:
    side = state.side
    titles = {name: method.title for name, method in METHODS.items()}
    titles |= {ATTRIBUTE + name: f"Attribute: {name}" for name in snapshot.network.attributes}
    value = side.name if isinstance(side, MethodSide) else ATTRIBUTE + side.name

    def pick(name: str) -> None:
        attribute = AttributeSide(name.removeprefix(ATTRIBUTE))
        model.change(state, MethodSide(name) if name in METHODS else attribute)

    remove = partial(model.remove, state) if len(model.states) > FEWEST else None
    return html(
        ".stack.side-settings",
        html(
            ".row",
            badge(letter),
            choice(f"Side {letter}", value, titles, pick),
            button(f"Remove side {letter}", remove, "close", "bare", key="remove"),
        ),
        _method_controls(model, state, side, snapshot) if isinstance(side, MethodSide) else None,
        key=state.lane,
        role="group",
        aria_label=f"Settings of side {letter}",
    )


def _method_controls(
    model: CompareModel, state: SideState, side: MethodSide, snapshot: Snapshot
) -> list[Child]:
    method, values = METHODS[side.name], dict(side.choices)

    def change(**choices: object) -> None:
        model.change(state, side.but(**choices))

    if method.count_option is not None:
        values[method.count_option] = values.get("groups", 0)
    seed = str(side.detection(snapshot.settings.detection.seed).seed)
    box = text_box("Seed", seed, lambda text: change(seed=text or None), inputmode="numeric")
    return [
        hint(method.summary, method.citation),
        _cut(state, side, change) if method.tree else None,
        option_controls(method.options, values, lambda name, value, _: change(**{name: value})),
        _weights(side, snapshot, change),
        field("Seed", box, _HELP["seed"], True) if method.random else None,
    ]


def _cut(state: SideState, side: MethodSide, change: _Change) -> Element | None:
    """A track over the levels of the side's tree, once that is known."""
    answer = state.found.answer if state.found else None
    if answer is None or answer.side.name != side.name or answer.result.hierarchy is None:
        return None
    hierarchy, wanted = answer.result.hierarchy, side.detection(0)
    level = hierarchy.level_with(wanted.groups or max(answer.partition.groups, 1))[0]
    groups = int(hierarchy.groups[level])

    def cut_into(number: float) -> None:
        change(groups=round(np.clip(number, 1, hierarchy.groups[-1])), threshold=None)

    def slide(to: float, final: bool) -> None:
        cut_into(float(hierarchy.groups.take(int(to), mode="clip")))

    track = scrubber("Groups", level, (0, hierarchy.n_levels - 1, 1), slide, groups)
    moved = (wanted.groups, wanted.threshold) != (None, None)
    best = partial(change, groups=None, threshold=None) if moved else None
    return html(
        ".row",
        captioned("Groups", groups, cut_into, track, "Where the tree is cut"),
        button("Best", best, tip="Back to the method's own cut"),
    )


def _weights(side: MethodSide, snapshot: Snapshot, change: _Change) -> Element | None:
    if not (side.weights or snapshot.networks.unthresholded.undirected.weighted):
        return None
    shared = snapshot.settings.preparation.weights
    return inline_segments(
        "Weights",
        side.weights or shared,
        {"use": "Use", "ignore": "Ignore"},
        lambda rule: change(weights=None if rule == shared else rule),
        _HELP["weights"],
    )
