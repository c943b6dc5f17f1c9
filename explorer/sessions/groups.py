"""The groups that a session showed, and what to do if the method no longer finds them."""

from dataclasses import replace

import numpy as np

from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.progress import Progress
from ..model.settings import Settings
from ..pipeline.analysis import Analysis
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import INTERACTIVE
from ..pipeline.run import TooSlow
from .schema import SavedGroups

SAVED = "saved group"


def found_groups(
    settings: Settings, progress: Progress, pipeline: Pipeline | None = None
) -> Partition | None:
    """None if the settings give no groups, or if the method is slow and has not been run."""
    try:
        run = (pipeline or Pipeline(INTERACTIVE)).start(settings, progress)
        return Analysis(run).cut.partition
    except (InputError, TooSlow):
        return None


def groups_record(partition: Partition) -> SavedGroups:
    return SavedGroups(names=list(partition.network.names), group=(partition.labels + 1).tolist())


def with_groups(
    settings: Settings, copy: Network, saved: SavedGroups, progress: Progress
) -> Settings:
    """The settings as they are if they give the saved groups, else with those as an attribute."""
    now = found_groups(settings, progress)
    if now is None or groups_record(now) == saved:
        return settings
    group = dict(zip(saved.names, saved.group, strict=True))
    column = np.array([group.get(name, np.nan) for name in copy.names], dtype=np.float64)
    network = copy if settings.source.data is None else settings.source.data
    note = f'The method now finds other groups; those that were saved are the attribute "{SAVED}".'
    attributes = {**network.attributes, SAVED: column}
    return settings.but(data=replace(network, attributes=attributes, notes=(note, *network.notes)))
