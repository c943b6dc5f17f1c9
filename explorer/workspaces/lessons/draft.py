"""A lesson that is being recorded, and the changes that can be made to it."""

from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from ....algorithms.errors import InputError
from .lesson import HIDDEN_FOR_PREDICTION, MOST_CHOICES, Lesson, LessonPlace, State, Step

Kind: TypeAlias = Literal["try", "choice", "click"]


@dataclass(frozen=True)
class Draft(LessonPlace):
    kinds: tuple[Kind, ...] = ()
    """Each step's kind of task, which an unfinished step does not show by itself."""
    saved: Lesson | None = None

    @classmethod
    def of(cls, lesson: Lesson) -> "Draft":
        kinds: list[Kind] = [
            "choice" if step.choices else "click" if step.by_click else "try"
            for step in lesson.steps
        ]
        return cls(lesson, 0, tuple(kinds), lesson)

    @classmethod
    def starting(cls, state: State) -> "Draft":
        return cls.of(Lesson("My lesson", "", "", (Step("", "", state, views=("network",)),)))

    @property
    def kind(self) -> Kind:
        return self.kinds[self.position]

    def with_lesson(self, **changes: Any) -> "Draft":
        return replace(self, lesson=replace(self.lesson, **changes))

    def with_step(self, **changes: Any) -> "Draft":
        rows = self._rows()
        rows[self.position] = replace(self.step, **changes), self.kind
        return self._with_rows(rows, self.position)

    def with_kind(self, kind: Kind) -> "Draft":
        if kind == self.kind:
            return self
        predicting, rows = kind != "try", self._rows()
        hidden = HIDDEN_FOR_PREDICTION if predicting else ()
        step = replace(self.step, predicting=predicting, correct=(), hidden=hidden)
        rows[self.position] = step, kind
        return self._with_rows(rows, self.position)

    def added(self, state: State) -> "Draft":
        """With a new step after this one, which has the same views."""
        rows, position = self._rows(), self.position + (not self.in_recap)
        rows.insert(position, (Step("", "", state, views=self.step.views), "try"))
        return self._with_rows(rows, position)

    def removed(self) -> "Draft":
        rows = self._rows()
        del rows[self.position]
        return self._with_rows(rows, min(self.position, len(rows) - 1))

    def moved(self, by: int) -> "Draft":
        rows = self._rows()
        rows.insert(self.position + by, rows.pop(self.position))
        return self._with_rows(rows, self.position + by)

    def finished(self) -> Lesson:
        """The lesson, or an error that says in the recorder's words what it lacks."""
        if not self.lesson.title.strip():
            raise InputError("The lesson has no title. Give it one under Recap.")
        steps = []
        for number, (step, kind) in enumerate(self._rows(), start=1):
            if lack := _lack(step, kind):
                raise InputError(f"Step {number} {lack}.")
            steps.append(step if kind == "choice" else replace(step, choices=()))
        return replace(self.lesson, steps=tuple(steps))

    def _rows(self) -> list[tuple[Step, Kind]]:
        return list(zip(self.lesson.steps, self.kinds, strict=True))

    def _with_rows(self, rows: list[tuple[Step, Kind]], position: int) -> "Draft":
        steps, kinds = zip(*rows, strict=True)
        return replace(self.with_lesson(steps=steps), kinds=kinds, position=position)


def _lack(step: Step, kind: Kind) -> str:
    if not step.text.strip():
        return "has no text. Write a sentence or two"
    if kind != "try" and not step.task.strip():
        return "has no question. Write what is to be predicted"
    if kind == "choice" and not 2 <= len(step.choices) <= MOST_CHOICES:
        return f"needs 2 to {MOST_CHOICES} choices, one on each line"
    if kind == "choice" and not set(step.correct) & set(step.choices):
        return "has no right choice. Pick it from the list"
    if kind == "click" and not step.correct:
        return "has no right nodes. Select them, and press “Use the selection”"
    if (kind != "try" or step.outcome is not None) and not step.answer.strip():
        return "has no answer. Write one"
    return ""
