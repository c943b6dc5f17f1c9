"""A gesture counts whatever its pace."""

import re

import numpy as np
import pytest
from browsing import Visitor
from playwright.sync_api import expect

STEP = np.array([40, 10])

# One task of the browser, as when a busy machine catches up with the pointer.
AT_ONCE = """events => {
    const plot = [...Bokeh.index.all_views()].find(view => view.model.name == "network")
    for (const [type, [clientX, clientY]] of events) {
        const mouse = { pointerId: 1, pointerType: "mouse", isPrimary: true, shiftKey: true }
        const buttons = type == "up" ? 0 : 1
        const details = { ...mouse, buttons, clientX, clientY, bubbles: true, composed: true }
        plot.canvas_view.events_el.dispatchEvent(new PointerEvent(`pointer${type}`, details))
    }
}"""


def play(visitor, *events):
    visitor.page.evaluate(AT_ONCE, [[kind, list(map(float, at))] for kind, at in events])


def assert_pinned(visitor, name, at):
    expect(visitor.page).to_have_url(re.compile("pins="))
    assert visitor.node(name) == pytest.approx(at, abs=1.5)


def test_a_drag_may_be_the_first_thing_that_a_plot_hears_and_quick_clicks_count(visitor):
    start = np.array(visitor.open().node("17"))
    play(visitor, ("down", start), ("move", start + STEP), ("up", start + STEP))
    assert_pinned(visitor, "17", start + STEP)

    # Quick clicks on two nodes both count, and a double click counts once.
    visitor.settle()
    for names, selected in ((("1", "34"), 2), (("17", "17"), 3)):
        play(visitor, *((kind, visitor.node(name)) for name in names for kind in ("down", "up")))
        visitor.settle()
        expect(visitor.card("Network")).to_contain_text(f"{selected} selected")


def test_a_drag_may_begin_with_a_pause_and_a_slow_click_selects(visitor):
    start, mouse = np.array(visitor.open().node("17")), visitor.page.mouse
    mouse.move(*start)
    mouse.down()
    visitor.page.wait_for_timeout(700)
    mouse.move(*(start + STEP), steps=6)
    mouse.up()
    assert_pinned(visitor, "17", start + STEP)
    visitor.settle()
    expect(visitor.card("Network")).not_to_contain_text("selected")
    mouse.click(*visitor.node("34"), delay=700)
    expect(visitor.card("Network")).to_contain_text("1 selected")


def test_a_drag_lands_over_a_slow_connection(browser, server):
    visitor = Visitor(browser, server[0], lag=600).open()
    start = np.array(visitor.node("17"))
    visitor.drag(start, start + STEP)
    assert_pinned(visitor, "17", start + STEP)
    visitor.context.close()


def test_a_dragged_label_stays_in_the_link_and_leaves_its_node_alone(visitor):
    visitor.open("network=florentine&layout=separated")
    labels = visitor.data("network/labels")
    at = labels["text"].index("Pazzi")
    offset, node = np.array([labels["x_offset"][at], labels["y_offset"][at]]), visitor.node("Pazzi")
    step = np.sign(np.subtract(visitor.node("Medici"), node)) * STEP
    visitor.drag(node + offset, node + offset + step)
    expect(visitor.page).to_have_url(re.compile("moved_labels="))
    labels = visitor.open(visitor.page.url.partition("?")[2]).data("network/labels")
    at = labels["text"].index("Pazzi")
    moved = labels["x_offset"][at], labels["y_offset"][at]
    assert moved == pytest.approx(offset + step, abs=1.5)
    assert visitor.node("Pazzi") == pytest.approx(node, abs=1.5)
