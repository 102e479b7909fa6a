"""Flagging the stations and sites whose verdict has changed, and analyzing them again."""

from stations.calculation import METHOD_VERSION
from stations.findings import clearances
from stations.findings.upgrades import ChangedVerdict, changed_exhibit_verdict, changed_verdict, elevation_to_confirm
from stations.models import Analysis, Site, Station
from stations.storage.sites import save_exhibit
from stations.storage.standing import site_verdict
from stations.storage.stations import Author, reanalyze
from stations.storage.transactions import writing

# Other people's saves get their turn between chunks.
CHUNK = 200


def flag_changed_verdicts() -> None:
    """Check each station that today's method has not seen, and its site, after an upgrade or a restored backup."""
    unchecked = Station.objects.filter(checked_method__lt=METHOD_VERSION)
    if not unchecked.exists():
        return
    for site in Site.objects.filter(pk__in=unchecked.values("site"), verdict_changed=False):
        if changed_site_verdict(site):
            with writing():
                Site.objects.filter(pk=site.pk).update(verdict_changed=True)
    while unchecked.exists():
        with writing():
            chunk = Station.objects.filter(pk__in=list(unchecked.values_list("pk", flat=True)[:CHUNK]))
            for analysis in Analysis.objects.latest_of(chunk):
                changed = changed_verdict(analysis.snapshot)
                unconfirmed = analysis.status if elevation_to_confirm(analysis.snapshot) else ""
                chunk.filter(pk=analysis.station_id or 0).update(
                    changed_status=changed.status if changed else unconfirmed,
                    keep_out=clearances.public_keep_out(analysis.snapshot),
                )
            chunk.update(checked_method=METHOD_VERSION)


def changed_site_verdict(site: Site) -> ChangedVerdict | None:
    """How today's method differs on a site's last exhibit.

    A site with no exhibit, or none that passed, has no saved verdict to go by. It counts as changed if it now makes a
    draft of a station's own study.
    """
    latest = site.analyses.order_by("-number").first()
    if latest and (changed := changed_exhibit_verdict(latest.exhibit)):
        return changed
    if latest and latest.exhibit.method_version == METHOD_VERSION:
        return None
    verdict = site_verdict(site)
    is_objecting = any(station["objections"] for station in verdict["stations"].values())
    return ChangedVerdict("draft", verdict["open_items"]) if is_objecting else None


def reanalyze_changed(author: Author) -> int:
    """Analyze each flagged station again. Returns how many stations got a new analysis."""
    flag_changed_verdicts()
    return sum(
        reanalyze(pk, author) for pk in list(Station.objects.active().verdict_changed().values_list("pk", flat=True))
    )


def renew_changed_exhibits(author: Author) -> int:
    """Give each flagged site that has an exhibit a new one, and clear every flag. Returns how many were made."""
    made = 0
    for site in Site.objects.filter(verdict_changed=True):
        if site.analyses.exists() and site_verdict(site)["status"]:
            made += save_exhibit(site.pk, author)[1]
        with writing():
            Site.objects.filter(pk=site.pk).update(verdict_changed=False)
    return made
