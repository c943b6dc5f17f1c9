"""Notes without their advice, which is for a figure's author and not for its reader."""

import re
from itertools import pairwise

_VERBS = (
    *("add", "allow", "ask", "choose", "compare", "fetch", "give", "ignore", "keep", "loosen"),
    *("lower", "open", "raise", "run", "save", "scan", "test", "treat", "try", "use", "widen"),
    "write",
)
_ADVICE = re.compile(
    rf"(if [^,]+, )?(({'|'.join(_VERBS)})\b|set \S+ to )|.*(\bcan be chosen|\buntil you |\?”)",
    re.IGNORECASE,
)
_CLAUSE = re.compile(r'(?:"[^"]*"|“[^”]*”|[^.;]|[.;](?! ))+(?:[.;] |$)')
"""Up to a full stop or a semicolon that is not in quotation marks."""


def without_advice(note: str) -> str:
    """A note opens on a fact. Advice runs from a clause that gives an order to its full stop."""
    clauses = _CLAUSE.findall(note)
    kept, is_advice = clauses[:1], False
    for before, clause in pairwise(clauses):
        is_advice = (is_advice and before.endswith("; ")) or bool(_ADVICE.match(clause))
        if not is_advice:
            kept.append(clause)
        elif kept[-1].endswith("; "):
            kept[-1] = f"{kept[-1][:-2]}. "
    return "".join(kept).strip()
