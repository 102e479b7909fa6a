"""A station's whole analysis: exposure, warnings, and whether its measures cover what they must."""

from stations.calculation.beam import Beam, beam_of
from stations.calculation.cautions import makes_a_draft, out_of_reach_notice, warnings
from stations.calculation.exposure import aperture_exposure, aperture_zones, point_source_exposure
from stations.calculation.inputs import Inputs
from stations.calculation.measures import needs, with_contact_hazard
from stations.calculation.point_source import PointSource, point_source_of
from stations.calculation.refusals import RefusedError, refusals
from stations.calculation.remedies import remedies
from stations.calculation.results import TIERS, Exposure, Notice, Results, Status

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
    within_reach = "measure_contradicted" in codes
    measures = [code for code in inputs.measures if not (within_reach and code == "out_of_reach")]
    all_needs = needs(exposure["zones"], exposure["keep_out_m"]["uncontrolled"], measures, inputs.contact_hazard)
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
    }
    if not results["remedies"]:
        del results["remedies"]
    return results


def _efficiency_sensitive_zones(inputs: Inputs, beam: Beam, exposure: Exposure) -> list[str]:
    """Zones that meet a limit only because the stated efficiency is below what the gain implies."""
    if (implied_beam := beam.at_implied_efficiency()) is beam:
        return []
    implied = aperture_zones(inputs, implied_beam)
    return [
        name for name, zone in exposure["zones"].items() if any(zone[tier] != implied[name][tier] for tier in TIERS)
    ]
