"""What a lesson is."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...model.settings import Settings

View: TypeAlias = Literal["network", "tree", "mixing", "giant"]
FormsState: TypeAlias = Mapping[str, str]
"""The parameters of the Forms workspace."""
State: TypeAlias = Settings | FormsState
Reading: TypeAlias = Literal["figures", "headlines", "numbers", "tooltips", "legends"]
"""A kind of text that the app writes about a result."""

HIDDEN_FOR_PREDICTION: tuple[Reading, ...] = ("figures", "headlines", "numbers", "tooltips")
MOST_STEPS, MOST_VIEWS, MOST_CONTROLS, MOST_CHOICES = 30, 2, 3, 5


@dataclass(frozen=True)
class Step:
    title: str
    text: str
    state: State
    task: str = ""
    predicting: bool = False
    """Whether the task is to predict something, rather than to try it."""
    answer: str = ""
    outcome: State | None = None
    """Where the app goes when the answer is shown."""
    views: tuple[View, ...] = ()
    """The cards in view; all four if none is named."""
    controls: tuple[str, ...] = ()
    """Labels of the sidebar's controls that are repeated beside the text."""
    choices: tuple[str, ...] = ()
    correct: tuple[str, ...] = ()
    """The right choice or, without choices, the nodes that it is right to click."""
    hidden: tuple[Reading, ...] = ()
    """What stays off the screen until the answer is shown."""

    @property
    def by_click(self) -> bool:
        return bool(self.correct) and not self.choices


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    citation: str
    steps: tuple[Step, ...]
    recap: tuple[str, ...] = ()


@dataclass(frozen=True)
class LessonPlace:
    """A step of a lesson, or its recap."""

    lesson: Lesson
    position: int = 0
    """The recap stands after the last step."""

    @property
    def in_recap(self) -> bool:
        return self.position == len(self.lesson.steps)

    @property
    def step(self) -> Step:
        """In the recap, the last step."""
        return self.lesson.steps[-1 if self.in_recap else self.position]
