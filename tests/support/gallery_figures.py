"""The figures of the manual's gallery: a heading, what to see, and the arguments that draw it."""

from samples import ROOT

PAGE = ROOT / "docs" / "figure-gallery.md"
FOLDER = ROOT / "docs" / "figure-gallery"
_LEIDEN = "--method leiden-tree"
FIGURES = {
    "karate": (
        "A panel with a title",
        "The karate club cut in two. Only member 3 is on the wrong side.",
        "karate --groups 2 --view network,dendrogram,mixing --arrangement left "
        '--title "A club divides"',
    ),
    "football": (
        "Known groups against those found",
        "Colours are the teams' conferences, and outlines are the groups that were found.",
        "football --view network --style colour=conference --style hulls=true --style labels=none",
    ),
    "les-miserables": (
        "In grey",
        "Each group has a shade and a shape.",
        f"les-miserables {_LEIDEN} --view network --width double --greyscale",
    ),
    "netscience": (
        "Groups named on the picture",
        "Each group of coauthors has its own disc, and is named after a central member.",
        f"netscience {_LEIDEN} --largest --view network --width double --style layout=separated "
        "--style named=true --style group_labels=true --style labels=none --style size=strength",
    ),
    "polblogs": (
        "Mixing by an attribute",
        "Political blogs link within their own camp.",
        f"polblogs {_LEIDEN} --largest --weights ignore --view network,mixing --style labels=none "
        "--style layout=separated --style colour=leaning --style mixing=leaning",
    ),
    "celegans": (
        "A directed network against chance",
        "Synapses run into the first group of neurons, and hardly any run out of it.",
        f"celegans {_LEIDEN} --view network,mixing --style layout=separated --style labels=none "
        "--style cells=expected",
    ),
    "serengeti": (
        "A food web",
        "Height is the trophic level.",
        f"serengeti {_LEIDEN} --view network --width double --style layout=trophic",
    ),
    "airports": (
        "A map",
        "The groups of airports are regions, though the method knows nothing of place.",
        f"airports {_LEIDEN} --view network --width double --style layout=map "
        "--style size=strength --style edges_between=faded --style arrows=false",
    ),
    "davis": (
        "Two kinds of node",
        "Women in one column, and the events that they attended in the other.",
        f"davis {_LEIDEN} --set quality=two-mode --view network --style layout=two-mode",
    ),
    "polbooks": (
        "One pie a group",
        "Slices are the books' leanings, and links are as wide as the ties between groups.",
        f"polbooks {_LEIDEN} --view network --style coarse=true --style colour=leaning",
    ),
    "dolphins": (
        "The adjacency matrix by the tree",
        "Groups are blocks on the diagonal.",
        "dolphins --view mixing --style mixing_view=adjacency",
    ),
    "internet": (
        "A large network",
        "The 22,963 nodes and their edges are images inside the file, at the resolution asked for.",
        f"internet {_LEIDEN} --view network --width double --style layout=separated "
        "--style labels=none",
    ),
}
_OPENING = """# A gallery of figures

Each line draws the figure above it from the [bundled networks](gallery.md), and prints its caption
with the source of the data. End `--out` in `.svg` or `.pdf` for a paper. Every choice is also a
control in the app and a keyword in Python; see [Figures](figures.md).
"""


def line_of(name):
    return f"coterie figure {FIGURES[name][2]} --out {name}.png"


def page():
    parts = [
        f"## {heading}\n\n{seen}\n\n![{heading}]({FOLDER.name}/{name}.webp)\n\n"
        f"```sh\n{line_of(name)}\n```\n"
        for name, (heading, seen, _) in FIGURES.items()
    ]
    return "\n".join([_OPENING, *parts])
