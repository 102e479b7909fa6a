"""Every shape in a KML file, with what it seems to be. Nothing here decides which are taken.

To take a building for a fence hides its people, so a fence is suggested only where the file says so plainly.
"""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal
from xml.etree.ElementTree import Element

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.rounding import plain
from stations.calculation.site.areas import Place
from stations.calculation.site.geodesy import Origin
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.places import MOST_CORNERS, SITE_REACH_M, placed, refuse_too_many_corners
from stations.inputs.records import Values
from stations.plans import paths
from stations.plans.kml_document import Feature, KmlDocument, tag_of, text_of

# Our own files say in these data what each shape is.
DATA_PREFIX = "radhaz."
HIGHEST_FENCE_M = 4.0
LONGEST_NAME = 80
# Where GIS programs keep a shape's name, the likeliest first.
_NAME_KEYS = ("name", "label", "title")
_FENCE = re.compile(r"(?i)(?<![^\W\d_])(fence|enclosure)s?(?![^\W\d_])")
# "Shed inside the fence" and "Fence line road" are no fences.
_NOT_A_FENCE = re.compile(
    r"(?i)\b(at|behind|beside|beyond|by|in|inside|near|next|no|outside|past|un)\b.*(fence|enclosure)"
    r"|(fence|enclosure).*\b(road|path|trail|lot|building|house|office|shed)\b"
)
_UNTITLED = re.compile(r"(?i)untitled|unnamed|(line|polygon) \d+$|$")

Kind = Literal["fence", "building", "lot", "point", ""]


@dataclass(frozen=True)
class KmlShape:
    """An outline or a pin. `kind` is the suggestion, and is empty where the engineer must say."""

    name: str
    kind: Kind
    places_m: list[Place]
    height_m: float | None = None
    tier: str = ""
    is_hidden: bool = False
    # Whether radhaz wrote it, and so states its kind.
    is_own: bool = False
    has_hole: bool = False
    remarks: tuple[str, ...] = ()
    # Why it cannot be taken.
    fault: str = ""
    is_far_away: bool = False

    def values(self) -> Values:
        """The shape as a named point or an outline. One of unknown kind is a building that lacks its height."""
        values: Values = {"name": self.name}
        if self.kind == "point":
            values |= {"east_m": self.places_m[0][0], "north_m": self.places_m[0][1]}
        else:
            values["kind"] = "fence" if self.kind == "fence" else "building"
            values["corners_m"] = [list(place_m) for place_m in self.places_m]
        if self.kind == "lot" or self.height_m is not None:
            values["height_m"] = 0.0 if self.kind == "lot" else self.height_m
        return values | ({"tier": self.tier} if self.tier else {})


@dataclass
class Found:
    shapes: list[KmlShape] = field(default_factory=list)
    # What else the file holds.
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Drawn:
    """One geometry of a placemark."""

    name: str
    is_named_a_fence: bool
    own: dict[str, str]
    is_hidden: bool
    geometry: Element


def find_shapes(document: KmlDocument, origin: Origin, existing: Collection[str] = ()) -> Found:
    """The shapes in the order of the file. `existing` names the site's own, which an untitled one never replaces."""
    found, sides = Found(), dict[tuple[str, bool], list[KmlShape]]()
    for feature in document.features("Placemark"):
        for drawn in _drawn_in(feature):
            shape = _shape(drawn, origin)
            if tag_of(drawn.geometry) != "LineString" or shape.fault:
                found.shapes.append(shape)
            elif paths.is_closed(shape.places_m):
                found.shapes.append(replace(shape, places_m=shape.places_m[:-1]))
            else:
                # The sides of a fence may each have a name of their own.
                sides.setdefault(("" if shape.kind == "fence" else shape.name, shape.is_hidden), []).append(shape)
    for group in sides.values():
        _join(group, found)
    found.shapes = _named_apart([_within_limits(shape) for shape in found.shapes], existing)
    if document.has_links:
        found.notes.append("The file links to other files, which were not opened.")
    return found


def _drawn_in(feature: Feature) -> Iterator[_Drawn]:
    placemark, data = feature.element, _extended_data(feature.element)
    own = {key.removeprefix(DATA_PREFIX): text for key, text in data.items() if key.startswith(DATA_PREFIX)}
    if own.get("kind") in ("antenna", "contour"):
        return
    names = [_tidied(name) for name in (text_of(placemark, "name"), *(data.get(key, "") for key in _NAME_KEYS))]
    if not own:
        names = [*(name for name in [*names, _tidied(feature.folder_name)] if not _UNTITLED.match(name)), *names]
    name = names[0] or "Unnamed"
    is_named_a_fence = bool(_FENCE.search(name)) and not _NOT_A_FENCE.search(name.replace("_", " "))
    edges = {ring for polygon in placemark.iterfind(".//{*}Polygon") for ring in polygon.iterfind("*/{*}LinearRing")}
    tags = ("Polygon", "LineString", "LinearRing", "Point")
    geometries = [one for one in placemark.iter() if tag_of(one) in tags and one not in edges]
    # A pin inside a shape's own placemark only carries its label.
    for geometry in [one for one in geometries if tag_of(one) != "Point"] or geometries:
        yield _Drawn(name, is_named_a_fence, own, feature.is_hidden, geometry)


def _extended_data(placemark: Element) -> dict[str, str]:
    data = {one.get("name", ""): text_of(one, "value") for one in placemark.iterfind("{*}ExtendedData/{*}Data")}
    data |= {one.get("name", ""): (one.text or "").strip() for one in placemark.iterfind(".//{*}SimpleData")}
    return {key.lower(): text for key, text in data.items()}


def _tidied(name: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in name[:500])
    return " ".join(printable.split())[:LONGEST_NAME].strip()


def _shape(drawn: _Drawn, origin: Origin) -> KmlShape:
    geometry, is_pin = drawn.geometry, tag_of(drawn.geometry) == "Point"
    # These two separate points in a spreadsheet.
    name = drawn.name.replace("|", "/").replace(";", ",") if is_pin else drawn.name
    has_hole = geometry.find("{*}innerBoundaryIs") is not None
    shape = KmlShape(name, "point" if is_pin else "", [], is_hidden=drawn.is_hidden, has_hole=has_hole)
    edge = geometry.find("{*}outerBoundaryIs")
    try:
        coordinates_deg, altitude_m = _coordinates(geometry if edge is None else edge)
        shape = replace(shape, places_m=origin.places_m(coordinates_deg))
        if min(math.hypot(*place_m) for place_m in shape.places_m) > SITE_REACH_M:
            shape = replace(shape, is_far_away=True)
            placed(origin, *coordinates_deg[0])
        if drawn.own:
            return _as_stated(shape, drawn.own)
    except BadValueError as error:
        return replace(shape, fault=str(error))
    mode = text_of(geometry, "altitudeMode")
    return _pin(shape, altitude_m, mode) if is_pin else _outline(shape, drawn, altitude_m, mode)


def _coordinates(geometry: Element) -> tuple[list[tuple[float, float]], float]:
    """Each latitude and longitude, and the greatest altitude."""
    tuples = ",".join(part.strip() for part in (geometry.findtext(".//{*}coordinates") or "").split(",")).split()
    try:
        triples = [[*map(float, text.split(",")), 0.0][:3] for text in tuples]
        altitude_m = max(altitude for _, _, altitude in triples)
    except ValueError:
        raise BadValueError("Its coordinates cannot be read.") from None
    if not all(abs(east) <= 360 and abs(north) <= 90 and math.isfinite(up) for east, north, up in triples):
        raise BadValueError("Its coordinates are not a longitude and a latitude in degrees.")
    return [(latitude, longitude) for longitude, latitude, _ in triples], altitude_m


def _as_stated(shape: KmlShape, own: dict[str, str]) -> KmlShape:
    try:
        height_m = float(own["height_m"]) if "height_m" in own else None
    except ValueError:
        raise BadValueError(f"Its height, {quoted(own['height_m'])}, cannot be read.") from None
    kinds: dict[str, Kind] = {"fence": "fence", "building": "building"}
    kind = shape.kind or kinds.get(own.get("kind", ""), "")
    return replace(shape, kind=kind, height_m=height_m, tier=own.get("tier", ""), is_own=True)


def _is_above_ground(mode: str) -> bool:
    return mode in ("relativeToGround", "relativeToSeaFloor")


def _ignored(altitude_m: float, mode: str) -> tuple[str, ...]:
    if not altitude_m:
        return ()
    why = "the shape is clamped to the ground"
    if mode == "absolute":
        why = "it is above sea level"
    elif _is_above_ground(mode):
        why = "the shape is not extruded" if altitude_m > 0 else "it is below the ground"
    return (f"Its altitude of {plain(altitude_m, 4)} m is ignored, because {why}.",)


def _pin(shape: KmlShape, altitude_m: float, mode: str) -> KmlShape:
    if _is_above_ground(mode) and altitude_m > 0:
        return replace(shape, height_m=max(altitude_m, STANDING_HEIGHT_M))
    assumed = "With no height given, it is at a standing person’s head. Raise it for a window or a balcony."
    return replace(shape, height_m=STANDING_HEIGHT_M, remarks=(*_ignored(altitude_m, mode), assumed))


def _outline(shape: KmlShape, drawn: _Drawn, altitude_m: float, mode: str) -> KmlShape:
    is_extruded = text_of(drawn.geometry, "extrude") in ("1", "true") and altitude_m > 0
    if is_extruded and _is_above_ground(mode):
        if not drawn.is_named_a_fence or altitude_m > HIGHEST_FENCE_M:
            return replace(shape, kind="building", height_m=altitude_m)
        remark = f"Its height of {plain(altitude_m, 4)} m is taken as its own, and not that of a roof under it."
        return replace(shape, kind="fence", remarks=(remark,))
    # Extruded to an altitude above sea level, it may be of any height.
    is_fence = drawn.is_named_a_fence and not (is_extruded and mode == "absolute")
    return replace(shape, kind="fence" if is_fence else "", remarks=_ignored(altitude_m, mode))


def _join(sides: list[KmlShape], found: Found) -> None:
    """Add the outlines that open paths make together, and a note for each path that is left."""
    joined: set[int] = set()
    for indexes, corners_m in paths.rings_of([side.places_m for side in sides]):
        first, heights_m = sides[indexes[0]], [sides[index].height_m for index in indexes]
        remarks = (f"It is joined from {len(indexes)} paths.", *first.remarks)
        height_m = max(filter(None, heights_m), default=None)
        found.shapes.append(replace(first, places_m=corners_m, height_m=height_m, remarks=remarks))
        joined.update(indexes)
    for name in dict.fromkeys(side.name for index, side in enumerate(sides) if index not in joined):
        found.notes.append(f"The path {quoted(name)} was passed over, because it does not end where it starts.")


def _within_limits(shape: KmlShape) -> KmlShape:
    if shape.kind == "point" or shape.fault:
        return shape
    corners_m, remarks = shape.places_m, shape.remarks
    if len(corners_m) > 1 and corners_m[0] == corners_m[-1]:
        corners_m = corners_m[:-1]
    if len(corners_m) > MOST_CORNERS:
        count, corners_m = len(corners_m), paths.simplified(corners_m)
        remarks += (f"Its {count:,} corners are reduced to {len(corners_m):,}, within 5 cm.",)
    try:
        refuse_too_many_corners(len(corners_m))
    except BadValueError as error:
        return replace(shape, fault=str(error))
    if len(set(corners_m)) < 3:
        return replace(shape, fault="An outline needs at least three corners.")
    return replace(shape, places_m=corners_m, remarks=remarks)


def _named_apart(shapes: list[KmlShape], existing: Collection[str]) -> list[KmlShape]:
    """Number the repeats. A point and an outline may share a name, and a shape that shows has the first claim."""
    untitled = {name for name in existing if _UNTITLED.match(name)}
    taken, copies, names = set[tuple[bool, str]](), dict[str, int](), {}
    for index, shape in sorted(enumerate(shapes), key=lambda pair: pair[1].is_hidden):
        name, is_pin = shape.name, shape.kind == "point"
        while (is_pin, name) in taken or (name in untitled and not shape.is_own):
            copies[shape.name] = copies.get(shape.name, 1) + 1
            name = f"{shape.name[: LONGEST_NAME - 7]} {copies[shape.name]}"
        taken.add((is_pin, name))
        names[index] = name
    return [replace(shape, name=names[index]) for index, shape in enumerate(shapes)]
