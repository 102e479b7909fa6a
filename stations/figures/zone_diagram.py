"""The labeled diagram of the analysis zones. It is a schematic, not to scale."""

from reportlab.lib.colors import Color

from stations import display
from stations.calculation.results import TIERS
from stations.figures.sketch import (
    DASH_DOT,
    DASHED,
    INK,
    MUTED,
    OVER_BOTH,
    OVER_UNCONTROLLED,
    PAPER,
    WIDTH,
    Anchor,
    Figure,
    Point,
    Sketch,
)
from stations.findings import station as findings
from stations.snapshots.station import Snapshot

KEY = [(PAPER, "Meets both limits"), (OVER_UNCONTROLLED, "Exceeds the uncontrolled limit"), (OVER_BOTH, "Exceeds both")]
AXIS_Y, RADIUS, GROUND_Y = 122, 27, 48
VERTEX_X, RIM_X, FEED_X, NEAR_END_X, FAR_START_X = 78, 92, 126, 236, 346


def zone_diagram(snapshot: Snapshot) -> Figure:
    sketch = _rings(snapshot) if snapshot.is_point_source else _Beam(snapshot).sketch
    sketch.key(4, KEY)
    return Figure(
        sketch.drawing,
        "The analysis zones and the highest level in each (not to scale).",
        "Diagram of the analysis zones around the antenna, shaded by the limits that each exceeds.",
    )


class _Beam:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.sketch = snapshot, Sketch(222)
        self.rows = {row.key: row for row in findings.zone_rows(snapshot)}
        self._regions()
        self._antenna()
        self._dimensions()

    def _fill(self, zone: str) -> Color:
        return KEY[sum(getattr(self.rows[zone], tier) == "exceeds" for tier in TIERS)][0]

    def _label(self, zone: str, at: Point, anchor: Anchor = "middle") -> None:
        row = self.rows[zone]
        self.sketch.text(at, row.title, anchor, bold=True)
        level = "Presumed over both limits" if row.mw_cm2 == findings.PRESUMED else f"{row.mw_cm2} mW/cm²"
        self.sketch.text((at[0], at[1] - 9.5), level, anchor)

    def _regions(self) -> None:
        sketch = self.sketch
        for zone, left, right, left_flare, right_flare in (
            ("near_field", RIM_X, NEAR_END_X, 0, 0),
            ("transition", NEAR_END_X, FAR_START_X, 0, 7),
            ("far_field", FAR_START_X, WIDTH - 1, 7, 24),
        ):
            top = [(left, AXIS_Y + RADIUS + left_flare), (right, AXIS_Y + RADIUS + right_flare)]
            sketch.shape([*top, *((x, 2 * AXIS_Y - y) for x, y in reversed(top))], self._fill(zone), MUTED)
            self._label(zone, ((max(left, FEED_X) + right) / 2, AXIS_Y + 15))
        sketch.line((FEED_X, AXIS_Y), (WIDTH - 1, AXIS_Y), dash=DASH_DOT, color=MUTED)
        sketch.text((WIDTH - 5, AXIS_Y - 10), "Beam axis", "end")
        sketch.line((FEED_X + 24, AXIS_Y + 2 * RADIUS), (FAR_START_X, AXIS_Y + 2 * RADIUS), dash=DASHED)
        sketch.text((FAR_START_X, AXIS_Y + 2 * RADIUS - 9), "One diameter off axis", "end", color=MUTED)
        self._label("near_field_off_axis", (270, 193))
        self._label("far_field_off_axis", (405, 193))

    def _antenna(self) -> None:
        sketch = self.sketch
        sketch.box((VERTEX_X - 6, GROUND_Y), 40, AXIS_Y - RADIUS - GROUND_Y, self._fill("ground"), MUTED)
        self._label("ground", (VERTEX_X + 39, 70), "start")
        sketch.line((20, GROUND_Y), (WIDTH - 1, GROUND_Y), width=1.2)
        sketch.text((20, GROUND_Y - 11), self.snapshot.installation.floor.capitalize(), color=MUTED)
        back_x = RIM_X - 6 if self.snapshot.is_panel else VERTEX_X - 6
        if not self.snapshot.moves:
            sketch.line((58, GROUND_Y), (58, AXIS_Y), (back_x, AXIS_Y), width=2.5, color=MUTED)
        depth = 0 if self.snapshot.is_panel else RIM_X - VERTEX_X
        face = [(RIM_X - depth * (1 - (step / 8) ** 2), AXIS_Y + RADIUS * step / 8) for step in range(-8, 9)]
        if "feed" in self.rows:
            sketch.shape([*face, (FEED_X, AXIS_Y)], self._fill("feed"), MUTED)
            sketch.box((FEED_X - 3, AXIS_Y - 3), 7, 6, INK)
            sketch.line((RIM_X + 12, AXIS_Y + 4), (RIM_X + 22, 193), color=MUTED, width=0.5)
            self._label("feed", (RIM_X + 12, 206), "start")
        sketch.shape([*face, *((x - 6, y) for x, y in reversed(face))], self._fill("surface"), INK)
        sketch.line((face[-3][0] - 3, face[-3][1]), (58, 167), color=MUTED, width=0.5)
        self._label("surface", (8, 180), "start")

    def _dimensions(self) -> None:
        derived = self.snapshot.aperture
        for x, label, range_m in (
            (NEAR_END_X, "Near field ends", derived["near_field_extent_m"]),
            (FAR_START_X, "Far field starts", derived["far_field_start_m"]),
        ):
            self.sketch.line((x, AXIS_Y - RADIUS), (x, GROUND_Y - 4), color=MUTED, width=0.5)
            self.sketch.text((x, GROUND_Y - 13), label, "middle", bold=True)
            self.sketch.text((x, GROUND_Y - 22.5), display.length(range_m), "middle")


def _rings(snapshot: Snapshot) -> Sketch:
    sketch, center = Sketch(170), (110.0, 94.0)
    for tier, radius, fill, y in zip(TIERS, (72, 40), (OVER_UNCONTROLLED, OVER_BOTH), (150, 114), strict=True):
        sketch.dot(center, radius, fill, MUTED)
        sketch.line((center[0] + radius * 0.8, center[1] + radius * 0.6), (215, y + 2), color=MUTED, width=0.5)
        sketch.text((220, y), f"{tier.capitalize()} safe distance", bold=True)
        sketch.text((220, y - 9.5), display.safe_length(snapshot.results["safe_distance_m"][tier]))
    row = findings.zone_rows(snapshot)[0]
    sketch.dot(center, 3)
    sketch.line(center, (215, 72), color=MUTED, width=0.5)
    sketch.text((220, 70), f"{row.title}, {display.meters(snapshot.point_source['nearest_range_m'])} away", bold=True)
    sketch.text((220, 60.5), f"{row.mw_cm2} mW/cm²")
    return sketch
