"""What is done to a network between reading it and analysing it."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from .arrays import TIE, Bools, Ints
from .backbone import backbone
from .errors import InputError
from .filters import keep_rows, matching, split_filter
from .kernels import kernel
from .network import Network
from .phrases import count
from .remaking import rebuilt
from .two_mode import project


@dataclass(frozen=True)
class Preparation:
    """The steps, in the order in which they are applied."""

    measure: Literal["", "pearson", "spearman", "cosine", "euclidean", "jaccard", "agreement"] = ""
    """With `neighbours` and `counting`: other choices for a network made from a table."""
    neighbours: int | None = None
    counting: Literal["", "full", "fractional"] = ""
    edges_where: str = ""
    """A filter like `where` on a column of the edges, before repeats are merged."""
    during: str = ""
    """A period, "FROM..TO", with its start and without its end."""
    negative: Literal["keep", "drop", "absolute", "signed"] = "keep"
    direction: Literal["keep", "merge", "mutual", "reverse"] = "keep"
    project: str = ""
    """The kind of node to keep in a two-mode projection."""
    where: str = ""
    """A filter on an attribute: "leaning=left|right" or "age=20..30"."""
    only: tuple[str, ...] = ()
    drop: tuple[str, ...] = ()
    transform: Literal["none", "log", "invert"] = "none"
    """Distances are inverted before the threshold; the logarithm, ln(1 + w), comes after it."""
    backbone: float | None = None
    """The level α of the disparity filter."""
    min_weight: float | None = None
    weights: Literal["use", "ignore"] = "use"
    core: int = 0
    largest: bool = False


def prepare(network: Network, steps: Preparation) -> Network:
    return finish(before_threshold(network, steps), steps)


def before_threshold(network: Network, steps: Preparation) -> Network:
    """The network whose weights the threshold is compared with."""
    network = keep_rows(with_choices(network, steps), steps.edges_where, steps.during)
    if ignores_signs(steps) and not network.signed and network.given_rows.weight.min(initial=0) < 0:
        network = network.with_rows(
            replace(network.given_rows, weight=abs(network.given_rows.weight))
        ).with_notes(*_unsigned_notes(network))
    arrows = _signs(network, steps.negative)
    network = _directions(arrows, steps.direction)
    if (steps.direction, steps.transform) == ("merge", "invert"):
        network = network.with_notes(*_summed_distance_notes(arrows, network))
    if steps.project:
        network = project(network, steps.project)
    if steps.where or steps.only or steps.drop:
        network = network.keep_nodes(_chosen(network, steps))
    if steps.transform == "invert":
        if np.abs(network.weight).min(initial=1) < 1e-300:
            raise InputError("A distance is too near 0 to be inverted; rescale the distances.")
        network = network.with_weights(1 / network.weight)
    return network


def with_choices(network: Network, steps: Preparation) -> Network:
    """A network from a table, made again with the steps' measure, neighbours or counting."""
    return rebuilt(
        network, measure=steps.measure, neighbours=steps.neighbours, counting=steps.counting
    )


def ignores_signs(steps: Preparation) -> bool:
    """Whether no step looks at a weight's sign, so that opposite weights must not cancel a tie."""
    return steps.weights == "ignore" and steps.negative == "keep" and steps.min_weight is None


def finish(network: Network, steps: Preparation) -> Network:
    """The backbone, the threshold and the steps after them."""
    if steps.backbone is not None:
        network = backbone(network, steps.backbone)
    if steps.min_weight is not None:
        if not np.isfinite(steps.min_weight):
            raise InputError(f"The minimum weight is {steps.min_weight}; it must be a number.")
        lowest = steps.min_weight - TIE * abs(steps.min_weight)
        size = np.abs(network.weight) if network.signed else network.weight
        network = network.keep_edges(size >= lowest)
    if steps.weights == "ignore" and network.signed:
        network = replace(network, weight=np.sign(network.weight), weights_ignored=True)
    elif steps.weights == "ignore":
        notes = _unsigned_notes(network)
        network = network.unweighted.with_notes(*notes) if notes else network.unweighted
    elif steps.transform == "log":
        network = network.with_weights(np.copysign(np.log1p(abs(network.weight)), network.weight))
    if steps.core > 0:
        network = network.keep_nodes(_in_core(*network.neighbours[:2], steps.core))
    if steps.largest:
        network = network.keep_nodes(network.components == 0)
    return network


def _unsigned_notes(network: Network) -> tuple[str, ...]:
    negative = int((network.weight < 0).sum())
    ties = count(negative, "negative tie counts", "negative ties count")
    return (f"With weights ignored, {ties} as positive.",) if negative else ()


def _summed_distance_notes(arrows: Network, merged: Network) -> tuple[str, ...]:
    both_ways = arrows.n_edges - merged.n_edges
    if not 0 < both_ways < merged.n_edges:
        return ()
    return (
        f"The two distances of {count(both_ways, 'two-way tie')} were added before inverting, so "
        "such a tie seems weaker than a one-way tie. Keep the directions to invert each distance.",
    )


def _directions(network: Network, rule: str) -> Network:
    if not network.directed or rule == "keep":
        return network
    if rule == "reverse":
        turned = network.with_edges(network.target, network.source, network.weight)
        if (rows := network.rows) is not None:
            rows = replace(rows, source=rows.target, target=rows.source, ends=None)
        return replace(turned, rows=rows)
    if rule == "mutual":
        forward = network.source * network.n_nodes + network.target
        network = network.keep_edges(
            np.isin(network.target * network.n_nodes + network.source, forward)
        )
    return network.undirected


def _signs(network: Network, rule: str) -> Network:
    negative = count(int((network.weight < 0).sum()), "negative tie")
    if rule == "keep" or (network.weight > 0).all():
        return network
    if rule == "signed":
        return replace(network, signed=True)
    network = replace(network, signed=False)
    if rule == "drop":
        return network.keep_edges(network.weight > 0).with_notes(f"Dropped {negative}.")
    return network.with_weights(abs(network.weight)).with_notes(f"Took the size of {negative}.")


def _chosen(network: Network, steps: Preparation) -> Bools:
    only, drop = set(steps.only), set(steps.drop)
    named = [(not only or name in only) and name not in drop for name in network.names]
    chosen = np.array(named, dtype=bool)
    if not steps.where:
        return chosen
    name, wanted = split_filter(network.attributes, steps.where)
    return np.asarray(chosen & matching(network.attribute(name), name, wanted, "node"))


@kernel
def _in_core(indptr: Ints, neighbours: Ints, k: int) -> Bools:
    """Peel off nodes with fewer than k neighbours until none is left to peel."""
    degree = indptr[1:] - indptr[:-1]
    peeled = [node for node in range(len(degree)) if degree[node] < k]
    while peeled:
        node = peeled.pop()
        for other in neighbours[indptr[node] : indptr[node + 1]]:
            degree[other] -= 1
            if degree[other] == k - 1:
                peeled.append(other)
    return degree >= k
