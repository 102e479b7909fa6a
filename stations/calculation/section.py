"""Where the point rule is over a limit, in a plane through the beam's axis."""

import math
from collections.abc import Iterator

from stations.calculation import formulas
from stations.calculation.beam import Beam
from stations.calculation.limits import exceeds
from stations.calculation.results import ApertureDerived

# Meters along the axis, and across it.
SectionPoint = tuple[float, float]


def saved_beam(derived: ApertureDerived) -> Beam:
    """The beam of an analysis, from the figures that it saved."""
    return Beam(
        wavelength_m=derived["wavelength_m"],
        aperture_m=derived["aperture_m"],
        area_m2=derived["area_m2"],
        power_w=derived["beam_power_w"],
        gain_ratio=derived["gain_ratio"],
        efficiency=derived["efficiency"],
        main_lobe_deg=derived["main_lobe_deg"],
        near_field_extent_m=derived["near_field_extent_m"],
        far_field_start_m=derived["far_field_start_m"],
        ground_mw_cm2=formulas.ground_mw_cm2(derived["antenna_power_w"], derived["area_m2"]),
    )


def outlines_over(beam: Beam, limit_mw_cm2: float) -> Iterator[list[SectionPoint]]:
    """One outline for each line of the point rule that exceeds the limit somewhere."""
    size_m, start_m = beam.aperture_m, beam.far_field_start_m
    if exceeds(beam.level_mw_cm2(start_m), limit_mw_cm2):
        lobe_deg = min(beam.main_lobe_deg, 180)
        angles_deg = [
            *(angle_deg for _, angle_deg in _arc(start_m, 0, lobe_deg * (1 - 1e-9))),
            *(lobe_deg * (180 / lobe_deg) ** (n / 60) for n in range(61)),
        ]
        levels = [(beam.level_mw_cm2(start_m, angle_deg), angle_deg) for angle_deg in angles_deg]
        reaches = [
            (start_m * math.sqrt(level / limit_mw_cm2), angle) for level, angle in levels if level > limit_mw_cm2
        ]
        yield _mirrored([*reaches, *((start_m, angle_deg) for _, angle_deg in reversed(reaches))])
    if exceeds(beam.near_field_mw_cm2, limit_mw_cm2):
        reach_m = min(beam.transition_formula_m(limit_mw_cm2), start_m)
        edge_deg = math.degrees(math.asin(min(1, size_m / reach_m)))
        yield _mirrored([*_arc(reach_m, 0, edge_deg), (min(size_m, reach_m), 90)])
    if exceeds(beam.ground_mw_cm2, limit_mw_cm2):
        yield _mirrored(_arc(size_m, 90, 180))
    if (all_round_m := beam.all_round_m(limit_mw_cm2)) > size_m:
        yield _mirrored(_arc(all_round_m, 0, 180))


def _arc(range_m: float, start_deg: float, end_deg: float) -> list[tuple[float, float]]:
    steps = max(2, round((end_deg - start_deg) / 3))
    return [(range_m, start_deg + (end_deg - start_deg) * step / steps) for step in range(steps + 1)]


def _mirrored(half: list[tuple[float, float]]) -> list[SectionPoint]:
    """A whole outline, from ranges and angles on one side of the axis."""
    upper = [
        (range_m * math.cos(math.radians(angle)), range_m * math.sin(math.radians(angle))) for range_m, angle in half
    ]
    return [*upper, *((along_m, -across_m) for along_m, across_m in reversed(upper))]
