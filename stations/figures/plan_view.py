"""A site from above: its picture, fences and buildings, the antennas, and where the sum exceeds each limit."""

import math
from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any, Self

from PIL import Image
from reportlab.graphics import shapes
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.utils import ImageReader

from stations.calculation import rounding
from stations.calculation.results import TIERS
from stations.calculation.site.areas import Area, buildings, fences
from stations.figures.fonts import BOLD, printable, width_pt
from stations.figures.sketch import (
    ACCENT,
    DASHED,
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
from stations.plans.marks import CONTOUR_NAMES, Marks, marks_of
from stations.plans.placement import PicturePlacement
from stations.snapshots.combined import Combined
from stations.snapshots.exhibit import Exhibit

SIDE = 330.0
CORNER = (30.0, 44.0)
ARC_RADIUS, DOT_RADIUS = 14, 2.6
PICTURE_DPI = 200
LONGEST_NAME = 24
BUILDING, SIGN = HexColor("#c9ced4"), HexColor("#0057a8")
EDGES = HexColor("#a87400"), HexColor("#9c2a12")
LabelBox = tuple[float, float, float, float]


def plan_view(
    exhibit: Exhibit, site: Combined, picture: bytes | None = None, height: float = SIDE, *, close_up: bool = False
) -> Figure:
    marks, sketch, width = marks_of(exhibit, site), Sketch(CORNER[1] + height + 2), WIDTH - CORNER[0] - 1
    west_m, south_m, width_m, _ = (marks.core if close_up else marks).frame_m(width / height)
    view = Viewport(CORNER, width, height, (west_m, south_m), width / width_m)
    marks = marks._replace(
        points=[mark for mark in marks.points if view.shows(mark.place_m)],
        peaks=[mark for mark in marks.peaks if view.shows(mark.place_m)],
    )
    if picture and (underlay := site.get("underlay")):
        _underlay(sketch, view, picture, PicturePlacement.of(underlay))
    opacity = 0.7 if picture else 1
    _shading(sketch, view, marks.contours, opacity)
    _grid(sketch, view)
    names = _buildings(sketch, view, marks)
    for roof in marks.roofs:
        _shading(sketch, view, roof["contours"], opacity)
    _fences(sketch, view, marks)
    _labels(
        sketch, [*_antennas(sketch, view, marks), *_points(sketch, view, marks), *_peaks(sketch, view, marks), *names]
    )
    _north_arrow(sketch, (CORNER[0] + width - 14, CORNER[1] + height - 38))
    sketch.scale_bar(CORNER[0], 20, view.points_per_m)
    sketch.text((CORNER[0] + width, 17.5), "Meters east and north of the site origin", "end", color=MUTED)
    key: list[tuple[Color | Sequence[float], str]] = list(
        zip((OVER_UNCONTROLLED, OVER_BOTH), CONTOUR_NAMES.values(), strict=True)
    )
    if fences(marks.areas):
        key.append((DASHED, "Fence"))
    if buildings(marks.areas):
        key.append((BUILDING, "Building, lot or road"))
    sketch.key(3, key)
    return Figure(
        sketch.drawing,
        "Close-up of the antennas." if close_up else _caption(site, marks),
        "Plan view of the site, shaded where the summed exposure exceeds each limit.",
    )


def needs_close_up(exhibit: Exhibit, site: Combined) -> bool:
    """Whether a distant point or building leaves the antennas small."""
    marks = marks_of(exhibit, site)
    return marks.core.frame_m(WIDTH / SIDE)[2] < marks.frame_m(WIDTH / SIDE)[2] / 2


def _caption(site: Combined, marks: Marks) -> str:
    azimuths = ", with their azimuths" if any(mark.azimuths_deg for mark in marks.antennas) else ""
    others = (
        ("lettered diamonds are named points", marks.points),
        ("crosses mark the highest sums", marks.peaks),
        ("squares on the fence are where signs go", marks.signs_m),
    )
    meanings = [f"Numbered dots are antennas{azimuths}", *(words for words, shown in others if shown)]
    roofs = ", or within 2 m above a roof" if marks.roofs else ""
    return (
        f"Plan of {site['site']}, shaded where the sum is over a limit within {site['map']['height_m']:g} m of the "
        f"ground{roofs}. The shading errs outward. {'; '.join(meanings)}."
    )


def _underlay(sketch: Sketch, view: Viewport, picture: bytes, placement: PicturePlacement) -> None:
    """Draw the site's picture turned, paled and cut to the window, so that the PDF holds no more of it than shows."""
    size = round(view.width * PICTURE_DPI / 72), round(view.height * PICTURE_DPI / 72)
    west_m, north_m = view.corner_m[0], view.corner_m[1] + view.height / view.points_per_m
    pixel_m = 72 / PICTURE_DPI / view.points_per_m
    (x, y), right, down = (
        placement.pixel(west_m + across, north_m - below) for across, below in ((0, 0), (pixel_m, 0), (0, pixel_m))
    )
    steps = right[0] - x, down[0] - x, x, right[1] - y, down[1] - y, y
    cut = Image.open(BytesIO(picture)).transform(
        size, Image.Transform.AFFINE, steps, Image.Resampling.BICUBIC, fillcolor="white"
    )
    jpeg = BytesIO()
    Image.blend(cut, Image.new("RGB", size, "white"), 0.35).save(jpeg, "JPEG", quality=80)
    sketch.drawing.add(_Jpeg(jpeg.getvalue(), view))


class _Jpeg(shapes.DirectDraw):
    """A JPEG in a drawing. ReportLab's own image shape goes inline into a PDF, which a binary stream cannot."""

    def __init__(self, jpeg: bytes, view: Viewport) -> None:
        self.jpeg, self.view = jpeg, view

    def copy(self) -> Self:
        return self

    def getBounds(self) -> LabelBox:  # noqa: N802 (ReportLab's name)
        return *self.view.corner, self.view.corner[0] + self.view.width, self.view.corner[1] + self.view.height

    def drawDirectly(self, canvas: Any) -> None:  # noqa: N802 (ReportLab's name)
        canvas._canvas.drawImage(ImageReader(BytesIO(self.jpeg)), *self.view.corner, self.view.width, self.view.height)


def _rings(
    sketch: Sketch,
    view: Viewport,
    rings: Sequence[Any],
    fill: Color | None,
    edge: Color,
    opacity: float = 1,
    **style: Any,
) -> None:
    if not (rings := [cut for ring in rings if len(cut := view.polygon(ring)) > 2]):
        return
    path = shapes.Path(fillColor=fill, fillOpacity=opacity, strokeColor=edge, **{"strokeWidth": 0.5, **style})
    for ring in rings:
        for index, corner in enumerate(ring):
            (path.lineTo if index else path.moveTo)(*(round(at, 2) for at in corner))
        path.closePath()
    sketch.drawing.add(shapes.Group(path))


def _grid(sketch: Sketch, view: Viewport) -> None:
    step_m = round_step(view.width / view.points_per_m / 5)
    for axis, (low_m, length) in enumerate(zip(view.corner_m, (view.width, view.height), strict=True)):
        for line in range(math.ceil(low_m / step_m), math.floor((low_m + length / view.points_per_m) / step_m) + 1):
            at, label = view.at((line * step_m, line * step_m))[axis], rounding.plain(line * step_m)
            if axis == 0:
                sketch.line((at, CORNER[1]), (at, CORNER[1] + view.height), color=RULE, width=0.3)
                sketch.text((at, CORNER[1] - 10), label, "middle", color=MUTED)
            else:
                sketch.line((CORNER[0], at), (CORNER[0] + view.width, at), color=RULE, width=0.3)
                sketch.text((CORNER[0] - 4, at - 2.5), label, "end", color=MUTED)
    sketch.box(CORNER, view.width, view.height, None, MUTED)


def _shading(sketch: Sketch, view: Viewport, contours: Mapping[Any, Any], opacity: float) -> None:
    for tier, fill, edge in zip(TIERS, (OVER_UNCONTROLLED, OVER_BOTH), EDGES, strict=True):
        _rings(sketch, view, [ring for contour in contours[tier] for ring in contour], fill, edge, opacity)


def _fences(sketch: Sketch, view: Viewport, marks: Marks) -> None:
    for fence in fences(marks.areas):
        _rings(sketch, view, [fence["corners_m"]], None, INK, strokeWidth=1.2, strokeDashArray=DASHED)
    for east_m, north_m in marks.signs_m:
        x, y = view.at((east_m, north_m))
        sketch.box((x - 2.5, y - 2.5), 5, 5, SIGN, PAPER)


def _buildings(sketch: Sketch, view: Viewport, marks: Marks) -> list[tuple[Point, str]]:
    """Draw them, and return the labels of those that show whole."""
    for building in buildings(marks.areas):
        _rings(sketch, view, [building["corners_m"]], BUILDING, MUTED, 0.7)
    shown = [
        building for building in buildings(marks.areas) if all(view.shows((x, y)) for x, y in building["corners_m"])
    ]
    return [(_top_corner(view, building), _shortened(building["name"])) for building in shown]


def _top_corner(view: Viewport, area: Area) -> Point:
    return max((view.at((east_m, north_m)) for east_m, north_m in area["corners_m"]), key=sum)


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 1]}…"


def _antennas(sketch: Sketch, view: Viewport, marks: Marks) -> list[tuple[Point, str]]:
    numbers: dict[Point, list[str]] = {}
    for mark in marks.antennas:
        numbers.setdefault(center := view.at(mark.place_m), []).append(mark.label)
        if mark.azimuths_deg:
            rim = arc(center, ARC_RADIUS, 90 - mark.azimuths_deg[0], -mark.azimuths_deg[1])
            sketch.line(center, *rim, center, color=ACCENT, width=0.7)
        if (radius := mark.size_m / 2 * view.points_per_m) > DOT_RADIUS + 1:
            sketch.line(*arc(center, radius), color=ACCENT, width=0.7)
        sketch.dot(center, DOT_RADIUS, ACCENT, PAPER)
    nearest = min((math.dist(one, other) for one in numbers for other in numbers if one != other), default=math.inf)
    # In a field too dense for them all, the first and the last number show which way they run.
    labeled = list(numbers) if len(numbers) <= 12 or nearest > 36 else [next(iter(numbers)), next(reversed(numbers))]
    return [(center, _shortened(", ".join(numbers[center]))) for center in labeled]


def _points(sketch: Sketch, view: Viewport, marks: Marks) -> list[tuple[Point, str]]:
    for mark in marks.points:
        sketch.shape(arc(view.at(mark.place_m), 4, step_deg=90), PAPER, INK)
    return [(view.at(mark.place_m), mark.label) for mark in marks.points]


def _peaks(sketch: Sketch, view: Viewport, marks: Marks) -> list[tuple[Point, str]]:
    for x, y in (view.at(mark.place_m) for mark in marks.peaks):
        for slope in (-3.5, 3.5):
            sketch.line((x - 3.5, y - slope), (x + 3.5, y + slope), width=1.5)
    return [(view.at(mark.place_m), mark.label) for mark in marks.peaks]


def _labels(sketch: Sketch, labels: list[tuple[Point, str]]) -> None:
    """Put each label at the nearest spot that is free, with a leader if that is some way off."""
    taken: list[LabelBox] = [(x - 3, y - 3, x + 3, y + 3) for (x, y), _ in labels]
    # The north arrow.
    taken.append((WIDTH - 24, sketch.drawing.height - 44, WIDTH, sketch.drawing.height))
    for place, text in labels:
        half = width_pt(printable(text), LABEL_SIZE, BOLD) / 2 + 1.5
        around = (
            (place[0] + across * (reach + half), place[1] + up * (reach + 6))
            for reach in range(5, 110, 11)
            for across, up in arc((0, 0), 1, 50, step_deg=40)
        )
        spots = [
            (x, y)
            for x, y in around
            if CORNER[0] + half < x < WIDTH - half and CORNER[1] + 5 < y < sketch.drawing.height - 8
        ] or [place]
        boxes = [(x - half, y - 5, x + half, y + 5) for x, y in spots]
        index = next((index for index, box in enumerate(boxes) if not any(_overlap(box, other) for other in taken)), 0)
        taken.append(boxes[index])
        x, y = spots[index]
        if math.dist(place, (x, y)) > 15 + half:
            sketch.line(place, (x, y), color=MUTED, width=0.4)
        sketch.text((x, y - 3), text, "middle", bold=True, size=LABEL_SIZE, backing=PAPER)


def _overlap(one: LabelBox, other: LabelBox) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _north_arrow(sketch: Sketch, foot: Point) -> None:
    x, y = foot
    sketch.shape([(x, y + 22), (x + 6, y), (x, y + 5), (x - 6, y)], INK)
    sketch.text((x, y + 25), "N", "middle", bold=True, size=10)
