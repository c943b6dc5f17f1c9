"""Tables drawn from a structure of known form. Entities in one cluster share a letter."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.errors import look_up
from ...algorithms.forms import FORMS, Structure, Table
from ...algorithms.forms.lattices import Lattice

_SHAPES = {
    "partition": (1, 4),
    "chain": (1, 8),
    "order": (1, 6),
    "ring": (1, 8),
    "hierarchy": (1, 7),
    "tree": (1, 14),
    "grid": (4, 4),
    "cylinder": (3, 6),
}
_PARENTS = {"hierarchy": (0, 0, 0, 1, 2, 3), "tree": (0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5)}
"""Of nodes 1, 2 and so on. No two ends of the hierarchy share a parent, as a relation could not
tell them apart."""
_ENTITY_LENGTH, _LINK_LENGTH, _SIGMA = 0.3, 1.0, 5.0
_JOINED_RATE, _OTHER_RATE = 4.0, 0.05


def planted_structure(form: str, n_entities: int = 16) -> Structure:
    """A structure of the form with the entities dealt evenly, and more if a cluster needs one."""
    shape, grammar = look_up(_SHAPES, form, "form"), FORMS[form].grammar
    below = np.arange(1, shape[1])
    if isinstance(grammar, Lattice):
        links = grammar.links(shape)
    else:
        links = np.column_stack([_PARENTS[form], below])
    homes = np.flatnonzero(grammar.assignable(Structure(below[:0], links, shape)))
    return Structure(np.sort(np.resize(homes, max(n_entities, len(homes)))), links, shape)


def planted_features(form: str, seed: int = 0, n_entities: int = 16, features: int = 2000) -> Table:
    """Features that vary smoothly over the structure: draws from its Gaussian field."""
    structure, random = planted_structure(form, n_entities), np.random.default_rng(seed % 2**64)
    n, size = len(structure.cluster), structure.size
    weights = np.zeros((size + n, size + n))
    weights[tuple(structure.links.T)] = 1 / _LINK_LENGTH
    weights[structure.cluster, size + np.arange(n)] = 1 / _ENTITY_LENGTH
    weights = weights + weights.T
    ground = (np.arange(size + n) >= size) / _SIGMA**2
    covariance = np.linalg.inv(np.diag(weights.sum(axis=1) + ground) - weights)[size:, size:]
    values = np.linalg.cholesky(covariance) @ random.standard_normal((n, features))
    return _shuffled(structure, values, [f"f{each + 1}" for each in range(features)], random)


def planted_relation(form: str, seed: int = 0, n_entities: int = 16) -> Table:
    """Poisson counts, frequent along the structure's arrows and rare elsewhere."""
    structure, random = planted_structure(form, n_entities), np.random.default_rng(seed % 2**64)
    joined = np.eye(structure.size, dtype=bool) & (form == "partition")
    joined[np.triu_indices(structure.size, 1) if form == "order" else tuple(structure.links.T)] = (
        True
    )
    rates = np.where(joined, _JOINED_RATE, _OTHER_RATE)[
        np.ix_(structure.cluster, structure.cluster)
    ]
    np.fill_diagonal(rates, 0)
    return _shuffled(structure, random.poisson(rates).astype(np.float64), (), random)


def _shuffled(
    structure: Structure, values: Floats, features: Sequence[str], random: np.random.Generator
) -> Table:
    """Letters are dealt at random, so that neither names nor row order give the form away."""
    letters = random.permutation(structure.occupied.sum())[np.cumsum(structure.occupied) - 1]
    numbers = np.concatenate([np.arange(len(each)) + 1 for each in structure.members])
    labels = [
        f"{ascii_uppercase[a]}{b}" for a, b in zip(letters[structure.cluster], numbers, strict=True)
    ]
    order = np.argsort(labels)
    names = tuple(labels[entity] for entity in order)
    if features:
        return Table(names, tuple(features), values[order], "features")
    return Table(names, names, values[np.ix_(order, order)], "relation")
