"""The controls with which a guess about a file is corrected."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from ....algorithms.recipes.measures import MEASURES
from ....datasets.readers import NO_WEIGHTS, READERS, ChoiceError, Reading, ReadOptions
from ...render.elements import Child, Element, html, icon
from ...ui.controls import field, number, select, switch, switches, text_box

Correct: TypeAlias = Callable[[Mapping[str, Any]], object]
_Menus: TypeAlias = Mapping[str, tuple[str, Mapping[str, str]]]

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "gb18030", "shift_jis")
_DELIMITERS = {",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Bar"}
_SEPARATORS = {";": "Semicolon", ",": "Comma", "|": "Bar", " and ": "“and”", " ": "Space"}
_SEPARATORS |= {"/": "Slash", "\n": "New line"}
_SPELLINGS = {"keep": "Are different", "merge": "Are the same"}
_MERGES = {
    "sum": "Add up",
    "mean": "Take the mean",
    "max": "Take the largest",
    "once": "Count once",
}
_COUNTINGS = {"full": "1 for each pair", "fractional": "Less for long lists"}
_MOST_TICKS = 60
_MOST_COLUMNS = 500


def main_controls(
    reading: Reading | ChoiceError, given: ReadOptions, asked: Mapping[str, Any], correct: Correct
) -> Child:
    """The choices that say what the nodes and the ties are.

    `asked` holds the corrections that are still being read, which the controls show already.
    """
    used, columns = replace(reading.choices, **asked), _columns(reading)
    parts = {"part": ("Sheet or part", {name: name for name in reading.parts})}
    shown = {name: value for name, value in vars(used).items() if value is not None}
    more: list[Child] = []
    menus: _Menus
    if used.shape == "co-occurrence":
        shown = {"column": "", **shown}
        menus = {
            "column": ("Column of lists", columns),
            "separator": ("Items parted by", _SEPARATORS),
            "counting": ("A row adds", _COUNTINGS),
        }
    elif used.shape == "similarity":
        menus = {
            "between": ("Compare", {"rows": "The rows", "columns": "The columns"}),
            "measure": ("Alike by", {name: each.title for name, each in MEASURES.items()}),
            "source": ("Names of the rows", columns if used.between == "rows" else {}),
        }
        more = [_neighbours(used.neighbours or given.neighbours or 0, correct)]
    elif used.shape == "nominations":
        shown, menus = {"source": "", **shown}, {"source": ("Who answered", columns)}
    else:
        menus = {
            "source": ("Source column", columns),
            "target": ("Target column", columns),
            "weight": ("Weight", {NO_WEIGHTS: "None"} | columns),
        }
    flags = {
        "directed": "Edges have a direction",
        "distances": "The numbers are distances, not strengths",
        "waves": "Each sheet or file is a wave over time",
    }
    if len(reading.parts) > 1:
        used = replace(used, waves=bool(asked.get("waves", given.waves)))
        parts = {} if used.waves else parts
    fields = [*_menus({**parts, **menus}, shown, correct), *more]
    ticks = _ticks(
        "Columns that name others", "target", used.targets or given.targets, reading, correct
    )
    return [
        html(".fields", fields) if fields else None,
        ticks if used.shape == "nominations" else None,
        _switches(flags, used, correct),
    ]


def further_controls(
    reading: Reading | ChoiceError,
    given: ReadOptions,
    asked: Mapping[str, Any],
    node_columns: tuple[str, ...],
    correct: Correct,
) -> Element:
    """The choices that are seldom guessed wrongly. They unfold when the reading has failed."""
    used = replace(reading.choices, **asked)
    rows = reading.network.rows if isinstance(reading, Reading) else None
    shown = {name: value for name, value in vars(used).items() if value is not None}
    shown |= {"id": given.id or "", "spellings": given.spellings or "keep"}
    shown |= {"categories": given.categories or "keep"}
    if rows is not None:
        shown |= {"merge": rows.merge, "time": rows.time}
        shown |= {"until": rows.until or NO_WEIGHTS} if rows.time and not given.waves else {}
        shown |= asked
    times = {name: name for name in (() if rows is None else rows.columns)}
    ends = {name: name for name in times if name != shown.get("time")}
    menus: _Menus = {
        "format": ("Format", {name: reader.title for name, reader in READERS.items()}),
        "delimiter": ("Separator", _DELIMITERS),
        "decimal": ("Decimal mark", {".": "Point", ",": "Comma"}),
        "encoding": ("Encoding", {name: name for name in _ENCODINGS}),
        "merge": ("Repeated edges", _MERGES),
        "time": ("Time column", {"": "Guess"} | times),
        "until": ("End column", {NO_WEIGHTS: "None"} | ends),
        "id": ("Ids in the node table", {"": "Guess"} | {name: name for name in node_columns}),
        "spellings": ("Names “Ann” and “ann”", _SPELLINGS),
        "categories": ("Values “Red” and “red”", _SPELLINGS),
    }

    def words(label: str, name: str, example: str = "") -> Element:
        def choose(text: str) -> None:
            correct({name: tuple(word.strip() for word in text.split(",")) if text else None})

        return field(
            label,
            text_box(label, ", ".join(getattr(given, name) or ()), choose, placeholder=example),
        )

    listed = (
        words("Words for no value", "missing", "unknown"),
        words("Words to keep as written", "literal"),
    )
    skipped = _ticks("Columns to skip", "skip", given.skipped, reading, correct)
    return html(
        "details.section.further",
        html("summary", "More choices", icon("down")),
        html(
            ".stack",
            html(".fields", _menus(menus, shown, correct), *listed),
            _switches({"header": "The first row is a header"}, used, correct),
            skipped if used.shape == "similarity" else None,
        ),
        key="further",
        open=isinstance(reading, ChoiceError),
    )


def _columns(reading: Reading | ChoiceError) -> dict[str, str]:
    return {name: name for name in reading.columns[:_MOST_COLUMNS]}


def _menus(menus: _Menus, shown: Mapping[str, Any], correct: Correct) -> list[Element]:
    def choose(name: str, value: str) -> None:
        correct({name: value or None})

    return [
        select(label, str(shown[name]), options, partial(choose, name), inline=False)
        for name, (label, options) in menus.items()
        if name in shown and len(options) > 1
    ]


def _switches(labels: Mapping[str, str], used: ReadOptions, correct: Correct) -> Element | None:
    def choose(name: str, on: bool) -> None:
        correct({name: on})

    known = [
        switch(label, value, partial(choose, name))
        for name, label in labels.items()
        if (value := getattr(used, name)) is not None
    ]
    return html(".row.wrap.spaced", known) if known else None


def _neighbours(neighbours: int, correct: Correct) -> Element:
    label = "Neighbours of each"

    def choose(text: str) -> None:
        correct({"neighbours": 0 if text.strip() in ("", "all") else int(number(text, label))})

    box = text_box(label, str(neighbours or "all"), choose, inputmode="numeric")
    return field(label, box, "Each is tied to this many that are most like it")


def _ticks(
    label: str,
    name: str,
    ticked: tuple[str | int, ...],
    reading: Reading | ChoiceError,
    correct: Correct,
) -> Element:
    columns = [column for column in reading.columns if column != reading.choices.source]
    ticks = switches({x: x for x in columns}, ticked, lambda on: correct({name: on}))[:_MOST_TICKS]
    return html(".field", html("span.caption", label), html(".row.wrap.spaced", ticks), key=label)
