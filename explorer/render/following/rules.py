"""The part of the browser's plan that goes with one picture: its colours, sizes and layers."""

from collections.abc import Mapping, Sequence
from functools import cache
from string import digits
from typing import Any, TypeAlias

import numpy as np

from ....layouts.text_widths import text_widths
from ...model.colours import DIVERGING, HEAT, MARKERS, MOST_COLOURS, SPECK, THEMES, is_dark
from ...model.scene import Boxes, Coded, Frame, Key, Layer, Scene
from ...model.settings import GROUPS
from ...pipeline.colouring import SPECK_PARTS, TreePalette
from ...pipeline.giant import Removal
from ...pipeline.snapshot import Snapshot
from ...views.giant import removal_unit
from ...views.keys import FEW_GROUPS
from ...views.mixing.cells import cell_layers
from ...views.mixing.folding import Folded
from ...views.network.nodes import LABEL_INKS, NodeStyle, class_shapes
from ..bokeh_glyphs import glyph_data
from ..elements import encode
from ..legend import legend
from .limits import matrix_is_of_groups

Drawn: TypeAlias = Mapping[str, tuple[Scene, Frame]]
"""What each plot in view shows, by its name."""

_CHARACTERS = f"{digits}.,+-e<×… otherTotal"


def rule_values(snapshot: Snapshot, drawn: Drawn, theme: str) -> dict[str, Any]:
    """The `Rules` of assets/cut/picture.js."""
    colours, palette = THEMES[theme], snapshot.appearance.tree_palette
    assert palette is not None
    giant, is_planted = snapshot.giant, bool(snapshot.settings.source.generator)
    verdict = "classified correctly" if is_planted else f"match {snapshot.networks.known}"
    has_marker = "giant" in drawn and isinstance(giant, Removal) and giant.at_level is not None
    has_groups = "network" in drawn and snapshot.appearance.nodes is snapshot.appearance.groups
    return {
        "level": snapshot.cut.level,
        "palette": {
            "fills": palette.fills,
            "markers": [MARKERS[place % len(MARKERS)] for place in palette.places]
            if has_groups and class_shapes(snapshot)
            else [],
            "renamed": palette.renamed,
            "recoloured": palette.recoloured,
            "most": MOST_COLOURS,
            "speck": SPECK_PARTS,
            "grey": colours[SPECK],
        },
        "inks": {
            fill: LABEL_INKS[1 + is_dark(fill)]
            for fill in (*palette.fills, *palette.recoloured.values())
        },
        "layers": _layers(snapshot, drawn, colours),
        "legend": _legend(snapshot, *drawn["network"], theme) if has_groups else None,
        "matrix": _matrix(snapshot, palette, drawn["mixing"][1], theme)
        if "mixing" in drawn and matrix_is_of_groups(snapshot)
        else None,
        "curve": "modularity" in drawn,
        "removing": removal_unit(snapshot, "edges")[:-1] if has_marker else None,
        "accuracy": None
        if snapshot.accuracy is None
        else {"verdict": verdict, "fewest": 1 if is_planted else 2},
    }


@cache
def matrix_layers() -> tuple[Layer, ...]:
    """One of each layer that a matrix may have, whether its numbers fit or not."""
    zero = np.zeros(1, dtype=np.int64)
    one = Folded(["1"], zero, zero, np.ones((1, 1)))
    rooms = ((99.0, 99.0), (1.0, 1.0))
    layers = [layer for room in rooms for layer in cell_layers(one, "fractions", False, room)]
    chips = Boxes("chips", zero, zero, zero, zero)
    return tuple({layer.name: layer for layer in (*layers, chips)}.values())


def _layers(snapshot: Snapshot, drawn: Drawn, colours: Mapping[str, str]) -> dict[str, Any]:
    def rule(kind: str, plain: str = SPECK, **more: object) -> dict[str, object]:
        return {"kind": kind, "plain": colours[plain], **more}

    layers = {
        f"{plot}/{layer.name}": layer
        for plot, (scene, _) in drawn.items()
        for layer in scene.layers
    }
    rules = {"network/lit group": rule("stale")} if "network" in drawn else {}
    if "mixing" in drawn and matrix_is_of_groups(snapshot):
        rules["mixing/lit cells"] = rule("stale")
    if (branches := layers.get("dendrogram/branches")) and branches.members is not None:
        leaves = [branches.members[mark] for mark in range(len(branches.members))]
        ends = [[int(each[side]) for each in leaves] for side in (0, -1)]
        rules["dendrogram/branches"] = rule("ties", "muted", ends=ends)
    appearance = snapshot.appearance
    if "network" not in drawn or appearance.nodes is not appearance.groups:
        return rules
    for lit in ("", "lit "):
        rules[f"network/{lit}nodes"] = rule("nodes")
        rules[f"network/{lit}labels"] = rule("labels", LABEL_INKS[0])
    rules["network/backing"] = rule("shapes")
    is_tinted = snapshot.settings.style.edge_colour == GROUPS and appearance.edges is None
    for name in ("network/edges", "network/arcs"):
        if is_tinted and name in layers and isinstance(layers[name].colour, Coded):
            rules[name] = rule("ties", "edge", kept=colours["faint"])
    return rules


def _legend(snapshot: Snapshot, scene: Scene, frame: Frame, theme: str) -> dict[str, Any]:
    """The entries on either side of the groups', which are those that have members."""

    def entries(keys: Sequence[Key]) -> Any:
        element = legend(keys, theme)
        return encode(element, {})[2] if element else []

    own = [place for place, key in enumerate(scene.legend) if key.members is not None]
    start, end = (own[0], own[-1] + 1) if own else (0, 0)
    unseen = []
    if frame.window is not None:
        in_view = NodeStyle.of(snapshot, frame).viewport.holds(snapshot.positions)
        unseen = np.flatnonzero(~in_view).tolist()
    return {
        "before": entries(scene.legend[:start]),
        "after": entries(scene.legend[end:]),
        "unseen": unseen,
        "few": FEW_GROUPS,
    }


def _matrix(snapshot: Snapshot, palette: TreePalette, frame: Frame, theme: str) -> dict[str, Any]:
    characters = sorted(set(_CHARACTERS).union(*palette.renamed.values()))
    named = {"ink": THEMES[theme]["ink"], "grey": THEMES[theme][SPECK]}
    return {
        "width": frame.width,
        "height": frame.height,
        "scale": frame.scale,
        "cells": snapshot.settings.panels.cells,
        "directed": snapshot.network.directed,
        "widths": dict(zip(characters, text_widths(characters, 1).tolist(), strict=True)),
        "colours": {"more": HEAT, "less": DIVERGING[0], "light": "#ffffff", **named},
        "marks": _first_marks(theme, frame.scale),
    }


@cache
def _first_marks(theme: str, scale: float) -> dict[str, dict[str, Any]]:
    marks = {}
    for layer in matrix_layers():
        drawn = glyph_data(layer, THEMES[theme], scale)
        first = {name: np.asarray(column)[0].item() for name, column in drawn.fields.items()}
        marks[layer.name] = first | {
            name: each[first[name]] for name, each in drawn.palettes.items()
        }
    return marks
