from urllib.parse import parse_qsl

import pytest
from driving import elements, settle, started, text_of

from coterie.explorer.app.page import address
from coterie.explorer.model.openings import opening
from coterie.explorer.model.scene import Frame
from coterie.explorer.studies.experiments import running
from coterie.explorer.studies.experiments.trial import run_trial

LANES = ("snapshot", "experiment")


def opened(experiment="planted", run=True, **choices):
    choices = {f"sweep.{name}": str(value) for name, value in choices.items()}
    app = started(opening(), workspace="experiments", experiment=experiment, **choices)
    settle(app, LANES)
    if run:
        use(app, "Run")
    return app, app.workspace().model


def control(app, name):
    """The first element with this name that listens."""
    named = (
        each
        for each in elements(app)
        if each.handlers and name in (each.attributes.get("aria-label"), each.attributes.get("key"))
    )
    return next(named, None)


def use(app, name, value=None):
    (handler,) = control(app, name).handlers.values()
    app.act(lambda: handler(value))
    settle(app, LANES)


def test_run_starts_a_sweep_even_before_its_estimate_and_resumes_it(monkeypatch):
    made = []
    monkeypatch.setattr(
        running, "run_trial", lambda trial, stop: made.append(trial) or run_trial(trial, stop)
    )
    app = started(opening(), workspace="experiments")
    model = app.workspace().model
    control(app, "Run").handlers["click"](None)
    app.loop.run_until(lambda: len(model.findings.points) == 27)
    assert control(app, "Run") is None
    use(app, "Cancel")
    before = dict(model.findings.scores)
    assert 27 <= len(before) < 810

    control(app, "Run").handlers["click"](None)
    app.loop.run_until(lambda: len(model.findings.scores) > len(before) + 5)
    app.close()
    assert before.items() <= model.findings.scores.items()
    assert all(made.count(trial) == 1 for trial in before)


def test_nothing_runs_unasked_and_space_runs_after_a_cancelled_estimate():
    app, model = opened(run=False, methods="leiden", values=4, repeats=1)
    assert (len(model.left), model.scores) == (1, {})
    model.change({"values": "4, 5"})
    model.cancel()
    app.act(app.keys()[" "])
    settle(app, LANES)
    assert len(model.findings.scores) == 2
    assert control(app, "Run") is None


def test_a_slow_sweep_shows_its_estimate_and_its_theory_and_waits():
    app, model = opened("percolation", run=False)
    assert model.seconds > 0
    assert len(model.left) == 66
    assert not model.findings.scores
    assert control(app, "Run") is not None
    (view,) = app.workspace().figures().values()
    lines = next(layer for layer in view(Frame()).layers if layer.name == "solid lines")
    assert [round(float(y[0]), 9) for y in lines.ys] == [0, 0, 0]
    assert lines.ys[0][-1] < lines.ys[1][-1] < lines.ys[2][-1]


def test_a_sweep_is_built_from_the_controls_and_kept_in_the_address():
    app, model = opened("custom", repeats=1, methods="leiden", values=0.2)
    for name, value in (
        ("Generator", "planted"),
        ("Vary", "weight"),
        ("Values", "1, 3"),
        ("Edges leaving a group (z_out), typed", "9"),
        ("Add", "girvan-newman"),
        ("Cut at, typed", "4"),
        ("Split by", "size"),
        ("Group size", "16, 20"),
        ("Measure", "ari"),
        ("Remove Leiden", None),
    ):
        use(app, name, value)
        assert (app.error, model.problem) == ("", "")
    assert not model.findings.scores
    use(app, "Run")
    trials = list(model.findings.scores)
    assert {str(trial.spec) for trial in trials} == {"girvan-newman:groups=4"}
    weights = ((), (("weight", 3),))
    assert {trial.options for trial in trials} == {
        (("size", size), *weight, ("z_out", 9)) for size in (16, 20) for weight in weights
    }

    again = started(opening(), **dict(parse_qsl(address(app)[1:])))
    use(again, "Run")
    assert again.workspace().model.findings.scores == model.findings.scores
    assert again.workspace().model.sweep.measures == ("ari",)

    use(app, "Export")
    assert app.error == ""
    assert any("Your own sweep" in each.children for each in elements(app.dialog.element()))
    app.close_dialog()

    use(app, "row 1")
    assert app.workspace_name == "explore"
    shown = model.findings.scores[model.findings.ordered[1].typical.trial]
    assert app.store.snapshot.accuracy == shown["accuracy"]


def test_bad_choices_are_explained_and_can_be_mended():
    app, model = opened(methods="leiden", values=4, repeats=1)
    use(app, "Values", "four")
    assert "must be a number" in app.error
    assert len(model.findings.points) == 1
    use(app, "Values", "4, 40")
    assert "z_out is 40" in model.problem
    assert control(app, "Run") is None
    use(app, "Values", "4, 5")
    use(app, "Run")
    assert (model.problem, len(model.findings.points)) == ("", 2)
    use(app, "Remove Leiden")
    assert model.sweep.measures == ("giant",)


@pytest.mark.parametrize("link", [{"experiment": "nothing"}, {"sweep.network": "edges.csv"}])
def test_a_bad_link_says_so_and_opens_the_first_preset(link):
    app = started(opening(), **{"workspace": "experiments", "experiment": "missing-links", **link})
    app.close()
    assert "There is no" in app.error
    assert app.workspace().model.experiment.name == "planted"


def test_the_empty_plot_says_what_run_will_show():
    app, _ = opened(run=False, repeats=1, values="1,2")
    assert "Run will plot “Fraction correct” against “Edges leaving a group (z_out)”" in text_of(
        app
    )
    assert "each of 2 values from 1 to 2, it draws and measures 1 network." in text_of(app)
    assert "The means make 3 curves." in text_of(app)
    use(app, "Run")
    assert "Run will plot" not in text_of(app)
