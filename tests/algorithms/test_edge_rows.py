"""Rows, their merging, their times, and the steps that choose among them."""

from collections import defaultdict
from datetime import UTC, datetime

import networkx as nx
import numpy as np
import pytest
from files import read, ties
from hypothesis import given
from hypothesis import strategies as st

from coterie.algorithms.attributes import as_column
from coterie.algorithms.backbone import backbone, readable_level
from coterie.algorithms.errors import InputError
from coterie.algorithms.interchange import from_networkx
from coterie.algorithms.network import Network
from coterie.algorithms.preparation import Preparation, prepare
from coterie.algorithms.times import parse_times

RULES = {"sum": sum, "mean": np.mean, "max": max, "once": lambda x: max(sorted(x)[::-1], key=abs)}
ROWS = st.lists(
    st.tuples(
        st.integers(0, 3), st.integers(0, 3), st.sampled_from([1, 2, -2]), st.sampled_from("xy")
    )
)


@given(ROWS, st.sampled_from(list(RULES)), st.booleans())
def test_filtering_and_merging_agree_with_counting_by_hand(rows, rule, directed):
    rows = [*rows, (0, 1, 1, "x")]
    source, target, weight, kind = zip(*rows, strict=True)
    options = {"directed": directed, "edge_attributes": {"kind": kind}, "merge": rule}
    network = Network.from_edges("abcd", source, target, weight, **options)
    kept = prepare(network, Preparation(edges_where="kind=x", drop=("c",)))
    grouped = defaultdict(list)
    for i, j, w, each in rows:
        if i != j and each == "x" and 2 not in (i, j):
            grouped[tuple("abcd"[x] for x in ((i, j) if directed else sorted((i, j))))].append(w)
    expected = {pair: merged for pair, x in grouped.items() if (merged := RULES[rule](x))}
    assert nx.get_edge_attributes(kept.to_networkx(), "weight") == pytest.approx(expected)
    assert set(kept.edge_attributes["kind"]) <= {"x"}


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ({"min_weight": 3}, "a>b:4"),
        ({"transform": "invert"}, "a>b:0.25 b>c:0.5"),
        ({"direction": "reverse"}, "b>a:4 c>b:2"),
        ({"weights": "ignore"}, "a>b b>c"),
    ],
)
def test_a_later_filter_does_not_undo_an_earlier_step(steps, expected):
    network = read("from,to,weight,kind\na,b,1,x\na,b,3,x\nb,c,2,x\nc,d,9,y\n", directed=True)
    first = prepare(network, Preparation(**steps))
    assert ties(prepare(first, Preparation(edges_where="kind=x"))) == expected


def test_a_graph_keeps_its_edge_data_both_ways():
    graph = nx.MultiGraph([("a", "b", {"km": 2, "by": "bus"}), ("a", "b", {"km": 4})])
    edges = list(from_networkx(graph).to_networkx().edges(data=True))
    assert edges == [("a", "b", {"km": 3, "by": "bus", "weight": 2})]


@pytest.mark.parametrize(
    "texts",
    [
        ["2021-03-04 15:30", "2021-03-25"],
        ["2021-03-04T16:30:00+01:00", "2021-03-25T00:00:00Z"],
        ["2021/3/4 15:30:00", "2021.03.25"],
        ["4/3/2021 15:30", "25/3/2021"],
        ["3/4/21 3:30 PM", "3/25/21 12:00 AM"],
        ["04.03.2021 15:30", "25.03.2021"],
        ["Thu, 4 Mar 2021 07:30:00 -0800 (PST)", "March 25, 2021"],
    ],
)
def test_dates_as_people_write_them(texts):
    times = parse_times(as_column([*texts, None]), "when")
    moments = datetime(2021, 3, 4, 15, 30, tzinfo=UTC), datetime(2021, 3, 25, tzinfo=UTC)
    np.testing.assert_equal(times.values, [*(x.timestamp() for x in moments), np.nan])
    assert (times.dated, times.doubts, times.text(times.values[1])) == (True, (), "2021-03-25")


def test_numbers_stay_numbers_unless_they_spell_days():
    assert parse_times(np.array([20210304.0]), "t").text(1614816000) == "2021-03-04"
    assert parse_times(np.array([1614816000.0]), "t").parse("2021-03-04") == 1614816000
    with pytest.raises(InputError, match="plain numbers from 1990"):
        parse_times(np.array([1990.0]), "t").parse("2021-03-04")
    with pytest.raises(InputError, match="does not fit"):
        parse_times(as_column(["25/3/2021", "3/25/2021"]), "t")


def test_a_day_that_could_be_a_month_is_doubted_when_it_matters():
    text, april = "from,to,date\na,b,3/4/2021\nb,c,4/3/2021\n", Preparation(during="2021-04..")
    assert read(text).doubts == ()
    (doubt,) = prepare(read(text), april).doubts
    corrected = prepare(read(text, **doubt.corrections[0].options), april)
    assert (ties(corrected), corrected.doubts) == ("a-b", ())
    told = prepare(read(f"{text}x,y,25/3/2021\n"), Preparation(drop=("x",)))
    assert ties(prepare(told, april)) == "a-b"


def test_the_backbone_of_les_miserables():
    network = from_networkx(nx.les_miserables_graph())
    assert [backbone(network, alpha).n_edges for alpha in (0.05, 0.2)] == [9, 47]
    assert backbone(network, readable_level(network)).n_edges == pytest.approx(254 / 2, abs=10)


def test_an_arrow_is_judged_among_those_that_leave_or_reach_the_same_node():
    # Out of a: (1 − 9/10)^1 = 0.1. With c's arrow counted too it would be (1 − 9/100)^2.
    network = Network.from_pairs([("a", "b", 9), ("a", "d", 1), ("c", "a", 90)], directed=True)
    assert ties(backbone(network, 0.11)) == "a>b:9"


def test_a_projection_keeps_one_kind_in_every_piece():
    graph = nx.Graph([("Ann", "Chess"), ("Bo", "Chess"), ("Art", "Yan"), ("Art", "Zed")])
    first = Preparation(project="first")
    assert "may mix the two kinds" in prepare(from_networkx(graph), first).doubts[0]
    nx.set_node_attributes(graph, {x: int(x in ("Chess", "Art")) for x in graph}, "bipartite")
    people = prepare(from_networkx(graph), first)
    assert (ties(people), people.doubts) == ("Ann-Bo Yan-Zed", ())


def test_another_way_of_merging_counts_repeats_and_cancelled_edges_anew():
    network = Network.from_pairs([("a", "b", 1), ("a", "b", -1), ("b", "c", 1)])
    assert network.with_merge("mean").notes == (
        "Merged 1 repeated edge by taking the mean weight.",
        "Dropped 1 edge whose weights cancel.",
    )
    assert network.with_merge("max").notes == (
        "Merged 1 repeated edge by taking the largest weight.",
    )
