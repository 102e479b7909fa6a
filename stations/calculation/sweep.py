"""Where a terminal could be over a limit at any of its pointings, in an upright plane through its center."""

import math

from stations.calculation.beam import Beam
from stations.calculation.limits import exceeds

# Meters out from the center, and up from it.
SweepPoint = tuple[float, float]
STEP_DEG = 2
# The edge changes fastest just below the lowest axis, so there the steps start this small and grow by this factor.
FINEST_STEP_DEG, GROWTH = 0.02, 1.08


def reach_m(beam: Beam, lowest_deg: float, limit_mw_cm2: float, elevation_deg: float) -> float:
    """The outermost range in one direction that is over the limit, for an antenna that may turn to any azimuth."""
    off_axis_deg, reaches_m = max(lowest_deg - elevation_deg, 0), [0.0]
    if exceeds(far_mw_cm2 := beam.level_mw_cm2(beam.far_field_start_m, off_axis_deg), limit_mw_cm2):
        reaches_m.append(beam.far_field_start_m * math.sqrt(far_mw_cm2 / limit_mw_cm2))
    if off_axis_deg <= 90 and exceeds(beam.near_field_mw_cm2, limit_mw_cm2):
        within_a_diameter_m = (
            beam.aperture_m / math.sin(math.radians(off_axis_deg)) if off_axis_deg > 1e-9 else math.inf
        )
        reaches_m.append(min(beam.transition_formula_m(limit_mw_cm2), beam.far_field_start_m, within_a_diameter_m))
    all_round_m = beam.all_round_m(limit_mw_cm2)
    # Within a diameter, the level behind the aperture counts only where the antenna can turn its back.
    if all_round_m > beam.aperture_m or lowest_deg + elevation_deg < 90:
        reaches_m.append(all_round_m)
    return max(reaches_m)


def sweep_outline(beam: Beam, lowest_deg: float, limit_mw_cm2: float) -> list[SweepPoint]:
    """One half of the region's outline, from straight down to straight up. It errs outward between its corners."""
    below_deg = [FINEST_STEP_DEG * GROWTH**step for step in range(80)]
    below_deg += [edge + side for edge in (beam.main_lobe_deg, 90) for side in (-1e-6, 1e-6)]
    angles_deg = {lowest_deg, *range(-90, 91, STEP_DEG), *(lowest_deg - angle for angle in below_deg)}
    angles_deg |= {90 - lowest_deg + side for side in (-1e-6, 1e-6)}
    ordered = sorted(angle for angle in angles_deg if -90 <= angle <= 90)
    reaches_m = [reach_m(beam, lowest_deg, limit_mw_cm2, angle) for angle in ordered]
    outline = []
    for index, angle_deg in enumerate(ordered):
        # A corner takes the reach of its neighbors too, and a chord of an arc is moved out to touch it.
        range_m = max(reaches_m[max(index - 1, 0) : index + 2]) / math.cos(math.radians(STEP_DEG / 2))
        outline.append((range_m * math.cos(math.radians(angle_deg)), range_m * math.sin(math.radians(angle_deg))))
    return outline if any(reaches_m) else []


def zone_clearance_m(beam: Beam, safe_distance_m: float) -> float:
    """How far no-transmit zones must keep the axis from people."""
    return max(beam.aperture_m, safe_distance_m * math.sin(math.radians(min(beam.main_lobe_deg, 90))))
