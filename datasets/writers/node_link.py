"""Node-link JSON, as d3 and networkx read it."""

import json
from collections.abc import Iterable, Iterator

from .blocks import batches
from .contents import Contents, Writer


def _write(contents: Contents) -> Iterator[str]:
    network, names = contents.network, contents.network.names
    about = {"directed": network.directed, "multigraph": False, "graph": {"name": network.title}}
    yield json.dumps(about, ensure_ascii=False, indent=1).removesuffix("\n}")
    yield ',\n "nodes": '
    yield from _list(
        {"id": name, "label": name, **values} for name, values in contents.flat_nodes()
    )
    yield ',\n "edges": '
    yield from _list(
        {"source": names[source], "target": names[target], "weight": weight, **values}
        for source, target, weight, values in contents.edges()
    )
    yield "\n}\n"


def _list(rows: Iterable[object]) -> Iterator[str]:
    """Indented through the separators, since `indent` makes `json` several times slower."""
    before = "["
    for batch in batches(rows):
        flat = json.dumps(batch, ensure_ascii=False, allow_nan=False, separators=(",\n   ", ": "))
        inner = flat[2:-2].replace("},\n   {", "\n  },\n  {\n   ")
        yield f"{before}\n  {{\n   {inner}\n  }}"
        before = ","
    yield "[]" if before == "[" else "\n ]"


JSON = Writer("json", "Node-link JSON", ".json", _write)
