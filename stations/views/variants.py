"""Making alternatives to a station, and a second band for its antenna."""

import re
from dataclasses import replace
from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stations.calculation import RefusedError
from stations.calculation.inputs import DEFAULTS, SIZE_KEYS
from stations.display import counted
from stations.forms.entries import Rows, entries_for, typed_in, typed_rows_in
from stations.inputs.bands import UPLINK_BANDS
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import Field, Text
from stations.inputs.numbers import BadValueError
from stations.inputs.records import Reading, by_key, read_fields
from stations.models import Station
from stations.storage import variants
from stations.storage.applications import add_members, application_named
from stations.storage.plans import bands_of
from stations.storage.transactions import writing
from stations.views.common import author_of

MOST_SIZES = MOST_POWERS = 10


def alternatives(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station.objects.active(), pk=pk)
    power = STATION_FIELDS[variants.power_key(station)]
    fields = by_key(
        Text(
            "powers",
            f"Other values of the {power.label.replace('Power', 'power')} ({power.unit})",
            help="Such as 4; 8; 16.",
        ),
        Text("application", "Put them all on this application", help="A new name makes one. Leave it blank for none."),
    )
    size_fields = _size_fields(station)
    typed = typed_in(request.POST, fields) if request.method == "POST" else {"application": station.name}
    reading = read_fields(fields, typed)
    rows = Rows(
        size_fields, typed_rows_in(request.POST, size_fields, MOST_SIZES), partial(read_fields, size_fields), MOST_SIZES
    )
    is_save = request.method == "POST" and "more" not in request.POST
    powers = _powers(power, reading)
    if is_save and not (powers or rows.values or reading.errors):
        reading.refuse("powers", "Give another power, or another size below.")
    if is_save and not reading.errors and not rows.has_errors:
        try:
            with writing():
                made = variants.make_alternatives(pk, rows.values, powers, author_of(request))
                application = (
                    application_named(reading.values["application"]) if "application" in reading.values else None
                )
                if application:
                    add_members(application, [pk, *(one.pk for one in made)])
        except RefusedError as refused:
            reading.errors = {"powers": [message for said in refused.errors.values() for message in said]}
        else:
            messages.success(request, f"Made {counted(len(made), 'alternative')} to {station.name}.")
            return redirect(application or "stations")
    context = {"station": station, "entries": entries_for(fields, typed, reading).values(), "rows": rows}
    context["other_bands"] = [band.name for band in bands_of(station) if band.pk != station.pk]
    return render(request, "stations/alternatives.html", context | {"is_unsaved": is_save})


def _size_fields(station: Station) -> dict[str, Field]:
    kind = station.antenna_type or DEFAULTS["antenna_type"]
    optional = [
        key
        for key in ("efficiency", "feed_diameter_cm", "manufacturer", "model")
        if kind in STATION_FIELDS[key].antenna_types
    ]
    sizes = (replace(STATION_FIELDS[key], required=True) for key in SIZE_KEYS[kind])
    return by_key(*sizes, *(replace(STATION_FIELDS[key], help="") for key in ("gain_dbi", *optional)))


def _powers(power: Field, reading: Reading) -> list[float]:
    """A list of powers. A comma parts two only where a space follows it, since "1,000" is one."""
    try:
        texts = filter(None, re.split(r" ?; ?|,? and |, ", reading.values.get("powers", "")))
        powers = [value for text in texts if (value := power.read(text).value) is not None]
    except BadValueError as error:
        reading.refuse("powers", f"{error} Put a semicolon between two values.")
        return []
    if len(powers) > MOST_POWERS:
        reading.refuse("powers", f"Give at most {MOST_POWERS}.")
    return powers


def add_band(request: HttpRequest, pk: int) -> HttpResponse:
    station, reading = get_object_or_404(Station.objects.active(), pk=pk), Reading()
    kind = station.antenna_type or DEFAULTS["antenna_type"]
    fields = by_key(
        replace(STATION_FIELDS["name"], help="Of the new band’s station."),
        *(spec for key in variants.BAND_KEYS if kind in (spec := STATION_FIELDS[key]).antenna_types),
    )
    typed = typed_in(request.POST, fields) if request.method == "POST" else {"name": f"{station.name}, second band"}
    if request.method == "POST":
        try:
            second = variants.add_band(pk, typed, author_of(request))
        except RefusedError as refused:
            reading.errors = {key if key in fields else "name": faults for key, faults in refused.errors.items()}
        else:
            messages.success(request, "Added the band. The two are added up, and have one exhibit.")
            return redirect(second)
    entries = entries_for(fields, typed, reading)
    entries["frequency_mhz"].suggestions = "bands"
    context = {"station": station, "entries": entries.values(), "bands": UPLINK_BANDS}
    return render(request, "stations/add_band.html", context | {"is_unsaved": request.method == "POST"})
