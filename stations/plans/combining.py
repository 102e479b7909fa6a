"""A site's verdict: every station summed wherever people can be."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from stations.calculation import Inputs
from stations.calculation.areas import BuildingPeak, Peak, buildings, fences
from stations.calculation.beam import Beam
from stations.calculation.combined import (
    Emitter,
    PointExposure,
    exposure_at,
    needs_together,
    safe_distance_together_m,
    summed_zones,
    takes_sidelobe_rule,
)
from stations.calculation.exposure_map import ExposureMap, exposure_map
from stations.calculation.fencing import sign_places_m
from stations.calculation.limits import exceeds
from stations.calculation.peaks import peak_at, peak_outside
from stations.plans.cautions import is_fenced, site_warnings
from stations.plans.combined import OUTSIDE_THE_FENCE, Combined, SharedPosition
from stations.plans.grounds import Grounds, placed_only
from stations.snapshots import Snapshot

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
    """Whether the site is a draft does not depend on the map, which takes most of the time."""
    members = {index: station for index, station in enumerate(stations) if station.inputs.get("site") == site}
    inputs = {index: Inputs.from_values(station.inputs) for index, station in members.items()}
    emitters = [Emitter.of(station, grounds.off_axis_rule) for station in inputs.values()]
    sums = _sums(grounds, emitters)
    has_barrier = any("restricted_access" in station.measures for station in members.values())
    return {
        "site": site,
        "off_axis_rule": grounds.off_axis_rule,
        "origin": list(grounds.origin) if grounds.origin else None,
        "areas": grounds.areas,
        "underlay": placed_only(grounds.underlay),
        "placements": [
            {
                "station": index,
                "east_m": emitter.east_m,
                "north_m": emitter.north_m,
                "height_m": emitter.height_m,
                "is_fenced": is_fenced(emitter, grounds.areas),
            }
            for index, emitter in zip(members, emitters, strict=True)
        ],
        "points": sums.points,
        "outside_fence": sums.outside,
        "buildings": sums.buildings,
        "map": exposure_map(emitters) if with_map else _NO_MAP,
        "signs_m": [list(place) for place in sign_places_m(grounds.areas)],
        "shared_positions": _shared_positions(members, inputs),
        "exceeded_points": [
            at["point"]["name"] for at in sums.points if at["verdicts"][at["point"]["tier"]] == "exceeds"
        ],
        "efficiency_sensitive_points": _efficiency_sensitive(grounds, emitters, sums),
        "lacks_barrier": not has_barrier and peak_outside([], emitters)["verdict"] == "exceeds",
        "sidelobe_total": _sidelobe_total(grounds, list(inputs.values()), sums),
        "warnings": site_warnings(list(members.values()), emitters, grounds),
    }


def _sums(grounds: Grounds, emitters: Sequence[Emitter]) -> _Sums:
    return _Sums(
        [exposure_at(point, emitters) for point in grounds.points],
        peak_outside(grounds.areas, emitters) if fences(grounds.areas) else None,
        [peak_at(building, grounds.areas, emitters) for building in buildings(grounds.areas)],
    )


def _efficiency_sensitive(grounds: Grounds, emitters: Sequence[Emitter], sums: _Sums) -> list[str]:
    beams = [emitter.field for emitter in emitters if isinstance(emitter.field, Beam)]
    most = max((beam.implied_efficiency / beam.efficiency for beam in beams), default=1)
    if not any(exceeds(most * total, 1) and not exceeds(total, 1) for _, total in sums.totals):
        return []
    implied = _sums(grounds, [emitter.at_implied_efficiency() for emitter in emitters])
    pairs = zip(sums.totals, implied.totals, strict=True)
    return [name for (name, stated), (_, total) in pairs if exceeds(total, 1) and not exceeds(stated, 1)]


def _sidelobe_total(grounds: Grounds, stations: list[Inputs], sums: _Sums) -> float | None:
    if (
        grounds.off_axis_rule == "sidelobe"
        or not exceeds(sums.highest, 1)
        or not any(map(takes_sidelobe_rule, stations))
    ):
        return None
    highest = _sums(grounds, [Emitter.of(station, "sidelobe") for station in stations]).highest
    return None if exceeds(highest, 1) else highest


def _shared_positions(members: Mapping[int, Snapshot], inputs: Mapping[int, Inputs]) -> list[SharedPosition]:
    by_position: dict[tuple[float, float], list[int]] = {}
    for index, station in inputs.items():
        by_position.setdefault((round(station.east_m, 1), round(station.north_m, 1)), []).append(index)
    shared: list[SharedPosition] = []
    for indexes in by_position.values():
        if len(indexes) > 1:
            together = [inputs[index] for index in indexes], [members[index].results for index in indexes]
            shared.append(
                {
                    "stations": indexes,
                    "needs": needs_together(*together),
                    "zones": summed_zones(*together),
                    "safe_distance_m": safe_distance_together_m(together[0]),
                }
            )
    return shared
