"""Zone levels and distances for one station."""

import math
from dataclasses import replace

from stations.calculation import formulas
from stations.calculation.aperture import centerline_height_m, lowest_centerline_m
from stations.calculation.beam import Beam
from stations.calculation.inputs import Inputs
from stations.calculation.limits import band, judge, limits_mw_cm2
from stations.calculation.person import Person
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import pointing_of
from stations.calculation.power import power_chain
from stations.calculation.results import (
    ApertureDerived,
    Derived,
    Exposure,
    OccupancyRow,
    PointSourceDerived,
    Tiers,
    Zone,
    for_each_tier,
)
from stations.calculation.units import CM2_PER_M2, W_M2_PER_MW_CM2, to_db

OFF_AXIS_EXAMPLE_DEG = 1.0


def aperture_exposure(inputs: Inputs, beam: Beam) -> Exposure:
    limits = limits_mw_cm2(inputs.frequency_mhz)
    occupancy = _occupancy(inputs, beam, limits)
    safe_distance_m = for_each_tier(limits, beam.safe_distance_m)
    extent_m, start_m = beam.near_field_extent_m, beam.far_field_start_m
    peak_mw_cm2 = max(beam.near_field_mw_cm2, beam.level_mw_cm2(start_m))
    flange_w = power_chain(inputs).flange_w
    end_m = 3 * max(start_m, safe_distance_m["uncontrolled"])
    return {
        "derived": _aperture_derived(inputs, beam),
        "limits_mw_cm2": limits,
        "zones": aperture_zones(inputs, beam),
        "safe_distance_m": safe_distance_m,
        "safe_distance_region": for_each_tier(limits, beam.safe_region),
        "transition_formula_distance_m": for_each_tier(limits, beam.transition_formula_m),
        "beam_compliant_power_w": for_each_tier(limits, lambda limit: flange_w * limit / peak_mw_cm2),
        "keep_out_m": occupancy[0]["keep_out_m"],
        "all_round_m": for_each_tier(limits, beam.all_round_m),
        "occupancy": occupancy,
        "on_axis_profile": [
            *([range_m, beam.inner_mw_cm2(range_m)] for range_m in (extent_m / 5, extent_m, start_m)),
            *([range_m, beam.level_mw_cm2(range_m)] for range_m in (start_m, end_m)),
        ],
    }


def aperture_zones(inputs: Inputs, beam: Beam) -> dict[str, Zone]:
    antenna_w, feed_cm2 = power_chain(inputs).antenna_w, _feed_area_cm2(inputs)
    levels: dict[str, float | None] = {}
    if inputs.is_reflector:
        levels["feed"] = formulas.surface_mw_cm2(antenna_w, feed_cm2 / CM2_PER_M2) if feed_cm2 else None
    levels |= {
        "surface": formulas.surface_mw_cm2(antenna_w, beam.area_m2),
        "ground": beam.ground_mw_cm2,
        "near_field": beam.near_field_mw_cm2,
        "transition": beam.near_field_mw_cm2,
        "far_field": beam.level_mw_cm2(beam.far_field_start_m),
        "near_field_off_axis": beam.near_field_mw_cm2 / formulas.ONE_DIAMETER_REDUCTION,
        "far_field_off_axis": beam.level_mw_cm2(beam.far_field_start_m, OFF_AXIS_EXAMPLE_DEG),
    }
    if public_point := _public_point(inputs, beam):
        levels["public_point"] = public_point[0]
    limits = limits_mw_cm2(inputs.frequency_mhz)
    return {zone: judge(level, limits) for zone, level in levels.items()}


def point_source_exposure(inputs: Inputs, source: PointSource) -> Exposure:
    limits = limits_mw_cm2(inputs.frequency_mhz)
    safe_distance_m = for_each_tier(limits, source.safe_distance_m)
    ranges_m = {"antenna": source.nearest_range_m}
    if inputs.public_distance_m is not None:
        ranges_m["public_point"] = inputs.public_distance_m
    plotted_m = [*ranges_m.values(), safe_distance_m["controlled"], safe_distance_m["uncontrolled"]]
    derived: PointSourceDerived = {
        **_derived(inputs, source),
        "reflection_factor": source.reflection_factor,
        "nearest_range_m": source.nearest_range_m,
        "area_m2": None,
        "equivalent_diameter_m": None,
        "feed_area_cm2": None,
        "efficiency": None,
        "near_field_extent_m": None,
        "far_field_start_m": None,
        "near_field_rise_m": None,
        "far_field_rise_m": None,
        "envelope_1deg_mw_cm2": None,
    }
    return {
        "derived": derived,
        "limits_mw_cm2": limits,
        "zones": {zone: judge(source.level_mw_cm2(range_m), limits) for zone, range_m in ranges_m.items()},
        "safe_distance_m": safe_distance_m,
        "safe_distance_region": {"uncontrolled": "far_field", "controlled": "far_field"},
        "transition_formula_distance_m": None,
        "beam_compliant_power_w": None,
        # Peak gain is taken in every direction, so one radius serves for all three distances.
        "keep_out_m": safe_distance_m,
        "all_round_m": safe_distance_m,
        "occupancy": [],
        "on_axis_profile": [[at_m, source.level_mw_cm2(at_m)] for at_m in (min(plotted_m), 3 * max(plotted_m))],
    }


def _derived(inputs: Inputs, field: Beam | PointSource) -> Derived:
    power = power_chain(inputs)
    gain_dbi = to_db(field.gain_ratio) if inputs.gain_dbi is None else inputs.gain_dbi
    return {
        "band": band(inputs.frequency_mhz),
        "wavelength_m": field.wavelength_m,
        "gain_dbi": gain_dbi,
        "gain_ratio": field.gain_ratio,
        "total_power_w": power.total_w,
        "total_power_dbw": to_db(power.total_w),
        "flange_power_w": power.flange_w,
        "flange_power_dbw": to_db(power.flange_w),
        "antenna_power_w": power.antenna_w,
        "beam_power_w": power.beam_w,
        "eirp_dbw": to_db(power.flange_w) + gain_dbi,
    }


def _aperture_derived(inputs: Inputs, beam: Beam) -> ApertureDerived:
    pointing, center_m, start_m = pointing_of(inputs), centerline_height_m(inputs), beam.far_field_start_m
    rise_per_m = math.sin(math.radians(pointing.min_elevation_deg))
    envelope_ratio = beam.envelope_gain_ratio(OFF_AXIS_EXAMPLE_DEG)
    public_point = _public_point(inputs, beam)

    def altitude_m(range_m: float) -> float | None:
        ground_m = inputs.ground_elevation_m
        return None if ground_m is None else ground_m + center_m + range_m * rise_per_m

    return {
        **_derived(inputs, beam),
        "aperture_m": beam.aperture_m,
        "area_m2": beam.area_m2,
        "equivalent_diameter_m": formulas.equivalent_diameter_m(beam.area_m2),
        "feed_area_cm2": _feed_area_cm2(inputs),
        "efficiency": beam.efficiency,
        "implied_efficiency": beam.implied_efficiency,
        "near_field_extent_m": beam.near_field_extent_m,
        "far_field_start_m": start_m,
        "far_field_dbw_m2": to_db(beam.level_mw_cm2(start_m) * W_M2_PER_MW_CM2),
        "main_lobe_deg": beam.main_lobe_deg,
        "envelope_1deg_dbi": to_db(envelope_ratio),
        "envelope_1deg_mw_cm2": formulas.far_field_mw_cm2(beam.power_w, envelope_ratio, start_m),
        "one_degree_in_main_lobe": beam.main_lobe_deg > OFF_AXIS_EXAMPLE_DEG,
        "min_elevation_deg": pointing.min_elevation_deg,
        "azimuth_start_deg": pointing.azimuth_start_deg,
        "azimuth_span_deg": pointing.azimuth_span_deg,
        "centerline_height_m": center_m,
        "near_field_rise_m": beam.near_field_extent_m * rise_per_m,
        "far_field_rise_m": start_m * rise_per_m,
        "centerline_altitude_m": altitude_m(0),
        "near_field_altitude_m": altitude_m(beam.near_field_extent_m),
        "far_field_altitude_m": altitude_m(start_m),
        "public_point_peak_m": public_point[1] if public_point else None,
    }


def _feed_area_cm2(inputs: Inputs) -> float | None:
    diameter_cm = inputs.feed_diameter_cm
    return formulas.ellipse_area(diameter_cm, diameter_cm) if diameter_cm and inputs.is_reflector else None


def person_of(inputs: Inputs, beam: Beam, elevation_deg: float) -> Person:
    feet_m = inputs.ground_rise_m - centerline_height_m(inputs)
    return Person(beam, elevation_deg, feet_m, feet_m + inputs.person_height_m)


def person_at_lowest_center(inputs: Inputs, beam: Beam) -> Person:
    """A person in front of the beam at its minimum elevation, with the antenna as low as it can be."""
    lowered = replace(inputs, centerline_height_m=lowest_centerline_m(inputs))
    return person_of(lowered, beam, pointing_of(inputs).min_elevation_deg)


def _public_point(inputs: Inputs, beam: Beam) -> tuple[float, float] | None:
    if inputs.public_distance_m is None:
        return None
    person = person_of(inputs, beam, pointing_of(inputs).min_elevation_deg)
    return person.highest_beyond(inputs.public_distance_m)


def _occupancy(inputs: Inputs, beam: Beam, limits: Tiers[float]) -> list[OccupancyRow]:
    lowest_deg = pointing_of(inputs).min_elevation_deg
    angles_deg = sorted({lowest_deg, *(angle for angle in inputs.elevation_angles_deg if angle > lowest_deg)})
    customary_top_m = inputs.object_height_m - formulas.customary_centerline_m(beam.aperture_m)
    site_top_m = inputs.object_height_m + inputs.ground_rise_m - centerline_height_m(inputs)

    def clear_beyond_m(elevation_deg: float, top_m: float) -> float | None:
        return formulas.occupancy_m(beam.aperture_m, elevation_deg, top_m) if elevation_deg > 1e-9 else None

    return [
        {
            "elevation_deg": person.elevation_deg,
            "standard_m": clear_beyond_m(person.elevation_deg, customary_top_m),
            "site_m": clear_beyond_m(person.elevation_deg, site_top_m),
            "keep_out_m": for_each_tier(limits, person.keep_out_m),
        }
        for person in (person_of(inputs, beam, angle_deg) for angle_deg in angles_deg)
    ]
