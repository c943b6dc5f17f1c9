"""Finding the sections of the manual that hold some words."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from .markup import plain_sections
from .pages import INDEX, anchor_of, titles

_MOST_WORDS, _MOST_HITS, _BEFORE, _AFTER = 10, 25, 60, 160
_HEADING_WEIGHT, _PHRASE_WEIGHT, _MOST_COUNTED = 10, 5, 5
_UNSEARCHED = (INDEX, "CHANGELOG.md")
"""They name everything, and explain nothing."""


@dataclass(frozen=True)
class Hit:
    place: str
    title: str
    excerpt: str


@dataclass(frozen=True)
class _Section:
    place: str
    title: str
    text: str
    folded: str


def search(query: str) -> list[Hit]:
    """The sections in which every word begins a word, those that it heads first."""
    typed = re.findall(r"\w+", _folded(query))[:_MOST_WORDS]
    words = [re.compile(rf"\b{word}") for word in typed]
    phrase = re.compile(r"\b" + r"\W+".join(typed))
    scored = []
    for section in _sections() if words else ():
        page, _, heading = _folded(section.title).rpartition(" › ")
        scores = [
            _HEADING_WEIGHT * bool(word.search(heading))
            + bool(word.search(page))
            + min(len(word.findall(section.folded)), _MOST_COUNTED)
            for word in words
        ]
        if all(scores):
            together = phrase.search(section.folded)
            found = together or words[0].search(section.folded)
            excerpt = _excerpt(section.text, found.start() if found else 0)
            score = sum(scores) + _PHRASE_WEIGHT * bool(together)
            scored.append((score, Hit(section.place, section.title, excerpt)))
    scored.sort(key=lambda pair: -pair[0])
    return [hit for _, hit in scored[:_MOST_HITS]]


@cache
def _sections() -> list[_Section]:
    return [
        _Section(
            f"{page}#{anchor_of(heading)}",
            f"{title} › {heading}" if position else title,
            text,
            _folded(text),
        )
        for page, title in titles().items()
        if page not in _UNSEARCHED
        for position, (heading, text) in enumerate(plain_sections(page))
    ]


def _folded(text: str) -> str:
    """Without capitals or accents, and letter for letter, so that positions hold."""
    return "".join(unicodedata.normalize("NFD", letter)[0].lower() for letter in text)


def _excerpt(text: str, at: int) -> str:
    start, end = text.rfind(" ", 0, max(at - _BEFORE, 0)) + 1, text.find(" ", at + _AFTER)
    return ("…" if start else "") + (f"{text[start:end]}…" if end > 0 else text[start:])
