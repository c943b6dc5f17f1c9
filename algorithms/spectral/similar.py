"""The nodes that correlate most with a chosen one across the random walk's eigenvectors."""

from dataclasses import dataclass

import numpy as np

from ..arrays import TIE, Floats, Ints
from ..errors import InputError
from ..method import require_positive
from ..network import Network
from ..phrases import count, shortened
from ..progress import SILENT, Progress
from .grouping import unit_rows
from .walk import Walk, walk_components

_USUAL_VECTORS = 10
_NODES_A_VECTOR = 8
"""Across all of its eigenvectors every two nodes are unrelated, so a small network gets fewer."""


@dataclass(frozen=True, eq=False)
class Embedding:
    """One component of the walk."""

    nodes: Ints
    profiles: Floats
    """Rows of length one, whose products are the correlations; zeros for a node with none."""


@dataclass(frozen=True, eq=False)
class Similar:
    node: int
    others: Ints
    """From the most correlated."""
    correlations: Floats
    eigenvectors: int
    notes: tuple[str, ...]


def embed(
    network: Network, piece: int, eigenvectors: int, progress: Progress = SILENT
) -> Embedding:
    """The first non-trivial eigenvectors of D⁻¹W in one of the `walk_components`.

    With `eigenvectors` at 0 there are ten, as in the paper, or fewer for a small component. Only
    those of positive eigenvalue are used, and a repeated eigenvalue is not cut in two.
    """
    require_positive(network, "The search for similar nodes")
    nodes = np.flatnonzero(walk_components(network) == piece)
    wanted = eigenvectors or min(_USUAL_VECTORS, max(len(nodes) // _NODES_A_VECTOR, 2))
    walk = Walk.on(network, nodes)
    values, vectors = walk.eigenpairs(np.zeros_like(nodes), min(wanted + 2, len(nodes)), progress)
    left_out = values[wanted + 1] if len(values) > wanted + 1 else 0.0
    rows = walk.right_vectors(vectors[:, 1:][:, values[1:] > max(left_out, 0.0) + 1e-8])
    # A row of rounding errors has no direction.
    rows[np.linalg.norm(rows, axis=1) < 1e-7] = 0
    return Embedding(nodes, unit_rows(rows))


def piece_of(network: Network, node: int) -> int:
    piece = int(walk_components(network)[node])
    if piece < 0:
        ties = "outgoing ties" if network.directed else "ties"
        advice = " Reverse or merge the directions." if network.degree[node] else ""
        name = shortened(network.names[node], 60)
        raise InputError(f'"{name}" has no {ties}, so no node can be like it.{advice}')
    return piece


def most_similar(network: Network, embedding: Embedding, node: int) -> Similar:
    """Every other node of the component, by its correlation with this one.

    A directed network uses W Wᵀ for W. Each eigenvector counts with both of its signs, which are
    arbitrary, so the correlation is a cosine.

    Reference: Capocci, Servedio, Caldarelli and Colaiori, Physica A 352, 669 (2005), Table 1.
    """
    nodes, profiles = embedding.nodes, embedding.profiles
    own, used = profiles[np.searchsorted(nodes, node)], profiles.shape[1]
    if not own.any():
        raise InputError(
            f'The eigenvectors do not set "{shortened(network.names[node], 60)}" apart: it lies at '
            f"the centre of a piece of {count(len(nodes), 'node')}, or that piece has no parts "
            "that so few eigenvectors can show."
        )
    correlations = np.clip(profiles @ own, -1, 1)
    order = np.argsort(-np.rint(correlations / TIE), kind="stable")
    order = order[nodes[order] != node]
    notes = []
    if network.directed:
        notes.append("Ties have directions, so nodes are similar if they point to the same others.")
    if apart := network.n_nodes - len(nodes):
        notes.append(f"Left out of the similar nodes: {apart:,} that the walk cannot reach.")
    if used == 1:
        notes.append("Only one eigenvector could be used, so every correlation is 1, 0 or −1.")
    return Similar(node, nodes[order], correlations[order], used, tuple(notes))


def embedding_seconds(network: Network) -> float:
    return 0.01 + 12 * (6e-6 * network.n_nodes + 3e-7 * network.n_edges)
