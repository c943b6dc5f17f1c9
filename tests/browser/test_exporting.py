import json

import networkx as nx
import numpy as np
import pytest
import samples
from browsing import Visitor, expect
from drawings import Svg
from scipy.cluster.hierarchy import is_valid_linkage

from coterie.explorer.api.figures import figure
from coterie.explorer.app import downloads

MARKUP = "</script><img src=x>&"


def downloaded(visitor, name):
    with visitor.page.expect_download() as waiting:
        visitor.page.get_by_role("dialog").get_by_role("button", name=name).click()
    return waiting.value.path()


def tick(visitor, name):
    visitor.page.get_by_role("dialog").get_by_role("checkbox", name=name, exact=True).click()


@pytest.mark.long
def test_downloads_match_the_screen_after_a_drag_and_a_zoom(visitor, monkeypatch):
    page = visitor.open("network=karate&groups=3").page
    x, y = visitor.node("17")
    visitor.drag((x, y), (x + 70, y + 40))
    page.wait_for_url("**pins=**")
    page.mouse.wheel(0, -120)
    page.wait_for_url("**window=**")
    visitor.settle()
    nodes, labels = visitor.data("network/nodes"), visitor.data("network/labels")
    places = [visitor.pixel("network", *at) for at in zip(nodes["x"], nodes["y"], strict=True)]
    corner = page.locator("[data-plot=network]").bounding_box()

    visitor.click("Export")
    tick(visitor, "Titles")
    expect(page.get_by_alt_text("Preview of the figure")).to_be_visible()
    expect(page.get_by_role("dialog")).to_contain_text("Girvan and Newman (2002)")
    data = downloaded(visitor, "Download SVG").read_bytes()
    assert downloaded(visitor, "Download SVG").read_bytes() == data
    svg, border = Svg(data), 4
    exported = svg.centres("network-nodes") / 0.75 - border + (corner["x"], corner["y"])
    np.testing.assert_allclose(exported, places, atol=1.5)
    assert svg.fills("network-nodes") == nodes["fill_color"]
    widths = [np.ptp(each[:, 0]) / 0.75 for each in svg.outlines("network-nodes")]
    np.testing.assert_allclose(widths, nodes["size"], atol=0.01)
    assert list(svg.labels("network-labels")) == labels["text"]

    tick(visitor, "Dendrogram")
    visitor.control("Size").select_option("double")
    expect(page.get_by_role("dialog")).to_contain_text("183 ×")
    visitor.type("Figure title", MARKUP)
    visitor.control("Arrangement").select_option("row")
    visitor.settle()
    panel = Svg(downloaded(visitor, "Download SVG").read_bytes())
    assert list(panel.labels("figure-title")) == [MARKUP]
    assert panel.labels("network-letter")["a"][1] == panel.labels("dendrogram-letter")["b"][1]
    for format, start in (("PDF", b"%PDF"), ("PNG", b"\x89PNG"), ("HTML", b"<!doctype")):
        visitor.click(format)
        assert downloaded(visitor, f"Download {format}").read_bytes().startswith(start)

    visitor.click("Data")
    monkeypatch.setattr(downloads, "PIECE", 2000)
    written = json.loads(downloaded(visitor, "Node-link JSON").read_text())["nodes"]
    np.testing.assert_allclose([node["x"] for node in written], nodes["x"], atol=1e-5)
    assert {node["community"] for node in written} == {1, 2, 3}
    assert downloaded(visitor, "Newick").read_text().count(",") == 33
    assert is_valid_linkage(np.load(downloaded(visitor, "SciPy linkage")))


def test_the_html_file_cuts_and_hovers_offline(browser, tmp_path):
    graph = nx.relabel_nodes(samples.karate().to_networkx(), {"34": MARKUP})
    renamed = [(f"group {slot}", MARKUP) for slot in range(2)]
    figure(graph, tmp_path / "karate.html", renamed=renamed)
    visitor = Visitor(browser, (tmp_path / "karate.html").as_uri())
    page, requests = visitor.page, []
    visitor.context.set_offline(True)
    page.on("request", lambda request: requests.append(request.url))
    visitor.open()
    status = page.get_by_role("status")
    expect(status).to_contain_text("5 groups · Q = 0.401")

    slider = visitor.control("Cut")
    for stop in (int(slider.get_attribute("max")), 0, 8, 1):
        slider.fill(str(stop))
        visitor.settle()
    expect(status).to_contain_text("2 groups · Q = 0.360")
    fills = visitor.data("network/nodes")["fill_color"]
    assert sorted(map(fills.count, set(fills))) == [15, 19]
    assert len(visitor.data("mixing/cells")["left"]) == 4
    expect(page.locator(".legend").first).to_contain_text(MARKUP)
    for of_five_groups in ("5 groups", "0.401", "Group 3"):
        expect(page.locator("main")).not_to_contain_text(of_five_groups)

    page.mouse.move(*visitor.node(MARKUP))
    expect(page.get_by_role("tooltip")).to_contain_text(f"{MARKUP}\ndegree 17")
    visitor.drag(*(visitor.pixel("dendrogram", 16, np.log10(groups)) for groups in (2, 4)))
    expect(status).to_contain_text("4 groups")
    expect(slider).to_have_value("3")

    assert page.locator("img").count() == 0
    assert [url for url in requests if not url.startswith(("blob:", "data:"))] == [visitor.address]
    visitor.context.close()
    assert visitor.complaints == []
