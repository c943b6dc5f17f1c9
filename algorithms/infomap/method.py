"""The method `infomap`."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ..criterion import Criterion
from ..edge_rows import merge_edges
from ..leiden.graph import Graph, Indices, alone
from ..leiden.null import Null
from ..leiden.search import Search
from ..method import Method
from ..network import Network
from ..options import Option
from ..partition import Partition
from ..progress import SILENT, Progress, in_parallel
from ..result import Result
from .flow import Flow
from .moves import move_nodes

_MOST_TRIALS = 30
_EDGES_OVER_ALL_TRIALS = 100_000
_WAVES = 2
_LEADING = 4
_MOST_PASSES = 20
_WORTH_A_PASS = 1e-5


def infomap(
    network: Network, *, trials: int = 0, seed: int = 0, progress: Progress = SILENT
) -> Result:
    """Connected groups at a local minimum of the two-level map equation.

    The search is Leiden's, with the codelength deciding each move. Cost: about O(edges) a pass.

    Reference: Rosvall and Bergstrom, "Maps of random walks on complex networks reveal community
    structure" (2008).
    """
    flow, n_nodes = Flow.of(network, progress), network.n_nodes
    edges = merge_edges(n_nodes, flow.source, flow.target, flow.forward + flow.backward)
    graph = Graph.of(n_nodes, *edges)
    # Subgroups are refined by the flow between them, less twice what chance would give.
    null = Null(np.column_stack(flow.crossing(alone(n_nodes))), np.array([1, 0]), np.full(2, 2.0))
    count = trials or _trials(network)

    def trial(number: int, cores: tuple[Indices, int] | None) -> tuple[float, Indices]:
        own = progress if count == 1 else progress.quiet()
        search = Search(np.random.default_rng([seed % 2**64, number]), own, move_nodes)
        length, group = np.inf, alone(n_nodes)
        if cores is not None:
            coarse = graph.merged(*cores, own), null.merged(*cores)
            group = search.improved(*coarse, alone(cores[1])).take(cores[0])
        for done in range(_MOST_PASSES):
            own.report(1 - 0.7**done, "Moving nodes")
            group = search.improved(graph, null, group)
            before, length = length, flow.codelength(group)
            if before - length <= _WORTH_A_PASS * length:
                break
        return length, group

    # Each wave of trials starts from what the best so far agree on.
    found: list[tuple[float, Indices]] = []
    for wave in np.array_split(np.arange(count), min(_WAVES, max(count // 2, 1))):
        leading = [group for _, group in sorted(found, key=lambda each: each[0])[:_LEADING]]
        work = partial(trial, cores=graph.cores(leading) if found else None)
        share = progress.part(wave[0] / count, (wave[-1] + 1) / count)
        found += in_parallel(work, wave.tolist(), share, "Moving nodes")
    whole = network.components.astype(np.uint32)
    length, group = min(
        (flow.codelength(whole), whole), *found, key=lambda each: round(each[0], 10)
    )
    details = {"codelength": length, "one_group_codelength": flow.codelength(np.zeros_like(whole))}
    notes = (
        ["No division describes a random walk more briefly than none."] if group is whole else []
    )
    return Result(Partition.of(network, group), details=details, notes=tuple(notes))


def _trials(network: Network) -> int:
    return min(max(_EDGES_OVER_ALL_TRIALS // network.n_edges, 1), _MOST_TRIALS)


def _seconds(network: Network, options: Mapping[str, Any]) -> float:
    size = network.n_edges + network.n_nodes
    return float((2e-3 + 4e-6 * size) * (options["trials"] or _trials(network)))


_BITS_SAVED = Criterion(
    "Bits saved a step",
    "bits saved",
    lambda result, _: result.details["one_group_codelength"] - result.details["codelength"],
)

INFOMAP = Method(
    name="infomap",
    title="Infomap",
    summary="Finds the groups in which a random walk lingers, following any directions.",
    citation="Rosvall and Bergstrom, PNAS 105, 1118 (2008)",
    function=infomap,
    seconds=_seconds,
    max_nodes=10_000_000,
    options=(
        Option(
            "trials",
            "Trials",
            "Independent searches, of which the best is kept. 0 chooses by the network's size.",
            0,
            low=0,
            high=1000,
            slider=(0, 100),
            advanced=True,
        ),
    ),
    directed=True,
    random=True,
    criterion=lambda network, options: _BITS_SAVED,
)
