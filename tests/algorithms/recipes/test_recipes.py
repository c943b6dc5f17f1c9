from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.spatial.distance import cdist

from coterie.algorithms.errors import InputError
from coterie.algorithms.recipes import similarity
from coterie.algorithms.recipes.incidence import CoOccurrence
from coterie.algorithms.recipes.similarity import Similarity
from coterie.algorithms.remaking import build, rebuilt, remade


def names(n):
    return tuple(map(str, range(n)))


def weights(values, **choices):
    return build(Similarity(names(len(values)), values, **choices), {}).adjacency.toarray()


def by_hand(measure, x, y):
    both = ~np.isnan(x + y)
    share, x, y = both.mean(), x[both], y[both]
    if measure in ("pearson", "spearman"):
        varied = len(x) > 2 and np.ptp(x) and np.ptp(y)
        return pd.Series(x).corr(pd.Series(y), method=measure) if varied else 0
    if measure == "cosine":
        return x @ y / (np.linalg.norm(x) * np.linalg.norm(y) or 1)
    if measure == "jaccard":
        return (x * y != 0).sum() / max(((x != 0) | (y != 0)).sum(), 1)
    if not share:
        return 0
    return (
        (x == y).mean()
        if measure == "agreement"
        else 1 / (1 + (((x - y) ** 2).sum() / share) ** 0.5)
    )


@pytest.mark.parametrize("gaps", [0, 0.3])
@pytest.mark.parametrize("measure", similarity.MEASURES)
def test_each_measure_agrees_with_its_definition_pair_by_pair(measure, gaps):
    random = np.random.default_rng(1)
    values = random.integers(-1, 4, (14, 7)).astype(float)
    values[3], values[4] = 2, values[5]
    values[random.random(values.shape) < gaps] = np.nan
    found, seen = weights(values, measure=measure), values
    if measure == "euclidean":
        seen = (values - np.nanmean(values, axis=0)) / np.nanstd(values, axis=0)
    for i, j in combinations(range(14), 2):
        assert found[i, j] == pytest.approx(by_hand(measure, seen[i], seen[j]), abs=1e-9)


@settings(max_examples=30)
@given(st.integers(0, 999), st.integers(1, 6), st.sampled_from([40, 2**20]))
def test_neighbours_are_those_of_the_full_matrix_with_all_ties(seed, k, block):
    values = np.random.default_rng(seed).integers(0, 3, (20, 4)).astype(float)
    distance = cdist(values, values, "seuclidean", V=values.var(axis=0)).round(9)
    np.fill_diagonal(distance, np.inf)
    near = distance <= np.sort(distance, axis=1)[:, k - 1, None]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(similarity, "_BLOCK", block)
        assert ((weights(values, neighbours=k) > 0) == (near | near.T)).all()


def test_a_strong_negative_correlation_is_near():
    values = np.array([[1, 2, 3, 4], [4, 3, 2, 1], [1, 3, 2, 2.5], [1, 3, 2, 2.6]])
    found = weights(values, measure="pearson", neighbours=1)
    assert (found[0, 1], np.count_nonzero(found)) == (-1, 4)


def test_too_many_ties_are_refused(monkeypatch):
    monkeypatch.setattr("coterie.algorithms.growth.MAX_EDGES", 100)
    for neighbours, cause in ((0, "Choose a number of neighbours"), (1, "equally near")):
        with pytest.raises(InputError, match=cause):
            weights(np.ones((30, 3)), neighbours=neighbours)


def test_a_shuffled_table_keeps_each_variable_and_the_recipe():
    values = np.random.default_rng(0).normal(size=(30, 1)) + np.arange(5) / 100
    network = build(Similarity(names(30), values, neighbours=3), {})
    null = remade(network, network.recipe.shuffled(np.random.default_rng(0)))
    assert (np.sort(null.recipe.values, axis=0) == np.sort(values, axis=0)).all()
    assert null.degree.min() == 3
    assert null.weight.mean() < network.weight.mean() / 2
    assert rebuilt(rebuilt(network, neighbours=5), neighbours=3).fingerprint == network.fingerprint


@given(st.integers(0, 999))
def test_co_occurrence_is_the_product_of_the_table_and_shuffles_keep_its_margins(seed):
    random = np.random.default_rng(seed)
    table = (random.random((12, 8)) < 0.35).astype(float)
    network = build(CoOccurrence(names(8), csr_array(table), "tags"), {})
    shares = table / np.maximum(table.sum(axis=1, keepdims=True) - 1, 1)
    for counting, left in (("full", table), ("fractional", shares)):
        expected = left.T @ table * (1 - np.eye(8))
        assert rebuilt(network, counting=counting).adjacency.toarray() == pytest.approx(expected)
    mixed = network.recipe.shuffled(random).table.toarray()
    assert set(mixed.ravel()) <= {0, 1}
    assert (mixed != table).any()
    for axis in (0, 1):
        assert (mixed.sum(axis=axis) == table.sum(axis=axis)).all()


def test_shuffles_reach_every_table_with_those_margins_equally():
    recipe, random = CoOccurrence(names(3), csr_array(np.eye(3)), ""), np.random.default_rng(0)
    drawn = [recipe.shuffled(random).table.indices.tobytes() for _ in range(240)]
    counts = pd.Series(drawn).value_counts()
    assert (len(counts), counts.min() > 22) == (6, True)
