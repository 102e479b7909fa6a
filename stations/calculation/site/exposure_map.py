"""Where on a site's ground and roofs a standing person is over each limit.

A cell takes an upper bound of the sum anywhere inside it, not the sum at its middle, so a beam narrower than a cell
still marks every cell that it crosses. Cells along the edges are cut finer, as far as a fixed effort allows.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import FLOAT_SLACK
from stations.calculation.results import TIERS, Tiers
from stations.calculation.site.areas import Place
from stations.calculation.site.bounds import Array, Cells, SiteField, Story
from stations.calculation.site.combined import LIMITS_AS_SUMS, Emitter
from stations.calculation.site.contours import Contour, clipped, contours_of
from stations.calculation.site.memory import Memory, digest_of
from stations.calculation.site.roofs import Roof

CELLS = 768
SURVEY_CELLS = 24
# A site may have dozens of buildings, and no fence is fitted to a roof that has no antenna.
CELLS_ON_OTHER_ROOFS = 48
SURVEY_PASSES = 8
MOST_CUT_CELLS = 2500
SMALLEST_SIDE_M = 10.0
MARGIN = 1.15
# An arc's bound takes a cell as a ball, so a person is cut into parts, the smallest at the head.
ARC_PARTS = (0, 0.6, 0.93, 1)

# How many limits the sum is over.
Grades = NDArray[np.int8]


class ExposureMap(TypedDict):
    """A square grid. Each run is [row from the south, first column, column after the last]."""

    west_m: float
    south_m: float
    cell_m: float
    cells: int
    height_m: float
    runs: Tiers[list[list[int]]]
    # Not in the first snapshot format.
    contours: NotRequired[Tiers[list[Contour]]]


class RoofMap(TypedDict):
    """Where a person standing on a roof is over each limit. A roof that the plan does not show has no name."""

    name: str
    height_m: float
    contours: Tiers[list[Contour]]


_GROUND_MAPS, _ROOF_CONTOURS = Memory[ExposureMap](16), Memory[Tiers[list[Contour]]](400)


def exposure_map(emitters: Sequence[Emitter], landmarks: Sequence[Place] = ()) -> ExposureMap:
    """Map an area that holds every antenna, every landmark and all the ground that is over a limit."""
    field = SiteField(emitters, on_the_ground=True)
    places_m = [*landmarks, *(emitter.place_m for emitter in emitters)]
    return _GROUND_MAPS.recall(digest_of(field.digest, places_m), lambda: _ground_map(field, places_m))


def _ground_map(field: SiteField, places_m: list[Place]) -> ExposureMap:
    west_m, south_m, side_m = _survey(field, places_m)
    grades = _refined(field, west_m, south_m, side_m)
    cell_m, public, workers = side_m / len(grades), grades > 0, grades > 1
    return {
        "west_m": west_m,
        "south_m": south_m,
        "cell_m": cell_m,
        "cells": len(grades),
        "height_m": field.top_m,
        "runs": {"uncontrolled": _runs(public), "controlled": _runs(workers)},
        "contours": _contours(grades, west_m, south_m, side_m),
    }


def roof_map(roof: Roof, emitters: Sequence[Emitter]) -> RoofMap:
    field = SiteField(emitters, story=Story(roof.height_m, roof.height_m + STANDING_HEIGHT_M, roof.name))
    west_m, south_m, east_m, north_m = roof.outline.bounds
    square = west_m, south_m, max(east_m - west_m, north_m - south_m)
    cells = CELLS if any(emitter.roof == roof for emitter in emitters) else CELLS_ON_OTHER_ROOFS
    found = _ROOF_CONTOURS.recall(
        digest_of(field.digest, square, cells), lambda: _contours(_refined(field, *square, cells), *square)
    )
    public, workers = (clipped(found[tier], roof.outline) for tier in TIERS)
    return {"name": roof.name, "height_m": roof.height_m, "contours": {"uncontrolled": public, "controlled": workers}}


def undrawn_roof_map(story: Story, emitters: Sequence[Emitter]) -> RoofMap:
    """The map of a roof that has no outline, and so no edge, for the stations that stand on it."""
    field = SiteField(emitters, story=story)

    def contours() -> Tiers[list[Contour]]:
        square = _survey(field, [emitter.place_m for emitter in emitters])
        return _contours(_refined(field, *square), *square)

    return {"name": "", "height_m": story.bottom_m, "contours": _ROOF_CONTOURS.recall(field.digest, contours)}


def _contours(grades: Grades, west_m: float, south_m: float, side_m: float) -> Tiers[list[Contour]]:
    public, workers = (contours_of(grades > grade, (west_m, south_m), side_m / len(grades)) for grade in (0, 1))
    return {"uncontrolled": public, "controlled": workers}


def _survey(field: SiteField, places: list[Place]) -> tuple[float, float, float]:
    """Coarse passes close in on the area. They lose none of it, since a cell's level is an upper bound."""
    edges_m = field.extent_m(1)
    west_m, south_m, side_m = _square([*places, edges_m[:2], edges_m[2:]])
    for _ in range(SURVEY_PASSES):
        cell_m, (rows, columns) = side_m / SURVEY_CELLS, np.indices((SURVEY_CELLS, SURVEY_CELLS)).reshape(2, -1)
        over = _grades(field, west_m + (columns + 0.5) * cell_m, south_m + (rows + 0.5) * cell_m, cell_m) > 0
        rows, columns = rows[over], columns[over]
        edges = [(columns.min(), rows.min()), (columns.max() + 1, rows.max() + 1)] if rows.size else []
        square = _square(
            places + [(west_m + int(column) * cell_m, south_m + int(row) * cell_m) for column, row in edges]
        )
        is_settled, (west_m, south_m, side_m) = square[2] > 0.8 * side_m, square
        if is_settled:
            break
    return west_m, south_m, side_m


def _refined(field: SiteField, west_m: float, south_m: float, side_m: float, most_cells: int = CELLS) -> Grades:
    grades, is_open = np.zeros((SURVEY_CELLS,) * 2, np.int8), np.ones((SURVEY_CELLS,) * 2, bool)
    while True:
        cell_m, (rows, columns) = side_m / len(grades), np.nonzero(is_open)
        east_m, north_m = west_m + (columns + 0.5) * cell_m, south_m + (rows + 0.5) * cell_m
        grades[is_open] = found = _grades(field, east_m, north_m, cell_m)
        # A cell is worth cutting if it stands above a neighbor, or above the sum at its own middle.
        around = np.pad(grades, 1)
        is_open = grades > np.minimum.reduce([around[:-2, 1:-1], around[2:, 1:-1], around[1:-1, :-2], around[1:-1, 2:]])
        if len(grades) >= most_cells or not grades.any() or is_open.sum() > MOST_CUT_CELLS:
            return grades
        inner = (found > 0) & ~is_open[rows, columns]
        is_open[rows[inner], columns[inner]] = found[inner] > _grades(field, east_m[inner], north_m[inner], 0)
        grades, is_open = grades.repeat(2, 0).repeat(2, 1), is_open.repeat(2, 0).repeat(2, 1)


def _grades(field: SiteField, east_m: Array, north_m: Array, cell_m: float) -> Grades:
    parts = ARC_PARTS if any(emitter.arc for emitter in field.emitters) else (0, 1)
    heights_m = [field.bottom_m + part * (field.top_m - field.bottom_m) for part in parts]
    totals = np.maximum.reduce(
        [
            field.highest(Cells(*np.broadcast_arrays(east_m, north_m, cell_m / math.sqrt(2), low_m, high_m)))
            for low_m, high_m in pairwise(heights_m)
        ]
    )
    public, workers = (totals > LIMITS_AS_SUMS[tier] * FLOAT_SLACK for tier in TIERS)
    return np.asarray(public.astype(np.int8) + workers)


def _square(places: Sequence[Place]) -> tuple[float, float, float]:
    """The west edge, south edge and side of a square around the places."""
    easts_m, norths_m = zip(*places, strict=True)
    side_m = MARGIN * max(max(easts_m) - min(easts_m), max(norths_m) - min(norths_m), SMALLEST_SIDE_M)
    return (min(easts_m) + max(easts_m) - side_m) / 2, (min(norths_m) + max(norths_m) - side_m) / 2, side_m


def _runs(over: NDArray[np.bool_]) -> list[list[int]]:
    steps = np.diff(np.pad(over, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    rows, starts = np.nonzero(steps == 1)
    _, ends = np.nonzero(steps == -1)
    return [list(run) for run in zip(rows.tolist(), starts.tolist(), ends.tolist(), strict=True)]
