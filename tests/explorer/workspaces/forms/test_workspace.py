"""The workspace, without a browser."""

from dataclasses import replace
from urllib.parse import parse_qsl

import numpy as np
import pytest
from driving import elements, settle, started
from form_samples import fit_of

import coterie
from coterie.algorithms.forms import FORMS, Structure
from coterie.explorer.app.page import address
from coterie.explorer.export.sheet import scenes_to_bytes
from coterie.explorer.model.links import from_parameters
from coterie.explorer.model.openings import opening, opening_data
from coterie.explorer.model.settings import PART_OF
from coterie.explorer.workspaces.forms.replay import narration

LANES = ("snapshot", "forms", "reading a table")
QUICK = {"search.restarts": "1"}
ROAD = "town;A;B;C;D\nA;0;1,5;3;\nB;1,5;0;1,5;3\nC;3;1,5;0;1,5\nD;4,5;3;1,5;0"


def settled(app):
    for _ in range(2):
        settle(app, LANES)
    return app.workspace("forms")


def visit(settings=None, **parameters):
    app = started(settings or opening("karate"), workspace="forms", **parameters)
    return app, settled(app)


def control(app, label):
    named = (e for e in elements(app) if label in map(e.attributes.get, ("aria-label", "key")))
    return next(e for e in named if e.tag != "label" and e.tag != "div")


def use(app, label, value=False):
    """Work a control as the browser would."""
    handlers = control(app, label).handlers
    handler = handlers.get("change") or next(iter(handlers.values()))
    app.act(lambda: handler(value))


def text(app):
    return " ".join(child for e in elements(app) for child in e.children if isinstance(child, str))


def test_it_opens_on_a_ring_and_its_bars_fill_in():
    app = started(opening("karate"))
    app.act(lambda: app.workspace("forms").apply({"search.seed": "11"}))
    model, counts = app.workspace("forms").model, []
    app.watchers.append(lambda: counts.append(len(model.found.fits)))
    app.act(lambda: app.show("forms"))
    settled(app)
    assert counts == sorted(counts)
    assert (counts[0], counts[-1]) == (0, len(FORMS))
    assert len(set(counts)) > 3
    assert "Best form: ring" in text(app)


def test_the_form_changes_as_features_are_seen_and_going_back_is_instant():
    app, forms = visit(table="tree", **QUICK)
    whole = forms.model.found
    assert whole.form == "tree"
    assert float(control(app, "Features seen").attributes["value"]) == 200
    use(app, "Features seen, typed", "3")
    assert forms.figures()["Structure"].args[0] is whole
    assert settled(app).model.found.form == "partition"
    assert "3 of 2,000 features" in text(app)
    use(app, "Features seen", "200")
    assert forms.model.found is whole
    assert app.jobs.running("forms") is None


def test_the_address_reopens_what_is_shown_and_apply_resets_the_rest():
    wanted = {"table": "months", "form": "ring", "features": "20", "replay": "1", **QUICK}
    app, forms = visit(**wanted)
    given = dict(parse_qsl(address(app)[1:]))
    assert forms.parameters() == wanted
    assert wanted.items() <= given.items()
    assert from_parameters(given) == (app.store.settings, [])
    assert not {name.partition(".")[0] for name in wanted} & PART_OF.keys()
    assert app.plots.named("form-structure").scene.headline.startswith("Split 1 of")
    assert forms.model.found.columns_seen == 20
    app.act(lambda: forms.apply({"table": "hues", "features": "50"}))
    assert forms.parameters() == {"table": "hues", "features": "50"}
    assert dict(settled(app).model.asked.options)["effective_features"] == 50


@pytest.mark.parametrize(
    ("parameters", "said"),
    [
        ({"table": __file__}, "example table"),
        ({"table": "own"}, "Open its file again"),
        ({"form": "spiral"}, "spiral"),
        ({"features": "many"}, "must be a number"),
        ({"replay": "-1"}, "at least 0"),
        ({"search.speed": "1"}, "search option"),
    ],
)
def test_a_bad_link_is_explained_over_the_first_example(parameters, said):
    app, forms = visit(**parameters)
    assert said in app.error
    assert forms.model.found.form == "ring"


def test_keys_choose_a_form_and_replay_its_growth(monkeypatch):
    monkeypatch.setattr("coterie.explorer.workspaces.forms.replay._PAUSE", 0.0)
    app, forms = visit()
    app.act(app.keys()["ArrowUp"])
    app.act(app.keys()["ArrowUp"])
    assert app.plots.named("form-structure").scene.title == "Chain"
    last = len(forms.model.found.fits["chain"].history) - 1
    app.act(app.keys()["ArrowLeft"])
    assert forms.replay.step == last - 1
    app.act(app.keys()["ArrowRight"])
    steps = []
    app.watchers.append(lambda: steps.append(forms.replay.step))
    app.act(app.keys()[" "])
    assert "All 14 entities start in one cluster." in text(app)
    app.loop.run_until(lambda: forms.replay.step is None)
    assert list(dict.fromkeys(steps)) == [*range(last), None]
    assert control(app, "play").attributes["aria-label"] == "Play"


def test_the_narration_names_what_parted():
    def chain(*cluster):
        nodes = np.arange(max(cluster) + 1)
        return Structure(np.array(cluster), np.c_[nodes[:-1], nodes[1:]], (1, len(nodes)))

    history = chain(0, 0, 0, 0, 0, 0), chain(0, 0, 0, 0, 1, 1), chain(0, 0, 0, 1, 2, 3)
    fit = replace(fit_of("chain"), history=history)
    assert narration(fit, 1, "abcdef") == "A split parts e and f from a, b and 2 others."
    assert narration(fit, 2, "abcdef").startswith("Among other changes, a split parts d from a, b")
    assert "No split" in narration(replace(fit, history=history[:1]), 0, "abcdef")


def test_a_long_search_waits_for_the_go_ahead_and_can_be_cancelled(monkeypatch):
    monkeypatch.setenv("COTERIE_THREADS", "2")
    app, forms = visit(table="cities", **{"search.restarts": "100"})
    assert "This search would take about" in text(app)
    assert forms.figures() == {}
    use(app, "Run it")
    app.loop.run_until(lambda: app.jobs.busy("forms"))
    job = app.jobs.running("forms")
    use(app, "Cancel")
    app.loop.run_until(lambda: job.finished)
    assert "Stopped with" in text(app)
    assert app.jobs.running("forms") is None
    use(app, "Search again")
    assert app.jobs.running("forms") is not None
    app.close()


def test_the_open_network_is_followed_as_a_relation():
    cliques = [(f"{g}{a}", f"{g}{b}") for g in "xyz" for a in range(4) for b in range(a)]
    app, forms = visit(opening_data(coterie.Network.from_pairs(cliques)), **QUICK)
    use(app, "Use Explore's network")
    found = settled(app).model.found
    assert found.form == "partition"
    assert sorted(found.clusters) == [[f"{g}{a}" for a in range(4)] for g in "xyz"]
    app.act(lambda: app.store.change(drop=("x0",)))
    assert len(settled(app).model.found.table.names) == 11
    path = coterie.Network.from_pairs((node, node + 1) for node in range(151))
    app.act(lambda: app.store.edit(opening_data(path)))
    assert settled(app).figures() == {}
    assert "up to 150 entities, not 152" in text(app)
    assert forms.parameters() == {"table": "network"}


def test_a_pasted_table_has_its_kind_guessed_and_corrected():
    app, forms = visit()
    use(app, "Open your own table")
    use(app, "Pasted table", ROAD)
    use(app, "Read the pasted table")
    settled(app)
    assert control(app, "Kind of table").attributes["value"] == "distance"
    use(app, "Find its form")
    found = settled(app).model.found
    assert found.form == "chain"
    assert "".join(map("".join, sorted(found.clusters))) == "ABCD"
    assert "1 missing value is taken from across the diagonal" in text(app)
    use(app, "Reread or replace it")
    use(app, "Kind of table", "features")
    settled(app)
    use(app, "Find its form")
    assert settled(app).model.found.table.kind == "features"
    assert forms.parameters() == {"table": "own"}


def test_a_table_that_cannot_be_used_says_why_and_can_be_turned_round():
    app, forms = visit()
    use(app, "Open your own table")
    use(app, "Pasted table", "trait,ant,bee,cat\nlegs,6,6,4\nwings,0,4,0")
    use(app, "Read the pasted table")
    settled(app)
    assert "at least 3 entities" in text(app)
    assert control(app, "Find its form").attributes["disabled"]
    swap = next(e for e in elements(app.dialog.element()) if e.attributes.get("key") == "box")
    app.act(lambda: swap.handlers["change"](True))
    settled(app)
    use(app, "Find its form")
    assert forms.model.asked.table.names == ("ant", "bee", "cat")
    app.close()


def test_the_figures_are_those_on_screen():
    _, forms = visit(form="chain")
    drawn = scenes_to_bytes(list(forms.figures().values()), "svg").decode()
    assert "in the order of the chain" in drawn
    assert "420 nm" in drawn
    assert "Wyman" in forms.caption()
    assert "Kemp and Tenenbaum" in forms.caption()


def test_another_pasted_table_never_shows_the_answer_to_the_last():
    app, forms = visit()
    use(app, "Open your own table")
    for table in (ROAD, ROAD.replace("D", "E")):
        use(app, "Pasted table", table)
        use(app, "Read the pasted table")
        settled(app)
        use(app, "Find its form")
        assert forms.figures() == {}
        assert settled(app).figures()
        use(app, "Reread or replace it")
        use(app, "Another table")
