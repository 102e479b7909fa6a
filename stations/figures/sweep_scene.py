"""A terminal on its deck, aircraft or vehicle, and all that its beam can sweep, drawn through any window."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from reportlab.lib.colors import Color, HexColor

from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.results import TIERS
from stations.calculation.section import saved_beam
from stations.calculation.sweep import sweep_outline
from stations.figures.scene import EARTH, draw_person
from stations.figures.sketch import INK, MUTED, PAPER, Point, Sketch, arc
from stations.figures.viewport import Viewport
from stations.snapshots.station import Snapshot

BODY = HexColor("#dde1e6")
THICKEST_FUSELAGE_M = 4.0


@dataclass(frozen=True)
class Sweep:
    """What is drawn, in meters from the foot of the antenna."""

    kind: str
    center_m: float
    aperture_m: float
    is_flat: bool
    has_radome: bool
    person_m: float
    lowest_deg: float | None
    # What is over the uncontrolled limit, and then the controlled one.
    outlines_m: Sequence[Sequence[Point]]

    @classmethod
    def of(cls, snapshot: Snapshot) -> Self:
        results = snapshot.results
        if snapshot.is_point_source:
            center_m, size_m, lowest_deg = snapshot.inputs.get("centerline_height_m", STANDING_HEIGHT_M), 0.0, None
            halves = [arc((0, 0), results["safe_distance_m"][tier], -90, 180, 2) for tier in TIERS]
        else:
            derived = snapshot.aperture
            center_m, size_m = derived["centerline_height_m"], derived["aperture_m"]
            lowest_deg = derived["min_elevation_deg"]
            beam = saved_beam(derived)
            limits_mw_cm2 = [results["limits_mw_cm2"][tier] for tier in TIERS]
            if snapshot.safe_together_m > results["safe_distance_m"]["uncontrolled"]:
                # With others added, the public limit is reached where this beam alone has fallen to this level.
                limits_mw_cm2[0] = beam.level_mw_cm2(snapshot.safe_together_m) * (1 - 1e-6)
            halves = [sweep_outline(beam, lowest_deg, limit_mw_cm2) for limit_mw_cm2 in limits_mw_cm2]
        outlines_m = [
            [*((x, y + center_m) for x, y in half), *((-x, y + center_m) for x, y in reversed(half))] for half in halves
        ]
        has_radome = "radome_enclosure" in snapshot.measures
        kind, person_m = snapshot.inputs["installation"], snapshot.person_height_m
        return cls(kind, center_m, size_m, snapshot.is_panel, has_radome, person_m, lowest_deg, outlines_m)

    @property
    def radius_m(self) -> float:
        return max((math.dist(corner, (0, self.center_m)) for corner in self.outlines_m[0]), default=0)

    @property
    def body_m(self) -> float:
        """How far an aircraft or a vehicle reaches to either side."""
        return {"aircraft": 2.6 * self._fuselage_m, "vehicle": 1.3 * self._roof_m}.get(self.kind, 0)

    @property
    def _roof_m(self) -> float:
        return max(self.center_m - (0.15 if self.is_flat else 0.6) * self.aperture_m, 0)

    @property
    def _fuselage_m(self) -> float:
        return min(THICKEST_FUSELAGE_M, 0.7 * self._roof_m)

    def around(self, radius_m: float) -> Self:
        """The same terminal with one region: all that is over the uncontrolled limit, or within this radius."""
        center, outline = (0.0, self.center_m), []
        for x, y in self.outlines_m[0] or arc(center, radius_m):
            # A direction in which nothing is over the limit has its corner at the center.
            if range_m := math.dist((x, y), center):
                stretch = max(1, radius_m / range_m)
                outline.append((x * stretch, self.center_m + (y - self.center_m) * stretch))
        return replace(self, outlines_m=[_joined(outline, arc(center, radius_m, -90), center)])

    def toward(self, elevation_deg: float, range_m: float) -> Point:
        elevation = math.radians(elevation_deg)
        return range_m * math.cos(elevation), self.center_m + range_m * math.sin(elevation)

    def draw(self, sketch: Sketch, view: Viewport, fills: Sequence[Color], person_at_m: float) -> None:
        far_m = 2 * (view.width + view.height) / view.points_per_m + self.center_m
        for outline, fill in zip(self.outlines_m, fills, strict=True):
            sketch.shape(view.polygon(outline), fill)
            for piece in view.lines([*outline, *outline[:1]]):
                sketch.line(*piece, width=0.5)
        sketch.shape(view.polygon([(-far_m, 0), (far_m, 0), (far_m, -far_m), (-far_m, -far_m)]), EARTH)
        for piece in view.lines([(-far_m, 0), (far_m, 0)]):
            sketch.line(*piece, width=1.2)
        for part in self._body():
            sketch.shape(view.polygon(part), BODY, MUTED)
        self._draw_antenna(sketch, view)
        if view.shows((person_at_m, self.person_m)):
            draw_person(sketch, view.at((person_at_m, 0)), self.person_m * view.points_per_m)

    def _body(self) -> list[list[Point]]:
        roof_m, half_m = self._roof_m, self.body_m
        if self.kind == "aircraft":
            thick_m, belly_m = self._fuselage_m, roof_m - self._fuselage_m
            nose = [
                (-half_m + 0.9 * thick_m * (1 + x), belly_m + thick_m * (1 + y) / 2)
                for x, y in arc((0, 0), 1, 90, 180, 15)
            ]
            tail = [(0.55, 0), (1, 0.7), (1, 1.75), (0.88, 1.75), (0.66, 1)]
            legs = [_box(at * half_m, 0, 0.05 * thick_m, belly_m) for at in (-0.7, 0.1)]
            return [*legs, [*nose, *((half_m * x, belly_m + thick_m * y) for x, y in tail)]]
        if self.kind == "vehicle":
            side = [(-1, 0.15), (-1, 0.55), (-0.72, 0.62), (-0.5, 1), (1, 1), (1, 0.15)]
            wheels = [arc((at * half_m, 0.15 * roof_m), 0.15 * roof_m, step_deg=20) for at in (-0.6, 0.6)]
            return [[(half_m * x, roof_m * y) for x, y in side], *wheels]
        return [_box(0, 0, max(0.03, 0.08 * self.aperture_m), roof_m)]

    def _draw_antenna(self, sketch: Sketch, view: Viewport) -> None:
        center, half_m = (0.0, self.center_m), self.aperture_m / 2
        if self.aperture_m * view.points_per_m < 4:
            sketch.dot(view.at(center), 2)
        elif self.is_flat:
            sketch.shape(view.polygon(_box(0, self._roof_m, half_m, self.center_m + 0.05 * half_m)), INK)
        elif self.has_radome:
            sketch.shape(view.polygon(arc(center, 1.15 * half_m, -60, 300, 10)), PAPER, INK)
        else:
            dish = arc(center, half_m, 135, 180, 10)
            sketch.shape(view.polygon(dish), PAPER, INK)


def _joined(one: list[Point], other: list[Point], center: Point) -> list[Point]:
    """The outer of two outlines in each direction, where the first is nowhere inside the second."""

    def bearing(corner: Point) -> float:
        return math.atan2(corner[0] - center[0], corner[1] - center[1])

    covered = max(map(abs, map(bearing, one)))
    return sorted([*one, *(corner for corner in other if abs(bearing(corner)) > covered)], key=bearing)


def _box(middle_m: float, bottom_m: float, half_width_m: float, top_m: float) -> list[Point]:
    left_m, right_m = middle_m - half_width_m, middle_m + half_width_m
    return [(left_m, bottom_m), (right_m, bottom_m), (right_m, top_m), (left_m, top_m)]


def window(
    corner: Point, width: float, height: float, across_m: tuple[float, float], top_m: float, below: float
) -> Viewport:
    """A window that shows a stretch of the floor and all up to a height, with `below` points to spare under it."""
    scale = min(width / (across_m[1] - across_m[0]), (height - below) / top_m)
    return Viewport(corner, width, height, (sum(across_m) / 2 - width / 2 / scale, -below / scale), scale)
