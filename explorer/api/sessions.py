"""Settings from keyword arguments, and saving them with their network."""

import os
from collections.abc import Mapping
from typing import Any

from ...algorithms.arguments import argument_error
from ...algorithms.errors import InputError, look_up
from ...algorithms.registry import METHODS
from ...datasets.writers.atomic import write_atomically
from ...datasets.writers.protection import protecting
from ..model.openings import opening, suited
from ..model.settings import PART_OF, Settings
from ..model.validation import OWNERS, clear_conflicts, with_options, with_values
from ..sessions.files import is_session_path, session_at, session_blocks
from .arguments import source_settings


def save_session(
    path: str | os.PathLike[str], network: object = None, *, force: bool = False, **settings: Any
) -> None:
    """Write a session file, which `coterie FILE` opens.

    Parameters
    ----------
    path
        The file to write. Sessions usually end in .coterie.json.
    network
        A session file's path, or anything that `load` takes. Leave it out to generate one.
    force
        Whether `path` may be the file that the network is read from. A session that is changed in
        place keeps all that it held, and needs no force.
    **settings
        By the names of the URL parameters, such as method="zhou" or palette="muted"; a method's
        options by their own; `generator` and `generator_options` in the place of a network. The
        rest are as the app opens the network.

    Raises
    ------
    InputError
        If a setting is unknown or out of range.

    Examples
    --------
    >>> import coterie
    >>> coterie.save_session("club.coterie.json", "karate", groups=2, labels="all")
    >>> coterie.figure("club.coterie.json").partition.groups
    2
    """
    with protecting([network], force or is_session_path(network)):
        write_atomically(path, session_blocks(chosen_settings(network, settings)))


def chosen_settings(network: object, settings: Mapping[str, Any], suit: bool = True) -> Settings:
    """Settings for anything that `load` takes, a session's path, or None with a `generator`.

    What is not given comes from the session; else, with `suit`, it is what the app opens the
    network with.
    """
    _check_owners(settings)
    return _applied(_start(network, settings.get("generator", ""), suit), settings)


def changed_settings(start: Settings, settings: Mapping[str, Any]) -> Settings:
    """`start` with these changes. Another `network` or `generator` is opened afresh."""
    rest = {name: value for name, value in settings.items() if name != "network"}
    if settings.keys() & {"network", "generator"}:
        return chosen_settings(settings.get("network"), rest)
    _check_owners(rest)
    return _applied(start, rest)


def _check_owners(settings: Mapping[str, Any]) -> None:
    for owner in settings.keys() & OWNERS:
        if not isinstance(settings[owner], str | None):
            raise argument_error(owner, settings[owner], "a name from `coterie list`")


def _applied(start: Settings, settings: Mapping[str, Any]) -> Settings:
    start = clear_conflicts(start, settings)
    chosen = with_values(start, {k: v for k, v in settings.items() if k in PART_OF})
    options = {name: value for name, value in settings.items() if name not in PART_OF}
    declared = [option.name for option in METHODS[chosen.detection.method].options]
    for name in options:
        look_up(dict.fromkeys([*declared, *PART_OF]), name, "setting or method option")
    return with_options(chosen, "method", options)


def _start(network: object, generator: str, suit: bool) -> Settings:
    if (network is None) != bool(generator):
        raise InputError("Give either a network or a generator.")
    if (session := session_at(network)) is not None:
        return session
    if generator:
        return opening(generator=generator) if suit else Settings()
    plain = source_settings(network)
    return suited(plain.source) if suit else plain
