"""Settings: the one frozen value from which every number and picture follows."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Annotated, Any, Literal, TypeAlias

from annotated_types import Interval

from ...algorithms.network import Network
from ...algorithms.options import Value
from ...algorithms.preparation import Preparation

Pairs: TypeAlias = tuple[tuple[str, Value], ...]
Count: TypeAlias = Annotated[int, Interval(ge=0, le=2**31 - 1)]
Scale: TypeAlias = Annotated[float, Interval(ge=0.1, le=5)]
Coordinate: TypeAlias = Annotated[float, Interval(ge=-1e6, le=1e6)]

PATIENCE = 10.0
"""Work estimated at more seconds than this waits for the user's go-ahead."""
FASTEST_METHOD = "leiden"
GROUPS = "groups"
"""Colour by, or mix by, the groups of the current cut."""
AUTO = "auto"
"""The span that suits the network's times."""


@dataclass(frozen=True)
class Source:
    """Where the network comes from: `data` if there is any, else `generator`, else the gallery."""

    network: str = "karate"
    generator: str = ""
    generator_options: Pairs = ()
    data: Network | None = None
    rewire: Annotated[float, Interval(ge=-1, le=1)] | None = None
    """A degree correlation toward which the edges are rewired."""
    resample: bool = False
    """Whether the edges are drawn afresh from a hierarchy that is fitted to them."""


@dataclass(frozen=True)
class Detection:
    method: str = "girvan-newman"
    method_options: Pairs = ()
    groups: Annotated[int, Interval(ge=1, le=2**31 - 1)] | None = None
    threshold: float | None = None
    step: Count | None = None
    """How far a step-through has gone; it then decides the cut."""
    seed: Count = 0


@dataclass(frozen=True)
class Time:
    """How a dated network is cut into windows, and which of them is shown."""

    span: str = ""
    """A window's length: a number, a span such as 1d, or "auto". Without one, time is summed."""
    stride: str = ""
    """From one window's start to the next; by default the span."""
    at: str = ""
    """A time in the window that is shown; by default the first is."""
    coupling: Annotated[float, Interval(ge=0, le=1e12)] = 0.0
    """The weight that ties a node to itself in the next window. At 0 each is analysed alone."""
    periods: tuple[str, str] | None = None
    """Two to compare: each is "FROM..TO", or a time in a window."""


@dataclass(frozen=True)
class Panels:
    """What the panels beside the network show."""

    evidence: str = ""
    """A plot for the tree's place; by default the tree, or the method's own first plot."""
    branch: tuple[str, str] | None = None
    """Two nodes; the dendrogram is zoomed to the smallest branch that holds both."""
    mixing: str = GROUPS
    """Groups, degree or an attribute."""
    scalar: bool | None = None
    """Whether an attribute is read as numbers; None decides by its values."""
    pair: Literal["out-in", "out-out", "in-in", "in-out"] = "out-in"
    mixing_weights: bool = True
    mixing_view: Literal[
        "matrix",
        "scatter",
        "neighbours",
        "adjacency",
        "ranking",
        "shuffle",
        "typed",
        "distance",
        "change",
        "chord",
    ] = "matrix"
    place: tuple[str, ...] = ()
    """The attributes between which distance is measured; by default any coordinates."""
    cells: Literal["fractions", "counts", "expected"] = "fractions"
    matrix: str = "table-1"
    """A typed mixing matrix, or the name of a preset."""
    giant: Literal["removal", "threshold", "kappa"] = "removal"
    remove: Literal["method", "weight", "degree", "random"] = "method"
    unit: Literal["edges", "nodes"] = "edges"
    removed: Count = 0
    """Where the marker stands when edges or nodes go by a rule other than the method's."""
    predictor: str = ""
    top: Annotated[int, Interval(ge=1, le=500)] = 10
    flow: tuple[str, str] | None = None
    """Two nodes whose maximum flow and minimum cut are shown."""
    describe_by: str = ""
    """The one attribute that describes and names the groups; by default all are tried."""
    similar_to: str = ""
    """The node whose most similar ones are listed."""
    eigenvectors: Annotated[int, Interval(ge=0, le=100)] = 0
    """How many they are compared across; 0 leaves it to the network's size."""


@dataclass(frozen=True)
class Style:
    layout: str = "force"
    colour: str = GROUPS
    """Groups, an attribute, a measure, or stability."""
    size: str = "degree"
    """A measure, an attribute, or "same"."""
    edge_colour: str = GROUPS
    """Groups, "plain", "weight", one of the method's edge values, or a column of the edges."""
    edges_between: Literal["auto", "straight", "faded", "bundled"] = "auto"
    """The edges between groups. "auto" leaves it to the layout."""
    leaves: str = ""
    """The attribute that marks the tree's leaves: by default the known one; or "none"."""
    labels: Literal["fit", "all", "chosen", "none"] = "fit"
    labelled: tuple[str, ...] = ()
    label_by: str = ""
    """An attribute to show in the place of the names: by default any label column; or "none"."""
    group_labels: bool = False
    """Whether the groups' names stand on the picture."""
    moved_labels: tuple[tuple[str, Coordinate, Coordinate], ...] = ()
    """Dragged labels: a node, and how many pixels to its right and above it the label stands."""
    moved_group_labels: tuple[tuple[str, Coordinate, Coordinate], ...] = ()
    """The same from where a group is named, keyed like `renamed`."""
    palette: Literal["clear", "vibrant", "muted", "pastel", "greyscale"] = "clear"
    named: bool = False
    """Whether the groups are named from their description. `renamed` goes before it."""
    renamed: tuple[tuple[str, str], ...] = ()
    recoloured: tuple[tuple[str, str], ...] = ()
    """Like `renamed`, keyed by `Colouring.keys`."""
    node_scale: Scale = 1.0
    edge_scale: Scale = 1.0
    label_scale: Scale = 1.0
    shapes: bool = False
    arrows: bool = True
    all_edges: bool = False
    """Whether a dense network's weaker ties are drawn too."""
    hulls: bool = False
    parallel: bool = False
    show_giant: bool = False
    coarse: bool = False
    opened: tuple[str, ...] = ()
    """In the coarse view, a member of each group that is open."""
    rotate: Annotated[float, Interval(ge=-360, le=360)] = 0.0
    flip: bool = False
    pins: tuple[tuple[str, Coordinate, Coordinate], ...] = ()
    """Dragged nodes, at their places before rotating and flipping."""
    window: tuple[Coordinate, Coordinate, Coordinate, Coordinate] | None = None


@dataclass(frozen=True)
class Settings:
    """Every field of every part has its own name, which is also its URL parameter."""

    source: Source = Source()
    preparation: Preparation = Preparation()
    detection: Detection = Detection()
    panels: Panels = Panels()
    style: Style = Style()
    time: Time = Time()
    found_afresh: bool = field(default=False, compare=False)
    """Whether these came from a session that held no groups. It is no choice, so is never saved."""

    def but(self, **changes: Any) -> "Settings":
        """These settings with some fields changed, whichever parts they belong to."""
        parts: dict[str, Any] = {}
        for name, value in changes.items():
            part = PART_OF[name]
            parts[part] = replace(parts.get(part, getattr(self, part)), **{name: value})
        return replace(self, **parts)

    def get(self, name: str) -> Any:
        return getattr(getattr(self, PART_OF[name]), name)

    def with_method(self, method: str) -> "Settings":
        """Another method, without the choices that belonged to the last one."""
        layout = "force" if self.style.layout in ("latent", "circular") else self.style.layout
        fresh = replace(
            self, detection=Detection(method, seed=self.detection.seed), found_afresh=False
        )
        colour = GROUPS if self.style.colour == "seed-stability" else self.style.colour
        return fresh.but(evidence="", branch=None, layout=layout, colour=colour, opened=())

    def with_cut(self, groups: int | None = None, threshold: float | None = None) -> "Settings":
        return self.but(groups=groups, threshold=threshold, step=None)


DEFAULT = Settings()
PART_OF: Mapping[str, str] = {
    each.name: part.name
    for part in fields(Settings)
    if is_dataclass(part.default)
    for each in fields(part.default)
}


def pairs(values: Mapping[str, Value]) -> Pairs:
    """Options in the one order that makes equal choices equal."""
    return tuple(sorted(values.items()))
