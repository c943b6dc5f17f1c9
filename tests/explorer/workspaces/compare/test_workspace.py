"""The workspace, without a browser."""

from dataclasses import replace
from urllib.parse import parse_qsl

import numpy as np
import pytest
from drawings import Svg
from driving import elements, started

import coterie
from coterie.explorer.app.page import address
from coterie.explorer.export.sheet import scenes_to_bytes
from coterie.explorer.model.links import from_parameters
from coterie.explorer.model.openings import opening, opening_data
from coterie.explorer.studies.compare.side import parse_side


def settled(app):
    model = app.workspace("compare").model
    app.redraw()
    lanes = ("snapshot", "compare")
    app.loop.run_until(
        lambda: not any(map(app.jobs.running, (*lanes, *(state.lane for state in model.states))))
    )
    assert app.error == ""
    return model


def comparing(settings, *sides, **parameters):
    parameters |= {f"side.{letter}": side for letter, side in zip("abcd", sides, strict=False)}
    app = started(settings, workspace="compare", **parameters)
    return app, settled(app)


def press(app, label):
    found = next(e for e in elements(app) if label in map(e.attributes.get, ("aria-label", "key")))
    app.act(lambda: found.handlers["click"](False))


def shown(model):
    return [str(column.score.answer.side) for column in model.comparison.columns.values()]


def test_it_follows_explore_until_the_user_chooses():
    app, model = comparing(opening("karate"))
    assert shown(model) == ["girvan-newman", "faction", "leiden"]
    first = model.comparison.columns["A"].score.answer
    assert first.result is app.store.snapshot.result
    assert 0 < first.seconds <= first.result.seconds

    app.store.edit(app.store.settings.with_method("leiden"))
    assert shown(settled(app)) == ["leiden", "faction", "leading-eigenvector"]
    model.change(model.states[2], parse_side("zhou:groups=3"))
    app.open(opening("football"))
    assert shown(settled(app)) == ["leiden", "conference", "zhou:groups=3"]
    app.open(opening("florentine"))
    assert shown(settled(app)) == ["leiden", "zhou:groups=3"]
    assert model.comparison.network is app.store.snapshot.network
    press(app, "Reset")
    assert shown(settled(app)) == ["girvan-newman", "leiden"]


def test_the_address_reopens_it():
    sides = ("girvan-newman:groups=3:weights=ignore", "club", "leiden:resolution=0.5:seed=4")
    app, _ = comparing(opening("karate-weighted"), *sides, against="c", splits="false")
    given = dict(parse_qsl(address(app)[1:], keep_blank_values=True))
    again = settled(started(from_parameters(given)[0], **given))
    assert shown(again) == list(sides)
    assert again.comparison.columns["C"].is_reference
    assert not again.splits


def test_a_bad_link_costs_only_its_bad_side():
    parameters = {"workspace": "compare", "side.a": "leiden:resolution=x", "side.b": "club"}
    app = started(opening("karate"), **parameters)
    assert "must be a number" in app.error
    app.fail("")
    assert shown(settled(app)) == ["club", "leiden"]


def test_a_slow_side_asks_and_a_failing_side_explains_while_the_others_show():
    sides = ("hrg:effort=50", "leiden", "absent", "conference")
    app, model = comparing(opening("football").with_method("leiden"), *sides)
    assert list(model.comparison.columns) == ["B", "D"]
    texts = " ".join(text for e in elements(app) for text in e.children if isinstance(text, str))
    assert "Hierarchical random graph would take about" in texts
    assert 'There is no method or attribute "absent"' in texts

    press(app, "Run it")
    app.loop.run_until(lambda: model.job(model.states[0]))
    job = model.job(model.states[0])
    model.change(model.states[2], parse_side("leiden:resolution=3"))
    app.loop.run_until(lambda: "C" in model.comparison.columns)
    assert model.job(model.states[0]) is job
    press(app, "Cancel")
    assert job.stop.is_set()
    assert list(settled(app).comparison.columns) == ["B", "C", "D"]


@pytest.mark.parametrize(
    ("start", "side"),
    [
        (opening("karate-weighted"), "girvan-newman:groups=3:weights=ignore"),
        (opening("les-miserables"), "leiden:weights=use"),
        (opening(generator="planted").with_method("leiden"), "leiden:resolution=4:seed=3"),
    ],
)
def test_a_side_opens_in_explore_with_the_same_groups(start, side):
    app, model = comparing(start, side, "leiden")
    column = model.comparison.columns["A"]
    press(app, "Open side A in Explore")
    settled(app)
    assert app.workspace_name == "explore"
    assert app.store.snapshot.partition.members == column.score.answer.partition.members


def test_every_side_has_explores_positions_and_the_reference_its_colours():
    style = {"pins": (("1", 0.3, 0.2),), "hulls": True, "coarse": True, "colour": "degree"}
    style["group_labels"] = True
    app, model = comparing(opening("karate").but(**style), "girvan-newman", "club", against="a")
    snapshot = app.store.snapshot
    assert model.comparison.columns["A"].colouring.colours == snapshot.appearance.groups.colours
    for name in ("side-a", "side-b"):
        dots = next(layer for layer in app.plots.named(name).scene.layers if layer.name == "nodes")
        assert np.array_equal(np.column_stack([dots.x, dots.y]), snapshot.positions)
        assert np.flatnonzero(dots.outline.codes).tolist() == model.comparison.disputed.tolist()


def test_its_plots_can_be_exported():
    app, _ = comparing(opening("karate"))
    views = app.workspace().figures()
    assert list(views) == ["Girvan–Newman", "faction", "Leiden", "Alluvial diagram"]
    assert {"Mr. Hi", "Leiden"} <= set(Svg(scenes_to_bytes(list(views.values()), "svg")).texts)
    assert "Traag" in app.workspace().caption()


@pytest.mark.parametrize(
    "edges", [[], [("a", "b")], [("a", "b", -1), ("b", "c", 2), ("c", "b", 1)]]
)
def test_awkward_networks_are_drawn(edges):
    network = coterie.Network.from_pairs(edges, ["a"], directed=True)
    network = replace(network, attributes={"none": np.full(network.n_nodes, np.nan)})
    start = opening_data(network.unweighted).but(data=network)
    app, model = comparing(start, "girvan-newman", "leiden:weights=ignore", "none")
    assert len(model.comparison.columns) == 3
    for name in ("side-a", "side-b", "side-c", "alluvial"):
        assert app.plots.named(name).scene.layers
