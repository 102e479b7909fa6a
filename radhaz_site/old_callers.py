"""Functions that releases offered, and that radhaz itself no longer uses."""

from datetime import date
from typing import NamedTuple

from radhaz_site.cli.review import report
from stations.calculation.review import Finding
from stations.inputs.records import Reading
from stations.old_studies.archive import Checked
from stations.old_studies.outcome import outcomes_of
from stations.sheets.station_file import StationFile, StationRow
from stations.snapshots.station import Snapshot


class RowOutcome(NamedTuple):
    row: StationRow
    reading: Reading
    snapshot: Snapshot | None
    review: dict[str, Finding]


def review_table(file: StationFile, *, as_json: bool) -> int:
    return report([Checked("", outcome) for outcome in outcomes_of(file, date.today())], as_json=as_json)
