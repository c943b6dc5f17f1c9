"""The app in a real browser, beside a bare Panel app: start-up, the cut, and a slider."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from math import log10
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
from timing import header, row

sys.path.append(str(Path(__file__).parents[1] / "support"))
from browsing import Visitor, chromium, served, server_process

DRAWN = """() => window.Bokeh?.index && [...Bokeh.index.all_views()].some(view =>
    view.model.name == "network" && view.frame.bbox.width > 100
    && view.model.renderers.length > 1)"""

# From the action to the end of the first repaint after the nodes' data has changed.
TIMED = """async ([values, slider]) => {
    const page = Bokeh.documents[0], times = []
    const view = [...Bokeh.index.all_views()].find(view => view.model.name == "network")
    const nodes = page.get_model_by_name("network/nodes")
    const once = signal => new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("Nothing changed.")), 10000)
        const heard = () => { signal.disconnect(heard); resolve() }
        signal.connect(heard)
    })
    for (const value of values) {
        const start = performance.now(), changed = once(nodes.properties.data.change)
        if (slider) {
            slider.value = value
            slider.dispatchEvent(new Event("change", { bubbles: true }))
        } else page.get_model_by_name("cut").location = value
        await changed
        await once(view.repainted)
        times.push(performance.now() - start)
        await new Promise(resolve => setTimeout(resolve, 500))
    }
    return times
}"""
LARGE = "generator=planted&generator.groups=10&generator.size=500&generator.degree=8"
LARGE += "&generator.z_out=1&method=one-pass&groups=10"


@contextmanager
def bare(n_nodes, n_edges):
    command = [sys.executable, Path(__file__).with_name("bare_app.py"), str(n_nodes), str(n_edges)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


@contextmanager
def uncompiled():
    """A server with no kernel compiled. Its compiler would outlive it, and slow what follows."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        cold = {"COTERIE_WARM_UP": "1", "NUMBA_CACHE_DIR": empty}
        with server_process(data=empty, **cold) as (address, server):
            yield address
            for child in psutil.Process(server.pid).children():
                child.terminate()


def start_up(browser, serving):
    visitor = Visitor(browser, "")
    start = time.perf_counter()
    with serving as address:
        visitor.page.goto(address, wait_until="commit")
        visitor.page.wait_for_function(DRAWN)
        seconds = time.perf_counter() - start
    visitor.context.close()
    return seconds


def repaint(browser, address, query, values, slider=None):
    visitor = Visitor(browser, address).open(query, "network")
    handle = slider and visitor.page.get_by_role("slider", name=slider).element_handle()
    times = visitor.page.evaluate(TIMED, [values, handle])
    visitor.context.close()
    return median(times)


def main():
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with chromium() as browser:
        start_up(browser, served()), start_up(browser, bare(34, 78))
        pairs = [(start_up(browser, served()), start_up(browser, bare(34, 78))) for _ in range(5)]
        ours, peer = map(median, zip(*pairs, strict=True))
        header("Task", "Coterie", "Bare Panel", "Ratio")
        row("From the command to a drawn page (s)", ours, peer, ours / peer)
        first = start_up(browser, uncompiled())
        row("The same with nothing compiled, beside a later start (s)", first, ours, first / ours)
        cuts = (
            (
                "karate",
                "network=karate",
                (34, 78),
                [log10(groups) for groups in (2, 3, 4, 6, 7, 13, 1, 5, 2, 4, 6)],
            ),
            (
                "5,000 nodes",
                LARGE,
                (5000, 20000),
                [log10(25 * 2**n) for n in (0, 1, 2, 3, 4, 5, 3, 1, 2)],
            ),
        )
        with served() as address:
            for name, query, size, places in cuts:
                ours = repaint(browser, address, query, places)
                with bare(*size) as other:
                    peer = repaint(browser, other, "", places)
                row(f"From the cut to the repaint, {name} (ms)", ours, peer, ours / peer)
            ours = repaint(browser, address, "generator=correlated", list(range(40, 180, 20)), "κ")
            row("From the κ slider to the repaint, 1,000 nodes (ms)", ours, "", "")


if __name__ == "__main__":
    main()
