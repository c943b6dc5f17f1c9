"""Mixing matrices, generators and methods' evidence."""

import math
import re

import pytest
from playwright.sync_api import expect


def test_a_typed_matrix_gives_r_at_once_and_a_bad_one_is_kept(visitor):
    visitor.open()
    visitor.control("Mixing panel").select_option("typed")
    expect(visitor.card("Mixing")).to_contain_text("r = 0.623")
    expect(visitor.page.get_by_role("complementary")).to_contain_text("r = 0.621")
    visitor.click("Four types")
    expect(visitor.card("Mixing")).to_contain_text("r = 0.679")
    visitor.type("Paste a matrix", "2 3\n0 1")
    expect(visitor.card("Mixing")).to_contain_text("r = 0.182")
    visitor.type("Row 1, column 2", 0)
    expect(visitor.card("Mixing")).to_contain_text("r = 1.000")
    visitor.type("Paste a matrix", "1 2\n3 x")
    expect(visitor.page.get_by_role("alert")).to_contain_text("Row 2, column 2")
    expect(visitor.control("Paste a matrix")).to_have_value("1 2\n3 x")
    expect(visitor.card("Mixing")).to_contain_text("r = 1.000")
    visitor.click("Go back")

    visitor.control("Mixing panel").select_option("ranking")
    expect(visitor.card("Mixing")).to_contain_text("most by faction")
    visitor.settle()
    visitor.page.mouse.click(*visitor.pixel("mixing", 0.3, 1))
    expect(visitor.card("Mixing")).to_contain_text("r = 0.718")
    visitor.control("Mixing panel").select_option("shuffle")
    expect(visitor.card("Mixing")).to_contain_text("p = 0.001")


def test_editing_the_generators_matrix_changes_the_network(visitor):
    visitor.open("generator=mixing")
    expect(visitor.card("Mixing")).to_contain_text(re.compile(r"r = 0\.6[6-9]"))
    visitor.type("Row 1, column 2", 0.3)
    expect(visitor.control("Row 2, column 1")).to_have_value("0.3")
    expect(visitor.card("Mixing")).to_contain_text(re.compile(r"r = 0\.2\d"))
    visitor.click("Add a type")
    visitor.until("mixing/cells", lambda cells: len(cells["left"]) == 25)


def test_the_kappa_slider_moves_the_marker_along_the_theory(visitor):
    visitor.open("generator=correlated")
    assert len(visitor.data("giant/theory")["xs"]) == 3
    assert visitor.data("giant/marker")["y"][0] > 0.55
    visitor.page.get_by_role("slider", name="κ").press("Home")
    assert visitor.until("giant/marker", lambda marker: marker["x"] == [0])["y"][0] < 0.15
    visitor.page.mouse.click(*visitor.pixel("giant", math.log10(20), 0.2))
    expect(visitor.card("Giant")).to_contain_text(re.compile("at κ = (19|20|21)"))
    visitor.unfold("Giant component")
    visitor.control("Highlight the giant component").check()
    nodes = visitor.until("network/nodes", lambda nodes: min(nodes["fill_alpha"]) < 1)
    assert nodes["fill_alpha"].count(1) / 1000 == visitor.data("giant/marker")["y"][0]


def test_the_affinity_matrix_selects_and_the_cut_moves_between_levels(visitor):
    visitor.open("network=football&method=sales-pardo")
    layers = (visitor.data(name) for name in reversed(visitor.layers("evidence")))
    boxes = next(columns for columns in layers if "left" in columns and "tip" in columns)
    middle = [(boxes[a][-1] + boxes[b][-1]) / 2 for a, b in (("left", "right"), ("bottom", "top"))]
    visitor.page.mouse.click(*visitor.pixel("evidence", *middle))
    size = round(abs(boxes["right"][-1] - boxes["left"][-1]))
    expect(visitor.card("Network")).to_contain_text(f"{size} selected")
    visitor.control("Groups").press("Home")
    expect(visitor.status).to_contain_text("1 group ")


@pytest.mark.long
def test_predicted_links_are_dashed_and_listed(visitor):
    visitor.open()
    visitor.unfold("Missing links")
    visitor.control("Predictor").select_option("common-neighbours")
    missing = visitor.until("network/missing", lambda links: len(links["x0"]) == 10)
    assert (missing["first"][0], missing["second"][0]) == (2, 33)
    assert len(visitor.data("network/doubtful")["x0"]) == 10
    visitor.click("List them")
    expect(visitor.card("Tables").locator("tbody tr").first).to_have_text("3346")
    visitor.click("Hold-out test")
    expect(visitor.card("Tree").locator(".legend")).to_contain_text("Common neighbours")
    visitor.click("Is this real?")
    expect(visitor.card("Tree")).to_contain_text("Stronger than chance")
    expect(visitor.page.get_by_text("each node keeps its degree").first).to_be_visible()
