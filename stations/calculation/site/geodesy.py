"""Latitude and longitude to meters from a site's origin, and back, on WGS 84."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from stations.calculation.site.areas import Place


class Origin(NamedTuple):
    latitude_deg: float
    longitude_deg: float

    def place_m(self, latitude_deg: float, longitude_deg: float) -> Place:
        """East and north, to a millimeter. The distance is right even for the far side of the earth."""
        return self.places_m([(latitude_deg, longitude_deg)])[0]

    def places_m(self, coordinates_deg: Sequence[tuple[float, float]]) -> list[Place]:
        """The places of many latitudes and longitudes at once."""
        # Reading a lone station has no need of NumPy.
        import numpy as np
        import pymap3d

        offsets_m = pymap3d.geodetic2enu(*np.array(coordinates_deg, dtype=float).T, 0, *self, 0)
        return [_along_the_ground(*offset_m) for offset_m in np.column_stack(offsets_m).tolist()]

    def coordinates_deg(self, east_m: float, north_m: float) -> tuple[float, float]:
        import pymap3d

        latitude_deg, longitude_deg, _ = pymap3d.enu2geodetic(east_m, north_m, 0, *self, 0)
        return float(latitude_deg), float(longitude_deg)


def _along_the_ground(east_m: float, north_m: float, up_m: float) -> Place:
    if not (level_m := math.hypot(east_m, north_m)):
        return 0.0, abs(round(up_m, 3))
    stretch = math.hypot(level_m, up_m) / level_m
    return round(east_m * stretch, 3) + 0.0, round(north_m * stretch, 3) + 0.0


def coordinates_in(values: Mapping[str, Any]) -> Origin | None:
    if "latitude_deg" in values and "longitude_deg" in values:
        return Origin(values["latitude_deg"], values["longitude_deg"])
    return None
