"""Which verdicts a planned change to many stations would flip."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils import timezone

from stations.findings.comparison import Change, verdict_changes
from stations.inputs.records import Values
from stations.models import Site, Station
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.importing import Plan, Step
from stations.storage.sites import present_snapshots
from stations.vocabulary import STATUS_NAMES

MOST_SITES_JUDGED = 40


class Flip(NamedTuple):
    step: Step
    before: str
    after: str
    zones: list[Change]


def flips(plan: Plan) -> Iterator[Flip]:
    """Each changed station's verdict before and after.

    Both are by today's method, so a flip is the change's own doing.
    """
    stamp = Stamp(timezone.localdate())
    for step in plan.steps:
        if step.changes and step.station:
            before, after = Snapshot.take(step.station.values(), stamp), Snapshot.take(step.values, stamp)
            zones = [change for change in verdict_changes(before, after) if change.label != "Study"]
            yield Flip(step, before.results["status"], after.results["status"], zones)


def site_flips(plan: Plan) -> tuple[list[Change], int]:
    """Sites whose combined verdict would flip, and how many more were not judged."""
    changed: dict[Site, dict[str, Values]] = {}
    for step in plan.steps:
        if step.changes and step.station and step.station.site and not step.station.archived:
            changed.setdefault(step.station.site, {})[step.station.name] = step.values
    found = (_site_flip(site, changed[site]) for site in list(changed)[:MOST_SITES_JUDGED])
    return [flip for flip in found if flip and flip.before != flip.after], max(0, len(changed) - MOST_SITES_JUDGED)


def _site_flip(site: Site, new_values: Mapping[str, Values]) -> Change | None:
    if Station.objects.filter(site=site).active().count() > MOST_STATIONS:
        return None
    before, stamp = present_snapshots(site), Stamp(timezone.localdate())
    if len(before) == 1 and not site.points and not site.areas:
        return None
    after = [Snapshot.take(new_values[one.name], one.stamp) if one.name in new_values else one for one in before]
    exhibits = (
        Exhibit.take(stations, {}, site.values(), stamp, {site.name: site.grounds()}, with_map=False)
        for stations in (before, after)
    )
    return Change(site.name, *(STATUS_NAMES[exhibit.status] for exhibit in exhibits))
