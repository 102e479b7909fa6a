"""The field of an aperture antenna: the level at any point, and the ranges at which it meets a limit."""

import math
from dataclasses import dataclass, replace
from typing import Self

from stations.calculation import formulas
from stations.calculation.aperture import aperture_of
from stations.calculation.formulas import ONE_DIAMETER_REDUCTION
from stations.calculation.gain import gain_ratio_of
from stations.calculation.inputs import Inputs
from stations.calculation.limits import exceeds
from stations.calculation.power import power_chain
from stations.calculation.results import Region
from stations.calculation.units import from_db


@dataclass(frozen=True, slots=True)
class Beam:
    wavelength_m: float
    aperture_m: float
    area_m2: float
    power_w: float
    gain_ratio: float
    efficiency: float
    main_lobe_deg: float
    near_field_extent_m: float
    far_field_start_m: float
    ground_mw_cm2: float
    # A site's choice, for the last line of the point rule.
    sidelobe_rule: bool = False

    @property
    def near_field_mw_cm2(self) -> float:
        return formulas.near_field_mw_cm2(self.power_w, self.efficiency, self.area_m2)

    @property
    def implied_efficiency(self) -> float:
        return formulas.efficiency(self.gain_ratio, self.area_m2, self.wavelength_m)

    def at_implied_efficiency(self) -> Self:
        """The same beam with the efficiency that its gain implies, where that is the higher."""
        return replace(self, efficiency=self.implied_efficiency) if self.implied_efficiency > self.efficiency else self

    def envelope_gain_ratio(self, off_axis_deg: float) -> float:
        return min(self.gain_ratio, from_db(formulas.envelope_dbi(off_axis_deg)))

    def inner_mw_cm2(self, range_m: float) -> float:
        """The on-axis level in the near field and the transition region."""
        extent_m = self.near_field_extent_m
        return formulas.transition_mw_cm2(self.near_field_mw_cm2, extent_m, max(range_m, extent_m))

    def level_mw_cm2(self, range_m: float, off_axis_deg: float = 0.0) -> float:
        """The point rule: the level at a range from the center and an angle from the axis."""
        if range_m >= self.far_field_start_m:
            in_main_lobe = off_axis_deg < self.main_lobe_deg
            gain_ratio = self.gain_ratio if in_main_lobe else self.envelope_gain_ratio(off_axis_deg)
            return formulas.far_field_mw_cm2(self.power_w, gain_ratio, range_m)
        in_front = off_axis_deg <= 90
        # A point exactly one diameter off axis is clear, whatever the last bit of a sine says.
        if in_front and exceeds(self.aperture_m, range_m * math.sin(math.radians(off_axis_deg))):
            return self.inner_mw_cm2(range_m)
        if not in_front and range_m < self.aperture_m:
            return self.ground_mw_cm2
        reduced = self.inner_mw_cm2(range_m) / ONE_DIAMETER_REDUCTION
        return min(reduced, self.sidelobe_mw_cm2(range_m, off_axis_deg)) if self.sidelobe_rule else reduced

    def indoor_mw_cm2(self, range_m: float, off_axis_deg: float) -> float:
        """The point rule under the roof that the antenna stands on, without the lines that describe open air."""
        level = self.level_mw_cm2(range_m, off_axis_deg)
        if range_m >= self.far_field_start_m:
            return level
        reduced = self.inner_mw_cm2(range_m) / ONE_DIAMETER_REDUCTION
        return reduced if range_m < self.aperture_m else min(level, reduced)

    def sidelobe_mw_cm2(self, range_m: float, off_axis_deg: float) -> float:
        """Pb·Gs / 4π(R − D/2)², for a place at least one diameter from the center."""
        off_axis = math.radians(off_axis_deg)
        rim_deg = formulas.rim_angle_deg(range_m * math.cos(off_axis), range_m * math.sin(off_axis), self.aperture_m)
        gain_ratio = self.gain_ratio
        if rim_deg >= self.main_lobe_deg:
            gain_ratio = min(gain_ratio, from_db(formulas.sidelobe_dbi(rim_deg)))
        return formulas.far_field_mw_cm2(self.power_w, gain_ratio, range_m - self.aperture_m / 2)

    def transition_formula_m(self, limit_mw_cm2: float) -> float:
        return formulas.transition_range_m(self.near_field_mw_cm2, self.near_field_extent_m, limit_mw_cm2)

    def safe_region(self, limit_mw_cm2: float) -> Region:
        # The model can step up at the far-field start, so the far field is tested first.
        if exceeds(self.level_mw_cm2(self.far_field_start_m), limit_mw_cm2):
            return "far_field"
        if not exceeds(self.near_field_mw_cm2, limit_mw_cm2):
            return "nowhere"
        return "transition" if self.transition_formula_m(limit_mw_cm2) <= self.far_field_start_m else "step"

    def safe_distance_m(self, limit_mw_cm2: float) -> float:
        """The outermost range at which the on-axis level exceeds the limit."""
        return {
            "nowhere": 0.0,
            "transition": self.transition_formula_m(limit_mw_cm2),
            "step": self.far_field_start_m,
            "far_field": formulas.far_field_range_m(self.power_w, self.gain_ratio, limit_mw_cm2),
        }[self.safe_region(limit_mw_cm2)]

    def all_round_m(self, limit_mw_cm2: float) -> float:
        """The outermost range at which the level to the sides or rear exceeds the limit."""
        on_axis_limit = limit_mw_cm2 * ONE_DIAMETER_REDUCTION
        # The reduced level applies only from one diameter outward.
        if exceeds(self.inner_mw_cm2(self.aperture_m), on_axis_limit):
            return min(self.transition_formula_m(on_axis_limit), self.far_field_start_m)
        return self.aperture_m if exceeds(self.ground_mw_cm2, limit_mw_cm2) else 0.0


def beam_of(inputs: Inputs, wavelength_m: float | None = None) -> Beam:
    """The station's beam. A review passes a wrong wavelength to see what it does."""
    wavelength_m = wavelength_m or formulas.wavelength_m(inputs.frequency_mhz)
    aperture, power = aperture_of(inputs), power_chain(inputs)
    gain_ratio = gain_ratio_of(inputs, wavelength_m)
    return Beam(
        wavelength_m=wavelength_m,
        aperture_m=aperture.largest_m,
        area_m2=aperture.area_m2,
        power_w=power.beam_w,
        gain_ratio=gain_ratio,
        efficiency=inputs.efficiency or formulas.efficiency(gain_ratio, aperture.area_m2, wavelength_m),
        main_lobe_deg=formulas.main_lobe_deg(aperture.smallest_m, wavelength_m),
        near_field_extent_m=formulas.near_field_extent_m(aperture.largest_m, wavelength_m),
        far_field_start_m=formulas.far_field_start_m(aperture.largest_m, wavelength_m),
        ground_mw_cm2=formulas.ground_mw_cm2(power.antenna_w, aperture.area_m2),
    )
