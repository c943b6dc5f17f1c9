"""The layouts that give groups, levels, kinds and places their room."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import samples
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.path import Path

import coterie
from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.network import Network
from coterie.algorithms.progress import SILENT
from coterie.algorithms.trophic import trophic_levels
from coterie.layouts.labels import leaders, place_labels
from coterie.layouts.layout import Hints
from coterie.layouts.maps import has_places, map_backdrop, map_layout
from coterie.layouts.maps.projection import Projection
from coterie.layouts.registry import LAYOUTS
from coterie.layouts.text_widths import text_widths
from coterie.layouts.wrapping import wrapped

PLACES = {
    "Madrid": (-3.7, 40.4),
    "Warsaw": (21.0, 52.2),
    "Biscay": (-5.0, 45.5),
    "Caspian": (50.5, 42.0),
    "Alice Springs": (133.9, -23.7),
    "Fairbanks": (212.3, 64.8),
    "Anadyr plateau": (-177.0, 67.3),
    "Pacific": (-170.0, 10.0),
    "Brasília": (-47.9, -15.8),
}
AT_SEA = {"Biscay", "Caspian", "Pacific"}


def draw(name, network, **hints):
    return LAYOUTS[name].function(network, Hints(**hints), SILENT)


def placed(names):
    east, north = zip(*map(PLACES.get, names), strict=True)
    return Network.from_edges(names, [0], [1], attributes={"Lon": east, "Lat": north})


def on_land(network):
    positions = map_layout(network)
    backdrop = map_backdrop(network, positions)
    land, lakes = (
        sum(Path(ring).contains_points(positions) for ring in rings)
        for rings in (backdrop.land, backdrop.lakes)
    )
    return land - lakes > 0


def test_separated_groups_share_no_ground_even_if_they_are_arbitrary():
    labels = np.arange(120) % 5
    positions = draw("separated", from_networkx(nx.gnm_random_graph(120, 700, 0)), labels=labels)
    for group in range(5):
        own = positions[labels == group]
        centre = (own.min(axis=0) + own.max(axis=0)) / 2
        distance = np.linalg.norm(positions - centre, axis=1)
        assert distance[labels == group].max() < distance[labels != group].min()


def test_trophic_levels_are_those_of_networkx():
    graph = nx.DiGraph([(0, 2), (1, 2), (2, 3), (1, 3), (3, 4), (4, 3), (0, 4)])
    nx.set_edge_attributes(graph, {edge: 1 + sum(edge) for edge in graph.edges}, "weight")
    expected = nx.trophic_levels(graph)
    assert trophic_levels(from_networkx(graph)) == pytest.approx([expected[n] for n in range(5)])


def test_levels_without_a_base_are_the_least_squares_ones():
    # The cycle's three arcs cannot all rise, so they lie level; the arc out of it rises by 1.
    network = samples.network("a-b b-c c-a c-d", directed=True)
    assert trophic_levels(network) == pytest.approx([1, 1, 1, 2])


def test_a_column_of_levels_goes_before_the_arcs():
    network = samples.network("a-b b-c", directed=True)
    network = replace(network, attributes={"Trophic_level": np.array([3, 2.5, 1.0])})
    heights = draw("trophic", network)[:, 1]
    assert (heights[0] - heights[1]) / (heights[1] - heights[2]) == pytest.approx(1 / 3)


def test_the_serengetis_plants_lie_under_its_herbivores_and_those_under_its_carnivores():
    network = coterie.load("serengeti")
    heights, kinds = draw("trophic", network)[:, 1], network.attributes["trophic level"]
    assert heights[kinds == "plant"].max() < heights[kinds == "herbivore"].min()
    assert heights[kinds == "herbivore"].max() < heights[kinds == "carnivore"].min()


def test_two_columns_untangle_a_shuffled_path():
    path = np.random.default_rng(0).permutation(14)
    names, mode = list(map(str, path)), np.arange(14) % 2
    network = Network.from_edges(names, range(13), range(1, 14), attributes={"mode": mode})
    x, y = draw("two-mode", network)[[network.index[name] for name in names]].T
    assert len(set(x[::2])) == len(set(x[1::2])) == 1
    rises = np.r_[np.diff(y[::2]), np.diff(y[1::2])]
    assert (rises > 0).all() or (rises < 0).all()


def test_projections_give_published_values():
    # Snyder (1987), p. 332, on a sphere of radius 3; and Equal Earth's 2.05458 to 1.
    point = 3 * Projection(-100, 40).of_places(np.array([[100.0, -20.0]]))
    assert point[0] == pytest.approx([-4.2339303, 4.0257775])
    corners = Projection(0, None).of(np.array([[180.0, 0], [0, 90]]))
    assert corners[0, 0] / corners[1, 1] == pytest.approx(2.05458, abs=1e-5)


@pytest.mark.parametrize("part", [slice(4), slice(4, 8), slice(5, 8), slice(None)])
def test_towns_are_on_land_and_seas_are_not(part):
    network = placed(list(PLACES)[part])
    assert on_land(network).tolist() == [name not in AT_SEA for name in network.names]


@pytest.mark.parametrize("name", ["airports", "flights"])
def test_the_gallerys_airports_stand_on_their_own_map(name):
    # The rest are on the shore, or on islands too small to draw.
    assert on_land(coterie.load(name)).mean() > 0.9


def test_a_town_has_no_coastline_and_metres_are_no_degrees():
    columns = {"lon": np.array([2.3, 2.4]), "lat": np.array([48.8, 48.9])}
    town = replace(samples.network("a-b"), attributes=columns)
    assert map_backdrop(town, map_layout(town)).land == ()
    metres = replace(town, attributes={name: 1e4 * each for name, each in columns.items()})
    assert not has_places(metres)
    with pytest.raises(InputError, match="in degrees"):
        map_layout(metres)


@settings(max_examples=60, derandomize=True)
@given(st.text("ab W-/_é\u0301東\n", max_size=60), st.floats(2, 20))
def test_wrapping_loses_nothing_and_keeps_to_its_width(text, ems):
    lines = wrapped(text, ems)
    assert "".join(lines.split()) == "".join(text.split())
    assert text_widths([lines], 1)[0] <= ems + 1e-9


def test_lines_break_between_words_and_come_out_even():
    assert wrapped("Ministry of Foreign Affairs", 11) == "Ministry of\nForeign Affairs"


@pytest.mark.parametrize("spread", [14, 80])
def test_a_crowd_is_labelled_with_leaders_that_cross_no_label_if_there_is_room(spread):
    at, radius = np.random.default_rng(0).normal(300, spread, (30, 2)), np.full(30, 4.0)
    nodes, *offsets = place_labels(*at.T, radius, 60, 12, radius, 600, 600, insistent=30, reach=200)
    centres, size = at[nodes] + np.column_stack(offsets), np.array([60, 12])
    assert (np.abs(centres - centres[:, None]) < size).all(axis=2).sum() == len(nodes) == 30
    led, start, end = leaders(np.column_stack(offsets), np.tile(size, (30, 1)), radius)
    along = at[nodes[led]] + start + np.linspace(0, 0.98, 50)[:, None, None] * (end - start)
    crossed = (np.abs(along.reshape(-1, 1, 2) - centres) < size / 2 - 0.01).all(axis=2)
    assert len(led) > 15 if spread == 14 else len(led) > 0 and not crossed.any()
