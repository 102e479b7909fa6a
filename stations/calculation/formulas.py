"""The published equations, one to a function. "The bulletin" is OET Bulletin 65, Edition 97-01."""

import math

from stations.calculation.units import W_M2_PER_MW_CM2

SPEED_OF_LIGHT_M_S = 299_792_458
GROUND_REFLECTION_FACTOR = 2.56
DIPOLE_GAIN_DBI = 2.15
ONE_DIAMETER_REDUCTION = 100
ENVELOPE_AT_1DEG_DBI = 32.0
ENVELOPE_DB_PER_DECADE = 25.0
ENVELOPE_EDGE_DEG = 48.0
ENVELOPE_FLOOR_DBI = -10.0
SIDELOBE_AT_1DEG_DBI = 35.0
SIDELOBE_FLOOR_DBI = 10.0


def wavelength_m(frequency_mhz: float) -> float:
    """λ = c/f.

    >>> round(wavelength_m(14_250), 5)
    0.02104
    """
    return SPEED_OF_LIGHT_M_S / (frequency_mhz * 1e6)


def ellipse_area(major_axis: float, minor_axis: float) -> float:
    """A = π·major·minor/4, in the square of the axes' unit.

    >>> round(ellipse_area(4, 4), 3)
    12.566
    """
    return math.pi * major_axis * minor_axis / 4


def equivalent_diameter_m(area_m2: float) -> float:
    """√(4A/π): the diameter of a circle of the same area.

    >>> equivalent_diameter_m(math.pi)
    2.0
    """
    return math.sqrt(4 * area_m2 / math.pi)


def gain_ratio(efficiency: float, area_m2: float, wavelength_m: float) -> float:
    """G = 4πηA/λ², from the bulletin.

    >>> round(gain_ratio(0.5, 1, 0.1))
    628
    """
    return 4 * math.pi * efficiency * area_m2 / wavelength_m**2


def efficiency(gain_ratio: float, area_m2: float, wavelength_m: float) -> float:
    """η = Gλ²/4πA, from the bulletin.

    >>> round(efficiency(229_100, 12.566, 0.021038), 3)
    0.642
    """
    return gain_ratio * wavelength_m**2 / (4 * math.pi * area_m2)


def near_field_extent_m(aperture_m: float, wavelength_m: float) -> float:
    """Rnf = D²/4λ, from the bulletin.

    >>> round(near_field_extent_m(5, 0.048), 1)
    130.2
    """
    return aperture_m**2 / (4 * wavelength_m)


def far_field_start_m(aperture_m: float, wavelength_m: float) -> float:
    """Rff = 0.6D²/λ, from the bulletin.

    >>> far_field_start_m(5, 0.048)
    312.5
    """
    return 0.6 * aperture_m**2 / wavelength_m


def surface_mw_cm2(power_w: float, area_m2: float) -> float:
    """S = 4P/A at a reflector, panel face or feed, from the bulletin.

    >>> round(surface_mw_cm2(100, 12.566), 3)
    3.183
    """
    return 4 * power_w / area_m2 / W_M2_PER_MW_CM2


def ground_mw_cm2(power_w: float, area_m2: float) -> float:
    """S = P/A between the aperture and the ground, as filed studies take it.

    >>> round(ground_mw_cm2(100, 12.566), 3)
    0.796
    """
    return power_w / area_m2 / W_M2_PER_MW_CM2


def near_field_mw_cm2(power_w: float, efficiency: float, area_m2: float) -> float:
    """Snf = 4ηP/A, which for a circle is the bulletin's 16ηP/πD².

    >>> round(near_field_mw_cm2(100, 0.64208, 12.566), 3)
    2.044
    """
    return 4 * efficiency * power_w / area_m2 / W_M2_PER_MW_CM2


def transition_mw_cm2(near_field_mw_cm2: float, near_field_extent_m: float, range_m: float) -> float:
    """S = Snf·Rnf/R between Rnf and Rff, from the bulletin.

    >>> transition_mw_cm2(4, 100, 200)
    2.0
    """
    return near_field_mw_cm2 * near_field_extent_m / range_m


def transition_range_m(near_field_mw_cm2: float, near_field_extent_m: float, level_mw_cm2: float) -> float:
    """R = Snf·Rnf/S: the transition formula solved for range.

    >>> round(transition_range_m(4.293, 162.57, 1), 1)
    697.9
    """
    return near_field_mw_cm2 * near_field_extent_m / level_mw_cm2


def far_field_mw_cm2(power_w: float, gain_ratio: float, range_m: float) -> float:
    """S = PG/4πR², from the bulletin.

    >>> round(far_field_mw_cm2(100, 229_100, 456.316), 3)
    0.876
    """
    return power_w * gain_ratio / (4 * math.pi * range_m**2) / W_M2_PER_MW_CM2


def far_field_range_m(power_w: float, gain_ratio: float, level_mw_cm2: float) -> float:
    """R = √(PG/4πS): the far-field formula solved for range.

    >>> round(far_field_range_m(100, 229_100, 0.876))
    456
    """
    return math.sqrt(power_w * gain_ratio / (4 * math.pi * level_mw_cm2 * W_M2_PER_MW_CM2))


def envelope_dbi(off_axis_deg: float) -> float:
    """The sidelobe envelope: 32 − 25·log θ dBi from 1° to 48°, and −10 dBi beyond.

    >>> envelope_dbi(1), envelope_dbi(10), envelope_dbi(90)
    (32.0, 7.0, -10.0)
    """
    if off_axis_deg > ENVELOPE_EDGE_DEG:
        return ENVELOPE_FLOOR_DBI
    return ENVELOPE_AT_1DEG_DBI - ENVELOPE_DB_PER_DECADE * math.log10(off_axis_deg)


def main_lobe_deg(smallest_dimension_m: float, wavelength_m: float) -> float:
    """The angle off axis at which the envelope takes over: the greater of 1° and 100λ/d.

    >>> main_lobe_deg(1, 0.02), main_lobe_deg(4, 0.02)
    (2.0, 1.0)
    """
    return max(1.0, 100 * wavelength_m / smallest_dimension_m)


def customary_centerline_m(aperture_m: float) -> float:
    """D/2 + 1 m: the height of the center that the customary occupancy formula assumes.

    >>> customary_centerline_m(4)
    3.0
    """
    return aperture_m / 2 + 1


def occupancy_m(aperture_m: float, elevation_deg: float, top_above_center_m: float) -> float:
    """D/sin a + (h − Hc)/tan a: the ground distance beyond which an object is D below the axis.

    With the customary center height this is the filed studies' D/sin a + (2h − D − 2)/(2·tan a).

    >>> round(occupancy_m(0.85, 10, 2 - customary_centerline_m(0.85)), 2)
    8.16
    """
    elevation = math.radians(elevation_deg)
    return max(0.0, aperture_m / math.sin(elevation) + top_above_center_m / math.tan(elevation))


def rim_angle_deg(along_m: float, across_m: float, aperture_m: float) -> float:
    """θ = atan2(max(0, ρ − D/2), z): the angle off axis at which the nearest point of the rim sees a place.

    >>> rim_angle_deg(10, 11, 2)
    45.0
    """
    return math.degrees(math.atan2(max(0.0, across_m - aperture_m / 2), along_m))


def sidelobe_dbi(rim_angle_deg: float) -> float:
    """The gain of the sidelobe rule outside the main lobe: 35 − 25·log θ dBi, and at least 10 dBi.

    >>> sidelobe_dbi(1), sidelobe_dbi(90)
    (35.0, 10.0)
    """
    return max(SIDELOBE_FLOOR_DBI, SIDELOBE_AT_1DEG_DBI - ENVELOPE_DB_PER_DECADE * math.log10(rim_angle_deg))
