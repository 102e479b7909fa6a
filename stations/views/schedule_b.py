"""Schedule B: the values to copy into the application, and a check of what it says."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stations.calculation import rules
from stations.calculation.rounding import decibels, nearest, plain
from stations.calculation.schedule_b import cross_check
from stations.findings import station as findings
from stations.forms.entries import Rows, as_typed, entries_for, typed_in, typed_rows_in
from stations.inputs.application import APPLICATION_FIELDS, EMISSION_FIELDS, MOST_EMISSIONS
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.records import read_fields
from stations.models import Application, Station
from stations.models.columns import read_columns
from stations.snapshots.station import Snapshot
from stations.storage.stations import StaleError, save_application
from stations.views.common import Context, whole_number


def context(station: Station, snapshot: Snapshot) -> Context:
    stated, derived = _application_of(station), snapshot.results["derived"]
    axes = [key for key in ("major_axis_m", "minor_axis_m", "width_m", "height_m") if key in snapshot.inputs]
    values = [(STATION_FIELDS[key].label, f"{plain(snapshot.inputs[key])} m") for key in axes]
    if not snapshot.is_point_source:
        size = (
            f"{nearest(snapshot.aperture['equivalent_diameter_m'])} m, equivalent diameter"
            if axes
            else findings.antenna_size(snapshot)
        )
        values.insert(0, ("Antenna size", size))
    gain = f"{decibels(derived['gain_dbi'])} dBi at {plain(snapshot.inputs['frequency_mhz'] / 1000)} GHz"
    flange = f"{nearest(derived['flange_power_w'])} W"
    if snapshot.gain_is_assumed:
        gain, flange = "Not given; the study assumes one", "Not known until the gain is given"
    if band := findings.band_in_words(snapshot):
        values.append(("Transmit band", band))
    values += [
        ("Transmit gain", gain),
        ("Total input power at the flange", flange),
        ("Total EIRP for all carriers", f"{decibels(derived['eirp_dbw'])} dBW"),
    ]
    # A power that rests on an assumed gain is nothing to check the application against.
    flange_w = None if snapshot.gain_is_assumed else stated.flange_power_w
    return {
        "title": rules.APPLICATION_FORM,
        "values": values,
        "is_entered": bool(stated.emissions or read_columns(stated, APPLICATION_FIELDS)),
        "findings": cross_check(derived, flange_w, stated.eirp_dbw, stated.emissions),
    }


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    stated, is_stale = _application_of(station), False
    if request.method == "POST":
        typed, version = typed_in(request.POST, APPLICATION_FIELDS), whole_number(request.POST.get("version"))
        typed_rows = typed_rows_in(request.POST, EMISSION_FIELDS, MOST_EMISSIONS)
    else:
        typed, version = as_typed(read_columns(stated, APPLICATION_FIELDS), APPLICATION_FIELDS), stated.version
        typed_rows = [as_typed(emission, EMISSION_FIELDS) for emission in stated.emissions]
    reading = read_fields(APPLICATION_FIELDS, typed)
    rows = Rows(EMISSION_FIELDS, typed_rows, lambda row: read_fields(EMISSION_FIELDS, row), MOST_EMISSIONS)
    if request.method == "POST" and not reading.errors and not rows.has_errors:
        try:
            save_application(station, reading.values, rows.values, version)
        except StaleError:
            is_stale, version = True, Application.objects.get(station=station).version
        else:
            messages.success(request, "Saved what the application says.")
            return redirect("schedule_b", pk)
    page = {
        "station": station,
        "entries": entries_for(APPLICATION_FIELDS, typed, reading).values(),
        "rows": rows,
        "version": version,
        "is_stale": is_stale,
        "is_unsaved": request.method == "POST",
        "schedule_b": context(station, station.latest_analysis().snapshot),
    }
    return render(request, "stations/schedule_b.html", page, status=409 if is_stale else 200)


def _application_of(station: Station) -> Application:
    return getattr(station, "application", None) or Application()
