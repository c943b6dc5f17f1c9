"""Commands about communities: detect and check."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import numpy as np
from typer import Option

from ...algorithms import validation
from ...algorithms.errors import look_up
from ...algorithms.phrases import count, shortened
from ...algorithms.result import Result
from ...datasets.writers import WRITERS, write_path
from ...datasets.writers.atomic import write_atomically
from ...datasets.writers.tables import table_blocks
from ..api import results
from ..model.colours import Colouring
from ..model.look import plain_look
from ..model.tables import quick_measures
from ..model.validation import checked
from ..pipeline import checks
from ..pipeline.analysis import Analysis
from ..sessions.files import session_blocks
from .analysing import analysing
from .flags import Json, MethodFlags, NetworkFlags
from .output import answer

_OUT = (
    "By suffix: .csv, a row a node; .xlsx, all tables; .nwk or .npy, the tree as Newick or a "
    "SciPy linkage; or a network format, with groups and positions."
)
_REPEATS = (
    f"How many random networks and reruns; by default {checks.REWIRINGS} and {checks.RERUNS}."
)
_MOST_LISTED = 40


def detect(
    flags: NetworkFlags,
    how: MethodFlags,
    out: Annotated[Path | None, Option(help=_OUT)] = None,
    layout: Annotated[str, Option(help="The layout that --out and a session keep.")] = "force",
    save_session: Annotated[
        Path | None, Option(help="Also write a session file, which `coterie FILE` reopens.")
    ] = None,
    named: Annotated[bool, Option("--named", help="Name the groups as `describe` does.")] = False,
    describe_by: Annotated[str, Option(help="The one attribute to name them by.")] = "",
    as_json: Json = False,
) -> None:
    """Find communities."""
    if out is not None:
        suffixes = (".xlsx", ".nwk", ".newick", ".npy", *(each.suffix for each in WRITERS.values()))
        look_up(dict.fromkeys(suffixes), out.suffix.lower(), "format with the suffix")
    naming = {"named": named or bool(describe_by), "describe_by": describe_by}
    with analysing(flags, how, layout=checked("layout", layout), **naming) as analysis:
        result = analysis.answer
        if out is not None:
            _write(analysis, out)
        if save_session is not None:
            write_atomically(
                save_session, session_blocks(analysis.run.settings, partition=result.partition)
            )
    partition = result.partition
    values = {
        "method": how.method,
        "groups": partition.groups,
        "modularity": partition.modularity,
        "error": partition.error,
        "agreeing": partition.agreeing,
        "members": partition.members,
        "names": partition.names or None,
        "background": partition.background,
        "details": result.details,
        "notes": analysis.notes,
    }
    answer(as_json, values, _described(result))


def check(
    flags: NetworkFlags,
    how: MethodFlags,
    repeats: Annotated[int | None, Option(min=2, help=_REPEATS, show_default=False)] = None,
    over: Annotated[validation.Mode, Option(help="What varies between the reruns.")] = "edges",
    as_json: Json = False,
) -> None:
    """Is this real? Set the groups against random networks, and measure each node's stability."""
    with analysing(flags, how) as analysis:
        run, network, partition = analysis.run, analysis.network, analysis.partition
        test = checks.chance_test(run, analysis.prepared, partition, repeats or checks.REWIRINGS)
        steady = checks.node_stability(run, network, partition, over, repeats or checks.RERUNS)
    values = {
        "modularity": partition.modularity,
        "criterion": test.criterion.title,
        "observed": test.observed,
        "null": test.null,
        "z": test.z,
        "p_value": test.p_value,
        "null_model": test.null_model,
        "verdict": test.verdict,
    }
    unsure = [
        f"{network.names[n]} ({steady[n]:.2f})" for n in np.argsort(steady, kind="stable")[:8]
    ]
    stability = dict(zip(network.names, steady, strict=True))
    answer(
        as_json,
        values | {"stability": stability, "notes": analysis.notes},
        [test.verdict, f"Least stable: {', '.join(unsure)}"],
    )


def _write(analysis: Analysis, path: Path) -> None:
    network, result, suffix = analysis.network, analysis.answer, path.suffix.lower().lstrip(".")
    progress = analysis.run.progress
    if suffix in ("csv", "xlsx"):
        frames = results.tables(result, measures=quick_measures(network))
        analysis.run.notes += frames["nodes"].attrs["notes"]
        chosen = {"nodes": frames["nodes"]} if suffix == "csv" else frames
        write_atomically(path, table_blocks(chosen, suffix, progress))
    elif suffix in ("nwk", "newick"):
        write_atomically(path, results.newick(result).encode())
    elif suffix == "npy":
        stream = io.BytesIO()
        np.save(stream, results.linkage(result))
        write_atomically(path, stream.getvalue())
    else:
        styling = plain_look(network, result.partition)
        write_path(network, path, result.partition, analysis.positions()[0], styling, progress)


def _described(result: Result) -> Iterator[str]:
    partition = result.partition
    yield str(partition)
    names = Colouring.plain(partition.labels, names=partition.names).names
    named = list(zip(names[:_MOST_LISTED], partition.members, strict=False))
    for name, members in named + [("Background", partition.background)] * bool(
        partition.background
    ):
        yield f"{name} ({len(members):,}): {shortened(', '.join(members), 300)}"
    if partition.groups > _MOST_LISTED:
        yield f"…and {count(partition.groups - _MOST_LISTED, 'more group')}; --json lists them all."
