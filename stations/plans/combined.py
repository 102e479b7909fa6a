"""The shape of a site's combined exposure. It is plain JSON, saved whole with each exhibit."""

from typing import TYPE_CHECKING, NotRequired, TypedDict

from stations.calculation.areas import Area, BuildingPeak, Peak
from stations.calculation.combined import OffAxisRule, PointExposure, SummedZone
from stations.calculation.results import Need, Notice
from stations.plans.grounds import Underlay

if TYPE_CHECKING:
    from stations.calculation.exposure_map import ExposureMap

OUTSIDE_THE_FENCE = "the ground outside the fence"


class Placement(TypedDict):
    """`station` is an index into the exhibit's stations."""

    station: int
    east_m: float
    north_m: float
    height_m: float | None
    is_fenced: NotRequired[bool]


class SharedPosition(TypedDict):
    stations: list[int]
    needs: list[Need]
    zones: NotRequired[dict[str, SummedZone]]
    safe_distance_m: NotRequired[float]


class Combined(TypedDict):
    site: str
    placements: list[Placement]
    points: list[PointExposure]
    map: "ExposureMap"
    shared_positions: list[SharedPosition]
    exceeded_points: list[str]
    # These places meet their limit only because a stated efficiency is below what the gain implies.
    efficiency_sensitive_points: list[str]
    # Some ground is over the public limit, and no station's measures keep anyone from it.
    lacks_barrier: bool
    # The first snapshot format has none of the keys below.
    off_axis_rule: NotRequired[OffAxisRule]
    origin: NotRequired[list[float] | None]
    areas: NotRequired[list[Area]]
    underlay: NotRequired[Underlay | None]
    outside_fence: NotRequired[Peak | None]
    buildings: NotRequired[list[BuildingPeak]]
    signs_m: NotRequired[list[list[float]]]
    # The highest sum by the sidelobe rule, where that would pass places which the default rule fails.
    sidelobe_total: NotRequired[float | None]
    warnings: NotRequired[list[Notice]]


def peaks_of(site: Combined) -> list[Peak]:
    return [*filter(None, [site.get("outside_fence")]), *site.get("buildings", [])]


def is_open(site: Combined) -> bool:
    return (
        any(not need["met_by"] for shared in site["shared_positions"] for need in shared["needs"])
        or any(peak["verdict"] == "exceeds" for peak in peaks_of(site))
        or site["lacks_barrier"]
        or bool(site["exceeded_points"] or site["efficiency_sensitive_points"])
    )
