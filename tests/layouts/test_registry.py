from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import samples
from placements import edge_lengths, purity, stress
from scipy.spatial.distance import pdist

from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.network import Network
from coterie.algorithms.progress import SILENT
from coterie.layouts.layout import Hints
from coterie.layouts.registry import LAYOUTS

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

AWKWARD = {
    "empty": Network.from_pairs([]),
    "one node": Network.from_pairs([], ["a"]),
    "no edges": Network.from_pairs([], range(7)),
    "one edge": samples.network("a-b"),
    "star": from_networkx(nx.star_graph(400)),
    "clique": from_networkx(nx.complete_graph(140)),
    "path": from_networkx(nx.path_graph(1500)),
    "components": from_networkx(nx.gnm_random_graph(200, 90, seed=0)),
    "extreme": samples.network("a-b:1e-200 b-c:1e200 c-a:1 c-d:1e-200"),
    "directed": samples.network("a-b b-a b-c c-d d-b", directed=True),
    "cancelling": samples.network("a-b:1 b-a:-1 b-c", directed=True),
}


def draw(name, network, **hints):
    return LAYOUTS[name].function(network, Hints(**hints), SILENT)


@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize("case", AWKWARD)
@pytest.mark.parametrize("warm", [False, True])
def test_awkward_networks_get_distinct_places_in_the_frame(name, case, warm):
    nodes = np.arange(AWKWARD[case].n_nodes)
    given = np.random.default_rng(0).normal(size=(len(nodes), 2)) * 1e300
    given[1::2] = np.nan
    network = replace(AWKWARD[case], positions=given)
    if not LAYOUTS[name].suits(network) and name != "stored":
        if len(nodes) < 2:
            return
        degrees = {"longitude": given[:, 0] / 1e299, "latitude": given[:, 1] / 1e299}
        columns = degrees | {"mode": nodes % 2.0, "trophic level": nodes % 3.0}
        network = replace(network, attributes=columns)
    hints = {"labels": nodes % 4 - 1, "order": nodes[::-1], "positions": given}
    positions = draw(name, network, start=given if warm else None, **hints)
    assert positions.shape == (len(nodes), 2)
    assert np.abs(positions).max(initial=0) == pytest.approx(float(len(nodes) > 1))
    assert pdist(positions).min(initial=1) > 0


@pytest.mark.parametrize("name", [name for name in LAYOUTS if LAYOUTS[name].needs != "nothing"])
def test_a_missing_need_is_explained(name):
    with pytest.raises(InputError, match=name):
        draw(name, samples.karate())


def test_hints_for_another_network_are_refused():
    with pytest.raises(InputError, match="one per node"):
        draw("grouped", samples.karate(), labels=np.zeros(3, dtype=int))
    with pytest.raises(InputError, match="once"):
        draw("circular", samples.karate(), order=np.zeros(34, dtype=int))


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.balanced_tree(2, 5)])
def test_stress_is_about_as_low_as_kamada_kawai(graph):
    network = from_networkx(graph).unweighted
    theirs = np.array(list(nx.kamada_kawai_layout(graph, weight=None).values()))
    assert stress(network, draw("stress", network)) < 1.03 * stress(network, theirs)


def test_stress_with_pivots_flattens_a_large_grid():
    network = from_networkx(nx.convert_node_labels_to_integers(nx.grid_2d_graph(50, 50)))
    assert stress(network, draw("stress", network)) < 0.013


def test_stress_draws_heavier_ties_shorter():
    network = samples.network("a-b:9 b-c:1")
    heavy, light = edge_lengths(network, draw("stress", network))
    assert heavy < 0.7 * light


def test_grouped_keeps_directions_and_surrounds_groups_with_the_background():
    network = from_networkx(nx.ring_of_cliques(6, 12))
    labels, start = np.arange(72) // 12, draw("force", network)
    labels[::12] = -1
    positions = draw("grouped", network, labels=labels, start=start)
    assert purity(positions[labels >= 0], labels[labels >= 0]) == 1
    for group in range(6):
        before, after = (each[labels == group].mean(axis=0) for each in (start, positions))
        assert before @ after > 0.95 * np.linalg.norm(before) * np.linalg.norm(after)
    radii = np.linalg.norm(positions, axis=1)
    assert radii[labels < 0].min() > radii[labels >= 0].max()


def test_grouped_sets_thousands_of_groups_in_rows():
    labels = np.arange(4200) // 2
    start = np.random.default_rng(0).normal(size=(4200, 2))
    positions = draw("grouped", Network.from_pairs([], range(4200)), labels=labels, start=start)
    assert purity(positions[:1000], labels[:1000]) == 1


def test_circular_runs_clockwise_from_the_top():
    positions = draw("circular", samples.network("a-b c-d"), order=np.array([2, 0, 3, 1]))
    assert positions == pytest.approx(np.array([[1, 0], [-1, 0], [0, 1], [0, -1]]))


def test_circular_leaves_gaps_between_groups():
    network = from_networkx(nx.path_graph(12))
    positions = draw("circular", network, order=np.arange(12), labels=np.arange(12) // 6)
    assert edge_lengths(network, positions).argmax() == 5


def test_stored_positions_keep_their_shape():
    network = replace(
        samples.network("a-b b-c"), positions=np.array([[10, 5], [50, 5], [50, 25.0]])
    )
    assert draw("stored", network).tolist() == [[-1, -0.5], [1, -0.5], [1, 0.5]]


def test_a_node_without_a_position_goes_near_its_neighbours():
    network = from_networkx(nx.path_graph(100))
    given = np.column_stack([np.arange(100.0), np.zeros(100)])
    given[80] = np.nan
    positions = draw("latent", network, positions=given)
    assert np.linalg.norm(positions[80] - positions[79]) < 0.1
