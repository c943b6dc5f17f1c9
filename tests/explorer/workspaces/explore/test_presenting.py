"""What stays at hand in presentation mode, and what a screen reader is told."""

import re

from driving import elements, settle, started

from coterie.explorer.model.openings import opening


def region(app, name):
    return next((each for each in elements(app) if each.attributes.get("aria-label") == name), None)


def controls(app):
    return {
        each.attributes.get("aria-label") or each.attributes["key"]: each.handlers
        for each in elements(region(app, "At hand"))
        if each.handlers
    }


def text(element):
    return " ".join(
        child for each in elements(element) for child in each.children if isinstance(child, str)
    )


def test_the_generator_the_cut_and_the_steps_stay_at_hand():
    app = started(opening(generator="mixing"))
    assert region(app, "At hand") is None
    app.toggle_presenting()
    assert region(app, "Controls") is None
    for label, value in (("Preference for own type, typed", "1"), ("Groups, typed", "6")):
        controls(app)[label]["change"](value)
        settle(app)
    assert dict(app.store.settings.source.generator_options)["shift"] == 1
    assert app.store.snapshot.partition.groups == 6
    controls(app)["Step through"]["click"](None)
    settle(app)
    assert region(app, "Play").handlers

    app.toggle_sidebar()
    assert region(app, "Controls") is not None
    app.toggle_sidebar()
    app.keys()["Escape"]()
    assert region(app, "Controls") is not None


def test_compare_keeps_its_cuts_at_hand():
    app = started(opening(), workspace="compare")
    app.toggle_presenting()
    app.loop.run_until(lambda: region(app, "At hand") is not None)
    controls(app)["Groups, typed"]["change"]("2")
    assert app.workspace().parameters()["side.a"] == "girvan-newman:groups=2"
    app.close()


def test_type_grows_with_a_plot_only_while_presenting():
    app = started(opening())
    small, large = app.plots.named("dendrogram"), app.plots.named("network")
    small.size, large.size = (400, 200), (1000, 900)
    assert app.plots.scale_of(large) == 1
    app.toggle_presenting()
    assert (app.plots.scale_of(small), app.plots.scale_of(large)) == (1.45, 2)


def test_the_result_is_given_in_words():
    app = started(opening().with_cut(2))
    said = text(region(app, "The result in words"))
    assert "Karate club has 34 nodes and 78 edges." in said
    assert "there are 2 groups. Modularity is 0.360." in said
    assert re.search(r"19 nodes: 34, 33, 3, 32, \d+, \d+ and 13 others\.", said)
    assert re.search(r"15 nodes: 1, 2, 4, 14, \d+, \d+ and 9 others\.", said)


def test_a_lesson_that_withholds_the_figures_withholds_the_words():
    app = started(opening(), workspace="lessons")
    lesson = b"""title = "Mine"
        [[step]]
        link = "network=karate"
        text = "A club."
        predict = "How many groups?"
        answer = "Five."
        hide = ["figures"]"""
    app.workspace()._load("mine.toml", lesson)
    settle(app)
    assert text(region(app, "The result in words")) == ""
    app.keys()["."]()
    assert "5 groups" in text(region(app, "The result in words"))
    app.close()
