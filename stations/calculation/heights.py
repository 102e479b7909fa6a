"""Whether a verdict hangs on a height that was not given, or on one that may have been counted twice."""

from stations.calculation.beam import Beam
from stations.calculation.exposure import person_at_lowest_center
from stations.calculation.inputs import MOVING, Inputs
from stations.calculation.limits import exceeds
from stations.calculation.measures import BEAM_ZONES
from stations.calculation.results import Exposure

# A lower base is a platform, on which the center may well be higher than the base is.
LOWEST_ROOF_M = 3.0
HIGHEST_RIM_M, HIGHEST_RIM_ON_A_ROOF_M = 6.0, 3.0


def public_fails_at_lowest_center(inputs: Inputs, beam: Beam, limit_mw_cm2: float) -> bool:
    """With no center height given, whether the public point is over the limit for an antenna on the ground."""
    if inputs.centerline_height_m is not None or inputs.public_distance_m is None:
        return False
    person = person_at_lowest_center(inputs, beam.at_implied_efficiency())
    return exceeds(person.highest_beyond(inputs.public_distance_m)[0], limit_mw_cm2)


def barrier_spared_by_assumed_height(inputs: Inputs, beam: Beam, exposure: Exposure) -> bool:
    """Whether a beam that is over the limit goes without a barrier only because its center is assumed to be high."""
    if inputs.centerline_height_m is not None or exposure["keep_out_m"]["uncontrolled"]:
        return False
    if "restricted_access" in inputs.measures or all(
        exposure["zones"][zone]["uncontrolled"] == "meets" for zone in BEAM_ZONES
    ):
        return False
    return person_at_lowest_center(inputs, beam).keep_out_m(exposure["limits_mw_cm2"]["uncontrolled"]) > 0


def is_on_a_roof(inputs: Inputs) -> bool:
    return inputs.installation == "rooftop" or (inputs.base_height_m or 0) >= LOWEST_ROOF_M


def may_count_roof_twice(inputs: Inputs) -> bool:
    """Whether the center is as high above its roof as the roof is above the ground."""
    return LOWEST_ROOF_M <= (inputs.base_height_m or 0) <= (inputs.centerline_height_m or 0)


def is_unusually_high(inputs: Inputs, aperture_m: float) -> bool:
    """Whether a dish or panel that stays put is higher above what it stands on than a usual mount holds it."""
    if inputs.centerline_height_m is None or inputs.installation in MOVING:
        return False
    highest_rim_m = HIGHEST_RIM_ON_A_ROOF_M if is_on_a_roof(inputs) else HIGHEST_RIM_M
    return inputs.centerline_height_m - aperture_m / 2 > highest_rim_m
