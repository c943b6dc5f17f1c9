"""The browser's own controls, as elements. Each shows a value and reports a change."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, TypeVar

from ...algorithms.errors import InputError
from ..render.elements import Child, Element, html, icon

_Choice = TypeVar("_Choice")
_LOG_STEPS = 200


def button(
    text: str,
    action: Callable[[], object] | None,
    symbol: str = "",
    style: str = "",
    pressed: bool | None = None,
    **properties: Any,
) -> Element:
    """Disabled if it has no action. Styles: "primary", "quiet", and "bare" for the icon alone."""
    bare = "bare" in style
    tip = text if bare else ""
    return html(
        f"button.button.{style}.quiet" if bare else f"button.button.{style}".rstrip("."),
        icon(symbol) if symbol else None,
        None if bare else html("span", text),
        **{"key": text, "tip": tip, "aria_label": text if symbol else None, **properties},
        type="button",
        disabled=action is None,
        aria_pressed=None if pressed is None else str(pressed).lower(),
        on_click=None if action is None else lambda _: action(),
    )


def choice(
    label: str,
    value: str,
    options: Mapping[str, str],
    change: Callable[[Any], object],
    selector: str = "select.box",
) -> Element:
    """A drop-down list with no caption. `options` maps values to what the user reads."""

    def pick(chosen: str) -> None:
        if chosen in options:
            change(chosen)

    shown = options if value in options else {value: value, **options}
    items = [Element("option", {"value": each}, (text,), {}) for each, text in shown.items()]
    return html(selector, items, key=label, aria_label=label, value=value, on_change=pick)


def field(label: str, control: Element, tip: str = "", inline: bool = False) -> Element:
    selector = "label.field.inline" if inline else "label.field"
    return html(selector, html("span.caption", label, tip=tip), control, key=label)


def select(
    label: str,
    value: str,
    options: Mapping[str, str],
    change: Callable[[Any], object],
    tip: str = "",
    inline: bool = True,
) -> Element:
    return field(label, choice(label, value, options, change), tip, inline)


def segments(
    label: str, value: str, options: Mapping[str, str], change: Callable[[Any], object]
) -> Element:
    buttons = [
        button(text, partial(change, each), pressed=each == value, key=each)
        for each, text in options.items()
    ]
    return html(".segments", buttons, key=label, role="group", aria_label=label)


def inline_segments(
    label: str, value: str, options: Mapping[str, str], change: Callable[[Any], object], tip: str
) -> Element:
    """Segments beside their caption."""
    caption = html("span.caption", label, tip=tip)
    return html(".field.inline", caption, segments(label, value, options, change))


def switch(label: str, value: bool, change: Callable[[bool], object], tip: str = "") -> Element:
    box = html(
        "input", key="box", type="checkbox", checked=value, on_change=lambda on: change(bool(on))
    )
    return html("label.switch", box, label, key=label, tip=tip)


def switches(
    labels: Mapping[_Choice, str],
    chosen: Collection[object],
    change: Callable[[tuple[_Choice, ...]], object],
) -> list[Element]:
    """One for each choice. `change` gets all that are then on, in the order of `labels`."""

    def toggle(choice: _Choice, on: bool) -> None:
        change(tuple(each for each in labels if (on if each == choice else each in chosen)))

    return [switch(label, each in chosen, partial(toggle, each)) for each, label in labels.items()]


def text_box(
    label: str, value: str, change: Callable[[str], object], live: bool = False, **properties: Any
) -> Element:
    """Reports on Enter or on leaving; on every key if `live`. With `rows`, a text area."""
    events = {"on_input" if live else "on_change": lambda text: change(str(text))}
    kind = {} if "rows" in properties else {"type": "text"}
    return html(
        "textarea.box" if "rows" in properties else "input.box",
        **{
            "key": label,
            "aria_label": label,
            "spellcheck": "false",
            **kind,
            **properties,
            **events,
        },
        value=value,
    )


def slider(
    label: str,
    value: float,
    span: tuple[float, float],
    step: float,
    change: Callable[[float, bool], object],
    tip: str = "",
    log: bool = False,
    zero: str = "",
) -> Element:
    """Calls `change(value, final)` all through a drag. Its number can also be typed."""
    low, high = span

    def rounded(position: float) -> float:
        if not log:
            return round(position, 10)
        number = float(f"{low * (high / low) ** (position / _LOG_STEPS):.2g}")
        return min(max(round(number) if step >= 1 else number, low), high)

    position, positions = value, (low, high, step)
    if log:
        position = _LOG_STEPS * math.log(max(value, low) / low) / math.log(high / low)
        positions = (0, _LOG_STEPS, 1)
    track = scrubber(
        label, position, positions, lambda at, final: change(rounded(at), final), value
    )
    return captioned(label, value, lambda typed: change(typed, True), track, tip, zero)


def scrubber(
    label: str,
    position: float,
    positions: tuple[float, float, float],
    change: Callable[[float, bool], object],
    meaning: float | None = None,
) -> Element:
    """A slider's bare track, over (lowest, highest, step)."""
    return html(
        "input",
        key="track",
        type="range",
        aria_label=label,
        aria_valuetext=None if meaning is None else f"{meaning:g}",
        **dict(zip(("min", "max", "step"), map(float, positions), strict=True)),
        value=float(position),
        on_input=lambda at: change(number(at, label), False),
        on_change=lambda at: change(number(at, label), True),
    )


def captioned(
    label: str,
    value: float,
    change: Callable[[float], object],
    track: Element,
    tip: str = "",
    zero: str = "",
) -> Element:
    """A track under its name and its number, which can be typed over. `zero` is a word for 0."""
    text = f"{value:.10g}" if float(value).is_integer() else f"{value:.4g}"
    reading = html(
        "input.reading",
        key="reading",
        type="text",
        inputmode="decimal",
        aria_label=f"{label}, typed",
        value=zero if zero and value == 0 else text,
        on_change=lambda typed: change(0 if zero and typed in (zero, "") else number(typed, label)),
    )
    play = html(
        "button.sweep",
        icon("play"),
        icon("pause"),
        type="button",
        aria_label=f"Sweep {label}",
        tip="Play this slider",
    )
    caption = html(".caption", html("span", label, tip=tip), play, reading)
    return html(".field", caption, track, key=label)


def number(text: object, label: str) -> float:
    typed = str(text).strip()
    # A comma parts thousands where the app would print it so, and is otherwise a decimal mark.
    grouped = re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", typed)
    try:
        value = float(typed.replace(",", "" if grouped else "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f'{label} is "{text}"; it must be a number.')
    return value


def file_input(
    label: str, most_bytes: int, receive: Callable[[str, bytes], object], **properties: Any
) -> Element:
    """An unseen file picker, to be put inside a label. Files can also be dropped on the page."""
    return html(
        "input.unseen",
        key=label,
        type="file",
        aria_label=label,
        upload=most_bytes,
        on_upload=lambda upload: receive(*upload.within(most_bytes)),
        **properties,
    )


def section(title: str, *children: Child, unfolded: bool = True) -> Element:
    """A part of the sidebar that folds."""
    summary = html("summary", title, icon("down"))
    return html("details.section", summary, html(".stack", *children), key=title, open=unfolded)


def hint(text: str, tip: str = "") -> Element | None:
    return html("p.hint", text, tip=tip) if text else None


def alert(text: str) -> Element | None:
    return html("p.problem", text, role="alert") if text else None


def dialog(
    title: str, close: Callable[[], object], *body: Child, footer: Child = None, width: int = 720
) -> Element:
    return html(
        "dialog",
        html("header", html("h2", title), button("Close", close, "close", "bare", tip="")),
        html(".stack", *body),
        html("footer", footer) if footer else None,
        key=title,
        aria_label=title,
        style=f"--width: {width}px",
        on_cancel=lambda _: close(),
    )
