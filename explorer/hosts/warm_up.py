"""Getting ahead of the user: the first picture, and the kernels that have yet to be compiled."""

import gc
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from threading import Thread

import numpy as np

from ...algorithms.agreement import fraction_correct
from ...algorithms.errors import InputError
from ...algorithms.kernel_cache import cache_folder
from ...algorithms.kernels import STARTING, digest_of_all
from ...algorithms.measures import MEASURES
from ...algorithms.progress import SILENT, thread_count
from ...algorithms.registry import BUILT_IN
from ...datasets.gallery import GALLERY
from ...datasets.generators.registry import GENERATORS
from ...datasets.readers import read_bytes
from ..model.scene import Frame
from ..model.settings import DEFAULT, Settings
from ..pipeline.pipeline import Pipeline
from ..pipeline.policy import INTERACTIVE
from ..pipeline.run import TooSlow
from ..views.network.view import network_scene
from . import first_picture

_HEAD_START = 5.0
"""Seconds for which, with few cores, the first picture and the browser have them to themselves."""


@contextmanager
def warming_up(start: Settings) -> Iterator[Callable[[], None]]:
    """Compiles every kernel once, and gives a function that sets about the first picture.

    Compiling holds the interpreter lock, so it is left to another process, which fills numba's
    cache on disk. COTERIE_WARM_UP=0 turns that off.
    """
    # Importing the libraries makes many objects and no garbage, so collecting often is wasted.
    gc.set_threshold(20_000, 10, 50)
    stamp = None if os.environ.get("COTERIE_WARM_UP") == "0" else _stamp()
    compiler = _start_compiler() if stamp and not stamp.exists() else None
    STARTING.set()
    try:
        yield partial(_get_ahead, start)
    finally:
        STARTING.clear()
        if compiler is not None:
            compiler.terminate()
            compiler.wait()


def _get_ahead(start: Settings) -> None:
    if start != DEFAULT:
        Thread(target=_draw, args=(start,), daemon=True).start()
    elif not first_picture.restore():
        Thread(target=first_picture.make, daemon=True).start()


def end_start() -> None:
    """Once the first picture is up, load the kernels that it did without."""
    if STARTING.is_set():
        STARTING.clear()
        stamp = None if os.environ.get("COTERIE_WARM_UP") == "0" else _stamp()
        if stamp and stamp.exists():
            Thread(target=_draw, args=(Settings().but(network="dolphins"),), daemon=True).start()


def _start_compiler() -> "subprocess.Popen[bytes]":
    # Without -P, a user's own numpy.py or random.py in the current folder would be run.
    command, silent, flags = [sys.executable, "-P", "-m", __name__], subprocess.DEVNULL, 0
    if sys.platform == "win32":
        flags = subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NO_WINDOW
    return subprocess.Popen(command, stdout=silent, stderr=silent, creationflags=flags)


def compile_kernels() -> None:
    """Run everything once on something small, the likeliest wanted first."""
    from ...algorithms.forms import discover
    from ...datasets.tables import TABLES

    plain, network = Settings(), GALLERY["florentine"].load()
    for measure in MEASURES.values():
        measure.function(network, network.components if measure.of_groups else SILENT)
    _draw(plain.but(network="football", core=1, hulls=True, coarse=True))
    _draw(plain.but(network="les-miserables", min_weight=2.0, rewire=0.0))
    _draw(plain.but(generator="factions", method="leiden-tree"))
    for method in BUILT_IN.values():
        method.run(network)
    for generator in GENERATORS.values():
        generator.run()
    for layout in ("stress", "grouped", "circular"):
        _draw(plain.but(network="football", layout=layout))
    _draw(plain.but(network="internet", layout="stored", method="leiden"))
    fraction_correct(np.arange(5000), np.arange(5000))
    read_bytes(b"source,target\n" + b"1000,2000\n" * 2**17, "large.csv")
    for table in ("hues", "order"):
        discover(TABLES[table].load(), {"restarts": 1}, 0, SILENT)


def _draw(settings: Settings) -> None:
    # The page reports whatever goes wrong, when it asks for the same.
    with suppress(InputError, TooSlow):
        network_scene(Pipeline(INTERACTIVE).run(settings), Frame())


def _stamp() -> Path | None:
    folder = cache_folder()
    return folder and folder / f"{digest_of_all()} compiled for {sys.implementation.cache_tag}"


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(15)
    if thread_count() <= 2:
        time.sleep(_HEAD_START)
    compile_kernels()
    if finished := _stamp():
        finished.touch()
