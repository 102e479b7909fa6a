"""Several stations at one point: each one's share of its own limit, and the sum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, Self, TypedDict

from stations.calculation.analysis import field_of
from stations.calculation.aperture import aperture_of, centerline_height_m
from stations.calculation.beam import Beam
from stations.calculation.formulas import wavelength_m
from stations.calculation.inputs import Inputs
from stations.calculation.limits import exceeds, judge, limits_mw_cm2, verdict
from stations.calculation.measures import POWER_OFF, needs, with_contact_hazard
from stations.calculation.person import last_true
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import Arc, Pointing, arc_of, pointing_of
from stations.calculation.reach import ARM_LENGTH_M, reach_of, standing_keep_out_m
from stations.calculation.results import Need, Results, Tier, Tiers, Verdict, Zone, for_each_tier
from stations.calculation.site.memory import digest_of

if TYPE_CHECKING:
    from stations.calculation.site.roofs import Roof

SIGNIFICANT_SHARE = 0.05
SIDELOBE_RULE_WAVELENGTHS = 20
# At every frequency the controlled limit is five times the uncontrolled one.
LIMITS_AS_SUMS: Tiers[float] = {"uncontrolled": 1, "controlled": 5}

OffAxisRule = Literal["one_diameter", "sidelobe"]


class NamedPoint(TypedDict):
    name: str
    east_m: float
    north_m: float
    height_m: float
    tier: Tier


class Share(TypedDict):
    density_mw_cm2: float
    fraction: Tiers[float]
    above_five_percent: Tiers[bool]


class PointExposure(TypedDict):
    point: NamedPoint
    shares: list[Share]
    total: Tiers[float]
    verdicts: Tiers[Verdict]


class SummedZone(TypedDict):
    """One zone of several stations, added up. `total` is None where a station's level is presumed."""

    total: Tiers[float] | None
    verdicts: Tiers[Verdict]
    category: int


@dataclass(frozen=True)
class Emitter:
    """A station in its place on a site. Heights are above the site's ground."""

    field: Beam | PointSource
    limits_mw_cm2: Tiers[float]
    pointing: Pointing
    east_m: float
    north_m: float
    # None for a point source of unstated height, which is taken level with every point: the worst case.
    height_m: float | None
    # Where there is one, the antenna keeps to this part of its `pointing`.
    arc: Arc | None = None
    # How much higher than the site's ground the public may stand, for this station.
    ground_rise_m: float = 0.0
    base_m: float = 0.0
    # The building that it stands on.
    roof: "Roof | None" = None

    @classmethod
    def of(cls, inputs: Inputs, off_axis_rule: OffAxisRule = "one_diameter") -> Self:
        height_m = inputs.centerline_height_m if inputs.is_point_source else centerline_height_m(inputs)
        limits, base_m = limits_mw_cm2(inputs.frequency_mhz), inputs.base_height_m or 0.0
        if height_m is not None:
            height_m += base_m
        field, place_m = field_of(inputs), (inputs.east_m, inputs.north_m)
        if off_axis_rule == "sidelobe" and isinstance(field, Beam) and takes_sidelobe_rule(inputs):
            field = replace(field, sidelobe_rule=True)
        rise_m = max(inputs.ground_rise_m, 0)
        return cls(field, limits, pointing_of(inputs), *place_m, height_m, arc_of(inputs), rise_m, base_m)

    @cached_property
    def digest(self) -> bytes:
        """All that its levels depend on, which its roof's name does not."""
        return digest_of(replace(self, roof=None), self.roof and (self.roof.height_m, self.roof.outline.wkb))

    @property
    def place_m(self) -> tuple[float, float]:
        return self.east_m, self.north_m

    @property
    def reach_m(self) -> float:
        """How far from its center someone can touch it: D/2 + 0.5 m."""
        return (self.field.aperture_m / 2 if isinstance(self.field, Beam) else 0) + ARM_LENGTH_M

    @property
    def shelter(self) -> "Roof | None":
        """The roof that it stands on, if its beam points only upward and so spares the floors below."""
        return self.roof if isinstance(self.field, Beam) and self.pointing.min_elevation_deg > 0 else None

    def at_implied_efficiency(self) -> Self:
        return replace(self, field=self.field.at_implied_efficiency()) if isinstance(self.field, Beam) else self

    def above_center_m(self, height_m: float) -> float:
        return 0.0 if self.height_m is None else height_m - self.height_m

    def level_mw_cm2(self, east_m: float, north_m: float, height_m: float) -> float:
        """The point rule, with the pointing that is worst for this point."""
        is_indoors = self.shelter is not None and self.shelter.is_over((east_m, north_m), height_m)
        east_m, north_m, up_m = east_m - self.east_m, north_m - self.north_m, self.above_center_m(height_m)
        range_m = math.hypot(east_m, north_m, up_m)
        if isinstance(self.field, PointSource):
            return self.field.level_mw_cm2(max(range_m, self.field.nearest_range_m))
        if range_m == 0:
            return max(self.field.near_field_mw_cm2, self.field.ground_mw_cm2)
        azimuth_deg = math.degrees(math.atan2(east_m, north_m))
        elevation_deg = math.degrees(math.atan2(up_m, math.hypot(east_m, north_m)))
        # Pointing away can be the worst: the level just behind the aperture may top that of the beam.
        sky = self.arc or self.pointing
        level_mw_cm2 = self.field.indoor_mw_cm2 if is_indoors else self.field.level_mw_cm2
        return max(
            level_mw_cm2(range_m, sky.least_off_axis_deg(azimuth_deg, elevation_deg)),
            level_mw_cm2(range_m, sky.greatest_off_axis_deg(azimuth_deg, elevation_deg)),
        )


def takes_sidelobe_rule(inputs: Inputs) -> bool:
    least_m = SIDELOBE_RULE_WAVELENGTHS * wavelength_m(inputs.frequency_mhz)
    return inputs.is_reflector and aperture_of(inputs).smallest_m >= least_m


def exposure_at(point: NamedPoint, emitters: Sequence[Emitter]) -> PointExposure:
    shares = [_share(emitter, point) for emitter in emitters]
    total: Tiers[float] = {
        "uncontrolled": sum(share["fraction"]["uncontrolled"] for share in shares),
        "controlled": sum(share["fraction"]["controlled"] for share in shares),
    }
    verdicts = for_each_tier(total, lambda fraction: verdict(fraction, 1))
    return {"point": point, "shares": shares, "total": total, "verdicts": verdicts}


def _zones_together(stations: Sequence[Inputs], results: Sequence[Results]) -> dict[str, Zone]:
    """The zones of several stations, each with the sum of their shares of their uncontrolled limits as its level."""
    fractions: dict[str, float] = {}
    for station in results:
        for name, zone in station["zones"].items():
            level = math.inf if zone["density_mw_cm2"] is None else zone["density_mw_cm2"]
            fractions[name] = fractions.get(name, 0) + level / station["limits_mw_cm2"]["uncontrolled"]
    zones = {name: judge(None if total == math.inf else total, LIMITS_AS_SUMS) for name, total in fractions.items()}
    return with_contact_hazard(zones) if any(inputs.contact_hazard for inputs in stations) else zones


def summed_zones(stations: Sequence[Inputs], results: Sequence[Results]) -> dict[str, SummedZone]:
    """The zones of stations at one position, added up."""
    return {
        name: {
            "total": None if (total := zone["density_mw_cm2"]) is None else as_tiers(total),
            "verdicts": {"uncontrolled": zone["uncontrolled"], "controlled": zone["controlled"]},
            "category": zone["category"],
        }
        for name, zone in _zones_together(stations, results).items()
    }


def safe_distance_together_m(stations: Sequence[Inputs]) -> float:
    """The outermost range at which the on-axis levels add up to more than the uncontrolled limit."""
    fields = [(field_of(inputs), limits_mw_cm2(inputs.frequency_mhz)["uncontrolled"]) for inputs in stations]

    def is_over(range_m: float) -> bool:
        return exceeds(sum(field.level_mw_cm2(range_m) / limit for field, limit in fields), 1)

    # The sum falls with the range, but for a step where each far field starts.
    far_m = max(field.safe_distance_m(limit / len(fields)) for field, limit in fields)
    starts_m = [field.far_field_start_m for field, _ in fields if isinstance(field, Beam)]
    near_m = max((range_m for range_m in (1e-3, *starts_m) if range_m <= far_m and is_over(range_m)), default=0.0)
    return last_true(is_over, near_m, far_m) if near_m else 0.0


def as_tiers(uncontrolled_total: float) -> Tiers[float]:
    return for_each_tier(LIMITS_AS_SUMS, lambda limit: uncontrolled_total / limit)


def needs_together(stations: Sequence[Inputs], results: Sequence[Results], floor_m: float = 0.0) -> list[Need]:
    """What stations at one position need for their zones added up, as the bands of one antenna would.

    `floor_m` is the height of any roof from which they can be reached, above the site's ground.
    """
    contact_hazard = any(inputs.contact_hazard for inputs in stations)
    # Beyond this, no station has more than an equal share of its limit.
    shares = [(inputs, limits_mw_cm2(inputs.frequency_mhz)["uncontrolled"] / len(stations)) for inputs in stations]
    keep_out_m = max(standing_keep_out_m(inputs, field_of(inputs), share) for inputs, share in shares)
    measures = {measure for inputs in stations for measure in inputs.measures}
    if any(reach_of(inputs, field_of(inputs), share, floor_m).objection for inputs, share in shares):
        measures.discard("out_of_reach")
    # Turning off one band is not enough if those that stay on are still over the controlled limit.
    staying_on = [one for inputs, one in zip(stations, results, strict=True) if POWER_OFF not in inputs.measures]
    if any(zone["controlled"] == "exceeds" for zone in _zones_together((), staying_on).values()):
        measures.discard(POWER_OFF)
    can_set_zones = all(inputs.can_set_zones for inputs in stations)
    return needs(_zones_together(stations, results), keep_out_m, measures, contact_hazard, can_set_zones=can_set_zones)


def _share(emitter: Emitter, point: NamedPoint) -> Share:
    level = emitter.level_mw_cm2(point["east_m"], point["north_m"], point["height_m"])
    fraction = for_each_tier(emitter.limits_mw_cm2, lambda limit: level / limit)
    return {
        "density_mw_cm2": level,
        "fraction": fraction,
        "above_five_percent": for_each_tier(fraction, lambda share: exceeds(share, SIGNIFICANT_SHARE)),
    }
