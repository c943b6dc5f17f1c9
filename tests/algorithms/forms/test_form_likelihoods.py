from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.special import gammaln, logsumexp
from scipy.stats import dirichlet_multinomial, multivariate_normal

from coterie.algorithms.forms import FORMS, Structure, field, lengths
from coterie.algorithms.forms.covariance import covariance_root, feature_covariance
from coterie.algorithms.forms.gaussian import Gaussian
from coterie.algorithms.forms.relations import SHARES, STRENGTHS, Relation
from coterie.algorithms.forms.structure import Batch
from coterie.datasets.tables.planted import planted_features, planted_structure


def random_field(form):
    structure, random = planted_structure(form, 20), np.random.default_rng(0)
    data = random.standard_normal((20, 30))
    root = np.linalg.cholesky(data @ data.T / 30)
    return structure, data, root, random.normal(-0.5, 0.7, 20 + len(structure.links) + 1)


def graph(structure):
    return structure.cluster, structure.links, structure.size


@pytest.mark.parametrize("form", FORMS)
def test_the_likelihood_is_that_of_the_dense_gaussian(form):
    structure, data, root, logs = random_field(form)
    weights = lengths.weights_of(logs, np.arange(len(logs)))
    ends = [*enumerate(20 + structure.cluster), *(20 + structure.links)]
    precision = np.diag(np.r_[np.full(20, np.exp(-2 * logs[-1])), np.zeros(structure.size)])
    for pair, length in zip(ends, np.exp(logs[:-1]), strict=True):
        precision[np.ix_(pair, pair)] += np.array([[1, -1], [-1, 1]]) / length
    expected = multivariate_normal(cov=np.linalg.inv(precision)[:20, :20]).logpdf(data.T).mean()
    assert field.log_likelihood(root, *graph(structure), weights) == pytest.approx(expected)


@pytest.mark.parametrize("tied", [False, True])
@pytest.mark.parametrize("form", FORMS)
def test_gradient_and_hessian_match_finite_differences(form, tied):
    structure, _, root, logs = random_field(form)
    ties = np.arange(len(logs))
    if tied:
        ties, logs = np.repeat(np.arange(3), [20, len(structure.links), 1]), logs[:3]
    problem = (root, 30.0, *graph(structure), ties)
    gradient, curvature, _ = lengths.derivatives(problem, logs)

    def slopes(function):
        steps = 1e-5 * np.eye(len(logs))
        return np.array([(function(logs + step) - function(logs - step)) / 2e-5 for step in steps])

    assert gradient == pytest.approx(slopes(lambda x: lengths.log_density(problem, x)), abs=1e-5)
    assert -curvature == pytest.approx(
        slopes(lambda x: lengths.derivatives(problem, x)[0]), abs=1e-5
    )


def test_laplace_is_close_to_the_integral():
    covariance, features = feature_covariance(planted_features("ring", features=50).values)
    model, structure = Gaussian(covariance_root(covariance), features), planted_structure("ring")
    fitted = model.fit(structure)
    problem = (model.root, features, *graph(structure), np.repeat(np.arange(3), [16, 8, 1]))
    mode = -np.log(fitted.parameters[[0, 16, -1]]) / [1, 1, 2]
    spread = np.sqrt(np.diag(np.linalg.inv(lengths.derivatives(problem, mode)[1])))
    points = np.array(list(product(np.arange(-6, 6.1, 0.5), repeat=3))) * spread + mode
    integral = logsumexp([lengths.log_density(problem, point) for point in points])
    assert fitted.evidence == pytest.approx(integral + np.log(0.5 * spread).sum(), abs=0.1)


def relation(binary, symmetric, directed=True):
    matrix = np.random.default_rng(2).poisson(0.8, (20, 20)).astype(float)
    matrix = np.maximum(matrix, matrix.T) if symmetric else matrix
    np.fill_diagonal(matrix, 0)
    return Relation(np.minimum(matrix, 1) if binary else matrix, directed and not symmetric, True)


@pytest.mark.parametrize("kind", ["features", *product([False, True], repeat=2)], ids=str)
def test_updating_one_entity_at_a_time_agrees_with_scoring_from_scratch(kind):
    _, _, root, _ = random_field("ring")
    model = Gaussian(root, 30.0, tied=False) if kind == "features" else relation(*kind)
    structure = planted_structure("ring", 20)
    fitted, cluster = model.fit(structure), structure.cluster
    for entity in range(20):
        if (cluster == cluster[entity]).sum() > 1:
            options = np.tile(cluster, (8, 1))
            options[:, entity] = range(8)
            cluster = options[model.screen(fitted, Batch.regrouping(structure, options)).argmax()]
    moved = model.reassign(fitted, np.ones(8, bool), np.zeros(1), np.random.default_rng(0))
    assert moved.tolist() == cluster.tolist() != structure.cluster.tolist()


CHAIN = Structure(np.arange(20) % 3, np.array([[0, 1], [1, 2]]), (1, 3))


def blocks_of(model):
    """Each block's entries, and whether it is joined."""
    blocks = {}
    for row, column in product(range(20), repeat=2):
        if row < column or (row > column and not model.symmetric):
            pair = CHAIN.cluster[row], CHAIN.cluster[column]
            blocks.setdefault(tuple(sorted(pair)) if model.symmetric else pair, []).append(
                model.matrix[row, column]
            )
    return [(entries, int(b - a in (0, 1))) for (a, b), entries in blocks.items()]


@pytest.mark.parametrize("symmetric", [False, True])
def test_binary_evidence_is_that_of_drawing_the_ties_from_urns(symmetric):
    model = relation(True, symmetric)
    share, strength = np.array(list(product(SHARES, STRENGTHS))).T
    logs = np.zeros((2, len(share)))
    for entries, joined in blocks_of(model):
        for seen, entry in enumerate(entries):
            chance = (share * strength + sum(entries[:seen])) / (strength + seen)
            logs[joined] += np.log(chance if entry else 1 - chance)
    allowed = (logs[0][:, None] + logs[1])[share[:, None] <= share]
    assert model.fit(CHAIN).evidence == pytest.approx(logsumexp(allowed) - np.log(len(allowed)))


@pytest.mark.parametrize("symmetric", [False, True])
def test_count_evidence_is_the_dirichlet_multinomial(symmetric):
    model = relation(False, symmetric)
    totals, pairs, joined = np.array([(sum(e), len(e), j) for e, j in blocks_of(model)], int).T
    logs = [
        dirichlet_multinomial.logpmf(
            totals, pairs * strength * np.where(joined, 1 - share, share), totals.sum()
        )
        for share, strength in product(SHARES[:5], STRENGTHS)
    ]
    orderings = gammaln(totals.sum() + 1) - gammaln(totals + 1).sum()
    expected = logsumexp(logs) - np.log(len(logs)) - orderings - totals @ np.log(pairs)
    assert model.fit(CHAIN).evidence == pytest.approx(expected)


def test_an_order_joins_each_cluster_to_all_below_it():
    model = relation(True, False)
    closure = replace(CHAIN, links=np.array([[0, 1], [1, 2], [0, 2]]))
    assert replace(model, transitive=True).fit(CHAIN).evidence == model.fit(closure).evidence


def test_a_half_missing_row_has_the_covariance_that_regression_gives():
    gappy = np.random.default_rng(0).standard_normal((4, 200)).cumsum(axis=0)
    gappy[-1, 100:] = np.nan
    inferred, features = feature_covariance(gappy)

    centred = gappy - np.nanmean(gappy)
    known = centred[:-1] @ centred[:-1].T / 200
    slopes, (residual,), *_ = np.linalg.lstsq(centred[:-1, :100].T, centred[-1, :100])
    last_row = np.r_[known @ slopes, slopes @ known @ slopes + residual / 100]
    assert inferred[-1] / inferred[0, 0] == pytest.approx(last_row / known[0, 0], rel=0.01)
    assert features == 175
