"""What the mixing panel shows."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...algorithms.arrays import Ints
from ...algorithms.attributes import ATTRIBUTE
from ...algorithms.errors import InputError
from ...algorithms.mixing.categorical import mix_categories
from ...algorithms.mixing.distance import Distances, mix_distances, places
from ...algorithms.mixing.explanations import explained, explained_mixing
from ...algorithms.mixing.mixing import Mixing
from ...algorithms.mixing.shuffles import Shuffles, shuffle_test
from ...algorithms.mixing.survey import DEGREE, column_named, looks_scalar, ranked
from ...algorithms.mixing.table import mix_table
from ...algorithms.network import Network
from ...algorithms.nulls.choice import Origin, draw_seconds
from ...algorithms.preparation import Preparation, finish
from ...algorithms.progress import Progress
from ..model.colours import Colouring
from ..model.settings import GROUPS
from .colouring import attribute_colouring
from .run import Run
from .slots import Slots
from .source import Prepared

BACKGROUND = "Background"
SHUFFLES = 999


@dataclass(frozen=True, eq=False)
class MixingPanel:
    mixing: Mixing
    by: str
    colours: tuple[str, ...] = ()
    """Of each type, where types are categories of nodes."""
    ties: Ints | None = None
    """For each of the mixing's edges, its index in the undirected network."""
    shuffles: Shuffles | None = None
    ranking: tuple[tuple[str, Mixing], ...] = ()
    negative_ties: Ints | None = None
    """As `ties`, for the negative ties of a signed network."""
    distances: Distances | str | None = field(default=None, kw_only=True)
    """If they are shown, `ties` are theirs. A text says why there are none."""


def mixing(run: Run, prepared: Network, groups: Callable[[], Colouring]) -> Mixing:
    """`groups` is called only to mix by them, since it may have to run the method."""
    if run.settings.panels.mixing == GROUPS:
        mixed = run.stage(mix_groups, _weighed(run, prepared), groups())
    else:
        mixed = run.stage(explained_mixing, *_question(run, prepared))
    run.notes.extend(mixed.notes)
    return mixed


def shuffles(run: Run, made: Prepared, repeats: int = SHUFFLES) -> Shuffles | None:
    if run.settings.panels.mixing == GROUPS:
        raise InputError("Found groups always beat a shuffle; use `coterie check` instead.")
    question, seed, origin = _question(run, made.prepared), run.settings.detection.seed, made.origin
    if not run.settings.panels.mixing_weights:
        origin = replace(origin, steps=replace(origin.steps, weights="ignore"))
    seconds = partial(_seconds, *question[:2], repeats)
    return run.long_stage("The shuffle test", seconds, _shuffle, *question, repeats, seed, origin)


def distances(run: Run, prepared: Network) -> Distances:
    where = run.stage(places, prepared, run.settings.panels.place)
    found = run.stage(mix_distances, _weighed(run, prepared), where, run.settings.detection.seed)
    run.notes.extend(found.notes)
    return found


def ranking(run: Run, prepared: Network) -> tuple[tuple[str, Mixing], ...]:
    return run.long_stage("Ranking attributes", None, _rank, _weighed(run, prepared))


def mixing_panel(run: Run, made: Prepared, groups: Colouring, anchor: Slots) -> MixingPanel:
    prepared = made.prepared
    view, by = run.settings.panels.mixing_view, run.settings.panels.mixing
    if view == "typed":
        return MixingPanel(run.stage(mix_table, run.settings.panels.matrix), "type")
    mixed = mixing(run, prepared, lambda: groups)
    if view == "distance":
        found = run.attempt(partial(distances, run, prepared))
        ties = None if isinstance(found, str) else run.stage(tie_of_arc, prepared)[found.edges]
        return MixingPanel(mixed, by.removeprefix(ATTRIBUTE), ties=ties, distances=found)
    colours: tuple[str, ...] = ()
    if by == GROUPS:
        colours = (*groups.colours, "grey")
    elif mixed.kind == "categories":
        colours = _type_colours(mixed, attribute_colouring(run, made, by, anchor))
    return MixingPanel(
        mixed,
        by.removeprefix(ATTRIBUTE),
        colours,
        _ties(run, prepared, mixed),
        shuffles(run, made) if view == "shuffle" and by != GROUPS else None,
        ranking(run, prepared) if view == "ranking" else (),
        _ties(run, prepared, mixed.negative) if mixed.negative else None,
    )


def _ties(run: Run, prepared: Network, mixed: Mixing) -> Ints:
    edges = mixed.ends.edges
    return run.stage(tie_of_arc, prepared)[edges] if prepared.directed else edges


def _weighed(run: Run, prepared: Network) -> Network:
    if run.settings.panels.mixing_weights:
        return prepared
    return run.stage(finish, prepared, Preparation(weights="ignore"))


def _question(run: Run, prepared: Network) -> tuple[Network, str, bool, str]:
    """The arguments of `mix_by`."""
    panels = run.settings.panels
    by, scalar = panels.mixing, panels.mixing == DEGREE or panels.scalar
    scalar = looks_scalar(column_named(prepared, by)) if scalar is None else scalar
    return _weighed(run, prepared), by, scalar, panels.pair


def tie_of_arc(network: Network) -> Ints:
    """Each edge's index in the undirected network; a nearby one's, if opposite ties cancel."""
    simple, n_nodes = network.undirected, network.n_nodes
    ends = network.source, network.target
    low, high = np.minimum(*ends), np.maximum(*ends)
    pairs: Ints = low * n_nodes + high
    return np.searchsorted((simple.source * n_nodes + simple.target)[:-1], pairs)


def mix_groups(network: Network, groups: Colouring) -> Mixing:
    types = (*groups.names, BACKGROUND) if (groups.labels < 0).any() else groups.names
    return mix_categories(network, types, groups.labels % len(types))


def _type_colours(mixing: Mixing, colouring: Colouring) -> tuple[str, ...]:
    of_key = dict(zip(colouring.keys, colouring.colours, strict=True))
    return tuple(of_key.get(f"{colouring.title}={text}", "grey") for text in mixing.types)


def _seconds(network: Network, by: str, repeats: int) -> float:
    return repeats * (
        5e-4 + 2e-7 * network.n_edges + (draw_seconds(network) if by == DEGREE else 0)
    )


def _shuffle(
    progress: Progress,
    network: Network,
    by: str,
    scalar: bool,
    pair: str,
    repeats: int,
    seed: int,
    origin: Origin,
) -> Shuffles | None:
    return shuffle_test(network, by, scalar, pair, repeats, seed, progress, origin)


def _rank(progress: Progress, network: Network) -> tuple[tuple[str, Mixing], ...]:
    return tuple(
        (by, explained(mixed, network, by, mixed.kind != "categories"))
        for by, mixed in ranked(network, progress)
    )
