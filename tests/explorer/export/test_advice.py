import pytest

from coterie.explorer.export.advice import without_advice

KEPT = (
    "Read no weights.",
    "Set aside 3 self-loops.",
    "Weights play no part in Zhou's method; Q still uses them.",
    'Some names differ, such as "Dr. Ask; try it", "dr. ask"; they count as different people.',
    "The entries sum to 1.02; without rescaling, r = 0.5. So Q is negative.",
    "No full stop",
)


@pytest.mark.parametrize(
    ("note", "left"),
    [
        ("Few groups can last. Widen the window, or couple the windows.", "Few groups can last."),
        ("It may be at its limit. Try Leiden with a higher resolution.", "It may be at its limit."),
        ("The test was skipped; set simulations to 99 to get p-values.", "The test was skipped."),
        ("Read it as Latin-1; if wrong, save it as UTF-8.", "Read it as Latin-1."),
        ('Read no weights; the numbers in "n" can be chosen as weights.', "Read no weights."),
        ("It can pass. “Is this real?” (check) shuffles the table itself.", "It can pass."),
        ("One is lost. Open it; that helps. Two are kept.", "One is lost. Two are kept."),
        *zip(KEPT, KEPT, strict=True),
    ],
)
def test_a_note_keeps_its_facts_and_loses_its_advice(note, left):
    assert without_advice(note) == left
