"""The same picture on another computer, or after a layout has been improved."""

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.errors import InputError
from ...algorithms.progress import Progress
from ..model.settings import Settings
from ..pipeline.analysis import Analysis
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import INTERACTIVE
from ..pipeline.run import TooSlow
from .schema import SavedLayout

_DIGITS = 5


def recorded_layout(
    settings: Settings, progress: Progress, pipeline: Pipeline | None = None
) -> SavedLayout | None:
    """Where the layout puts the nodes, before any is dragged and before the picture is turned.

    None if the settings give no picture, or if the layout waits for a slow method.
    """
    try:
        names, positions = _laid_out(
            settings.but(pins=(), rotate=0.0, flip=False), progress, pipeline
        )
    except (InputError, TooSlow):
        return None
    x, y = np.round(positions, _DIGITS).T.tolist()
    return SavedLayout(names=list(names), x=x, y=y)


def with_layout(settings: Settings, saved: SavedLayout, progress: Progress) -> Settings:
    """The settings as they are if they give the saved layout, and else with every node pinned."""
    now = recorded_layout(settings, progress)
    if now is None or (
        now.names == saved.names
        and np.allclose([now.x, now.y], [saved.x, saved.y], rtol=0, atol=10 ** (1 - _DIGITS))
    ):
        return settings
    pins = (*zip(saved.names, saved.x, saved.y, strict=True), *settings.style.pins)
    return settings.but(pins=tuple({pin[0]: pin for pin in pins}.values()))


def _laid_out(
    settings: Settings, progress: Progress, pipeline: Pipeline | None
) -> tuple[tuple[str, ...], Floats]:
    analysis = Analysis((pipeline or Pipeline(INTERACTIVE)).start(settings, progress))
    return analysis.summed.network.names, analysis.summed.positions()[0]
