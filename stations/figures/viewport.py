"""A window onto the world at one scale on both axes, which trims whatever runs outside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from stations.figures.sketch import Point


@dataclass(frozen=True)
class Viewport:
    """A window in a figure that shows part of the world to scale.

    `corner_m` is the place in the world that falls on the window's lower left `corner`.
    """

    corner: Point
    width: float
    height: float
    corner_m: Point
    points_per_m: float

    def at(self, place_m: Point) -> Point:
        return (
            self.corner[0] + (place_m[0] - self.corner_m[0]) * self.points_per_m,
            self.corner[1] + (place_m[1] - self.corner_m[1]) * self.points_per_m,
        )

    def shows(self, place_m: Point) -> bool:
        return min(self._clearances(self.at(place_m))) >= 0

    def polygon(self, places_m: Sequence[Point]) -> list[Point]:
        points = [self.at(place_m) for place_m in places_m]
        for edge in range(4):
            points = [point for ends in pairwise([*points, *points[:1]]) for point in self._inside(edge, *ends)]
            points = list(dict.fromkeys(points))
        return points

    def lines(self, places_m: Sequence[Point]) -> list[list[Point]]:
        """The visible pieces of a polyline."""
        pieces: list[list[Point]] = []
        for start, end in pairwise(map(self.at, places_m)):
            segment = [start, end]
            for edge in range(4):
                segment = segment and self._inside(edge, segment[0], segment[1])
            if segment and pieces and pieces[-1][-1] == segment[0]:
                pieces[-1].append(segment[1])
            elif segment:
                pieces.append(segment)
        return pieces

    def _clearances(self, point: Point) -> tuple[float, float, float, float]:
        x, y = point[0] - self.corner[0], point[1] - self.corner[1]
        return x, self.width - x, y, self.height - y

    def _inside(self, edge: int, start: Point, end: Point) -> list[Point]:
        """The part of a segment that is inside one edge."""
        first, second = self._clearances(start)[edge], self._clearances(end)[edge]
        if (first < 0) == (second < 0):
            return [] if first < 0 else [start, end]
        part = first / (first - second)
        crossing = start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])
        return [crossing, end] if first < 0 else [start, crossing]
