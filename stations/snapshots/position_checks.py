"""Positions and pointings on a site that two facts disagree about."""

import math
from collections.abc import Iterator
from itertools import combinations

from stations.calculation.aperture import aperture_of
from stations.calculation.inputs import Inputs
from stations.calculation.limits import band
from stations.calculation.rounding import plain
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.places import show_place
from stations.snapshots.combined import SiteNotice
from stations.snapshots.members import Members
from stations.snapshots.positions import has_typed_position, place_by_coordinates_m

# Coordinates to a whole second, or of the site as a whole, can be this far from the antenna.
ROUGH_COORDINATES_M = 50.0
# An 8 ft dish is also called a 2.4 m one.
SIZE_TOLERANCE = 0.02
_POINTING_KEYS = ("min_elevation_deg", "azimuth_deg", "azimuth_end_deg", "satellite_longitude_deg")
_HEIGHT_KEYS = ("centerline_height_m", "base_height_m")


def position_notices(members: Members) -> Iterator[SiteNotice]:
    yield from _typed_against_coordinates(members)
    yield from _bands_apart(members)
    yield from _bands_at_odds(members)


def _typed_against_coordinates(members: Members) -> Iterator[SiteNotice]:
    for member, (station, emitter) in enumerate(zip(members.snapshots, members.layout.emitters, strict=True)):
        if place_m := place_by_coordinates_m(station.inputs, members.grounds.origin):
            is_far = math.dist(place_m, emitter.place_m) > ROUGH_COORDINATES_M
            yield {
                "code": "coordinates_differ" if is_far else "coordinates_offset",
                "message": (
                    f"{station.name} is summed at {show_place(*emitter.place_m)}, but its own coordinates put it at "
                    f"{show_place(*place_m)} of the site’s origin.{' Correct one of them.' if is_far else ''}"
                ),
                "makes_a_draft": is_far,
                "stations": members.in_exhibit([member]),
                "key": "east_m",
            }


def _bands_apart(members: Members) -> Iterator[SiteNotice]:
    layout, reported = members.layout, set[int]()
    position_of = {member: position[0] for position in layout.positions for member in position}
    is_typed = [has_typed_position(station.inputs) for station in members.snapshots]
    for first, second in combinations(range(len(layout.stations)), 2):
        if (is_typed[first] and is_typed[second]) or position_of[first] == position_of[second]:
            continue
        apart_m = math.dist(layout.emitters[first].place_m, layout.emitters[second].place_m)
        is_new = not {first, second} <= reported
        if is_new and apart_m <= ROUGH_COORDINATES_M and _may_be_one(layout.stations[first], layout.stations[second]):
            reported |= {first, second}
            yield {
                "code": "coordinates_differ",
                "message": (
                    f"{members.names([first, second])} are of one size, in different bands, and {plain(apart_m, 2)} m "
                    "apart. They may be one antenna. Type both positions: the same one if they are."
                ),
                "makes_a_draft": True,
                "stations": members.in_exhibit([second, first] if is_typed[first] else [first, second]),
                "key": "east_m",
            }


def _bands_at_odds(members: Members) -> Iterator[SiteNotice]:
    """One dish points one way, so an edit to one band must reach the other. Two dishes may share a mast."""
    layout = members.layout
    for position in layout.positions:
        for pair in combinations(position, 2):
            first, second = (members.snapshots[member].inputs for member in pair)
            differing = [
                key
                for key in (*_HEIGHT_KEYS, *_POINTING_KEYS)
                if key in first and key in second and first[key] != second[key]
            ]
            if differing and _may_be_one(*(layout.stations[member] for member in pair)):
                spec, is_pointing = STATION_FIELDS[differing[0]], differing[0] in _POINTING_KEYS
                yield {
                    "code": "bands_differ",
                    "message": (
                        f"{members.names(pair)} look like the bands of one antenna, but “{spec.label}” is "
                        f"{spec.show(first[spec.key])} for one and {spec.show(second[spec.key])} for the other. "
                        "Give both the same, or give two antennas their own positions."
                    ),
                    "makes_a_draft": is_pointing,
                    "stations": members.in_exhibit(pair if first[spec.key] > second[spec.key] else pair[::-1]),
                    "key": spec.key,
                }
                break


def _may_be_one(first: Inputs, second: Inputs) -> bool:
    if first.is_point_source or second.is_point_source or band(first.frequency_mhz) == band(second.frequency_mhz):
        return False
    one, other = aperture_of(first), aperture_of(second)
    sizes_m = (one.largest_m, other.largest_m), (one.smallest_m, other.smallest_m)
    return all(math.isclose(*pair, rel_tol=SIZE_TOLERANCE) for pair in sizes_m)
