"""Where people are on a site, and the highest sum that they meet there."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import exceeds, verdict
from stations.calculation.site.areas import Area, BuildingPeak, Peak, fences, stands_on
from stations.calculation.site.bounds import GROUND, Cells, SiteField, Story
from stations.calculation.site.combined import LIMITS_AS_SUMS, SIGNIFICANT_SHARE, Emitter
from stations.calculation.site.enclosures import counted_fences, fenced_at, outline_of
from stations.calculation.site.search import Highest, Space, highest_in, sharers_in

# What is left of a roof beyond a fence drawn along its edge is only rounding.
SLIVER_M2 = 1e-6


def peak_outside(areas: list[Area], emitters: Sequence[Emitter], story: Story = GROUND) -> Peak:
    """The highest sum outside the fences that count; with none, the highest anywhere on the ground."""
    space, field = _outside(areas, emitters, story)
    return _peak(highest_in(space, field), field, 1)


def peak_at(building: Area, areas: list[Area], emitters: Sequence[Emitter]) -> BuildingPeak:
    tier = building.get("tier", "uncontrolled")
    found = [
        (highest_in(space, field, LIMITS_AS_SUMS[tier]), field) for space, field in _inside(building, areas, emitters)
    ]
    highest, field = max(found, key=lambda pair: pair[0])
    return {"name": building["name"], "tier": tier, **_peak(highest, field, LIMITS_AS_SUMS[tier])}


def sharers_outside(areas: list[Area], emitters: Sequence[Emitter], story: Story = GROUND) -> set[int]:
    """The stations that are above 5% of their limit anywhere outside the fences that the sum is over it."""
    return sharers_in(*_outside(areas, emitters, story), 1)


def sharers_at(building: Area, areas: list[Area], emitters: Sequence[Emitter]) -> set[int]:
    """The stations that are above 5% of their limit anywhere in a building that the sum is over it."""
    limit = LIMITS_AS_SUMS[building.get("tier", "uncontrolled")]
    return {index for space, field in _inside(building, areas, emitters) for index in sharers_in(space, field, limit)}


def _outside(areas: list[Area], emitters: Sequence[Emitter], story: Story) -> tuple[Space, SiteField]:
    field = SiteField(emitters, story=story)
    return Space(fenced_at(0, counted_fences(areas, emitters)), field.bottom_m, field.top_m, is_outside=True), field


def _inside(building: Area, areas: list[Area], emitters: Sequence[Emitter]) -> Iterator[tuple[Space, SiteField]]:
    """The floors below the roof, and the roof less what its fences enclose. Most buildings are one space."""
    name, roof_m, footprint = building["name"], building["height_m"], shapely.Polygon(building["corners_m"])
    on_roof = [one for one in fences(areas) if stands_on(one, building) and footprint.intersects(outline_of([one]))]
    fenced = outline_of(one for one in counted_fences(areas, emitters) if one in on_roof) if on_roof else None
    top_m = roof_m + STANDING_HEIGHT_M
    stories = [Story(0, top_m, name, footprint)]
    if fenced is not None or any(emitter.roof and emitter.roof.name == name for emitter in emitters):
        open_roof = footprint if fenced is None else footprint.difference(fenced)
        stories = [Story(0, roof_m, name, footprint), Story(roof_m, top_m, name, open_roof)]
    for story in stories:
        if story.outline is not None and story.outline.area > SLIVER_M2:
            field = SiteField(emitters, story=story)
            yield Space(story.outline, field.bottom_m, field.top_m), field


def _peak(highest: Highest, field: SiteField, limit: float) -> Peak:
    total, east_m, north_m, height_m, within_m = highest
    sharers = []
    # Who shares the duty matters only where there is something to fix.
    if exceeds(total, limit):
        there = Cells(*np.array([[east_m], [north_m], [within_m], [height_m - within_m], [height_m]]))
        shares = field.shares(there)[:, 0]
        sharers = [index for index, share in enumerate(shares) if exceeds(share / limit, SIGNIFICANT_SHARE)]
    return {
        "total": total / limit,
        "east_m": east_m,
        "north_m": north_m,
        "height_m": height_m,
        "verdict": verdict(total, limit),
        "above_five_percent": sharers,
    }
