"""Exporting saved stations, with their inputs and latest results."""

from collections.abc import Iterator

from django.db.models import QuerySet

from stations.files.writer import EXPORT_KEYS, WRITERS, export_record
from stations.inputs.records import Values
from stations.models import Analysis, Site, Station


def export_stations(stations: QuerySet[Station], extension: str) -> Iterator[bytes]:
    return WRITERS[extension].write(EXPORT_KEYS, _records(stations))


def _records(stations: QuerySet[Station]) -> Iterator[Values]:
    unwritten_points = {name: points for name, points in Site.objects.values_list("name", "points") if points}
    for analysis in Analysis.objects.latest_of(stations).iterator(500):
        inputs = analysis.snapshot.inputs
        points = {"site_points": unwritten_points.pop(inputs.get("site", ""), None)}
        yield export_record(inputs | points, analysis.snapshot.results, analysis.number)
