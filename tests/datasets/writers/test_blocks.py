"""A file is the same however it is cut into blocks, and can be given up between two."""

import io

import numpy as np
import openpyxl
import pytest
from lxml import etree
from samples import karate

from coterie.algorithms.errors import InputError
from coterie.algorithms.network import Network
from coterie.algorithms.partition import Partition
from coterie.algorithms.progress import Cancelled, Progress
from coterie.datasets.readers import limits
from coterie.datasets.writers import WRITERS, blocks, tables, write_blocks, write_bytes, write_path
from coterie.explorer.model.look import plain_look
from coterie.explorer.model.settings import Settings, Source
from coterie.explorer.sessions.files import session_blocks, session_bytes

CLUB = karate(weighted=True)
HALVES = Partition.of(CLUB, np.arange(34) % 2)
DRAWN = HALVES, np.arange(68.0).reshape(34, 2), plain_look(CLUB, HALVES)
TABLE = {
    "name": np.array(["a", "b", "=c", None, "é"], object),
    "x": np.array([1, 2, 1, np.nan, -1]),
}


@pytest.mark.parametrize("format", WRITERS)
def test_small_blocks_give_the_same_file_with_rising_progress(format, monkeypatch):
    whole, shares = write_bytes(CLUB, format, *DRAWN), []
    monkeypatch.setattr(blocks, "BLOCK", 5)
    pieces = list(write_blocks(CLUB, format, *DRAWN, Progress(lambda x, _: shares.append(x))))
    assert b"".join(pieces) == whole
    assert max(map(len, pieces)) < len(whole) / 5
    assert shares == sorted(shares)
    assert shares[-1] > 0.9


def test_tables_and_sessions_are_the_same_in_small_blocks(monkeypatch):
    settings = Settings(Source(data=CLUB))
    whole = session_bytes(settings, laid_out=False)
    monkeypatch.setattr(blocks, "BLOCK", 2)
    assert session_bytes(settings, laid_out=False) == whole
    lines = ["\ufeffname,x", "a,1", "b,2", "'=c,1", ",", "é,-1", ""]
    assert tables.table_bytes({"t": TABLE}, "csv").decode().split("\r\n") == lines


def test_a_session_that_could_not_be_opened_is_refused_before_its_first_block(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 300)
    with pytest.raises(InputError, match="export each node's group"):
        next(session_blocks(Settings(Source(data=CLUB)), laid_out=False))


def test_a_large_workbook_keeps_text_and_a_too_long_one_is_refused_first(monkeypatch):
    monkeypatch.setattr(tables, "_FITTED_CELLS", 0)
    sheet = openpyxl.load_workbook(io.BytesIO(tables.table_bytes({"t": TABLE}, "xlsx")))["t"]
    assert (sheet["A4"].value, sheet["A4"].data_type, sheet["B6"].value) == ("=c", "s", -1)
    long = {"x": np.broadcast_to(0.0, 2**20)}
    with pytest.raises(InputError, match='"edges" is too large for Excel; save it as CSV'):
        next(tables.table_blocks({"t": TABLE, "edges": long}, "xlsx", Progress(pytest.fail)))


@pytest.mark.parametrize("fitted_cells", [0, 100])
def test_text_like_a_workbooks_own_markup_stays_text(fitted_cells, monkeypatch):
    monkeypatch.setattr(tables, "_FITTED_CELLS", fitted_cells)
    text = "<r><t>R&D</t></r>"
    data = tables.table_bytes({"t": {"name": np.array([text], object)}}, "xlsx")
    assert openpyxl.load_workbook(io.BytesIO(data))["t"]["A2"].value == text


def test_a_cancelled_write_leaves_the_old_file(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 5)
    (path := tmp_path / "club.graphml").write_text("old")
    progress = Progress(lambda share, _: share > 0.7 and progress.stop.set())
    with pytest.raises(Cancelled):
        write_path(CLUB, path, progress=progress)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("format", ["graphml", "gexf", "xgmml"])
def test_xml_is_escaped_as_lxml_does_it(format):
    text = "a<b>&amp;\"']]>\t\r\n\x01\ufffeé"
    network = Network.from_edges([text, "b"], [0], [1], attributes={text: [text, None]}, title=text)
    data = write_bytes(network, format)
    again = etree.tostring(etree.fromstring(data), encoding="UTF-8", xml_declaration=True)
    assert again + b"\n" == data
    assert b"\\u0001\\ufffe" in data
