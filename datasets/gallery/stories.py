"""Each gallery entry's story. Nodes whose names are mere numbers or codes go unlabelled."""

import json
from collections.abc import Mapping

from .story import Story


def _labelled(*names: str) -> dict[str, str]:
    return {"labels": "chosen", "labelled": json.dumps(names)}


def _coloured(attribute: str, **colours: str) -> dict[str, str]:
    pairs = [(f"{attribute}={value}", colour) for value, colour in colours.items()]
    return {"colour": attribute, "mixing": attribute, "recoloured": json.dumps(pairs)}


_LEIDEN = {"method": "leiden-tree"}
_UNLABELLED = {"labels": "none"}
_RED, _BLUE, _GREEN, _AMBER = "#d1495b", "#2b7bba", "#2a9d6f", "#e69f00"
_ON_THE_MAP = {
    **_LEIDEN,
    **_labelled("ATL", "ORD", "DFW", "DEN", "LAX", "SEA", "JFK", "MIA", "HNL", "ANC"),
    "layout": "map",
    "label_by": "city",
    "size": "strength",
    "edges_between": "faded",
    "node_scale": "0.7",
    "edge_scale": "0.3",
}
_HUBS_REMOVED = {"remove": "degree", "unit": "nodes", "show_giant": "true"}

STORIES: Mapping[str, Story] = {
    "karate": Story(
        "A club split when members 1 and 34 quarrelled.",
        "Set Groups to 2. Are those the sides?",
        "Yes, but for member 3, who has 5 friends on each side.",
        {"groups": "2"},
    ),
    "karate-weighted": Story(
        "Once the strength of each friendship counts, 2 groups match the club's sides exactly.",
        "Ignore the weights. Who changes sides?",
        "Member 3, whose ties weigh 21 on the instructor's side and 12 on the other.",
        {"weights": "ignore"},
        {"groups": "2", "size": "strength"},
    ),
    "dolphins": Story(
        "The dolphins of Doubtful Sound form 2 societies, joined by only 6 ties.",
        "Size by betweenness. Who holds them together?",
        "SN100 lies on the most shortest routes, though it has only 7 companions.",
        {"size": "betweenness"},
        {"groups": "2"},
    ),
    "football": Story(
        "The games of autumn 2000 give away the conferences: 12 groups place 90% of the teams in "
        "their own.",
        "Colour by conference. Which teams have no group of their own?",
        "The 5 Independents, who belong to no conference, are spread over 4 groups.",
        {"colour": "conference"},
        {
            **_UNLABELLED,
            "groups": "12",
            "layout": "separated",
            "named": "true",
            "group_labels": "true",
        },
    ),
    "les-miserables": Story(
        "Characters who share chapters gather into the novel's subplots. Valjean meets 36 of the "
        "other 76.",
        "Click Valjean, and drop him. Does the novel hold together?",
        "Mostly, but 15 characters are cut off, among them the bishop Myriel and his circle.",
        {"drop": "Valjean"},
        {"weights": "ignore"},
    ),
    "polbooks": Story(
        "Of 441 pairs of books bought together, only 12 join a liberal to a conservative one.",
        "Outline 2 groups. Do the purchases alone tell the sides?",
        "Yes: only 4 of the 92 liberal and conservative books land on the other side.",
        {"groups": "2", "hulls": "true"},
        {
            **_coloured("leaning", liberal=_BLUE, conservative=_RED, neutral=_AMBER),
            "cells": "counts",
            "label_scale": "0.9",
        },
    ),
    "polblogs": Story(
        "Around the US election of 2004, blogs formed 2 camps, and 91% of links stayed on their "
        "own side.",
        "Size by in-degree. Which blog do most others link to?",
        "The liberal dailykos.com, with 337 links. The conservative instapundit.com has 276.",
        {"size": "in_degree"},
        {
            **_LEIDEN,
            **_coloured("leaning", liberal=_BLUE, conservative=_RED),
            **_labelled("dailykos.com", "instapundit.com", "drudgereport.com", "wonkette.com"),
            "largest": "true",
            "weights": "ignore",
            "groups": "2",
            "layout": "separated",
            "edges_between": "faded",
            "rotate": "90",
            "node_scale": "1.2",
        },
    ),
    "airports": Story(
        "The flights of 2008 alone sort the airports into regions around Atlanta, Chicago, "
        "Dallas and Denver, and Hawaii.",
        "Set Groups to 2. Where does the country divide?",
        "Into east and west: Atlanta and Chicago on one side, Dallas and Denver on the other.",
        {"groups": "2"},
        _ON_THE_MAP,
    ),
    "netscience": Story(
        "In the largest component, 379 coauthors form 23 tight teams with few ties between them.",
        "Size by betweenness. Who joins the teams together?",
        "Newman most of all, though Barabási has more coauthors: 34 against 27.",
        {"size": "betweenness"},
        {"largest": "true", "size": "strength"},
    ),
    "celegans": Story(
        "This worm's nervous system has 5 modules. Cells with few partners tend to signal to "
        "those with many: r = −0.34.",
        "Click the largest node, and drop it. Does that still hold?",
        "No: r rises to 0.05. That node takes in 134 links, and sends none.",
        {"drop": "305"},
        {
            **_LEIDEN,
            **_UNLABELLED,
            "layout": "separated",
            "mixing": "degree",
            "mixing_view": "neighbours",
        },
    ),
    "fly-connectome": Story(
        "Signals run upward: projection neurons reach only Kenyon cells, which supply 82% of the "
        "output neurons' synapses.",
        "Colour by the groups found. Are they the cell types?",
        "No: only 46% of the cells match. A type is a role in the circuit, not a community.",
        {"colour": "groups"},
        {
            **_LEIDEN,
            **_UNLABELLED,
            "colour": "cell type",
            "mixing": "cell type",
            "layout": "trophic",
            "size": "same",
            "node_scale": "0.9",
            "edge_scale": "0.4",
        },
    ),
    "serengeti": Story(
        "Food flows up from 129 plants to 23 herbivores and 9 carnivores. Only 5 links stay in "
        "their level.",
        "Size by in-degree. Which animal has the widest diet?",
        "The rock hyrax, Procavia capensis, which eats 73 of the plants.",
        {"size": "in_degree"},
        {
            **_LEIDEN,
            **_coloured("trophic level", plant=_GREEN, herbivore=_AMBER, carnivore=_RED),
            "label_scale": "0.9",
            "layout": "trophic",
            "node_scale": "0.7",
            "edge_scale": "0.6",
        },
    ),
    "davis": Story(
        "In a Mississippi town, 18 women went to 14 social events. E8 and E9 drew the largest "
        "crowds.",
        "Set Groups to 2. Do the women keep to separate circles?",
        "Largely: 73 of the 89 attendances are at an event of a woman's own circle.",
        {"groups": "2"},
        {
            **_LEIDEN,
            "method.quality": "two-mode",
            "layout": "two-mode",
            "mixing_view": "adjacency",
        },
    ),
    "wine": Story(
        "Each wine is tied to the 10 most like it in 13 measurements. Then 3 groups place 95% of "
        "the wines with their cultivar.",
        "Colour by cultivar. Which is the hardest to tell apart?",
        "B, which lies between the others: 8 of the 9 misplaced wines are its own.",
        {"colour": "cultivar", "hulls": "true"},
        {**_LEIDEN, **_UNLABELLED, "groups": "3", "mixing": "cultivar"},
    ),
    "bird-strikes": Story(
        "Airports are tied to the animals that aircraft hit there. Hawaii's airports form a "
        "group with the golden-plover and the zebra dove.",
        "Filter the edges by time of day. What is hit most at night?",
        "The Canada goose, 61 times, and then the barn owl, 38 times.",
        {"edges_where": "time of day=Night", "largest": "true"},
        {
            **_LEIDEN,
            "method.quality": "two-mode",
            "size": "strength",
            "layout": "separated",
            "rotate": "90",
            "label_scale": "0.9",
        },
    ),
    "flights": Story(
        "Each of 20,000 flights of early 2001 has its date, so any period can be picked out. "
        "Chicago and Dallas lead in every month.",
        "Filter the edges by a delay of 60 minutes or more. Which airport has most?",
        "Chicago, where 145 of them start or end. Dallas has 130.",
        {"edges_where": "delay=60.."},
        {**_ON_THE_MAP, "edge_scale": "0.5"},
    ),
    "florentine": Story(
        "The Medici married into 6 families, more than any of their rivals did.",
        "Click the Medici, and drop them. Who is cut off?",
        "The Acciaiuoli, the Salviati and the Pazzi, whose every route led through the Medici.",
        {"drop": "Medici"},
    ),
    "adjnoun": Story(
        "Here opposites attract: 72% of the links join an adjective to a noun, so every group "
        "holds both.",
        "Choose the block model, with 2 groups. Can it tell the word classes?",
        "Yes, for 88% of the words. It looks for nodes that link alike, not to each other.",
        {"method": "block-model", "groups": "2", "layout": "separated"},
        {
            **_LEIDEN,
            "colour": "word class",
            "mixing": "word class",
            "edge_colour": "plain",
            "edge_scale": "0.7",
        },
    ),
    "power-grid": Story(
        "The grid falls into regions with few lines between them: 16 hold 98% of its lines.",
        "Under Giant component, remove 10% of the nodes, hubs first. What is left?",
        "The largest piece holds 10% of the nodes. After as many random failures it holds 81%.",
        {**_HUBS_REMOVED, "removed": "494"},
        {**_LEIDEN, **_UNLABELLED, "groups": "16", "node_scale": "1.3"},
    ),
    "internet": Story(
        "Networks gather around a few providers: 6 have over 1,000 links each, while 76% have no "
        "more than 2.",
        "Under Giant component, remove 3% of the nodes, hubs first. What is left?",
        "The largest piece holds 2% of the nodes. After as many random failures it holds 95%.",
        {**_HUBS_REMOVED, "removed": "689"},
        {**_LEIDEN, **_UNLABELLED, "layout": "separated", "mixing": "degree"},
    ),
}
