"""The command that opens the app."""

from contextlib import suppress
from dataclasses import dataclass, fields
from threading import Thread
from typing import Annotated

from typer import Argument, Option

from ...algorithms.errors import InputError
from ...datasets.readers import ReadOptions
from ..hosts.address import LOOPBACK, bind
from ..hosts.window import check_window, serve_in_window
from ..model.openings import suited
from ..model.settings import PART_OF, Settings
from ..model.validation import clear_conflicts, with_options, with_values
from ..sessions.files import session_at
from ..sessions.storage import FolderStorage, data_folder
from .flags import TYPED, MethodFlags, NetworkFlags, assigned
from .output import notify


@dataclass(frozen=True)
class StartFlags(NetworkFlags):
    network: Annotated[str, Argument(help="A gallery name, a file or a saved session.")] = "karate"


def open_app(
    flags: StartFlags,
    how: MethodFlags,
    port: Annotated[int | None, Option(min=0, max=65535, help="By default 5006, if free.")] = None,
    browser: Annotated[bool, Option(help="Whether to open a browser.")] = True,
    window: Annotated[bool, Option("--window", help="Open a window of its own.")] = False,
    autosave: Annotated[
        bool, Option(help="Whether to keep recent work in this computer's data folder.")
    ] = True,
) -> None:
    """Open the app in a browser. This is what `coterie` alone does."""
    if window:
        check_window()
    start = starting_settings(flags, how)
    storage = FolderStorage(data_folder() / "recent") if autosave else None

    def announce(url: str) -> None:
        print(f"Coterie is at {url}", flush=True)
        notify("Press Ctrl+C to stop it.")
        if browser:
            import webbrowser

            Thread(target=webbrowser.open, args=(url,), daemon=True).start()

    from ..hosts.warm_up import warming_up

    with warming_up(start) as get_ahead:
        if window:
            get_ahead()
            serve_in_window(start, port, storage)
        else:
            # The browser starts, and its request waits, while the server's libraries load.
            sockets = bind(LOOPBACK, port)
            with suppress(KeyboardInterrupt):
                announce(f"http://{LOOPBACK}:{sockets[0].getsockname()[1]}/")
                from ..render.compat.importing import skip_signatures

                skip_signatures()
                from ..hosts.server import serve

                serve(start, sockets, lambda url: get_ahead(), storage=storage)


def starting_settings(flags: NetworkFlags, how: MethodFlags, suit: bool = True) -> Settings:
    """What the flags ask for, and for the rest what a session holds.

    Without a session, the rest is what the app opens the network with if `suit`, else the default.
    """
    start = _session(flags) or _network(flags, suit)
    changed = {
        field.name: getattr(group, field.name)
        for group in (flags, how)
        for field in fields(group)
        if field.name in PART_OF
        and (field.name in TYPED.get() or getattr(group, field.name) != field.default)
    }
    changed.pop("network", None)
    settings = with_values(clear_conflicts(start, changed), changed)
    return with_options(settings, "method", assigned(how.options))


def _session(flags: NetworkFlags) -> Settings | None:
    session = session_at(flags.network)
    reading = ["nodes", "then", *(field.name for field in fields(ReadOptions))]
    given = [name for name in reading if getattr(flags, name) is not None and name not in PART_OF]
    if session is not None and given:
        raise InputError(f"A session's network has been read already, so leave out --{given[0]}.")
    return session


def _network(flags: NetworkFlags, suit: bool) -> Settings:
    source = flags.settings().source
    return suited(source) if suit else Settings(source)
