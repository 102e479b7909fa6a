"""From a document's lines to what it says of each antenna."""

import re
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from stations.files.source import TOO_LARGE, FileError
from stations.files.text_lines import TextLine
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError, Coded
from stations.inputs.station import read_station
from stations.old_studies import words
from stations.old_studies.accounting import Account, Antenna, accounts_of
from stations.old_studies.antennas import MOST_ANTENNAS, antennas_of
from stations.old_studies.checking import AGREES, Checker
from stations.old_studies.extent import possible_extents
from stations.old_studies.figures import as_typed
from stations.old_studies.labeling import Claim, Strength, claims_of
from stations.old_studies.mentions import TextRow, rows_of
from stations.old_studies.particulars import applicant_in, particulars_of
from stations.old_studies.point_sources import with_level_at_a_distance
from stations.old_studies.range_tables import without_range_tables
from stations.old_studies.solving import Solution, solve
from stations.old_studies.study import DUTY_BASIS, OldStudy, source_of, typed_study
from stations.old_studies.unit_pairs import with_paired_units
from stations.snapshots.station import Snapshot, Stamp

NO_STUDY = "This does not read as a radiation hazard study: no antenna’s size, frequency, gain and power were found."
A_LINK_BUDGET = Coded(
    "This reads as a link budget, and not as a radiation hazard study: it gives no level of exposure.", "link_budget"
)
# Any more are only counted.
MOST_UNREAD, MOST_REPEATS = 200, 10
_CORE_KEYS = {"diameter_m", "major_axis_m", "width_m", "frequency_mhz", "gain_dbi", "power_w", "eirp_dbw"}
# No figure that we check depends on these, so only a clear label counts.
_SITING_KEYS = (
    "min_elevation_deg",
    "centerline_height_m",
    "object_height_m",
    "ground_elevation_m",
    "public_distance_m",
)


def read_lines(lines: list[TextLine], name: str) -> list[OldStudy]:
    """A study for each antenna in a document.

    `name` stands in for the station's, which studies seldom give. Raises `FileError`.
    """
    lines, tabled = without_range_tables(with_paired_units(lines))
    rows = rows_of(lines)
    claims = claims_of(rows)
    found = _best_part(rows, claims)
    _refuse_what_is_no_study(found)
    own_rows = rows[found.extent.start : found.extent.stop]
    checkers = [Checker(_snapshot(one), own) for one, own in zip(found.solutions, found.claims, strict=True)]
    antennas = [
        Antenna(solution, checker, own, checker.figures(_results_among(own, solution)))
        for solution, checker, own in zip(found.solutions, checkers, _reassigned(found.claims, checkers), strict=True)
    ]
    particulars = list(particulars_of([line for row in own_rows for line in row.lines]))
    applicant = None if any(key == "applicant" for key, _, _ in particulars) else applicant_in([*own_rows, *rows])
    studies = []
    for number, (antenna, account) in enumerate(
        zip(antennas, accounts_of(antennas, rows, found.extent, tabled), strict=True)
    ):
        studies.append(study := _study(antenna, account))
        heading = found.headings[number] or f"antenna {number + 1}"
        study["inputs"]["name"] = (name if len(antennas) == 1 else f"{name[:100]}, {heading}")[:200]
        for key, cells, line in particulars:
            value = cells[number] if len(cells) == len(antennas) else cells[0]
            study["inputs"][key], study["sources"][key] = value, source_of(line, value)
        if applicant:
            study["inputs"]["applicant"], study["sources"]["applicant"] = (
                applicant[0],
                source_of(applicant[1], applicant[0]),
            )
            study["doubts"]["applicant"] = "No label calls it the applicant: it is from a title or a sentence."
        if len(own_rows) < len(rows):
            study["passed_over"] = _passed_over(own_rows)
    return studies


class _Part(NamedTuple):
    """Some of a document's rows, read as if they were the study. The lists have an item for each antenna."""

    extent: range
    text: str
    headings: list[str]
    claims: list[list[Claim]]
    solutions: list[Solution]

    @property
    def merit(self) -> tuple[int, int]:
        """How many figures its inputs give, and then how whole those inputs are."""
        without_figures = sum(not any(claim.slot.startswith("zones.") for claim in own) for own in self.claims)
        fewest_inputs = min(len(_CORE_KEYS & one.values.keys()) for one in self.solutions)
        return round(sum(one.fit for one in self.solutions)) - without_figures, min(fewest_inputs, 4)


def _best_part(rows: list[TextRow], claims: list[Claim]) -> _Part:
    parts = []
    for extent in possible_extents(rows, claims):
        text = " ".join(rows[index].text for index in extent).lower().replace("-", " ")
        within = [claim for claim in with_level_at_a_distance(claims, rows, text, extent) if claim.row in extent]
        antennas = antennas_of(within, rows)
        if len(antennas) > MOST_ANTENNAS:
            continue
        solutions = [_with_siting(solve(own, text), own) for _, own in antennas]
        parts.append(_Part(extent, text, [name for name, _ in antennas], [own for _, own in antennas], solutions))
    if not parts:
        too_many = f"The document seems to hold over {MOST_ANTENNAS} antennas, which is the most. Split it."
        raise FileError(Coded(too_many, TOO_LARGE))
    return max(parts, key=lambda part: part.merit)


def _refuse_what_is_no_study(part: _Part) -> None:
    slots = {claim.slot for own in part.claims for claim in own}
    zones = {slot for slot in slots if slot.startswith("zones.")}
    has_results = bool(zones) or any(slot.startswith(("safe_", words.NEAR_END, words.FAR_START)) for slot in slots)
    if not has_results and re.search(words.LINK_BUDGET, part.text) and not re.search("hazard|exposure", part.text):
        raise FileError(A_LINK_BUDGET)
    fewest = 2 if re.search(words.STUDY, part.text) else 4
    if len(zones) < 3 and all(len(_CORE_KEYS & solution.values.keys()) < fewest for solution in part.solutions):
        raise FileError(NO_STUDY)


def _passed_over(own_rows: list[TextRow]) -> str:
    first, last = own_rows[0].lines[0], own_rows[-1].lines[-1]
    return (
        f"The study was taken to run from page {first.page}, line {first.number} to page {last.page}, "
        f"line {last.number}. No input was taken from the rest of the document."
    )


def _with_siting(solution: Solution, claims: list[Claim]) -> Solution:
    # Negative watts are a fault of the study, to be shown and not passed over.
    for claim in claims:
        is_negative = claim.slot.endswith("power_w") and claim.mention.unit.name == "W" and claim.mention.number < 0
        if is_negative and "power_w" not in solution.values:
            solution.values["power_w"], solution.claims["power_w"] = claim.mention.number, claim
    if solution.values.get("antenna_type") == "point_source":
        solution.values = {
            key: value for key, value in solution.values.items() if "point_source" in STATION_FIELDS[key].antenna_types
        }
        distance = next((claim for claim in claims if claim.slot == "public_distance_m"), None)
        if distance and any(claim.slot == words.level("public_point") for claim in claims):
            solution.values["public_distance_m"] = round(distance.mention.unit.value(distance.mention.number), 4)
            solution.claims["public_distance_m"] = distance
        return solution
    for key in _SITING_KEYS:
        given = {
            round(one.mention.unit.value(one.mention.number), 4): one
            for one in reversed(claims)
            if one.slot == key and one.strength == Strength.LABEL and one.mention.unit.is_metric
        }
        if len(given) == 1:
            with suppress(BadValueError):
                solution.values[key] = STATION_FIELDS[key].read(next(iter(given))).value
                solution.claims[key] = next(iter(given.values()))
    if angles := {
        float(claim.slot.removeprefix("occupancy.").rpartition(".")[0])
        for claim in claims
        if claim.slot.startswith("occupancy.")
    }:
        solution.values["elevation_angles_deg"] = sorted(angles)[:30]
    if "duty_cycle" in solution.values:
        solution.values["duty_cycle_basis"] = DUTY_BASIS
    return solution


def _snapshot(solution: Solution) -> Snapshot | None:
    reading = read_station(solution.values | {"name": "Old study"})
    return None if reading.errors else Snapshot.take(reading.values, Stamp(date.min))


def _reassigned(claims_by_antenna: list[list[Claim]], checkers: list[Checker]) -> list[list[Claim]]:
    """Each antenna's claims, with any figure that is exactly another antenna's given to that one.

    A summary may mix them.
    """

    def agrees(checker: Checker, claim: Claim) -> bool:
        return bool((best := checker.best(claim)) and best[1].fit == AGREES)

    if len(checkers) == 1:
        return claims_by_antenna
    kept: list[list[Claim]] = [[] for _ in checkers]
    for own, claims in enumerate(claims_by_antenna):
        for claim in claims:
            others = () if claim.is_in_a_column or agrees(checkers[own], claim) else enumerate(checkers)
            kept[next((other for other, checker in others if agrees(checker, claim)), own)].append(claim)
    return kept


def _results_among(claims: list[Claim], solution: Solution) -> list[Claim]:
    # An input is not also a result. Nor is the amplifier's flange, where the power given is that at the feed.
    skipped: set[str] = {key for key in ("efficiency", "eirp_dbw") if key in solution.values}
    if not solution.values.keys() & {"line_loss_db", "backoff_db", "carriers"}:
        skipped.add("flange_power_w")
    return [claim for claim in claims if claim not in solution.claims.values() and claim.slot not in skipped]


def _study(antenna: Antenna, account: Account) -> OldStudy:
    solution, checker = antenna.solution, antenna.checker
    study = typed_study(solution.values, {})
    study["sources"] = {
        key: source_of(claim.mention.line, claim.mention.digits)
        for key, claim in solution.claims.items()
        if key in solution.values
    }
    study["doubts"] = {key: doubt for key, doubt in solution.doubts.items() if key in solution.values}
    if any(one["path"] == words.level("near_field") for one in account.also_right):
        # The study uses both of its efficiencies.
        study["doubts"].pop("efficiency", None)
    study["is_inferred"] = True
    study["unread"], study["unused"] = account.unread[:MOST_UNREAD], account.unused[:MOST_UNREAD]
    study["unlisted"] = {"unread": len(account.unread[MOST_UNREAD:]), "unused": len(account.unused[MOST_UNREAD:])}
    study["also_right"] = account.also_right[:MOST_UNREAD]
    for path, (figure, *others) in antenna.figures.items():
        study["printed"][path], study["sources"][path] = (
            as_typed(figure.claim),
            source_of(figure.claim.mention.line, figure.claim.mention.digits),
        )
        if others:
            study["repeats"][path] = [
                {**source_of(other.claim.mention.line, other.claim.mention.digits), "printed": as_typed(other.claim)}
                for other in others[:MOST_REPEATS]
            ]
        if checker.snapshot and not figure.fit and figure.claim.strength < Strength.LABEL:
            study["doubts"][path] = "Only the lines around it say which figure this is."
    return study
