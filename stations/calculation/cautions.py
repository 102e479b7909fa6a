"""Warnings: inputs that are possible but doubtful, and results that deserve a second look.

Studies print those in `IN_STUDIES`, so these state facts and give no advice. The rest are for the engineer alone.
"""

import math
from collections.abc import Iterator

from stations.calculation import heights, rules
from stations.calculation.aperture import aperture_of, centerline_height_m, lowest_centerline_m
from stations.calculation.beam import Beam
from stations.calculation.inputs import MOVING, Inputs
from stations.calculation.limits import exceeds
from stations.calculation.measures import BEAM_ZONES, NO_TRANSMIT_ZONES
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import pointing_of
from stations.calculation.reach import reach_objection
from stations.calculation.results import TIERS, Exposure, Notice
from stations.calculation.rounding import decibels, nearest, percent, plain, up_to_tenth

EFFICIENCY_TOLERANCE = 0.1
EIRP_TOLERANCE_DB = 0.5
USUAL_EFFICIENCY = (0.30, 0.85)
SMALL_APERTURE_WAVELENGTHS = 5
LOW_ELEVATION_DEG = 5
LEAST_USUAL_POWER_W = 0.01
# How far diffraction can take a dish with the usual taper above the bulletin's level in each zone.
DIFFRACTION_FACTORS = {"near_field": ("near field", 1.25), "near_field_off_axis": ("level one diameter off axis", 1.5)}
IN_STUDIES = (
    "efficiency_mismatch",
    "eirp_mismatch",
    "off_axis_exceeds",
    "reactive_near_field",
    "satellite_below_minimum",
    "small_aperture",
)


def warnings(inputs: Inputs, field: Beam | PointSource, exposure: Exposure) -> list[Notice]:
    if isinstance(field, Beam):
        found = [*_efficiency(inputs, field), *_geometry(inputs, field), *_levels(exposure)]
        found += [*_assumed_height(inputs, field, exposure), *_assumed_elevation(inputs, exposure)]
        found += [*_high_mount(inputs, field), *_tiny_power(inputs, exposure)]
    else:
        found = [*_reactive_field(inputs, field, exposure), *_levels(exposure), *_floors_below(inputs, exposure)]
    found += [*_eirp(inputs, exposure), *_roof_twice(inputs)]
    notices: list[Notice] = [{"code": code, "message": message} for code, message in found]
    if "out_of_reach" in inputs.measures:
        limit_mw_cm2 = exposure["limits_mw_cm2"]["uncontrolled"]
        notices += map(out_of_reach_notice, filter(None, [reach_objection(inputs, field, limit_mw_cm2)]))
    if NO_TRANSMIT_ZONES in inputs.measures and not inputs.can_set_zones:
        why = (
            "a point source has no beam to steer"
            if inputs.is_point_source
            else "this is no vessel, aircraft or vehicle"
        )
        message = f"“No-transmit zones” does not count, because {why}."
        notices.append({"code": "measure_contradicted", "message": message, "measure": NO_TRANSMIT_ZONES})
    return notices


def out_of_reach_notice(objection: str) -> Notice:
    message = f"“Mounted out of reach” does not count, because {objection}."
    return {"code": "measure_contradicted", "message": message, "measure": "out_of_reach"}


def makes_a_draft(code: str, inputs: Inputs, exposure: Exposure) -> bool:
    if code == "eirp_mismatch":
        return (inputs.eirp_dbw or 0) > exposure["derived"]["eirp_dbw"]
    return code in ("height_needed", "elevation_needed") or (code == "rim_underground" and inputs.is_reflector)


def _eirp(inputs: Inputs, exposure: Exposure) -> Iterator[tuple[str, str]]:
    from_power_dbw = exposure["derived"]["eirp_dbw"]
    if inputs.eirp_dbw is not None and exceeds(abs(apart_db := inputs.eirp_dbw - from_power_dbw), EIRP_TOLERANCE_DB):
        message = (
            f"The stated EIRP of {decibels(inputs.eirp_dbw)} dBW is {decibels(abs(apart_db))} dB "
            f"{'above' if apart_db > 0 else 'below'} the {decibels(from_power_dbw)} dBW that the power and gain give. "
            "The figures follow the power."
        )
        yield "eirp_mismatch", message


def lacks_an_elevation(inputs: Inputs) -> bool:
    """Whether it can look far lower than the default, and nobody has said how low."""
    is_aloft_or_afloat = inputs.installation in ("vessel", "aircraft")
    return is_aloft_or_afloat and not inputs.is_point_source and inputs.min_elevation_deg is None


def _assumed_elevation(inputs: Inputs, exposure: Exposure) -> Iterator[tuple[str, str]]:
    if lacks_an_elevation(inputs) and any(exposure["zones"][zone]["uncontrolled"] == "exceeds" for zone in BEAM_ZONES):
        message = (
            "The beam is over the limit, and the lowest elevation at which it transmits is not given. Give it from "
            f"{'the plane of the deck' if inputs.installation == 'vessel' else 'the horizontal'}; it may be negative."
        )
        yield "elevation_needed", message


def _assumed_height(inputs: Inputs, beam: Beam, exposure: Exposure) -> Iterator[tuple[str, str]]:
    if heights.public_fails_at_lowest_center(inputs, beam, exposure["limits_mw_cm2"]["uncontrolled"]):
        consequence = "the nearest public point is over the uncontrolled limit"
    elif heights.barrier_spared_by_assumed_height(inputs, beam, exposure):
        consequence = "a person in front is over the uncontrolled limit, with no barrier"
    else:
        return
    lowest_m = lowest_centerline_m(inputs)
    lowest = f"{plain(lowest_m, 3)} m up" if lowest_m else "on the ground"
    message = f"The height of the antenna’s center is needed. With it as low as it can be, {lowest}, {consequence}."
    yield "height_needed", message


def _floors_below(inputs: Inputs, exposure: Exposure) -> Iterator[tuple[str, str]]:
    distance_m = exposure["safe_distance_m"]["uncontrolled"]
    is_over = exposure["zones"]["antenna"]["uncontrolled"] == "exceeds"
    if is_over and heights.is_on_a_roof(inputs) and exceeds(distance_m, inputs.centerline_height_m or 0):
        verb = "may reach" if inputs.centerline_height_m is None else "reaches"
        message = (
            f"The safe distance of {up_to_tenth(distance_m)} m {verb} the floors below the roof, and the barrier must "
            "take those in."
        )
        yield "reaches_floors_below", message


def _roof_twice(inputs: Inputs) -> Iterator[tuple[str, str]]:
    if heights.may_count_roof_twice(inputs):
        base_m, center_m = inputs.base_height_m or 0, inputs.centerline_height_m or 0
        message = (
            f"The center is {plain(center_m)} m above a base that is itself {plain(base_m)} m up, which puts it "
            f"{plain(base_m + center_m)} m above the ground. If the center’s height already includes the roof’s, the "
            "roof is counted twice."
        )
        yield "roof_counted_twice", message


def _high_mount(inputs: Inputs, beam: Beam) -> Iterator[tuple[str, str]]:
    if heights.is_unusually_high(inputs, beam.aperture_m) and not heights.may_count_roof_twice(inputs):
        floor = "the roof itself" if heights.is_on_a_roof(inputs) else "what the antenna stands on"
        message = (
            f"The center is taken to be {plain(inputs.centerline_height_m or 0, 3)} m above {floor}, as on a tall "
            "mast. If that height is in feet, or counts from the street to a roof antenna, the keep-out is too short."
        )
        yield "high_mount", message


def _tiny_power(inputs: Inputs, exposure: Exposure) -> Iterator[tuple[str, str]]:
    if inputs.power_w is None and (power_w := exposure["derived"]["flange_power_w"]) < LEAST_USUAL_POWER_W:
        message = (
            f"This EIRP takes only {plain(power_w, 2)} W at the flange. It may be the amplifier’s power in dBW, or an "
            "EIRP density."
        )
        yield "tiny_power", message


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
            f"The antenna is only {plain(beam.aperture_m / beam.wavelength_m, 3)} wavelengths across; "
            "the aperture method assumes five or more."
        )
        yield "small_aperture", message
    lowest_deg = pointing_of(inputs).min_elevation_deg
    if lowest_deg < LOW_ELEVATION_DEG:
        message = f"The minimum elevation of {plain(lowest_deg, 4)}° is under 5° (see {rules.MINIMUM_ELEVATION})."
        if inputs.installation in MOVING:
            message += " Here it is taken from the mounting plane; that rule concerns the horizon."
        yield "low_elevation", message
    if inputs.min_elevation_deg is not None and lowest_deg < inputs.min_elevation_deg:
        message = (
            f"The satellite stands at {plain(lowest_deg, 4)}°, below the stated minimum elevation of "
            f"{plain(inputs.min_elevation_deg)}°. The lower angle is used."
        )
        yield "satellite_below_minimum", message
    upright_m = inputs.height_m if inputs.antenna_type == "rectangular" else aperture_of(inputs).smallest_m
    rim_below_center_m = upright_m / 2 * math.cos(math.radians(max(lowest_deg, 0)))
    if exceeds(rim_below_center_m, centerline_height_m(inputs) + 1e-9):
        message = (
            f"With its center {plain(centerline_height_m(inputs))} m up, the antenna’s lower edge would be underground "
            f"at {plain(lowest_deg, 4)}° of elevation. The center must be at least {up_to_tenth(rim_below_center_m)} m "
            "up; the height given may be that of the edge or the mount."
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
            f"Even one diameter off axis the level exceeds {limits}, so the one-diameter "
            "clearance is not enough. The keep-out and all-round distances govern."
        )
        yield "off_axis_exceeds", message
    yield from _near_limit(exposure)


def _near_limit(exposure: Exposure) -> Iterator[tuple[str, str]]:
    close = [
        f"the {name} is {plain(100 * level / limit, 3)}% of the {tier} limit, and can be {factor:g} times as high"
        for zone, (name, factor) in DIFFRACTION_FACTORS.items()
        if zone in exposure["zones"] and (level := exposure["zones"][zone]["density_mw_cm2"])
        for tier in TIERS
        if not exceeds(level, limit := exposure["limits_mw_cm2"][tier]) and exceeds(factor * level, limit)
    ]
    if close:
        message = (
            f"The bulletin’s estimate is no strict upper bound: {'; '.join(close)} by diffraction theory. "
            "Consider leaving a margin, or measuring."
        )
        yield "near_limit", message
