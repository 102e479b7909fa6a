"""What an amending study says has changed since the filed one. It lists nothing that a study would not print."""

from collections.abc import Iterator
from textwrap import shorten

from stations import display
from stations.calculation.results import TIERS
from stations.findings import clearances
from stations.findings import station as findings
from stations.findings.comparison import Change, changes_between
from stations.inputs.catalog import ANTENNA, STATION_FIELDS, TRANSMITTER
from stations.inputs.records import labeled
from stations.inputs.siting import SITE
from stations.snapshots.combined import Combined, peaks_of
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.vocabulary import STATUS_NAMES

MOST_ROWS = 15
LONGEST_CELL = 140
_PARTICULARS = ("applicant", "premises", "address", "city", "county", "state", "postal_code", "call_sign")
_LISTED = {key: STATION_FIELDS[key] for key in (*_PARTICULARS, *ANTENNA, *TRANSMITTER, *SITE, "contact_hazard")}
del _LISTED["elevation_angles_deg"]


def changes_since_filing(filed: Snapshot | Exhibit, now: Snapshot | Exhibit) -> list[list[str]]:
    """A short table: what changed, as it was filed, and as it is now."""
    changes = changes_between({"Finding": STATUS_NAMES[filed.status]}, {"Finding": STATUS_NAMES[now.status]})
    if isinstance(filed, Exhibit) and isinstance(now, Exhibit):
        changes += _of_exhibits(filed, now)
    elif isinstance(filed, Snapshot) and isinstance(now, Snapshot):
        changes += changes_between(_facts(filed), _facts(now))
    rows = [[_shortened(cell) for cell in change] for change in changes]
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS - 1 :] = [[f"And {len(rows) - MOST_ROWS + 1:,} more changes", "—", "—"]]
    return rows


def _shortened(text: str) -> str:
    return text if len(text) <= LONGEST_CELL else shorten(text, LONGEST_CELL, placeholder="…")


def _facts(station: Snapshot) -> dict[str, str]:
    results, kind = station.results, station.installation
    facts = dict(labeled(_LISTED, station.inputs)) | {kind.measure_label(code): "In place" for code in station.measures}
    for tier in TIERS:
        facts[f"Zones over the {tier} limit"] = str(len(findings.zones_over(station, tier)))
    facts["Safe distance, uncontrolled"] = clearances.beam_distance(station, "uncontrolled", display.safe_meters)
    keep_out_m = results["keep_out_m"]["uncontrolled"]
    return facts | {"Keep-out, uncontrolled": display.safe_meters(keep_out_m) if keep_out_m else "None"}


def _of_exhibits(filed: Exhibit, now: Exhibit) -> Iterator[Change]:
    yield from changes_between(*(dict(labeled(_LISTED, one.particulars)) for one in (filed, now)))
    then = {station.identity: station for station in filed.stations}
    added, changed = list[int](), dict[Change, list[int]]()
    for index, station in enumerate(now.stations):
        if (earlier := then.pop(station.identity, None)) is None:
            added.append(index)
            continue
        for change in changes_between(_facts(earlier), _facts(station)):
            changed.setdefault(change, []).append(index)
    if added:
        yield Change(display.capitalized(now.antennas.in_words(added)), "Not in the exhibit", "Added")
    if then:
        yield Change(display.series(station.name for station in then.values()), "In the exhibit", "Removed")
    for change, indexes in changed.items():
        name = f": {now.stations[indexes[0]].name}" if len(indexes) == 1 else ""
        yield change._replace(label=f"{change.label} ({now.antennas.in_words(indexes)}{name})")
    sites = {site["site"]: site for site in filed.sites}
    for site in (site for site in now.sites if site["site"] in sites):
        earlier_site = sites[site["site"]]
        if _plan(earlier_site) != _plan(site):
            yield Change(f"The plan of {site['site']}", "As filed", "Redrawn")
        yield from changes_between(_highest_sum(earlier_site), _highest_sum(site))


def _plan(site: Combined) -> object:
    return site.get("areas", []), [at["point"] for at in site["points"]], site.get("off_axis_rule", "one_diameter")


def _highest_sum(site: Combined) -> dict[str, str]:
    totals = [peak["total"] for peak in peaks_of(site)]
    return {f"Highest sum at {site['site']}": display.share(max(totals))} if totals else {}
