"""A site's fences and buildings, and its choice of off-axis rule."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from stations.calculation.site.geodesy import Origin
from stations.inputs.dimensions import METERS
from stations.inputs.fields import NO_COLUMN, Choice, Column, Field, Option, Read, Text, scalar_text
from stations.inputs.numbers import BadValueError, Coded, quoted
from stations.inputs.places import Corners, Placing
from stations.inputs.points import POINT_FIELDS
from stations.inputs.quantities import Quantity
from stations.inputs.records import Reading, by_key, read_fields

MOST_AREAS = 50
# So that a site's outlines fit in one spreadsheet cell.
MOST_CORNERS_IN_ALL = 1000

OFF_AXIS_RULE = Choice(
    "site_off_axis_rule",
    "Off-axis rule",
    {
        "one_diameter": Option("One-diameter rule, as in the bulletin", "default"),
        "sidelobe": Option("Sidelobe rule, for large dishes"),
    },
)
AREA_FIELDS = by_key(
    Text("name", "Name", longest=80, required=True),
    Choice(
        "kind",
        "Kind",
        {"fence": Option("Fence"), "building": Option("Building, lot or road", "lot, road")},
        required=True,
    ),
    Quantity("height_m", "Roof height", METERS, 0, 1000),
    POINT_FIELDS["tier"],
    Corners("corners_m", "Corners", required=True),
)


def with_origin(fields: Mapping[str, Field], origin: Origin | None) -> dict[str, Field]:
    return {key: replace(spec, origin=origin) if isinstance(spec, Placing) else spec for key, spec in fields.items()}


def read_area(raw: Mapping[str, object], origin: Origin | None = None) -> Reading:
    reading = read_fields(with_origin(AREA_FIELDS, origin), raw)
    if reading.values.get("kind") == "building":
        reading.require("height_m", Coded("A building needs its height. Give 0 for a lot or a road.", "no_height"))
        reading.values.setdefault("tier", "uncontrolled")
    else:
        reading.values.pop("tier", None)
    return reading


def refuse_too_much(areas: Sequence[Mapping[str, Any]]) -> None:
    if len(areas) > MOST_AREAS:
        raise BadValueError(f"The site has {len(areas):,} outlines; the most is {MOST_AREAS}.")
    if (corners := sum(len(area.get("corners_m", ())) for area in areas)) > MOST_CORNERS_IN_ALL:
        raise BadValueError(f"The outlines have {corners:,} corners in all; the most is {MOST_CORNERS_IN_ALL:,}.")


@dataclass(frozen=True)
class Areas(Placing):
    """A list in JSON, and that same JSON as text in a spreadsheet cell."""

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        try:
            items = raw if isinstance(raw, list) else json.loads(scalar_text(raw).strip() or "[]")
        except (ValueError, RecursionError):
            items = None
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise BadValueError(f"The outlines must be a JSON list of objects with {', '.join(AREA_FIELDS)}.")
        refuse_too_much([{}] * len(items))
        areas = []
        for number, item in enumerate(items, 1):
            reading = read_area(item, self.origin)
            if reading.errors:
                name = quoted(reading.values["name"]) if "name" in reading.values else number
                raise BadValueError(f"Outline {name}, {reading.faults}", code=reading.first_code)
            areas.append(reading.values)
        refuse_too_much(areas)
        if len({area["name"] for area in areas}) < len(areas):
            raise BadValueError("Two outlines have the same name.")
        return Read(areas or None)

    def show(self, value: Any) -> str:
        return ", ".join(area["name"] for area in value)

    def write(self, value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
