"""Each doubt names its cause, and its correction settles it. Clean files raise none."""

import pytest
from files import read, ties, values
from samples import shared

from coterie.datasets.readers import ReadOptions, join_nodes, read_path
from coterie.datasets.readers.tabular import table
from coterie.datasets.writers import write_bytes

PEOPLE = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo"]


def rows(header, pattern):
    return f"{header}\n" + "".join(pattern.format(x, n) + "\n" for n, x in enumerate(PEOPLE, 1))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rows("from,to", "{},unknown"), 'called "unknown" has 6 ties'),
        (rows("id,name", "{1},{0}"), "isolated pairs"),
        (rows("name,height", "{},1.{}5"), "looks like measurements"),
        (rows("name,born", "{},1990-01-0{}"), "looks like times"),
        (
            rows("user,text", "{},this is post {} and it goes on for a while"),
            "looks like sentences",
        ),
        (rows("from,to", "{},x;y{}"), "lists of several names"),
        (rows("name,sex,town,job", "{},f,Oslo,job{}"), "looks like a category"),
        (rows("from,to,age", "{},Ann,2{}"), 'weights from "age"'),
        (rows("from,to,rank,sign", "{},Zed,{},-1"), '"sign" is negative in 6 rows'),
        (rows("name,u,v,w", "{0},{1}.5,-{1},7"), "rows that are most alike"),
        (rows("gene,ctl1,ctl2,trt1,trt2", "{0},{1}.5,1.{1},2.{1},{1}.1"), "most alike"),
        (rows("gene,wt_1,wt_2,ko_1,ko_2", "{0},{1}1,1{1},2{1},{1}9"), "most alike"),
        ('name,friends\nAnn,"Bo, Cy"\nBo,"Ann, Cy"\nCy,none\n', "code for no answer"),
        (rows("Title,Keywords", "{0},ties;Ties;{0}"), "no list of edges"),
        ("from,to\nAnn,Bo\nBo,Cy\nDi,NA\nEd,NA\n", '"NA" has 2 ties'),
        ("1 2 20\n3 4 40\n1 2 60\n2 3 100\n1 4 120\n2 4 120\n", "as a time does"),
        ("who,whom\nAnn,Bo\nBo,Cy\n", "may name the columns"),
        ('from,to,weight\na,b,"1,234"\n', "decimal mark"),
    ],
)
def test_a_doubt_names_its_cause_and_every_correction_settles_it(text, cause):
    (doubt,) = (doubt for doubt in read(text).doubts if cause in doubt)
    settled = [x for x in doubt.corrections if doubt not in read(text, **x.options).doubts]
    assert settled == list(doubt.corrections) != []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from,to\n1,2\n2,NaN\n3,NaN\n", "1-2"),
        ('from,to\n1,2\n2,"NA"\n', "1-2 2-NA"),
        ('"from" "to"\n"1" "DE" "NA"\n"2" "FR" NA\n', "DE-NA"),
        ("from,to\n1.0,2\n2.0,3\n,4\n", "1-2 2-3"),
        ("a b\nb a\nb c\nc b\n", "a-b b-c"),
        ("a b 1\nb a 2\n", "a-b:3"),
        ("from,to,padj\na,b,0.01\n", "a-b"),
        ("a b 2019\nb c 2020\nc a 2020\n", "a-b a-c b-c"),
        ("Source,Target,Type\na,b,Non orienté\n", "a-b"),
        ("Source,Target,Type\na,b,Dirigida\n", "a>b"),
        ("city,animal,seen\nOslo,elk,2020-01-01\nOslo,fox,2020-01-02\n", "elk-Oslo fox-Oslo"),
        (",p,q,r,Total\np,0,1,2,3\nq,1,0,0,1\nr,2,0,0,2\n", "p-q p-r:2"),
        ("id,name,p,q,r\n1,p,0,1,2\n2,q,1,0,0\n3,r,2,0,0\n", "p-q p-r:2"),
        ("20 1 2\n20 3 4\n40 1 2\n60 2 3\n", "1-2:2 2-3 3-4"),
        (",p,q,All\np,0,1,1\nq,1,0,2\nAll,1,2,0\n", "All-p All-q:2 p-q"),
    ],
)
def test_what_needs_no_doubt(text, expected):
    network = read(text)
    assert (ties(network), network.doubts) == (expected, ())


@pytest.mark.parametrize(
    ("nodes", "cause", "changes"),
    [
        ("id,team\nann,x\nBo,x\nCy,y\n", '"ann", "Ann"', {"spellings": "merge"}),
        ("id,team\nAnn,NA\nBo,EU\nCy,EU\n", 'Kept "NA"', {"missing": ("NA",)}),
        ("id,team\nAnn,x\nP2,x\nP3,y\n", "match only 1 of 3 nodes", {"id": "id"}),
    ],
)
def test_doubts_about_a_node_table(nodes, cause, changes):
    network = read("from,to\nAnn,Bo\nBo,Cy\n")
    (doubt,) = join_nodes(network, nodes.encode(), "n.csv").doubts
    assert cause in doubt
    assert changes in [correction.options for correction in doubt.corrections]
    assert join_nodes(network, nodes.encode(), "n.csv", options=ReadOptions(**changes)).doubts == ()


@pytest.mark.parametrize("heading", ["", "row", "No."])
def test_row_numbers_are_the_last_choice_of_ids(heading):
    nodes = f"{heading},pupil,team\n1,2,y\n2,1,x\n"
    assert values(join_nodes(read("from,to\n1,2\n"), nodes.encode(), "n.csv"), "team") == ["x", "y"]


def test_a_node_table_whose_ids_gained_a_point():
    joined = join_nodes(read("from,to\n1,2\n"), b"id,team\n2.0,y\n1.0,x\n", "n.csv")
    assert values(joined, "team") == ["x", "y"]


def test_clean_files_raise_none():
    paths = [*shared("networks").glob("*.*"), *shared("formats").glob("*.*")]
    networks = (path for path in paths if path.suffix != ".md" and path.name != "expected.json")
    assert [x.name for x in networks if read_path(x).network.doubts] == ["terrorists_nodes.csv"]


@pytest.mark.parametrize("format", ["csv", "graphml", "gexf", "gml", "json"])
@pytest.mark.parametrize("long", [False, True])
def test_edge_columns_are_read_and_written(format, long, monkeypatch):
    monkeypatch.setattr(table, "BULK_LENGTH", 0 if long else 2**20)
    text = "from,to,type,year\n" + "".join(f"a,b{x},kin,200{x}\n" for x in range(5)) + "c,d,R&D,\n"
    copy = read(write_bytes(read(text), format), "unnamed")
    assert copy.edge_attributes["type"].tolist() == [*["kin"] * 5, "R&D"]
    assert copy.edge_attributes["year"][:5].tolist() == [2000, 2001, 2002, 2003, 2004]
    assert (copy.weighted, copy.directed, copy.rows.time) == (False, False, "year")


def test_numbered_ends_after_an_id_are_still_edges():
    network = read("edge,node1,node2,weight\ne1,1,2,3\ne2,2,3,1\ne3,3,1,2\ne4,3,4,2\n")
    assert (network.names, network.n_edges, network.doubts) == (("1", "2", "3", "4"), 4, ())


def test_a_string_table_under_a_title_counts_each_tie_once():
    text = "Export\n\n#node1\tnode2\tcombined_score\na\tb\t.5\nb\ta\t.5\nb\tc\t.9\n"
    assert read(text).weight.tolist() == [0.5, 0.9]


def test_one_correction_drops_every_code_for_no_answer():
    text = "name,friend 1,friend 2\nAnn,Bo,Cy\nBo,Ann,-\nCy,Ann,nobody\nDi,Bo,Cy\n"
    (doubt,) = read(text, shape="nominations").doubts
    mended = read(text, shape="nominations", **doubt.corrections[0].options)
    assert mended.names == ("Ann", "Bo", "Cy", "Di")


@pytest.mark.parametrize(("step", "doubted"), [(5, True), (0, False)])
def test_rows_that_differ_mostly_in_level_are_offered_correlation(step, doubted):
    text = "gene," + ",".join(f"s{x}" for x in "abcdefgh")
    for row in range(10):
        text += f"\ng{row}," + ",".join(f"{step * row + (row + 1) * x % 11}.5" for x in range(1, 9))
    doubts = read(text, shape="similarity").doubts
    assert ["overall level" in doubt for doubt in doubts] == [True] * doubted
    for correction in doubts[0].corrections if doubted else ():
        assert not read(text, shape="similarity", **correction.options).doubts


def test_an_answer_on_names_leaves_the_categories_in_doubt_and_the_reverse():
    survey = "name,team,friend1,friend2\nAnn,red,Bo,Cy\nBo,Red,ann,Cy\nCy,red,Ann,Bo\n"
    merged = read(survey, spellings="merge")
    assert (merged.n_nodes, values(merged, "team")) == (3, ["red", "Red", "red"])
    (doubt,) = merged.doubts
    merged = read(survey, **doubt.corrections[0].options)
    assert (merged.n_nodes, set(values(merged, "team"))) == (4, {"red", None})
    assert ["different people" in doubt for doubt in merged.doubts] == [True]


@pytest.mark.parametrize(("answer", "names"), [(0, "1 2 3 4"), (1, "0 1 2 3 4")])
def test_an_answer_on_one_word_makes_no_node_of_the_padding(answer, names):
    survey = "id,friend1,friend2,friend3\n1,2,3,0\n2,3,1,NA\n3,1,0,NA\n4,1,2,NA\n"
    (doubt,) = read(survey).doubts
    network = read(survey, **doubt.corrections[answer].options)
    assert (network.names, network.doubts) == (tuple(names.split()), ())


def test_each_suspect_word_gets_its_own_answer():
    text = "from,to\n" + "".join(f"{a},{b}\n" for a in "abc" for b in ("NA", "unknown", "d"))
    first = read(text).doubts[0].corrections[0].options
    (doubt,) = read(text, **first).doubts
    dropped, kept = (read(text, **first | each.options) for each in doubt.corrections)
    assert (dropped.names, dropped.doubts) == (tuple("abcd"), ())
    assert (kept.names, kept.doubts) == ((*"abcd", "unknown"), ())


@pytest.mark.parametrize(
    "text",
    ["from,to\n1,2\n2,NA\n", '"from","to"\n"a","b"\n"b",NA\n', "keywords\nsalt;NA\nsalt;ions\n"],
)
def test_padding_can_be_kept_as_written(text):
    assert "NA" not in read(text).names
    assert "NA" in read(text, literal="NA").names


def test_namibia_stays_in_a_list_of_countries():
    assert ties(read("countries\nNA;ZA\nZA;BW\n", column="countries")) == "BW-ZA NA-ZA"


def test_all_columns_of_codes_are_skipped_at_once():
    text = rows("name,class,group,u,v", "{0},{1},1{1},{1}.5,2.{1}")
    (doubt,) = read(text, shape="similarity").doubts
    assert doubt.corrections[0].options == {"skip": ("class", "group")}


def test_a_strict_graph_takes_the_last_weight_that_an_edge_states():
    text = "strict graph { a--b; b--c [weight=2]; b--a [weight=5]; edge [weight=9]; b--c }"
    assert ties(read(text, "x.dot")) == "a-b:5 b-c:2"
