"""Cards: a heading, plots and a legend."""

from ..model.scene import Scene
from ..render.elements import Child, Element, html, icon


def card(
    key: str,
    scene: Scene,
    plots: Child,
    *below: Child,
    title: Element | None = None,
    tools: Child = None,
    narrow: bool = False,
    area: str = "",
) -> Element:
    """`title` stands in for the scene's. A narrow card has its headline on a line of its own."""
    headline = html("p.headline.clip", scene.headline, tip=scene.help if scene.headline else "")
    explain = html(
        "button.button.quiet.bare.explain",
        icon("help"),
        type="button",
        aria_label=scene.help,
        tip=scene.help,
    )
    heading = html(
        ".heading",
        title or html("h2.clip", scene.title),
        html(".grow") if narrow else headline,
        tools,
        explain if scene.help else None,
    )
    return html(
        "section.card",
        heading,
        headline if narrow else None,
        html(".plots", plots),
        *below,
        key=key,
        aria_label=key.capitalize(),
        style=f"grid-area: {area}" if area else None,
    )


def placeholder(message: str) -> Element:
    """A sentence in the place of a card's plots."""
    return html(".plots", html(".plot", html("p.message", message)))
