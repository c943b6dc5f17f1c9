from itertools import product

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array

from coterie.algorithms import agreement
from coterie.algorithms.assignment import heaviest_match


@pytest.mark.parametrize("most", [1, 3, 50])
def test_the_match_is_as_heavy_as_scipys(most):
    rng = np.random.default_rng(most)
    for shape in product((1, 2, 3, 5, 8, 12, 17, 24, 32, 40), repeat=2):
        table = rng.integers(1, most + 1, shape) * (rng.random(shape) < rng.random())
        partners = heaviest_match(csr_array(table))
        matched = np.flatnonzero(partners >= 0)
        assert len(set(partners[matched])) == len(matched)
        weights = table[matched, partners[matched]]
        assert weights.all()
        assert weights.sum() == table[linear_sum_assignment(table, maximize=True)].sum()


def test_a_quarter_of_a_million_groups_are_matched():
    # Each group shares one node with each of two others, round a ring.
    nodes = np.arange(500_000)
    assert agreement.fraction_correct(nodes // 2, np.roll(nodes, 1) // 2) == 0.5


def test_both_ways_of_matching_place_as_many_nodes(monkeypatch):
    labels, truth = np.random.default_rng(0).integers(-1, 300, (2, 1000))
    usual = agreement.fraction_correct(labels, truth)
    monkeypatch.setattr(agreement, "_MOST_FOR_SCIPY", 0)
    assert agreement.fraction_correct(labels, truth) == usual
