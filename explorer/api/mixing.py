"""Who is tied to whom."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ...algorithms.attributes import ATTRIBUTE
from ...algorithms.errors import InputError
from ...algorithms.mixing.mixing import Mixing
from ...algorithms.mixing.shuffles import Shuffles
from ...algorithms.mixing.table import mix_table
from ...algorithms.options import Option
from ...algorithms.partition import Partition
from ...algorithms.result import Result
from ...datasets.foreign import converted
from ..model import tables
from ..model.colours import Colouring
from ..model.settings import GROUPS
from ..pipeline.analysis import Analysis
from ..pipeline.mixing import SHUFFLES, distances, mix_groups, ranking, shuffles
from .arguments import Repeats, Weights, analyse

if TYPE_CHECKING:
    from pandas import DataFrame

_MATRIX = Option("matrix", "Matrix", "", "", matrix=True)


def mixing(
    network: object,
    by: str | Partition | Result = "degree",
    *,
    scalar: bool = False,
    weights: Weights = "use",
    min_weight: float | None = None,
    pair: str = "out-in",
    **steps: object,
) -> Mixing:
    """Measure whether like is tied to like: the mixing matrix and its assortativity r.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    by
        A node attribute, "degree", or groups that `detect` found.
    scalar
        Whether to read the attribute as numbers, and not as categories.
    weights
        "use" the weights, or "ignore" them.
    min_weight
        Drop the edges that are lighter than this.
    pair
        For degree in a directed network, which degree of the source meets which of the target:
        "out-in", "out-out", "in-in" or "in-out".
    **steps
        Any step of `prepare`.

    Returns
    -------
    Mixing
        With `r` (None if undefined), `error`, `types`, `matrix`, `counts`, `neighbour_means` and
        `notes`.

    Raises
    ------
    InputError
        If the attribute is unknown, or the groups are of other nodes.

    Examples
    --------
    >>> import coterie
    >>> round(coterie.mixing("polbooks", by="leaning").r, 3)
    0.723
    """
    analysis = analyse(network, steps, weights=weights, min_weight=min_weight, pair=pair)
    by = by.partition if isinstance(by, Result) else by
    if not isinstance(by, Partition):
        analysis = mixed_by(analysis, by, scalar)
        return replace(analysis.mixing, notes=analysis.notes)
    if by.network.names != analysis.network.names:
        raise InputError("The partition is of other nodes than this network's.")
    mixed = mix_groups(analysis.network, Colouring.plain(by.labels, names=by.names))
    return replace(mixed, notes=(*mixed.notes, *analysis.notes))


def mixing_by_distance(
    network: object,
    place: str | Sequence[str] = (),
    *,
    weights: Weights = "use",
    seed: int = 0,
    **steps: object,
) -> "DataFrame":
    """Measure mixing by place, or by any other vector: how far the ties reach, beside chance.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    place
        Numeric attributes. By default latitude and longitude, or x and y, or the stored positions.
    weights
        "use" the weights, or "ignore" them.
    seed
        Fixes the sample of pairs that stands for chance, beyond a thousand nodes.
    **steps
        Any step of `prepare`.

    Returns
    -------
    pandas.DataFrame
        A row for each range of distance: from, to, share (of the weight) and expected (by chance).
        Its `attrs` hold "mean", "expected_mean", "unit" and "notes".

    Raises
    ------
    InputError
        If the nodes have no places, or an attribute is unknown or not numeric.

    Examples
    --------
    >>> import coterie
    >>> found = coterie.mixing_by_distance("airports").attrs
    >>> found["unit"], found["mean"] < found["expected_mean"]
    ('km', True)
    """
    analysis = analyse(network, steps, place=place, weights=weights, seed=seed)
    found = distances(analysis.run, analysis.network)
    table = tables.data_frame(tables.distance_table(found))
    table.attrs.update(tables.distance_summary(found) | {"notes": analysis.notes})
    return table


def mixing_matrix(matrix: object) -> Mixing:
    """Measure the assortativity of a mixing matrix, without a network.

    Parameters
    ----------
    matrix
        Rows of counts or fractions, a DataFrame, text such as "4 1; 1 4", or one of Newman and
        Girvan's: "table-1" or "equation-3".

    Returns
    -------
    Mixing
        As `mixing` gives it.

    Examples
    --------
    >>> import coterie
    >>> round(coterie.mixing_matrix([[4, 1], [1, 4]]).r, 3)
    0.6
    """
    matrix = converted(matrix, labelled=True)
    if hasattr(matrix, "to_csv"):
        return mix_table(matrix.to_csv(sep="\t", index_label="type"))
    return mix_table(str(_MATRIX.parse(matrix)))


def shuffle_test(
    network: object,
    by: str = "degree",
    *,
    scalar: bool = False,
    weights: Weights = "use",
    pair: str = "out-in",
    repeats: Repeats = SHUFFLES,
    seed: int = 0,
    **steps: object,
) -> Shuffles | None:
    """Ask whether an assortativity could be chance.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    by
        A node attribute, whose values are dealt out at random; or "degree", for which the network
        is drawn anew as in `against_chance`.
    scalar
        Whether to read the attribute as numbers, and not as categories.
    weights
        "use" the weights, or "ignore" them.
    pair
        For degree in a directed network, which degree of the source meets which of the target:
        "out-in", "out-out", "in-in" or "in-out".
    repeats
        The number of shuffles.
    seed
        Fixes every random choice.
    **steps
        Any step of `prepare`.

    Returns
    -------
    Shuffles or None
        With `observed` (r), `null` (each shuffle's r), a two-sided `p_value` and `null_model`, a
        sentence on the shuffles. None if r is undefined.

    Examples
    --------
    >>> import coterie
    >>> coterie.shuffle_test("polbooks", "leaning", repeats=99).p_value
    0.01
    """
    analysis = mixed_by(analyse(network, steps, weights=weights, pair=pair, seed=seed), by, scalar)
    return shuffles(analysis.run, analysis.prepared, repeats)


def rank_attributes(
    network: object, *, weights: Weights = "use", **steps: object
) -> list[tuple[str, Mixing]]:
    """Find which attributes the ties follow most.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    weights
        "use" the weights, or "ignore" them.
    **steps
        Any step of `prepare`.

    Returns
    -------
    list
        Degree and each attribute, as its name and its mixing, from the strongest either way.

    Examples
    --------
    >>> import coterie
    >>> [name for name, _ in coterie.rank_attributes("polbooks")]
    ['leaning', 'degree']
    """
    return ranked_attributes(analyse(network, steps, weights=weights))


def ranked_attributes(analysis: Analysis) -> list[tuple[str, Mixing]]:
    found = ranking(analysis.run, analysis.network)
    return [(name.removeprefix(ATTRIBUTE), each) for name, each in found]


def mixed_by(analysis: Analysis, by: str, scalar: bool) -> Analysis:
    """An attribute called "groups" goes before the groups that a method would find."""
    is_attribute = by == GROUPS and by in analysis.network.attributes
    return analysis.but(mixing=ATTRIBUTE + by if is_attribute else str(by), scalar=bool(scalar))
