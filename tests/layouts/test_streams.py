"""The order of an alluvial diagram's streams."""

from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from coterie.layouts.streams import _pair_costs, shared_nodes, stream_ranks


def crossings(flows, ranks):
    """The number of pairs of nodes whose ribbons cross."""
    orders = np.argsort(ranks, axis=1)
    return float(
        sum(
            np.triu(_pair_costs(flow[np.ix_(left, right)]), 1).sum()
            for flow, left, right in zip(flows, orders, orders[1:], strict=False)
        )
    )


def flows_of(labels, n_streams):
    shape = n_streams, n_streams
    return np.array([shared_nodes(*pair, shape) for pair in pairwise(labels)], dtype=float)


def drifting(seed, n_streams, n_columns, n_nodes=40):
    random = np.random.default_rng(seed)
    labels = [random.integers(n_streams, size=n_nodes)]
    for _ in range(n_columns - 1):
        redrawn = random.integers(-1, n_streams, size=n_nodes)
        labels.append(np.where(random.random(n_nodes) < 0.2, redrawn, labels[-1]))
    return np.array(labels)


@pytest.mark.parametrize("seed", range(3))
def test_crossings_are_the_pairs_of_nodes_that_change_order(seed):
    labels = drifting(seed, 5, 4)
    ranks = np.random.default_rng(seed).permuted(np.tile(np.arange(5), (4, 1)), axis=1)
    heights = np.where(labels < 0, np.nan, np.take_along_axis(ranks, labels, axis=1))
    counted = sum(
        (left[a] - left[b]) * (right[a] - right[b]) < 0
        for left, right in pairwise(heights)
        for a, b in combinations(range(40), 2)
    )
    assert crossings(flows_of(labels, 5), ranks) == counted


def test_the_order_is_nearly_the_best_of_all_orders():
    found = best = 0
    for seed in range(8):
        flows = flows_of(drifting(seed, 3, 3), 3)
        every = product(permutations(range(3)), repeat=3)
        best += min(crossings(flows, np.array(ranks)) for ranks in every)
        found += crossings(flows, stream_ranks(flows))
    assert 0 < best <= found <= 1.05 * best


@pytest.mark.parametrize("seed", range(5))
def test_streams_that_exchange_nodes_only_along_a_chain_never_cross(seed):
    chain = np.random.default_rng(seed).permutation(7)
    flows = np.tile(20 * np.eye(7), (6, 1, 1))
    flows[np.arange(6), chain[:-1], chain[1:]] = 5
    assert crossings(flows, stream_ranks(flows)) == 0


def test_a_single_column_keeps_its_order():
    assert stream_ranks(np.zeros((0, 3, 3))).tolist() == [[0, 1, 2]]
