"""Saving a site, and its exhibit."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from django.utils import timezone

from stations.calculation import METHOD_VERSION, RefusedError
from stations.calculation.site.combined import NamedPoint
from stations.display import natural_order
from stations.findings.upgrades import under_todays_method
from stations.inputs.catalog import SITE_FIELDS, STATION_FIELDS
from stations.inputs.numbers import Coded
from stations.inputs.records import Values
from stations.inputs.station import read_station
from stations.models import Analysis, Site, Station
from stations.models.columns import write_columns
from stations.snapshots.combined import Combined
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit, particulars_of
from stations.snapshots.grounds import placed_only
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.amendments import as_amendment
from stations.storage.stations import Author, StaleError, record
from stations.storage.transactions import writing

METHOD_CORRECTED = Coded("The method has been corrected.", "method_corrected")


def save_site(
    values: Values, points: list[NamedPoint], author: Author, pk: int | None = None, version: int | None = None
) -> Site:
    """Create or edit a site. Each station whose study this changes gets a new analysis in the same transaction."""
    with writing():
        site = Site.objects.get(pk=pk) if pk else Site(version=0)
        if pk and site.version != version:
            raise StaleError
        if Site.objects.named(values["name"]).exclude(pk=pk or 0).exists():
            raise RefusedError({"name": ["There is already a site of this name."]})
        before = {station: station.values() for station in site.stations.all()} if pk else {}
        write_columns(site, SITE_FIELDS, values)
        site.points, site.version = points, site.version + 1
        site.save()
        for station, old_values in before.items():
            station.site = site
            if station.values() == old_values:
                continue
            reading = read_station(station.values())
            if reading.errors:
                # Only the coordinates can make a station impossible.
                faults = [
                    f"Station “{station.name}”, {STATION_FIELDS[key].label.lower()}: {messages[0]}"
                    for key, messages in reading.errors.items()
                ]
                raise RefusedError({"longitude_deg": faults})
            record(station, reading.values, author)
        return site


def current_snapshots(site: Site) -> list[Snapshot]:
    return [analysis.snapshot for analysis in _current_analyses(site)]


def present_snapshots(site: Site) -> list[Snapshot]:
    """The site's stations as today's method judges them, whether or not that is saved."""
    return [under_todays_method(one) for one in current_snapshots(site)]


def present_exhibit(site: Site) -> Exhibit | None:
    """The site as it stands, without a map; None if it has no stations, or too many for an exhibit."""
    if not 0 < Station.objects.filter(site=site).active().count() <= MOST_STATIONS:
        return None
    stamp, grounds = Stamp(timezone.localdate()), {site.name: site.grounds()}
    return Exhibit.take(present_snapshots(site), {}, site.values(), stamp, grounds, with_map=False)


def _current_analyses(site: Site) -> Iterable[Analysis]:
    analyses = Analysis.objects.latest_of(Station.objects.filter(site=site).active())
    return sorted(analyses, key=lambda analysis: natural_order(analysis.snapshot.name))


def brought_up_to_date(analysis: Analysis, author: Author) -> Snapshot:
    if analysis.snapshot.method_version == METHOD_VERSION:
        return analysis.snapshot
    station = analysis.station
    assert station
    record(station, station.values(), author)
    return station.latest_analysis().snapshot


def save_exhibit(pk: int, author: Author) -> tuple[Analysis, bool]:
    """The site's exhibit, and whether it is a new one: nothing is saved if nothing changed."""
    with writing():
        site = Site.objects.get(pk=pk)
        snapshots = [brought_up_to_date(analysis, author) for analysis in _current_analyses(site)]
        if not snapshots:
            raise RefusedError({"site": ["Add a station to the site first."]})
        Site.objects.filter(pk=pk).update(verdict_changed=False)
        latest = site.analyses.order_by("-number").first()
        if latest and not changes_since(latest.exhibit, site, snapshots) and is_as_asked(latest, author):
            return latest, False
        number = latest.number + 1 if latest else 1
        exhibit = Exhibit.take(snapshots, {}, site.values(), author.stamp(number), {site.name: site.grounds()})
        exhibit = as_amendment(site, replace(exhibit, with_appendix=site.with_appendix))
        return site.analyses.create(
            number=number, author=author.username, status=exhibit.status, stored=exhibit.to_json()
        ), True


def is_as_asked(analysis: Analysis, author: Author) -> bool:
    """Whether an exhibit has this author's profile, and the appendix and the amendment that its owner asks for."""
    exhibit, owner = analysis.exhibit, analysis.site or analysis.application
    assert owner
    amends_as_asked = bool(analysis.filed) or bool(exhibit.stamp.amends) == owner.is_amending
    return (
        exhibit.stamp.preparer == author.preparer and exhibit.with_appendix == owner.with_appendix and amends_as_asked
    )


def changes_since(exhibit: Exhibit, site: Site, snapshots: list[Snapshot]) -> list[str]:
    then, now = ({station.name: station for station in stations} for stations in (exhibit.stations, snapshots))
    changes = [*station_changes(then, now, "site"), *ground_changes(exhibit.sites[0], site)]
    if snapshots and particulars_of(snapshots, site.values()) != exhibit.particulars:
        changes.append("The site’s particulars have changed.")
    if exhibit.method_version != METHOD_VERSION:
        changes.append(METHOD_CORRECTED)
    return changes


def station_changes(then: Mapping[str, Snapshot], now: Mapping[str, Snapshot], owner: str) -> Iterator[str]:
    """How an exhibit's stations differ from today's. Both go by the names to call them by."""
    yield from (f"{name} is no longer on the {owner}." for name in then if name not in now)
    for name, station in now.items():
        if name not in then:
            yield f"{name} was added."
        elif (station.stamp, station.inputs) != (then[name].stamp, then[name].inputs):
            yield f"{name} has changed: revision {then[name].stamp.revision} is now {station.stamp.revision}."


def ground_changes(saved: Combined, site: Site) -> Iterator[str]:
    if [at["point"] for at in saved["points"]] != site.points:
        yield "The named points have changed."
    if saved.get("areas", []) != site.areas:
        yield "The fences or buildings have changed."
    if saved.get("off_axis_rule", "one_diameter") != site.off_axis_rule:
        yield "The off-axis rule has changed."
    if saved.get("origin") and tuple(saved["origin"] or ()) != site.origin():
        yield "The site’s origin has moved."
    if saved.get("underlay") != placed_only(site.underlay):
        yield "The picture under the plan has changed."
