"""The command that scans resolutions."""

from dataclasses import asdict
from typing import Annotated

from typer import Option

from ...algorithms.leiden import LEIDEN
from ...algorithms.leiden.scan import REPEATS, Scan
from ...algorithms.phrases import count, decimal
from ..api.scanning import refuse_one_resolution
from ..pipeline.scanning import scanned
from .analysing import analysing
from .flags import Assignments, Json, MethodFlags, NetworkFlags, Seed, assigned
from .output import aligned, answer
from .rows import Out, check_table_path, table_rows

_RESOLUTIONS = "Those to try, such as 0.5,1,2. By default there are 25, from 0.1 to 25."


def scan(
    flags: NetworkFlags,
    resolutions: Annotated[str, Option(help=_RESOLUTIONS, show_default=False)] = "",
    repeats: Annotated[int, Option(min=2, help="How many seeds are compared.")] = REPEATS,
    options: Assignments = None,
    seed: Seed = 0,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Run Leiden across resolutions, to see at which scales the groups hold steady."""
    check_table_path(out)
    refuse_one_resolution(assigned(options))
    texts = resolutions.replace(",", " ").split()
    values = tuple(float(LEIDEN.options[0].parse(text)) for text in texts)
    with analysing(flags, MethodFlags(LEIDEN.name, options=options, seed=seed)) as analysis:
        found = scanned(analysis.run, analysis.network, values, repeats)
    rows = table_rows(found.columns, out)
    plateaus = [asdict(each) for each in found.plateaus]
    answer(as_json, {"rows": rows, "plateaus": plateaus, "notes": analysis.notes}, _lines(found))


def _lines(found: Scan) -> list[str]:
    rows = [
        [f"{resolution:g}", f"{groups:,}", decimal(q), f"{agreement:.2f}"]
        for resolution, groups, q, agreement in zip(*found.columns.values(), strict=True)
    ]
    plateaus = [
        f"Steady from {each.low:g} to {each.high:g}: {count(each.groups, 'group')}."
        for each in found.plateaus
    ]
    table = aligned([["Resolution", "Groups", "Q", "Agreement"], *rows])
    return [*table, "", *(plateaus or ["No range of these resolutions gives steady groups."])]
