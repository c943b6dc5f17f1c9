import base64
import io
import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from commands import answer
from drawings import Svg
from PIL import Image
from scenes import layer

import coterie
from coterie.algorithms.errors import InputError
from coterie.explorer.export.export import Export
from coterie.explorer.export.paper import ARRANGEMENTS, Paper
from coterie.explorer.model.scene import Frame
from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.views.network import view
from coterie.explorer.views.network.view import network_scene

THREE = ("network", "dendrogram", "mixing")
MM = 72 / 25.4


def plots(made):
    return {each.name: each.box for each in reversed(made._export.sheet.insets) if each.clipped}


@pytest.mark.parametrize("views", [THREE[:2], THREE, "all"])
@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_panels_fit_a_page_without_overlap(views, arrangement):
    made = coterie.figure("karate", view=views, arrangement=arrangement, title="T", caption=True)
    sheet = made._export.sheet
    assert sheet.millimetres[0] == pytest.approx(183)
    assert sheet.millimetres[1] <= 230
    boxes = [inset.box for inset in sheet.insets if inset.clipped]
    assert all(box.right <= sheet.width and box.bottom <= sheet.height for box in boxes)
    for a, b in combinations(boxes, 2):
        assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top


def test_arrangements_put_the_views_where_their_names_say():
    def placed(arrangement):
        found = plots(coterie.figure("karate", view=THREE, arrangement=arrangement))
        return [found[name] for name in THREE]

    a, b, c = placed("top")
    assert a.bottom < min(b.top, c.top) and b.right < c.left
    a, b, c = placed("left")
    assert a.right < min(b.left, c.left) and b.bottom < c.top
    a, b, c = placed("row")
    assert a.right < b.left < c.left
    a, b, c = placed("column")
    assert a.bottom < b.top < c.top


def test_a_panel_has_its_title_and_names_each_group_once(tmp_path):
    out, title = tmp_path / "k.svg", "A club <divides> & $x$"
    flags = ("--view", ",".join(THREE), "--groups", 2, "--title", title, "--arrangement", "left")
    answer("figure", "karate", "--out", out, *flags)
    svg = Svg(out.read_bytes())
    assert list(svg.labels("figure-title")) == [title]
    assert list(svg.labels("shared-legend")) == ["Group 1", "Group 2"]
    assert svg.texts.count("Group 1") == 1
    assert set(svg.fills("shared-keys")) == set(svg.fills("network-nodes"))
    same = coterie.figure("karate", view=THREE, groups=2, title=title, arrangement="left")
    assert same._repr_svg_() == out.read_text(encoding="utf-8")


def test_a_figure_that_cannot_fit_a_page_says_so():
    made = coterie.figure("football", method="leiden", width=50, caption=True)
    assert re.search(r"needs \d+ mm, more than a page's 230", made.notes[-1])
    with pytest.raises(InputError, match="too narrow"):
        _ = coterie.figure("karate", width="single", arrangement="row").caption
    with pytest.raises(InputError, match='Did you mean "grid"'):
        coterie.figure("karate", arrangement="gird")


def test_the_caption_says_what_was_dropped_and_merged():
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0), (2, 2), (2, 3), (3, 4)])
    graph.add_edge(0, 4, weight=-1)
    with pytest.warns(UserWarning, match="negative"):
        made = coterie.figure(graph, view="network")
    assert "negative ties dropped" in made.caption
    assert "until you choose" not in made.caption
    told = [note for note in made.notes if "until you choose" not in note]
    assert any("repeated" in note for note in told) and any("loop" in note for note in told)
    assert all(note in made.caption for note in told)


def test_the_caption_counts_the_merges_among_the_rows_that_are_kept(tmp_path):
    rows = ["source,target,type", "a,b,x", "a,b,y", "a,b,y", "b,c,x", "b,c,y", "c,a,x"]
    (tmp_path / "log.csv").write_text("\n".join(rows))
    x, y = (
        coterie.figure(tmp_path / "log.csv", view="network", edges_where=f"type={each}").caption
        for each in "xy"
    )
    assert "Merged" not in x
    assert re.findall(r"Merged \d+", y) == ["Merged 1"]


@pytest.mark.parametrize("dpi", [150, 300])
def test_a_large_networks_images_have_the_resolution_asked_for(dpi, monkeypatch):
    monkeypatch.setattr(view, "_MOST_POINTS", 10)
    monkeypatch.setattr(view, "_MOST_SEGMENTS", 10)
    made = coterie.figure("karate", view="network", width="single", dpi=dpi)
    box, point = plots(made)["network"], made._export.sheet.point
    images = re.findall(r'base64,\s*([^"]+)"', made._repr_svg_())
    sizes = [Image.open(io.BytesIO(base64.b64decode(each))).size for each in images]
    ppi = np.array(sizes) / (np.array([box.width, box.height]) * point / 72)
    assert len(ppi) == 2 and (ppi >= dpi).all() and (ppi < dpi + 1).all()


def test_the_caption_has_a_notes_facts_without_its_advice():
    made = coterie.figure("davis", view="network", method="leiden")
    assert any("Try Leiden" in note for note in made.notes)
    assert "which this method does not allow for." in made.caption
    assert "Try" not in made.caption


def test_a_figure_as_on_screen_keeps_its_scale_and_marks_without_the_blank_paper():
    export = Export.of(
        DEFAULT.but(network="dolphins"), "network", Paper(), {"network": (500, 1500)}
    )
    scene = network_scene(export.snapshot, Frame(500, 1500))
    inset = export.sheet.insets[-1]
    nodes, unit = layer(scene, "nodes"), (scene.y.end - scene.y.start) / 1500
    assert (inset.y.end - inset.y.start) / inset.box.height == pytest.approx(unit)
    assert (inset.x.end - inset.x.start) / inset.box.width == pytest.approx(unit)
    assert 10 < (nodes.y.min() - inset.y.start) / unit < 50
    assert 10 < (inset.y.end - nodes.y.max()) / unit < 50
    assert list(layer(inset, "labels").text) == list(layer(scene, "labels").text)
