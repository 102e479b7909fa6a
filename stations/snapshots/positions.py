"""Where a station stands on its site: at its typed position, or else at its own coordinates."""

import math
from collections.abc import Iterable

from stations.calculation.site.areas import Place
from stations.calculation.site.geodesy import Origin, coordinates_in
from stations.inputs.records import Values

POSITION_KEYS = ("east_m", "north_m")
# A license gives coordinates to a tenth of a second of arc, which is up to 3 m.
COORDINATE_SLACK_M = 3.0


def has_typed_position(values: Values) -> bool:
    return not values.keys().isdisjoint(POSITION_KEYS)


def coordinates_place_m(values: Values, origin: Origin | None) -> Place | None:
    """Where a station's coordinates put it; None if it has none, or they are the origin's."""
    own = coordinates_in(values)
    return origin.place_m(*own) if origin and own and own != origin else None


def place_of(values: Values, origin: Origin | None) -> Place:
    if has_typed_position(values):
        return values.get("east_m", 0.0), values.get("north_m", 0.0)
    return coordinates_place_m(values, origin) or (0.0, 0.0)


def place_by_coordinates_m(values: Values, origin: Origin | None) -> Place | None:
    """Where a station's own coordinates put it, if that is not where it is summed."""
    place_m = coordinates_place_m(values, origin)
    return place_m if place_m and math.dist(place_m, place_of(values, origin)) > COORDINATE_SLACK_M else None


def first_coordinates(stations: Iterable[Values]) -> Origin | None:
    """The origin of a site that has none of its own."""
    return next(filter(None, map(coordinates_in, stations)), None)
