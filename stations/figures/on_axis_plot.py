"""The on-axis level against distance, on log-log axes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reportlab.graphics.shapes import Group, String

from stations import display
from stations.calculation import rounding
from stations.calculation.results import TIERS
from stations.figures.fonts import REGULAR
from stations.figures.sketch import (
    ACCENT,
    DASHED,
    DOTTED,
    INK,
    LABEL_SIZE,
    MUTED,
    PAPER,
    RULE,
    WASH,
    WIDTH,
    Figure,
    Sketch,
)
from stations.snapshots.station import Snapshot

LEFT, RIGHT, BOTTOM, TOP = 50.0, WIDTH - 6, 52.0, 212.0


@dataclass(frozen=True)
class _LogAxis:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (self.end - self.start) * math.log(value / self.low) / math.log(self.high / self.low)

    def ticks(self) -> Iterator[float]:
        first, last = math.floor(math.log10(self.low)), math.ceil(math.log10(self.high))
        for exponent in range(first, last + 1, max(1, (last - first) // 6)):
            for step in (1, 2, 5) if last - first <= 4 else (1,):
                if self.low <= (value := step * math.pow(10, exponent)) <= self.high:
                    yield value


def on_axis_plot(snapshot: Snapshot) -> Figure:
    results, sketch = snapshot.results, Sketch(228)
    profile, limits = results["on_axis_profile"], results["limits_mw_cm2"]
    levels = [*(level for _, level in profile), limits["uncontrolled"], limits["controlled"]]
    x = _LogAxis(profile[0][0], profile[-1][0], LEFT, RIGHT)
    y = _LogAxis(min(levels) / 1.3, max(levels) * 2, BOTTOM, TOP)
    if not snapshot.is_point_source:
        _regions(sketch, x(snapshot.aperture["near_field_extent_m"]), x(snapshot.aperture["far_field_start_m"]))
    _axes(sketch, x, y)
    sketch.line(*((x(range_m), y(level)) for range_m, level in profile), color=ACCENT, width=1.8)
    for tier, dash, key_y in zip(TIERS, (DASHED, DOTTED), (14, 3), strict=True):
        limit_y, distance_m = y(limits[tier]), results["safe_distance_m"][tier]
        sketch.line((LEFT, limit_y), (RIGHT, limit_y), dash=dash, width=1)
        outcome = "never exceeded on axis"
        if distance_m:
            outcome = f"safe distance {display.safe_length(distance_m)}"
            sketch.line((x(distance_m), limit_y), (x(distance_m), BOTTOM), dash=dash)
            sketch.dot((x(distance_m), limit_y), 2.8, PAPER, INK)
            sketch.text((x(distance_m) + 5, limit_y + 4), display.safe_meters(distance_m), bold=True)
        sketch.key(key_y, [(dash, f"{tier.capitalize()} limit, {display.limit(limits[tier])}: {outcome}")])
    return Figure(
        sketch.drawing,
        "Power density on the beam axis against distance, with both limits.",
        "Plot of the on-axis power density against distance, with both limits and the safe distances marked.",
    )


def _regions(sketch: Sketch, near_end: float, far_start: float) -> None:
    sketch.box((near_end, BOTTOM), far_start - near_end, TOP - BOTTOM, WASH)
    for label, left, right in (
        ("Near field", LEFT, near_end),
        ("Transition", near_end, far_start),
        ("Far field", far_start, RIGHT),
    ):
        sketch.text(((left + right) / 2, TOP + 5), label, "middle", bold=True)


def _axes(sketch: Sketch, x: _LogAxis, y: _LogAxis) -> None:
    for range_m in x.ticks():
        sketch.line((x(range_m), BOTTOM - 3), (x(range_m), TOP), color=RULE, width=0.3)
        sketch.text((x(range_m), BOTTOM - 11), rounding.plain(range_m), "middle", color=MUTED)
    for level in y.ticks():
        sketch.line((LEFT - 3, y(level)), (RIGHT, y(level)), color=RULE, width=0.3)
        sketch.text((LEFT - 5, y(level) - 2.5), rounding.plain(level), "end", color=MUTED)
    sketch.box((LEFT, BOTTOM), RIGHT - LEFT, TOP - BOTTOM, None, MUTED)
    sketch.text(((LEFT + RIGHT) / 2, BOTTOM - 23), "Distance along the axis (m)", "middle")
    title = String(
        0, 0, "Power density (mW/cm²)", fontName=REGULAR, fontSize=LABEL_SIZE, fillColor=INK, textAnchor="middle"
    )
    sketch.drawing.add(Group(title, transform=(0, 1, -1, 0, 9, (BOTTOM + TOP) / 2)))
