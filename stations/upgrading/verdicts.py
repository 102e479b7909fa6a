"""How today's method judges an analysis that an older one made."""

from typing import NamedTuple

from stations import findings
from stations.calculation import METHOD_VERSION
from stations.calculation.results import Status
from stations.snapshots import Snapshot


class ChangedVerdict(NamedTuple):
    status: Status
    reasons: list[str]


def changed_verdict(saved: Snapshot) -> ChangedVerdict | None:
    """None if the status and every zone's category stand."""
    if saved.method_version == METHOD_VERSION:
        return None
    today = Snapshot.take(saved.inputs, saved.stamp)
    categories = {row.key: row.category for row in findings.zone_rows(saved)}
    reasons = [
        f"“{row.title}” is in category {row.category}, not {categories[row.key]}: {row.sign.level.lower()}."
        for row in findings.zone_rows(today)
        if row.category != categories[row.key]
    ]
    if today.results["status"] != saved.results["status"]:
        reasons += filter(None, [today.warning("measure_contradicted"), *findings.open_items(today)])
        reasons = reasons or [findings.verdict_sentence(today)]
    return ChangedVerdict(today.results["status"], reasons) if reasons else None
