"""The status line: the figures of the cut, notices, and progress."""

from ....algorithms.phrases import count
from ...app.app import App
from ...app.store import LANE
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.progress import notices, progress_bar
from .source_controls import about_own_network

_Q_MEANING = (
    "Modularity Q is the share of weight inside the groups, less the share that chance would put "
    "there: 0 is no better than chance, and 0.3 to 0.7 is typical of real communities. ± is its "
    "jackknife error."
)
_SIGNED_MEANING = (
    "Signed modularity Q rises with positive weight inside the groups and negative weight between "
    "them, beyond what chance would give; ± is its jackknife error. A tie agrees with the groups "
    "if it is positive within one or negative between two."
)


def status_line(app: App, snapshot: Snapshot | None, *buttons: Child) -> Element:
    job = app.jobs.busy(LANE)
    saving = None if app.dialog else app.saving_bar()
    aside = saving or notices(_notes(app, snapshot) if snapshot else ())
    return html(
        "footer.status",
        html("p.figures", _figures(snapshot) if snapshot else None, role="status"),
        progress_bar(job.fraction, job.message, app.store.cancel) if job else aside,
        *buttons,
        key="status",
    )


def _notes(app: App, snapshot: Snapshot) -> list[str]:
    """Those that the sidebar does not show already."""
    data = snapshot.settings.source.data
    shown = about_own_network(snapshot, data) if data is not None and app.shows_sidebar else ""
    return [note for note in snapshot.notes if note != shown]


def _figures(snapshot: Snapshot) -> list[Child]:
    network, networks = snapshot.network, snapshot.networks
    size = f"{count(network.n_nodes, 'node')} · {count(network.n_edges, 'edge')}"
    whole = f"The source has {count(networks.loaded.n_nodes, 'node')} and "
    whole += f"{count(networks.loaded.n_edges, 'edge')}; these are left after preparation."
    figures: list[Child] = [
        html(
            "strong",
            str(snapshot.partition),
            data_cut="partition",
            tip=_SIGNED_MEANING if network.signed else _Q_MEANING,
        ),
        " · ",
        html("span", size, tip=whole),
    ]
    accuracy: list[Child] = []
    planted = bool(snapshot.settings.source.generator)
    if snapshot.accuracy is not None and (planted or snapshot.partition.groups > 1):
        verdict = "classified correctly" if planted else f"match {networks.known}"
        share = 1.0 if snapshot.accuracy == 1 else min(snapshot.accuracy, 0.99)
        meaning = (
            "The share of nodes in the right group, when found groups are matched one to one "
            f"with the known attribute “{networks.known}”."
        )
        accuracy = [" · ", html("span", f"{share:.0%} {verdict}", tip=meaning)]
    return [*figures, html("span", accuracy, key="accuracy", data_cut="accuracy")]
