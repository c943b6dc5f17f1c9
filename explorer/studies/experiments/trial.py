"""One run: a network, a method and a seed. It holds all that a worker needs."""

from dataclasses import dataclass, field, replace

from ....algorithms.errors import InputError
from ....algorithms.network import Network
from ....algorithms.prediction.holdout import auc, known_edges
from ....algorithms.prediction.links import bare
from ....algorithms.progress import SILENT, Progress
from ....algorithms.registry import METHODS
from ....algorithms.result import Result
from ....datasets.generators.registry import GENERATORS
from ...model.openings import opening
from ...model.settings import FASTEST_METHOD, Detection, Pairs, Settings, Source
from ...model.validation import with_method, with_options, with_values
from ...pipeline.analysis import Analysis
from ...pipeline.policy import STOP
from ...pipeline.run import Run
from ..notation import MethodSpec, written_pairs
from .scores import Scores, scores_for, take_score


@dataclass(frozen=True)
class Trial:
    source: str
    """A generator, or the name of `network`."""
    options: Pairs
    """The generator's options that are not at their defaults, or the share of edges known."""
    spec: MethodSpec | None
    seed: int
    network: Network | None = field(default=None, compare=False, repr=False)
    """Of a hold-out test: the network whose edges are hidden."""


def run_trial(trial: Trial, progress: Progress = SILENT) -> Scores:
    try:
        return _scored(trial, progress)
    except InputError as error:
        parts = (trial.source, written_pairs(trial.options), str(trial.spec or ""))
        run = ", ".join(filter(None, parts))
        raise InputError(f"{error} This stopped the run {run}, seed {trial.seed}.") from None


def _scored(trial: Trial, progress: Progress) -> Scores:
    options, spec = dict(trial.options), trial.spec
    if trial.network is not None and spec is not None:
        known = float(options["known"])
        return {"auc": auc(trial.network, spec.name, known, trial.seed, progress)}
    network = GENERATORS[trial.source].run(options, trial.seed, progress).network
    result = _detected(network, wanted(spec, trial.seed), progress) if spec else None
    names = scores_for(trial.source, spec is not None)
    return {name: take_score(name, network, result) for name in names}


def _detected(network: Network, detection: Detection, progress: Progress) -> Result:
    analysis = Analysis(Run(Settings(Source(data=network), detection=detection), progress, STOP))
    return replace(analysis.result, partition=analysis.cut.partition)


def wanted(spec: MethodSpec, seed: int = 0) -> Detection:
    """The method with its options. For a method with a tree, `groups` says where to cut."""
    options: dict[str, object] = dict(spec.options)
    groups = options.pop("groups", None) if METHODS[spec.name].tree else None
    settings = with_values(Settings(), {"groups": groups or None, "seed": seed})
    return with_method(settings, METHODS[spec.name], options).detection


def trial_settings(trial: Trial) -> Settings:
    """The settings under which Explore shows this very run."""
    if trial.network is not None and trial.spec is not None:
        known = _known_network(trial.network, float(dict(trial.options)["known"]), trial.seed)
        plain = Settings(Source(data=known)).with_method(FASTEST_METHOD)
        return plain.but(predictor=trial.spec.name, seed=trial.seed)
    settings = with_options(opening(generator=trial.source), "generator", dict(trial.options))
    if trial.spec is None:
        return settings.but(seed=trial.seed)
    return replace(settings, detection=wanted(trial.spec, trial.seed))


def _known_network(network: Network, share: float, seed: int) -> Network:
    plain = bare(network)
    known = plain.keep_edges(known_edges(plain.n_edges, share, seed))
    return replace(known, title=f"{network.title}, {share:.0%} of edges")
