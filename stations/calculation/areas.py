"""A site's fences and buildings, and the worst place that people can be in each."""

from typing import Literal, NotRequired, TypedDict

from stations.calculation.results import Tier, Verdict

Place = tuple[float, float]

ROOF_SLACK_M = 1.0


class Area(TypedDict):
    """A fence with a height stands on a roof. A building of no height is a lot or a road."""

    name: str
    kind: Literal["fence", "building"]
    corners_m: list[list[float]]
    height_m: NotRequired[float]
    tier: NotRequired[Tier]


class Peak(TypedDict):
    """The highest sum in some space, of the limit that applies there, and where it is."""

    total: float
    east_m: float
    north_m: float
    height_m: float
    verdict: Verdict
    # The places in the site's list of the stations that are above 5% of their own limit there.
    above_five_percent: list[int]


class BuildingPeak(Peak):
    name: str
    tier: Tier


def fences(areas: list[Area]) -> list[Area]:
    return [area for area in areas if area["kind"] == "fence"]


def stands_on(fence: Area, building: Area) -> bool:
    """Whether the fence is high enough to be on this roof. A taller building inside it keeps all of its people."""
    return 0 < fence.get("height_m", 0) >= building["height_m"] - ROOF_SLACK_M


def buildings(areas: list[Area]) -> list[Area]:
    return [area for area in areas if area["kind"] == "building"]
