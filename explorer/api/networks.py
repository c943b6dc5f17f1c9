"""Networks themselves: generating, preparing, describing and saving."""

import os
from typing import Any

from ...algorithms.arrays import Floats
from ...algorithms.errors import InputError, look_up
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.result import Result
from ...datasets.generators.registry import GENERATORS
from ...datasets.writers import write_path
from ...datasets.writers.protection import protecting
from ..model.look import plain_look
from .arguments import analyse, checked_seed
from .loading import load


def prepare(network: object, *, seed: int = 0, **steps: Any) -> Network:
    """Filter or transform a network, as Prepare does in the app.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    seed
        Fixes the random choices of resample and rewire.
    **steps
        Applied in this order, however they are given: measure, neighbours and counting (for a
        network made from a table), resample (True draws new edges from a fitted hierarchy), rewire
        (a degree correlation), edges_where ("type=kin|work"), during ("2020-01-01..2021-01-01"),
        negative ("drop", "absolute"), direction ("merge", "mutual", "reverse"), project (a kind of
        node), where ("leaning=left|right", "age=20..30"), only and drop (names), transform
        ("invert", "log"), backbone (the level of the disparity filter), min_weight, weights
        ("ignore"), core (the k of a k-core) and largest (True keeps the largest component).

    Returns
    -------
    Network
        Its `notes` say what was left out.

    Raises
    ------
    InputError
        If a step, a value or a node is unknown, or no node is left.

    Examples
    --------
    >>> import coterie
    >>> coterie.prepare("karate", drop=["1", "34"], largest=True).n_nodes
    26
    """
    return analyse(network, steps, seed=seed).network


def generate(model: str, *, seed: int = 0, **options: object) -> Network:
    """Make a network.

    Parameters
    ----------
    model
        A generator's name from `coterie list`.
    seed
        Fixes every random choice.
    **options
        The generator's options, which `coterie list MODEL` describes.

    Returns
    -------
    Network
        Its planted groups, if any, are the attribute `group`.

    Raises
    ------
    InputError
        If the generator or an option is unknown, or no network can meet the options.

    Examples
    --------
    >>> import coterie
    >>> coterie.generate("planted", z_out=4, seed=1).n_nodes
    128
    """
    return look_up(GENERATORS, model, "generator").run(options, checked_seed(seed)).network


def rewire(network: object, r: float, *, seed: int = 0) -> Network:
    """Change who is tied to whom, and keep every node's degree.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    r
        The degree correlation to aim at, from -1 to 1.
    seed
        Fixes every random choice.

    Returns
    -------
    Network
        With that correlation, or as near to it as the degrees allow.

    Examples
    --------
    >>> import coterie
    >>> coterie.rewire("dolphins", 0.3).n_edges
    159
    """
    return analyse(network, {}, rewire=r, seed=seed).network


def info(network: object) -> dict[str, Any]:
    """Count a network's nodes, edges and components.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.

    Returns
    -------
    dict
        As `coterie info --json` gives it: nodes, edges, pairs (edges with directions merged),
        self_loops, directed, total_weight, components, names, attributes, edge_attributes, doubts
        and notes.

    Examples
    --------
    >>> import coterie
    >>> coterie.info("dolphins")["edges"]
    159
    """
    loaded = load(network)
    return {
        "nodes": loaded.n_nodes,
        "edges": loaded.n_edges,
        "pairs": loaded.unweighted.undirected.n_edges,
        "self_loops": loaded.self_loops,
        "directed": loaded.directed,
        "total_weight": float(loaded.weight.sum()),
        "components": loaded.unweighted.n_components,
        "names": list(loaded.names),
        "attributes": list(loaded.attributes),
        "edge_attributes": list(loaded.edge_attributes),
        "doubts": list(loaded.doubts),
        "notes": list(loaded.remarks),
    }


def save(
    network: object,
    path: str | os.PathLike[str],
    *,
    partition: Partition | Result | None = None,
    positions: Floats | None = None,
    force: bool = False,
) -> None:
    """Write a network to a file.

    Parameters
    ----------
    network
        A gallery name, a path, or anything else that `load` takes.
    path
        Its suffix names the format, such as .gexf for Gephi, .xgmml for Cytoscape, or .csv.
    partition
        Groups to write as an attribute of the nodes, which are then coloured by them.
    positions
        Coordinates of shape (n, 2), such as `layout` gives. Formats for drawing enlarge them.
    force
        Whether `path` may be the file that the network is read from.

    Raises
    ------
    InputError
        If the suffix is unknown, the groups or positions are of other nodes, or the file is the
        input or read-only.

    Examples
    --------
    >>> import coterie
    >>> coterie.save("karate", "club.gexf", partition=coterie.detect("karate"))
    >>> coterie.load("club.gexf").n_edges
    78
    """
    loaded = load(network)
    partition = partition.partition if isinstance(partition, Result) else partition
    if partition is not None and partition.network.names != loaded.names:
        raise InputError("The partition is of other nodes; save partition.network instead.")
    if positions is not None and positions.shape != (loaded.n_nodes, 2):
        raise InputError(f"Positions must have the shape ({loaded.n_nodes}, 2).")
    with protecting([network], force):
        styling = None if partition is None else plain_look(loaded, partition)
        write_path(loaded, path, partition, positions, styling)
