"""Settings as a Python script that uses only the public interface."""

from collections.abc import Mapping, Sequence
from pprint import pformat
from textwrap import indent
from typing import Any

from ...algorithms.network import Network
from ..model.settings import DEFAULT, PART_OF, Settings
from .files import SUFFIX, file_stem
from .json_text import Listed
from .records import rows_record
from .schema import described

_MOST_VALUES = 4000
"""A network of more values than this is read from a session file, not spelt out."""
_WIDTH = 80
_REPORT = """\
print(figure.partition)
for members in figure.partition.members:
    print(members)
"""
_KEYED = ("generator_options", "method_options", "renamed", "recoloured")


def python_script(settings: Settings) -> str:
    """A script that saves the figure and prints the groups. Users' text goes in only by `repr`."""
    source, stem = settings.source, file_stem(settings)
    chosen: dict[str, Any] = {
        name: dict(value) if name in _KEYED else value
        for name in PART_OF
        if name not in ("network", "data")
        and ((value := settings.get(name)) != DEFAULT.get(name) or name == "method")
    }
    loading, network = "", [] if source.generator else [repr(source.network)]
    if source.data is not None:
        loading, network = f"network = {_loading(source.data, settings)}\n", ["network"]
    drawing = _call("coterie.figure", network, {"path": f"{stem}.svg", **chosen})
    return f"import coterie\n\n{loading}figure = {drawing}\n{_REPORT}"


def needs_session(settings: Settings) -> bool:
    """Whether the script reads a user's network from its session file.

    It does if the network is large, or if a setting needs more of its origin than the edges' rows.
    """
    network, steps = settings.source.data, settings.preparation
    if network is None:
        return False
    rows = network.given_rows
    size = (3 + len(rows.columns)) * len(rows) + (3 + len(network.attributes)) * network.n_nodes
    named = (steps.project and rows.ends) or (steps.edges_where and rows.weight_column != "weight")
    timed = steps.during or settings.time.span or settings.time.periods or rows.spells
    return bool(size > _MOST_VALUES or network.recipe or timed or named)


def _loading(network: Network, settings: Settings) -> str:
    if needs_session(settings):
        return f"coterie.load({file_stem(settings) + SUFFIX!r})"
    held, rows = described(network), network.given_rows
    if rows.columns or settings.preparation.edges_where:
        held |= rows_record(rows)
        held |= {"edge_attributes": held["columns"], "merge": rows.merge != "sum" and rows.merge}
    held["positions"] = held["x"] and list(zip(held["x"][:], held["y"][:], strict=True))
    held["title"] = network.title
    optional = (
        "weight",
        "directed",
        "attributes",
        "positions",
        "title",
        "edge_attributes",
        "merge",
    )
    wanted = ["names", "source", "target", *filter(held.get, optional)]
    building = _call("coterie.Network.from_edges", [], {name: held[name] for name in wanted})
    return building + (".unweighted" if network.weights_ignored else "")


def _call(function: str, first: Sequence[str], keywords: Mapping[str, object]) -> str:
    arguments = [*first, *(_keyword(name, value) for name, value in keywords.items())]
    return function + "(\n" + "".join(indent(f"{each},\n", "    ") for each in arguments) + ")"


def _keyword(name: str, value: object) -> str:
    margin = " " * (len(name) + 1)
    text = pformat(_plain(value), width=_WIDTH - 4 - len(margin), compact=True, sort_dicts=False)
    return f"{name}={indent(text, margin).lstrip()}"


def _plain(value: Any) -> object:
    """The value without NumPy's numbers, whose `repr` names NumPy."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, Listed | list | tuple):
        return [_plain(each) for each in value[:]]
    return value.item() if hasattr(value, "item") else value
