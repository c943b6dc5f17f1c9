"""Background work that reports progress, can be cancelled, and of which the latest wins."""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from threading import Event, Lock, Thread
from typing import Any

from ...algorithms.errors import InputError
from ...algorithms.progress import Cancelled, Progress
from .loop import Loop

_QUIET = 0.2
"""Seconds before a job shows as busy, and between its reports."""
_STILL = 1.0
"""Seconds between redraws while no job has anything new to report."""
_log = logging.getLogger("coterie")


class _Stop(Event):
    """A job's stop flag. Its work asks for it often, so this is where the work can be held up."""

    def __init__(self) -> None:
        super().__init__()
        self.hold: Callable[[], object] = lambda: None

    def is_set(self) -> bool:
        self.hold()
        return super().is_set()


@dataclass(eq=False)
class Job:
    work: Callable[[Progress], Any]
    on_done: Callable[[Any], object]
    on_error: Callable[[str], object]
    on_partial: Callable[[Any], object] | None
    stop: _Stop = field(default_factory=_Stop)
    started: float = field(default_factory=time.monotonic)
    fraction: float = 0.0
    message: str = ""
    spent: float = 0.0
    """Processor seconds, where they are rationed."""
    finished: bool = False
    refusal: str = ""

    @property
    def age(self) -> float:
        return time.monotonic() - self.started

    @property
    def over(self) -> bool:
        return self.finished or Event.is_set(self.stop)

    def refuse(self, reason: str) -> None:
        """Stop the work, and report that as its error."""
        self.refusal = reason
        self.stop.set()


class Jobs:
    """One page's jobs. Each name is a lane in which one job runs at a time.

    Every method and callback runs on the page's thread; only `work` runs elsewhere.
    """

    def __init__(self, loop: Loop, act: Callable[[Callable[[], object]], None]) -> None:
        """`act` runs each callback and then redraws the page."""
        self._loop, self._act = loop, act
        self._current: dict[str, Job] = {}
        self._waiting: dict[str, Job | None] = {}
        """A lane is listed while it has a thread, with the job that the thread takes next."""
        self._lock = Lock()
        self._reported: tuple[float, object] = (0.0, None)
        self.pace: Callable[[Job], object] = lambda job: None
        """Called on a job's threads whenever it checks for cancelling. It may make them wait."""

    @property
    def count(self) -> int:
        return len(self._current)

    @property
    def lanes(self) -> list[str]:
        """Those that have a job."""
        return list(self._current)

    def start(
        self,
        lane: str,
        work: Callable[[Progress], Any],
        on_done: Callable[[Any], object],
        on_error: Callable[[str], object],
        on_partial: Callable[[Any], object] | None = None,
    ) -> None:
        self.cancel(lane)
        job = self._current[lane] = Job(work, on_done, on_error, on_partial)
        with self._lock:
            if lane not in self._waiting:
                self._start_thread(lane)
            self._waiting[lane] = job
        self._loop.call(partial(self._tick, job), _QUIET)

    def cancel(self, lane: str) -> None:
        if job := self._current.pop(lane, None):
            job.stop.set()

    def cancel_all(self) -> None:
        for lane in list(self._current):
            self.cancel(lane)

    def running(self, lane: str) -> Job | None:
        return self._current.get(lane)

    def busy(self, lane: str) -> Job | None:
        """The lane's job, if it has run long enough to be worth showing."""
        job = self._current.get(lane)
        return job if job is not None and job.age >= 0.9 * _QUIET else None

    def _tick(self, job: Job) -> None:
        if job in self._current.values() and not job.finished:
            # A redraw is paid for on the one thread that serves every page.
            now, (then, last) = time.monotonic(), self._reported
            news = [(each.started, each.fraction, each.message) for each in self._current.values()]
            if job.age < 2 * _QUIET or now - then >= (_STILL if news == last else 0.9 * _QUIET):
                self._reported = (now, news)
                self._act(lambda: None)
            self._loop.call(partial(self._tick, job), _QUIET)

    def _start_thread(self, lane: str) -> None:
        Thread(target=self._take, args=(lane,), name=f"coterie {lane}", daemon=True).start()

    def _take(self, lane: str) -> None:
        """A thread runs one job: `pace` may lower its priority, and its children's, for good."""
        with self._lock:
            job, self._waiting[lane] = self._waiting[lane], None
        if job is not None:
            self._run(lane, job)
        with self._lock:
            if self._waiting[lane] is None:
                del self._waiting[lane]
                return
        self._loop.call(partial(self._start_thread, lane))

    def _run(self, lane: str, job: Job) -> None:
        def report(fraction: float, message: str) -> None:
            job.fraction, job.message = fraction, message or job.message

        def publish(callback: Callable[[Any], object], value: object, last: bool = True) -> None:
            self._loop.call(partial(self._deliver, lane, job, partial(callback, value), last))

        early = job.on_partial and partial(publish, job.on_partial, last=False)
        job.stop.hold = lambda: self.pace(job)
        try:
            publish(job.on_done, job.work(Progress(report, early, job.stop)))
        except Cancelled:
            if job.refusal:
                publish(job.on_error, job.refusal)
        except Exception as error:
            publish(job.on_error, explain(error))
        finally:
            # The cycle would keep the job's data alive until the next full collection.
            job.finished, job.stop.hold = True, lambda: None

    def _deliver(self, lane: str, job: Job, callback: Callable[[], object], last: bool) -> None:
        # Checked here, on the page's thread, so that a stale result is never drawn.
        if self._current.get(lane) is job:
            if last:
                del self._current[lane]
            self._act(callback)


def explain(error: Exception) -> str:
    """What to tell the user. Anything but bad input is our fault, and is logged as well."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this. Try a smaller network or the leiden method."
    _log.error("Unexpected failure", exc_info=error)
    return f"Something went wrong in Coterie ({type(error).__name__}). The last view is kept."
