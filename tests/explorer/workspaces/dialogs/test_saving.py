"""A file that takes a while to make shows in the dialog that asked for it."""

from base64 import b64decode
from threading import Event

from driving import operate, started, text_of

from coterie.explorer.app import downloads
from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.workspaces.dialogs import exporting_data, sharing


def slowly(monkeypatch, module, function, dialog):
    app, release = started(DEFAULT), Event()
    monkeypatch.setattr(module, function, lambda *_, **__: release.wait(60) and b"")
    app.open_dialog(dialog)
    return app, release


def test_an_export_shows_its_progress_and_can_be_cancelled(monkeypatch):
    app, release = slowly(monkeypatch, exporting_data, "write_blocks", "exporting")
    app.dialog._tab = "data"
    operate(app, "GraphML")
    app.loop.run_until(lambda: "Working…" in text_of(app.dialog.element()))
    operate(app, "Cancel")
    assert app.jobs.count == 0
    release.set()


def test_a_session_says_that_it_is_being_saved(monkeypatch):
    app, release = slowly(monkeypatch, sharing, "session_blocks", "sharing")
    operate(app, "save")
    app.loop.run_until(lambda: "Saving…" in text_of(app.dialog.element()))
    release.set()
    app.loop.run_until(lambda: "Save session" in text_of(app.dialog.element()))


def in_pieces(monkeypatch, tile):
    """The app, and the messages of a download whose pieces have 100 bytes."""
    monkeypatch.setattr(downloads, "PIECE", 100)
    app, sent = started(DEFAULT), []
    monkeypatch.setattr(type(app.dom_host), "send", lambda _, message: sent.append(message))
    app.open_dialog("exporting")
    app.dialog._tab = "data"
    operate(app, tile)
    return app, sent


def take_all(app, sent):
    taken = 0
    while True:
        app.loop.run_until(lambda taken=taken: len(sent) > taken)
        if "name" in sent[-1] or "data" not in sent[-1]:
            return
        taken += 1
        assert len(sent) == taken, "A piece was sent before the last was taken."
        app.dom_host.receive({"type": "taken", "transfer": sent[-1]["transfer"]})


def test_each_nodes_group_arrives_whole_from_pieces(monkeypatch):
    app, sent = in_pieces(monkeypatch, "Each node's group")
    take_all(app, sent)
    header, *rows = b"".join(b64decode(each["data"]) for each in sent).decode().splitlines()
    partition = app.store.snapshot.partition
    pairs = zip(partition.network.names, partition.labels + 1, strict=True)
    assert (header, rows) == ("name,group", [f"{name},Group {group}" for name, group in pairs])
    assert len(sent) > 3
    assert sent[-1]["name"].endswith("-groups.csv")


def test_a_download_outlasts_its_dialog_and_the_browser_drops_a_cancelled_one(monkeypatch):
    app, sent = in_pieces(monkeypatch, "GraphML")
    app.close_dialog()
    app.loop.run_until(lambda: sent and "Cancel" in text_of(app))
    operate(app, "Cancel")
    app.loop.run_until(lambda: len(sent) == 2)
    assert sent[1] == {"transfer": sent[0]["transfer"]}


def test_a_download_stops_at_what_a_browser_takes(monkeypatch):
    monkeypatch.setattr(downloads, "MOST_BYTES", 1000)
    app, sent = in_pieces(monkeypatch, "Node-link JSON")
    app.loop.run_until(lambda: app.error)
    assert "coterie detect --out" in app.error
    assert not any("name" in message for message in sent)
