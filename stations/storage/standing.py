"""How saved work stands today. No download may claim what today's method, or a station's site, shows to be false."""

import math
import time
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple, TypedDict, cast

from django.db import OperationalError
from django.db.models import Count

from stations.calculation import METHOD_VERSION, RefusedError
from stations.calculation.results import Status
from stations.findings import site as site_findings
from stations.findings.own_studies import OnSite, on_site, with_site
from stations.findings.upgrades import changed_exhibit_verdict, under_todays_method, with_objections
from stations.models import Analysis, Site, Station
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit
from stations.snapshots.station import Snapshot
from stations.storage.applications import Contents
from stations.storage.sites import changes_since, current_snapshots, present_exhibit, present_snapshots
from stations.storage.transactions import writing

MOST_SITE_ITEMS = 5
# A list judges the sites that it shows for no longer than this, and leaves the large ones to their own pages.
LIST_SECONDS = 0.25
MOST_SEARCHES_FOR_A_LIST = 200


class SiteVerdict(TypedDict):
    """A site's verdict as it stands. It is kept with the site for as long as its `basis` holds."""

    basis: str
    # None for a site with no stations, or too many to add up.
    status: Status | None
    open_items: list[str]
    # By name, the stations whose own studies it has a bearing on.
    stations: dict[str, OnSite]


class _State(NamedTuple):
    basis: str
    station_count: int


_TOO_LARGE = _State("too large", MOST_STATIONS + 1)


def _states(sites: Iterable[Site]) -> dict[int, _State]:
    """Each site's state, which tells whether it or any of its stations has changed."""
    versions = {site.pk: site.version for site in sites}
    # A list of very large sites would otherwise read all their stations.
    states = dict.fromkeys(_too_large(list(versions)) if len(versions) > 1 else [], _TOO_LARGE)
    rows: dict[int, list[tuple[int, int, bool]]] = {pk: [] for pk in versions if pk not in states}
    stations = Station.objects.filter(site__in=list(rows))
    for site_pk, pk, revision, archived in stations.values_list("site", "pk", "revision", "archived"):
        rows[site_pk].append((pk, revision, archived))
    for pk, own in rows.items():
        basis = sha256(repr([METHOD_VERSION, versions[pk], sorted(own)]).encode()).hexdigest()
        is_too_large = sum(not archived for _, _, archived in own) > MOST_STATIONS
        states[pk] = _TOO_LARGE if is_too_large else _State(basis, len(own))
    return states


def _too_large(site_pks: list[int]) -> list[int]:
    """The sites that have no verdict whatever their stations are. Indexes alone answer this."""
    totals = Station.objects.filter(site__in=site_pks).values_list("site").annotate(count=Count("pk")).order_by()
    if not (large := dict(totals.filter(count__gt=MOST_STATIONS))):
        return []
    archived = Counter(Station.objects.filter(archived=True).values_list("site", flat=True))
    return [pk for pk, count in large.items() if count - archived[pk] > MOST_STATIONS]


def site_verdict(site: Site, *, keep: bool = True) -> SiteVerdict:
    """Judge the site again if it has changed. With `keep`, the verdict is stored for the next time."""
    basis = _states([site])[site.pk].basis
    if site.verdict.get("basis") != basis:
        site.verdict = _verdict(basis, present_exhibit(site))
        if keep:
            # On a full disk, the pages must still open.
            with suppress(OperationalError), writing():
                Site.objects.filter(pk=site.pk).update(verdict=site.verdict)
    return cast(SiteVerdict, site.verdict)


def _verdict(basis: str, exhibit: Exhibit | None) -> SiteVerdict:
    if exhibit is None:
        return {"basis": basis, "status": None, "open_items": [], "stations": {}}
    bearings = zip(exhibit.stations, on_site(exhibit), strict=True)
    return {
        "basis": basis,
        "status": exhibit.status,
        "open_items": site_findings.open_items(exhibit)[:MOST_SITE_ITEMS],
        "stations": {station.name: one for station, one in bearings if one["objections"] or one["caveat"]},
    }


def listed_verdicts(sites: Iterable[Site]) -> dict[int, SiteVerdict]:
    """The verdicts of as many of these sites as are known, or can be found in the time that a list may take."""
    sites, verdicts, deadline = list(sites), {}, math.inf
    states = _states(sites) if sites else {}
    for site in sites:
        basis, station_count = states[site.pk]
        is_quick = station_count > MOST_STATIONS or station_count * (1 + len(site.areas)) <= MOST_SEARCHES_FOR_A_LIST
        if site.verdict.get("basis") == basis:
            verdicts[site.pk] = cast(SiteVerdict, site.verdict)
        elif is_quick and time.monotonic() < deadline:
            verdicts[site.pk] = site_verdict(site)
            # The first may have had to load the libraries.
            deadline = min(deadline, time.monotonic() + LIST_SECONDS)
    return verdicts


def is_objected_to(station_name: str, verdict: SiteVerdict) -> bool:
    return station_name in verdict["stations"] and bool(verdict["stations"][station_name]["objections"])


class Standing:
    """Judges saved analyses as of today, and each site only once."""

    def __init__(self, *, keep: bool = True) -> None:
        self.keep, self.verdicts = keep, dict[int, SiteVerdict]()

    def of(self, analysis: Analysis) -> Snapshot | Exhibit:
        """What was saved, with the reasons that it is a draft today, if there are any."""
        return self.of_station(analysis) if analysis.station_id else self._of_exhibit(analysis)

    def of_station(self, analysis: Analysis) -> Snapshot:
        station, snapshot = analysis.station, with_objections(analysis.snapshot)
        if not station or not station.site_id or station.archived:
            return snapshot
        if analysis.number != station.revision:
            bearing = _had_it_stayed(station, analysis.snapshot)
        else:
            if station.site_id not in self.verdicts:
                self.verdicts[station.site_id] = site_verdict(cast(Site, station.site), keep=self.keep)
            bearing = self.verdicts[station.site_id]["stations"].get(station.name)
        return with_site(snapshot, bearing) if bearing else snapshot

    def _of_exhibit(self, analysis: Analysis) -> Exhibit:
        exhibit, site = analysis.exhibit, analysis.site
        if exhibit.is_draft:
            return exhibit
        if changed := changed_exhibit_verdict(exhibit):
            return replace(exhibit, objections=changed.objections)
        if analysis.application:
            return as_the_application_stands(exhibit, Contents(analysis.application))
        if site and changes_since(exhibit, site, current_snapshots(site)):
            items = site_verdict(site, keep=self.keep)["open_items"]
            return replace(exhibit, objections=tuple(f"On the site as it now stands: {item}" for item in items))
        return exhibit


def as_the_application_stands(exhibit: Exhibit, contents: Contents, present: Exhibit | None = None) -> Exhibit:
    """A saved exhibit, as a draft while its application is one. `present` spares judging that again."""
    if exhibit.is_draft or not contents.snapshots or not contents.changes_since(exhibit):
        return exhibit
    try:
        items = site_findings.open_items(present or contents.exhibit(with_map=False))[:MOST_SITE_ITEMS]
    except RefusedError as refused:
        items = refused.errors["site"]
    return replace(exhibit, objections=tuple(f"On the application as it now stands: {item}" for item in items))


def _had_it_stayed(station: Station, earlier: Snapshot) -> OnSite | None:
    """The bearing of a station's site on one of its earlier analyses, in the place of its latest."""
    site = station.site
    assert site
    if site.stations.filter(archived=False).count() > MOST_STATIONS:
        return None
    own = replace(under_todays_method(earlier), inputs=earlier.inputs | {"site": site.name})
    stations = [own, *(other for other in present_snapshots(site) if other.name != station.name)]
    return on_site(Exhibit.take(stations, {}, {}, earlier.stamp, {site.name: site.grounds()}, with_map=False))[0]
