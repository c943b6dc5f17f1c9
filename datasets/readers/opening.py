"""Opening a file, an archive or several waves, and reporting what was chosen."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...algorithms.errors import InputError
from .archives import decompressed, is_zip
from .formats import read_file, titled
from .limits import MAX_BYTES, check_bytes
from .members import read_archive
from .options import Reading, ReadOptions, offering
from .reader import File
from .registry import READERS
from .review import reviewed
from .waves import WAVE, read_waves


def read_path(path: str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Reading:
    return read_bytes(file_bytes(path), Path(path).name, options)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content, if it is within the size limit."""
    if "\0" in os.fspath(path):
        raise InputError(f"Cannot read {path!r}: a path cannot hold a null character.")
    try:
        check_bytes(Path(path).stat().st_size, Path(path).name)
        with Path(path).open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def read_bytes(
    data: bytes,
    filename: str,
    options: ReadOptions = ReadOptions(),
    later: Sequence[tuple[str, bytes]] = (),
) -> Reading:
    """Read a network in any format, with the files of any later waves.

    Bad input raises a `ChoiceError`.
    """
    files = [(filename, data), *later]

    def read_one(at: int, options: ReadOptions) -> Reading:
        file = decompressed(File(files[at][1], files[at][0], options))
        if is_zip(file.data) and not any(x.recognises(file) for x in READERS.values() if x.binary):
            return read_archive(file)
        return read_file(file)

    with offering(ReadOptions()):
        if later:
            names = [name for name, _ in files]
            reading = titled(read_waves(names, read_one, replace(options, waves=None)), filename)
        else:
            reading = read_one(0, options)
    with offering(reading.choices, reading.columns, reading.parts, reading.preview):
        if options.waves and reading.network.given_rows.time != WAVE:
            raise InputError(f"{filename} has no sheets or files in it to read as waves.")
        return replace(reading, network=reviewed(reading.network, options))
