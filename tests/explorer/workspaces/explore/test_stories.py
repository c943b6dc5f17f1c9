"""Every number in a gallery entry's story is worked out here, from its opening and its answer.

A check yields the phrases that the story must contain. No other number may stand in it.
"""

import re
from collections import Counter

import networkx as nx
import pytest
from driving import elements, settle, started

from coterie.datasets.gallery import GALLERY
from coterie.explorer.model.links import from_parameters, overlay, to_parameters
from coterie.explorer.model.openings import opening
from coterie.explorer.model.settings import Settings
from coterie.explorer.pipeline.pipeline import Pipeline

NUMBER = re.compile(r"\d|\b(two|three|four|five|six|seven|eight|nine|ten|dozen|half|hundred)\b")


def graph(snapshot):
    return snapshot.network.to_networkx()


def column(snapshot, name):
    return dict(zip(snapshot.network.names, snapshot.network.attributes[name], strict=True))


def homes(snapshot):
    return dict(zip(snapshot.network.names, snapshot.partition.labels.tolist(), strict=True))


def crossing(snapshot, kind):
    return [(a, b) for a, b in graph(snapshot).edges if kind[a] != kind[b]]


def misplaced(snapshot, name):
    kind, wrong = column(snapshot, name), []
    for members in snapshot.partition.members:
        usual = Counter(map(kind.get, members)).most_common(1)[0][0]
        wrong += [member for member in members if kind[member] != usual]
    return wrong


def top(values, n=1):
    return Counter(dict(values)).most_common(n)


def cut_off(snapshot):
    return set(graph(snapshot)) - max(nx.connected_components(graph(snapshot)), key=len)


def karate(start, end):
    assert start.settings == Settings()
    side, (member,) = column(end, "faction"), misplaced(end, "faction")
    assert side["1"] != side["34"]
    (each,) = set(Counter(side[friend] for friend in graph(end)[member]).values())
    yield "members 1 and 34"
    yield from (f"to {end.partition.groups}", f"member {member}, who has {each} friends")


def karate_weighted(start, end):
    assert misplaced(start, "faction") == []
    side, (member,) = column(end, "faction"), misplaced(end, "faction")
    weights = Counter()
    for friend, tie in graph(start)[member].items():
        weights[side[friend]] += tie["weight"]
    yield f"{start.partition.groups} groups"
    yield f"Member {member}, whose ties weigh {weights['Mr. Hi']:g} on the instructor's side"
    yield f"and {weights['Officer']:g} on"


def dolphins(start, end):
    ((name, _),) = top(nx.betweenness_centrality(graph(end)))
    yield f"{start.partition.groups} societies, joined by only {len(crossing(start, homes(start)))}"
    yield from (f"{name} lies", f"only {graph(end).degree[name]} companions")


def football(start, end):
    free = [team for team, name in column(end, "conference").items() if name == "Independents"]
    yield from ("autumn 2000", f"{start.partition.groups} groups place {start.accuracy:.0%}")
    yield from (f"{len(free)} Independents", f"over {len(set(map(homes(end).get, free)))} groups")


def les_miserables(start, end):
    assert nx.is_connected(graph(start))
    assert {"Myriel", "MlleBaptistine", "MmeMagloire"} <= cut_off(end)
    yield f"meets {graph(start).degree['Valjean']} of the other {end.network.n_nodes}"
    yield f"but {len(cut_off(end))} characters"


def polbooks(start, end):
    leaning = column(start, "leaning")
    sided = {book for book in leaning if leaning[book] != "neutral"}
    across = [edge for edge in crossing(start, leaning) if set(edge) <= sided]
    yield from (f"Of {start.network.n_edges} pairs", f"only {len(across)} join")
    yield f"Outline {end.partition.groups}"
    yield f"only {len(sided.intersection(misplaced(end, 'leaning')))} of the {len(sided)} "


def polblogs(start, end):
    leaning = column(start, "leaning")
    (first, most), (second, fewer) = top(graph(end).in_degree, 2)
    assert start.accuracy > 0.9
    yield from ("of 2004", f"{start.partition.groups} camps")
    yield f"{1 - len(crossing(start, leaning)) / start.network.n_edges:.0%} of links"
    yield f"{leaning[first]} {first}, with {most} links. The {leaning[second]} {second} has {fewer}"


def airports(start, end):
    hubs, east = ("ATL", "ORD", "DFW", "DEN", "HNL"), column(end, "longitude")
    assert len(set(map(homes(start).get, hubs))) == start.partition.groups == len(hubs)
    assert {column(start, "state")[each] for each in start.partition.members[-1]} == {"HI"}
    side = homes(end)
    assert side["ATL"] == side["ORD"] != side["DFW"] == side["DEN"]
    assert sum((east[x] > -92) == (side[x] == side["ATL"]) for x in side) > 0.85 * len(side)
    yield from ("of 2008", f"to {end.partition.groups}")


def netscience(start, end):
    degree = graph(end).degree
    assert top(nx.betweenness_centrality(graph(end)))[0][0] == "NEWMAN, M"
    assert len(crossing(start, homes(start))) < 0.15 * start.network.n_edges
    yield f"{start.network.n_nodes} coauthors form {start.partition.groups} tight"
    yield f"{degree['BARABASI, A']} against {degree['NEWMAN, M']}"


def celegans(start, end):
    ((hub, _),) = top(graph(start).degree)
    assert (end.settings.preparation.drop, graph(start).out_degree[hub]) == ((hub,), 0)
    yield f"{start.partition.groups} modules"
    yield f"r = {start.mixing.mixing.r:.2f}".replace("-", "−")
    yield from (f"rises to {end.mixing.mixing.r:.2f}", f"takes in {graph(start).in_degree[hub]}")


def fly_connectome(start, end):
    kind, synapses = column(start, "cell type"), Counter()
    for source, target, weight in graph(start).edges.data("weight"):
        synapses[kind[source], kind[target]] += weight
    assert {to for source, to in synapses if source == "projection"} == {"Kenyon cell"}
    heights = [
        start.positions[start.network.attributes["cell type"] == each, 1].mean()
        for each in ("projection", "Kenyon cell", "output")
    ]
    assert heights == sorted(heights)
    received = sum(weight for (_, to), weight in synapses.items() if to == "output")
    yield from (f"{synapses['Kenyon cell', 'output'] / received:.0%} of", f"{end.accuracy:.0%} of")


def serengeti(start, end):
    level, ((eater, foods),) = column(start, "trophic level"), top(graph(end).in_degree)
    assert {level[food] for food in graph(end).predecessors(eater)} == {"plant"}
    yield from (f"{n} {name}s" for name, n in Counter(level.values()).items())
    yield f"Only {start.network.n_edges - len(crossing(start, level))} links"
    yield f"{eater}, which eats {foods} of"


def davis(start, end):
    modes, edges = Counter(column(start, "mode").values()), end.network.n_edges
    yield f"{modes['woman']} women went to {modes['event']} social"
    yield " and ".join(name for name, _ in top(graph(start).degree, 2))
    yield f"to {end.partition.groups}"
    yield f"{edges - len(crossing(end, homes(end)))} of the {edges}"


def wine(start, end):
    recipe, wrong = start.networks.loaded.recipe, misplaced(end, "cultivar")
    ((cultivar, own),) = Counter(map(column(end, "cultivar").get, wrong)).most_common(1)
    pairs = {frozenset(map(column(end, "cultivar").get, edge)) for edge in graph(end).edges}
    assert frozenset("AC") not in pairs
    yield f"the {recipe.neighbours} most like it in {recipe.values.shape[1]} measurements"
    yield f"{start.partition.groups} groups place {start.accuracy:.0%}"
    yield f"{cultivar}, which lies between the others: {own} of the {len(wrong)}"


def bird_strikes(start, end):
    together = ("Honolulu", "Lihue", "Pacific golden-plover", "Zebra dove")
    assert len(set(map(homes(start).get, together))) == 1
    (first, most), (second, fewer) = top(graph(end).degree(weight="weight"), 2)
    yield f"{first}, {most:g} times, and then the {second.lower()}, {fewer:g} times"


def flights(start, end):
    """The months are checked with the gallery's data."""
    (first, most), (second, fewer) = top(graph(end).degree(weight="weight"), 2)
    assert (first, second, end.settings.preparation.edges_where) == ("ORD", "DFW", "delay=60..")
    yield from (f"{start.network.weight.sum():,g} flights of early 2001", "of 60 minutes")
    yield from (f"where {most:g} of", f"has {fewer:g}")


def florentine(start, end):
    (first, most), (_, fewer) = top(graph(start).degree, 2)
    assert most > fewer
    assert cut_off(end) == {"Acciaiuoli", "Salviati", "Pazzi"}
    yield f"{first} married into {most} families"


def adjnoun(start, end):
    kind = column(start, "word class")
    assert all(len(set(map(kind.get, words))) == 2 for words in start.partition.members)
    yield f"{len(crossing(start, kind)) / start.network.n_edges:.0%} of the links"
    yield from (f"with {end.partition.groups} groups", f"for {end.accuracy:.0%}")


def attacked(end):
    at_random = Pipeline().run(end.settings.but(remove="random"))
    yield f"remove {end.settings.panels.removed / end.network.n_nodes:.0%} of"
    yield from (f"holds {each.in_giant.mean():.0%}" for each in (end, at_random))


def power_grid(start, end):
    inside = 1 - len(crossing(start, homes(start))) / start.network.n_edges
    yield from (f"{start.partition.groups} hold {inside:.0%}", *attacked(end))


def internet(start, end):
    degree = start.network.degree
    yield f"{(degree > 1000).sum()} have over 1,000 links"
    yield from (f"{(degree <= 2).mean():.0%} have no more than 2", *attacked(end))


@pytest.mark.parametrize("name", GALLERY)
def test_a_story_quotes_only_what_its_pictures_show(name):
    story, opened = GALLERY[name].story, opening(name)
    answered, problems = overlay(opened, story.answered_with)
    assert (problems, answered != opened) == ([], True)
    assert from_parameters(to_parameters(answered)) == (answered, [])
    quick = {"layout": "stored"} if name == "internet" else {}  # No figure depends on its layout.
    start, end = Pipeline().run(opened.but(**quick)), Pipeline().run(answered.but(**quick))
    assert start.overlooked == end.overlooked == ()
    assert set(opened.style.labelled) <= set(start.network.names)
    words = f"{story.text} {story.question} {story.answer}"
    for phrase in globals()[name.replace("-", "_")](start, end):
        whole = re.compile(rf"(?<!\d){re.escape(phrase.strip())}(?!\d)")
        assert whole.search(words), f"The story should say “{phrase}”: {words}"
        words = whole.sub("_", words, count=1)
    assert not NUMBER.search(words.lower()), f"A number is unchecked: {words}"


@pytest.mark.parametrize("name", sorted(GALLERY.keys() - {"karate", "karate-weighted"}))
def test_no_opening_is_labelled_with_serial_numbers(name):
    """The karate club's numbers are Zachary's, by which every paper names its members."""
    style, names = opening(name).style, GALLERY[name].load().names
    is_numbered = all(re.fullmatch(r"[A-Z]?\d+", each) for each in names)
    assert not is_numbered or style.labels == "none"


def test_the_answer_stands_only_while_the_picture_shows_it():
    app, answer = started(Settings()), GALLERY["karate"].story.answer

    def is_answered():
        settle(app)
        return any(answer in each.children for each in elements(app))

    def move():
        (found,) = (each for each in elements(app) if each.attributes.get("key") == "move")
        found.handlers["click"](False)

    assert not is_answered()
    move()
    assert is_answered()
    assert app.store.snapshot.partition.groups == 2
    app.store.change(hulls=True)
    assert is_answered()
    move()
    assert app.store.settings == Settings()
    app.store.change(groups=2, method="zhou")
    assert not is_answered()
