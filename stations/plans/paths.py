"""Paths as people draw them: closed by eye, a side at a time, or with more corners than they need."""

import math
from collections.abc import Sequence

from stations.calculation.site.areas import Place

# A path is closed if its ends are this near, as a share of its length, or within a meter.
CLOSING_GAP = 0.03
LEAST_GAP_M = 1.0
# Sides that end farther apart than this were not meant to meet.
MOST_JOINING_GAP_M = 3.0
# Joining takes time as the square of their number.
MOST_SIDES = 200
SIMPLIFIED_TO_M = 0.05

Path = list[Place]


def length_m(path_m: Sequence[Place]) -> float:
    return sum(map(math.dist, path_m, path_m[1:]))


def is_closed(path_m: Sequence[Place]) -> bool:
    return len(path_m) > 3 and math.dist(path_m[0], path_m[-1]) <= max(LEAST_GAP_M, CLOSING_GAP * length_m(path_m))


def rings_of(paths_m: Sequence[Path]) -> list[tuple[list[int], Path]]:
    """The outlines that paths make when they are joined end to end, each with the indexes of its paths.

    >>> rings_of([[(0, 0), (9, 0)], [(50, 50), (60, 60)], [(0, 0), (9, 9)], [(9, 0), (9, 9)]])
    [([0, 3, 2], [(0.0, 0.0), (9.0, 0.0), (9.0, 9.0)])]
    """
    if len(paths_m) > MOST_SIDES:
        return []
    gap_m = max(LEAST_GAP_M, min(MOST_JOINING_GAP_M, CLOSING_GAP * sum(map(length_m, paths_m))))
    free, rings = dict(enumerate(paths_m)), []
    while free:
        used = [first := next(iter(free))]
        chain = list(free.pop(first))
        while True:
            ways = [(index, way) for index, path_m in free.items() for way in (path_m, path_m[::-1])]
            index, way = min(ways, key=lambda pair: math.dist(chain[-1], pair[1][0]), default=(-1, []))
            onward_m = math.dist(chain[-1], way[0]) if way else math.inf
            if len(used) > 1 and len(chain) > 3 and math.dist(chain[-1], chain[0]) <= min(gap_m, onward_m):
                rings.append((used, [_between(chain[0], chain[-1]), *chain[1:-1]]))
                break
            if onward_m > gap_m:
                break
            chain[-1:] = [_between(chain[-1], way[0]), *way[1:]]
            used.append(index)
            del free[index]
    return rings


def simplified(corners_m: Path) -> Path:
    """An outline without the corners that bend it by less than 5 cm."""
    # Shapely loads NumPy, which most commands have no need of.
    import shapely

    ring = shapely.LineString([*corners_m, corners_m[0]]).simplify(SIMPLIFIED_TO_M, preserve_topology=False)
    return [(east_m, north_m) for east_m, north_m in ring.coords[:-1]]


def _between(one_m: Place, other_m: Place) -> Place:
    return (one_m[0] + other_m[0]) / 2, (one_m[1] + other_m[1]) / 2
