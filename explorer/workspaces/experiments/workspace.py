"""The plot that fills in, the table of its means, and the status line."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from ....algorithms.errors import InputError
from ....algorithms.phrases import brief, count, duration
from ...app.app import App
from ...model.scene import Frame, Scene
from ...render.elements import Child, Element, html
from ...render.legend import legend
from ...studies.experiments.findings import Findings
from ...studies.experiments.registry import EXPERIMENTS
from ...studies.experiments.run_log import csv_bytes
from ...studies.experiments.scores import SCORES
from ...studies.experiments.sweep import Run, Sweep
from ...studies.experiments.trial import trial_settings
from ...ui.cards import card
from ...ui.controls import button, choice
from ...ui.plot import Mark
from ...ui.progress import progress_bar
from ...ui.table import Table
from ...views.sweep import sweep_scene
from .model import FIRST, ExperimentModel
from .sidebar import sidebar
from .spread import BOX_HELP, Spread

_CHOICE = "sweep."
_NO_MEANS = "The numbers behind the plot appear here as runs finish."
_CLICKABLE = "Click a point to open its network."
_COLUMNS = {
    "curve": "Choose a row to open a typical one of its networks in Explore.",
    "mean": "The average over the runs.",
    "error": "The standard error: about how far the mean would move with other networks.",
    "runs": "How many networks have been measured.",
}


class Experiments:
    def __init__(self, app: App) -> None:
        self._app, self._table, self._spread = app, Table(), Spread(app)
        kept = app.resume("experiments")
        self.model = ExperimentModel(app.jobs, kept.own)
        try:
            self.apply(kept.parameters)
        except InputError as error:
            app.fail(str(error))
            self.model.choose(FIRST)

    def sidebar(self) -> Child:
        return sidebar(self.model)

    def main(self) -> Child:
        findings = self.model.findings
        cards = html(".cards.experiment", self._plot(findings), self._means(findings))
        return cards, self._status(findings)

    def keys(self) -> Mapping[str, Callable[[], object]]:
        model = self.model
        if model.can_run:
            return {" ": model.run}
        return {" ": model.cancel} if model.job else {}

    def parameters(self) -> dict[str, str]:
        choices = {_CHOICE + name: text for name, text in self.model.choices.items()}
        return {"experiment": self.model.experiment.name, **choices}

    def saved_state(self) -> object:
        return self.model.scores

    def apply(self, parameters: Mapping[str, str]) -> None:
        choices = {
            name.removeprefix(_CHOICE): text
            for name, text in parameters.items()
            if name.startswith(_CHOICE)
        }
        self.model.choose(parameters.get("experiment", FIRST), choices)

    def figures(self) -> Mapping[str, Callable[[Frame], Scene]]:
        return {self.model.sweep.title: partial(sweep_scene, self.model.findings)}

    def _plot(self, findings: Findings) -> Element:
        app, experiment = self._app, self.model.experiment
        plot = app.plots.named("experiment")
        scene = app.plots.draw(plot, sweep_scene, (findings,), tap=partial(self._tap, findings))
        titles = {name: each.title for name, each in EXPERIMENTS.items()}
        title = choice("Experiment", experiment.name, titles, self.model.choose, "select.title")
        source = f"After {experiment.citation}" if experiment.citation else ""
        about = html(".caption", html("p", experiment.summary, tip=source))
        run = button("Run", self.model.run if self.model.can_run else None, "play", "primary")
        boxes = self._spread.element(findings, scene.legend, self.model.job is not None)
        return card(
            "plot",
            replace(scene, help=f"{BOX_HELP if boxes else scene.help}\n\n{source}".strip()),
            (boxes or plot.element(), self._notice(findings)),
            legend(scene.legend, app.theme),
            about,
            title=None if app.shows_sidebar else title,
            tools=(self._spread.switch(findings), run),
        )

    def _notice(self, findings: Findings) -> Element | None:
        """What the empty plot will show, or why it will not fill."""
        model = self.model
        if model.problem:
            return html("p.problem.notice", model.problem, key="problem", role="alert")
        if findings.scores or not model.can_run:
            return None
        cost = "Working out how long it will take…"
        if model.left:
            cost = f"{count(len(model.left), 'run')} will take about {duration(model.seconds)}."
        return html(
            ".floating.notice.aside" if findings.theory else ".floating.notice",
            _plan(findings.sweep),
            html("p.hint", f"{cost} The curves appear early, and you can stop at any time."),
            key="plan",
        )

    def _means(self, findings: Findings) -> Element:
        columns, table = findings.table, self._table
        rows = table.rows(columns)
        tips = _COLUMNS | {findings.sweep.parameter.name: findings.sweep.parameter.help}
        listed = table.element(
            "Means",
            columns,
            rows,
            pick=lambda row, _: self._open(findings.ordered[row].typical),
            tips=tips,
        )
        pager = table.pager(len(rows)) if len(rows) else None
        heading = html(".heading", html("h2", "Means"), html(".grow"), pager)
        body = listed if len(rows) else html(".plot", html("p.message", _NO_MEANS))
        return html("section.card.means", heading, body, key="means", aria_label="Table")

    def _status(self, findings: Findings) -> Element:
        model, job = self.model, self.model.job
        done, total = len(findings.scores), len(findings.sweep.runs)
        figures = html(
            "p.figures",
            html("strong", f"{done:,} of {count(total, 'run')}"),
            role="status",
            tip="A run is one method on one network.",
        )
        has_points = bool(done) and not self._spread.shows(findings)
        middle: Child = html("p.notes.clip", _CLICKABLE if has_points else "")
        if job is not None:
            remaining = model.seconds * (1 - job.fraction)
            if job.fraction > 0.1 and job.age > 5:
                remaining = job.age * (1 - job.fraction) / job.fraction
            message = f"About {duration(remaining)} left" if model.left else "Estimating"
            middle = progress_bar(done / total, message, model.cancel)
        elif model.left and done:
            rest = f"The rest will take about {duration(model.seconds)}."
            middle = html("p.notes.clip", rest)
        name = f"{model.experiment.name}.csv"
        save = partial(self._app.save, name, lambda _: csv_bytes(findings.sweep, findings.scores))
        about = "A row for each run, with every measure"
        download = button("Save CSV", save if done else None, "download", "quiet", tip=about)
        return html("footer.status", figures, middle, download, key="status")

    def _tap(self, findings: Findings, x: float, y: float, mark: Mark | None, adding: bool) -> None:
        runs = {
            "runs": [dot.run for dot in findings.dots],
            "means": [point.typical for point in findings.points],
        }
        if mark is not None and mark.index < len(runs.get(mark.layer, ())):
            self._open(runs[mark.layer][mark.index])

    def _open(self, run: Run) -> None:
        self._app.open(trial_settings(run.trial))


def _plan(sweep: Sweep) -> Child:
    """What Run will do, in words."""
    values, score = brief(sweep.values[0]), SCORES[sweep.measures[0]]
    if len(sweep.values) > 1:
        values = f"each of {len(sweep.values)} values from {values} to {brief(sweep.values[-1])}"
    work = f"draws and measures {count(sweep.repeats, 'network')}"
    if sweep.network is not None:
        work = f"hides some edges and has them predicted, {count(sweep.repeats, 'time')}"
    return (
        html("h3", f"Run will plot “{sweep.quantity}” against “{sweep.parameter.title}”"),
        html("p", f"At {values}, it {work}. The means make {count(len(sweep.curves), 'curve')}."),
        html("p", html("strong", f"{score.title}. "), score.help),
    )
