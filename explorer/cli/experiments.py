"""The experiment command."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from ...algorithms.phrases import count, decimal, duration
from ...algorithms.progress import Progress
from ..api.experiments import named_sweep, run_sweep
from ..studies.experiments.findings import Findings
from ..studies.experiments.run_log import rows
from ..studies.experiments.sweep import Sweep
from ..studies.notation import written
from .flags import Assignments, Json, Seed, assigned
from .output import aligned, answer, notify, watching


def experiment(
    name: Annotated[str, Argument(help="One of those in `coterie list`, or custom.")],
    options: Assignments = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    out: Annotated[
        Path, Option(metavar="DIR", help="The folder for NAME.csv and the figure.")
    ] = Path("results"),
    figure: Annotated[Literal["svg", "pdf", "png"], Option(help="The figure's format.")] = "svg",
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Redo a figure of the papers, or run a sweep of your own. Run it again to resume."""
    sweep, path = named_sweep(name, {"seed": seed, **assigned(options)}), out / f"{name}.{figure}"
    table, notes = path.with_suffix(".csv"), list[str]()

    def note(sentence: str) -> None:
        notes.append(sentence)
        notify(sentence)

    findings = run_sweep(sweep, path, scheduler, partial(_announced, sweep, scheduler), note)
    notify(f"Wrote {table} and {path}.")
    values = {"rows": rows(sweep, findings.scores), "csv": str(table), "figure": str(path)}
    answer(as_json, values | {"notes": notes}, _summary(findings))


@contextmanager
def _announced(
    sweep: Sweep, scheduler: str | None, left: int, seconds: float
) -> Iterator[Progress]:
    total = len(sweep.runs)
    runs = count(total, "run") if left == total else f"{left:,} of {count(total, 'run')} left"
    pace = f", about {duration(seconds)}" if left and scheduler is None else ""
    notify(f"{sweep.title}: {runs}{pace}.")
    try:
        with watching(sweep.title) as progress:
            yield progress
    except KeyboardInterrupt:
        notify("Stopped. The finished runs are saved, and the same command goes on from them.")
        raise


def _summary(findings: Findings) -> list[str]:
    """A line for each value and a column for each curve: the mean ± its standard error."""
    sweep = findings.sweep
    cells = {(each.curve, each.value): decimal(each.mean, each.error) for each in findings.points}
    lines = [
        [
            written(value),
            *(cells.get((curve, value), decimal(None)) for curve in range(len(sweep.curves))),
        ]
        for value in sweep.values
    ]
    heading = f"{sweep.quantity}: mean ± standard error of {count(sweep.repeats, 'run')}"
    return [heading, *aligned([[sweep.parameter.name, *map(sweep.label, sweep.curves)], *lines])]
