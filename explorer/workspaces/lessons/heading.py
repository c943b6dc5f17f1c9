"""The bar above a step: where it is in the lesson, and the ways to another step."""

from collections.abc import Callable, Sequence
from functools import partial

from ...render.elements import Element, html
from ...ui.controls import button
from .lesson import LessonPlace
from .progress import LessonProgress


def heading(
    progress: LessonProgress,
    go: Callable[[int], object],
    forward: Callable[[], object],
    leave: Callable[[], object],
) -> Element:
    """`go(position)` starts a step afresh. A later step's title could answer this one."""
    lesson, position = progress.lesson, progress.position
    titles = [step.title for step in lesson.steps[: position + 1]]
    again = None if progress.in_recap else partial(go, position)
    return html(
        ".heading",
        html("span.course.clip", lesson.title, tip=lesson.citation),
        html("h2.clip", "Recap" if progress.in_recap else progress.step.title),
        html(".grow"),
        step_buttons(progress, go, titles),
        button("Start this step again", again, "undo", "bare"),
        button("Back", partial(go, position - 1) if position else None),
        button("Finish" if progress.in_recap else "Next", forward, style="primary", key="forward"),
        button("Leave the lesson", leave, "close", "bare"),
    )


def step_buttons(
    place: LessonPlace, go: Callable[[int], object], tips: Sequence[str] = ()
) -> Element:
    """A numbered button for each step. The first of them have `tips`."""
    n_steps = len(place.lesson.steps)
    buttons = [
        button(
            str(position + 1),
            partial(go, position),
            style="quiet",
            pressed=position == place.position,
            aria_label=f"Step {position + 1} of {n_steps}",
            tip=tips[position] if position < len(tips) else "",
        )
        for position in range(n_steps)
    ]
    return html("nav.steps", buttons, key="steps", aria_label="Steps")
