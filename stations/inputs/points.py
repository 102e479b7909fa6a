"""A site's named points, as a list in JSON or as text in one spreadsheet cell."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from stations.calculation.site.combined import NamedPoint
from stations.calculation.site.geodesy import Origin
from stations.inputs.dimensions import METERS
from stations.inputs.fields import NO_COLUMN, Choice, Column, Option, Read, Text, scalar_text
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.places import SITE_REACH_M, Placing, placed
from stations.inputs.quantities import Quantity
from stations.inputs.records import Reading, by_key, read_fields

MOST_POINTS = 26  # one letter each on the map

POINT_FIELDS = by_key(
    Text("name", "Name", longest=80, required=True),
    Quantity("east_m", "East", METERS, -SITE_REACH_M, SITE_REACH_M, required=True),
    Quantity("north_m", "North", METERS, -SITE_REACH_M, SITE_REACH_M, required=True),
    Quantity("height_m", "Height", METERS, -1000, 1000, required=True),
    Choice(
        "tier",
        "Who can be there",
        {"uncontrolled": Option("The public", "public"), "controlled": Option("Trained workers only", "workers")},
    ),
)


def read_point(raw: Mapping[str, object], column: Column = NO_COLUMN, origin: Origin | None = None) -> Reading:
    """Read a named point. A latitude and a longitude may stand in for the distances east and north."""
    if raw.keys() & {"latitude_deg", "longitude_deg"} and not raw.keys() & {"east_m", "north_m"}:
        raw = dict(raw)
        try:
            raw["east_m"], raw["north_m"] = placed(origin, raw.pop("latitude_deg", ""), raw.pop("longitude_deg", ""))
        except BadValueError as error:
            return Reading(errors={"latitude_deg": [str(error)]})
    reading = read_fields(POINT_FIELDS, raw, dict.fromkeys(POINT_FIELDS, Column(notation=column.notation)))
    reading.values.setdefault("tier", "uncontrolled")
    if re.search(r"[|;]", reading.values.get("name", "")):
        reading.refuse("name", "A name cannot hold | or ; because they separate points in a spreadsheet.")
    return reading


def gather_points(reading: Reading, by_site: dict[str, list[NamedPoint]]) -> None:
    """Move a station's points to its site's. Several stations may repeat a point, but not move it."""
    more = reading.values.pop("site_points", None)
    if not more or "site" not in reading.values:
        return
    points = {point["name"]: point for point in by_site.get(reading.values["site"], [])}
    for point in more:
        if points.setdefault(point["name"], point) != point:
            reading.refuse("site_points", f"Point {quoted(point['name'])} is given twice, and differently.")
    if len(points) > MOST_POINTS:
        reading.refuse("site_points", f"This brings the site to {len(points)} points; the most is {MOST_POINTS}.")
    else:
        by_site[reading.values["site"]] = list(points.values())


@dataclass(frozen=True)
class Points(Placing):
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        items = raw if isinstance(raw, list) else self._split(scalar_text(raw))
        if len(items) > MOST_POINTS:
            raise BadValueError(f"The list has {len(items):,} points; the most is {MOST_POINTS}.")
        points = []
        for number, item in enumerate(items, 1):
            if not isinstance(item, dict):
                raise BadValueError(f"Point {number} must be an object with {', '.join(POINT_FIELDS)}.")
            reading = read_point(item, column, self.origin)
            if reading.errors:
                raise BadValueError(f"Point {number}, {reading.faults}")
            points.append(reading.values)
        if len({point["name"] for point in points}) < len(points):
            raise BadValueError("Two points have the same name.")
        return Read(points or None)

    def show(self, value: Any) -> str:
        return ", ".join(point["name"] for point in value)

    def write(self, value: Any) -> str:
        return "; ".join(" | ".join(scalar_text(point[key]) for key in POINT_FIELDS) for point in value)

    @staticmethod
    def _split(text: str) -> list[dict[str, str]]:
        rows = [line.split("|") for line in re.split(r"[;\n]", text) if line.strip()]
        if any(len(parts) not in (4, 5) for parts in rows):
            raise BadValueError("Write each point as “name | east | north | height”, with ; between points.")
        return [dict(zip(POINT_FIELDS, parts, strict=False)) for parts in rows]
