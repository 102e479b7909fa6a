"""The antenna, beam, ground and person of the side view, drawn through any window."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reportlab.lib.colors import HexColor

from stations.figures.sketch import (
    ACCENT,
    DASH_DOT,
    DASHED,
    INK,
    MUTED,
    OVER_BOTH,
    OVER_UNCONTROLLED,
    PAPER,
    RULE,
    Point,
    Sketch,
)
from stations.figures.viewport import Viewport

BEAM = HexColor("#cfdfee")
EARTH = HexColor("#e6e3dc")


@dataclass(frozen=True)
class Scene:
    """What is drawn, in meters from the foot of the antenna. A point source has no aperture."""

    aperture_m: float
    is_flat: bool
    elevation_deg: float
    center_m: float
    rise_m: float
    person_m: float
    person_at_m: float
    public_at_m: float | None
    # For the uncontrolled limit, then the controlled one.
    all_round_m: tuple[float, float]
    safe_distance_m: tuple[float, float] = (0, 0)  # not drawn; released, so still accepted
    # What is over each limit, along and across the axis.
    outlines_m: tuple[Sequence[Sequence[Point]], ...] = ((), ())

    @property
    def lowest_m(self) -> float:
        return min(0.0, self.rise_m)

    @property
    def tall_m(self) -> float:
        return max(self.center_m + 1.1 * self.aperture_m, self.rise_m + self.person_m) * 1.2 - self.lowest_m

    def along(self, range_m: float, aside_m: float = 0) -> Point:
        sine, cosine = math.sin(math.radians(self.elevation_deg)), math.cos(math.radians(self.elevation_deg))
        return range_m * cosine - aside_m * sine, self.center_m + range_m * sine + aside_m * cosine


def draw_scene(sketch: Sketch, view: Viewport, scene: Scene, title: str) -> None:
    far_m = 3 * (view.width + view.height) / view.points_per_m + scene.tall_m + 2 * abs(view.corner_m[0])

    def trace(places_m: Sequence[Point], dash: Sequence[float] | None = None) -> None:
        for piece in view.lines(places_m):
            sketch.line(*piece, dash=dash)

    if size_m := scene.aperture_m:
        band = [(0, size_m), (far_m, size_m), (far_m, -size_m), (0, -size_m)]
        sketch.shape(view.polygon([scene.along(*corner) for corner in band]), BEAM)
    for outlines, fill in zip(scene.outlines_m, (OVER_UNCONTROLLED, OVER_BOTH), strict=True):
        for outline in outlines:
            sketch.shape(view.polygon([scene.along(*corner) for corner in outline]), fill)
    if size_m:
        trace([scene.along(0), scene.along(far_m)], DASH_DOT)
        for aside_m in (scene.aperture_m, -scene.aperture_m):
            trace([scene.along(0, aside_m), scene.along(far_m, aside_m)], DASHED)
    ground = [(-far_m, 0.0), (0.6 * scene.aperture_m, 0.0), (scene.aperture_m, scene.rise_m), (far_m, scene.rise_m)]
    sketch.shape(view.polygon([*ground, (far_m, -far_m), (-far_m, -far_m)]), EARTH)
    trace(ground)
    _draw_antenna(sketch, view, scene)
    feet_m = scene.person_at_m, scene.rise_m
    if all(
        view.shows((feet_m[0] + scene.person_m * across, feet_m[1] + scene.person_m * up))
        for across, up in ((-0.15, 0), (0.15, 1))
    ):
        draw_person(sketch, view.at(feet_m), scene.person_m * view.points_per_m)
    if scene.public_at_m is not None and view.shows(post_m := (scene.public_at_m, scene.rise_m)):
        x, y = view.at(post_m)
        sketch.line((x, y), (x, y + 20), color=ACCENT, width=1.1)
        sketch.shape([(x, y + 20), (x + 9, y + 16.5), (x, y + 13)], ACCENT)
        sketch.text((x, y - 10), "Public", "middle", color=ACCENT, bold=True)
    sketch.box(view.corner, view.width, view.height, None, RULE)
    top = view.corner[1] + view.height
    sketch.scale_bar(view.corner[0] + 8, top - 9, view.points_per_m)
    if title:
        sketch.text((view.corner[0] + view.width - 6, top - 12), title, "end", bold=True, backing=PAPER)


def _draw_antenna(sketch: Sketch, view: Viewport, scene: Scene) -> None:
    depth_m = 0 if scene.is_flat else scene.aperture_m / 7
    back_m = scene.along(-depth_m)
    for piece in view.lines([(back_m[0], 0), back_m]):
        sketch.line(*piece, color=MUTED, width=1.8)
    face_m = [scene.along(depth_m * ((step / 6) ** 2 - 1), scene.aperture_m * step / 12) for step in range(-6, 7)]
    if scene.aperture_m * view.points_per_m >= 3:
        sketch.shape(view.polygon(face_m), PAPER, INK)
        for piece in view.lines(face_m):
            sketch.line(*piece, width=1.8)
    elif view.shows(back_m):
        sketch.dot(view.at(back_m), 2.2)


def draw_person(sketch: Sketch, feet: Point, height: float) -> None:
    def at(across: float, up: float) -> Point:
        return feet[0] + across * height, feet[1] + up * height

    stroke = min(2.6, max(0.6, height / 18))
    sketch.dot(at(0, 0.92), 0.08 * height)
    sketch.line(at(-0.08, 0), at(0, 0.46), at(0.08, 0), width=stroke)
    sketch.line(at(0, 0.46), at(0, 0.86), width=stroke)
    sketch.line(at(-0.13, 0.48), at(0, 0.79), at(0.13, 0.48), width=stroke)
