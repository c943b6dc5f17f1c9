"""The command that lists missing links."""

from typing import Annotated, Any

from typer import Option

from ...algorithms.phrases import brief
from ..model.tables import link_table
from ..pipeline import checks
from .analysing import analysing
from .flags import Assignments, Json, NetworkFlags, Seed, assigned
from .output import aligned, answer
from .rows import table_rows


def predict(
    flags: NetworkFlags,
    method: Annotated[str, Option(help="One of the predictors in `coterie list`.")] = "hrg",
    top: Annotated[int, Option(min=1, help="How many links to list.")] = 10,
    holdout: Annotated[
        bool, Option("--holdout", help="Also test every predictor on hidden edges.")
    ] = False,
    options: Assignments = None,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """List the likeliest missing links, and the least likely present ones."""
    with analysing(flags, seed=seed) as analysis:
        run, network = analysis.but(predictor=method).run, analysis.network
        scores = checks.link_scores(run, network, assigned(options))
        test = checks.holdout_test(run, network) if holdout else None
    values: dict[str, Any] = {"notes": analysis.notes}
    lines = []
    kinds = (
        ("links", "Likeliest missing", scores.missing),
        ("doubtful", "Least likely present", scores.doubtful),
    )
    for key, title, links in kinds:
        values[key] = table_rows(link_table(network, *links(top)))
        rows = (row.values() for row in values[key])
        lines += [title, *aligned([[f"  {a}", b, brief(score)] for a, b, score in rows])]
    if test is not None:
        means = dict(zip(test.predictors, test.mean, strict=True))
        values["holdout"] = {"known": test.fractions, "auc": means}
        head = ["AUC with edges known", *(f"{share:.0%}" for share in test.fractions)]
        lines += aligned(
            [head, *([name, *(f"{x:.3f}" for x in auc)] for name, auc in means.items())]
        )
    answer(as_json, values, lines)
