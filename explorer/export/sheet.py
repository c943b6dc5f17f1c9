"""Any views as one figure."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...algorithms.caching import cached_property
from ...algorithms.progress import SILENT, Progress
from ..model.scene import Scene
from ..render.matplotlib_painter import fonts_for, paint_sheet
from ..render.sheet import Sheet
from ..views.keys import sentences
from .arrangement import Arranged, arrange, arranged
from .caption import lettered, summary
from .grid import Tile, View
from .paper import Paper


class Exportable(ABC):
    """A figure, ready to be written in any format."""

    paper: Paper

    @abstractmethod
    def tiles(self) -> list[Tile]: ...

    @abstractmethod
    def caption_of(self, scenes: Sequence[Sequence[Scene]]) -> str:
        """From each tile's scenes, as they are drawn."""

    @cached_property
    def arranged(self) -> Arranged:
        return arranged(self.tiles(), self.paper, self.caption_of)

    @property
    def sheet(self) -> Sheet:
        return self.arranged.sheet

    @property
    def caption(self) -> str:
        return self.arranged.caption

    def to_bytes(self, format: str, progress: Progress = SILENT) -> bytes:
        progress.report(0, "Drawing")
        return render(self.sheet, format, self.paper)

    def font_notes(self, format: str) -> tuple[str, ...]:
        return fonts_for(self.sheet).notes if format in ("pdf", "png") else ()


@dataclass(frozen=True, eq=False)
class Plots(Exportable):
    """Views by their titles, captioned with what each says of itself."""

    views: Mapping[str, View]
    paper: Paper
    preamble: str = ""
    """What the caption opens with: the data, the methods and their citations."""

    def caption_of(self, scenes: Sequence[Sequence[Scene]]) -> str:
        pairs = zip(self.views, scenes, strict=True)
        parts = lettered([" ".join([summary(s, title), *sentences(s)]) for title, (s,) in pairs])
        return f"{self.preamble} {parts}".strip()

    def tiles(self) -> list[Tile]:
        return _plain_tiles(list(self.views.values()))


def render(sheet: Sheet, format: str, paper: Paper = Paper(), theme: str = "light") -> bytes:
    """The sheet as "svg", "pdf" or "png"."""
    return paint_sheet(sheet, format, paper.dpi, paper.greyscale, theme)


def scenes_to_bytes(
    views: Sequence[View], format: str, paper: Paper = Paper(), caption: str = ""
) -> bytes:
    """One view, or a lettered panel of several, as "svg", "pdf" or "png"."""
    return render(arrange(_plain_tiles(views), paper, caption), format, paper)


def _plain_tiles(views: Sequence[View]) -> list[Tile]:
    return [Tile(f"plot {position + 1}", (view,)) for position, view in enumerate(views)]
