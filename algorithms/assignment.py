"""The heaviest one-to-one match in a large sparse table.

Shortest augmenting paths with prices on the columns (Jonker and Volgenant, 1987), in which a row
may stay single. Each search pays only for the cells that it reaches. SciPy's pays for every
column, and holds the interpreter lock meanwhile: a minute for 250,000 groups.
"""

import heapq

import numpy as np

from .arrays import Ints, Sparse
from .kernels import kernel


def heaviest_match(table: Sparse) -> Ints:
    """For each row its column, or -1. The table holds positive whole numbers."""
    indptr, columns, weights = (
        each.astype(np.int64) for each in (table.indptr, table.indices, table.data)
    )
    cells = _matched_cells(indptr, columns, weights, table.shape[1])
    return np.asarray(np.r_[columns, -1][cells])


@kernel
def _matched_cells(indptr: Ints, columns: Ints, weights: Ints, n_columns: int) -> Ints:
    n_rows = len(indptr) - 1
    cell_of, owner = np.full(n_rows, -1), np.full(n_columns, -1)
    price, distance = np.full(n_columns, 0), np.full(n_columns, 0)
    reached_in, via_row, via_cell = owner.copy(), owner.copy(), owner.copy()
    settled = owner.copy()
    for start in range(n_rows):
        # The best path so far ends with `last_row` taking `last_cell`, or staying single at -1.
        best, last_row, last_cell, n_settled = 0, start, -1, 0
        row, offset, waiting = start, 0, [(0, 0)]
        waiting.pop()
        while row >= 0:
            for cell in range(indptr[row], indptr[row + 1]):
                column = columns[cell]
                length = offset + price[column] - weights[cell]
                if length >= best:
                    continue
                if owner[column] < 0:
                    best, last_row, last_cell = length, row, cell
                elif reached_in[column] != start or length < distance[column]:
                    reached_in[column], distance[column] = start, length
                    via_row[column], via_cell[column] = row, cell
                    heapq.heappush(waiting, (length, column))
            row = -1
            while row < 0 and len(waiting) and waiting[0][0] < best:
                length, column = heapq.heappop(waiting)
                if length == distance[column]:
                    settled[n_settled], row = column, owner[column]
                    n_settled += 1
                    offset = length + weights[cell_of[row]] - price[column]
                    if offset < best:
                        best, last_row, last_cell = offset, row, -1
        for column in settled[:n_settled]:
            price[column] += best - distance[column]
        while True:
            given_up, cell_of[last_row] = cell_of[last_row], last_cell
            if last_cell >= 0:
                owner[columns[last_cell]] = last_row
            if last_row == start:
                break
            last_row, last_cell = via_row[columns[given_up]], via_cell[columns[given_up]]
    return cell_of
