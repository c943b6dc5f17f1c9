"""Matched colours and the alluvial diagram."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coterie import Network, Partition, Result
from coterie.algorithms.labellings import by_size
from coterie.explorer.model.colours import Colouring
from coterie.explorer.model.scene import Focus, Frame
from coterie.explorer.studies.compare.answer import Answer
from coterie.explorer.studies.compare.matching import matched_colourings
from coterie.explorer.studies.compare.scores import score
from coterie.explorer.studies.compare.side import AttributeSide
from coterie.explorer.views.alluvial import alluvial_scene

NODES = Network.from_edges([str(node) for node in range(14)], [], [])
DIVISIONS = st.lists(st.lists(st.integers(-1, 5), min_size=14, max_size=14), min_size=2, max_size=4)


def plain(divisions):
    return [Colouring.plain(by_size(labels)) for labels in divisions]


def node_colours(colouring):
    return np.array([*colouring.colours, "grey"])[colouring.labels]


def as_answer(colouring):
    partition = Partition(NODES, colouring.labels)
    return Answer(AttributeSide("side"), partition, np.ones(14, dtype=bool), Result(partition))


def drawn(divisions, frame=Frame()):
    scene = alluvial_scene(list("ABCD"[: len(divisions)]), plain(divisions), frame)
    return scene, {layer.name: layer for layer in scene.layers}


@settings(deadline=None, derandomize=True)
@given(DIVISIONS)
def test_a_node_differs_exactly_when_its_colour_does(divisions):
    own = plain(divisions)
    matched = matched_colourings(own, 1, "clear")
    assert matched[1].colours == own[1].colours
    for side in matched:
        assert len(set(side.colours)) == len(side.colours)
        differs = score(as_answer(side), as_answer(own[1])).differs
        assert differs.tolist() == (node_colours(side) != node_colours(own[1])).tolist()


def test_a_group_that_the_reference_lacks_has_one_colour_on_all_other_sides():
    divisions = [[0] * 9, [0, 0, 0, 0, 1, 1, 1, 2, 2], [0, 0, 0, 0, 0, 0, 0, 1, 1]]
    _, second, third = map(node_colours, matched_colourings(plain(divisions), 0, "clear"))
    assert second[-1] == third[-1] != third[0]


@settings(deadline=None, derandomize=True, max_examples=40)
@given(DIVISIONS)
def test_ribbons_are_the_shared_nodes_and_fill_their_blocks(divisions):
    _, layers = drawn(divisions)
    ribbons, blocks = layers["ribbons"], layers["blocks"]
    shared = [
        Counter(zip(first, second, strict=True)).values() for first, second in pairwise(divisions)
    ]
    assert sorted(map(len, ribbons.members)) == sorted(size for each in shared for size in each)
    unit = (blocks.top[0] - blocks.bottom[0]) / len(blocks.members[0])
    spans = []
    for nodes, xs, ys in zip(ribbons.members, ribbons.xs, ribbons.ys, strict=True):
        assert ys[0] - ys[-1] == pytest.approx(unit * len(nodes))
        for x, edge in ((xs.min(), blocks.right), (xs.max(), blocks.left)):
            low, high = np.sort(ys[xs == x])
            around = np.isclose(edge, x) & (blocks.bottom < low + 1e-6) & (blocks.top > high - 1e-6)
            assert set(nodes) <= set(blocks.members[int(np.flatnonzero(around)[0])])
            spans.append((round(x), low, high))
    for (x, _, high), (next_x, low, _) in pairwise(sorted(spans)):
        assert x != next_x or high < low + 1e-6


def test_nested_groups_are_drawn_without_a_crossing():
    coarse, fine = np.repeat([0, 0, 1, 1], [9, 2, 6, 4]), np.repeat([0, 1, 2, 3], [9, 2, 6, 4])
    ys = np.array(drawn([fine, coarse])[1]["ribbons"].ys)
    assert np.argsort(ys[:, 0]).tolist() == np.argsort(ys[:, ys.shape[1] // 2]).tolist()


def test_a_ribbon_is_lit_as_far_as_its_nodes_are():
    scene, layers = drawn([[0] * 4, [0] * 4])
    lit = scene.highlight(Focus(np.array([True, False, False, False])))[1]
    assert np.ptp(lit.ys[0]) == pytest.approx(np.ptp(layers["ribbons"].ys[0]) / 4)


def test_thousands_of_groups_are_pooled_and_stay_in_the_frame():
    nodes = np.arange(6000)
    blocks = drawn([nodes, nodes // 3], Frame(330, 230))[1]["blocks"]
    assert len(blocks.top) < 70
    assert sum(map(len, blocks.members)) == 2 * len(nodes)
    assert 0 <= blocks.bottom.min() < blocks.top.max() <= 230
