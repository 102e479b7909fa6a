"""An antenna's gain, whether it is given, follows from the efficiency, or has to be assumed."""

from stations.calculation import formulas
from stations.calculation.aperture import aperture_of
from stations.calculation.inputs import Inputs
from stations.calculation.units import from_db

# From an EIRP, the beam depends on none of these. They are low so that the levels at the antenna err high.
ASSUMED_REFLECTOR_EFFICIENCY = 0.5
ASSUMED_PANEL_EFFICIENCY = 0.2
ASSUMED_POINT_SOURCE_GAIN_DBI = 0.0


def assumed_gain(inputs: Inputs) -> dict[str, float]:
    """The one input that stands in, by its key, where neither gain nor efficiency is given."""
    if inputs.gain_dbi is not None or inputs.efficiency is not None:
        return {}
    if inputs.is_point_source:
        return {"gain_dbi": ASSUMED_POINT_SOURCE_GAIN_DBI}
    return {"efficiency": ASSUMED_REFLECTOR_EFFICIENCY if inputs.is_reflector else ASSUMED_PANEL_EFFICIENCY}


def gain_ratio_of(inputs: Inputs, wavelength_m: float | None = None) -> float:
    if inputs.gain_dbi is not None:
        return from_db(inputs.gain_dbi)
    if inputs.is_point_source:
        return from_db(ASSUMED_POINT_SOURCE_GAIN_DBI)
    efficiency = inputs.efficiency or assumed_gain(inputs)["efficiency"]
    wavelength_m = wavelength_m or formulas.wavelength_m(inputs.frequency_mhz)
    return formulas.gain_ratio(efficiency, aperture_of(inputs).area_m2, wavelength_m)
