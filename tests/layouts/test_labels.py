from pathlib import Path

import matplotlib
import numpy as np
import pytest
from fontTools.afmLib import AFM

from coterie.layouts.labels import place_labels
from coterie.layouts.text_widths import text_widths


def place(points, radius, width, priority=None, most=300):
    x, y = np.array(points, dtype=float).reshape(-1, 2).T
    priority = -np.arange(len(x)) if priority is None else priority
    return place_labels(x, y, radius + 0 * x, width + 0 * x, 12, priority, 600, 500, most)


@pytest.mark.parametrize("text", ["Valjean", "MlleBaptistine", "NEWMAN, M", "34", "illicit (W)"])
def test_widths_are_a_little_above_helveticas(text):
    metrics = AFM(Path(matplotlib.get_data_path(), "fonts/pdfcorefonts/Helvetica.afm"))
    thousandths = {chr(metrics[name][0] % 256): metrics[name][1] for name in metrics.chars()}
    true = sum(thousandths[character] for character in text) / 100
    assert true <= text_widths([text], 10)[0] <= 1.15 * true


def test_accents_add_nothing_and_ideographs_are_square():
    plain, composed, combined, wide, empty = text_widths(["e", "é", "e\u0301", "東京", ""], 10)
    assert plain == composed == combined
    assert 20 <= wide <= 22
    assert empty == 0


@pytest.mark.parametrize("count", [0, 1, 40, 400, 5000])
def test_labels_neither_overlap_nor_leave_the_frame(count):
    rng = np.random.default_rng(count)
    points, widths = rng.uniform(-20, 620, (count, 2)), rng.uniform(6, 90, count)
    nodes, dx, dy = place(points, rng.uniform(2, 9, count), widths)
    x, y, half = points[nodes, 0] + dx, points[nodes, 1] + dy, widths[nodes] / 2
    assert ((x >= half) & (x <= 600 - half) & (y >= 6) & (y <= 494)).all()
    meet = (np.abs(x - x[:, None]) < half + half[:, None]) & (np.abs(y - y[:, None]) < 12)
    assert meet.sum() == len(nodes) >= min(count // 2, 10)


def test_a_label_goes_inside_its_node_if_it_fits():
    _, dx, dy = place([(100, 100), (300, 300)], 10, np.array([12, 40]))
    assert (dx.tolist(), dy.tolist()) == ([0, 32], [0, 0])


def test_a_label_avoids_a_neighbour_and_the_edge_of_the_frame():
    nodes, dx, _ = place([(100, 100), (125, 100), (590, 300)], 5, np.array([40, 0, 40]))
    assert nodes.tolist() == [0, 2]
    assert (dx < 0).all()


def test_the_most_important_nodes_are_labelled_even_in_a_crowd():
    points = np.random.default_rng(0).uniform(50, 450, (5000, 2))
    nodes, _, _ = place(points, 4, 40, priority=np.arange(5000), most=3)
    assert nodes.tolist() == [4999, 4998, 4997]
