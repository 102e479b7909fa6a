"""Which of a site's fences count, and whether they keep the public away from an antenna."""

from collections.abc import Iterable, Sequence
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry

from stations.calculation.site.areas import Area, Place, are_level, buildings, fences
from stations.calculation.site.combined import Emitter
from stations.calculation.site.roofs import footprint_of, level_with, roofs_of

# A fence drawn by hand along a roof's edge may overshoot it by this much.
MOST_OVERHANG_M = 1.0
# Corners are kept to a millimeter.
DRAWING_SLACK_M = 0.002

FenceFault = Literal["fence_holds_no_antenna", "fence_in_the_air"]


def outline_of(areas: Iterable[Area]) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(area["corners_m"]) for area in areas])


def held_by(fence: Area, emitters: Sequence[Emitter]) -> list[int]:
    """The indexes of the stations that are inside a fence in plan."""
    outline = shapely.Polygon(fence["corners_m"])
    return [index for index, one in enumerate(emitters) if shapely.intersects_xy(outline, one.east_m, one.north_m)]


def fence_fault(fence: Area, areas: list[Area], emitters: Sequence[Emitter]) -> FenceFault | None:
    """Why a fence counts for nothing; None if it counts."""
    if height_m := fence.get("height_m"):
        roofs = footprint_of(level_with(height_m, roofs_of(areas)))
        if not roofs.buffer(MOST_OVERHANG_M + DRAWING_SLACK_M, join_style="mitre").covers(outline_of([fence])):
            return "fence_in_the_air"
    return None if held_by(fence, emitters) else "fence_holds_no_antenna"


def counted_fences(areas: list[Area], emitters: Sequence[Emitter]) -> list[Area]:
    return [fence for fence in fences(areas) if not fence_fault(fence, areas, emitters)]


def fenced_at(height_m: float, counted: list[Area]) -> BaseGeometry:
    """What the fences enclose on the ground, for a height of 0, or else on roofs of that height."""
    if not height_m:
        return outline_of(fence for fence in counted if not fence.get("height_m"))
    return outline_of(one for one in counted if one.get("height_m") and are_level(one["height_m"], height_m))


def public_approach_m(emitter: Emitter, areas: list[Area], counted: list[Area]) -> float:
    """How near in plan the public can come to an antenna's center, on the ground or roof that it stands on."""
    place_m: Place = emitter.east_m, emitter.north_m
    center = shapely.Point(place_m)
    if emitter.roof:
        height_m = emitter.roof.height_m
        level = footprint_of(roof for roof in level_with(height_m, roofs_of(areas)) if roof.tier == "uncontrolled")
        public = level.difference(fenced_at(height_m, counted).buffer(DRAWING_SLACK_M))
        return float("inf") if public.is_empty else public.distance(center)
    # A public lot or road keeps its people even inside a fence.
    lots = outline_of(one for one in buildings(areas) if not one["height_m"] and one.get("tier") != "controlled")
    enclosed = fenced_at(0, counted).difference(lots)
    return enclosed.boundary.distance(center) + DRAWING_SLACK_M if enclosed.contains(center) else 0.0
