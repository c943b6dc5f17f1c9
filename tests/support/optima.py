"""Each quality from its definition on a dense matrix, and its maximum by brute force."""

from functools import cache

import networkx as nx
import numpy as np


@cache
def partitions(n_nodes):
    """Every partition, as a row of labels."""
    rows = [[0]]
    for _ in range(n_nodes - 1):
        rows = [[*row, label] for row in rows for label in range(max(row) + 2)]
    return np.array(rows)


def pair_scores(network, quality="modularity", resolution=1.0, first_mode=None):
    """The matrix whose sum over pairs in one group is the quality."""
    a = (network if quality == "directed" else network.undirected).adjacency.toarray()
    if quality == "cpm":
        return (a - resolution * (1 - np.eye(len(a)))) / 2
    if quality == "two-mode":
        a = a * first_mode[:, None]

    def chance(part):
        return np.outer(part.sum(axis=1), part.sum(axis=0)) / (part.sum() or 1)

    return (a - resolution * chance(a.clip(0)) + chance((-a).clip(0))) / abs(a).sum()


def score(scores, labels):
    labels = np.asarray(labels)
    return ((labels[..., :, None] == labels[..., None, :]) * scores).sum(axis=(-1, -2))


def is_connected(network, labels):
    graph = nx.empty_graph(network.n_nodes)
    simple = network.undirected
    graph.add_edges_from(
        (a, b) for a, b in zip(simple.source, simple.target, strict=True) if labels[a] == labels[b]
    )
    return nx.number_connected_components(graph) == len(set(labels))


def optimum(network, scores):
    """The best score of any partition into connected groups."""
    rows = partitions(network.n_nodes)
    values = score(scores, rows)
    return next(values[at] for at in np.argsort(-values) if is_connected(network, rows[at]))
