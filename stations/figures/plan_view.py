"""A site from above: antennas, their pointing, named points, and where the sum exceeds each limit."""

import math
from string import ascii_uppercase

from reportlab.graphics.shapes import Path

from stations.calculation import rounding
from stations.calculation.results import TIERS
from stations.exhibits import Combined, Exhibit
from stations.figures.fonts import BOLD, width_pt
from stations.figures.sketch import (
    ACCENT,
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
    round_step,
)
from stations.figures.viewport import Viewport

SIDE = 330.0
CORNER = ((WIDTH - SIDE) / 2 + 8, 50.0)
ARC_RADIUS = 20
Box = tuple[float, float, float, float]


def plan_view(exhibit: Exhibit, site: Combined) -> Figure:
    plan, sketch = site["map"], Sketch(CORNER[1] + SIDE + 2)
    side_m = plan["cell_m"] * plan["cells"]
    view = Viewport(CORNER, SIDE, SIDE, (plan["west_m"], plan["south_m"]), SIDE / side_m)
    for tier, fill in zip(TIERS, (OVER_UNCONTROLLED, OVER_BOTH), strict=True):
        if runs := plan["runs"][tier]:
            sketch.drawing.add(
                _cells(runs, SIDE / plan["cells"], Path(fillColor=fill, strokeColor=fill, strokeWidth=0.3))
            )
    _grid(sketch, view, side_m)
    _labels(sketch, _antennas(sketch, view, exhibit, site) + _points(sketch, view, site))
    _north_arrow(sketch, (CORNER[0] + SIDE - 16, CORNER[1] + SIDE - 40))
    sketch.scale_bar(CORNER[0], 22, view.points_per_m)
    sketch.text((CORNER[0] + SIDE, 19.5), "Meters east and north of the site origin", "end", color=MUTED)
    sketch.key(3, [(OVER_UNCONTROLLED, "Sum exceeds the uncontrolled limit"), (OVER_BOTH, "Sum exceeds both limits")])
    return Figure(
        sketch.drawing,
        f"Plan of {site['site']} at head height ({plan['height_m']:g} m). Numbered dots are antennas, with their "
        "pointing arcs; lettered diamonds are named points. A cell is shaded if any part of it may exceed a limit; "
        f"cells are {rounding.plain(plan['cell_m'], 2)} m square.",
        "Plan view of the site, shaded where the summed exposure exceeds each limit.",
    )


def _cells(runs: list[list[int]], cell: float, path: Path) -> Path:
    for row, first, past in runs:
        left, right, bottom = CORNER[0] + first * cell, CORNER[0] + past * cell, CORNER[1] + row * cell
        path.moveTo(left, bottom)
        for x, y in ((right, bottom), (right, bottom + cell), (left, bottom + cell)):
            path.lineTo(x, y)
        path.closePath()
    return path


def _grid(sketch: Sketch, view: Viewport, side_m: float) -> None:
    step_m = round_step(side_m / 4)
    for axis, low_m in enumerate(view.corner_m):
        for line in range(math.ceil(low_m / step_m), math.floor((low_m + side_m) / step_m) + 1):
            at, label = view.at((line * step_m, line * step_m))[axis], rounding.plain(line * step_m)
            if axis == 0:
                sketch.line((at, CORNER[1]), (at, CORNER[1] + SIDE), color=RULE, width=0.3)
                sketch.text((at, CORNER[1] - 10), label, "middle", color=MUTED)
            else:
                sketch.line((CORNER[0], at), (CORNER[0] + SIDE, at), color=RULE, width=0.3)
                sketch.text((CORNER[0] - 4, at - 2.5), label, "end", color=MUTED)
    sketch.box(CORNER, SIDE, SIDE, None, MUTED)


def _antennas(sketch: Sketch, view: Viewport, exhibit: Exhibit, site: Combined) -> list[tuple[Point, str]]:
    numbers: dict[Point, list[str]] = {}
    for placed in site["placements"]:
        center, station = view.at((placed["east_m"], placed["north_m"])), exhibit.stations[placed["station"]]
        numbers.setdefault(center, []).append(str(placed["station"] + 1))
        if not station.is_point_source:
            span_deg = station.aperture["azimuth_span_deg"]
            rim = arc(center, ARC_RADIUS, 90 - station.aperture["azimuth_start_deg"], -span_deg)
            sketch.line(*(rim if span_deg == 360 else [center, *rim, center]), color=ACCENT, width=0.9)
        sketch.dot(center, 2.8, ACCENT, PAPER)
    return [
        (center, ", ".join(together[:6]) + ("…" if len(together) > 6 else "")) for center, together in numbers.items()
    ]


def _points(sketch: Sketch, view: Viewport, site: Combined) -> list[tuple[Point, str]]:
    places = [view.at((at["point"]["east_m"], at["point"]["north_m"])) for at in site["points"]]
    for place in places:
        sketch.shape(arc(place, 4, step_deg=90), PAPER, INK)
    return list(zip(places, ascii_uppercase, strict=False))


def _labels(sketch: Sketch, labels: list[tuple[Point, str]]) -> None:
    """Put each label at the nearest spot that is free, with a leader if that is some way off."""
    taken: list[Box] = [(x - 3, y - 3, x + 3, y + 3) for (x, y), _ in labels]
    for place, text in labels:
        half = width_pt(text, LABEL_SIZE + 1, BOLD) / 2 + 1.5
        spots = [spot for reach in range(9, 110, 11) for spot in arc(place, reach + half, 50, step_deg=40)]
        boxes = [(x - half, y - 5, x + half, y + 5) for x, y in spots]
        index = next((index for index, box in enumerate(boxes) if not any(_overlap(box, other) for other in taken)), 0)
        taken.append(boxes[index])
        x, y = spots[index]
        if math.dist(place, (x, y)) > 15 + half:
            sketch.line(place, (x, y), color=MUTED, width=0.4)
        sketch.text((x, y - 3), text, "middle", bold=True, size=LABEL_SIZE + 1, backing=PAPER)


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _north_arrow(sketch: Sketch, foot: Point) -> None:
    x, y = foot
    sketch.shape([(x, y + 22), (x + 6, y), (x, y + 5), (x - 6, y)], INK)
    sketch.text((x, y + 25), "N", "middle", bold=True, size=10)
