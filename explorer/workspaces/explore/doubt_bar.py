"""Doubts about the reading, above the cards until they are corrected or put away."""

from functools import partial

from ....algorithms.doubts import Correction
from ....algorithms.progress import Progress
from ...app.app import READING, App
from ...model.openings import opening_data
from ...model.settings import Settings
from ...pipeline.reading import Files, files_of
from ...pipeline.snapshot import Snapshot
from ...render.elements import Element
from ...ui.controls import button
from ...ui.doubts import doubt_box

_MOST_SHOWN = 2


class DoubtBar:
    def __init__(self, app: App) -> None:
        self._app = app
        self._put_away: set[tuple[str, str]] = set()

    def elements(self, snapshot: Snapshot) -> list[Element]:
        data, title = snapshot.settings.source.data, snapshot.network.title
        files = None if data is None else files_of(data)
        doubts = [x for x in snapshot.network.doubts if (title, x) not in self._put_away]
        return [
            doubt_box(
                doubt,
                doubt.corrections if files else (),
                partial(self._correct, files),
                button("Put away", partial(self._put_away.add, (title, doubt)), "close", "bare"),
                key=f"doubt {position}",
            )
            for position, doubt in enumerate(doubts[:_MOST_SHOWN])
        ]

    def _correct(self, files: Files | None, correction: Correction) -> None:
        if files is not None:
            work = partial(_reopened, files.corrected(correction.options))
            self._app.jobs.start(READING, work, self._app.open, self._app.fail)


def _reopened(files: Files, progress: Progress) -> Settings:
    return opening_data(files.joined(files.read_as_job(progress).network), progress)
