"""A gallery entry's story in the sidebar, with its question and the way to the answer."""

from functools import cache, partial

from ....datasets.gallery import GALLERY
from ...app.store import Store
from ...model.links import overlay
from ...model.openings import opening
from ...model.settings import Settings
from ...render.elements import Element, html
from ...ui.controls import button, hint


def story(store: Store) -> Element:
    """The answer stands there while the picture shows it, however the user came to that."""
    entry = GALLERY[store.settings.source.network]
    opened = opening(entry.name)
    # Reading the answer's settings loads pydantic, which the first picture can do without.
    if store.settings != opened and _shows(store.settings, _answered(entry.name)):
        below = [html("p.answer", entry.story.answer)]
        move = button("Back", partial(store.edit, opened), style="quiet", key="move")
    else:
        below = []
        move = button(
            "Show me", lambda: store.edit(_answered(entry.name)), style="quiet", key="move"
        )
    return html(
        ".story",
        hint(entry.story.text, entry.citation),
        html(".question", html("p", entry.story.question), below, move, aria_live="polite"),
        key="story",
    )


@cache
def _answered(name: str) -> Settings:
    return overlay(opening(name), GALLERY[name].story.answered_with)[0]


def _shows(settings: Settings, answered: Settings) -> bool:
    """Whether the result is the answer's, and so is every setting that the question names."""
    named = GALLERY[settings.source.network].story.answered_with
    return all(settings.get(name) == answered.get(name) for name in named) and (
        _result(settings) == _result(answered)
    )


def _result(settings: Settings) -> object:
    return settings.source, settings.preparation, settings.detection, settings.time
