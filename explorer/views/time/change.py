"""Who moved between two periods."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Array, Ints
from ....algorithms.phrases import count
from ....algorithms.temporal.change import Change
from ...model.colours import Colouring
from ...model.scene import Frame, Scene
from ...pipeline.snapshot import Snapshot
from ..alluvial import alluvial_scene
from .streams import REUSED_COLOURS

MOVES_TITLE = "Who moved"
NO_PERIODS = "Choose two periods to compare, on the timeline."
_MOVES_HELP = (
    "Each column is one period, and each block one of its groups. Only the nodes of both periods "
    "are drawn, and a ribbon carries those that two groups share. Click a block or a ribbon to "
    "select its nodes."
)


def moves_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    change, groups = snapshot.change, snapshot.change_groups
    if not isinstance(change, Change) or groups is None:
        return Scene.saying(MOVES_TITLE, str(change or NO_PERIODS))
    if not (in_both := len(change.paths)):
        return Scene.saying(MOVES_TITLE, "No node has a group in both periods.")
    among = np.isin(np.arange(change.network.n_nodes), change.paths[:, 0])
    sides = [_side(ids, groups) for ids in change.paths[:, 1:].T]
    scene = alluvial_scene([change.before.label, change.after.label], sides, frame, among)
    sentences = change.sentence + (f" {REUSED_COLOURS}" if groups.reuses_colours else "")
    return replace(
        scene,
        title=MOVES_TITLE,
        headline=f"{len(change.moved):,} of {count(in_both, 'node')} moved",
        help=f"{sentences} {_MOVES_HELP}",
        caption=f"The groups of {change.before.label} and of {change.after.label}, among the "
        f"nodes of both, with ribbons of the nodes that two groups share. {sentences}",
    )


def moves_table(change: Change, groups: Colouring) -> dict[str, Array]:
    """A row for each node that moved."""
    nodes, before, after = change.paths[np.isin(change.paths[:, 0], change.moved)].T
    names = np.array([*groups.names, "Background"], dtype=object)
    node_names = np.array(change.network.names, dtype=object)
    return {"node": node_names[nodes], "from": names[before], "to": names[after]}


def _side(ids: Ints, groups: Colouring) -> Colouring:
    used = np.unique(ids[ids >= 0]).tolist()
    labels = np.where(ids < 0, -1, np.searchsorted(used, ids))
    names, colours = (tuple(each[at] for at in used) for each in (groups.names, groups.colours))
    return Colouring(labels, names, colours)
