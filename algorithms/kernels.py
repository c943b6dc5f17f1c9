"""The decorators that compile kernels with numba.

A kernel checks no bounds, divides by zero as NumPy does, and runs free of the interpreter lock.
"""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache, update_wrapper
from importlib import import_module
from pathlib import Path
from threading import Event, RLock
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

from .kernel_cache import ROOT, cache_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])
_BARE = {"_nrt": False, "no_cfunc_wrapper": True}
_REORDERING = {"reassoc", "contract", "arcp", "nsz"}
_LOCK = RLock()
_DIGESTS: dict[int, str] = {}
"""By a dispatcher's identity: a digest of its source and of all that it calls."""
_INTERPRETING = ContextVar("interpreting", default=False)
STARTING = Event()
"""Set while the app's first picture is awaited."""


def kernel(function: _Function) -> _Function:
    return _deferred(function, cache=True, nogil=True)


def fast_kernel(function: _Function) -> _Function:
    """A kernel whose sums may be reordered, so that its loops vectorise."""
    return _deferred(function, cache=True, nogil=True, fastmath=_REORDERING)


def fast_inner_kernel(function: _Function) -> _Function:
    """A fast kernel that is inlined into other kernels. Python must never call it.

    One that was merely called would round otherwise in the process that compiles it than in
    those that read it from the cache, where it has been optimised again with its caller.
    """
    inlined = {"no_cpython_wrapper": True, "forceinline": True}
    return _deferred(function, fastmath=_REORDERING, **inlined, **_BARE)


def bare_kernel(function: _Function) -> _Function:
    """A kernel that counts no references to its arrays, and so cannot allocate or return one.

    The counts are atomic, which makes every call dear, and dearer when threads share the arrays.
    """
    return _deferred(function, cache=True, nogil=True, **_BARE)


def inner_kernel(function: _Function) -> _Function:
    """A bare kernel that is inlined into other kernels. Python must never call it."""
    return _deferred(function, no_cpython_wrapper=True, forceinline=True, **_BARE)


def pasted_kernel(function: _Function) -> _Function:
    """A kernel whose body is pasted into its callers before they are typed."""
    return _deferred(function, inline="always")


def intrinsic_kernel(emit: Callable[..., Any]) -> Callable[..., int]:
    """An inner kernel that is written in LLVM's instructions, for vectors that numba never makes.

    `emit` gets an llvmlite builder, a pointer for each array and a 64-bit value for each integer,
    and returns such a value.
    """
    return _deferred(emit, intrinsic=True)


@contextmanager
def interpreting(is_tiny: bool) -> Iterator[None]:
    """While `STARTING`, run kernels as plain Python, which on tiny input beats loading numba.

    Fast kernels are still compiled, since their sums would round differently.
    """
    token = _INTERPRETING.set(is_tiny and STARTING.is_set())
    try:
        yield
    finally:
        _INTERPRETING.reset(token)


def digest_of_all() -> str:
    """A name for the source of every kernel, which changes when any has to be compiled again."""
    folders = ("algorithms", "layouts", "datasets", "explorer/views")
    paths = (path for folder in folders for path in sorted((ROOT / folder).rglob("*.py")))
    sources = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return _digest(*(source for source in sources if b"kernel\ndef " in source))


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]


@cache
def _source(path: str) -> bytes:
    return Path(path).read_bytes()


def _deferred(function: _Function, **options: Any) -> _Function:
    return cast(_Function, update_wrapper(_Deferred(function, options), function))


class _Deferred:
    """Stands in for numba's dispatcher until first called, since importing numba is slow."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._function, self._options = function, options
        self._dispatcher: Any = None

    def __call__(self, *arguments: Any) -> Any:
        if self._dispatcher is None and _INTERPRETING.get() and "fastmath" not in self._options:
            with np.errstate(all="ignore"):
                return _plain(self._function)(*arguments)
        return (self._dispatcher or self._realise())(*arguments)

    def _realise(self) -> Any:
        """Make the dispatcher, and put real ones in the place of the kernels that it calls."""
        # Numba imports parts of SciPy's linear algebra, as another thread may be doing for
        # csgraph. Threads that enter a package by different modules can deadlock in its imports.
        import_module("scipy.sparse")
        import_module("scipy.sparse.csgraph")
        numba: Any = import_module("numba")
        with _LOCK:
            if self._dispatcher is None:
                names, code = self._function.__globals__, self._function.__code__
                for name in code.co_names:
                    if isinstance(names.get(name), _Deferred):
                        names[name] = names[name]._realise()
                # Numba watches only a kernel's own file, so an upgrade could leave a caller that
                # was compiled against an old kernel or constant of another file.
                used = (_compiled_in(names.get(name)) for name in code.co_names)
                digest = _digest(_source(code.co_filename), *used)
                options = self._options | {"cache": False}
                if "intrinsic" in options:
                    dispatcher = _intrinsic(numba, self._function)
                else:
                    dispatcher = numba.njit(error_model="numpy", **options)(self._function)
                if self._options.get("cache") and (folder := cache_folder()):
                    _cache_in(folder / digest, dispatcher, numba.config)
                self._dispatcher = dispatcher
                _DIGESTS[id(self._dispatcher)] = digest
        return self._dispatcher


def _intrinsic(numba: Any, emit: Callable[..., Any]) -> Any:
    def typed(_typing: Any, *kinds: Any) -> tuple[Any, Callable[..., Any]]:
        def generate(context: Any, builder: Any, _signature: Any, packed: Any) -> Any:
            values = numba.core.cgutils.unpack_tuple(builder, packed[0])
            arguments = (
                context.make_array(kind)(context, builder, value).data
                if isinstance(kind, numba.types.Array)
                else context.cast(builder, value, kind, numba.int64)
                for kind, value in zip(kinds, values, strict=True)
            )
            return emit(builder, *arguments)

        return numba.int64(numba.types.StarArgTuple.from_types(kinds)), generate

    return numba.extending.intrinsic(typed)


@cache
def _plain(function: Any) -> Callable[..., Any]:
    """A copy of a kernel's function that calls plain copies of other kernels."""
    names = dict(function.__globals__)
    for name in function.__code__.co_names:
        if isinstance(names.get(name), _Deferred) or id(names.get(name)) in _DIGESTS:
            names[name] = _plain(names[name].__wrapped__)
    return FunctionType(function.__code__, names)


def _cache_in(folder: Path, dispatcher: Any, config: Any) -> None:
    """A kernel that cannot be kept, as on a full disk, still runs."""
    usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        dispatcher.enable_caching()
    except RuntimeError:
        return
    finally:
        config.CACHE_DIR = usual
    save = dispatcher._cache.save_overload

    def save_if_possible(*arguments: object) -> None:
        with suppress(OSError):
            save(*arguments)

    dispatcher._cache.save_overload = save_if_possible


def _compiled_in(value: object) -> bytes:
    """What identifies a global that numba freezes into a kernel: a constant or another kernel."""
    if isinstance(value, int | float):
        return repr(value).encode()
    return _DIGESTS.get(id(value), "").encode()
