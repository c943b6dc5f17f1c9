"""The command that compares methods, settings and attributes."""

from typing import Annotated

from typer import Option

from ...algorithms.phrases import count, shortened
from ..studies.compare.scores import HEADINGS, score_table
from ..studies.compare.scoring import disputed_names, resolve_sides, score_sides
from .analysing import analysing
from .flags import Json, NetworkFlags, Seed
from .output import aligned, answer
from .rows import Out, check_table_path, write_table

_WITH = (
    "A node attribute, or a method with any options, such as girvan-newman:groups=2 or "
    "leiden:resolution=0.5:weights=ignore. Give two or more."
)
_AGAINST = "The side that the others are scored against: by default the first attribute or side."
_SPLITS = "Whether nodes differ when their group is only split or merged."


def compare(
    flags: NetworkFlags,
    texts: Annotated[list[str] | None, Option("--with", metavar="SIDE", help=_WITH)] = None,
    against: Annotated[str | None, Option(metavar="SIDE", help=_AGAINST)] = None,
    splits: Annotated[bool, Option(help=_SPLITS)] = True,
    seed: Seed = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Compare methods, settings and attributes: groups, Q, agreement and time."""
    check_table_path(out)
    with analysing(flags, seed=seed) as analysis:
        sides, reference = resolve_sides(analysis, texts or (), against)
        scores = score_sides(analysis, sides, reference, splits)
    if out is not None:
        write_table(out, "scores", score_table(scores))
    names, rows, notes = disputed_names(scores), [each.row() for each in scores], analysis.notes
    table = [["Side", *HEADINGS], *([str(each.answer.side), *each.cells()] for each in scores)]
    verdict = f"Against {sides[reference]}: {count(len(names), 'disputed node')}"
    answer(
        as_json,
        {"rows": rows, "against": str(sides[reference]), "disputed": names, "notes": notes},
        [*aligned(table), "", verdict, shortened(", ".join(names), 300)][: None if names else -1],
    )
