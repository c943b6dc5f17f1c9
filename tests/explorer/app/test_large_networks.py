"""What spares a large network work gives the same answers."""

import io
import pickle
from base64 import b64decode
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from driving import elements, settle, started
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import coterie
from coterie.algorithms import prefixed
from coterie.algorithms.mixing import mixing
from coterie.algorithms.ranks import largest
from coterie.algorithms.two_mode import sides
from coterie.explorer.app.autosave import TOO_LARGE, Autosave
from coterie.explorer.export.export import Export
from coterie.explorer.export.paper import Paper
from coterie.explorer.model.openings import opening, opening_data
from coterie.explorer.pipeline import placement
from coterie.explorer.pipeline.cache import Cache
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.pipeline.policy import INTERACTIVE
from coterie.explorer.pipeline.run import TooSlow
from coterie.explorer.pipeline.workers import WORKERS
from coterie.explorer.render import matplotlib_painter
from coterie.explorer.sessions import recent
from coterie.explorer.sessions.storage import FolderStorage
from coterie.explorer.views.network import view


@given(st.lists(st.integers(0, 4)), st.integers(1, 6))
def test_the_largest_are_those_that_a_stable_sort_puts_first(values, most):
    values = np.array(values)
    assert largest(values, most).tolist() == sorted(np.argsort(-values, kind="stable")[:most])


@given(st.integers(0, 999), st.booleans())
def test_two_kinds_are_found_just_where_networkx_finds_them(seed, directed):
    graph = nx.gnm_random_graph(14, 11, seed, directed)
    network = coterie.Network.from_pairs(graph.edges, graph, directed=directed)
    assert (sides(network) is not None) == nx.is_bipartite(graph)


def test_mixing_in_blocks_is_mixing_at_once(monkeypatch):
    whole = coterie.mixing("karate", by="club")
    monkeypatch.setattr(mixing, "_BLOCK", 7)
    parts = coterie.mixing("karate", by="club")
    assert (parts.r, parts.error) == pytest.approx((whole.r, whole.error))


def test_names_made_on_demand_give_the_same_figure(monkeypatch):
    def figure():
        settings = opening(generator="planted").but(method="leiden")
        made = Export.of(settings, "all", Paper(), pipeline=Pipeline(cache=Cache()))
        return made.snapshot.appearance, made.to_bytes("svg")

    kept, expected = figure()
    monkeypatch.setattr(prefixed, "_MOST_KEPT", 0)
    lazy, drawn = figure()
    assert drawn == expected
    for one, other in ((lazy.groups, kept.groups), (lazy.leaves, kept.leaves)):
        sent = pickle.loads(pickle.dumps(one))
        assert isinstance(sent.names, prefixed.Prefixed)
        assert (tuple(sent.names), sent.keys[:]) == (other.names, other.keys)


def test_a_zoom_draws_the_network_alone_and_starts_no_job():
    app = started(opening())
    before = {
        name: app.plots.named(name).scene for name in ("network", "dendrogram", "mixing", "giant")
    }
    app.act(lambda: app.store.change(window=(0, 1, 0, 1)))
    assert app.jobs.count == 0
    assert app.store.snapshot.settings.style.window == (0, 1, 0, 1)
    assert [name for name in before if app.plots.named(name).scene is not before[name]] == [
        "network"
    ]
    app.store.change(groups=3, window=None)
    settle(app)
    assert app.plots.named("mixing").scene is not before["mixing"]


def test_a_long_layout_asks_first_for_a_link_but_not_for_a_file(monkeypatch):
    monkeypatch.setattr(placement, "_seconds", lambda network: 60.0)
    monkeypatch.setattr(WORKERS, "takes", lambda seconds, brief: False)
    with pytest.raises(TooSlow, match="Laying out"):
        Pipeline(INTERACTIVE, Cache()).run(opening())
    shown = Pipeline(INTERACTIVE, Cache()).run(opening_data(coterie.load("karate")))
    assert shown.positions.shape == (34, 2)


def test_a_network_too_large_to_keep_is_said_to_be(monkeypatch, tmp_path):
    monkeypatch.setattr(recent, "MOST_EDGES", 77)
    work, app = recent.RecentWork(FolderStorage(tmp_path)), started(opening())
    app.autosave = Autosave(work, app.loop, app.act, 0.0)
    app.open(opening_data(coterie.load("karate")))
    settle(app)
    app.autosave.close(wait=True)
    assert any(TOO_LARGE in each.children for each in elements(app))
    assert not list(work.works())
    app.store.change(groups=3)
    settle(app)
    assert not any(TOO_LARGE in each.children for each in elements(app))


def test_a_large_image_lands_where_matplotlib_would_put_it(monkeypatch):
    monkeypatch.setattr(view, "_MOST_POINTS", 5)
    monkeypatch.setattr(view, "_DOTS_ON_IMAGE", 1)
    figure = Export.of(opening(), "network", Paper(dpi=150))

    def pixels(large):
        monkeypatch.setattr(matplotlib_painter, "LARGE", large)
        return np.array(Image.open(io.BytesIO(figure.to_bytes("png"))), dtype=int)

    ours, theirs = pixels(0), pixels(np.inf)
    assert (np.abs(ours - theirs) > 40).any(axis=2).sum() < 0.15 * (theirs < 200).any(axis=2).sum()

    def image(large):
        monkeypatch.setattr(matplotlib_painter, "LARGE", large)
        found = ElementTree.fromstring(figure.to_bytes("svg")).find(
            ".//*[@id='network-node-image']"
        )
        data = found.get("{http://www.w3.org/1999/xlink}href").partition(",")[2]
        return found, np.array(Image.open(io.BytesIO(b64decode(data))))

    (ours, our_pixels), (theirs, their_pixels) = image(0), image(np.inf)
    across, _, _, down, left, bottom = map(float, theirs.get("transform")[7:-1].split())
    width, height = across * float(theirs.get("width")), -down * float(theirs.get("height"))
    box = [float(ours.get(name)) for name in ("x", "y", "width", "height")]
    assert box == pytest.approx([left, bottom - height, width, height], abs=0.5)
    assert np.array_equal(our_pixels, their_pixels[::-1])
