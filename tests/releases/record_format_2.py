"""Record a release that saves sessions in format 2: python tests/releases/record_format_2.py NAME.

It writes what record.py does, with the commands and answers that came with that format. To those
it adds sessions of tables and of windows of time, and a lesson, for test_format_2.py.
"""

import json
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))

import record
from interface import write_inputs
from opened import address, script_of, session_contents
from stored import lesson_contents, origin_of, recorded_lesson

import coterie

FIRST = json.loads((Path(__file__).parent / "a0aa338" / "interface.json").read_text("utf-8"))
DATED = 'coterie.generate("drifting", windows=2, size=8, degree=6, z_out=0, merge_at=2)'
ATTRIBUTES = {
    'load("karate")': "edge_attributes doubts recipe",
    'detect("karate").partition': "names agreeing",
    'against_chance("karate", repeats=2)': "null_model notes",
    'shuffle_test("karate", repeats=9)': "null_model",
    'figure("karate", view="network")': "notes to_holoviews",
    'explore("karate")': "partition selection result update param",
    f"track({DATED}, window=1)": "windows events names window step notes table",
    f"track({DATED}, window=1).windows[0]": "start end nodes edges modularity giant r members ids"
    " partition",
    f"track({DATED}, window=1).events[0]": "kind window start before after",
    f'compare_periods({DATED}, "1..2", "2..3")': "moved stayed left joined ari partitions mixing"
    " types difference notes",
}
COMMANDS = (
    "info edges.csv --nodes nodes.csv",
    "detect edges.csv --method infomap",
    "detect edges.csv --method leiden-tree --set quality=cpm",
    "describe karate --groups 2 --by faction",
    "compare edges.csv --nodes nodes.csv --with leiden --with colour",
    "check edges.csv --repeats 3",
    "scan edges.csv --resolutions 0.5,1,2 --repeats 2",
    "track flights --window 1mo --where state=CA --before ..2001-02-01 --after 2001-03-01..",
    "mixing edges.csv --nodes nodes.csv --by colour --shuffles 9",
    "distance edges.csv --nodes nodes.csv --place age",
    "similar edges.csv a",
    "giant edges.csv",
    "flow edges.csv a 007",
    "list leiden",
)
OF_THE_DATA = ("names.", "change.moved.", "details.")
"""Keys below these are names of nodes or groups, or vary with the method."""
DETAILS = ("details.codelength", "details.quality")
LINKS = (
    {"network": "wine", "measure": "cosine", "neighbours": 5, "named": True},
    {"network": "flights", "edges_where": "delay=60..", "during": "2001-02-01..", "backbone": 0.1},
    {"network": "flights", "span": "1w", "stride": "1d", "at": "2001-02-01", "coupling": 2},
    {"generator": "drifting", "periods": ("1..4", "4..8"), "mixing_view": "change"},
    {"generator": "factions", "negative": "signed", "method": "leiden"},
    {"network": "davis", "method": "leiden-tree", "method_options": {"quality": "two-mode"}},
    {"network": "karate", "resample": True, "similar_to": "5", "moved_labels": [["1", 40, -15]]},
)
TEAMS = (("Ann", "Bo", "Zoë"), ("007", "R&D", "Di"))
TABLES = {
    "survey": (
        "name,age,friend 1,friend 2\n"
        + "".join(f"{t[x]},{11 + x},{t[x - 1]},{t[x - 2]}\n" for t in TEAMS for x in range(3)),
        {"shape": "nominations"},
        {},
    ),
    "papers": (
        "year,authors\n2001,Ann;Bo;Zoë\n2002,Ann;Bo\n2002,Zoë;Di\n2003,007;R&D;Di\n2003,007;Di\n",
        {"column": "authors"},
        {"counting": "fractional"},
    ),
    "measurements": (
        "name,u,v,w\nAnn,1,2,9\nBo,1.5,,8\nZoë,1,3,9.5\n007,8,9,1\nR&D,9,7,2\nDi,7.5,9,0\n",
        {"shape": "similarity", "neighbours": 3},
        {"neighbours": 2},
    ),
    "log": (
        "from,to,date,type\n"
        + "".join(
            f"{team[x]},{team[x - 1]},2020-0{month}-1{x},{('kin', 'work')[x % 2]}\n"
            for month, teams in ((1, TEAMS), (2, (("Ann", "Bo", "Di"), ("007", "R&D", "Zoë"))))
            for team in teams
            for x in range(3)
        ),
        {},
        {"span": "1mo", "at": "2020-02-15", "method": "leiden"},
    ),
}
"""Each table's text, how it is read, and the session's settings."""


def interface():
    """The first release's answers and commands are run for that release already."""
    record.ATTRIBUTES, record.COMMANDS = ATTRIBUTES, COMMANDS
    record.METHODS += ("Method", "Option", "Partition.of", "Progress.report")
    held = record.interface()
    del held["entries"]["notes"]
    for keys in held["keys"].values():
        keys[:] = [key for key in keys if key in DETAILS or not key.startswith(OF_THE_DATA)]
    held["signatures"] = {
        name: each
        for name, each in held["signatures"].items()
        if each != FIRST["signatures"].get(name)
    }
    return held


def links():
    held = record.links()
    for query in (address(**settings) for settings in LINKS):
        opened = record.link_settings(query).items()
        held["links"][query] = {name: x for name, x in opened if x != held["defaults"][name]}
    return held


def table_sessions(folder):
    contents = {}
    for name, (text, reading, settings) in TABLES.items():
        Path(f"{name}.csv").write_text(text, encoding="utf-8")
        path = folder / f"{name}.coterie.json"
        coterie.save_session(path, coterie.load(f"{name}.csv", **reading), **settings)
        (folder / f"{name}.script.txt").write_text(script_of(path), encoding="utf-8")
        contents[name] = session_contents(path) | {"origin": origin_of(path)}
    return contents


def lessons(folder):
    path = folder / "recorded.lesson.toml"
    path.write_bytes(recorded_lesson(folder / "papers.coterie.json"))
    return {"recorded": lesson_contents(path)}


if __name__ == "__main__":
    release = Path(__file__).resolve().parent / sys.argv[1]
    release.mkdir()
    with TemporaryDirectory() as scratch, chdir(scratch):
        write_inputs(scratch)
        record._write(release / "interface.json", interface())
        record._write(release / "links.json", links())
        record._write(release / "sessions.json", record.sessions(release))
        record._write(release / "tables.json", table_sessions(release))
        record._write(release / "lessons.json", lessons(release))
