"""VOSviewer's map file: the node table that gives names to the numbers of its network file."""

import re

from ...algorithms.attributes import plain_values
from ...algorithms.errors import InputError
from ...algorithms.network import Network
from .reader import File
from .renaming import with_names

MAP_NAME = r"(^|[\W_])map\.(txt|csv)$"
"""What a map file tends to be called."""

_MEASURE = re.compile(r"(weight|score)<.*>|normalized weight")
_COLUMNS = {"id", "label", "sublabel", "description", "url", "x", "y", "cluster", "weight", "score"}


def is_map(file: File) -> bool:
    first = file.head[:5000].partition("\n")[0].lower()
    header = {cell.strip(' "') for cell in re.split(r"[\t,;]", first)}
    plain = {"x", "y", "cluster"} <= header <= _COLUMNS
    return {"id", "label"} <= header and (plain or any(map(_MEASURE.fullmatch, header)))


def refuse_lone_map(file: File) -> None:
    if file.options.shape is None and file.options.source is None and is_map(file):
        raise InputError(
            f"{file.name} is a VOSviewer map, which lists items but no links. Open the network "
            "file that was saved with it, and add this map as its node table."
        )


def named_by_label(network: Network) -> Network:
    """The network with its labels as names, if all differ. The ids become the attribute `id`."""
    key = next((name for name in network.attributes if name.lower() == "label"), None)
    if key is None:
        return network
    labels = zip(plain_values(network.attributes[key]), network.names, strict=True)
    names = [name if label is None else str(label) for label, name in labels]
    if len(set(names)) < len(names):
        return network.with_notes("Several items of the map share a label, so ids are the names.")
    attributes = {name: column for name, column in network.attributes.items() if name != key}
    return with_names(network, names, {**attributes, "id": network.names}, network.positions)
