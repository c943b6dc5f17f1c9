"""A long table is sorted and searched off the page's thread."""

from driving import elements, operate, settle, started, text_of

from coterie.explorer.model.settings import DEFAULT
from coterie.explorer.ui import table


def test_a_long_table_lists_what_a_short_one_does(monkeypatch):
    def listed():
        app = started(DEFAULT)
        app.act(lambda: app.workspace().drawer.show("Edges"))
        app.redraw()
        settle(app)
        operate(app, "sort target")
        app.workspace().drawer._tables["Edges"].look_for("3")
        at_once = [text_of(x) for x in elements(app) if x.tag == "tr"][1:]
        settle(app, ["listing rows"])
        return at_once, [text_of(x) for x in elements(app) if x.tag == "tr"][1:]

    at_once, rows = listed()
    targets = [int(row.split()[1]) for row in rows]
    assert at_once == rows
    assert targets == sorted(targets)
    assert 10 < len(rows) < 78
    monkeypatch.setattr(table, "_BLOCK", 7)
    assert listed() == ([], rows)
