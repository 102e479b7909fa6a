"""A site's fences and buildings, and the worst place that people can be in each."""

from typing import Literal, NotRequired, TypedDict

from stations.calculation.results import Tier, Verdict

Place = tuple[float, float]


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


def buildings(areas: list[Area]) -> list[Area]:
    return [area for area in areas if area["kind"] == "building"]
