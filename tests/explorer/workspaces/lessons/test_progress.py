from urllib.parse import parse_qsl

import networkx as nx
import numpy as np
import pytest
from driving import elements, settle, started
from giveaways import screen_texts

import coterie
from coterie.explorer.app.page import address
from coterie.explorer.model.links import from_parameters
from coterie.explorer.model.openings import opening, opening_data
from coterie.explorer.model.settings import Settings
from coterie.explorer.render.elements import html
from coterie.explorer.workspaces.lessons.registry import LESSONS

FIRST_FORMAT = b"""
title = "Old"
[[step]]
link = "generator=mixing"
controls = ["Assortativity, less or more", "Groups", "Colour by"]
text = "Watch the line at the bottom."
predict = "Will they gather?"
answer = "They do."
answer_link = "generator=mixing&groups=4"
"""


def press(app, label):
    (found,) = (
        each
        for each in elements(html("", app.workspace().main()))
        if "click" in each.handlers
        and (label == each.attributes.get("aria-label") or html("span", label) in each.children)
    )
    app.act(lambda: found.handlers["click"](False))
    settle(app)
    assert app.error == ""


def reopened(app):
    parameters = dict(parse_qsl(address(app)[1:], keep_blank_values=True))
    return started(from_parameters(parameters)[0], **parameters)


@pytest.fixture
def own():
    return opening_data(coterie.load(nx.barbell_graph(4, 1))).but(hulls=True)


def test_one_undo_or_leaving_brings_back_the_users_own_work(own):
    app = started(own, workspace="lessons")
    for label in ("What a community is", "Show the answer", "Next", "Next"):
        press(app, label)
    taught = app.store.snapshot.settings
    assert taught == LESSONS["communities"].steps[2].state
    app.store.undo()
    assert app.store.settings == own
    press(app, "Start this step again")
    assert app.store.settings == taught
    app.store.change(groups=3)
    press(app, "Leave the lesson")
    assert app.store.snapshot.settings == own
    assert app.workspace("explore").maximised is None


def test_a_network_opened_midway_becomes_the_users_own_work(own):
    app = started(Settings(), workspace="lessons", lesson="communities")
    app.open(own)
    app.show("lessons")
    press(app, "Next")
    press(app, "Leave the lesson")
    assert app.store.settings == own


def test_the_address_reopens_the_step_as_it_was_left():
    app = started(Settings(), workspace="lessons", lesson="betweenness", lesson_step="2")
    assert app.store.snapshot.settings == opening("florentine").but(step=0)
    app.store.change(step=2)
    again = reopened(app)
    assert again.workspace().progress == app.workspace().progress
    assert again.store.settings == opening("florentine").but(step=2)
    press(app, "Show the answer")
    assert reopened(app).workspace().progress.revealed


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"lesson": "../theme"}, 'no lesson "../theme"'),
        ({"lesson": "weights", "lesson_step": "9"}, 'no step "9"'),
    ],
)
def test_a_bad_address_shows_the_list_and_says_why(given, message):
    app = started(Settings(), workspace="lessons", **given)
    assert message in app.error
    assert app.workspace().progress is None


def test_side_arrows_turn_the_steps_only_while_presenting():
    app = started(Settings(), workspace="lessons", lesson="betweenness", lesson_step="2")

    def strike(key):
        app.act(app.keys()[key])
        settle(app)
        return app.workspace().progress.position, app.store.settings.detection.step

    assert strike("ArrowRight") == (1, 1)
    assert strike("PageDown") == (1, 4)
    assert strike("PageDown") == (2, 0)
    app.presenting = True
    assert strike("ArrowLeft") == (1, 0)
    assert strike(".") == (1, 4)
    assert [strike("ArrowRight")[0] for _ in range(5)] == [2, 2, 3, 3, 4]


def test_a_choice_is_checked_and_only_the_first_attempt_counts():
    app = started(Settings(), workspace="lessons", lesson="communities", lesson_step="2")
    for label in ("10", "39", "Next"):
        press(app, label)
    assert "Not quite: you chose “39”." in screen_texts(app)
    press(app, "Start this step again")
    app.keys()["1"]()
    press(app, "Check")
    assert "Right: you chose “10”." in screen_texts(app)
    for label in ("Step 5 of 5", "Next"):
        press(app, label)
    assert "You got 0 of 1 prediction right." in screen_texts(app)
    assert reopened(app).workspace().progress.in_recap


@pytest.mark.parametrize(
    ("clicked", "verdict"),
    [
        (["17"], "Right: you chose 17."),
        (["12"], "Not quite: you chose 12."),
        (["12", "17"], "Not quite: you chose 2 nodes."),
    ],
)
def test_a_click_is_checked(clicked, verdict):
    app = started(Settings(), workspace="lessons", lesson="communities")
    network = app.store.snapshot.network
    app.selection.select(network, np.array([network.index[name] for name in clicked]))
    press(app, "Check")
    assert verdict in screen_texts(app)


def test_a_lesson_in_the_first_format_hides_no_figure_and_gets_a_recap():
    app = started(Settings(), workspace="lessons")
    app.workspace()._load("old.toml", FIRST_FORMAT)
    settle(app)
    texts = screen_texts(app)
    assert any("Q = " in text for text in texts)
    assert not any("There is no control" in text for text in texts)
    for label in ("Show the answer", "Next"):
        press(app, label)
    assert "Will they gather? They do." in screen_texts(app)


def test_the_forms_lesson_gives_back_the_users_table():
    app = started(Settings(), workspace="lessons", table="months", form="ring")
    for label in ("Finding the form", "Show the answer"):
        press(app, label)
    assert app.workspace("forms").parameters() == {"table": "hues", "form": "ring"}
    assert app.workspace().figures().keys() == app.workspace("forms").figures().keys()
    press(app, "Leave the lesson")
    assert app.workspace("forms").parameters() == {"table": "months", "form": "ring"}
    app.close()


def test_a_control_that_a_step_names_in_two_ways_is_there_once():
    app = started(opening(), workspace="lessons")
    twice = FIRST_FORMAT.replace(b'"Groups", "Colour by"', b'"Preference for own type"')
    app.act(lambda: app.workspace()._load("twice.toml", twice))
    settle(app)
    script = next(x for x in elements(app) if x.attributes.get("key") == "script")
    assert [x.attributes.get("type") for x in elements(script)].count("range") == 1
