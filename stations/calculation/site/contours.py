"""Smooth outlines around the marked cells of a grid."""

from typing import Any

import contourpy
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from stations.calculation.site.areas import Place

# An outer ring, then any holes; each a list of [east, north] in meters.
Contour = list[list[list[float]]]


def contours_of(marked: NDArray[np.bool_], corner_m: Place, cell_m: float) -> list[Contour]:
    """The outlines hold every marked cell whole, so they err outward as the cells do."""
    middles_m = (np.arange(-1, len(marked) + 1) + 0.5) * cell_m
    tracer = contourpy.contour_generator(
        corner_m[0] + middles_m, corner_m[1] + middles_m, np.pad(marked, 1).astype(float), fill_type="OuterOffset"
    )
    traced: Any = tracer.filled(0.5, 2)
    shapes = [
        shapely.Polygon(rings[0], rings[1:])
        for rings in (np.split(points, offsets[1:-1]) for points, offsets in zip(*traced, strict=True))
    ]
    # Tracing cuts 0.36 of a cell off each corner. Straightening the steps takes up to 0.6 more, and the last pass 0.1.
    straightened = shapely.simplify(np.array(shapes, dtype=object), 0.6 * cell_m)
    smooth = shapely.union_all(shapely.buffer(straightened, 1.1 * cell_m, quad_segs=3)).simplify(0.1 * cell_m)
    return _as_contours(smooth)


def clipped(contours: list[Contour], outline: BaseGeometry) -> list[Contour]:
    """The parts of the contours that lie within an outline."""
    shapes = [shapely.make_valid(shapely.Polygon(rings[0], rings[1:])) for rings in contours]
    return _as_contours(shapely.union_all(shapes).intersection(outline))


def _as_contours(geometry: BaseGeometry) -> list[Contour]:
    return [
        [np.round(ring.coords[:-1], 3).tolist() for ring in (shape.exterior, *shape.interiors)]
        for shape in shapely.get_parts(geometry)
        if isinstance(shape, shapely.Polygon) and not shape.is_empty
    ]


def contours_of_runs(runs: list[list[int]], cells: int, corner_m: Place, cell_m: float) -> list[Contour]:
    marked = np.zeros((cells, cells), bool)
    for row, first, past in runs:
        marked[row, first:past] = True
    return contours_of(marked, corner_m, cell_m)


def reach_from_m(contours: list[Contour], places_m: list[Place]) -> float:
    """A radius such that circles around these places take in all that the contours hold."""
    if not contours:
        return 0.0
    held = shapely.union_all([shapely.make_valid(shapely.Polygon(rings[0], rings[1:])) for rings in contours])
    centers = shapely.MultiPoint(places_m)
    low_m, high_m = 0.0, float(shapely.hausdorff_distance(held.envelope, shapely.Point(places_m[0]))) * 1.01
    while high_m - low_m > 0.002 * high_m:
        middle_m = (low_m + high_m) / 2
        low_m, high_m = (low_m, middle_m) if centers.buffer(middle_m).covers(held) else (middle_m, high_m)
    return high_m
