import pytest
from files import read, said, ties, values, workbook
from samples import TRIANGLES, network

from coterie.algorithms.errors import InputError
from coterie.datasets.readers import ReadOptions, join_nodes


def join(text, edges="a-b b-c", **options):
    return join_nodes(network(edges), text.encode(), "nodes.csv", **options)


def test_values_follow_ids_and_not_rows():
    joined = join("id,colour\nf,blue\nb,red\nd,blue\na,red\ne,blue\nc,red\n", TRIANGLES)
    assert values(joined, "colour") == ["red"] * 3 + ["blue"] * 3
    assert (joined.fingerprint, joined.notes) == (network(TRIANGLES).fingerprint, ())


def test_ids_that_do_not_match_are_reported_both_ways():
    joined = join("id,colour\na,red\nb,\nz,blue\n")
    assert (joined.names, ties(joined)) == (("a", "b", "c", "z"), "a-b b-c")
    assert values(joined, "colour") == ["red", None, None, "blue"]
    assert 'isolated nodes: "z"' in said(joined)
    assert 'for 1 node: "c"' in said(joined)


@pytest.mark.parametrize("table", ["id\na\nb\nc\n", "id,colour\na,red\nb,red\nc,red\n"])
def test_nodes_without_any_edge(table):
    assert join_nodes(read("source,target\n"), table.encode(), "n.csv").names == ("a", "b", "c")


def test_numbers_codes_and_unknowns():
    joined = join("id;score;code;land\na;-3,5;007;NA\nb;NA;7;DE\nc;2;07;FR\n")
    assert values(joined, "score") == [-3.5, None, 2]
    assert values(joined, "code") == ["007", "7", "07"]
    assert values(joined, "land") == ["NA", "DE", "FR"]


def test_the_id_column_is_the_one_that_names_the_nodes():
    table = "id,who,boss\n1,a,b\n2,b,c\n3,c,a\n"
    assert values(join(table), "id") == [1, 2, 3]
    assert values(join(table, options=ReadOptions(id="boss")), "id") == [3, 1, 2]
    bare = join("a 1\nb 1\nc 2\n")
    assert values(bare, "column 2") == [1, 1, 2]
    assert 'no header, so a column is called "column 2"' in bare.notes[-1]
    assert values(join("student,n\nzed,0\na,1\nb,1\nc,2\n"), "n") == [1, 1, 2, 0]


def test_coordinates_become_positions():
    data = workbook(Nodes=[["name", "Lat", "Lon"], ["a", 50, 4], ["b", 60, -3]])
    assert join_nodes(network("a-b"), data, "n.xlsx").positions.tolist() == [[4, 50], [-3, 60]]


def test_a_pajek_partition_follows_the_numbers_of_the_vertices():
    pajek = read('*Vertices 3\n1 "c"\n2 "a"\n3 "b"\n*Edges\n1 2\n')
    joined = join_nodes(pajek, b"*Vertices 3\n7\n8\n9\n", "party.clu")
    assert values(joined, "party") == [8, 9, 7]
    with pytest.raises(InputError, match="2 values for 3 nodes"):
        join_nodes(pajek, b"*Vertices 2\n1\n2\n", "party.clu")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,x\na,1\na,2\n", 'Line 3 of nodes.csv repeats the id "a"'),
        ("id,x\n1,1\n2,2\n", "No id in nodes.csv names a node"),
        ("id,x\na,1\nb,Lee, Ann\n", "Line 3 of nodes.csv has more cells"),
    ],
)
def test_errors(table, message):
    with pytest.raises(InputError, match=message):
        join(table)
