import re

import pytest
from playwright.sync_api import expect

from coterie.explorer.model.settings import Settings
from coterie.explorer.pipeline.analysis import Analysis
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.workspaces.lessons.registry import LESSONS

CUT_SHORT = """app => [...app.querySelectorAll(
    `.work, .work :is(.script, .recap, .heading, .heading .clip, .headline, .player p, .status,
    .figures)`
)].filter(box => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 2)
  .map(box => `${box.className}: ${box.textContent}`)"""

OWN = """
title = "<b>Mine</b>"
[[step]]
text = "<img src=x onerror=alert(1)> is **text**"
link = "http://127.0.0.1:1/?network=dolphins"
controls = ["groups", "Warp"]
"""


def plain(text):
    return " ".join(text.replace("**", "").split())


def open_list(visitor):
    visitor.page.goto(f"{visitor.address}?workspace=lessons")
    expect(visitor.card("Lessons")).to_be_visible()


def upload(visitor, text):
    file = {"name": "mine.toml", "mimeType": "text/plain", "buffer": text.encode()}
    visitor.control("Load your own lesson").set_input_files(file)


def expect_shown(visitor, state, with_figures=True):
    if not with_figures:
        expect(visitor.page.locator(".status")).to_have_text("The figures come with the answer.")
        expect(visitor.page.locator("[data-working]")).to_have_count(0)
    elif isinstance(state, Settings):
        # An analysis runs only the stages that are read, so no layout or test is made twice.
        analysis = Analysis(Pipeline().start(state))
        n_nodes = analysis.network.n_nodes
        expect(visitor.status).to_contain_text(f"{analysis.partition} · {n_nodes:,} nodes")
        visitor.wait_for_marks("network/nodes", n_nodes)
    else:
        expect(visitor.status).to_contain_text("Best form")
        expect(visitor.control("Form")).to_have_value(state.get("form", "best"))
    expect(visitor.page.get_by_role("progressbar")).to_have_count(0)
    expect(visitor.page.get_by_role("alert")).to_have_count(0)
    expect(visitor.page.locator(".plot > .message")).to_have_count(0)


@pytest.mark.long
def test_every_step_runs_and_fits_a_small_projector(visitor):
    visitor.page.set_viewport_size({"width": 1024, "height": 768})
    open_list(visitor)
    visitor.click("Presentation mode")
    words, app = visitor.card("Lesson"), visitor.page.locator(".app")
    for name, lesson in LESSONS.items():
        visitor.click(lesson.title)
        for number, step in enumerate(lesson.steps, start=1):
            expect(words).to_contain_text(plain(step.text))
            expect(words).not_to_contain_text(plain(step.answer))
            expect_shown(visitor, step.state, "figures" not in step.hidden)
            for label in step.controls:
                control = words.get_by_label(label, exact=True)
                expect(control.or_(words.get_by_role("button", name=label)).first).to_be_visible()
            assert app.evaluate(CUT_SHORT) == [], f"{name}, step {number}"
            if step.choices:
                words.get_by_role("button", name=step.correct[0], exact=True).click()
            visitor.click("Check" if step.choices else "Show the answer")
            expect(words).to_contain_text(plain(step.answer))
            expect_shown(visitor, step.outcome or step.state)
            expect(visitor.page).to_have_url(re.compile(f"lesson={name}&lesson_step={number}"))
            assert app.evaluate(CUT_SHORT) == [], f"{name}, step {number}"
            assert visitor.page.locator(".cards").bounding_box()["height"] > 370
            visitor.click("Next")
        expect(words).to_contain_text(plain(lesson.recap[-1]))
        assert app.evaluate(CUT_SHORT) == [], f"{name}, recap"
        visitor.click("Finish")
    visitor.click("Explore")
    expect_shown(visitor, Settings())
    assert app.evaluate(CUT_SHORT) == []


def test_a_clicker_alone_drives_a_whole_lesson_and_a_student_predicts(visitor):
    visitor.open("workspace=lessons&lesson=betweenness", plot="network")
    words, keyboard = visitor.card("Lesson"), visitor.page.keyboard
    visitor.click("Presentation mode")
    expect(visitor.page.locator(".side")).to_have_count(0)
    lesson = LESSONS["betweenness"]
    for step, key in zip(lesson.steps, ("PageDown", "ArrowRight", ".", "PageDown"), strict=True):
        expect(words).to_contain_text(plain(step.text))
        expect(words).not_to_contain_text(plain(step.answer))
        keyboard.press(key)
        expect(words).to_contain_text(plain(step.answer))
        expect_shown(visitor, step.outcome)
        keyboard.press("PageDown")
    expect(words).to_contain_text(plain(lesson.recap[0]))
    keyboard.press("PageUp")
    expect(words).to_contain_text("Click a node.")

    visitor.settle()
    visitor.page.mouse.click(*visitor.node("10"))
    expect(words).to_contain_text("You chose 10.")
    visitor.click("Check")
    expect(words).to_contain_text("Right: you chose 10.")
    visitor.click("Step 1 of 4")
    visitor.click("Medici–Albizzi")
    keyboard.press("PageDown")
    expect(words).to_contain_text("Not quite")
    keyboard.press("Escape")
    expect(visitor.page.locator(".side")).to_be_visible()


def test_a_teacher_records_a_lesson_on_their_own_network_and_loads_it(visitor, tmp_path):
    page, words = visitor.page, visitor.card("Lesson")
    open_list(visitor)
    visitor.click("Record a lesson")
    ties = b"from,to\nAl,Bo\nBo,Cy\nAl,Cy\nCy,D'Arcy\nD'Arcy,Ed\nEd,Flo\nD'Arcy,Flo\n"
    file = {"name": "class.csv", "mimeType": "text/csv", "buffer": ties}
    visitor.control("Open a dropped file").set_input_files(file)
    visitor.click("Open network")
    expect(visitor.status).to_contain_text("6 nodes")
    visitor.click("Record the first picture")
    visitor.control("Text").fill("Our class.")
    visitor.click("Click a node")
    visitor.control("Question").fill("Who is a bridge?")
    visitor.control("Answer").fill("D'Arcy is.")
    visitor.settle()
    page.mouse.click(*visitor.node("D'Arcy"))
    visitor.click("Use the selection")
    with page.expect_download() as download:
        visitor.click("Save the lesson")
    download.value.save_as(tmp_path / "saved.toml")

    open_list(visitor)
    visitor.control("Load your own lesson").set_input_files(tmp_path / "saved.toml")
    expect(words).to_contain_text("Who is a bridge?")
    visitor.wait_for_marks("network/nodes", 6)
    visitor.settle()
    page.mouse.click(*visitor.node("D'Arcy"))
    visitor.click("Check")
    expect(words).to_contain_text("Right: you chose D'Arcy.")

    visitor.click("Leave the lesson")
    upload(visitor, OWN.replace("dolphins", "dolfins"))
    expect(visitor.page.get_by_role("alert")).to_contain_text('mine.toml: Step 1: "link"')
    upload(visitor, OWN)
    expect(visitor.status).to_contain_text("62 nodes")
    expect(words).to_contain_text("<b>Mine</b>")
    expect(words).to_contain_text("<img src=x onerror=alert(1)> is text")
    expect(words.locator("b, img")).to_have_count(0)
    expect(words.get_by_role("slider", name="Groups")).to_be_visible()
    expect(words).to_contain_text("There is no control “Warp” here.")
