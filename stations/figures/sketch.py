"""A thin pen over a ReportLab drawing, and the look that all figures share. Lengths are in points."""

import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from reportlab.graphics.shapes import Circle, Drawing, Group, Polygon, PolyLine, Rect, String
from reportlab.lib.colors import Color, HexColor

from stations.figures.fonts import BOLD, REGULAR, printable, width_pt

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

WIDTH = 468.0  # the text width of a US Letter page with one-inch margins
LABEL_SIZE = 8.0
INK = HexColor("#1c2733")
MUTED = HexColor("#55616e")
RULE = HexColor("#c3cad2")
ACCENT = HexColor("#17456e")
PAPER = HexColor("#ffffff")
WASH = HexColor("#eef2f6")
# These two differ in lightness as well as hue, to survive a grayscale printer.
OVER_UNCONTROLLED = HexColor("#fbe3b4")
OVER_BOTH = HexColor("#e5977c")
DASHED = (4, 2.5)
DOTTED = (1, 2)
DASH_DOT = (7, 2, 1, 2)


class Figure(NamedTuple):
    drawing: Drawing
    caption: str
    description: str


class Sketch:
    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.drawing = Drawing(width, height, initialFontName=REGULAR, initialFontSize=LABEL_SIZE)

    def line(self, *points: Point, color: Color = INK, width: float = 0.7, dash: Sequence[float] | None = None) -> None:
        self.drawing.add(PolyLine(_flat(points), strokeColor=color, strokeWidth=width, strokeDashArray=dash or ()))

    def shape(self, points: Sequence[Point], fill: Color | None, stroke: Color | None = None) -> None:
        if len(points) > 2:
            self.drawing.add(Polygon(_flat(points), **_paint(fill, stroke)))

    def box(self, corner: Point, width: float, height: float, fill: Color | None, stroke: Color | None = None) -> None:
        self.drawing.add(Rect(*corner, width, height, **_paint(fill, stroke)))

    def dot(self, center: Point, radius: float, fill: Color | None = INK, stroke: Color | None = None) -> None:
        self.drawing.add(Circle(*center, radius, **_paint(fill, stroke)))

    def text(
        self,
        at: Point,
        text: str,
        anchor: Anchor = "start",
        *,
        bold: bool = False,
        color: Color = INK,
        size: float = LABEL_SIZE,
        backing: Color | None = None,
    ) -> None:
        """Text that is nudged, if need be, to stay inside the drawing."""
        text, font = printable(text), BOLD if bold else REGULAR
        width = width_pt(text, size, font)
        left = at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        left = max(1.0, min(left, self.drawing.width - width - 1))
        if backing is not None:
            self.box((left - 1.5, at[1] - 2), width + 3, size + 1, backing)
        self.drawing.add(String(left, at[1], text, fontName=font, fontSize=size, fillColor=color))

    def span(self, left: float, right: float, y: float, width: float) -> None:
        """A dimension line."""
        self.line((left, y), (right, y), width=width)
        for x in (left, right):
            self.line((x, y - 2.5), (x, y + 2.5))

    def arrow(self, start: Point, end: Point, width: float = 0.9) -> None:
        """A dimension line with a head at its end."""
        back_deg = math.degrees(math.atan2(start[1] - end[1], start[0] - end[0]))
        self.line(start, end, width=width)
        self.shape([end, *arc(end, 6 * width, back_deg - 20, 40, 40)], INK)

    def key(self, y: float, entries: Sequence[tuple[Color | Sequence[float], str]]) -> None:
        """A one-line legend of those fills and dash patterns that have been drawn."""
        x, used = 1.0, _styles_in(self.drawing)
        for sample, label in (entry for entry in entries if entry[0] in used):
            if isinstance(sample, Color):
                self.box((x, y - 1), 16, 7, sample, MUTED)
            else:
                self.line((x, y + 2.5), (x + 16, y + 2.5), dash=sample)
            self.text((x + 20, y), label, color=MUTED)
            x += 32 + width_pt(label, LABEL_SIZE)

    def scale_bar(self, left: float, y: float, points_per_m: float) -> None:
        length_m = round_step(80 / points_per_m)
        self.span(left, left + length_m * points_per_m, y, width=1.4)
        self.text((left + length_m * points_per_m + 4, y - 2.5), f"{length_m:,g} m")


def _styles_in(group: Group) -> list[object]:
    styles: list[object] = []
    for shape in group.contents:
        if isinstance(shape, Group):
            styles += _styles_in(shape)
        else:
            styles += [getattr(shape, "fillColor", None), getattr(shape, "strokeDashArray", None)]
    return styles


def round_step(most: float) -> float:
    """The largest 1, 2 or 5 times a power of ten that is not above `most`.

    >>> round_step(37)
    20.0
    """
    decade = math.pow(10, math.floor(math.log10(most)))
    return max((step * decade for step in (2, 5) if step * decade <= most), default=decade)


def arc(center: Point, radius: float, start_deg: float = 0, span_deg: float = 360, step_deg: float = 4) -> list[Point]:
    """Points counterclockwise along a circle, from the positive x axis."""
    steps = max(1, math.ceil(abs(span_deg) / step_deg))
    angles = (math.radians(start_deg + span_deg * step / steps) for step in range(steps + 1))
    return [(center[0] + radius * math.cos(angle), center[1] + radius * math.sin(angle)) for angle in angles]


def _flat(points: Sequence[Point]) -> list[float]:
    return [round(coordinate, 2) for point in points for coordinate in point]


def _paint(fill: Color | None, stroke: Color | None) -> dict[str, Any]:
    return {"fillColor": fill, "strokeColor": stroke, "strokeWidth": 0.7}
