"""The highest sum in a space, by branch and bound.

The level jumps a hundredfold at the edge of a beam, so a scan could step over the worst place. Instead the space is
cut into cells, each with an upper bound, and the cell with the highest is cut again until that bound is all but
reached at some place, or the cell is too small to matter. What is reported is a bound, and so never too low.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely

from stations.calculation.limits import FLOAT_SLACK
from stations.calculation.site.bounds import Array, Cells, Mask, SiteField
from stations.calculation.site.combined import SIGNIFICANT_SHARE
from stations.calculation.site.memory import Memory, digest_of

TOLERANCE = 0.02
# As a share of the limit.
NEGLIGIBLE = 1e-4
SMALLEST_SIDE_M = 0.04
BATCH = 300
# Past this many cells the search settles for the bound that it has, which errs high.
MOST_CELLS = 400_000
MOST_CELLS_FOR_SHARERS = 60_000

# The columns of a table of cells: the middle and half the side of a square, a range of heights, and the bound.
EAST, NORTH, HALF, BOTTOM, TOP, BOUND = range(6)


class Space(NamedTuple):
    """What is over a footprint, or over all the ground outside it, between two heights."""

    footprint: shapely.Geometry
    bottom_m: float
    top_m: float
    is_outside: bool = False

    @property
    def digest(self) -> bytes:
        return digest_of(shapely.to_wkb(self.footprint), self.bottom_m, self.top_m, self.is_outside)

    def holds(self, east_m: Array, north_m: Array) -> Mask:
        return np.asarray(shapely.contains_xy(self.footprint, east_m, north_m) != self.is_outside)

    def touches(self, cells: Array) -> Mask:
        touched = self.holds(cells[:, EAST], cells[:, NORTH])
        east_m, north_m, half_m = cells[~touched, : HALF + 1].T
        squares = shapely.box(east_m - half_m, north_m - half_m, east_m + half_m, north_m + half_m)
        if self.is_outside:
            touched[~touched] = ~shapely.contains(self.footprint, squares)
        else:
            touched[~touched] = shapely.intersects(self.footprint, squares)
        return touched


class Highest(NamedTuple):
    total: float
    east_m: float
    north_m: float
    height_m: float
    # How far from that place the stations' shares of the total are found.
    within_m: float = 0.0


_NOWHERE = Highest(-1.0, 0, 0, 0)
# Enough for some dozens of edits to the largest site.
_HIGHEST, _SHARERS = Memory[Highest](5000), Memory[set[int]](1000)


def highest_in(space: Space, field: SiteField, limit: float = 1.0) -> Highest:
    """The highest sum in a space, and where it is.

    `limit` is the sum at which the verdict turns. Near it, the search goes on until the verdict is sure.
    """
    return _HIGHEST.recall(digest_of(space.digest, field.digest, limit), lambda: _search(space, field, limit))


def _search(space: Space, field: SiteField, limit: float) -> Highest:
    shapely.prepare(space.footprint)
    cells, best, settled, spent = _first_cell(space, field), _best_on_the_edge(space, field), 0.0, 0
    while len(cells) and spent < MOST_CELLS:
        # Among equal bounds the smallest cell goes first, which soonest finds a place that has the bound.
        cells = cells[np.lexsort((cells[:, HALF], -cells[:, BOUND]))]
        children = _split(cells[:BATCH])
        children = children[space.touches(children)]
        children[:, BOUND] = field.highest(_cylinders(children))
        spent += len(children)
        best = max(best, _best_place(children, space, field), key=lambda found: found.total)
        cells = np.concatenate([cells[BATCH:], children])
        enough = max(best.total * (1 + TOLERANCE), best.total + NEGLIGIBLE * limit)
        if best.total <= limit * FLOAT_SLACK:
            enough = min(enough, limit * FLOAT_SLACK)
        is_settled = cells[:, BOUND] <= enough
        settled, cells = cells[is_settled, BOUND].max(initial=settled), cells[~is_settled]
    beyond = NEGLIGIBLE / 2 if space.is_outside else 0.0
    return best._replace(total=float(cells[:, BOUND].max(initial=max(best.total, settled, beyond))))


def sharers_in(space: Space, field: SiteField, limit: float) -> set[int]:
    """The stations that are above 5% of the limit at any place in a space where the sum is over it.

    Cells are cut while they could show this of a station that is not yet known to. One that cannot be ruled out counts.
    """
    return _SHARERS.recall(digest_of(space.digest, field.digest, limit), lambda: _find_sharers(space, field, limit))


def _find_sharers(space: Space, field: SiteField, limit: float) -> set[int]:
    shapely.prepare(space.footprint)
    cells, found, spent = _first_cell(space, field), np.zeros(len(field.emitters), bool), 0

    def sharing(shares: Array) -> Mask:
        is_over = shares.sum(axis=0) > limit * FLOAT_SLACK
        return np.asarray(is_over & (shares > SIGNIFICANT_SHARE * limit * FLOAT_SLACK))

    while len(cells):
        cells = _split(cells)
        cells = cells[space.touches(cells)]
        may_share = sharing(field.shares(_cylinders(cells)))
        spent += len(cells)
        east_m, north_m, _, _, top_m, _ = cells[may_share[~found].any(axis=0) & space.holds(*cells.T[:HALF])].T
        found |= sharing(field.shares(Cells(east_m, north_m, np.zeros_like(top_m), top_m, top_m))).any(axis=1)
        is_last = _is_smallest(cells) | (spent > MOST_CELLS_FOR_SHARERS)
        found |= may_share[:, is_last].any(axis=1)
        cells = cells[may_share[~found].any(axis=0)]
    return set(np.flatnonzero(found).tolist())


def _is_smallest(cells: Array) -> Mask:
    return np.asarray(np.maximum(2 * cells[:, HALF], cells[:, TOP] - cells[:, BOTTOM]) <= SMALLEST_SIDE_M)


def _first_cell(space: Space, field: SiteField) -> Array:
    west_m, south_m, east_m, north_m = shapely.bounds(space.footprint)
    if space.is_outside:
        # An empty footprint's bounds are not numbers, which `fmin` and `fmax` pass over.
        reach = np.array(field.extent_m(NEGLIGIBLE / 2))
        (west_m, south_m), (east_m, north_m) = (
            np.fmin(reach[:2], (west_m, south_m)),
            np.fmax(reach[2:], (east_m, north_m)),
        )
    half_m = max(east_m - west_m, north_m - south_m) / 2 + space.is_outside
    return np.array([[(west_m + east_m) / 2, (south_m + north_m) / 2, half_m, space.bottom_m, space.top_m, math.inf]])


def _split(cells: Array) -> Array:
    """Halve each cell across, or in height, or both, so that it comes nearer to a cube."""
    is_wide = 4 * cells[:, HALF] > cells[:, TOP] - cells[:, BOTTOM]
    quarters = np.repeat(cells[is_wide], 4, axis=0)
    quarters[:, HALF] /= 2
    quarters[:, :HALF] += np.tile([[-1, -1], [-1, 1], [1, -1], [1, 1]], (is_wide.sum(), 1)) * quarters[:, [HALF]]
    cells = np.concatenate([quarters, cells[~is_wide]])
    is_tall = cells[:, TOP] - cells[:, BOTTOM] > 2 * cells[:, HALF]
    uppers = cells[is_tall]
    uppers[:, BOTTOM] = cells[is_tall, TOP] = (uppers[:, BOTTOM] + uppers[:, TOP]) / 2
    return np.concatenate([cells, uppers])


def _cylinders(cells: Array) -> Cells:
    east_m, north_m, half_m, bottom_m, top_m, _ = np.ascontiguousarray(cells.T)
    return Cells(east_m, north_m, half_m * math.sqrt(2), bottom_m, top_m)


def _best_place(cells: Array, space: Space, field: SiteField) -> Highest:
    """The highest sum at the top of the likeliest cells. A cell too small to cut counts with its bound."""
    found = [_NOWHERE]
    smallest = cells[_is_smallest(cells)]
    if len(smallest):
        east_m, north_m, _, _, top_m, bound = smallest[smallest[:, BOUND].argmax()].tolist()
        found.append(Highest(bound, east_m, north_m, top_m, SMALLEST_SIDE_M))
    inside = cells[space.holds(cells[:, EAST], cells[:, NORTH])]
    likeliest = inside[np.argsort(-inside[:, BOUND], kind="stable")[: BATCH // 2]]
    found.append(_best_of(likeliest[:, EAST], likeliest[:, NORTH], likeliest[:, TOP], field))
    return max(found, key=lambda place: place.total)


def _best_on_the_edge(space: Space, field: SiteField) -> Highest:
    """A good start, and the place to report where the sum is the same over a wide stretch."""
    if shapely.is_empty(space.footprint):
        return _NOWHERE
    edge = shapely.segmentize(space.footprint, shapely.length(space.footprint) / (BATCH // 2))
    east_m, north_m = shapely.get_coordinates(edge).T
    return _best_of(east_m, north_m, np.full_like(east_m, space.top_m), field)


def _best_of(east_m: Array, north_m: Array, height_m: Array, field: SiteField) -> Highest:
    if not len(east_m):
        return _NOWHERE
    totals = field.highest(Cells(east_m, north_m, np.zeros_like(height_m), height_m, height_m))
    # Of places that tie, the nearest to an antenna is the one that an engineer would look at.
    antennas_m = np.array([(emitter.east_m, emitter.north_m) for emitter in field.emitters])
    at = np.lexsort((np.hypot(east_m - antennas_m[:, :1], north_m - antennas_m[:, 1:]).min(axis=0), -totals))[0]
    return Highest(*(float(column[at]) for column in (totals, east_m, north_m, height_m)))
