"""How today's method judges an analysis or an exhibit that an older one made."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from stations import display
from stations.calculation import METHOD_VERSION
from stations.calculation.results import Status
from stations.findings import site as site_findings
from stations.findings import station as findings
from stations.snapshots.combined import Combined, grounds_of
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot


class ChangedVerdict(NamedTuple):
    status: Status
    reasons: list[str]

    @property
    def objections(self) -> tuple[str, ...]:
        """Why what was saved may no longer go out as it is."""
        return tuple(f"Under the corrected method: {reason}" for reason in self.reasons)


def under_todays_method(saved: Snapshot) -> Snapshot:
    return saved if saved.method_version == METHOD_VERSION else Snapshot.take(saved.inputs, saved.stamp)


def changed_verdict(saved: Snapshot) -> ChangedVerdict | None:
    """How today's method differs; None if the status, every zone's category and the keep-out distance stand."""
    if (today := under_todays_method(saved)) is saved:
        return None
    categories = {row.key: row.category for row in findings.zone_rows(saved)}
    reasons = [
        f"“{row.title}” is in category {row.category}, not {categories[row.key]}: {row.sign.level.lower()}."
        for row in findings.zone_rows(today)
        if row.category != categories[row.key]
    ]
    then_m, now_m = (one.results["keep_out_m"]["uncontrolled"] for one in (saved, today))
    if now_m > then_m and display.safe_meters(now_m) != display.safe_meters(then_m):
        reasons.append(f"The keep-out distance is {display.safe_meters(now_m)}, not {display.safe_meters(then_m)}.")
    if today.results["status"] != saved.results["status"]:
        reasons += filter(None, [today.warning("measure_contradicted"), *findings.open_items(today)])
        reasons = reasons or [findings.verdict_sentence(today)]
    return ChangedVerdict(today.results["status"], reasons) if reasons else None


def changed_exhibit_verdict(saved: Exhibit) -> ChangedVerdict | None:
    """How today's method differs; None if it leaves what the exhibit claims as it is."""
    if saved.method_version == METHOD_VERSION:
        return None
    stations, grounds = map(under_todays_method, saved.stations), {one["site"]: grounds_of(one) for one in saved.sites}
    today = Exhibit.take(list(stations), {}, saved.particulars, saved.stamp, grounds, with_map=False)
    if saved.is_draft:
        return None if today.is_draft else ChangedVerdict(today.status, [site_findings.verdict_sentence(today)])
    reasons = site_findings.open_items(today)
    if not reasons:
        changes = ((one.name, changed_verdict(one)) for one in saved.stations)
        reasons = [f"{name}: {reason}" for name, changed in changes if changed for reason in changed.reasons]
        reasons += [reason for pair in zip(saved.sites, today.sites, strict=True) for reason in _omissions(*pair)]
    return ChangedVerdict(today.status, reasons) if reasons else None


def _omissions(saved: Combined, today: Combined) -> Iterator[str]:
    """What an exhibit that still passes would have to say differently."""
    then, now = ([(one["east_m"], one["north_m"]) for one in site["placements"]] for site in (saved, today))
    if then != now:
        yield "Stations with no typed position stand at their own coordinates, and not at the origin."
    if "work_on" not in saved and any(position["turn_off"] for position in today["work_on"]):
        yield "The exhibit must say which neighbors are turned off before work on an antenna."


def with_objections(saved: Snapshot) -> Snapshot:
    """A saved analysis, as a draft if today's method would not let it stand."""
    changed = None if saved.is_draft else changed_verdict(saved)
    return replace(saved, objections=changed.objections) if changed else saved


def elevation_to_confirm(saved: Snapshot) -> str:
    """What to ask of a vessel or an aircraft that was saved when no elevation could be negative; otherwise empty."""
    is_in_question = saved.inputs.get("installation") in ("vessel", "aircraft") and "min_elevation_deg" in saved.inputs
    if saved.method_version >= 3 or not is_in_question or not saved.results["safe_distance_m"]["uncontrolled"]:
        return ""
    return (
        f"Its lowest elevation now counts from the {saved.installation.floor}, and may be negative. Confirm "
        f"{display.degrees(saved.inputs['min_elevation_deg'])}, or correct it."
    )
