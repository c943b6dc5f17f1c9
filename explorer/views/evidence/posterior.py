"""What both samplers show: membership probabilities, the trace, and the number of groups."""

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.bayesian.posterior import Posterior
from ....algorithms.phrases import count
from ....algorithms.result import Result
from ...model.colours import Colouring
from ...model.scene import Axis, Boxes, Frame, Key, Scene, padded
from ..sampling import evenly
from .counts import count_curve, count_ticks
from .plot import EvidencePlot
from .record import evidence_of
from .trace import trace_scene

_MEMBERSHIP, _SUPPORT = "Membership", "Number of groups"
_SURE = 0.9
_VISIBLE = 0.005
_MOST_BARS = 400


def membership_scene(result: Result, colouring: Colouring, frame: Frame) -> Scene:
    """A stacked bar for each node, with its own group at the bottom."""
    posterior = evidence_of(result, Posterior)
    rows = evenly(np.lexsort((-posterior.certainty, posterior.labels)), _MOST_BARS)
    nodes, membership = posterior.nodes[rows], posterior.membership[rows]
    own = np.arange(membership.shape[1]) == posterior.labels[rows, None]
    stacking = np.argsort(-membership - own, axis=1, kind="stable")
    shares = np.take_along_axis(membership, stacking, axis=1)
    bars, storeys = np.nonzero(shares > _VISIBLE)
    tops = shares.cumsum(axis=1)[bars, storeys]
    names = [result.network.names[node] for node in nodes.tolist()]
    tips = [_tip(*pair, colouring) for pair in zip(names, membership, strict=True)]
    room = (frame.width / frame.scale - 70) / len(rows)
    half = 0.44 if room > 6 else 0.5
    longest = max(map(len, names))
    named = room >= 12 and longest * 25 <= frame.height
    ticks = {float(bar): name for bar, name in enumerate(names)} if named else {}
    doubtful = int((posterior.certainty < _SURE).sum())
    return Scene(
        _MEMBERSHIP,
        Axis(-0.6, len(rows) - 0.4, "Nodes, by group", ticks, upright=8 * longest > room),
        Axis(0, 1, "Probability"),
        (
            Boxes(
                "shares",
                bars - half,
                bars + half,
                tops - shares[bars, storeys],
                tops,
                colour=colouring.of_classes(stacking[bars, storeys]),
                tips=[tips[bar] for bar in bars],
                members=nodes[bars],
            ),
        ),
        headline=f"{count(doubtful, 'node')} under {_SURE:.0%} sure",
        help="Each bar is a node, divided by how often the sampler put it in each group. A bar of "
        "one colour is a node whose group is certain; a divided bar is a node between groups.",
    )


def _tip(name: str, shares: Floats, colouring: Colouring) -> str:
    likeliest = [group for group in np.argsort(-shares)[:4] if shares[group] > _VISIBLE]
    return "\n".join([name, *(f"{colouring.names[g]}: {shares[g]:.0%}" for g in likeliest)])


def trace_plot(label: str) -> EvidencePlot:
    """The chains' trace, where `label` names the measure of fit."""

    def draw(result: Result, colouring: Colouring, frame: Frame) -> Scene:
        posterior = evidence_of(result, Posterior)
        burn_in, stride = posterior.schedule.burn_in, posterior.schedule.stride
        traces, converged = posterior.traces, posterior.converged
        return trace_scene(traces, burn_in, converged, frame, label=label, stride=stride)

    return EvidencePlot("trace", "Sampler trace", draw)


def support_plot(label: str, rule: str) -> EvidencePlot:
    """The score of each number of groups, where `label` names the score and `rule` explains it."""

    def draw(result: Result, colouring: Colouring, frame: Frame) -> Scene:
        support, chosen = evidence_of(result, Posterior).support, result.partition.groups
        if not support:
            return Scene.saying(_SUPPORT, "The number is fixed. Set it to auto to compare others.")
        scores = np.array(list(support.values()))
        tips = [f"{count(groups, 'group')}: {score:,.1f}" for groups, score in support.items()]
        peak = max(support, key=support.__getitem__)
        why = "leaves a group empty" if peak > chosen else "is too slight"
        return Scene(
            _SUPPORT,
            Axis(0.4, len(scores) + 0.6, "Groups", count_ticks(len(scores), frame)),
            padded(scores, label, grid=True),
            count_curve(scores, np.array(list(support)) == chosen, tips),
            headline=f"{chosen} chosen" + (f"; the peak at {peak} {why}" if peak != chosen else ""),
            help=rule,
            legend=(Key("Chosen", "accent"), Key("Tried", "grey")),
        )

    return EvidencePlot("groups", _SUPPORT, draw)


MEMBERSHIP = EvidencePlot("membership", _MEMBERSHIP, membership_scene)
