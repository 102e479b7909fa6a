"""Work on an antenna: what its neighbors add there, and which of them must be turned off."""

import math
from collections.abc import Sequence
from itertools import accumulate, product
from typing import TypedDict

import numpy as np

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import exceeds
from stations.calculation.site.bounds import Array, Cells, SiteField
from stations.calculation.site.combined import LIMITS_AS_SUMS, Emitter
from stations.calculation.site.memory import Memory, digest_of

# Neighbors whose shares are this close to the largest go off with it, so that no arbitrary one of them stays on.
TIE = 0.01
# The space in which people work is cut into this many cells across and upward, to keep its bound close.
CELLS_ACROSS, CELLS_UPWARD = 5, 5
# As a share of a cell's side. It is more than half a diagonal, so that cells drawn in from the edge leave no gap.
CELL_RADIUS = 0.75
# A point source of unstated height may be on any mast.
HIGHEST_MAST_M = 1000.0


class WorkOn(TypedDict):
    """Work at one position. Stations go by their indexes."""

    stations: list[int]
    # What the other positions add there, as a share of the controlled limit.
    total: float
    turn_off: list[int]


_WORK = Memory[list[WorkOn]](16)


def work_on(emitters: Sequence[Emitter], positions: list[list[int]]) -> list[WorkOn]:
    """An entry for each position. `positions` hold the indexes of the stations at each."""
    field = SiteField(emitters)
    return _WORK.recall(digest_of(field.digest, positions), lambda: _work_at_each(field, positions))


def _work_at_each(field: SiteField, positions: list[list[int]]) -> list[WorkOn]:
    emitters, found = field.emitters, list[WorkOn]()
    in_order = [index for stations in positions for index in stations]
    starts = list(accumulate(map(len, positions[:-1]), initial=0))
    for stations in positions:
        shares = field.shares(_work_space([emitters[index] for index in stations])) / LIMITS_AS_SUMS["controlled"]
        by_position = np.add.reduceat(shares[in_order], starts).max(axis=1).tolist()
        highest = {
            tuple(other): share for other, share in zip(positions, by_position, strict=True) if other != stations
        }
        found.append({"stations": stations, "total": sum(highest.values()), "turn_off": _to_turn_off(highest)})
    return found


def _to_turn_off(highest: dict[tuple[int, ...], float]) -> list[int]:
    staying_on = highest
    while exceeds(sum(staying_on.values()), 1):
        least_to_go = max(staying_on.values()) * (1 - TIE)
        staying_on = {position: share for position, share in staying_on.items() if share < least_to_go}
    return sorted(index for position in highest if position not in staying_on for index in position)


def _work_space(emitters: Sequence[Emitter]) -> Cells:
    """Cells that fill an upright cylinder around the stations at one position, from their base to above their rim."""
    radius_m, bottom_m = max(one.reach_m for one in emitters), min(one.base_m for one in emitters)
    top_m = max(
        max(one.base_m + STANDING_HEIGHT_M, HIGHEST_MAST_M if one.height_m is None else one.height_m + one.reach_m)
        for one in emitters
    )
    side_m = 2 * radius_m / CELLS_ACROSS
    middles_m = (np.arange(CELLS_ACROSS) + 0.5) * side_m - radius_m
    floors_m = np.linspace(bottom_m, top_m, CELLS_UPWARD + 1)
    cell_radius_m, rows = side_m * CELL_RADIUS, []
    for east_m, north_m, level in product(middles_m, middles_m, range(CELLS_UPWARD)):
        # A cell at the edge is drawn in, so that it reaches as little as it can beyond the cylinder.
        inward = min(1.0, (radius_m - side_m / 2) / max(math.hypot(east_m, north_m), side_m))
        place_m = emitters[0].east_m + east_m * inward, emitters[0].north_m + north_m * inward
        rows.append((*place_m, cell_radius_m, floors_m[level], floors_m[level + 1]))
    columns: Array = np.array(rows).T
    return Cells(*columns)
