"""Small files on which readers tend to go wrong, and the flags that settle them."""

import json
import shlex
from pathlib import Path

import pytest
from commands import answer, run

import coterie

CASES = json.loads((Path(__file__).parent / "data" / "cases.json").read_text(encoding="utf-8"))
DOUBTED = {"rn6": '"rank" of n.csv as the ids', "cat1": "only in case or spacing"}
"""The ambiguous cases, in which a doubt must name the cause."""
LOG = (
    "from,to,type,date,weight\na,b,kin,2020-01-05,1\nb,a,work,2020-02-01,4\n"
    "b,c,work,2020-03-01,2\nc,d,kin,,8\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text(LOG)


def written(case):
    for name, text in case["files"].items():
        Path(name).write_text(text, encoding="utf-8")
    return case["args"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['id']} {case['kind']}")
def test_each_case_is_right_or_in_doubt(case):
    outcome = run(*written(case), "--json")
    printed = json.loads(outcome.out)
    if case["id"] in DOUBTED:
        assert outcome.err.startswith("Doubt: ")
        assert DOUBTED[case["id"]] in printed["notes"][0]
        return
    assert "Doubt" not in outcome.err
    for key, expected in case["expect"].items():
        assert printed[key] == (pytest.approx(expected) if type(expected) is float else expected)


def test_the_flag_that_a_doubt_prints_corrects_it():
    words = written(next(case for case in CASES if case["id"] == "cat1"))
    flags = shlex.split(run(*words).err.splitlines()[1].partition(": ")[2])
    assert flags == ["--categories", "merge"]
    assert answer(*words, *flags)["r"] == pytest.approx(5 / 7)
    assert "Doubt" not in run(*words, *flags).err


def test_python_warns_of_a_doubt_with_its_keyword_and_keeps_it_in_the_result():
    Path("hub.csv").write_text("from,to\na,NA\nb,NA\nc,NA\na,b\n")
    with pytest.warns(UserWarning, match=r"(?s)called \"NA\".*missing=\('NA',\)"):
        result = coterie.detect("hub.csv")
    assert result.notes[0] == result.network.doubts[0] == answer("info", "hub.csv")["doubts"][0]
    assert coterie.load("hub.csv", missing="NA").names == ("a", "b", "c")


@pytest.mark.parametrize(
    ("flags", "pairs", "weight"),
    [
        ("", 3, 15),
        ("--merge mean", 3, 12.5),
        ("--merge max", 3, 14),
        ("--edges-where type=kin", 2, 9),
        ("--edges-where weight=2..4", 2, 6),
        ("--edges-where date=2020-01-05..2020-02-01 --merge mean", 1, 2.5),
        ("--during 2020-01-05..2020-02-01", 1, 1),
        ("--time date --during 2020-02.. --edges-where type=work", 2, 6),
    ],
)
def test_rows_are_chosen_before_they_are_merged(flags, pairs, weight):
    printed = answer("info", "log.csv", *flags.split())
    assert (printed["nodes"], printed["pairs"], printed["total_weight"]) == (4, pairs, weight)
    assert (printed["edge_attributes"], printed["doubts"]) == (["type", "date"], [])


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--edges-where typ=kin", 'Did you mean "type"'),
        ("--edges-where type=foe", "values include: kin, work"),
        ("--time type", 'has the time "kin"'),
        ("--during 2021..2020", "ends before it starts"),
        ("--during soon..", '"soon" is no time'),
        ("--backbone 2", "at most 1"),
        ("--measure pearson", "comparing needs two"),
    ],
)
def test_a_bad_choice_names_its_cause(flags, cause):
    outcome = run("info", "log.csv", *flags.split())
    assert (outcome.code, cause in outcome.err) == (2, True), outcome.err


def test_a_gallery_table_is_made_again_by_the_same_flags():
    fewer = answer("info", "wine", "--neighbours", 3, "--measure", "cosine")
    assert fewer["edges"] == coterie.prepare("wine", neighbours=3, measure="cosine").n_edges < 534
    assert "the 3 most like it" in fewer["notes"][0]
    assert '"similarity"' in run("info", "karate", "--neighbours", 3).err


def test_edge_columns_reach_the_tables_and_the_caption():
    edges = coterie.tables(coterie.detect("log.csv"))["edges"]
    assert edges["type"].tolist() == ["kin | work", "work", "kin"]
    caption = coterie.figure("log.csv", edges_where="type=kin", edge_colour="type").caption
    assert "edges with type=kin" in caption
    assert "edges coloured by type" in caption
