"""How each of our figures comes about, with the station's own numbers."""

import re

from stations.calculation import formulas, rounding
from stations.calculation.aperture import aperture_of
from stations.calculation.inputs import Inputs
from stations.calculation.results import TIERS
from stations.calculation.units import from_db
from stations.snapshots.station import Snapshot

_NEAR = "4ηP/A = 4 × {efficiency} × {beam_power_w} W / {area_m2} m²"
_OFF_AXIS = "PG/4πR² = {beam_power_w} W × %s / (4π × ({far_field_start_m} m)²)"
_POINT = "FPG/4πR² = {reflection_factor} × {beam_power_w} W × {gain_ratio} / (4π × (%s m)²)"
_WORKINGS = {
    "wavelength_m": "c/f = 299.79 / {frequency_mhz} MHz",
    "feed_area_cm2": "πd²/4 = π × ({feed_diameter_cm} cm)² / 4",
    "gain_ratio": "10^(G/10) = 10^({gain_dbi} / 10)",
    "efficiency": "Gλ²/4πA = {gain_ratio} × ({wavelength_m} m)² / (4π × {area_m2} m²)",
    "flange_power_w": "{total_power_w} W less {losses_db} dB",
    "eirp_dbw": "10·log({flange_power_w} W) + {gain_dbi} dBi",
    "near_field_extent_m": "D²/4λ = ({aperture_m} m)² / (4 × {wavelength_m} m)",
    "far_field_start_m": "0.6D²/λ = 0.6 × ({aperture_m} m)² / {wavelength_m} m",
    "feed": "4P/a = 4 × {antenna_power_w} W / {feed_area_cm2} cm²",
    "surface": "4P/A = 4 × {antenna_power_w} W / {area_m2} m²",
    "ground": "P/A = {antenna_power_w} W / {area_m2} m²",
    "near_field": _NEAR,
    "transition": _NEAR,
    "near_field_off_axis": "4ηP/100A = 4 × {efficiency} × {beam_power_w} W / (100 × {area_m2} m²)",
    "far_field": _OFF_AXIS % "{gain_ratio}",
    "far_field_off_axis": _OFF_AXIS % "{off_axis_ratio}",
    "envelope_1deg_mw_cm2": _OFF_AXIS % "{envelope_ratio}",
    "antenna": _POINT % "{nearest_range_m}",
}
_AREAS = {
    "elliptical": "πab/4 = π × {major_axis_m} m × {minor_axis_m} m / 4",
    "rectangular": "{width_m} m × {height_m} m",
}
_SAFE_DISTANCES = {
    "nowhere": "No level on the axis exceeds {limit} mW/cm², so the distance",
    "transition": "Snf·Rnf/S = {near_field} mW/cm² × {near_field_extent_m} m / {limit} mW/cm²",
    "step": "The level drops under {limit} mW/cm² where the far field starts: 0.6D²/λ",
    "far_field": "√(PG/4πS) = √({reflected_w} W × {gain_ratio} / (4π × {limit_w_m2} W/m²))",
}


def working(snapshot: Snapshot, path: str) -> str:
    """The left side of the equation; empty for a figure that has no short one."""
    results, inputs = snapshot.results, Inputs.from_values(snapshot.inputs)
    group, _, name = re.sub(r"\.density_mw_cm2$", "", path).partition(".")
    numbers = {
        key: value for key, value in (snapshot.inputs | results["derived"]).items() if isinstance(value, int | float)
    }
    numbers["losses_db"] = inputs.line_loss_db + inputs.backoff_db
    numbers["reflected_w"] = numbers["beam_power_w"] * numbers.get("reflection_factor", 1)
    if not snapshot.is_point_source:
        levels = {zone: figures["density_mw_cm2"] or 0 for zone, figures in results["zones"].items()}
        numbers |= levels | {
            "aperture_m": aperture_of(inputs).largest_m,
            "envelope_ratio": min(numbers["gain_ratio"], from_db(formulas.envelope_dbi(1))),
            "off_axis_ratio": numbers["gain_ratio"] * levels["far_field_off_axis"] / levels["far_field"],
        }
    template = _WORKINGS.get(name, "") if group in ("derived", "zones") else ""
    if group == "safe_distance_m":
        tier = next(tier for tier in TIERS if tier == name)
        limit = results["limits_mw_cm2"][tier]
        template = _SAFE_DISTANCES[results["safe_distance_region"][tier]]
        numbers |= {"limit": limit, "limit_w_m2": 10 * limit}
    elif path == "derived.area_m2":
        template = _AREAS.get(inputs.antenna_type, "πD²/4 = π × ({diameter_m} m)² / 4")
    elif name in snapshot.inputs:
        return ""
    elif name == "public_point" and snapshot.is_point_source:
        template = _POINT % "{public_distance_m}"
    if any(key not in numbers for key in re.findall(r"\{(\w+)\}", template)):
        return ""
    return template.format_map({key: rounding.plain(number, 5) for key, number in numbers.items()})
