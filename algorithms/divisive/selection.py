"""Select arcs by the distance of their heads, eight at a time.

A loop over one node's arcs ends at a place that the processor cannot predict, and that costs more
than the arcs themselves. Eight lanes hold all the arcs of most nodes. LLVM turns the vectors into
whatever instructions the processor has.
"""

from importlib import import_module
from typing import Any

import numpy as np

from ..arrays import Array
from ..kernels import inner_kernel, intrinsic_kernel
from .betweenness import Arcs

LANES = 8
"""A selection reads heads, and writes its answer, up to this far past their ends."""

# Row m starts with the positions of the bits that are set in m.
_BITS = np.arange(2**LANES)[:, None] >> np.arange(LANES) & 1
_POSITIONS = np.argsort(-_BITS, kind="stable").astype(np.uint32)


@inner_kernel
def select_arcs(
    arcs: Arcs, nodes: Array, distance: Array, wanted: int, chosen: Array, n_chosen: int
) -> int:
    """Append to `chosen` the arcs from these nodes to one at the wanted distance; count all."""
    for node in nodes:
        first, stop = int(np.int64(arcs.start[node])), int(np.int64(arcs.stop[node]))
        while True:
            mask = (
                _matches(arcs.head, first, distance, wanted) & (1 << min(stop - first, LANES)) - 1
            )
            n_chosen += _store_positions(_POSITIONS, mask, first, chosen, n_chosen)
            first += LANES
            if first >= stop:
                break
    return n_chosen


@intrinsic_kernel
def _matches(builder: Any, head: Any, first: Any, distance: Any, wanted: Any) -> Any:
    """A mask whose bit k says whether distance[head[first + k]] is the one wanted."""
    ir = import_module("llvmlite.ir")
    short, whole = ir.IntType(16), first.type
    found = _spread(builder, short(0))
    for lane in map(whole, range(LANES)):
        node = builder.load(builder.gep(head, [builder.add(first, lane)]))
        value = builder.load(builder.gep(distance, [builder.zext(node, whole)]))
        found = builder.insert_element(found, value, lane)
    equal = builder.icmp_signed("==", found, _spread(builder, builder.trunc(wanted, short)))
    return builder.zext(builder.bitcast(equal, ir.IntType(LANES)), whole)


@intrinsic_kernel
def _store_positions(builder: Any, table: Any, mask: Any, first: Any, out: Any, at: Any) -> Any:
    """Write first + k at out[at:] for each bit k of the mask, and return how many they are."""
    firsts = _spread(builder, builder.trunc(first, import_module("llvmlite.ir").IntType(32)))
    vector = firsts.type.as_pointer()
    positions = builder.load(builder.gep(builder.bitcast(table, vector), [mask]), align=4)
    place = builder.bitcast(builder.gep(out, [at]), vector)
    builder.store(builder.add(firsts, positions), place, align=4)
    return builder.ctpop(mask)


def _spread(builder: Any, value: Any) -> Any:
    """A vector with the value in every lane."""
    ir = import_module("llvmlite.ir")
    vector = ir.VectorType(value.type, LANES)(None)
    for lane in range(LANES):
        vector = builder.insert_element(vector, value, ir.IntType(32)(lane))
    return vector
