"""What changed between two analyses of a station."""

from typing import NamedTuple

from stations import display
from stations.calculation import rounding
from stations.calculation.results import TIERS
from stations.findings import clearances
from stations.findings import station as findings
from stations.inputs.catalog import MEASURE_WORD_FIELDS, PREPARER_FIELDS, STATION_FIELDS
from stations.inputs.records import labeled
from stations.snapshots.station import Snapshot
from stations.vocabulary import STATUS_NAMES, ZONE_NAMES


class Change(NamedTuple):
    label: str
    before: str
    after: str


class Comparison(NamedTuple):
    verdicts: list[Change]
    inputs: list[Change]
    results: list[Change]


def compare(before: Snapshot, after: Snapshot) -> Comparison:
    return Comparison(*(changes_between(shown(before), shown(after)) for shown in (_verdicts, _inputs, _results)))


def verdict_changes(before: Snapshot, after: Snapshot) -> list[Change]:
    return changes_between(_verdicts(before), _verdicts(after))


def changes_between(before: dict[str, str], after: dict[str, str]) -> list[Change]:
    pairs = (Change(label, before.get(label, "—"), after.get(label, "—")) for label in after | before)
    return [change for change in pairs if change.before != change.after]


def _verdicts(snapshot: Snapshot) -> dict[str, str]:
    return {"Study": STATUS_NAMES[snapshot.results["status"]]} | {
        f"{ZONE_NAMES[row.key].title}, {tier}": getattr(row, tier).capitalize()
        for row in findings.zone_rows(snapshot)
        for tier in TIERS
    }


def _inputs(snapshot: Snapshot) -> dict[str, str]:
    preparer = snapshot.stamp.preparer
    return (
        dict(labeled(STATION_FIELDS, snapshot.inputs))
        | {f"Preparer: {label}": value for label, value in labeled(PREPARER_FIELDS | MEASURE_WORD_FIELDS, preparer)}
        | ({"Amends": amends["file_number"]} if (amends := snapshot.stamp.amends) else {})
        | ({"Preparer: Logo": f"image {preparer['logo'][:8]}"} if "logo" in preparer else {})
    )


def _results(snapshot: Snapshot) -> dict[str, str]:
    results = snapshot.results
    shown = {"Method version": str(results["method_version"])} | dict(findings.key_figures(snapshot))
    for zone in findings.zone_rows(snapshot):
        unit = " mW/cm²" if zone.mw_cm2 != findings.PRESUMED else ""
        shown[ZONE_NAMES[zone.key].title] = f"{zone.mw_cm2}{unit}, category {zone.category}"
    for row in clearances.distance_rows(snapshot):
        shown |= {f"{row.label}, {tier}": getattr(row, tier) for tier in TIERS}
    for occupancy in results["occupancy"]:
        shown[f"One-diameter distance at {rounding.plain(occupancy['elevation_deg'], 4)}°"] = (
            clearances.one_diameter_distance(occupancy["site_m"], display.safe_meters)
        )
    return shown
