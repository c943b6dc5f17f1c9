"""The pipeline's caching, and the store's rules for late, slow and failed work."""

import threading
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from driving import elements, settle, started
from hypothesis import given
from samples import TRIANGLES, network, networks

from coterie.algorithms import cautions
from coterie.algorithms.leiden import LEIDEN
from coterie.algorithms.method import Method
from coterie.algorithms.network import Network
from coterie.algorithms.registry import BUILT_IN, METHODS
from coterie.explorer.model.openings import opening
from coterie.explorer.model.settings import Settings
from coterie.explorer.model.validation import with_options
from coterie.explorer.pipeline.cache import Cache, footprint
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.pipeline.run import TooSlow
from coterie.explorer.ui.controls import number
from coterie.layouts.registry import LAYOUTS


@pytest.fixture
def calls(monkeypatch):
    """The names of the methods and layouts as they are run."""
    called, run, force = [], Method.run, LAYOUTS["force"]

    def counted(name, function):
        return lambda *arguments, **more: (
            called.append(name(*arguments)) or function(*arguments, **more)
        )

    monkeypatch.setattr(Method, "run", counted(lambda method, *_: method.name, run))
    monkeypatch.setattr(
        cautions, "quick_groups", counted(lambda *_: "leiden", cautions.quick_groups)
    )
    spy = replace(force, function=counted(lambda *_: "force", force.function))
    monkeypatch.setitem(LAYOUTS, "force", spy)
    return called


def test_moving_the_cut_reruns_nothing_even_if_the_shared_cache_forgets(calls):
    pipeline = Pipeline(cache=Cache(most_bytes=0))
    pipeline.run(Settings())
    # Leiden chooses the colours, and looks inside the groups for the resolution limit.
    assert sorted(calls) == ["force", "girvan-newman", "leiden", "leiden"]
    calls.clear()
    assert [pipeline.run(Settings().with_cut(k)).partition.groups for k in (2, 3, 6)] == [2, 3, 6]
    assert calls == []
    pipeline.run(Settings().with_method("zhou"))
    assert calls == ["zhou"]


def test_a_threshold_morphs_the_picture_and_the_path_to_it_does_not_matter():
    whole, wandering = Settings().but(network="les-miserables"), Pipeline(cache=Cache())
    before = wandering.run(whole).positions
    wandering.run(whole.but(min_weight=9.0))
    after = wandering.run(whole.but(min_weight=2.0))
    direct = Pipeline(cache=Cache()).run(whole.but(min_weight=2.0))
    assert (after.positions == direct.positions).all()
    assert after.appearance.groups.colours == direct.appearance.groups.colours
    assert 0 < np.median(np.hypot(*(after.positions - before).T)) < 0.25


@given(networks())
def test_after_a_split_the_colour_stays_with_the_majority(network):
    pipeline, settings = Pipeline(), Settings().but(data=network)
    counts = pipeline.run(settings).result.hierarchy.groups.tolist()
    cuts = [pipeline.run(settings.with_cut(groups)) for groups in counts]
    for coarse, fine in pairwise(cuts):
        before, after = coarse.appearance.groups, fine.appearance.groups
        assert len(set(after.colours)) == fine.partition.groups
        for group, nodes in enumerate(coarse.partition.nodes):
            heir = after.colours.index(before.colours[group])
            parts = np.bincount(after.labels[nodes])
            assert parts[heir] == parts.max()


def test_planted_groups_keep_their_colours_as_the_slider_moves():
    def colours(z_out):
        snapshot = Pipeline().run(
            with_options(opening(generator="planted"), "generator", {"z_out": z_out})
        )
        assert snapshot.accuracy == 1
        return [snapshot.appearance.groups.colours[label] for label in snapshot.partition.labels]

    assert colours(1) == colours(3)


def test_of_twenty_quick_edits_only_the_last_is_drawn():
    app, drawn = started(opening(generator="planted")), set()
    first = app.store.snapshot
    app.watchers.append(lambda: drawn.add(app.store.snapshot))
    for move in range(20):
        app.store.edit(with_options(app.store.settings, "generator", {"z_out": 1 + move / 4}))
    settle(app)
    assert drawn - {first} == {app.store.snapshot}
    assert dict(app.store.snapshot.settings.source.generator_options)["z_out"] == 5.75


def test_a_drag_is_one_step_of_undo():
    store = (app := started(Settings())).store
    for groups in (2, 3, 4, 6):
        store.edit(store.settings.with_cut(groups), "cut", final=False)
    store.end_gesture()
    store.edit(store.settings.with_cut(7), "cut")
    store.undo()
    settle(app)
    assert store.snapshot.partition.groups == 6
    store.undo()
    assert (store.settings, store.history.past) == (Settings(), [])
    store.redo()
    store.change(hulls=True)
    assert (store.settings.detection.groups, store.history.future) == (6, [])


def test_an_error_leaves_the_last_good_snapshot():
    store = (app := started(Settings())).store
    good = store.snapshot
    store.change(core=30)
    settle(app)
    assert (store.snapshot, store.shown) == (good, good.settings)
    assert "No node is left" in str(store.problem)


def test_slow_work_waits_for_the_go_ahead_streams_and_can_be_cancelled(monkeypatch):
    stopped = threading.Event()

    def endless(network, seed, progress, **options):
        progress.partial(lambda: LEIDEN.run(network))
        try:
            while not progress.stop.wait(0.01):
                progress.report(0.5)
            progress.check()
        finally:
            stopped.set()

    slow = replace(LEIDEN, name="slow", function=endless, seconds=lambda *_: 3600.0)
    monkeypatch.setitem(BUILT_IN, "slow", slow)
    store = (app := started(Settings())).store
    store.edit(store.settings.with_method("slow"))
    settle(app)
    assert isinstance(store.problem, TooSlow)
    assert "about 60 minutes" in str(store.problem)
    store.run_anyway()
    app.loop.run_until(lambda: store.snapshot.unfinished)
    assert store.snapshot.partition.groups == 4
    store.cancel()
    assert stopped.wait(60)
    settle(app)
    assert (store.settings, store.snapshot.partition.groups) == (Settings(), 5)


def test_a_long_path_is_analysed_and_drawn():
    path = Network.from_pairs((node, node + 1) for node in range(1499))
    app = started(Settings().but(data=path, groups=2))
    assert app.store.snapshot.partition.sizes.tolist() == [750, 750]
    assert [app.plots.named(name).scene.message for name in ("network", "dendrogram", "giant")] == [
        ""
    ] * 3


@pytest.mark.parametrize(
    ("workspace", "label"), [("compare", "Ring disputed nodes"), ("forms", "Table")]
)
def test_a_workspace_undoes_its_own_choices(workspace, label):
    app = started(Settings(), workspace=workspace)
    before = app.workspace().parameters()
    control = next(each for each in elements(app) if each.attributes.get("key") == label)
    change = next(each for each in elements(control) if each.handlers).handlers["change"]
    app.act(lambda: change(False if workspace == "compare" else "tree"), final=True)
    after = app.workspace().parameters()
    assert after != before
    app.act(app.undo, final=True)
    assert (app.workspace().parameters(), app.history.past) == (before, [])
    app.act(app.redo, final=True)
    assert (app.workspace().parameters(), app.store.history.past) == (after, [])
    app.close()


def test_a_running_method_survives_changes_that_it_does_not_read(monkeypatch):
    starts, release = [], threading.Event()

    def held_up(network, seed, progress, **options):
        starts.append(seed)
        while not release.wait(0.01):
            progress.check()
        return METHODS["girvan-newman"].run(network)

    monkeypatch.setitem(BUILT_IN, "held", replace(LEIDEN, name="held", function=held_up, tree=True))
    store = (app := started(Settings())).store
    store.edit(store.settings.with_method("held"))
    app.loop.run_until(lambda: starts)
    store.change(palette="muted", groups=2)
    store.change(hulls=True)
    release.set()
    settle(app)
    assert (starts, store.snapshot.settings, store.snapshot.partition.groups) == (
        [0],
        store.settings,
        2,
    )


def test_nodes_of_unknown_group_do_not_count_against_a_result():
    known = np.array(["x", "x", None, "y", "y", None], dtype=object)
    triangles = replace(network(TRIANGLES), attributes={"group": known})
    assert Pipeline().run(Settings().but(data=triangles)).accuracy == 1


@pytest.mark.parametrize(("typed", "value"), [("1,000", 1000), ("0,125", 0.125), ("2,5", 2.5)])
def test_a_typed_comma_parts_thousands_or_decimals(typed, value):
    assert number(typed, "Nodes") == value


def test_the_cache_pays_for_a_network_once():
    cache, settings = Cache(), opening("power-grid")
    Pipeline(cache=cache).run(settings)
    before = cache.bytes
    snapshot = Pipeline(cache=cache).run(settings.but(palette="muted"))
    assert 0 < cache.bytes - before < footprint(snapshot.network, set())


def test_a_fixed_number_of_groups_can_be_given_back_to_the_method():
    app = started(Settings().with_method("spectral").with_cut(3))
    reading = next(e for e in elements(app) if e.attributes.get("aria-label") == "Groups, typed")
    app.act(lambda: reading.handlers["change"]("auto"))
    assert (app.error, app.store.settings) == ("", Settings().with_method("spectral"))
