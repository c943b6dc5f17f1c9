"""Recording a lesson: a form for one step, beside the live views that the step keeps."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ....algorithms.phrases import count, shortened
from ....algorithms.progress import Progress
from ...app.app import App
from ...model.settings import Settings
from ...render.elements import Child, Element, html
from ...ui.controls import button, choice, field, hint, segments, select, switches, text_box
from .draft import Draft, Kind
from .files import read_lesson
from .heading import step_buttons
from .lesson import MOST_CONTROLS, MOST_STEPS, Lesson, Reading, State
from .view import LessonView
from .writing import lesson_bytes

_SAVING = "saving lesson"
_KINDS: Mapping[str, str] = {"try": "Try", "choice": "Choose", "click": "Click a node"}
_VIEWS = {"network": "Network", "tree": "Tree", "mixing": "Mixing", "giant": "Giant component"}
_READINGS: Mapping[Reading, str] = {
    "figures": "The status line",
    "headlines": "Headlines",
    "numbers": "Numbers in plots",
    "tooltips": "Tooltips",
    "legends": "Legends",
}


class Recorder:
    def __init__(
        self,
        app: App,
        view: LessonView,
        draft: Draft,
        play: Callable[[Lesson, int], object],
        close: Callable[[], object],
    ) -> None:
        self._app, self._view, self.draft = app, view, draft
        self._play, self._close = play, close

    def main(self) -> Child:
        draft = self.draft
        form = self._about() if draft.in_recap else self._form()
        card = html(
            "section.card.recorder",
            self._heading(),
            html(".stack.scroller", form, key=f"form {draft.position}"),
            key="recorder",
            aria_label="Recorder",
        )
        return card, self._view.main()

    def go(self, position: int) -> None:
        self.draft = replace(self.draft, position=position)
        if not self.draft.in_recap:
            self._view.frame(self.draft.step.views)
            self._view.show(self.draft.step.state)

    def _heading(self) -> Element:
        draft, steps = self.draft, len(self.draft.lesson.steps)
        return html(
            ".heading",
            html("h2.clip", "Recording"),
            step_buttons(draft, self.go),
            button(
                "Add a step",
                self._add if steps < MOST_STEPS else None,
                "plus",
                tip="A new step, which starts with the picture on screen",
            ),
            button("Recap", partial(self.go, steps), pressed=draft.in_recap, tip="And the title"),
            html(".grow"),
            button("Preview", self._preview, "play", tip="See it as a student will"),
            button("Save the lesson", self._save, "download", "primary"),
            button("Close the recorder", self._close, "close", "bare"),
        )

    def _about(self) -> Child:
        lesson = self.draft.lesson

        def change(name: str, value: object) -> None:
            self.draft = self.draft.with_lesson(**{name: value})

        return (
            _box("Lesson title", lesson.title, partial(change, "title")),
            _box("Summary", lesson.summary, partial(change, "summary"), 2),
            _box("Source", lesson.citation, partial(change, "citation")),
            _box("Main points", "\n".join(lesson.recap), lambda x: change("recap", _lines(x)), 6),
            hint("One on each line. Without any, the recap repeats the questions and answers."),
        )

    def _form(self) -> Child:
        draft, step = self.draft, self.draft.step
        kinds = {
            kind: title
            for kind, title in _KINDS.items()
            if kind != "click" or isinstance(step.state, Settings)
        }
        return (
            self._pictures(),
            _box("Step title", step.title, self._setter("title")),
            _box("Text", step.text, self._setter("text"), 3),
            segments("Kind of task", draft.kind, kinds, self._set_kind),
            _box("Question", step.task, self._setter("task"), 2),
            self._choices() if draft.kind == "choice" else None,
            self._nodes() if draft.kind == "click" else None,
            _box("Answer", step.answer, self._setter("answer"), 2),
            html(
                "details.more",
                html("summary", "Views, controls and hidden texts"),
                html(".stack", self._views(), self._controls(), self._hidden()),
                key="more",
            ),
            self._order(),
        )

    def _pictures(self) -> Element:
        step, shown = self.draft.step, self._view.shown()

        def row(label: str, name: str, state: State | None) -> Element:
            record = None if state == shown else partial(self._record, name)
            show = None if state in (None, shown) else partial(self._view.show, state or shown)
            return html(
                ".row",
                html("span.grow", label),
                button("Show", show, style="quiet", aria_label=f"Show the {label.lower()}"),
                button("Record", record, aria_label=f"Record the {label.lower()}"),
                key=name,
            )

        if shown == step.state:
            note = "On screen: the first picture. Change anything, then record it."
        elif shown == step.outcome:
            note = "On screen: the answer's picture."
        else:
            note = "The picture on screen is not recorded yet."
        return html(
            ".pictures" if shown in (step.state, step.outcome) else ".pictures.unrecorded",
            row("First picture", "state", step.state),
            row("Answer's picture", "outcome", step.outcome),
            html("p.hint", note, role="status"),
        )

    def _choices(self) -> Child:
        step = self.draft.step
        right = next((each for each in step.correct if each in step.choices), "")
        options = {"": "Pick one"} | {each: each for each in step.choices}
        return (
            _box(
                "Choices, one on each line",
                "\n".join(step.choices),
                lambda text: self._change(choices=_lines(text)),
                3,
            ),
            select("Right choice", right, options, lambda text: self._change(correct=(text,))),
        )

    def _nodes(self) -> Child:
        snapshot, right = self._app.store.snapshot, self.draft.step.correct
        selected = self._app.selection.names(snapshot.network) if snapshot else ()
        said = f"{count(len(right), 'right node')}: {shortened(', '.join(right), 60)}"
        use = partial(self._change, correct=selected) if selected else None
        return html(
            ".row",
            html("span.hint.grow", said if right else "Select the right nodes in the network."),
            button("Use the selection", use),
        )

    def _views(self) -> Child:
        if not isinstance(self.draft.step.state, Settings):
            return None
        views = self.draft.step.views
        first, second = (*views, "", "")[:2]

        def change(one: str, other: str) -> None:
            self._change(views=tuple(dict.fromkeys(filter(None, (one, other)))) if one else ())
            self._view.frame(self.draft.step.views)

        return (
            select("View", first, {"": "All four"} | _VIEWS, lambda view: change(view, second)),
            select("Beside it", second, {"": "Nothing"} | _VIEWS, partial(change, first))
            if views
            else None,
        )

    def _controls(self) -> Child:
        chosen = self.draft.step.controls
        options = {"": "None"} | {label: label for label in self._view.labels()}

        def change(at: int, label: str) -> None:
            labels = (*chosen[:at], label, *chosen[at + 1 :])
            self._change(controls=tuple(dict.fromkeys(filter(None, labels))))

        boxes = [
            choice(f"Control {at + 1}", label, options, partial(change, at))
            for at, label in enumerate((*chosen, "")[:MOST_CONTROLS])
        ]
        return html(".field", html("span.caption", "Controls beside the text"), boxes)

    def _hidden(self) -> Child:
        ticks = switches(_READINGS, self.draft.step.hidden, self._setter("hidden"))
        return html(".field", html("span.caption", "Hidden until the answer"), ticks)

    def _order(self) -> Element:
        position, steps = self.draft.position, len(self.draft.lesson.steps)
        earlier = partial(self._move, -1) if position else None
        later = partial(self._move, 1) if position + 1 < steps else None
        return html(
            ".row.wrap",
            button("Move earlier", earlier, style="quiet"),
            button("Move later", later, style="quiet"),
            button("Delete the step", self._remove if steps > 1 else None, style="quiet"),
        )

    def _change(self, **changes: Any) -> None:
        self.draft = self.draft.with_step(**changes)

    def _setter(self, name: str) -> Callable[[object], None]:
        return lambda value: self._change(**{name: value})

    def _set_kind(self, kind: Kind) -> None:
        self.draft = self.draft.with_kind(kind)

    def _record(self, name: str) -> None:
        """An answer whose picture is the first one needs none."""
        self._change(**{name: self._view.shown()})
        if self.draft.step.outcome == self.draft.step.state:
            self._change(outcome=None)

    def _add(self) -> None:
        self.draft = self.draft.added(self._view.shown())

    def _move(self, by: int) -> None:
        self.draft = self.draft.moved(by)

    def _remove(self) -> None:
        self.draft = self.draft.removed()
        self.go(self.draft.position)

    def _preview(self) -> None:
        self._play(self.draft.finished(), self.draft.position)

    def _save(self) -> None:
        lesson, drafted = self.draft.finished(), self.draft.lesson
        name = ("-".join(re.findall(r"\w+", lesson.title.lower()))[:50] or "lesson") + ".toml"

        def make(progress: Progress) -> bytes:
            data = lesson_bytes(lesson)
            read_lesson(data, name)  # A file that would not open again is refused now.
            return data

        def hand_over(data: bytes) -> None:
            self.draft = replace(self.draft, saved=drafted)
            self._app.dom_host.download(name, data)

        self._app.jobs.start(_SAVING, make, hand_over, self._app.fail)


def _box(label: str, text: str, change: Callable[[str], object], rows: int = 0) -> Element:
    size: dict[str, Any] = {"rows": rows} if rows else {}
    return field(label, text_box(label, text, change, spellcheck="true", **size))


def _lines(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, text.splitlines()))))
