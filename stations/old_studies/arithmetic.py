"""How each of our figures comes about, with the station's own numbers."""

import re

from stations.calculation import rounding
from stations.calculation.inputs import Inputs
from stations.calculation.results import TIERS
from stations.findings.workings import one_degree_formula, zone_formula
from stations.snapshots.station import Snapshot

_WORKINGS = {
    "wavelength_m": "c/f = 299.79 / {frequency_mhz} MHz",
    "feed_area_cm2": "πd²/4 = π × ({feed_diameter_cm} cm)² / 4",
    "gain_ratio": "10^(G/10) = 10^({gain_dbi} / 10)",
    "efficiency": "Gλ²/4πA = {gain_ratio} × ({wavelength_m} m)² / (4π × {area_m2} m²)",
    "flange_power_w": "{total_power_w} W less {losses_db} dB",
    "eirp_dbw": "10·log({flange_power_w} W) + {gain_dbi} dBi",
    "near_field_extent_m": "D²/4λ = ({aperture_m} m)² / (4 × {wavelength_m} m)",
    "far_field_start_m": "0.6D²/λ = 0.6 × ({aperture_m} m)² / {wavelength_m} m",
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
    if name == "envelope_1deg_mw_cm2":
        return re.sub("[{}]", "", one_degree_formula(snapshot, in_main_lobe=False))
    if group == "zones":
        return re.sub("[{}]", "", zone_formula(snapshot, name)) if name in results["zones"] else ""
    numbers = {
        key: value for key, value in (snapshot.inputs | results["derived"]).items() if isinstance(value, int | float)
    }
    numbers["losses_db"] = inputs.line_loss_db + inputs.backoff_db
    numbers["reflected_w"] = numbers["beam_power_w"] * numbers.get("reflection_factor", 1)
    numbers |= {zone: figures["density_mw_cm2"] or 0 for zone, figures in results["zones"].items()}
    template = _WORKINGS.get(name, "") if group == "derived" and name not in snapshot.inputs else ""
    if group == "safe_distance_m":
        tier = next(tier for tier in TIERS if tier == name)
        limit = results["limits_mw_cm2"][tier]
        template = _SAFE_DISTANCES[results["safe_distance_region"][tier]]
        numbers |= {"limit": limit, "limit_w_m2": 10 * limit}
    elif path == "derived.area_m2":
        template = _AREAS.get(inputs.antenna_type, "πD²/4 = π × ({diameter_m} m)² / 4")
    if any(key not in numbers for key in re.findall(r"\{(\w+)\}", template)):
        return ""
    return template.format_map({key: rounding.plain(number, 5) for key, number in numbers.items()})
