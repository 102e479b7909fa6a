"""A KMZ's ground overlay: a picture that says where it lies."""

import cmath
import math
from typing import NamedTuple
from xml.etree.ElementTree import Element

from stations.calculation.site.geodesy import Origin
from stations.files.source import FileError
from stations.inputs.places import SITE_REACH_M
from stations.plans import pictures
from stations.plans.kml_document import KmlDocument, text_of

# A picture is only turned and scaled, so corners that are farther from a rectangle than this share of its diagonal
# would put it in the wrong place.
MOST_SKEW = 0.005
SHORTEST_SIDE_M = 1.0
MOST_ASPECT = 20


class Overlay(NamedTuple):
    picture: pictures.Reduced
    # The places of its top left and bottom right corners; None if it must be placed by hand.
    corners_m: list[list[float]] | None


def read_overlay(document: KmlDocument, origin: Origin) -> tuple[Overlay | None, list[str]]:
    """The first overlay that shows, and what there is to say of the file's overlays."""
    features = list(document.features("GroundOverlay"))
    shown = [feature.element for feature in features if not feature.is_hidden]
    if not shown:
        return None, ["The file’s ground overlay is hidden, and is left out."] if features else []
    notes = [f"Of the file’s {len(features):,} ground overlays, the first that shows is taken."] if features[1:] else []
    content = document.attachment((shown[0].findtext("{*}Icon/{*}href") or "").strip(), pictures.MOST_BYTES + 1)
    if content is None:
        return None, ["The ground overlay’s picture is not inside the file, and was not fetched. Save it as a KMZ."]
    try:
        if not (corners := _rectangle(shown[0], origin)):
            notes.append("The ground overlay is not a rectangle near the site, so it must be placed by hand.")
            return Overlay(pictures.read_picture(content), None), notes
        top_left, top_right, bottom_right = corners
        picture = pictures.read_picture(content, abs(top_right - top_left) / abs(bottom_right - top_right))
    except FileError as error:
        return None, [f"The ground overlay is left out. {error}"]
    corners_m = [[round(corner.real, 3), round(corner.imag, 3)] for corner in (top_left, bottom_right)]
    return Overlay(picture, corners_m), [*notes, "The file’s ground overlay is now the picture, in its own place."]


def _rectangle(overlay: Element, origin: Origin) -> tuple[complex, complex, complex] | None:
    """Its top left, top right and bottom right corners, as east + i × north."""
    try:
        bottom_left, bottom_right, top_right, top_left = _corners(overlay, origin)
    except ValueError:
        return None
    across, up = top_right - top_left, top_left - bottom_left
    if not (abs(across) > SHORTEST_SIDE_M and abs(up) > SHORTEST_SIDE_M and abs(top_left) < SITE_REACH_M):
        return None
    # A mirrored picture fails this too.
    square_up = 1j * across * abs(up) / abs(across)
    skew_m = max(abs(up - square_up), abs(top_right - bottom_right - square_up))
    is_sound = skew_m <= MOST_SKEW * abs(across + up) and 1 / MOST_ASPECT < abs(across / up) < MOST_ASPECT
    return (top_left, top_right, bottom_right) if is_sound else None


def _corners(overlay: Element, origin: Origin) -> list[complex]:
    """Counterclockwise from the picture's bottom left. Raises `ValueError`."""
    turn = complex(1)
    if (box := overlay.find("{*}LatLonBox")) is not None:
        north, south, east, west = (float(text_of(box, side)) for side in ("north", "south", "east", "west"))
        coordinates_deg = [(south, west), (south, east), (north, east), (north, west)]
        turn = cmath.rect(1, math.radians(float(text_of(box, "rotation") or 0)))
    else:
        tuples = [text.split(",") for text in (overlay.findtext("{*}LatLonQuad/{*}coordinates") or "").split()]
        coordinates_deg = [(float(latitude), float(longitude)) for longitude, latitude, *_ in tuples]
    if len(coordinates_deg) != 4 or not all(abs(north) <= 90 and abs(east) <= 360 for north, east in coordinates_deg):
        raise ValueError
    corners = [complex(*place_m) for place_m in origin.places_m(coordinates_deg)]
    middle = sum(corners) / len(corners)
    return [middle + (corner - middle) * turn for corner in corners]
