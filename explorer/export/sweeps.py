"""The settings that an animation can run through, and their values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from ...algorithms.errors import InputError, look_up
from ...algorithms.options import Option
from ..model.links import overlay
from ..model.settings import Settings
from ..model.validation import FIELDS, OWNERS, declared_options
from ..pipeline.snapshot import Snapshot
from ..views.sampling import evenly

MOST_FRAMES = 120
_USUAL_FRAMES = 20


@dataclass(frozen=True)
class Sweep:
    name: str
    """As in a link: "groups", "min_weight" or "generator.z_out"."""
    title: str
    values: tuple[float, ...] = ()
    texts: Mapping[float, str] = field(default_factory=dict)
    """Words for those values that are not read as numbers."""

    def at(self, settings: Settings, value: float) -> Settings:
        start = settings.with_cut() if self.name == "groups" else settings
        # In eight digits, the seconds of a window from 1970 to 1973 would be read as a date.
        is_whole = float(value).is_integer() and value not in self.texts
        text = str(int(value)) if is_whole else repr(float(value))
        changed, problems = overlay(start, {self.name: text})
        if problems:
            raise InputError(problems[0])
        return changed

    def label(self, value: float) -> str:
        return f"{self.title}: {self.texts.get(value) or f'{value:,.6g}'}"


def sweeps(snapshot: Snapshot) -> dict[str, Sweep]:
    """Those that have values of their own for this picture, the likeliest first."""
    return {sweep.name: sweep for sweep in _offered(snapshot) if len(sweep.values) > 1}


def chosen_sweep(snapshot: Snapshot, name: str | None, values: Sequence[float] | None) -> Sweep:
    """With `values`, any setting that is a number can be swept."""
    offered = sweeps(snapshot)
    name = name or next(iter(offered))
    if values is None:
        if name not in offered:
            raise InputError(f'Give values for "{name}", or sweep one of: {", ".join(offered)}.')
        return offered[name]
    if not 2 <= len(values) <= MOST_FRAMES:
        raise InputError(f"An animation has from 2 to {MOST_FRAMES} values, not {len(values):,}.")
    if name == "step" and name not in offered:
        raise InputError("This method has no steps to go through.")
    known = {each: Sweep(each, each.replace("_", " ").capitalize()) for each in FIELDS}
    known |= {sweep.name: sweep for sweep in _options(snapshot.settings)} | offered
    return replace(look_up(known, name, "setting"), values=tuple(values))


def _offered(snapshot: Snapshot) -> Iterator[Sweep]:
    settings, result = snapshot.settings, snapshot.result
    steps = range(result.steps.n_steps + 1 if result.steps else 0)
    stepping = Sweep("step", "Step", _spread(steps, MOST_FRAMES // 2))
    if settings.detection.step is not None:
        yield stepping
    if snapshot.time is not None:
        windows = {window.start: window.label for window in snapshot.time.tracking.windows}
        yield Sweep("at", "Window", _spread(list(windows), MOST_FRAMES // 2), windows)
    if result.hierarchy is not None:
        yield Sweep("groups", "Groups", tuple(result.hierarchy.groups[:_USUAL_FRAMES].tolist()))
    yield stepping
    yield Sweep("min_weight", "Minimum weight", _spread(snapshot.networks.weights, _USUAL_FRAMES))
    yield from _options(settings)
    if settings.source.rewire is not None:
        yield Sweep("rewire", "Degree correlation", tuple(each / 10 for each in range(-5, 6)))
    yield Sweep("rotate", "Degrees turned", tuple(range(0, 360, 15)))


def _options(settings: Settings) -> Iterator[Sweep]:
    for owner in OWNERS:
        declared = declared_options(settings, owner)
        now = {each.name: each.default for each in declared} | dict(
            settings.get(f"{owner}_options")
        )
        for option in declared:
            matters = option.when is None or now[option.when[0]] in option.when[1]
            if matters and type(option.default) in (int, float):
                yield Sweep(f"{owner}.{option.name}", option.title, _along(option))


def _along(option: Option) -> tuple[float, ...]:
    """Round values along an option's slider, if that has two ends."""
    low, high = option.slider or (option.low, option.high)
    if not np.isfinite([low, high]).all():
        return ()
    spaced = (np.geomspace if option.log and low > 0 else np.linspace)(low, high, 11)
    values = np.rint(spaced) if isinstance(option.default, int) else [f"{x:.3g}" for x in spaced]
    return tuple(np.unique(np.clip(np.array(values, dtype=float), low, high)).tolist())


def _spread(values: ArrayLike, most: int) -> tuple[float, ...]:
    return tuple(evenly(np.asarray(values), most).tolist())
