"""The picture that the bare address opens, which need not wait for numba or SciPy.

The very first start makes it with most kernels interpreted. Its stages are then kept beside the
compiled kernels, and later starts read them back.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Hashable, Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from ...algorithms.errors import InputError
from ...algorithms.kernel_cache import ROOT, cache_folder
from ...algorithms.progress import SILENT
from ...algorithms.registry import BUILT_IN
from ...datasets.gallery import GALLERY
from ...datasets.writers.atomic import write_atomically
from ..model.settings import DEFAULT
from ..pipeline.cache import SHARED, Cache
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import INTERACTIVE

_FOLDERS = ("algorithms", "layouts", "datasets", "explorer")


def restore(cache: Cache = SHARED) -> bool:
    """Put the kept stages into the cache, if there are any and they still hold."""
    stages = _read(path, _version()) if (path := _path()) else {}
    for key, value in stages.items():
        cache.get(key, lambda value=value: value, SILENT)  # type: ignore[misc]
    return bool(stages)


def make(cache: Cache = SHARED) -> None:
    """Compute the stages, and keep them for the next start."""
    pipeline = Pipeline(INTERACTIVE, cache)
    pipeline.run(DEFAULT)
    if path := _path():
        data = BytesIO()
        _Pickler(data).dump(pipeline.stages)
        with suppress(OSError, InputError):
            write_atomically(path, _version() + data.getvalue())


def _path() -> Path | None:
    folder = cache_folder()
    return folder and folder / "first picture"


def _read(path: Path, version: bytes) -> dict[Hashable, Any]:
    # Whatever is wrong with the file, the stages can be computed again.
    with suppress(Exception), path.open("rb") as file:
        if file.read(len(version)) == version:
            return dict(_Unpickler(file).load())
    return {}


def _version() -> bytes:
    """Changes with the libraries, the network and any of our source files."""
    stamps = sorted(stamp for folder in _FOLDERS for stamp in _stamps(str(ROOT / folder)))
    network = GALLERY[DEFAULT.source.network].load()
    parts = (sys.version, np.__version__, scipy.__version__, network.fingerprint, stamps)
    return hashlib.sha256(ascii(parts).encode()).digest()


def _stamps(folder: str) -> Iterator[tuple[str, int, int]]:
    for entry in os.scandir(folder):
        if entry.name.endswith(".py"):
            yield entry.path, entry.stat().st_mtime_ns, entry.stat().st_size
        elif entry.is_dir() and entry.name != "__pycache__":
            yield from _stamps(entry.path)


def _shared() -> tuple[object, ...]:
    """What the stages know by its identity, and so must be referred to instead of copied."""
    return GALLERY[DEFAULT.source.network].load(), BUILT_IN[DEFAULT.detection.method]


class _Pickler(pickle.Pickler):
    def persistent_id(self, value: object) -> int | None:
        return next((place for place, each in enumerate(_shared()) if each is value), None)


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, place: Any) -> object:
        return _shared()[int(place)]
