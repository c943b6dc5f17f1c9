"""The table as a heat map, with its entities in the order of a structure."""

import numpy as np

from ....algorithms.arrays import Floats, Ints
from ....algorithms.forms import Discovery
from ....algorithms.phrases import count
from ....layouts.forms import entity_order
from ...model.colours import THEMES, heat_pixels, rgb
from ...model.scene import Axis, Boxes, Coded, Frame, Raster, Scene
from ..sampling import evenly
from ..shortening import shortened_apart
from .tints import tints
from .wording import unavailable

_TITLE = "Data"
_MOST_COLUMNS = 400
_MEANINGS = {
    "features": "Stronger colour is a higher value of that feature; grey is missing. Features are "
    "sorted by where they are high.",
    "similarity": "Stronger colour is more alike.",
    "distance": "Stronger colour is nearer.",
    "relation": "Colour marks ties from the row to the column, stronger for more.",
}


def data_scene(discovery: Discovery, form: str, frame: Frame) -> Scene:
    if form not in discovery.fits:
        return Scene.saying(_TITLE, unavailable(discovery, form))
    fit, table = discovery.fits[form], discovery.table
    order = entity_order(fit)
    if table.kind == "features":
        shares = _shares(table.values[order, : discovery.columns_seen], axis=0)
        columns = _by_peak(shares)
        shares, headings = shares[:, columns], [table.columns[column] for column in columns]
        headline = count(discovery.columns_seen, "feature")
    else:
        square = table.completed()[np.ix_(order, order)]
        shares = _shares(-square if table.kind == "distance" else square, axis=None)
        shares = np.sqrt(shares) if table.kind == "relation" else shares
        headings, headline = [table.names[entity] for entity in order], table.kind.capitalize()
    pixels = heat_pixels(shares)
    pixels[np.isnan(shares)] = (*rgb(THEMES["light"]["grey"]), 130)

    n, m = shares.shape
    names, rows = [table.names[entity] for entity in order], np.arange(n, dtype=np.float64)
    strip = m * 9 / max(frame.width - 80, 60)
    left, colour = np.full(n, -0.5 - strip), tints(table, fit, fit.structure)[0]
    layers = (
        Raster("values", pixels, (-0.5, m - 0.5), (-0.5, n - 0.5)),
        Boxes(
            "clusters",
            left,
            left + 0.7 * strip,
            rows - 0.5,
            rows + 0.5,
            colour=Coded(colour.codes[order], colour.palette),
        ),
        Boxes(
            "rows",
            left,
            np.full(n, m - 0.5),
            rows - 0.5,
            rows + 0.5,
            alpha=0.0,
            tips=names,
            members=order,
        ),
    )
    down = _ticks(names, frame.height - 25, int(frame.width / 30), frame)
    across = _ticks(headings, frame.width - 90, int(frame.height / 30), frame)
    if not _ticks(names, frame.height - 80, 1, frame):
        across = {}
    return Scene(
        _TITLE,
        Axis(-0.5 - strip, m - 0.5, ticks=across, upright=True),
        Axis(n - 0.5, -0.5, "" if down else "Entities", down),
        layers,
        f"{headline}, in the order of the {form}",
        f"Each row is an entity, with its cluster's colour at the left. {_MEANINGS[table.kind]}",
    )


def _shares(values: Floats, axis: int | None) -> Floats:
    """From 0 at the least to 1 at the greatest; missing values stay missing."""
    known, halves = ~np.isnan(values), values / 2
    low = halves.min(axis=axis, where=known, initial=np.inf)
    span = halves.max(axis=axis, where=known, initial=-np.inf) - low
    return np.asarray((halves - low) / np.where(span > 0, span, 1))


def _by_peak(shares: Floats) -> Ints:
    """The columns by the mean row of their high values, evenly thinned if there are very many."""
    high = np.nan_to_num(shares) ** 4
    order = np.argsort(np.arange(len(high)) @ high / (high.sum(axis=0) + 1e-12), kind="stable")
    return evenly(order, _MOST_COLUMNS)


def _ticks(texts: list[str], room: float, letters: int, frame: Frame) -> dict[float, str]:
    if room / len(texts) < 11 * frame.scale:
        return {}
    return dict(enumerate(shortened_apart(texts, max(int(letters / frame.scale), 5))))
