"""A site's fences and buildings, and the worst place that people can be in each."""

import math
from typing import Literal, NotRequired, TypedDict

from stations.calculation.limits import exceeds
from stations.calculation.results import Tier, Verdict

Place = tuple[float, float]

ROOF_SLACK_M = 1.0
# Stations nearer to each other than this are at one position.
ONE_POSITION_M = 0.1


class Area(TypedDict):
    """A fence or a building. A fence with a height stands on a roof. A building of no height is a lot or a road."""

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


def is_one_position(place_m: Place, other_m: Place) -> bool:
    return round(math.dist(place_m, other_m), 6) < ONE_POSITION_M


def fences(areas: list[Area]) -> list[Area]:
    return [area for area in areas if area["kind"] == "fence"]


def stands_on(fence: Area, building: Area) -> bool:
    """Whether the fence is at this roof's height. A taller or lower building inside it keeps all of its people."""
    fence_m, roof_m = fence.get("height_m", 0), building["height_m"]
    return fence_m > 0 and roof_m > 0 and are_level(fence_m, roof_m)


def are_level(height_m: float, other_m: float) -> bool:
    """Whether two roofs, or a roof and a fence, count as being at one height."""
    return not exceeds(abs(height_m - other_m), ROOF_SLACK_M)


def buildings(areas: list[Area]) -> list[Area]:
    return [area for area in areas if area["kind"] == "building"]
