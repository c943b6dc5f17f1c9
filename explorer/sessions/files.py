"""Session files: the settings, the network and its layout, as one versioned piece of JSON.

A file is only ever data: nothing in it names a path, an address or code. Reading and writing
import what they need when called, so that asking `is_session` costs nothing.
"""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...algorithms.errors import InputError
from ...algorithms.network import Network
from ...algorithms.partition import Partition
from ...algorithms.preparation import Preparation
from ...algorithms.progress import SILENT, Progress
from ...datasets.gallery import GALLERY
from ...datasets.readers import file_bytes, limits
from ...datasets.readers.limits import check_bytes, check_cells
from ..model.settings import PART_OF, Settings, Source
from ..model.validation import with_values
from ..pipeline.pipeline import Pipeline
from ..pipeline.source import Prepared, prepare

if TYPE_CHECKING:
    from .schema import SavedNetwork, Session

FORMAT = "coterie-session"
SUFFIX = ".coterie.json"


def _from_version_1(document: dict[str, Any]) -> dict[str, Any]:
    """Version 1 kept no rows, recipe, doubts or groups, and every setting means what it did."""
    network = document.get("network")
    if isinstance(network, dict):
        document = document | {"network": network | {"rows": None, "recipe": None, "doubts": []}}
    return document | {"version": 2, "groups": None}


MIGRATIONS: tuple[Callable[[dict[str, Any]], dict[str, Any]], ...] = (_from_version_1,)
"""The first turns a version 1 document into version 2, and so on. Add one whenever a setting is
renamed or changes its meaning, or an option changes its default."""
VERSION = 1 + len(MIGRATIONS)

_HEAD = 1024
_MARK = re.compile(rb'\s*\{.*"format"\s*:\s*"%b"' % FORMAT.encode(), re.DOTALL)
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_ORIGIN = ("network", "generator", "generator_options")


def is_session(data: bytes) -> bool:
    """Whether a file says that it is a session, be it whole or not, of any version."""
    return _MARK.match(data[:_HEAD].removeprefix(_BYTE_ORDER_MARK)) is not None


def is_session_path(path: object) -> bool:
    if not isinstance(path, str | os.PathLike) or path in GALLERY:
        return False
    try:
        # A pipe can be read only once, and that is left to the network readers.
        if not Path(path).is_file():
            return False
        with Path(path).open("rb") as stream:
            return is_session(stream.read(_HEAD))
    except OSError:
        return False


def session_at(path: object) -> Settings | None:
    """The settings in the session file at this path; None if it is anything else."""
    if not (isinstance(path, str | os.PathLike) and is_session_path(path)):
        return None
    return read_session(file_bytes(path), Path(path).name)


def session_bytes(
    settings: Settings,
    progress: Progress = SILENT,
    partition: Partition | None = None,
    laid_out: bool = True,
) -> bytes:
    return b"".join(session_blocks(settings, progress, partition, laid_out))


def session_blocks(
    settings: Settings,
    progress: Progress = SILENT,
    partition: Partition | None = None,
    laid_out: bool = True,
    pipeline: Pipeline | None = None,
) -> Iterator[bytes]:
    """The file in pieces. It finds the layout and the groups, if they are not known.

    Unless `laid_out`, it holds neither. A page's `pipeline` has them even if the cache has not.
    """
    from .groups import found_groups, groups_record
    from .json_text import count_values, indented
    from .positions import recorded_layout
    from .schema import described, origin_of

    source = settings.source
    values = {name: settings.get(name) for name in PART_OF if name != "data"}
    values |= {name: dict(values[name]) for name in ("generator_options", "method_options")}
    if source.data is None:
        made = _made(settings, progress)
        network, known = made.loaded, made.known
    else:
        network, known = source.data, None
        values = {name: value for name, value in values.items() if name not in _ORIGIN}
    layout = recorded_layout(settings, progress, pipeline) if laid_out else None
    if partition is None and layout is not None:
        partition = found_groups(settings, progress, pipeline)
    about = {"title": network.title, "known": known, "notes": network.notes}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "settings": values,
        "network": about | described(network) | origin_of(network),
        "layout": layout and dict(layout),
        "groups": None if partition is None else dict(groups_record(partition)),
    }
    if count_values(document) > limits.MAX_CELLS:
        raise InputError(
            f"The session would hold more than the limit of {limits.MAX_CELLS:,} values, and could "
            "not be opened again. Keep the network's own file, and export each node's group."
        )
    size, cells, name = 1, 0, "The session, which could not be opened again,"
    for text in indented(document, progress):
        data = text.encode(errors="replace")
        check_bytes(size := size + len(data), name)
        check_cells(cells := cells + _cells(data), name)
        yield data
    yield b"\n"


def read_session(data: bytes, filename: str, progress: Progress = SILENT) -> Settings:
    """The settings that show what was saved. It finds the layout and groups, to compare them."""
    from .groups import with_groups
    from .positions import with_layout

    session = _session(data, filename)
    chosen = {name: value for name, value in session.settings.items() if name not in _ORIGIN}
    origin = {name: value for name, value in session.settings.items() if name in _ORIGIN}
    try:
        copy = session.network.built()
        settings = with_values(Settings(Source(data=copy)), chosen)
    except InputError as error:
        raise InputError(f"{filename} is damaged, or needs a newer Coterie. {error}") from None
    if origin:
        settings = _with_origin(settings, origin, session.network, progress)
    if session.groups is not None:
        settings = with_groups(settings, copy, session.groups, progress)
    elif settings.detection.method == "leiden":
        settings = replace(settings, found_afresh=True)
    return settings if session.layout is None else with_layout(settings, session.layout, progress)


def session_network(data: bytes, filename: str) -> Network:
    """A session's copy of its network, as it was before any preparation."""
    return _session(data, filename).network.built()


def file_stem(settings: Settings) -> str:
    """A name for the files that are made from these settings."""
    source = settings.source
    if source.data is None:
        return source.generator or source.network
    return "-".join(re.findall(r"\w+", source.data.title.lower()))[:50].strip("-") or "network"


def _session(data: bytes, filename: str) -> "Session":
    from pydantic import ValidationError

    from .schema import Session

    document = _document(data, filename)
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise _damaged(filename, "it has no version number")
    if version > VERSION:
        raise InputError(
            f"{filename} was saved by a newer Coterie, in version {version} of the session "
            f"format; this one reads up to version {VERSION}. Update Coterie to open it."
        )
    for migrate in MIGRATIONS[version - 1 :]:
        document = migrate(document)
    try:
        return Session.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(str(step)[:40] for step in fault["loc"][:3])
        reason = fault["msg"].removeprefix("Value error, ").lower()
        raise _damaged(filename, f"at {place}, {reason}") from None


def _document(data: bytes, filename: str) -> dict[str, Any]:
    from pydantic_core import from_json

    check_bytes(len(data), filename)
    check_cells(_cells(data), filename)
    try:
        document = from_json(data.removeprefix(_BYTE_ORDER_MARK), allow_inf_nan=False)
    except ValueError as error:
        raise _damaged(filename, f"it is cut short or is not JSON ({error})") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"{filename} is not a Coterie session. Open it as a network instead.")
    return document


def _cells(data: bytes) -> int:
    """A list or an object costs several times the memory of a number."""
    return data.count(b",") + 4 * (data.count(b"[") + data.count(b"{"))


def _damaged(filename: str, reason: str) -> InputError:
    return InputError(f"{filename} is damaged: {reason}. Open another copy, or save it again.")


def _with_origin(
    settings: Settings, origin: Mapping[str, Any], saved: "SavedNetwork", progress: Progress
) -> Settings:
    """The gallery entry or the generator if it still gives the saved network, else the copy."""
    from .schema import described

    copy: Network = settings.get("data")
    with suppress(InputError):
        linked = with_values(settings.but(data=None), origin)
        if described(_made(linked, progress).loaded) == described(copy):
            return linked
    kind = "generator" if origin.get("generator") else "gallery"
    note = f"The {kind} no longer gives this very network, so the session's copy is shown."
    known = saved.known if saved.known in copy.attributes else ""
    return settings.but(data=copy.with_notes(note), leaves=settings.style.leaves or known)


def _made(settings: Settings, progress: Progress) -> Prepared:
    """The gallery's or the generator's network, before anything is done to it."""
    untouched = Settings(settings.source, Preparation(), settings.detection)
    return prepare(Pipeline().start(untouched.but(rewire=None, resample=False), progress))
