"""Writing a file so that it is either whole or untouched."""

import errno
import os
import secrets
import shutil
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ...algorithms.errors import InputError
from .protection import check_writable, real_path

_PAUSES = (0.05, 0.1, 0.2, 0.4)
"""On Windows a virus scanner holds a new file for a moment, in which it cannot be renamed."""
_FULL = (errno.ENOSPC, errno.EDQUOT)


def write_atomically(path: str | os.PathLike[str], data: bytes | Iterable[bytes]) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file in place."""
    check_writable(path)
    blocks = [data] if isinstance(data, bytes) else data
    try:
        given = Path(path)
        if given.exists() and not given.is_file():
            # A pipe or a device must be written to, not replaced.
            with given.open("wb") as stream:
                stream.writelines(blocks)
        else:
            _replace(real_path(path), blocks)
    except OSError as error:
        raise write_error(path, error) from None


def write_error(place: object, error: OSError) -> InputError:
    """Why a file or a stream could not be written, and what to do about it."""
    if error.errno in _FULL:
        reason = "the disk is full. Free some space, or choose another place."
    elif error.errno == errno.EPIPE:
        reason = "the program that was reading it has closed the pipe."
    elif error.errno == errno.EACCES and sys.platform == "win32":
        reason = f"{error.strerror}. Close any program that has it open, or choose another place."
    else:
        reason = f"{error.strerror}. Choose another place."
    return InputError(f"Cannot write {place}: {reason}")


def _replace(target: Path, blocks: Iterable[bytes]) -> None:
    draft = target.parent / f".{secrets.token_hex(8)}.part"
    try:
        with draft.open("xb") as stream:
            if target.exists():
                # Before the data, which may be private. Some drives keep no modes.
                with suppress(OSError):
                    shutil.copymode(target, draft)
            stream.writelines(blocks)
            stream.flush()
            # Without this, a power cut could leave the new name on an empty file.
            os.fsync(stream.fileno())
        _rename(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _rename(draft: Path, target: Path) -> None:
    for pause in _PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)
