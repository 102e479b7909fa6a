"""A station's whole analysis: exposure, warnings, and whether its measures cover what they must."""

from stations.calculation.beam import Beam, beam_of
from stations.calculation.cautions import makes_a_draft, out_of_reach_notice, warnings
from stations.calculation.exposure import aperture_exposure, aperture_zones, point_source_exposure
from stations.calculation.inputs import TERMINALS, Inputs
from stations.calculation.measures import needs, with_contact_hazard
from stations.calculation.point_source import PointSource, point_source_of
from stations.calculation.refusals import RefusedError, refusals
from stations.calculation.remedies import out_of_reach_m, remedies
from stations.calculation.results import TIERS, Exposure, Need, Notice, Results, Status

# Raise this whenever the same inputs would give a different result.
METHOD_VERSION = 3


def field_of(inputs: Inputs) -> Beam | PointSource:
    return point_source_of(inputs) if inputs.is_point_source else beam_of(inputs)


def analyze(inputs: Inputs) -> Results:
    """Analyze inputs that are each within their field's bounds. Raises `RefusedError` if they conflict."""
    if errors := refusals(inputs):
        raise RefusedError(errors)
    field = field_of(inputs)
    if isinstance(field, Beam):
        exposure = aperture_exposure(inputs, field)
        sensitive_zones = _efficiency_sensitive_zones(inputs, field, exposure)
    else:
        exposure, sensitive_zones = point_source_exposure(inputs, field), []
    if inputs.contact_hazard:
        exposure["zones"] = with_contact_hazard(exposure["zones"])
    return _judged(inputs, field, exposure, warnings(inputs, field, exposure), sensitive_zones)


def judged_within_reach(inputs: Inputs, results: Results, objection: str) -> Results:
    """A station's results once its site shows that it is not out of reach, with the reason as a warning."""
    notices = [*results["warnings"], out_of_reach_notice(objection)]
    judged = _judged(inputs, field_of(inputs), results, notices, results["efficiency_sensitive_zones"])
    # The least height that a remedy finds counts from the base, and not from the roof that is in the way.
    judged.pop("remedies", None)
    return judged


def _judged(
    inputs: Inputs, field: Beam | PointSource, exposure: Exposure, notices: list[Notice], sensitive_zones: list[str]
) -> Results:
    codes = [notice["code"] for notice in notices]
    contradicted = {notice.get("measure") for notice in notices}
    measures, within_reach = (
        [code for code in inputs.measures if code not in contradicted],
        "out_of_reach" in contradicted,
    )
    keep_out_m = exposure["keep_out_m"]["uncontrolled"]
    all_needs = needs(
        exposure["zones"], keep_out_m, measures, inputs.contact_hazard, can_set_zones=inputs.can_set_zones
    )
    draft_warnings = [code for code in codes if makes_a_draft(code, inputs, exposure)]
    status: Status = "mitigated" if all_needs else "meets"
    if sensitive_zones or draft_warnings or not all(need["met_by"] for need in all_needs):
        status = "draft"
    results: Results = {
        **exposure,
        "method_version": METHOD_VERSION,
        "status": status,
        "warnings": notices,
        "needs": all_needs,
        "efficiency_sensitive_zones": sensitive_zones,
        "valid_measures": measures,
        "draft_warnings": draft_warnings,
        "remedies": remedies(inputs, field, exposure, within_reach=within_reach),
        "least_height_m": _least_height_m(inputs, field, exposure, all_needs) or 0.0,
    }
    if not results["remedies"]:
        del results["remedies"]
    if not results["least_height_m"]:
        del results["least_height_m"]
    return results


def _least_height_m(
    inputs: Inputs, field: Beam | PointSource, exposure: Exposure, all_needs: list[Need]
) -> float | None:
    """What to offer a terminal of no given height, where being out of reach would meet an open need."""
    could_use_one = any("out_of_reach" in need["any_of"] and not need["met_by"] for need in all_needs)
    if inputs.installation not in TERMINALS or inputs.centerline_height_m is not None or not could_use_one:
        return None
    return out_of_reach_m(inputs, field, exposure["limits_mw_cm2"]["uncontrolled"])


def _efficiency_sensitive_zones(inputs: Inputs, beam: Beam, exposure: Exposure) -> list[str]:
    """Zones that meet a limit only because the stated efficiency is below what the gain implies."""
    if (implied_beam := beam.at_implied_efficiency()) is beam:
        return []
    implied = aperture_zones(inputs, implied_beam)
    return [
        name for name, zone in exposure["zones"].items() if any(zone[tier] != implied[name][tier] for tier in TIERS)
    ]
