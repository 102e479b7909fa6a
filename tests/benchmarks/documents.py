"""The PDF against a plain ReportLab document."""

import io
from datetime import date
from statistics import median

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from reports.content.study import full_study
from reports.formats import render_study
from reports.pdf import render_pdf
from stations.calculation import rules
from stations.figures.fonts import BOLD, REGULAR
from stations.inputs.station import read_station
from stations.snapshots import Snapshot, Stamp
from tests.benchmarks.timing import Figure, seconds
from tests.samples import COVERED_HUB, PREPARER

STAMP = Stamp(date(2026, 1, 1), 1, PREPARER)


def snapshot_of(**changes):
    return Snapshot.take(read_station(COVERED_HUB | changes).values, STAMP)


def plain_document(pages):
    """Full pages in the study's embedded fonts: a heading, three paragraphs, and two tables of ten rows."""
    body = ParagraphStyle("body", fontName=REGULAR, fontSize=10, leading=13, spaceAfter=6)
    heading = ParagraphStyle("heading", fontName=BOLD, fontSize=13, leading=17)
    style = [("FONT", (0, 0), (-1, -1), REGULAR, 9, 10), ("LINEBELOW", (0, 0), (-1, -1), 0.3, "gray")]
    rows = [[f"Row {row}", "6.708", "67.08", "Exceeds", "Meets"] for row in range(10)]
    story = []
    for page in range(pages):
        story += [
            Paragraph(f"Section {page}", heading),
            *(Paragraph(rules.CONDITION_TEXT[:700], body) for _ in range(3)),
        ]
        story += [Table(rows, [93] * 5, style=style, spaceAfter=8) for _ in range(2)] + [PageBreak()]
    template = SimpleDocTemplate(io.BytesIO(), pagesize=(612, 792), topMargin=58, bottomMargin=58)
    template.build(story)
    assert template.page == pages


def measure_pdf():
    snapshot = snapshot_of(public_distance_m=50)
    pages = render_pdf(full_study(snapshot)).pages
    plain_document(pages)
    # In turns, so that both see the same machine.
    turns = [(seconds(lambda: render_study(snapshot)), seconds(lambda: plain_document(pages))) for _ in range(40)]
    study_s, plain_s = map(median, zip(*turns, strict=True))
    yield Figure(f"Full PDF, {pages} pages", 1000 * study_s, "ms", at_most=500)
    yield Figure("Plain ReportLab document of as many pages", 1000 * plain_s, "ms")
    yield Figure("Full PDF over the plain document", study_s / plain_s, "times", at_most=1.5)
