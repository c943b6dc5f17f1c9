"""The extraction criteria, and the tabu search that maximises them."""

from dataclasses import dataclass

import numpy as np

from ..arrays import TIE, Array, Bools, Floats, Ints
from ..kernels import kernel
from ..network import Network
from ..progress import SILENT, Progress, in_parallel

_OUT, _IN, _TABU = 0, 1, 2
_TINY = 48
"""A network of a half or a third this many nodes gets two or three times the restarts."""
_LOOKS_PER_CALL = 20_000_000
"""Roughly how many nodes one call of the kernel may examine before it must return."""


def extraction_score(network: Network, inside: Bools, adjusted: bool = True) -> float:
    """W(S) = O/|S|² - B/(|S| |S'|), or if adjusted W̃(S) = |S| |S'| W(S).

    S is the set marked in `inside` and S' the other nodes; neither may be empty. O is twice the
    weight within S, and B the weight between S and S'. Cost: O(nodes + edges).

    Reference: Zhao, Levina and Zhu, "Community extraction for social networks" (2011), eq. 1, 2.
    """
    size = int(inside.sum())
    rest = network.n_nodes - size
    first, second = inside[network.source], inside[network.target]
    within = 2 * float(network.weight[first & second].sum())
    score = within / size * rest - float(network.weight[first != second].sum())
    return score if adjusted else score / (size * rest)


@dataclass(frozen=True)
class TabuSearch:
    """The search for the set of nodes with the highest score, in an undirected network.

    Each restart takes a random start and a random order of the nodes. It switches the first node
    whose switch would beat the restart's record, or else the best one, and a switched node must
    then rest for some turns. Choosing a switch costs O(nodes) and making it O(degree); a restart
    makes O(nodes) switches.
    """

    adjusted: bool = True
    restarts: int = 30

    def best(
        self, network: Network, seed: int, progress: Progress = SILENT, threads: bool = True
    ) -> tuple[float, Bools]:
        """The highest score found and its set. The network must have an edge."""
        indptr, indices, edges = network.neighbours
        weights = network.weight[edges] / network.weight.max()
        restarts = self.restarts * max(_TINY // network.n_nodes, 1)
        seeds = np.random.default_rng(seed).integers(2**32, size=restarts)
        batch = max(_LOOKS_PER_CALL // network.n_nodes**2, 1)

        def search(first: int) -> tuple[float, Bools]:
            progress.check()
            inside = _restarts(
                indptr, indices, weights, self.adjusted, seeds[first : first + batch]
            )
            return extraction_score(network, inside, self.adjusted), inside

        batches = range(0, restarts, batch)
        spread = threads and len(batches) > 1
        found = in_parallel(search, batches, progress) if spread else map(search, batches)
        return max(found, key=lambda pair: pair[0])


@kernel
def _restarts(indptr: Ints, indices: Ints, weights: Floats, adjusted: bool, seeds: Ints) -> Bools:
    best, record = np.zeros(len(indptr) - 1, dtype=np.bool_), -np.inf
    for seed in seeds:
        np.random.seed(seed)
        start = _start(indptr, indices, 0.4 if adjusted else 0.1)
        score, inside = _search(indptr, indices, weights, adjusted, start)
        if score > record:
            best, record = inside, score
    return best


@kernel
def _start(indptr: Ints, indices: Ints, scatter: float) -> Bools:
    """With chance `scatter` random nodes, which find broad communities; else a neighbourhood."""
    n_nodes = len(indptr) - 1
    inside = np.zeros(n_nodes, dtype=np.bool_)
    centre = np.random.randint(0, n_nodes)
    while indptr[centre] == indptr[centre + 1]:
        centre = (centre + 1) % n_nodes
    if np.random.random() < scatter:
        share = 0.1 + 0.5 * np.random.random()
        for node in range(n_nodes):
            inside[node] = np.random.random() < share
    else:
        share = 1.5 * np.random.random() ** 2
        for entry in range(indptr[centre], indptr[centre + 1]):
            inside[indices[entry]] = np.random.random() < share
    inside[centre] = True
    inside[(centre + np.random.randint(1, n_nodes)) % n_nodes] = False
    return inside


@kernel
def _search(
    indptr: Ints, indices: Ints, weights: Floats, adjusted: bool, start: Bools
) -> tuple[float, Bools]:
    """One restart. Its arrays follow the random order: `place` gives a node's index in them."""
    n_nodes = len(start)
    order, place = _shuffled(n_nodes)
    state = np.zeros(n_nodes, dtype=np.uint8)
    strength, inward = np.zeros(n_nodes), np.zeros(n_nodes)
    # Counts are floats, since numba would compile `_set_terms` anew for each literal integer.
    size, within, volume = 0.0, 0.0, 0.0
    for node in range(n_nodes):
        for entry in range(indptr[node], indptr[node + 1]):
            strength[place[node]] += weights[entry]
            inward[place[node]] += weights[entry] * start[indices[entry]]
        if start[node]:
            state[place[node]] = _IN
            size += 1
            within += inward[place[node]]
            volume += strength[place[node]]

    longest, tenure, rested = min(n_nodes // 3, 20) + 1, 0, 0
    patience = 30 + min(n_nodes // 2, 500)
    switched = np.empty(4 * n_nodes + 10 * patience, dtype=np.int64)
    terms = np.zeros((4, 3))
    _set_terms(terms[_OUT], n_nodes, size, 0.0, within, volume, adjusted)
    record, kept = terms[_OUT, 0], 0
    for turn in range(len(switched)):
        # A constant tenure would let the search fall into a cycle.
        if turn % (2 * longest) == 0:
            tenure = np.random.randint(1, longest + 1)
        while rested < turn - tenure:
            state[switched[rested]] -= _TABU
            rested += 1
        _set_terms(terms[_OUT], n_nodes, size, 1.0, within, volume, adjusted)
        _set_terms(terms[_IN], n_nodes, size, -1.0, within, volume, adjusted)
        terms[_OUT + _TABU, 0] = terms[_IN + _TABU, 0] = -np.inf
        bar = record + TIE * max(abs(record), 1e-3)
        chosen, score = _choose(terms, state, inward, strength, bar)
        if chosen < 0 or turn - kept > patience:
            break
        sign = 1 if state[chosen] == _OUT else -1
        state[chosen] += sign + _TABU
        size += sign
        within += 2 * sign * inward[chosen]
        volume += sign * strength[chosen]
        for entry in range(indptr[order[chosen]], indptr[order[chosen] + 1]):
            inward[place[indices[entry]]] += sign * weights[entry]
        switched[turn] = chosen
        if score > bar:
            record, kept = score, turn + 1

    for turn in range(kept):
        start[order[switched[turn]]] ^= True
    return record, start


@kernel
def _shuffled(n_nodes: int) -> tuple[Ints, Ints]:
    """A random permutation and its inverse."""
    order, place = np.zeros(n_nodes, dtype=np.int64), np.empty(n_nodes, dtype=np.int64)
    for node in range(n_nodes):
        other = int(np.random.random() * (node + 1))
        order[node] = order[other]
        order[other] = node
    for index in range(n_nodes):
        place[order[index]] = index
    return order, place


@kernel
def _set_terms(
    terms: Floats,
    n_nodes: int,
    size: float,
    sign: float,
    within: float,
    volume: float,
    adjusted: bool,
) -> None:
    """The score after a switch, as terms[0] + terms[1] * inward + terms[2] * strength.

    It is linear because W̃ = n O/|S| - (O + B), and O + B is the strength of S, its volume.
    """
    after = size + sign
    if not 0 < after < n_nodes:
        terms[0] = -np.inf
        return
    scale = 1.0 if adjusted else 1 / (after * (n_nodes - after))
    terms[0] = scale * (n_nodes * within / after - volume)
    terms[1] = scale * sign * 2 * n_nodes / after
    terms[2] = -scale * sign


@kernel
def _choose(
    terms: Floats, state: Array, inward: Floats, strength: Floats, bar: float
) -> tuple[int, float]:
    """The first switch that clears the bar, else the best; -1 if none is allowed."""
    chosen, top = -1, -np.inf
    for index in range(len(state)):
        row = state[index]
        score = terms[row, 0] + terms[row, 1] * inward[index] + terms[row, 2] * strength[index]
        if score > top:
            chosen, top = index, score
            if score > bar:
                break
    return chosen, top
