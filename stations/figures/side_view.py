"""Where people must not stand: a side view to scale at the minimum elevation.

Distances are dimensioned on rows of their own under the ground, so labels never collide. Where the
distances dwarf the antenna or the person, close-ups of both are added above.
"""

from collections.abc import Sequence
from typing import NamedTuple

from reportlab.lib.colors import Color

from stations import display
from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.results import TIERS
from stations.calculation.section import outlines_over, saved_beam
from stations.figures.fonts import width_pt
from stations.figures.scene import BEAM, Scene, draw_scene
from stations.figures.sketch import (
    DASH_DOT,
    DASHED,
    DOTTED,
    INK,
    LABEL_SIZE,
    MUTED,
    OVER_BOTH,
    OVER_UNCONTROLLED,
    PAPER,
    WIDTH,
    Figure,
    Point,
    Sketch,
    arc,
)
from stations.figures.sweep_view import sweep_view
from stations.figures.viewport import Viewport
from stations.snapshots.station import Snapshot

ROW_HEIGHT = 16
EARTH_DEPTH = 15
LEGIBLE = 9  # the least height, in points, at which the antenna or the person can be made out


class _Dimension(NamedTuple):
    label: str
    end_m: float


def side_view(snapshot: Snapshot) -> Figure:
    if snapshot.moves:
        return sweep_view(snapshot)
    scene, dimensions = _scene(snapshot), _dimensions(snapshot)
    behind_m = max(scene.all_round_m[0], scene.aperture_m, scene.person_m / 2)
    ahead_m = max(scene.person_at_m + scene.person_m / 2, behind_m)
    # A public point far beyond everything else would shrink the rest to nothing.
    if scene.public_at_m is not None and scene.public_at_m < 4 * ahead_m:
        ahead_m = max(ahead_m, scene.public_at_m)
    floor = 22 + ROW_HEIGHT * len(dimensions)
    overview = _fit(scene, -behind_m, ahead_m, floor)
    views = {"": overview}
    if min(scene.aperture_m or scene.person_m, scene.person_m) * overview.points_per_m < LEGIBLE:
        views |= _close_ups(scene, floor + overview.height + 8)
    sketch = Sketch(max(view.corner[1] + view.height for view in views.values()) + 1)
    for title, view in views.items():
        draw_scene(sketch, view, scene, title)
    _draw_dimensions(sketch, overview, dimensions)
    sketch.key(3, _key(scene))
    return Figure(
        sketch.drawing,
        _caption(snapshot, scene),
        "Side view of the antenna, the ground and a person, with the distances to keep for each limit.",
    )


def _scene(snapshot: Snapshot) -> Scene:
    results, public_m = snapshot.results, snapshot.inputs.get("public_distance_m")
    all_round_m = results["all_round_m"]["uncontrolled"], results["all_round_m"]["controlled"]
    if snapshot.is_point_source:
        center_m = snapshot.inputs.get("centerline_height_m", STANDING_HEIGHT_M)
        circles = tuple([arc((0, 0), radius_m, step_deg=2)] for radius_m in all_round_m)
        return Scene(
            0,
            False,
            0,
            center_m,
            snapshot.value("ground_rise_m") or 0,
            STANDING_HEIGHT_M,
            all_round_m[0],
            public_m,
            all_round_m,
            outlines_m=circles,
        )
    derived = snapshot.aperture
    beam = saved_beam(derived)
    return Scene(
        aperture_m=derived["aperture_m"],
        is_flat=snapshot.is_panel,
        elevation_deg=derived["min_elevation_deg"],
        center_m=derived["centerline_height_m"],
        rise_m=snapshot.value("ground_rise_m"),
        person_m=snapshot.person_height_m,
        person_at_m=results["keep_out_m"]["uncontrolled"]
        or max(results["occupancy"][0]["site_m"] or 0, derived["aperture_m"]),
        public_at_m=public_m,
        all_round_m=all_round_m,
        outlines_m=tuple(list(outlines_over(beam, results["limits_mw_cm2"][tier])) for tier in TIERS),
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
        if tiers[tier]
    ]
    if (public_m := snapshot.inputs.get("public_distance_m")) is not None:
        dimensions.append(_Dimension(f"Nearest public point: {display.length(public_m)}", public_m))
    return dimensions


def _fit(scene: Scene, left_m: float, right_m: float, floor: float) -> Viewport:
    margin, tallest = 14, 180
    scale = min((WIDTH - 2 * margin) / (right_m - left_m), (tallest - EARTH_DEPTH) / scene.tall_m)
    spare = WIDTH - (right_m - left_m) * scale
    wanted = EARTH_DEPTH + scale * max(scene.tall_m, 1.1 * scene.all_round_m[0] + scene.center_m)
    corner_m = left_m - max(margin, spare / 3) / scale, scene.lowest_m - EARTH_DEPTH / scale
    return Viewport((0.5, floor), WIDTH - 1, min(tallest, max(95, wanted)), corner_m, scale)


def _close_ups(scene: Scene, floor: float) -> dict[str, Viewport]:
    width, height = WIDTH / 2 - 4.5, 100

    def window(left: float, middle_m: Point, span_m: float) -> Viewport:
        scale = height / span_m
        return Viewport(
            (left, floor), width, height, (middle_m[0] - width / 2 / scale, middle_m[1] - span_m / 2), scale
        )

    return {
        "Close-up: antenna": window(0.5, (0, scene.center_m), 2.6 * (scene.aperture_m or scene.person_m)),
        "Close-up: person": window(
            WIDTH / 2 + 4, (scene.person_at_m, scene.rise_m + 0.8 * scene.person_m), 2.4 * scene.person_m
        ),
    }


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


def _key(scene: Scene) -> list[tuple[Color | Sequence[float], str]]:
    over = [(OVER_UNCONTROLLED, "Over the uncontrolled limit"), (OVER_BOTH, "Over both")]
    if not scene.aperture_m:
        return [*over]
    return [*over, (BEAM, "Beam within limits"), (DASH_DOT, "Axis"), (DASHED, "One diameter off axis")]


def _caption(snapshot: Snapshot, scene: Scene) -> str:
    person = f"The person is {scene.person_m:g} m tall"
    if snapshot.is_point_source:
        unstated = "" if "centerline_height_m" in snapshot.inputs else " The antenna’s height was not given."
        return f"Side view, to scale. {person} and stands at the uncontrolled safe distance.{unstated}"
    place = (
        "at the uncontrolled keep-out distance"
        if snapshot.results["keep_out_m"]["uncontrolled"]
        else "one diameter or more below the axis"
    )
    elevation = display.degrees(scene.elevation_deg)
    return f"Side view at the minimum elevation of {elevation}, to scale. {person} and stands {place}."
