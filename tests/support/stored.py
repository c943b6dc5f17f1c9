"""What the app makes of stored tables and lessons, as plain values, for the tests of releases."""

import json
from dataclasses import asdict, replace

from opened import _plain

from coterie.algorithms.progress import SILENT
from coterie.explorer.model.openings import opening
from coterie.explorer.model.settings import Settings
from coterie.explorer.sessions import schema
from coterie.explorer.sessions.files import session_at
from coterie.explorer.sessions.json_text import indented
from coterie.explorer.workspaces.lessons.files import read_lesson
from coterie.explorer.workspaces.lessons.lesson import Lesson, Step
from coterie.explorer.workspaces.lessons.writing import lesson_bytes


def origin_of(path):
    """The rows and the recipe of a session's network."""
    origin = schema.origin_of(session_at(path).source.data)
    return json.loads("".join(indented(origin, SILENT)))


def recorded_lesson(session):
    """A lesson's file with a step of each kind, of which one shows the session's own network."""
    own, club = session_at(session), opening("karate")
    choice = {"choices": ("Yes", "No"), "correct": ("No",), "hidden": ("figures", "legends")}
    steps = (
        Step("A club", "It **split**.", club, "Evenly?", True, "No.", club.but(groups=2), **choice),
        Step("Papers", 'By "Zoë" & co.', own, "Who joins them?", True, "Di.", correct=("Di",)),
        Step("Time", "Step on.", opening(generator="drifting"), "Play it.", views=("network",)),
        Step("Forms", "A ring.", {"table": "hues", "form": "ring"}),
    )
    return lesson_bytes(Lesson("Groups & <ties>", "Four steps.", "", steps, ("Ties make groups.",)))


def lesson_contents(path):
    lesson = read_lesson(path.read_bytes(), path.name)
    steps = [
        vars(step) | {"state": _state(step.state), "outcome": _state(step.outcome)}
        for step in lesson.steps
    ]
    return json.loads(json.dumps(asdict(replace(lesson, steps=())) | {"steps": steps}))


def _state(state):
    if not isinstance(state, Settings):
        return state and dict(state)
    own = state.source.data
    return _plain(state) | {"own": own and [own.names, own.weight.tolist()]}
