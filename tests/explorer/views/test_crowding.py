"""What gives way where ties, arrowheads, labels or colours are too many."""

from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scenes import layer

import coterie
from coterie.explorer.export.caption import caption
from coterie.explorer.model.openings import opening
from coterie.explorer.model.scene import Focus, Frame
from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.views.mixing.view import mixing_scene
from coterie.explorer.views.network.nodes import NodeStyle
from coterie.explorer.views.network.view import network_scene
from coterie.explorer.views.shortening import fitted, shortened_apart

FRAME = Frame(600, 560)


def shot(graph, **settings):
    return Pipeline().run(DEFAULT.but(data=coterie.load(graph), method="leiden", **settings))


def complete(weights):
    graph = nx.complete_graph(40)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    return graph


def pairs(snapshot, lines):
    names = np.array(snapshot.network.names, dtype=int)
    return {frozenset(pair) for pair in names[np.transpose(lines.ends)].tolist()}


def test_a_complete_network_draws_each_nodes_strongest_ties_and_says_so():
    graph = complete(np.random.default_rng(0).uniform(-1, 1, 780))
    snapshot = shot(graph, negative="signed")
    scene = network_scene(snapshot, FRAME)
    ranked = {n: sorted(graph[n], key=lambda m, n=n: graph[n][m]["weight"]) for n in graph}
    positive = {frozenset((n, m)) for n in graph for m in ranked[n][-6:]}
    negative = {frozenset((n, m)) for n in graph for m in ranked[n][:2]}
    assert pairs(snapshot, layer(scene, "edges")) == positive
    assert pairs(snapshot, layer(scene, "negative edges")) == negative
    assert f"drawn: {len(positive | negative)} of 780." in caption(snapshot, ["network"])
    assert "strongest" in scene.legend[0].text
    lit = {each.name: each for each in scene.highlight(Focus(np.arange(40) == 0))}
    assert len(lit["lit edges"].x0) + len(lit["lit negative"].x0) == 39


def test_every_tie_of_a_dense_network_can_be_asked_for():
    graph = complete(np.random.default_rng(0).uniform(0.1, 1, 780))
    scene = network_scene(shot(graph, all_edges=True), FRAME)
    assert len(layer(scene, "edges").x0) == 780
    assert not any("strongest" in key.text for key in scene.legend)


def test_ties_of_equal_strength_are_all_drawn():
    scene = network_scene(shot(complete(np.where(np.arange(780) % 9, 2.0, 1.0))), FRAME)
    assert len(layer(scene, "edges").x0) == 780
    assert not any("strongest" in key.text for key in scene.legend)


def test_arrowheads_at_a_hub_do_not_cover_each_other_and_a_lone_one_stays():
    graph = nx.DiGraph([*((leaf, "hub") for leaf in range(60)), ("hub", "out")])
    snapshot = shot(graph)
    heads, style = layer(network_scene(snapshot, FRAME), "arrows"), NodeStyle.of(snapshot, FRAME)
    at = style.viewport.pixels(np.column_stack([heads.x, heads.y]))
    assert min(np.hypot(*(a - b)) for a, b in combinations(at, 2)) > 0.9 * heads.size.min()
    out = style.viewport.pixels(snapshot.positions[snapshot.network.index["out"]])
    assert np.hypot(*(at - out).T).min() < 20
    assert len(at) > 8 and "share an arrowhead" in heads.says


def test_the_labels_of_equal_nodes_spread_over_the_picture():
    snapshot = shot(nx.cycle_graph(200), layout="circular")
    labels = layer(network_scene(snapshot, FRAME), "labels")
    centre = snapshot.positions.mean(axis=0)
    angles = np.sort(np.arctan2(labels.y - centre[1], labels.x - centre[0]))
    assert np.diff(angles, append=angles[0] + 2 * np.pi).max() < 3 * 2 * np.pi / len(angles)


def test_labels_in_a_crowded_level_stand_apart():
    snapshot = Pipeline().run(opening("serengeti"))
    labelled = layer(network_scene(snapshot, FRAME), "labels").members
    x = NodeStyle.of(snapshot, FRAME).viewport.pixels(snapshot.positions)[labelled, 0]
    level = snapshot.network.attribute("trophic level")[labelled]
    assert (level == "carnivore").sum() == 9
    assert np.diff(np.sort(x[level == "herbivore"])).min() >= 55


def test_groups_far_apart_in_time_share_colours_and_no_others_do():
    rows = [
        (f"{year} {group} {a}", f"{year} {group} {b}", year)
        for year in range(12)
        for group in range(4)
        for a, b in combinations(range(3), 2)
    ]
    log = coterie.load(pd.DataFrame(rows, columns=["source", "target", "time"]))
    time = shot(log, span="1").time
    colours = [[time.groups.colours[each] for each in w.ids] for w in time.tracking.windows]
    assert len(time.groups.names) == 48 and "grey" not in time.groups.colours
    assert all(len({*colours[at], *colours[at + 1]}) == 8 for at in range(11))


@pytest.mark.parametrize(
    ("names", "texts"),
    [
        (["Department of Law", "Department of Art", "Zoo"], ["…Law", "…Art", "Zoo"]),
        (["ENSG000000123", "ENSG000000456"], ["…123", "…456"]),
        (["Department of Law"] * 2, ["Department…"] * 2),
        (
            [
                f"{side} Committee on {what}"
                for side in ("House", "Senate")
                for what in ("Tax", "Art")
            ],
            ["House…Tax", "House…Art", "Senate…Tax", "Senate…Art"],
        ),
    ],
)
def test_names_that_would_be_cut_alike_keep_what_tells_them_apart(names, texts):
    assert shortened_apart(names, 11) == texts


def test_a_text_keeps_all_the_letters_that_fit():
    # In type of size 10, a digit counts as 5.93 pixels and the ellipsis as 10.61.
    cuts = [fitted("0123456789", room, 10) for room in (60, 59, 29, 28, 1)]
    assert cuts == ["0123456789", "01234567…", "012…", "01…", "0…"]


def test_the_scatter_plot_counts_an_edge_between_equal_values_once():
    scene = mixing_scene(shot(nx.path_graph(4), mixing="degree", mixing_view="scatter"), FRAME)
    assert layer(scene, "ends").tips == ["1 and 2\n2 edges", "2 and 1\n2 edges", "2 and 2\n1 edge"]


def test_long_labels_are_fewer():
    ring = nx.cycle_graph(200)
    named = nx.relabel_nodes(ring, {node: f"The long name of node {node:03}" for node in ring})
    short, long = (network_scene(shot(each, layout="circular"), FRAME) for each in (ring, named))
    assert len(layer(long, "labels").x) == len(layer(short, "labels").x) // 2
