"""A table of any shape as a network, and the reader of delimited text."""

import re
from dataclasses import replace

from ....algorithms.doubts import Correction, Doubt
from ....algorithms.errors import InputError
from ..assembly import assemble
from ..cells import PADDING
from ..edges import EdgeLog
from ..headings import named_ends
from ..limits import check_cells
from ..nodes import Nodes
from ..numerals import decimal_mark, is_number
from ..options import ChoiceError, Reading, ReadOptions, column_number, combined, offering
from ..reader import File, Reader, quoted
from .bulk import bulk_edges
from .co_occurrence import read_co_occurrence
from .delimited import check_length, choose_delimiter, quotes_texts, split
from .edge_columns import choose_columns, declared_directed
from .edge_doubts import edge_list_doubts, header_doubts
from .edge_list import finish_edge_list, read_edge_list
from .grid import SAMPLE, Grid
from .headers import choose_header
from .matrix import matrix_of, read_matrix
from .measurements import read_similarity
from .nominations import read_nominations
from .shapes import choose_shape, chosen_shape, lists_pairs, starts_with_decimals
from .suggestions import Suggestion, suggestions
from .trimming import trimmed, without_row_numbers

BULK_LENGTH = 2**20
"""Texts longer than this are first tried as a regular edge list."""


_ENOUGH = 1000
"""The rows that are looked at for other shapes once one is chosen."""
_MADE = {
    "nominations": read_nominations,
    "co-occurrence": read_co_occurrence,
    "similarity": read_similarity,
}
_AS_GIVEN = {
    "edges": "Read each row as an edge",
    "matrix": "Read it as a matrix of ties",
    "two-mode": "Tie each row to its columns",
    "lists": "Read each row as a node and its neighbours",
}


def read_grid(grid: Grid, options: ReadOptions) -> Reading:
    if grid.width > 1 or not grid.rows:
        grid = without_row_numbers(trimmed(grid, ragged=True))
    titled = choose_header(grid, "edges", options)
    with offering(ReadOptions(header=titled), grid.names(titled), preview=grid.preview(titled)):
        shape, (plain, made) = chosen_shape(options), _shapes(grid, options)
    ranked = [suggestion.correction for suggestion in made]
    ranked.insert(sum(x.likely for x in made), Correction(_AS_GIVEN[plain], {"shape": plain}))
    if shape is None and made and made[0].likely:
        reading = read_shape(grid, made[0].shape, replace(options, header=True, **made[0].options))
        reading = reading.with_notes(*_shape_doubts(reading, ranked))
    else:
        reading = read_shape(grid, shape or plain, options)
    if plain == "edges" and reading.network.given_rows.ends:
        ranked.append(Correction("Read the pairs as two kinds of node", {"shape": "two-mode"}))
    return replace(reading, shapes=tuple(ranked))


def _shapes(grid: Grid, options: ReadOptions) -> tuple[str, list[Suggestion]]:
    """The shape of the table if it is a network already, and what else could be made of it."""
    if chosen_shape(options) is not None and len(grid.rows) > max(_ENOUGH, grid.width + 1):
        grid = grid.cut(0, _ENOUGH)
    plain = choose_shape(grid, ReadOptions())
    if plain == "matrix" or options.header is False or named_ends(grid.rows[0]):
        return plain, []
    weighed = options.weight is not None and not options.unweighted
    return plain, [replace(x, likely=False) if weighed else x for x in suggestions(grid)]


def _shape_doubts(reading: Reading, ranked: list[Correction]) -> list[Doubt]:
    """Only nominations show by their names that they are a network."""
    made = {
        "co-occurrence": f"the items listed together under {quoted(reading.choices.column)}",
        "similarity": "the rows that are most alike",
    }.get(str(reading.choices.shape))
    if made is None:
        return []
    sentence = f"This table is no list of edges, so the network was made by tying {made}."
    return [Doubt(sentence, replace(ranked[0], label="That is right"), *ranked[1:])]


def read_shape(grid: Grid, shape: str, options: ReadOptions) -> Reading:
    if shape != "lists":
        check_cells(len(grid.rows) * grid.width, grid.name)
    pairs = shape == "edges" or (options.shape == "two-mode" and lists_pairs(grid, options))
    header = choose_header(grid, "edges" if pairs else shape, options)
    choices = ReadOptions(shape=shape, header=header)
    columns = grid.names(header) if pairs or shape in _MADE else ()
    with offering(choices, columns, preview=grid.preview(header)):
        if pairs and chosen_shape(options) is None and _has_no_names(grid):
            raise ChoiceError(
                f"{grid.name} starts with two columns of decimal numbers, not of names, and is no "
                "square matrix. Choose its shape, or its source and target columns.",
                corrections=(Correction("Tie the rows that are alike", {"shape": "similarity"}),),
            )
        if pairs:
            reading = read_edge_list(grid, header, options)
        elif shape in _MADE:
            reading = _MADE[shape](grid, header, options)
        elif shape == "lists":
            reading = _read_lists(grid.cut(header), options)
        else:
            matrix = matrix_of(grid, header, options.decimal)
            reading = read_matrix(matrix, shape == "two-mode", options)
    return _as_table(replace(reading, columns=columns or reading.columns), grid, choices, options)


def _has_no_names(grid: Grid) -> bool:
    return starts_with_decimals(grid) and not named_ends(grid.rows[0])


def _as_table(reading: Reading, grid: Grid, choices: ReadOptions, options: ReadOptions) -> Reading:
    header = bool(choices.header)
    reading = replace(
        reading, choices=combined(choices, reading.choices), preview=grid.preview(header)
    )
    if choices.shape == "two-mode" and reading.choices.target is not None:
        reading = reading.with_notes(*header_doubts(grid, header, options))
    if choices.shape == "edges":
        reading = reading.with_notes(*edge_list_doubts(reading, grid, options))
    if options.time is not None and (rows := reading.network.rows) is not None and not rows.time:
        name = grid.names(header)[column_number(grid.names(header), options.time)]
        if name in rows.columns:
            reading = replace(
                reading, network=replace(reading.network, rows=replace(rows, time=name))
            )
    return reading.with_notes(*grid.notes)


def _read_lists(grid: Grid, options: ReadOptions) -> Reading:
    """Rows of a node and its neighbours. Where every tie is listed from both ends, it is one."""
    nodes, log = Nodes(), EdgeLog(grid.name, grid.unit)
    ties = []
    for line, row in zip(grid.lines, grid.rows, strict=True):
        head, *neighbours = filter(None, row)
        node = nodes.add(head.removesuffix(":") or head)
        ties += [(node, nodes.add(name), line) for name in neighbours]
    pairs = {tie[:2] for tie in ties}
    mutual = all((target, source) in pairs for source, target in pairs)
    directed = declared_directed(grid) and not mutual
    for source, target, line in ties:
        if source <= target or not mutual:
            log.add(source, target, line, directed, {})
    note = "Read each row as a node followed by its neighbours."
    return assemble(nodes, replace(log.finish(), mutual=mutual), options, notes=[note])


def _read(file: File) -> Reading:
    check_length(file)
    delimiter, options = choose_delimiter(file), file.options
    if options.shape is None and file.suffix == ".adjlist":
        options = replace(options, shape="lists")
    choices = ReadOptions(delimiter=delimiter)
    with offering(choices):
        reading = _read_bulk(file, delimiter, options) if len(file.text) > BULK_LENGTH else None
        reading = reading or read_grid(split(file, delimiter, file.text), options)
    return replace(reading, choices=combined(choices, reading.choices))


def _read_bulk(file: File, delimiter: str, options: ReadOptions) -> Reading | None:
    if chosen_shape(options) not in (None, "edges"):
        return None
    try:
        lines = file.text[: 2**16].split("\n", 3 * SAMPLE)[:-1]
        start = split(file, delimiter, "\n".join(lines))
        grid = trimmed(start)
        if len(grid.rows) <= grid.width or grid.width != start.width:
            return None
        header = choose_header(grid, "edges", options)
        plan = choose_columns(grid, header, options)
        body, weight = grid.cut(header), plan.weighting.column
        weights = [] if weight is None else body.column(plan.names.index(weight))
        mark, doubts = decimal_mark(weights, options.decimal, grid.usual_decimal)
    except InputError:
        return None
    plain, made = _shapes(grid, options)
    guessed = None if _has_no_names(grid) or (made and made[0].likely) else plain
    if doubts or (chosen_shape(options) or guessed) != "edges":
        return None
    found = bulk_edges(file.text, delimiter, mark, body, plan, options)
    if found is None:
        return None
    nodes, edges, notes = found
    if not nodes.index.keys().isdisjoint(PADDING) and quotes_texts(lines, delimiter):
        return None
    reading = finish_edge_list(grid, plan, nodes, edges, replace(options, decimal=mark), notes)
    shapes = (Correction(_AS_GIVEN["edges"], {"shape": "edges"}), *(x.correction for x in made))
    reading = replace(reading, columns=plan.names, shapes=shapes)
    return _as_table(reading, grid, ReadOptions(shape="edges", header=header), options)


def _recognises(file: File) -> bool:
    """Only a plain sign outranks another format's suffix; any other text comes here last."""
    cells = re.split(r"[\s,;]+", file.head.partition("\n")[0][:2000])
    plain = all(re.fullmatch(r'"?[\w.-]*"?', cell) for cell in cells)
    return plain and len(cells) > 1 and bool(named_ends(cells) or all(map(is_number, cells)))


DELIMITED = Reader(
    "csv",
    "Edge list or matrix (CSV, TSV, text)",
    (".csv", ".tsv", ".txt", ".tab", ".dat", ".edges", ".edgelist", ".el", ".ncol", ".adjlist"),
    _recognises,
    _read,
)
