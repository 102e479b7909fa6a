"""Warnings: inputs that are possible but doubtful, and results that deserve a second look.

Studies print these, so they state facts and give no orders.
"""

from collections.abc import Iterator

from stations.calculation import rules
from stations.calculation.aperture import aperture_of, centerline_height_m
from stations.calculation.beam import Beam
from stations.calculation.inputs import Inputs
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import pointing_of
from stations.calculation.results import Exposure, Notice
from stations.calculation.rounding import nearest, percent, plain

EFFICIENCY_TOLERANCE = 0.1
USUAL_EFFICIENCY = (0.30, 0.85)
SMALL_APERTURE_WAVELENGTHS = 5
LOW_ELEVATION_DEG = 5


def warnings(inputs: Inputs, field: Beam | PointSource, exposure: Exposure) -> list[Notice]:
    if isinstance(field, Beam):
        found = [*_efficiency(inputs, field), *_geometry(inputs, field), *_levels(exposure)]
    else:
        found = [*_reactive_field(inputs, field, exposure), *_levels(exposure)]
    return [{"code": code, "message": message} for code, message in found]


def _efficiency(inputs: Inputs, beam: Beam) -> Iterator[tuple[str, str]]:
    stated, implied = beam.efficiency, beam.implied_efficiency
    if abs(stated - implied) > EFFICIENCY_TOLERANCE * implied:
        message = (
            f"The stated efficiency is {percent(stated)}, but the gain implies {percent(implied)}. "
            "The near field uses the stated value, so it is "
            f"{'understated' if stated < implied else 'overstated'} if the gain is right."
        )
        yield "efficiency_mismatch", message
    if inputs.is_reflector and not USUAL_EFFICIENCY[0] <= implied <= USUAL_EFFICIENCY[1]:
        message = (
            f"The gain, size and frequency imply an efficiency of {percent(implied)}, outside the "
            f"{percent(USUAL_EFFICIENCY[0])} to {percent(USUAL_EFFICIENCY[1])} usual for a reflector."
        )
        yield "unusual_efficiency", message


def _geometry(inputs: Inputs, beam: Beam) -> Iterator[tuple[str, str]]:
    if beam.aperture_m < SMALL_APERTURE_WAVELENGTHS * beam.wavelength_m:
        message = (
            f"The antenna is only {plain(beam.aperture_m / beam.wavelength_m, 3)} wavelengths across. "
            "Under five, the aperture method is a rough guide."
        )
        yield "small_aperture", message
    lowest_deg = pointing_of(inputs).min_elevation_deg
    if lowest_deg < LOW_ELEVATION_DEG:
        message = f"The minimum elevation of {plain(lowest_deg, 4)}° is under 5° (see {rules.MINIMUM_ELEVATION})."
        yield "low_elevation", message
    if inputs.min_elevation_deg is not None and lowest_deg < inputs.min_elevation_deg:
        message = (
            f"The satellite stands at {plain(lowest_deg, 4)}°, below the stated minimum elevation of "
            f"{plain(inputs.min_elevation_deg)}°. The lower angle is used."
        )
        yield "satellite_below_minimum", message
    is_unfenced = "out_of_reach" in inputs.measures and "restricted_access" not in inputs.measures
    if is_unfenced and inputs.centerline_height_m is not None and inputs.centerline_height_m < inputs.object_height_m:
        message = (
            f"The antenna is stated to be out of reach, yet its center is {plain(centerline_height_m(inputs))} m up, "
            "below head height. That holds only if the public cannot get onto the surface that it stands on."
        )
        yield "within_reach", message
    upright_m = inputs.height_m if inputs.antenna_type == "rectangular" else aperture_of(inputs).smallest_m
    if centerline_height_m(inputs) < upright_m / 2:
        message = (
            f"With its center {plain(centerline_height_m(inputs))} m up, the antenna's lower edge would be "
            "underground when it stands upright. The height may be that of the edge or the mount."
        )
        yield "rim_underground", message


def _reactive_field(inputs: Inputs, source: PointSource, exposure: Exposure) -> Iterator[tuple[str, str]]:
    distances_m = {
        "uncontrolled safe distance": exposure["safe_distance_m"]["uncontrolled"],
        "controlled safe distance": exposure["safe_distance_m"]["controlled"],
        "distance to the public point": inputs.public_distance_m,
    }
    for name, distance_m in distances_m.items():
        if distance_m is not None and distance_m < source.reactive_range_m:
            message = f"The {name} is under λ/2π ({nearest(source.reactive_range_m)} m), where the formula fails."
            yield "reactive_near_field", message


def _levels(exposure: Exposure) -> Iterator[tuple[str, str]]:
    zones = exposure["zones"]
    if "public_point" in zones and zones["public_point"]["uncontrolled"] == "exceeds":
        yield "public_point_exceeds", "The uncontrolled limit is exceeded at or beyond the nearest public point."
    if (off_axis := zones.get("near_field_off_axis")) and off_axis["uncontrolled"] == "exceeds":
        limits = "both limits" if off_axis["controlled"] == "exceeds" else "the uncontrolled limit"
        message = (
            f"Even one diameter off axis the level exceeds {limits}, so the customary one-diameter "
            "clearance is not enough. The keep-out and all-round distances govern."
        )
        yield "off_axis_exceeds", message
