"""Texts that differ only in case or spacing, and what may be done about them."""

import unicodedata
from collections import Counter
from collections.abc import Sequence

from ...algorithms.doubts import Correction


def plain_spelling(text: str) -> str:
    """A text without its case, its spaces and a final full stop."""
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text)
    return "".join(plain.casefold().split()).rstrip(".")


def respellings(counts: Counter[str]) -> dict[str, str]:
    """For each text that differs from a commoner one only in case or spacing, that one."""
    usual: dict[str, str] = {}
    for text in sorted(counts, key=lambda text: (-counts[text], text)):
        usual.setdefault(plain_spelling(text), text)
    return {text: other for text in counts if (other := usual[plain_spelling(text)]) != text}


def spelt_alike(texts: Sequence[str]) -> tuple[int, list[str]]:
    """How many texts are another's variant in case or spacing, and one such pair."""
    # One pass over all the texts is several times quicker than one over each.
    keys = (plain_spelling("\0".join(texts)) + "\0").replace(".\0", "\0").split("\0")[:-1]
    variants = len(texts) - len(set(keys))
    if variants <= 0 or len(keys) != len(texts):
        return 0, []
    commonest = Counter(keys).most_common(1)[0][0]
    return variants, sorted(x for x, key in zip(texts, keys, strict=True) if key == commonest)[:2]


def spelling_corrections(option: str = "spellings") -> tuple[Correction, Correction]:
    """Names and categories each have an option, so that an answer on one leaves the other."""
    return (
        Correction("Merge them", {option: "merge"}),
        Correction("Keep them apart", {option: "keep"}),
    )
