"""A simple fence that passes, and where a fence's signs go."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from stations.calculation.site.areas import Area, Place, fences
from stations.calculation.site.combined import Emitter
from stations.calculation.site.contours import Contour

# Room for a post, and for the rounding of the corners.
CLEARANCE_M = 0.5
# So that no strip of roof is left outside a fence along its edge.
ROOF_OVERHANG_M = 0.1
# No rule sets this; it keeps a sign in sight from any approach.
SIGN_SPACING_M = 30.0
MOST_SIGNS = 60


def proposed_fence_m(contours: Sequence[Contour], emitters: Sequence[Emitter]) -> list[list[float]]:
    """A rectangle around the antennas and the contours, square to north unless turning it saves a tenth."""
    antennas = [
        shapely.Point(emitter.east_m, emitter.north_m).buffer(getattr(emitter.field, "aperture_m", 0) / 2 + CLEARANCE_M)
        for emitter in emitters
    ]
    hull = shapely.GeometryCollection([*antennas, *(shapely.Polygon(contour[0]) for contour in contours)]).convex_hull
    hull = hull.buffer(CLEARANCE_M)
    turned = shapely.oriented_envelope(hull)
    if turned.area < 0.9 * hull.envelope.area:
        return [
            [round(east_m, 1), round(north_m, 1)] for east_m, north_m in shapely.get_coordinates(turned)[:-1].tolist()
        ]
    west_m, south_m, east_m, north_m = *map(math.floor, hull.bounds[:2]), *map(math.ceil, hull.bounds[2:])
    return [[west_m, south_m], [east_m, south_m], [east_m, north_m], [west_m, north_m]]


def proposed_roof_fence_m(
    contours: Sequence[Contour], emitters: Sequence[Emitter], roofs: BaseGeometry
) -> list[list[float]]:
    """A rectangle around a roof's antennas and contours, cut off just beyond the edge of the roofs at that height."""
    edge = roofs.buffer(ROOF_OVERHANG_M, join_style="mitre", mitre_limit=2)
    on_roof = shapely.Polygon(proposed_fence_m(contours, emitters)).intersection(edge)
    # A roof with wings can cut the rectangle into pieces, and a fence is one outline.
    pieces = [on_roof] if isinstance(on_roof, shapely.Polygon) else shapely.get_parts(edge)
    fence = min(pieces, key=lambda piece: piece.distance(shapely.Point(emitters[0].place_m)))
    corners_m: list[list[float]] = np.round(fence.exterior.simplify(0.01).coords[:-1], 2).tolist()
    return corners_m


def sign_places_m(areas: list[Area]) -> list[Place]:
    """Where signs go: at least one on each side of each fence. A slight bend does not start a new side."""
    rings = [shapely.LinearRing(fence["corners_m"]) for fence in fences(areas)]
    spacing_m = max(SIGN_SPACING_M, sum(ring.length for ring in rings) / MOST_SIGNS)
    places = []
    for ring in rings:
        for start, end in pairwise(np.array(ring.simplify(ring.length / 40).coords)):
            count = math.ceil(math.dist(start, end) / spacing_m)
            spots = shapely.points([start + (end - start) * (number + 0.5) / count for number in range(count)])
            places += shapely.get_coordinates(ring.interpolate(ring.project(spots))).round(2).tolist()
    return [(east_m, north_m) for east_m, north_m in places]
