"""Every public name, which the package `coterie` offers as its own."""

from ...algorithms.arguments import check_all_functions
from ...algorithms.errors import InputError
from ...algorithms.hierarchy import Hierarchy
from ...algorithms.method import Method
from ...algorithms.network import Network
from ...algorithms.options import Option
from ...algorithms.partition import Partition
from ...algorithms.progress import Progress
from ...algorithms.result import Result
from .animating import animate
from .communities import against_chance, detect, stability
from .comparing import compare
from .connectivity import giant_by_threshold, giant_component, maximum_flow
from .describing import describe, similar_nodes
from .experiments import experiment
from .figures import figure
from .forms import discover_form
from .loading import load
from .mixing import (
    mixing,
    mixing_by_distance,
    mixing_matrix,
    rank_attributes,
    shuffle_test,
)
from .networks import generate, info, prepare, rewire, save
from .notebook import explore
from .pictures import layout
from .prediction import holdout_test, predict_links
from .results import linkage, newick, tables
from .scanning import scan
from .sessions import save_session
from .tracking import compare_periods, track

__all__ = [
    "Hierarchy",
    "InputError",
    "Method",
    "Network",
    "Option",
    "Partition",
    "Progress",
    "Result",
    "against_chance",
    "animate",
    "compare",
    "compare_periods",
    "describe",
    "detect",
    "discover_form",
    "experiment",
    "explore",
    "figure",
    "generate",
    "giant_by_threshold",
    "giant_component",
    "holdout_test",
    "info",
    "layout",
    "linkage",
    "load",
    "maximum_flow",
    "mixing",
    "mixing_by_distance",
    "mixing_matrix",
    "newick",
    "predict_links",
    "prepare",
    "rank_attributes",
    "rewire",
    "save",
    "save_session",
    "scan",
    "shuffle_test",
    "similar_nodes",
    "stability",
    "tables",
    "track",
]

check_all_functions(globals(), "coterie")
