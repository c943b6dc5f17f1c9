import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from samples import networks

from coterie.algorithms.divisive.betweenness import Arcs
from coterie.algorithms.divisive.selection import LANES, select_arcs
from coterie.algorithms.kernels import bare_kernel


@bare_kernel
def select(arcs, nodes, distance, wanted, chosen):
    return select_arcs(arcs, nodes, distance, wanted, chosen, 0)


@given(networks(max_nodes=24), st.integers(0, 99), st.sampled_from([0, 2**15 - 1]))
def test_selection_equals_a_plain_filter_and_writes_only_in_its_room(network, seed, wanted):
    plain, random = Arcs.of(network), np.random.default_rng(seed)
    arcs = plain._replace(head=np.append(plain.head, np.zeros(LANES, np.uint32)))
    distance = random.choice([wanted, wanted, 1], network.n_nodes).astype(np.int16)
    nodes = random.permutation(network.n_nodes).astype(np.uint32)
    chosen = np.full(len(plain.head) + 2 * LANES, 999, dtype=np.uint32)
    expected = [
        arc
        for node in nodes
        for arc in range(plain.start[node], plain.stop[node])
        if distance[plain.head[arc]] == wanted
    ]
    assert chosen[: select(arcs, nodes, distance, wanted, chosen)].tolist() == expected
    assert (chosen[len(expected) + LANES :] == 999).all()
