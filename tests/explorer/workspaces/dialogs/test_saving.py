"""A file that takes a while to make shows in the dialog that asked for it."""

from threading import Event

from driving import operate, started, text_of

from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.workspaces.dialogs import exporting_data, sharing


def slowly(monkeypatch, module, function, dialog):
    app, release = started(DEFAULT), Event()
    monkeypatch.setattr(module, function, lambda *_: release.wait(60) and b"")
    app.open_dialog(dialog)
    return app, release


def test_an_export_shows_its_progress_and_can_be_cancelled(monkeypatch):
    app, release = slowly(monkeypatch, exporting_data, "write_bytes", "exporting")
    app.dialog._tab = "data"
    operate(app, "GraphML")
    app.loop.run_until(lambda: "Working…" in text_of(app.dialog.element()))
    operate(app, "Cancel")
    assert app.jobs.count == 0
    release.set()


def test_a_session_says_that_it_is_being_saved(monkeypatch):
    app, release = slowly(monkeypatch, sharing, "session_bytes", "sharing")
    operate(app, "save")
    app.loop.run_until(lambda: "Saving…" in text_of(app.dialog.element()))
    release.set()
    app.loop.run_until(lambda: "Save session" in text_of(app.dialog.element()))
