"""The shape of a station's results. They are plain JSON, saved whole with each analysis."""

from collections.abc import Callable
from typing import Generic, Literal, NotRequired, TypedDict, TypeVar

T = TypeVar("T")

Tier = Literal["uncontrolled", "controlled"]
TIERS: tuple[Tier, Tier] = ("uncontrolled", "controlled")
Verdict = Literal["meets", "exceeds"]
Status = Literal["meets", "mitigated", "draft"]
# Where the on-axis level falls to a limit. "step" is the drop between formulas at the far-field start.
Region = Literal["nowhere", "transition", "step", "far_field"]

# Also the order of display: PostgreSQL does not keep the order of JSON keys.
ZONES = (
    "antenna",
    "feed",
    "surface",
    "ground",
    "near_field",
    "transition",
    "far_field",
    "near_field_off_axis",
    "far_field_off_axis",
    "public_point",
)


class Tiers(TypedDict, Generic[T]):
    uncontrolled: T
    controlled: T


def for_each_tier(limits_mw_cm2: Tiers[float], compute: Callable[[float], T]) -> Tiers[T]:
    return {
        "uncontrolled": compute(limits_mw_cm2["uncontrolled"]),
        "controlled": compute(limits_mw_cm2["controlled"]),
    }


class Zone(TypedDict):
    density_mw_cm2: float | None
    uncontrolled: Verdict
    controlled: Verdict
    category: int


class OccupancyRow(TypedDict):
    elevation_deg: float
    # None at 0° or below, where the axis never rises clear of an object.
    standard_m: float | None
    site_m: float | None
    keep_out_m: Tiers[float]


class Notice(TypedDict):
    code: str
    message: str
    # The measure that does not count. Before method 3 it could only be "out_of_reach".
    measure: NotRequired[str]


class Need(TypedDict):
    """Zones over a limit, the measures of which any one would cover them, and those of them taken."""

    zones: list[str]
    any_of: list[str]
    met_by: list[str]


class Remedies(TypedDict, total=False):
    """The new value of each input that would make a station pass, or None if no value of it would do."""

    power_w: float | None
    eirp_dbw: float | None
    min_elevation_deg: float | None
    centerline_height_m: float | None
    public_distance_m: float | None


class Derived(TypedDict):
    band: str
    wavelength_m: float
    gain_dbi: float
    gain_ratio: float
    total_power_w: float
    total_power_dbw: float
    flange_power_w: float
    flange_power_dbw: float
    antenna_power_w: float
    beam_power_w: float
    eirp_dbw: float


class ApertureDerived(Derived):
    aperture_m: float
    area_m2: float
    equivalent_diameter_m: float
    feed_area_cm2: float | None
    efficiency: float
    implied_efficiency: float
    near_field_extent_m: float
    far_field_start_m: float
    far_field_dbw_m2: float
    main_lobe_deg: float
    envelope_1deg_dbi: float
    envelope_1deg_mw_cm2: float
    one_degree_in_main_lobe: bool
    min_elevation_deg: float
    azimuth_start_deg: float
    azimuth_span_deg: float
    centerline_height_m: float
    near_field_rise_m: float
    far_field_rise_m: float
    centerline_altitude_m: float | None
    near_field_altitude_m: float | None
    far_field_altitude_m: float | None
    public_point_peak_m: float | None


class PointSourceDerived(Derived):
    reflection_factor: float
    nearest_range_m: float
    # Null, so that every station's results have the documented keys.
    area_m2: None
    equivalent_diameter_m: None
    feed_area_cm2: None
    efficiency: None
    near_field_extent_m: None
    far_field_start_m: None
    near_field_rise_m: None
    far_field_rise_m: None
    envelope_1deg_mw_cm2: None


class Exposure(TypedDict):
    """Levels and distances: what follows from the antenna alone, before any measure is considered."""

    derived: Derived
    limits_mw_cm2: Tiers[float]
    zones: dict[str, Zone]
    safe_distance_m: Tiers[float]
    safe_distance_region: Tiers[Region]
    transition_formula_distance_m: Tiers[float] | None
    beam_compliant_power_w: Tiers[float] | None
    keep_out_m: Tiers[float]
    all_round_m: Tiers[float]
    occupancy: list[OccupancyRow]
    # Corners [range in m, level in mW/cm²] of the on-axis curve, which is straight on log-log axes.
    on_axis_profile: list[list[float]]


class Results(Exposure):
    method_version: int
    status: Status
    warnings: list[Notice]
    needs: list[Need]
    efficiency_sensitive_zones: list[str]
    # Method 1 has none of the keys below.
    # The selected measures that the figures bear out.
    valid_measures: NotRequired[list[str]]
    # Codes of the warnings that make the study a draft.
    draft_warnings: NotRequired[list[str]]
    # Only where there is something to remedy.
    remedies: NotRequired[Remedies]
    # For a terminal of no given height that needs one: the least at which it would be out of reach.
    least_height_m: NotRequired[float]
