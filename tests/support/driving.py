"""The app without a browser: its loop is run by hand, and its page is read as a tree."""

import heapq
import itertools
import time
from contextlib import nullcontext
from threading import Condition

from coterie.explorer.app.app import App, PageRequest
from coterie.explorer.app.page import page
from coterie.explorer.hosts.registry import REGISTRY
from coterie.explorer.render.elements import Element


class ManualLoop:
    def __init__(self):
        self._due, self._order, self._changed = [], itertools.count(), Condition()

    def call(self, action, delay=0.0):
        with self._changed:
            heapq.heappush(self._due, (time.monotonic() + delay, next(self._order), action))
            self._changed.notify()

    def batch(self):
        return nullcontext()

    def run_until(self, holds):
        deadline = time.monotonic() + 240
        while not holds():
            assert time.monotonic() < deadline, "The app never settled."
            with self._changed:
                if not self._due or self._due[0][0] > time.monotonic():
                    self._changed.wait(0.01)
                    continue
                action = heapq.heappop(self._due)[2]
            action()


def started(settings, **parameters):
    app = App(PageRequest(settings, parameters), ManualLoop(), REGISTRY)
    settle(app)
    return app


def settle(app, lanes=("snapshot", "tables")):
    app.loop.run_until(lambda: not any(map(app.jobs.running, lanes)))
    app.redraw()


def elements(node):
    """Every element of a tree, or of an app's page."""
    node = page(node) if isinstance(node, App) else node
    if isinstance(node, Element):
        yield node
        for child in node.children:
            yield from elements(child)


def text_of(node):
    return " ".join(x for each in elements(node) for x in each.children if isinstance(x, str))


def operate(app, name, value=False):
    """Work the first control that has this label or key, as the browser would."""
    control = next(
        each
        for each in elements(app)
        if each.handlers and name in map(each.attributes.get, ("aria-label", "key"))
    )
    handler = control.handlers.get("change") or control.handlers["click"]
    app.act(lambda: handler(value), final=True)
