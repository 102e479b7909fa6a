"""Where a picture lies on a site, from two spots on it. As complex numbers, that is one scaling and one shift."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple, Self

from stations.calculation.site.areas import Place
from stations.snapshots.grounds import Underlay

# Until it is placed, a picture is shown this wide around the origin.
UNPLACED_WIDTH_M = 100.0


class PicturePlacement(NamedTuple):
    """Where a picture lies on a site.

    A pixel x to the right and y down is at `corner_m` + `step_m` × (x − iy), as east + i × north.
    """

    corner_m: complex
    step_m: complex

    @classmethod
    def of(cls, underlay: Underlay) -> Self:
        if "spots_m" not in underlay:
            width, height = underlay["size_px"]
            return cls(complex(-width, height) * UNPLACED_WIDTH_M / width / 2, UNPLACED_WIDTH_M / width)
        first_px, second_px = (complex(x, -y) for x, y in underlay["spots_px"])
        first_m, second_m = (complex(*spot) for spot in underlay["spots_m"])
        step_m = (second_m - first_m) / (second_px - first_px)
        return cls(first_m - step_m * first_px, step_m)

    @classmethod
    def around(cls, origin_px: Sequence[float], meters_per_pixel: float, north_deg: float) -> Self:
        """From the pixel of the site's origin, a scale, and where north points: clockwise from straight up.

        >>> [round(length_m) for length_m in PicturePlacement.around((100, 100), 0.5, 90).place_m(120, 100)]
        [0, 10]
        """
        step_m = cmath.rect(meters_per_pixel, math.radians(north_deg))
        return cls(-step_m * complex(origin_px[0], -origin_px[1]), step_m)

    @property
    def north_deg(self) -> float:
        return math.degrees(cmath.phase(self.step_m))

    def place_m(self, x_px: float, y_px: float) -> Place:
        place = self.corner_m + self.step_m * complex(x_px, -y_px)
        return place.real, place.imag

    def pixel(self, east_m: float, north_m: float) -> tuple[float, float]:
        pixel = (complex(east_m, north_m) - self.corner_m) / self.step_m
        return pixel.real, -pixel.imag
