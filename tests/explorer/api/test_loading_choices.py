"""Node tables from pandas, and choices that come too late."""

import networkx as nx
import pandas as pd
import pytest

import coterie

CLUB = nx.karate_club_graph()
SIDES = [side for _, side in CLUB.nodes(data="club")]
TABLE = pd.DataFrame.from_dict(dict(CLUB.nodes(data=True)), orient="index")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("table", [TABLE, TABLE.sort_values("club"), TABLE.reset_index(names="id")])
def test_an_index_of_numbers_may_hold_the_ids(table):
    attributes = coterie.load(nx.Graph(CLUB.edges), nodes=table).attributes
    assert {name: list(each) for name, each in attributes.items()} == {"club": SIDES}


@pytest.mark.filterwarnings("error")
def test_the_index_of_a_sorted_table_is_no_attribute():
    table = pd.DataFrame({"who": list("bca"), "age": [2, 3, 1]}).sort_values("age")
    network = coterie.load(nx.path_graph("abc"), nodes=table)
    assert {name: list(each) for name, each in network.attributes.items()} == {"age": [1, 2, 3]}


def test_numbers_that_match_the_nodes_as_well_as_the_index_are_a_doubt():
    table = TABLE.assign(rank=range(33, -1, -1))[["rank", "club"]]
    with pytest.warns(UserWarning, match="by chance"):
        (doubt,) = coterie.load(nx.Graph(CLUB.edges), nodes=table).doubts
    network = coterie.load(nx.Graph(CLUB.edges), nodes=table, **doubt.corrections[0].options)
    assert list(network.attributes["club"]) == SIDES


@pytest.mark.parametrize("choice", [{"weight": "age"}, {"distances": True}, {"directed": True}])
def test_a_choice_that_cannot_apply_is_not_ignored_in_silence(choice):
    with pytest.warns(UserWarning, match=f"Ignored the choice of {next(iter(choice))}"):
        assert coterie.load("karate-weighted", **choice).weight.sum() == 231
