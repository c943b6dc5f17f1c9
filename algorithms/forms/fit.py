"""The best structure of each form, and the rule that keeps a form from winning in disguise.

A hierarchy without branches is a chain, and so is a ring of two clusters. Every structure that a
search finds is credited to the simplest form that it belongs to, and never scores more under any
other. In return, a form is offered the best structures of the forms that it includes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from ..caching import cached_property
from .forms import FORMS
from .structure import Structure, breadth_first
from .table import Table


@dataclass(frozen=True, eq=False)
class Fit:
    form: str
    simplest: str
    """The simplest form that the structure belongs to, and as which it is numbered and drawn."""
    history: tuple[Structure, ...]
    """The growth from one cluster, a split at each step, up to the structure itself."""
    evidence: float
    """log P(D | S)."""
    lengths: Floats
    """The length of each link; 1 in a relation."""
    directed: bool = False
    self_links: bool = False
    """Of a relation: whether ties are also expected inside clusters."""

    @property
    def structure(self) -> Structure:
        return self.history[-1]

    @cached_property
    def score(self) -> float:
        """log P(D | S) + log P(S | F): the log posterior, up to a constant that all forms share."""
        size = len(self.structure.cluster), FORMS[self.simplest].n_clusters(self.structure)
        priors = (
            FORMS[form].log_prior(*size, self.directed) for form in (self.form, self.simplest)
        )
        return self.evidence + min(priors)

    def simplified(self) -> "Fit":
        """The same fit, with its structure recognised as that of the simplest possible form."""
        structure = self.structure
        if structure.size == 1:
            return replace(self, simplest="partition")
        if self.form == "cylinder" and structure.shape[1] <= 2:
            return replace(replace(self, form="grid", simplest="grid").simplified(), form=self.form)
        if (self.form == "order" and structure.size > 2) or not _is_path_or_cycle(
            structure, self.directed
        ):
            return self
        closed = len(structure.links) == structure.size
        history = (*self.history[:-1], _numbered_along(structure, closed, self.directed))
        return replace(self, simplest="ring" if closed else "chain", history=history)


@dataclass(frozen=True, eq=False)
class Discovery:
    table: Table
    columns_seen: int
    """How many of the table's columns were used, from the left."""
    fits: Mapping[str, Fit]
    """The forms whose search has finished, simplest first."""
    pending: tuple[str, ...] = ()

    @property
    def scores(self) -> dict[str, float]:
        return {form: fit.score for form, fit in self.fits.items()}

    @property
    def ranking(self) -> list[str]:
        """The forms from best to worst. Of two that tie, one that is not in disguise is first."""
        fits = sorted(self.fits.values(), key=lambda fit: (-fit.score, fit.form != fit.simplest))
        return [fit.form for fit in fits]

    @property
    def form(self) -> str:
        return self.ranking[0]

    @property
    def clusters(self) -> list[list[str]]:
        """The winner's clusters: in order along a chain, order or ring, row by row in a grid."""
        members = self.fits[self.form].structure.members
        return [[self.table.names[entity] for entity in each] for each in members if len(each)]

    def __repr__(self) -> str:
        return f"<Discovery {self.table.title!r}: {self.form if self.fits else 'pending'}>"


def best_fit(form: str, searched_as: str, found: Sequence[Fit]) -> Fit:
    """The form's best among its own search's finds and all others that belong to it."""
    included = (searched_as, *FORMS[form].includes)
    fits = [replace(f, form=form) for f in found if f.form == searched_as or f.simplest in included]
    return max(fits, key=lambda fit: fit.score)


def _is_path_or_cycle(structure: Structure, directed: bool) -> bool:
    """Whether it is one path or one cycle of clusters, with any directions all the same way."""
    if not len(structure.links) or structure.degree.max() > 2 or not structure.occupied.all():
        return False
    return not directed or all(np.bincount(ends).max() == 1 for ends in structure.links.T)


def _numbered_along(structure: Structure, closed: bool, directed: bool) -> Structure:
    links = structure.links[:-1] if closed else structure.links
    arrivals = np.bincount(links[:, 1] if directed else links.ravel(), minlength=structure.size)
    place: Ints = np.argsort(breadth_first(links, structure.size, int(arrivals.argmin()))[0])
    return Structure(place[structure.cluster], place[structure.links], (1, structure.size))
