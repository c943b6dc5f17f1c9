"""UCINET's DL: full and half matrices, edge lists and node lists, of one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...algorithms.errors import InputError, look_up
from .assembly import assemble
from .edges import Edges
from .limits import check_cells, check_edges
from .nodes import Nodes, clean
from .numerals import UNKNOWN
from .options import Reading
from .parts import read_part
from .reader import File, Reader, quoted
from .tabular.matrix import two_mode_nodes

_START = re.compile(r"dl\b[\s,:]*(n[rcm]?\s*[=\s]\s*\d|format|title)", re.IGNORECASE)
_DATA = re.compile(r"\bdata\s*:|^[ \t]*data[ \t]*$", re.IGNORECASE | re.MULTILINE)
_LABELS = re.compile(
    r"\b(?:(row|col(?:umn)?|matrix|level)[ \t]+)?labels[ \t]*(?:(embedded)[ \t]*:?|:|$)",
    re.IGNORECASE | re.MULTILINE,
)
_SETTING = re.compile(r"\b(n[rcm]?|format|diagonal)\b[ \t]*[= \t][ \t]*(\w+)", re.IGNORECASE)
_LATE_SETTING = re.compile(r"^[ \t]*(n[rcm]?|format|diagonal)[ \t]*=.*", re.I | re.MULTILINE)
_WORD = re.compile(r""""([^"\n]*)"|([^\s,]+)""")
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}
_SHORT |= {f"{kind[0]}l{mode}": f"{kind}list{mode}" for kind in ("edge", "node") for mode in "12"}
_MAX_MATRICES = 1000

_Row = tuple[int, list[str]]
_Tie = tuple[int, int, float]


@dataclass
class _Axis:
    """The rows or the columns. UCINET matches their labels whatever the case."""

    size: int | None
    embedded: bool = False
    labels: list[str] = field(default_factory=list)
    _index: dict[str, int] = field(default_factory=dict)

    def label(self, name: str) -> int:
        node = self._index.setdefault(clean(name).casefold(), len(self.labels))
        if node == len(self.labels):
            self.labels.append(clean(name))
        return node

    def node(self, file: File, word: str, line: int) -> int:
        if not self.embedded and self.size is not None:
            return file.numbered(word, self.size, line)
        node = self.label(word)
        if self.size is not None and node >= self.size:
            raise file.error(line, f"names {quoted(word)}, one more than the {self.size} declared.")
        return node

    def names(self, unnamed: str = "") -> list[str]:
        rest = range(len(self.labels), self.size or 0)
        return [*self.labels, *(f"{unnamed}{node + 1}" for node in rest)]


@dataclass(frozen=True)
class _Header:
    format: str
    rows: _Axis
    columns: _Axis
    """The very same object as `rows` in a one-mode list."""
    two_mode: bool
    diagonal: bool
    matrices: list[str]


def _read(file: File) -> Reading:
    data = _DATA.search(file.text)
    if data is None:
        raise InputError(f'{file.name} has no line "data:", which a DL file needs.')
    header = _header(file, file.text[: data.start()])
    lines = enumerate(file.text[data.end() :].split("\n"), file.line_at(data.end()))
    rows = [(line, cells) for line, text in lines if (cells := _words(text))]
    ties = _listed_ties if "list" in header.format else _matrix_ties

    def read(level: int) -> Reading:
        return _assemble(file, header, ties(file, header, rows, level))

    levels = {name: level for level, name in enumerate(header.matrices)}
    return read_part(levels, "matrix", read, file.options)


def _words(text: str) -> list[str]:
    return [bare or inside for inside, bare in _WORD.findall(text)]


def _header(file: File, text: str) -> _Header:
    start, *pieces = _LABELS.split(text)
    late = " ".join(match[0] for piece in pieces[2::3] for match in _LATE_SETTING.finditer(piece))
    settings = {name.lower(): x.lower() for name, x in _SETTING.findall(f"{start} {late}")}
    given = settings.get("format", "fullmatrix")
    format = _SHORT.get(given, given + ("1" if given.endswith("list") else ""))
    format = look_up({name: name for name in _SHORT.values()}, format, "DL format")
    size = {x: file.size(settings[x], 1) for x in ("n", "nr", "nc", "nm") if x in settings}
    rows, columns = (_Axis(size.get(name, size.get("n"))) for name in ("nr", "nc"))
    matrices = _Axis(min(size.get("nm", 1), _MAX_MATRICES) or 1)
    for kind, embedded, labels in zip(pieces[0::3], pieces[1::3], pieces[2::3], strict=True):
        axes = {"r": [rows], "c": [columns], "": [rows, columns]}
        for axis in axes.get((kind or "")[:1].lower(), [matrices]):
            axis.embedded |= bool(embedded)
            _name(file, axis, _LATE_SETTING.sub("", labels))
    alike = [x.casefold() for x in rows.labels] == [x.casefold() for x in columns.labels]
    two_mode = (
        format.endswith("2")
        or rows.size != columns.size
        or ("nr" in size and bool(rows.labels and columns.labels) and not alike)
    )
    if "list" in format and not two_mode:
        columns = rows
    diagonal = settings.get("diagonal") != "absent"
    return _Header(format, rows, columns, two_mode, diagonal, matrices.names("matrix "))


def _name(file: File, axis: _Axis, text: str) -> None:
    """Labels are words, or else whole lines or the pieces between commas."""
    spaced = [re.split(mark, text) for mark in ("\n", "[,\n]")]
    options = [_words(text), *([x.strip(' \t"') for x in each if x.strip()] for each in spaced)]
    labels = next((each for each in options if len(each) == axis.size), options[0])
    if axis.size is not None and len(labels) > axis.size:
        raise InputError(f"{file.name} has {len(labels)} labels where {axis.size} are declared.")
    for position, label in enumerate(labels):
        if axis.label(label) < position:
            axis.label(f"{label} ({position + 1})")


def _listed_ties(file: File, header: _Header, rows: list[_Row], level: int) -> list[_Tie]:
    ties: list[_Tie] = []
    current = 0
    for line, (first, *rest) in rows:
        if first in ("!", "|") and not rest:
            current += 1
            continue
        source, weight = header.rows.node(file, first, line), 1.0
        if header.format.startswith("edge") and len(rest) > 1:
            if len(rest) > 2:
                raise file.error(line, "has more than two nodes and a weight; quote spaced names.")
            weight = _cell(file, rest.pop(), line)
        targets = [header.columns.node(file, word, line) for word in rest]
        if current == level or len(header.matrices) == 1:
            ties += [(source, target, weight) for target in targets]
            check_edges(len(ties), file.name)
    return ties


def _cell(file: File, word: str, line: int) -> float:
    """UCINET writes a missing value as a word or as 1E38; either is no tie."""
    value = 0.0 if word.lower() in UNKNOWN else file.number(word, line)
    return 0.0 if value >= 1e37 else value


def _matrix_ties(file: File, header: _Header, rows: list[_Row], level: int) -> list[_Tie]:
    height, width = header.rows.size, header.columns.size
    if height is None or width is None:
        raise InputError(f'{file.name} does not give its size; add "n=" to the first line.')
    check_cells(height * width * len(header.matrices), file.name)
    stream = ((line, word) for line, cells in rows for word in cells if word != "!")
    try:
        matrices = [list(_matrix(file, header, stream, height, width)) for _ in header.matrices]
    except EOFError:
        raise file.error(
            file.line_at(len(file.text.rstrip())),
            f"ends before the matrix of {height} by {width} is full; check its size and format.",
        ) from None
    if extra := next(stream, None):
        raise file.error(extra[0], f"goes on after the matrix of {height} by {width} is full.")
    return matrices[level]


def _matrix(
    file: File, header: _Header, stream: Iterator[tuple[int, str]], height: int, width: int
) -> Iterator[_Tie]:
    def take() -> tuple[int, str]:
        if (found := next(stream, None)) is None:
            raise EOFError
        return found

    def place(axis: _Axis, position: int) -> int:
        if not axis.embedded:
            return position
        line, word = take()
        return axis.node(file, word, line)

    shared = not header.two_mode and header.rows.embedded and header.columns.embedded
    columns = [place(header.rows if shared else header.columns, x) for x in range(width)]
    for position in range(height):
        row = place(header.rows, position)
        span = {"upperhalf": (position, width), "lowerhalf": (0, min(position + 1, width))}
        for column in range(*span.get(header.format, (width,))):
            if column != position or header.diagonal:
                line, word = take()
                if word != "0" and (value := _cell(file, word, line)):
                    yield row, columns[column], value


def _assemble(file: File, header: _Header, ties: list[_Tie]) -> Reading:
    table = np.array(ties, dtype=np.float64).reshape(-1, 3)
    rows, columns, values = table[:, 0].astype(np.int64), table[:, 1].astype(np.int64), table[:, 2]
    if header.two_mode:
        labels = header.rows.names("row "), header.columns.names("column ")
        nodes = two_mode_nodes(*labels, *map(len, labels))
        edges = Edges.of_cells(rows, columns + len(labels[0]), values, file.name)
    else:
        named = header.rows if header.rows.labels else header.columns
        names = named.names("unnamed " if named.labels else "")
        nodes = Nodes.numbered(len(names))
        nodes.labels = dict(enumerate(names))
        if header.format.endswith("half"):
            edges = Edges.of_cells(rows, columns, values, file.name, mutual=True)
        else:
            edges = Edges.of_matrix(rows, columns, values, file.name)
    return assemble(nodes, edges, file.options)


UCINET = Reader("dl", "UCINET DL", (".dl",), lambda file: bool(_START.match(file.head)), _read)
