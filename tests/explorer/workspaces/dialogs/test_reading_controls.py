from driving import elements, operate, settle, started

from coterie.explorer.model.settings import DEFAULT

SURVEY = b"name,friend 1,friend 2,friend 3\nAda,Ben,Cho,Dev\nBen,Cho,Dev,Ada\nCho,Dev,Ada,Ben\n"


def opened(data):
    app = started(DEFAULT)
    app.open_dialog("opening", "table.csv", data)
    settle(app, ("reading",))
    return app


def box(app, label):
    switches = (each for each in elements(app.dialog.element()) if each.tag == "label")
    return next(each for each in switches if label in each.children).children[0]


def test_a_switch_stays_where_it_was_put_while_the_file_is_read_again():
    app = opened(b"source,target\na,b\nb,c\n")
    box(app, "Edges have a direction").handlers["change"](True)
    assert app.jobs.running("reading")
    assert box(app, "Edges have a direction").attributes.get("checked")
    settle(app, ("reading",))
    assert box(app, "Edges have a direction").attributes.get("checked")


def test_a_second_quick_tick_does_not_undo_the_first():
    app = opened(SURVEY + b"Dev,Ada,Ben,Cho\n")
    columns = ("friend 1", "friend 2", "friend 3")
    assert all(box(app, column).attributes.get("checked") for column in columns)
    for column in columns[1:]:
        box(app, column).handlers["change"](False)
    settle(app, ("reading",))
    assert [box(app, column).attributes.get("checked") for column in columns] == [True, None, None]


def test_going_back_to_the_pasted_text_drops_the_reading_that_was_under_way():
    app = started(DEFAULT)
    app.open_dialog("opening")
    [area] = [each for each in elements(app) if each.tag == "textarea"]
    area.handlers["input"]("a,b\nb,c\n")
    operate(app, "Read the pasted text")
    operate(app, "Edit the text")
    settle(app, ("reading",))
    assert "textarea" in [each.tag for each in elements(app)]
