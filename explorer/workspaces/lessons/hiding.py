"""Keeping off the screen whatever would give away a step's answer."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ...model.scene import Labels, Layer, Scene
from ...render.elements import Child, Element, html
from .lesson import Reading, Step

_NAMING_PLOTS = ("network", "form-structure")
"""Their labels are the names of nodes, which a question may need."""


@dataclass(frozen=True)
class TextHider:
    """Draws a view without the hidden texts. Equal ones let a plot see that nothing has changed."""

    hidden: tuple[Reading, ...]

    def __call__(self, plot: str, view: Callable[..., Scene], *arguments: object) -> Scene:
        scene = view(*arguments)
        return replace(
            scene,
            layers=tuple(self._layer(plot, layer) for layer in scene.layers),
            headline="" if "headlines" in self.hidden else scene.headline,
            legend=() if "legends" in self.hidden else scene.legend,
        )

    def _layer(self, plot: str, layer: Layer) -> Layer:
        has_names = plot in _NAMING_PLOTS
        if "tooltips" in self.hidden and layer.tips is not None:
            names = [tip.partition("\n")[0] if has_names else "" for tip in layer.tips]
            layer = replace(layer, tips=names)
        hides_numbers = "numbers" in self.hidden and not has_names
        if hides_numbers and isinstance(layer, Labels) and layer.members is None:
            return replace(layer, text=[""] * len(layer.text))
        return layer


def hidden_in_sidebar(sidebar: Child) -> Child:
    """The controls without the sentences and tables between them, or the name of an example."""

    def change(element: Element) -> Child:
        is_telling = _classes(element) & {"hint", "aims", "story"} or _key(element) == "Table"
        return None if is_telling else _within(element, change)

    return _within(html("", sidebar), change).children


def hidden_in_views(views: Child, step: Step) -> Child:
    """The cards and the status line, without the texts that no scene holds."""
    no_figures = "figures" in step.hidden

    def change(element: Element) -> Child:
        classes = _classes(element)
        if "notes" in classes:
            return html("p.notes")
        if step.by_click and _key(element) == "selection":
            return None
        if "player" in classes and "headlines" in step.hidden:
            return _within(element, lambda part: html("p") if part.tag == "p" else part)
        if "cards" in classes:
            marked = {**element.attributes, "data-hidden": " ".join(step.hidden)}
            element = replace(element, attributes=marked)
        if no_figures:
            if "figures" in classes:
                return html("p.withheld", "The figures come with the answer.")
            if "spoken" in classes:
                return _within(element, lambda part: part if _key(part) == "selected" else None)
            if "drawer" in classes or _key(element) in ("Tables", "scores"):
                return None
            if element.tag == "option" and element.attributes["value"] == "best":
                return replace(element, children=("Best form",))
        return _within(element, change)

    return _within(html("", views), change).children


def _within(element: Element, change: Callable[[Element], Child]) -> Element:
    changed = (each if isinstance(each, str) else change(each) for each in element.children)
    return replace(element, children=html("", changed).children)


def _classes(element: Element) -> set[str]:
    return set(element.attributes.get("class", "").split())


def _key(element: Element) -> object:
    return element.attributes.get("key")
