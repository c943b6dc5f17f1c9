"""From settings to the file of a figure."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...algorithms.errors import InputError, look_up
from ...algorithms.progress import SILENT, Progress
from ..model.scene import Scene
from ..model.settings import AUTO, GROUPS, Settings
from ..pipeline.pipeline import Pipeline
from ..pipeline.snapshot import Snapshot
from ..views.time.panel import ALLUVIAL
from .caption import caption
from .grid import Tile
from .paper import Paper
from .sheet import Exportable
from .tiles import Sizes, explorer_tiles
from .time_tiles import TIME_VIEWS, check_time_views

VIEWS = ("network", "dendrogram", "mixing", "giant")
FORMATS = ("svg", "pdf", "png", "html")
_IN_PRINT = ("network", "mixing", "dendrogram", "giant")
"""A broad view and a narrow one fill each row."""


@dataclass(frozen=True, eq=False)
class Export(Exportable):
    """A figure of the explorer's views, ready to be written in any format."""

    pipeline: Pipeline
    snapshot: Snapshot
    views: tuple[str, ...]
    paper: Paper
    screen: Sizes = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        settings: Settings,
        views: str | Sequence[str],
        paper: Paper,
        screen: Sizes | None = None,
        progress: Progress = SILENT,
        pipeline: Pipeline | None = None,
    ) -> "Export":
        """`views` are names, or one text of names and commas, or "all"."""
        chosen = _named(views, VIEWS if screen and not paper.sized else _IN_PRINT)
        if ALLUVIAL in chosen and not settings.time.span:
            settings = settings.but(span=AUTO)
        pipeline = pipeline or Pipeline()
        snapshot = pipeline.run(_in_grey(settings) if paper.greyscale else settings, progress)
        check_time_views(snapshot, chosen)
        return cls(pipeline, snapshot, chosen, paper, screen or {})

    def caption_of(self, scenes: Sequence[Sequence[Scene]]) -> str:
        return caption(self.snapshot, self.views, scenes=scenes)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.snapshot.notes + self.arranged.notes

    def tiles(self) -> list[Tile]:
        return explorer_tiles(self.snapshot, self.views, self.screen)

    def to_bytes(self, format: str, progress: Progress = SILENT) -> bytes:
        if format != "html":
            return super().to_bytes(format, progress)
        from .offline import offline_page

        if others := [view for view in self.views if view not in VIEWS]:
            raise InputError(
                f"An HTML page cannot hold the view {others[0]}; choose SVG, PDF or PNG. With "
                "windows, the page has the alluvial diagram in the dendrogram's place."
            )
        views = [view for view in VIEWS if view in self.views]
        return offline_page(self.pipeline, self.snapshot, views, progress, self.paper.title).encode(
            errors="replace"
        )


def format_of(path: str | Path) -> str:
    format = Path(path).suffix.lower().lstrip(".")
    if format not in FORMATS:
        raise InputError(f"Cannot tell the format of {path}; end it in .svg, .pdf, .png or .html.")
    return format


def _named(views: str | Sequence[str], everything: tuple[str, ...]) -> tuple[str, ...]:
    known = {name: (name,) for name in (*VIEWS, *TIME_VIEWS)} | {"all": everything}
    names = views.split(",") if isinstance(views, str) else views
    if not names:
        raise InputError("Choose at least one view.")
    found = [view for name in names for view in look_up(known, name.strip(), "view")]
    return tuple(dict.fromkeys(found))


def _in_grey(settings: Settings) -> Settings:
    """Groups told apart by shade and shape. Edges in a light group's shade would vanish."""
    edges = settings.style.edge_colour
    plain = "plain" if edges == GROUPS else edges
    return settings.but(palette="greyscale", shapes=True, recoloured=(), edge_colour=plain)
