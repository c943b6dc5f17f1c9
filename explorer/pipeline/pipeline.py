"""One snapshot after another, as the settings change."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from threading import Thread
from typing import Any

from ...algorithms.errors import InputError
from ...algorithms.kernels import interpreting
from ...algorithms.progress import SILENT, Progress, thread_count
from ...algorithms.result import Result
from ..model.settings import DEFAULT, GROUPS, Settings
from .analysis import Analysis
from .cache import SHARED, Cache
from .checks import STABILITIES
from .detection import check_method, detected, method_options
from .placement import free_placement
from .policy import CARRY_ON, Policy
from .run import Run, TooSlow
from .slots import anchor_slots
from .snapshot import Snapshot, snapshot_of
from .source import Networks
from .windows import results

_LAID_OUT_ASIDE = range(1000, 20_000)
"""In nodes and edges."""


class Pipeline:
    """Turns settings into snapshots, redoing only the stages whose inputs have changed."""

    def __init__(self, policy: Policy = CARRY_ON, cache: Cache = SHARED) -> None:
        self._policy, self._cache = policy, cache
        self._held: dict[Hashable, Any] = {}
        self._approved: tuple[Hashable, ...] = ()
        self._detecting: Settings | None = None
        self._stop = SILENT.stop
        """While the method runs: the settings that it works toward, and its job's stop flag."""

    @property
    def stages(self) -> Mapping[Hashable, Any]:
        """The answers that the last snapshot was made from."""
        return self._held

    def approve(self, key: Hashable) -> None:
        self._approved = (*self._approved[-7:], key)

    def redirect(self, settings: Settings) -> bool:
        """Have a running method go on toward these settings, if they would only start it again."""
        running = self._detecting
        if (
            running is None
            or self._stop.wait(0)  # Asking `is_set` may hold up the thread that asks.
            or _up_to_the_method(running) != _up_to_the_method(settings)
        ):
            return False
        self._detecting = settings
        return True

    def start(self, settings: Settings, progress: Progress = SILENT) -> Run:
        """A run of one's own, for stages beyond the snapshot."""
        return Run(settings, progress, self._policy, self._cache, self._held, self._approved)

    def run(self, settings: Settings, progress: Progress = SILENT) -> Snapshot:
        """The snapshot. A method's unfinished results reach `progress` as snapshots too."""
        with interpreting(settings == DEFAULT):
            return self._run(settings, progress)

    def _run(self, settings: Settings, progress: Progress) -> Snapshot:
        run = self.start(settings, replace(progress, on_partial=None))
        before = Analysis(run)
        check_method(run, before.networks.prepared)
        # These come before the method, so that its unfinished results can be drawn at once.
        self._lay_out(run, before.summed.networks)
        anchor_slots(run, before.summed.networks)

        def show_early(result: object) -> None:
            if isinstance(result, Result):
                early = self.start(_quick(self._detecting or settings), progress.quiet())
                early.held = run.used | run.held
                with suppress(InputError, TooSlow):
                    snapshot = snapshot_of(Analysis(early, result))
                    progress.partial(lambda: replace(snapshot, unfinished=True))

        watched = replace(progress, on_partial=progress.on_partial and show_early)
        self._detecting, self._stop = settings, progress.stop
        try:
            result = None
            if before.windows is None:
                result = detected(replace(run, progress=watched), before.network)
            else:
                results(run, before.windows.slices, settings.time.coupling)
        finally:
            latest, self._detecting = self._detecting or settings, None
        progress.report(0, "Drawing")
        snapshot = snapshot_of(
            Analysis(replace(run, settings=latest, notes=[], overlooked=[]), result, is_own=True)
        )
        self._held = run.used
        return snapshot

    def _lay_out(self, run: Run, networks: Networks) -> None:
        """A layout that is soon done is made beside the method. The cache hands it over."""
        size = max(each.n_nodes + each.n_edges for each in (networks.anchor, networks.prepared))
        if size not in _LAID_OUT_ASIDE or thread_count() == 1:
            free_placement(run, networks)
            return

        def lay_out() -> None:
            # Whoever reads the layout meets the same failure, and reports it.
            with suppress(Exception):
                free_placement(self.start(run.settings, run.progress.quiet()), networks)

        Thread(target=lay_out, name="coterie layout", daemon=True).start()


def _up_to_the_method(settings: Settings) -> object:
    """All that the stages up to the method's read."""
    try:
        method, options = method_options(settings.detection)
    except InputError:
        return object()
    before = settings.source, settings.preparation, settings.style.layout
    time = settings.time.span, settings.time.stride, settings.time.coupling
    return before, time, method.name, options, settings.detection.seed


def _quick(settings: Settings) -> Settings:
    """The settings without the slow extras, which can wait for the finished result."""
    colour = GROUPS if settings.style.colour in STABILITIES else settings.style.colour
    return settings.but(evidence="", predictor="", step=None, colour=colour)
