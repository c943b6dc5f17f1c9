import io
import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import matplotlib
import numpy as np
import pytest
from drawings import Svg, poppler, style
from hypothesis import given, settings
from hypothesis import strategies as st
from machine import require
from PIL import Image

from coterie.algorithms.errors import InputError
from coterie.explorer.export.arrangement import arrange
from coterie.explorer.export.grid import Tile
from coterie.explorer.export.paper import Paper
from coterie.explorer.export.sheet import Plots, render, scenes_to_bytes
from coterie.explorer.model.scene import Axis, Coded, Key, Labels, Points, Raster, Scene, Segments
from coterie.explorer.render.fonts import Fonts

TYPED = ["R&D <1>", "$x^2$ and $y", r"50% \alpha_{i}", "北京大学", "Ωμέγα «é»"]
MM = 72 / 25.4


def labelled(texts, frame):
    y = np.arange(len(texts), dtype=float)
    layers = (
        Segments("lines", 0 * y, y, 0 * y + 1, y, colour="#e69f00"),
        Labels("names", 0 * y + 0.5, y, texts, halo=True),
    )
    keys = tuple(Key(text, "#2b7fc3") for text in texts)
    axis = Axis(-1, len(texts), ticks=dict(enumerate(texts)))
    return Scene(texts[0], Axis(0, 1, texts[0]), axis, layers, texts[-1], legend=keys)


def bare(*layers):
    """Layers on 200 by 100 pixels, whose units are pixels."""
    x, y = Axis(0, 200, visible=False), Axis(0, 100, visible=False)
    scene = Scene("", x, y, layers, margins=(0, 0, 0, 0))
    return arrange([Tile("plot", (lambda _: scene,), screen=(200, 100))], Paper())


VIEW = partial(labelled, TYPED)


def test_svg_keeps_every_kind_of_text_as_typed():
    svg = Svg(scenes_to_bytes([VIEW], "svg"))
    for layer in ("names", "legend", "y-numbers"):
        assert list(svg.labels(f"plot-1-{layer}")) == TYPED


@pytest.mark.parametrize("texts", [TYPED, TYPED[:3]])
def test_pdf_keeps_text_as_typed_in_embedded_fonts(texts, tmp_path):
    remedy = "apt-get install fonts-noto-cjk, and delete matplotlib's font cache"
    require(not Fonts.covering(texts).missing, "A font for Chinese", remedy)
    path = tmp_path / "figure.pdf"
    path.write_bytes(scenes_to_bytes([partial(labelled, texts)], "pdf"))
    read = poppler("pdftotext", "-raw", "-enc", "UTF-8", path, "-").decode()
    assert all(read.count(text) >= 3 for text in texts)
    fonts = poppler("pdffonts", path).decode().splitlines()[2:]
    assert fonts and all("yes yes yes" in line for line in fonts)
    assert texts == TYPED or all("TrueType" in line for line in fonts)


@settings(deadline=None, max_examples=12, derandomize=True)
@given(st.lists(st.text(st.characters(max_codepoint=0x17F), max_size=300), min_size=1, max_size=3))
def test_any_text_gives_well_formed_svg_of_the_width_asked_for(texts):
    svg = Svg(scenes_to_bytes([partial(labelled, texts)], "svg", Paper(89)))
    assert svg.size[0] == pytest.approx(89 * MM)


def test_characters_that_no_font_has_are_named():
    unassigned = "\U00013000"
    fonts = Fonts.covering([f"é{unassigned}"])
    assert (unassigned in fonts.missing) != bool(fonts.fallbacks)
    assert unassigned in Fonts((), unassigned).notes[0]
    assert Fonts.covering(["plain é ± κ"]).notes == ()


@pytest.mark.parametrize("format", ["svg", "pdf", "png"])
def test_bytes_depend_on_neither_threads_nor_the_users_settings(format):
    make = partial(scenes_to_bytes, [partial(labelled, TYPED[:2])], format, Paper(89, dpi=72))
    alone = make()
    own = {"font.size": 30, "svg.fonttype": "path", "savefig.bbox": "tight", "font.family": "serif"}
    with matplotlib.rc_context(own), ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: make(), range(3))) == {alone}
        assert matplotlib.rcParams["svg.fonttype"] == "path"


def test_markers_have_the_sizes_and_places_that_bokeh_gives_them():
    shapes = ["circle", "square", "triangle", "inverted_triangle", "diamond", "hex"]
    dots = Points("dots", np.arange(6) * 30 + 20.0, np.full(6, 30.0), 20, shapes)
    outlines = [each / 0.75 - 4 for each in Svg(render(bare(dots), "svg")).outlines("plot-dots")]
    tall = 10 * 3**0.5
    sides = [(20, 20), (20, 20), (20, tall), (20, tall), (40 / 3, 20), (20, tall)]
    np.testing.assert_allclose([np.ptp(each, axis=0) for each in outlines], sides, atol=1e-3)
    np.testing.assert_allclose(outlines[2].mean(axis=0), (80, 70), atol=1e-3)
    assert outlines[2][:, 1].min() == pytest.approx(70 - 2 * tall / 3, abs=1e-3)


def test_a_raster_has_its_first_row_at_the_bottom_and_turns_grey():
    pixels = np.array([[[255, 0, 0, 255]], [[0, 0, 255, 255]]], dtype=np.uint8)
    sheet = bare(Raster("image", pixels, (0, 200), (0, 100)))
    plain, grey = (
        np.array(Image.open(io.BytesIO(render(sheet, "png", Paper(dpi=96, greyscale=on)))))
        for on in (False, True)
    )
    assert plain[[80, 20], 100, :3].tolist() == [[255, 0, 0], [0, 0, 255]]
    assert grey[[80, 20], 100, :3].tolist() == [[126] * 3, [77] * 3]


def test_in_greyscale_any_scene_gets_a_shape_for_each_key():
    palette, at = ("#2b7fc3", "#009e73"), np.arange(3.0)
    dots = Points("dots", at, at, colour=Coded(np.array([1, 0, 1]), palette))
    keys = tuple(map(Key, "AB", palette))
    scene = Scene("Dots", Axis(-1, 3), Axis(-1, 3), (dots,), legend=keys)
    svg = Svg(scenes_to_bytes([lambda _: scene], "svg", Paper(greyscale=True)))
    circle, square = map(len, svg.outlines("plot-1-keys"))
    assert circle > square == 4
    assert list(map(len, svg.outlines("plot-1-dots"))) == [square, circle, square]


def test_a_panel_is_lettered_and_has_the_size_asked_for():
    paper = Paper(183, 120, dpi=100, captioned=True)
    plots = Plots(dict.fromkeys(("One", "Two", "Three"), partial(labelled, ["x"])), paper, "Data.")
    assert plots.caption == "Data. (a) One: x. (b) Two: x. (c) Three: x."
    svg = Svg(plots.to_bytes("svg"))
    np.testing.assert_allclose(svg.size / MM, (183, 120))
    places = {k: at for n in "123" for k, at in svg.labels(f"plot-{n}-letter").items()}
    assert places["a"][1] == places["b"][1] < places["c"][1]
    assert 0 < svg.size[1] - svg.labels("caption-text")[plots.caption][1] < 8
    image = Image.open(io.BytesIO(plots.to_bytes("png")))
    assert image.size == pytest.approx((183 / 0.254, 120 / 0.254), abs=1)
    assert image.info["dpi"] == pytest.approx((100, 100), abs=0.1)


def test_a_long_legend_wraps_within_the_page():
    names = [f"A rather long name {n}" for n in range(9)]
    svg = Svg(scenes_to_bytes([partial(labelled, names)], "svg", Paper(89)))
    places = np.array(list(svg.labels("plot-1-legend").values()))
    assert len(set(places[:, 1])) > 2
    assert (places > 0).all() and (places + np.array([65, 0]) < svg.size).all()


def test_dashes_do_not_grow_with_the_line():
    ends = np.array([[0.0], [50], [200], [50]])
    svg = Svg(render(bare(Segments("line", *ends, 4, "dashed")), "svg"))
    assert style(svg.marks("plot-line")[0])["stroke-dasharray"] == "5.25,3"


def test_a_message_is_shown_in_the_theme(tmp_path):
    tile = Tile("plot", (lambda _: Scene.saying("Empty", "Nothing here."),), screen=(300, 200))
    (tmp_path / "x.svg").write_bytes(render(arrange([tile], Paper()), "svg", Paper(), "dark"))
    data = (tmp_path / "x.svg").read_text()
    assert Svg(data).texts == ["Empty", "Nothing here."]
    assert "#1a1f2b" in data


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Paper(5), "width is 5"),
        (lambda: Paper(dpi=float("nan")), "dpi is nan"),
        (lambda: scenes_to_bytes([], "svg"), "from 1 to 26"),
        (lambda: scenes_to_bytes([VIEW], "gif"), "gif"),
        (lambda: scenes_to_bytes([VIEW] * 4, "svg", Paper(89, 40)), "too low"),
        (lambda: scenes_to_bytes([VIEW], "png", Paper(600, dpi=1200)), "Lower the DPI"),
    ],
)
def test_impossible_figures_are_refused(make, message):
    with pytest.raises(InputError, match=re.escape(message)):
        make()
