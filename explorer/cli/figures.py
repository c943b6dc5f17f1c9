"""The command that draws a figure."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ...algorithms.errors import InputError, look_up
from ...datasets.writers.atomic import write_atomically
from ..export.paper import ARRANGEMENTS, Paper, millimetres
from ..model.links import overlay
from ..model.settings import AUTO, PART_OF, Settings
from ..model.validation import checked
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import CARRY_ON, STOP
from ..sessions.files import is_session_path
from .flags import Json, MethodFlags, NetworkFlags, assigned, periods_of
from .opening import starting_settings
from .output import answer, notify, watching

_STYLES = {name: part for name, part in PART_OF.items() if part in ("style", "panels", "time")}
_STYLES["step"] = "detection"


def _paper(text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel="The figure")


@dataclass(frozen=True)
class SourceFlags(NetworkFlags):
    network: Annotated[
        str, Argument(help="A gallery name, a file or a saved session.", show_default=False)
    ]


@dataclass(frozen=True)
class PaperFlags:
    title: Annotated[str, _paper("A title for the whole figure.")] = ""
    arrangement: Annotated[str, _paper(f"Of several views: {', '.join(ARRANGEMENTS)}.")] = "auto"
    width: Annotated[str | None, _paper("single, one-and-a-half, double, or millimetres.")] = None
    height: Annotated[float | None, _paper("In millimetres; by default up to 230.")] = None
    dpi: Annotated[int, _paper("The resolution of a PNG or of a large network.")] = 300
    greyscale: Annotated[bool, _paper("Greys, with a shape for each group.", "--greyscale")] = False
    titles: Annotated[bool, _paper("Whether each view has its title and its number.")] = True
    caption: Annotated[bool, _paper("Print the caption under the figure.", "--caption")] = False

    def paper(self) -> Paper:
        finish = self.dpi, self.greyscale, self.titles, self.caption
        return Paper(millimetres(self.width), self.height, *finish, self.title, self.arrangement)


def _time(text: str) -> Any:
    return Option(help=text, rich_help_panel="Time", show_default=False)


@dataclass(frozen=True)
class TimeFlags:
    window: Annotated[str, _time("A window's length, as for track.")] = ""
    step: Annotated[str, _time("From one window's start to the next.")] = ""
    coupling: Annotated[float | None, _time("Analyse the windows together, as for track.")] = None
    at: Annotated[str, _time("A time in the window to draw; by default the first.")] = ""
    before: Annotated[str, _time("A period FROM..TO to compare with --after.")] = ""
    after: Annotated[str, _time("A period FROM..TO to compare with --before.")] = ""

    def applied(self, settings: Settings) -> Settings:
        given: dict[str, object] = {"span": self.window, "stride": self.step, "at": self.at}
        given["periods"] = periods_of(self.before, self.after)
        settings = settings.but(**{name: value for name, value in given.items() if value})
        if self.coupling is not None:
            settings = settings.but(coupling=checked("coupling", self.coupling))
        if not settings.time.span and (self.step or self.at or (self.coupling and not self.before)):
            settings = settings.but(span=AUTO)
        return settings


def figure(
    flags: SourceFlags,
    how: MethodFlags,
    page: PaperFlags,
    time: TimeFlags,
    out: Annotated[Path, Option(help="A file ending in .svg, .pdf, .png or .html.")],
    view: Annotated[
        str,
        _paper(
            "network, dendrogram, mixing, giant, several with commas, or all. For dated "
            "networks also timeline, alluvial, moves and change."
        ),
    ] = "all",
    style: Annotated[
        list[str] | None,
        _paper("NAME=VALUE as in a link, such as palette=muted or labels=all; may be repeated."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Draw one view or a lettered panel, and print its caption."""
    from ..export.export import Export, format_of

    format, paper = format_of(out), page.paper()
    settings = styled(time.applied(starting_settings(flags, how, suit=False)), style or [])
    pipeline = Pipeline(CARRY_ON if is_session_path(flags.network) else STOP)
    with watching("Drawing") as progress:
        export = Export.of(settings, view, paper, progress=progress, pipeline=pipeline)
        write_atomically(out, export.to_bytes(format, progress))
    partition, notes = export.snapshot.partition, export.notes + export.font_notes(format)
    notify(*notes)
    values = {
        "file": str(out),
        "views": export.views,
        "caption": export.caption,
        "groups": partition.groups,
        "modularity": partition.modularity,
        "notes": notes,
    }
    answer(as_json, values, [export.caption])


def styled(settings: Settings, assignments: list[str]) -> Settings:
    given = {name.replace("-", "_"): x for name, x in assigned(assignments, "--style").items()}
    for name in given:
        look_up(_STYLES, name, "style")
    settings, problems = overlay(settings, given)
    if problems:
        raise InputError(" ".join(problems))
    return settings
