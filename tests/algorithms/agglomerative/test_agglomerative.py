from functools import lru_cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from method_checks import AWKWARD, assert_cancels, assert_groups_stay_in_components
from samples import TRIANGLES, groups, karate, network, networks
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

from coterie.algorithms.agglomerative.method import AGGLOMERATIVE
from coterie.algorithms.agglomerative.similarities import SIMILARITIES
from coterie.algorithms.errors import InputError
from coterie.algorithms.labellings import by_size
from coterie.algorithms.network import Network
from coterie.algorithms.partition import Partition
from coterie.algorithms.progress import SILENT

LINKAGES = ["single", "complete", "average"]


def matrix(name, sample):
    return SIMILARITIES[name].matrix(sample, 0.5, SILENT)


def shared_neighbours(graph, i, j):
    return len(set(graph[i]) & set(graph[j]))


def rows(graph, *nodes):
    return [[graph[i].get(k, {}).get("weight", 0) for k in graph] for i in nodes]


@lru_cache(maxsize=1)
def all_walks(graph):
    weights = nx.to_numpy_array(graph)
    step = 0.5 * weights / np.linalg.eigvalsh(weights)[-1]
    return sum(np.linalg.matrix_power(step, length) for length in range(40))


def walks(graph, i, j):
    return all_walks(graph)[list(graph).index(i), list(graph).index(j)]


ORACLES = {
    "overlap": lambda g, i, j: shared_neighbours(g, i, j) / max(g.degree[i], g.degree[j]),
    "ravasz-overlap": lambda g, i, j: (
        (shared_neighbours(g, i, j) + g.has_edge(i, j)) / min(g.degree[i], g.degree[j])
    ),
    "geodesic": nx.shortest_path_length,
    "edge-paths": lambda g, i, j: nx.maximum_flow_value(g, i, j, capacity="weight"),
    "vertex-paths": lambda g, i, j: len(list(nx.node_disjoint_paths(g, i, j))),
    "path-count": walks,
    "correlation": lambda g, i, j: np.corrcoef(rows(g, i, j))[0, 1],
}


@pytest.mark.parametrize("name", ORACLES)
@given(sample=networks(max_nodes=9, weighted=True))
def test_each_similarity_matches_its_definition(name, sample):
    found, graph = matrix(name, sample), sample.to_networkx()
    for i, j in combinations(range(sample.n_nodes), 2):
        if sample.components[i] == sample.components[j]:
            expected = ORACLES[name](graph, sample.names[i], sample.names[j])
            assert [found[i, j], found[j, i]] == pytest.approx([expected] * 2, abs=1e-6)


@pytest.mark.parametrize("name", ["edge-paths", "vertex-paths"])
def test_independent_paths_of_the_karate_club(name):
    club = karate(weighted=True)
    found, graph = matrix(name, club), club.to_networkx()
    for i, j in combinations(range(0, 34, 2), 2):
        assert found[i, j] == ORACLES[name](graph, club.names[i], club.names[j])


def test_concor_first_splits_by_the_sign_of_the_iterated_correlations():
    club = karate()
    iterated = club.adjacency.toarray()
    for _ in range(50):
        iterated = np.corrcoef(iterated)
    result = AGGLOMERATIVE.run(club, {"similarity": "concor"})
    assert groups(result.cut(groups=2)) == groups(Partition.of(club, iterated[0] > 0))
    assert result.hierarchy.groups[:3].tolist() == [1, 2, 4]


@pytest.mark.parametrize("rule", LINKAGES)
def test_cuts_equal_scipys_when_nothing_ties(rule):
    club = karate(weighted=True)
    result = AGGLOMERATIVE.run(club, {"similarity": "correlation", "linkage": rule})
    expected = linkage(squareform(1 - np.corrcoef(club.adjacency.toarray()), checks=False), rule)
    for threshold in (0.05, 0.21, 0.43, 0.77):
        labels = fcluster(expected, 1 - threshold, "distance")
        assert groups(result.cut(threshold=threshold)) == groups(Partition.of(club, labels))


@given(networks(weighted=True), st.sampled_from(list(SIMILARITIES)), st.sampled_from(LINKAGES))
def test_the_links_added_so_far_make_the_groups_of_a_level(sample, similarity, rule):
    result = AGGLOMERATIVE.run(sample, {"similarity": similarity, "linkage": rule})
    steps, tree = result.steps, result.hierarchy
    assert steps.edges is None
    assert tree.n_levels == steps.n_steps + 1
    assert tree.groups[[0, -1]].tolist() == [sample.n_components, sample.n_nodes]
    for step in range(steps.n_steps + 1):
        done = steps.done(step)
        linked = sample.with_edges(steps.source[:done], steps.target[:done])
        assert (linked.components == tree.partition(steps.n_steps - step).labels).all()
    rising = np.diff(tree.heights) > 0
    assert (rising != SIMILARITIES[similarity].distance).all()


def test_tied_joins_share_a_level():
    options = {"similarity": "edge-paths", "linkage": "single"}
    result = AGGLOMERATIVE.run(network(TRIANGLES), options)
    assert result.hierarchy.groups.tolist() == [1, 2, 6]
    assert result.steps.score.tolist() == [2, 2, 2, 2, 1]
    assert groups(result.cut(threshold=1.5)) == {frozenset("abc"), frozenset("def")}


def test_says_when_weights_play_no_part():
    club = karate(weighted=True)
    assert "no part" in AGGLOMERATIVE.run(club, {"similarity": "geodesic"}).notes[0]
    assert not AGGLOMERATIVE.run(club, {"similarity": "edge-paths"}).notes


UNEVEN = Network.from_pairs([("a", "b", 1e200), ("b", "c", 1), ("c", "d", 1e-200), ("d", "b", 1)])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("similarity", SIMILARITIES)
def test_awkward_networks(similarity):
    for sample in [*AWKWARD.values(), *[UNEVEN] * (similarity != "zhou")]:
        assert AGGLOMERATIVE.estimate(sample, {"similarity": similarity}) >= 0
        result = AGGLOMERATIVE.run(sample, {"similarity": similarity})
        assert_groups_stay_in_components(result.partition)
        assert np.isfinite(result.hierarchy.heights).all()


@pytest.mark.parametrize("similarity", SIMILARITIES)
def test_cancels(similarity):
    assert_cancels(AGGLOMERATIVE, karate(), {"similarity": similarity})


def test_zhous_dissimilarity_refuses_ties_that_no_walk_crosses():
    with pytest.raises(InputError, match="never crosses"):
        AGGLOMERATIVE.run(UNEVEN, {"similarity": "zhou"})


def test_zhous_dissimilarity_joins_as_scipy_does_on_first_passage_times():
    club = karate(weighted=True)
    size, step = club.n_nodes, club.adjacency.toarray() / club.strength[:, None]
    times = np.column_stack(
        [
            np.linalg.solve(np.eye(size) - step * (np.arange(size) != goal), np.ones(size))
            for goal in range(size)
        ]
    )
    apart = [
        np.linalg.norm(np.delete(times[i] - times[j], [i, j])) / (size - 2)
        for i, j in zip(*np.triu_indices(size, 1), strict=True)
    ]
    joins = linkage(apart, "average")
    result = AGGLOMERATIVE.run(club, {"similarity": "zhou"})
    assert result.hierarchy.heights[1:9] == pytest.approx(joins[::-1, 2][:8])
    expected = fcluster(joins, 3, "maxclust")
    assert result.cut(groups=3).labels.tolist() == by_size(expected).tolist()
