"""Running trials, on this computer's cores or on a cluster, with the same code."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from queue import Empty, SimpleQueue
from threading import Event

from ....algorithms.progress import SILENT, Progress, thread_count
from .cluster import Workers, cluster
from .scores import Scores
from .trial import Trial, run_trial

_PAUSE = 0.1


def run_trials(
    trials: Sequence[Trial],
    record: Callable[[Trial, Scores], object],
    progress: Progress = SILENT,
    scheduler: str | None = None,
) -> None:
    """Start the trials in order, and `record` each on this thread as it finishes."""
    if not trials:
        return
    finished: SimpleQueue[tuple[Trial, Callable[[], Scores]]] = SimpleQueue()

    def enqueue(trial: Trial, answer: Callable[[], Scores]) -> None:
        finished.put((trial, answer))

    with _threads(progress) if scheduler is None else cluster(scheduler) as workers:
        for trial in trials:
            progress.check()
            workers.start(trial, partial(enqueue, trial))
        done = 0
        while done < len(trials):
            progress.report(done / len(trials), "Running")
            try:
                trial, answer = finished.get(timeout=_PAUSE)
            except Empty:
                workers.watch()
                continue
            record(trial, answer())
            done += 1


class _Either(Event):
    """Set when it or the job's flag is. Asking the job's is also how a class's work takes turns."""

    def __init__(self, other: Event) -> None:
        super().__init__()
        self._other = other

    def is_set(self) -> bool:
        return super().is_set() or self._other.is_set()


@contextmanager
def _threads(progress: Progress) -> Iterator[Workers]:
    """The kernels release the interpreter lock, so threads use every core."""
    pool, shared = (
        ThreadPoolExecutor(thread_count(), "coterie trial"),
        Progress(stop=_Either(progress.stop)),
    )

    def start(trial: Trial, finish: Callable[[Callable[[], Scores]], object]) -> None:
        pool.submit(run_trial, trial, shared).add_done_callback(lambda done: finish(done.result))

    try:
        yield Workers(start)
    finally:
        shared.stop.set()
        pool.shutdown(cancel_futures=True)
