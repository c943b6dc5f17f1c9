import networkx as nx
import numpy as np
import pytest
import samples
from hypothesis import given, settings
from placements import distances, edge_lengths, purity, stress
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import cKDTree

from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.kernels import bare_kernel
from coterie.algorithms.progress import Cancelled, Progress
from coterie.layouts.force import force_layout
from coterie.layouts.force.repulsion import new_tree, repulsion
from coterie.layouts.pieces import Piece
from coterie.layouts.scaling import pivot_hops

GROUPS = np.arange(128) // 32


def planted(z_out, inner_weight=1.0):
    graph = nx.planted_partition_graph(4, 32, (16 - z_out) / 31, z_out / 96, seed=1)
    for one, other, edge in graph.edges(data=True):
        edge["weight"] = inner_weight if one // 32 == other // 32 else 1.0
    return from_networkx(graph)


def grid(side):
    return from_networkx(nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)))


def moved(before, after):
    return np.linalg.norm(after - before, axis=1)


@bare_kernel
def repel(points, mass, tree, force):
    repulsion(points, mass, tree, force)


@pytest.mark.parametrize(("n_nodes", "tolerance"), [(100, 1e-6), (1500, 0.03)])
def test_repulsion_agrees_with_the_sum_over_pairs(n_nodes, tolerance):
    rng = np.random.default_rng(0)
    points = (
        rng.normal(size=n_nodes) + 1j * rng.normal(size=n_nodes) + 4 * rng.integers(3, size=n_nodes)
    )
    mass, force = rng.uniform(1, 5, n_nodes), np.empty(n_nodes, dtype=complex)
    repel(points, mass, new_tree(n_nodes), force)
    gaps = points[:, None] - points
    exact = mass * (gaps / (np.abs(gaps) ** 2 + np.eye(n_nodes)) @ mass)
    assert np.linalg.norm(force - exact) < tolerance * np.linalg.norm(exact)


def test_the_seed_decides_the_picture():
    network = planted(6)
    assert np.array_equal(force_layout(network, seed=3), force_layout(network, seed=3))
    assert not np.allclose(force_layout(network, seed=3), force_layout(network, seed=4))


def test_planted_groups_are_drawn_apart():
    assert purity(force_layout(planted(4)), GROUPS) > 0.97


def test_weights_alone_reveal_groups():
    network = planted(10, inner_weight=4)
    assert purity(force_layout(network), GROUPS) > 0.9
    assert purity(force_layout(network.unweighted), GROUPS) < 0.6


@pytest.mark.parametrize(("light", "heavy"), [(1, 3), (1e-200, 1e200), (1e200, 3e200), (-1, 1)])
def test_heavier_ties_are_shorter(light, heavy):
    ring = samples.network("a-b b-c c-d d-e e-f a-f")
    ring = ring.with_edges(
        ring.source, ring.target, np.array([heavy, light, light, heavy, light, heavy], dtype=float)
    )
    lengths = edge_lengths(ring, force_layout(ring))
    assert lengths[ring.weight == heavy].max() < lengths[ring.weight == light].min()


@pytest.mark.parametrize(
    "graph",
    [nx.karate_club_graph(), nx.les_miserables_graph(), nx.star_graph(60), nx.barbell_graph(20, 3)],
)
def test_small_networks_fill_the_frame_without_overlaps(graph):
    positions = force_layout(from_networkx(graph))
    assert distances(positions).min() > 0.5 / np.sqrt(len(graph))
    assert np.ptp(positions, axis=0).min() > 1


def test_a_grid_comes_out_flat_and_level():
    network = grid(30)
    positions = force_layout(network)
    assert stress(network, positions) < 0.025
    assert np.abs(positions[[0, 29, 870, 899]]).min() > 0.8


def test_a_ring_is_a_circle():
    radii = np.linalg.norm(force_layout(from_networkx(nx.cycle_graph(100))), axis=1)
    assert radii.min() > 0.95 * radii.max()


def test_a_large_small_world_puts_remote_nodes_outside():
    network = from_networkx(nx.barabasi_albert_graph(2500, 2, seed=0))
    radii = np.linalg.norm(force_layout(network), axis=1)
    assert radii[network.degree > 20].mean() < 0.6 * radii[network.degree == 2].mean()


@settings(deadline=None, max_examples=40, derandomize=True)
@given(samples.networks(max_nodes=20, weighted=True))
def test_the_boxes_of_components_never_meet(network):
    positions = force_layout(network)
    boxes = [positions[network.components == each] for each in range(network.n_components)]
    for rank, one in enumerate(boxes):
        for other in boxes[:rank]:
            assert ((one.min(0) > other.max(0)) | (other.min(0) > one.max(0))).any()


def test_isolated_nodes_stand_in_a_square_of_rows():
    positions = force_layout(from_networkx(nx.empty_graph(49))).round(9)
    assert len(set(positions[:, 0])) == len(set(positions[:, 1])) == 7


@pytest.mark.parametrize("network", [samples.karate(), planted(4), grid(20)])
def test_a_warm_start_from_its_own_picture_stays_put(network):
    turned = force_layout(network)[:, ::-1]
    assert moved(turned, force_layout(network, start=turned)).mean() < 0.06


def test_pieces_cut_off_by_a_threshold_stay_where_they_were():
    network = from_networkx(nx.les_miserables_graph())
    before, thinned = force_layout(network), network.keep_edges(network.weight >= 3)
    after = force_layout(thinned, start=before)
    assert thinned.n_components > 30
    assert np.median(moved(before, after)[thinned.components > 0]) < 0.15
    assert distances(after).min() > 0.05


@pytest.mark.parametrize(("name", "share"), [("wine", 0.8), ("fly-connectome", 0.99)])
def test_fragments_lie_clear_of_each_other(name, share):
    network = samples.bundled(name).undirected
    thinned = network.keep_edges(network.weight > np.quantile(network.weight, share))
    after = force_layout(thinned, start=force_layout(network))
    steps = np.linspace(0, 1, 50)[:, None, None]
    along = after[thinned.source] * steps + after[thinned.target] * (1 - steps)
    marks = np.vstack([after, *along])
    owner = np.r_[thinned.components, np.tile(thinned.components[thinned.source], 50)]
    diameter = 2 / (2.8 * np.sqrt(network.n_nodes))
    assert thinned.n_components > 50
    for one in range(thinned.n_components):
        assert cKDTree(marks[owner != one]).query(marks[owner == one])[0].min() > diameter / 2


def test_a_crowd_of_small_components_is_drawn_true_and_apart():
    trees = [nx.random_labeled_tree(3 + seed % 9, seed=seed) for seed in range(450)]
    network = from_networkx(nx.disjoint_union_all(trees))
    cold = force_layout(network)
    for positions in cold, force_layout(network, start=cold):
        last = np.flatnonzero(network.components >= 40)
        nearest = cKDTree(positions).query(positions[last], 2)[1][:, 1]
        assert np.mean(network.components[nearest] == network.components[last]) > 0.95
        for component in range(40, 450, 41):
            keep = network.components == component
            assert stress(network.keep_nodes(keep), positions[keep]) < 0.05


def test_hops_from_many_pivots_at_once_are_path_lengths():
    network = samples.bundled("dolphins")
    piece = Piece(network.source, network.target, network.weight, np.ones(network.n_nodes))
    pivots, hops = pivot_hops(piece, 48, np.random.default_rng(0))
    assert np.array_equal(hops, shortest_path(network.adjacency, indices=pivots))


def test_the_rough_steps_of_large_networks_draw_as_truly(monkeypatch):
    monkeypatch.setattr("coterie.layouts.force.multilevel._LARGE", 100)
    assert stress(grid(30), force_layout(grid(30))) < 0.025
    network = from_networkx(nx.planted_partition_graph(4, 100, 0.12, 0.005, seed=1))
    assert purity(force_layout(network), np.arange(400) // 100) > 0.98


def test_a_warm_start_follows_groups_as_they_mix_and_part():
    positions = force_layout(planted(0))
    for z_out, least, most in [(3, 0.97, 1), (12, 0, 0.5), (3, 0.97, 1)]:
        positions = force_layout(planted(z_out), start=positions)
        assert least <= purity(positions, GROUPS) <= most


@pytest.mark.parametrize("noise", [0, 1])
def test_a_useless_start_leaves_no_tangle(noise):
    network = grid(30)
    start = noise * np.random.default_rng(0).normal(size=(900, 2))
    assert stress(network, force_layout(network, start=start)) < 0.025


def test_new_nodes_join_their_groups():
    network = planted(3)
    before = force_layout(network)
    start = before.copy()
    start[::3] = np.nan
    assert moved(before, force_layout(network, start=start)).mean() < 0.2


def test_a_start_of_the_wrong_size_is_refused():
    with pytest.raises(InputError, match="34 nodes"):
        force_layout(samples.karate(), start=np.zeros((3, 2)))


def test_progress_rises_and_cancel_is_heard():
    fractions = []
    progress = Progress(on_report=lambda fraction, _: fractions.append(fraction))
    force_layout(grid(40), progress=progress)
    assert len(fractions) > 5
    assert fractions == sorted(fractions)
    progress.stop.set()
    with pytest.raises(Cancelled):
        force_layout(grid(40), progress=progress)
