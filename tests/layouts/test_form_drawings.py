from itertools import combinations

import numpy as np
import pytest
from form_samples import fit_of

from coterie.algorithms.forms import FORMS, Structure
from coterie.datasets.tables.planted import planted_structure
from coterie.layouts.forms import draw_fit, earlier_nodes, entity_order
from coterie.layouts.text_widths import text_widths


def drawn(form, n=16, size=(540, 360)):
    fit = fit_of(form, planted_structure(form, n))
    names = [f"name {entity}" for entity in range(len(fit.structure.cluster))]
    return fit, names, draw_fit(fit, names, *size)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("n", "size"), [(16, (540, 360)), (33, (330, 230)), (150, (1300, 750))])
@pytest.mark.parametrize("form", FORMS)
def test_names_neither_overlap_nor_leave_the_frame(form, n, size):
    _, names, drawing = drawn(form, n, size)
    entities, height = drawing.entities, drawing.type_size
    widths = text_widths(names, height)
    centres = entities.points + entities.offsets + entities.sides * widths / 2
    boxes = list(zip(centres[entities.named], widths[entities.named], strict=True))
    assert n > 16 or entities.named.all()
    for centre, width in boxes:
        assert width / 2 <= centre.real <= size[0] - width / 2
        assert height / 2 <= centre.imag <= size[1] - height / 2
    for (first, wide), (second, broad) in combinations(boxes, 2):
        apart = first - second
        assert abs(apart.real) >= (wide + broad) / 2 or abs(apart.imag) >= height


@pytest.mark.parametrize("form", FORMS)
def test_links_run_between_their_nodes(form):
    fit, _, drawing = drawn(form)
    ends, nodes = drawing.skeleton.paths[:, [0, -1]], drawing.skeleton.nodes
    assert ends == pytest.approx(nodes[fit.structure.links])
    assert len(np.unique(nodes.round())) == len(nodes)


def test_a_ring_is_a_circle_and_a_grid_is_rows_and_columns():
    assert np.ptp(abs(drawn("ring")[2].skeleton.paths - (270 + 180j))) < 1e-9
    cells = drawn("grid")[2].skeleton.nodes.reshape(4, 4)
    assert np.ptp(cells.real, axis=0).max() == np.ptp(cells.imag, axis=1).max() == 0


def test_an_earlier_cluster_lies_amid_what_it_becomes():
    final = Structure(np.arange(4), np.array([[0, 1], [1, 2], [2, 3]]), (1, 4))
    forked = Structure(np.array([1, 1, 2, 3]), np.array([[0, 1], [0, 2], [0, 3]]), (1, 4))
    assert earlier_nodes(forked, final, np.array([0, 2, 4, 7j])) == pytest.approx(
        [(5 + 7j) / 3, 1, 4, 7j]
    )


def test_entities_are_listed_branch_by_branch():
    fit = fit_of("hierarchy", planted_structure("hierarchy", 7))
    assert entity_order(fit).tolist() == [0, 1, 4, 2, 5, 3, 6]
