"""A file that goes to the browser while it is made, no faster than the browser takes it."""

from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import partial
from secrets import token_hex
from threading import Event
from typing import TypeAlias

from ...algorithms.errors import InputError
from ...algorithms.phrases import MB, megabytes
from ...algorithms.progress import Progress
from ..ui.dom_host import DomHost
from .loop import Loop

Maker: TypeAlias = Callable[[Progress], bytes | Iterable[bytes]]
PIECE = 3 * 2**20
MOST_BYTES = 2000 * MB
"""The browser holds a file until it is whole, and Chromium may have no room for more."""


class Download:
    def __init__(self, name: str, host: DomHost, loop: Loop) -> None:
        self._name, self._host, self._loop = name, host, loop
        self._transfer, self._taken = token_hex(8), Event()

    def send_ahead(self, make: Maker, progress: Progress) -> bytes:
        """Off the page's thread: make the file, and send all but the end, which is returned."""
        made, held, sent = make(progress), bytearray(), 0
        self._taken.set()
        try:
            for block in [made] if isinstance(made, bytes) else made:
                held += block
                self._check(sent + len(held))
                while len(held) > PIECE:
                    data = b64encode(held[:PIECE]).decode()
                    del held[:PIECE]
                    self._wait(progress)
                    self._taken.clear()
                    self._loop.call(partial(self._send, data))
                    sent += PIECE
            self._wait(progress)
        except Exception:
            if sent:
                self._loop.call(partial(self._host.give_up_download, self._transfer))
            raise
        return bytes(held)

    def finish(self, end: bytes) -> None:
        self._host.download(self._name, end, self._transfer)

    def _send(self, data: str) -> None:
        self._host.send_piece(self._transfer, data, self._taken.set)

    def _wait(self, progress: Progress) -> None:
        while not self._taken.wait(0.1):
            progress.check()
        progress.check()

    def _check(self, size: int) -> None:
        if size > MOST_BYTES:
            raise InputError(
                f"{self._name} is more than the {megabytes(MOST_BYTES)} that a browser takes. "
                "Save the Pajek network, which is the smallest, or use coterie detect --out."
            )
