"""The four linked views, driven as a user would."""

import math
import re

import numpy as np
import pytest
from playwright.sync_api import expect
from samples import shared


def colours(columns):
    return set(columns["fill_color"])


def lit_names(visitor):
    return sorted(int(node) + 1 for node in visitor.data("network/lit nodes").get("node", []))


def test_dragging_the_cut_drives_every_view_and_is_one_undo_step(visitor):
    visitor.open()
    expect(visitor.status).to_contain_text("5 groups · Q = 0.401 ± 0.053 · 34 nodes · 78 edges")
    before = visitor.data("network/nodes")
    assert visitor.data("giant/marker")["x"] == [24]

    visitor.drag(*(visitor.pixel("dendrogram", 15, math.log10(groups)) for groups in (5, 12, 2)))
    expect(visitor.status).to_contain_text("2 groups · Q = 0.360")
    after = visitor.until("network/nodes", lambda nodes: len(colours(nodes)) == 2)
    assert after["x"] == before["x"]
    assert [after["fill_color"][n] for n in (0, 33)] == [before["fill_color"][n] for n in (0, 33)]
    assert len(visitor.data("mixing/cells")["left"]) == 4
    assert visitor.data("giant/marker")["x"] == [11]
    assert visitor.data("giant/marker")["y"] == [pytest.approx(19 / 34)]
    expect(visitor.page).to_have_url(re.compile(r"\?network=karate&groups=2(&|$)"))

    visitor.page.keyboard.press("Control+z")
    expect(visitor.status).to_contain_text("5 groups")
    expect(visitor.page.get_by_role("button", name="Undo")).to_be_disabled()
    visitor.page.keyboard.press("Control+Shift+z")
    expect(visitor.status).to_contain_text("2 groups")
    visitor.page.keyboard.press("ArrowDown")
    expect(visitor.status).to_contain_text("3 groups")
    visitor.page.mouse.click(*visitor.pixel("modularity", 0.1, math.log10(4)))
    expect(visitor.status).to_contain_text("4 groups")
    visitor.page.mouse.click(*visitor.pixel("giant", 3, 0.5))
    expect(visitor.status).to_contain_text("1 group · Q = 0.000")


def test_lasso_hover_search_and_tables_share_one_selection(visitor):
    visitor.open("network=karate&groups=2")
    corners = np.array([visitor.node(name) for name in ("5", "6", "7", "11", "17")])
    (left, top), (right, bottom) = corners.min(axis=0) - 15, corners.max(axis=0) + 15
    visitor.click("Lasso")
    visitor.settle()
    visitor.drag((left, top), (right, top), (right, bottom), (left, bottom), (left, top))
    expect(visitor.card("Network")).to_contain_text("5 selected")
    visitor.page.mouse.move(5, 5)
    visitor.settle()
    assert lit_names(visitor) == [5, 6, 7, 11, 17]
    leaves = visitor.data("dendrogram/lit leaves")
    assert sum(leaves["right"]) - sum(leaves["left"]) == 5
    assert visitor.data("mixing/lit cells")["left"] == [0.5]
    assert len(visitor.data("giant/lit removals")["x0"]) == 10

    visitor.click("Tables")
    expect(visitor.page.locator("tr.picked")).to_have_count(5)
    visitor.page.get_by_role("button", name="betweenness", exact=True).click()
    expect(visitor.page.locator("tbody tr").nth(1)).to_contain_text(re.compile("^34Group 1"))
    visitor.page.locator("tbody tr").nth(1).click()
    expect(visitor.card("Network")).to_contain_text("1 selected")
    visitor.type("Search the table", "group 2")
    expect(visitor.card("Tables")).to_contain_text("1–15 of 15")
    with visitor.page.expect_download() as saved:
        visitor.click("CSV")
    assert len(saved.value.path().read_text().splitlines()) == 16
    visitor.click("Tables")

    visitor.click("Clear the selection")
    visitor.settle()
    visitor.page.mouse.move(*visitor.pixel("mixing", 1, 0))
    assert len(visitor.until("network/lit edges", bool)["x0"]) == 10
    expect(visitor.page.locator(".plot-tip")).to_contain_text("Group 1 – Group 2")

    visitor.page.get_by_role("button", name="Group 2", exact=True).click()
    visitor.click("Isolate")
    expect(visitor.status).to_contain_text("15 nodes · 28 edges")
    visitor.click("Restore all")
    visitor.type("Find a node", "34")
    visitor.settle()
    visitor.page.keyboard.down("Shift")
    visitor.page.mouse.click(*visitor.node("1"))
    visitor.page.keyboard.up("Shift")
    expect(visitor.card("Network")).to_contain_text("2 selected")
    visitor.click("Maximum flow")
    expect(visitor.card("Network")).to_contain_text("Maximum flow 1 → 34: 10, cut by 10 edges")


def test_a_dragged_node_stays_put_while_weights_and_threshold_move(visitor):
    visitor.open("network=les-miserables&weights=use")
    expect(visitor.status).to_contain_text("20 groups · Q = 0.526")
    start = np.array(visitor.node("Napoleon"))
    visitor.drag(start, start + np.array([60, 25]))
    expect(visitor.page).to_have_url(re.compile("pins="))
    assert visitor.node("Napoleon") == pytest.approx(start + np.array([60, 25]), abs=1.5)
    pinned = visitor.data("network/nodes")
    napoleon = [tip.split("\n")[0] for tip in pinned["tip"]].index("Napoleon")

    visitor.click("Ignore")
    expect(visitor.status).to_contain_text("11 groups · Q = 0.538 ± 0.028")
    visitor.control("Minimum weight").press("ArrowRight")
    expect(visitor.status).to_contain_text("157 edges")
    edges = visitor.until("network/edges", lambda edges: len(edges["x0"]) == 157)
    assert visitor.data("network/nodes")["x"][napoleon] == pinned["x"][napoleon]
    assert napoleon not in edges["first"] + edges["second"]

    visitor.control("Giant panel").select_option("threshold")
    expect(visitor.card("Giant")).to_contain_text("at weight ≥ 2")
    visitor.settle()
    visitor.page.mouse.click(*visitor.pixel("giant", 10, 0.8))
    expect(visitor.control("Minimum weight, typed")).to_have_value("10")

    visitor.settle()
    spread = np.ptp([visitor.node("Valjean"), visitor.node("Javert")], axis=0).max()
    visitor.page.mouse.move(*visitor.node("Valjean"))
    visitor.page.mouse.wheel(0, -300)
    expect(visitor.page).to_have_url(re.compile("window="))
    assert np.ptp([visitor.node("Valjean"), visitor.node("Javert")], axis=0).max() > 1.2 * spread
    visitor.click("Fit to the frame")
    visitor.settle()
    again = np.ptp([visitor.node("Valjean"), visitor.node("Javert")], axis=0).max()
    assert again == pytest.approx(spread, abs=1)


def test_twenty_quick_slider_moves_end_on_the_last_ones_result(visitor):
    import coterie

    visitor.open()
    visitor.click("Generate")
    visitor.page.get_by_role("button", name=re.compile("^Planted")).click()
    expect(visitor.status).to_contain_text("classified correctly")
    slider = visitor.page.get_by_role("slider", name=re.compile("z_out|between|outside", re.I))
    box = slider.bounding_box()
    visitor.drag(*((box["x"] + box["width"] * (0.1 + 0.017 * n), box["y"] + 9) for n in range(21)))
    z_out = float(slider.input_value())
    expect(visitor.page).to_have_url(re.compile(f"generator.z_out={z_out}"))
    network = coterie.generate("planted", z_out=z_out)
    expect(visitor.status).to_contain_text(str(coterie.detect(network).partition))
    visitor.settle()
    assert len(visitor.data("network/edges")["x0"]) == network.n_edges
    assert float(slider.input_value()) == z_out


@pytest.mark.long
def test_stepping_forward_and_back_marks_the_next_edge(visitor):
    def marked(*names):
        ends = [int(name) - 1 for name in names]
        visitor.until("network/next", lambda edges: edges["first"] + edges["second"] == ends)

    visitor.open()
    visitor.click("Step through")
    marked("1", "32")
    visitor.click("Step forward")
    expect(visitor.card("Network")).to_contain_text("Removed 1 – 32 (betweenness 71.4)")
    marked("1", "3")
    assert visitor.data("network/done")["second"] == [31]
    assert max(visitor.data("giant/curve")["xs"][0]) == 1
    visitor.click("Step back")
    marked("1", "32")
    visitor.click("Play")
    expect(visitor.status).to_contain_text("2 groups")
    visitor.click("Pause")
    visitor.click("To the end")
    expect(visitor.status).to_contain_text("34 groups")

    visitor.control("Method").select_option("agglomerative")
    expect(visitor.page.locator(".player")).to_have_count(0)
    visitor.click("Step through")
    expect(visitor.status).to_contain_text("34 groups")
    visitor.click("Step forward")
    expect(visitor.card("Network")).to_contain_text("Joined")
    assert visitor.until("network/done", lambda links: links["x0"])


def test_the_coarse_view_opens_a_group(visitor):
    visitor.open("network=karate&coarse=true")
    circles = visitor.data("network/circles")
    assert len(circles["x"]) == 5
    visitor.page.mouse.click(*visitor.pixel("network", circles["x"][0], circles["y"][0]))
    assert len(visitor.until("network/nodes", lambda nodes: nodes["x"])["x"]) == 12


def test_a_bad_link_keeps_its_good_parts_and_slow_work_asks_first(visitor):
    visitor.open("network=dolphins&groups=2&palette=neon")
    expect(visitor.page.get_by_role("alert")).to_contain_text('palette cannot be "neon"')
    expect(visitor.status).to_contain_text("2 groups · Q = 0.379")

    visitor.open("network=polblogs&method=current-flow")
    expect(visitor.page.get_by_role("alert")).to_contain_text("would take about")
    expect(visitor.status).to_contain_text("1,222 nodes")
    visitor.click("Run it")
    visitor.click("Cancel")
    expect(visitor.control("Method")).to_have_value("leiden")
    expect(visitor.page.get_by_role("progressbar")).to_have_count(0)


def test_published_gml_files_open(visitor):
    published = {
        shared("networks/dolphins.gml"): "5 groups · Q = 0.519",
        shared("networks/football.gml"): "10 groups · Q = 0.600",
    }
    visitor.open()
    for path, status in published.items():
        visitor.control("Open a dropped file").set_input_files(path)
        visitor.click("Open network")
        expect(visitor.status).to_contain_text(status)
