from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from samples import karate, network, networks

from coterie.algorithms.errors import InputError
from coterie.algorithms.mixing.degree import DEGREE_PAIRS, mix_degrees
from coterie.algorithms.mixing.shuffles import shuffle_test
from coterie.algorithms.mixing.survey import mix_by, ranked
from coterie.algorithms.mixing.table import EQUATION_3, TABLE_1, mix_table, parse_matrix

any_network = st.booleans().flatmap(lambda d: networks(weighted=True, directed=d, min_edges=3))


def with_kinds(net, data):
    kinds = data.draw(st.lists(st.integers(0, 3), min_size=net.n_nodes, max_size=net.n_nodes))
    return replace(net, attributes={"kind": np.array(kinds, dtype=float)})


@given(any_network, st.data())
def test_r_matches_networkx(net, data):
    net = with_kinds(net, data).unweighted
    graph = net.to_networkx()
    if (r := mix_by(net, "kind").r) is not None:
        assert r == pytest.approx(nx.attribute_assortativity_coefficient(graph, "kind"), abs=1e-9)
    assume((r := mix_by(net, "kind", scalar=True).r) is not None)
    assert r == pytest.approx(nx.numeric_assortativity_coefficient(graph, "kind"), abs=1e-9)


@given(any_network, st.sampled_from(DEGREE_PAIRS))
def test_degree_mixing_matches_networkx(net, pair):
    assume((r := mix_degrees(net, pair=pair).r) is not None)
    expected = nx.degree_assortativity_coefficient(net.to_networkx(), *pair.split("-"))
    assert r == pytest.approx(expected, abs=1e-9)


@given(any_network, st.booleans(), st.data())
def test_the_error_matches_removing_each_edge(net, scalar, data):
    net = with_kinds(net, data)
    mixing = mix_by(net, "kind", scalar)
    assume(mixing.r is not None)
    edges = np.arange(net.n_edges)
    without = [mix_by(net.keep_edges(edges != edge), "kind", scalar).r for edge in edges]
    if None in without:
        assert mixing.error is None
    else:
        assert mixing.error == pytest.approx(np.linalg.norm(np.array(without) - mixing.r), abs=1e-7)


@pytest.mark.parametrize("scalar", [False, True])
def test_integer_weights_count_as_parallel_edges(scalar):
    net = karate(weighted=True)
    net = replace(net, attributes={"kind": np.arange(34.0) % 3})
    graph = nx.MultiGraph()
    graph.add_nodes_from(net.to_networkx().nodes(data=True))
    for a, b, weight in net.to_networkx().edges(data="weight"):
        graph.add_edges_from([(a, b)] * int(weight))
    oracle = (
        nx.numeric_assortativity_coefficient if scalar else nx.attribute_assortativity_coefficient
    )
    assert mix_by(net, "kind", scalar).r == pytest.approx(oracle(graph, "kind"))


def test_mean_neighbour_degree_matches_networkx():
    degrees, means = mix_degrees(karate()).neighbour_means
    expected = nx.average_degree_connectivity(karate().to_networkx())
    assert dict(zip(degrees, means, strict=True)) == pytest.approx(expected)


def test_published_matrices():
    table = mix_table(TABLE_1)
    assert table.r == pytest.approx(0.623, abs=5e-4)
    assert table.notes == ("The entries sum to 0.997; without rescaling, r = 0.621.",)
    assert table.types == ["black", "hispanic", "white", "other"]
    assert mix_table(EQUATION_3).r == pytest.approx(0.678715, abs=5e-7)


@pytest.mark.parametrize(
    ("text", "types"),
    [
        ("0.5 0.1; 0.2 3", ("1", "2")),
        ("0.5,0.1\r\n0.2,3\r\n", ("1", "2")),
        ("[[0.5, 0.1], [0.2, 3]]", ("1", "2")),
        ("0,5 0,1\n0,2 3,0", ("1", "2")),
        ("\told men\tyoung\nold men\t0,5\t0,1\nyoung\t0,2\t3", ("old men", "young")),
        ("a b\n0.5 0.1\n0.2 3", ("a", "b")),
        ("grade;7;8\n7;0.5;0.1\n8;0.2;3", ("7", "8")),
        (",7,8\n7,0.5,0.1\n8,0.2,3", ("7", "8")),
    ],
)
def test_a_matrix_is_read_as_typed_or_pasted(text, types):
    names, matrix = parse_matrix(text)
    assert (names, matrix.tolist()) == (types, [[0.5, 0.1], [0.2, 3]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2; 3", "Row 2 .* square"),
        ("1 2 3; 4 5 6", "Row 1 .* square"),
        ("1 2; 3 x", 'Row 2, column 2 .* "x"'),
        ("1 -2; 3 4", "Row 1, column 2"),
        ("0 0; 0 0", "positive"),
        (" ", "empty"),
        ("a 1" + ",111" * 200 + "x", "square"),
    ],
)
def test_a_bad_matrix_names_the_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_matrix(text)


def test_shuffles_tell_a_real_pattern_from_chance():
    net = karate()
    noise = np.random.default_rng(1).integers(2, size=34).astype(float)
    net = replace(net, attributes={**net.attributes, "noise": noise})
    assert shuffle_test(net, "club", repeats=199).p_value == 1 / 200
    assert shuffle_test(net, "noise", repeats=199).p_value > 0.05
    assert shuffle_test(net, "degree", repeats=199).p_value < 0.05
    assert [name for name, _ in ranked(net)] == ["attribute:club", "degree", "attribute:noise"]
    assert shuffle_test(network("a-b"), "degree") is None
