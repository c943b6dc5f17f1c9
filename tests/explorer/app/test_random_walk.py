"""A seeded walk over every setting, control, export and awkward network.

Each step ends in a result or a clear message: never in an exception, a warning or a stale view.
WALK_SEED and WALK_STEPS choose other walks.
"""

import contextlib
import logging
import os
import random
import warnings
from xml.etree import ElementTree

import numpy as np
import pytest
from awkward import BARE, DRAWN, MARKUP, NAMES, TEXTS, changed, start
from driving import elements, settle, started

from coterie.algorithms.errors import InputError
from coterie.algorithms.registry import METHODS
from coterie.datasets.readers import read_bytes
from coterie.datasets.writers import WRITERS, write_bytes
from coterie.explorer.export.animation import Slide, animation
from coterie.explorer.export.export import FORMATS, VIEWS, Export
from coterie.explorer.export.paper import ARRANGEMENTS, WIDTHS, Paper
from coterie.explorer.export.sweeps import chosen_sweep, sweeps
from coterie.explorer.export.time_tiles import TIME_VIEWS
from coterie.explorer.model.links import from_parameters, to_parameters
from coterie.explorer.model.scene import Points
from coterie.explorer.pipeline.cache import Cache
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.sessions.files import read_session, session_bytes
from coterie.explorer.ui.plot import Mark
from coterie.explorer.views.look import screen_look

SEED = int(os.environ.get("WALK_SEED", 0))
STEPS = int(os.environ.get("WALK_STEPS", 16))


@pytest.fixture(autouse=True)
def nothing_unexpected(caplog):
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        yield
    faults = [r for r in caplog.get_records("call") if r.levelno >= logging.ERROR]
    assert [logging.Formatter().format(record) for record in faults] == []


def plots(app):
    """Those on the page."""
    names = [each.attributes.get("data-plot") for each in elements(app)]
    return [app.plots.named(name) for name in names if name]


def use_a_control(app, draw):
    main = [each for each in elements(app) if each.tag in ("aside", "main")]
    control = draw.choice([each for part in main for each in elements(part) if each.handlers])
    attributes, kind = control.attributes, control.attributes.get("type")
    if attributes.get("key") in ("Run it", "Excel", "CSV", "play"):
        return
    if control.tag == "select":
        value = draw.choice(control.children).attributes["value"]
    elif attributes.get("key") == "report":
        span = "{:.2f} {:.2f}".format(*sorted((draw.random(), draw.random())))
        step = draw.choice(["1", "-1", "Infinity", "-Infinity"])
        value = draw.choice([f"move {span}", f"resize {span}", f"step {step}", f"lengthen {step}"])
    elif kind == "range":
        value = draw.choice([attributes["min"], attributes["value"] + attributes["step"]])
        value = min(value, attributes["max"])
    else:
        value = {"checkbox": "checked" not in attributes, "color": "#123456", "button": False}.get(
            kind, draw.choice(TEXTS) if control.tag != "tr" else False
        )
    app.act(lambda: draw.choice(list(control.handlers.values()))(value))


def use_a_plot(app, draw):
    plot = draw.choice(plots(app))
    scene, mark = plot.scene, None
    marked = [layer for layer in scene.layers if layer.members is not None and len(layer.members)]
    if marked:
        layer = draw.choice(marked)
        index = draw.randrange(len(layer.members))
        edges = None if layer.edges is None else layer.edges[index]
        mark = Mark(layer.name, index, np.atleast_1d(layer.members[index]), edges)
    place = [draw.uniform(axis.start, axis.end) for axis in (scene.x, scene.y)]
    if plot.gestures.tap:
        app.act(lambda: plot.gestures.tap(*place, mark, draw.random() < 0.3))


def press_a_key(app, draw):
    app.act(draw.choice([action for key, action in app.keys().items() if key.strip()]))


def change_a_setting(app, draw):
    app.act(lambda: app.store.edit(changed(app.store.snapshot, draw, draw.choice(DRAWN))))


def check(app):
    settle(app)
    store, snapshot = app.store, app.store.snapshot
    assert snapshot.settings == store.settings or str(store.problem).endswith((".", "?"))
    if app.workspace().maximised in (None, "network") and not snapshot.settings.style.coarse:
        nodes = next(
            each for each in app.plots.named("network").scene.layers if each.name == "nodes"
        )
        assert isinstance(nodes, Points)
        assert (np.column_stack([nodes.x, nodes.y]) == snapshot.positions).all()
    for axis in (each for plot in plots(app) for each in (plot.scene.x, plot.scene.y)):
        assert np.isfinite([axis.start, axis.end]).all()
        assert axis.start != axis.end
    if store.settings.source.data is None:
        assert from_parameters(to_parameters(store.settings)) == (store.settings, [])


def walk(app, draw, steps):
    moves = {change_a_setting: 8, use_a_control: 8, use_a_plot: 2, press_a_key: 1}
    for _ in range(steps):
        check(app)
        if app.store.problem and draw.random() < 0.8:
            app.act(app.store.cancel)
        else:
            draw.choices(list(moves), list(moves.values()))[0](app, draw)
    check(app)


def assert_alike(one, other):
    assert one.network.fingerprint == other.network.fingerprint
    assert one.partition.labels.tolist() == other.partition.labels.tolist()
    assert one.positions == pytest.approx(other.positions, abs=1e-3)
    assert one.appearance.groups.names == other.appearance.groups.names
    assert one.appearance.groups.colours == other.appearance.groups.colours


def compute_afresh(snapshot, draw):
    fresh = Pipeline(cache=Cache()).run(snapshot.settings)
    assert_alike(fresh, snapshot)
    assert fresh.notes == snapshot.notes


def save_a_session(snapshot, draw):
    opened = read_session(session_bytes(snapshot.settings), "walk.coterie.json")
    assert_alike(Pipeline().run(opened), snapshot)


def save_the_network(snapshot, draw):
    writer, network = draw.choice(list(WRITERS.values())), snapshot.network
    look = screen_look(snapshot)
    data = write_bytes(network, writer.name, snapshot.partition, snapshot.positions, look)
    if network.n_edges:
        again = read_bytes(data, f"walk{writer.suffix}").network
        assert again.n_edges == network.n_edges, writer.name


def some_views(snapshot, draw):
    return draw.sample(VIEWS + TIME_VIEWS * bool(snapshot.activity), draw.randint(1, 4))


def save_a_figure(snapshot, draw):
    paper = Paper(
        draw.choice([None, 50, *WIDTHS.values()]),
        draw.choice([None, None, 60, 200]),
        50,
        *(draw.random() < 0.5 for _ in ("greyscale", "titles", "captioned")),
        draw.choice(TEXTS),
        draw.choice(list(ARRANGEMENTS)),
    )
    figure = Export.of(snapshot.settings, some_views(snapshot, draw), paper)
    data = figure.to_bytes(format := draw.choice(FORMATS))
    assert " nan" not in figure.caption.replace(paper.title, "") or "nan" in repr(snapshot.settings)
    if format in ("svg", "html"):
        assert MARKUP[:13].encode() not in data
    if format == "svg":
        ElementTree.fromstring(data)


def save_an_animation(snapshot, draw):
    if offered := list(sweeps(snapshot).values()):
        sweep = draw.choice(offered)
        sweep = chosen_sweep(snapshot, sweep.name, draw.sample(sweep.values, 2))
        gif, _ = animation(
            snapshot.settings, sweep, some_views(snapshot, draw), Slide(640), Pipeline()
        )
        assert gif.startswith(b"GIF")


def hand_to_holoviews(snapshot, draw):
    import holoviews as hv

    from coterie.explorer.export.to_holoviews import to_holoviews

    figure = Export.of(snapshot.settings, some_views(snapshot, draw)[:2], Paper())
    hv.render(to_holoviews(figure, None, False), backend=draw.choice(["bokeh", "matplotlib"]))


EXPORTS = (save_a_session, save_the_network, save_a_figure, save_an_animation, hand_to_holoviews)


@pytest.mark.parametrize("name", NAMES)
def test_a_random_walk(name):
    draw, app = random.Random(f"{name} {SEED}"), started(start(name))
    walk(app, draw, STEPS)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_a_long_walk_through_every_setting_and_export(name):
    draw, app = random.Random(f"{name} {SEED}"), started(start(name))
    for setting in draw.sample(DRAWN, len(DRAWN)):
        app.store.edit(changed(app.store.snapshot, draw, setting))
        walk(app, draw, 1)
        if draw.random() < 0.2:
            with contextlib.suppress(InputError):
                draw.choice((compute_afresh, *EXPORTS))(app.store.snapshot, draw)
        if draw.random() < 0.05:
            app.store.edit(start(name))
            check(app)


@pytest.mark.parametrize("name", BARE)
@pytest.mark.long
def test_every_method_and_panel(name):
    app = started(start(name))
    for method in METHODS:
        app.store.edit(start(name).with_method(method))
        check(app)
        panel = next(e for e in elements(app) if e.attributes.get("aria-label") == "Tree panel")
        for option in panel.children[1:-3]:
            app.store.change(evidence=option.attributes["value"])
            check(app)
    views = ("scatter", "neighbours", "adjacency", "ranking")
    for changes in (
        *({"mixing": "degree", "mixing_view": view} for view in views),
        *({"layout": layout, "hulls": True} for layout in ("stress", "grouped", "circular")),
        {"coarse": True, "opened": ("a",), "giant": "threshold", "mixing": "blank"},
        {"step": 1, "show_giant": True, "colour": "attribute:degree", "cells": "expected"},
        {"predictor": "short-paths", "evidence": "chance", "size": "eigenvector"},
        {"remove": "random", "unit": "nodes", "removed": 99, "show_giant": True, "colour": "blank"},
    ):
        app.store.edit(start(name).but(**changes))
        check(app)
