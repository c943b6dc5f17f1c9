"""Which keys of a figure stand once, under all its plots."""

from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

from ..model.scene import Key

_Legend: TypeAlias = tuple[Key, ...]


def shared_keys(legends: Sequence[_Legend]) -> tuple[list[_Legend], _Legend]:
    """Each plot's own keys, and those that several have with the rest of their kind."""

    def meaning(key: Key) -> tuple[object, ...]:
        return key.heading, key.text, key.colour, key.size, key.high

    def kind(key: Key) -> tuple[object, ...]:
        is_plain = not key.heading and key.members is None
        return meaning(key) if is_plain else (key.heading, key.size > 0, key.symbol == "bar")

    uses = Counter(each for keys in legends for each in set(map(meaning, keys)))
    every = [key for keys in legends for key in keys]
    kinds = {kind(key) for key in every if uses[meaning(key)] > 1}
    # In a comparison, "Group 1" may be blue on one side and orange on the next.
    looks = Counter((kind(key), key.text) for key in {meaning(k): k for k in every}.values())
    kinds -= {each for (each, _), number in looks.items() if number > 1}
    shared: dict[tuple[object, ...], dict[tuple[object, ...], Key]] = {}
    for key in every:
        if kind(key) in kinds:
            shared.setdefault(kind(key), {}).setdefault(meaning(key), key)
    own = [tuple(key for key in keys if kind(key) not in kinds) for keys in legends]
    return own, tuple(key for keys in shared.values() for key in keys.values())
