"""Reading all the text on a lesson's screen, to find any that gives the answer away."""

import re

from driving import ManualLoop, settle

from coterie.explorer.app.app import App, PageRequest
from coterie.explorer.app.page import page
from coterie.explorer.hosts.registry import REGISTRY
from coterie.explorer.model.scene import Labels
from coterie.explorer.model.settings import Settings

TELLING = {
    "communities": [
        r"faction: |Officer",
        r"\b10\b|few between",
        r"match faction|but one",
        r"classified incorrectly|fades|48%",
        r"match conference|Independents|give away",
    ],
    "betweenness": [r"Salviati \(|Next:", r"takes 4", r"\b19 (and|against)", r"10 (is|breaks)"],
    "recalculation": [
        r"another way|66\.9",
        r"hiding|a bridge",
        r"wrong answer|one at a time|33 against",
        r"Leiden reaches|price|wrong answer",
    ],
    "modularity": [
        r"\b0 is no better",
        r"\b5 groups",
        r"not the truth|0\.42",
        r"from nothing|luck",
        r"shuffled copies score|p = ",
    ],
    "weights": [
        r"exactly|close call",
        r"ties hold|mostly inside",
        r"edges (alone )?hide",
        r"mistake",
    ],
    "mixing": [
        r"\b12\b",
        r"makes? communities|communities appear",
        r"classified correctly|makes? communities",
        r"match word class",
    ],
    "giant-component": [r"passes 1|threshold of", r"dissolve", r"p = 0\.146|sooner", r"p = 0\.146"],
    "cores": [r"\b6 groups|classified", r"0 of 1", r"p = 0\.06|2 of 3", r"leaning: "],
    "nesting": [r"within groups|group2: ", r"\b4 largest", r"3 levels|64 groups", r"not proof"],
    "forms": [r"\bring\b", r"14 clusters", r"\btree\b|richer", r"cylinder"],
    "resolution": [
        r"can miss|\b12 groups",
        r"\b12 groups",
        r"several scales|staircase",
        r"no scale at",
    ],
    "signs": [r"classified correctly|signs alone", r"85%", r"by chance|classified"],
    "time": [
        r"\b4 groups|\d (merge|split)",
        r"only at time|40 is in",
        r"planted|\b4 groups in",
        r"vanish|\b3 groups in",
    ],
}
"""For each step, words that would give its answer away."""

_FIGURE = re.compile(
    r"(?<![\d.,])(\d+\.\d+|\d+%|\d\d+(?= (?!nodes|groups\n)[a-z]))(?!\d|,\d|(?<=\.\d\d)%)"
)


def at_step(name, number):
    """The app as a step opens, without the work that it does ahead for the next one."""
    given = {"workspace": "lessons", "lesson": name, "lesson_step": str(number)}
    app = App(PageRequest(Settings(), given), ManualLoop(), REGISTRY)
    app.jobs.cancel("lesson")
    settle(app, ("snapshot", "forms"))
    return app


def screen_texts(app):
    """The page's texts and tooltips, its plots' too, but not the choices or the nodes' names."""
    return list(_texts(app, page(app)))


def _texts(app, node):
    if isinstance(node, str):
        yield node
        return
    attributes = node.attributes
    if attributes.get("key") == "choices":
        return
    yield from (attributes.get(name, "") for name in ("data-tip", "aria-label"))
    if name := attributes.get("data-plot"):
        for layer in app.plots.named(name).scene.layers:
            is_names = layer.members is not None or name == "form-structure"
            if isinstance(layer, Labels) and not is_names:
                yield from layer.text
            yield from (tip for tip in (() if layer.tips is None else layer.tips) if "\n" in tip)
    for child in node.children:
        if node.tag != "select" or child.attributes.get("value") == attributes["value"]:
            yield from _texts(app, child)


def giveaways(texts, name, number, step):
    """The texts that hold the step's telling words, or a figure that only its answer should."""
    told = " ".join(f"{step.text} {step.task}".split())
    secret = set(_FIGURE.findall(" ".join(step.answer.split())))
    secret -= set(re.findall(r"\d+(?:\.\d+)?%?", told))
    secret -= {"0.05"}  # The usual limit of a p-value, which every test's legend names.
    telling = re.compile(TELLING[name][number - 1], re.IGNORECASE)
    return sorted(
        {text for text in texts if telling.search(text) or secret & set(_FIGURE.findall(text))}
    )
