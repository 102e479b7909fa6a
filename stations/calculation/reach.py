"""Whether the heights bear out that an antenna is out of reach."""

import math
from dataclasses import replace
from typing import NamedTuple

from stations.calculation.beam import Beam
from stations.calculation.exposure import person_at_lowest_center
from stations.calculation.inputs import TERMINALS, Inputs
from stations.calculation.limits import exceeds
from stations.calculation.point_source import PointSource
from stations.calculation.rounding import plain, up_to_tenth

# Between a raised hand and the rim.
ARM_LENGTH_M = 0.5


class Reach(NamedTuple):
    """The heights that say whether an antenna is out of the public's reach. They are above its base."""

    center_m: float | None
    head_m: float
    needed_headroom_m: float
    keep_out_m: float

    @property
    def objection(self) -> str:
        """Why the antenna is not out of reach; empty if it is."""
        if self.center_m is None:
            return "the height of the antenna’s center is not given"
        if exceeds(self.head_m + self.needed_headroom_m, self.center_m):
            return (
                f"the center is {plain(self.center_m)} m up, and must be at least "
                f"{up_to_tenth(self.needed_headroom_m)} m above a head at {plain(self.head_m)} m"
            )
        if self.keep_out_m:
            return f"a person standing up to {up_to_tenth(self.keep_out_m)} m in front is over the uncontrolled limit"
        return ""


def reach_of(inputs: Inputs, field: Beam | PointSource, limit_mw_cm2: float, floor_m: float = 0.0) -> Reach:
    """An antenna's reach, for a limit.

    `floor_m` is the height above a site's ground of any roof from which the antenna can be reached.
    """
    above_base_m = max(floor_m - (inputs.base_height_m or 0), 0)
    head_m = above_base_m + inputs.person_height_m + max(inputs.ground_rise_m, 0)
    if isinstance(field, PointSource):
        return Reach(inputs.centerline_height_m, head_m, field.safe_distance_m(limit_mw_cm2), 0.0)
    headroom_m = max(field.aperture_m / 2 + ARM_LENGTH_M, field.all_round_m(limit_mw_cm2))
    keep_out_m = 0.0 if inputs.has_zones else standing_keep_out_m(inputs, field, limit_mw_cm2)
    return Reach(inputs.centerline_height_m, head_m, headroom_m, keep_out_m)


def relapses_m(beam: Beam, distance_m: float, head_m: float) -> list[float]:
    """Heights at which raising the antenna can have made things worse: as the rule changes line, the level can rise."""
    return [
        head_m + math.sqrt(range_m**2 - distance_m**2) + step_m
        for range_m, step_m in ((beam.aperture_m, -0.01), (beam.far_field_start_m, 0.01))
        if range_m > distance_m
    ]


def reach_objection(inputs: Inputs, field: Beam | PointSource, limit_mw_cm2: float) -> str:
    """Why an antenna is not out of reach; empty if it is. A terminal must be so at every greater height too."""
    objection = reach_of(inputs, field, limit_mw_cm2).objection
    if objection or inputs.installation not in TERMINALS or isinstance(field, PointSource):
        return objection
    for height_m in relapses_m(field, 0, inputs.ground_rise_m + inputs.person_height_m):
        is_higher = height_m > (inputs.centerline_height_m or 0)
        if is_higher and (
            objection := reach_of(replace(inputs, centerline_height_m=height_m), field, limit_mw_cm2).objection
        ):
            return f"it may be mounted higher, and at {plain(height_m, 3)} m {objection}"
    return ""


def standing_keep_out_m(inputs: Inputs, field: Beam | PointSource, limit_mw_cm2: float) -> float:
    """The keep-out distance at the minimum elevation, with a center that was not given at its lowest."""
    if isinstance(field, PointSource):
        return field.safe_distance_m(limit_mw_cm2)
    return person_at_lowest_center(inputs, field).keep_out_m(limit_mw_cm2)
