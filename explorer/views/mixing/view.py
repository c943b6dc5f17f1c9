"""The mixing panel's choice of plot."""

from ...model.scene import Frame, Scene
from ...pipeline.snapshot import Snapshot
from .adjacency import adjacency_scene
from .change import mixing_change_scene
from .distance import distance_scene
from .heatmap import heatmap_scene
from .ranking import ranking_scene
from .scatter import neighbours_scene, scatter_scene
from .shuffles import shuffles_scene
from .signed import signed_scene


def mixing_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    panel, panels, network = snapshot.mixing, snapshot.settings.panels, snapshot.network
    mixing, view = panel.mixing, panels.mixing_view
    if view == "change":
        return mixing_change_scene(snapshot, frame)
    if view == "adjacency":
        return adjacency_scene(snapshot, frame)
    if isinstance(panel.distances, str):
        return Scene.saying("Mixing", panel.distances)
    if panel.distances is not None and panel.ties is not None:
        return distance_scene(panel.distances, network, panel.ties)
    if view == "ranking":
        return ranking_scene(panel, frame)
    if mixing.negative is not None and (
        view == "matrix" or (mixing.values is None and view != "shuffle")
    ):
        return signed_scene(panel, mixing.negative, network, panels.cells, frame)
    if len(mixing.ends.edges) == 0:
        return Scene.saying("Mixing", mixing.notes[-1])
    if view == "shuffle":
        return shuffles_scene(panel, frame)
    if view == "scatter" and mixing.values is not None and panel.ties is not None:
        return scatter_scene(panel, network, mixing.values, panel.ties)
    if view == "neighbours" and mixing.values is not None:
        return neighbours_scene(panel, network, mixing.values)
    return heatmap_scene(panel, network, panels.cells, frame)
