"""Sets of nodes that are joined one after another, each known by its root."""

from .arrays import Array
from .kernels import inner_kernel


@inner_kernel
def root_of(parent: Array, node: int) -> int:
    """A root is its own parent. The path to it is halved on the way."""
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node
