"""Numbers and names as they are written in messages and labels."""

from collections.abc import Sequence

MB = 2**20
"""The bytes in a megabyte, wherever a size or a limit is stated."""


def count(number: int, noun: str, plural: str = "") -> str:
    """A count with its noun: 1 edge, 1,200 edges."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def decimal(value: float | None, error: float | None = None, digits: int = 3) -> str:
    """A value with its error, if any: 0.401 ± 0.053. Never -0.000."""
    if value is None:
        return "undefined"
    text = f"{value:z.{digits}f}"
    return text if error is None else f"{text} ± {error:.{digits}f}"


def duration(seconds: float) -> str:
    """A rough time: 40 seconds, 3 minutes."""
    for unit, length in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= 1.5 * length:
            return count(round(seconds / length), unit)
    return count(max(round(seconds), 1), "second")


def ago(seconds: float) -> str:
    """A rough time in the past: just now, 3 hours ago."""
    return "just now" if seconds < 90 else f"{duration(seconds)} ago"


def megabytes(size: int) -> str:
    """A size, rounded up so that one over a limit never reads as the limit: 250 MB."""
    return f"{-(-size // MB):,} MB"


def shortened(text: str, most: int) -> str:
    """Text on one line, cut to at most this many characters with an ellipsis."""
    line = " ".join(text.split())
    return line if len(line) <= most else line[: max(most - 1, 1)].rstrip() + "…"


def brief(value: float) -> str:
    """A number to about three significant digits: 0.0123, 45.6, 7,890."""
    return f"{value:,.0f}" if 1000 <= abs(value) + 0.5 < 1e9 else f"{value:z.3g}"


def listed(items: Sequence[str], word: str = "and") -> str:
    """Items in running text: a, b and c."""
    return f" {word} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
