"""Following groups through time, and comparing two periods."""

from collections.abc import Mapping
from typing import Any

from ...algorithms.attributes import number_text
from ...algorithms.method import Method
from ..model.settings import AUTO, FASTEST_METHOD, GROUPS
from ..pipeline.analysis import Analysis
from .arguments import Weights, analyse
from .loading import load
from .time_results import PeriodChange, Tracked, change_by, tracked_by


def track(
    network: object,
    method: str | Method = FASTEST_METHOD,
    *,
    time: str | int | None = None,
    window: float | str = AUTO,
    step: float | str | None = None,
    coupling: float = 0.0,
    by: str = GROUPS,
    named: bool = False,
    weights: Weights = "use",
    groups: int | None = None,
    threshold: float | None = None,
    seed: int = 0,
    **options: object,
) -> Tracked:
    """Cut a dated network into windows, and follow its groups through them.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    method
        A name from `coterie list`, or a `Method` of your own.
    time
        The column that dates each edge; by default the one that `load` finds.
    window
        A window's length: a number on the scale of the times or, for dates, a span such as "12h",
        "1d", "2w", "1mo" or "1y". By default one that suits the network is chosen.
    step
        From one window's start to the next; by default the window's length. Windows start at the
        first time, or at the start of `during`.
    coupling
        Above 0, all windows are analysed together, and this weight ties each node to itself in
        the next window. Start from the weight of a typical edge. It needs Leiden.
    by
        What each window's r is measured by: "groups", "degree" or an attribute.
    named
        Whether to name the groups as `describe` does.
    weights
        "use" the weights, or "ignore" them.
    groups, threshold
        Where to cut each window's tree, as in `detect`.
    seed
        Fixes every random choice.
    **options
        The method's options, such as resolution=2, and any step of `prepare`.

    Returns
    -------
    Tracked
        Its `windows`, its `events`, and a `table()` of node, window and group.

    Raises
    ------
    InputError
        If the edges have no times, the period is empty, or there would be over 5,000 windows.

    Examples
    --------
    >>> import coterie
    >>> tracked = coterie.track(coterie.generate("drifting"), window=1, coupling=1)
    >>> [(event.kind, event.start) for event in tracked.events]
    [('merge', 4), ('split', 8)]
    """
    lengths = {"span": _text(window) or AUTO, "stride": _text(step), "coupling": coupling}
    how = {"weights": weights, "groups": groups, "threshold": threshold, "seed": seed}
    chosen = {"mixing": by, "named": named, **lengths, **how}
    return tracked_by(_analysis(network, time, options, method, chosen))


def compare_periods(
    network: object,
    before: str,
    after: str,
    method: str | Method = FASTEST_METHOD,
    *,
    time: str | int | None = None,
    by: str = GROUPS,
    coupling: float = 0.0,
    weights: Weights = "use",
    groups: int | None = None,
    seed: int = 0,
    **options: object,
) -> PeriodChange:
    """Find who changed group between two periods, and how the mixing changed.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    before, after
        Each is "FROM..TO", which holds the edges with FROM ≤ time < TO. An end may be left out.
    method
        A name from `coterie list`, or a `Method` of your own.
    time
        The column that dates each edge; by default the one that `load` finds.
    by
        What the mixing is measured by: "groups", "degree" or an attribute.
    coupling
        As in `track`. Above 0, a node moves only if its ties outweigh this.
    weights
        "use" the weights, or "ignore" them.
    groups
        How many groups each period's tree is cut into.
    seed
        Fixes every random choice.
    **options
        The method's options, such as resolution=2, and any step of `prepare`.

    Returns
    -------
    PeriodChange
        Who `moved`, `stayed`, `left` and `joined`; each period's `mixing`, and their `difference`.

    Raises
    ------
    InputError
        If the edges have no times, or a period has no edge.

    Examples
    --------
    >>> import coterie
    >>> network = coterie.generate("drifting", drift=0)
    >>> len(coterie.compare_periods(network, "1..4", "4..8").moved)
    32
    """
    how = {"coupling": coupling, "weights": weights, "groups": groups, "seed": seed}
    chosen = {"periods": (before, after), "mixing": by, **how}
    return change_by(_analysis(network, time, options, method, chosen))


def _analysis(
    network: object,
    time: str | int | None,
    options: Mapping[str, object],
    method: str | Method,
    settings: Mapping[str, Any],
) -> Analysis:
    dated = network if time is None else load(network, time=time)
    return analyse(dated, options, method, **settings)


def _text(length: float | str | None) -> str | None:
    return length if isinstance(length, str | None) else number_text(float(length))
