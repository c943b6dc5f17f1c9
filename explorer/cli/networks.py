"""Commands about networks themselves: info, generate and list."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ...algorithms.errors import look_up
from ...algorithms.network import Network
from ...algorithms.phrases import brief, count
from ...algorithms.prediction.registry import PREDICTORS
from ...algorithms.registry import METHODS
from ...datasets.gallery import GALLERY
from ...datasets.generators.registry import GENERATORS
from ...datasets.writers import write_path
from ..api import networks
from .analysing import analysing
from .flags import Assignments, Json, NetworkFlags, Seed, assigned
from .output import aligned, answer, notify, watching


def info(
    flags: NetworkFlags,
    out: Annotated[Path | None, Option(help="Also write the network, by suffix.")] = None,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Count a network's nodes, edges and components."""
    with analysing(flags, seed=seed) as analysis:
        network = analysis.network
        if out is not None:
            write_path(network, out, progress=analysis.run.progress)
    facts = networks.info(network)
    answer(as_json, facts, _described(network, facts))


def generate(
    model: Annotated[str, Argument(help="One of the generators in `coterie list`.")],
    out: Annotated[Path | None, Option(help="The file to write; its suffix is the format.")] = None,
    options: Assignments = None,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Make a network. Its planted groups are the attribute `group`."""
    generator = look_up(GENERATORS, model, "generator")
    with watching(generator.title) as progress:
        made = generator.run(assigned(options), seed, progress)
        if out is not None:
            write_path(made.network, out, progress=progress)
    notify(*made.network.notes)
    facts = networks.info(made.network)
    reached = [
        f"{aim.quantity}: target {brief(aim.target)}, achieved "
        f"{'undefined' if aim.achieved is None else brief(aim.achieved)}"
        for aim in made.aims
    ]
    aims = [vars(aim) for aim in made.aims]
    answer(as_json, facts | {"aims": aims}, [*_described(made.network, facts), *reached])


def catalogue(
    name: Annotated[str | None, Argument(help="Show this entry's options.")] = None,
    as_json: Json = False,
) -> None:
    """List the networks, methods, generators, experiments and lessons."""
    kinds = _kinds()
    notify(*METHODS.plugins.problems)
    if name is None:
        names = {kind: list(entries) for kind, entries in kinds.items()}
        answer(as_json, names | {"notes": METHODS.plugins.problems}, _listed(kinds))
        return
    look_up({each: None for entries in kinds.values() for each in entries}, name, "entry")
    found = {kind: entries[name] for kind, entries in kinds.items() if name in entries}
    options = {kind: [_option(o) for o in getattr(e, "options", ())] for kind, e in found.items()}
    lines = []
    for kind, entry in found.items():
        lines += [
            f"{entry.title} (among the {kind})",
            _summary(entry),
            getattr(entry, "citation", ""),
        ]
        lines += aligned([[f"  {o['name']}={o['default']}", o["help"]] for o in options[kind]])
    answer(as_json, options | {"notes": METHODS.plugins.problems}, filter(None, lines))


def _kinds() -> dict[str, Mapping[str, Any]]:
    from ...datasets.tables import TABLES
    from ..studies.experiments.registry import EXPERIMENTS
    from ..workspaces.lessons.registry import LESSONS

    return {
        "networks": GALLERY,
        "methods": METHODS,
        "generators": GENERATORS,
        "predictors": PREDICTORS,
        "tables": TABLES,
        "experiments": EXPERIMENTS,
        "lessons": LESSONS,
    }


def _listed(kinds: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
    for kind, entries in kinds.items():
        yield kind.capitalize()
        yield from aligned([[f"  {name}", entry.title] for name, entry in entries.items()])
    yield "For an entry's options: coterie list NAME"


def _summary(entry: Any) -> str:
    return str(getattr(entry, "summary", None) or getattr(entry, "look_for", ""))


def _option(option: Any) -> dict[str, Any]:
    choices = f" One of: {', '.join(option.choices)}." if option.choices else ""
    return {"name": option.name, "default": option.default, "help": option.help + choices}


def _described(network: Network, facts: Mapping[str, Any]) -> Iterator[str]:
    kind = "directed" if network.directed else "undirected"
    size = f"{count(facts['nodes'], 'node')}, {count(facts['edges'], 'edge')}"
    yield f"{network.title}: {size}, {kind}"
    yield f"{count(facts['components'], 'component')}, total weight {facts['total_weight']:,.10g}"
    if network.attributes:
        yield f"Attributes: {', '.join(network.attributes)}"
    if network.edge_attributes:
        yield f"Edge attributes: {', '.join(network.edge_attributes)}"
