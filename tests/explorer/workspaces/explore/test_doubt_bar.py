from driving import elements, operate, settle, started

from coterie.explorer.model.openings import opening

WITH_NA = b"from,to\nAnn,Bo\nAnn,NA\nBo,Cy\nCy,NA\nDi,NA\nCy,Di\n"


def test_a_correction_does_not_replace_a_network_that_was_opened_meanwhile():
    app = started(opening())
    app.open_dialog("opening", "class.csv", WITH_NA)
    settle(app, ("reading",))
    operate(app, "Open network")
    settle(app, ("reading", "snapshot"))
    assert "Doubt" in [each.attributes.get("aria-label") for each in elements(app)]
    operate(app, "correction 0")
    app.open(opening("florentine"))
    settle(app, ("reading", "snapshot"))
    assert app.store.settings == opening("florentine")
