import networkx as nx
import numpy as np
import pytest
import samples

from coterie.algorithms.cautions import resolution_notes, shape_notes
from coterie.algorithms.network import Network
from coterie.algorithms.partition import Partition

PATH = Network.from_pairs(nx.path_graph(20).edges)
PIECES = samples.network(f"{samples.TRIANGLES} x-y", "z")


@pytest.mark.parametrize(
    ("network", "labels", "expected"),
    [
        (PATH, [0] * 20, ["All the tied nodes are in one group"]),
        (PATH, [0] * 19 + [1], ["One group holds 19 of the 20 nodes."]),
        (PATH, [0] * 15 + [1, 2, 2, 3, 4], ["4 of the 5 groups have only one or two nodes."]),
        (PATH, [0] * 10 + [1] * 10, []),
        (PATH, [0] * 5 + [-1] * 15, []),
        (PIECES, [0, 0, 0, 1, 1, 1, 1, 1, -1], ["1 group joins nodes from separate pieces"]),
        (PIECES, PIECES.components, ["Each group is a whole piece"]),
        (
            PIECES,
            [0, 0, 0, 1, 1, 1, 2, 2, 3],
            ["The network is in 3 pieces, and 2 of the 4 groups"],
        ),
    ],
)
def test_a_poor_shape_is_named(network, labels, expected):
    notes = shape_notes(Partition.of(network, labels))
    assert [note[: len(start)] for note, start in zip(notes, expected, strict=True)] == expected


def test_a_group_of_nearly_all_is_named_even_if_it_was_extracted_last():
    in_turn = Partition(PATH, np.array([0] + [1] * 19))
    assert shape_notes(in_turn) == ("One group holds 19 of the 20 nodes.",)


def test_fortunato_and_barthelemys_ring_is_at_the_limit_when_its_cliques_are_paired():
    ring, nodes = Network.from_pairs(nx.ring_of_cliques(30, 5).edges), np.arange(150)
    pairs, cliques = Partition.of(ring, nodes // 10), Partition.of(ring, nodes // 5)
    assert pairs.modularity > cliques.modularity
    assert resolution_notes(pairs)[0].startswith("15 small groups would divide")
    assert resolution_notes(cliques) == ()
