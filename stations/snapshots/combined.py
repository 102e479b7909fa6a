"""The shape of a site's combined exposure. It is plain JSON, saved whole with each exhibit."""

import math
from typing import TYPE_CHECKING, NotRequired, TypedDict

from stations.calculation.results import Need, Notice, Tier
from stations.calculation.site.areas import Area, BuildingPeak, Peak
from stations.calculation.site.combined import OffAxisRule, PointExposure, SummedZone
from stations.calculation.site.geodesy import Origin
from stations.snapshots.grounds import Grounds, Underlay

if TYPE_CHECKING:
    from stations.calculation.site.exposure_map import ExposureMap, RoofMap
    from stations.calculation.site.workers import WorkOn

OUTSIDE_THE_FENCE = "the ground outside the fence"


class Placement(TypedDict):
    """Where a station stands. `station` is an index into the exhibit's stations; heights are above the ground."""

    station: int
    east_m: float
    north_m: float
    height_m: float | None
    is_fenced: NotRequired[bool]
    # The first two snapshot formats have none of the keys below.
    base_m: NotRequired[float]
    # The name of the building that it stands on.
    roof: NotRequired[str | None]


class HeightReading(TypedDict):
    """One way to read a station's heights on a roof, and the inputs that say so."""

    words: str
    values: dict[str, float]


class SiteNotice(Notice, total=False):
    """A warning about a site. Before the third snapshot format it had only a code and a message."""

    makes_a_draft: bool
    # The stations that it concerns, by their indexes in the exhibit.
    stations: list[int]
    # The input to give or correct: that of the outline named `area` if there is one, and else the first station's.
    key: str
    area: str
    readings: list[HeightReading]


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
    warnings: NotRequired[list[SiteNotice]]
    # Nor has the second these.
    roofs: NotRequired[list["RoofMap"]]
    work_on: NotRequired[list["WorkOn"]]
    # Where terminals have no-transmit zones: how far their beams, all added up, are kept from people.
    zones_reach_m: NotRequired[float]
    # Whether the ground is over the public limit only in beams that those zones keep from people.
    is_clear_by_zones: NotRequired[bool]


def grounds_of(site: Combined) -> Grounds:
    """The grounds as they were when the site was judged."""
    origin = Origin(*coordinates) if (coordinates := site.get("origin")) else None
    points, rule = [at["point"] for at in site["points"]], site.get("off_axis_rule", "one_diameter")
    return Grounds(points, site.get("areas", []), rule, origin, site.get("underlay"))


def is_shaded(site: Combined, tier: Tier = "uncontrolled") -> bool:
    """Whether a person standing anywhere on the ground or on a roof is over this limit."""
    return bool(site["map"]["runs"][tier]) or any(roof["contours"][tier] for roof in site.get("roofs", []))


def safe_together_m(site: Combined, index: int) -> float:
    """The safe distance of a station's beam with all that is added to it; 0 if nothing is."""
    shared = (one.get("safe_distance_m", 0) for one in site["shared_positions"] if index in one["stations"])
    return max(site.get("zones_reach_m", 0), *shared, 0)


def shaded_reach_m(site: Combined, tier: Tier) -> float:
    """A distance from the site's first antenna that takes in all the ground and roof that is over this limit."""
    first, maps = (
        site["placements"][0],
        [site["map"].get("contours"), *(one["contours"] for one in site.get("roofs", []))],
    )
    corners_m = (corner for contours in maps if contours for contour in contours[tier] for corner in contour[0])
    return max((math.dist(corner, (first["east_m"], first["north_m"])) for corner in corners_m), default=0)


def draft_warnings(site: Combined) -> list[SiteNotice]:
    return [notice for notice in site.get("warnings", []) if notice.get("makes_a_draft")]


def peaks_of(site: Combined) -> list[Peak]:
    return [*filter(None, [site.get("outside_fence")]), *site.get("buildings", [])]


def is_open(site: Combined) -> bool:
    return (
        any(not need["met_by"] for shared in site["shared_positions"] for need in shared["needs"])
        or any(peak["verdict"] == "exceeds" for peak in peaks_of(site))
        or site["lacks_barrier"]
        or bool(draft_warnings(site))
        or bool(site["exceeded_points"] or site["efficiency_sensitive_points"])
    )
