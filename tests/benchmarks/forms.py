"""Structural form discovery against its time limits, and its kernels against dense algebra."""

import numpy as np
from timing import best_of, header, row

from coterie.algorithms.forms import discover, estimate_seconds
from coterie.algorithms.forms.covariance import covariance_root, feature_covariance
from coterie.algorithms.forms.gaussian import Gaussian
from coterie.algorithms.forms.structure import Batch
from coterie.datasets.tables import TABLES, planted_features
from coterie.datasets.tables.planted import planted_structure


def whole_searches():
    tables = [
        ("hues, 14 entities", TABLES["hues"].load(), 10),
        ("33 entities, 100 features", planted_features("tree", n_entities=33, features=100), 60),
        ("cities, 30 entities", TABLES["cities"].load(), None),
        ("a relation of 16 entities", TABLES["order"].load(), None),
    ]
    for name in ("hues", "order"):
        discover(TABLES[name].load(), {"restarts": 1})
    header("all eight forms", "seconds", "limit", "estimate")
    for title, table, limit in tables:
        seconds = best_of(lambda table=table: discover(table), 1)
        row(title, seconds, limit or "", estimate_seconds(table))


def dense_score(covariance, cluster, structure, weights):
    """The log likelihood as it is defined, up to a constant."""
    n = len(cluster)
    links = np.zeros((n + structure.size, n + structure.size))
    links[np.arange(n), n + cluster] = weights[:n]
    links[tuple(n + structure.links.T)] = weights[n:-1]
    links = links + links.T
    precision = np.diag(links.sum(axis=1) + weights[-1] * (np.arange(len(links)) < n)) - links
    sigma = np.linalg.inv(precision)[:n, :n]
    return -(np.linalg.slogdet(sigma)[1] + np.trace(np.linalg.solve(sigma, covariance))) / 2


def single_moves(form, n=40):
    """Microseconds to score one entity's move, in three ways."""
    covariance, features = feature_covariance(planted_features(form, n_entities=n).values)
    model, structure = Gaussian(covariance_root(covariance), features), planted_structure(form, n)
    fitted, random = model.fit(structure), np.random.default_rng(0)
    batch = Batch.regrouping(structure, np.tile(structure.cluster, (500, 1)))
    weights, homes, sweeps = fitted.parameters, structure.occupied, np.zeros(20)
    dense = best_of(
        lambda: [dense_score(covariance, c, structure, weights) for c in batch.clusters]
    )
    sparse = best_of(lambda: model.screen(fitted, batch))
    update = best_of(lambda: model.reassign(fitted, homes, sweeps, random))
    times = 1e6 * np.array([dense / 500, sparse / 500, update / (20 * n * homes.sum())])
    row(form, *times.tolist(), f"{times[0] / times[1]:.0f}×", f"{times[0] / times[2]:.0f}×")


if __name__ == "__main__":
    whole_searches()
    header(
        "one move, 40 entities",
        "NumPy µs",
        "sparse µs",
        "rank-one µs",
        "sparse gain",
        "rank-one gain",
    )
    for form in ("chain", "tree", "grid"):
        single_moves(form)
