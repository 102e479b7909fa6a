"""Outlines and points from Google Earth. Links in a file are never followed."""

import math
import re
import zipfile
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.site.areas import Place
from stations.calculation.site.geodesy import Origin
from stations.files.archives import open_archive
from stations.files.source import MOST_UNPACKED_BYTES, FileError
from stations.inputs.areas import MOST_AREAS
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.places import placed, refuse_too_many_corners
from stations.inputs.points import MOST_POINTS
from stations.inputs.records import Values

MOST_KMZ_BYTES = 20 * 2**20
MOST_KML_BYTES = 5 * 2**20
MOST_TAGS = 100_000
# A path is closed if its ends are this near, as a share of its length, or within a meter.
CLOSING_GAP = 0.03
# Our own files say in these data what each shape is.
DATA_PREFIX = "radhaz."
_FENCE = re.compile(r"(?i)fenc(e|ing)|\b(perimeter|barrier|enclosure)\b")
# "Shed inside the fence" and "Perimeter road" are no fences, and taking them for one would hide their people.
_NOT_A_FENCE = re.compile(
    r"(?i)\b(at|behind|beside|beyond|by|in|inside|near|next|no|outside|past|un)\b.*(fenc|perimeter|barrier|enclosure)"
    r"|unfenced|(fenc|perimeter|barrier|enclosure).*\b(road|path|trail|lot|building|house|office|shed)\b"
)
# Two shapes that were never named are not the same shape.
_UNTITLED = re.compile(r"(?i)untitled|unnamed")
_DAMAGED = "The file is damaged, or is not KML or KMZ. In Google Earth, use Save Place As."


@dataclass
class Shapes:
    """The outlines and points in a KML file.

    They are not checked yet: an outline may cross itself, and a building may lack its height.
    """

    areas: list[Values] = field(default_factory=list)
    points: list[Values] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_kml(content: bytes, origin: Origin | None, existing: Collection[str] = ()) -> Shapes:
    """The shapes in a KML or KMZ file.

    Raises `FileError`. `existing` names the site's shapes, which one of the same name will replace.
    """
    if origin is None:
        raise FileError("Give the site its latitude and longitude first. They are the origin for what the KML holds.")
    root, shapes, names = _parsed(content), Shapes(), {name for name in existing if _UNTITLED.match(name)}
    for placemark in root.iterfind(".//{*}Placemark"):
        data = {
            name.removeprefix(DATA_PREFIX): (entry.findtext("{*}value") or "").strip()
            for entry in placemark.iterfind("{*}ExtendedData/{*}Data")
            if (name := entry.get("name", "")).startswith(DATA_PREFIX)
        }
        if data.get("kind") in ("antenna", "contour"):
            continue
        for geometry in _geometries(placemark):
            name = _unique(placemark.findtext("{*}name") or "", names)
            if name in existing:
                shapes.notes.append(f"{quoted(name)} takes the place of the site’s shape of that name.")
            try:
                _add(shapes, name, geometry, data, origin)
            except BadValueError as error:
                raise FileError(f"{quoted(name)}: {error}") from None
            if len(shapes.areas) > MOST_AREAS or len(shapes.points) > MOST_POINTS or len(names) > 10 * MOST_AREAS:
                raise FileError(
                    f"The file has too many shapes. The most is {MOST_AREAS} outlines and {MOST_POINTS} pins."
                )
    if root.find(".//{*}NetworkLink") is not None:
        shapes.notes.append("The file links to other files, which were not opened.")
    if not shapes.areas and not shapes.points:
        raise FileError(" ".join(["The file holds no polygon, closed path or pin.", *shapes.notes[:3]]))
    return shapes


def _parsed(content: bytes) -> Element:
    try:
        if content.startswith(b"PK"):
            content = _unpacked(content)
        if len(content) > MOST_KML_BYTES or content.count(b"<") > 2 * MOST_TAGS:
            raise FileError(
                f"The KML is over {MOST_KML_BYTES // 2**20} MB or {MOST_TAGS:,} elements. Save the site’s folder alone."
            )
        # An editor may leave blank lines above the declaration.
        root: Element = ElementTree.fromstring(content.lstrip(b" \t\r\n") if b"\0" not in content[:4] else content)
    except DefusedXmlException:
        raise FileError(
            "The file defines XML entities, which KML has no need of. Save it again from Google Earth."
        ) from None
    except FileError:
        raise
    except ParseError as error:
        raise FileError(f"{_DAMAGED} The fault is at line {error.position[0]}.") from None
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        LookupError,
        NotImplementedError,
        RuntimeError,
        ValueError,
        OSError,
    ):
        raise FileError(_DAMAGED) from None
    if _tag(root) not in ("kml", "Document", "Folder"):
        raise FileError(_DAMAGED)
    return root


def _unpacked(content: bytes) -> bytes:
    if len(content) > MOST_KMZ_BYTES:
        raise FileError(
            f"The KMZ is over {MOST_KMZ_BYTES // 2**20} MB. Save the site’s folder alone, without pictures."
        )
    with open_archive(content, MOST_UNPACKED_BYTES, "KMZ") as archive:
        documents = [name for name in archive.namelist() if name.lower().endswith(".kml") and "__MACOSX" not in name]
        if not documents:
            raise FileError("The archive holds no KML file.")
        with archive.open(min(documents, key=lambda name: name.count("/"))) as member:
            return member.read(MOST_KML_BYTES + 1)


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _geometries(placemark: Element) -> Iterator[Element]:
    edges = {ring for polygon in placemark.iterfind(".//{*}Polygon") for ring in polygon.iterfind("*/{*}LinearRing")}
    found = [
        one
        for one in placemark.iter()
        if _tag(one) in ("Polygon", "LineString", "LinearRing", "Point") and one not in edges
    ]
    # A pin inside a shape's own placemark only carries its label.
    return iter([one for one in found if _tag(one) != "Point"] or found)


def _unique(typed: str, taken: set[str]) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in typed[:500])
    name = stem = " ".join(printable.replace("|", "/").replace(";", ",").split())[:74] or "Unnamed"
    copy = 1
    while name in taken:
        copy += 1
        name = f"{stem} {copy}"
    taken.add(name)
    return name


def _add(shapes: Shapes, name: str, geometry: Element, data: dict[str, str], origin: Origin) -> None:
    edge = geometry.find("{*}outerBoundaryIs")
    corners_m, altitude_m = _coordinates(geometry if edge is None else edge, origin)
    is_above_ground = (geometry.findtext("{*}altitudeMode") or "").strip() == "relativeToGround" and altitude_m > 0
    own = {key: data[key] for key in ("kind", "height_m", "tier") if key in data}
    if _tag(geometry) == "Point":
        height_m = max(altitude_m, STANDING_HEIGHT_M) if is_above_ground else STANDING_HEIGHT_M
        own.pop("kind", None)
        shapes.points.append(
            {"name": name, "east_m": corners_m[0][0], "north_m": corners_m[0][1], "height_m": height_m} | own
        )
        if not own:
            shapes.notes.append(f"The pin {quoted(name)} is a named point {height_m:g} m up.")
        return
    if _tag(geometry) == "LineString" and not _is_closed(corners_m):
        shapes.notes.append(f"The path {quoted(name)} was passed over, because it does not end where it starts.")
        return
    if _tag(geometry) == "LineString" or corners_m[0] == corners_m[-1]:
        corners_m.pop()
    is_fence = bool(_FENCE.search(name)) and not _NOT_A_FENCE.search(name)
    area: Values = {
        "name": name,
        "kind": "fence" if is_fence else "building",
        "corners_m": [list(one) for one in corners_m],
    } | own
    if area["kind"] == "fence" and geometry.find("{*}innerBoundaryIs") is not None:
        raise BadValueError("A fence with a hole in it cannot be read. Draw its outer edge, and the hole as a lot.")
    # An extruded fence's height is its own, and not that of a roof under it.
    if (
        area["kind"] == "building"
        and is_above_ground
        and (geometry.findtext("{*}extrude") or "").strip() in ("1", "true")
    ):
        area.setdefault("height_m", altitude_m)
    shapes.areas.append(area)
    if not own:
        shapes.notes.append(f"{quoted(name)} is a {area['kind']}.")


def _coordinates(geometry: Element, origin: Origin) -> tuple[list[Place], float]:
    """The places, and the greatest altitude."""
    tuples = ",".join(part.strip() for part in (geometry.findtext(".//{*}coordinates") or "").split(",")).split()
    refuse_too_many_corners(len(tuples))
    try:
        triples = [[*map(float, text.split(",")), 0.0][:3] for text in tuples]
        altitude_m = max(altitude for _, _, altitude in triples)
    except ValueError:
        raise BadValueError("Its coordinates cannot be read.") from None
    return [placed(origin, latitude, longitude) for longitude, latitude, _ in triples], altitude_m


def _is_closed(path_m: list[Place]) -> bool:
    length_m = sum(map(math.dist, path_m, path_m[1:]))
    return len(path_m) > 3 and math.dist(path_m[0], path_m[-1]) <= max(1, CLOSING_GAP * length_m)
