"""The assortativity against that of shuffled copies."""

from ...model.scene import Frame, Scene
from ...pipeline.mixing import MixingPanel
from ..histogram import histogram


def shuffles_scene(panel: MixingPanel, frame: Frame) -> Scene:
    shuffles = panel.shuffles
    if panel.mixing.r is None:
        return Scene.saying("Mixing", panel.mixing.notes[-1])
    if shuffles is None:
        return Scene.saying(
            "Mixing",
            "Groups are chosen to mix well, so they always beat a shuffle. Mix by an attribute or "
            "by degree, or try “Is this real?” above.",
        )
    if shuffles.p_value is None:
        return Scene.saying("Mixing", f"{shuffles}. {shuffles.null_model}")
    return Scene(
        "Mixing",
        *histogram(shuffles.null, shuffles.observed, "r", "Shuffles", frame, str(panel.mixing)),
        str(shuffles),
        f"r on {len(shuffles.null)} copies, and on the real network. {shuffles.null_model} "
        "p is the chance of an r so far from the shuffles' mean.",
        caption=f"Bars count {len(shuffles.null)} shuffled copies; the line is the real network.",
    )
