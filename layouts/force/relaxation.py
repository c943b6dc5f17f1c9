"""Moving the nodes of one connected piece towards a balance of forces."""

import numpy as np

from ...algorithms.arrays import Floats, Ints
from ...algorithms.kernels import fast_inner_kernel, fast_kernel
from ...algorithms.progress import Progress
from ..pieces import Piece
from ..plane import Points
from .law import law_for
from .repulsion import Tree, new_tree, repulsion

_MOMENTUM = 0.85
_STEPS_PER_LAW = 16
_REPORTS_EVERY_STEP = 50_000
"""Nodes and edges from which the steps under one law are too long to wait for a cancel."""
_NO_PUSH = _NO_POWERS = np.empty(0)
_STEPS_PER_REPULSION = 4
"""In rough steps. The repulsion changes slowly, and costs more than the springs."""
_DROPPED_BITS = 46
_LEAST_SQUARE = 1e-14
_FIRST_POWER = int(np.float64(_LEAST_SQUARE).view(np.int64)) >> _DROPPED_BITS
_SQUARES = ((2 * (_FIRST_POWER + np.arange(64 * 64)) + 1) << _DROPPED_BITS - 1).view(np.float64)
"""Squared lengths, 64 to each doubling, in the order of their leading bits."""


def relax(
    piece: Piece, start: Points, steps: int, progress: Progress, rough: bool = False
) -> Points:
    """The points after some steps down the energy of `Law`, at a spread of about one.

    If `rough`, powers come from a table and the repulsion is renewed only every few steps.
    """
    mass = piece.mass / piece.mass.sum()
    points: Points = start - mass @ start
    points /= np.sqrt(mass @ np.abs(points) ** 2)
    virial = float(1 - mass @ mass) / 2
    push = _NO_PUSH if piece.push is None else piece.push * (virial / piece.push.sum())
    if piece.push is not None:
        # Negative ties together push as hard as all pairs do, less if they are few.
        push *= min(1.0, 2 * float(np.mean(push > 0)))
        virial += float(push.sum())
    force, pull, velocity = np.zeros((3, piece.size), dtype=np.complex128)
    stiffness, gain = np.zeros(piece.size), np.full(piece.size, 0.5)
    given = points, mass, piece.source, piece.target, piece.value, push
    arrays = *given, new_tree(piece.size), force, pull, stiffness, velocity, gain
    at_once = _STEPS_PER_LAW if piece.size + len(piece.value) < _REPORTS_EVERY_STEP else 1
    for step in range(0, steps, at_once):
        progress.report(step / steps, "Laying out")
        if step % _STEPS_PER_LAW == 0:
            exponent, gravity = law_for(piece, points)
            powers = _SQUARES ** (exponent / 2 - 1) if rough else _NO_POWERS
        _steps(*arrays, exponent, powers, gravity, virial, step, min(step + at_once, steps), steps)
    return points


@fast_kernel
def _steps(
    points: Points,
    mass: Floats,
    source: Ints,
    target: Ints,
    value: Floats,
    push: Floats,
    tree: Tree,
    force: Points,
    pull: Points,
    stiffness: Floats,
    velocity: Points,
    gain: Floats,
    exponent: float,
    powers: Floats,
    gravity: float,
    virial: float,
    first: int,
    end: int,
    steps: int,
) -> None:
    """Make the steps from `first` up to `end`, of so many in all, under one law."""
    for step in range(first, end):
        if not len(powers) or step % _STEPS_PER_REPULSION == 0:
            repulsion(points, mass, tree, force)
            if len(push):
                _push(points, source, target, push, force)
        tension = _pull(points, source, target, value, pull, stiffness, exponent, powers)
        spring, heat = (1 - gravity) * virial / tension, min(1.0, 3 * (1 - step / steps))
        _move(points, mass, force, pull, stiffness, spring, gravity * virial, velocity, gain, heat)


@fast_inner_kernel
def _push(points: Points, source: Ints, target: Ints, push: Floats, force: Points) -> None:
    """Add the force of negative ties, which like that between all nodes falls as 1 / d."""
    for edge in range(len(source)):
        gap = points[target[edge]] - points[source[edge]]
        rate = push[edge] / (gap.real * gap.real + gap.imag * gap.imag + 1e-2)
        force[source[edge]] -= gap * rate
        force[target[edge]] += gap * rate


@fast_inner_kernel
def _pull(
    points: Points,
    source: Ints,
    target: Ints,
    value: Floats,
    pull: Points,
    stiffness: Floats,
    exponent: float,
    powers: Floats,
) -> float:
    """Add up the springs' force and stiffness at each node. Returns Σ k d^a."""
    tension, hardening = 0.0, max(1.0, exponent - 1)
    for edge in range(len(source)):
        one, other = np.uint64(source[edge]), np.uint64(target[edge])
        gap = points[other] - points[one]
        squared = gap.real * gap.real + gap.imag * gap.imag + _LEAST_SQUARE
        if len(powers):
            place = (np.float64(squared).view(np.int64) >> _DROPPED_BITS) - _FIRST_POWER
            rate = value[edge] * powers[min(np.uint64(place), np.uint64(len(powers) - 1))]
        else:
            rate = value[edge] * squared ** (exponent / 2 - 1)
        along = complex(gap.real * rate, gap.imag * rate)
        pull[one] += along
        pull[other] -= along
        stiffness[one] += rate * hardening
        stiffness[other] += rate * hardening
        tension += rate * squared
    return tension


@fast_inner_kernel
def _move(
    points: Points,
    mass: Floats,
    force: Points,
    pull: Points,
    stiffness: Floats,
    spring: float,
    gravity: float,
    velocity: Points,
    gain: Floats,
    heat: float,
) -> None:
    """Step with momentum, and clear the springs' sums. A node that overshoots slows down."""
    centre, inertia = 0j, 0.0
    for node in range(len(points)):
        centre += points[node] * mass[node]
    for node in range(len(points)):
        points[node] -= centre
        x, y = points[node].real, points[node].imag
        inertia += mass[node] * (x * x + y * y)
    longest = 0.15 * heat * np.sqrt(inertia)
    for node in range(len(points)):
        inward = gravity * mass[node] / inertia
        total = force[node] + pull[node] * spring - points[node] * inward
        step = velocity[node]
        if total.real * step.real + total.imag * step.imag < 0:
            step *= 0.6
            gain[node] = 0.8 * gain[node] + 0.005
        else:
            gain[node] += 0.1 * (1 - gain[node])
        step = step * _MOMENTUM + total * (heat * gain[node] / (spring * stiffness[node] + inward))
        length = np.sqrt(step.real * step.real + step.imag * step.imag)
        if length > longest:
            step *= longest / length
        velocity[node] = step
        points[node] += step
        pull[node], stiffness[node] = 0j, 0.0
