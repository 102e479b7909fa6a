"""An old study once it is checked: what is wrong with it, worst first."""

from dataclasses import dataclass, fields, replace
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple, Self

from stations import display
from stations.calculation.limits import exceeds
from stations.calculation.refusals import Errors
from stations.calculation.results import TIERS
from stations.calculation.review import Finding
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError, Notation
from stations.inputs.records import Reading, Values
from stations.inputs.station import read_station
from stations.old_studies.arithmetic import working
from stations.old_studies.reviewing import CONVENTIONS, ReviewRow, figure_label, review_figures, review_rows
from stations.old_studies.study import OldStudy, Source, typed_study
from stations.sheets.station_file import StationFile
from stations.snapshots.station import Snapshot, Stamp

CHANGES_A_VERDICT, UNDERSTATES, DIFFERS, NOT_CHECKED, CONVENTION, AGREES = range(6)
SEVERITY_NAMES = ("Changes a verdict", "Understates", "Differs", "Not checked", "Convention", "Agrees")
# Other warnings are about defaults that stand in for what the study did not say.
_ABOUT_INPUTS = ("eirp_mismatch", "efficiency_mismatch", "unusual_efficiency", "small_aperture", "public_point_exceeds")


class Item(NamedTuple):
    """One printed figure's finding, in words."""

    path: str
    row: ReviewRow
    severity: int
    arithmetic: str
    # The other values that the study prints for it.
    repeats: str
    where: str
    verdict_change: str

    @property
    def against_ours(self) -> str:
        row = self.row
        if row.status == "agrees" or not row.difference:
            return f"ours is {row.ours}"
        return f"{row.difference.lstrip('+-−')} {'above' if row.status == 'overstates' else 'below'} our {row.ours}"

    @property
    def is_sound(self) -> bool:
        return self.severity >= CONVENTION

    @property
    def finding(self) -> str:
        if self.row.status == "agrees" and self.repeats:
            return "Printed twice"
        word = "Convention" if self.severity == CONVENTION else self.row.status.capitalize()
        return f"{word}; changes a verdict" if self.row.verdict_changes else word


@dataclass(frozen=True)
class Outcome:
    study: OldStudy
    # The inputs that could be read.
    values: Values
    # None while an input is missing or refused.
    snapshot: Snapshot | None
    findings: dict[str, Finding]
    # By an input's key, or by "printed." and a figure's path.
    errors: Errors

    @classmethod
    def of(cls, study: OldStudy, day: date, reading: Reading | None = None, notation: Notation = "point") -> Self:
        reading = reading or read_station(study["inputs"])
        if reading.errors:
            return cls(study, reading.values, None, {}, reading.errors)
        snapshot = Snapshot.take(reading.values, Stamp(day))
        findings, errors = review_figures(snapshot, study["printed"], notation) if study["printed"] else ({}, {})
        return cls(study, reading.values, snapshot, findings, errors)

    def to_json(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)} | {
            "snapshot": self.snapshot and self.snapshot.to_json()
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        snapshot = stored["snapshot"] and Snapshot.from_json(stored["snapshot"])
        return cls(stored["study"], stored["values"], snapshot, stored["findings"], stored["errors"])

    @property
    def name(self) -> str:
        return str(self.values.get("name", "Old study"))

    @cached_property
    def items(self) -> list[Item]:
        items = map(self._item, self.findings, review_rows(self.findings))
        return sorted(items, key=lambda item: item.severity)

    @property
    def severity(self) -> int:
        unchecked = [NOT_CHECKED] if self.errors or not self.findings else []
        return min([item.severity for item in self.items] + unchecked)

    @property
    def is_sound(self) -> bool:
        return self.severity >= CONVENTION

    @property
    def rank(self) -> tuple[int, int]:
        return self.severity, -sum(item.severity <= DIFFERS for item in self.items)

    @property
    def summary(self) -> str:
        if not self.snapshot:
            labels = (STATION_FIELDS[key].label.lower() if key in STATION_FIELDS else key for key in self.errors)
            return f"It cannot be checked until these are given or corrected: {display.series(labels)}."
        counts = [sum(item.severity == severity for item in self.items) for severity in range(len(SEVERITY_NAMES))]
        wrong, figures = sum(counts[:NOT_CHECKED]), display.counted(len(self.items), "figure")
        flips = counts[CHANGES_A_VERDICT]
        by_convention = display.counted(counts[CONVENTION], "more figure" if wrong else "figure")
        sentences = [
            (not self.items, "No printed figure was found to check. If this is a workbook, recalculate and save it."),
            (
                self.items and not wrong and not counts[CONVENTION],
                "Every figure found agrees with ours, within 1.5% or its printed rounding.",
            ),
            (wrong, f"{wrong} of {figures} {'differs' if wrong == 1 else 'differ'} from ours."),
            (flips, f"{flips} {'changes' if flips == 1 else 'change'} a verdict."),
            (
                counts[CONVENTION],
                f"Another convention, and no slip, accounts for {by_convention}.",
            ),
            (self.errors, f"{display.counted(len(self.errors), 'figure')} could not be checked."),
        ]
        return " ".join(sentence for applies, sentence in sentences if applies)

    @property
    def warnings(self) -> list[str]:
        notices = self.snapshot.results["warnings"] if self.snapshot else []
        return [notice["message"] for notice in notices if notice["code"] in _ABOUT_INPUTS]

    @property
    def cautions(self) -> list[str]:
        """What could not be read, and what was read with doubt."""
        refused = [f"{label_of(key)}: {messages[0]}" for key, messages in self.errors.items()]
        unread = [
            f"{one['printed']} ({where(one)}) was not tied to a figure, and was not checked."
            for one in self.study.get("unread", [])
        ]
        return (
            refused + unread + [f"{label_of(key)} is in doubt. {doubt}" for key, doubt in self.study["doubts"].items()]
        )

    def _item(self, path: str, row: ReviewRow) -> Item:
        assert self.snapshot
        finding, repeats = self.findings[path], self.study["repeats"].get(path, [])
        if finding["verdict_changes"]:
            severity = CHANGES_A_VERDICT
        elif finding["status"] == "agrees" or finding["cause"] in CONVENTIONS:
            severity = DIFFERS if repeats else CONVENTION if finding["cause"] else AGREES
        else:
            is_hazard = path.startswith(("zones.", "safe_distance_m.", "occupancy.", "keep_out_m."))
            severity = UNDERSTATES if is_hazard and finding["status"] == "understates" else DIFFERS
        left = working(self.snapshot, path)
        others = " and ".join(f"{repeat['printed']} ({where(repeat)})" for repeat in repeats)
        return Item(
            path,
            row,
            severity,
            left and f"{left} = {row.ours}",
            f"The study also prints {others} for this figure." if repeats else "",
            where(self.study["sources"].get(path)),
            self._verdict_change(path) if finding["verdict_changes"] else "",
        )

    def _verdict_change(self, path: str) -> str:
        assert self.snapshot
        ours, difference = self.findings[path]["computed"], self.findings[path]["difference"]
        if difference is None or not isinstance(ours, float):
            return ""
        if path.startswith("safe_distance_m."):
            return f"The beam {'exceeds' if ours else 'meets'} that limit, and the printed figure says otherwise."
        limits = self.snapshot.results["limits_mw_cm2"]
        flipped = [tier for tier in TIERS if exceeds(ours, limits[tier]) != exceeds(ours + difference, limits[tier])]
        named = display.series(f"the {tier} limit of {display.limit(limits[tier])}" for tier in flipped)
        return f"The true level {'exceeds' if difference < 0 else 'meets'} {named}; the printed one does not."


def outcomes_of(found: list[OldStudy] | StationFile, day: date) -> list[Outcome]:
    if isinstance(found, list):
        return [Outcome.of(study, day) for study in found]
    outcomes, columns = [], found.columns
    for row in found.rows:
        reading, printed = read_station(row.raw, columns), row.raw.get("printed")
        figures = printed if isinstance(printed, dict) else {}
        outcome = Outcome.of(typed_study(reading.values, figures), day, reading, found.notation)
        if outcome.snapshot and not figures:
            outcome = replace(outcome, errors=review_figures(outcome.snapshot, printed)[1])
        study = outcome.study
        study["printed"] = {
            path: str(one) for path, one in figures.items() if not isinstance(one, BadValueError | None)
        }
        study["remarks"], study["notes"] = reading.remarks, list(found.describe(row, outcome.errors))
        outcomes.append(outcome)
    if outcomes:
        outcomes[0].study["notes"][:0] = found.notes
    return outcomes


def label_of(key: str) -> str:
    """The label of an input or a printed figure."""
    return STATION_FIELDS[key].label if key in STATION_FIELDS else figure_label(key.removeprefix("printed."))[0]


def where(source: Source | None) -> str:
    return f"page {source['page']}, line {source['line']}" if source else ""
