"""A site's verdict: every station summed wherever people can be."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from stations.calculation.beam import Beam
from stations.calculation.limits import exceeds
from stations.calculation.pointing import FULL_CIRCLE_DEG, Pointing
from stations.calculation.site.areas import BuildingPeak, Peak, buildings, fences
from stations.calculation.site.bounds import GROUND, Story
from stations.calculation.site.combined import (
    LIMITS_AS_SUMS,
    Emitter,
    PointExposure,
    exposure_at,
    needs_together,
    safe_distance_together_m,
    summed_zones,
    takes_sidelobe_rule,
)
from stations.calculation.site.exposure_map import ExposureMap, RoofMap, exposure_map, roof_map, undrawn_roof_map
from stations.calculation.site.fencing import sign_places_m
from stations.calculation.site.layout import SiteLayout
from stations.calculation.site.peaks import peak_at, peak_outside
from stations.calculation.site.workers import WorkOn, work_on
from stations.snapshots.cautions import site_notices
from stations.snapshots.combined import OUTSIDE_THE_FENCE, Combined, Placement, SharedPosition
from stations.snapshots.grounds import Grounds, placed_only
from stations.snapshots.members import Members
from stations.snapshots.station import Snapshot

_NO_MAP: ExposureMap = {
    "west_m": 0,
    "south_m": 0,
    "cell_m": 1,
    "cells": 0,
    "height_m": 0,
    "runs": {"uncontrolled": [], "controlled": []},
}


class _Sums(NamedTuple):
    points: list[PointExposure]
    outside: Peak | None
    buildings: list[BuildingPeak]

    @property
    def totals(self) -> list[tuple[str, float]]:
        """Each place's name, and its sum as a share of the limit that applies there."""
        return [
            *((at["point"]["name"], at["total"][at["point"]["tier"]]) for at in self.points),
            *([(OUTSIDE_THE_FENCE, self.outside["total"])] if self.outside else []),
            *((peak["name"], peak["total"]) for peak in self.buildings),
        ]

    @property
    def highest(self) -> float:
        return max((total for _, total in self.totals), default=0.0)


def combine(site: str, stations: Sequence[Snapshot], grounds: Grounds, *, with_map: bool = True) -> Combined:
    return combine_members(Members(site, stations, grounds), with_map=with_map)


def combine_members(members: Members, *, with_map: bool = True) -> Combined:
    """Whether the site is a draft does not depend on the map, which takes most of the time."""
    grounds, layout, origin = members.grounds, members.layout, members.grounds.origin
    sums, shared, work = _sums(grounds, layout.emitters), _shared_positions(members), _work(members)
    return {
        "site": members.site,
        "off_axis_rule": grounds.off_axis_rule,
        "origin": list(origin) if origin else None,
        "areas": grounds.areas,
        "underlay": placed_only(grounds.underlay),
        "placements": [_placement(layout, member, index) for member, index in enumerate(members.indexes)],
        "points": sums.points,
        "outside_fence": sums.outside,
        "buildings": sums.buildings,
        "map": exposure_map(layout.emitters) if with_map else _NO_MAP,
        "roofs": _roof_maps(layout, sums) if with_map else [],
        "signs_m": [list(place) for place in sign_places_m(layout.fences)],
        "shared_positions": shared,
        "work_on": work,
        "exceeded_points": [
            at["point"]["name"] for at in sums.points if at["verdicts"][at["point"]["tier"]] == "exceeds"
        ],
        "efficiency_sensitive_points": _efficiency_sensitive(grounds, layout.emitters, sums),
        "lacks_barrier": _is_over(members, levels_without_a_barrier(members)),
        "sidelobe_total": _sidelobe_total(grounds, layout, sums),
        "warnings": site_notices(members, shared, work),
        "zones_reach_m": _zones_reach_m(layout),
        "is_clear_by_zones": any(one.has_zones for one in layout.stations) and not _is_over(members, _levels(members)),
    }


def _levels(members: Members) -> dict[Story, list[int]]:
    return {GROUND: list(range(len(members.snapshots))), **members.layout.undrawn_roofs}


def levels_without_a_barrier(members: Members) -> dict[Story, list[int]]:
    """The ground, and each roof that is not drawn, if no station there has a barrier; with the stations to sum."""
    return {
        story: counted
        for story, counted in _levels(members).items()
        if not any("restricted_access" in members.snapshots[member].measures for member in counted)
    }


def _zones_reach_m(layout: SiteLayout) -> float:
    """Beams from different positions can meet, so the distance between them is added."""
    if len(layout.stations) < 2 or not any(station.has_zones for station in layout.stations):
        return 0.0
    places_m, together_m = [one.place_m for one in layout.emitters], safe_distance_together_m(layout.stations)
    return together_m and together_m + max(math.dist(one, other) for one in places_m for other in places_m)


def _is_over(members: Members, levels: dict[Story, list[int]]) -> bool:
    """Whether people on any of these levels are over the public limit, once zones keep their beams away."""
    emitters = [
        replace(one, pointing=Pointing(0, FULL_CIRCLE_DEG, 90), arc=None) if station.has_zones else one
        for station, emitter in zip(members.layout.stations, members.layout.emitters, strict=True)
        for one in [emitter.at_implied_efficiency()]
    ]
    return any(
        peak_outside([], [emitters[member] for member in counted], story)["verdict"] == "exceeds"
        for story, counted in levels.items()
    )


def _placement(layout: SiteLayout, member: int, index: int) -> Placement:
    emitter = layout.emitters[member]
    is_for_staff = emitter.roof is not None and emitter.roof.tier == "controlled"
    return {
        "station": index,
        "east_m": emitter.east_m,
        "north_m": emitter.north_m,
        "height_m": emitter.height_m,
        "base_m": emitter.base_m,
        "roof": emitter.roof.name if emitter.roof else None,
        "is_fenced": not is_for_staff and layout.public_approach_m(member) > 0,
    }


def _sums(grounds: Grounds, emitters: Sequence[Emitter]) -> _Sums:
    return _Sums(
        [exposure_at(point, emitters) for point in grounds.points],
        peak_outside(grounds.areas, emitters) if fences(grounds.areas) else None,
        [peak_at(building, grounds.areas, emitters) for building in buildings(grounds.areas)],
    )


def _roof_maps(layout: SiteLayout, sums: _Sums) -> list[RoofMap]:
    """The roofs that have any shading, lowest first."""
    # A building's sum leaves out what a fence on its roof encloses.
    over = {peak["name"] for peak in sums.buildings if exceeds(peak["total"] * LIMITS_AS_SUMS[peak["tier"]], 1)}
    has_roof_fence = any(fence.get("height_m") for fence in layout.fences)
    maps = [roof_map(roof, layout.emitters) for roof in layout.roofs if roof.name in over or has_roof_fence]
    for story, members in layout.undrawn_roofs.items():
        maps.append(undrawn_roof_map(story, [layout.emitters[member] for member in members]))
    return sorted((one for one in maps if one["contours"]["uncontrolled"]), key=lambda one: one["height_m"])


def _efficiency_sensitive(grounds: Grounds, emitters: Sequence[Emitter], sums: _Sums) -> list[str]:
    beams = [emitter.field for emitter in emitters if isinstance(emitter.field, Beam)]
    most = max((beam.implied_efficiency / beam.efficiency for beam in beams), default=1)
    if not any(exceeds(most * total, 1) and not exceeds(total, 1) for _, total in sums.totals):
        return []
    implied = _sums(grounds, [emitter.at_implied_efficiency() for emitter in emitters])
    pairs = zip(sums.totals, implied.totals, strict=True)
    return [name for (name, stated), (_, total) in pairs if exceeds(total, 1) and not exceeds(stated, 1)]


def _sidelobe_total(grounds: Grounds, layout: SiteLayout, sums: _Sums) -> float | None:
    could_help = grounds.off_axis_rule != "sidelobe" and any(map(takes_sidelobe_rule, layout.stations))
    if not could_help or not exceeds(sums.highest, 1):
        return None
    highest = _sums(grounds, SiteLayout(layout.stations, grounds.areas, "sidelobe").emitters).highest
    return None if exceeds(highest, 1) else highest


def _shared_positions(members: Members) -> list[SharedPosition]:
    shared: list[SharedPosition] = []
    for position in members.layout.positions:
        if len(position) > 1:
            stations, results = members.sharing_a_public_point(position)
            roofs = filter(None, map(members.layout.roof_in_reach, position))
            shared.append(
                {
                    "stations": members.in_exhibit(position),
                    "needs": needs_together(stations, results, max((roof.height_m for roof in roofs), default=0)),
                    "zones": summed_zones(stations, results),
                    "safe_distance_m": safe_distance_together_m(stations),
                }
            )
    return shared


def _work(members: Members) -> list[WorkOn]:
    # A list that held only at a low stated efficiency would be no evidence.
    emitters = [emitter.at_implied_efficiency() for emitter in members.layout.emitters]
    return [
        {**one, "stations": members.in_exhibit(one["stations"]), "turn_off": members.in_exhibit(one["turn_off"])}
        for one in work_on(emitters, members.layout.positions)
    ]
