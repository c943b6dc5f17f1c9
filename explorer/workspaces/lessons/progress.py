"""One user's way through one lesson."""

from dataclasses import dataclass, replace

from .lesson import LessonPlace, State


@dataclass(frozen=True)
class LessonProgress(LessonPlace):
    name: str = ""
    """The lesson's name in the registry; a lesson from the user's own file has none."""
    revealed: bool = False
    guess: tuple[str, ...] = ()
    """The choice that was made in this step, or the nodes that were clicked."""
    marks: tuple[tuple[int, bool], ...] = ()
    """The position of each step that was predicted, and whether the first attempt was right."""

    @property
    def asking(self) -> bool:
        """Whether there is an answer that has yet to be shown."""
        return bool(self.step.answer) and not self.revealed

    @property
    def right(self) -> bool:
        return bool(self.guess) and set(self.guess) <= set(self.step.correct)

    @property
    def state(self) -> State:
        """What the lesson wants the app to show now."""
        return (self.revealed and self.step.outcome) or self.step.state

    def at(self, position: int) -> "LessonProgress | None":
        """The start of another step, or the recap, if the lesson has it."""
        end = len(self.lesson.steps)
        if not 0 <= position <= end:
            return None
        return replace(self, position=position, revealed=position == end, guess=())

    def checked(self, guess: tuple[str, ...]) -> "LessonProgress":
        """The step with its answer shown, and the guess marked if there is one."""
        shown = replace(self, revealed=True, guess=guess)
        if not guess or self.position in dict(self.marks):
            return shown
        return replace(shown, marks=(*self.marks, (self.position, shown.right)))

    def ahead(self) -> list[State]:
        """The states from now to the start of the next step."""
        following = self.at(self.position + 1)
        states = (self.state, self.step.outcome, following.state if following else None)
        return [state for state in states if state is not None]
