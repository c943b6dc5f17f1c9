"""Networks from Python objects: networkx graphs, data frames and matrices."""

from dataclasses import replace
from typing import Any

import numpy as np
import scipy

from ..algorithms.arrays import Floats
from ..algorithms.columns import Columns
from ..algorithms.errors import InputError, look_up
from ..algorithms.network import Network
from .foreign import is_instance
from .readers.assembly import assemble, cell_text
from .readers.edges import Edges
from .readers.headings import named_ends
from .readers.nodes import Nodes
from .readers.options import NO_WEIGHTS, ReadOptions
from .readers.review import adjusted, reviewed
from .readers.tabular.grid import SAMPLE, Grid
from .readers.tabular.matrix import Matrix, read_matrix, two_mode_nodes
from .readers.tabular.shapes import chosen_shape
from .readers.tabular.suggestions import suggestions
from .readers.tabular.table import read_grid


def from_object(obj: object, options: ReadOptions = ReadOptions()) -> Network:
    """A networkx graph, a DataFrame (edge list or labelled matrix), or a SciPy or NumPy matrix.

    A symmetric matrix is undirected and a rectangular one two-mode. The rows of an unlabelled
    matrix are named from 0, as Python counts them.
    """
    if isinstance(obj, Network):
        return adjusted(obj, options)
    if scipy.sparse.issparse(obj) or isinstance(obj, np.ndarray):
        return reviewed(_from_matrix(obj, options), options)
    if is_instance(obj, "networkx", "Graph"):
        return reviewed(_from_graph(obj, options), options)
    if is_instance(obj, "pandas", "DataFrame"):
        return reviewed(_from_frame(obj, options), options)
    raise InputError(
        f"This {type(obj).__name__} is not a network. Give a gallery name, a path, a matrix, a "
        "graph of networkx, igraph or graph-tool, or a table of pandas, polars or Arrow."
    )


def _from_graph(graph: Any, options: ReadOptions) -> Network:
    from ..algorithms.interchange import from_networkx

    weight = NO_WEIGHTS if options.unweighted else str(options.weight or "weight")
    if options.weight is not None and not options.unweighted:
        offered = {name: name for *_, values in graph.edges(data=True) for name in values}
        look_up(offered, weight, "edge attribute")
    network = from_networkx(graph, weight, options.merge or "sum")
    if not options.distances and options.directed in (None, network.directed):
        return network
    edges = Edges.of_cells(
        network.source,
        network.target,
        network.weight,
        "the graph",
        network.directed,
        mutual=not network.directed,
    )
    edges = replace(edges, kept=Columns.of(network.edge_attributes))
    nodes = Nodes(dict(network.index))
    changed = assemble(nodes, edges, replace(options, weight=None)).network
    turned = replace(network, directed=changed.directed).with_notes(*changed.notes)
    return turned.with_rows(changed.given_rows)


def _from_matrix(matrix: Any, options: ReadOptions) -> Network:
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise InputError("A matrix needs two dimensions and real numbers.")
    height, width = matrix.shape
    if chosen_shape(options) in ("edges", "similarity"):
        dense = matrix.toarray() if scipy.sparse.issparse(matrix) else matrix
        rows = [[cell_text(cell) for cell in row] for row in dense.tolist()]
        if chosen_shape(options) == "similarity":
            rows = [["", *map(str, range(width))], *([str(x), *row] for x, row in enumerate(rows))]
            return _from_rows(rows, "the array", replace(options, header=True))
        return _from_rows(rows, "the array", replace(options, header=False))
    cells = scipy.sparse.coo_array(matrix.astype(np.float64))
    cells.sum_duplicates()
    _require_finite(cells.data)
    tied = np.nan_to_num(cells.data) != 0
    row, column = (index[tied].astype(np.int64) for index in cells.coords)
    notes = ["Read NaN cells as no tie."] if np.isnan(cells.data).any() else []
    if height == width and options.shape != "two-mode":
        nodes = Nodes({str(node): node for node in range(height)})
        edges = Edges.of_matrix(row, column, cells.data[tied], "the matrix")
    else:
        labels = [f"row {x}" for x in range(height)], [f"column {x}" for x in range(width)]
        nodes = two_mode_nodes(*labels, height, width)
        edges = Edges.of_cells(row, column + height, cells.data[tied], "the matrix")
        notes.append("Read the matrix as two-mode: its rows and its columns are the nodes.")
    return assemble(nodes, edges, options, notes=notes).network


def _require_finite(cells: Floats) -> None:
    if np.isinf(cells).any():
        raise InputError("The matrix has an infinite cell; use 0 where there is no tie.")


def _from_frame(frame: Any, options: ReadOptions) -> Network:
    rows, columns = ([cell_text(x) for x in labels] for labels in (frame.index, frame.columns))
    shape = chosen_shape(options) or _frame_shape(frame, rows, columns, options)
    if chosen_shape(options) is None and shape != "matrix" and not named_ends(columns):
        sample = _frame_rows(frame.head(SAMPLE), columns, labelled=True)
        made = suggestions(Grid("", sample, list(range(len(sample)))))
        shape = "" if made and made[0].likely else shape
    if shape in ("", "nominations", "co-occurrence", "similarity"):
        texts = _frame_rows(frame, columns, labelled=True)
        return _from_rows(texts, "the data frame", replace(options, header=True))
    if shape == "matrix" or (shape == "two-mode" and not _lists_pairs(frame, options)):
        try:
            values = frame.to_numpy(dtype=np.float64, na_value=np.nan)
        except (TypeError, ValueError) as error:
            raise InputError(f"The cells of a matrix must be numbers: {error}.") from None
        _require_finite(values)
        matrix = Matrix("the data frame", values, rows, columns)
        return read_matrix(matrix, shape == "two-mode", options).network
    texts = _frame_rows(frame, columns, labelled=False)[shape == "lists" :]
    return _from_rows(
        texts, "the data frame", replace(options, shape=shape, header=shape != "lists")
    )


def _lists_pairs(frame: Any, options: ReadOptions) -> bool:
    worded = not all(dtype.kind in "biuf" for dtype in frame.dtypes)
    narrow = frame.shape[1] == 2 and frame.index.dtype.kind in "iu"
    return worded or narrow or options.source is not None


def _frame_rows(frame: Any, columns: list[str], *, labelled: bool) -> list[list[str]]:
    """The header and the cells as texts; if `labelled`, after an index that is no mere count."""
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [columns, *([_frame_text(cell) for cell in row] for row in cells)]
    if not labelled or (frame.index.name is None and frame.index.dtype.kind in "iu"):
        return rows
    labels = [cell_text(frame.index.name), *map(cell_text, frame.index)]
    return [[label, *row] for label, row in zip(labels, rows, strict=True)]


def _frame_text(cell: object) -> str:
    if isinstance(cell, list | tuple | set | np.ndarray):
        return "; ".join(map(cell_text, cell))
    return cell_text(cell)


def _frame_shape(frame: Any, rows: list[str], columns: list[str], options: ReadOptions) -> str:
    numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    if not numeric or named_ends(columns) or options.source is not None:
        return "edges"
    if set(rows) == set(columns):
        return "matrix"
    return "edges" if frame.index.dtype.kind in "iu" else "two-mode"


def _from_rows(rows: list[list[str]], name: str, options: ReadOptions) -> Network:
    kept = {number: row for number, row in enumerate(rows, -bool(options.header)) if any(row)}
    return read_grid(Grid(name, list(kept.values()), list(kept), "Row"), options).network
