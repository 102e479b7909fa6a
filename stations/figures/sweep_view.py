"""Where a terminal that moves could be over a limit at any pointing: to scale, with a close-up of its mounting."""

import math

from stations import display
from stations.calculation.results import TIERS
from stations.figures.sketch import DASHED, OVER_BOTH, OVER_UNCONTROLLED, PAPER, RULE, WIDTH, Figure, Sketch, arc
from stations.figures.sweep_scene import Sweep, window
from stations.figures.viewport import Viewport
from stations.findings.conditions import closest_approach_m
from stations.snapshots.station import Snapshot

FILLS = OVER_UNCONTROLLED, OVER_BOTH
HEIGHT, FLOOR, BELOW, CLOSE_UP_WIDTH = 190.0, 16.0, 30.0, 168.0


def sweep_view(snapshot: Snapshot) -> Figure:
    sweep, sketch = Sweep.of(snapshot), Sketch(FLOOR + HEIGHT + 1)
    approach_m = closest_approach_m(snapshot, "uncontrolled")
    _overview(sketch, snapshot, sweep)
    _close_up(sketch, sweep, approach_m)
    sketch.key(3, [(FILLS[0], "Could be over the uncontrolled limit"), (FILLS[1], "Could be over both")])
    pointing = "" if sweep.lowest_deg is None else f" at any azimuth, from {display.degrees(sweep.lowest_deg)} upward"
    zones = (
        " No-transmit zones, which must keep the beam from people, are not drawn."
        if "no_transmit_zones" in snapshot.measures
        else ""
    )
    body = f" The {sweep.kind} is only a sketch, and gets no credit as a shield." if sweep.body_m else ""
    return Figure(
        sketch.drawing,
        f"All that could be over a limit{pointing}, to scale. The person is {sweep.person_m:g} m tall.{zones}{body}",
        "Side view of the terminal and a person, with the region that could be over each limit and its dimensions.",
    )


def _overview(sketch: Sketch, snapshot: Snapshot, sweep: Sweep) -> None:
    keep_out_m = snapshot.results["keep_out_m"]["uncontrolled"]
    person_at_m = max(keep_out_m + sweep.person_m / 4, sweep.body_m + sweep.person_m / 2, sweep.radius_m / 2)
    side_m = 1.05 * max(sweep.radius_m, person_at_m + sweep.person_m / 3)
    top_m = 1.08 * max(sweep.center_m + max(sweep.radius_m, sweep.aperture_m, sweep.body_m / 3), sweep.person_m)
    view = window((0.5, FLOOR), WIDTH - CLOSE_UP_WIDTH - 9, HEIGHT, (-side_m, side_m), top_m, BELOW)
    sweep.draw(sketch, view, FILLS, person_at_m)
    center = view.at((0, sweep.center_m))
    if sweep.lowest_deg is not None and sweep.radius_m:
        to_floor_m = (
            sweep.center_m / math.sin(math.radians(-sweep.lowest_deg)) if sweep.lowest_deg < -1e-6 else math.inf
        )
        sketch.line(center, view.at(sweep.toward(180 - sweep.lowest_deg, min(sweep.radius_m, to_floor_m))), dash=DASHED)
        sketch.text((view.corner[0] + 5, FLOOR + 17), f"Dashed: the lowest axis, {display.degrees(sweep.lowest_deg)}")
    steepest_deg = max(sweep.lowest_deg or 0, 55)
    for tier, angle_deg in zip(TIERS, (steepest_deg, 180 - steepest_deg), strict=True):
        if distance_m := snapshot.results["safe_distance_m"][tier]:
            sketch.arrow(center, end := view.at(sweep.toward(angle_deg, distance_m)))
            anchor = (end[0] + (3 if tier == "uncontrolled" else -3), end[1] + 3)
            sketch.text(
                anchor,
                display.safe_length(distance_m),
                "start" if tier == "uncontrolled" else "end",
                bold=True,
                backing=PAPER,
            )
    if keep_out_m:
        but_for_zones = " without zones" if "no_transmit_zones" in snapshot.measures else ""
        sketch.span(center[0], view.at((keep_out_m, 0))[0], FLOOR + 22, width=1.1)
        sketch.text((center[0] + 2, FLOOR + 10), f"Keep-out{but_for_zones}: {display.safe_length(keep_out_m)}")
    sketch.text((view.corner[0] + 5, FLOOR + 6), snapshot.installation.floor.capitalize(), bold=True)
    _frame(sketch, view)


def _close_up(sketch: Sketch, sweep: Sweep, approach_m: float) -> None:
    person_at_m = max(approach_m, min(sweep.body_m, sweep.center_m / 2) if sweep.kind == "aircraft" else sweep.body_m)
    person_at_m += sweep.person_m / 3
    side_m = person_at_m + sweep.person_m / 3
    top_m = 1.25 * max(sweep.center_m + max(approach_m, sweep.aperture_m), sweep.person_m)
    view = window((WIDTH - CLOSE_UP_WIDTH - 0.5, FLOOR), CLOSE_UP_WIDTH, HEIGHT, (-side_m, side_m), top_m, BELOW)
    sweep.draw(sketch, view, FILLS, person_at_m)
    left, (x, y) = view.corner[0], view.at((0, sweep.center_m))
    sketch.line((left + 6, y), (x, y), width=0.4)
    sketch.arrow((left + 10, FLOOR + BELOW), (left + 10, y))
    sketch.text((left + 5, FLOOR + 17), f"Center at least {display.least_height(sweep.center_m)} up")
    if approach_m:
        for piece in view.lines(arc((0, sweep.center_m), approach_m)):
            sketch.line(*piece, dash=DASHED)
        sketch.text((left + 5, FLOOR + 6), f"Dashed: keep {display.safe_length(approach_m)} away")
    sketch.text((WIDTH - 6, FLOOR + HEIGHT - 12), "Close-up", "end", bold=True, backing=PAPER)
    _frame(sketch, view)


def _frame(sketch: Sketch, view: Viewport) -> None:
    sketch.box(view.corner, view.width, view.height, None, RULE)
    sketch.scale_bar(view.corner[0] + 8, view.corner[1] + view.height - 9, view.points_per_m)
