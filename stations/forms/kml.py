"""Choosing among a KML file's shapes: which to take, what each is, and how high."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Self, cast

from django.http import QueryDict

from stations.calculation.site.areas import Place
from stations.display import counted
from stations.forms.plan import TypedPlan
from stations.inputs.areas import AREA_FIELDS, MOST_AREAS, MOST_CORNERS_IN_ALL
from stations.inputs.numbers import BadValueError
from stations.inputs.places import MOST_CORNERS, write_place
from stations.inputs.points import MOST_POINTS
from stations.plans.kml_reading import HOLED_FENCE
from stations.plans.kml_shapes import Kind, KmlShape

# A page lists no more shapes than this, nor more corners.
MOST_LISTED, MOST_LISTED_CORNERS = 300, 20_000
OUTLINE_KINDS = {"": "Choose…", "fence": "Fence", "building": "Building", "lot": "Lot or road"}
_HEIGHT = AREA_FIELDS["height_m"]
_ROW = re.compile(r"shape(\d{1,3})-name")


@dataclass
class ShapeRow:
    shape: KmlShape
    is_taken: bool
    typed_height: str
    # In words: its size and where it lies, and then anything else to know of it.
    about: str = ""
    error: str = ""

    @property
    def places(self) -> str:
        return ";".join(map(write_place, self.shape.places_m))


@dataclass
class ShapeChoices:
    rows: list[ShapeRow]
    notes: list[str] = field(default_factory=list)
    # For each shape that is taken and has no height.
    typed_height: str = ""
    errors: list[str] = field(default_factory=list)

    @classmethod
    def suggested(cls, shapes: Sequence[KmlShape], plan: TypedPlan, antennas_m: Sequence[Place]) -> Self:
        """The nearest first. Each that shows in the file is selected, for as long as the site has room."""
        away_m = {id(shape): _distance_m(shape, antennas_m or [(0, 0)]) for shape in shapes}
        room = {True: MOST_POINTS - len(_names(plan, is_pin=True)), False: MOST_AREAS - len(_names(plan, is_pin=False))}
        choices, corners, crowded_out = cls([]), 0, 0
        for shape in sorted(shapes, key=lambda shape: away_m[id(shape)]):
            corners += len(shape.places_m[:MOST_CORNERS])
            if len(choices.rows) == MOST_LISTED or corners > MOST_LISTED_CORNERS:
                unlisted = counted(len(shapes) - len(choices.rows), "shape")
                choices.notes.append(f"Not listed: {unlisted}, {away_m[id(shape)]:,.0f} m or more from the antennas.")
                break
            is_pin = shape.kind == "point"
            replaces = shape.name in _names(plan, is_pin=is_pin)
            is_taken = not shape.is_hidden and not shape.fault
            if is_taken and not replaces:
                room[is_pin] -= 1
                if room[is_pin] < 0:
                    is_taken, crowded_out = False, crowded_out + 1
            height = "" if shape.height_m is None else _HEIGHT.write(shape.height_m)
            about = _about(shape, away_m[id(shape)], replaces=replaces)
            choices.rows.append(
                ShapeRow(replace(shape, places_m=[]) if shape.fault else shape, is_taken, height, about)
            )
        if crowded_out:
            choices.notes.append(
                f"A site holds {MOST_AREAS} outlines and {MOST_POINTS} points, so the farthest {crowded_out:,} are not "
                "selected. A tall building far along a beam can matter more than a near one behind it."
            )
        return choices

    @classmethod
    def posted(cls, data: QueryDict) -> Self:
        prefixes = [f"shape{match[1]}-" for match in map(_ROW.fullmatch, data) if match][:MOST_LISTED]
        return cls([_posted_row(data, prefix) for prefix in prefixes], typed_height=data.get("shapes_height", ""))

    def add_to(self, plan: TypedPlan) -> bool:
        """Add the selected shapes if each is sound and there is room, and otherwise mark what is wrong."""
        try:
            usual_m = _HEIGHT.read(self.typed_height).value
        except BadValueError as error:
            self.errors.append(f"The height for the rest: {error}")
            return False
        shapes = []
        for row in (row for row in self.rows if row.is_taken):
            try:
                shapes.append(_as_chosen(row, usual_m))
            except BadValueError as error:
                row.error = str(error)
        if count := sum(bool(row.error) for row in self.rows):
            self.errors.append(f"Nothing is added yet. Settle or clear the {counted(count, 'marked shape')}.")
        points = [shape.values() for shape in shapes if shape.kind == "point"]
        areas = [shape.values() for shape in shapes if shape.kind != "point"]
        for noun, count, most in (
            ("points", len(_names(plan, is_pin=True) | {one["name"] for one in points}), MOST_POINTS),
            ("outlines", len(_names(plan, is_pin=False) | {one["name"] for one in areas}), MOST_AREAS),
            ("corners", sum(len(one["corners_m"]) for one in areas), MOST_CORNERS_IN_ALL),
        ):
            if count > most:
                self.errors.append(f"That makes {count:,} {noun} on the site; the most is {most:,}. Select fewer.")
        if not self.errors:
            plan.add(areas, points)
        return not self.errors


def _names(plan: TypedPlan, *, is_pin: bool) -> set[str]:
    return {row.get("name", "").strip() for row in (plan.points if is_pin else plan.areas).values()} - {""}


def _distance_m(shape: KmlShape, antennas_m: Sequence[Place]) -> float:
    """From the nearest antenna to the box around a shape."""
    if not shape.places_m:
        return 0.0
    easts_m, norths_m = zip(*shape.places_m, strict=True)
    west_m, south_m, east_m, north_m = min(easts_m), min(norths_m), max(easts_m), max(norths_m)
    return min(math.hypot(max(west_m - x, x - east_m, 0), max(south_m - y, y - north_m, 0)) for x, y in antennas_m)


def _about(shape: KmlShape, away_m: float, *, replaces: bool) -> str:
    if shape.fault:
        return f"It cannot be taken. {shape.fault}"
    where = f"{away_m:,.0f} m from the antennas." if away_m else "around an antenna."
    if shape.kind == "point":
        words = [f"A pin, {away_m:,.0f} m from the antennas."]
    else:
        across_m, along_m = (max(lengths_m) - min(lengths_m) for lengths_m in zip(*shape.places_m, strict=True))
        words = [f"{across_m:,.0f} × {along_m:,.0f} m, {where}"]
    if shape.is_hidden:
        words.append("It is hidden in the file.")
    if replaces:
        words.append("It takes the place of the site’s shape of that name.")
    return " ".join([*words, *shape.remarks])


def _posted_row(data: QueryDict, prefix: str) -> ShapeRow:
    def typed(key: str) -> str:
        return data.get(prefix + key, "")

    places_m: list[Place] = []
    with suppress(ValueError):
        pairs = (text.split(",") for text in typed("places").split(";")[: MOST_CORNERS + 1])
        places_m = [(float(east), float(north)) for east, north in pairs]
    if not all(math.isfinite(east_m + north_m) for east_m, north_m in places_m):
        places_m = []
    kind = cast(Kind, typed("kind") if typed("kind") in (*OUTLINE_KINDS, "point") else "")
    shape = KmlShape(typed("name"), kind, places_m, tier=typed("tier"), has_hole=bool(typed("has_hole")))
    return ShapeRow(shape, bool(typed("take") and places_m), typed("height_m"), typed("about"))


def _as_chosen(row: ShapeRow, usual_m: float | None) -> KmlShape:
    shape = replace(row.shape, height_m=_HEIGHT.read(row.typed_height).value)
    if shape.kind == "fence":
        if shape.has_hole:
            raise BadValueError(HOLED_FENCE)
        return shape
    if shape.kind == "lot":
        if shape.height_m:
            raise BadValueError("A lot has no height. Clear it, or make this a building.")
        return shape
    height_m = usual_m if shape.height_m is None and shape.kind != "point" else shape.height_m
    if height_m is None:
        raise BadValueError("Give its height." if shape.kind else "Say what it is, or give its height as a building.")
    return replace(shape, kind=shape.kind or "building", height_m=height_m)
