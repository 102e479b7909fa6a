"""Reading and checking a PDF, with the start of the process that reads it."""

from datetime import date
from statistics import median

from stations.old_studies.documents import read_document
from stations.old_studies.outcome import outcomes_of
from tests.benchmarks.timing import Figure, milliseconds
from tests.stations.old_studies.layouts import LAYOUTS, as_pdf

LINES_ON_A_PAGE = 50


def read_ms(pages):
    lines = "\n".join(LAYOUTS[name].text for name in ("label, value, unit", "prose", "formulas between")).splitlines()
    content = as_pdf("\n".join((lines * 2 * pages)[: LINES_ON_A_PAGE * pages]))
    return median(milliseconds(lambda: outcomes_of(read_document(content, "study.pdf"), date.min), 5))


def measure():
    ten, hundred, two_hundred = map(read_ms, (10, 100, 200))
    yield Figure("Review of a 10-page PDF", ten, "ms", at_most=1000)
    yield Figure("Review of a 100-page PDF", hundred, "ms")
    yield Figure("Review of 200 pages over 100", two_hundred / hundred, "times", at_most=2.2)
