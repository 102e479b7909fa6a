"""What a plan shows, in meters. The page and the exhibit both draw from this."""

import math
from collections.abc import Sequence
from string import ascii_uppercase
from typing import TYPE_CHECKING, NamedTuple

from stations import display
from stations.calculation import Inputs
from stations.calculation.aperture import aperture_of
from stations.calculation.results import TIERS, Tier
from stations.calculation.site.areas import Area, Peak, Place, fences
from stations.snapshots.combined import Combined, peaks_of
from stations.snapshots.exhibit import Exhibit

if TYPE_CHECKING:
    from stations.calculation.site.exposure_map import RoofMap

SMALLEST_SIDE_M = 20.0
MARGIN = 1.14
CONTOUR_NAMES: dict[Tier, str] = {"uncontrolled": "Over the uncontrolled limit", "controlled": "Over both limits"}


class AntennaMark(NamedTuple):
    label: str
    place_m: Place
    stations: list[int]
    # Clockwise from north. None where it radiates or may point all around.
    azimuths_deg: tuple[float, float] | None
    # Its largest dimension. A point source has none.
    size_m: float = 0.0


class PointMark(NamedTuple):
    label: str
    place_m: Place
    exceeds: bool


class Marks(NamedTuple):
    contours: dict[Tier, list[list[list[list[float]]]]]
    areas: list[Area]
    antennas: list[AntennaMark]
    points: list[PointMark]
    peaks: list[PointMark]
    signs_m: list[list[float]]
    # Lowest first.
    roofs: Sequence["RoofMap"] = ()

    @classmethod
    def empty(cls) -> "Marks":
        return cls({"uncontrolled": [], "controlled": []}, [], [], [], [], [])

    @property
    def core(self) -> "Marks":
        """The same marks, without those that may lie far from the antennas."""
        return self._replace(areas=fences(self.areas), points=[], peaks=[])

    def frame_m(self, aspect: float = 1.0, more: tuple[Place, ...] = ()) -> tuple[float, float, float, float]:
        """West, south, width and height of a window that holds it all."""
        places = [
            *more,
            *(mark.place_m for marks in (self.antennas, self.points, self.peaks) for mark in marks),
            *(corner for area in self.areas for corner in area["corners_m"]),
            *(corner for contour in self.contours["uncontrolled"] for corner in contour[0]),
            # A roof that is drawn holds its own shading.
            *(
                at
                for roof in self.roofs
                if not roof["name"]
                for one in roof["contours"]["uncontrolled"]
                for at in one[0]
            ),
        ]
        easts_m, norths_m = zip(*(places or [(0.0, 0.0)]), strict=True)
        height_m = MARGIN * max(max(norths_m) - min(norths_m), (max(easts_m) - min(easts_m)) / aspect, SMALLEST_SIDE_M)
        middle_m = (min(easts_m) + max(easts_m)) / 2, (min(norths_m) + max(norths_m)) / 2
        return middle_m[0] - aspect * height_m / 2, middle_m[1] - height_m / 2, aspect * height_m, height_m


def marks_of(exhibit: Exhibit, site: Combined) -> Marks:
    points = [
        PointMark(
            letter, (at["point"]["east_m"], at["point"]["north_m"]), at["point"]["name"] in site["exceeded_points"]
        )
        for letter, at in zip(ascii_uppercase, site["points"], strict=False)
    ]
    peaks = [_peak_mark(peak) for peak in peaks_of(site)]
    return Marks(
        contours_on_the_ground(site),
        site.get("areas", []),
        _antennas(exhibit, site),
        points,
        peaks,
        site.get("signs_m", []),
        site.get("roofs", []),
    )


def _peak_mark(peak: Peak) -> PointMark:
    exceeds = peak["verdict"] == "exceeds"
    label = display.share(peak["total"]) + (", exceeds" if exceeds else "")
    return PointMark(label, (peak["east_m"], peak["north_m"]), exceeds)


def contours_on_the_ground(site: Combined) -> dict[Tier, list[list[list[list[float]]]]]:
    plan = site["map"]
    if "contours" in plan:
        return {tier: plan["contours"][tier] for tier in TIERS}
    # Only an exhibit in the first format needs NumPy to be drawn.
    from stations.calculation.site.contours import contours_of_runs

    corner_m = plan["west_m"], plan["south_m"]
    return {tier: contours_of_runs(plan["runs"][tier], plan["cells"], corner_m, plan["cell_m"]) for tier in TIERS}


def _antennas(exhibit: Exhibit, site: Combined) -> list[AntennaMark]:
    places = {placed["station"]: (placed["east_m"], placed["north_m"]) for placed in site["placements"]}
    marks = []
    for number, bands in enumerate(exhibit.antennas.bands, 1):
        if bands[0] in places:
            station, azimuths_deg = exhibit.stations[bands[0]], None
            if not station.is_point_source and not math.isclose(station.aperture["azimuth_span_deg"], 360):
                azimuths_deg = station.aperture["azimuth_start_deg"], station.aperture["azimuth_span_deg"]
            size_m = 0.0 if station.is_point_source else aperture_of(Inputs.from_values(station.inputs)).largest_m
            marks.append(AntennaMark(str(number), places[bands[0]], bands, azimuths_deg, size_m))
    return marks
