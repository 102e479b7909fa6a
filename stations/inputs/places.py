"""Places on a site, as lengths east and north of its origin or as a latitude and a longitude."""

import math
import re
from dataclasses import dataclass
from typing import Any

from stations.calculation.rounding import plain
from stations.calculation.site.areas import Place
from stations.calculation.site.geodesy import Origin
from stations.inputs.coordinates import Coordinate
from stations.inputs.dimensions import METERS
from stations.inputs.fields import NO_COLUMN, NOT_GIVEN, Column, Field, Read, scalar_text
from stations.inputs.numbers import BadValueError, quoted, tidy
from stations.inputs.quantities import Quantity

SITE_REACH_M = 100_000
MOST_CORNERS = 200
NO_ORIGIN = "A latitude and longitude can be placed only once the site has coordinates of its own."
_LATITUDE, _LONGITUDE = Coordinate("latitude_deg", "Latitude", "NS"), Coordinate("longitude_deg", "Longitude", "EW")
_LENGTH = Quantity("length_m", "The distance", METERS, -SITE_REACH_M, SITE_REACH_M)
_DEGREES = re.compile(r"(?i)°|\d[ '\"]*[NSEW]\b|\b[NS] ?\d")
_LATITUDE_FIRST = re.compile(r"(?i)([NS][^NSEW]+?|[^NSEW]+?[NS])[ ,;/]*([EW][^NSEW]+|[^NSEW,;]+[EW])")
# No one measures a fence to a tenth of a millimeter.
_FINE_DECIMALS = re.compile(r"[+-]?\d{1,3}\.\d{4,}")
_COMPASS = re.compile(r"(?i)(.+?(?:m|ft)) ?([EW]),? (.+?(?:m|ft)) ?([NS])")


def placed(origin: Origin | None, latitude: object, longitude: object) -> Place:
    """Coordinates as a place on the site. Raises `BadValueError`."""
    coordinates = _LATITUDE.read(latitude).value, _LONGITUDE.read(longitude).value
    if None in coordinates:
        raise BadValueError("Give both the latitude and the longitude.")
    if origin is None:
        raise BadValueError(NO_ORIGIN)
    place_m = origin.place_m(*coordinates)
    if (distance_m := math.hypot(*place_m)) > SITE_REACH_M:
        raise BadValueError(
            f"{_LATITUDE.show(coordinates[0])}, {_LONGITUDE.show(coordinates[1])} is {plain(distance_m / 1000, 3)} km "
            "from the site. Check the hemispheres, and the site’s own coordinates."
        )
    return place_m


def read_place(raw: object, origin: Origin | None) -> Place:
    """A typed position, in meters east and north.

    >>> read_place("10 ft, -2.5", None), read_place("3 m W, 4 m N", None)
    ((3.048, -2.5), (-3.0, 4.0))
    """
    if isinstance(raw, list):
        parts = [scalar_text(part) for part in raw[:3]]
    else:
        text = tidy(scalar_text(raw)[:200].replace("\t", ";")).strip("()[], ")
        if match := _COMPASS.fullmatch(text):
            east_m, north_m = _length_m(match[1]), _length_m(match[3])
            return east_m * (-1 if match[2] in "Ww" else 1), north_m * (-1 if match[4] in "Ss" else 1)
        if _DEGREES.search(text) and (match := _LATITUDE_FIRST.fullmatch(text)):
            return placed(origin, match[1], match[2])
        parts = _pair(text)
    if len(parts) != 2:
        raise BadValueError(
            f"Cannot read {quoted(raw)}. Write east and north, as in 12, -30, or a latitude and longitude."
        )
    if all(_DEGREES.search(part) for part in parts):
        return placed(origin, *parts)
    if isinstance(raw, str) and (all(map(_FINE_DECIMALS.fullmatch, parts)) or _is_near(origin, parts)):
        return _in_decimal_degrees(float(parts[0]), float(parts[1]), origin)
    return _length_m(parts[0]), _length_m(parts[1])


def _is_near(origin: Origin | None, parts: list[str]) -> bool:
    """Whether two bare decimals are, in either order, all but the site's own coordinates."""
    if not origin or not all(re.fullmatch(r"[+-]?\d+\.\d{2,}", part) for part in parts):
        return False
    return any(math.dist(origin, tuple(map(float, pair))) < 0.05 for pair in (parts, parts[::-1]))


def _pair(text: str) -> list[str]:
    separator = next((found for found in (";", ", ", ",") if found in text), r"(?<=[\w'\"]) (?=[-+.\d])")
    return [part.strip() for part in re.split(separator, text)]


def _length_m(text: str) -> float:
    if (length_m := _LENGTH.read(text).value) is None:
        raise BadValueError("Give both the distance east and the distance north.")
    return float(length_m)


def _in_decimal_degrees(first: float, second: float, origin: Origin | None) -> Place:
    """Maps copy the latitude first and KML the longitude; only one order can be near the site."""
    for pair in ((first, second), (second, first)):
        if origin and abs(pair[0]) <= 90 and math.hypot(*origin.place_m(*pair)) <= SITE_REACH_M:
            return origin.place_m(*pair)
    why = "is not near the site" if origin else "the site has none of its own to place them by"
    raise BadValueError(f"{first}, {second} looks like coordinates, but {why}. If these are meters, add the unit.")


def write_place(place_m: Any) -> str:
    return ", ".join(f"{length_m:.3f}".rstrip("0").rstrip(".") for length_m in place_m)


def show_place(east_m: float, north_m: float) -> str:
    """A position for people.

    >>> show_place(12.345, -30)
    '12.3 m E, 30 m S'
    """
    east_m, north_m = round(east_m, 1), round(north_m, 1)
    return f"{plain(abs(east_m))} m {'EW'[east_m < 0]}, {plain(abs(north_m))} m {'NS'[north_m < 0]}"


@dataclass(frozen=True)
class Placing(Field):
    """A field that may hold coordinates, and so needs the site's origin."""

    origin: Origin | None = None


@dataclass(frozen=True)
class Position(Placing):
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        return Read(None if str(raw).strip().lower() in NOT_GIVEN else read_place(raw, self.origin))

    def show(self, value: Any) -> str:
        return show_place(*value)

    def write(self, value: Any) -> str:
        return write_place(value)


@dataclass(frozen=True)
class Corners(Placing):
    """A list, or text with a corner on each line."""

    widget = "textarea"

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        items = raw if isinstance(raw, list) else corner_texts(scalar_text(raw))
        if not items:
            return Read(None)
        refuse_too_many_corners(len(items))
        corners_m = []
        for number, item in enumerate(items, 1):
            try:
                corners_m.append(read_place(item, self.origin))
            except BadValueError as error:
                raise BadValueError(f"Corner {number}: {error}") from None
        return Read(outline_of(corners_m))

    def show(self, value: Any) -> str:
        return f"{len(value)} corners"

    def write(self, value: Any) -> str:
        return "\n".join(map(write_place, value))


def corner_texts(text: str) -> list[str]:
    """One on each line, or all on one line with semicolons between them."""
    return [
        line
        for line in (text.split(";") if text.count(";") > 1 and "\n" not in text.strip() else text.splitlines())
        if line.strip()
    ]


def refuse_too_many_corners(count: int) -> None:
    # The first corner may be repeated at the end.
    if count > MOST_CORNERS + 1:
        raise BadValueError(f"The outline has {count:,} corners; the most is {MOST_CORNERS}.")


def outline_of(corners_m: list[Place]) -> list[list[float]]:
    """The corners of a sound outline, without repeats."""
    # Shapely loads NumPy, which reading a lone station has no need of.
    import shapely

    corners_m = [
        corner
        for corner, following in zip(corners_m, corners_m[1:] + corners_m[:1], strict=True)
        if corner != following
    ]
    if len(corners_m) < 3:
        raise BadValueError("An outline needs at least three corners, one on each line.")
    shape = shapely.Polygon(corners_m)
    if shape.convex_hull.area < 0.01:
        raise BadValueError("The corners lie on one line, and enclose nothing.")
    if not shape.is_valid:
        spot = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(shape) or "")
        where = f" at {show_place(float(spot[1]), float(spot[2]))}" if spot else ""
        raise BadValueError(f"The outline crosses itself{where}. Put the corners in order around it.")
    return [list(corner) for corner in corners_m]
