"""The Export dialog: a figure with its preview and caption, or the data."""

from base64 import b64encode
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ....algorithms.errors import InputError
from ....algorithms.progress import Progress
from ...app.app import App
from ...export.export import VIEWS, Export
from ...export.grid import View
from ...export.paper import ARRANGEMENTS, WIDTHS, Paper
from ...export.sheet import Exportable, Plots, render
from ...export.time_tiles import TIME_PLOTS, TIMELINE
from ...pipeline.run import TooSlow
from ...pipeline.snapshot import Snapshot
from ...render.elements import Child, Element, html
from ...ui.controls import (
    alert,
    button,
    dialog,
    field,
    hint,
    number,
    segments,
    select,
    switch,
    text_box,
)
from ...views.panel import TREE, has_curve, panel_choice, panel_choices
from .exporting_animation import AnimationTab
from .exporting_data import data_tab, file_name

_PREVIEW = "export preview"
_PREVIEW_PIXELS = 1400
_FORMATS = {
    "svg": "For editing and the web. Text stays text.",
    "pdf": "For journals and LaTeX. Fonts are embedded.",
    "png": "For slides and word processors.",
    "html": "One file for any browser. Its cut slider and hover need no server.",
}
_COLUMNS = {name: f"{name.capitalize()} column, {mm:g} mm" for name, mm in WIDTHS.items()}
_COLUMNS["one-and-a-half"] = f"1½ columns, {WIDTHS['one-and-a-half']:g} mm"
_DPIS = {str(dpi): f"{dpi:,} DPI" for dpi in (96, 150, 300, 600, 1200)}


@dataclass(frozen=True)
class _Preview:
    address: str = ""
    caption: str = ""
    size: str = ""
    notes: tuple[str, ...] = ()
    problem: str = ""
    has_images: bool = False


class Exporting:
    def __init__(self, app: App) -> None:
        self._app, self._tab, self._format = app, "figure", "svg"
        own: Callable[[], Mapping[str, View]] = getattr(app.workspace(), "figures", dict)
        self._own = dict(own())
        """The workspace's plots, if it has others than the explorer's."""
        self._preamble: str = getattr(app.workspace(), "caption", str)()
        maximised = getattr(app.workspace(), "maximised", None)
        first = {None: "network", "tree": "dendrogram"}.get(maximised, maximised)
        self._chosen = {next(iter(self._own), first)}
        self._on_screen = app.workspace_name == "explore"
        self._width = "screen" if self._on_screen else "one-and-a-half"
        self._paper = Paper(WIDTHS.get(self._width))
        self._preview, self._previewed = _Preview(), object()
        self._animation = AnimationTab(app)

    def element(self) -> Element:
        app, snapshot = self._app, self._app.store.snapshot
        tabs = {"figure": "Figure", "data": "Data"}
        if not self._own:
            tabs["animation"] = "Animation"
        animating = self._tab == "animation"
        ready = self._views(snapshot) and not self._preview.problem
        download = button(
            f"Download {self._format.upper()}",
            self._download if ready else None,
            "download",
            "primary",
            key="download",
        )
        return dialog(
            "Export",
            self._close,
            segments("What to export", self._tab, tabs, partial(setattr, self, "_tab")),
            alert(app.error),
            self._figure_tab(snapshot) if self._tab == "figure" else None,
            data_tab(app, snapshot) if self._tab == "data" else None,
            self._animation.body(snapshot) if animating else None,
            footer=self._animation.footer(snapshot)
            if animating
            else [
                app.saving_bar(),
                download if self._tab == "figure" else button("Done", self._close),
            ],
            width=480 if animating else 1060,
        )

    def _close(self) -> None:
        self._app.jobs.cancel(_PREVIEW)
        self._app.close_dialog()

    def _titles(self, snapshot: Snapshot | None) -> dict[str, str]:
        if self._own or snapshot is None:
            return {title: title for title in self._own}
        tree = panel_choices(snapshot)[panel_choice(snapshot)]
        return {
            "network": "Network",
            "dendrogram": tree,
            "mixing": "Mixing",
            "giant": "Giant component",
        } | ({TIMELINE: "Timeline"} if snapshot.activity and self._format != "html" else {})

    def _views(self, snapshot: Snapshot | None) -> list[str]:
        return [name for name in self._titles(snapshot) if name in self._chosen]

    def _figure_tab(self, snapshot: Snapshot | None) -> Element:
        self._refresh(snapshot)
        formats = {name: name.upper() for name in _FORMATS if name != "html" or not self._own}
        ticks = [
            switch(title, name in self._chosen, partial(self._choose, name))
            for name, title in self._titles(snapshot).items()
        ]
        title = text_box("Figure title", self._paper.title, self._retitle, placeholder="None")
        controls = html(
            ".stack",
            html(".stack.ticks", ticks, key="views", role="group", aria_label="Views"),
            self._arrangement(snapshot),
            field("Figure title", title),
            segments("Format", self._format, formats, partial(setattr, self, "_format")),
            hint(_FORMATS[self._format]),
            None if self._format == "html" else self._paper_controls(),
            self._switch("Greyscale", "greyscale", "Groups differ in shade and in shape"),
        )
        return html(".exporting", controls, self._preview_pane(), key="figure")

    def _arrangement(self, snapshot: Snapshot | None) -> Child:
        if len(self._views(snapshot)) < 2 or self._format == "html":
            return hint("Several views make a lettered panel.")
        return select("Arrangement", self._paper.arrangement, ARRANGEMENTS, self._arrange)

    def _arrange(self, arrangement: str) -> None:
        if self._width == "screen" and arrangement != "auto":
            self._resize("double")
        self._change(arrangement=arrangement)

    def _retitle(self, title: str) -> None:
        self._change(title=title.strip())

    def _choose(self, name: str, wanted: bool) -> None:
        self._chosen = self._chosen | {name} if wanted else self._chosen - {name}

    def _paper_controls(self) -> list[Child]:
        widths = {"screen": "As on screen"} if self._on_screen else {}
        widths |= _COLUMNS | {"other": "Another size"}
        paper = self._paper
        sides = [self._side("Width", paper.width), self._side("Height", paper.height)]
        dpi = select("Resolution", f"{paper.dpi:g}", _DPIS, lambda dpi: self._change(dpi=int(dpi)))
        return [
            select("Size", self._width, widths, self._resize),
            html(".row", sides) if self._width == "other" else None,
            hint("Type is 6 to 8 pt, and labels are placed anew.") if paper.sized else None,
            dpi if self._format == "png" or self._preview.has_images else None,
            self._switch("Titles", "titles", "Each view's name and its number, above it"),
            self._switch("Caption under the figure", "captioned", "Makes the figure stand alone"),
        ]

    def _side(self, name: str, value: float | None) -> Element:
        def change(text: str) -> None:
            self._change(**{name.lower(): number(text, name) if text.strip() else None})

        label = f"{name} in mm"
        shown = "" if value is None else f"{value:g}"
        return field(label, text_box(label, shown, change, placeholder="Automatic"))

    def _switch(self, label: str, name: str, tip: str) -> Element:
        return switch(label, getattr(self._paper, name), lambda on: self._change(**{name: on}), tip)

    def _change(self, **fields: Any) -> None:
        self._paper = replace(self._paper, **fields)

    def _resize(self, width: str) -> None:
        self._width = width
        if width == "screen":
            self._change(arrangement="auto")
        typed = self._paper.width or WIDTHS["double"]
        self._change(width=typed if width == "other" else WIDTHS.get(width), height=None)

    def _preview_pane(self) -> Element:
        preview, stale = self._preview, bool(self._app.jobs.running(_PREVIEW))
        picture = html("img", src=preview.address, alt="Preview of the figure")
        size = "The page is laid out like the app." if self._format == "html" else preview.size
        return html(
            ".stack",
            html(
                ".figure-preview",
                picture if preview.address else html("p.hint", preview.problem or "Drawing…"),
                aria_busy=str(stale).lower(),
            ),
            [html("p.problem", note) for note in preview.notes],
            html(
                ".row",
                html("strong", "Caption"),
                button("Copy the caption", lambda: None, "copy", "quiet", copy=preview.caption),
                html("span.grow"),
                html("span.hint", size, tip="The figure's width and height"),
            ),
            html("p.hint.legend-text", preview.caption, tabindex=0),
        )

    def _refresh(self, snapshot: Snapshot | None) -> None:
        wanted = (snapshot, self._views(snapshot), self._paper)
        if wanted == self._previewed:
            return
        self._previewed = wanted
        if not wanted[1]:
            self._app.jobs.cancel(_PREVIEW)
            waiting = snapshot is None and not self._own
            self._preview = _Preview(problem="Getting ready…" if waiting else "Choose a view.")
            return
        show, plan = partial(setattr, self, "_preview"), self._plan(snapshot)
        self._app.jobs.start(
            _PREVIEW,
            lambda progress: _previewed(plan(progress)),
            show,
            lambda problem: show(_Preview(problem=problem)),
        )

    def _plan(self, snapshot: Snapshot | None) -> Callable[[Progress], Exportable]:
        """What makes the figure as it is chosen now, to be called off the page's thread."""
        names, paper = self._views(snapshot), self._paper
        if self._own or snapshot is None:
            plots = Plots({name: self._own[name] for name in names}, paper, self._preamble)
            return lambda _: plots
        # A copy has the page's results at hand, and leaves the page's pipeline to the page.
        pipeline, screen = copy(self._app.store.pipeline), self._screen(snapshot)
        views = ["all", *names[len(VIEWS) :]] if tuple(names[: len(VIEWS)]) == VIEWS else names
        return partial(Export.of, snapshot.settings, views, paper, screen, pipeline=pipeline)

    def _screen(self, snapshot: Snapshot) -> dict[str, tuple[float, float]]:
        tree = "dendrogram" if panel_choice(snapshot) == TREE else "evidence"
        trees = TIME_PLOTS.get(panel_choice(snapshot), (tree,))
        names = ["network", *trees, "mixing", "giant"]
        if has_curve(snapshot):
            names.append("modularity")
        return {name: self._app.plots.named(name).size for name in names} if self._on_screen else {}

    def _download(self) -> None:
        snapshot, format = self._app.store.snapshot, self._format
        plan, names = self._plan(snapshot), self._views(snapshot)
        subject = self._app.workspace_name if self._own or not snapshot else snapshot.network.title
        name = file_name(f"{subject} {names[0] if len(names) == 1 else 'figure'}", format)
        self._app.save(name, lambda progress: _written(plan, format, progress))


def _written(plan: Callable[[Progress], Exportable], format: str, progress: Progress) -> bytes:
    try:
        return plan(progress).to_bytes(format, progress)
    except TooSlow as slow:
        raise InputError(f"{slow} The page needs it for every cut; colour by groups.") from None


def _previewed(figure: Exportable) -> _Preview:
    sheet = figure.sheet
    width, height = sheet.millimetres
    dpi = float(np.clip(_PREVIEW_PIXELS * 25.4 / max(width, height), 50, 300))
    image = render(sheet, "png", replace(figure.paper, dpi=dpi))
    address = f"data:image/png;base64,{b64encode(image).decode()}"
    size = f"{width:.0f} × {height:.0f} mm"
    notes = figure.arranged.notes + figure.font_notes("png")
    return _Preview(address, figure.caption, size, notes, has_images=sheet.has_images)
