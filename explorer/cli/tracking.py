"""The command that follows groups through time."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from ...algorithms.phrases import count, decimal, listed, shortened
from ...datasets.writers.atomic import write_atomically
from ..api.time_results import PeriodChange, Tracked, change_by, tracked_by
from ..model.settings import AUTO, FASTEST_METHOD, GROUPS
from ..model.validation import checked
from ..sessions.files import session_bytes
from .analysing import analysing
from .flags import Json, MethodFlags, NetworkFlags, periods_of
from .output import aligned, answer
from .rows import check_table_path, write_table

_WINDOW = "A window's length: a number or, for dates, 12h, 1d, 2w, 1mo, 1y and so on."
_COUPLING = "Analyse all windows together, tying each node to itself in the next with this weight."
_PERIOD = "A period FROM..TO, or a time in a window, to compare with --{}."
_OUT = "Write a row for each node of each window to this .csv or .xlsx file."
_MOST_LISTED = 60


@dataclass(frozen=True)
class TrackFlags(MethodFlags):
    method: Annotated[str, Option(help="One of those in `coterie list`.")] = FASTEST_METHOD


def track(
    flags: NetworkFlags,
    how: TrackFlags,
    window: Annotated[str, Option(help=_WINDOW)] = AUTO,
    step: Annotated[str, Option(help="From one window's start to the next.")] = "",
    coupling: Annotated[float, Option(help=_COUPLING)] = 0.0,
    by: Annotated[str, Option(help="Measure r by groups, degree or an attribute.")] = GROUPS,
    before: Annotated[str, Option(help=_PERIOD.format("after"))] = "",
    after: Annotated[str, Option(help=_PERIOD.format("before"))] = "",
    named: Annotated[bool, Option("--named", help="Name the groups as `describe` does.")] = False,
    out: Annotated[Path | None, Option(help=_OUT)] = None,
    save_session: Annotated[
        Path | None, Option(help="Also write a session file, which `coterie FILE` reopens.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Follow the groups of a dated network through time, and compare two periods."""
    check_table_path(out)
    time = {"span": window or AUTO, "stride": step, "coupling": checked("coupling", coupling)}
    periods = periods_of(before, after)
    with analysing(flags, how, mixing=by, named=named, periods=periods, **time) as analysis:
        tracked, followed = tracked_by(analysis), analysis.tracking
        change = change_by(analysis) if periods else None
        if out is not None:
            write_table(out, "groups", tracked.table())
        if save_session is not None:
            session = session_bytes(analysis.run.settings, partition=analysis.cut.partition)
            write_atomically(save_session, session)
    values = {
        "window": tracked.window,
        "step": tracked.step,
        "windows": [
            {name: value for name, value in vars(each).items() if name != "partition"}
            for each in tracked.windows
        ],
        "events": [asdict(each) for each in tracked.events],
        "names": tracked.names,
        "change": change and _change_values(change),
        "notes": analysis.notes,
    }
    lines = _lines(tracked, [each.label for each in followed.windows], by)
    answer(as_json, values, [*lines, *(_change_lines(change) if change else ())])


def _change_values(change: PeriodChange) -> dict[str, Any]:
    kept = ("moved", "stayed", "left", "joined", "ari", "types", "difference")
    mixing = {"r": [x.r for x in change.mixing], "error": [x.error for x in change.mixing]}
    return {name: getattr(change, name) for name in kept} | mixing


def _lines(tracked: Tracked, labels: list[str], by: str) -> Iterator[str]:
    yield f"{tracked} · windows of {tracked.window}"
    rows = [
        [
            label,
            f"{x.nodes:,}",
            f"{x.edges:,}",
            f"{len(x.ids):,}",
            *map(decimal, (x.modularity, x.r)),
        ]
        for label, x in zip(labels[:_MOST_LISTED], tracked.windows, strict=False)
    ]
    yield from aligned([["Window", "Nodes", "Edges", "Groups", "Q", f"r by {by}"], *rows])
    if len(labels) > _MOST_LISTED:
        yield f"…and {count(len(labels) - _MOST_LISTED, 'more window')}; --json lists them all."
    for event in tracked.events[:_MOST_LISTED]:
        old, new = (listed([tracked.names[x] for x in ids]) for ids in (event.before, event.after))
        happened = {
            "birth": f"{new} formed",
            "death": f"{old} ended",
            "merge": f"{old} merged into {new}",
            "split": f"{old} split into {new}",
        }
        yield f"{labels[event.window]}: {happened[event.kind]}."
    if len(tracked.events) > _MOST_LISTED:
        yield f"…and {count(len(tracked.events) - _MOST_LISTED, 'more event')}."


def _change_lines(change: PeriodChange) -> Iterator[str]:
    yield ""
    yield str(change)
    if change.moved:
        yield f"Moved: {shortened(', '.join(change.moved), 600)}"
