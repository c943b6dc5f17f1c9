"""From the prepared network to a method's result and its cut."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.errors import InputError
from ...algorithms.hierarchy import Hierarchy
from ...algorithms.method import Method
from ...algorithms.network import Network
from ...algorithms.options import resolve
from ...algorithms.partition import Partition
from ...algorithms.plugins import check_result
from ...algorithms.progress import Progress
from ...algorithms.registry import method_named
from ...algorithms.result import Result, find_level
from ...algorithms.steps import Steps
from ...layouts.dendrogram import Dendrogram
from ..model.settings import Detection, Pairs, pairs
from .run import Run


@dataclass(frozen=True, eq=False)
class Cut:
    partition: Partition
    level: int = 0
    tree: Dendrogram | None = None


def method_options(
    detection: Detection, own: Mapping[str, Method] | None = None
) -> tuple[Method, Pairs]:
    """The method and all its options, among them the number of groups if it has no tree."""
    method = (own or {}).get(detection.method) or method_named(detection.method)
    given = dict(detection.method_options)
    if not method.tree and detection.threshold is not None:
        raise InputError(f"{method.title} has no tree, so it cannot be cut at a threshold.")
    if not method.tree and detection.groups is not None:
        if method.count_option is None:
            raise InputError(
                f"{method.title} chooses the number of groups itself; change its options instead."
            )
        given[method.count_option] = detection.groups
    return method, pairs(resolve(method.options, given, method.name))


def check_method(run: Run, network: Network) -> None:
    """Raise at once whatever error the method would raise for this network."""
    method, options = method_options(run.settings.detection, run.methods)
    if not run.knows(_detect, network, method, options, run.settings.detection.seed):
        method.estimate(network, dict(options))


def detected(run: Run, network: Network) -> Result:
    method, options = method_options(run.settings.detection, run.methods)
    return run.long_stage(
        method.title,
        lambda: method.estimate(network, dict(options)),
        _detect,
        network,
        method,
        options,
        run.settings.detection.seed,
    )


def _detect(
    progress: Progress, network: Network, method: Method, options: Pairs, seed: int
) -> Result:
    return check_result(method, network, method.run(network, dict(options), seed, progress))


def cut(run: Run, result: Result) -> Cut:
    detection, hierarchy = run.settings.detection, result.hierarchy
    if hierarchy is None:
        return Cut(result.partition)
    notes: tuple[str, ...] = ()
    if detection.step is not None and result.steps is not None:
        level = level_after(hierarchy, result.steps, result.steps.done(detection.step))
    elif detection.groups is None and detection.threshold is None:
        level = own_level(result, hierarchy)
    else:
        level, notes = find_level(hierarchy, detection.groups, detection.threshold)
        run.notes.extend(notes)
    return Cut(run.stage(Hierarchy.partition, hierarchy, level, notes), level)


def with_dendrogram(run: Run, chosen: Cut, result: Result) -> Cut:
    tree = result.hierarchy
    return chosen if tree is None else replace(chosen, tree=run.stage(_laid_out, tree))


def own_level(result: Result, hierarchy: Hierarchy) -> int:
    """The level of the partition that the method itself chose."""
    level = int(np.searchsorted(hierarchy.groups, result.partition.groups))
    return min(level, hierarchy.n_levels - 1)


def _laid_out(hierarchy: Hierarchy) -> Dendrogram:
    return Dendrogram.of(hierarchy)


def level_after(hierarchy: Hierarchy, steps: Steps, done: int) -> int:
    """The level reached once this many links have been removed, or added."""
    if steps.edges is not None:
        return int(np.searchsorted(hierarchy.heights, done, side="right")) - 1
    return hierarchy.level_with(max(len(hierarchy.order) - done, 1))[0]
