"""Sessions of tables and of windows of time, and recorded lessons, open as they did.

record_format_2.py wrote them in a checkout of each release. Never edit one.
"""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from opened import session_contents
from stored import lesson_contents, origin_of


def each(name):
    cases = [
        pytest.param(path.parent, key, value, id=f"{path.parent.name} {key}")
        for path in sorted(Path(__file__).parent.glob(f"*/{name}.json"))
        for key, value in json.loads(path.read_text(encoding="utf-8")).items()
    ]
    return pytest.mark.parametrize(("release", "key", "then"), cases)


def known(now, then):
    """`now` without the keys that have been added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: known(now[key], then[key]) for key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(known, now, then))
    return now


@each("tables")
def test_a_session_keeps_its_rows_its_recipe_and_its_window(release, key, then):
    path, then = release / f"{key}.coterie.json", dict(then)
    now = session_contents(path) | {"origin": origin_of(path)}
    np.testing.assert_allclose(now["positions"], then.pop("positions"), atol=2e-4)
    # If the layout has changed since, every node is pinned.
    now["settings"]["pins"] = []
    assert known(now, then) == then


@each("tables")
def test_a_script_runs_beside_its_session(release, key, then, tmp_path, monkeypatch, capsys):
    shutil.copy(release / f"{key}.coterie.json", tmp_path)
    monkeypatch.chdir(tmp_path)
    exec((release / f"{key}.script.txt").read_text(encoding="utf-8"), {})
    assert capsys.readouterr().out.splitlines()[1:] == [str(group) for group in then["members"]]


@each("lessons")
def test_a_lesson_has_the_steps_that_were_recorded(release, key, then):
    assert known(lesson_contents(release / f"{key}.lesson.toml"), then) == then
