import pytest
from driving import operate, settle, started

from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.workspaces.explore import player


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    monkeypatch.setattr(player, "_SLOWEST", 0.01)


def step_after_a_while(app):
    passed = []
    settle(app)
    app.loop.call(lambda: passed.append(True), 0.1)
    app.loop.run_until(lambda: passed)
    app.close()
    return app.store.settings.detection.step


def test_play_goes_on_until_its_workspace_is_left():
    app = started(DEFAULT.but(step=0))
    operate(app, "Play")
    app.loop.run_until(lambda: app.store.settings.detection.step == 3)
    operate(app, "Experiments")
    assert step_after_a_while(app) == 3


def test_play_does_not_run_on_into_the_next_step_of_a_lesson():
    app = started(DEFAULT, workspace="lessons", lesson="recalculation")
    operate(app, "Play")
    operate(app, "forward")
    assert step_after_a_while(app) == 0
