"""Where the fence goes: a side view to scale at the minimum elevation.

Distances are dimensioned on rows of their own under the ground, so labels never collide. Where the
distances dwarf the antenna or the person, a close-up is added above.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportlab.lib.colors import Color, HexColor

from stations import display
from stations.calculation.results import TIERS
from stations.figures.fonts import width_pt
from stations.figures.sketch import (
    ACCENT,
    DASH_DOT,
    DASHED,
    DOTTED,
    INK,
    LABEL_SIZE,
    MUTED,
    OVER_BOTH,
    OVER_UNCONTROLLED,
    PAPER,
    RULE,
    WIDTH,
    Figure,
    Point,
    Sketch,
    arc,
)
from stations.figures.viewport import Viewport
from stations.snapshots import Snapshot

BEAM = HexColor("#cfdfee")
EARTH = HexColor("#e6e3dc")
ROW_HEIGHT = 16
LEGIBLE = 9  # the least height, in points, at which the antenna or the person can be made out
STANDING_HEIGHT_M = 2.0


class _Dimension(NamedTuple):
    label: str
    end_m: float


@dataclass(frozen=True)
class _Scene:
    """What is drawn, in meters from the foot of the antenna. A point source has no aperture."""

    aperture_m: float
    is_flat: bool
    elevation_deg: float
    center_m: float
    rise_m: float
    person_m: float
    person_at_m: float
    public_at_m: float | None
    all_round_m: tuple[float, float]

    @property
    def lowest_m(self) -> float:
        return min(0.0, self.rise_m)

    @property
    def tall_m(self) -> float:
        return max(self.center_m + 1.1 * self.aperture_m, self.rise_m + self.person_m) * 1.2 - self.lowest_m

    def along(self, range_m: float, aside_m: float = 0) -> Point:
        sine, cosine = math.sin(math.radians(self.elevation_deg)), math.cos(math.radians(self.elevation_deg))
        return range_m * cosine - aside_m * sine, self.center_m + range_m * sine + aside_m * cosine


def side_view(snapshot: Snapshot) -> Figure:
    scene, dimensions = _scene(snapshot), _dimensions(snapshot)
    behind_m = max(scene.all_round_m[0], scene.aperture_m, scene.person_m / 2)
    ahead_m = max(scene.person_at_m + scene.person_m / 2, behind_m)
    # A public point far beyond everything else would shrink the rest to nothing.
    if scene.public_at_m is not None and scene.public_at_m < 4 * ahead_m:
        ahead_m = max(ahead_m, scene.public_at_m)
    floor = 22 + ROW_HEIGHT * len(dimensions)
    views = [_fit(scene, -behind_m, ahead_m, floor, 180)]
    if min(scene.aperture_m or scene.person_m, scene.person_m) * views[0].points_per_m < LEGIBLE:
        close_up = _fit(scene, -1.5 * scene.aperture_m, scene.aperture_m + 0.1, floor + views[0].height + 8, 115)
        if close_up.points_per_m > 1.8 * views[0].points_per_m:
            views.append(close_up)
    sketch = Sketch(views[-1].corner[1] + views[-1].height + 1)
    for view, title in zip(views, ("", "Close-up"), strict=False):
        _draw_scene(sketch, view, scene, title)
    _draw_dimensions(sketch, views[0], dimensions)
    sketch.key(3, _key(scene))
    return Figure(
        sketch.drawing,
        _caption(snapshot, scene),
        "Side view of the antenna, the ground and a person, with the distances to keep for each limit.",
    )


def _scene(snapshot: Snapshot) -> _Scene:
    results, public_m = snapshot.results, snapshot.inputs.get("public_distance_m")
    all_round_m = results["all_round_m"]["uncontrolled"], results["all_round_m"]["controlled"]
    if snapshot.is_point_source:
        center_m = snapshot.inputs.get("centerline_height_m", STANDING_HEIGHT_M)
        return _Scene(0, False, 0, center_m, 0, STANDING_HEIGHT_M, all_round_m[0], public_m, all_round_m)
    derived = snapshot.aperture
    return _Scene(
        aperture_m=derived["aperture_m"],
        is_flat=snapshot.is_panel,
        elevation_deg=derived["min_elevation_deg"],
        center_m=derived["centerline_height_m"],
        rise_m=snapshot.value("ground_rise_m"),
        person_m=snapshot.value("object_height_m"),
        person_at_m=results["keep_out_m"]["uncontrolled"]
        or max(results["occupancy"][0]["site_m"], derived["aperture_m"]),
        public_at_m=public_m,
        all_round_m=all_round_m,
    )


def _dimensions(snapshot: Snapshot) -> list[_Dimension]:
    results = snapshot.results
    kinds = [("keep-out", results["keep_out_m"], 1), ("all-round", results["all_round_m"], -1)]
    if snapshot.is_point_source:
        kinds = [("safe distance", results["safe_distance_m"], 1)]
    dimensions = [
        _Dimension(f"{tier.capitalize()} {kind}: {display.safe_length(tiers[tier])}", side * tiers[tier])
        for kind, tiers, side in kinds
        for tier in TIERS
    ]
    if (public_m := snapshot.inputs.get("public_distance_m")) is not None:
        dimensions.append(_Dimension(f"Nearest public point: {display.length(public_m)}", public_m))
    return dimensions


def _fit(scene: _Scene, left_m: float, right_m: float, floor: float, tallest: float) -> Viewport:
    earth, margin = 15, 14
    scale = min((WIDTH - 2 * margin) / (right_m - left_m), (tallest - earth) / scene.tall_m)
    spare = WIDTH - (right_m - left_m) * scale
    height = min(tallest, max(95, earth + scale * max(scene.tall_m, 1.1 * scene.all_round_m[0] + scene.center_m)))
    corner_m = left_m - max(margin, spare / 3) / scale, scene.lowest_m - earth / scale
    return Viewport((0.5, floor), WIDTH - 1, height, corner_m, scale)


def _draw_scene(sketch: Sketch, view: Viewport, scene: _Scene, title: str) -> None:
    far_m = 3 * (view.width + view.height) / view.points_per_m + scene.tall_m + abs(view.corner_m[0])

    def trace(places_m: Sequence[Point], dash: Sequence[float] | None = None) -> None:
        for piece in view.lines(places_m):
            sketch.line(*piece, dash=dash)

    # An aperture's all-round radius says nothing of the beam, which is drawn over it.
    for radius_m, fill in zip(scene.all_round_m, (OVER_UNCONTROLLED, OVER_BOTH), strict=True):
        if radius_m:
            sketch.shape(view.polygon(arc((0, scene.center_m), radius_m)), fill)
    if half_m := scene.aperture_m / 2:
        beam = [
            scene.along(0, half_m),
            scene.along(far_m, half_m),
            scene.along(far_m, -half_m),
            scene.along(0, -half_m),
        ]
        sketch.shape(view.polygon(beam), BEAM)
        trace([scene.along(0), scene.along(far_m)], DASH_DOT)
        for aside_m in (scene.aperture_m, -scene.aperture_m):
            trace([scene.along(0, aside_m), scene.along(far_m, aside_m)], DASHED)
    ground = [(-far_m, 0.0), (0.6 * scene.aperture_m, 0.0), (scene.aperture_m, scene.rise_m), (far_m, scene.rise_m)]
    sketch.shape(view.polygon([*ground, (far_m, -far_m), (-far_m, -far_m)]), EARTH)
    trace(ground)
    _draw_antenna(sketch, view, scene)
    if view.shows(feet_m := (scene.person_at_m, scene.rise_m)):
        _draw_person(sketch, view.at(feet_m), scene.person_m * view.points_per_m)
    if scene.public_at_m is not None and view.shows(post_m := (scene.public_at_m, scene.rise_m)):
        x, y = view.at(post_m)
        sketch.line((x, y), (x, y + 20), color=ACCENT, width=1.1)
        sketch.shape([(x, y + 20), (x + 9, y + 16.5), (x, y + 13)], ACCENT)
        sketch.text((x, y - 10), "Public", "middle", color=ACCENT, bold=True)
    sketch.box(view.corner, view.width, view.height, None, RULE)
    top = view.corner[1] + view.height
    sketch.scale_bar(8, top - 9, view.points_per_m)
    if title:
        sketch.text((WIDTH - 6, top - 12), title, "end", bold=True, backing=PAPER)


def _draw_antenna(sketch: Sketch, view: Viewport, scene: _Scene) -> None:
    center = view.at((0, scene.center_m))
    depth_m = 0 if scene.is_flat else scene.aperture_m / 7
    back = view.at(scene.along(-depth_m))
    sketch.line((back[0], view.at((0, 0))[1]), back, color=MUTED, width=1.8)
    if scene.aperture_m * view.points_per_m < 3:
        sketch.dot(center, 2.2)
        return
    face = [
        view.at(scene.along(depth_m * ((step / 6) ** 2 - 1), scene.aperture_m * step / 12)) for step in range(-6, 7)
    ]
    sketch.shape(face, PAPER, INK)
    sketch.line(*face, width=1.8)


def _draw_person(sketch: Sketch, feet: Point, height: float) -> None:
    def at(across: float, up: float) -> Point:
        return feet[0] + across * height, feet[1] + up * height

    stroke = min(2.6, max(0.6, height / 18))
    sketch.dot(at(0, 0.92), 0.08 * height)
    sketch.line(at(-0.08, 0), at(0, 0.46), at(0.08, 0), width=stroke)
    sketch.line(at(0, 0.46), at(0, 0.86), width=stroke)
    sketch.line(at(-0.13, 0.48), at(0, 0.79), at(0.13, 0.48), width=stroke)


def _draw_dimensions(sketch: Sketch, view: Viewport, dimensions: Sequence[_Dimension]) -> None:
    origin = view.at((0, 0))[0]
    rows = [(view.corner[1] - ROW_HEIGHT * row, view.at((end_m, 0))[0]) for row, (_, end_m) in enumerate(dimensions, 1)]
    for y, end in rows:
        for x in {origin, end}:
            if x < WIDTH:
                sketch.line((x, y), (x, view.corner[1]), color=MUTED, width=0.4, dash=DOTTED)
    for (y, end), (label, _) in zip(rows, dimensions, strict=True):
        if end < WIDTH:
            sketch.span(origin, end, y, width=1.1)
        else:
            label += ", off the drawing"
            sketch.line((origin, y), (WIDTH - 7, y), width=1.1)
            sketch.shape([(WIDTH - 1, y), (WIDTH - 8, y + 2.5), (WIDTH - 8, y - 2.5)], INK)
        fits_behind = end < origin and width_pt(label, LABEL_SIZE) < origin - 6
        sketch.text(
            (origin + (-4 if fits_behind else 4), y + 4), label, "end" if fits_behind else "start", backing=PAPER
        )


def _key(scene: _Scene) -> list[tuple[Color | Sequence[float], str]]:
    if not scene.aperture_m:
        return [(OVER_UNCONTROLLED, "Exceeds the uncontrolled limit"), (OVER_BOTH, "Exceeds both")]
    return [
        (BEAM, "Beam"),
        (DASH_DOT, "Axis"),
        (DASHED, "One diameter off axis"),
        (OVER_UNCONTROLLED, "All-round, uncontrolled"),
        (OVER_BOTH, "All-round, controlled"),
    ]


def _caption(snapshot: Snapshot, scene: _Scene) -> str:
    person = f"The person is {scene.person_m:g} m tall"
    if snapshot.is_point_source:
        unstated = "" if "centerline_height_m" in snapshot.inputs else " The antenna’s height was not given."
        return f"Side view, to scale. {person} and stands at the uncontrolled safe distance.{unstated}"
    place = (
        "at the uncontrolled keep-out distance"
        if snapshot.results["keep_out_m"]["uncontrolled"]
        else "clear of the beam"
    )
    elevation = display.degrees(scene.elevation_deg)
    return f"Side view at the minimum elevation of {elevation}, to scale. {person} and stands {place}."
