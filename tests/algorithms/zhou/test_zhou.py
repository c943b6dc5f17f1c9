import json
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from method_checks import AWKWARD, assert_cancels, assert_groups_stay_in_components
from samples import TRIANGLES, groups, karate, network, networks, shared

from coterie.algorithms.agreement import fraction_correct
from coterie.algorithms.attributes import categories
from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.network import Network
from coterie.algorithms.progress import SILENT
from coterie.algorithms.zhou.dissimilarity import _green, dissimilarities
from coterie.algorithms.zhou.friends import adjust
from coterie.algorithms.zhou.method import ZHOU
from coterie.datasets.gallery import GALLERY
from coterie.datasets.generators.registry import GENERATORS


def solved_times(connected):
    """d_ij = 1 + Σ_k P_ik d_kj, solved for one target at a time."""
    steps = connected.adjacency.toarray() / connected.strength[:, None]
    times = np.zeros_like(steps)
    for target in range(len(steps)):
        rest = np.arange(len(steps)) != target
        system = np.eye(rest.sum()) - steps[np.ix_(rest, rest)]
        times[rest, target] = np.linalg.solve(system, np.ones(rest.sum()))
    return times


def levels(hierarchy):
    return [hierarchy.partition(level).sizes.tolist() for level in range(hierarchy.n_levels)]


@given(networks(weighted=True))
def test_first_passage_times_equal_a_direct_solve(sample):
    largest = sample.keep_nodes(sample.components == 0)
    green = _green(largest.adjacency, SILENT)
    assert np.diagonal(green) - green == pytest.approx(solved_times(largest))


@given(networks(weighted=True))
def test_dissimilarity_follows_equation_1_in_each_component(sample):
    for value, i, j in zip(dissimilarities(sample), sample.source, sample.target, strict=True):
        piece = sample.keep_nodes(sample.components == sample.components[i])
        ends = [piece.index[sample.names[end]] for end in (i, j)]
        first, second = np.delete(solved_times(piece)[ends], ends, axis=1)
        expected = np.linalg.norm(first - second) / max(piece.n_nodes - 2, 1)
        assert value == pytest.approx(expected, abs=1e-9)


def test_weighted_karate_club():
    result = ZHOU.run(karate(weighted=True))
    assert result.hierarchy.heights[1:] == pytest.approx([1.691, 1.022, 0.950], abs=5e-4)
    assert levels(result.hierarchy) == [[34], [29, 5], [29, 3, 2], [18, 11, 3, 2]]
    listed = json.loads(json.dumps(result.details))["communities"]
    ranges = {each["size"]: (round(each["upper"], 3), round(each["lower"], 3)) for each in listed}
    assert ranges == {
        34: (round(result.edge_values["dissimilarity"].max(), 3), 1.691),
        29: (1.691, 0.95),
        5: (1.691, 1.022),
        18: (0.95, 0),
        11: (0.95, 0),
        3: (1.022, 0),
        2: (1.022, 0),
    }
    assert listed[2]["members"] == ["5", "6", "7", "11", "17"]


def test_ravasz_hierarchy():
    tree = ZHOU.run(GENERATORS["ravasz"].run({"level": 2}, 0).network).hierarchy
    assert tree.heights[1:] == pytest.approx([1.952, 1.891, 1.539, 1.528, 0.917], abs=5e-4)
    assert levels(tree)[1:5] == [
        [52, 3, 3, 3, 3],
        [40, 12, 3, 3, 3, 3],
        [14, 13, 13, 12, 3, 3, 3, 3],
        [14, 13, 13, 4, 4, 4, 3, 3, 3, 3],
    ]


def test_football_has_twelve_groups_over_the_published_range():
    result = ZHOU.run(GALLERY["football"].load())
    found = [result.cut(threshold=theta).groups for theta in (0.64, 0.63, 0.5, 0.42, 0.41)]
    assert found == [11, 12, 12, 12, 13]


def test_the_reference_football_file_has_twelve_groups():
    football = from_networkx(nx.read_gml(shared("networks/football.gml")))
    assert ZHOU.run(football).cut(threshold=0.5).groups == 12


def test_planted_groups_are_recovered_at_z_out_6():
    scores = []
    for seed in range(30):
        planted = GENERATORS["planted"].run({"z_out": 6}, seed).network
        truth = categories(planted.attribute("group"))[1]
        scores.append(fraction_correct(ZHOU.run(planted).partition.labels, truth))
    assert np.mean(scores) == pytest.approx(0.93, abs=0.02)


def test_a_division_at_the_highest_dissimilarity_can_be_cut_on_either_side():
    result = ZHOU.run(network(TRIANGLES))
    bridge = result.edge_values["dissimilarity"].max()
    assert result.cut(threshold=1.01 * bridge).groups == 1
    assert groups(result.cut(threshold=0.99 * bridge)) == {frozenset("abc"), frozenset("def")}


def pulls(graph, labels, node):
    total = Counter()
    for other, data in graph[node].items():
        if other in labels:
            total[labels[other]] += data["weight"]
    return total


def strongest(graph, labels, node):
    total = pulls(graph, labels, node)
    best = [label for label in total if total[label] == max(total.values())]
    return labels[node] if labels.get(node) in best else min(best)


def naive_sets(graph, theta):
    """Steps 3 and 4 of the paper, word for word."""
    friends = nx.Graph((i, j) for i, j, value in graph.edges(data="value") if value < theta)
    labels = {node: min(each) for each in nx.connected_components(friends) for node in each}
    if not labels:
        return [set(graph)]
    while wave := [node for node in graph if node not in labels and pulls(graph, labels, node)]:
        labels |= {node: strongest(graph, labels, node) for node in wave}
    seen = []
    while labels not in seen:
        seen.append(labels)
        labels = {node: strongest(graph, labels, node) for node in graph}
    while any(strongest(graph, labels, node) != labels[node] for node in graph):
        for node in sorted(graph):
            labels[node] = strongest(graph, labels, node)
    return list(nx.connected_components(nx.Graph(e for e in graph.edges if same(labels, *e))))


def same(labels, i, j):
    return labels[i] == labels[j]


def naive_cut(graph, upper, cut):
    """The communities at θ = cut, trying every dissimilarity on the way down."""
    values = {value for _, _, value in graph.edges(data="value")}
    for theta in sorted((x for x in values | {upper} if cut <= x <= upper), reverse=True):
        if len(parts := naive_sets(graph, theta)) > 1:
            return {g for part in parts for g in naive_cut(graph.subgraph(part), theta, cut)}
    return {frozenset(graph)}


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_a_naive_reading_of_the_paper(seed):
    sample = from_networkx(nx.connected_watts_strogatz_graph(30, 4, 0.05 + seed / 20, seed=seed))
    result = ZHOU.run(sample)
    values = result.edge_values["dissimilarity"].round(8)
    graph = nx.Graph()
    for i, j, value in zip(sample.source.tolist(), sample.target.tolist(), values, strict=True):
        graph.add_edge(i, j, weight=1, value=value)
    for cut in np.quantile(values, [0, 0.3, 0.6]) - 1e-6:
        found = {frozenset(nodes.tolist()) for nodes in result.cut(threshold=cut).nodes}
        assert found == naive_cut(graph, np.inf, cut)


def test_an_adjustment_that_would_swap_for_ever_settles():
    indptr, neighbours, _ = network("a-b b-c c-d d-a").neighbours
    labels = np.array([0, 1, 0, 1])
    adjust(indptr, neighbours, np.ones(8), labels)
    assert len(set(labels)) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_networks(name):
    result = ZHOU.run(AWKWARD[name])
    assert_groups_stay_in_components(result.partition)
    assert (np.diff(result.hierarchy.heights) < 0).all()
    if "weights" in name:
        assert groups(result.partition) == {frozenset("abc"), frozenset("def")}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("faint", [("c", "d", 1e-30), ("c", "z", 1e-200)])
def test_a_tie_too_faint_to_cross_is_refused(faint):
    triangles = [*map(tuple, ["ab", "bc", "ac", "de", "ef", "df"]), faint]
    with pytest.raises(InputError, match="--min-weight"):
        ZHOU.run(Network.from_pairs(triangles))


def test_cancels():
    assert_cancels(ZHOU, karate())
