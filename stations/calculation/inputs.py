"""What the calculation is given, and its defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Literal, Self

AntennaType = Literal["circular", "elliptical", "rectangular", "round_panel", "point_source"]

DEFAULT_MIN_ELEVATION_DEG = 5.0
STANDING_HEIGHT_M = 2.0
SIZE_KEYS: dict[str, tuple[str, ...]] = {
    "circular": ("diameter_m",),
    "elliptical": ("major_axis_m", "minor_axis_m"),
    "rectangular": ("width_m", "height_m"),
    "round_panel": ("diameter_m",),
    "point_source": (),
}
ALL_SIZE_KEYS = tuple(dict.fromkeys(key for keys in SIZE_KEYS.values() for key in keys))
REFLECTORS = ("circular", "elliptical")
PANELS = ("rectangular", "round_panel")
# Kinds of installation whose heights and elevations are taken from a deck, or from the ground beside them.
MOVING = ("vessel", "aircraft", "vehicle")
# Those whose center height is the least at which a terminal may be mounted, and which bear a label.
TERMINALS = (*MOVING, "blanket")


@dataclass(frozen=True, slots=True, kw_only=True)
class Inputs:
    """One antenna transmitting in one band. A size that its type does not have stays 0."""

    antenna_type: AntennaType = "circular"
    diameter_m: float = 0.0
    major_axis_m: float = 0.0
    minor_axis_m: float = 0.0
    width_m: float = 0.0
    height_m: float = 0.0
    gain_dbi: float | None = None
    efficiency: float | None = None
    feed_type: str = "flange"
    feed_diameter_cm: float | None = None
    radome_loss_db: float = 0.0
    antenna_count: int = 1
    ground_reflection: bool = True

    frequency_mhz: float
    power_w: float | None = None
    eirp_dbw: float | None = None
    carriers: int = 1
    line_loss_db: float = 0.0
    backoff_db: float = 0.0
    duty_cycle: float = 1.0
    duty_cycle_basis: str = ""

    min_elevation_deg: float | None = None
    elevation_angles_deg: tuple[float, ...] = (10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)
    object_height_m: float = 2.0
    centerline_height_m: float | None = None
    ground_elevation_m: float | None = None
    ground_rise_m: float = 0.0
    public_distance_m: float | None = None

    latitude_deg: float | None = None
    longitude_deg: float | None = None
    satellite_longitude_deg: float | None = None
    arc_end_longitude_deg: float | None = None
    azimuth_deg: float | None = None
    azimuth_end_deg: float | None = None
    east_m: float = 0.0
    north_m: float = 0.0

    measures: tuple[str, ...] = ()
    contact_hazard: bool = False

    installation: str = ""
    base_height_m: float | None = None

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        """Pick the calculation's inputs out of all of a station's parsed values."""
        picked: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value for key, value in values.items() if key in DEFAULTS
        }
        return cls(**picked)

    @property
    def is_point_source(self) -> bool:
        return self.antenna_type == "point_source"

    @property
    def is_reflector(self) -> bool:
        return self.antenna_type in REFLECTORS

    @property
    def can_set_zones(self) -> bool:
        """Whether no-transmit zones can keep its beam from people."""
        return self.installation in MOVING and not self.is_point_source

    @property
    def has_zones(self) -> bool:
        return self.can_set_zones and "no_transmit_zones" in self.measures

    @property
    def person_height_m(self) -> float:
        """How tall people are taken to be. A low object height does not shorten them."""
        return max(self.object_height_m, STANDING_HEIGHT_M)


DEFAULTS: dict[str, Any] = {field.name: field.default for field in fields(Inputs)}
