"""A claim as a printed figure, and whether it follows from a set of inputs."""

from stations.calculation import Inputs, formulas
from stations.calculation.analysis import field_of
from stations.calculation.beam import Beam
from stations.calculation.exposure import aperture_zones
from stations.calculation.limits import limits_mw_cm2
from stations.calculation.paths import Figures
from stations.calculation.power import power_chain
from stations.calculation.results import TIERS
from stations.calculation.review import Printed
from stations.calculation.units import to_db
from stations.inputs.numbers import BadValueError
from stations.old_studies.labeling import Claim
from stations.old_studies.printed import read_figure
from stations.old_studies.words import FAR_START, NEAR_END, OFF_AXIS, level

ENVELOPE = "derived.envelope_1deg_mw_cm2"
LEAST_GAIN_RATIO = 100


def paths_of(claim: Claim) -> list[str]:
    """The results that it may be, the likeliest first."""
    slot, mention = claim.slot, claim.mention
    if mention.second or (not mention.number and not slot.startswith("safe")):
        return []
    if slot == "gain_dbi":
        return ["derived.gain_ratio"] if mention.unit.kind == "bare" and mention.number > LEAST_GAIN_RATIO else []
    if slot in ("eirp_dbw", "flange_power_w", "efficiency"):
        return [f"derived.{slot}"] if mention.unit.kind != "db" else []
    if slot == OFF_AXIS:
        return [level("near_field_off_axis"), level("far_field_off_axis"), ENVELOPE]
    return [slot, ENVELOPE] if slot == level("far_field_off_axis") else [slot] if "." in slot else []


def as_typed(claim: Claim) -> str:
    """The figure as the engineer would type it from the page."""
    mention, unit = claim.mention, claim.mention.unit.name
    if "area" in claim.slot and mention.unit.kind == "length":
        unit += "²"
    if claim.slot == "efficiency" and not unit and mention.number > 1:
        unit = "%"
    return f"{'< ' if mention.is_bound else ''}{mention.digits} {unit}".strip()


def as_printed(claim: Claim, path: str) -> Printed | None:
    try:
        return read_figure(path, as_typed(claim))._replace(is_bound=False)
    except BadValueError:
        return None


def quick_figures(inputs: Inputs) -> Figures:
    """The figures that tell one candidate from another, without the cost of a whole analysis."""
    field, flange_w = field_of(inputs), power_chain(inputs).flange_w
    figures: Figures = {
        "derived.wavelength_m": field.wavelength_m,
        "derived.gain_ratio": field.gain_ratio,
        "derived.flange_power_w": flange_w,
        "derived.eirp_dbw": to_db(flange_w * field.gain_ratio),
        **{
            f"safe_distance_m.{tier}": field.safe_distance_m(limits_mw_cm2(inputs.frequency_mhz)[tier])
            for tier in TIERS
        },
    }
    if not isinstance(field, Beam) and inputs.public_distance_m:
        figures[level("public_point")] = field.level_mw_cm2(inputs.public_distance_m)
    if isinstance(field, Beam):
        figures |= {level(name): zone["density_mw_cm2"] for name, zone in aperture_zones(inputs, field).items()}
        figures |= {
            NEAR_END: field.near_field_extent_m,
            FAR_START: field.far_field_start_m,
            "derived.area_m2": field.area_m2,
        }
        if feed_cm := inputs.feed_diameter_cm:
            figures["derived.feed_area_cm2"] = formulas.ellipse_area(feed_cm, feed_cm)
    return figures
