"""Saving an application, what is on it, and its exhibit."""

from collections.abc import Collection
from dataclasses import replace

from django.db.models import Q
from django.utils import timezone

from stations.calculation import METHOD_VERSION, RefusedError
from stations.display import natural_order
from stations.findings.upgrades import under_todays_method
from stations.inputs.catalog import LICENSE_APPLICATION_FIELDS
from stations.inputs.records import Values
from stations.models import Analysis, ApplicationMember, LicenseApplication, Site, Station
from stations.models.columns import write_columns
from stations.snapshots.exhibit import MOST_IN_AN_EXHIBIT, Exhibit, particulars_of
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.amendments import as_amendment
from stations.storage.sites import METHOD_CORRECTED, brought_up_to_date, ground_changes, is_as_asked, station_changes
from stations.storage.stations import Author, StaleError
from stations.storage.transactions import writing

# A station may bear the numbers of its own, earlier, filings.
_NOT_FROM_STATIONS = ("call_sign", "file_number", "reference", "exhibit_label", "opening_text", "closing_text")


def save_license_application(values: Values, pk: int | None = None, version: int | None = None) -> LicenseApplication:
    """Create an application, or edit the one that stood at `version`. Raises `RefusedError` or `StaleError`."""
    with writing():
        application = LicenseApplication.objects.get(pk=pk) if pk else LicenseApplication(version=0)
        if pk and application.version != version:
            raise StaleError
        if LicenseApplication.objects.filter(name__iexact=values["name"]).exclude(pk=pk or 0).exists():
            raise RefusedError({"name": ["There is already an application of this name."]})
        write_columns(application, LICENSE_APPLICATION_FIELDS, values)
        application.version += 1
        application.save()
        return application


def application_named(name: str) -> LicenseApplication:
    """The application of this name, which is made if there is none."""
    with writing():
        return LicenseApplication.objects.filter(name__iexact=name).first() or save_license_application({"name": name})


def add_members(application: LicenseApplication, stations: Collection[int], sites: Collection[int] = ()) -> None:
    """Put stations and sites on an application, by their keys. Raises `RefusedError` if that makes too many."""
    too_many = RefusedError({"name": [f"An application holds at most {MOST_IN_AN_EXHIBIT:,} stations."]})
    if len(stations) + len(sites) > MOST_IN_AN_EXHIBIT:
        raise too_many
    with writing():
        members = [ApplicationMember(station=one) for one in Station.objects.filter(pk__in=stations).only("pk")]
        members += [ApplicationMember(site=one) for one in Site.objects.filter(pk__in=sites).only("pk")]
        for member in members:
            member.application = application
        ApplicationMember.objects.bulk_create(members, 500, ignore_conflicts=True)
        if application.stations_judged().count() > MOST_IN_AN_EXHIBIT:
            raise too_many


def remove_members(application: LicenseApplication, stations: Collection[int], sites: Collection[int]) -> int:
    with writing():
        return application.members.filter(Q(station__in=stations) | Q(site__in=sites)).delete()[0]


class Contents:
    """What an application holds today: its stations, their neighbors, and their sites."""

    def __init__(self, application: LicenseApplication) -> None:
        self.application, judged = application, application.stations_judged()
        self.analyses = sorted(
            Analysis.objects.latest_of(judged),
            key=lambda one: (
                natural_order(one.snapshot.identity[0] or one.snapshot.name),
                natural_order(one.snapshot.name),
            ),
        )
        self.snapshots = [analysis.snapshot for analysis in self.analyses]
        self.keys = [analysis.station_id or 0 for analysis in self.analyses]
        own = set(application.stations().values_list("pk", flat=True))
        self.neighbors = [index for index, pk in enumerate(self.keys) if pk not in own]
        self.sites = {site.name: site for site in Site.objects.filter(pk__in=judged.values("site"))}

    @property
    def particulars(self) -> Values:
        applied_for = [one for index, one in enumerate(self.snapshots) if index not in self.neighbors]
        shared = {key: value for key, value in particulars_of(applied_for, {}).items() if key not in _NOT_FROM_STATIONS}
        return shared | self.application.values()

    def exhibit(self, stamp: Stamp | None = None, *, with_map: bool = True) -> Exhibit:
        """The exhibit by today's method. Raises `RefusedError` if there are no stations, or too many."""
        if not self.snapshots:
            raise RefusedError({"site": ["Put a station or a site on the application first."]})
        stations = [under_todays_method(one) for one in self.snapshots]
        grounds = {name: site.grounds() for name, site in self.sites.items()}
        exhibit = Exhibit.take(stations, {}, {}, stamp or Stamp(timezone.localdate()), grounds, with_map=with_map)
        return replace(
            exhibit,
            particulars=self.particulars,
            neighbors=self.neighbors,
            with_appendix=self.application.with_appendix,
        )

    def changes_since(self, exhibit: Exhibit) -> list[str]:
        changes = list(station_changes(_by_name(exhibit.stations), _by_name(self.snapshots), "application"))
        if not changes and list(exhibit.neighbors) != self.neighbors:
            changes.append("Other antennas of a site are now applied for.")
        saved = {site["site"]: site for site in exhibit.sites}
        for name, site in self.sites.items():
            if name in saved:
                changes += [f"{name}: {change}" for change in ground_changes(saved[name], site)]
            elif site.areas or site.points:
                changes.append(f"{name} now has a plan.")
        if self.snapshots and self.particulars != exhibit.particulars:
            changes.append("The application’s particulars have changed.")
        if exhibit.method_version != METHOD_VERSION:
            changes.append(METHOD_CORRECTED)
        return changes


def _by_name(stations: list[Snapshot]) -> dict[str, Snapshot]:
    return {" at ".join(filter(None, reversed(station.identity))): station for station in stations}


def save_application_exhibit(pk: int, author: Author) -> tuple[Analysis, bool]:
    """The application's exhibit, and whether it is a new one. Raises `RefusedError`."""
    with writing():
        application = LicenseApplication.objects.get(pk=pk)
        contents = Contents(application)
        contents.snapshots = [brought_up_to_date(analysis, author) for analysis in contents.analyses]
        latest = application.analyses.order_by("-number").first()
    if latest and not contents.changes_since(latest.exhibit) and is_as_asked(latest, author):
        return latest, False
    # Adding up many sites takes a while, and others may save meanwhile. The page then says what has changed.
    number = latest.number + 1 if latest else 1
    exhibit = as_amendment(application, contents.exhibit(author.stamp(number)))
    with writing():
        made = {"author": author.username, "status": exhibit.status, "stored": exhibit.to_json()}
        return application.analyses.get_or_create(number=number, defaults=made)
