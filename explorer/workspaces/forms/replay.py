"""Replaying how a structure grew, split by split."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from ....algorithms.forms import Fit, Structure
from ....algorithms.phrases import listed, shortened
from ...app.app import App
from ...render.elements import Element
from ...ui.playback import playback_bar

_PAUSE = 0.9
_NAMED = 3


class Replay:
    def __init__(self, app: App) -> None:
        self._app = app
        self.step: int | None = None
        """None is the finished structure, however many splits it took."""
        self._last = 0
        self._playing: object | None = None

    def element(self, fit: Fit | None, names: Sequence[str]) -> Element:
        self._last = len(fit.history) - 1 if fit else 0
        sentence = narration(fit, self._at, names) if fit else ""
        return playback_bar(
            self._at,
            self._last,
            self._playing is not None,
            lambda step, final: self._go(step),
            self._nudge,
            self._toggle,
            sentence,
        )

    def keys(self) -> Mapping[str, Callable[[], object]]:
        moves = {"ArrowLeft": partial(self._nudge, -1), "ArrowRight": partial(self._nudge, 1)}
        return {**moves, " ": self._toggle}

    def rest(self, step: int | None = None) -> None:
        self.step, self._playing = step, None

    @property
    def _at(self) -> int:
        return self._last if self.step is None else min(self.step, self._last)

    def _go(self, step: int) -> None:
        self.rest(max(step, 0) if step < self._last else None)

    def _nudge(self, by: int) -> None:
        self._go(self._at + by)

    def _toggle(self) -> None:
        if self._playing or not self._last:
            self._playing = None
        else:
            self._play(0 if self._at == self._last else self._at + 1)

    def _play(self, step: int) -> None:
        self._go(step)
        if self.step is not None:
            self._playing = turn = object()
            self._app.loop.call(partial(self._app.act, partial(self._advance, turn)), _PAUSE)

    def _advance(self, turn: object) -> None:
        if turn is self._playing:
            self._play(self._at + 1)


def narration(fit: Fit, step: int, names: Sequence[str]) -> str:
    """What happened at a step of the growth."""
    last = len(fit.history) - 1
    if not last:
        return "No split improves on one cluster of everything."
    if not step:
        return f"All {len(names)} entities start in one cluster."
    change = _split(fit.history[step - 1], fit.history[step], names)
    return f"{change} No further split raises the score." if step == last else change


def _split(before: Structure, after: Structure, names: Sequence[str]) -> str:
    """Entities also move after a split, so it is taken to be the cluster that parted most."""
    shared = np.zeros((before.size, max(after.size, 2)), dtype=np.int64)
    np.add.at(shared, (before.cluster, after.cluster), 1)
    parent = int(np.sort(shared)[:, -2].argmax())
    halves = np.argsort(-shared[parent], kind="stable")[:2]
    if not shared[parent, halves[1]]:
        return "The clusters are rearranged."
    larger, smaller = (
        _first_names(
            [names[each] for each in before.members[parent] if after.cluster[each] == half]
        )
        for half in halves
    )
    alone = np.count_nonzero(shared) == before.occupied.sum() + 1
    return f"{'A' if alone else 'Among other changes, a'} split parts {smaller} from {larger}."


def _first_names(names: Sequence[str]) -> str:
    shown = [shortened(name, 16) for name in names]
    if len(shown) > _NAMED:
        shown[_NAMED - 1 :] = [f"{len(names) - _NAMED + 1} others"]
    return listed(shown)
