import os
import subprocess
import sys

import pytest

from coterie.explorer.hosts import first_picture
from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.pipeline.cache import Cache
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.pipeline.policy import INTERACTIVE

START = """
import sys
from pathlib import Path
import driving
from coterie.explorer.hosts import first_picture, warm_up
from coterie.explorer.model.openings import suited
from coterie.explorer.model.settings import DEFAULT

first_picture.cache_folder = lambda: Path(sys.argv[1])
start = suited(DEFAULT.source)
assert start == DEFAULT
with warm_up.warming_up(start):
    first_picture.restore() or first_picture.make()
    snapshot = driving.started(start).store.snapshot
print(snapshot.partition.members, snapshot.positions.tolist(), snapshot.notes)
print(snapshot.result.hierarchy.modularity.round(12).tolist())
print(sorted({"numba", "scipy.sparse"} & set(sys.modules)))
"""


def started(folder):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONUTF8": "1"}
    command = [sys.executable, "-P", "-W", "error::RuntimeWarning", "-c", START, str(folder)]
    return subprocess.check_output(command, env=environment, encoding="utf-8").splitlines()


@pytest.mark.long
def test_a_later_start_needs_no_numba_or_scipy_and_both_show_what_compiled_kernels_give(tmp_path):
    snapshot = Pipeline(INTERACTIVE, Cache()).run(DEFAULT)
    wanted = [
        f"{snapshot.partition.members} {snapshot.positions.tolist()} {snapshot.notes}",
        str(snapshot.result.hierarchy.modularity.round(12).tolist()),
    ]
    assert started(tmp_path) == [*wanted, "['numba', 'scipy.sparse']"]
    assert started(tmp_path) == [*wanted, "[]"]


def test_a_damaged_or_outdated_file_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setattr(first_picture, "cache_folder", lambda: tmp_path)
    first_picture.make(Cache())
    assert first_picture.restore(Cache())
    [path] = tmp_path.iterdir()
    whole = path.read_bytes()
    for broken in (whole[: len(whole) // 2], bytes(32) + whole[32:]):
        path.write_bytes(broken)
        assert not first_picture.restore(Cache())
