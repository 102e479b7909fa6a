"""Warnings about a site: things that may be meant, and that change the verdict if they are not."""

import math
from collections.abc import Iterator, Sequence

import shapely

from stations import display
from stations.calculation.areas import ROOF_SLACK_M, Area, Place, buildings, fences
from stations.calculation.combined import Emitter
from stations.calculation.results import Notice
from stations.calculation.rounding import plain
from stations.geography.geodesy import Origin, coordinates_in
from stations.inputs.places import show_place
from stations.inputs.records import Values
from stations.plans.grounds import Grounds
from stations.snapshots import Snapshot

# A license gives coordinates to a tenth of a second of arc, which is up to 3 m.
COORDINATE_SLACK_M = 3.0
MOST_NAMED = 5


def is_fenced(emitter: Emitter, areas: list[Area]) -> bool:
    place = shapely.Point(emitter.east_m, emitter.north_m)
    return any(shapely.Polygon(fence["corners_m"]).contains(place) for fence in fences(areas))


def place_by_coordinates_m(values: Values, origin: Origin | None) -> Place | None:
    """Where a station's own coordinates put it, if that is not where it is summed."""
    if not origin or not (own := coordinates_in(values)) or own == origin:
        return None
    place_m, summed_m = origin.place_m(*own), (values.get("east_m", 0), values.get("north_m", 0))
    slack_m = COORDINATE_SLACK_M if values.keys() & {"east_m", "north_m"} else 0.1
    return place_m if math.dist(place_m, summed_m) > slack_m else None


def site_warnings(stations: Sequence[Snapshot], emitters: Sequence[Emitter], grounds: Grounds) -> list[Notice]:
    found = [*_coordinates(stations, emitters, grounds.origin), *_roof_fences(grounds.areas)]
    outside = [
        station.name for station, one in zip(stations, emitters, strict=True) if not is_fenced(one, grounds.areas)
    ]
    if fences(grounds.areas) and outside:
        verb = "stand" if len(outside) > 1 else "stands"
        found.append(("outside_fence", f"{_some(outside)} {verb} outside every fence, where the public can walk up."))
    return [{"code": code, "message": message} for code, message in found]


def _coordinates(
    stations: Sequence[Snapshot], emitters: Sequence[Emitter], origin: Origin | None
) -> Iterator[tuple[str, str]]:
    for station, emitter in zip(stations, emitters, strict=True):
        if place_m := place_by_coordinates_m(station.inputs, origin):
            message = (
                f"{station.name} is summed at {show_place(emitter.east_m, emitter.north_m)}, but its own coordinates "
                f"put it at {show_place(*place_m)} of the site’s origin."
            )
            yield "coordinates_differ", message


def _roof_fences(areas: list[Area]) -> Iterator[tuple[str, str]]:
    for fence in fences(areas):
        outline, height_m = shapely.Polygon(fence["corners_m"]), fence.get("height_m", 0)
        roofs = [one for one in buildings(areas) if abs(one["height_m"] - height_m) <= ROOF_SLACK_M]
        if height_m and not any(outline.intersects(shapely.Polygon(roof["corners_m"])) for roof in roofs):
            message = (
                f"{fence['name']} is taken to stand on a roof {plain(height_m)} m up, with public ground below, and no "
                "building of that height is drawn there. If that is the height of the fence itself, clear it."
            )
            yield "fence_in_the_air", message


def _some(names: list[str]) -> str:
    more = [f"{len(names) - MOST_NAMED} more"] if len(names) > MOST_NAMED else []
    return display.series(names[:MOST_NAMED] + more)
