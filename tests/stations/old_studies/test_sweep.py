"""Each figure of each test study is spoiled in turn, and none may pass in silence."""

import re

import pytest

from tests.stations.old_studies.layouts import LAYOUTS, SIDE_BY_SIDE, as_pdf, as_text, as_word, as_workbook, checked

pytestmark = pytest.mark.usefixtures("in_this_process")

# Every level and distance that each study prints as a result, in the order of its text.
FIGURES = {
    "label, value, unit": "68.4 164.3 2.290 0.981 955.7 1.768",
    "formulas between": "6.84 16.4 35.37 3.537",
    "results first, by region": "164.3 0.981 68.4 0.884 2.290 3.537 0.884",
    "prose": "68.5 2.29 0.884",
    "centimeters and milliwatts": "6,845 22.90 3.537",
    "amplifier, loss and feed": "2.290 0.981 3.537 0.0354",
    "value first": "2.290 3.082 3.537",
    "scanned": "68.45 2.290 1.768",
    "columns of units": "17.68 1.768 68.4 22.90 2.290 164.3 9.81 0.981",
    "worked in steps": "22.9",
    "panel": "4.35 10.45 21.25 35.56",
    "point source": "3.55",
    "side by side": "68.4 17.1 2.290 1.841 3.537 1.415",
}
# These changes mend a planted error, or give the right figure rounded: 0.981 and 0.884 are both 1.
NOT_WRONG = {
    ("22.90", "2.29"),
    ("22.9", "2.29"),
    ("0.981", "1.0"),
    ("3.082", "1.0"),
    ("0.0354", "1.0"),
    ("0.884", "1.0"),
}
TEXTS = {name: layout.text for name, layout in LAYOUTS.items()} | {"side by side": SIDE_BY_SIDE}


def spoiled(text, figures):
    """The text with one figure changed, and what it was changed to."""
    start = 0
    for figure in figures.split():
        found = re.compile(rf"(?<![\d.]){re.escape(figure)}(?![\d.]\d|\d)").search(text, start)
        start, number = found.end(), float(figure.replace(",", ""))
        for wrong in (f"{number / 10:.4g}", f"{0.6 * number:.4g}", "1.0", "5.0"):
            is_a_true_bound = text[found.start() - 1] == "<" and float(wrong) > number
            if (figure, wrong) not in NOT_WRONG and not is_a_true_bound:
                yield text[: found.start()] + wrong + text[found.end() :], float(wrong)


def numbers_objected_to(outcomes):
    texts = []
    for outcome in outcomes:
        differing = [one for one in outcome.findings.values() if one["status"] != "agrees"]
        repeats = [one for others in outcome.study["repeats"].values() for one in others]
        texts += [
            one["printed"] for one in (*differing, *outcome.withheld.values(), *repeats, *outcome.study["unread"])
        ]
    return {float(number) for text in texts for number in re.findall(r"\d+\.?\d*", text)}


@pytest.mark.parametrize("setting", [as_text, as_pdf, as_word, as_workbook])
@pytest.mark.parametrize("name", TEXTS)
def test_no_spoiled_figure_passes_in_silence(name, setting):
    cases = list(spoiled(TEXTS[name], FIGURES[name]))
    assert len(cases) >= 2 * len(FIGURES[name].split())
    assert [text for text, wrong in cases if wrong not in numbers_objected_to(checked(setting(text)))] == []
