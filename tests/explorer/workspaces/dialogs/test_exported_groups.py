"""The names of groups in the Export dialog's network files."""

from dated import daily
from driving import elements, started

from coterie.algorithms.partition import Partition
from coterie.algorithms.progress import SILENT
from coterie.datasets.readers import read_bytes
from coterie.datasets.writers import write_bytes
from coterie.explorer.workspaces.dialogs.exporting_data import data_tab


def saved(settings):
    app, files = started(settings), []
    app.save = lambda name, make: files.append(b"".join(make(SILENT)))
    tiles = data_tab(app, app.store.snapshot)[4]
    next(x for x in elements(tiles) if x.attributes.get("key") == "GraphML").handlers["click"](None)
    return read_bytes(files[0], "saved.graphml").network


def test_a_windows_groups_have_their_names_on_screen_which_other_groups_do_not_inherit():
    # The third group of the first day is the smallest on the third, when a fourth is born.
    network = saved(daily(at="2024-03-06"))
    names = dict(zip(network.names, network.attributes["community_name"], strict=True))
    assert (names["c1"], names["d1"]) == ("Group 3", "Group 4")
    again = write_bytes(network, "graphml", Partition.of(network, network.components))
    assert b"community_name" not in again
