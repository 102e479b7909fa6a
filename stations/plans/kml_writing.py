"""A site's antennas, outlines, points and contours for Google Earth."""

import zipfile
from collections.abc import Mapping, Sequence
from io import BytesIO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from stations.calculation.results import TIERS
from stations.calculation.site.geodesy import Origin
from stations.files.source import FileError
from stations.plans.kml_shapes import DATA_PREFIX
from stations.plans.marks import CONTOUR_NAMES, marks_of
from stations.snapshots.combined import Combined
from stations.snapshots.exhibit import Exhibit

MEDIA_TYPE = "application/vnd.google-earth.kml+xml"
# The line's and the fill's color, as opacity, blue, green and red.
_STYLES = {
    "fence": ("ffffffff", "00ffffff"),
    "building": ("ff6e6155", "99d4cec9"),
    "uncontrolled": ("ff0074a8", "6650c8fa"),
    "controlled": ("ff122a9c", "803c50e0"),
}


def write_kml(exhibits: Sequence[Exhibit]) -> bytes:
    """The sites of these exhibits as KML. Raises `FileError` for a site with no coordinates."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _named(root, "Document", ", ".join(exhibit.name for exhibit in exhibits))
    for name, (line, fill) in _STYLES.items():
        style = SubElement(document, "Style", id=name)
        _leaves(SubElement(style, "LineStyle"), color=line, width=2)
        _leaves(SubElement(style, "PolyStyle"), color=fill)
    for exhibit in exhibits:
        for site in exhibit.sites:
            _site(_named(document, "Folder", site["site"]), exhibit, site)
    indent(root)
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def as_kmz(kml: bytes) -> bytes:
    output = BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", kml)
    return output.getvalue()


def _site(folder: Element, exhibit: Exhibit, site: Combined) -> None:
    if not (coordinates := site.get("origin")):
        raise FileError(f"KML needs a latitude and longitude, and {site['site']} has none.")
    origin, marks = Origin(*coordinates), marks_of(exhibit, site)
    for mark in marks.antennas:
        name = f"{mark.label}. {', '.join(exhibit.stations[index].name for index in mark.stations)}"
        _leaves(
            SubElement(_placemark(folder, name, {"kind": "antenna"}), "Point"),
            coordinates=_text(origin, [mark.place_m]),
        )
    for point in (at["point"] for at in site["points"]):
        pin = SubElement(
            _placemark(folder, point["name"], {"height_m": point["height_m"], "tier": point["tier"]}), "Point"
        )
        _leaves(pin, coordinates=_text(origin, [(point["east_m"], point["north_m"])]))
    for area in marks.areas:
        data = {key: value for key, value in area.items() if key not in ("name", "corners_m")}
        placemark = _placemark(folder, area["name"], data, area["kind"])
        _polygon(placemark, origin, [area["corners_m"]], area.get("height_m", 0), is_solid=area["kind"] == "building")
    for tier in TIERS:
        layers = [(marks.contours[tier], 0.0), *((roof["contours"][tier], roof["height_m"]) for roof in marks.roofs)]
        if any(contours for contours, _ in layers):
            parts = SubElement(_placemark(folder, CONTOUR_NAMES[tier], {"kind": "contour"}, tier), "MultiGeometry")
            for contours, height_m in layers:
                for contour in contours:
                    _polygon(parts, origin, contour, height_m)


def _placemark(folder: Element, name: str, data: Mapping[str, object], style: str = "") -> Element:
    placemark = _named(folder, "Placemark", name)
    if style:
        _leaves(placemark, styleUrl=f"#{style}")
    extended = SubElement(placemark, "ExtendedData")
    for key, value in data.items():
        _leaves(SubElement(extended, "Data", name=DATA_PREFIX + key), value=value)
    return placemark


def _polygon(
    parent: Element, origin: Origin, rings: list[list[list[float]]], height_m: float = 0, *, is_solid: bool = False
) -> None:
    polygon = SubElement(parent, "Polygon")
    if height_m:
        _leaves(polygon, extrude=int(is_solid), altitudeMode="relativeToGround")
    for index, ring in enumerate(rings):
        edge = SubElement(SubElement(polygon, "innerBoundaryIs" if index else "outerBoundaryIs"), "LinearRing")
        _leaves(edge, coordinates=_text(origin, [*ring, ring[0]], height_m))


def _text(origin: Origin, places_m: Sequence[Sequence[float]], height_m: float = 0) -> str:
    pairs = (origin.coordinates_deg(*place_m) for place_m in places_m)
    return " ".join(f"{longitude:.9f},{latitude:.9f},{height_m:g}" for latitude, longitude in pairs)


def _named(parent: Element, tag: str, name: str) -> Element:
    element = SubElement(parent, tag)
    _leaves(element, name=name)
    return element


def _leaves(parent: Element, **texts: object) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = str(text)
