"""Other libraries' graphs as networkx graphs, and their tables as pandas frames.

None of those libraries is imported: an object cannot come from one that is not loaded already.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .readers.headings import named_ends
from .readers.limits import check_edges

_Columns = Mapping[str, Sequence[object]]
_NAMES = ("name", "_nx_name")
"""The node attributes that name the nodes, as igraph has it."""
_WIDEST_EDGE_LIST = 3


def converted(obj: Any, labelled: bool = False) -> Any:
    """An igraph or graph-tool graph, or a polars or Arrow table, in those forms; else the object.

    These tables have no row labels. If `labelled`, a first column of texts gives them.
    """
    if is_instance(obj, "igraph", "Graph"):
        return _from_igraph(obj)
    if is_instance(obj, "graph_tool", "Graph"):
        return _from_graph_tool(obj)
    if is_instance(obj, "polars", "LazyFrame"):
        obj = obj.collect()
    if is_instance(obj, "polars", "DataFrame"):
        return _frame(obj.columns, [column.to_list() for column in obj.get_columns()], labelled)
    if hasattr(type(obj), "column_names") and hasattr(type(obj), "__arrow_c_stream__"):
        return _frame(obj.column_names, [column.to_pylist() for column in obj.columns], labelled)
    return obj


def is_instance(obj: object, module: str, name: str) -> bool:
    return isinstance(obj, getattr(sys.modules.get(module), name, ()))


def _from_igraph(graph: Any) -> Any:
    check_edges(graph.ecount(), "The graph")
    of_nodes = {name: graph.vs[name] for name in graph.vertex_attributes()}
    of_edges = {name: graph.es[name] for name in graph.edge_attributes()}
    title = graph["name"] if "name" in graph.attributes() else ""
    ids, ends = range(graph.vcount()), graph.get_edgelist()
    return _graph(ids, ends, of_nodes, of_edges, graph.is_directed(), title)


def _from_graph_tool(graph: Any) -> Any:
    """A filtered view has only the nodes and edges that it shows, under their own numbers."""
    check_edges(graph.num_edges(), "The graph")
    nodes, edges = list(graph.vertices()), list(graph.edges())
    of_nodes = {name: _values(values, nodes) for name, values in graph.vertex_properties.items()}
    of_edges = {name: _values(values, edges) for name, values in graph.edge_properties.items()}
    ends = [(int(edge.source()), int(edge.target())) for edge in edges]
    title = graph.graph_properties.get("name", "")
    return _graph(list(map(int, nodes)), ends, of_nodes, of_edges, graph.is_directed(), title)


def _values(values: Any, keys: Iterable[object]) -> list[object]:
    is_vector = values.value_type().startswith("vector")
    return [tuple(values[key]) if is_vector else values[key] for key in keys]


def _graph(
    ids: Sequence[int],
    ends: Sequence[tuple[int, int]],
    of_nodes: _Columns,
    of_edges: _Columns,
    directed: bool,
    title: object,
) -> Any:
    """Nodes keep their numbers unless each has a name of its own."""
    import networkx as nx

    columns = dict(of_nodes)
    naming = next((key for key in _NAMES if key in columns and _distinct(columns[key])), None)
    names = dict(zip(ids, ids if naming is None else map(str, columns.pop(naming)), strict=True))
    if "pos" not in columns and all(_numeric(columns.get(axis, [None])) for axis in "xy"):
        columns["pos"] = list(zip(columns.pop("x"), columns.pop("y"), strict=True))
    graph = (nx.MultiDiGraph if directed else nx.MultiGraph)(name=str(title or ""))
    graph.add_nodes_from((name, _row(columns, at)) for at, name in enumerate(names.values()))
    graph.add_edges_from((names[a], names[b], _row(of_edges, at)) for at, (a, b) in enumerate(ends))
    return graph


def _row(columns: _Columns, at: int) -> dict[str, object]:
    return {name: column[at] for name, column in columns.items() if column[at] is not None}


def _distinct(names: Sequence[object]) -> bool:
    return len({str(name) for name in names if name is not None} - {""}) == len(names)


def _numeric(values: Sequence[object]) -> bool:
    return all(isinstance(value, int | float) for value in values)


def _frame(headings: Sequence[str], columns: Sequence[list[Any]], labelled: bool) -> Any:
    from pandas import DataFrame, Series

    # As floats, which pandas would make of integers with gaps, long ids lose their last digits.
    kinds = ["Int64" if set(map(type, each)) == {int, type(None)} else None for each in columns]
    frame = DataFrame({at: Series(each, dtype=kinds[at]) for at, each in enumerate(columns)})
    frame.columns = list(headings)
    if len(headings) < 2:
        return frame
    first, others = columns[0], list(headings[1:])
    heads_rows = len(first) == len(others) and set(map(str, first)) == set(others)
    if heads_rows or (labelled and all(isinstance(cell, str) for cell in first)):
        return frame.iloc[:, 1:].set_axis(list(map(str, first)))
    is_square = len(first) == len(headings) and (labelled or len(first) > _WIDEST_EDGE_LIST)
    if is_square and not named_ends(list(headings)) and all(map(_numeric, columns)):
        return frame.set_axis(list(headings))
    return frame
