"""A caption that says what a figure shows and how it was made."""

import re
from collections.abc import Container, Iterator, Sequence

from ...algorithms.attributes import ATTRIBUTE
from ...algorithms.description import LEVEL, Description
from ...algorithms.doubts import Doubt
from ...algorithms.filters import EVERYTHING
from ...algorithms.options import Option
from ...algorithms.phrases import count, shortened
from ...algorithms.preparation import Preparation
from ...datasets.gallery import GALLERY
from ...datasets.generators.registry import GENERATORS
from ..model.scene import Frame, Scene
from ..model.settings import Pairs
from ..pipeline.detection import method_options
from ..pipeline.snapshot import Snapshot
from ..pipeline.source import NEGATIVE_WEIGHTS
from ..views.keys import sentences
from ..views.panel import TREE, has_curve, panel_choice
from ..views.tree_zoom import TreeZoom
from .advice import without_advice
from .arrangement import letters
from .tiles import explorer_tiles
from .time_tiles import windows_sentence

_STEPS = {
    "negative": {"drop": "negative ties dropped", "absolute": "weights taken by size"},
    "direction": {
        "merge": "directions ignored",
        "mutual": "mutual ties only",
        "reverse": "directions reversed",
    },
    "transform": {"log": "weights taken as ln(1 + w)", "invert": "weights taken as 1/w"},
    "weights": {"ignore": "weights ignored"},
}
_CELLS = {
    "fractions": "shares of edge ends",
    "counts": "counts of edge ends",
    "expected": "observed over expected weight",
}


def caption(
    snapshot: Snapshot,
    views: Sequence[str],
    with_letters: bool = True,
    scenes: Sequence[Sequence[Scene]] = (),
) -> str:
    """`scenes` are each view's as they are drawn; by default, as they would be in a plain frame."""
    tiles = () if scenes else explorer_tiles(snapshot, views, {})
    scenes = scenes or [[view(Frame()) for view in tile.views] for tile in tiles]
    described = [_view_sentences(snapshot, *each) for each in zip(views, scenes, strict=True)]
    parts = lettered(described) if with_letters else " ".join(described)
    method = f"{_method(snapshot)} {windows_sentence(snapshot)}".strip()
    source = _source(snapshot)
    return " ".join((source, method, *_notes(snapshot, views, source), parts))


def _view_sentences(snapshot: Snapshot, view: str, scenes: Sequence[Scene]) -> str:
    """A scene's own words; or, where it has none, what its kind of view shows."""
    first = scenes[0]
    kinds = {"dendrogram": _tree, "mixing": _mixing, "giant": _giant}
    opening = kinds[view](snapshot, first) if view in kinds else ""
    if not opening and not first.caption:
        opening = summary(first)
    return " ".join([opening, *(each for scene in scenes for each in sentences(scene))]).strip()


def _notes(snapshot: Snapshot, views: Container[str], source: str) -> Iterator[str]:
    """All that was dropped, merged or doubted, but for what only concerns a view that is absent."""
    absent = () if "mixing" in views else snapshot.mixing.mixing.notes
    for note in snapshot.notes:
        # The caption has said "negative ties dropped", and its reader has no choice to make.
        is_prompt = note in snapshot.overlooked and note.startswith(NEGATIVE_WEIGHTS)
        if not (note in absent or note in source or is_prompt or _asks_about_shape(note)):
            yield without_advice(note)


def _asks_about_shape(note: str) -> bool:
    """Whether it asks if the ties were made from a table as intended; the recipe has said how."""
    corrections = note.corrections if isinstance(note, Doubt) else ()
    return any(each.label == "That is right" and "shape" in each.options for each in corrections)


def lettered(parts: Sequence[str]) -> str:
    pairs = zip(letters(len(parts)), parts, strict=True)
    return " ".join(f"({letter}) {text}" if letter else text for letter, text in pairs)


def summary(scene: Scene, title: str = "") -> str:
    """A plot's title with its number, or with the reason why it is empty."""
    finding = scene.headline or scene.message.rstrip(".")
    return f"{title or scene.title}: {finding}." if finding else f"{title or scene.title}."


def _source(snapshot: Snapshot) -> str:
    source, network = snapshot.settings.source, snapshot.network
    origin = []
    if source.data is None and source.generator:
        generator = GENERATORS[source.generator]
        origin = [*_options(generator.options, source.generator_options), generator.citation]
    elif source.data is None:
        origin = [GALLERY[source.network].citation.rstrip(".")]
    kind = "signed " if network.signed else ("weighted " if network.weighted else "")
    kind += ("directed " if network.directed else "") + "edge"
    facts = [f"{count(network.n_nodes, 'node')} and {count(network.n_edges, kind)}"]
    if source.resample:
        facts.append("drawn from a fitted hierarchical random graph")
    if source.rewire is not None:
        facts.append(f"rewired toward degree correlation {source.rewire:g}")
    facts += _preparation(snapshot.networks.steps)
    recipes = dict.fromkeys((snapshot.networks.loaded.recipe, network.recipe))
    made = dict.fromkeys(recipe.sentence for recipe in recipes if recipe is not None)
    head = f"{network.title or 'Network'}{_bracketed(origin)}: {', '.join(facts)}."
    return " ".join([head, *made])


def _preparation(steps: Preparation) -> Iterator[str]:
    if steps.edges_where and not steps.edges_where.endswith(f"={EVERYTHING}"):
        yield f"edges with {steps.edges_where}"
    if steps.during:
        start, _, stop = steps.during.partition("..")
        yield " ".join(
            ["edges", *[f"from {start}"] * bool(start), *[f"before {stop}"] * bool(stop)]
        )
    yield from filter(None, (texts.get(getattr(steps, name)) for name, texts in _STEPS.items()))
    if steps.project:
        yield f"projected onto {steps.project}"
    if steps.where:
        yield f"nodes with {steps.where}"
    if steps.only:
        yield "chosen nodes only"
    if steps.drop:
        yield f"without {shortened(', '.join(steps.drop), 60)}"
    if steps.backbone is not None:
        yield f"disparity backbone at α = {steps.backbone:g}"
    if steps.min_weight is not None:
        yield f"minimum weight {steps.min_weight:g}"
    if steps.core:
        yield f"{steps.core}-core"
    if steps.largest:
        yield "largest component"


def _method(snapshot: Snapshot) -> str:
    detection, tree = snapshot.detection, snapshot.result.hierarchy
    method, options = method_options(detection)
    chosen = [*_options(method.options, options), f"seed = {detection.seed}"]
    if tree is not None and snapshot.moment is not None:
        chosen.append(f"after step {detection.step}")
    elif tree is not None and detection.threshold is not None:
        chosen.append(f"cut at threshold {detection.threshold:g}")
    elif tree is not None and detection.groups is not None:
        chosen.append(f"cut at {count(snapshot.partition.groups, 'group')}")
    elif tree is not None and snapshot.cut.level == tree.best:
        chosen.append("cut at the highest modularity")
    found = str(snapshot.partition).replace(" · ", ", ")
    found = re.sub(r"± [\d.]+", r"\g<0> (jackknife error)", found)
    return f"Method: {method.title} [{method.citation}]; {', '.join(chosen)}. Result: {found}."


def _options(declared: Sequence[Option], given: Pairs) -> list[str]:
    """Those that matter, but for unused and advanced ones left as they were."""
    values = {option.name: option.default for option in declared} | dict(given)
    settings = [
        f"{_in_sentence(option.title)} = {_value(values[option.name])}"
        for option in declared
        if (values[option.name] != option.default or (option.default and not option.advanced))
        and (option.when is None or values[option.when[0]] in option.when[1])
    ]
    return [", ".join(settings)] if settings else []


def _in_sentence(title: str) -> str:
    return title[:1].lower() + title[1:] if title[1:2].islower() else title


def _value(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else shortened(str(value), 120)


def _bracketed(parts: Sequence[str]) -> str:
    return f" [{'; '.join(parts)}]" if parts else ""


def _tree(snapshot: Snapshot, scene: Scene) -> str:
    curve = " Beside it, the modularity of each cut with its error; the line is the cut."
    if (found := snapshot.description) is not None:
        return _description(found) + curve * has_curve(snapshot)
    if panel_choice(snapshot) != TREE:
        return summary(scene) + curve * has_curve(snapshot)
    leaves = snapshot.appearance.leaves
    marks = f", its leaves marked by {leaves.title}" if leaves else ""
    tree = snapshot.cut.tree
    is_whole = tree is None or TreeZoom.of(snapshot, tree).is_whole
    return f"{'The' if is_whole else 'One branch of the'} dendrogram{marks}.{curve}"


def _description(found: Description) -> str:
    if found.commonest is None:
        return "Each group's size and most central members."
    return (
        f"The share of each group that has its commonest {found.commonest.values.attribute}; lines "
        "mark the share among all nodes, and faint bars could be chance (hypergeometric test, "
        f"p > {LEVEL} after Holm's correction for {count(found.tests, 'test')})."
    )


def _mixing(snapshot: Snapshot, scene: Scene) -> str:
    panels = snapshot.settings.panels
    titles = {
        "matrix": f"Mixing by {panels.mixing.removeprefix(ATTRIBUTE)}, as {_CELLS[panels.cells]}",
        "typed": f"A typed mixing matrix, as {_CELLS[panels.cells]}",
        "adjacency": "The adjacency matrix",
        "chord": "Assortativity",
        "change": "The change in mixing",
        "ranking": "Assortativity by each attribute",
        "distance": "Distances between the ends of ties",
    }
    if snapshot.network.signed:
        titles["matrix"] += ", positive above negative in each cell"
    return summary(scene, titles.get(panels.mixing_view, f"Mixing by {snapshot.mixing.by}"))


def _giant(snapshot: Snapshot, scene: Scene) -> str:
    against = f", against {_in_sentence(scene.x.label)}" if scene.x.label else ""
    return summary(scene, f"The share of nodes in the giant component{against}")
