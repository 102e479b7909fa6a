"""The plan on a page, as the attributes of an SVG whose units are meters east and south."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from stations.calculation.results import TIERS
from stations.calculation.rounding import plain
from stations.figures.sketch import arc, round_step
from stations.plans.marks import CONTOUR_NAMES, MARGIN, AntennaMark, Marks
from stations.plans.placement import PicturePlacement
from stations.snapshots.grounds import Underlay

ASPECT = 1.45
# Marks keep their size on the screen. A script corrects this guess at the plan's width in pixels.
USUAL_WIDTH_PX = 840
POINTING_RADIUS_PX = 24


def canvas_of(marks: Marks, underlay: Underlay | None, drawn: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """All that the template needs to draw a plan.

    `drawn` are the outlines and named points, each with its `places_m`. A faulty one is not in `marks`.
    """
    picture, corners_m = _picture(underlay) if underlay else (None, [])
    places_m = [place for shape in drawn for place in shape["places_m"]]
    # Once it is placed and something is drawn on it, a wide picture is only a background.
    is_background = underlay and "spots_m" in underlay and places_m
    west_m, south_m, width_m, height_m = marks.frame_m(ASPECT, (*places_m, *([] if is_background else corners_m)))
    step_m = round_step(width_m / 8)
    return {
        "view_box": _numbers(west_m, -south_m - height_m, width_m, height_m),
        "unit": f"{width_m / USUAL_WIDTH_PX:.6g}",
        "grid": _grid(west_m + width_m / 2, south_m + height_m / 2, step_m),
        "grid_step": plain(step_m),
        "picture": picture,
        "contours": _shading(marks.contours),
        "shades": {
            tier: words
            for tier, words in CONTOUR_NAMES.items()
            if marks.contours[tier] or any(roof["contours"][tier] for roof in marks.roofs)
        },
        "roofs": [_shading(roof["contours"]) for roof in marks.roofs],
        "drawn": [shape | _drawn(shape["places_m"]) for shape in drawn if shape["places_m"]],
        "antennas": [
            {"mark": mark, "at": _at(mark.place_m), "pointing": _pointing(mark), "radius": _numbers(mark.size_m / 2)}
            for mark in marks.antennas
        ],
        "peaks": [{"mark": mark, "at": _at(mark.place_m)} for mark in marks.peaks],
        "failing_points": [mark.label for mark in marks.points if mark.exceeds],
        "signs": [_at(place_m) for place_m in marks.signs_m],
    }


def placing_canvas(underlay: Underlay, origin_px: Sequence[float] | None, north_deg: float) -> dict[str, Any]:
    """A picture that is being placed, alone: it has no scale yet, so nothing of the site can go over it."""
    canvas = canvas_of(Marks.empty(), underlay, []) | {"grid": ""}
    if origin_px:
        canvas["origin"] = {"at": _at(PicturePlacement.of(underlay).place_m(*origin_px)), "turn": _numbers(north_deg)}
    return canvas


def preview_of(places_m: Sequence[Sequence[float]], antennas_m: Sequence[Sequence[float]]) -> dict[str, Any]:
    """A small square drawing of one shape, with any antennas that fall within it."""
    easts_m, norths_m = zip(*places_m, strict=True)
    side_m = MARGIN * max(max(easts_m) - min(easts_m), max(norths_m) - min(norths_m), 1)
    west_m, north_m = (min(easts_m) + max(easts_m) - side_m) / 2, (min(norths_m) + max(norths_m) + side_m) / 2
    within_m = [(x, y) for x, y in antennas_m if 0 <= x - west_m <= side_m and 0 <= north_m - y <= side_m]
    return {
        "view_box": _numbers(west_m, -north_m, side_m, side_m),
        "outline": _path([places_m]),
        "antennas": _path([place_m] for place_m in within_m),
    }


def _numbers(*numbers: float) -> str:
    return " ".join(f"{number:.8g}" for number in numbers)


def _at(place_m: Sequence[float]) -> str:
    return _numbers(round(place_m[0], 3), -round(place_m[1], 3))


def _path(rings: Iterable[Sequence[Sequence[float]]]) -> str:
    return "".join(f"M{' '.join(map(_at, ring))}Z" for ring in rings)


def _shading(contours: Mapping[Any, Any]) -> dict[str, str]:
    return {tier: _path(ring for contour in contours[tier] for ring in contour) for tier in TIERS}


def _drawn(places_m: Sequence[Sequence[float]]) -> dict[str, Any]:
    return {
        "corners": [_at(place_m) for place_m in places_m],
        "label_at": _at(max(places_m, key=lambda place_m: place_m[1] - place_m[0])),
    }


def _pointing(mark: AntennaMark) -> str:
    if not mark.azimuths_deg:
        return ""
    return _path([[(0, 0), *arc((0, 0), POINTING_RADIUS_PX, 90 - mark.azimuths_deg[0], -mark.azimuths_deg[1], 10)]])


def _grid(east_m: float, north_m: float, step_m: float, lines: int = 60) -> str:
    west_m, top_m = ((math.floor(middle_m / step_m) - lines // 2) * step_m for middle_m in (east_m, -north_m))
    length_m, offsets_m = lines * step_m, [line * step_m for line in range(lines + 1)]
    return "".join(
        f"M{_numbers(west_m + offset_m, top_m)}v{length_m:g}M{_numbers(west_m, top_m + offset_m)}h{length_m:g}"
        for offset_m in offsets_m
    )


def _picture(underlay: Underlay) -> tuple[dict[str, Any], list[tuple[float, float]]]:
    placement, (width, height) = PicturePlacement.of(underlay), underlay["size_px"]
    corner, step = placement
    picture = {
        "sha256": underlay["sha256"],
        "width": str(width),
        "height": str(height),
        "matrix": _numbers(step.real, -step.imag, step.imag, step.real, corner.real, -corner.imag),
        "spots": {
            letter: _at(placement.place_m(*spot)) for letter, spot in zip("ab", underlay["spots_px"], strict=False)
        },
        "is_placed": "spots_m" in underlay,
    }
    return picture, [placement.place_m(x, y) for x in (0, width) for y in (0, height)]
