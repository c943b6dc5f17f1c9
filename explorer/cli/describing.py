"""Commands that say what the groups are, which nodes are alike, and how far ties reach."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any

from typer import Argument, Option

from ...algorithms.description import Description
from ...algorithms.phrases import brief, count, decimal, shortened
from ..model import tables
from ..pipeline import similar as stages
from ..pipeline.mixing import distances
from .analysing import analysing
from .flags import Json, MethodFlags, NetworkFlags, Seed
from .output import aligned, answer
from .rows import Out, check_table_path, table_rows

_MOST_GROUPS, _MOST_VALUES = 40, 8
_PLACE = "A numeric attribute; may be repeated. By default latitude and longitude, or x and y."


def describe(
    flags: NetworkFlags,
    how: MethodFlags,
    by: Annotated[str, Option(help="The one attribute to test; by default all.")] = "",
    out: Out = None,
    as_json: Json = False,
) -> None:
    """What are these groups? Their central members, and what they have more of than chance."""
    check_table_path(out)
    with analysing(flags, how, describe_by=by, named=True) as analysis:
        found, names = analysis.description, analysis.answer.partition.names
    groups = tables.group_summaries(found, names)
    rows = table_rows(tables.finding_table(found, names), out)
    values = {"rows": rows, "groups": groups, "tests": found.tests, "notes": analysis.notes}
    answer(as_json, values, _lines(found, groups))


def similar(
    flags: NetworkFlags,
    node: Annotated[str, Argument(help="A node's name.", show_default=False)],
    top: Annotated[int, Option(min=1, help="How many nodes to list.")] = 10,
    eigenvectors: Annotated[
        int, Option(min=0, max=100, help="How many to compare across; 0 takes up to ten.")
    ] = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """List the nodes most like one node, by the eigenvectors of a random walk."""
    check_table_path(out)
    with analysing(flags, similar_to=node, eigenvectors=eigenvectors) as analysis:
        found = stages.similar(analysis.run, analysis.network)
    rows = table_rows(tables.similar_table(analysis.network, found, top), out)
    lines = aligned([[shortened(row["name"], 60), decimal(row["correlation"])] for row in rows])
    heading = f"Correlation with {node}, across {count(found.eigenvectors, 'eigenvector')}"
    values = {"rows": rows, "eigenvectors": found.eigenvectors, "notes": analysis.notes}
    answer(as_json, values, [heading, *lines])


def distance(
    flags: NetworkFlags,
    place: Annotated[list[str] | None, Option(help=_PLACE)] = None,
    seed: Seed = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Measure mixing by place: how far the ties reach, beside chance."""
    check_table_path(out)
    with analysing(flags, place=tuple(place or ()), seed=seed) as analysis:
        found = distances(analysis.run, analysis.network)
    rows = table_rows(tables.distance_table(found), out)
    cells = [[brief(r["from"]), f"{r['share']:.1%}", f"{r['expected']:.1%}"] for r in rows]
    answer(
        as_json,
        {"rows": rows, **tables.distance_summary(found), "notes": analysis.notes},
        [
            f"Distance by {found.places.title}: {found}",
            *aligned([["From", "Ties", "By chance"], *cells]),
        ],
    )


def _lines(found: Description, groups: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    yield str(found.partition)
    for group, own in zip(groups[:_MOST_GROUPS], found.of_group, strict=False):
        yield f"\nGroup {group['group']} ({group['size']:,}): {group['name']}"
        yield f"  Central: {shortened(', '.join(group['central']), 200)}"
        yield from (f"  {finding}" for finding in own[:_MOST_VALUES])
        if own[_MOST_VALUES:]:
            yield f"  …and {len(own) - _MOST_VALUES:,} more; --json lists them all."
        if found.tests and not own:
            yield "  Nothing stands out from chance."
    if groups[_MOST_GROUPS:]:
        yield f"\n…and {count(len(groups) - _MOST_GROUPS, 'more group')}; --json lists them all."
    if found.tests:
        yield f"\nEach p is corrected for {count(found.tests, 'test')}."
