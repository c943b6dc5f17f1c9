"""Networks from whatever a caller holds."""

import os
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ...algorithms.arguments import argument_error, checked_keywords
from ...algorithms.doubts import Doubt
from ...algorithms.errors import InputError, look_up
from ...algorithms.network import Network
from ...algorithms.phrases import listed
from ...datasets.foreign import converted
from ...datasets.gallery import GALLERY
from ...datasets.objects import from_object
from ...datasets.readers import Reading, ReadOptions, file_bytes, join_nodes
from ...datasets.readers.headings import key
from ...datasets.readers.waves import read_waves
from ..pipeline.reading import Files, Named
from ..sessions.files import is_session, session_network


def load(network: object, *, nodes: object = None, **choices: Any) -> Network:
    """Read a network.

    Parameters
    ----------
    network
        A gallery name, the path of a file or a session, a graph of networkx, igraph or
        graph-tool, a table of pandas, polars or Arrow, a SciPy or NumPy matrix, or a `Network`.
        A list of paths is read as waves over time, and with waves=True so is a list of any of
        these, or a dict of them by time.
    nodes
        A node table to join by id: a path, or a table.
    **choices
        These overrule what is guessed, as the flags of the same names do. For any file: format,
        part, encoding, weight, distances, directed, merge, time, until, waves, day_first, missing,
        literal, spellings, categories and id. For a table also: delimiter, decimal, header, shape,
        source and target. With the shape "nominations": a list as target, and separator. With
        "co-occurrence": column, separator, counting and max_items. With "similarity": between,
        measure, neighbours and skip.

    Returns
    -------
    Network
        Its `notes` say what was guessed, merged or left out. Each of its `doubts` is also given
        as a warning, with the choices that would settle it.

    Raises
    ------
    InputError
        If the network cannot be read. The message names the place.

    Examples
    --------
    >>> import coterie
    >>> karate = coterie.load("karate")
    >>> karate.n_nodes, karate.n_edges
    (34, 78)
    """
    loaded = read(network, nodes, choices)
    warn_of(loaded.doubts, network.doubts if isinstance(network, Network) else ())
    return loaded


def warn_of(doubts: Sequence[Doubt], known: Sequence[Doubt] = ()) -> None:
    for doubt in doubts:
        if doubt not in known:
            lines = (f"  {each.label}: {_keywords(each.options)}" for each in doubt.corrections)
            warnings.warn("\n".join([doubt, *lines]), stacklevel=4)


def _keywords(options: Mapping[str, Any]) -> str:
    return f"load(..., {', '.join(f'{name}={value!r}' for name, value in options.items())})"


def read(network: object, nodes: object, choices: Mapping[str, Any]) -> Network:
    """As `load`, without warnings."""
    for name in choices:
        look_up({field.name: field for field in fields(ReadOptions)}, name, "reading option")
    options = ReadOptions(**checked_keywords(ReadOptions, choices))
    if isinstance(network, list | tuple | Mapping) and (options.waves or _are_paths(network)):
        return _read_waves(network, nodes, options)
    network, nodes = converted(network, options.shape in ("matrix", "two-mode")), converted(nodes)
    if isinstance(network, str) and (network in GALLERY or names_no_file(network)):
        network = look_up(GALLERY, network, "file or gallery network").load()
    table = None if nodes is None else _node_file(nodes)
    if isinstance(network, str | os.PathLike):
        files = Files((Path(network).name, file_bytes(network)), table, options)
        name, data = files.network
        if options.format is not None or not is_session(data):
            return files.joined(files.read().network)
        network = session_network(data, name)
    loaded = from_object(network, options)
    if isinstance(network, Network):
        loaded = _as_chosen(loaded, options)
    return loaded if table is None else join_nodes(loaded, table[1], table[0], options=options)


def _as_chosen(network: Network, options: ReadOptions) -> Network:
    """A network that has been read already can lose its weights and directions, but gain none."""
    weight = None if options.unweighted else options.weight
    asked = {
        "weight": weight is not None and weight != network.given_rows.weight_column,
        "distances": options.distances,
        "directed": options.directed and not network.directed,
    }
    network = network.unweighted if options.unweighted else network
    network = network.undirected if options.directed is False else network
    if ignored := [name for name, is_asked in asked.items() if is_asked]:
        sentence = f"Ignored the choice of {listed(ignored)}: this network has been read already."
        return network.with_notes(Doubt(sentence))
    return network


def _are_paths(items: Collection[object]) -> bool:
    is_list = len(items) > 1 and not isinstance(items, Mapping)
    return is_list and all(isinstance(x, str | os.PathLike) and Path(x).suffix for x in items)


def _read_waves(waves: Any, nodes: object, options: ReadOptions) -> Network:
    """From a list of paths, or from a list or a mapping by name of anything that `load` takes."""
    table = None if nodes is None else _node_file(converted(nodes))
    if _are_paths(waves):
        first, *later = ((Path(path).name, file_bytes(path)) for path in waves)
        files = Files(first, table, options, tuple(later))
        return files.joined(files.read().network)
    named = dict(waves if isinstance(waves, Mapping) else enumerate(waves, 1))
    given = list(named.values())

    def read_one(at: int, options: ReadOptions) -> Reading:
        try:
            return Reading(read(given[at], None, vars(options)), options)
        except InputError as error:
            raise InputError(f'In the wave "{list(named)[at]}": {error}') from None

    network = read_waves(list(map(str, named)), read_one, replace(options, waves=None)).network
    return network if table is None else join_nodes(network, table[1], table[0], options=options)


def names_no_file(text: str) -> bool:
    """Whether this is likelier a misspelt gallery name than a missing file."""
    return text.replace("-", "").isalnum() and len(text) < 100 and not Path(text).exists()


def _node_file(nodes: Any) -> Named:
    if isinstance(nodes, str | os.PathLike):
        return Path(nodes).name, file_bytes(nodes)
    if not hasattr(nodes, "to_csv"):
        raise argument_error("nodes", nodes, "a path or a table")
    if nodes.index.name is not None or nodes.index.dtype.kind not in "iu":
        return "the node table.csv", nodes.to_csv(index_label="id").encode()
    # Bare numbers may be the ids or merely count the rows, which joining can tell.
    has_ids = any(key(str(name)) in ("id", "nodeid", "node") for name in nodes.columns)
    return "the node table.csv", nodes.to_csv(index=not has_ids).encode()
