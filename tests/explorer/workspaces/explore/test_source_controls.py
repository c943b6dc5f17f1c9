import pytest
from driving import elements, settle, started, text_of

import coterie
from coterie.explorer.model.openings import opening, opening_data
from coterie.explorer.model.validation import with_options
from coterie.explorer.render.elements import html


@pytest.mark.parametrize(("side", "nodes"), [("first", 14), ("second", 18)])
def test_a_projection_lets_go_of_the_choices_that_need_two_kinds(side, nodes):
    settings = opening("davis").with_method("leiden-tree").but(layout="two-mode")
    app = started(with_options(settings, "method", {"quality": "two-mode"}))
    [menu] = [x for x in elements(app) if x.attributes.get("aria-label") == "Project onto"]
    menu.handlers["change"](side)
    settle(app)
    app.close()
    assert (app.store.problem, app.store.snapshot.network.n_nodes) == (None, nodes)
    assert app.store.snapshot.settings.style.layout == "force"


def test_how_the_ties_were_made_is_said_once_with_the_sidebar_or_without():
    app = started(opening_data(coterie.load("wine")).with_method("leiden").but(neighbours=3))
    sentence = app.store.snapshot.network.recipe.sentence
    assert sentence in text_of(html("", app.workspace().sidebar()))
    assert text_of(app).count(sentence) == 1
    app.toggle_sidebar()
    assert text_of(app).count(sentence) == 1
