"""One or two tight communities among nodes that belong to none."""

import numpy as np

from ...algorithms.arrays import Ints
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.options import Option
from ...algorithms.phrases import count
from ...algorithms.progress import Progress
from .assembly import MAX_NODES, group_column, nodes_option, numbered, require_room, stream
from .blocks import block_edges
from .generator import Aim, Generated, Generator

_HUBS = 10


def background(
    *,
    seed: int,
    progress: Progress,
    nodes: int,
    size: int,
    p_in: float,
    p_out: float,
    communities: int,
    size2: int,
    p_in2: float,
    hubs: bool,
) -> Generated:
    """Join pairs within a community with its own chance, and all other pairs with `p_out`.

    The communities are the first nodes. Cost: O(nodes + edges).
    """
    sizes, chances = [size, size2][:communities], [p_in, p_in2][:communities]
    if sum(sizes) > nodes:
        raise InputError(
            f"The communities need {sum(sizes):,} nodes and the network has {nodes:,}. "
            "Add nodes or make the communities smaller."
        )
    require_room(nodes, (p_out * nodes**2 + float(np.dot(chances, np.square(sizes)))) / 2)
    labels = np.repeat([*range(communities), -1], [*sizes, nodes - sum(sizes)])
    loose = block_edges(nodes, nodes, p_out, stream(seed, 0))
    edges = [loose[:, (labels[loose[0]] != labels[loose[1]]) | (labels[loose[0]] < 0)]]
    notes = []
    for community, (members, chance) in enumerate(zip(sizes, chances, strict=True)):
        progress.check()
        inner = block_edges(members, members, chance, stream(seed, 1, community))
        if hubs:
            inner, short = _with_hubs(inner, members, stream(seed, 2, community))
            if short:
                notes.append(
                    f"The hubs of community {community + 1} are {count(short, 'edge')} short of "
                    "double their degree: the community is too small or too dense."
                )
        edges.append(inner + sum(sizes[:community]))
    names = [*"12"[:communities], "background"]
    network = numbered(nodes, edges, {"group": group_column(labels, names)})
    return Generated(network.with_notes(*notes), _densities(network, edges, sizes, chances, p_out))


def _with_hubs(edges: Ints, size: int, rng: np.random.Generator) -> tuple[Ints, int]:
    """Double the inner degree of the best-connected members, at the cost of other inner edges.

    Also returns the number of edges that could not be moved to them.
    """
    degree = np.bincount(edges.ravel(), minlength=size)
    hubs = np.argsort(-degree, kind="stable")[:_HUBS]
    ordinary = ~np.isin(np.arange(size), hubs)
    gained = []
    for hub in hubs:
        unjoined = ordinary.copy()
        unjoined[edges[:, (edges == hub).any(axis=0)]] = False
        queue = rng.permutation(size)
        partners = queue[unjoined[queue]][: degree[hub]]
        gained.append(np.stack([np.full(len(partners), hub), partners]))
    # Drawn for nodes rather than edges, so that an edge's turn to go does not depend on the rest.
    turn = rng.random(size)[edges].sum(axis=0) % 1
    spare = np.flatnonzero(ordinary[edges].all(axis=0))
    added = rng.permutation(np.concatenate(gained, axis=1), axis=1)[:, : len(spare)]
    lost = spare[np.argsort(turn[spare])[: added.shape[1]]]
    moved = np.concatenate([np.delete(edges, lost, axis=1), added], axis=1)
    return moved, int(degree[hubs].sum()) - len(lost)


def _densities(
    network: Network, edges: list[Ints], sizes: list[int], chances: list[float], p_out: float
) -> tuple[Aim, ...]:
    everywhere, *inner = (n * (n - 1) // 2 for n in (network.n_nodes, *sizes))
    pairs = [everywhere - sum(inner), *inner]
    outside, *inside = (
        Aim(name, target, block.shape[1] / room if room else None)
        for name, target, block, room in zip(
            ("p_out", "p_in", "p_in2"), (p_out, *chances), edges, pairs, strict=False
        )
    )
    return (*inside, outside)


def _size(name: str, title: str, when: tuple[str, tuple[int]] | None = None) -> Option:
    about = "How many nodes the community has."
    return Option(name, title, about, 40, 2, MAX_NODES, slider=(10, 120), when=when, morphs=True)


def _chance(
    name: str, title: str, default: float, when: tuple[str, tuple[int]] | None = None
) -> Option:
    about = "The chance that two members of the community are joined."
    return Option(name, title, about, default, 0, 1, step=0.01, when=when, morphs=True)


_IF_TWO = ("communities", (2,))

BACKGROUND = Generator(
    name="background",
    title="Communities in a background",
    summary="One or two tight communities among loosely joined nodes that belong to none.",
    citation="Zhao, Levina and Zhu, PNAS 108, 7321 (2011)",
    function=background,
    options=(
        _chance("p_in", "Density inside (p_in)", 0.4),
        Option(
            "p_out",
            "Density elsewhere (p_out)",
            "The chance that any other pair of nodes is joined.",
            0.05,
            low=0,
            high=1,
            step=0.005,
            slider=(0, 0.15),
            morphs=True,
        ),
        _size("size", "Community size"),
        nodes_option(160, slider=(100, 1000)),
        Option("communities", "Communities", "One community or two.", 1, 1, 2, morphs=True),
        _size("size2", "Second community's size", _IF_TWO),
        _chance("p_in2", "Density inside the second", 0.32, _IF_TWO),
        Option(
            "hubs",
            "Hubs",
            "Move edges within each community so that its ten best-connected members have twice "
            "as many there.",
            False,
            morphs=True,
        ),
    ),
    opens_with={"method": "extraction"},
)
