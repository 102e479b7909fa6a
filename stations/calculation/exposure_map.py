"""Where on a site the summed level exceeds each limit at head height.

A cell takes an upper bound of the level anywhere inside it, not the level at its middle, so a beam
narrower than a cell still marks every cell that it crosses. With a cell of no size the bound is the
point rule of `combined`, here written for arrays.
"""

import math
from collections.abc import Sequence
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

from stations.calculation import formulas
from stations.calculation.beam import Beam
from stations.calculation.combined import Emitter
from stations.calculation.limits import FLOAT_SLACK
from stations.calculation.pointing import Pointing
from stations.calculation.results import Tier, Tiers

Array = NDArray[np.float64]
Place = tuple[float, float]

HEAD_HEIGHT_M = 2.0
CELLS = 240
SURVEY_CELLS = 48
SURVEY_PASSES = 4
SMALLEST_SIDE_M = 10.0
MARGIN = 1.15


class ExposureMap(TypedDict):
    """A square grid. Each run is [row from the south, first column, column after the last]."""

    west_m: float
    south_m: float
    cell_m: float
    cells: int
    height_m: float
    runs: Tiers[list[list[int]]]


def exposure_map(emitters: Sequence[Emitter], landmarks: Sequence[Place] = ()) -> ExposureMap:
    """Map an area that holds every antenna, every landmark and all the ground that is over a limit."""
    places = [*landmarks, *((emitter.east_m, emitter.north_m) for emitter in emitters)]
    corners = _outer_corners(emitters)
    # Coarse passes close in on the area. They lose none of it, since a cell's level is an upper bound.
    for _ in range(SURVEY_PASSES):
        west_m, south_m, side_m = _square(places + corners)
        cell_m = side_m / SURVEY_CELLS
        rows, columns = np.nonzero(_over(emitters, west_m, south_m, cell_m, SURVEY_CELLS)["uncontrolled"])
        edges = [(columns.min(), rows.min()), (columns.max() + 1, rows.max() + 1)] if rows.size else []
        corners = [(west_m + int(column) * cell_m, south_m + int(row) * cell_m) for column, row in edges]
    west_m, south_m, side_m = _square(places + corners)
    over = _over(emitters, west_m, south_m, side_m / CELLS, CELLS)
    return {
        "west_m": west_m,
        "south_m": south_m,
        "cell_m": side_m / CELLS,
        "cells": CELLS,
        "height_m": HEAD_HEIGHT_M,
        "runs": {"uncontrolled": _runs(over["uncontrolled"]), "controlled": _runs(over["controlled"])},
    }


def highest_mw_cm2(emitter: Emitter, east_m: Array, north_m: Array, radius_m: float) -> Array:
    """An upper bound of the level at head height within a radius of each place."""
    east_m, north_m = east_m - emitter.east_m, north_m - emitter.north_m
    up_m, distance_m = emitter.above_center_m(HEAD_HEIGHT_M), np.hypot(east_m, north_m)
    nearest_m, farthest_m = np.maximum(distance_m - radius_m, 0), distance_m + radius_m
    least_range_m, greatest_range_m = np.hypot(nearest_m, up_m), np.hypot(farthest_m, up_m)
    field = emitter.field
    if not isinstance(field, Beam):
        at_one_meter = field.level_mw_cm2(1)
        return np.asarray(at_one_meter / np.maximum(least_range_m, field.nearest_range_m) ** 2)

    azimuth = np.arctan2(east_m, north_m)
    spread = np.where(nearest_m > 0, np.arcsin(radius_m / np.maximum(distance_m, radius_m + 1e-300)), np.pi)
    elevations = np.arctan2(up_m, nearest_m), np.arctan2(up_m, farthest_m)
    least = _least_off_axis(emitter.pointing, azimuth, spread, np.maximum(*elevations))
    greatest = np.pi - _least_off_axis(emitter.pointing, azimuth + np.pi, spread, -np.minimum(*elevations))
    # At the very center there is no direction, so every angle counts.
    least, greatest = np.where(least_range_m > 0, least, 0), np.where(least_range_m > 0, greatest, np.pi)

    inner = np.where(least_range_m < field.far_field_start_m, _inner(field, least_range_m, least, greatest), 0)
    gain = np.maximum(_gain_ratio(field, np.degrees(least)), _gain_ratio(field, np.degrees(greatest)))
    far = formulas.far_field_mw_cm2(field.power_w, 1, 1) * gain
    far /= np.maximum(least_range_m, field.far_field_start_m) ** 2
    return np.where(greatest_range_m >= field.far_field_start_m, np.maximum(inner, far), inner)


def _inner(beam: Beam, range_m: Array, least: Array, greatest: Array) -> Array:
    """Lines 2 to 4 of the point rule, for the worst of the off-axis angles between two bounds."""
    on_axis = beam.near_field_mw_cm2 * beam.near_field_extent_m / np.maximum(range_m, beam.near_field_extent_m)
    in_beam = (least <= np.pi / 2) & (range_m * np.sin(least) < beam.aperture_m)
    close_behind = (greatest > np.pi / 2) & (range_m < beam.aperture_m)
    level = np.where(in_beam, on_axis, on_axis / formulas.ONE_DIAMETER_REDUCTION)
    return np.where(close_behind, np.maximum(level, beam.ground_mw_cm2), level)


def _gain_ratio(beam: Beam, off_axis_deg: Array) -> Array:
    sloped_dbi = formulas.ENVELOPE_AT_1DEG_DBI - formulas.ENVELOPE_DB_PER_DECADE * np.log10(np.maximum(off_axis_deg, 1))
    envelope_dbi = np.where(off_axis_deg > formulas.ENVELOPE_EDGE_DEG, formulas.ENVELOPE_FLOOR_DBI, sloped_dbi)
    envelope = np.minimum(10 ** (envelope_dbi / 10), beam.gain_ratio)
    return np.where(off_axis_deg < beam.main_lobe_deg, beam.gain_ratio, envelope)


def _least_off_axis(pointing: Pointing, azimuth: Array, spread: Array, elevation: Array) -> Array:
    """`Pointing.least_off_axis_deg` in radians, for any azimuth within a spread."""
    half_span = math.radians(pointing.azimuth_span_deg) / 2
    middle = math.radians(pointing.azimuth_start_deg) + half_span
    from_middle = np.abs((azimuth - middle + np.pi) % (2 * np.pi) - np.pi)
    aside = np.maximum(0, from_middle - half_span - spread)
    forward, up = np.cos(elevation) * np.cos(aside), np.sin(elevation)
    best = np.clip(np.arctan2(up, forward), math.radians(pointing.min_elevation_deg), np.pi / 2)
    return np.asarray(np.arccos(np.clip(forward * np.cos(best) + up * np.sin(best), up, 1)))


def _over(
    emitters: Sequence[Emitter], west_m: float, south_m: float, cell_m: float, cells: int
) -> dict[Tier, NDArray[np.bool_]]:
    middles_m = (np.arange(cells) + 0.5) * cell_m
    east_m, north_m = np.meshgrid(west_m + middles_m, south_m + middles_m)
    totals: dict[Tier, Array] = {"uncontrolled": np.zeros_like(east_m), "controlled": np.zeros_like(east_m)}
    for emitter in emitters:
        level = highest_mw_cm2(emitter, east_m, north_m, cell_m / math.sqrt(2))
        for tier, total in totals.items():
            total += level / emitter.limits_mw_cm2[tier]
    return {tier: total > FLOAT_SLACK for tier, total in totals.items()}


def _outer_corners(emitters: Sequence[Emitter]) -> list[Place]:
    """Outside these, no station has even an equal share of its limit on its own axis."""
    corners = []
    for emitter in emitters:
        reach_m = emitter.field.safe_distance_m(emitter.limits_mw_cm2["uncontrolled"] / len(emitters))
        if isinstance(emitter.field, Beam):
            reach_m = max(reach_m, emitter.field.aperture_m)
        corners += [(emitter.east_m + step_m, emitter.north_m + step_m) for step_m in (-reach_m, reach_m)]
    return corners


def _square(places: Sequence[Place]) -> tuple[float, float, float]:
    """The west edge, south edge and side of a square around the places."""
    easts_m, norths_m = zip(*places, strict=True)
    side_m = MARGIN * max(max(easts_m) - min(easts_m), max(norths_m) - min(norths_m), SMALLEST_SIDE_M)
    return (min(easts_m) + max(easts_m) - side_m) / 2, (min(norths_m) + max(norths_m) - side_m) / 2, side_m


def _runs(over: NDArray[np.bool_]) -> list[list[int]]:
    steps = np.diff(np.pad(over, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    rows, starts = np.nonzero(steps == 1)
    _, ends = np.nonzero(steps == -1)
    return [[int(row), int(start), int(end)] for row, start, end in zip(rows, starts, ends, strict=True)]
