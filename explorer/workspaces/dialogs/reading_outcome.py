"""Reading the files of the Open dialog, off the page's thread."""

from contextlib import suppress
from dataclasses import dataclass, replace

from ....algorithms.errors import InputError
from ....algorithms.network import Network
from ....algorithms.progress import Progress
from ....datasets.readers import ChoiceError, Reading
from ....datasets.readers.node_table import node_headings
from ...pipeline.reading import Files


@dataclass(frozen=True)
class Outcome:
    """The network, or the problem with as much of the reading as there is to correct."""

    files: Files | None = None
    reading: Reading | ChoiceError | None = None
    network: Network | None = None
    problem: str = ""
    node_columns: tuple[str, ...] = ()


def read_files(files: Files, last: Reading | ChoiceError | None, progress: Progress) -> Outcome:
    # After a correction that fails, the controls stay, so that it can be taken back.
    reading, columns = last, tuple[str, ...]()
    try:
        files, reading = _with_shape_chosen(files, files.read_as_job(progress))
        columns = () if files.nodes is None else node_headings(files.nodes[1], files.nodes[0])
        network = files.joined(_with_time_doubts(reading.network))
    except ChoiceError as error:
        return Outcome(files, error if reading is last else reading, None, str(error), columns)
    except InputError as error:
        return Outcome(files, reading, None, str(error), columns)
    if network.n_nodes == 0:
        return Outcome(files, reading, None, f"{files.network[0]} holds no node.")
    return Outcome(files, reading, network, node_columns=columns)


def _with_time_doubts(network: Network) -> Network:
    """The app shows the times of any network that has them, so it asks about them at once."""
    with suppress(InputError):
        if doubts := network.given_rows.times.doubts:
            return network.with_notes(*doubts)
    return network


def _with_shape_chosen(files: Files, reading: Reading) -> tuple[Files, Reading]:
    """The dialog itself asks what a table holds, so a shape that is made needs no doubt too."""
    shape = reading.choices.shape
    if files.options.shape is not None or reading.network.recipe is None or not reading.shapes:
        return files, reading
    guess = reading.shapes[0].options
    doubts = [x for x in reading.network.doubts if guess not in [c.options for c in x.corrections]]
    network = replace(reading.network, doubts=tuple(doubts))
    files = replace(files, options=replace(files.options, **{**guess, "shape": shape}))
    return files, replace(reading, network=network)
