"""Graphviz's DOT language."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from .assembly import assemble
from .edges import EdgeLog
from .limits import MAX_DEPTH, check_edges
from .nodes import Nodes
from .options import Reading
from .reader import File, Reader, quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
    |"(?P<string>(?:[^"\\]|\\.)*+)"
    |(?P<word>-?(?>\d+\.?\d*|\.\d+)(?:[eE][+-]?\d++)?(?![\w.])|[\w.\x80-\U0010ffff]+)
    |(?P<mark>--|->|[{}\[\];,=:+<])""",
    re.DOTALL | re.VERBOSE,
)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
_START = re.compile(r'\s*(strict\s+)?(di)?graph\b\s*("[^"]*"\s*|[\w.]+\s*)?\{', re.IGNORECASE)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_DRAWING = re.compile(r"font.*|width|height|fixedsize|margin|pos|lp|_.*draw_|len|minlen|arrow.*")
_ROUTING = {"dir", "constraint", "headport", "tailport", "lhead", "ltail", "id", "key"}
_MAX_DEFAULTS = 100


class _Token(NamedTuple):
    kind: str
    """One of id, html and end, or else the keyword or mark itself."""
    text: str
    line: int


@dataclass
class _Scope:
    """Default attributes, which a subgraph inherits."""

    node: dict[str, str] = field(default_factory=dict)
    edge: dict[str, str] = field(default_factory=dict)
    depth: int = 0


def _tokens(file: File) -> Iterator[_Token]:
    offset, line = 0, 1
    while offset < len(file.text):
        match = _TOKEN.match(file.text, offset)
        if match is None:
            piece = file.text[offset : offset + 20].partition("\n")[0]
            raise file.error(line, f"has {quoted(piece)}, which is not DOT; quote such names.")
        end = match.end()
        if match["mark"] == "<":
            end = _html_end(file, offset, line)
            yield _Token("html", file.text[offset + 1 : end - 1], line)
        elif match["string"] is not None:
            yield _Token("id", match["string"].replace('\\"', '"').replace("\\\n", ""), line)
        elif match["skip"] is None:
            special = match["mark"] or match[0].lower() in _KEYWORDS
            yield _Token(match[0].lower() if special else "id", match[0], line)
        offset, line = end, line + file.text.count("\n", offset, end)
    while True:
        yield _Token("end", "the end of the file", line)


def _html_end(file: File, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(file.text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise file.error(line, 'opens "<" and never closes it.')


class _Parser:
    """Recursive descent over DOT's grammar, with the depth of braces bounded."""

    def __init__(self, file: File) -> None:
        self._file = file
        self._stream = _tokens(file)
        self._next = next(self._stream)
        self._nodes, self._log = Nodes(), EdgeLog(file.name)
        self._strict = self._accept("strict")
        self._joined: dict[tuple[int, ...], int] = {}
        self._directed = self._accept("digraph")

    def read(self) -> Reading:
        if not self._directed:
            self._expect("graph")
        title = self._id() if self._next.kind != "{" else ""
        self._block(_Scope())
        notes = [] if self._next.kind in ("end", ";") else ["Read only the first graph."]
        self._nodes.label_by_name()
        self._log.fill("weight", "1")
        edges = self._log.finish(self._directed)
        return assemble(self._nodes, edges, self._file.options, title=title, notes=notes)

    def _accept(self, *kinds: str) -> bool:
        if found := self._next.kind in kinds:
            self._next = next(self._stream)
        return found

    def _expect(self, *kinds: str) -> str:
        token = self._next
        if not self._accept(*kinds):
            wanted = "a name" if kinds[0] == "id" else quoted(kinds[0])
            found = token.text if token.kind == "end" else quoted(token.text)
            raise self._file.error(token.line, f"has {found} where DOT needs {wanted}.")
        return token.text

    def _id(self) -> str:
        pieces = [self._expect("id", "html")]
        while self._accept("+"):
            pieces.append(self._expect("id"))
        return "".join(pieces)

    def _attributes(self) -> dict[str, str]:
        values = {}
        while self._accept("["):
            while not self._accept("]"):
                name = self._id()
                markup = (assigned := self._accept("=")) and self._next.kind == "html"
                value = self._id() if assigned else "true"
                if not markup:
                    values[name] = value
                self._accept(",", ";")
        return values

    def _block(self, scope: _Scope) -> list[int]:
        """The nodes that the statements between two braces name."""
        if scope.depth > MAX_DEPTH:
            raise self._file.error(self._next.line, f"nests more than {MAX_DEPTH} braces.")
        self._expect("{")
        members: dict[int, None] = {}
        while not self._accept("}"):
            kind = self._next.kind
            if self._accept("node", "edge", "graph"):
                defaults = {"node": scope.node, "edge": scope.edge}.get(kind, {})
                values = self._attributes()
                defaults.update(values if len(defaults | values) < _MAX_DEFAULTS else {})
            elif not self._accept(";", ","):
                members.update(dict.fromkeys(self._statement(scope)))
        return list(members)

    def _statement(self, scope: _Scope) -> list[int]:
        line, groups = self._next.line, [self._group(scope)]
        while self._accept("--", "->"):
            groups.append(self._group(scope))
        values = self._attributes()
        for node in groups[0] if len(groups) == 1 else ():
            self._describe(node, values)
        for tails, heads in pairwise(groups):
            self._join(tails, heads, line, scope.edge, values)
        return [node for group in groups for node in group]

    def _group(self, scope: _Scope) -> list[int]:
        """A subgraph, or nodes between commas. A setting such as rankdir=LR is an empty group."""
        if self._accept("subgraph") or self._next.kind == "{":
            name = self._id() if self._next.kind != "{" else ""
            inner = _Scope(dict(scope.node), dict(scope.edge), scope.depth + 1)
            members = self._block(inner) if self._next.kind == "{" else []
            for node in members if name.startswith("cluster") else ():
                self._nodes.attributes.setdefault("cluster", {}).setdefault(node, name)
            return members
        members = []
        while True:
            line, name = self._next.line, self._id()
            if self._accept("="):
                self._id()
                return members
            while self._accept(":"):
                self._id()
            members.append(self._node(name, line, scope))
            if not self._accept(",") or self._next.kind != "id":
                return members

    def _node(self, name: str, line: int, scope: _Scope) -> int:
        if not name.strip():
            raise self._file.error(line, "has a node with an empty name; name it.")
        known = len(self._nodes)
        node = self._nodes.add(name)
        if node == known:
            self._describe(node, scope.node)
        return node

    def _describe(self, node: int, values: dict[str, str]) -> None:
        kept = {name: x for name, x in values.items() if not _DRAWING.fullmatch(name)}
        if "label" in kept:
            label = re.sub(r"\\[nlr]", " ", kept["label"])
            kept["label"] = "" if "\\N" in label else " ".join(label.split())
        self._nodes.describe(node, kept)
        if len(point := values.get("pos", "").rstrip("!").split(",")) > 1:
            self._nodes.locate(node, point[0], point[1])

    def _join(
        self,
        tails: list[int],
        heads: list[int],
        line: int,
        defaults: dict[str, str],
        own: dict[str, str],
    ) -> None:
        """In a strict graph, an edge that is stated again takes that statement's own values."""
        values = defaults | own
        check_edges(len(self._log) + len(tails) * len(heads), self._file.name)
        arrow = self._directed and values.get("dir") not in ("none", "both")
        kept = {k: x for k, x in values.items() if not (_DRAWING.fullmatch(k) or k in _ROUTING)}
        for tail, head in product(tails, heads):
            if self._strict:
                pair = (tail, head) if self._directed else tuple(sorted((tail, head)))
                if pair in self._joined:
                    self._log.update(self._joined[pair], {k: kept[k] for k in kept if k in own})
                    continue
                self._joined[pair] = len(self._log)
            self._log.add(tail, head, line, arrow, kept)


def _recognises(file: File) -> bool:
    return bool(_START.match(_COMMENT.sub("", file.head)))


DOT = Reader("dot", "DOT (Graphviz)", (".dot", ".gv"), _recognises, lambda x: _Parser(x).read())
