"""An old study once it is checked: what is wrong with it, worst first."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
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
from stations.old_studies.evidence import without_evidence
from stations.old_studies.reviewing import (
    CONVENTIONS,
    USUAL_FIGURES,
    ReviewRow,
    figure_label,
    review_figures,
    review_rows,
)
from stations.old_studies.study import OldStudy, Source, typed_study
from stations.sheets.station_file import StationFile
from stations.snapshots.station import Snapshot, Stamp

CHANGES_A_VERDICT, UNDERSTATES, DIFFERS, NOT_CHECKED, CONVENTION, AGREES = range(6)
SEVERITY_NAMES = ("Changes a verdict", "Understates", "Differs", "Not checked", "Convention", "Agrees")
NOT_FULLY_CHECKED = "Not fully checked"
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
    # Figures that differ, and are no findings until the engineer confirms the inputs.
    withheld: dict[str, Finding] = field(default_factory=dict)

    @classmethod
    def of(cls, study: OldStudy, day: date, reading: Reading | None = None, notation: Notation = "point") -> Self:
        reading = reading or read_station(study["inputs"])
        if reading.errors:
            return cls(study, reading.values, None, {}, reading.errors)
        snapshot = Snapshot.take(reading.values, Stamp(day))
        findings, errors = review_figures(snapshot, study["printed"], notation) if study["printed"] else ({}, {})
        withheld = {}
        if study.get("is_inferred"):
            withheld = without_evidence(findings, study["doubts"], has_aperture=not snapshot.is_point_source)
        findings = {path: finding for path, finding in findings.items() if path not in withheld}
        return cls(study, reading.values, snapshot, findings, errors, withheld)

    def to_json(self) -> dict[str, Any]:
        return {one.name: getattr(self, one.name) for one in fields(self)} | {
            "snapshot": self.snapshot and self.snapshot.to_json()
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        snapshot = stored["snapshot"] and Snapshot.from_json(stored["snapshot"])
        return cls(
            stored["study"],
            stored["values"],
            snapshot,
            stored["findings"],
            stored["errors"],
            stored.get("withheld", {}),
        )

    @property
    def name(self) -> str:
        return str(self.values.get("name", "Old study"))

    @cached_property
    def items(self) -> list[Item]:
        items = map(self._item, self.findings, review_rows(self.findings))
        return sorted(items, key=lambda item: item.severity)

    @property
    def unread_count(self) -> int:
        return len(self.study.get("unread", [])) + self.study.get("unlisted", {}).get("unread", 0)

    @property
    def missing(self) -> list[str]:
        """The paths of the usual figures that were not found in a document."""
        if not self.snapshot or self.snapshot.is_point_source or not self.study["sources"] or self.study.get("is_ours"):
            return []
        found = {*self.study["printed"], *(one["path"] for one in self.study.get("also_right", []))}
        return [path for path in USUAL_FIGURES if path not in found]

    @property
    def severity(self) -> int:
        unchecked = [NOT_CHECKED] if self.errors or self.withheld or self.unread_count or not self.findings else []
        return min([item.severity for item in self.items] + unchecked)

    @property
    def is_sound(self) -> bool:
        return self.severity >= CONVENTION

    @property
    def severity_name(self) -> str:
        return NOT_FULLY_CHECKED if self.severity == NOT_CHECKED and self.items else SEVERITY_NAMES[self.severity]

    @property
    def rank(self) -> tuple[int, int]:
        return self.severity, -sum(item.severity <= DIFFERS for item in self.items)

    @property
    def summary(self) -> str:
        if not self.snapshot:
            labels = (STATION_FIELDS[key].label.lower() if key in STATION_FIELDS else key for key in self.errors)
            return f"It cannot be checked until these are given or corrected: {display.series(labels)}."
        sentences = [self._tally, *self._differences()]
        if self.withheld:
            sentences.append(
                f"The inputs are not confirmed: {display.counted(len(self.withheld), 'figure')} would differ, and "
                "no other bears the inputs out. Check them against the document."
            )
        if self.errors:
            sentences.append(f"{display.counted(len(self.errors), 'figure')} could not be checked.")
        if self.missing and self.study["printed"]:
            sentences.append(f"Not found: {display.series(USUAL_FIGURES[path] for path in self.missing)}.")
        return " ".join(sentences)

    @property
    def _tally(self) -> str:
        checked = len(self.items) + len(self.study.get("also_right", []))
        if not (checked or self.unread_count or self.withheld):
            return "No printed figure was found to check. If this is a workbook, recalculate and save it."
        not_read = f", {self.unread_count:,} not read" if self.unread_count else ""
        return f"{display.counted(checked, 'figure')} checked{not_read}."

    def _differences(self) -> Iterator[str]:
        counts = Counter(item.severity for item in self.items)
        if wrong := sum(count for severity, count in counts.items() if severity <= DIFFERS):
            yield f"{wrong} {'differs' if wrong == 1 else 'differ'} from ours."
        if flips := counts[CHANGES_A_VERDICT]:
            yield f"{flips} {'changes' if flips == 1 else 'change'} a verdict."
        if counts[CONVENTION]:
            by_convention = display.counted(counts[CONVENTION], "more figure" if wrong else "figure")
            yield f"Another convention, and no slip, accounts for {by_convention}."
        elif self.severity == AGREES:
            yield "Each agrees with ours, within 1.5% or its printed rounding."
            yield "The study’s own words of verdict are not checked."
        elif self.items and not wrong and self.unread_count:
            yield "What was not read may be wrong."

    @property
    def warnings(self) -> list[str]:
        notices = self.snapshot.results["warnings"] if self.snapshot else []
        return [notice["message"] for notice in notices if notice["code"] in _ABOUT_INPUTS]

    @property
    def cautions(self) -> list[str]:
        """What could not be read, and what was read with doubt."""
        refused = [f"{label_of(key)}: {messages[0]}" for key, messages in self.errors.items()]
        withheld = [
            f"{row.label} is printed as {row.printed}, where the inputs as read give {row.ours}."
            for row in review_rows(self.withheld)
        ]
        unread = [
            f"{one['printed']} ({where(one)}) was not tied to a figure, and was not checked."
            for one in self.study.get("unread", [])
        ]
        if self.unread_count > len(unread):
            unread.append(f"{self.unread_count - len(unread):,} more were not checked.")
        return [*refused, *withheld, *unread, *self.doubts, *filter(None, [self.study.get("passed_over")])]

    @property
    def doubts(self) -> list[str]:
        return [f"{label_of(key)} is in doubt. {doubt}" for key, doubt in self.study["doubts"].items()]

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
    if not source:
        return ""
    return f"page {source['page']}, line {source['line']}" if source["line"] else "in the header or footer"
