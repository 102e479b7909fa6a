"""Exporting saved stations, with their inputs and latest results."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from django.db.models import QuerySet

from stations.calculation.site.geodesy import coordinates_in
from stations.inputs.catalog import NOTES
from stations.inputs.records import Values
from stations.models import Analysis, Site, Station
from stations.sheets.writer import EXPORT_KEYS, WRITERS, export_record
from stations.snapshots.positions import POSITION_KEYS, first_coordinates, place_of
from stations.storage.standing import Standing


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
    standing = Standing(keep=False)
    analyses = Analysis.objects.latest_of(stations).select_related("station").iterator(500)
    for site_pk, on_site in groupby(analyses, lambda analysis: analysis.station and analysis.station.site_id):
        for analysis, place in _in_file_order(site_pk, on_site):
            assert analysis.station
            inputs: Values = analysis.snapshot.inputs | place | {NOTES: analysis.station.notes or None}
            inputs |= unwritten.pop(inputs.get("site", ""), {})
            today = standing.of_station(analysis).status
            yield export_record(inputs, analysis.snapshot.results, analysis.number, today)


def _as_saved(analyses: Iterable[Analysis]) -> Iterable[tuple[Analysis, Values]]:
    return ((analysis, {}) for analysis in analyses)


def _in_file_order(site_pk: int | None, on_site: Iterable[Analysis]) -> Iterable[tuple[Analysis, Values]]:
    """A site's stations, each with any position that the file must spell out.

    A file's origin is at its first station's coordinates, so one that has the origin's goes first. If none has, a
    station that stands by its coordinates would move, unless its position is written.
    """
    if not site_pk:
        return _as_saved(on_site)
    origin, analyses = Site.objects.get(pk=site_pk).origin(), list(on_site)
    if first_coordinates(analysis.snapshot.inputs for analysis in analyses) in (origin, None):
        return _as_saved(analyses)
    if first := next((one for one in analyses if coordinates_in(one.snapshot.inputs) == origin), None):
        return _as_saved([first, *(analysis for analysis in analyses if analysis is not first)])
    return [(one, dict(zip(POSITION_KEYS, place_of(one.snapshot.inputs, origin), strict=True))) for one in analyses]
