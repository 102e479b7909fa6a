"""The plan as a form. Drawing only fills in its fields, so all of it can be typed as well."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Self

from django.http import QueryDict

from stations.calculation.site.areas import Place
from stations.calculation.site.geodesy import Origin
from stations.forms.entries import Entry, Typed, as_typed, entries_for, is_blank_row, typed_in
from stations.forms.picture import PICTURE_KEYS, PictureForm, as_typed_picture
from stations.inputs.areas import AREA_FIELDS, MOST_AREAS, OFF_AXIS_RULE, read_area, refuse_too_much, with_origin
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import Field
from stations.inputs.numbers import BadValueError
from stations.inputs.places import MOST_CORNERS, Position, corner_texts, read_place, write_place
from stations.inputs.points import MOST_POINTS, POINT_FIELDS, read_point
from stations.inputs.records import Reading, Values, by_key, read_fields
from stations.models import Station
from stations.snapshots.grounds import Grounds, Underlay
from stations.snapshots.positions import POSITION_KEYS, has_typed_position, place_of

POSITION = Position("position", "Position", required=True)
POINT_ROW_FIELDS = by_key(POINT_FIELDS["name"], POSITION, POINT_FIELDS["height_m"], POINT_FIELDS["tier"])
_ROW_NUMBER = re.compile(r"(area|point)(\d{1,3})-name")
_STATION = re.compile(r"station(\d{1,18})-position")
HEIGHT_FIELDS = by_key(STATION_FIELDS["centerline_height_m"], STATION_FIELDS["base_height_m"])
_NAME_FIELD = STATION_FIELDS["name"]
_STATION_INPUT = re.compile(rf"station\d{{1,18}}-(name|{'|'.join(HEIGHT_FIELDS)})")
_REMOVED = re.compile(r"station(\d{1,18})-removed")
# Rows that were emptied still come with the form.
MOST_ROWS = 4 * MOST_AREAS


@dataclass
class TypedPlan:
    """A plan as it was typed. Rows go by their number on the page, and stations by their key."""

    areas: dict[int, Typed]
    points: dict[int, Typed]
    positions: dict[int, str]
    rule: str
    # The stored picture's SHA-256, width and height.
    picture: str
    spots: Typed
    # The names and heights that were typed for stations, by their fields' names.
    station_inputs: dict[str, str] = field(default_factory=dict)
    # The stations to archive.
    removed: set[int] = field(default_factory=set)

    @classmethod
    def saved(cls, grounds: Grounds) -> Self:
        typed = cls({}, {}, {}, grounds.off_axis_rule, "", {})
        typed.add([dict(area) for area in grounds.areas], [dict(point) for point in grounds.points])
        if underlay := grounds.underlay:
            typed.use_picture(underlay)
        return typed

    @classmethod
    def posted(cls, data: QueryDict) -> Self:
        rows: dict[str, dict[int, Typed]] = {"area": {}, "point": {}}
        for match in sorted(filter(None, map(_ROW_NUMBER.fullmatch, data)), key=lambda one: int(one[2]))[:MOST_ROWS]:
            fields = AREA_FIELDS if match[1] == "area" else POINT_ROW_FIELDS
            rows[match[1]][int(match[2])] = typed_in(data, fields, f"{match[1]}{match[2]}-")
        matches = filter(None, map(_STATION.fullmatch, data))
        positions = {int(match[1]): str(data[match[0]]) for match in matches}
        rule, picture = data.get(OFF_AXIS_RULE.key, ""), data.get("picture", "")
        spots = {key: data.get(key, "") for key in PICTURE_KEYS}
        typed = cls(rows["area"], rows["point"], positions, rule, picture, spots)
        typed.removed = {int(match[1]) for match in map(_REMOVED.fullmatch, data) if match}
        typed.use_station_inputs(data)
        return typed

    def use_station_inputs(self, data: QueryDict) -> None:
        self.station_inputs |= {name: str(data[name]) for name in data if _STATION_INPUT.fullmatch(name)}

    def add(self, areas: list[Values], points: list[Values]) -> None:
        """Add rows. A shape takes the place of one with the same name."""
        points = [point | {"position": (point["east_m"], point["north_m"])} for point in points]
        for rows, fields, more in ((self.areas, AREA_FIELDS, areas), (self.points, POINT_ROW_FIELDS, points)):
            for values in more:
                same = (number for number, row in rows.items() if row.get("name") == values["name"])
                rows[next(same, max(rows, default=-1) + 1)] = as_typed(values, fields)

    @property
    def names(self) -> set[str]:
        return {row.get("name", "").strip() for rows in (self.areas, self.points) for row in rows.values()}

    def use_picture(self, underlay: Underlay) -> None:
        self.picture, self.spots = as_typed_picture(underlay)


@dataclass
class PlanRow:
    """An outline, a point or a station on the form.

    `places_m` is what can be drawn of it, even while it has a fault.
    """

    prefix: str
    entries: dict[str, Entry]
    values: Values
    places_m: list[Place]
    is_blank: bool = False
    is_removed: bool = False

    @property
    def is_sound(self) -> bool:
        return not self.is_blank and not any(entry.errors for entry in self.entries.values())


class PlanForm:
    def __init__(
        self,
        typed: TypedPlan,
        stations: list[Station],
        origin: Origin | None,
        *,
        is_live: bool = False,
        must_place: bool = False,
    ) -> None:
        """A live update answers each row by the number that it came with. A whole page numbers them afresh."""
        self.typed, self.origin, self.is_live = typed, origin, is_live
        self.areas = self._rows("area", typed.areas, AREA_FIELDS, lambda row: read_area(row, origin))
        self.points = self._rows("point", typed.points, POINT_ROW_FIELDS, self._read_point)
        self.stations = {station: self._station_row(station) for station in stations}
        self.rule = entries_for(by_key(OFF_AXIS_RULE), {OFF_AXIS_RULE.key: typed.rule})[OFF_AXIS_RULE.key]
        self._refuse_repeated_names()
        self.picture = PictureForm(typed.picture, typed.spots, origin, must_place=must_place)
        self.underlay, self.spots = self.picture.underlay, self.picture.entries
        self.faults = [
            f"{row.values.get('name', noun)}: {entry.errors[0]}"
            for noun, rows in (
                ("An outline", self.areas),
                ("A point", self.points),
                ("An antenna", self.stations.values()),
            )
            for row in rows
            for entry in row.entries.values()
            if entry.errors
        ]
        self.faults += [f"{entry.spec.label}: {entry.errors[0]}" for entry in self.spots.values() if entry.errors]
        self.faults += self._excess()

    @property
    def entries(self) -> list[Entry]:
        rows = *self.areas, *self.points, *self.stations.values()
        return [*(entry for row in rows for entry in row.entries.values()), *self.spots.values()]

    @property
    def grounds(self) -> Grounds:
        """The grounds that the sound rows make."""
        areas: Any = [row.values for row in self.areas if row.is_sound][:MOST_AREAS]
        points: Any = [row.values for row in self.points if row.is_sound][:MOST_POINTS]
        rule: Any = self.typed.rule if self.typed.rule in OFF_AXIS_RULE.options else "one_diameter"
        return Grounds(points, areas, rule, self.origin, self.underlay)

    @property
    def moves(self) -> dict[Station, Values]:
        """The new position, name and heights of each station that has any. A height that was cleared is None."""
        moves = {station: self._changes(station, row) for station, row in self.stations.items() if not row.is_removed}
        return {station: changes for station, changes in moves.items() if changes}

    def _changes(self, station: Station, row: PlanRow) -> Values:
        saved = station.own_values()
        changes = {
            key: row.values.get(key)
            for key in ("name", *HEIGHT_FIELDS)
            if row.values.get(key) != saved.get(key) and not row.entries[key].errors
        }
        if row.places_m and not (
            has_typed_position(saved) and math.dist(row.places_m[0], place_of(saved, None)) < 1e-3
        ):
            changes |= dict(zip(POSITION_KEYS, row.places_m[0], strict=True))
        return changes

    def _rows(
        self, noun: str, typed: dict[int, Typed], fields: Mapping[str, Field], read: Callable[[Typed], Reading]
    ) -> list[PlanRow]:
        if not self.is_live:
            typed = dict(enumerate([*(row for row in typed.values() if not is_blank_row(row, fields)), {}]))
        rows, names = [], set()
        for number, row in typed.items():
            reading, prefix = Reading() if is_blank_row(row, fields) else read(row), f"{noun}{number}-"
            if (name := reading.values.get("name")) and name in names:
                reading.refuse("name", "This name is already used above.")
            names.add(name)
            entries = entries_for(fields, row, Reading(errors=reading.errors), prefix)
            rows.append(
                PlanRow(
                    prefix,
                    entries,
                    reading.values,
                    self._places(row.get("corners_m") or row.get("position", "")),
                    is_blank_row(row, fields),
                )
            )
        return rows

    def _places(self, text: str) -> list[Place]:
        with suppress(BadValueError):
            return [read_place(line, self.origin) for line in corner_texts(text)[: MOST_CORNERS + 1]]
        return []

    def _read_point(self, row: Typed) -> Reading:
        position = read_fields(with_origin(by_key(POSITION), self.origin), {"position": row.get("position")})
        east_m, north_m = position.values.get("position", (0, 0))
        reading = read_point(
            {key: text for key, text in row.items() if key != "position"} | {"east_m": east_m, "north_m": north_m}
        )
        reading.errors |= position.errors
        return reading

    def _station_row(self, station: Station) -> PlanRow:
        saved, prefix = station.values(), f"station{station.pk}-"
        place = write_place(place_of(saved, self.origin))
        typed: Typed = {"position": self.typed.positions.get(station.pk, place if has_typed_position(saved) else "")}
        as_saved = as_typed(saved, HEIGHT_FIELDS) | {key: text for key, text in station.typed.items() if key in saved}
        typed |= {key: self.typed.station_inputs.get(prefix + key, as_saved.get(key, "")) for key in HEIGHT_FIELDS}
        typed["name"] = self.typed.station_inputs.get(f"{prefix}name", station.name)
        fields = by_key(_NAME_FIELD, replace(POSITION, origin=self.origin, required=has_typed_position(saved)))
        fields = {key: replace(spec, help="") for key, spec in (fields | HEIGHT_FIELDS).items()}
        reading = read_fields(fields, typed)
        entries = entries_for(fields, typed, Reading(errors=reading.errors), prefix)
        entries["position"].placeholder = place
        places_m = [reading.values.pop("position")] if "position" in reading.values else []
        values = {"name": station.name} | reading.values
        return PlanRow(prefix, entries, values, places_m, is_removed=station.pk in self.typed.removed)

    def _refuse_repeated_names(self) -> None:
        """A station's new name must be free among all of the site's, the archived ones too."""
        renamed = {station: row for station, row in self.stations.items() if row.values["name"] != station.name}
        if not renamed:
            return
        taken = set(Station.objects.filter(site=next(iter(renamed)).site).values_list("name", flat=True))
        for station, row in renamed.items():
            if row.values["name"] in taken:
                row.entries["name"].errors = ["Another station of this site has this name."]
                row.values["name"] = station.name
            taken.add(row.values["name"])

    def _excess(self) -> list[str]:
        if (count := sum(not row.is_blank for row in self.points)) > MOST_POINTS:
            return [f"The site has {count} named points; the most is {MOST_POINTS}."]
        try:
            refuse_too_much([row.values for row in self.areas if not row.is_blank])
        except BadValueError as error:
            return [str(error)]
        return []
