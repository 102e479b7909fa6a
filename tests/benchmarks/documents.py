"""The full study as a PDF."""

from datetime import date
from statistics import median

from reports.content.study import full_study
from reports.formats import render_study
from reports.pdf import render_pdf
from stations.inputs.station import read_station
from stations.snapshots.station import Snapshot, Stamp
from tests.benchmarks.timing import Figure, milliseconds
from tests.samples import COVERED_HUB, PREPARER

STAMP = Stamp(date(2026, 1, 1), 1, PREPARER)


def snapshot_of(**changes):
    return Snapshot.take(read_station(COVERED_HUB | changes).values, STAMP)


def measure_pdf():
    snapshot = snapshot_of(public_distance_m=50)
    pages = render_pdf(full_study(snapshot)).pages
    yield Figure(
        f"Full PDF, {pages} pages", median(milliseconds(lambda: render_study(snapshot), 40)), "ms", at_most=500
    )
