"""The heights and elevations that a corrected method needs of saved stations, as one form."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

from django.http import QueryDict

from stations.findings import station as findings
from stations.findings.upgrades import elevation_to_confirm
from stations.forms.entries import Entry, as_typed, entries_for, typed_in
from stations.forms.plan import HEIGHT_FIELDS
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.records import Reading, Values, read_fields
from stations.models import Station
from stations.snapshots.combined import HeightReading, draft_warnings
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

_FIELDS = {key: replace(spec, help="") for key, spec in HEIGHT_FIELDS.items()}
_ELEVATION = {"min_elevation_deg": STATION_FIELDS["min_elevation_deg"]}
_CODES = ("height_needed", "base_height_needed")


@dataclass
class Question:
    """The heights of stations that are alike, so that one answer serves them all."""

    stations: list[Station]
    antenna: str
    needs_base: bool = False
    readings: Sequence[HeightReading] = ()

    @property
    def prefix(self) -> str:
        """The start of its fields' names.

        It changes when any of the stations does, so that a stale answer lands nowhere.
        """
        return sha256(repr([(one.pk, one.revision) for one in self.stations]).encode()).hexdigest()[:12] + "-"


def station_question(station: Station, today: Snapshot) -> Iterator[Question]:
    if today.warning("height_needed"):
        yield Question([station], findings.antenna_in_words(today))


def site_questions(exhibit: Exhibit, stations: Iterable[Station]) -> list[Question]:
    by_name, alike = {station.name: station for station in stations}, dict[str, Question]()
    notices = [notice for notice in draft_warnings(exhibit.sites[0]) if notice["code"] in _CODES]
    for index, snapshot in enumerate(exhibit.stations):
        own = [notice for notice in notices if index in notice["stations"]]
        if own or snapshot.warning("height_needed"):
            needs_base = any(notice["code"] == "base_height_needed" for notice in own)
            readings = [reading for notice in own for reading in notice.get("readings", [])]
            question = Question([], findings.antenna_in_words(snapshot), needs_base, readings)
            likeness = repr([question, *map(snapshot.inputs.get, _FIELDS)])
            alike.setdefault(likeness, question).stations.append(by_name[snapshot.name])
    return list(alike.values())


class Answer:
    """What is typed or chosen for one question. A chosen reading takes the place of the heights that it sets."""

    def __init__(self, question: Question, data: QueryDict) -> None:
        self.question, prefix, saved = question, question.prefix, question.stations[0].own_values()
        fields = {key: spec for key, spec in _FIELDS.items() if question.needs_base or key != "base_height_m"}
        is_answered = any(prefix + key in data for key in fields)
        typed = typed_in(data, fields, prefix) if is_answered else as_typed(saved, fields)
        reading, self.chosen = read_fields(fields, typed), data.get(f"{prefix}reading", "")
        self.entries: dict[str, Entry] = entries_for(fields, typed, Reading(errors=reading.errors), prefix)
        self.has_errors = bool(reading.errors)
        chosen = next((one["values"] for one in question.readings if one["words"] == self.chosen), {})
        self.changes: Values = {
            key: value for key, value in (reading.values | chosen).items() if value != saved.get(key)
        }


class ElevationAnswer:
    """The lowest elevation of one vessel or aircraft, to give or to confirm."""

    def __init__(self, question: Question, data: QueryDict) -> None:
        self.question, prefix = question, f"elevation-{question.prefix}"
        saved = question.stations[0].own_values()
        typed = (
            typed_in(data, _ELEVATION, prefix) if prefix + "min_elevation_deg" in data else as_typed(saved, _ELEVATION)
        )
        reading = read_fields(_ELEVATION, typed)
        self.entries = entries_for(_ELEVATION, typed, Reading(errors=reading.errors), prefix)
        self.has_errors, self.confirmation = bool(reading.errors), f"{prefix}confirmed"
        self.is_confirmed = self.confirmation in data
        self.changes: Values = {
            key: value for key, value in reading.values.items() if self.is_confirmed or value != saved.get(key)
        }


def elevation_question(station: Station, saved: Snapshot, today: Snapshot) -> Iterator[Question]:
    if today.warning("elevation_needed") or elevation_to_confirm(saved):
        yield Question([station], findings.antenna_in_words(today))
