"""Where people are on a site, and the highest sum that they meet there."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from stations.calculation.areas import Area, BuildingPeak, Peak, fences, stands_on
from stations.calculation.bounds import Cells, SiteField
from stations.calculation.combined import LIMITS_AS_SUMS, SIGNIFICANT_SHARE, Emitter
from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import exceeds, verdict
from stations.calculation.search import Highest, Space, highest_in


def fenced_ground(areas: list[Area]) -> shapely.Geometry:
    """The ground under a fence on a roof stays public."""
    return _union([fence for fence in fences(areas) if not fence.get("height_m")])


def peak_outside(areas: list[Area], emitters: Sequence[Emitter]) -> Peak:
    """With no fence, this is the highest anywhere on the ground."""
    field = SiteField(emitters, on_the_ground=True)
    highest = highest_in(Space(fenced_ground(areas), 0, field.top_m, is_outside=True), field)
    return _peak(highest, emitters, 1, on_the_ground=True)


def peak_at(building: Area, areas: list[Area], emitters: Sequence[Emitter]) -> BuildingPeak:
    tier, field = building.get("tier", "uncontrolled"), SiteField(emitters)
    highest = max(highest_in(space, field, LIMITS_AS_SUMS[tier]) for space in _stories(building, areas))
    return {"name": building["name"], "tier": tier, **_peak(highest, emitters, LIMITS_AS_SUMS[tier])}


def _stories(building: Area, areas: list[Area]) -> Iterator[Space]:
    """The building, less what each fence on a roof encloses from its height up."""
    top_m, footprint = building["height_m"] + STANDING_HEIGHT_M, shapely.Polygon(building["corners_m"])
    on_roof = [
        fence
        for fence in fences(areas)
        if stands_on(fence, building) and fence["height_m"] < top_m and footprint.intersects(_union([fence]))
    ]
    for bottom_m, ceiling_m in pairwise(sorted({0.0, top_m, *(fence["height_m"] for fence in on_roof)})):
        left = footprint.difference(_union([fence for fence in on_roof if fence["height_m"] <= bottom_m]))
        if left.area > 1e-6:
            yield Space(left, bottom_m, ceiling_m)


def _union(areas: list[Area]) -> shapely.Geometry:
    return shapely.union_all([shapely.Polygon(area["corners_m"]) for area in areas])


def _peak(highest: Highest, emitters: Sequence[Emitter], limit: float, *, on_the_ground: bool = False) -> Peak:
    total, east_m, north_m, height_m, within_m = highest
    sharers = []
    # Who shares the duty matters only where there is something to fix.
    if exceeds(total, limit):
        there = Cells(*np.array([[east_m], [north_m], [within_m], [height_m - within_m], [height_m]]))
        shares = [SiteField([emitter], on_the_ground=on_the_ground).highest(there)[0] for emitter in emitters]
        sharers = [index for index, share in enumerate(shares) if exceeds(share / limit, SIGNIFICANT_SHARE)]
    return {
        "total": total / limit,
        "east_m": east_m,
        "north_m": north_m,
        "height_m": height_m,
        "verdict": verdict(total, limit),
        "above_five_percent": sharers,
    }
