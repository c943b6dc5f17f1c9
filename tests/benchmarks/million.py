"""A large network explored in Chromium: `python tests/benchmarks/million.py [NODES ...]`.

Each has five edges a node, in blocks of three nested sizes, and names in no useful order.
Processor time and memory are those of the server and its workers together. With SCREENSHOTS set
to a folder, pictures of the page are left there.
"""

import os
import sys
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil
from playwright.sync_api import expect
from timing import header, row

os.environ.setdefault("BROWSER_PATIENCE", "600000")
sys.path.append(str(Path(__file__).parents[1] / "support"))
from browsing import Visitor, chromium, server_process

WARM_UP = 30_000
"""Nodes of a first network, which compiles every kernel that the large ones need."""
WINDOW = """([x, y, half]) => {
    const plot = Bokeh.documents[0].get_model_by_name("network")
    plot.x_range.setv({ start: x - half, end: x + half })
    plot.y_range.setv({ start: y - half, end: y + half })
    const view = [...Bokeh.index.all_views()].find(view => view.model === plot)
    view.trigger_ranges_update_event()
}"""


def write_network(path, n_nodes):
    rng = np.random.default_rng(0)
    source = rng.integers(n_nodes, size=5 * n_nodes)
    block = rng.choice([50, 500, n_nodes // 20, n_nodes], len(source), p=[0.55, 0.25, 0.15, 0.05])
    target = source // block * block + (source + 1 + rng.integers(block - 1)) % block
    ends = rng.permutation(n_nodes)[np.minimum([source, target], n_nodes - 1)].tolist()
    path.write_text("source,target\n" + "".join(map("n{},n{}\n".format, *ends)))


class Meter:
    """Samples a process and its children, twenty times a second."""

    def __init__(self, pid):
        self._server, self._seconds, self._peak = psutil.Process(pid), {}, 0
        self.steps, self.stop = {}, threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self):
        processes, listed = [], 0.0
        while not self.stop.wait(0.05):
            memory = 0
            with suppress(psutil.Error):
                # Finding the children reads the list of all processes, which is slow.
                if time.monotonic() > listed + 0.5:
                    processes, listed = [self._server, *self._server.children()], time.monotonic()
                for process in processes:
                    self._seconds[process.pid] = sum(process.cpu_times()[:2])
                    memory += process.memory_info().rss
            self._peak = max(self._peak, memory)

    @contextmanager
    def step(self, name):
        start, before, self._peak = time.perf_counter(), sum(self._seconds.copy().values()), 0
        yield
        wall = time.perf_counter() - start
        time.sleep(0.15)
        self.steps[name] = wall, sum(self._seconds.copy().values()) - before, self._peak / 2**30
        row(name, *self.steps[name])


def explore(visitor, meter, path):
    page = visitor.page

    @contextmanager
    def step(name):
        """Until the page is at rest, which takes a fifth of a second to be sure of."""
        with meter.step(name):
            yield
            visitor.settle()
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{path.stem} {name}.png"))

    def zoom(x, y, half):
        before = page.url
        page.evaluate(WINDOW, [x, y, half])
        expect(page).not_to_have_url(before)

    def upload():
        visitor.click("Open")
        visitor.control("Network file").set_input_files(path)
        expect(page.get_by_role("button", name="Open network")).to_be_enabled()

    def download(name, button):
        with meter.step(name), page.expect_download() as arriving:
            button.click()
        file = arriving.value.path()
        with file.open("rb") as stream:
            n_lines = sum(1 for _ in stream)
        arriving.value.delete()
        return n_lines

    with step("Upload and read"):
        upload()
    visitor.click("Open network")
    cancel = page.locator(".status").get_by_role("button", name="Cancel")
    expect(cancel).to_be_visible()
    with step("Cancel the opening"):
        cancel.click()
        expect(visitor.status).to_contain_text("34 nodes")
    with step("Upload and read again"):
        upload()
    with step("Lay out, find the tree and draw"):
        visitor.click("Open network")
        expect(cancel).to_be_visible()
        expect(visitor.status).to_contain_text("20 groups")
    for groups in (8, 1000, 20):
        with step(f"Cut into {groups:,} groups"):
            visitor.type("Groups, typed", groups)
            expect(visitor.status).to_contain_text(f"{groups:,} groups")
    with step("Find a node"):
        visitor.control("Find a node").fill("n12345")
        expect(page.get_by_text("1 selected")).to_be_visible()
    x, y = (visitor.data("network/lit nodes")[axis][-1] for axis in "xy")
    with step("Find a part of a name"):
        visitor.control("Find a node").fill("N1")
        expect(page.get_by_text("1 selected", exact=True)).to_have_count(0)
    visitor.click("Clear the selection")
    visitor.settle()
    for name, half in (("a group", 0.2), ("a block", 0.02), ("single nodes", 0.002)):
        with step(f"Zoom to {name}"):
            zoom(x, y, half)
    assert "network/node image" not in visitor.layers("network")
    assert visitor.data("network/labels")["text"]
    with step("Zoom out"):
        visitor.click("Fit to the frame")
    with step("Preview a figure"):
        visitor.click("Export")
        expect(page.get_by_alt_text("Preview of the figure")).to_be_visible()
    for format in ("SVG", "PNG"):
        page.get_by_role("dialog").get_by_text(format, exact=True).click()
        visitor.settle()
        with meter.step(f"Export {format}"), page.expect_download():
            visitor.click(f"Download {format}")
    dialog = page.get_by_role("dialog")
    dialog.get_by_text("Data", exact=True).click()
    visitor.settle()
    groups = dialog.get_by_text("Each node's group", exact=True)
    n_nodes = download("Export each node's group", groups) - 1
    expect(visitor.status).to_contain_text(f"{n_nodes:,} nodes")
    if n_nodes > WARM_UP:
        with meter.step("Start GraphML, to its progress"):
            dialog.get_by_text("GraphML", exact=True).click()
            expect(dialog.get_by_role("progressbar")).to_be_visible()
        with step("Cancel GraphML"):
            dialog.get_by_role("button", name="Cancel").click()
    for title in ("CSV edge list", "GraphML", "Newick", "SciPy linkage"):
        download(f"Export {title}", dialog.get_by_text(title, exact=True))
    page.keyboard.press("Escape")
    visitor.click("Share")
    with step("Save the session, or be refused"):
        dialog.get_by_role("button", name="Save session").click()
    page.keyboard.press("Escape")
    tables = page.get_by_role("region", name="Tables")
    with step("Open the tables"):
        visitor.click("Tables")
        expect(tables.get_by_text(f"of {n_nodes:,}")).to_be_visible()
    assert download("Save the node table", tables.get_by_role("button", name="CSV")) == n_nodes + 1
    with step("List the edges"):
        tables.get_by_text("Edges", exact=True).click()
    with step("Sort the edges"):
        tables.get_by_role("button", name="target", exact=True).click()
    with step("Search the edges"):
        visitor.control("Search the table").fill("n12345")
    visitor.click("Tables")
    with step("One circle a group"):
        visitor.control("One circle a group").check()
    circles = visitor.data("network/circles")
    with step("Open a group"):
        page.mouse.click(*visitor.pixel("network", circles["x"][0], circles["y"][0]))
        visitor.until("network/nodes", lambda nodes: nodes["x"])
    assert not visitor.complaints, visitor.complaints


def measured(browser, n_nodes):
    with TemporaryDirectory() as folder, server_process(data=folder) as (address, server):
        write_network(path := Path(folder, f"{n_nodes}.csv"), n_nodes)
        visitor, meter = Visitor(browser, address).open(), Meter(server.pid)
        time.sleep(0.2)  # The first sample holds the server's start.
        header(f"{n_nodes:,} nodes", "Wall (s)", "Processor (s)", "Peak memory (GB)")
        explore(visitor, meter, path)
        meter.stop.set()
        visitor.context.close()
    steps = np.array(list(meter.steps.values()))
    total = np.r_[steps[:, :2].sum(axis=0), steps[:, 2].max()]
    row("All", *total)
    return total


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sizes = list(map(int, sys.argv[1:])) or [WARM_UP, 100_000, 1_000_000]
    with chromium() as browser:
        totals = [measured(browser, size) for size in sizes]
    if sizes[1:]:
        row(f"Times that of {sizes[-2]:,} nodes", *totals[-1] / totals[-2])
