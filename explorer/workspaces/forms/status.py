"""What Forms says of its search: the status line, and the question before a long one."""

from ....algorithms.forms import FORMS, Discovery
from ....algorithms.phrases import duration
from ...app.jobs import Job
from ...render.elements import Child, Element, html
from ...ui.controls import button
from ...ui.progress import notices, progress_bar
from ...views.forms.figure import extent
from .model import FormsModel

_SCORE = (
    "The log probability of the best structure given the data, up to a constant. Only its "
    "differences between forms on the same data mean anything."
)


def status_line(model: FormsModel, job: Job | None) -> Element:
    found = model.found
    notes = model.asked.table.notes if model.asked else ()
    return html(
        "footer.status",
        html("p.figures", _verdict(found, model.stopped) if found else None, role="status"),
        notices(notes),
        progress_bar(job.fraction, job.message, model.stop) if job else None,
        button("Search again", model.run_anyway, "play") if model.stopped else None,
        key="status",
    )


def banner(model: FormsModel) -> Element | None:
    if model.problem:
        return html(".banner.error", html("p", model.problem), key="no form", role="alert")
    if model.estimate is None:
        return None
    warning = f"This search would take about {duration(model.estimate)}."
    start = button("Run it", model.run_anyway, style="primary")
    return html(".banner", html("p", warning), start, key="long search", role="alert")


def _verdict(found: Discovery, stopped: bool) -> Child:
    if found.pending or stopped:
        searched = f"{len(found.fits)} of {len(FORMS)} forms searched"
        return f"Stopped with {searched}" if stopped else searched
    score = f"score {found.scores[found.form]:,.1f}".replace("-", "−")
    best = html("strong", f"Best form: {found.form}", tip="The form with the highest score.")
    return best, " · ", html("span", score, tip=_SCORE), f" · {extent(found)}"
