"""Exporting saved stations, with their inputs and latest results."""

from collections.abc import Iterator

from django.db.models import QuerySet

from stations.files.writer import EXPORT_KEYS, WRITERS, export_record
from stations.inputs.catalog import NOTES
from stations.inputs.records import Values
from stations.models import Analysis, Site, Station


def export_stations(stations: QuerySet[Station], extension: str) -> Iterator[bytes]:
    return WRITERS[extension].write(EXPORT_KEYS, _records(stations))


def _records(stations: QuerySet[Station]) -> Iterator[Values]:
    # Each site's own keys go with the first of its stations.
    unwritten = {
        name: {
            "site_points": points or None,
            "site_areas": areas or None,
            "site_off_axis_rule": rule if rule == "sidelobe" else None,
        }
        for name, points, areas, rule in Site.objects.values_list("name", "points", "areas", "off_axis_rule")
    }
    notes = dict(stations.exclude(notes="").values_list("pk", "notes"))
    for analysis in Analysis.objects.latest_of(stations).iterator(500):
        inputs: Values = analysis.snapshot.inputs | {NOTES: notes.get(analysis.station_id or 0)}
        yield export_record(
            inputs | unwritten.pop(inputs.get("site", ""), {}), analysis.snapshot.results, analysis.number
        )
