"""What the methods that give a set number of groups share: who takes part, and how many."""

from .errors import InputError
from .network import Network
from .options import Option
from .phrases import count


def groups_option(rule: str, most: int = 100) -> Option:
    """The option that fixes the number of groups, with the rule that chooses it otherwise."""
    return Option("groups", "Groups", f"How many to find. At 0, {rule}", 0, 0, most, slider=(0, 12))


def require_nodes(groups: int, available: int) -> None:
    if groups > available:
        raise InputError(
            f"Option groups is {groups:,}, but only {count(available, 'node')} can be placed; "
            f"ask for at most {available:,}, or for 0 to choose."
        )


def isolation_notes(network: Network) -> tuple[str, ...]:
    isolated = int((network.degree == 0).sum())
    return (f"Left {count(isolated, 'node')} without ties in the background.",) if isolated else ()
