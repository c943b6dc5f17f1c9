import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import TRIANGLES, network, networks

from coterie.algorithms import agreement
from coterie.algorithms.hierarchy import Hierarchy
from coterie.algorithms.labellings import by_size
from coterie.algorithms.partition import Partition


def labels_for(data, n_nodes):
    return np.array(data.draw(st.lists(st.integers(0, 3), min_size=n_nodes, max_size=n_nodes)))


@given(networks(weighted=True, min_edges=2), st.data())
def test_modularity_and_its_error_match_removing_each_edge(net, data):
    partition = Partition.of(net, labels_for(data, net.n_nodes))
    graph = net.to_networkx()
    value = nx.community.modularity(graph, partition.members)
    without = [
        nx.community.modularity(nx.restricted_view(graph, [], [edge]), partition.members)
        for edge in graph.edges
    ]
    assert partition.modularity == pytest.approx(value, abs=1e-12)
    assert partition.error == pytest.approx(np.linalg.norm(np.array(without) - value), abs=1e-9)


@pytest.mark.parametrize("weight", [1e-300, 1e300])
def test_extreme_weights_leave_modularity_alone(weight):
    net = network(" ".join(f"{edge}:{weight}" for edge in TRIANGLES.split()))
    assert Partition.of(net, [0, 0, 0, 1, 1, 1]).modularity == pytest.approx(5 / 14)


@given(networks(), st.data())
def test_a_hierarchy_gives_back_its_levels(net, data):
    levels = [labels_for(data, net.n_nodes)]
    for _ in range(2):
        levels.append(4 * levels[-1] + labels_for(data, net.n_nodes))
    tree = Hierarchy.from_levels(net, levels, [3.0, 2.0, 1.0], "θ")
    for labels, height in zip(levels, [3.0, 2.0, 1.0], strict=True):
        level = tree.level_at(height)
        assert (tree.partition(level).labels == by_size(labels)).all()
        assert tree.modularity[level] == pytest.approx(Partition.of(net, labels).modularity)
        error = Partition.of(net, labels).error
        assert tree.error[level] == pytest.approx(np.nan if error is None else error, nan_ok=True)
        assert tree.groups[level] == len(set(labels))


def test_a_cut_that_ties_skip_takes_the_next_finer_level():
    levels = [np.array([0, 0, 0, 1, 1, 1]), np.arange(6)]
    tree = Hierarchy.from_levels(network(TRIANGLES), levels, [0, 7], "Edges removed")
    assert tree.level_with(2) == (0, ())
    assert tree.level_with(4)[0] == 1
    assert "from 2 straight to 6" in tree.level_with(4)[1][0]
    assert "already in 2 pieces" in tree.level_with(1)[1][0]


@given(st.data())
def test_agreement_matches_igraph(data):
    first, second = labels_for(data, 12), labels_for(data, 12)
    first[:2], second[:3] = [0, 1], [0, 1, 1]
    pair = first.tolist(), second.tolist()
    assert agreement.adjusted_rand(first, second) == pytest.approx(
        igraph.compare_communities(*pair, "adjusted_rand")
    )
    assert agreement.normalised_mutual_information(first, second) == pytest.approx(
        igraph.compare_communities(*pair, "nmi"), abs=1e-12
    )


def test_fraction_correct_matches_groups_one_to_one():
    truth = np.array([0, 0, 0, 0, 1, 1])
    assert agreement.fraction_correct(np.array([2, 2, 1, 1, 0, 0]), truth) == pytest.approx(4 / 6)
