"""The field of an antenna with no aperture: a Yagi, helix, patch or omni."""

import math
from dataclasses import dataclass

from stations.calculation import formulas
from stations.calculation.gain import gain_ratio_of
from stations.calculation.inputs import Inputs
from stations.calculation.power import power_chain

CLOSEST_APPROACH_M = 0.2


@dataclass(frozen=True, slots=True)
class PointSource:
    wavelength_m: float
    power_w: float
    gain_ratio: float
    reflection_factor: float

    @property
    def reactive_range_m(self) -> float:
        """λ/2π, inside which the formula fails."""
        return self.wavelength_m / (2 * math.pi)

    @property
    def nearest_range_m(self) -> float:
        return max(CLOSEST_APPROACH_M, self.reactive_range_m)

    def level_mw_cm2(self, range_m: float) -> float:
        """S = F·Pb·G/4πR², at peak gain in every direction."""
        return formulas.far_field_mw_cm2(self.reflection_factor * self.power_w, self.gain_ratio, range_m)

    def safe_distance_m(self, limit_mw_cm2: float) -> float:
        power_w = self.reflection_factor * self.power_w
        return formulas.far_field_range_m(power_w, self.gain_ratio, limit_mw_cm2)


def point_source_of(inputs: Inputs) -> PointSource:
    return PointSource(
        wavelength_m=formulas.wavelength_m(inputs.frequency_mhz),
        power_w=power_chain(inputs).beam_w,
        gain_ratio=gain_ratio_of(inputs),
        reflection_factor=formulas.GROUND_REFLECTION_FACTOR if inputs.ground_reflection else 1.0,
    )
