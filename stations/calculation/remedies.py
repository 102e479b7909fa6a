"""Single changes that would make a station pass. Each rounds to the safe side, and holds for every value beyond it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace

from stations.calculation.aperture import centerline_height_m, lowest_centerline_m
from stations.calculation.beam import Beam
from stations.calculation.exposure import person_at_lowest_center, person_of
from stations.calculation.formulas import ONE_DIAMETER_REDUCTION
from stations.calculation.heights import public_fails_at_lowest_center
from stations.calculation.inputs import Inputs
from stations.calculation.limits import exceeds
from stations.calculation.person import Person
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import pointing_of, satellite_looks
from stations.calculation.reach import reach_of, relapses_m
from stations.calculation.results import TIERS, Exposure, Remedies
from stations.calculation.rounding import floored
from stations.calculation.units import from_db, to_db

# Heights, distances, angles and decibels are found to a hundredth.
STEPS = 100
HIGHEST_CENTER_M = 1000
FARTHEST_PUBLIC_M = 1e6
LEAST_POWER_W = 1e-6
LEAST_EIRP_DBW = -60


def remedies(inputs: Inputs, field: Beam | PointSource, exposure: Exposure, *, within_reach: bool) -> Remedies:
    """A station's remedies; empty where there is nothing to remedy."""
    found: Remedies = {}
    limit_mw_cm2, public = exposure["limits_mw_cm2"]["uncontrolled"], exposure["zones"].get("public_point")
    fails_if_low = isinstance(field, Beam) and public_fails_at_lowest_center(inputs, field, limit_mw_cm2)
    if fails_if_low or (public and public["uncontrolled"] == "exceeds"):
        found = _for_the_public_point(inputs, field, exposure)
    if within_reach:
        heights_m = out_of_reach_m(inputs, field, limit_mw_cm2), found.get("centerline_height_m") or 0
        found["centerline_height_m"] = heights_m[0] and max(heights_m[0], heights_m[1])
    return found


def _for_the_public_point(inputs: Inputs, field: Beam | PointSource, exposure: Exposure) -> Remedies:
    limit_mw_cm2, distance_m = exposure["limits_mw_cm2"]["uncontrolled"], inputs.public_distance_m or 0
    if isinstance(field, PointSource):
        return _powers(inputs, exposure, limit_mw_cm2 / field.level_mw_cm2(distance_m), []) | {
            "min_elevation_deg": None,
            "centerline_height_m": None,
            "public_distance_m": _boundary_m(field.safe_distance_m(limit_mw_cm2)),
        }
    # A pass that hung on a low stated efficiency would leave the study a draft.
    beam = field.at_implied_efficiency()
    person = person_of(inputs, beam, pointing_of(inputs).min_elevation_deg)
    # With no height given, a remedy must hold at the assumed center and at the lowest.
    people = {person, person_at_lowest_center(inputs, beam)}

    def passes(moved: Person) -> bool:
        return not exceeds(moved.highest_beyond(distance_m)[0], limit_mw_cm2)

    def passes_at_elevation(angle_deg: float) -> bool:
        return all(passes(replace(one, elevation_deg=angle_deg)) for one in people)

    def passes_at_height(height_m: float) -> bool:
        feet_m = inputs.ground_rise_m - height_m
        return passes(replace(person, feet_m=feet_m, head_m=feet_m + inputs.person_height_m))

    highest_deg = min([90.0, *(look.elevation_deg for look in satellite_looks(inputs).values())])
    highest_mw_cm2 = max(one.highest_beyond(distance_m)[0] for one in people)
    suspects_m = relapses_m(beam, distance_m, inputs.ground_rise_m + inputs.person_height_m)
    return _powers(inputs, exposure, limit_mw_cm2 / highest_mw_cm2, _doubtful_scales(field, beam, exposure)) | {
        "min_elevation_deg": _least(passes_at_elevation, person.elevation_deg, highest_deg),
        "centerline_height_m": _least(
            passes_at_height, lowest_centerline_m(inputs), HIGHEST_CENTER_M, [centerline_height_m(inputs), *suspects_m]
        ),
        "public_distance_m": _boundary_m(max(one.keep_out_m(limit_mw_cm2) for one in people)),
    }


def _powers(inputs: Inputs, exposure: Exposure, scale: float, doubtful: list[tuple[float, float]]) -> Remedies:
    """The highest power and EIRP.

    Every level is in proportion to the power, so `scale` times it just meets the limit.
    """
    power_w, eirp_dbw = inputs.power_w, exposure["derived"]["eirp_dbw"]

    def rounded(scale: float) -> float:
        if power_w:
            return floored(power_w * scale) / power_w
        return from_db(_floor(eirp_dbw + to_db(scale)) - eirp_dbw)

    for low, high in doubtful:
        if low < rounded(scale) <= high * (1 + 1e-9):
            scale = low
    found: Remedies = {}
    if power_w:
        found["power_w"] = floored(power_w * scale) if power_w * scale >= LEAST_POWER_W else None
    if inputs.eirp_dbw is not None:
        highest_dbw = _floor(eirp_dbw + to_db(scale))
        found["eirp_dbw"] = highest_dbw if highest_dbw >= LEAST_EIRP_DBW else None
    return found


def _doubtful_scales(stated: Beam, implied: Beam, exposure: Exposure) -> list[tuple[float, float]]:
    """Ranges of power, from the highest down, in which a zone would meet a limit at the stated efficiency only."""
    edges = [exposure["limits_mw_cm2"][tier] * factor for tier in TIERS for factor in (1, ONE_DIAMETER_REDUCTION)]
    return [(edge / implied.near_field_mw_cm2, edge / stated.near_field_mw_cm2) for edge in sorted(edges, reverse=True)]


def out_of_reach_m(inputs: Inputs, field: Beam | PointSource, limit_mw_cm2: float) -> float | None:
    """The least center height from which the antenna is out of reach."""
    reach = reach_of(inputs, field, limit_mw_cm2)
    return _least(
        lambda height_m: not reach_of(replace(inputs, centerline_height_m=height_m), field, limit_mw_cm2).objection,
        reach.head_m + reach.needed_headroom_m - 1 / STEPS,
        HIGHEST_CENTER_M,
        relapses_m(field, 0, inputs.ground_rise_m + inputs.person_height_m) if isinstance(field, Beam) else (),
    )


def _boundary_m(keep_out_m: float) -> float | None:
    return math.ceil(keep_out_m * STEPS + 1e-6) / STEPS if keep_out_m < FARTHEST_PUBLIC_M else None


def _floor(value: float) -> float:
    return math.floor(value * STEPS) / STEPS


def _least(
    passes: Callable[[float], bool], failing: float, most: float, suspects: Iterable[float] = ()
) -> float | None:
    """The least value from which all pass, up to the most. `suspects` may fail though lower values pass."""
    failing = max([failing, *(value for value in suspects if failing < value < most and not passes(value))])
    first, last = math.floor(failing * STEPS + 1e-6) + 1, math.floor(most * STEPS)
    if first > last or not passes(last / STEPS):
        return None
    return (first + bisect_left(range(first, last), True, key=lambda step: passes(step / STEPS))) / STEPS
