"""Evidence for the latent position model: its map, and what every sampler shows."""

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.bayesian.posterior import Posterior
from ....algorithms.result import Result
from ...model.colours import Colouring
from ...model.scene import Axis, Frame, Scene, Segments, Shapes
from ..sampling import evenly
from .node_marks import node_dots
from .plot import EvidencePlot
from .posterior import MEMBERSHIP, support_plot, trace_plot
from .record import evidence_of

_TITLE = "Latent positions"
_MOST_TIES = 2000
_RADIUS = 1.8
"""This many standard deviations hold 80% of a round Gaussian."""


def positions_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    posterior, network = evidence_of(result, Posterior), result.network
    assert result.positions is not None
    x, y = result.positions.T
    ties = evenly(np.arange(network.n_edges), _MOST_TIES)
    tails, heads = network.source[ties], network.target[ties]
    nodes = posterior.nodes
    circles = np.array(
        [_circle_about(result.positions[nodes], shares) for shares in posterior.membership.T]
    )
    discs = Shapes(
        "groups",
        list(circles[..., 0]),
        list(circles[..., 1]),
        colour=colouring.of_classes(np.arange(len(circles))),
        alpha=0.12,
    )
    faint = float(np.clip(4 / np.sqrt(len(ties)), 0.1, 0.4))
    lines = Segments(
        "ties", x[tails], y[tails], x[heads], y[heads], 0.8, colour="edge", alpha=faint
    )
    tip = "{certainty:.0%} sure of its group"
    dots = node_dots(result, colouring, frame, nodes, x[nodes], y[nodes], tip)
    even = result.details["intercept"]
    return Scene(
        _TITLE,
        *_equal_axes(np.concatenate([result.positions[nodes], *circles]), frame),
        (discs, lines, dots),
        headline=f"Even odds at distance {even:.1f}" if even > 0 else "",
        help="Each node lies at its average position on the model's hidden map, where the odds of "
        "a tie fall with distance. A disc shows where most of a group lies. Paler nodes are less "
        "sure of their group. Only distances have meaning, not directions.",
    )


def _circle_about(points: Floats, shares: Floats) -> Floats:
    """A circle about the points, each weighted by its share in the group."""
    centre = np.average(points, axis=0, weights=shares)
    deviation = np.sqrt(np.average(np.square(points - centre).mean(axis=1), weights=shares))
    turn = np.linspace(0, 2 * np.pi, 60)
    return np.asarray(centre + _RADIUS * deviation * np.column_stack([np.cos(turn), np.sin(turn)]))


def _equal_axes(points: Floats, frame: Frame) -> tuple[Axis, Axis]:
    """Axes that hold the points, on which a unit is about as long across as upward."""
    room = np.maximum([frame.width - 40, frame.height - 25], 1)
    middle = (points.max(axis=0) + points.min(axis=0)) / 2
    reach = 0.54 * room * max((np.ptp(points, axis=0) / room).max(), 1e-3)
    (left, bottom), (right, top) = (middle - reach).tolist(), (middle + reach).tolist()
    return Axis(left, right), Axis(bottom, top)


PLOTS = (
    EvidencePlot("positions", _TITLE, positions_scene),
    MEMBERSHIP,
    trace_plot("Log-likelihood"),
    support_plot(
        "Fit less BIC's penalty",
        "How well each number of round clusters fits a first map of the nodes, less a penalty "
        "for every cluster. The best is taken, less any groups to which no two nodes then firmly "
        "belong.",
    ),
)
