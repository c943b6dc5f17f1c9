import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import TRIANGLES, karate, network, networks

from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.preparation import Preparation, prepare


def edges(net, **steps):
    graph = prepare(net, Preparation(**steps)).to_networkx()
    return {f"{a}-{b}": weight for a, b, weight in graph.edges(data="weight")}


def test_weights_are_thresholded_and_transformed_in_the_stated_order():
    net = network("a-b:1 b-c:4")
    assert edges(net, min_weight=4, weights="ignore") == {"b-c": 1}
    assert edges(net, min_weight=2, transform="log") == {"b-c": pytest.approx(math.log(5))}
    assert edges(net, min_weight=0.5, transform="invert") == {"a-b": 1}


def test_negative_ties_are_dropped_or_taken_by_size():
    net = network("a-b:-2 b-c:4")
    assert edges(net, negative="drop") == {"b-c": 4}
    assert edges(net, negative="absolute") == {"a-b": 2, "b-c": 4}
    assert edges(net, weights="ignore") == {"a-b": 1, "b-c": 1}


def test_signs_are_kept_on_request_even_without_weights():
    net = network("a-b:-2 b-c:4")
    assert prepare(net, Preparation(negative="signed")).signed
    assert not prepare(network("a-b"), Preparation(negative="signed")).signed
    assert edges(net, negative="signed", weights="ignore") == {"a-b": -1, "b-c": 1}


def test_opposite_arcs_of_opposite_sign_do_not_cancel():
    net = network("a-b:-2 b-a:2", directed=True)
    assert edges(net, negative="drop", direction="merge") == {"a-b": 2}
    assert edges(net, negative="absolute", direction="merge") == {"a-b": 4}


def test_directions():
    net = network("a-b:1 b-a:2 b-c:4", directed=True)
    assert edges(net, direction="merge") == {"a-b": 3, "b-c": 4}
    assert edges(net, direction="mutual") == {"a-b": 3}
    assert edges(net, direction="reverse") == {"a-b": 2, "b-a": 1, "c-b": 4}


@given(networks(), st.integers(1, 4))
def test_cores_match_networkx(net, k):
    assert set(prepare(net, Preparation(core=k)).names) == set(nx.k_core(net.to_networkx(), k))


def test_nodes_are_chosen_by_name_attribute_and_component():
    net = replace(network(f"{TRIANGLES} x-y"), attributes={"age": np.arange(8.0)})
    assert prepare(net, Preparation(largest=True, drop=("a",))).names == tuple("bcdef")
    assert prepare(net, Preparation(only=("a", "x"))).names == ("a", "x")
    assert prepare(net, Preparation(where="age=1.5..4")).names == tuple("cde")
    assert prepare(net, Preparation(where="age=1|7")).names == ("b", "y")
    with pytest.raises(InputError, match="No node has club"):
        prepare(karate(), Preparation(where="club=Chess"))


def test_projection_matches_networkx():
    graph = nx.davis_southern_women_graph()
    expected = from_networkx(nx.bipartite.weighted_projected_graph(graph, graph.graph["top"]))
    projected = prepare(from_networkx(graph), Preparation(project="first"))
    assert projected.fingerprint == expected.fingerprint
    with pytest.raises(InputError, match="two kinds"):
        prepare(karate(), Preparation(project="first"))


def test_distances_that_were_added_before_inverting_are_noted():
    net = network("a-b:2 b-a:2 b-c:3", directed=True)
    merged = prepare(net, Preparation(direction="merge", transform="invert"))
    assert merged.weight.tolist() == [1 / 4, 1 / 3]
    assert merged.notes[-1].startswith("The two distances of 1 two-way tie were added")
    assert prepare(net, Preparation(direction="mutual", transform="invert")).notes == ()
