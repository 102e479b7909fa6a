"""Where on a site's ground a standing person is over each limit.

A cell takes an upper bound of the sum anywhere inside it, not the sum at its middle, so a beam narrower than a cell
still marks every cell that it crosses. Cells along the edges are cut finer, as far as a fixed effort allows.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from stations.calculation.areas import Place
from stations.calculation.bounds import Array, Cells, SiteField
from stations.calculation.combined import LIMITS_AS_SUMS, Emitter
from stations.calculation.contours import Contour, contours_of
from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import FLOAT_SLACK
from stations.calculation.results import TIERS, Tiers

__all__ = ["Array", "ExposureMap", "Place", "exposure_map", "highest_mw_cm2"]

HEAD_HEIGHT_M = STANDING_HEIGHT_M
CELLS = 768
SURVEY_CELLS = 24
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


def exposure_map(emitters: Sequence[Emitter], landmarks: Sequence[Place] = ()) -> ExposureMap:
    """Map an area that holds every antenna, every landmark and all the ground that is over a limit."""
    field = SiteField(emitters, on_the_ground=True)
    west_m, south_m, side_m = _survey(field, [*landmarks, *((emitter.east_m, emitter.north_m) for emitter in emitters)])
    grades = _refined(field, west_m, south_m, side_m)
    cell_m, public, workers = side_m / len(grades), grades > 0, grades > 1
    return {
        "west_m": west_m,
        "south_m": south_m,
        "cell_m": cell_m,
        "cells": len(grades),
        "height_m": field.top_m,
        "runs": {"uncontrolled": _runs(public), "controlled": _runs(workers)},
        "contours": {
            "uncontrolled": contours_of(public, (west_m, south_m), cell_m),
            "controlled": contours_of(workers, (west_m, south_m), cell_m),
        },
    }


def highest_mw_cm2(emitter: Emitter, east_m: Array, north_m: Array, radius_m: float) -> Array:
    """An upper bound of one station's level at head height within a radius of each place."""
    columns = np.broadcast_arrays(east_m, north_m, radius_m, HEAD_HEIGHT_M, HEAD_HEIGHT_M)
    shares = SiteField([emitter]).highest(Cells(*(column.ravel() for column in columns)))
    return shares.reshape(columns[0].shape) * emitter.limits_mw_cm2["uncontrolled"]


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


def _refined(field: SiteField, west_m: float, south_m: float, side_m: float) -> Grades:
    grades, is_open = np.zeros((SURVEY_CELLS,) * 2, np.int8), np.ones((SURVEY_CELLS,) * 2, bool)
    while True:
        cell_m, (rows, columns) = side_m / len(grades), np.nonzero(is_open)
        east_m, north_m = west_m + (columns + 0.5) * cell_m, south_m + (rows + 0.5) * cell_m
        grades[is_open] = found = _grades(field, east_m, north_m, cell_m)
        # A cell is worth cutting if it stands above a neighbor, or above the sum at its own middle.
        around = np.pad(grades, 1)
        is_open = grades > np.minimum.reduce([around[:-2, 1:-1], around[2:, 1:-1], around[1:-1, :-2], around[1:-1, 2:]])
        if len(grades) >= CELLS or is_open.sum() > MOST_CUT_CELLS:
            return grades
        inner = (found > 0) & ~is_open[rows, columns]
        is_open[rows[inner], columns[inner]] = found[inner] > _grades(field, east_m[inner], north_m[inner], 0)
        grades, is_open = grades.repeat(2, 0).repeat(2, 1), is_open.repeat(2, 0).repeat(2, 1)


def _grades(field: SiteField, east_m: Array, north_m: Array, cell_m: float) -> Grades:
    parts = ARC_PARTS if any(emitter.arc for emitter in field.emitters) else (0, 1)
    totals = np.maximum.reduce(
        [
            field.highest(
                Cells(
                    *np.broadcast_arrays(east_m, north_m, cell_m / math.sqrt(2), low * field.top_m, high * field.top_m)
                )
            )
            for low, high in pairwise(parts)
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
