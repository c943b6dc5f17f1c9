"""What stands in the tree's place: the tree, a method's evidence, or a test."""

from ..model.scene import Frame, Scene
from ..pipeline.description import DESCRIBE
from ..pipeline.scanning import SCAN, has_resolution
from ..pipeline.similar import SIMILAR
from ..pipeline.snapshot import Snapshot
from . import description, similar
from .evidence.plot import EvidencePlot
from .evidence.registry import EVIDENCE
from .group_weights import group_weights_scene
from .modularity import modularity_scene
from .prediction import holdout_scene
from .scan import SCAN_TITLE, scan_scene
from .time.panel import time_choices, time_scene
from .tree import dendrogram_scene
from .validation import chance_scene

TREE = "tree"


def panel_choices(snapshot: Snapshot) -> dict[str, str]:
    """Names and titles of the plots on offer, the default first."""
    choices = time_choices(snapshot) | {plot.name: plot.title for plot in _own_plots(snapshot)}
    if snapshot.cut.tree is not None:
        choices[TREE] = "Dendrogram"
    choices |= {"inside": "Groups against chance", DESCRIBE: description.TITLE}
    if snapshot.settings.panels.similar_to:
        choices[SIMILAR] = similar.TITLE
    if has_resolution(snapshot.settings.detection):
        choices[SCAN] = SCAN_TITLE
    return choices | {
        "chance": "Is this real?",
        "holdout": "Link prediction test",
    }


def panel_choice(snapshot: Snapshot) -> str:
    choices, wanted = panel_choices(snapshot), snapshot.settings.panels.evidence
    return wanted if wanted in choices else next(iter(choices))


def panel_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    chosen = panel_choice(snapshot)
    if chosen in time_choices(snapshot):
        return time_scene(snapshot, chosen, frame)
    if chosen == TREE and snapshot.cut.tree is not None:
        return dendrogram_scene(snapshot, snapshot.cut.tree, frame)
    if snapshot.scan is not None:
        resolution = dict(snapshot.settings.detection.method_options).get("resolution", 1)
        return scan_scene(snapshot.scan, float(resolution), frame)
    if snapshot.description is not None:
        return description.description_scene(snapshot, snapshot.description, frame)
    if snapshot.similar is not None:
        return similar.similar_scene(snapshot, snapshot.similar, frame)
    if snapshot.chance is not None:
        return chance_scene(snapshot.chance, frame)
    if snapshot.holdout is not None:
        return holdout_scene(snapshot.holdout, frame)
    for plot in _own_plots(snapshot):
        if plot.name == chosen:
            return plot.draw(snapshot.result, snapshot.appearance.groups, frame)
    return group_weights_scene(snapshot, frame)


def has_curve(snapshot: Snapshot) -> bool:
    """Whether the modularity curve, which carries the cut, stands beside the panel's plot."""
    follows_the_cut = (TREE, DESCRIBE, "inside", *(plot.name for plot in _own_plots(snapshot)[:1]))
    return snapshot.cut.tree is not None and panel_choice(snapshot) in follows_the_cut


def curve_scene(snapshot: Snapshot, frame: Frame) -> Scene:
    assert snapshot.cut.tree is not None
    return modularity_scene(snapshot, snapshot.cut.tree, frame, panel_choice(snapshot) != TREE)


def _own_plots(snapshot: Snapshot) -> tuple[EvidencePlot, ...]:
    has_evidence = snapshot.result.evidence is not None
    return EVIDENCE.get(snapshot.settings.detection.method, ()) if has_evidence else ()
