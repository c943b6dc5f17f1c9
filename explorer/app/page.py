"""The frame of the page: the header, the banner, and the places of a workspace's parts."""

from collections.abc import Callable
from functools import partial
from urllib.parse import urlencode

from ...algorithms.phrases import ago, shortened
from ...algorithms.registry import METHODS
from ..model.links import LONGEST_QUERY, to_parameters
from ..model.settings import FASTEST_METHOD, Settings
from ..pipeline.run import TooSlow
from ..render.elements import Element, html, icon
from ..ui.controls import button, file_input
from .app import App
from .autosave import TOO_LARGE


def page(app: App) -> Element:
    workspace = app.workspace()
    main = html("main.work", _banner(app), workspace.main(), key=app.workspace_name)
    controls = workspace.sidebar() if app.shows_sidebar else None
    return html(
        f".app.{app.theme}.presenting" if app.presenting else f".app.{app.theme}",
        _header(app),
        html("aside.side", controls, key=f"{app.workspace_name} controls", aria_label="Controls")
        if controls
        else None,
        main,
        app.dialog.element() if app.dialog else None,
        data_working=app.jobs.count > 0,
        keys=list(app.keys()),
        url=address(app) if app.request.owns_address else None,
    )


def address(app: App) -> str:
    """The query that reopens the page as it is."""
    query = urlencode(link_parameters(app, app.store.settings) | app.kept_in_address)
    if len(query) > LONGEST_QUERY:
        query = urlencode(app.kept_in_address)
    return f"?{query}" if query else ""


def link_parameters(app: App, settings: Settings) -> dict[str, str]:
    """These settings, with the workspace in view and its own choices."""
    parameters = to_parameters(settings)
    if app.workspace_name != app.registry.first_workspace:
        parameters["workspace"] = app.workspace_name
    own: Callable[[], dict[str, str]] = getattr(app.workspace(), "parameters", dict)
    return parameters | own()


def _header(app: App) -> Element:
    store, other_theme = app.store, "light" if app.theme == "dark" else "dark"
    title = store.snapshot.network.title if store.snapshot else ""
    tabs = [
        button(name.capitalize(), partial(app.show, name), pressed=name == app.workspace_name)
        for name in app.registry.workspaces
    ]
    roomy = "quiet.roomy"
    return html(
        "header.top",
        button(
            "Show or hide the controls",
            app.toggle_sidebar,
            "menu",
            "bare",
            aria_expanded=str(app.shows_sidebar).lower(),
        ),
        html("h1.brand", icon("logo"), html("span", "Coterie")),
        html(
            "button.button.current",
            html("span.clip", title or "Network"),
            icon("down"),
            key="gallery",
            type="button",
            aria_label=f"Gallery: {title}",
            tip="Choose a network from the gallery",
            on_click=lambda _: app.open_dialog("gallery"),
        ),
        button("Open", partial(app.open_dialog, "opening"), "open", roomy, tip="Open a file"),
        button("Generate", partial(app.open_dialog, "generating"), "dice", roomy, tip="Generate"),
        html("nav.tabs", tabs, key="workspaces", aria_label="Workspaces"),
        button("Undo", app.undo if app.history.past else None, "undo", "bare"),
        button("Redo", app.redo if app.history.future else None, "redo", "bare"),
        button("Export", partial(app.open_dialog, "exporting"), "download", roomy, tip="Export"),
        button("Share", partial(app.open_dialog, "sharing"), "share", roomy, tip="Share"),
        button(
            "Presentation mode",
            app.toggle_presenting,
            "present",
            "bare",
            pressed=app.presenting,
        ),
        button(
            f"Use the {other_theme} theme",
            partial(app.set_theme, other_theme),
            "sun" if other_theme == "light" else "moon",
            "bare",
            key="theme",
        ),
        button("Help", partial(app.open_dialog, "manual"), "question", "bare"),
        None if app.dialog else _drop_target(app),
        key="header",
    )


def _drop_target(app: App) -> Element:
    """Takes a file that is dropped anywhere on the page."""

    def receive(name: str, data: bytes) -> None:
        app.open_dialog("opening", name, data)

    return file_input("Open a dropped file", app.request.most_bytes, receive, tabindex=-1)


def _banner(app: App) -> Element | None:
    store, problem = app.store, app.store.problem
    if app.error and app.dialog is None:
        dismiss = button("Dismiss", partial(app.fail, ""), "close", "bare")
        return html(".banner.error", html("p", app.error), dismiss, key="error", role="alert")
    if problem is None:
        return _autosave_banner(app)
    method, fastest = METHODS[store.settings.detection.method], METHODS[FASTEST_METHOD]
    faster = None
    if method is not fastest and str(problem).startswith(method.title):
        use = partial(store.edit, store.settings.with_method(fastest.name))
        faster = button(f"Use {fastest.title}", use)
    slow = isinstance(problem, TooSlow)
    return html(
        ".banner" if slow else ".banner.error",
        html("p", str(problem)),
        button("Run it", store.run_anyway, style="primary") if slow else None,
        faster,
        button("Go back", store.cancel),
        key="problem",
        role="alert",
    )


def _autosave_banner(app: App) -> Element | None:
    autosave = app.autosave
    if autosave is not None and autosave.problem:
        dismiss = button("Dismiss", partial(setattr, autosave, "problem", ""), "close", "bare")
        return html(".banner.error", html("p", autosave.problem), dismiss, key="save", role="alert")
    if autosave is not None and autosave.is_too_large:
        dismiss = button(
            "Dismiss", partial(setattr, autosave, "is_too_large", False), "close", "bare"
        )
        return html(".banner", html("p", TOO_LARGE), dismiss, key="unsaved", role="status")
    if autosave is None or (work := autosave.offer) is None:
        return None
    return html(
        ".banner",
        html("p", f"You last worked on {shortened(work.title, 60)}, {ago(work.age)}."),
        button("Carry on", partial(app.carry_on, work), style="primary"),
        button("Dismiss", partial(setattr, autosave, "offer", None), "close", "bare"),
        key="offer",
        role="status",
    )
