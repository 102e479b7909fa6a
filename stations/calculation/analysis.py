"""A station's whole analysis: exposure, warnings, and whether its measures cover what they must."""

from stations.calculation.beam import Beam, beam_of
from stations.calculation.cautions import warnings
from stations.calculation.exposure import aperture_exposure, aperture_zones, point_source_exposure
from stations.calculation.inputs import Inputs
from stations.calculation.measures import needs
from stations.calculation.point_source import PointSource, point_source_of
from stations.calculation.refusals import RefusedError, refusals
from stations.calculation.results import TIERS, Exposure, Results, Status

# Raise this whenever the same inputs would give a different result.
METHOD_VERSION = 1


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
    all_needs = needs(exposure["zones"], exposure["keep_out_m"]["uncontrolled"], inputs.measures)
    status: Status = "mitigated" if all_needs else "meets"
    if sensitive_zones or not all(need["met_by"] for need in all_needs):
        status = "draft"
    return {
        "method_version": METHOD_VERSION,
        "status": status,
        **exposure,
        "warnings": warnings(inputs, field, exposure),
        "needs": all_needs,
        "efficiency_sensitive_zones": sensitive_zones,
    }


def _efficiency_sensitive_zones(inputs: Inputs, beam: Beam, exposure: Exposure) -> list[str]:
    """Zones that meet a limit only because the stated efficiency is below what the gain implies."""
    if (implied_beam := beam.at_implied_efficiency()) is beam:
        return []
    implied = aperture_zones(inputs, implied_beam)
    return [
        name for name, zone in exposure["zones"].items() if any(zone[tier] != implied[name][tier] for tier in TIERS)
    ]
