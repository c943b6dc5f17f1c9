"""The gallery of real networks."""

from base64 import b64encode
from functools import cache

from ....algorithms.phrases import count
from ....datasets.gallery import GALLERY, Entry
from ...app.app import App
from ...model.openings import opening
from ...render.elements import Element, html
from ...ui.controls import dialog


class Gallery:
    def __init__(self, app: App) -> None:
        self._app = app

    def element(self) -> Element:
        tiles = html(".tiles", [self._tile(entry) for entry in GALLERY.values()])
        return dialog("Gallery", self._app.close_dialog, tiles, width=1240)

    def _tile(self, entry: Entry) -> Element:
        source = self._app.store.settings.source
        current = source.data is None and not source.generator and source.network == entry.name
        return html(
            "button.tile",
            html("img", src=_thumbnail(entry, self._app.theme), alt=""),
            html("strong", entry.title),
            html("span.hint", f"{count(entry.nodes, 'node')} · {count(entry.edges, 'edge')}"),
            None
            if getattr(self._app.workspace(), "asking", False)
            else html("span", entry.look_for),
            html("span.hint.credit", f"{entry.citation.rstrip('.')}. {entry.licence}"),
            key=entry.name,
            type="button",
            aria_current="true" if current else None,
            on_click=lambda _: self._app.open(opening(entry.name)),
        )


@cache
def _thumbnail(entry: Entry, theme: str) -> str:
    return f"data:image/png;base64,{b64encode(entry.thumbnail_path(theme).read_bytes()).decode()}"
