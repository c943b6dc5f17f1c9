"""A step's words, as elements. Only **bold** and blank lines mean anything: the rest is text."""

import re
from collections.abc import Callable
from functools import partial

from ....algorithms.phrases import count, shortened
from ...render.elements import Child, Element, html, icon
from ...ui.controls import button
from .progress import LessonProgress


def script(
    progress: LessonProgress,
    controls: list[Child],
    choose: Callable[[str], object],
    reveal: Callable[[], object],
) -> Element:
    """The explanation and its controls, beside the task and its answer."""
    step = progress.step
    reading = html(
        ".prose", paragraphs(step.text), html(".step-controls", controls, key="controls")
    )
    lead = _lead("Predict" if step.predicting else "Try")
    task = paragraphs(step.task, lead) if step.task else None
    below = _asking(progress, choose, reveal) if progress.asking else _answer(progress)
    doing = html(".task", task, below) if step.task or step.answer else None
    return html(".script", reading, doing, key="script", aria_live="polite")


def paragraphs(text: str, lead: Element | None = None) -> list[Element]:
    label = (lead, " ") if lead else None
    return [
        html("p", None if position else label, _emphasised(paragraph))
        for position, paragraph in enumerate(re.split(r"\n[ \t\r]*\n", text))
    ]


def mark(right: bool, text: str) -> Element:
    kind, symbol = ("right", "tick") if right else ("wrong", "close")
    return html(f"span.mark.{kind}", icon(symbol), html("span", text))


def _asking(
    progress: LessonProgress, choose: Callable[[str], object], reveal: Callable[[], object]
) -> Child:
    step, guess = progress.step, progress.guess
    choices = [
        button(text, partial(choose, text), pressed=text in guess, key=str(number))
        for number, text in enumerate(step.choices)
    ]
    clicked = f"You chose {_named(guess)}." if guess else "Click a node."
    label, style = "Show the answer", "quiet" if step.predicting else ""
    if guess:
        label, style = "Check", "primary"
    return html(
        ".row.wrap",
        html(".choices", choices, key="choices", role="group", aria_label="Your prediction")
        if choices
        else None,
        html("span.clicked", clicked) if step.by_click else None,
        button(label, reveal, style=style, key="reveal", tip="Or press A"),
    )


def _answer(progress: LessonProgress) -> Child:
    if not progress.step.answer:
        return None
    lead = _lead("Answer")
    if progress.guess:
        word = "Right" if progress.right else "Not quite"
        chosen = f"“{progress.guess[0]}”" if progress.step.choices else _named(progress.guess)
        lead = mark(progress.right, f"{word}: you chose {chosen}.")
    # It takes the focus from the button that it replaces.
    return html(".answer", paragraphs(progress.step.answer, lead), tabindex=-1, focus=True)


def _lead(word: str) -> Element:
    return html("span.lead", word)


def _named(nodes: tuple[str, ...]) -> str:
    return shortened(nodes[0], 40) if len(nodes) == 1 else count(len(nodes), "node")


def _emphasised(text: str) -> list[Child]:
    parts = re.split(r"\*\*([^*]+)\*\*", text.replace(" = ", "\N{NBSP}=\N{NBSP}"))
    return [html("strong", part) if position % 2 else part for position, part in enumerate(parts)]
