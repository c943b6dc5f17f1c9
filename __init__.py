"""Coterie: open a network and see its communities and its mixing.

The names in `__all__` are the public interface. The sub-packages may change between releases.
The names are imported when the first is used, so that the app and the commands load only their own.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .explorer.api.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name in ("algorithms", "assets", "datasets", "explorer", "layouts"):
            return _import_module(f".{name}", __name__)
        if name == "__all__" or not name.startswith("_"):
            _load()
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]


def __dir__() -> list[str]:
    _load()
    return list(globals())


def _load() -> None:
    public = _import_module(".explorer.api.public", __name__)
    for name in ("__all__", *public.__all__):
        globals().setdefault(name, getattr(public, name))
