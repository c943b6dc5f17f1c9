"""The workspaces and dialogs that every host offers.

All but Explore are imported when first opened, so that the first picture does not wait for them.
"""

from ..app.app import App, Registry
from ..app.page import page
from ..app.workspaces import Dialog, Workspace
from ..workspaces.explore.workspace import Explore


def _compare(app: App) -> Workspace:
    from ..workspaces.compare.workspace import Compare

    return Compare(app)


def _experiments(app: App) -> Workspace:
    from ..workspaces.experiments.workspace import Experiments

    return Experiments(app)


def _forms(app: App) -> Workspace:
    from ..workspaces.forms.workspace import Forms

    return Forms(app)


def _lessons(app: App) -> Workspace:
    from ..workspaces.lessons.workspace import Lessons

    return Lessons(app)


def _gallery(app: App) -> Dialog:
    from ..workspaces.dialogs.gallery import Gallery

    return Gallery(app)


def _opening(app: App, name: str = "", data: bytes | None = None) -> Dialog:
    from ..workspaces.dialogs.opening import Opening

    return Opening(app, name, data)


def _generating(app: App) -> Dialog:
    from ..workspaces.dialogs.generating import Generating

    return Generating(app)


def _exporting(app: App) -> Dialog:
    from ..workspaces.dialogs.exporting import Exporting

    return Exporting(app)


def _sharing(app: App) -> Dialog:
    from ..workspaces.dialogs.sharing import Sharing

    return Sharing(app)


def _manual(app: App, place: str = "") -> Dialog:
    from ..workspaces.dialogs.manual.dialog import Manual

    return Manual(app, place)


REGISTRY = Registry(
    page,
    workspaces={
        "explore": Explore,
        "compare": _compare,
        "experiments": _experiments,
        "forms": _forms,
        "lessons": _lessons,
    },
    dialogs={
        "gallery": _gallery,
        "opening": _opening,
        "generating": _generating,
        "exporting": _exporting,
        "sharing": _sharing,
        "manual": _manual,
    },
)
