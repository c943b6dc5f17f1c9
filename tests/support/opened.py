"""What the app makes of links and session files, as plain values.

The tests of past releases never change, so they reach the product's private parts only from here.
"""

import json
from urllib.parse import parse_qsl, urlencode

from coterie.explorer.model.links import from_parameters, to_parameters
from coterie.explorer.model.openings import opening
from coterie.explorer.model.settings import PART_OF
from coterie.explorer.model.validation import clear_conflicts, with_values
from coterie.explorer.pipeline.pipeline import Pipeline
from coterie.explorer.sessions.files import session_at
from coterie.explorer.sessions.scripts import python_script


def address(network="karate", generator="", **changes):
    """The query in the address bar, once an entry is opened and these settings are changed."""
    start = clear_conflicts(opening(network, generator), changes)
    return urlencode(to_parameters(with_values(start, changes)))


def link_settings(query):
    settings, problems = from_parameters(dict(parse_qsl(query, keep_blank_values=True)))
    assert problems == []
    return _plain(settings)


def session_contents(path):
    snapshot = Pipeline().run(session_at(path))
    network, groups = snapshot.networks.loaded, snapshot.appearance.groups
    return {
        "settings": _plain(snapshot.settings),
        "title": network.title,
        "edges": [network.source.tolist(), network.target.tolist(), network.weight.tolist()],
        "attributes": {name: list(map(str, each)) for name, each in network.attributes.items()},
        "members": snapshot.partition.members,
        "group_names": list(groups.names),
        "positions": snapshot.positions.round(5).tolist(),
    }


def script_of(path):
    return python_script(session_at(path))


def _plain(settings):
    return json.loads(json.dumps({name: settings.get(name) for name in PART_OF if name != "data"}))
