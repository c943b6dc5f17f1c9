"""Agglomerative clustering: start from single nodes, and join the most similar groups first."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import Floats
from ..hierarchy import Hierarchy
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..progress import SILENT, Progress
from ..ranks import tied_ranks
from ..result import Result
from ..steps import Steps
from .joins import join_nearest
from .similarities import SIMILARITIES, Similarity

_STEM = 0.05


def agglomerative(
    network: Network,
    *,
    similarity: str,
    linkage: str,
    damping: float,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Result:
    """Join groups in order of similarity. Tied joins share a level; components never join.

    Cost: that of the similarity, then O(nodes²) time and memory.

    Reference: Newman and Girvan, "Mixing patterns and community structure in networks" (2003).
    """
    chosen = SIMILARITIES[similarity]
    matrix = chosen.matrix(network, damping, progress.part(0.0, 0.9))
    matrix *= 1 if chosen.distance else -1
    links, distances = join_nearest(
        matrix, Partition(network, network.components), linkage, progress
    )
    order = np.argsort(distances, kind="stable")
    step, values = tied_ranks(distances[order])
    scores = values if chosen.distance else 0.0 - values
    source, target = np.sort(links[order]).T.copy()
    axis = chosen.measure[0].upper() + chosen.measure[1:]
    heights = [_root_height(scores, chosen), *scores[::-1]]
    hierarchy = Hierarchy.from_merges(
        network, source, target, len(scores) - step, heights, axis, chosen.to_scale
    )
    ignored = network.weighted and not chosen.weighted
    return Result(
        hierarchy.partition(hierarchy.best),
        hierarchy,
        Steps(source, target, step, scores[step], chosen.measure),
        details={"similarity": similarity, "linkage": linkage},
        notes=(f"Weights play no part in {chosen.measure}; Q still uses them.",) if ignored else (),
    )


def _root_height(scores: Floats, similarity: Similarity) -> float:
    """A little beyond the last join, so that the coarsest level has a stretch of the axis."""
    stem = _STEM * (np.abs(scores).max() or 1.0)
    return float(scores[-1] + stem if similarity.distance else scores[-1] - stem)


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    joining = 2e-8 * network.n_nodes**2 + 3e-5 * network.n_nodes
    return SIMILARITIES[options["similarity"]].seconds(network) + joining


AGGLOMERATIVE = Method(
    name="agglomerative",
    title="Agglomerative",
    summary="Starts from single nodes and joins the most similar groups first.",
    citation="Newman and Girvan, Lecture Notes in Physics 625, 66 (2003)",
    function=agglomerative,
    seconds=_seconds,
    max_nodes=5000,
    options=(
        Option(
            "similarity",
            "Similarity",
            "What makes two nodes alike: shared neighbours (the overlaps), few steps apart "
            "(geodesic), many routes between them (the paths), the same pattern of ties "
            "(correlation and concor), or the same walking times to all other nodes (zhou).",
            "ravasz-overlap",
            choices=tuple(SIMILARITIES),
        ),
        Option(
            "linkage",
            "Linkage",
            "Two groups are as similar as their average pair, their most similar pair (single) "
            "or their least similar pair (complete).",
            "average",
            choices=("average", "single", "complete"),
            when=("similarity", tuple(name for name in SIMILARITIES if name != "concor")),
        ),
        Option(
            "damping",
            "Weight of long paths",
            "Near 0 only the shortest paths count; near 1 long ones count most. "
            "It is α as a share of its limit, 1 / λ_max.",
            0.5,
            low=0.01,
            high=0.99,
            step=0.01,
            when=("similarity", ("path-count",)),
        ),
    ),
    tree=True,
)
