"""The eight structural forms, simplest first, and the prior over each one's structures.

Reference: Kemp and Tenenbaum, "The discovery of structural form", PNAS 105, 10687 (2008), fig. 2.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from math import exp, factorial, log, prod

from .grammar import Grammar
from .lattices import Lattice
from .structure import Structure
from .trees import Branching, Forking

CLUSTER_COST = 3.0
"""Each cluster takes this much from the log prior."""


@dataclass(frozen=True)
class Form:
    name: str
    summary: str
    grammar: Grammar
    arrangements: Callable[[int, bool], int]
    """The ways to link k given clusters, with or without direction. For a grid or a cylinder,
    the ways to arrange its columns."""
    includes: tuple[str, ...] = ()
    """The simpler forms whose every structure is also one of this form."""

    @property
    def title(self) -> str:
        return self.name.capitalize()

    @property
    def stacked(self) -> bool:
        """Whether it has rows as well as columns."""
        return isinstance(self.grammar, Lattice) and self.grammar.stacked

    def n_clusters(self, structure: Structure) -> int:
        """What the prior charges for: every cell of a grid, but not the forks of a tree."""
        return int(self.grammar.assignable(structure).sum())

    def counts(self, n_entities: int, directed: bool = False) -> dict[int, int]:
        """How many structures hold n entities, by their number of clusters."""
        totals: dict[int, int] = {}
        for clusters, number in self._counts_by_shape(n_entities, directed):
            totals[clusters] = totals.get(clusters, 0) + number
        return totals

    def log_prior(self, n_entities: int, n_clusters: int, directed: bool = False) -> float:
        """log P(S | F) = -3k - log Z, where Z sums exp(-3k) over all the form's structures."""
        return -CLUSTER_COST * n_clusters - _log_normaliser(self, n_entities, directed)

    def _counts_by_shape(self, n_entities: int, directed: bool) -> Iterator[tuple[int, int]]:
        groupings = dict(enumerate(_stirling(n_entities), start=1))
        across = {k: ways * self.arrangements(k, directed) for k, ways in groupings.items()}
        if not self.stacked:
            yield from across.items()
            return
        # A grid is the same grid with its rows and columns exchanged; a cylinder is not.
        transposable = self.arrangements is _chains
        for rows, ways in groupings.items():
            down = ways * _chains(rows, directed)
            for columns in range(rows if transposable else 1, n_entities + 1):
                square = transposable and rows == columns
                yield rows * columns, down * (down + 1) // 2 if square else down * across[columns]


def _chains(k: int, directed: bool) -> int:
    return factorial(k) if directed or k == 1 else factorial(k) // 2


def _rings(k: int, directed: bool) -> int:
    return _chains(k, directed) // (k if k > 2 else 1)


def _hierarchies(k: int, directed: bool) -> int:
    return int(k ** max(k - 1 if directed else k - 2, 0))


def _trees(k: int, directed: bool) -> int:
    return prod(range(2 * k - 5, 0, -2))


FORMS: Mapping[str, Form] = {
    form.name: form
    for form in (
        Form("partition", "Separate clusters.", Lattice("unlinked"), lambda k, _: 1),
        Form("chain", "Clusters along a line.", Lattice("open"), _chains),
        Form(
            "order",
            "A ranking: each cluster is linked to all below it.",
            Lattice("open"),
            lambda k, _: factorial(k),
        ),
        Form("ring", "Clusters round a circle.", Lattice("closed"), _rings),
        Form(
            "hierarchy",
            "Branches, with entities at every level.",
            Branching(),
            _hierarchies,
            includes=("chain",),
        ),
        Form("tree", "Branches, with entities only at the tips.", Forking(), _trees),
        Form(
            "grid",
            "Two dimensions: a chain of chains.",
            Lattice("open", stacked=True),
            _chains,
            includes=("chain",),
        ),
        Form(
            "cylinder",
            "Two dimensions: a chain of rings.",
            Lattice("closed", stacked=True),
            _rings,
            includes=("chain", "ring"),
        ),
    )
}


def _stirling(n: int) -> list[int]:
    """The ways to divide n entities into 1, 2, ..., n groups."""
    from scipy.special import stirling2

    return [int(ways) for ways in stirling2(n, range(1, n + 1), exact=True)]


@cache
def _log_normaliser(form: Form, n_entities: int, directed: bool) -> float:
    counts = form.counts(n_entities, directed)
    terms = [log(number) - CLUSTER_COST * k for k, number in counts.items()]
    largest = max(terms)
    return largest + log(sum(exp(term - largest) for term in terms))
