"""Matrices: square ones of nodes by nodes, and two-mode ones of rows by columns."""

from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.arrays import Floats
from ....algorithms.errors import InputError
from ....algorithms.phrases import count
from ..assembly import assemble
from ..edges import Edges
from ..nodes import Nodes, clean, first_repeat
from ..numerals import UNKNOWN, decimal_mark, numbers
from ..options import Reading, ReadOptions
from ..reader import listed, quoted
from .grid import Grid
from .headers import CROSSES, TICKS, has_row_labels, is_cell


@dataclass(frozen=True)
class Matrix:
    name: str
    values: Floats
    """NaN where a cell is empty or unknown."""
    rows: list[str] | None = None
    columns: list[str] | None = None
    decimal: str | None = None
    notes: tuple[str, ...] = ()


def matrix_of(grid: Grid, header: bool, decimal: str | None) -> Matrix:
    """The numbers of a grid, and its labels where it has them."""
    labelled, body = has_row_labels(grid, header), grid.cut(header)
    worded = [x for x in range(labelled, grid.width) if header and _is_worded(body, x)]
    kept = sorted(set(range(labelled, grid.width)) - set(worded))
    cells = [row[x] if x < len(row) else "" for row in body.rows for x in kept]
    mark, notes = decimal_mark(cells, decimal, grid.usual_decimal)
    if worded:
        names = grid.names(header)
        notes += (f"Left out the columns without numbers: {listed([names[x] for x in worded])}.",)
    values = numbers(cells, mark)
    for index in np.flatnonzero(np.isnan(values)).tolist():
        word, (row, column) = cells[index].lower(), divmod(index, len(kept))
        if word in TICKS or word in CROSSES:
            values[index] = word in TICKS
        elif word not in UNKNOWN:
            raise body.error(
                row,
                f"has {quoted(cells[index])} in column {kept[column] + 1}; "
                "the cells of a matrix must be finite numbers or empty.",
            )
    rows = [clean(cell) for cell in body.column(0)] if labelled else None
    columns = [clean(grid.rows[0][x]) if x < len(grid.rows[0]) else "" for x in kept]
    shape = (len(body.rows), len(kept))
    return Matrix(grid.name, values.reshape(shape), rows, columns if header else None, mark, notes)


def _is_worded(body: Grid, column: int) -> bool:
    """Whether two or more rows have words in this column and none has a number."""
    words = 0
    for row in body.rows:
        cell = row[column] if column < len(row) else ""
        if cell and is_cell(cell) and cell.lower() not in UNKNOWN:
            return False
        words += not is_cell(cell)
    return words > 1


def read_matrix(matrix: Matrix, two_mode: bool, options: ReadOptions) -> Reading:
    """The network of a matrix, in which an empty cell or a 0 is no tie."""
    check_labels(matrix)
    nodes, edges, notes = _two_mode(matrix) if two_mode else _square(matrix)
    reading = assemble(nodes, edges, options, notes=(*matrix.notes, *notes))
    return replace(reading, choices=replace(reading.choices, decimal=matrix.decimal))


def check_labels(matrix: Matrix) -> None:
    for kind, labels in (("row", matrix.rows or []), ("column", matrix.columns or [])):
        if "" in labels:
            number = labels.index("") + 1
            raise InputError(f"In {matrix.name}, {kind} {number} of the matrix has no name.")
        if (twice := first_repeat(labels)) is not None:
            raise InputError(f"{matrix.name} has two {kind}s called {quoted(twice)}; rename one.")


def _square(matrix: Matrix) -> tuple[Nodes, Edges, list[str]]:
    nodes, values, notes = _aligned(matrix)
    off_diagonal = ~np.eye(len(values), dtype=np.bool_)
    unknown = np.isnan(values) & off_diagonal
    lower = np.tri(len(values), k=-1, dtype=np.bool_)
    for half in (lower, lower.T):
        # Where a table marks only its ties, an empty half is a direction, not an abbreviation.
        if unknown[half].all() and not unknown[half.T].any() and half.any():
            values, unknown = np.where(half, values.T, values), np.zeros_like(unknown)
            notes.append("Half of the matrix is empty, so it was read as symmetric.")
    if unknown.any() and (values == 0).any():
        notes.append(f"Read {count(int(unknown.sum()), 'empty or unknown cell')} as no tie.")
    rows, columns = np.nonzero(np.nan_to_num(values))
    edges = Edges.of_matrix(rows, columns, values[rows, columns], matrix.name)
    kind = "a symmetric matrix" if edges.mutual else "a matrix of ties from rows to columns"
    return nodes, edges, [f"Read the table as {kind}.", *notes]


def _aligned(matrix: Matrix) -> tuple[Nodes, Floats, list[str]]:
    """The nodes, and the values with columns put in the order of the rows."""
    height, width = matrix.values.shape
    rows, columns = matrix.rows, matrix.columns
    if rows and columns:
        folded = {name.casefold(): name for name in rows}
        if len(folded) == height and len({name.casefold() for name in columns}) == width:
            columns = [folded.get(name.casefold(), name) for name in columns]
        odd = sorted(set(rows) ^ set(columns))
        in_step = sum(row == column for row, column in zip(rows, columns, strict=False))
        shared = len(set(rows) & set(columns))
        if height != width or shared > in_step:
            nodes = Nodes()
            places = np.ix_([nodes.add(x) for x in rows], [nodes.add(x) for x in columns])
            values = np.zeros((len(nodes), len(nodes)))
            values[places] = matrix.values
            note = f"Some names head a row or a column but not both: {listed(odd)}."
            return nodes, values, [note] if odd else []
        note = f"Rows and columns are named differently ({listed(odd)}); matched them in order."
        return _named(rows), matrix.values, [note] if odd else []
    if height != width:
        raise InputError(
            f"{matrix.name} has {count(height, 'row')} and {count(width, 'column')} of numbers, "
            "so it is not a square matrix. Check the header, or read it as two-mode."
        )
    names = rows or columns
    return _named(names) if names else Nodes.numbered(height), matrix.values, []


def _named(names: list[str]) -> Nodes:
    return Nodes({name: node for node, name in enumerate(names)})


def two_mode_nodes(
    rows: list[str] | None, columns: list[str] | None, height: int, width: int
) -> Nodes:
    """Rows and then columns as nodes. A column that is named like a row is told apart."""
    nodes = _named(rows or [f"row {row + 1}" for row in range(height)])
    for name in columns or [f"column {column + 1}" for column in range(width)]:
        while name in nodes.index:
            name += " (column)"
        nodes.add(name)
    nodes.mark_modes(height)
    return nodes


def _two_mode(matrix: Matrix) -> tuple[Nodes, Edges, list[str]]:
    height, width = matrix.values.shape
    nodes = two_mode_nodes(matrix.rows, matrix.columns, height, width)
    rows, columns = np.nonzero(np.nan_to_num(matrix.values))
    edges = Edges.of_cells(rows, columns + height, matrix.values[rows, columns], matrix.name)
    size = f"{count(height, 'row')} and {count(width, 'column')}"
    return nodes, edges, [f"Read the table as a two-mode matrix, whose {size} are the nodes."]
