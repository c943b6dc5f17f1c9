"""Zooming to a branch, and choosing a resolution from the scan."""

import re

import numpy as np
from playwright.sync_api import expect


def test_a_click_on_a_branch_zooms_and_one_on_the_scan_sets_the_resolution(visitor):
    visitor.open("network=football&method=leiden-tree")
    drawn = visitor.data("dendrogram/branches")
    sizes = [int(tip.split()[0]) if tip.endswith(" nodes") else 1 for tip in drawn["tip"]]
    lengths = np.abs(np.subtract(drawn["y0"], drawn["y1"]))
    mark = int(np.argmax(lengths * [20 < size < 50 for size in sizes]))
    middle = (drawn["y0"][mark] + drawn["y1"][mark]) / 2
    visitor.page.mouse.click(*visitor.pixel("dendrogram", drawn["x0"][mark], middle))
    expect(visitor.page).to_have_url(re.compile("branch=.*window="))
    visitor.until("dendrogram/branches", lambda now: len(now["tip"]) == 3 * sizes[mark] - 2)
    visitor.click("Show the whole tree")
    visitor.until("dendrogram/branches", lambda now: now["tip"] == drawn["tip"])
    expect(visitor.page).not_to_have_url(re.compile("window="))

    visitor.type("Groups, typed", 3)
    expect(visitor.status).to_contain_text("3 groups")
    visitor.click("Scan")
    expect(visitor.card("Tree")).to_contain_text("Steady at 12 groups")
    visitor.wait_for_plot("evidence")
    visitor.page.mouse.click(*visitor.pixel("evidence", np.log10(2), 1))
    expect(visitor.status).to_contain_text("12 groups")
    expect(visitor.page).to_have_url(re.compile(r"method\.resolution=2"))
