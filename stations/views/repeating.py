"""Making a field of antennas from one station."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stations.calculation import RefusedError
from stations.display import counted
from stations.forms.entries import entries_for, typed_in
from stations.inputs import dimensions as units
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.quantities import Count, Quantity
from stations.inputs.records import Reading, by_key, read_fields
from stations.models import Station
from stations.snapshots.exhibit import MOST_STATIONS
from stations.storage.plans import Grid, repeat_station
from stations.views.common import author_of

GRID_FIELDS = by_key(
    replace(STATION_FIELDS["site"], required=True, help="The field’s site. A new name makes one."),
    Count("columns", "Antennas in a row", units.COUNT, 1, MOST_STATIONS, required=True),
    Quantity("spacing_m", "Spacing in a row", units.METERS, 0.2, 1000, required=True, help="From center to center."),
    Quantity("bearing_deg", "Direction of a row", units.DEGREES, 0, 360, required=True, help="90 is east."),
    Count("rows", "Rows", units.COUNT, 1, MOST_STATIONS, required=True, help="Each lies to the left of the last."),
    Quantity("row_spacing_m", "Spacing of the rows", units.METERS, 0.2, 1000, help="The same, if blank."),
)


def repeat(request: HttpRequest, pk: int) -> HttpResponse:
    station, reading = get_object_or_404(Station.objects.active(), pk=pk), Reading()
    typed = {"site": station.site.name if station.site else "", "rows": "1", "bearing_deg": "90"}
    if request.method == "POST":
        reading = read_fields(GRID_FIELDS, typed := typed_in(request.POST, GRID_FIELDS))
    if request.method == "POST" and not reading.errors:
        values = {"row_spacing_m": reading.values["spacing_m"]} | reading.values
        grid = Grid(*(values[key] for key in Grid._fields))
        try:
            site = repeat_station(pk, values["site"], grid, author_of(request))
        except RefusedError as refused:
            reading.errors = {key if key in GRID_FIELDS else "site": faults for key, faults in refused.errors.items()}
        else:
            messages.success(request, f"Added {counted(grid.columns * grid.rows - 1, 'antenna')} like {station.name}.")
            return redirect(site)
    context = {"station": station, "entries": entries_for(GRID_FIELDS, typed, reading).values()}
    return render(request, "stations/repeat.html", context | {"is_unsaved": request.method == "POST"})
