from collections import Counter
from itertools import combinations, combinations_with_replacement, product
from math import factorial

import numpy as np
import pytest
import rivals
import samples
from scipy.special import betaln, gammaln

from coterie.algorithms.agreement import adjusted_rand
from coterie.algorithms.bayesian.block_gibbs import SHARE_WEIGHT, sample_blocks
from coterie.algorithms.bayesian.block_model import BLOCK_MODEL
from coterie.algorithms.bayesian.chains import Schedule
from coterie.algorithms.progress import Cancelled, Progress

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def log_joint(network, labels, corrected):
    """log P(network, labels), summed pair by pair and with the prior drawn from an urn."""
    matrix, degree, n_groups = network.adjacency.toarray(), network.degree, max(labels) + 1
    total = sum(
        np.log((labels[:node].count(label) + SHARE_WEIGHT) / (node + n_groups * SHARE_WEIGHT))
        for node, label in enumerate(labels)
    )
    pairs = (combinations_with_replacement if corrected else combinations)(range(len(labels)), 2)
    tallies = {}
    for i, j in pairs:
        exposure = degree[i] * degree[j] / degree.sum() / (1 + (i == j)) if corrected else 1
        block = frozenset((labels[i], labels[j]))
        tallies[block] = tallies.get(block, 0) + np.array([matrix[i, j], exposure])
    ties, exposures = np.array(list(tallies.values())).T
    if corrected:
        return total + (gammaln(ties + 1) - (ties + 1) * np.log(exposures + 1)).sum()
    return total + betaln(ties + 1, exposures - ties + 1).sum()


def partition_of(labels):
    return tuple(labels.index(label) for label in labels)


@pytest.mark.parametrize("corrected", [False, True])
@pytest.mark.parametrize("n_groups", [2, 3])
def test_sampler_matches_the_enumerated_posterior(corrected, n_groups):
    network = samples.network(samples.TRIANGLES + " a-g")
    labellings = product(range(n_groups), repeat=7)
    exact = {partition_of(labels): labels for labels in labellings if len(set(labels)) == n_groups}
    logs = {key: log_joint(network, labels, corrected) for key, labels in exact.items()}
    weights = np.exp(list(logs.values()))
    starts, schedule = [np.arange(7) % n_groups] * 2, Schedule(40_000, 4)
    drawn, traces = sample_blocks(network, starts, corrected, schedule, np.random.default_rng(0))
    seen = dict.fromkeys(logs, 0)
    for labels, times in Counter(map(tuple, drawn.reshape(-1, 7).tolist())).items():
        seen[partition_of(labels)] += times / 80_000
    assert np.abs(list(seen.values()) - weights / weights.sum()).sum() / 2 < 0.03
    last = logs[partition_of(drawn[0, -1].tolist())]
    assert traces[0, -1] == pytest.approx(last + np.log(factorial(n_groups)))


@pytest.mark.parametrize("corrected", [False, True])
def test_planted_groups_and_their_number_are_found(corrected):
    network, truth = rivals.blocks([32] * 4, 12 / 31, 4 / 96)
    result = BLOCK_MODEL.run(network, {"degree_corrected": corrected})
    assert adjusted_rand(result.partition.labels, truth) == 1
    assert result.details["converged"]


def test_groups_that_avoid_their_own_kind_are_found():
    network, truth = rivals.blocks([30, 30], 0.02, 0.4)
    assert adjusted_rand(BLOCK_MODEL.run(network).partition.labels, truth) == 1


def test_a_random_graph_is_one_group():
    assert BLOCK_MODEL.run(rivals.blocks([100], 0.1, 0)[0]).partition.groups == 1


def test_karate_splits_by_degree_unless_corrected():
    plain = BLOCK_MODEL.run(samples.karate(), {"groups": 2, "degree_corrected": False})
    assert plain.partition.members[1] == ["1", "2", "3", "33", "34"]
    corrected = BLOCK_MODEL.run(samples.karate())
    assert corrected.partition.modularity == pytest.approx(0.3715, abs=5e-4)
    assert corrected.certainty[9] < 0.65 < corrected.certainty[33]
    assert "evidence for groups is thin" in corrected.notes[-1]


def test_a_short_run_warns():
    result = BLOCK_MODEL.run(samples.karate(), {"groups": 4, "sweeps": 5})
    assert not result.details["converged"]
    assert "not converged" in result.notes[0]


def test_threads_do_not_change_the_answer(monkeypatch):
    rivals.assert_same_on_any_threads(BLOCK_MODEL, {"sweeps": 200}, monkeypatch)


def test_a_long_run_can_be_cancelled():
    progress = Progress(lambda fraction, message: message == "Sampling" and progress.stop.set())
    with pytest.raises(Cancelled):
        BLOCK_MODEL.run(samples.karate(), {"sweeps": 1_000_000}, progress=progress)


@pytest.mark.parametrize("name", rivals.AWKWARD)
@pytest.mark.parametrize("options", [{}, {"groups": 2, "degree_corrected": False}])
def test_awkward_networks(name, options):
    rivals.assert_sound(BLOCK_MODEL.run(rivals.AWKWARD[name], options | {"sweeps": 40}))
