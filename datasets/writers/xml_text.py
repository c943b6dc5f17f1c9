"""XML as indented text. Whatever a user wrote must pass through `quoted` or `escaped`."""

import re
from collections.abc import Iterable, Iterator

from .contents import Value, text

DECLARATION = "<?xml version='1.0' encoding='UTF-8'?>\n"
_NOT_IN_XML = "\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff"
_IN_TEXT = re.compile(f"[&<>\r{_NOT_IN_XML}]")
_IN_QUOTES = re.compile(f'[&<>\r"\n\t{_NOT_IN_XML}]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_ENTITIES |= {space: f"&#{ord(space)};" for space in "\t\n\r"}


def escaped(value: Value) -> str:
    """For the place between two tags."""
    return _IN_TEXT.sub(_spelled, value) if isinstance(value, str) else text(value)


def quoted(value: Value) -> str:
    """An attribute's value, with its quotes."""
    return f'"{_IN_QUOTES.sub(_spelled, value) if isinstance(value, str) else text(value)}"'


def _spelled(match: re.Match[str]) -> str:
    """XML has no way to spell a control character."""
    return _ENTITIES.get(match[0]) or f"\\u{ord(match[0]):04x}"


def element(depth: int, tag: str, attributes: str, children: str = "") -> str:
    """`attributes` are written out already, and `children` are whole lines."""
    margin = "  " * depth
    start = f"{margin}<{tag} {attributes}" if attributes else f"{margin}<{tag}"
    return f"{start}>\n{children}{margin}</{tag}>\n" if children else f"{start}/>\n"


def long_element(depth: int, tag: str, attributes: str, children: Iterable[str]) -> Iterator[str]:
    """The same in pieces."""
    rest = iter(children)
    if first := next(rest, ""):
        closing = f"{'  ' * depth}</{tag}>\n"
        yield element(depth, tag, attributes, first).removesuffix(closing)
        yield from rest
        yield closing
    else:
        yield element(depth, tag, attributes)
