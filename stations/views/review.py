"""Reviewing an existing study."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from stations.calculation import RefusedError
from stations.calculation.inputs import REFLECTORS, SIZE_KEYS
from stations.forms.entries import entries_for, typed_in
from stations.forms.station import StationForm
from stations.inputs.catalog import ANTENNA, APERTURES, STATION_FIELDS, TRANSMITTER, UPLINK_BANDS
from stations.inputs.fields import Text
from stations.inputs.records import Reading, by_key
from stations.reviewing import COMMON_FIGURES, review_rows, review_station
from stations.views.common import Context

_INPUT_KEYS = (
    *(key for key in ANTENNA | TRANSMITTER if key not in ("manufacturer", "model", "frequency_range_mhz")),
    *("min_elevation_deg", "centerline_height_m", "public_distance_m"),
)
# The antenna types that have each figure, where that is not just the apertures.
_ANTENNA_TYPES = {
    **dict.fromkeys(["derived.feed_area_cm2", "zones.feed.density_mw_cm2"], REFLECTORS),
    "zones.antenna.density_mw_cm2": ("point_source",),
    **dict.fromkeys(
        [
            *(f"derived.{key}" for key in ("wavelength_m", "gain_ratio", "flange_power_w", "eirp_dbw")),
            *("zones.public_point.density_mw_cm2", "safe_distance_m.uncontrolled", "safe_distance_m.controlled"),
        ],
        tuple(SIZE_KEYS),
    ),
}
_PRINTED_FIELDS = by_key(
    *(
        Text(
            f"printed.{path}", f"{label} ({unit})" if unit else label, antenna_types=_ANTENNA_TYPES.get(path, APERTURES)
        )
        for path, (label, unit) in COMMON_FIGURES.items()
    )
)


def review(request: HttpRequest) -> HttpResponse:
    is_submitted = request.method == "POST"
    form = StationForm(
        typed_in(request.POST, {key: STATION_FIELDS[key] for key in _INPUT_KEYS}), submitted=is_submitted
    )
    typed, reading = typed_in(request.POST, _PRINTED_FIELDS), Reading()
    context: Context = {"is_refused": is_submitted}
    if is_submitted and form.snapshot:
        antenna_type = form.snapshot.value("antenna_type")
        printed = {
            key.removeprefix("printed."): text
            for key, text in typed.items()
            if text.strip() and antenna_type in _PRINTED_FIELDS[key].antenna_types
        }
        try:
            rows = review_rows(review_station(form.snapshot, printed))
        except RefusedError as refused:
            reading.errors = refused.errors
        else:
            differing = [row for row in rows if row.status != "agrees" or row.verdict_changes]
            context = {"rows": rows, "differing": len(differing), "warnings": form.snapshot.results["warnings"]}
    context |= {
        "inputs": [form.entries[key] for key in _INPUT_KEYS],
        "printed": entries_for(_PRINTED_FIELDS, typed, reading).values(),
        "errors": reading.errors.get("printed"),
        "bands": UPLINK_BANDS,
    }
    return render(request, "stations/review.html", context)
