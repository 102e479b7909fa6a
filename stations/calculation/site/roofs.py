"""Buildings as solids: which one an antenna is within, stands on, or can be reached from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from stations.calculation.limits import exceeds
from stations.calculation.results import Tier
from stations.calculation.site.areas import Area, Place, are_level, buildings

# An antenna whose base is this far below a roof still stands on it: heights are rounded, and roofs slope.
BASE_SLACK_M = 0.5


@dataclass(frozen=True)
class Roof:
    """A building over 0 m high."""

    name: str
    height_m: float
    tier: Tier
    outline: shapely.Polygon

    def distance_m(self, place_m: Place) -> float:
        """How far a place is from the outline in plan; 0 inside it."""
        return self.outline.distance(shapely.Point(place_m))

    def is_within(self, reach_m: float, place_m: Place) -> bool:
        """Whether the outline is this near to a place. Its box rules most places out, and far sooner."""
        west_m, south_m, east_m, north_m = self._box_m
        is_by_box = west_m - reach_m <= place_m[0] <= east_m + reach_m
        is_by_box = is_by_box and south_m - reach_m <= place_m[1] <= north_m + reach_m
        return is_by_box and self.distance_m(place_m) <= reach_m

    @cached_property
    def _box_m(self) -> tuple[float, float, float, float]:
        return self.outline.bounds

    def is_over(self, place_m: Place, height_m: float) -> bool:
        """Whether a point is indoors here."""
        return height_m < self.height_m and self.is_within(0, place_m)

    def holds_circles(
        self, east_m: NDArray[np.float64], north_m: NDArray[np.float64], radius_m: NDArray[np.float64]
    ) -> NDArray[np.bool_]:
        """Which of these circles lie wholly within the outline."""
        held = np.asarray(shapely.contains_xy(self.outline, east_m, north_m))
        held[held] = (
            shapely.distance(self.outline.boundary, shapely.points(east_m[held], north_m[held])) >= radius_m[held]
        )
        return held


def roofs_of(areas: list[Area]) -> list[Roof]:
    """The buildings that have a height, highest first."""
    roofs = [
        Roof(one["name"], one["height_m"], one.get("tier", "uncontrolled"), shapely.Polygon(one["corners_m"]))
        for one in buildings(areas)
        if one["height_m"] > 0
    ]
    return sorted(roofs, key=lambda roof: -roof.height_m)


def roof_around(place_m: Place, roofs: list[Roof]) -> Roof | None:
    """The highest building whose outline holds the place."""
    return next((roof for roof in roofs if roof.is_within(0, place_m)), None)


def roof_under(place_m: Place, base_m: float, roofs: list[Roof]) -> Roof | None:
    """The building that an antenna with its base at this height stands on."""
    roof = roof_around(place_m, roofs)
    return roof if roof and not exceeds(roof.height_m - base_m, BASE_SLACK_M) else None


def roof_in_reach(place_m: Place, center_m: float, reach_m: float, roofs: list[Roof]) -> Roof | None:
    """The highest roof from which someone could touch an antenna whose center is this far above the ground."""
    near = (roof for roof in roofs if roof.height_m < center_m + reach_m and roof.is_within(reach_m, place_m))
    return next(near, None)


def level_with(height_m: float, roofs: list[Roof]) -> list[Roof]:
    return [roof for roof in roofs if are_level(roof.height_m, height_m)]


def footprint_of(roofs: Iterable[Roof]) -> BaseGeometry:
    return shapely.union_all([roof.outline for roof in roofs])
