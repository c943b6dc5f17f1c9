"""A discovery's plots as a figure, with its caption."""

from collections.abc import Callable
from functools import partial

from ....algorithms.forms import Discovery
from ....algorithms.phrases import count
from ...model.scene import Frame, Scene
from . import data_scene, scores_scene, structure_scene

_METHOD = "Kemp and Tenenbaum, PNAS 105, 10687 (2008)"
_KINDS = {"similarity": "similarities", "distance": "distances", "relation": "ties"}


def pictures(
    discovery: Discovery, form: str, step: int | None = None
) -> dict[str, Callable[[Frame], Scene]]:
    return {
        "Structure": partial(structure_scene, discovery, form, step),
        "Scores": partial(scores_scene, discovery, form),
        "Data": partial(data_scene, discovery, form),
    }


def extent(discovery: Discovery) -> str:
    """Such as "16 entities, 40 of 2,000 features"."""
    table, seen = discovery.table, discovery.columns_seen
    entities = count(len(table.names), "entity", "entities")
    if table.kind != "features":
        return f"{_KINDS[table.kind]} of {entities}"
    share = f"{seen:,} of " if 0 < seen < len(table.columns) else ""
    return f"{entities}, {share}{count(len(table.columns), 'feature')}"


def described(discovery: Discovery, source: str = "") -> str:
    """What a caption opens with. `source` is the citation of the data."""
    data = f"{discovery.table.title or 'A table'}: {extent(discovery)}."
    return " ".join(filter(None, (data, source and f"{source}.", f"Forms found after {_METHOD}.")))
