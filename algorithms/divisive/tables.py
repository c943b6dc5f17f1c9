"""The distance and the number of shortest paths between every two nodes of a network's core."""

from typing import NamedTuple

import numpy as np
import scipy

from ..arrays import Array, Bools, Floats, Ints
from ..kernels import bare_kernel
from ..network import Network
from ..progress import Progress
from .betweenness import FAR, Arcs, SearchArrays, add_source, sum_over_sources
from .pendants import core_of

MAX_CELLS = 140_000_000
"""A cell takes ten bytes. This many hold one core of 11,800 nodes."""


class Tables(NamedTuple):
    """One square block a component. The entry for nodes s and t is at row[s] + t.

    Core nodes are numbered first, component by component; the other nodes have no entries.
    """

    row: Array
    distance: Array
    paths: Floats


def fits_in_tables(network: Network) -> bool:
    if network.n_nodes**2 <= MAX_CELLS:
        return True
    return int(np.square(np.bincount(network.components[core_of(network)])).sum()) <= MAX_CELLS


def table_order(network: Network, core: Bools) -> Ints:
    """The nodes in the order of the tables, which keeps neighbours close together in memory."""
    rows, neighbours, edges = network.neighbours
    pattern = scipy.sparse.csr_array((edges, neighbours, rows), shape=(network.n_nodes,) * 2)
    banded = scipy.sparse.csgraph.reverse_cuthill_mckee(pattern, symmetric_mode=True).astype(
        np.int64
    )
    order: Ints = banded[np.lexsort((network.components[banded], ~core[banded]))]
    return order


def tabulate(arcs: Arcs, sizes: Ints, n_edges: int, progress: Progress) -> tuple[Tables, Floats]:
    """Tables with blocks of these sizes, and the betweenness that the same searches give."""
    widths, first_column = np.repeat(sizes, sizes), np.repeat(np.cumsum(sizes) - sizes, sizes)
    row = (np.cumsum(widths) - widths - first_column).astype(np.uint64)
    # A selection of arcs looks up, and then ignores, a few nodes of any other block.
    distance = np.empty(widths.sum() + len(arcs.start), dtype=np.int16)
    tables = Tables(row, distance, np.empty(widths.sum()))

    def add(batch: Ints, traffic: Floats) -> None:
        _fill_rows(arcs, SearchArrays.over(arcs), batch, tables, traffic)

    return tables, sum_over_sources(add, np.arange(len(arcs.start)), n_edges, progress)


@bare_kernel
def _fill_rows(
    arcs: Arcs, search: SearchArrays, sources: Ints, tables: Tables, traffic: Floats
) -> None:
    row, distance, paths = tables
    for source in sources:
        for position in range(add_source(arcs, search, source, False, traffic)):
            node = search.order[position]
            if max(source, node) < len(row):
                distance[row[source] + node] = search.distance[node]
                paths[row[source] + node] = search.paths[node]
            search.distance[node] = FAR
