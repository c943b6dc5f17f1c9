"""Delimited text split into a grid: the separator, quotes and comment lines."""

import csv
import gc
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from ....algorithms.errors import InputError
from ....algorithms.phrases import count
from ....algorithms.times import is_date
from ..cells import PADDING
from ..headings import list_rank, named_ends, numbered_ends
from ..limits import MAX_CELLS, MAX_EDGES, check_cells, check_edges
from ..numerals import is_number
from ..options import ReadOptions
from ..reader import File
from .grid import Grid

SPACES = " "
_NAMED = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_SEPARATOR_LINE = re.compile(r'\s*"?sep=(.)"?[ \t,;]*\n')
_COMMENT = re.compile(r"[#%]([\s#%\d]|$)|// ")
_TAG = re.compile(r"#[^\W\d]\w*")
_LINK = re.compile(r"(<->|-->?|->|→| [-–—] )")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+)')
_NETWORKX_WEIGHT = re.compile(r"'weight': (?:np\.\w+\()?([^,})]+)")
_RULE = re.compile(r"(?=.*---)[\s|:+-]*")
_SAMPLE_LINES = 100


def check_length(file: File) -> None:
    """Refuse too many rows before splitting any. The allowance is for comments and headers."""
    if len(file.text) > 3 * MAX_EDGES and (lines := file.text.count("\n")) > MAX_EDGES:
        check_edges(lines - file.text.count("\n\n") - 1000, file.name)


def choose_delimiter(file: File) -> str:
    """The user's separator, the one that the file declares, or the most regular one."""
    if (chosen := file.options.delimiter) is not None:
        chosen = _NAMED.get(chosen.lower(), chosen)
        if len(chosen) != 1 or chosen in '"\r\n':
            raise InputError(f'The separator "{chosen}" must be one character, "tab" or "space".')
        return chosen
    if (declared := _SEPARATOR_LINE.match(file.text)) and declared[1] != '"':
        return declared[1]
    text = file.text[: 2**19]
    lines = [line[:5000] for line in text.split("\n", 2000)[:2000] if line.strip()]
    lines = [line for line in lines if not _COMMENT.match(line)][:_SAMPLE_LINES]
    if lines and _heads_one_column(lines[0], file.options) and "\t" not in text:
        return "\t"
    best = max("\t;,|", key=lambda delimiter: _regularity(lines, delimiter))
    if not _regularity(lines, best)[0] or _is_really_spaced(lines, best):
        return SPACES
    return best


def _heads_one_column(line: str, options: ReadOptions) -> bool:
    """Whether the first line is the only heading, so that the marks below it separate items."""
    heading = line.strip().strip('"')
    if options.column is not None and heading.casefold() == str(options.column).casefold():
        return True
    return not re.search(r"[,;|]", heading) and list_rank(heading) is not None


def _regularity(lines: list[str], delimiter: str) -> tuple[bool, int]:
    """Whether the delimiter splits most lines or a header, and how many it splits alike."""
    rows = [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    headed = any(named_ends(row) for row in rows[:10] if len(row) > 1)
    splits = bool(widths) and (headed or 2 * widths.total() >= len(lines))
    return splits, max(widths.values(), default=0) + len(lines) * headed


def _is_really_spaced(lines: list[str], delimiter: str) -> bool:
    """Whether tabs merely mix with spaces, or commas are decimal marks or part of networkx data."""
    widths = {len(_spaced_cells(line)) for line in lines}
    if len(widths) == 1 and 1 not in widths and any(len(_cells(x, delimiter)) < 2 for x in lines):
        return True
    if delimiter == "\t":
        numeric = all(re.fullmatch(r"[\d\s.eE+-]*", line) for line in lines)
        aligned = len(widths) == 1 and not any(" " in x.strip() or x[0] == "\t" for x in lines)
        uneven = len({line.strip().count("\t") for line in lines}) > 1
        return (aligned and uneven) or (numeric and any(re.search(r"\d \d", x) for x in lines))
    spaced = re.compile(r"\s*[^\s,]+\s+[^\s,]+(\s+-?\d+(,\d+)?)+\s*")
    return delimiter == "," and all(
        _networkx_data(line) or spaced.fullmatch(line) for line in lines[len(lines) > 1 :]
    )


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows hold no cycles, and looking for some among them doubles the time to make them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collection()
def split(file: File, delimiter: str, text: str) -> Grid:
    """The rows of `text`, which is the file's text or its start."""
    if len(text) > MAX_CELLS:
        check_cells(text.count(delimiter) - text.count(SPACES * 2) * 2, file.name)
    lines = text.split("\n")
    if quotes_texts(lines, delimiter):
        lines = _without_bare(PADDING - file.options.literals, text, delimiter).split("\n")
    start = _first_row(lines, delimiter)
    comments = [line.strip() for line in lines[:start] if line.strip()]
    rows: list[list[str]] = []
    numbers, skipped = [], 0
    for number, row in _records(file, lines, start, delimiter):
        line = lines[number - 1]
        if line.startswith(("#", "%", "/")) and _is_comment(line, row, rows):
            skipped += 1
        elif any(row) and not (delimiter == "|" and _RULE.fullmatch(line)):
            rows.append(row)
            numbers.append(number)
    if comments and rows:
        if header := _commented_header(comments[-1], delimiter, rows[0]):
            rows.insert(0, header)
            numbers.insert(0, start)
        elif re.match(r"[#%]\w", comments[-1]):
            skipped += len(_cells(comments[-1], delimiter)) == len(rows[0])
    notes = (f"Skipped {count(skipped, 'line')} marked as a comment.",) if skipped else ()
    decimal = "," if delimiter == ";" else "."
    return Grid(file.name, rows, numbers, "Line", decimal, tuple(comments), notes, file.text)


def quotes_texts(lines: list[str], delimiter: str) -> bool:
    """Whether the file quotes every text, as R does, so that a bare NA is none."""
    sample = "\n".join(lines[:_SAMPLE_LINES])[: 2**16]
    if '"' not in sample:
        return False
    unquoted = re.sub(r'"[^"]*"?', "", sample).replace("\n", delimiter).split(delimiter)
    bare = {cell.strip() for cell in unquoted} - PADDING - {"", "TRUE", "FALSE"}
    return all(is_number(cell) or is_date(cell) for cell in bare)


def _without_bare(padding: frozenset[str], text: str, delimiter: str) -> str:
    if not any(word in text for word in padding):
        return text
    edge, words = f"[^\\n{re.escape(delimiter)}]", "|".join(map(re.escape, sorted(padding)))
    return re.sub(f'("[^"]*")|(?<!{edge})(?:{words})(?!{edge})', lambda x: x[1] or '""', text)


def _first_row(lines: list[str], delimiter: str) -> int:
    """Where the comments end. A line such as "#tag,#other" is a row if it is as wide as one."""
    marked = 0
    while marked < len(lines) and (
        lines[marked].lstrip()[:1] in ("", "#", "%")
        or lines[marked].startswith("// ")
        or _SEPARATOR_LINE.fullmatch(lines[marked] + "\n")
    ):
        marked += 1
    first = _cells(lines[marked], delimiter) if marked < len(lines) else []
    for start, line in enumerate([] if named_ends(first) else lines[: min(marked, 1000)]):
        cells = _cells(line, delimiter)
        if len(cells) > 1 and len(first) in (0, len(cells)) and _TAG.fullmatch(cells[0]):
            tagged = delimiter != SPACES or _TAG.fullmatch(cells[1])
            if tagged and not (named_ends(cells) or numbered_ends(cells)):
                return start
    return marked


def _is_comment(line: str, row: list[str], rows: list[list[str]]) -> bool:
    as_wide = not rows or len(row) == len(rows[-1])
    if re.match(r"#\d", line):
        return not as_wide or (bool(rows) and rows[-1][0].isdecimal())
    return bool(_COMMENT.match(line)) or (line[0] != "/" and not as_wide)


def _commented_header(comment: str, delimiter: str, first: list[str]) -> list[str] | None:
    cells = _cells(comment.lstrip("#% "), delimiter)
    named = named_ends(cells) or numbered_ends(cells)
    return cells if named and len(cells) == len(first) and not named_ends(first) else None


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return _spaced_cells(line)
    cells = next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def _records(
    file: File, lines: list[str], start: int, delimiter: str
) -> Iterator[tuple[int, list[str]]]:
    if delimiter == SPACES:
        yield from enumerate(map(_spaced_cells, lines[start:]), start + 1)
        return
    if delimiter == "\t" and _has_stray_quotes(lines[start:]):
        for number, line in enumerate(lines[start:], start + 1):
            yield number, [cell.strip() for cell in line.split("\t")]
        return
    # Splitting is several times quicker than parsing, so only lines with a quote are parsed.
    numbered, held = enumerate(lines[start:], start + 1), list[str]()

    def source() -> Iterator[str]:
        """The line that is held, or else the next one, if a quoted cell runs on."""
        while following := [held.pop()] if held else [line for _, line in islice(numbered, 1)]:
            yield f"{following[0]}\n"

    reader = csv.reader(source(), delimiter=delimiter, skipinitialspace=True)
    unclosed = "opens a quotation mark that is not closed, or has an overlong cell; mend it."
    for number, line in numbered:
        if '"' not in line:
            yield number, list(map(str.strip, line.split(delimiter)))
            continue
        held.append(line)
        before = reader.line_num
        try:
            row = next(reader)
        except csv.Error:
            raise file.error(number, unclosed) from None
        end = number + reader.line_num - before - 1
        if end > number and not _closes(lines[number - 1 : end], delimiter):
            raise file.error(number, unclosed)
        yield number, list(map(str.strip, row))


def _has_stray_quotes(lines: list[str]) -> bool:
    """Whether a wide table quotes nothing yet has odd quotation marks, as Web of Science's does."""
    if not lines or lines[0].count("\t") < 5 or '"' in lines[0]:
        return False
    even = len({line.count("\t") for line in lines[1:] if line}) == 1
    return even and any(line.count('"') % 2 for line in lines)


def _closes(lines: list[str], delimiter: str) -> bool:
    """Whether a row that spans lines is well quoted. A stray quote would swallow other rows."""
    try:
        source = (f"{line.rstrip()}\n" for line in lines)
        list(csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _spaced_cells(line: str) -> list[str]:
    if data := _networkx_data(line):
        weight = _NETWORKX_WEIGHT.search(data)
        return [*line.removesuffix(data).split(), weight[1] if weight else ""]
    line = line.partition(" # ")[0]
    if len(pieces := _LINK.split(line, 2)) == 3 and '"' not in line:
        source, link, target = (piece.strip() for piece in pieces)
        # Between numbers a dash is an empty cell, and after one-word names comes a weight.
        weighed = " " not in source and re.fullmatch(r"\S+\s+[\d.,-]+", target)
        dash = len(link) == 1 and link != "→" and re.search(r"(^|\s)[\d.]+(\s|$)", line)
        if source and target and not dash and (link != "--" or " -- " in line):
            return [source, link, *(target.split() if weighed else [target])]
    return words(line)


def _networkx_data(line: str) -> str:
    """The dictionary with which networkx ends an edge's line, if there is one."""
    data = line[line.find(" {") :] if line.endswith("}") else ""
    return data if data.startswith((" {'", " {}")) else ""


def words(line: str) -> list[str]:
    """The words of a line, of which a quoted one may hold spaces."""
    if '"' not in line:
        return line.split()
    return [bare or inside.replace('""', '"').strip() for inside, bare in _WORD.findall(line)]
