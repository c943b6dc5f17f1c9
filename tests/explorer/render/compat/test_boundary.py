"""The private parts of other libraries are used in explorer/render/compat/ alone.

Ruff's SLF001 finds `other._name`. These tests find the ways that it cannot see.
"""

import ast
import inspect
import re
import textwrap
from functools import cache
from importlib import import_module

from samples import ROOT

LIBRARIES = ("bokeh", "holoviews", "panel", "panel_material_ui", "param", "tornado")
FILES = [path for path in (ROOT / "explorer").rglob("*.py") if "compat" not in path.parts]


def is_private(name):
    return isinstance(name, str) and name.startswith("_") and not name.endswith("__")


def private_imports(source):
    paths = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            paths += [each.name for each in node.names]
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            paths += [f"{node.module}.{each.name}" for each in node.names]
    foreign = [path for path in paths if path.split(".")[0] in LIBRARIES]
    return [path for path in foreign if any(map(is_private, path.split(".")))]


@cache
def private_names(cls):
    """Those that a class's own body defines, and those that it uses on `self` or `super()`."""
    names = set()
    for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(cls)))):
        if isinstance(node, ast.ClassDef):
            for line in node.body:
                targets = getattr(line, "targets", [getattr(line, "target", None)])
                names |= {getattr(line, "name", ""), *(getattr(each, "id", "") for each in targets)}
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("self", "super()"):
            names.add(node.attr)
    return set(filter(is_private, names))


def inherited_private_names(cls):
    bases = [base for base in cls.__mro__[1:] if base.__module__.split(".")[0] in LIBRARIES]
    return private_names(cls) & set().union(*map(private_names, bases)) if bases else set()


def classes_with_bases(path):
    names = re.findall(r"^class (\w+)\(", path.read_text(), re.MULTILINE)
    module = ".".join(("coterie", *path.relative_to(ROOT).with_suffix("").parts))
    return [getattr(import_module(module), name) for name in names]


def test_no_private_module_or_name_is_imported():
    assert private_imports("from panel.io.state import _state") == ["panel.io.state._state"]
    assert [name for path in FILES for name in private_imports(path.read_text())] == []


def test_no_subclass_overrides_or_reads_what_its_library_keeps_private():
    from coterie.explorer.render.compat.component import MessagingComponent

    assert {"_models", "_render_policy", "_server_event"} <= inherited_private_names(
        MessagingComponent
    )
    classes = [cls for path in FILES for cls in classes_with_bases(path)]
    assert "DomHost" in [cls.__name__ for cls in classes]
    assert {cls: names for cls in classes if (names := inherited_private_names(cls))} == {}
