"""Saving a station and what goes with it. A station and its new analysis are stored together or not at all."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Self

from django.utils import timezone

from stations.calculation import METHOD_VERSION, RefusedError
from stations.inputs.application import APPLICATION_FIELDS
from stations.inputs.catalog import MEASURE_WORD_FIELDS, NOTES, PREPARER_FIELDS, STATION_FIELDS
from stations.inputs.coordinates import Coordinate
from stations.inputs.quantities import Quantity
from stations.inputs.records import Reading, Values, amended, read_fields
from stations.inputs.station import match_site, read_station
from stations.models import Analysis, Application, Logo, Profile, Site, Station
from stations.models.columns import write_columns
from stations.snapshots.station import Snapshot, Stamp, study_inputs
from stations.storage.amendments import as_amendment
from stations.storage.transactions import writing


class StaleError(Exception):
    """Someone saved the record after the page with this edit was opened."""


@dataclass(frozen=True)
class Author:
    username: str = ""
    preparer: Values = field(default_factory=dict)

    @classmethod
    def named(cls, username: str) -> Self:
        profile = Profile.objects.filter(owner=username).first()
        return cls(username, profile.values() if profile else {})

    def stamp(self, revision: int) -> Stamp:
        return Stamp(timezone.localdate(), revision, self.preparer)


def typed_name(raw: Mapping[str, object], key: str) -> str:
    """The `name` or the `site` as the parser reads it; empty if there is none."""
    return str(read_fields({key: STATION_FIELDS[key]}, {key: raw.get(key)}).values.get(key, ""))


def read_on_site(raw: Mapping[str, object]) -> Reading:
    """Read a station, with the values of the saved site that it names."""
    name = typed_name(raw, "site")
    site = Site.objects.named(name).first() if name else None
    reading = read_station(raw, inherited=site.shared_values() if site else None)
    match_site(reading, {site.folded_name: site.name} if site else {})
    return reading


def save_station(
    raw: Mapping[str, object],
    author: Author,
    pk: int | None = None,
    revision: int | None = None,
    baseline: Values | None = None,
) -> tuple[Station, bool]:
    """Create a station, or edit the one that stood at `revision`. Also tells if there is a new analysis."""
    with writing():
        station = Station.objects.get(pk=pk) if pk else Station(baseline=baseline or {})
        if pk and station.revision != revision:
            raise StaleError
        reading = read_on_site(raw)
        if reading.errors:
            raise RefusedError(reading.errors)
        values = reading.values
        station.site = Site.objects.get_or_create(name=values["site"])[0] if "site" in values else None
        if twin := Station.objects.identified(station.site, values["name"]).exclude(pk=station.pk or 0).first():
            which = "an archived station" if twin.archived else "a station"
            where = f" at {station.site}" if station.site else ""
            raise RefusedError({"name": [f"There is already {which} of this name{where}. Choose another."]})
        station.typed = {
            key: typed
            for key, typed in raw.items()
            if key in values
            and typed
            and isinstance(STATION_FIELDS.get(key), Quantity | Coordinate)
            and isinstance(typed, str)
        }
        return station, record(station, values, author)


def record(station: Station, values: Values, author: Author) -> bool:
    """Save the station, with a new analysis if anything in its study would change. Call under `writing`."""
    if station.pk and not outdated(station.latest_analysis().snapshot, values, author):
        station.notes = values.get(NOTES, "")
        station.save(update_fields=["typed", "notes"])
        return False
    analysis = revise(station, values, author)
    station.save()
    analysis.save()
    return True


def amend(station: Station, changes: Values, author: Author) -> None:
    """Save new values of some of a station's inputs, which must be sound. Call under `writing`."""
    station.typed = {key: text for key, text in station.typed.items() if key not in changes}
    record(station, amended(station.values(), changes), author)


def outdated(snapshot: Snapshot, values: Values, author: Author) -> bool:
    new_method = snapshot.method_version != METHOD_VERSION
    return new_method or snapshot.inputs != study_inputs(values) or snapshot.stamp.preparer != author.preparer


def revise(station: Station, values: Values, author: Author) -> Analysis:
    """Analyze, and bring the station up to the new revision. Neither is saved yet."""
    snapshot = as_amendment(station, Snapshot.take(values, author.stamp(station.revision + 1)))
    station.adopt(snapshot, values.get(NOTES, ""))
    return Analysis(
        station=station,
        number=station.revision,
        author=author.username,
        status=station.status,
        stored=snapshot.to_json(),
    )


def reanalyze(pk: int, author: Author) -> bool:
    """Analyze the saved inputs again, under today's method and this author's profile."""
    with writing():
        station = Station.objects.get(pk=pk)
        return record(station, station.values(), author)


def set_amending(pk: int, author: Author, *, is_amending: bool) -> None:
    """Say, or no longer say, in a new analysis, which filed study the station's amends."""
    with writing():
        station = Station.objects.get(pk=pk)
        station.is_amending = is_amending
        if bool(station.latest_analysis().snapshot.stamp.amends) == is_amending:
            station.save(update_fields=["is_amending"])
        else:
            analysis = revise(station, station.values(), author)
            station.save()
            analysis.save()


def set_archived(pk: int, *, archived: bool) -> None:
    with writing():
        Station.objects.filter(pk=pk).update(archived=archived)


def save_application(station: Station, values: Values, emissions: list[Values], version: int | None) -> None:
    with writing():
        application = Application.objects.get_or_create(station=station)[0]
        if application.version and application.version != version:
            raise StaleError
        write_columns(application, APPLICATION_FIELDS, values)
        application.emissions, application.version = emissions, application.version + 1
        application.save()


def save_profile(owner: str, values: Values, logo_png: bytes | None, *, keep_logo: bool = True) -> None:
    with writing():
        profile = Profile.objects.get_or_create(owner=owner)[0]
        write_columns(profile, PREPARER_FIELDS, values)
        profile.measure_words = {key: values[key] for key in MEASURE_WORD_FIELDS if key in values}
        if logo_png:
            profile.logo = Logo.objects.get_or_create(pk=sha256(logo_png).hexdigest(), defaults={"png": logo_png})[0]
        elif not keep_logo:
            profile.logo = None
        profile.save()


def remove_profile(owner: str) -> None:
    with writing():
        Profile.objects.filter(owner=owner).delete()
