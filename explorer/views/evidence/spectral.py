"""Evidence for the spectral method: eigenvector profile, node correlations and eigenvalues."""

from dataclasses import replace

import numpy as np

from ....algorithms.arrays import Ints
from ....algorithms.phrases import count
from ....algorithms.result import Result
from ....algorithms.spectral.capocci import Spectrum
from ...model.colours import DIVERGING, HEAT, Colouring, heat_pixels
from ...model.scene import Axis, Boxes, Frame, Key, Raster, Scene, padded
from ..keys import bar_key
from ..sampling import evenly
from .counts import count_curve, count_ticks
from .plot import EvidencePlot
from .profile import PROFILE, profile_scene
from .record import evidence_of

_CORRELATIONS, _EIGENVALUES = "Node correlations", "Eigenvalues"
_MOST_ROWS = 400
_OPPOSED = DIVERGING[0]


def first_vector_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    record = evidence_of(result, Spectrum)
    return replace(
        profile_scene(result, colouring, frame, record.nodes, record.vectors[:, 0]),
        headline=f"Eigenvalue {record.values[0]:z.3f}" if len(record.values) else "",
        help="Each dot is a node's entry in the first non-trivial eigenvector of the random walk. "
        "Nodes of one community have nearly the same entry, so clear communities show as steps. "
        "Groups that overlap here are told apart by further eigenvectors.",
    )


def correlations_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    record = evidence_of(result, Spectrum)
    labels = colouring.labels[record.nodes]
    rows = evenly(np.lexsort((record.vectors[:, 0], labels)), _MOST_ROWS)
    correlations = record.profiles[rows] @ record.profiles[rows].T
    strength = 0.9 * np.abs(correlations)
    alike = (correlations > 0)[..., None]
    pixels = np.where(alike, heat_pixels(strength), heat_pixels(strength, _OPPOSED))
    size, band = len(rows), 0.035 * len(rows)
    hues, opacities = (_OPPOSED,) * 9 + (HEAT,) * 9, np.abs(np.linspace(-0.9, 0.9, 18))
    return Scene(
        _CORRELATIONS,
        Axis(-band, size, visible=False),
        Axis(size, -band, visible=False),
        (
            Raster("correlations", pixels, (0, size), (0, size)),
            _group_bands(labels[rows], band, colouring),
        ),
        headline=f"Across {count(record.vectors.shape[1], 'eigenvector')}",
        help="Rows and columns are nodes, ordered by group. A cell is blue if its two nodes have "
        "similar entries across the eigenvectors, and orange if they have opposite ones. Good "
        "groups make solid blue squares on the diagonal. With one eigenvector only its sign "
        "counts; raise the number of eigenvectors to see finer structure.",
        legend=(bar_key("", "opposite (−1)", "alike (+1)", hues, opacities),),
        caption=(
            f"{len(rows):,} of {len(labels):,} nodes are drawn." if len(rows) < len(labels) else ""
        ),
    )


def _group_bands(labels: Ints, band: float, colouring: Colouring) -> Boxes:
    """A strip of the groups' colours along the top and the left of the matrix."""
    groups, starts, sizes = np.unique(labels, return_index=True, return_counts=True)
    outer, inner = np.full(len(groups), -band), np.full(len(groups), -0.25 * band)
    members = [np.flatnonzero(colouring.labels == group) for group in groups]
    tips = [
        f"{colouring.names[group]}: {count(len(nodes), 'node')}"
        for group, nodes in zip(groups, members, strict=True)
    ]
    return Boxes(
        "groups",
        np.concatenate([starts, outer]),
        np.concatenate([starts + sizes, inner]),
        np.concatenate([outer, starts]),
        np.concatenate([inner, starts + sizes]),
        colour=colouring.of_classes(np.tile(groups, 2)),
        tips=tips * 2,
        members=members * 2,
    )


def eigenvalues_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    record = evidence_of(result, Spectrum)
    values, used = record.values, record.vectors.shape[1]
    if not len(values):
        return Scene.saying(_EIGENVALUES, "A single node has only the trivial eigenvalue.")
    tips = [f"Eigenvector {number}: {value:z.4f}" for number, value in enumerate(values, 1)]
    return Scene(
        _EIGENVALUES,
        Axis(0.4, len(values) + 0.6, "Non-trivial eigenvector", count_ticks(len(values), frame)),
        padded(values, "Eigenvalue", grid=True),
        count_curve(values, np.arange(len(values)) < used, tips),
        headline=f"{used} used",
        help="An eigenvalue near 1 marks a division that a random walk seldom crosses. A network "
        "with k clear groups has k − 1 high eigenvalues, and then a drop.",
        legend=(Key("Used", "accent"), Key("Not used", "grey")),
    )


PLOTS = (
    EvidencePlot("profile", PROFILE, first_vector_scene),
    EvidencePlot("correlations", _CORRELATIONS, correlations_scene),
    EvidencePlot("eigenvalues", _EIGENVALUES, eigenvalues_scene),
)
